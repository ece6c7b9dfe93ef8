(* A checker of strategies: a table of stages, each with the reason why the defender loses it. *)

theory Psi_Strategies
  imports Psi_Stages Psi_Relations Psi_Congruence
begin

text \<open>The key of a row, and how its two states are rearranged.\<close>

datatype link = Link num rearrangement rearrangement

text \<open>A loss has a rank. It rests on losses of a lower rank, or of the same if it only follows the
  defender: errands must come to an end, so a cycle of silent steps does not help.\<close>

datatype loss = Loss stage num tactic "link list"

fun led_to :: "calculus \<Rightarrow> loss table \<Rightarrow> (num \<Rightarrow> bool) \<Rightarrow> link \<Rightarrow> stage list" where
  "led_to C T allowed (Link key l r) = (case look_up T key of None \<Rightarrow> []
    | Some (Loss stage height tactic links) \<Rightarrow> if allowed height then rearranged_stage C l r stage else [])"

definition is_among :: "stage list \<Rightarrow> stage \<Rightarrow> bool" where
  "is_among stages stage \<longleftrightarrow> list_ex (same_stage stage) stages"

fun may_rest_on :: "tactic \<Rightarrow> num \<Rightarrow> num \<Rightarrow> bool" where
  "may_rest_on Followed own other \<longleftrightarrow> other \<le> own"
| "may_rest_on _ own other \<longleftrightarrow> other < own"

primrec loss_holds :: "calculus \<Rightarrow> loss table \<Rightarrow> loss \<Rightarrow> bool" where
  "loss_holds C T (Loss stage height tactic links) \<longleftrightarrow>
    (let known = concat (map (led_to C T (may_rest_on tactic height)) links)
    in defeats C (is_among known) tactic stage)"

text \<open>The table, and a link to the stage that is to be lost.\<close>

datatype strategy = Strategy "loss table" link

primrec shows_lost :: "calculus \<Rightarrow> stage \<Rightarrow> strategy \<Rightarrow> bool" where
  "shows_lost C stage (Strategy T root) \<longleftrightarrow> logic C = Unit_Logic \<and> well_sorted C
    \<and> is_among (led_to C T (\<lambda>_. True) root) stage \<and> all_rows (loss_holds C T) T"

definition has_no_local :: "agent \<Rightarrow> bool" where
  "has_no_local P \<longleftrightarrow> list_all is_free (name_list P)"

definition refutes :: "calculus \<Rightarrow> mode \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> strategy \<Rightarrow> bool" where
  "refutes C m P Q E \<longleftrightarrow> has_no_local P \<and> has_no_local Q \<and> shows_lost C (Stage [] (Like m (start C P)) (start C Q)) E"

fun refutes_instance :: "calculus \<Rightarrow> mode \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> (name \<times> trm) list \<times> strategy \<Rightarrow> bool" where
  "refutes_instance C m P Q (\<theta>, E) \<longleftrightarrow> (if \<theta> = [] then refutes C m P Q E
    else is_substitution C \<theta> \<and> refutes C m (substituted C \<theta> P) (substituted C \<theta> Q) E)"

primrec errands_of :: "trace_step \<Rightarrow> errand list" where
  "errands_of (Strong_Step \<alpha> target) = reply_to Strongly \<alpha>"
| "errands_of (Weak_Step \<alpha> target) = reply_to Weakly \<alpha>"

primrec target_of :: "trace_step \<Rightarrow> agent option" where
  "target_of (Strong_Step \<alpha> target) = target"
| "target_of (Weak_Step \<alpha> target) = target"

text \<open>The errands as far as the first target, and that target.\<close>

primrec first_leg :: "trace_step list \<Rightarrow> errand list \<times> agent option" where
  "first_leg [] = ([], None)"
| "first_leg (first # steps) = (case target_of first of Some P \<Rightarrow> (errands_of first, Some P)
    | None \<Rightarrow> (case first_leg steps of (errands, target) \<Rightarrow> (errands_of first @ errands, target)))"

definition refutes_leg :: "calculus \<Rightarrow> agent \<Rightarrow> trace_step list \<Rightarrow> strategy \<Rightarrow> bool" where
  "refutes_leg C P steps E \<longleftrightarrow> has_no_local P \<and> (case first_leg steps of
      (errands, None) \<Rightarrow> shows_lost C (Stage errands Anywhere (start C P)) E
    | (errands, Some Q) \<Rightarrow> has_no_local Q \<and> shows_lost C (Stage errands (Like Strongly (start C Q)) (start C P)) E)"

text \<open>The evidence says how many steps to skip. The last of them must name its target.\<close>

fun refutes_trace :: "calculus \<Rightarrow> agent \<Rightarrow> trace_step list \<Rightarrow> nat \<times> strategy \<Rightarrow> bool" where
  "refutes_trace C P steps (skipped, E) \<longleftrightarrow> (if skipped = 0 then refutes_leg C P steps E
    else case drop (skipped - 1) steps of [] \<Rightarrow> False
      | previous # others \<Rightarrow> (case target_of previous of None \<Rightarrow> False | Some Q \<Rightarrow> refutes_leg C Q others E))"

section \<open>Soundness\<close>

context refutation
begin

lemma meant_start:
  assumes "has_no_local P" shows "meant (start C P) \<sim> P"
proof -
  have public: "names P \<subseteq> public" using assms by (auto simp: has_no_local_def list_all_iff)
  have "taken 0 a" if "is_free a" for a using that by (cases a) simp_all
  with public have "meant (start C P) \<sim> meant [P]" unfolding start_def by (intro whole_continued) auto
  moreover have "meant [P] \<sim> P"
    using public by (simp add: meant hidden_public rearranges_matched rearranges.Sym[OF rearranges.Par_Stop])
  ultimately show ?thesis by (rule matched_trans)
qed

lemma among_survives:
  assumes "is_among (concat (map (led_to C T allowed) links)) stage" "survives C n stage"
  obtains key stage' height tactic links' where "look_up T key = Some (Loss stage' height tactic links')"
    "allowed height" "survives C n stage'"
proof -
  from assms(1) obtain link found where link: "found \<in> set (led_to C T allowed link)" and "same_stage stage found"
    by (auto simp: is_among_def list_ex_iff)
  with assms(2) have found: "survives C n found" by (blast intro: survives_same)
  obtain key l r where key: "link = Link key l r" by (cases link)
  with link obtain loss where row: "look_up T key = Some loss" by (cases "look_up T key") auto
  obtain stage' height tactic links' where loss: "loss = Loss stage' height tactic links'" by (cases loss)
  from link have "allowed height" "found \<in> set (rearranged_stage C l r stage')"
    by (simp_all add: key row loss split: if_split_asm)
  with row found show thesis unfolding loss by (blast intro: that survives_rearranged)
qed

lemma listed_lost:
  assumes T: "all_rows (loss_holds C T) T"
  shows "look_up T key = Some (Loss stage height tactic links) \<Longrightarrow> \<not> survives C n stage"
proof (induction "(nat_of_num height, n)" arbitrary: key stage height tactic links n
    rule: wf_induct_rule[OF wf_lex_prod[OF wf_less_than wf_less_than]])
  case 1
  show ?case
  proof
    assume "survives C n stage"
    with all_rows[OF T 1(2)] obtain k following where
      following: "is_among (concat (map (led_to C T (may_rest_on tactic height)) links)) following"
        "survives C k following"
      and fewer: "tactic = Followed \<longrightarrow> k < n"
      by (auto dest: defeats_survives)
    from following obtain key' stage' height' tactic' links' where
      row: "look_up T key' = Some (Loss stage' height' tactic' links')"
      and lower: "may_rest_on tactic height height'" and "survives C k stage'"
      by (rule among_survives)
    moreover from lower fewer have "((nat_of_num height', k), nat_of_num height, n) \<in> less_than <*lex*> less_than"
      by (cases tactic) (auto simp: less_eq_num_def less_num_def)
    ultimately show False using 1(1) by blast
  qed
qed

theorem shown_lost:
  assumes "shows_lost C (Stage errands e (start C P)) E" "has_no_local P"
  shows "\<not> can_run C (ends_as C e) errands P"
proof
  obtain T root where E: "E = Strategy T root" by (cases E)
  assume "can_run C (ends_as C e) errands P"
  then obtain n where "survives C n (Stage errands e (start C P))"
    by (auto dest: runs_matched[OF _ meant_start[OF assms(2)]])
  then show False
    by (rule among_survives[of T "\<lambda>_. True" "[root]", rotated]) (use assms(1) listed_lost in \<open>auto simp: E\<close>)
qed

lemma moves_run:
  assumes "moves C [] P \<alpha> P'" "runs C Y n errands P'" obtains Q Q' where "P \<sim> Q" "step C Q \<alpha> Q'" "runs C Y n errands Q'"
  using assms unfolding moves_def by (blast intro: congruent_matched transition_step runs_matched)

lemma moves_Do: "moves C [] P \<alpha> P' \<Longrightarrow> can_run C Y errands P' \<Longrightarrow> can_run C Y (Do \<alpha> # errands) P"
  by (blast elim: moves_run intro: runs.Do)

lemma moves_Drift: "moves C [] P Silent P' \<Longrightarrow> can_run C Y (Drift # errands) P' \<Longrightarrow> can_run C Y (Drift # errands) P"
  by (blast elim: moves_run intro: runs.Drift)

lemma weakly_moves_run:
  "weakly_moves C [] P \<alpha> P' \<Longrightarrow> can_run C Y errands P' \<Longrightarrow> can_run C Y (reply_to Weakly \<alpha> @ errands) P"
proof (induction rule: weakly_moves.induct)
  case (Stay P P')
  then have "can_run C Y errands P" by (blast intro: runs_matched congruent_matched)
  then show ?case by (simp add: can_run_Stay)
next
  case (Before P Q \<alpha> P')
  then show ?case by (cases "\<alpha> = Silent") (simp_all add: moves_Drift)
next
  case (Act P \<alpha> Q P')
  then show ?case by (cases "\<alpha> = Silent") (simp_all add: moves_Drift can_run_Stay moves_Do)
qed

lemma trace_first:
  assumes "trace C [] P (first # steps)" obtains P' where "trace C [] P' steps" "target_of first \<in> {None, Some P'}"
    "\<And>Y errands. can_run C Y errands P' \<Longrightarrow> can_run C Y (errands_of first @ errands) P"
  using assms by cases (simp_all del: reply_to.simps(2) insert_iff add: that moves_Do weakly_moves_run)

lemma trace_runs:
  "trace C [] P steps \<Longrightarrow> first_leg steps = (errands, target) \<Longrightarrow> (\<And>Q. target \<in> {None, Some Q} \<Longrightarrow> Y Q)
    \<Longrightarrow> can_run C Y errands P"
proof (induction steps arbitrary: P errands)
  case Nil
  then show ?case by (simp add: can_run_End)
next
  case (Cons first steps)
  from Cons.prems(1) obtain P' where P': "trace C [] P' steps" "target_of first \<in> {None, Some P'}"
    and extend: "\<And>errands. can_run C Y errands P' \<Longrightarrow> can_run C Y (errands_of first @ errands) P"
    by (rule trace_first) blast
  show ?case
  proof (cases "target_of first")
    case None
    with Cons.prems(2) obtain later where "first_leg steps = (later, target)" "errands = errands_of first @ later"
      by (auto split: prod.split_asm)
    with Cons.IH[OF P'(1) _ Cons.prems(3)] extend show ?thesis by blast
  next
    case (Some Q)
    with P'(2) Cons.prems(2,3) extend[OF can_run_End] show ?thesis by auto
  qed
qed

lemma leg_refuted:
  assumes "refutes_leg C P steps E" shows "\<not> trace C [] P steps"
proof
  assume trace: "trace C [] P steps"
  obtain errands target where leg: "first_leg steps = (errands, target)" by fastforce
  show False
  proof (cases target)
    case None
    with assms shown_lost[of errands Anywhere P E] trace_runs[OF trace leg] show False
      by (simp add: refutes_leg_def leg)
  next
    case (Some Q)
    with assms shown_lost[of errands "Like Strongly (start C Q)" P E] meant_start[of Q]
      trace_runs[OF trace leg, of "strongly_matched C (meant (start C Q))"]
    show False by (simp add: refutes_leg_def leg)
  qed
qed

end

lemma trace_skipped:
  "trace C \<Psi> P steps \<Longrightarrow> drop n steps = previous # others \<Longrightarrow> target_of previous = Some Q \<Longrightarrow> trace C \<Psi> Q others"
  by (induction arbitrary: n rule: trace.induct) (auto simp: drop_Cons split: nat.split_asm)

lemma shown_refutation: "shows_lost C stage E \<Longrightarrow> refutation C"
  by (cases E) (simp add: refutation_def refutation_axioms_def unit_calculus_def)

theorem refuted_unmatched:
  assumes "refutes C m P Q E" shows "unit_calculus C \<and> \<not> matched C m P Q"
proof -
  from assms have shown: "shows_lost C (Stage [] (Like m (start C P)) (start C Q)) E"
    and P: "has_no_local P" and Q: "has_no_local Q" by (simp_all add: refutes_def)
  interpret refutation C using shown by (rule shown_refutation)
  from shown_lost[OF shown Q] show ?thesis
    by (simp add: runs_pair matched_alike[OF meant_start[OF P]] unit_calculus_axioms)
qed

lemma instance_unmatched:
  assumes "refutes_instance C m P Q E"
  obtains \<sigma>s where "unit_calculus C" "list_all (is_substitution C) \<sigma>s" "\<not> matched C m (substs C \<sigma>s P) (substs C \<sigma>s Q)"
proof (cases E)
  case (Pair \<theta> strategy)
  with assms show thesis
    by (intro that[of "if \<theta> = [] then [] else [\<theta>]"])
      (auto simp: substs_def substituted_def split: if_split_asm dest: refuted_unmatched)
qed

theorem not_bisimilar_by_strategy: "\<exists>E. refutes C Strongly P Q E \<Longrightarrow> \<not> bisimilar C [] P Q"
  using refuted_unmatched unit_calculus.bisimilar_iff by blast

theorem not_weakly_bisimilar_by_strategy: "\<exists>E. refutes C Weakly P Q E \<Longrightarrow> \<not> weakly_bisimilar C [] P Q"
  using refuted_unmatched unit_calculus.weakly_bisimilar_iff by blast

theorem not_congruent_by_strategy: "\<exists>E. refutes C Strongly P Q E \<Longrightarrow> \<not> congruent C P Q"
  using refuted_unmatched unit_calculus.congruent_matched by blast

theorem not_strongly_congruent_by_strategy: "\<exists>E. refutes_instance C Strongly P Q E \<Longrightarrow> \<not> strongly_congruent C [] P Q"
  by (elim exE instance_unmatched) (auto simp: strongly_congruent_def unit_calculus.bisimilar_iff)

theorem not_weakly_congruent_by_strategy: "\<exists>E. refutes_instance C Rooted P Q E \<Longrightarrow> \<not> weakly_congruent C [] P Q"
  by (elim exE instance_unmatched) (auto simp: weakly_congruent_def unit_calculus.weakly_tau_bisimilar_iff)

theorem not_trace_by_strategy:
  assumes "\<exists>E. refutes_trace C P steps E" shows "\<not> trace C [] P steps"
proof
  assume trace: "trace C [] P steps"
  from assms obtain skipped E where "refutes_trace C P steps (skipped, E)" by (auto simp del: refutes_trace.simps)
  then obtain Q others where leg: "refutes_leg C Q others E" and "trace C [] Q others"
    using trace trace_skipped[OF trace] by (auto split: if_split_asm list.split_asm option.split_asm)
  moreover from leg have "refutation C" by (auto simp: refutes_leg_def split: option.split_asm dest: shown_refutation)
  ultimately show False using refutation.leg_refuted by blast
qed

end
