(* A reply to one label serves for others: for a message that evaluates to the one received, and for the
   bound names of an output in any order. *)

theory Psi_Replies
  imports Psi_States
begin

lemma matches_unevaluated:
  assumes "is_term C N" "evaluates N V" "Ls \<in> matches C V bs X" shows "Ls \<in> matches C N bs X"
  using assms evaluates_names[OF assms(2)] evaluates_irreducible[OF evaluates_result[OF assms(2)]]
  by (auto simp: matches_def)

lemma replies_relabelled:
  "replies C m Q \<alpha> Q' \<Longrightarrow> \<alpha> \<noteq> Silent \<Longrightarrow> (\<And>P P'. step C P \<alpha> P' \<Longrightarrow> step C P \<beta> P') \<Longrightarrow> replies C m Q \<beta> Q'"
  unfolding replies_def by blast

lemma replies_reorder:
  "replies C m Q (Send M as N) Q' \<Longrightarrow> set bs = set as \<Longrightarrow> distinct bs \<Longrightarrow> replies C m Q (Send M bs N) Q'"
  by (erule replies_relabelled) (auto intro: step_reorder)

lemma permute_public_only:
  assumes "permutes_outside F p" "finite A" "finite B" "A \<union> p ` A \<subseteq> public" "B \<inter> public \<subseteq> F"
  obtains q where "permutes_outside B q" "\<forall>a \<in> A. q a = p a"
proof -
  let ?f = "\<lambda>a. if is_free a then p a else a"
  have p: "renaming p" using assms(1) by (rule permutes_renaming)
  have fixed: "?f a = a" if "a \<in> B" for a using that assms(5) permutes_fixes(3)[OF assms(1)] by auto
  have "is_free (?f a) = is_free a" if "a \<in> A \<union> B" for a using that assms(4) fixed[of a] by auto
  then have "inj_on ?f (A \<union> B)" using renaming_simps(1)[OF p] by (intro inj_onI) metis
  then obtain q where "permutes_outside {} q" "\<forall>a \<in> A \<union> B. q a = ?f a"
    using extend_to_permutation[of "A \<union> B" ?f] assms(2,3) p by force
  moreover from this(2) have "\<forall>a \<in> B. q a = a" "\<forall>a \<in> A. q a = p a" using fixed assms(4) by (metis UnI2, auto)
  ultimately show ?thesis using that[of q] unfolding permutes_outside_def by blast
qed

context unit_calculus
begin

lemma step_unevaluated:
  "step C P \<alpha> P' \<Longrightarrow> \<alpha> = Receive M V \<Longrightarrow> is_term C N \<Longrightarrow> evaluates N V \<Longrightarrow> step C P (Receive M N) P'"
proof (induction arbitrary: N rule: step.induct)
  case In then show ?case by (auto intro: step.In matches_unevaluated)
next
  case (Res P b \<alpha> P')
  \<comment> \<open>Evaluation may have dropped \<open>b\<close> from the message.\<close>
  obtain c where c: "name_sort c = name_sort b" "c \<notin> names P \<union> names P' \<union> trm_names M \<union> trm_names N \<union> trm_names V"
    by (rule fresh_name[where A = "names P \<union> names P' \<union> trm_names M \<union> trm_names N \<union> trm_names V"]) auto
  let ?F = "names (Res b P) \<union> names (Res b P') \<union> trm_names M \<union> trm_names V" and ?N = "trm_rename (swap b c) N"
  have b: "b \<notin> trm_names M \<union> trm_names V" using Res by simp
  with c have p: "permutes_outside ?F (swap b c)" by (intro permutes_swap) auto
  have fixed: "trm_rename (swap b c) V = V" "trm_rename (swap b c) M = M" "rename (swap b c) (Res b P') = Res b P'"
    by (rule permutes_fixes[OF p], blast)+
  have "step C P (Receive M ?N) P'"
    using Res.IH[of ?N] Res.prems evaluates_rename[of N V "swap b c"] permutes_renaming[OF p] by (simp add: fixed)
  then have "step C (Res b P) (Receive M ?N) (Res b P')" using b c by (intro step_Scope) (auto simp: swap_def)
  from step_permute[OF this p] have "step C (Res b P) (Receive M (trm_rename (swap b c) ?N)) (Res b P')"
    unfolding action_rename.simps fixed by blast
  moreover have "trm_rename (swap b c) ?N = N" by (simp add: trm_rename_fixed swap_def)
  ultimately show ?case by (simp only: Res.prems(1)) (simp add: close_def)
next
  case Case then show ?case by (intro step.Case) auto
next
  case Call then show ?case by (intro step.Call) auto
qed (auto intro: step.Par step.Par' step.Rep)

lemma replies_unevaluated:
  "replies C m Q (Receive M V) Q' \<Longrightarrow> is_term C N \<Longrightarrow> evaluates N V \<Longrightarrow> replies C m Q (Receive M N) Q'"
  by (erule replies_relabelled) (auto intro: step_unevaluated)

lemma hidden_renamed:
  assumes "renaming p" "\<forall>a \<in> names P. is_free (p a) = is_free a" shows "rename p (hidden P) \<sim> hidden (rename p P)"
  unfolding hidden_def[of P] rename_Ress[OF assms(1)] using assms(2) by (intro rearranges_matched hidden_Ress) auto

end

locale defender = unit_calculus +
  fixes m :: mode and Y :: "agent \<Rightarrow> agent \<Rightarrow> bool" and Q :: agent
  assumes equivariant_goal: "equivariant Y" and goal_respects: "\<And>P P' Q. P \<sim> P' \<Longrightarrow> Y P' Q \<Longrightarrow> Y P Q"
begin

definition answered :: "action \<Rightarrow> agent \<Rightarrow> bool" where
  "answered \<alpha> P \<longleftrightarrow> (\<exists>Q'. replies C m Q \<alpha> Q' \<and> Y P Q')"

lemma answered_respects: "answered \<alpha> P' \<Longrightarrow> P \<sim> P' \<Longrightarrow> answered \<alpha> P"
  using goal_respects unfolding answered_def by blast

lemma answered_permuted:
  assumes "permutes_outside F p" "names Q \<subseteq> F" "answered (action_rename p \<alpha>) (rename p P)" shows "answered \<alpha> P"
proof -
  obtain q where q: "permutes_outside F q" "\<And>a. q (p a) = a" using permutes_inverse[OF assms(1)] by metis
  obtain Q' where "replies C m Q (action_rename p \<alpha>) Q'" "Y (rename p P) Q'" using assms(3) answered_def by blast
  then have "replies C m (rename q Q) (action_rename q (action_rename p \<alpha>)) (rename q Q')"
    "Y (rename q (rename p P)) (rename q Q')"
    using equivariant_replies equivariant_goal q(1) permutes_renaming
    unfolding equivariant_lts_def equivariant_def by blast+
  then show ?thesis by (auto simp: answered_def q(2) permutes_fixes(1)[OF q(1) assms(2)])
qed

lemma answered_hidden:
  assumes "permutes_outside F p" "names Q \<subseteq> F" "\<forall>a \<in> names P. is_free (p a) = is_free a"
    "answered (action_rename p \<alpha>) (hidden (rename p P))"
  shows "answered \<alpha> (hidden P)"
  using answered_permuted[OF assms(1,2) answered_respects[OF assms(4)]]
    hidden_renamed[OF permutes_renaming[OF assms(1)] assms(3)] .

lemma answers_public:
  assumes F: "finite F" "F \<subseteq> public" "names P \<subseteq> F" "names Q \<subseteq> F"
    and answered: "\<And>\<alpha> P'. step C P \<alpha> P' \<Longrightarrow> action_names \<alpha> \<subseteq> public \<Longrightarrow> fresh_for (bn \<alpha>) F \<Longrightarrow> answered \<alpha> P'"
  shows "answers C (replies C m) Y P Q"
proof (rule answers_fresh[OF equivariant_replies equivariant_goal F(1)], fold answered_def)
  fix \<alpha> P' assume step: "step C P \<alpha> P'" and fresh: "fresh_for (bn \<alpha>) (F \<union> names Q)"
  obtain p where p: "permutes_outside F p" "p ` action_names \<alpha> \<subseteq> public"
    using permute_to_public[OF action_rename_simps(5) F(1,2)] by metis
  with fresh have "answered (action_rename p \<alpha>) (rename p P')"
    by (intro answered step_permute[OF step p(1) F(3)]) (auto simp: permutes_fixes(4))
  then show "answered \<alpha> P'" by (rule answered_permuted[OF p(1) F(4)])
qed

end

end
