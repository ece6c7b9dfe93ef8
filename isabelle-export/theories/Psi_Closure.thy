(* Congruences: finitely many substitutions, or a few with parameters, cover all. *)

theory Psi_Closure
  imports Psi_Relations
begin

section \<open>The check\<close>

definition is_replaceable :: "calculus \<Rightarrow> name \<Rightarrow> bool" where
  "is_replaceable C a \<longleftrightarrow> map_of (substituted_by C) (name_sort a) \<noteq> None"

text \<open>Such a name is not among the terms that can replace it, so to stay is a case of its own.\<close>

definition may_stay :: "calculus \<Rightarrow> name \<Rightarrow> bool" where
  "may_stay C a \<longleftrightarrow> map_of (substituted_by C) (name_sort a) \<noteq> Some (name_sort a)"

definition closing_terms :: "calculus \<Rightarrow> name list \<Rightarrow> name \<Rightarrow> name list \<Rightarrow> trm list option" where
  "closing_terms C spare x known =
    map_option (\<lambda>Ms. if may_stay C x then Ms @ [Name x] else Ms) (admitted C spare (name_sort x, Anything) known)"

text \<open>Each choice of the names that stay.\<close>

primrec stayings :: "calculus \<Rightarrow> name list \<Rightarrow> name list list" where
  "stayings C [] = [[]]"
| "stayings C (x # xs) = (let others = stayings C xs in if may_stay C x then others @ map (Cons x) others else others)"

definition instance_position ::
  "calculus \<Rightarrow> constraint list \<Rightarrow> mode \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> (name \<times> trm) list \<Rightarrow> position" where
  "instance_position C K m P Q \<theta> =
    Position K m None (start C (subst C (assign \<theta>) P)) (start C (subst C (assign \<theta>) Q))"

text \<open>What is known of the parameters among \<open>ys\<close>, which replace \<open>xs\<close>.\<close>

definition parameter_sorts :: "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> constraint list" where
  "parameter_sorts C xs ys = concat (map (\<lambda>(x, y). case map_of (substituted_by C) (name_sort x) of
    None \<Rightarrow> [] | Some t \<Rightarrow> if y = x then [] else [(Fits t, [Name y])]) (zip xs ys))"

definition stand_in :: "name list \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> bool" where
  "stand_in ps staying xs ys \<longleftrightarrow> length ys = length xs \<and> distinct ys
    \<and> list_all (\<lambda>(x, y). if x \<in> set staying then y = x else y \<in> set ps) (zip xs ys)"

text \<open>The evidence is the relation, the names that can be substituted, in the order in which their
  substitutions are listed, and a hint for each substitution. With parameters, the names of a hint are
  one for each of those names: a parameter, or the name itself if it stays.\<close>

fun relates_instances ::
  "calculus \<Rightarrow> mode \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> table_of_pairs \<times> name list \<times> hint list \<Rightarrow> bool" where
  "relates_instances C m P Q (Relation ps spare T, xs, hints) \<longleftrightarrow> (let as = remdups (name_list P @ name_list Q) in
    list_all (\<lambda>a. is_free a \<and> a \<notin> set ps \<and> (a \<in> set xs) = is_replaceable C a) as \<and> list_all (\<lambda>x. x \<in> set as) xs
    \<and> subst C Name P = P \<and> subst C Name Q = Q
    \<and> (if ps = [] then (case choices (closing_terms C spare) xs (filter (may_stay C) as) of None \<Rightarrow> False
        | Some all \<Rightarrow> each_has_hint
            (\<lambda>Ls hint. shows_won C ps T None (snd hint) (instance_position C [] m P Q (zip xs Ls))) all hints)
       else each_has_hint (\<lambda>staying (ys, d). stand_in ps staying xs ys \<and> shows_won C ps T None d
         (instance_position C (parameter_sorts C xs ys) m P Q (zip xs (map Name ys)))) (stayings C xs) hints)
    \<and> is_relation C True (Relation ps spare T))"

section \<open>A sequence of substitutions acts as one\<close>

definition may_become :: "calculus \<Rightarrow> name \<Rightarrow> trm \<Rightarrow> bool" where
  "may_become C a M \<longleftrightarrow> substitutable C (name_sort a) M \<or> may_stay C a \<and> M = Name a"

lemma may_become_normal: "may_become C a M \<Longrightarrow> rewrite C M = None"
  by (auto simp: may_become_def substitutable_def is_term_def split: option.splits)

lemma irreplaceable_stays: "may_become C a M \<Longrightarrow> \<not> is_replaceable C a \<Longrightarrow> may_stay C a \<and> M = Name a"
  by (simp add: may_become_def is_replaceable_def substitutable_def)

lemma may_become_rename:
  "may_become C a M \<Longrightarrow> renaming p \<Longrightarrow> (may_stay C a \<Longrightarrow> p a = a) \<Longrightarrow> may_become C a (trm_rename p M)"
  by (auto simp: may_become_def)

lemma assign_zip_map: "assign (zip xs (map f xs)) a = (if a \<in> set xs then f a else Name a)"
  by (induction xs) auto

lemma filter_in_stayings: "\<forall>x \<in> set xs. stays x \<longrightarrow> may_stay C x \<Longrightarrow> filter stays xs \<in> set (stayings C xs)"
  by (induction xs) (auto simp: Let_def)

context
  fixes C :: calculus
  assumes sorted: "well_sorted C" and convergent: "convergent C"
begin

lemma may_become_itself: "may_become C a (Name a)"
  using substituted_by_refines[OF sorted]
  by (auto simp: may_become_def may_stay_def substitutable_def is_term_def fits_def)

lemma may_become_assign: "is_substitution C \<theta> \<Longrightarrow> may_become C a (assign \<theta> a)"
  using may_become_itself[of a]
  by (auto simp: assign_def is_substitution_def list_all_iff may_become_def split: option.split dest!: map_of_SomeD)

lemma may_become_subst:
  assumes M: "may_become C a M" and \<sigma>: "\<And>b. may_become C b (\<sigma> b)" shows "may_become C a (trm_subst C \<sigma> M)"
proof (cases "M = Name a")
  case True
  then show ?thesis using \<sigma> by (simp add: trm_subst_def normal_stays[OF may_become_normal[OF \<sigma>]])
next
  case False
  with M obtain t where t: "map_of (substituted_by C) (name_sort a) = Some t" "fits C M t"
    by (auto simp: may_become_def substitutable_def split: option.splits)
  have "fits C (\<sigma> b) (name_sort b)" if "b \<in> trm_names M" for b
    using \<sigma>[of b] fitting_names[OF sorted t(2) that] substitutable_fits[OF sorted]
    by (auto simp: may_become_def fits_def[of C "Name b"])
  then have "fits C (trm_subst C \<sigma> M) t"
    using convergent t(2) by (simp add: trm_subst_def convergent_def normal_fits replace_fits sorted)
  moreover have "rewrite C (trm_subst C \<sigma> M) = None" by (simp add: trm_subst_def convergent_normal convergent)
  ultimately show ?thesis by (auto simp: may_become_def substitutable_def t(1) is_term_def fits_def within_iff)
qed

lemma substs_as_one:
  "list_all (is_substitution C) \<sigma>s
    \<Longrightarrow> \<exists>\<tau>. (\<forall>a. may_become C a (\<tau> a)) \<and> (\<forall>P. substs C \<sigma>s (subst C Name P) = subst C \<tau> P)"
proof (induction \<sigma>s rule: rev_induct)
  case Nil
  then show ?case using may_become_itself by (auto simp: substs_def)
next
  case (snoc \<theta> \<sigma>s)
  then obtain \<tau> where "\<forall>a. may_become C a (\<tau> a)" "\<forall>P. substs C \<sigma>s (subst C Name P) = subst C \<tau> P" by auto
  then show ?case
    using snoc.prems by (intro exI[of _ "\<lambda>a. trm_subst C (assign \<theta>) (\<tau> a)"])
      (simp add: may_become_subst may_become_assign substs_def subst_subst convergent_composes convergent)
qed

lemma closing_terms:
  assumes "may_become C x M" "is_free x" "closing_terms C spare x known = Some Ms" "set known \<subseteq> public"
  shows "is_listed known M Ms"
proof (cases "substitutable C (name_sort x) M")
  case True
  obtain Ns where Ns: "admitted C spare (name_sort x, Anything) known = Some Ns" "set Ns \<subseteq> set Ms"
    using assms(3) by (fastforce simp: closing_terms_def)
  have "is_listed known M Ns" using True by (intro admitted[OF sorted _ Ns(1) assms(4)]) (simp add: admits_def)
  then show ?thesis using Ns(2) by (rule is_listed_mono)
next
  case False
  then show ?thesis using assms by (auto simp: may_become_def closing_terms_def intro!: is_listed_itself)
qed

end

section \<open>Soundness\<close>

locale closure_check =
  fixes C :: calculus and ps spare :: "name list" and T :: rows and P Q :: agent and xs :: "name list"
  assumes relation: "is_relation C True (Relation ps spare T)" and convergent: "convergent C"
    and literal: "names P \<union> names Q \<subseteq> public - set ps"
    and variables: "set xs = {a \<in> names P \<union> names Q. is_replaceable C a}"
begin

sublocale setting C ps
  using relation convergent by unfold_locales (auto simp: list_all_iff)

text \<open>An instance that is won covers each substitution that it is a permutation of.\<close>

lemma instance_matched:
  assumes won: "shows_won C ps T None d (instance_position C K m P Q \<theta>)" and meets: "meets C ps K \<sigma>"
    and public: "\<And>a. a \<in> names P \<union> names Q \<Longrightarrow> trm_names (assign \<theta> a) \<subseteq> public" and p: "permutes_outside F p"
    and agree: "\<And>a. a \<in> names P \<union> names Q \<Longrightarrow> trm_at C ps \<sigma> (assign \<theta> a) = trm_rename p (\<tau> a)"
  shows "matched C m (subst C \<tau> P) (subst C \<tau> Q)"
proof -
  have "names (subst C (assign \<theta>) P) \<union> names (subst C (assign \<theta>) Q) \<subseteq> public"
    using subst_names[of C "assign \<theta>" P] subst_names[of C "assign \<theta>" Q] public by blast
  then have "matched C m (agent_at C ps \<sigma> (subst C (assign \<theta>) P)) (agent_at C ps \<sigma> (subst C (assign \<theta>) Q))"
    using relation_sound[OF relation convergent won[unfolded instance_position_def] _ meets] by blast
  moreover have "agent_at C ps \<sigma> (subst C (assign \<theta>) R) = rename p (subst C \<tau> R)" if "R \<in> {P, Q}" for R
  proof -
    have "agent_at C ps \<sigma> (subst C (assign \<theta>) R) = subst C (\<lambda>a. trm_at C ps \<sigma> (assign \<theta> a)) R"
      by (simp add: agent_at_def trm_at_def subst_subst convergent_composes convergent)
    also have "\<dots> = subst C (\<lambda>a. trm_rename p (\<tau> a)) R" using that by (auto intro!: subst_cong agree)
    finally show ?thesis by (simp add: rename_subst permutes_renaming[OF p])
  qed
  ultimately have "matched C m (rename p (subst C \<tau> P)) (rename p (subst C \<tau> Q))" by simp
  moreover obtain q where q: "permutes_outside F q" "\<And>a. q (p a) = a" by (rule permutes_inverse[OF p]) simp
  ultimately have "matched C m (rename q (rename p (subst C \<tau> P))) (rename q (rename p (subst C \<tau> Q)))"
    by (intro matched_permute[OF q(1)])
  then show ?thesis by (simp add: q(2))
qed

lemma by_enumeration:
  assumes "ps = []" and \<tau>: "\<And>a. may_become C a (\<tau> a)"
    and all: "choices (closing_terms C spare) xs known = Some all"
    and known: "set known = {a \<in> names P \<union> names Q. may_stay C a}"
    and won: "\<forall>Ls \<in> set all. \<exists>d. shows_won C ps T None d (instance_position C [] m P Q (zip xs Ls))"
  shows "matched C m (subst C \<tau> P) (subst C \<tau> Q)"
proof -
  have "\<exists>p. permutes_outside (set known) p \<and> map (trm_rename p) (map \<tau> xs) \<in> set all
    \<and> p ` list_names (map \<tau> xs) \<subseteq> public"
  proof (rule choices[OF _ _ _ all, where \<Phi> = "\<lambda>x M. x \<in> set xs \<and> may_become C x M" and F = "set known"], goal_cases)
    case (1 x M known Ms)
    then show ?case using closing_terms[OF sorted convergent, of x M] literal variables by blast
  next
    case (2 x M p)
    then show ?case using known variables by (auto intro!: may_become_rename simp: permutes_outside_def)
  qed (use \<tau> known literal in \<open>auto simp: list_all2_map2 list_all2_same\<close>)
  then obtain p where p: "permutes_outside (set known) p" "map (\<lambda>a. trm_rename p (\<tau> a)) xs \<in> set all"
    "\<forall>x \<in> set xs. p ` trm_names (\<tau> x) \<subseteq> public"
    by (fastforce simp: comp_def list_names_def)
  let ?\<theta> = "zip xs (map (\<lambda>a. trm_rename p (\<tau> a)) xs)"
  obtain d where "shows_won C ps T None d (instance_position C [] m P Q ?\<theta>)" using won p(2) by blast
  then show ?thesis
  proof (rule instance_matched[OF _ meets_Name _ p(1)])
    fix a assume a: "a \<in> names P \<union> names Q"
    then show "trm_names (assign ?\<theta> a) \<subseteq> public" using p(3) literal by (auto simp: assign_zip_map)
    show "trm_at C ps Name (assign ?\<theta> a) = trm_rename p (\<tau> a)"
      using a irreplaceable_stays[OF \<tau>, of a] permutes_fixes(3)[OF p(1), of a] known variables
      by (auto simp: assign_zip_map trm_at_def \<open>ps = []\<close>)
  qed
qed

text \<open>Each parameter of \<open>ys\<close> stands for the term that its variable becomes.\<close>

lemma by_parameters:
  assumes "ps \<noteq> []" and \<tau>: "\<And>a. may_become C a (\<tau> a)"
    and ys: "stand_in ps (filter (\<lambda>x. \<not> substitutable C (name_sort x) (\<tau> x)) xs) xs ys"
    and won: "shows_won C ps T None d (instance_position C (parameter_sorts C xs ys) m P Q (zip xs (map Name ys)))"
  shows "matched C m (subst C \<tau> P) (subst C \<tau> Q)"
proof -
  obtain p where p: "permutes_outside (names P \<union> names Q) p" "p ` list_names (map \<tau> xs) \<subseteq> public"
    by (rule permute_to_public[of "list_names (map \<tau> xs)" "names P \<union> names Q"]) (use literal in auto)
  note renaming = permutes_renaming[OF p(1)]
  define \<sigma> where "\<sigma> = assign (zip ys (map (\<lambda>x. trm_rename p (\<tau> x)) xs))"
  have length: "length ys = length xs" and "distinct ys" using ys by (simp_all add: stand_in_def)
  have pair: "x \<in> set xs \<and> \<sigma> y = trm_rename p (\<tau> x)
      \<and> (if substitutable C (name_sort x) (\<tau> x) then y \<in> set ps else y = x \<and> \<tau> x = Name x)"
    if xy: "(x, y) \<in> set (zip xs ys)" for x y
  proof -
    have "\<sigma> y = trm_rename p (\<tau> x)"
      using xy length \<open>distinct ys\<close> by (auto simp: \<sigma>_def assign_def set_zip map_of_zip_nth)
    then show ?thesis
      using ys xy \<tau>[of x] set_zip_leftD[OF xy] by (auto simp: stand_in_def list_all_iff may_become_def)
  qed
  have public: "x \<in> set xs \<Longrightarrow> x \<in> public - set ps \<and> p x = x" for x
    using literal variables permutes_fixes(3)[OF p(1)] by blast
  have other: "y \<notin> set ys \<Longrightarrow> \<sigma> y = Name y" for y by (simp add: \<sigma>_def assign_def length map_of_zip_is_None[THEN iffD2])
  have "if y \<in> set ps then rewrite C (\<sigma> y) = None \<and> trm_names (\<sigma> y) \<subseteq> public else \<sigma> y = Name y" for y
  proof (cases "y \<in> set ys")
    case True
    with length obtain x where "(x, y) \<in> set (zip xs ys)" by (metis in_set_impl_in_set_zip2)
    from pair[OF this] show ?thesis
      using public[of x] p(2) may_become_normal[OF \<tau>]
      by (auto simp: rewrite_rename renaming list_names_def split: if_splits)
  qed (use other parameters_public in auto)
  then have instantiates: "instantiates C ps \<sigma>" by (simp only: instantiates_def) blast
  then have at: "trm_at C ps \<sigma> (Name y) = \<sigma> y" for y
    by (intro one_instance.value_of_Name[where K = "[]"]) (unfold_locales, simp add: meets_def)
  have "fits C (\<sigma> y) t" if "(x, y) \<in> set (zip xs ys)" "y \<noteq> x" "map_of (substituted_by C) (name_sort x) = Some t"
    for x y t
    using pair[OF that(1)] that(2, 3) by (simp add: substitutable_def renaming split: if_splits)
  then have meets: "meets C ps (parameter_sorts C xs ys) \<sigma>"
    using instantiates by (auto simp: meets_def parameter_sorts_def at split: option.splits if_splits)
  show ?thesis
  proof (rule instance_matched[OF won meets _ p(1)])
    fix a assume a: "a \<in> names P \<union> names Q"
    have "\<exists>y. assign (zip xs (map Name ys)) a = Name y \<and> is_free y \<and> \<sigma> y = trm_rename p (\<tau> a)"
    proof (cases "map_of (zip xs ys) a")
      case None
      then have "\<tau> a = Name a" using irreplaceable_stays[OF \<tau>, of a] variables a length by auto
      moreover have "a \<notin> set ps" "is_free a" using a literal by auto
      moreover from this have "\<sigma> a = Name a" using instantiates unfolding instantiates_def by metis
      ultimately show ?thesis
        using None permutes_fixes(3)[OF p(1) a] by (simp add: assign_def zip_map2 map_of_map del: map_of_zip_is_None)
    next
      case (Some y)
      then show ?thesis
        using pair[OF map_of_SomeD[OF Some]] public[of a] parameters_public
        by (auto simp: assign_def zip_map2 map_of_map split: if_splits)
    qed
    then show "trm_names (assign (zip xs (map Name ys)) a) \<subseteq> public"
      "trm_at C ps \<sigma> (assign (zip xs (map Name ys)) a) = trm_rename p (\<tau> a)"
      by (auto simp: at)
  qed
qed

end

lemma relates_instances:
  assumes convergent: "convergent C" and checked: "relates_instances C m P Q E"
    and \<sigma>s: "list_all (is_substitution C) \<sigma>s"
  shows "unit_calculus C \<and> matched C m (substs C \<sigma>s P) (substs C \<sigma>s Q)"
proof -
  obtain ps spare T xs hints where E: "E = (Relation ps spare T, xs, hints)"
    by (metis prod_cases3 table_of_pairs.exhaust)
  note checked = checked[unfolded E relates_instances.simps Let_def]
  interpret closure_check C ps spare T P Q xs
    by unfold_locales (use checked convergent in \<open>auto simp: list_all_iff simp del: is_relation.simps\<close>)
  obtain \<tau> where \<tau>: "\<And>a. may_become C a (\<tau> a)" and one: "\<And>R. substs C \<sigma>s (subst C Name R) = subst C \<tau> R"
    using substs_as_one[OF sorted convergent \<sigma>s] by blast
  have "matched C m (subst C \<tau> P) (subst C \<tau> Q)"
  proof (cases "ps = []")
    case True
    let ?known = "filter (may_stay C) (remdups (name_list P @ name_list Q))"
    from True checked obtain all where all: "choices (closing_terms C spare) xs ?known = Some all"
      and hints: "each_has_hint (\<lambda>Ls hint. shows_won C ps T None (snd hint) (instance_position C [] m P Q (zip xs Ls)))
        all hints"
      by (auto split: option.splits)
    show ?thesis by (rule by_enumeration[OF True \<tau> all]) (use each_has_hint[OF hints] in auto)
  next
    case False
    have staying: "filter (\<lambda>x. \<not> substitutable C (name_sort x) (\<tau> x)) xs \<in> set (stayings C xs)"
      using \<tau> by (auto intro!: filter_in_stayings simp: may_become_def)
    from False checked have "each_has_hint (\<lambda>staying (ys, d). stand_in ps staying xs ys \<and> shows_won C ps T None d
      (instance_position C (parameter_sorts C xs ys) m P Q (zip xs (map Name ys)))) (stayings C xs) hints"
      by simp
    from each_has_hint[OF this staying] show ?thesis using by_parameters[OF False \<tau>] by blast
  qed
  then show ?thesis using one[of P] one[of Q] checked unit_calculus_axioms by simp
qed

theorem strongly_congruent_by_relation:
  "convergent C \<Longrightarrow> \<exists>E. relates_instances C Strongly P Q E \<Longrightarrow> strongly_congruent C [] P Q"
  unfolding strongly_congruent_def using relates_instances unit_calculus.bisimilar_iff by blast

theorem weakly_congruent_by_relation:
  "convergent C \<Longrightarrow> \<exists>E. relates_instances C Rooted P Q E \<Longrightarrow> weakly_congruent C [] P Q"
  unfolding weakly_congruent_def using relates_instances unit_calculus.weakly_tau_bisimilar_iff by blast

end
