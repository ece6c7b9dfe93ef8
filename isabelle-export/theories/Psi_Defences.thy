(* The defender replies one step at a time. *)

theory Psi_Defences
  imports Psi_Positions
begin

lemma replies_later:
  assumes "m \<noteq> Strongly" "step C Q Silent Q\<^sub>1" "replies C m Q\<^sub>1 \<alpha> Q'" shows "replies C m Q \<alpha> Q'"
  using assms(3)
proof (cases rule: replies_cases)
  case (Steps Q\<^sub>2 Q\<^sub>3)
  with assms(1,2) have "pads C m Q Q\<^sub>2" by (blast intro: converse_rtranclp_into_rtranclp)
  from this Steps(2,3) show ?thesis by (rule repliesI)
qed (use assms(2) in \<open>simp add: step_replies\<close>)

context game
begin

lemma derivative_matched:
  assumes "one_instance C ps K \<sigma>" "Some S \<in> set (after C ps K \<alpha> R)" "whole C ps \<sigma> R \<sim> Q"
    "fresh_for (bn (action_at C ps \<sigma> \<alpha>)) (names Q)"
  obtains Q' where "step C Q (action_at C ps \<sigma> \<alpha>) Q'" "whole C ps \<sigma> S \<sim> Q'"
proof -
  obtain P where P: "step C (whole C ps \<sigma> R) (action_at C ps \<sigma> \<alpha>) P" "P \<sim> whole C ps \<sigma> S"
    using one_instance.after_sound[OF assms(1,2)] by blast
  from matched_step[OF assms(3) P(1) assms(4)] matched_trans[OF matched_sym[OF P(2)]] that show ?thesis by blast
qed

lemma act_won:
  assumes S: "Some S \<in> set (after C ps K \<alpha> R)"
    and next_won: "won C ps X (Position K (later m) (if m = Strongly then None else Some Silent) L S)"
  shows "won C ps X (Position K m (Some \<alpha>) L R)"
proof (rule wonI, unfold option.map secured.simps, intro allI impI, goal_cases)
  case (1 \<sigma> Q)
  obtain Q\<^sub>1 where Q\<^sub>1: "step C Q (action_at C ps \<sigma> \<alpha>) Q\<^sub>1" "whole C ps \<sigma> S \<sim> Q\<^sub>1"
    by (rule derivative_matched[OF 1(2) S 1(3,4)])
  note secured = wonD[OF next_won 1(1)]
  show ?case
  proof (cases "m = Strongly")
    case True
    with secured Q\<^sub>1 show ?thesis by (auto intro: in_context.Between[OF matched_refl])
  next
    case False
    then have weak: "later m = Weakly" by (cases m) simp_all
    with False secured Q\<^sub>1(2) obtain Q' where "pads C m Q\<^sub>1 Q'" "in_context C X Weakly (whole C ps \<sigma> L) Q'"
      by (auto simp: replies_silently)
    with repliesI[OF rtranclp.rtrancl_refl Q\<^sub>1(1)] show ?thesis unfolding weak by blast
  qed
qed

lemma wait_won:
  assumes "m \<noteq> Strongly" and S: "Some S \<in> set (after C ps K Silent R)"
    and next_won: "won C ps X (Position K m (Some \<alpha>) L S)"
  shows "won C ps X (Position K m (Some \<alpha>) L R)"
proof (rule wonI, unfold option.map secured.simps, intro allI impI, goal_cases)
  case (1 \<sigma> Q)
  obtain Q\<^sub>1 where Q\<^sub>1: "step C Q Silent Q\<^sub>1" "whole C ps \<sigma> S \<sim> Q\<^sub>1"
    by (rule derivative_matched[OF 1(2) S 1(3)]) simp_all
  from step_names[OF Q\<^sub>1(1)] 1(4) have "fresh_for (bn (action_at C ps \<sigma> \<alpha>)) (names Q\<^sub>1)" by auto
  with wonD[OF next_won 1(1)] Q\<^sub>1(2) replies_later[OF assms(1) Q\<^sub>1(1)] show ?case
    unfolding option.map secured.simps by blast
qed

lemma stay_won: "won C ps X (Position K Weakly None L R) \<Longrightarrow> won C ps X (Position K Weakly (Some Silent) L R)"
  by (auto simp: defends_def replies_silently intro: in_context.Between[OF matched_refl])

end

end
