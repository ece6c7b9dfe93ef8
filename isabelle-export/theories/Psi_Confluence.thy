(* A checker of critical pairs. If they join and rewriting terminates, the order of rewriting does not
   matter, and so substitutions compose. *)

theory Psi_Confluence
  imports Psi_Termination
begin

section \<open>The checker\<close>

text \<open>Each subterm that is no variable, with the whole that has \<open>R\<close> in its place.\<close>

fun overlaps :: "trm \<Rightarrow> trm \<Rightarrow> (trm \<times> trm) list"
  and overlaps_in :: "trm \<Rightarrow> trm list \<Rightarrow> (trm \<times> trm list) list" where
  "overlaps R (Name a) = []"
| "overlaps R (Lam s M) = []"
| "overlaps R (App h Ms) = (App h Ms, R) # map (\<lambda>(S, Ns). (S, App h Ns)) (overlaps_in R Ms)"
| "overlaps_in R [] = []"
| "overlaps_in R (M # Ms) =
    map (\<lambda>(S, N). (S, N # Ms)) (overlaps R M) @ map (\<lambda>(S, Ns). (S, M # Ns)) (overlaps_in R Ms)"

text \<open>The variables of a rule are free names, so as bound names they are apart from any other's.\<close>

primrec apart :: "name \<Rightarrow> name" where
  "apart (Free s i) = Bound s i"
| "apart (Bound s i) = Bound s i"

datatype difference = Agree | Clash | Binding name trm

fun disagreement :: "trm \<Rightarrow> trm \<Rightarrow> difference" and disagreement_in :: "trm list \<Rightarrow> trm list \<Rightarrow> difference" where
  "disagreement (Name x) N = (if N = Name x then Agree else Binding x N)"
| "disagreement (Lam s M) N = Agree"
| "disagreement (App f Ms) N = (case N of Name x \<Rightarrow> Binding x (App f Ms) | Lam s N \<Rightarrow> Clash
    | App g Ns \<Rightarrow> if f = g then disagreement_in Ms Ns else Clash)"
| "disagreement_in [] Ns = (if Ns = [] then Agree else Clash)"
| "disagreement_in (M # Ms) Ns = (case Ns of [] \<Rightarrow> Clash
    | N # Ns \<Rightarrow> (case disagreement M N of Agree \<Rightarrow> disagreement_in Ms Ns | other \<Rightarrow> other))"

text \<open>\<open>A\<close> and \<open>B\<close> have one normal form under the most general unifier of \<open>M\<close> and \<open>N\<close>, if there is any.
  Each round binds a variable.\<close>

primrec joins_under :: "calculus \<Rightarrow> name list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool" where
  "joins_under C [] M N A B = False"
| "joins_under C (round # rounds) M N A B = (case disagreement M N of
      Agree \<Rightarrow> normal C A = normal C B
    | Clash \<Rightarrow> True
    | Binding x T \<Rightarrow> inside (Name x) T \<or> (let \<mu> = replace (assign [(x, T)]) in
        joins_under C rounds (\<mu> M) (\<mu> N) (\<mu> A) (\<mu> B)))"

fun rules_join :: "calculus \<Rightarrow> trm \<times> trm \<Rightarrow> trm \<times> trm \<Rightarrow> bool" where
  "rules_join C (l, r) (l', r') = list_all
    (\<lambda>(S, T). joins_under C (Free 0 0 # trm_list l @ trm_list l') S (trm_rename apart l') r T)
    (overlaps (trm_rename apart r') l)"

definition critical_pairs_join :: "calculus \<Rightarrow> bool" where
  "critical_pairs_join C \<longleftrightarrow> list_all plain_rule (rules C) \<and> list_all (\<lambda>p. list_all (rules_join C p) (rules C)) (rules C)"

section \<open>Unification loses no unifier\<close>

lemma disagreement:
  "replace \<delta> M = replace \<delta> N \<Longrightarrow> disagreement M N \<noteq> Clash \<and> (\<forall>x T. disagreement M N = Binding x T \<longrightarrow> \<delta> x = replace \<delta> T)"
  "map (replace \<delta>) Ms = map (replace \<delta>) Ns
    \<Longrightarrow> disagreement_in Ms Ns \<noteq> Clash \<and> (\<forall>x T. disagreement_in Ms Ns = Binding x T \<longrightarrow> \<delta> x = replace \<delta> T)"
  by (induction M N and Ms Ns rule: disagreement_disagreement_in.induct)
    (auto split: trm.splits list.splits difference.splits)

lemma inside_size: "inside N M \<Longrightarrow> size (replace \<delta> N) < size (replace \<delta> M)"
  by (induction M) (fastforce simp: list_ex_iff dest: split_list)+

definition joinable :: "calculus \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool" where
  "joinable C M N \<longleftrightarrow> (\<exists>K. reaches C M K \<and> reaches C N K)"

lemma joinable_refl: "joinable C M M" and joinable_sym: "joinable C M N \<Longrightarrow> joinable C N M"
  unfolding joinable_def by blast+

lemma joins_under:
  assumes "terminates C"
  shows "joins_under C rounds M N A B \<Longrightarrow> replace \<delta> M = replace \<delta> N \<Longrightarrow> joinable C (replace \<delta> A) (replace \<delta> B)"
proof (induction rounds arbitrary: M N A B)
  case (Cons round rounds)
  show ?case
  proof (cases "disagreement M N")
    case Agree
    with Cons.prems(1) have "normal C A = normal C B" by simp
    with assms show ?thesis unfolding joinable_def terminates_def by (metis halts_normal reaches_replace)
  next
    case (Binding x T)
    with disagreement(1)[OF Cons.prems(2)] have x: "\<delta> x = replace \<delta> T" by blast
    then have "\<not> inside (Name x) T" using inside_size[of "Name x" T \<delta>] by auto
    moreover have same: "replace \<delta> (replace (assign [(x, T)]) K) = replace \<delta> K" for K
      unfolding replace_replace using x by (intro replace_cong) auto
    ultimately show ?thesis using Cons.prems Binding Cons.IH[of "replace (assign [(x, T)]) M"] by (fastforce simp: Let_def)
  qed (use disagreement(1)[OF Cons.prems(2)] in blast)
qed simp

section \<open>The critical pair lemma\<close>

primrec both :: "(name \<Rightarrow> trm) \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> name \<Rightarrow> trm" where
  "both \<theta> \<eta> (Free s i) = \<theta> (Free s i)"
| "both \<theta> \<eta> (Bound s i) = \<eta> (Free s i)"

lemma replace_both:
  assumes "\<forall>a \<in> trm_names M. is_free a"
  shows "replace (both \<theta> \<eta>) M = replace \<theta> M" "replace (both \<theta> \<eta>) (trm_rename apart M) = replace \<eta> M"
  using assms by (auto intro!: replace_cong elim!: is_free.elims dest!: bspec)

lemma overlaps_in: "(S, N) \<in> set (overlaps R M) \<Longrightarrow> (S, Ls @ N # Ns) \<in> set (overlaps_in R (Ls @ M # Ns))"
  by (induction Ls) force+

context plain_rules
begin

text \<open>A step in an instance of \<open>X\<close> is beneath a variable, or at an overlap.\<close>

lemma reduces_instance:
  "built_from (\<lambda>h. \<not> is_operator h) X \<Longrightarrow> \<forall>a \<in> trm_names X. is_free a \<Longrightarrow> reduces C (replace \<theta> X) N
  \<Longrightarrow> (\<exists>\<theta>'. (\<forall>a. reaches C (\<theta> a) (\<theta>' a)) \<and> reaches C N (replace \<theta>' X))
    \<or> (\<exists>l r \<eta> S T. (l, r) \<in> set (rules C) \<and> (S, T) \<in> set (overlaps (trm_rename apart r) X)
      \<and> replace (both \<theta> \<eta>) S = replace \<eta> l \<and> N = replace (both \<theta> \<eta>) T)"
proof (induction X arbitrary: N)
  case (Name x)
  then show ?case by (intro disjI1 exI[of _ "\<theta>(x := N)"]) auto
next
  case (App h Xs)
  from App.prems(3)[unfolded replace.simps] show ?case
  proof (cases rule: reduces_App)
    case (Rule i Ls r \<eta>)
    have "\<forall>a \<in> trm_names r. is_free a" using rule(4,5)[OF Rule(1)] by blast
    then have "N = replace (both \<theta> \<eta>) (trm_rename apart r)" by (simp only: Rule(4) replace_both)
    moreover have "replace (both \<theta> \<eta>) (App h Xs) = replace \<eta> (App h Ls)"
      unfolding replace_both(1)[OF App.prems(2)] using Rule(3) by simp
    moreover have "(App h Xs, trm_rename apart r) \<in> set (overlaps (trm_rename apart r) (App h Xs))" by simp
    ultimately show ?thesis using Rule(1) by blast
  next
    case (Argument Ls M M' Ns)
    then obtain Ys X Zs where Xs: "Xs = Ys @ X # Zs" "Ls = map (replace \<theta>) Ys" "M = replace \<theta> X" "Ns = map (replace \<theta>) Zs"
      by (auto simp: map_eq_append_conv)
    from App.prems(1,2) Argument(3) have "X \<in> set Xs" "built_from (\<lambda>h. \<not> is_operator h) X" "\<forall>a \<in> trm_names X. is_free a"
      "reduces C (replace \<theta> X) M'" by (simp_all add: Xs list_all_iff)
    from App.IH[OF this] show ?thesis
    proof (elim disjE exE conjE)
      fix \<theta>' assume \<theta>': "\<forall>a. reaches C (\<theta> a) (\<theta>' a)" "reaches C M' (replace \<theta>' X)"
      then have "reaches C N (replace \<theta>' (App h Xs))"
        by (simp add: Argument(2) Xs reaches_App reaches_within list_all2_append list_all2_map1 list_all2_map2 list_all2_same)
      with \<theta>'(1) show ?thesis by blast
    next
      fix l r \<eta> S T assume *: "(l, r) \<in> set (rules C)" "(S, T) \<in> set (overlaps (trm_rename apart r) X)"
        "replace (both \<theta> \<eta>) S = replace \<eta> l" "M' = replace (both \<theta> \<eta>) T"
      have "(S, App h (Ys @ T # Zs)) \<in> set (overlaps (trm_rename apart r) (App h Xs))"
        using overlaps_in[OF *(2), of Ys Zs] by (force simp: Xs(1))
      moreover have "N = replace (both \<theta> \<eta>) (App h (Ys @ T # Zs))"
        using App.prems(2) by (simp add: Argument(2) Xs *(4) replace_both ball_Un)
      ultimately show ?thesis using *(1,3) by blast
    qed
  qed (use App.prems(1) in \<open>simp add: is_operator_def\<close>)
qed simp

context
  assumes terminates: "terminates C" and checked: "critical_pairs_join C"
begin

lemma root_joins:
  assumes lr: "(l, r) \<in> set (rules C)" and "reduces C (replace \<theta> l) N" shows "joinable C (replace \<theta> r) N"
  using reduces_instance[OF rule(2,5)[OF lr] assms(2)]
proof (elim disjE exE conjE)
  fix \<theta>' assume "\<forall>a. reaches C (\<theta> a) (\<theta>' a)" "reaches C N (replace \<theta>' l)"
  with reduces.Rule[OF lr, of \<theta>'] show ?thesis
    unfolding joinable_def by (meson reaches_within rtranclp.rtrancl_into_rtrancl)
next
  fix l' r' \<eta> S T assume *: "(l', r') \<in> set (rules C)" "(S, T) \<in> set (overlaps (trm_rename apart r') l)"
    "replace (both \<theta> \<eta>) S = replace \<eta> l'" "N = replace (both \<theta> \<eta>) T"
  from checked lr *(1) have "rules_join C (l, r) (l', r')" unfolding critical_pairs_join_def list_all_iff by blast
  with *(2) have "joins_under C (Free 0 0 # trm_list l @ trm_list l') S (trm_rename apart l') r T"
    unfolding rules_join.simps list_all_iff by blast
  from joins_under[OF terminates this, of "both \<theta> \<eta>"] have "joinable C (replace (both \<theta> \<eta>) r) N"
    by (simp only: *(3,4) replace_both(2)[OF rule(5)[OF *(1)]])
  with rule(4,5)[OF lr] replace_both(1)[of r] show ?thesis by (metis subsetD)
qed

lemma locally_confluent: "reduces C M N \<Longrightarrow> reduces C M K \<Longrightarrow> joinable C N K"
proof (induction arbitrary: K rule: reduces.induct)
  case (Evaluate Ms f N)
  from Evaluate(3) show ?case
    by (cases rule: reduces_App) (use Evaluate in \<open>auto simp: joinable_refl rewrite_first_None dest!: reduces_reducible\<close>)
next
  case step: (Argument M N h Ls Ns)
  from step(3) show ?case
  proof (cases rule: reduces_App)
    case (Rule i Xs r \<theta>)
    with reduces.Argument[OF step(1), of h Ls Ns] show ?thesis by (simp add: joinable_sym[OF root_joins])
  next
    case (Argument Ls' L L' Ns')
    let ?at_most_once = "list_all2 (\<lambda>M M'. M = M' \<or> reduces C M M')"
    have "?at_most_once (Ls @ M # Ns) (Ls' @ L' # Ns')" by (simp add: Argument(1,3) list_all2_append list_all2_same)
    then obtain As M' Bs where split: "K = App h (As @ M' # Bs)" "?at_most_once Ls As" "?at_most_once Ns Bs"
      "M = M' \<or> reduces C M M'" by (auto simp: Argument(2) list_all2_append1 list_all2_Cons1)
    with step(1,2) obtain J where "reaches C N J" "reaches C M' J" unfolding joinable_def by blast
    moreover have "list_all2 (reaches C) Ls As" "list_all2 (reaches C) Ns Bs"
      using split(2,3) by (auto elim!: list_all2_mono)
    ultimately show ?thesis unfolding joinable_def split(1)
      by (intro exI[of _ "App h (As @ J # Bs)"] conjI reaches_App list_all2_appendI) (simp_all add: list_all2_same)
  qed (use reduces_reducible[OF step(1)] in \<open>simp add: rewrite_first_None\<close>)
next
  case (Body M N s)
  then show ?case unfolding joinable_def by (blast dest: reduces_Lam intro: reaches_Lam)
qed (rule root_joins)

text \<open>Newman's lemma.\<close>

lemma reaches_normal: "reaches C M N \<Longrightarrow> normal C N = normal C M"
proof -
  have "halts C M" using terminates by (simp add: terminates_def)
  then show "reaches C M N \<Longrightarrow> normal C N = normal C M"
  proof (induction arbitrary: N rule: halts.induct)
    case (1 M)
    from 1(3) show ?case
    proof (cases rule: converse_rtranclpE)
      case (step L)
      then obtain K where K: "rewrite C M = Some K" using reduces_reducible by blast
      then have "normal C M = normal C K" by (simp add: normal_def normal_form_steps)
      with locally_confluent[OF step(1) rewrite_reduces(1)[OF K]] rewrite_reduces(1)[OF K] step 1(2) show ?thesis
        unfolding joinable_def by metis
    qed simp
  qed
qed

end

end

theorem composes_by_convergence:
  assumes "terminates C" "critical_pairs_join C" shows "composes C"
proof -
  interpret plain_rules C using assms(2) by unfold_locales (simp add: critical_pairs_join_def)
  have to_normal: "reaches C M (normal C M)" for M using assms(1) halts_normal by (simp add: terminates_def)
  have "normal C (replace \<sigma> (normal C (replace \<tau> M))) = normal C (replace \<sigma> (replace \<tau> M))" for \<sigma> \<tau> M
    by (intro reaches_normal[OF assms] reaches_replace to_normal)
  moreover have "normal C (replace (\<lambda>a. normal C (replace \<sigma> (\<tau> a))) M) = normal C (replace \<sigma> (replace \<tau> M))" for \<sigma> \<tau> M
    unfolding replace_replace by (intro reaches_normal[OF assms] reaches_within to_normal)
  ultimately show ?thesis by (simp add: composes_def trm_subst_def)
qed

end
