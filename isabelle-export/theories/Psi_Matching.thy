(* MATCH, computed: finitely many candidates are found for each variable, and then tried. *)

theory Psi_Matching
  imports Psi_Composition
begin

declare [[simproc del: list_to_set_comprehension]]

section \<open>Names, as lists\<close>

fun outside :: "sort \<Rightarrow> name list \<Rightarrow> name list" where
  "outside s [] = []"
| "outside s (Free t i # as) = Free t i # outside s as"
| "outside s (Bound t 0 # as) = (if t = s then outside s as else Bound t 0 # outside s as)"
| "outside s (Bound t (Suc i) # as) = Bound t (if t = s then i else Suc i) # outside s as"

lemma set_outside [simp]: "set (outside s as) = shift s -` set as"
proof -
  have "a \<in> set (outside s as) \<longleftrightarrow> shift s a \<in> set as" for a
  proof (induction s as rule: outside.induct)
    case (4 s t i as)
    have "a = Bound t (if t = s then i else Suc i) \<longleftrightarrow> shift s a = Bound t (Suc i)" by (cases a) auto
    with 4 show ?case by (simp only: outside.simps list.set insert_iff)
  qed (cases a; auto)+
  then show ?thesis by auto
qed

primrec trm_list :: "trm \<Rightarrow> name list" where
  "trm_list (Name a) = [a]"
| "trm_list (App h Ms) = concat (map trm_list Ms)"
| "trm_list (Lam s M) = outside s (trm_list M)"

lemma set_trm_list [simp]: "set (trm_list M) = trm_names M"
  by (induction M) auto

fun name_list :: "agent \<Rightarrow> name list" where
  "name_list (Output M N P) = List.union (trm_list M @ trm_list N) (name_list P)"
| "name_list (Inp M bs X P) = List.union (trm_list M) (fold outside (map fst bs) (trm_list X @ name_list P))"
| "name_list (Tau P) = name_list P"
| "name_list (Case cs) = concat (map (\<lambda>(\<phi>, P). trm_list \<phi> @ name_list P) cs)"
| "name_list (New s P) = outside s (name_list P)"
| "name_list (Par P Q) = name_list P @ name_list Q"
| "name_list (Bang P) = name_list P"
| "name_list (Assertion \<Psi>) = concat (map trm_list \<Psi>)"
| "name_list (Call A Ms) = concat (map trm_list Ms)"

lemma set_name_list [simp]: "set (name_list P) = names P"
proof -
  have [simp]: "set (fold outside ss as) = foldr shift ss -` set as" for ss as by (induction ss arbitrary: as) auto
  show ?thesis
  proof (induction P rule: agent_induct)
    case (Case cs)
    then show ?case by (simp add: split_def) (metis (no_types, lifting) SUP_cong prod.collapse)
  qed (auto simp: list_names_def)
qed

section \<open>The results of evaluating lambda terms\<close>

primrec action_list :: "action \<Rightarrow> name list" where
  "action_list Silent = []"
| "action_list (Receive M N) = trm_list M @ trm_list N"
| "action_list (Send M as N) = trm_list M @ as @ trm_list N"

lemma set_action_list [simp]: "set (action_list \<alpha>) = action_names \<alpha>"
  by (cases \<alpha>) auto

text \<open>The terms with all that they reduce to, if those are finitely many.\<close>

partial_function (option) all_reducts :: "trm list \<Rightarrow> trm list option" where
  "all_reducts Ms = (case filter (\<lambda>N. N \<notin> set Ms) (concat (map reducts Ms)) of
    [] \<Rightarrow> Some Ms | N # _ \<Rightarrow> all_reducts (N # Ms))"

lemma all_reducts:
  assumes "all_reducts Ms = Some Ns"
  shows "set Ms \<subseteq> set Ns \<and> (\<forall>N \<in> set Ns. set (reducts N) \<subseteq> set Ns
    \<and> (\<exists>M \<in> set Ms. (\<lambda>M N. N \<in> set (reducts M))\<^sup>*\<^sup>* M N))"
  using assms
proof (rule all_reducts.raw_induct[rotated], goal_cases)
  case (1 recur Ms Ns)
  show ?case
  proof (cases "filter (\<lambda>N. N \<notin> set Ms) (concat (map reducts Ms))")
    case Nil
    with 1(2) show ?thesis by (auto simp: filter_empty_conv simp del: filter_concat)
  next
    case (Cons N rest)
    then have "N \<in> set (filter (\<lambda>N. N \<notin> set Ms) (concat (map reducts Ms)))" by simp
    then obtain M where M: "M \<in> set Ms" "N \<in> set (reducts M)" by auto
    from 1(2) have "recur (N # Ms) = Some Ns" unfolding Cons by simp
    from 1(1)[OF this] M show ?thesis by simp (metis (no_types, lifting) converse_rtranclp_into_rtranclp)
  qed
qed

text \<open>The results of \<open>f M\<close>, if \<open>f\<close> keeps the reducts of each term on the way.\<close>

lemma evaluates_listed:
  assumes all: "all_reducts [M] = Some Ns" and keeps: "\<forall>N \<in> set Ns. reducts (f N) = map f (reducts N)"
  shows "evaluates (f M) V \<longleftrightarrow> V \<in> f ` set (filter (\<lambda>N. reducts N = []) Ns)"
proof
  note listed = all_reducts[OF all]
  have "L \<in> f ` set Ns \<Longrightarrow> V \<in> f ` set (filter (\<lambda>N. reducts N = []) Ns)" if "evaluates L V" for L
    using that by induction (use keeps listed in fastforce)+
  with listed show "evaluates (f M) V \<Longrightarrow> V \<in> f ` set (filter (\<lambda>N. reducts N = []) Ns)" by simp
  assume "V \<in> f ` set (filter (\<lambda>N. reducts N = []) Ns)"
  then obtain N where N: "V = f N" "N \<in> set Ns" "reducts N = []" by auto
  have "L \<in> set Ns \<Longrightarrow> evaluates (f L) V" if "(\<lambda>M N. N \<in> set (reducts M))\<^sup>*\<^sup>* L N" for L
    using that
  proof (induction rule: converse_rtranclp_induct)
    case (step L L')
    have "L' \<in> set Ns" using listed step(1) \<open>L \<in> set Ns\<close> by blast
    moreover have "f L' \<in> set (reducts (f L))" using keeps step(1) \<open>L \<in> set Ns\<close> by simp
    ultimately show ?case using step(3) evaluates.Reduce by blast
  qed (use N keeps in \<open>simp add: evaluates.Irreducible\<close>)
  with listed N(2) show "evaluates (f M) V" by simp
qed

lemma evaluates_irreducible: "reducts M = [] \<Longrightarrow> evaluates M N \<longleftrightarrow> N = M"
  by (auto elim: evaluates.cases intro: evaluates.Irreducible)

lemma evaluates_result: "evaluates M N \<Longrightarrow> reducts N = []"
  by (induction rule: evaluates.induct)

lemma evaluates_names: "evaluates M N \<Longrightarrow> trm_names N \<subseteq> trm_names M"
proof (induction rule: evaluates.induct)
  case (Reduce M' M N)
  have "(\<Union>N \<in> set (reducts M). trm_names N) \<subseteq> trm_names M"
  proof (rule no_new_names)
    fix f assume "\<forall>a \<in> trm_names M. f a = a"
    then have "map (trm_rename f) (reducts M) = reducts M" by (simp add: trm_rename_fixed flip: reducts_rename)
    from arg_cong[OF this, of list_names] show "f ` (\<Union>N \<in> set (reducts M). trm_names N) \<subseteq> (\<Union>N \<in> set (reducts M). trm_names N)"
      unfolding list_names_rename by (simp add: list_names_def)
  qed simp_all
  with Reduce show ?case by blast
qed simp

section \<open>Undoing rewrite rules\<close>

lemma rewrite_first_normal_forms: "rewrite_first C Ms = Some Ns \<Longrightarrow> map (normal_form C) Ms = map (normal_form C) Ns"
  by (induction Ms arbitrary: Ns) (auto simp: normal_form_steps split: option.splits)

lemma normal_form_App:
  assumes "normal_form C (App h Ms) = Some N"
  obtains Ns where "map (normal_form C) Ms = map Some Ns" "\<forall>M \<in> set Ns. rewrite C M = None"
    "N = App h Ns \<or> (\<exists>R. contract C h Ns = Some R \<and> normal_form C R = Some N)"
proof -
  have "\<exists>Ns. map (normal_form C) Ms = map Some Ns \<and> (\<forall>M \<in> set Ns. rewrite C M = None)
      \<and> (N = App h Ns \<or> (\<exists>R. contract C h Ns = Some R \<and> normal_form C R = Some N))"
    if "normal_form C L = Some N" "L = App h Ms" "normal_form C L = Some N" for L
    using that
  proof (induction arbitrary: Ms rule: normal_form_induct)
    case (Normal M)
    then show ?case by (intro exI[of _ Ms]) (auto simp: rewrite_App_None normal_form_steps simp del: rewrite.simps)
  next
    case (Rewrite M M' N)
    then have M': "normal_form C M' = Some N" by (metis normal_form_steps(2))
    show ?case
    proof (cases "rewrite_first C Ms")
      case None
      with Rewrite(1,3) M' show ?thesis by (intro exI[of _ Ms]) (auto simp: rewrite_first_None normal_form_steps)
    next
      case (Some Ns)
      with Rewrite(1,3) Rewrite.IH[of Ns] M' show ?thesis by (simp add: rewrite_first_normal_forms[OF Some])
    qed
  qed
  with assms that show ?thesis by blast
qed

lemma first_rule_Some:
  "first_rule rs M = Some R \<Longrightarrow> \<exists>l r \<theta>. (l, r) \<in> set rs \<and> M = replace \<theta> l \<and> R = replace \<theta> r"
  by (induction rs M rule: first_rule.induct) (auto simp: Let_def split: if_splits, metis+)

text \<open>Heads that nothing rewrites, and the terms without binders whose heads all pass a test.\<close>

definition inert :: "calculus \<Rightarrow> head \<Rightarrow> bool" where
  "inert C h = (case h of Operator f \<Rightarrow> False
    | _ \<Rightarrow> list_all (\<lambda>(l, r). case l of App g _ \<Rightarrow> g \<noteq> h | _ \<Rightarrow> False) (rules C))"

primrec built_from :: "(head \<Rightarrow> bool) \<Rightarrow> trm \<Rightarrow> bool" where
  "built_from H (Name a) = True"
| "built_from H (App h Ms) = (H h \<and> list_all id (map (built_from H) Ms))"
| "built_from H (Lam s M) = False"

definition undoable :: "calculus \<Rightarrow> head \<Rightarrow> bool" where
  "undoable C h = (case h of Operator f \<Rightarrow> False | _ \<Rightarrow> list_all (\<lambda>(l, r). case l of
      App g _ \<Rightarrow> g \<noteq> h \<or> built_from (\<lambda>_. True) l \<and> built_from (inert C) r \<and> trm_names l = trm_names r
    | _ \<Rightarrow> False) (rules C))"

lemma contract_Some:
  assumes "contract C h Ms = Some R" "\<forall>f. h \<noteq> Operator f"
  obtains l r \<theta> where "(l, r) \<in> set (rules C)" "App h Ms = replace \<theta> l" "R = replace \<theta> r"
  using assms by (auto simp: contract_def split: head.splits dest!: first_rule_Some)

lemma inert_contract:
  assumes "inert C h" shows "contract C h Ms = None"
proof (rule ccontr)
  have *: "\<forall>f. h \<noteq> Operator f" "list_all (\<lambda>(l, r). case l of App g _ \<Rightarrow> g \<noteq> h | _ \<Rightarrow> False) (rules C)"
    using assms by (auto simp: inert_def split: head.splits)
  assume "contract C h Ms \<noteq> None"
  then obtain l r \<theta> where "(l, r) \<in> set (rules C)" "App h Ms = replace \<theta> l" by (metis contract_Some *(1) not_None_eq)
  with *(2) show False by (cases l) (fastforce simp: list_all_iff)+
qed

lemma inert_normal:
  "built_from (inert C) M \<Longrightarrow> \<forall>a \<in> trm_names M. rewrite C (\<theta> a) = None \<Longrightarrow> rewrite C (replace \<theta> M) = None"
  by (induction M) (auto simp: rewrite_App_None inert_contract list_all_iff simp del: rewrite.simps)

lemma normal_parts:
  "built_from H M \<Longrightarrow> rewrite C (replace \<theta> M) = None \<Longrightarrow> a \<in> trm_names M \<Longrightarrow> rewrite C (\<theta> a) = None"
  by (induction M) (auto simp: rewrite_App_None list_all_iff simp del: rewrite.simps)

lemma bindings_replace:
  "built_from H M \<Longrightarrow> set (bindings M (replace \<theta> M)) = (\<lambda>a. (a, \<theta> a)) ` trm_names M"
proof (induction M)
  case (App h Ms)
  then show ?case by (induction Ms) (simp_all add: image_Un)
qed simp_all

lemma fill_bindings:
  assumes "built_from H M" "a \<in> trm_names M" shows "fill (bindings M (replace \<theta> M)) a = \<theta> a"
  using assms bindings_replace[OF assms(1), of \<theta>]
  by (auto simp: fill_def map_of_eq_None_iff image_image split: option.split dest!: map_of_SomeD)

fun arguments_of :: "head \<Rightarrow> trm \<Rightarrow> trm list list" where
  "arguments_of h (App g Ms) = (if g = h then [Ms] else [])"
| "arguments_of h _ = []"

text \<open>The arguments to which \<open>h\<close> may have been applied, if the normal form is \<open>N\<close>.\<close>

definition sources :: "calculus \<Rightarrow> head \<Rightarrow> trm \<Rightarrow> trm list list" where
  "sources C h N = concat (map (arguments_of h) (N # map (\<lambda>(l, r). replace (fill (bindings r N)) l) (rules C)))"

lemma undoable_origin:
  assumes "undoable C h" "normal_form C (App h Ms) = Some N"
  obtains Ns where "map (normal_form C) Ms = map Some Ns" "N = App h Ns \<or> (\<exists>l r \<theta>. (l, r) \<in> set (rules C)
    \<and> head_of l = h \<and> App h Ns = replace \<theta> l \<and> N = replace \<theta> r \<and> built_from (inert C) r \<and> trm_names l = trm_names r)"
proof -
  obtain Ns where Ns: "map (normal_form C) Ms = map Some Ns" "\<forall>M \<in> set Ns. rewrite C M = None"
    "N = App h Ns \<or> (\<exists>R. contract C h Ns = Some R \<and> normal_form C R = Some N)" by (rule normal_form_App[OF assms(2)])
  show ?thesis
  proof (cases "N = App h Ns")
    case False
    with Ns obtain R where R: "contract C h Ns = Some R" "normal_form C R = Some N" by blast
    have "\<forall>f. h \<noteq> Operator f" using assms(1) by (auto simp: undoable_def)
    then obtain l r \<theta> where rule: "(l, r) \<in> set (rules C)" "App h Ns = replace \<theta> l" "R = replace \<theta> r"
      by (rule contract_Some[OF R(1)])
    have "case l of App g _ \<Rightarrow> g \<noteq> h \<or> built_from (\<lambda>_. True) l \<and> built_from (inert C) r \<and> trm_names l = trm_names r
      | _ \<Rightarrow> False" using assms(1) rule(1) by (auto simp: undoable_def list_all_iff split: head.splits)
    with rule(2) obtain Ls where l: "l = App h Ls" "built_from (\<lambda>_. True) l" "built_from (inert C) r"
      "trm_names l = trm_names r" by (cases l) (auto simp del: built_from.simps trm_names.simps)
    have "\<forall>a \<in> trm_names l. rewrite C (\<theta> a) = None"
      using l(1,2) rule(2) Ns(2) by (auto simp: list_all_iff intro: normal_parts)
    then have "N = replace \<theta> r" using R(2) rule(3) l(3,4) by (simp add: inert_normal normal_form_steps)
    moreover have "head_of l = h" by (simp add: l(1))
    ultimately show ?thesis using that[OF Ns(1)] rule(1,2) l(3,4) by blast
  qed (use that Ns in blast)
qed

lemma sources_complete:
  assumes "undoable C h" "normal_form C (App h Ms) = Some N"
  shows "\<exists>Ns \<in> set (sources C h N). map (normal_form C) Ms = map Some Ns"
proof (rule undoable_origin[OF assms], elim disjE exE conjE)
  fix Ns l r \<theta> assume Ns: "map (normal_form C) Ms = map Some Ns" and rule: "(l, r) \<in> set (rules C)"
    "App h Ns = replace \<theta> l" "N = replace \<theta> r" "built_from (inert C) r" "trm_names l = trm_names r"
  have "replace (fill (bindings r N)) l = App h Ns"
    unfolding rule(2,3) using rule(4,5) by (auto intro!: replace_cong fill_bindings)
  with rule(1) Ns show ?thesis by (force simp: sources_def)
qed (auto simp: sources_def)

text \<open>Whether some part that passes the test lies beneath heads that lose no name.\<close>

primrec exposes :: "calculus \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> trm \<Rightarrow> bool" where
  "exposes C test (Name a) \<longleftrightarrow> test (Name a)"
| "exposes C test (App h Xs) \<longleftrightarrow> test (App h Xs) \<or> list_ex id (map (exposes C test) Xs) \<and> undoable C h"
| "exposes C test (Lam s M) \<longleftrightarrow> test (Lam s M)"

lemma exposes_names: "exposes C test X \<Longrightarrow> normal_form C (replace \<theta> X) = Some N
  \<Longrightarrow> \<exists>Y. test Y \<and> trm_names (trm_subst C \<theta> Y) \<subseteq> trm_names N"
proof (induction X arbitrary: N)
  case (App h Xs)
  show ?case
  proof (cases "test (App h Xs)")
    case False
    with App.prems obtain X where X: "X \<in> set Xs" "exposes C test X" "undoable C h" by (auto simp: list_ex_iff)
    obtain Ns where Ns: "map (normal_form C) (map (replace \<theta>) Xs) = map Some Ns" "trm_names (App h Ns) = trm_names N"
      by (rule undoable_origin[OF X(3) App.prems(2)[unfolded replace.simps]]) (metis replace_names)
    from arg_cong[OF Ns(1), of set] X(1) obtain M where "M \<in> set Ns" "normal_form C (replace \<theta> X) = Some M" by auto
    with App.IH[OF X(1,2)] Ns(2) show ?thesis by fastforce
  qed (use App.prems(2) in \<open>intro exI[of _ "App h Xs"], simp add: trm_subst_def normal_def\<close>)
qed (force simp: trm_subst_def normal_def)+

section \<open>Candidates\<close>

primrec findable :: "calculus \<Rightarrow> name \<Rightarrow> trm \<Rightarrow> bool" where
  "findable C x (Name a) = (a = x)"
| "findable C x (App h Xs) = (list_ex id (map (findable C x) Xs) \<and> undoable C h)"
| "findable C x (Lam s M) = False"

fun candidates :: "calculus \<Rightarrow> name \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> trm list"
  and candidates_in :: "calculus \<Rightarrow> name \<Rightarrow> trm list \<Rightarrow> trm list \<Rightarrow> trm list" where
  "candidates C x (Name a) N = [N]"
| "candidates C x (App h Xs) N = concat (map (candidates_in C x Xs) (sources C h N))"
| "candidates C x (Lam s M) N = []"
| "candidates_in C x [] Ns = []"
| "candidates_in C x (X # Xs) Ns = (case Ns of [] \<Rightarrow> []
    | N # Ns \<Rightarrow> if findable C x X then candidates C x X N else candidates_in C x Xs Ns)"

lemma candidates_complete:
  assumes "rewrite C (\<sigma> x) = None"
  shows "findable C x X \<Longrightarrow> normal_form C (replace \<sigma> X) = Some N \<Longrightarrow> \<sigma> x \<in> set (candidates C x X N)"
proof (induction X arbitrary: N)
  case (App h Xs)
  then obtain Ns where Ns: "Ns \<in> set (sources C h N)" "map (normal_form C) (map (replace \<sigma>) Xs) = map Some Ns"
    using sources_complete[of C h "map (replace \<sigma>) Xs" N] by (auto simp del: map_map)
  have "\<sigma> x \<in> set (candidates_in C x Xs Ns)" if "list_ex (findable C x) Xs"
    using that Ns(2) App.IH by (induction Xs arbitrary: Ns) (auto simp: Cons_eq_map_conv)
  with App.prems(1) Ns(1) show ?case by (auto simp: list_ex_iff)
qed (auto simp: assms normal_form_steps)

primrec variables :: "(sort \<times> domain) list \<Rightarrow> name list" where
  "variables [] = []"
| "variables (b # bs) = Bound (fst b) 0 # map (shift (fst b)) (variables bs)"

lemma instantiate_variables: "length bs = length Ls \<Longrightarrow> map (instantiate bs Ls) (variables bs) = Ls"
  by (induction bs Ls rule: list_induct2) (auto simp: comp_def)

text \<open>\<open>Undefined\<close> is also the normal form of a term whose rewriting never ends.\<close>

definition solvable :: "calculus \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> name \<Rightarrow> bool" where
  "solvable C X N x \<longleftrightarrow> X = Name x \<or> (N \<noteq> App Undefined [] \<or> rules C = []) \<and> findable C x X"

lemma admits_normal: "list_all2 (admits C) bs Ls \<Longrightarrow> L \<in> set Ls \<Longrightarrow> rewrite C L = None"
  by (induction rule: list_all2_induct) (auto simp: admits_def substitutable_def is_term_def split: option.splits)

lemma candidates_cover:
  assumes solvable: "list_all (solvable C X N) (variables bs)" and admits: "list_all2 (admits C) bs Ls"
    and match: "trm_subst C (instantiate bs Ls) X = N"
  shows "Ls \<in> set (product_lists (map (\<lambda>x. candidates C x X N) (variables bs)))"
proof -
  let ?\<sigma> = "instantiate bs Ls"
  from admits have Ls: "map ?\<sigma> (variables bs) = Ls" by (simp add: instantiate_variables list_all2_lengthD)
  then have normal: "\<forall>x \<in> set (variables bs). rewrite C (?\<sigma> x) = None" using admits_normal[OF admits] by (metis imageI set_map)
  have "?\<sigma> x \<in> set (candidates C x X N)" if "x \<in> set (variables bs)" for x
  proof (cases "X = Name x")
    case False
    with solvable that have "findable C x X" and ends: "N \<noteq> App Undefined [] \<or> rules C = []"
      by (auto simp: list_all_iff solvable_def)
    moreover have "normal_form C (replace ?\<sigma> X) = Some N"
      using ends match normal_form_evaluated[of C "replace ?\<sigma> X"] by (auto simp: trm_subst_def normal_def split: option.splits)
    ultimately show ?thesis using normal that by (intro candidates_complete[of C ?\<sigma>]) simp_all
  qed (use match normal that in \<open>simp add: trm_subst_def normal_stays\<close>)
  then have "map ?\<sigma> (variables bs) \<in> set (product_lists (map (\<lambda>x. candidates C x X N) (variables bs)))"
    by (simp add: product_lists_set list_all2_map1 list_all2_map2 list_all2_same)
  then show ?thesis by (simp only: Ls)
qed

text \<open>All the lists together, if each is known.\<close>

primrec gathered :: "'a list option list \<Rightarrow> 'a list option" where
  "gathered [] = Some []"
| "gathered (x # xs) = (case x of None \<Rightarrow> None | Some ys \<Rightarrow> map_option (append ys) (gathered xs))"

lemma gathered: "gathered (map f xs) = Some ys \<Longrightarrow> (\<forall>x \<in> set xs. f x \<noteq> None) \<and> set ys = (\<Union>x \<in> set xs. set (the (f x)))"
  by (induction xs arbitrary: ys) (auto split: option.splits)

definition literal_matches :: "calculus \<Rightarrow> trm \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "literal_matches C N bs X = (if \<not> is_term C N then Some [] else case all_reducts [N] of None \<Rightarrow> None
    | Some Ns \<Rightarrow> gathered (map (\<lambda>V. if list_all (solvable C X V) (variables bs)
        then Some (filter (\<lambda>Ls. trm_subst C (instantiate bs Ls) X = V \<and> list_all2 (admits C) bs Ls \<and> list_names Ls \<subseteq> trm_names N)
          (product_lists (map (\<lambda>x. candidates C x X V) (variables bs))))
        else None) (filter (\<lambda>V. reducts V = []) Ns)))"

theorem literal_matches:
  assumes "literal_matches C N bs X = Some all" shows "matches C N bs X = set all"
proof (cases "is_term C N")
  case True
  with assms obtain Ns where Ns: "all_reducts [N] = Some Ns" by (force simp: literal_matches_def split: option.splits)
  note evaluates = evaluates_listed[OF Ns, of "\<lambda>M. M", simplified]
  from assms True Ns have solvable: "\<And>V. V \<in> set Ns \<Longrightarrow> reducts V = [] \<Longrightarrow> list_all (solvable C X V) (variables bs)"
    by (auto simp: literal_matches_def dest!: gathered split: if_splits)
  with assms True Ns have "set all = (\<Union>V \<in> {V \<in> set Ns. reducts V = []}.
      {Ls \<in> set (product_lists (map (\<lambda>x. candidates C x X V) (variables bs))).
        trm_subst C (instantiate bs Ls) X = V \<and> list_all2 (admits C) bs Ls \<and> list_names Ls \<subseteq> trm_names N})"
    by (simp add: literal_matches_def) (drule gathered, simp)
  with True show ?thesis unfolding matches_def evaluates using candidates_cover[OF solvable] by blast
qed (use assms in \<open>simp add: literal_matches_def matches_def\<close>)

end
