(* The stages of the game in which the defender is shown to lose, and the reasons why. *)

theory Psi_Stages
  imports Psi_Rules
begin

text \<open>To drift is to take any number of silent steps.\<close>

datatype errand = Do action | Drift

datatype ending = Anywhere | Like mode state

text \<open>From a state, the defender must run some errands and end as it is told. With no errand left, a
  stage is a pair.\<close>

datatype stage = Stage "errand list" ending state

datatype tactic = Followed | Attacked action | Weakened | Permuted swaps

fun reply_to :: "mode \<Rightarrow> action \<Rightarrow> errand list" where
  "reply_to Strongly \<alpha> = [Do \<alpha>]"
| "reply_to Weakly \<alpha> = (if \<alpha> = Silent then [Drift] else [Drift, Do \<alpha>, Drift])"
| "reply_to Rooted \<alpha> = (if \<alpha> = Silent then [Do \<alpha>, Drift] else [Drift, Do \<alpha>, Drift])"

primrec every_outcome :: "(state \<Rightarrow> bool) \<Rightarrow> state option list \<Rightarrow> bool" where
  "every_outcome good [] \<longleftrightarrow> True"
| "every_outcome good (S # others) \<longleftrightarrow> (case S of None \<Rightarrow> False | Some S \<Rightarrow> good S \<and> every_outcome good others)"

text \<open>The tactic wins a stage for the attacker, if those that are \<open>lost\<close> are won by it already.\<close>

fun defeats :: "calculus \<Rightarrow> (stage \<Rightarrow> bool) \<Rightarrow> tactic \<Rightarrow> stage \<Rightarrow> bool" where
  "defeats C lost Followed (Stage errands e R) \<longleftrightarrow> (case errands of [] \<Rightarrow> False
    | Do \<alpha> # others \<Rightarrow> every_outcome (\<lambda>R'. lost (Stage others e R')) (after C [] [] \<alpha> R)
    | Drift # others \<Rightarrow> lost (Stage others e R)
      \<and> every_outcome (\<lambda>R'. lost (Stage errands e R')) (after C [] [] Silent R))"
| "defeats C lost (Attacked \<alpha>) (Stage [] (Like m L) R) \<longleftrightarrow> list_all (\<lambda>a. a \<notin> set (state_names R)) (bn \<alpha>)
    \<and> list_ex (\<lambda>S. case S of None \<Rightarrow> False | Some L' \<Rightarrow> lost (Stage (reply_to m \<alpha>) (Like (later m) L') R))
      (after C [] [] \<alpha> L)"
| "defeats C lost Weakened (Stage [] (Like m L) R) \<longleftrightarrow> m = Rooted \<and> lost (Stage [] (Like Weakly L) R)"
| "defeats C lost (Permuted swaps) (Stage [] (Like m L) R) \<longleftrightarrow> keeps_sorts swaps
    \<and> list_all (\<lambda>(a, b). is_free a \<and> is_free b) swaps
    \<and> lost (Stage [] (Like m (map (permuted swaps) L)) (map (permuted swaps) R))"
| "defeats C lost _ _ \<longleftrightarrow> False"

text \<open>Components may come in any order, and so may the sides of a pair.\<close>

fun same_stage :: "stage \<Rightarrow> stage \<Rightarrow> bool" where
  "same_stage (Stage errands (Like m L) R) (Stage errands' (Like m' L') R') \<longleftrightarrow>
    (same_parts R R' \<and> same_parts L L' \<or> errands = [] \<and> same_parts R L' \<and> same_parts L R')
    \<and> m = m' \<and> errands = errands'"
| "same_stage (Stage errands Anywhere R) (Stage errands' Anywhere R') \<longleftrightarrow> same_parts R R' \<and> errands = errands'"
| "same_stage _ _ \<longleftrightarrow> False"

fun rearranged_stage :: "calculus \<Rightarrow> rearrangement \<Rightarrow> rearrangement \<Rightarrow> stage \<Rightarrow> stage list" where
  "rearranged_stage C l r (Stage errands e R) = (case rearranged C [] r R of None \<Rightarrow> [] | Some R' \<Rightarrow> (case e of
      Anywhere \<Rightarrow> [Stage errands e R']
    | Like m L \<Rightarrow> (case rearranged C [] l L of None \<Rightarrow> [] | Some L' \<Rightarrow> [Stage errands (Like m L') R'])))"

section \<open>What the stages mean\<close>

text \<open>In \<open>n\<close> turns, the agent can run the errands and end as one of \<open>Y\<close>.\<close>

inductive runs :: "calculus \<Rightarrow> (agent \<Rightarrow> bool) \<Rightarrow> nat \<Rightarrow> errand list \<Rightarrow> agent \<Rightarrow> bool" for C Y where
  End: "strongly_matched C P Q \<Longrightarrow> Y Q \<Longrightarrow> runs C Y 0 [] P"
| Do: "strongly_matched C P Q \<Longrightarrow> step C Q \<alpha> Q' \<Longrightarrow> runs C Y n errands Q' \<Longrightarrow> runs C Y (Suc n) (Do \<alpha> # errands) P"
| Stay: "runs C Y n errands P \<Longrightarrow> runs C Y (Suc n) (Drift # errands) P"
| Drift: "strongly_matched C P Q \<Longrightarrow> step C Q Silent Q' \<Longrightarrow> runs C Y n (Drift # errands) Q'
    \<Longrightarrow> runs C Y (Suc n) (Drift # errands) P"

abbreviation can_run :: "calculus \<Rightarrow> (agent \<Rightarrow> bool) \<Rightarrow> errand list \<Rightarrow> agent \<Rightarrow> bool" where
  "can_run C Y errands P \<equiv> \<exists>n. runs C Y n errands P"

primrec ends_as :: "calculus \<Rightarrow> ending \<Rightarrow> agent \<Rightarrow> bool" where
  "ends_as C Anywhere = (\<lambda>_. True)"
| "ends_as C (Like m L) = matched C m (whole C [] Name L)"

primrec survives :: "calculus \<Rightarrow> nat \<Rightarrow> stage \<Rightarrow> bool" where
  "survives C n (Stage errands e R) \<longleftrightarrow> runs C (ends_as C e) n errands (whole C [] Name R)"

lemma every_outcome:
  "every_outcome good Ss \<longleftrightarrow> None \<notin> set Ss \<and> (\<forall>S. Some S \<in> set Ss \<longrightarrow> good S)"
  by (induction Ss) (auto split: option.split)

lemma can_run_End: "Y P \<Longrightarrow> can_run C Y [] P"
  by (blast intro: runs.End matched_refl)

lemma can_run_Do: "step C P \<alpha> Q \<Longrightarrow> can_run C Y errands Q \<Longrightarrow> can_run C Y (Do \<alpha> # errands) P"
  by (blast intro: runs.Do matched_refl)

lemma can_run_Stay: "can_run C Y errands P \<Longrightarrow> can_run C Y (Drift # errands) P"
  by (blast intro: runs.Stay)

lemma can_run_Drift: "pads C m P Q \<Longrightarrow> can_run C Y (Drift # errands) Q \<Longrightarrow> can_run C Y (Drift # errands) P"
  by (induction rule: converse_rtranclp_induct) (blast intro: runs.Drift matched_refl)+

lemma replies_run:
  assumes "replies C m P \<alpha> P'" "Y P'" shows "can_run C Y (reply_to m \<alpha>) P"
proof -
  have ended: "can_run C Y [] P'" using assms(2) by (rule can_run_End)
  have settled: "can_run C Y [Drift] Q" if "pads C m Q P'" for Q using can_run_Drift[OF that can_run_Stay[OF ended]] .
  consider "m = Strongly" | "m = Weakly" "\<alpha> = Silent" "P' = P"
    | P\<^sub>1 P\<^sub>2 where "m \<noteq> Strongly" "pads C m P P\<^sub>1" "step C P\<^sub>1 \<alpha> P\<^sub>2" "pads C m P\<^sub>2 P'"
    using assms(1) unfolding replies_def by blast
  then show ?thesis
  proof cases
    case 1
    with assms(1) show ?thesis using can_run_Do[OF _ ended] by simp
  next
    case 2
    with settled[of P'] show ?thesis by simp
  next
    case (3 P\<^sub>1 P\<^sub>2)
    have "can_run C Y [Drift, Do \<alpha>, Drift] P"
      using can_run_Drift[OF 3(2) can_run_Stay[OF can_run_Do[OF 3(3) settled[OF 3(4)]]]] .
    moreover have "can_run C Y [Drift] P \<and> can_run C Y [Do \<alpha>, Drift] P" if "\<alpha> = Silent"
    proof -
      have "(\<lambda>P Q. m \<noteq> Strongly \<and> step C P Silent Q)\<^sup>+\<^sup>+ P P\<^sub>2"
        using 3(2) by (rule rtranclp_into_tranclp1) (use 3 that in simp)
      then have silent: "(\<lambda>P Q. m \<noteq> Strongly \<and> step C P Silent Q)\<^sup>+\<^sup>+ P P'"
        using 3(4) by (rule tranclp_rtranclp_tranclp)
      show ?thesis
        using tranclpD[OF silent] settled[OF tranclp_into_rtranclp[OF silent]] settled can_run_Do that by blast
    qed
    ultimately show ?thesis using 3(1) by (cases m) auto
  qed
qed

locale refutation = unit_calculus +
  assumes sorts_pass: "well_sorted C"
begin

sublocale setting C "[]"
  by unfold_locales (simp_all add: sorts_pass)

sublocale one_instance C "[]" "[]" Name
  by unfold_locales (rule meets_Name)

abbreviation "meant \<equiv> whole C [] Name"

lemma meant: "meant S = hidden (Pars S)"
  by (simp add: whole_def agent_at_def [abs_def])

lemma runs_matched: "runs C Y n errands P \<Longrightarrow> Q \<sim> P \<Longrightarrow> runs C Y n errands Q"
  by (induction arbitrary: Q rule: runs.induct) (blast intro: runs.intros matched_trans)+

lemma runs_pair: "runs C (matched C m P) n [] Q \<longleftrightarrow> n = 0 \<and> matched C m P Q"
  by (subst runs.simps) (auto intro: matched_refl matched_respects[OF matched_refl _ matched_sym])

lemma matched_alike: "P \<sim> Q \<Longrightarrow> matched C m P = matched C m Q"
  using matched_respects[OF _ _ matched_refl] matched_sym by blast

lemma survives_alike:
  "survives C n (Stage errands e R) \<Longrightarrow> meant R \<sim> meant R' \<Longrightarrow> survives C n (Stage errands e R')"
  by (auto intro: runs_matched[OF _ matched_sym])

lemma survives_both_alike:
  assumes "survives C n (Stage errands (Like m L) R)" "meant L \<sim> meant L'" "meant R \<sim> meant R'"
  shows "survives C n (Stage errands (Like m L') R')"
  using survives_alike[OF assms(1,3)] by (simp add: matched_alike[OF assms(2)])

lemma survives_same:
  "same_stage stage stage' \<Longrightarrow> survives C n stage \<Longrightarrow> survives C n stage'"
proof (induction stage stage' rule: same_stage.induct)
  case (1 errands m L R errands' m' L' R')
  have "errands = [] \<Longrightarrow> survives C n (Stage errands (Like m R) L)" using 1(2) by (simp add: runs_pair matched_sym)
  with 1 show ?case by (auto simp del: survives.simps intro: survives_both_alike whole_same_parts)
qed (auto simp del: survives.simps intro: survives_alike whole_same_parts)

lemma survives_rearranged:
  assumes "stage' \<in> set (rearranged_stage C l r stage)" "survives C n stage'" shows "survives C n stage"
proof -
  have alike: "rearranged C [] r S = Some T \<Longrightarrow> meant T \<sim> meant S" for r S T
    using rearranged[of "[]" r S T] by (simp add: matched_sym)
  obtain errands e R where "stage = Stage errands e R" by (cases stage)
  with assms show ?thesis
    by (cases e)
      (auto simp del: survives.simps split: option.split_asm dest!: alike alike[OF sym]
        intro: survives_alike survives_both_alike)
qed

lemma outcome_runs:
  assumes all: "every_outcome good (after C [] [] \<alpha> R)" and "meant R \<sim> Q" "step C Q \<alpha> Q'" "runs C Y n errands Q'"
  shows "\<exists>R'. good R' \<and> runs C Y n errands (meant R')"
proof -
  have decided: "None \<notin> set (after C [] [] \<alpha> R)" using all by (simp add: every_outcome)
  obtain P' where P': "step C (meant R) \<alpha> P'" "Q' \<sim> P'"
    using matched_step[OF matched_sym[OF assms(2)] assms(3) after_fresh[OF decided]] by blast
  obtain R' where "Some R' \<in> set (after C [] [] \<alpha> R)" "P' \<sim> meant R'" using after_complete[OF decided _ P'(1)] by blast
  with all runs_matched[OF assms(4) matched_sym[OF matched_trans[OF P'(2)]]] show ?thesis
    unfolding every_outcome by blast
qed

lemma followed_survives:
  assumes "defeats C lost Followed stage" "survives C n stage"
  shows "\<exists>k < n. \<exists>stage'. lost stage' \<and> survives C k stage'"
proof -
  obtain errands e R where stage: "stage = Stage errands e R" by (cases stage)
  from assms(2) have "runs C (ends_as C e) n errands (meant R)" by (simp add: stage)
  then have "\<exists>k < n. \<exists>others R'. lost (Stage others e R') \<and> survives C k (Stage others e R')"
    using assms(1) unfolding stage by cases (auto dest!: outcome_runs)
  then show ?thesis by blast
qed

lemma attacked_survives:
  assumes "matched C m (meant L) (meant R)" "Some L' \<in> set (after C [] [] \<alpha> L)" "fresh_for (bn \<alpha>) (names (Pars R))"
  shows "\<exists>k. survives C k (Stage (reply_to m \<alpha>) (Like (later m) L') R)"
proof -
  have "action_at C [] Name \<alpha> = \<alpha>" by (cases \<alpha>) (simp_all add: trm_at_def)
  then obtain P' where P': "step C (meant L) \<alpha> P'" "P' \<sim> meant L'" using after_sound[OF assms(2)] by auto
  have "fresh_for (bn \<alpha>) (names (meant R))" using assms(3) by (simp add: meant)
  with assms(1) P'(1) obtain Q' where "replies C m (meant R) \<alpha> Q'" "matched C (later m) P' Q'"
    unfolding matched_iff[of C m] answers_def by blast
  then show ?thesis by (simp add: replies_run matched_alike[OF P'(2)])
qed

lemma rooted_weakly: "matched C Rooted P Q \<Longrightarrow> matched C Weakly P Q"
  by (simp add: weakly_tau_bisimilar_def flip: weakly_tau_bisimilar_iff weakly_bisimilar_iff)

lemma permuted_matched:
  assumes "matched C m (meant L) (meant R)" "keeps_sorts swaps" "list_all (\<lambda>(a, b). is_free a \<and> is_free b) swaps"
  shows "matched C m (meant (map (permuted swaps) L)) (meant (map (permuted swaps) R))"
proof -
  have p: "permutes_outside (- public) (swapping swaps)"
    by (rule swapping_permutes) (use assms(2,3) in \<open>auto simp: list_all_iff\<close>)
  have "is_free (swapping swaps a) = is_free a" for a using permutes_fixes(4)[OF p] by simp
  with matched_permute[OF p assms(1)] show ?thesis
    by (simp add: meant rename_hidden[OF permutes_renaming[OF p]] rename_Pars permuted_def [abs_def])
qed

theorem defeats_survives:
  assumes "defeats C lost tactic stage" "survives C n stage"
  shows "\<exists>k stage'. lost stage' \<and> survives C k stage' \<and> (tactic = Followed \<longrightarrow> k < n)"
proof (cases "tactic = Followed")
  case False
  with assms(1) obtain m L R where stage: "stage = Stage [] (Like m L) R" by (auto elim: defeats.elims)
  with assms(2) have pair: "matched C m (meant L) (meant R)" by (simp add: runs_pair)
  have "\<exists>k stage'. lost stage' \<and> survives C k stage'"
  proof (cases tactic)
    case (Attacked \<alpha>)
    with assms(1) obtain L' where "Some L' \<in> set (after C [] [] \<alpha> L)" "fresh_for (bn \<alpha>) (names (Pars R))"
      "lost (Stage (reply_to m \<alpha>) (Like (later m) L') R)"
      by (auto simp: stage list_all_iff list_ex_iff split: option.splits)
    with attacked_survives[OF pair] show ?thesis by blast
  next
    case Weakened
    with assms(1) pair show ?thesis
      by (intro exI[of _ 0] exI[of _ "Stage [] (Like Weakly L) R"]) (simp add: stage runs_pair rooted_weakly)
  next
    case (Permuted swaps)
    with assms(1) permuted_matched[OF pair] show ?thesis
      by (intro exI[of _ 0] exI[of _ "Stage [] (Like m (map (permuted swaps) L)) (map (permuted swaps) R)"])
        (simp add: stage runs_pair)
  qed (use False in simp)
  with False show ?thesis by blast
qed (use followed_survives assms in blast)

end

end
