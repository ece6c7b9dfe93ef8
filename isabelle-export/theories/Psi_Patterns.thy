(* The instances of a pattern, and the patterns that no public message matches. *)

theory Psi_Patterns
  imports Psi_Comparison
begin

text \<open>What a name of a pattern is outside its input.\<close>

definition unbound :: "(sort \<times> domain) list \<Rightarrow> name \<Rightarrow> trm" where
  "unbound bs a = instantiate bs (map (\<lambda>_. App Undefined []) bs) a"

definition has_variable :: "(sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> bool" where
  "has_variable bs X \<longleftrightarrow> list_ex (\<lambda>a. a \<in> set (variables bs)) (trm_list X)"

text \<open>With normal terms for its variables, such a pattern has a normal form, even if other terms have none.\<close>

primrec settles :: "calculus \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> bool" where
  "settles C bs (Name a) \<longleftrightarrow> True"
| "settles C bs (App h Xs) \<longleftrightarrow> (if has_variable bs (App h Xs) then undoable C h \<and> list_all id (map (settles C bs) Xs)
    else rewrite C (replace (unbound bs) (App h Xs)) = None)"
| "settles C bs (Lam s X) \<longleftrightarrow> False"

text \<open>\<open>literal_matches\<close> has no answer for the undefined value, which also stands in for a missing normal form.\<close>

definition settled_matches :: "calculus \<Rightarrow> trm \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "settled_matches C N bs X =
    (if is_term C N \<and> reducts N = [] \<and> settles C bs X \<and> list_all (\<lambda>x. findable C x X) (variables bs)
     then Some (filter
       (\<lambda>Ls. trm_subst C (instantiate bs Ls) X = N \<and> list_all2 (admits C) bs Ls \<and> list_names Ls \<subseteq> trm_names N)
       (product_lists (map (\<lambda>x. candidates C x X N) (variables bs))))
     else None)"

definition keeps_local :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> bool" where
  "keeps_local C ps K bs X \<longleftrightarrow> \<not> has_variable bs X
    \<and> (let M = replace (unbound bs) X in \<not> is_public M \<and> rigid C ps K M \<and> rewrite C M = None)"

text \<open>Whatever matches the pattern has a local name. The first test only saves time.\<close>

definition shuts :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> bool" where
  "shuts C ps K bs X \<longleftrightarrow> \<not> list_all is_free (fold outside (map fst bs) (trm_list X))
    \<and> exposes C (\<lambda>Y. keeps_local C ps K bs Y) X \<and> (ps \<noteq> [] \<or> rules C = [] \<or> settles C bs X)"

lemma has_variable: "has_variable bs X \<longleftrightarrow> (\<exists>a \<in> trm_names X. a \<in> set (variables bs))"
  by (simp add: has_variable_def list_ex_iff)

lemma variable_local: "a \<in> set (variables bs) \<Longrightarrow> \<not> is_free a"
  by (induction bs arbitrary: a) auto

lemma instantiate_unbound:
  "length bs = length Ls \<Longrightarrow> a \<notin> set (variables bs)
    \<Longrightarrow> \<exists>b. instantiate bs Ls a = Name b \<and> unbound bs a = Name b \<and> is_free b = is_free a"
  unfolding unbound_def
proof (induction bs Ls arbitrary: a rule: list_induct2)
  case (Cons b bs L Ls)
  then show ?case by (cases b; cases rule: beneath_cases[of a "fst b"]) (auto simp: image_iff)
qed simp

lemma instantiate_stays: "\<forall>L \<in> set Ls. rewrite C L = None \<Longrightarrow> rewrite C (instantiate bs Ls a) = None"
proof (induction bs arbitrary: Ls a)
  case (Cons b bs)
  then show ?case by (cases b; cases Ls; cases rule: beneath_cases[of a "fst b"]) auto
qed simp

lemma normal_form_arguments:
  assumes "map (normal_form C) Ms = map Some Ns" "\<forall>L \<in> set Ls. rewrite C L = None"
  shows "normal_form C (App h (Ls @ Ms)) = normal_form C (App h (Ls @ Ns)) \<and> (\<forall>N \<in> set Ns. rewrite C N = None)"
  using assms
proof (induction Ms arbitrary: Ls Ns)
  case (Cons M Ms)
  then obtain N Rs where Ns: "Ns = N # Rs" "normal_form C M = Some N" "map (normal_form C) Ms = map Some Rs" by auto
  from Ns(2) have "normal_form C (App h (Ls @ M # Ms)) = normal_form C (App h (Ls @ N # Ms)) \<and> rewrite C N = None"
  proof (induction rule: normal_form_induct)
    case (Rewrite M M' N)
    from Cons.prems(2) Rewrite(1) have "rewrite_first C (Ls @ M # Ms) = Some (Ls @ M' # Ms)" by (induction Ls) auto
    then have "rewrite C (App h (Ls @ M # Ms)) = Some (App h (Ls @ M' # Ms))" by simp
    with Rewrite.IH show ?case by (simp only: normal_form_steps(2))
  qed simp
  with Cons.IH[OF Ns(3), of "Ls @ [N]"] Cons.prems(2) Ns(1) show ?case by simp
qed simp

lemma undoable_ends:
  assumes "undoable C h" "\<forall>N \<in> set Ns. rewrite C N = None" shows "normal_form C (App h Ns) \<noteq> None"
proof (cases "contract C h Ns")
  case None
  with assms(2) have "rewrite C (App h Ns) = None" unfolding rewrite_App_None by simp
  then show ?thesis by (simp add: normal_form_steps(1))
next
  case (Some R)
  have "\<forall>f. h \<noteq> Operator f" using assms(1) by (auto simp: undoable_def)
  then obtain l r \<theta> where rule: "(l, r) \<in> set (rules C)" "App h Ns = replace \<theta> l" "R = replace \<theta> r"
    by (rule contract_Some[OF Some])
  have "case l of App g _ \<Rightarrow> g \<noteq> h \<or> built_from (\<lambda>_. True) l \<and> built_from (inert C) r \<and> trm_names l = trm_names r
    | _ \<Rightarrow> False" using assms(1) rule(1) by (auto simp: undoable_def list_all_iff split: head.splits)
  with rule(2) obtain Ls where l: "l = App h Ls" "built_from (\<lambda>_. True) l" "built_from (inert C) r"
    "trm_names l = trm_names r" by (cases l) (auto simp del: built_from.simps trm_names.simps)
  have "\<forall>a \<in> trm_names l. rewrite C (\<theta> a) = None"
    using l(1,2) rule(2) assms(2) by (auto simp: list_all_iff intro: normal_parts)
  with rule(3) l(3,4) have "rewrite C R = None" by (simp add: inert_normal)
  moreover have "rewrite C (App h Ns) = Some R" using Some assms(2) by (simp flip: rewrite_first_None)
  ultimately show ?thesis by (simp add: normal_form_steps)
qed

lemma settles:
  assumes "length bs = length Ls" "\<forall>L \<in> set Ls. rewrite C L = None"
  shows "settles C bs X \<Longrightarrow> normal_form C (replace (instantiate bs Ls) X) \<noteq> None"
proof (induction X)
  case (App h Xs)
  show ?case
  proof (cases "has_variable bs (App h Xs)")
    case True
    let ?Ms = "map (replace (instantiate bs Ls)) Xs"
    from True App have "map (normal_form C) ?Ms = map Some (map (normal C) ?Ms)"
      by (force simp: list_all_iff normal_def)
    from normal_form_arguments[OF this, of "[]" h] True App.prems show ?thesis
      using undoable_ends[of C h "map (normal C) ?Ms"] by simp
  next
    case False
    then have "replace (instantiate bs Ls) (App h Xs) = replace (unbound bs) (App h Xs)"
      unfolding has_variable using instantiate_unbound[OF assms(1)] by (intro replace_cong) metis
    with False App.prems show ?thesis by (simp add: normal_form_steps(1) del: replace.simps)
  qed
qed (simp_all add: instantiate_stays[OF assms(2)] normal_form_steps(1))

theorem settled_matches:
  assumes "settled_matches C N bs X = Some all" shows "matches C N bs X = set all"
proof -
  have "Ls \<in> set (product_lists (map (\<lambda>x. candidates C x X N) (variables bs)))"
    if admits: "list_all2 (admits C) bs Ls" and match: "trm_subst C (instantiate bs Ls) X = N" for Ls
  proof -
    note length = list_all2_lengthD[OF admits]
    have normal: "\<forall>L \<in> set Ls. rewrite C L = None" using admits_normal[OF admits] by blast
    from assms have "settles C bs X" and findable: "\<forall>x \<in> set (variables bs). findable C x X"
      by (simp_all add: settled_matches_def list_all_iff split: if_splits)
    with settles[OF length normal] match have "normal_form C (replace (instantiate bs Ls) X) = Some N"
      by (force simp: trm_subst_def normal_def)
    with findable have "map (instantiate bs Ls) (variables bs)
        \<in> set (product_lists (map (\<lambda>x. candidates C x X N) (variables bs)))"
      by (simp add: product_lists_set list_all2_map1 list_all2_map2 list_all2_same candidates_complete
        instantiate_stays[OF normal])
    then show ?thesis by (simp only: instantiate_variables[OF length])
  qed
  with assms show ?thesis by (auto simp: settled_matches_def matches_def evaluates_irreducible split: if_splits)
qed

lemma normal_form_exists: "halts C M \<Longrightarrow> normal_form C M = Some (normal C M)"
proof (induction rule: halts.induct)
  case (1 M)
  then show ?case
    by (cases "rewrite C M") (simp_all add: normal_def normal_form_steps[of C M] rewrite_reduces)
qed

context one_instance
begin

text \<open>The substitution for the parameters of a pattern and its variables together.\<close>

definition receiving :: "(sort \<times> domain) list \<Rightarrow> trm list \<Rightarrow> name \<Rightarrow> trm" where
  "receiving bs Ls a = (if a \<in> set ps then \<sigma> a else instantiate bs Ls a)"

lemma receiving_literal: "ps = [] \<Longrightarrow> receiving bs Ls = instantiate bs Ls"
  unfolding receiving_def by auto

lemma receiving:
  assumes "\<forall>L \<in> set Ls. rewrite C L = None"
  shows "trm_subst C (instantiate bs Ls) (value_of X) = trm_subst C (receiving bs Ls) X"
proof (cases "ps = []")
  case False
  have "replace (instantiate bs Ls) (\<sigma> a) = replace Name (\<sigma> a)" if "a \<in> set ps" for a
    using parameter_public[OF that] by (intro replace_cong instantiate_public) auto
  then have "trm_subst C (instantiate bs Ls) (\<sigma> a) = receiving bs Ls a" for a
    by (simp add: receiving_def trm_subst_def others_stay normal_stays parameter_normal instantiate_stays[OF assms])
  with False show ?thesis by (simp add: trm_at_def trm_subst_subst[OF composes])
next
  case True
  then show ?thesis unfolding receiving_literal[OF True] by (simp add: trm_at_def)
qed

lemma receiving_variable:
  assumes "\<forall>L \<in> set Ls. rewrite C L = None" "x \<in> set (variables bs)"
  shows "trm_subst C (receiving bs Ls) (Name x) = instantiate bs Ls x"
  using variable_local[OF assms(2)] parameters_public
  by (auto simp: trm_subst_def receiving_def normal_stays instantiate_stays[OF assms(1)])

lemma instantiate_fits:
  "list_all2 (admits C) bs Ls \<Longrightarrow> name_sort a \<in> set (name_sorts C) \<Longrightarrow> fits C (instantiate bs Ls a) (name_sort a)"
proof (induction arbitrary: a rule: list_all2_induct)
  case (Cons b bs L Ls)
  then show ?case
    by (cases b; cases rule: beneath_cases[of a "fst b"]) (auto simp: admits_def substitutable_fits[OF sorted])
qed (simp add: fits_def)

lemma receiving_unbound:
  assumes "length bs = length Ls" "\<not> has_variable bs X"
  shows "trm_subst C (receiving bs Ls) X = trm_subst C \<sigma> (replace (unbound bs) X)"
proof -
  have "receiving bs Ls a = replace \<sigma> (unbound bs a)" if "a \<notin> set (variables bs)" for a
    using instantiate_unbound[OF assms(1) that] parameters_public
    by (cases "is_free a") (auto simp: receiving_def instantiate_public others_stay local_stays)
  with assms(2) show ?thesis
    unfolding trm_subst_def replace_replace has_variable by (intro arg_cong[of _ _ "normal C"] replace_cong) blast
qed

lemma receiving_ends: "ps \<noteq> [] \<Longrightarrow> normal_form C (replace \<theta> X) = Some (trm_subst C \<theta> X)"
  using converges by (simp add: trm_subst_def normal_form_exists convergent_def terminates_def)

lemma keeps_local:
  assumes "keeps_local C ps K bs X" "length bs = length Ls"
  shows "\<not> trm_names (trm_subst C (receiving bs Ls) X) \<subseteq> public"
proof -
  let ?M = "replace (unbound bs) X"
  from assms(1) obtain a where X: "\<not> has_variable bs X" "rigid C ps K ?M" "rewrite C ?M = None"
    and a: "a \<in> trm_names ?M" "\<not> is_free a" by (auto simp: keeps_local_def Let_def is_public)
  have "trm_subst C \<sigma> ?M = replace \<sigma> ?M"
    using rigid[OF X(2)] X(3) by (simp add: trm_at_def trm_subst_def normal_stays split: if_splits)
  moreover have "a \<in> trm_names (replace \<sigma> ?M)" using a local_stays[of a] unfolding replace_names[of \<sigma>] by force
  ultimately show ?thesis using a(2) by (auto simp: receiving_unbound[OF assms(2) X(1)])
qed

theorem shuts:
  assumes "shuts C ps K bs X" "Ls \<in> matches C N bs (value_of X)" shows "\<not> trm_names N \<subseteq> public"
proof -
  let ?V = "trm_subst C (receiving bs Ls) X"
  note length = matches_length[OF assms(2)]
  have normal: "\<forall>L \<in> set Ls. rewrite C L = None" using assms(2) admits_normal by (auto simp: matches_def)
  from assms(1) consider "ps \<noteq> []" | "rules C = []" | "ps = []" "settles C bs X" by (auto simp: shuts_def)
  then have "normal_form C (replace (receiving bs Ls) X) = Some ?V"
  proof cases
    case 3
    with settles[OF length normal 3(2)] show ?thesis
      unfolding receiving_literal[OF 3(1)] by (auto simp: trm_subst_def normal_def)
  qed (erule receiving_ends, simp add: trm_subst_def normal_form_evaluated normal_evaluated)
  with assms(1) obtain Y where "keeps_local C ps K bs Y" "trm_names (trm_subst C (receiving bs Ls) Y) \<subseteq> trm_names ?V"
    unfolding shuts_def by (blast dest: exposes_names)
  moreover have "trm_names ?V \<subseteq> trm_names N"
    using assms(2) by (intro evaluates_names) (simp add: matches_def receiving[OF normal])
  ultimately show ?thesis using keeps_local[OF _ length] by blast
qed

end

end
