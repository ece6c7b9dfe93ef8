(* If every row holds, the pairs that are played form a bisimulation up to context. *)

theory Psi_Relations
  imports Psi_Rows Psi_Winning
begin

lemma in_context_mono: "in_context C X m P Q \<Longrightarrow> (\<And>P Q. X m P Q \<Longrightarrow> Y m P Q) \<Longrightarrow> in_context C Y m P Q"
proof (induction rule: in_context.induct)
  case (Between P P' Q' Q) then show ?case by (intro in_context.Between[OF Between(1) _ Between(3)]) blast
qed (simp_all add: in_context.Listed in_context.Same in_context.Beside in_context.Beneath)

lemma (in unit_calculus) in_context_matched: "in_context C (matched C) m P Q \<Longrightarrow> matched C m P Q"
proof (erule matched_up_to_context[OF _ equivariant_matched matched_sym])
  fix m P Q assume PQ: "matched C m P Q"
  then have "matched C (later m) P Q"
    by (cases m) (simp_all flip: weakly_tau_bisimilar_iff weakly_bisimilar_iff add: weakly_tau_bisimilar_def)
  then show "in_context C (matched C) (later m) P Q" by (rule in_context.Listed)
  from PQ have "answers C (replies C m) (matched C (later m)) P Q" using matched_iff by blast
  then show "answers C (replies C m) (in_context C (matched C) (later m)) P Q"
    by (rule answers_weaken) (rule in_context.Listed)
qed

locale checked_rows = setting +
  fixes spare :: "name list" and T :: rows
  assumes rows_hold: "all_rows (row_holds C ps spare T) T"
begin

inductive played :: candidate for m where
  Instance: "look_up T key = Some (Position K m None L R, reason) \<Longrightarrow> \<forall>rank' d. reason \<noteq> Derived rank' d
    \<Longrightarrow> meets C ps K \<sigma> \<Longrightarrow> played m (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
| Mirrored: "played m P Q \<Longrightarrow> played m Q P"
| Permuted: "played m P Q \<Longrightarrow> permutes_outside F p \<Longrightarrow> played m (rename p P) (rename p Q)"

sublocale game C ps played
  by unfold_locales (auto simp: equivariant_def intro: played.Permuted, erule played.Mirrored)

lemma shown_won:
  assumes "\<And>key row reason. look_up T key = Some (row, reason) \<Longrightarrow> is_below bound reason \<Longrightarrow> won C ps played row"
  shows "shows_won C ps T bound d position \<Longrightarrow> won C ps played position"
proof (induction d arbitrary: position)
  case (Row key)
  then show ?case using assms case_won by (auto split: option.splits)
next
  case (By rule ds)
  then obtain positions where rule: "positions \<in> set (premises_of C ps rule position)"
    and shown: "list_all2 (shows_won C ps T bound) ds positions"
    by (auto simp: list_ex_iff show_won)
  from shown By.IH have "list_all (won C ps played) positions" by (induction rule: list_all2_induct) auto
  with rule show ?case by (rule premises_won)
qed

lemma played_won:
  assumes row: "look_up T key = Some (row, reason)" and played: "\<forall>rank' d. reason \<noteq> Derived rank' d"
  shows "won C ps played row"
proof -
  from all_rows[OF rows_hold row] played obtain K m L R where "row = Position K m None L R"
    by (cases row; cases reason) auto
  with row played show ?thesis by (auto intro: in_context.Listed played.Instance)
qed

lemma derived_won: "look_up T key = Some (row, Derived rank' d) \<Longrightarrow> won C ps played row"
proof (induction rank' arbitrary: key row d rule: measure_induct_rule[of "numeral :: num \<Rightarrow> nat"])
  case (less rank')
  from all_rows[OF rows_hold less.prems] have "shows_won C ps T (Some rank') d row" by simp
  then show ?case
  proof (rule shown_won[rotated])
    fix key row reason assume "look_up T key = Some (row, reason)" "is_below (Some rank') reason"
    then show "won C ps played row" using played_won[of key row reason] less.IH by (cases reason) auto
  qed
qed

lemma shows_won: "shows_won C ps T None d position \<Longrightarrow> won C ps played position"
  by (erule shown_won[rotated]) (use played_won derived_won in blast)

lemma meets_all:
  assumes "meets_all C ps T K m known R all hints"
  obtains cs where "all = Some cs" "\<forall>c \<in> set cs. \<exists>xs K' \<alpha> L'.
    posed C ps K known c xs = Some (K', \<alpha>, L') \<and> defends C ps (in_context C played (later m)) m K' \<alpha> L' R"
proof -
  from assms obtain cs where cs: "all = Some cs" "each_has_hint (meets_challenge C ps T K m known R) cs hints"
    by (auto simp: meets_all_def split: option.splits)
  have "\<exists>xs K' \<alpha> L'. posed C ps K known c xs = Some (K', \<alpha>, L') \<and> won C ps played (Position K' m (Some \<alpha>) L' R)"
    if "c \<in> set cs" for c
  proof -
    obtain xs d where "meets_challenge C ps T K m known R c (xs, d)" using each_has_hint[OF cs(2) \<open>c \<in> set cs\<close>] by auto
    then obtain K' \<alpha> L' where "posed C ps K known c (in_binding_order c xs) = Some (K', \<alpha>, L')"
      "shows_won C ps T None d (Position K' m (Some \<alpha>) L' R)" by (auto split: option.splits)
    then show ?thesis using shows_won by blast
  qed
  with cs(1) that show ?thesis by simp
qed

abbreviation keeps_up :: candidate where
  "keeps_up m \<equiv> answers C (replies C m) (in_context C played (later m))"

lemma equivariant_played: "equivariant (in_context C played m)"
  by (intro equivariant_in_context equivariant)

lemma keeps_up_permuted: "permutes_outside F p \<Longrightarrow> keeps_up m P Q \<Longrightarrow> keeps_up m (rename p P) (rename p Q)"
  by (rule answers_rename[OF equivariant_replies, where R = "in_context C played (later m)"])
    (use equivariant_played in \<open>auto simp: equivariant_def\<close>)

lemma side_keeps_up:
  assumes "meets_all C ps T K m known R (challenges C ps spare K known L) hints" "meets C ps K \<sigma>"
    and "set known = names (Pars (L @ R)) \<inter> public"
  shows "keeps_up m (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
proof -
  interpret one_instance C ps K \<sigma> using assms(2) by unfold_locales
  show ?thesis
    by (rule meets_all[OF assms(1)], erule challenges_complete[OF _ assms(3) _ equivariant_played], assumption)
      (erule in_context.Between[OF _ _ matched_refl])
qed

lemma played_keeps_up: "played m P Q \<Longrightarrow> m \<noteq> Rooted \<Longrightarrow> keeps_up m P Q \<and> keeps_up m Q P"
proof (induction rule: played.induct)
  case (Instance key K L R reason \<sigma>)
  interpret one_instance C ps K \<sigma> using Instance(3) by unfold_locales
  let ?known = "known_to L R"
  from all_rows[OF rows_hold Instance(1)] Instance(2,4) obtain as lefts rights where new: "are_new ps as ?known"
    and sides: "meets_all C ps T (reserving ps as ?known K) m ?known R
        (challenges C ps spare (reserving ps as ?known K) ?known L) lefts"
      "meets_all C ps T (reserving ps as ?known K) m ?known L
        (challenges C ps spare (reserving ps as ?known K) ?known R) rights"
    by (cases reason) (auto simp: Let_def)
  obtain p \<tau> where p: "permutes_outside (set ?known \<union> - public) p" and \<tau>: "meets C ps (reserving ps as ?known K) \<tau>"
    and wholes: "\<And>S. names (Pars S) \<inter> public \<subseteq> set ?known \<Longrightarrow> whole C ps \<tau> S = rename p (whole C ps \<sigma> S)"
    using reserving[OF new] by metis
  obtain q where q: "permutes_outside (set ?known \<union> - public) q" "\<And>a. q (p a) = a"
    using permutes_inverse[OF p] by metis
  have known: "set ?known = names (Pars (L @ R)) \<inter> public" "set ?known = names (Pars (R @ L)) \<inter> public"
    by (auto simp: known_to_def)
  then have "rename q (whole C ps \<tau> L) = whole C ps \<sigma> L" "rename q (whole C ps \<tau> R) = whole C ps \<sigma> R"
    by (subst wholes; auto simp: q(2))+
  with side_keeps_up[OF sides(1) \<tau> known(1), THEN keeps_up_permuted[OF q(1)]]
    side_keeps_up[OF sides(2) \<tau> known(2), THEN keeps_up_permuted[OF q(1)]]
  show ?case by simp
qed (simp_all add: keeps_up_permuted)

text \<open>The strong and the weak rows come first, since the rooted ones rest on them.\<close>

lemma unrooted_matched:
  assumes "in_context C played m P Q" "m \<noteq> Rooted" shows "matched C m P Q"
proof -
  let ?X = "\<lambda>m P Q. m \<noteq> Rooted \<and> played m P Q"
  have unrooted: "in_context C ?X m P Q" if "in_context C played m P Q" "m \<noteq> Rooted" for m P Q
    using that(1) by (rule in_context_mono) (simp add: that(2))
  have later: "m \<noteq> Rooted \<Longrightarrow> later m = m" for m by (cases m) simp_all
  show ?thesis
  proof (rule matched_up_to_context[OF unrooted[OF assms]])
    show "equivariant (?X m)" for m using equivariant[of m] by (simp add: equivariant_def)
    fix m P Q assume X: "?X m P Q"
    then show "?X m Q P" using played.Mirrored by blast
    from X show "in_context C ?X (later m) P Q" by (simp add: later in_context.Listed)
    from X have "keeps_up m P Q" using played_keeps_up by blast
    then show "answers C (replies C m) (in_context C ?X (later m)) P Q"
      by (rule answers_weaken) (use X in \<open>simp add: later unrooted\<close>)
  qed
qed

lemma rooted_answers:
  assumes "meets_all C ps T K Rooted [] R (silent_challenges C ps K L) hints" and \<sigma>: "meets C ps K \<sigma>"
    and weak: "matched C Weakly (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
  shows "answers C (replies C Rooted) (matched C Weakly) (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
proof (rule answersI)
  interpret one_instance C ps K \<sigma> using \<sigma> by unfold_locales
  fix \<alpha> P' assume step: "step C (whole C ps \<sigma> L) \<alpha> P'" and fresh: "fresh_for (bn \<alpha>) (names (whole C ps \<sigma> R))"
  show "\<exists>Q'. replies C Rooted (whole C ps \<sigma> R) \<alpha> Q' \<and> matched C Weakly P' Q'"
  proof (cases "\<alpha> = Silent")
    case True
    obtain cs where cs: "silent_challenges C ps K L = Some cs" and defended: "\<forall>c \<in> set cs. \<exists>xs K' \<alpha> L'.
      posed C ps K [] c xs = Some (K', \<alpha>, L') \<and> defends C ps (in_context C played (later Rooted)) Rooted K' \<alpha> L' R"
      using assms(1) by (rule meets_all)
    note all = gathered[OF cs[unfolded silent_challenges_def]]
    from conjunct1[OF all] have "None \<notin> set (after C ps K Silent L)" by auto
    from after_complete[OF this _ step[unfolded True]] obtain S
      where S: "Some S \<in> set (after C ps K Silent L)" "P' \<sim> whole C ps \<sigma> S" by auto
    have "Fixed Silent S \<in> set cs" unfolding conjunct2[OF all] by (rule UN_I[OF S(1)]) simp
    from bspec[OF defended this] \<sigma> matched_refl obtain Q'
      where "replies C Rooted (whole C ps \<sigma> R) Silent Q'" "in_context C played Weakly (whole C ps \<sigma> S) Q'"
      by (simp add: defends_def) blast
    with True show ?thesis using matched_respects[OF S(2) unrooted_matched matched_refl] by blast
  next
    case False
    from weak have "answers C (replies C Weakly) (matched C Weakly) (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
      using matched_iff[of C Weakly] later.simps(2) by metis
    from answersD[OF this step fresh] False show ?thesis by (simp add: replies_def)
  qed
qed

lemma rooted_matched: "played Rooted P Q \<Longrightarrow> matched C Rooted P Q"
proof (induction rule: played.induct)
  case (Instance key K L R reason \<sigma>)
  from all_rows[OF rows_hold Instance(1)] Instance(2) obtain d lefts rights
    where d: "shows_won C ps T None d (Position K Weakly None L R)"
      and sides: "meets_all C ps T K Rooted [] R (silent_challenges C ps K L) lefts"
        "meets_all C ps T K Rooted [] L (silent_challenges C ps K R) rights"
    by (cases reason) auto
  from shows_won[OF d] Instance(3) have weak: "matched C Weakly (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
    by (simp add: unrooted_matched)
  from rooted_answers[OF sides(1) Instance(3) weak] rooted_answers[OF sides(2) Instance(3) matched_sym[OF weak]]
  show ?case by (simp add: matched.intros)
qed (erule matched_sym, erule (1) matched_permute)

lemma played_matched: "in_context C played m P Q \<Longrightarrow> matched C m P Q"
  using unrooted_matched in_context_matched[OF in_context_mono[of C played Rooted P Q "matched C"]] rooted_matched
  by (cases "m = Rooted") blast+

end

text \<open>The parameters, the names that inputs receive as new, and the rows.\<close>

datatype table_of_pairs = Relation "name list" "name list" rows

text \<open>\<open>converges\<close> says that the calculus may be taken to be convergent.\<close>

primrec is_relation :: "calculus \<Rightarrow> bool \<Rightarrow> table_of_pairs \<Rightarrow> bool" where
  "is_relation C converges (Relation ps spare T) \<longleftrightarrow> logic C = Unit_Logic \<and> well_sorted C \<and> (ps = [] \<or> converges)
    \<and> list_all is_free ps \<and> all_rows (row_holds C ps spare T) T"

definition start :: "calculus \<Rightarrow> agent \<Rightarrow> state" where
  "start C P = continued C 0 P []"

lemma (in one_instance) whole_start:
  assumes "names P \<subseteq> public" shows "at P \<sim> whole C ps \<sigma> (start C P)"
proof -
  have "names (at P) \<subseteq> public" using assms at_names(2) support_local by blast
  then have "at P \<sim> whole C ps \<sigma> [P]" by (simp add: whole_def hidden_public rearranges_matched rearranges.Par_Stop)
  moreover have "whole C ps \<sigma> (start C P) \<sim> whole C ps \<sigma> [P]"
    unfolding start_def using assms public_taken by (intro whole_continued) auto
  ultimately show ?thesis using matched_trans matched_sym by blast
qed

lemma relation_checked:
  "is_relation C converges (Relation ps spare T) \<Longrightarrow> (converges \<Longrightarrow> convergent C) \<Longrightarrow> checked_rows C ps spare T"
  by unfold_locales (auto simp: list_all_iff)

theorem relation_sound:
  assumes "is_relation C converges (Relation ps spare T)" "converges \<Longrightarrow> convergent C"
    and "shows_won C ps T None d (Position K m None (start C P) (start C Q))" "names P \<union> names Q \<subseteq> public"
    and "meets C ps K \<sigma>"
  shows "matched C m (agent_at C ps \<sigma> P) (agent_at C ps \<sigma> Q)"
proof -
  interpret checked_rows C ps spare T using assms(1,2) by (rule relation_checked)
  interpret one_instance C ps K \<sigma> using assms(5) by unfold_locales
  from shows_won[OF assms(3)] assms(5) have "matched C m (whole C ps \<sigma> (start C P)) (whole C ps \<sigma> (start C Q))"
    by (simp add: played_matched)
  from matched_respects[OF whole_start this matched_sym[OF whole_start]] assms(4) show ?thesis by blast
qed

definition is_literal :: "calculus \<Rightarrow> name list \<Rightarrow> agent \<Rightarrow> bool" where
  "is_literal C ps P \<longleftrightarrow> list_all (\<lambda>a. is_free a \<and> a \<notin> set ps) (name_list P) \<and> (ps = [] \<or> subst C Name P = P)"

fun relates :: "calculus \<Rightarrow> bool \<Rightarrow> mode \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> table_of_pairs \<times> defence \<Rightarrow> bool" where
  "relates C converges m P Q (Relation ps spare T, d) \<longleftrightarrow> is_literal C ps P \<and> is_literal C ps Q
    \<and> shows_won C ps T None d (Position [] m None (start C P) (start C Q))
    \<and> is_relation C converges (Relation ps spare T)"

lemma relates:
  assumes "\<exists>E. relates C converges m P Q E" "converges \<Longrightarrow> convergent C" shows "unit_calculus C \<and> matched C m P Q"
proof -
  from assms(1) obtain E d where "relates C converges m P Q (E, d)" by auto
  then obtain ps spare T where literal: "is_literal C ps P" "is_literal C ps Q"
    and shown: "shows_won C ps T None d (Position [] m None (start C P) (start C Q))"
    and relation: "is_relation C converges (Relation ps spare T)"
    by (cases E) (auto simp del: is_relation.simps)
  interpret checked_rows C ps spare T using relation assms(2) by (rule relation_checked)
  from literal have "names P \<union> names Q \<subseteq> public" "agent_at C ps Name P = P" "agent_at C ps Name Q = Q"
    by (auto simp: is_literal_def list_all_iff agent_at_def)
  with relation_sound[OF relation assms(2) shown _ meets_Name] unit_calculus_axioms show ?thesis by simp
qed

theorem bisimilar_by_relation: "\<exists>E. relates C False Strongly P Q E \<Longrightarrow> bisimilar C [] P Q"
  using relates unit_calculus.bisimilar_iff by blast

theorem weakly_bisimilar_by_relation: "\<exists>E. relates C False Weakly P Q E \<Longrightarrow> weakly_bisimilar C [] P Q"
  using relates unit_calculus.weakly_bisimilar_iff by blast

lemma convergent_without_rules: "rules C = [] \<Longrightarrow> convergent C"
  by (simp add: convergent_def critical_pairs_join_def terminates_by_order [where order = "[]"] decreasing_def)

theorem bisimilar_by_parameters: "convergent C \<Longrightarrow> \<exists>E. relates C True Strongly P Q E \<Longrightarrow> bisimilar C [] P Q"
  using relates unit_calculus.bisimilar_iff by blast

theorem weakly_bisimilar_by_parameters:
  "convergent C \<Longrightarrow> \<exists>E. relates C True Weakly P Q E \<Longrightarrow> weakly_bisimilar C [] P Q"
  using relates unit_calculus.weakly_bisimilar_iff by blast

end
