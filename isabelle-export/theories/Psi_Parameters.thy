(* A parameter is a public name that stands for a term. Constraints say for which. *)

theory Psi_Parameters
  imports Psi_States Psi_Sorts Psi_Instances
begin

datatype test = Fits sort | Irreducible | Same bool | Within bool domain | Not_Built nat nat | Avoids

type_synonym constraint = "test \<times> trm list"

fun satisfies :: "calculus \<Rightarrow> test \<Rightarrow> trm list \<Rightarrow> bool" where
  "satisfies C (Fits s) [M] \<longleftrightarrow> fits C M s"
| "satisfies C Irreducible [M] \<longleftrightarrow> reducts M = []"
| "satisfies C (Same truth) [M, N] \<longleftrightarrow> (M = N) = truth"
| "satisfies C (Within truth d) [M] \<longleftrightarrow> in_domain d M = truth"
| "satisfies C (Not_Built i n) [M] \<longleftrightarrow> (\<forall>Ms. M = App (Symbol i) Ms \<longrightarrow> length Ms \<noteq> n)"
| "satisfies C Avoids [M, N] \<longleftrightarrow> trm_names M \<inter> trm_names N = {}"
| "satisfies C _ _ \<longleftrightarrow> False"

text \<open>Without parameters nothing is substituted, so nothing is asked of the rewrite rules.\<close>

definition trm_at :: "calculus \<Rightarrow> name list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> trm \<Rightarrow> trm" where
  "trm_at C ps \<sigma> M = (if ps = [] then M else trm_subst C \<sigma> M)"

definition agent_at :: "calculus \<Rightarrow> name list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> agent \<Rightarrow> agent" where
  "agent_at C ps \<sigma> P = (if ps = [] then P else subst C \<sigma> P)"

primrec map_objects :: "(trm \<Rightarrow> trm) \<Rightarrow> action \<Rightarrow> action" where
  "map_objects f Silent = Silent"
| "map_objects f (Receive M N) = Receive (f M) (f N)"
| "map_objects f (Send M as N) = Send (f M) as (f N)"

abbreviation action_at :: "calculus \<Rightarrow> name list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> action \<Rightarrow> action" where
  "action_at C ps \<sigma> \<equiv> map_objects (trm_at C ps \<sigma>)"

text \<open>The agent that a state stands for.\<close>

definition whole :: "calculus \<Rightarrow> name list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> state \<Rightarrow> agent" where
  "whole C ps \<sigma> S = hidden (Pars (map (agent_at C ps \<sigma>) S))"

definition instantiates :: "calculus \<Rightarrow> name list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> bool" where
  "instantiates C ps \<sigma> \<longleftrightarrow>
    (\<forall>a. if a \<in> set ps then rewrite C (\<sigma> a) = None \<and> trm_names (\<sigma> a) \<subseteq> public else \<sigma> a = Name a)"

definition meets :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> bool" where
  "meets C ps K \<sigma> \<longleftrightarrow> instantiates C ps \<sigma> \<and> (\<forall>(t, Ms) \<in> set K. satisfies C t (map (trm_at C ps \<sigma>) Ms))"

text \<open>The names that an instance of something with the names \<open>A\<close> may have.\<close>

definition support :: "(name \<Rightarrow> trm) \<Rightarrow> name set \<Rightarrow> name set" where
  "support \<sigma> A = (\<Union>a \<in> A. trm_names (\<sigma> a))"

definition is_public :: "trm \<Rightarrow> bool" where
  "is_public M \<longleftrightarrow> list_all is_free (trm_list M)"

definition constraint_names :: "constraint \<Rightarrow> name list" where
  "constraint_names c = concat (map trm_list (snd c))"

text \<open>The constraints that speak of none of \<open>xs\<close>.\<close>

definition forgetting :: "name list \<Rightarrow> constraint list \<Rightarrow> constraint list" where
  "forgetting xs K = filter (\<lambda>c. list_all (\<lambda>a. a \<notin> set xs) (constraint_names c)) K"

definition updated :: "name list \<Rightarrow> trm list \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> name \<Rightarrow> trm" where
  "updated xs Ls \<sigma> a = (case map_of (zip xs Ls) a of Some L \<Rightarrow> L | None \<Rightarrow> \<sigma> a)"

lemma is_public: "is_public M \<longleftrightarrow> trm_names M \<subseteq> public"
  by (auto simp: is_public_def list_all_iff)

lemma forgetting: "(t, Ms) \<in> set (forgetting xs K) \<longleftrightarrow> (t, Ms) \<in> set K \<and> fresh_for xs (list_names Ms)"
  by (auto simp: forgetting_def constraint_names_def list_all_iff list_names_def)

lemma updated_other: "a \<notin> set xs \<Longrightarrow> updated xs Ls \<sigma> a = \<sigma> a"
  by (auto simp: updated_def split: option.split dest!: map_of_SomeD set_zip_leftD)

lemma is_free_shift [simp]: "is_free (shift s a) = is_free a"
  by (cases a) simp_all

lemma instantiate_public: "is_free a \<Longrightarrow> instantiate bs Ls a = Name a"
  by (induction bs Ls a rule: instantiate.induct) (auto elim!: is_free.elims)

lemma normal_Lam: "halts C M \<Longrightarrow> normal C (Lam s M) = Lam s (normal C M)"
proof (induction rule: halts.induct)
  case (1 M)
  show ?case
  proof (cases "rewrite C M")
    case (Some N)
    then have "normal C M = normal C N" "normal C (Lam s M) = normal C (Lam s N)"
      by (simp_all add: normal_def normal_form_steps)
    with 1 rewrite_reduces(1)[OF Some] show ?thesis by simp
  qed (simp add: normal_stays)
qed

lemma trm_rename_App: "trm_rename f M = App h Ns \<longleftrightarrow> (\<exists>Ms. M = App h Ms \<and> Ns = map (trm_rename f) Ms)"
  by (cases M) auto

lemma satisfies_rename: "renaming p \<Longrightarrow> satisfies C t (map (trm_rename p) Ms) = satisfies C t Ms"
  by (cases "(C, t, Ms)" rule: satisfies.cases)
    (auto simp: reducts_rename trm_rename_App image_Int[OF renaming_inj, symmetric])

locale setting = unit_calculus +
  fixes ps :: "name list"
  assumes parameters_public: "set ps \<subseteq> public" and sorted: "well_sorted C" and converges: "ps \<noteq> [] \<Longrightarrow> convergent C"
begin

lemma meets_Name: "meets C ps [] Name"
  using parameters_public by (auto simp: meets_def instantiates_def)

lemma at_rename:
  assumes "renaming p"
  shows "\<forall>a \<in> trm_names M. \<tau> (p a) = trm_rename p (\<sigma> a)
      \<Longrightarrow> trm_at C ps \<tau> (trm_rename p M) = trm_rename p (trm_at C ps \<sigma> M)"
    "\<forall>a \<in> names P. \<tau> (p a) = trm_rename p (\<sigma> a) \<Longrightarrow> agent_at C ps \<tau> (rename p P) = rename p (agent_at C ps \<sigma> P)"
  using assms by (auto simp: trm_at_def agent_at_def rename_trm_subst rename_subst intro: trm_subst_cong subst_cong)

lemma at_cong:
  "\<forall>a \<in> trm_names M. \<tau> a = \<sigma> a \<Longrightarrow> trm_at C ps \<tau> M = trm_at C ps \<sigma> M"
  "\<forall>a \<in> names P. \<tau> a = \<sigma> a \<Longrightarrow> agent_at C ps \<tau> P = agent_at C ps \<sigma> P"
  by (auto simp: trm_at_def agent_at_def intro: trm_subst_cong subst_cong)

lemma composes: "ps \<noteq> [] \<Longrightarrow> composes C"
  by (simp add: converges convergent_composes)

end

locale one_instance = setting +
  fixes K :: "constraint list" and \<sigma> :: "name \<Rightarrow> trm"
  assumes meets: "meets C ps K \<sigma>"
begin

abbreviation "value_of \<equiv> trm_at C ps \<sigma>"
abbreviation "at \<equiv> agent_at C ps \<sigma>"

lemma others_stay: "a \<notin> set ps \<Longrightarrow> \<sigma> a = Name a"
  and parameter_normal: "rewrite C (\<sigma> a) = None"
  and parameter_public: "a \<in> set ps \<Longrightarrow> trm_names (\<sigma> a) \<subseteq> public"
  using meets by (auto simp: meets_def instantiates_def dest!: spec[of _ a] split: if_splits)

lemma local_stays: "\<not> is_free a \<Longrightarrow> \<sigma> a = Name a"
  using parameters_public by (blast intro: others_stay)

lemma instance_public: "is_free a \<Longrightarrow> trm_names (\<sigma> a) \<subseteq> public"
  by (cases "a \<in> set ps") (simp_all add: others_stay parameter_public)

lemma constraint: "(t, Ms) \<in> set K \<Longrightarrow> satisfies C t (map value_of Ms)"
  using meets by (auto simp: meets_def)

lemma lift_instance [simp]: "lift s \<sigma> = \<sigma>" and lifts_instance [simp]: "foldr lift ss \<sigma> = \<sigma>"
proof -
  have "trm_rename (shift s) (\<sigma> a) = \<sigma> (shift s a)" for s a
  proof (cases a)
    case (Free t i)
    with instance_public[of a] show ?thesis by (auto intro!: trm_rename_fixed elim!: is_free.elims dest!: subsetD)
  qed (simp add: local_stays)
  then show *: "lift s \<sigma> = \<sigma>" for s by (intro beneath_ext[of _ s]) (simp_all add: local_stays)
  show "foldr lift ss \<sigma> = \<sigma>" by (induction ss) (simp_all add: *)
qed

lemma value_of_Name [simp]: "value_of (Name a) = \<sigma> a"
  by (simp add: trm_at_def trm_subst_def normal_stays parameter_normal others_stay)

lemma value_of_App: "ps \<noteq> [] \<Longrightarrow> value_of (App h Ms) = normal C (App h (map value_of Ms))"
proof -
  assume ps: "ps \<noteq> []"
  with converges have C: "terminates C" "critical_pairs_join C" by (simp_all add: convergent_def)
  then interpret plain_rules C by unfold_locales (simp add: critical_pairs_join_def)
  from C ps have "reaches C (App h (map (replace \<sigma>) Ms)) (App h (map value_of Ms))"
    by (intro reaches_App)
      (simp add: list_all2_map1 list_all2_map2 list_all2_same trm_at_def trm_subst_def terminates_def halts_normal)
  from reaches_normal[OF C this] ps show ?thesis by (simp add: trm_at_def[of _ _ _ "App h Ms"] trm_subst_def)
qed

lemma value_of_Lam: "value_of (Lam s M) = Lam s (value_of M)"
  using converges by (simp add: trm_at_def trm_subst_def convergent_def terminates_def normal_Lam)

lemma value_of_normal: "ps \<noteq> [] \<Longrightarrow> rewrite C (value_of M) = None"
  by (simp add: trm_at_def trm_subst_def converges convergent_normal)

lemma value_of_literal: "fresh_for ps (trm_names M) \<Longrightarrow> rewrite C M = None \<Longrightarrow> value_of M = M"
proof -
  assume "fresh_for ps (trm_names M)" "rewrite C M = None"
  moreover from this(1) have "replace \<sigma> M = replace Name M" by (blast intro: replace_cong others_stay)
  ultimately show ?thesis by (simp add: trm_at_def trm_subst_def normal_stays)
qed

lemma at_simps [simp]:
  "at (Output M N P) = Output (value_of M) (value_of N) (at P)"
  "at (Inp M bs X P) = Inp (value_of M) bs (value_of X) (at P)"
  "at (Tau P) = Tau (at P)" "at (Case cs) = Case (map (\<lambda>(\<phi>, P). (value_of \<phi>, at P)) cs)" "at (New s P) = New s (at P)"
  "at (Par P Q) = Par (at P) (at Q)" "at (Bang P) = Bang (at P)" "at (Assertion \<Psi>) = Assertion (map value_of \<Psi>)"
  "at (Call A Ms) = Call A (map value_of Ms)"
  by (simp_all add: agent_at_def trm_at_def[abs_def])

lemma at_names: "trm_names (value_of M) \<subseteq> support \<sigma> (trm_names M)" "names (at P) \<subseteq> support \<sigma> (names P)"
  using trm_subst_names[of C \<sigma> M] subst_names[of C \<sigma> P]
  by (auto simp: support_def trm_at_def agent_at_def others_stay)

lemma support_local: "a \<in> support \<sigma> A \<Longrightarrow> \<not> is_free a \<Longrightarrow> a \<in> A"
proof -
  assume "a \<in> support \<sigma> A" "\<not> is_free a"
  moreover from this(1) obtain b where "b \<in> A" "a \<in> trm_names (\<sigma> b)" by (auto simp: support_def)
  ultimately show ?thesis using instance_public[of b] local_stays[of b] by (cases "is_free b") auto
qed

text \<open>A renaming of local names commutes with the instance.\<close>

lemma at_rename_locals:
  assumes "renaming p" "\<And>a. is_free a \<Longrightarrow> p a = a"
  shows "value_of (trm_rename p M) = trm_rename p (value_of M)" "at (rename p P) = rename p (at P)"
proof -
  have "\<sigma> (p a) = trm_rename p (\<sigma> a)" for a
  proof (cases "is_free a")
    case True
    with instance_public[of a] assms(2) show ?thesis by (simp add: trm_rename_fixed subset_iff)
  next
    case False
    with assms(2)[of "p a"] assms(1) have "\<not> is_free (p a)" by auto
    with False show ?thesis by (simp add: local_stays)
  qed
  with at_rename[OF assms(1)]
  show "value_of (trm_rename p M) = trm_rename p (value_of M)" "at (rename p P) = rename p (at P)" by simp_all
qed

lemma at_open: "\<not> is_free b \<Longrightarrow> shift (name_sort b) b \<notin> names P \<Longrightarrow> at (open_as b P) = open_as b (at P)"
proof -
  assume b: "\<not> is_free b" "shift (name_sort b) b \<notin> names P"
  from Res_open[OF b(2)] have "P = rename (bind b) (open_as b P)" by (simp add: Res_def del: binds.simps)
  also have "at \<dots> = rename (bind b) (at (open_as b P))"
    using b(1) by (intro at_rename_locals renaming_binds) (auto elim!: is_free.elims)
  finally show ?thesis by (simp del: binds.simps)
qed

lemma at_unfold: "unfold_call C A (map value_of Ms) = map_option at (unfold_call C A Ms)"
  by (cases "ps = []")
    (simp_all add: trm_at_def[abs_def] agent_at_def[abs_def] option.map_ident unfold_call_subst composes)

lemma at_instantiate:
  assumes "length bs = length Ls"
  shows "at (subst C (instantiate bs Ls) P) = subst C (instantiate bs (map value_of Ls)) (at P)"
    "value_of (trm_subst C (instantiate bs Ls) X) = trm_subst C (instantiate bs (map value_of Ls)) (value_of X)"
proof -
  let ?\<theta> = "instantiate bs (map value_of Ls)"
  have "trm_subst C \<sigma> (instantiate bs Ls a) = trm_subst C ?\<theta> (\<sigma> a)" if ps: "ps \<noteq> []" for a
  proof (cases "is_free a")
    case True
    with instance_public[of a] have "replace ?\<theta> (\<sigma> a) = replace Name (\<sigma> a)"
      by (intro replace_cong instantiate_public) auto
    with True show ?thesis by (simp add: trm_subst_def instantiate_public)
  next
    case False
    with assms have "?\<theta> a = value_of (instantiate bs Ls a)"
    proof (induction arbitrary: a rule: list_induct2)
      case (Cons b bs L Ls)
      then show ?case by (cases b; cases rule: beneath_cases[of a "fst b"]) simp_all
    qed (simp add: local_stays)
    with False ps value_of_normal show ?thesis by (simp add: local_stays trm_subst_def trm_at_def normal_stays)
  qed
  then show "at (subst C (instantiate bs Ls) P) = subst C ?\<theta> (at P)"
    "value_of (trm_subst C (instantiate bs Ls) X) = trm_subst C ?\<theta> (value_of X)"
    by (cases "ps = []"; simp add: trm_at_def[abs_def] agent_at_def subst_subst trm_subst_subst composes)+
qed

text \<open>Parameters that nothing speaks of can stand for anything.\<close>

lemma meets_updated:
  assumes "set xs \<subseteq> set ps" "\<forall>L \<in> set Ls. rewrite C L = None \<and> trm_names L \<subseteq> public"
  shows "meets C ps (forgetting xs K) (updated xs Ls \<sigma>)"
proof -
  have "instantiates C ps (updated xs Ls \<sigma>)" using assms
    by (auto simp: instantiates_def updated_def others_stay parameter_normal split: option.split
      dest!: map_of_SomeD dest: parameter_public set_zip_leftD set_zip_rightD)
  moreover have "satisfies C t (map (trm_at C ps (updated xs Ls \<sigma>)) Ms)" if "(t, Ms) \<in> set (forgetting xs K)" for t Ms
  proof -
    from that have "map (trm_at C ps (updated xs Ls \<sigma>)) Ms = map value_of Ms"
      by (auto simp: forgetting list_names_def intro!: at_cong updated_other)
    with that show ?thesis by (simp add: forgetting constraint del: map_eq_conv)
  qed
  ultimately show ?thesis by (auto simp: meets_def)
qed

end

end
