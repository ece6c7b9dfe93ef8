(* One round of answers about terms with parameters, from answers about their parts. *)

theory Psi_Comparison_Round
  imports Psi_Shapes Psi_Solving
begin

definition has_parameter :: "name list \<Rightarrow> trm \<Rightarrow> bool" where
  "has_parameter ps M \<longleftrightarrow> list_ex (\<lambda>a. a \<in> set ps) (trm_list M)"

text \<open>A term is stuck if it is no parameter, and no instance is rewritten at the root. Whether terms are stuck and
  whether they are equal depend on each other, so here \<open>stays\<close> and \<open>equal\<close> stand for the answers about their parts.\<close>

definition never_built :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> bool" where
  "never_built C ps K i n M \<longleftrightarrow>
    list_ex (\<lambda>(t, Ms). Ms = [M] \<and> (case t of Within truth d \<Rightarrow> truth \<and> d \<noteq> Anything \<and> n \<noteq> 0 | _ \<Rightarrow> t = Not_Built i n)) K
    \<or> (case sort_in C ps K M of None \<Rightarrow> False | Some s \<Rightarrow> parts_of C i n s = None)"

text \<open>The \<open>n\<close> arguments of \<open>h\<close> in \<open>M\<close>: one list of them, or none.\<close>

definition opened ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> head \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "opened C ps K stays h n M = (if stays M then Some (filter (\<lambda>Ms. length Ms = n) (arguments_of h M))
    else case h of Symbol i \<Rightarrow> if never_built C ps K i n M then Some [] else None | _ \<Rightarrow> None)"

definition rule_matches :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> (trm \<Rightarrow> trm \<Rightarrow> bool option)
    \<Rightarrow> trm list \<Rightarrow> trm list \<Rightarrow> (name \<times> trm) list list" where
  "rule_matches C ps K stays equal Ls Ms =
    solve_all (\<lambda>_. True) Name (\<lambda>M N. equal M N = Some False) (\<lambda>h n M. opened C ps K stays h n M) Ls Ms []"

primrec stuck_by ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> (trm \<Rightarrow> trm \<Rightarrow> bool option) \<Rightarrow> trm \<Rightarrow> bool" where
  "stuck_by C ps K stays equal (Name a) \<longleftrightarrow> a \<notin> set ps"
| "stuck_by C ps K stays equal (App h Ms) \<longleftrightarrow> inert C h \<or> (if has_parameter ps (App h Ms)
    then \<not> is_operator h \<and> list_all (\<lambda>(l, r). list_all
      (\<lambda>Ls. rule_matches C ps K stays equal Ls Ms = [] \<or> rewrite_first C Ls \<noteq> None) (arguments_of h l)) (rules C)
    else rewrite C (App h Ms) = None)"
| "stuck_by C ps K stays equal (Lam s M) \<longleftrightarrow> True"

primrec rigid_by :: "(trm \<Rightarrow> bool) \<Rightarrow> trm \<Rightarrow> bool" where
  "rigid_by stays (Name a) \<longleftrightarrow> True"
| "rigid_by stays (App h Ms) \<longleftrightarrow> stays (App h Ms) \<and> list_all id (map (rigid_by stays) Ms)"
| "rigid_by stays (Lam s M) \<longleftrightarrow> rigid_by stays M"

definition rules_out :: "calculus \<Rightarrow> test \<Rightarrow> trm \<Rightarrow> bool" where
  "rules_out C t M = (case t of Fits s \<Rightarrow> \<not> fits C M s | Within truth d \<Rightarrow> truth \<and> \<not> in_domain d M | _ \<Rightarrow> False)"

text \<open>\<open>M\<close> is a parameter that cannot stand for the other term \<open>N\<close>.\<close>

definition never_is :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool" where
  "never_is C ps K stays M N = (case M of
      Name x \<Rightarrow> x \<in> set ps
        \<and> (list_ex (\<lambda>a. a = x \<or> \<not> is_free a \<or> a \<notin> set ps \<and> (Avoids, [Name a, M]) \<in> set K) (trm_list N)
          \<or> \<not> has_parameter ps N \<and> list_ex (\<lambda>(t, Ms). Ms = [M] \<and> rules_out C t N) K)
        \<and> rigid_by stays N
    | _ \<Rightarrow> False)"

fun same_by_parts :: "(trm \<Rightarrow> trm \<Rightarrow> bool option) \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option" where
  "same_by_parts equal (App h Ms) (App g Ns) =
    (if h = g \<and> length Ms = length Ns then conjoined (map (\<lambda>(M, N). equal M N) (zip Ms Ns)) else Some False)"
| "same_by_parts equal (Lam s M) (Lam t N) = (if s = t then equal M N else Some False)"
| "same_by_parts equal M N = Some (M = N)"

definition sorts_differ :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool" where
  "sorts_differ C ps K M N = (case sort_in C ps K M of None \<Rightarrow> False
    | Some s \<Rightarrow> (case sort_in C ps K N of None \<Rightarrow> False | Some t \<Rightarrow> coarse C s \<noteq> coarse C t))"

definition same_as_told :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option" where
  "same_as_told C ps K M N = (if (Same True, [M, N]) \<in> set K \<or> (Same True, [N, M]) \<in> set K then Some True
    else if (Same False, [M, N]) \<in> set K \<or> (Same False, [N, M]) \<in> set K \<or> sorts_differ C ps K M N then Some False
    else None)"

definition same_by :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (trm \<Rightarrow> bool) \<Rightarrow> (trm \<Rightarrow> trm \<Rightarrow> bool option)
    \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option" where
  "same_by C ps K stays equal M N = (if M = N then Some True
    else if \<not> has_parameter ps M \<and> \<not> has_parameter ps N then Some (normal C M = normal C N)
    else if never_is C ps K stays M N \<or> never_is C ps K stays N M then Some False
    else case if stays M \<and> stays N then same_by_parts equal M N else None of
      None \<Rightarrow> same_as_told C ps K M N | Some truth \<Rightarrow> Some truth)"

lemma has_parameter: "has_parameter ps M \<longleftrightarrow> \<not> fresh_for ps (trm_names M)"
  by (auto simp: has_parameter_def list_ex_iff)

lemma in_arguments_of: "Ms \<in> set (arguments_of h M) \<longleftrightarrow> M = App h Ms"
  by (cases M) auto

context one_instance
begin

lemma replace_literal: "\<not> has_parameter ps M \<Longrightarrow> replace \<sigma> M = M"
  using replace_cong[of M \<sigma> Name] others_stay by (auto simp: has_parameter)

lemma sorts_differ:
  assumes "sorts_differ C ps K M N" shows "\<exists>s. fits C (value_of M) s \<and> \<not> fits C (value_of N) s"
proof -
  from assms obtain s t where "sort_in C ps K M = Some s" "sort_in C ps K N = Some t" "coarse C s \<noteq> coarse C t"
    by (auto simp: sorts_differ_def split: option.splits)
  moreover have "coarse C s = coarse C t" if "fits C L s" "fits C L t" for L
    using that by (cases "sort_of C L") (auto simp: fits_def coarse_twice[OF sorted])
  ultimately show ?thesis using sort_in by blast
qed

lemma never_built:
  assumes "never_built C ps K i (length Ms) M" shows "value_of M \<noteq> App (Symbol i) Ms"
proof
  assume built: "value_of M = App (Symbol i) Ms"
  have "parts_of C i (length Ms) s \<noteq> None" if "sort_in C ps K M = Some s" for s
    using fits_parts[OF sorted] sort_in[OF that] built by fastforce
  with assms obtain t where t: "(t, [M]) \<in> set K"
    "case t of Within truth d \<Rightarrow> truth \<and> d \<noteq> Anything \<and> length Ms \<noteq> 0 | _ \<Rightarrow> t = Not_Built i (length Ms)"
    by (auto simp: never_built_def list_ex_iff split: option.splits)
  have "\<not> in_domain d (App (Symbol i) Ms)" if "d \<noteq> Anything" "Ms \<noteq> []" for d using that by (cases d) auto
  with constraint[OF t(1)] t(2) built show False by (auto split: test.splits)
qed

lemma same_as_told:
  assumes "same_as_told C ps K M N = Some truth" shows "(value_of M = value_of N) = truth"
  using assms unfolding same_as_told_def by (auto split: if_split_asm dest!: constraint sorts_differ)

lemma parameter_smaller: "x \<in> trm_names M \<Longrightarrow> is_free x \<Longrightarrow> M = Name x \<or> size (\<sigma> x) < size (replace \<sigma> M)"
proof (induction M)
  case (App h Ms)
  then obtain M where "M \<in> set Ms" "size (\<sigma> x) \<le> size (replace \<sigma> M)" by fastforce
  then show ?case by (simp add: less_Suc_eq_le size_list_estimation')
next
  case (Lam s M)
  then show ?case by (cases x) auto
qed simp

definition keeps_root :: "trm \<Rightarrow> bool" where
  "keeps_root M = (case M of
    Name a \<Rightarrow> \<sigma> a = Name a | App h Ms \<Rightarrow> value_of M = App h (map value_of Ms) | Lam s B \<Rightarrow> True)"

context
  fixes stays :: "trm \<Rightarrow> bool"
  assumes stays: "\<And>M. stays M \<Longrightarrow> keeps_root M"
begin

lemma opened:
  assumes "opened C ps K stays h n M = Some ways"
  shows "value_of M = App h Ns \<and> length Ns = n \<longleftrightarrow> (\<exists>Ms \<in> set ways. Ns = map value_of Ms)"
proof (cases "stays M")
  case True
  with stays[of M] assms show ?thesis by (cases M) (auto simp: opened_def keeps_root_def value_of_Lam)
qed (use assms never_built in \<open>auto simp: opened_def split: head.splits if_splits\<close>)

lemma rigid_by: "rigid_by stays M \<Longrightarrow> value_of M = replace \<sigma> M"
  by (induction M) (auto simp: list_all_iff value_of_Lam keeps_root_def dest!: stays)

lemma never_is:
  assumes "never_is C ps K stays M N" "M \<noteq> N" shows "value_of M \<noteq> value_of N"
proof
  from assms(1) obtain x where x: "M = Name x" "x \<in> set ps" and "rigid_by stays N"
    by (auto simp: never_is_def split: trm.splits)
  then have N: "value_of N = replace \<sigma> N" by (simp add: rigid_by)
  assume "value_of M = value_of N"
  with x N have equal: "replace \<sigma> N = \<sigma> x" by simp
  have "x \<notin> trm_names N" using parameter_smaller[of x N] parameters_public x equal assms(2) by auto
  moreover have "a \<in> trm_names (\<sigma> x)" if "a \<in> trm_names N" "a \<notin> set ps" for a
    using that others_stay[of a] by (force simp: replace_names simp flip: equal)
  then have "is_free a \<and> (a \<in> set ps \<or> (Avoids, [Name a, Name x]) \<notin> set K)" if "a \<in> trm_names N" for a
    using that parameters_public parameter_public[OF x(2)] constraint[of Avoids "[Name a, Name x]"] others_stay[of a]
    by (cases "a \<in> set ps") auto
  moreover have "\<not> rules_out C t N" if "\<not> has_parameter ps N" "(t, [Name x]) \<in> set K" for t
    using constraint[OF that(2)] replace_literal[OF that(1)] equal by (auto simp: rules_out_def split: test.split)
  ultimately show False using assms(1) by (fastforce simp: never_is_def list_ex_iff x)
qed

context
  fixes equal :: "trm \<Rightarrow> trm \<Rightarrow> bool option"
  assumes parameters: "ps \<noteq> []" and equal: "\<And>M N truth. equal M N = Some truth \<Longrightarrow> (value_of M = value_of N) = truth"
begin

lemma rule_matches:
  assumes "map (replace \<theta>) Ls = map value_of Ms"
  shows "\<exists>\<beta> \<in> set (rule_matches C ps K stays equal Ls Ms). \<forall>b \<in> set \<beta>. \<theta> (fst b) = value_of (snd b)"
proof -
  interpret solving "\<lambda>_. True" Name "\<lambda>M N. equal M N = Some False" "opened C ps K stays" "replace \<theta>" value_of
  proof (standard, goal_cases)
    case (2 X V)
    then show ?case using value_of_literal[of X] value_of_normal[OF parameters, of V] by (simp add: replace_closed)
  next
    case (3 h Xs V ways)
    then show ?case using opened[OF 3(1), of "map (replace \<theta>) Xs"] by simp
  qed (use equal in blast)
  from solve_all[OF assms] show ?thesis by (simp add: rule_matches_def)
qed

lemma no_rule_applies:
  assumes "\<not> is_operator h"
    and "\<And>Ls r. (App h Ls, r) \<in> set (rules C) \<Longrightarrow> rule_matches C ps K stays equal Ls Ms = [] \<or> rewrite_first C Ls \<noteq> None"
  shows "contract C h (map value_of Ms) = None"
proof (rule ccontr)
  interpret plain_rules C
    using converges[OF parameters] by (simp add: plain_rules_def convergent_def critical_pairs_join_def)
  assume "contract C h (map value_of Ms) \<noteq> None"
  then obtain R where "contract C h (map value_of Ms) = Some R" by blast
  moreover have "\<forall>f. h \<noteq> Operator f" using assms(1) by (auto simp: is_operator_def)
  ultimately obtain l r \<theta> where l: "(l, r) \<in> set (rules C)" "App h (map value_of Ms) = replace \<theta> l"
    by (rule contract_Some)
  with rule(1)[OF l(1)] obtain Ls where Ls: "l = App h Ls" "map (replace \<theta>) Ls = map value_of Ms" by auto
  have "rewrite_first C Ls \<noteq> None" using assms(2)[of Ls r] l(1) rule_matches[OF Ls(2)] unfolding Ls(1) by auto
  then obtain L L' where L: "L \<in> set Ls" "rewrite C L = Some L'" by (auto simp: rewrite_first_None)
  have "rewrite C (replace \<theta> L) \<noteq> None" by (rule reduces_reducible[OF reduces_replace[OF rewrite_reduces(1)[OF L(2)]]])
  moreover have "replace \<theta> L \<in> set (map value_of Ms)" using L(1) by (simp only: flip: Ls(2)) simp
  ultimately show False using value_of_normal[OF parameters] by auto
qed

lemma stuck_by:
  assumes "stuck_by C ps K stays equal M" shows "keeps_root M"
proof (cases M)
  case (App h Ms)
  have "contract C h (map value_of Ms) = None"
  proof (cases "inert C h"; cases "has_parameter ps M")
    assume "\<not> inert C h" "has_parameter ps M"
    with assms show ?thesis by (intro no_rule_applies) (auto simp: App list_all_iff in_arguments_of)
  next
    assume "\<not> inert C h" and literal: "\<not> has_parameter ps M"
    with assms have normal: "rewrite C (App h Ms) = None" by (simp add: App del: rewrite.simps)
    with literal have "map value_of Ms = Ms" unfolding rewrite_App_None
      by (auto simp: App has_parameter intro!: map_idI value_of_literal)
    with normal show ?thesis unfolding rewrite_App_None by simp
  qed (simp_all add: inert_contract)
  then have "rewrite C (App h (map value_of Ms)) = None"
    unfolding rewrite_App_None by (simp add: value_of_normal[OF parameters])
  then show ?thesis by (simp add: keeps_root_def App value_of_App[OF parameters] normal_stays)
qed (use assms in \<open>simp_all add: keeps_root_def others_stay\<close>)

lemma same_by_parts:
  assumes "keeps_root M" "keeps_root N" "same_by_parts equal M N = Some truth"
  shows "(value_of M = value_of N) = truth"
proof -
  have "(map value_of Ms = map value_of Ns) = truth"
    if "length Ms = length Ns" "conjoined (map (\<lambda>(M, N). equal M N) (zip Ms Ns)) = Some truth" for Ms Ns
  proof -
    have "(\<forall>x \<in> set (zip Ms Ns). value_of (fst x) = value_of (snd x)) = truth"
      by (rule conjoined[OF that(2)]) (simp add: split_def equal)
    moreover have "map value_of Ms = map value_of Ns \<longleftrightarrow> (\<forall>x \<in> set (zip Ms Ns). value_of (fst x) = value_of (snd x))"
      using that(1) by (induction rule: list_induct2) auto
    ultimately show ?thesis by simp
  qed
  with assms show ?thesis
    by (cases M; cases N) (auto simp: keeps_root_def value_of_Lam dest: equal map_eq_imp_length_eq split: if_splits)
qed

lemma same_by:
  assumes "same_by C ps K stays equal M N = Some truth" shows "(value_of M = value_of N) = truth"
proof -
  have literal: "value_of L = normal C L" if "\<not> has_parameter ps L" for L
    using that parameters by (simp add: trm_at_def trm_subst_def replace_literal)
  from assms consider "M = N" truth
    | "\<not> has_parameter ps M" "\<not> has_parameter ps N" "(normal C M = normal C N) = truth"
    | "M \<noteq> N" "never_is C ps K stays M N \<or> never_is C ps K stays N M" "\<not> truth"
    | "stays M" "stays N" "same_by_parts equal M N = Some truth" | "same_as_told C ps K M N = Some truth"
    by atomize_elim (auto simp: same_by_def split: if_split_asm option.split_asm)
  then show ?thesis
  proof cases
    case 3
    then show ?thesis using never_is[of M N] never_is[of N M] by auto
  next
    case 4
    then show ?thesis by (intro same_by_parts stays)
  qed (simp_all add: literal same_as_told)
qed

end

end

end

end
