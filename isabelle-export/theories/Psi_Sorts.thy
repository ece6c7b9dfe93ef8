(* Replacement and rewriting keep sorts, in a calculus that passes a check. *)

theory Psi_Sorts
  imports Psi_Confluence
begin

definition convergent :: "calculus \<Rightarrow> bool" where
  "convergent C \<longleftrightarrow> terminates C \<and> critical_pairs_join C"

lemma convergent_composes: "convergent C \<Longrightarrow> composes C"
  by (simp add: convergent_def composes_by_convergence)

lemma convergent_normal: "convergent C \<Longrightarrow> rewrite C (normal C M) = None"
  by (simp add: convergent_def terminates_def halts_normal)

section \<open>The check\<close>

definition is_coarse :: "calculus \<Rightarrow> sort \<Rightarrow> bool" where
  "is_coarse C s \<longleftrightarrow> s \<notin> set (map fst (refinements C))"

text \<open>The variables of a rule may have sorts that have no names.\<close>

primrec schema_sort :: "calculus \<Rightarrow> trm \<Rightarrow> sort option" where
  "schema_sort C (Name a) = Some (name_sort a)"
| "schema_sort C (App h Ms) = head_sort C (data C) h (map (schema_sort C) Ms)"
| "schema_sort C (Lam s M) = None"

fun rule_keeps_sorts :: "calculus \<Rightarrow> trm \<times> trm \<Rightarrow> bool" where
  "rule_keeps_sorts C (l, r) \<longleftrightarrow> computes C (head_of l) \<and> list_all (\<lambda>a. is_coarse C (name_sort a)) (trm_list l)
    \<and> (case schema_sort C l of None \<Rightarrow> False | Some s \<Rightarrow> within C (schema_sort C r) s)"

primrec data_is_sorted :: "calculus \<Rightarrow> data \<Rightarrow> bool" where
  "data_is_sorted C Symbols \<longleftrightarrow> True"
| "data_is_sorted C (Values s) \<longleftrightarrow> is_coarse C s \<and> fine C s \<noteq> s \<and> fine C s \<notin> set (name_sorts C)
    \<and> list_all (\<lambda>f. result f \<noteq> Some s \<or> has_rules f \<or> list_all (\<lambda>b. fst b = s) (arguments f)) (symbols C)"
| "data_is_sorted C (Lambda_Terms s) \<longleftrightarrow>
    refinements C = [] \<and> rules C = [] \<and> name_sorts C = [s] \<and> substituted_by C = [(s, s)]"

definition well_sorted :: "calculus \<Rightarrow> bool" where
  "well_sorted C \<longleftrightarrow> distinct (map fst (refinements C) @ map snd (refinements C))
    \<and> list_all (\<lambda>(s, t). s \<in> set (name_sorts C) \<and> (t = s \<or> t = fine C s)) (substituted_by C)
    \<and> list_all (\<lambda>f. list_all (\<lambda>b. is_coarse C (fst b)) (arguments f)
        \<and> (case result f of None \<Rightarrow> True | Some s \<Rightarrow> is_coarse C s)) (symbols C)
    \<and> data_is_sorted C (data C) \<and> list_all plain_rule (rules C) \<and> list_all (rule_keeps_sorts C) (rules C)"

text \<open>The sorts of the arguments of symbol \<open>i\<close>, if with \<open>n\<close> of them it can build a term that fits \<open>s\<close>.\<close>

definition parts_of :: "calculus \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> sort \<Rightarrow> sort list option" where
  "parts_of C i n s = (case entry (symbols C) i of None \<Rightarrow> None | Some f \<Rightarrow>
    if result f \<noteq> Some (coarse C s) then None
    else if coarse C s = s then Some (argument_sorts f n)
    else if has_rules f then None else Some (map (fine C) (argument_sorts f n)))"

text \<open>The coarse sorts of the arguments and the result of a head, when it has \<open>n\<close> arguments.\<close>

fun head_type :: "calculus \<Rightarrow> data \<Rightarrow> head \<Rightarrow> nat \<Rightarrow> (sort list \<times> sort) option" where
  "head_type C d (Symbol i) n =
    (case entry (symbols C) i of None \<Rightarrow> None | Some f \<Rightarrow> map_option (Pair (argument_sorts f n)) (result f))"
| "head_type C (Values s) (Operator f) n = Some (if f = Negation then [s] else [s, s], s)"
| "head_type C (Values s) h n = (if h = Apply \<or> h = Choice then None else Some ([], s))"
| "head_type C (Lambda_Terms s) h n = (if h = Apply \<or> h = Choice then Some ([s, s], s) else None)"
| "head_type C Symbols h n = None"

lemma entry_listed: "entry xs i = Some x \<Longrightarrow> x \<in> set xs \<and> i < length xs"
  by (induction xs arbitrary: i) (fastforce split: if_splits)+

lemma set_argument_sorts: "set (argument_sorts f n) \<subseteq> fst ` set (arguments f)"
  by (auto simp: argument_sorts_def)

lemma is_coarse: "is_coarse C s \<Longrightarrow> coarse C s = s"
  by (simp add: is_coarse_def coarse_def map_of_eq_None_iff[THEN iffD2])

lemma within_iff: "within C t s \<longleftrightarrow> (\<exists>u. t = Some u \<and> (u = s \<or> coarse C u = s))"
  by (cases t) auto

lemma all_fit: "list_all2 (fits C) Ms ss \<longleftrightarrow> list_all2 (within C) (map (sort_of C) Ms) ss"
  by (simp add: list_all2_map1 fits_def[abs_def])

context
  fixes C :: calculus
  assumes sorted: "well_sorted C"
begin

section \<open>Refinements\<close>

lemma refinement:
  assumes "(s, t) \<in> set (refinements C)" shows "coarse C s = t \<and> coarse C t = t \<and> fine C t = s \<and> fine C s = s"
proof -
  let ?R = "refinements C"
  have apart: "distinct (map fst ?R)" "distinct (map fst (map prod.swap ?R))" "fst ` set ?R \<inter> snd ` set ?R = {}"
    using sorted by (simp_all add: well_sorted_def comp_def)
  have "map_of ?R s = Some t" "map_of (map prod.swap ?R) t = Some s"
    using assms apart(1, 2) by (simp_all del: map_map)
  moreover have "map_of ?R t = None" "map_of (map prod.swap ?R) s = None"
    using assms apart(3) unfolding map_of_eq_None_iff by force+
  ultimately show ?thesis by (simp add: coarse_def fine_def)
qed

lemma coarse_twice: "coarse C (coarse C s) = coarse C s" and coarse_fine: "coarse C (fine C s) = coarse C s"
  and fine_twice: "fine C (fine C s) = fine C s" and fine_coarse: "fine C (coarse C s) = fine C s"
  and coarse_or_fine: "coarse C s = s \<or> fine C s = s"
proof -
  have "coarse C s = s \<or> (s, coarse C s) \<in> set (refinements C)" "fine C s = s \<or> (fine C s, s) \<in> set (refinements C)"
    by (auto simp: coarse_def fine_def split: option.split dest: map_of_SomeD)
  then show "coarse C (coarse C s) = coarse C s" "coarse C (fine C s) = coarse C s" "fine C (fine C s) = fine C s"
    "fine C (coarse C s) = fine C s" "coarse C s = s \<or> fine C s = s"
    using refinement by metis+
qed

lemma within_trans: "within C t s \<Longrightarrow> within C (Some s) u \<Longrightarrow> within C t u"
  by (cases t) (auto simp: coarse_twice)

lemma within_fine: "within C (Some (fine C s)) s"
  using coarse_or_fine[of s] by (auto simp: coarse_fine)

lemma within_cases: "within C (Some t) s \<Longrightarrow> t = s \<or> t = fine C s"
  using coarse_or_fine[of t] by (auto simp: fine_coarse)

lemma fits_fine: "fits C M (fine C s) \<Longrightarrow> fits C M s"
  unfolding fits_def by (erule within_trans) (rule within_fine)

lemma substituted_by_refines:
  "map_of (substituted_by C) s = Some t \<Longrightarrow> s \<in> set (name_sorts C) \<and> (t = s \<or> t = fine C s)"
  using sorted by (auto simp: well_sorted_def list_all_iff dest!: map_of_SomeD)

lemma substitutable_fits: "substitutable C s M \<Longrightarrow> fits C M s"
  using substituted_by_refines fits_fine by (fastforce simp: substitutable_def split: option.splits)

lemma values_sorted:
  assumes "data C = Values s"
  shows "coarse C s = s" "fine C s \<noteq> s" "fine C s \<notin> set (name_sorts C)"
    "f \<in> set (symbols C) \<Longrightarrow> result f = Some s \<Longrightarrow> \<not> has_rules f \<Longrightarrow> fst ` set (arguments f) \<subseteq> {s}"
  using sorted assms by (auto simp: well_sorted_def list_all_iff is_coarse)

lemma lambda_sorted:
  assumes "data C = Lambda_Terms s"
  shows "coarse C t = t" "fine C t = t" "rules C = []" "name_sorts C = [s]" "substituted_by C = [(s, s)]"
  using sorted assms by (auto simp: well_sorted_def coarse_def fine_def)

section \<open>Applications\<close>

lemma symbol_coarse:
  assumes "entry (symbols C) i = Some f"
  shows "s \<in> set (argument_sorts f n) \<Longrightarrow> coarse C s = s" "result f = Some s \<Longrightarrow> coarse C s = s"
proof -
  have "(\<forall>s \<in> fst ` set (arguments f). is_coarse C s) \<and> (case result f of None \<Rightarrow> True | Some s \<Rightarrow> is_coarse C s)"
    using sorted entry_listed[OF assms] by (auto simp: well_sorted_def list_all_iff)
  then show "s \<in> set (argument_sorts f n) \<Longrightarrow> coarse C s = s" "result f = Some s \<Longrightarrow> coarse C s = s"
    using set_argument_sorts[of f n] by (auto intro!: is_coarse)
qed

lemma head_type_coarse:
  "head_type C (data C) h n = Some (ss, s) \<Longrightarrow> t \<in> set (s # ss) \<Longrightarrow> coarse C t = t"
  by (cases "data C"; cases h)
    (auto simp: values_sorted lambda_sorted symbol_coarse split: option.splits if_splits)

lemma head_sort_eq: "head_sort C (data C) h ts = (case head_type C (data C) h (length ts) of None \<Rightarrow> None
  | Some (ss, s) \<Rightarrow> if \<not> list_all2 (within C) ts ss then None
    else Some (if \<not> computes C h \<and> list_all2 (within C) ts (map (fine C) ss) then fine C s else s))"
proof (cases "\<exists>i. h = Symbol i")
  case True
  then show ?thesis by (auto simp: symbol_sort_def computes_def Let_def map_option_case split: option.splits)
next
  case False
  then show ?thesis
    by (cases "data C"; cases h) (auto simp: computes_def lambda_sorted list_all2_Cons2 within_iff)
qed

lemma head_sort_Some:
  assumes "head_sort C (data C) h ts = Some t"
  obtains ss s where "head_type C (data C) h (length ts) = Some (ss, s)" "list_all2 (within C) ts ss"
    "t = (if \<not> computes C h \<and> list_all2 (within C) ts (map (fine C) ss) then fine C s else s)"
  using assms unfolding head_sort_eq by (auto split: option.splits if_split_asm)

lemma fits_App: "fits C (App h Ms) t \<longleftrightarrow> (\<exists>ss. head_type C (data C) h (length Ms) = Some (ss, coarse C t)
  \<and> list_all2 (fits C) Ms ss \<and> (coarse C t = t \<or> \<not> computes C h \<and> list_all2 (fits C) Ms (map (fine C) ss)))"
proof (cases "head_type C (data C) h (length Ms)")
  case (Some type)
  then obtain ss s where type: "head_type C (data C) h (length Ms) = Some (ss, s)" by (cases type) auto
  then have "coarse C s = s" by (rule head_type_coarse) simp
  then show ?thesis
    using type coarse_or_fine[of t]
    by (auto simp: fits_def[of _ "App h Ms"] head_sort_eq all_fit coarse_fine fine_coarse)
qed (simp add: fits_def head_sort_eq)

lemma fits_parts:
  "fits C (App (Symbol i) Ms) s \<Longrightarrow> \<exists>ss. parts_of C i (length Ms) s = Some ss \<and> list_all2 (fits C) Ms ss"
  by (auto simp: fits_App parts_of_def computes_def split: option.splits)

text \<open>Arguments of finer sorts give a result of the same sort, or of a finer one.\<close>

lemma fits_App_mono:
  assumes "within C (head_sort C (data C) h ts) s" "list_all2 (\<lambda>t M. \<forall>s. within C t s \<longrightarrow> fits C M s) ts Ms"
  shows "fits C (App h Ms) s"
proof -
  have fit: "list_all2 (fits C) Ms ss" if "list_all2 (within C) ts ss" for ss
    using assms(2) that by (auto simp: list_all2_conv_all_nth)
  obtain t where t: "head_sort C (data C) h ts = Some t" and "within C (Some t) s"
    using assms(1) by (auto simp: within_iff)
  from t have "fits C (App h Ms) t"
  proof (rule head_sort_Some, goal_cases)
    case (1 ss u)
    moreover have "coarse C u = u" using 1(1) by (rule head_type_coarse) simp
    ultimately show ?case by (auto simp: fits_App fit coarse_fine list_all2_lengthD[OF assms(2)])
  qed
  then show ?thesis unfolding fits_def using \<open>within C (Some t) s\<close> by (rule within_trans)
qed

lemma fits_App_parts:
  assumes "fits C (App h Ms) s" "list_all2 (\<lambda>M N. \<forall>t. fits C M t \<longrightarrow> fits C N t) Ms Ns" shows "fits C (App h Ns) s"
  by (rule fits_App_mono[where ts = "map (sort_of C) Ms"]) (use assms in \<open>simp_all add: fits_def list_all2_map1\<close>)

lemma fits_Lam: "fits C (Lam s M) t \<longleftrightarrow> data C = Lambda_Terms s \<and> t = s \<and> fits C M s"
  by (auto simp: fits_def within_iff lambda_sorted)

lemma fits_argument:
  assumes "fits C (App h Ms) s" "M \<in> set Ms" shows "\<exists>t. fits C M t"
  using assms by (fastforce simp: fits_App list_all2_conv_all_nth in_set_conv_nth)

lemma fitting_names: "fits C M s \<Longrightarrow> a \<in> trm_names M \<Longrightarrow> name_sort a \<in> set (name_sorts C)"
proof (induction M arbitrary: s a)
  case (Name b)
  then show ?case by (simp add: fits_def split: if_splits)
next
  case (App h Ms)
  then obtain M where "M \<in> set Ms" "a \<in> trm_names M" by auto
  then show ?case using fits_argument[OF App.prems(1)] App.IH by blast
next
  case (Lam t M)
  then show ?case by (fastforce simp: fits_Lam)
qed

lemma value_nameless:
  assumes data: "data C = Values s" shows "fits C M (fine C s) \<Longrightarrow> trm_names M = {}"
proof (induction M)
  note sorts = values_sorted[OF data]
  case (Name a)
  then have "within C (Some (name_sort a)) (fine C s)" "name_sort a \<in> set (name_sorts C)"
    by (simp_all add: fits_def split: if_splits)
  then show ?case using within_cases sorts(3) fine_twice by metis
next
  note sorts = values_sorted[OF data]
  case (App h Ms)
  then obtain ss where ss: "head_type C (data C) h (length Ms) = Some (ss, s)" "\<not> computes C h"
    and fit: "list_all2 (fits C) Ms (map (fine C) ss)"
    using sorts(1, 2) by (auto simp: fits_App coarse_fine)
  have "set ss \<subseteq> {s}"
  proof (cases h)
    case (Symbol i)
    with ss obtain f where "entry (symbols C) i = Some f" "result f = Some s" "\<not> has_rules f"
      "ss = argument_sorts f (length Ms)"
      by (auto simp: computes_def split: option.splits)
    then show ?thesis using sorts(4) entry_listed set_argument_sorts by (metis subset_trans)
  qed (use ss data in \<open>auto simp: computes_def\<close>)
  with fit have "\<forall>M \<in> set Ms. fits C M (fine C s)"
    unfolding list_all2_map2 by (induction rule: list_all2_induct) auto
  then show ?case using App.IH by simp
qed (simp add: fits_Lam data)

section \<open>Replacement and rewriting\<close>

lemma replace_fits:
  "fits C M s \<Longrightarrow> (\<And>a. a \<in> trm_names M \<Longrightarrow> fits C (\<sigma> a) (name_sort a)) \<Longrightarrow> fits C (replace \<sigma> M) s"
proof (induction M arbitrary: s \<sigma>)
  case (Name a)
  then show ?case using within_trans[of "sort_of C (\<sigma> a)" "name_sort a" s] by (simp add: fits_def split: if_splits)
next
  case (App h Ms)
  have "fits C (replace \<sigma> M) t" if "M \<in> set Ms" "fits C M t" for M t
    using that App.prems(2) by (intro App.IH) auto
  then show ?case using fits_App_parts[OF App.prems(1)] by (simp add: list_all2_map2 list_all2_same)
next
  case (Lam t M)
  then have "fits C (Name (Bound t 0)) t" by (simp add: fits_Lam) (simp add: fits_def lambda_sorted)
  then have "fits C (lift t \<sigma> a) (name_sort a)" if "a \<in> trm_names M" for a
    using that Lam.prems(2) by (cases a rule: beneath_cases[where s = t]) auto
  then show ?case using Lam.IH Lam.prems(1) by (simp add: fits_Lam)
qed

lemma schema_fits:
  "within C (schema_sort C X) s \<Longrightarrow> \<forall>a \<in> trm_names X. fits C (\<theta> a) (name_sort a) \<Longrightarrow> fits C (replace \<theta> X) s"
proof (induction X arbitrary: s)
  case (Name a)
  then show ?case using within_trans[of "sort_of C (\<theta> a)" "name_sort a" s] by (simp add: fits_def)
next
  case (App h Xs)
  then show ?case
    by (auto intro!: fits_App_mono[where ts = "map (schema_sort C) Xs"]
      simp: list_all2_map1 list_all2_map2 list_all2_same)
qed simp

text \<open>A variable of a coarse sort stands where nothing but that sort is asked for.\<close>

lemma variables_fit:
  assumes "coarse C (name_sort a) = name_sort a"
  shows "within C (schema_sort C X) s \<Longrightarrow> fits C (replace \<theta> X) s \<Longrightarrow> a \<in> trm_names X \<Longrightarrow> fits C (\<theta> a) (name_sort a)"
proof (induction X arbitrary: s)
  case (App h Xs)
  from App.prems(1) obtain t where "head_sort C (data C) h (map (schema_sort C) Xs) = Some t"
    by (auto simp: within_iff)
  then obtain ss where "list_all2 (within C) (map (schema_sort C) Xs) ss" "list_all2 (fits C) (map (replace \<theta>) Xs) ss"
    by (rule head_sort_Some) (use App.prems(2) in \<open>auto simp: fits_App\<close>)
  moreover obtain i where "i < length Xs" "a \<in> trm_names (Xs ! i)"
    using App.prems(3) by (auto simp: in_set_conv_nth)
  ultimately show ?case by (intro App.IH[of "Xs ! i" "ss ! i"]) (auto simp: list_all2_conv_all_nth)
qed (use assms in auto)

lemma sorted_plain_rules: "plain_rules C"
  using sorted by (simp add: plain_rules_def well_sorted_def)

lemma rule_keeps_sorts: "(l, r) \<in> set (rules C) \<Longrightarrow> rule_keeps_sorts C (l, r)"
  using sorted unfolding well_sorted_def list_all_iff by blast

lemma rule_fits:
  assumes lr: "(l, r) \<in> set (rules C)" and fit: "fits C (replace \<theta> l) s" shows "fits C (replace \<theta> r) s"
proof -
  note plain = plain_rules.rule[OF sorted_plain_rules lr]
  then obtain h Ls where l: "l = App h Ls" by blast
  obtain t where t: "schema_sort C l = Some t" "within C (schema_sort C r) t" and "computes C h"
    and coarse: "\<forall>a \<in> trm_names l. is_coarse C (name_sort a)"
    using rule_keeps_sorts[OF lr] by (cases "schema_sort C l") (auto simp: list_all_iff l)
  then have "t = s" using fit by (auto simp: l fits_App elim!: head_sort_Some)
  then have "\<forall>a \<in> trm_names l. fits C (\<theta> a) (name_sort a)"
    using variables_fit[OF is_coarse _ fit] t(1) coarse by simp
  then show ?thesis using schema_fits t(2) plain(4) \<open>t = s\<close> by blast
qed

lemma evaluate_constant: "head_type C (Values s) (evaluate f Ms) n = Some ([], s)"
proof -
  have "head_type C (Values s) (on_heads f g h) n = Some ([], s)" for f g h
    by (cases g; cases h) (simp_all add: on_integers_def split: operator.split)
  then show ?thesis by (induction f Ms rule: evaluate.induct) (simp_all split: head.split)
qed

lemma reduces_fits: "reduces C M N \<Longrightarrow> fits C M s \<Longrightarrow> fits C N s"
proof (induction arbitrary: s rule: reduces.induct)
  case (Rule l r \<theta>)
  then show ?case by (rule rule_fits)
next
  case (Evaluate Ms f N)
  then have "N = App (evaluate f Ms) []" by (simp add: contract_def split: if_splits)
  with Evaluate.prems show ?case by (cases "data C") (auto simp: fits_App computes_def evaluate_constant)
next
  case (Argument M N h Ls Ns)
  then show ?case by (auto elim!: fits_App_parts intro!: list_all2_appendI simp: list_all2_same)
qed (auto simp: fits_Lam)

lemma normal_fits:
  assumes "terminates C" "fits C M s" shows "fits C (normal C M) s"
proof -
  have "reaches C M (normal C M)" using assms(1) by (simp add: terminates_def halts_normal)
  then show ?thesis by (induction rule: rtranclp_induct) (use assms(2) reduces_fits in blast)+
qed

end

end
