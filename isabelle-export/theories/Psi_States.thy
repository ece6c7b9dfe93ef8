(* A state is a list of components. Its names of the form "Bound s i" are local: all are restricted. *)

theory Psi_States
  imports Psi_Contexts Psi_Guardedness Psi_Rewriting
begin

type_synonym state = "agent list"

abbreviation public :: "name set" where "public \<equiv> Collect is_free"

primrec Pars :: "state \<Rightarrow> agent" where
  "Pars [] = Stop"
| "Pars (P # S) = Par P (Pars S)"

text \<open>The local names in a list, in order of first occurrence.\<close>

primrec locals :: "name list \<Rightarrow> name list" where
  "locals [] = []"
| "locals (a # as) = (if is_free a then locals as else a # removeAll a (locals as))"

definition hidden :: "agent \<Rightarrow> agent" where
  "hidden P = Ress (locals (name_list P)) P"

definition state_names :: "state \<Rightarrow> name list" where
  "state_names S = foldr List.union (map name_list S) []"

text \<open>The same components, in any order.\<close>

primrec same_parts :: "state \<Rightarrow> state \<Rightarrow> bool" where
  "same_parts [] T \<longleftrightarrow> T = []"
| "same_parts (P # S) T \<longleftrightarrow> P \<in> set T \<and> same_parts S (remove1 P T)"

text \<open>The first pair is exchanged first.\<close>

type_synonym swaps = "(name \<times> name) list"

fun swapping :: "swaps \<Rightarrow> name \<Rightarrow> name" where
  "swapping [] c = c"
| "swapping ((a, b) # others) c = swapping others (swap a b c)"

definition permuted :: "swaps \<Rightarrow> agent \<Rightarrow> agent" where
  "permuted swaps P = rename (swapping swaps) P"

definition keeps_sorts :: "swaps \<Rightarrow> bool" where
  "keeps_sorts swaps \<longleftrightarrow> list_all (\<lambda>(a, b). name_sort a = name_sort b) swaps"

text \<open>The public names, and the local ones with a number below \<open>n\<close>.\<close>

fun taken :: "nat \<Rightarrow> name \<Rightarrow> bool" where
  "taken n (Free s i) \<longleftrightarrow> True"
| "taken n (Bound s i) \<longleftrightarrow> i < n"

fun number_after :: "name \<Rightarrow> nat" where
  "number_after (Free s i) = 0"
| "number_after (Bound s i) = Suc i"

definition ceiling_of :: "agent \<Rightarrow> nat" where
  "ceiling_of P = foldr max (map number_after (name_list P)) 0"

definition next_local :: "state \<Rightarrow> nat" where
  "next_local S = foldr max (map ceiling_of S) 0"

lemma names_Pars [simp]: "names (Pars S) = (\<Union>P \<in> set S. names P)"
  by (induction S) auto

lemma set_state_names [simp]: "set (state_names S) = (\<Union>P \<in> set S. names P)"
  by (induction S) (auto simp: state_names_def)

lemma locals [simp]: "set (locals as) = set as - public" "distinct (locals as)"
  by (induction as) (auto simp: distinct_removeAll)

lemma names_hidden [simp]: "names (hidden P) = names P \<inter> public"
  by (auto simp: hidden_def)

lemma rename_Pars: "rename f (Pars S) = Pars (map (rename f) S)"
  by (induction S) auto

lemma next_local: "a \<in> names (Pars S) \<Longrightarrow> taken (next_local S) a"
proof -
  have below: "n \<in> set ns \<Longrightarrow> n \<le> foldr max ns 0" for n :: nat and ns by (induction ns) auto
  assume "a \<in> names (Pars S)"
  then obtain P where "P \<in> set S" "a \<in> names P" by auto
  then have "number_after a \<le> ceiling_of P" "ceiling_of P \<le> next_local S"
    by (simp add: ceiling_of_def below, simp add: next_local_def below)
  then show ?thesis by (cases a) auto
qed

lemma swapping_permutes:
  "keeps_sorts swaps \<Longrightarrow> fresh_for (map fst swaps @ map snd swaps) F \<Longrightarrow> permutes_outside F (swapping swaps)"
proof (induction swaps)
  case Nil
  have "swapping [] = (\<lambda>a. a)" by auto
  then show ?case by (simp add: permutes_id)
next
  case (Cons pair swaps)
  obtain a b where [simp]: "pair = (a, b)" by fastforce
  from Cons have "permutes_outside F (swapping swaps)" "permutes_outside F (swap a b)"
    by (auto simp: keeps_sorts_def intro!: permutes_swap)
  from permutes_comp[OF this, of F] show ?case by (simp add: swapping.simps(2)[abs_def])
qed

lemma swapping_other: "c \<notin> set as \<Longrightarrow> c \<notin> set bs \<Longrightarrow> swapping (zip as bs) c = c"
proof (induction as arbitrary: bs)
  case (Cons a as)
  then show ?case by (cases bs) (auto simp: swap_def)
qed simp

lemma swapping_zip:
  assumes "distinct (as @ bs)" "length as = length bs"
  shows "map (swapping (zip as bs)) as = bs" "map (swapping (zip as bs)) bs = as"
proof -
  from assms(2,1) have "map (swapping (zip as bs)) as = bs \<and> map (swapping (zip as bs)) bs = as"
  proof (induction rule: list_induct2)
    case (Cons a as b bs)
    then have "swapping (zip as bs) a = a" "swapping (zip as bs) b = b" by (auto intro!: swapping_other)
    moreover have "swap a b a = b" "swap a b b = a" by (simp_all add: swap_def)
    moreover from Cons.prems have "swap a b c = c" if "c \<in> set as \<or> c \<in> set bs" for c
      using that by (auto simp: swap_def)
    ultimately show ?case using Cons by (simp cong: map_cong)
  qed simp
  then show "map (swapping (zip as bs)) as = bs" "map (swapping (zip as bs)) bs = as" by simp_all
qed

lemma Pars_append: "rearranges (Pars (S @ T)) (Par (Pars S) (Pars T))"
proof (induction S)
  case Nil
  show ?case using rearranges.Trans[OF Par_Stop Par_Commute] by simp
next
  case (Cons P S)
  from rearranges.Trans[OF rearranges_Par[OF rearranges.Refl this] rearranges.Par_Assoc] show ?case by simp
qed

lemma Pars_remove1: "P \<in> set S \<Longrightarrow> rearranges (Par (f P) (Pars (map f (remove1 P S)))) (Pars (map f S))"
proof (induction S)
  case (Cons Q S)
  let ?others = "Pars (map f (remove1 P S))"
  have "rearranges (Par (f P) (Par (f Q) ?others)) (Par (Par (f P) (f Q)) ?others)" by (rule rearranges.Par_Assoc)
  also have "rearranges \<dots> (Par (Par (f Q) (f P)) ?others)" by (intro rearranges.CPar rearranges.Par_Commute)
  also have "rearranges \<dots> (Par (f Q) (Par (f P) ?others))" by (rule rearranges.Sym, rule rearranges.Par_Assoc)
  finally show ?case
    using Cons by (cases "P = Q") (auto elim!: rearranges.Trans intro: rearranges_Par[OF rearranges.Refl])
qed simp

lemma same_parts: "same_parts S T \<Longrightarrow> rearranges (Pars (map f S)) (Pars (map f T))"
proof (induction S arbitrary: T)
  case (Cons P S)
  then have "rearranges (Pars (map f (P # S))) (Par (f P) (Pars (map f (remove1 P T))))" by (simp add: rearranges_Par)
  also from Cons.prems have "rearranges \<dots> (Pars (map f T))" by (simp add: Pars_remove1)
  finally show ?case .
qed simp

lemma hidden_public: "names P \<subseteq> public \<Longrightarrow> hidden P = P"
proof -
  assume "names P \<subseteq> public"
  then have "set (locals (name_list P)) = {}" unfolding locals by simp
  then show ?thesis unfolding hidden_def set_empty by simp
qed

lemma Ress_used: "rearranges (Ress as P) (Ress (remdups (filter (\<lambda>a. a \<in> names P) as)) P)"
proof (induction as)
  case (Cons a as)
  then show ?case using rearranges.Trans[OF Res_unused[of a "Ress as P"]] by (auto intro: rearranges.CRes)
qed simp

text \<open>Any list of local names will do, if it has all that occur.\<close>

lemma hidden_Ress: "fresh_for as public \<Longrightarrow> names P \<subseteq> public \<union> set as \<Longrightarrow> rearranges (Ress as P) (hidden P)"
  unfolding hidden_def by (rule rearranges.Trans[OF Ress_used Ress_reorder]) auto

lemma hidden_rearranges: "rearranges P Q \<Longrightarrow> rearranges (hidden P) (hidden Q)"
proof -
  assume PQ: "rearranges P Q"
  then have "rearranges (hidden P) (Ress (locals (name_list P)) Q)" unfolding hidden_def by (rule rearranges_Ress)
  also have "rearranges \<dots> (hidden Q)" using rearranges_names[OF PQ] by (intro hidden_Ress) auto
  finally show ?thesis .
qed

lemma outside_up: "outside s (map (up s f) as) = map f (outside s as)"
proof -
  have "outside s (shift s a # as) = a # outside s as" for a as
    by (cases a; cases "(s, a # as)" rule: outside.cases) auto
  note [simp] = this
  show ?thesis
  proof (induction as)
    case (Cons a as)
    then show ?case by (cases rule: beneath_cases[of a s]) simp_all
  qed simp
qed

lemma trm_list_rename: "trm_list (trm_rename f M) = map f (trm_list M)"
  by (induction M arbitrary: f) (simp_all add: outside_up map_concat cong: map_cong)

lemma name_list_rename: "renaming f \<Longrightarrow> name_list (rename f P) = map f (name_list P)"
proof -
  have union: "map f (List.union as bs) = List.union (map f as) (map f bs)" if "renaming f" for f as bs
    using that by (induction as arbitrary: bs) (simp_all add: List.union_def List.insert_def)
  have outsides: "map f (fold outside ss as) = fold outside ss (map (foldr up ss f) as)" for f ss as
    by (induction ss arbitrary: as) (simp_all add: outside_up)
  show "renaming f \<Longrightarrow> ?thesis"
    by (induction P arbitrary: f rule: agent_induct)
      (auto simp: union outsides outside_up trm_list_rename map_concat intro!: arg_cong[of _ _ concat])
qed

lemma rename_hidden: "renaming p \<Longrightarrow> (\<And>a. is_free (p a) = is_free a) \<Longrightarrow> rename p (hidden P) = hidden (rename p P)"
proof -
  assume p: "renaming p" "\<And>a. is_free (p a) = is_free a"
  then have "locals (map p as) = map p (locals as)" for as
    by (induction as) (simp_all add: map_removeAll_inj renaming_inj)
  with p show ?thesis by (simp add: hidden_def name_list_rename)
qed

lemma fresh_public:
  assumes "finite A" obtains b where "name_sort b = s" "is_free b" "b \<notin> A"
proof -
  from assms have "finite (Free s -` A)" by (simp add: finite_vimageI inj_def)
  then obtain i where "Free s i \<notin> A" using ex_new_if_finite[OF infinite_UNIV_nat] by blast
  then show ?thesis by (intro that[of "Free s i"]) simp_all
qed

lemma permute_to_fresh_public:
  assumes "finite A" "finite G" "finite (F \<inter> public)" "A \<inter> F = {}"
  shows "\<exists>p. permutes_outside F p \<and> p ` A \<subseteq> public - G"
  using assms(1,4)
proof induction
  case (insert x A)
  then obtain p where p: "permutes_outside F p" "p ` A \<subseteq> public - G" by auto
  obtain c where c: "name_sort c = name_sort (p x)" "is_free c" "c \<notin> F \<inter> public \<union> G \<union> p ` A"
    using fresh_public[of "F \<inter> public \<union> G \<union> p ` A"] assms insert by blast
  have "permutes_outside F (\<lambda>a. swap (p x) c (p a))"
    using c insert.prems permutes_fixes(4)[OF p(1)] by (intro permutes_comp[OF permutes_swap[of _ _ F] p(1)]) auto
  moreover have "(\<lambda>a. swap (p x) c (p a)) ` insert x A \<subseteq> public - G" using p(2) c by (auto simp: swap_def)
  ultimately show ?case by blast
qed (use permutes_id in blast)

text \<open>A permutation that fixes \<open>F\<close>, and makes the names of \<open>A\<close> public.\<close>

lemma permute_to_public:
  assumes "finite A" "finite F" "F \<subseteq> public" obtains p where "permutes_outside F p" "p ` A \<subseteq> public"
proof -
  obtain p where p: "permutes_outside F p" "p ` (A - F) \<subseteq> public"
    using permute_to_fresh_public[of "A - F" "{}" F] assms by auto
  with assms(3) permutes_fixes(3)[OF p(1)] have "p a \<in> public" if "a \<in> A" for a using that by (cases "a \<in> F") auto
  with p(1) that show ?thesis by blast
qed

text \<open>A permutation that keeps local names local, and takes public names away from \<open>G\<close>.\<close>

lemma permute_public_away:
  assumes "finite F" "finite G" "set as \<subseteq> public" "fresh_for as F"
  obtains p where "permutes_outside (F \<union> - public) p" "\<forall>a \<in> set as. p a \<notin> G"
proof -
  from assms have "finite ((F \<union> - public) \<inter> public)" "set as \<inter> (F \<union> - public) = {}" by (auto simp: Int_Un_distrib2)
  from permute_to_fresh_public[OF finite_set assms(2) this] that show ?thesis by blast
qed

context unit_calculus
begin

abbreviation equivalent :: "agent \<Rightarrow> agent \<Rightarrow> bool" (infix "\<sim>" 50) where
  "P \<sim> Q \<equiv> strongly_matched C P Q"

lemma matched_in_context: "P \<sim> Q \<Longrightarrow> in_context C X m P Q"
  by (rule in_context.Between[OF _ in_context.Same matched_refl])

lemma in_no_context: "in_context C (\<lambda>_ _ _. False) Strongly P Q \<Longrightarrow> P \<sim> Q"
  by (erule matched_up_to_context) (simp_all add: equivariant_def)

lemma matched_Par: "P \<sim> P' \<Longrightarrow> Q \<sim> Q' \<Longrightarrow> Par P Q \<sim> Par P' Q'"
  by (rule in_no_context, rule in_context.Beside) (simp_all add: matched_in_context)

lemma matched_Ress: "P \<sim> Q \<Longrightarrow> Ress as P \<sim> Ress as Q"
  by (rule in_no_context, rule in_context_Ress) (rule matched_in_context)

lemma matched_permute: "permutes_outside F p \<Longrightarrow> matched C m P Q \<Longrightarrow> matched C m (rename p P) (rename p Q)"
  using equivariant_matched unfolding equivariant_def by blast

end

end
