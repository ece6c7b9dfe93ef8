(* A trace takes agents up to structural congruence before and after each transition. That adds
   nothing: the agent as it is written has a run by the rules alone. *)

theory Psi_Runs
  imports Psi_Frame_Harmony
begin

definition weak_transition :: "calculus \<Rightarrow> assertion \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "weak_transition C \<Psi> P \<alpha> P' \<longleftrightarrow> \<alpha> = Silent \<and> silently C \<Psi> P P'
    \<or> (\<exists>Q Q'. silently C \<Psi> P Q \<and> transition C \<Psi> Q \<alpha> Q' \<and> silently C \<Psi> Q' P')"

fun run :: "calculus \<Rightarrow> assertion \<Rightarrow> agent \<Rightarrow> trace_step list \<Rightarrow> bool" where
  "run C \<Psi> P [] \<longleftrightarrow> True"
| "run C \<Psi> P (Strong_Step \<alpha> target # steps) \<longleftrightarrow>
    (\<exists>P'. transition C \<Psi> P \<alpha> P' \<and> (\<forall>T. target = Some T \<longrightarrow> congruent C P' T) \<and> run C \<Psi> P' steps)"
| "run C \<Psi> P (Weak_Step \<alpha> target # steps) \<longleftrightarrow>
    (\<exists>P'. weak_transition C \<Psi> P \<alpha> P' \<and> (\<forall>T. target = Some T \<longrightarrow> congruent C P' T) \<and> run C \<Psi> P' steps)"

text \<open>No action binds a name of \<open>F\<close> or of an earlier action. That is so in every claim.\<close>

fun binds_new :: "name set \<Rightarrow> trace_step list \<Rightarrow> bool" where
  "binds_new F [] \<longleftrightarrow> True"
| "binds_new F (Strong_Step \<alpha> target # steps) \<longleftrightarrow> fresh_for (bn \<alpha>) F \<and> binds_new (F \<union> action_names \<alpha>) steps"
| "binds_new F (Weak_Step \<alpha> target # steps) \<longleftrightarrow> fresh_for (bn \<alpha>) F \<and> binds_new (F \<union> action_names \<alpha>) steps"

primrec label_of :: "trace_step \<Rightarrow> action" where
  "label_of (Strong_Step \<alpha> target) = \<alpha>"
| "label_of (Weak_Step \<alpha> target) = \<alpha>"

primrec binds_none_of :: "name list \<Rightarrow> trace_step list \<Rightarrow> bool" where
  "binds_none_of F [] \<longleftrightarrow> True"
| "binds_none_of F (s # steps) \<longleftrightarrow>
    list_all (\<lambda>a. a \<notin> set F) (bn (label_of s)) \<and> binds_none_of (List.union (action_list (label_of s)) F) steps"

lemma binds_none_of: "binds_none_of F steps \<Longrightarrow> binds_new (set F) steps"
proof (induction steps arbitrary: F)
  case (Cons s steps)
  from Cons.prems Cons.IH[of "List.union (action_list (label_of s)) F"] show ?case
    by (cases s) (auto simp: list_all_iff Un_commute)
qed simp

context tame_calculus
begin

lemma moves_transition:
  assumes "moves C \<Psi> P \<alpha> P'" "congruent C Q P" "tame C Q" "names Q \<subseteq> F" "fresh_for (bn \<alpha>) F"
  obtains Q' where "transition C \<Psi> Q \<alpha> Q'" "congruent C Q' P'" "tame C Q'" "names Q' \<subseteq> F \<union> action_names \<alpha>"
proof -
  obtain R R' where R: "congruent C P R" "transition C \<Psi> R \<alpha> R'" "fresh_for (bn \<alpha>) (names R)" "congruent C R' P'"
    using assms(1) unfolding moves_def by blast
  have RQ: "congruent C R Q" using congruent.Trans[OF assms(2) R(1)] by (rule congruent.Sym)
  obtain Q' where Q': "transition C \<Psi> Q \<alpha> Q'" "congruent C R' Q'"
    by (rule congruent_transition[OF RQ _ R(2)]) (use congruent_tame[OF RQ] R(3) assms(3-5) in blast)+
  show ?thesis
    by (rule that[OF Q'(1) congruent.Trans[OF congruent.Sym[OF Q'(2)] R(4)] transition_tame[OF Q'(1) assms(3)]])
      (use transition_names[OF Q'(1)] assms(4) in blast)
qed

lemma weakly_moves_transition:
  "weakly_moves C \<Psi> P \<alpha> P' \<Longrightarrow> congruent C Q P \<Longrightarrow> tame C Q \<Longrightarrow> names Q \<subseteq> F \<Longrightarrow> fresh_for (bn \<alpha>) F
    \<Longrightarrow> \<exists>Q'. weak_transition C \<Psi> Q \<alpha> Q' \<and> congruent C Q' P' \<and> tame C Q' \<and> names Q' \<subseteq> F \<union> action_names \<alpha>"
proof (induction arbitrary: Q F rule: weakly_moves.induct)
  case (Stay P P')
  then show ?case by (auto simp: weak_transition_def intro: congruent.Trans)
next
  case (Before P R \<alpha> P')
  obtain Q' where Q': "transition C \<Psi> Q Silent Q'" "congruent C Q' R" "tame C Q'" "names Q' \<subseteq> F"
    by (rule moves_transition[OF Before(1,4-6)]) simp_all
  with Before.IH[OF Q'(2-4) Before(7)] show ?case
    unfolding weak_transition_def by (meson converse_rtranclp_into_rtranclp)
next
  case (Act P \<alpha> R P')
  obtain Q' where Q': "transition C \<Psi> Q \<alpha> Q'" "congruent C Q' R" "tame C Q'" "names Q' \<subseteq> F \<union> action_names \<alpha>"
    by (rule moves_transition[OF Act(1,4-7)])
  with Act.IH[OF Q'(2-4)] obtain Q'' where
    Q'': "weak_transition C \<Psi> Q' Silent Q''" "congruent C Q'' P'" "tame C Q''" "names Q'' \<subseteq> F \<union> action_names \<alpha>" by auto
  from Q''(1) have "silently C \<Psi> Q' Q''"
    unfolding weak_transition_def by (meson converse_rtranclp_into_rtranclp rtranclp_trans)
  with Q'(1) Q''(2-4) show ?case unfolding weak_transition_def by blast
qed

end

theorem trace_run:
  assumes "trace C \<Psi> P steps" "binds_new (names P) steps" "well_formed C P" "well_defined C" "guarded C"
  shows "run C \<Psi> P steps"
proof -
  interpret tame_calculus C using assms(5,4) by (rule well_defined_tame)
  from assms(1) have "congruent C Q P \<Longrightarrow> tame C Q \<Longrightarrow> names Q \<subseteq> F \<Longrightarrow> binds_new F steps \<Longrightarrow> run C \<Psi> Q steps" for Q F
  proof (induction arbitrary: Q F rule: trace.induct)
    case (Strong P \<alpha> P' target steps)
    from Strong(8) have "fresh_for (bn \<alpha>) F" by simp
    then obtain Q' where "transition C \<Psi> Q \<alpha> Q'" "congruent C Q' P'" "tame C Q'" "names Q' \<subseteq> F \<union> action_names \<alpha>"
      by (rule moves_transition[OF Strong(1,5-7)])
    with Strong.IH[OF this(2-4)] Strong(2,8) show ?case by auto
  next
    case (Weak P \<alpha> P' target steps)
    then obtain Q' where "weak_transition C \<Psi> Q \<alpha> Q'" "congruent C Q' P'" "tame C Q'" "names Q' \<subseteq> F \<union> action_names \<alpha>"
      using weakly_moves_transition[OF Weak(1,5-7)] by auto
    with Weak.IH[OF this(2-4)] Weak(2,8) show ?case by auto
  qed simp
  with assms(2) well_formed_tame[OF assms(3)] congruent.Refl show ?thesis by blast
qed

corollary checked_run:
  "well_defined C \<Longrightarrow> guarded C \<Longrightarrow> well_formed C P \<Longrightarrow> binds_none_of (name_list P) steps
    \<Longrightarrow> trace C \<Psi> P steps \<longrightarrow> run C \<Psi> P steps"
  using trace_run binds_none_of[of "name_list P"] by simp

end
