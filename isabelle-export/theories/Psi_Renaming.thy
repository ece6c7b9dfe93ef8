(* The algebra of renaming and replacement, fresh names, and permutations. *)

theory Psi_Renaming
  imports Psi_Semantics
begin

section \<open>Names\<close>

lemma shift_sort [simp]: "name_sort (shift s a) = name_sort a"
  by (cases a) auto

lemma shift_inject [simp]: "shift s a = shift s b \<longleftrightarrow> a = b"
  by (cases a; cases b) auto

lemma shift_not_bound [simp]: "shift s a \<noteq> Bound s 0" "Bound s 0 \<noteq> shift s a"
  by (cases a; simp)+

lemma push_shift [simp]: "push s x f (shift s a) = f a"
  by (cases "(s, x, f, a)" rule: push.cases) auto

lemma beneath_cases: obtains "a = Bound s 0" | b where "a = shift s b"
  by (metis name.exhaust not0_implies_Suc shift.simps)

lemma up_simps [simp]: "up s f (Bound s 0) = Bound s 0" "up s f (shift s a) = shift s (f a)"
  by (simp_all add: up_def)

lemma lift_simps [simp]:
  "lift s \<sigma> (Bound s 0) = Name (Bound s 0)" "lift s \<sigma> (shift s a) = trm_rename (shift s) (\<sigma> a)"
  by (simp_all add: lift_def)

lemma beneath_ext: "f (Bound s 0) = g (Bound s 0) \<Longrightarrow> (\<And>a. f (shift s a) = g (shift s a)) \<Longrightarrow> f = g"
  by (rule ext) (metis beneath_cases)

lemma up_up [simp]: "up s f (up s g a) = up s (\<lambda>a. f (g a)) a"
  by (cases rule: beneath_cases[of a s]) auto

lemma up_id [simp]: "up s (\<lambda>a. a) = (\<lambda>a. a)"
  by (rule beneath_ext[of _ s]) auto

lemma ups_ups [simp]: "foldr up ss f (foldr up ss g a) = foldr up ss (\<lambda>a. f (g a)) a"
  by (induction ss arbitrary: a) auto

lemma ups_id [simp]: "foldr up ss (\<lambda>a. a) = (\<lambda>a. a)"
  by (induction ss) auto

lemma inj_shifts: "inj (foldr shift ss)"
  by (induction ss) (auto simp: inj_def)

lemma up_image [simp]: "shift s -` up s f ` A = f ` (shift s -` A)"
proof -
  have "shift s b = up s f a \<longleftrightarrow> (\<exists>c. a = shift s c \<and> b = f c)" for a b
    by (cases rule: beneath_cases[of a s]) auto
  then show ?thesis by (auto simp: image_iff Bex_def)
qed

lemma shifts_vimage: "foldr shift (s # ss) -` A = foldr shift ss -` shift s -` A"
  by auto

lemma ups_image [simp]: "foldr shift ss -` foldr up ss f ` A = f ` (foldr shift ss -` A)"
proof (induction ss arbitrary: A)
  case (Cons s ss)
  then show ?case unfolding shifts_vimage by simp
qed simp

section \<open>Terms\<close>

lemma list_names_simps [simp]:
  "list_names [] = {}" "list_names (M # Ms) = trm_names M \<union> list_names Ms"
  by (auto simp: list_names_def)

lemma trm_rename_rename [simp]: "trm_rename f (trm_rename g M) = trm_rename (\<lambda>a. f (g a)) M"
  by (induction M arbitrary: f g) auto

lemma trm_rename_id [simp]: "trm_rename (\<lambda>a. a) = (\<lambda>M. M)"
proof
  show "trm_rename (\<lambda>a. a) M = M" for M by (induction M) (auto intro: map_idI)
qed

lemma trm_names_rename [simp]: "trm_names (trm_rename f M) = f ` trm_names M"
  by (induction M arbitrary: f) auto

lemma list_names_rename [simp]: "list_names (map (trm_rename f) Ms) = f ` list_names Ms"
  by (induction Ms) auto

lemma finite_trm_names [simp]: "finite (trm_names M)"
  by (induction M) (auto intro: finite_vimageI simp: inj_def)

lemma finite_list_names [simp]: "finite (list_names Ms)"
  by (induction Ms) auto

lemma lift_cong: "a \<in> A \<Longrightarrow> (\<And>b. shift s b \<in> A \<Longrightarrow> \<sigma> b = \<tau> b) \<Longrightarrow> lift s \<sigma> a = lift s \<tau> a"
  by (cases rule: beneath_cases[of a s]) auto

lemma up_cong: "a \<in> A \<Longrightarrow> (\<And>b. shift s b \<in> A \<Longrightarrow> f b = g b) \<Longrightarrow> up s f a = up s g a"
  by (cases rule: beneath_cases[of a s]) auto

lemma lifts_cong:
  "a \<in> A \<Longrightarrow> (\<And>b. foldr shift ss b \<in> A \<Longrightarrow> \<sigma> b = \<tau> b) \<Longrightarrow> foldr lift ss \<sigma> a = foldr lift ss \<tau> a"
proof (induction ss arbitrary: a A)
  case (Cons s ss)
  then show ?case using Cons.IH[of _ "shift s -` A"] by (auto intro!: lift_cong[of a A])
qed simp

lemma ups_cong:
  "a \<in> A \<Longrightarrow> (\<And>b. foldr shift ss b \<in> A \<Longrightarrow> f b = g b) \<Longrightarrow> foldr up ss f a = foldr up ss g a"
proof (induction ss arbitrary: a A)
  case (Cons s ss)
  then show ?case using Cons.IH[of _ "shift s -` A"] by (auto intro!: up_cong[of a A])
qed simp

lemma trm_rename_cong: "(\<And>a. a \<in> trm_names M \<Longrightarrow> f a = g a) \<Longrightarrow> trm_rename f M = trm_rename g M"
proof (induction M arbitrary: f g)
  case (Lam s M)
  show ?case using Lam.prems by (auto intro!: Lam.IH elim!: up_cong)
next
  case (App h Ms)
  show ?case by (auto intro!: App.IH App.prems)
qed simp

lemma replace_cong: "(\<And>a. a \<in> trm_names M \<Longrightarrow> \<sigma> a = \<tau> a) \<Longrightarrow> replace \<sigma> M = replace \<tau> M"
proof (induction M arbitrary: \<sigma> \<tau>)
  case (Lam s M)
  show ?case using Lam.prems by (auto intro!: Lam.IH elim!: lift_cong)
next
  case (App h Ms)
  show ?case by (auto intro!: App.IH App.prems)
qed simp

lemma trm_rename_fixed: "(\<And>a. a \<in> trm_names M \<Longrightarrow> f a = a) \<Longrightarrow> trm_rename f M = M"
  using trm_rename_cong[of M f "\<lambda>a. a"] by simp

lemma lift_up [simp]: "lift s \<sigma> (up s f a) = lift s (\<lambda>a. \<sigma> (f a)) a"
  by (cases rule: beneath_cases[of a s]) auto

lemma up_lift [simp]: "trm_rename (up s f) (lift s \<sigma> a) = lift s (\<lambda>a. trm_rename f (\<sigma> a)) a"
  by (cases rule: beneath_cases[of a s]) auto

lemma lifts_ups [simp]: "foldr lift ss \<sigma> (foldr up ss f a) = foldr lift ss (\<lambda>a. \<sigma> (f a)) a"
  by (induction ss arbitrary: a) auto

lemma ups_lifts [simp]:
  "trm_rename (foldr up ss f) (foldr lift ss \<sigma> a) = foldr lift ss (\<lambda>a. trm_rename f (\<sigma> a)) a"
  by (induction ss arbitrary: a) auto

lemma replace_rename [simp]: "replace \<sigma> (trm_rename f M) = replace (\<lambda>a. \<sigma> (f a)) M"
  by (induction M arbitrary: \<sigma> f) auto

lemma rename_replace: "trm_rename f (replace \<sigma> M) = replace (\<lambda>a. trm_rename f (\<sigma> a)) M"
  by (induction M arbitrary: \<sigma> f) auto

lemma lift_Name [simp]: "lift s Name = Name"
  by (rule beneath_ext[of _ s]) auto

lemma replace_Name [simp]: "replace Name M = M"
  by (induction M) (auto intro: map_idI)

lemma lift_lift: "replace (lift s \<sigma>) (lift s \<tau> a) = lift s (\<lambda>a. replace \<sigma> (\<tau> a)) a"
  by (cases rule: beneath_cases[of a s]) (auto simp: rename_replace)

lemma replace_replace: "replace \<sigma> (replace \<tau> M) = replace (\<lambda>a. replace \<sigma> (\<tau> a)) M"
  by (induction M arbitrary: \<sigma> \<tau>) (auto simp: lift_lift)

lemma lift_names: "shift s b \<in> trm_names (lift s \<sigma> a) \<longleftrightarrow> (\<exists>c. a = shift s c \<and> b \<in> trm_names (\<sigma> c))"
  by (cases rule: beneath_cases[of a s]) auto

lemma replace_names: "trm_names (replace \<sigma> M) = (\<Union>a \<in> trm_names M. trm_names (\<sigma> a))"
  by (induction M arbitrary: \<sigma>) (auto simp: lift_names Bex_def, blast)

section \<open>Agents\<close>

lemma agent_induct [case_names Output Inp Tau Case New Par Bang Assertion Call]:
  assumes "\<And>M N P. \<Phi> P \<Longrightarrow> \<Phi> (Output M N P)" "\<And>M bs X P. \<Phi> P \<Longrightarrow> \<Phi> (Inp M bs X P)"
    "\<And>P. \<Phi> P \<Longrightarrow> \<Phi> (Tau P)" "\<And>cs. (\<And>\<phi> P. (\<phi>, P) \<in> set cs \<Longrightarrow> \<Phi> P) \<Longrightarrow> \<Phi> (Case cs)"
    "\<And>s P. \<Phi> P \<Longrightarrow> \<Phi> (New s P)" "\<And>P Q. \<Phi> P \<Longrightarrow> \<Phi> Q \<Longrightarrow> \<Phi> (Par P Q)"
    "\<And>P. \<Phi> P \<Longrightarrow> \<Phi> (Bang P)" "\<And>\<Psi>. \<Phi> (Assertion \<Psi>)" "\<And>A Ms. \<Phi> (Call A Ms)"
  shows "\<Phi> P"
  by (induction P rule: names.induct) (auto intro: assms)

lemma rename_rename [simp]: "rename f (rename g P) = rename (\<lambda>a. f (g a)) P"
  by (induction P arbitrary: f g rule: agent_induct) auto

lemma rename_id [simp]: "rename (\<lambda>a. a) P = P"
  by (induction P rule: agent_induct) (auto intro!: map_idI)

lemma names_rename [simp]: "names (rename f P) = f ` names P"
proof (induction P arbitrary: f rule: agent_induct)
  case (Case cs)
  then show ?case by (simp add: image_UN image_Un split_def) (metis (no_types, lifting) SUP_cong prod.collapse)
qed (simp_all add: image_Un)

lemma finite_names [simp]: "finite (names P)"
  by (induction P rule: agent_induct) (auto intro!: finite_vimageI inj_shifts, simp add: inj_def)

lemma rename_cong: "(\<And>a. a \<in> names P \<Longrightarrow> f a = g a) \<Longrightarrow> rename f P = rename g P"
proof (induction P arbitrary: f g rule: agent_induct)
  case (Par P Q)
  show ?case by (auto intro!: Par.IH Par.prems)
next
  case (Output M N P)
  show ?case by (auto intro!: Output.IH Output.prems trm_rename_cong)
next
  case (Tau P)
  show ?case by (auto intro!: Tau.IH Tau.prems)
next
  case (Bang P)
  show ?case by (auto intro!: Bang.IH Bang.prems)
next
  case (Inp M bs X P)
  show ?case using Inp.prems by (auto intro!: Inp.IH trm_rename_cong elim!: ups_cong)
next
  case (New s P)
  show ?case using New.prems by (auto intro!: New.IH elim!: up_cong)
next
  case (Case cs)
  show ?case by (auto intro!: Case.IH trm_rename_cong Case.prems; force)
qed (auto intro!: trm_rename_cong simp: list_names_def)

lemma trm_subst_cong: "(\<And>a. a \<in> trm_names M \<Longrightarrow> \<sigma> a = \<tau> a) \<Longrightarrow> trm_subst C \<sigma> M = trm_subst C \<tau> M"
  unfolding trm_subst_def by (metis replace_cong)

lemma subst_cong: "(\<And>a. a \<in> names P \<Longrightarrow> \<sigma> a = \<tau> a) \<Longrightarrow> subst C \<sigma> P = subst C \<tau> P"
proof (induction P arbitrary: \<sigma> \<tau> rule: agent_induct)
  case (Par P Q)
  show ?case by (auto intro!: Par.IH Par.prems)
next
  case (Output M N P)
  show ?case by (auto intro!: Output.IH Output.prems trm_subst_cong)
next
  case (Tau P)
  show ?case by (auto intro!: Tau.IH Tau.prems)
next
  case (Bang P)
  show ?case by (auto intro!: Bang.IH Bang.prems)
next
  case (Inp M bs X P)
  show ?case using Inp.prems by (auto intro!: Inp.IH trm_subst_cong elim!: lifts_cong)
next
  case (New s P)
  show ?case using New.prems by (auto intro!: New.IH elim!: lift_cong)
next
  case (Case cs)
  show ?case by (auto intro!: Case.IH trm_subst_cong Case.prems; force)
qed (auto intro!: trm_subst_cong simp: list_names_def)

lemma rename_fixed: "(\<And>a. a \<in> names P \<Longrightarrow> f a = a) \<Longrightarrow> rename f P = P"
  using rename_cong[of P f "\<lambda>a. a"] by simp

lemma trm_subst_rename [simp]: "trm_subst C \<sigma> (trm_rename f M) = trm_subst C (\<lambda>a. \<sigma> (f a)) M"
  by (simp add: trm_subst_def)

lemma subst_rename [simp]: "subst C \<sigma> (rename f P) = subst C (\<lambda>a. \<sigma> (f a)) P"
  by (induction P arbitrary: \<sigma> f rule: agent_induct) auto

lemma branch_names: "(\<phi>, P) \<in> set cs \<Longrightarrow> trm_names \<phi> \<union> names P \<subseteq> names (Case cs)"
  by force

lemma size_rename [simp]: "size (rename f P) = size P"
proof (induction P arbitrary: f rule: agent_induct)
  case (Case cs)
  then have "\<forall>(\<phi>, P) \<in> set cs. size (rename f P) = size P" by blast
  then show ?case by (induction cs) auto
qed simp_all

lemma size_subst [simp]: "size (subst C \<sigma> P) = size P"
proof (induction P arbitrary: \<sigma> rule: agent_induct)
  case (Case cs)
  then have "\<forall>(\<phi>, P) \<in> set cs. size (subst C \<sigma> P) = size P" by blast
  then show ?case by (induction cs) auto
qed simp_all

section \<open>Renamings and permutations\<close>

definition renaming :: "(name \<Rightarrow> name) \<Rightarrow> bool" where
  "renaming f \<longleftrightarrow> inj f \<and> (\<forall>a. name_sort (f a) = name_sort a)"

lemma renaming_simps [simp]:
  assumes "renaming f"
  shows "f a = f b \<longleftrightarrow> a = b" "name_sort (f a) = name_sort a" "f a \<in> f ` A \<longleftrightarrow> a \<in> A"
  using assms by (auto simp: renaming_def inj_def)

lemma renamingI: "(\<And>a b. f a = f b \<longleftrightarrow> a = b) \<Longrightarrow> (\<And>a. name_sort (f a) = name_sort a) \<Longrightarrow> renaming f"
  unfolding renaming_def inj_def by blast

lemma renaming_inj: "renaming f \<Longrightarrow> inj_on f A"
  by (simp add: inj_on_def)

lemma renaming_id [simp]: "renaming (\<lambda>a. a)" and renaming_shift [simp]: "renaming (shift s)"
  by (auto simp: renaming_def inj_def)

lemma renaming_comp: "renaming f \<Longrightarrow> renaming g \<Longrightarrow> renaming (\<lambda>a. f (g a))"
  by (rule renamingI) simp_all

lemma renaming_up [simp]:
  assumes "renaming f" shows "renaming (up s f)"
proof -
  have "(up s f a = up s f b \<longleftrightarrow> a = b) \<and> name_sort (up s f a) = name_sort a" for a b
    using assms by (cases rule: beneath_cases[of a s]; cases rule: beneath_cases[of b s]) auto
  then show ?thesis by (simp add: renamingI)
qed

lemma renaming_ups [simp]: "renaming f \<Longrightarrow> renaming (foldr up ss f)"
  by (induction ss) auto

lemma renaming_binds [simp]: "renaming (binds as)"
proof -
  have "name_sort (binds as a) = name_sort a" for a by (induction as) auto
  moreover have "binds as a = binds as b \<longleftrightarrow> a = b" for a b by (induction as) auto
  ultimately show ?thesis by (simp add: renamingI)
qed

lemma rename_inject [simp]:
  assumes "renaming f"
  shows "rename f P = rename f Q \<longleftrightarrow> P = Q" "trm_rename f M = trm_rename f N \<longleftrightarrow> M = N"
proof -
  have "rename (inv f) (rename f P) = P" "trm_rename (inv f) (trm_rename f M) = M" for P M
    using renaming_inj[OF assms] by simp_all
  then show "rename f P = rename f Q \<longleftrightarrow> P = Q" "trm_rename f M = trm_rename f N \<longleftrightarrow> M = N"
    by metis+
qed

lemma fresh_name:
  assumes "finite A" obtains b where "name_sort b = s" "b \<notin> A"
proof -
  have "finite (Free s -` A)" using assms by (simp add: finite_vimageI inj_def)
  then obtain n where "n \<notin> Free s -` A" using ex_new_if_finite infinite_UNIV_nat by blast
  then show ?thesis using that[of "Free s n"] by simp
qed

definition swap :: "name \<Rightarrow> name \<Rightarrow> name \<Rightarrow> name" where
  "swap a b c = (if c = a then b else if c = b then a else c)"

text \<open>A permutation that keeps sorts and leaves the names of \<open>F\<close> alone.\<close>

definition permutes_outside :: "name set \<Rightarrow> (name \<Rightarrow> name) \<Rightarrow> bool" where
  "permutes_outside F p \<longleftrightarrow> renaming p \<and> surj p \<and> (\<forall>a \<in> F. p a = a)"

lemma permutes_renaming: "permutes_outside F p \<Longrightarrow> renaming p"
  by (simp add: permutes_outside_def)

lemma permutes_id: "permutes_outside F (\<lambda>a. a)"
  by (simp add: permutes_outside_def)

lemma permutes_swap:
  assumes "name_sort a = name_sort b" "a \<notin> F" "b \<notin> F" shows "permutes_outside F (swap a b)"
proof -
  have "surj (swap a b)" by (rule surjI[of _ "swap a b"]) (simp add: swap_def)
  moreover have "renaming (swap a b)" using assms(1) by (intro renamingI) (auto simp: swap_def)
  ultimately show ?thesis using assms by (simp add: permutes_outside_def) (auto simp: swap_def)
qed

lemma permutes_comp:
  "permutes_outside F p \<Longrightarrow> permutes_outside G q \<Longrightarrow> H \<subseteq> F \<inter> G \<Longrightarrow> permutes_outside H (\<lambda>a. p (q a))"
  using comp_surj[of q p] by (auto simp: permutes_outside_def renaming_comp comp_def subset_iff)

lemma permutes_inverse:
  assumes "permutes_outside F p"
  obtains q where "permutes_outside F q" "\<And>a. q (p a) = a" "\<And>a. p (q a) = a"
proof -
  have *: "inv p (p a) = a" "p (inv p a) = a" for a
    using assms by (auto simp: permutes_outside_def renaming_def surj_f_inv_f)
  then have "permutes_outside F (inv p)"
    using assms unfolding permutes_outside_def renaming_def inj_def surj_def by metis
  with * that show ?thesis by blast
qed

lemma permutes_fixes:
  assumes "permutes_outside F p"
  shows "names P \<subseteq> F \<Longrightarrow> rename p P = P" "trm_names M \<subseteq> F \<Longrightarrow> trm_rename p M = M"
    "a \<in> F \<Longrightarrow> p a = a" "p a \<in> F \<longleftrightarrow> a \<in> F"
  using assms by (auto simp: permutes_outside_def intro!: rename_fixed trm_rename_fixed)

lemma extend_to_permutation:
  assumes "finite A" "inj_on f A" "\<forall>a \<in> A. name_sort (f a) = name_sort a"
  shows "\<exists>p. permutes_outside {} p \<and> (\<forall>a \<in> A. p a = f a)"
  using assms
proof (induction A)
  case (insert x A)
  then obtain p where p: "permutes_outside {} p" "\<forall>a \<in> A. p a = f a" by auto
  note [simp] = permutes_renaming[OF p(1)]
  have "permutes_outside {} (\<lambda>a. swap (p x) (f x) (p a))"
    using insert by (intro permutes_comp[OF permutes_swap[of _ _ "{}"] p(1)]) auto
  moreover have "swap (p x) (f x) (p a) = f a" if "a \<in> insert x A" for a
    using that p(2) insert.hyps insert.prems(1) by (auto simp: swap_def image_iff)
  ultimately show ?case by blast
qed (use permutes_id in blast)

lemma permute_away:
  assumes "finite F" "finite G" "fresh_for as F"
  obtains p where "permutes_outside F p" "\<forall>a \<in> set as. p a \<notin> G"
proof -
  have "\<exists>p. permutes_outside F p \<and> (\<forall>a \<in> set as. p a \<notin> G)" using assms(3)
  proof (induction as)
    case (Cons x as)
    then obtain p where p: "permutes_outside F p" "\<forall>a \<in> set as. p a \<notin> G" by auto
    obtain c where c: "name_sort c = name_sort (p x)" "c \<notin> F \<union> G \<union> p ` set as"
      using fresh_name[of "F \<union> G \<union> p ` set as"] assms by blast
    have "permutes_outside F (\<lambda>a. swap (p x) c (p a))"
      using c Cons permutes_fixes(4)[OF p(1)] by (intro permutes_comp[OF permutes_swap[of _ _ F] p(1)]) auto
    moreover have "\<forall>a \<in> set (x # as). swap (p x) c (p a) \<notin> G"
      using p(2) c by (auto simp: swap_def)
    ultimately show ?case by blast
  qed (use permutes_id in auto)
  with that show ?thesis by blast
qed

section \<open>Named binders\<close>

lemma binds_vimage: "foldr shift (map name_sort xs) -` binds xs ` A = A - set xs"
proof -
  have "foldr shift (map name_sort xs) b = binds xs a \<longleftrightarrow> a = b \<and> a \<notin> set xs" for a b
    by (induction xs) auto
  then show ?thesis by (auto simp: image_iff)
qed

lemma binder_sorts [simp]: "map (fst \<circ> (\<lambda>(x, d). (name_sort x, d))) xs = map name_sort (map fst xs)"
  by auto

lemma names_Res [simp]: "names (Res a P) = names P - {a}"
  using binds_vimage[of "[a]"] by (simp add: Res_def del: binds.simps)

lemma names_Input [simp]: "names (Input M xs X P) = trm_names M \<union> (trm_names X \<union> names P - set (map fst xs))"
  using binds_vimage[of "map fst xs"] by (auto simp: Input_def)

lemma ups_binds: "renaming f \<Longrightarrow> foldr up (map name_sort xs) f (binds xs a) = binds (map f xs) (f a)"
  by (induction xs) auto

lemma rename_Res [simp]: "renaming f \<Longrightarrow> rename f (Res a P) = Res (f a) (rename f P)"
  using ups_binds[of f "[a]"] by (simp add: Res_def del: binds.simps)

lemma rename_Input [simp]: "renaming f \<Longrightarrow>
  rename f (Input M xs X P) = Input (trm_rename f M) (map (apfst f) xs) (trm_rename f X) (rename f P)"
  using ups_binds[of f "map fst xs"] by (auto simp: Input_def)

abbreviation Ress :: "name list \<Rightarrow> agent \<Rightarrow> agent" where "Ress \<equiv> foldr Res"

lemma names_Ress [simp]: "names (Ress as P) = names P - set as"
  by (induction as) auto

lemma rename_Ress [simp]: "renaming f \<Longrightarrow> rename f (Ress as P) = Ress (map f as) (rename f P)"
  by (induction as) auto

text \<open>The body of a restriction, with \<open>b\<close> for its bound name.\<close>

definition open_as :: "name \<Rightarrow> agent \<Rightarrow> agent" where
  "open_as b P = rename (push (name_sort b) b (\<lambda>a. a)) P"

lemma Res_open:
  assumes "shift (name_sort b) b \<notin> names P" shows "Res b (open_as b P) = New (name_sort b) P"
proof -
  have "a \<in> names P \<Longrightarrow> bind b (push (name_sort b) b (\<lambda>a. a) a) = a" for a
    using assms by (cases rule: beneath_cases[of a "name_sort b"]) auto
  then show ?thesis by (simp add: Res_def open_as_def rename_fixed del: binds.simps)
qed

lemma open_bind [simp]: "open_as b (rename (bind b) P) = P"
  by (auto simp: open_as_def intro!: rename_fixed)

lemma Res_inject [simp]: "Res a P = Res a Q \<longleftrightarrow> P = Q"
  by (simp add: Res_def)

lemma Res_distinct [simp]:
  "Res a P \<noteq> Output M N Q" "Res a P \<noteq> Inp M bs X Q" "Res a P \<noteq> Tau Q" "Res a P \<noteq> Case cs"
  "Res a P \<noteq> Par Q R" "Res a P \<noteq> Bang Q" "Res a P \<noteq> Assertion \<Psi>" "Res a P \<noteq> Call A Ms"
  by (simp_all add: Res_def)

declare Res_distinct [symmetric, simp]

lemma Inp_as_Input:
  obtains ys Y Q where "Inp M bs X P = Input M ys Y Q" "distinct (map fst ys)"
proof -
  have "\<exists>ys g. map (\<lambda>(x, d). (name_sort x, d)) ys = bs \<and> distinct (map fst ys)
      \<and> (\<forall>a \<in> A. binds (map fst ys) (g a) = a)" if "finite A" for A
    using that
  proof (induction bs arbitrary: A)
    case (Cons b bs)
    let ?A = "shift (fst b) -` A"
    have fin: "finite ?A" using Cons by (simp add: finite_vimageI inj_def)
    then obtain ys g where ys: "map (\<lambda>(x, d). (name_sort x, d)) ys = bs" "distinct (map fst ys)"
      "\<forall>a \<in> ?A. binds (map fst ys) (g a) = a" using Cons.IH by blast
    obtain x where x: "name_sort x = fst b" "x \<notin> set (map fst ys) \<union> g ` ?A"
      using fresh_name[of "set (map fst ys) \<union> g ` ?A"] fin by blast
    have "a \<in> A \<Longrightarrow> binds (x # map fst ys) (push (fst b) x g a) = a" for a
      using x ys(3) by (cases rule: beneath_cases[of a "fst b"]) auto
    with x ys show ?case by (intro exI[of _ "(x, snd b) # ys"] exI[of _ "push (fst b) x g"]) auto
  qed (auto intro: exI[of _ "\<lambda>a. a"])
  from this[of "trm_names X \<union> names P"] obtain ys g where
    "map (\<lambda>(x, d). (name_sort x, d)) ys = bs" "distinct (map fst ys)"
    "\<forall>a \<in> trm_names X \<union> names P. binds (map fst ys) (g a) = a" by auto
  then show ?thesis
    by (intro that[of ys "trm_rename g X" "rename g P"]) (simp_all add: Input_def rename_fixed trm_rename_fixed)
qed

end
