(* The commitments of an agent expand it. *)

theory Psi_Components
  imports Psi_Communication
begin

lemma selections_multiplicity: "(P, R) \<in> set (selections idle S)
  \<Longrightarrow> multiplicity X (Pars (map f (P # R))) = multiplicity X (Pars (map f (idle @ S)))"
  by (induction S arbitrary: idle) fastforce+

lemma split_selections: "(P, rev T @ idle @ U) \<in> set (selections idle (T @ P # U))"
proof (induction T arbitrary: idle)
  case (Cons Q T)
  from Cons[of "Q # idle"] show ?case by simp
qed simp

context one_instance
begin

lemma selected_step:
  assumes "(P, R) \<in> set (selections [] S)" "step C (Par (at P) (all_at R)) \<alpha> Q'" "Q' \<sim> Q"
    "fresh_for (bn \<alpha>) (names (all_at S))"
  shows "can_step (all_at S) \<alpha> Q"
  using selections_multiplicity[OF assms(1), of _ at]
  by (intro can_step_matched[OF can_stepI[OF assms(2,3)] matched_by_counting assms(4)]) simp

lemma step_selected:
  assumes "step C (all_at S) \<alpha> Q" obtains P R where "(P, R) \<in> set (selections [] S)" "drives (at P) (all_at R) \<alpha> Q"
proof -
  obtain T P U where *: "S = T @ P # U" "drives (at P) (all_at (T @ U)) \<alpha> Q" using step_Pars[OF assms] by blast
  show ?thesis
    by (rule that[OF split_selections[of P T "[]" U, folded *(1)] drives_rearranged[OF *(2) rearranges_by_counting]])
      simp
qed

lemma covers_alone:
  assumes "(P, R) \<in> set (selections [] S)" "covers F (own n P) \<alpha> P'" "Q \<sim> Par P' (all_at R)" "names (all_at S) \<subseteq> F"
  shows "covers F (alone own [] S n) \<alpha> Q"
proof (rule covers_mono[OF covers_leaving[OF assms(2) _ assms(3)]])
  show "names (all_at R) \<subseteq> F" using selections[OF assms(1)] assms(4) by auto
  show "set (map (leaving R) (own n P)) \<subseteq> set (alone own [] S n)"
    by (auto simp: alone_selections intro!: bexI[OF _ assms(1)])
qed

lemma expands_alone:
  assumes own: "\<And>P. P \<in> set S \<Longrightarrow> expands True F (at P) (own n P)"
  shows "expands False F (all_at S) (alone own [] S n)"
proof (induction rule: expandsI)
  show names: "names (all_at S) \<subseteq> F" using expands_names[OF own] by auto
  {
    case (Sound \<alpha> Q)
    then obtain P R where R: "(P, R) \<in> set (selections [] S)" "yields F (map (leaving R) (own n P)) \<alpha> Q"
      by (auto simp: alone_selections yields_simps)
    have P: "P \<in> set S" and rest: "names (all_at R) \<subseteq> F" using selections[OF R(1)] names by auto
    obtain P' where P': "yields F (own n P) \<alpha> P'" "Q \<sim> Par P' (all_at R)" using R(2) yields_leaving[OF rest] by blast
    obtain Q' where Q': "step C (at P) \<alpha> Q'" "Q' \<sim> P'" using expands_sound[OF own[OF P] Sound(1) P'(1)] by blast
    show ?case
      by (intro selected_step[OF R(1) step.Par[OF Q'(1)]] exposed_fresh[OF Sound(1)] rest names
          matched_trans[OF matched_Par[OF Q'(2) matched_refl] matched_sym[OF P'(2)]])
  next
    case (Complete \<alpha> Q)
    obtain P R where R: "(P, R) \<in> set (selections [] S)" "drives (at P) (all_at R) \<alpha> Q"
      using Complete(2) by (rule step_selected)
    with Complete(3) obtain P' where P': "step C (at P) \<alpha> P'" "Q \<sim> Par P' (all_at R)" by (auto simp: drives_def)
    show ?case using selections[OF R(1)]
      by (intro covers_alone[OF R(1) _ P'(2) names] expands_complete[OF own Complete(1) P'(1)]) auto
  }
qed

lemma expands_parallel:
  assumes scope: "is_scope F A n" and S: "names (Pars S) \<subseteq> A"
    and own: "\<And>P G k. P \<in> set S \<Longrightarrow> is_scope G (names P) k \<Longrightarrow> expands True G (at P) (commitments C ps K k P)"
  shows "expands True F (all_at S) (alone (commitments C ps K) [] S n @ together C ps K (commitments C ps K) [] S n)"
proof -
  let ?own = "commitments C ps K" and ?all = "selections [] S"
  let ?meet = "\<lambda>P R. concat (map (giving C ps K (alone ?own [] R)) (?own n P))"
  have part: "expands True G (at P) (?own k P)" if "is_scope G A k" "P \<in> set S" for G k P
    using S that(2) by (intro own scope_subset[OF that(1)]) auto
  have alone: "expands False F (all_at S) (alone ?own [] S n)" by (intro expands_alone part[OF scope])
  note names = expands_names[OF alone]
  have sender: "expands True F (at P) (?own n P)" "\<And>c. c \<in> set (?own n P) \<Longrightarrow> numbered A n c"
    and receiver: "\<And>G k. is_scope G A k \<Longrightarrow> expands False G (all_at R) (alone ?own [] R k)"
    if "(P, R) \<in> set ?all" for P R
  proof -
    have parts: "P \<in> set S" "set R \<subseteq> set S" using selections[OF that] by auto
    show "expands True F (at P) (?own n P)" by (rule part[OF scope parts(1)])
    show "c \<in> set (?own n P) \<Longrightarrow> numbered A n c" for c
      using S parts(1) by (elim numbered_mono[OF numbered_commitments]) auto
    show "is_scope G A k \<Longrightarrow> expands False G (all_at R) (alone ?own [] R k)" for G k
      using parts(2) by (intro expands_alone part) auto
  qed
  show ?thesis
  proof (induction rule: expandsI)
    case (Sound \<alpha> Q)
    show ?case
    proof (cases "yields F (alone ?own [] S n) \<alpha> Q")
      case False
      with Sound(2) obtain P R where R: "(P, R) \<in> set ?all" "yields F (?meet P R) \<alpha> Q"
        unfolding yields_simps(1) together_selections yields_simps(2)[of _ "map _ ?all"] by auto
      obtain Z where Z: "\<alpha> = Silent" "communicates (at P) (all_at R) Z" "Z \<sim> Q"
        by (rule giving_sound[OF scope sender[OF R(1)] receiver[OF R(1)] R(2)])
      then show ?thesis by (intro selected_step[OF R(1) _ Z(3)]) (auto simp: communicates_def intro: step.Com)
    qed (simp add: can_step_def expands_sound[OF alone Sound(1)])
  next
    case (Complete \<alpha> Q)
    obtain P R where R: "(P, R) \<in> set ?all" "drives (at P) (all_at R) \<alpha> Q" using Complete(2) by (rule step_selected)
    then consider P' where "covers F (?own n P) \<alpha> P'" "Q \<sim> Par P' (all_at R)" | "Undecided \<in> set (?own n P)"
      | Z where "\<alpha> = Silent" "communicates (at P) (all_at R) Z" "Undecided \<notin> set (?own n P)" "Q \<sim> Z"
      using expands_complete[OF sender(1)[OF R(1)] Complete(1)] unfolding drives_def by blast
    then show ?case
    proof cases
      case 1
      show ?thesis by (rule covers_mono[OF covers_alone[where own = ?own, OF R(1) 1 names]]) simp
    next
      case 2
      with R(1) have "Undecided \<in> set (alone ?own [] S n)" by (force simp: alone_selections)
      then show ?thesis by (simp add: covers_def)
    next
      case 3
      have "covers F (?meet P R) Silent Z"
        by (rule giving_complete[OF scope sender[OF R(1)] receiver[OF R(1)] 3(2,3)])
      moreover have "set (?meet P R) \<subseteq> set (together C ps K ?own [] S n)"
        using R(1) by (force simp: together_selections)
      ultimately show ?thesis unfolding 3(1) by (elim covers_matched[OF covers_mono 3(4)]) auto
    qed
  qed (rule names)
qed

lemma expands_Bang:
  assumes scope: "is_scope F (names P) n"
    and own: "\<And>G k. is_scope G (names P) k \<Longrightarrow> expands True G (at P) (commitments C ps K k P)"
  shows "expands True F (at (Bang P)) (commitments C ps K n (Bang P))"
proof -
  define one where "one = commitments C ps K n P"
  define two where "two = concat (map (giving C ps K (\<lambda>k. commitments C ps K k P)) one)"
  have all: "commitments C ps K n (Bang P) = map (leaving [Bang P]) (one @ two)"
    by (simp add: commitments.simps[of C ps K n "Bang P"] Let_def one_def two_def)
  have receiver: "is_scope G (names P) k \<Longrightarrow> expands False G (at P) (commitments C ps K k P)" for G k
    using own by (simp add: expands_def)
  note copy = own[OF scope, folded one_def] and meeting = scope own[OF scope] numbered_commitments receiver
  have names: "names (all_at [Bang P]) \<subseteq> F" using expands_names[OF copy] by simp
  have rest: "Par Q (Bang (at P)) \<sim> Par Q (all_at [Bang P])" for Q by (rule matched_by_counting) simp
  show ?thesis unfolding all
  proof (induction rule: expandsI)
    case (Sound \<alpha> Q)
    then obtain P' where P': "yields F (one @ two) \<alpha> P'" "Q \<sim> Par P' (all_at [Bang P])"
      unfolding yields_leaving[OF names] by blast
    have "\<exists>Z. copies_step (at P) \<alpha> Z \<and> Z \<sim> P'"
    proof (cases "yields F one \<alpha> P'")
      case False
      with P'(1) have "yields F two \<alpha> P'" by (simp add: yields_simps)
      from giving_sound[OF meeting this[unfolded two_def one_def]] show ?thesis unfolding copies_step_def by metis
    qed (use expands_sound[OF copy Sound(1)] in \<open>auto simp: copies_step_def\<close>)
    then obtain Z T where T: "step C (Bang (at P)) \<alpha> T" "rearranges T (Par Z (Bang (at P)))" and Z: "Z \<sim> P'"
      using copies_Bang_step by blast
    have "T \<sim> Par P' (all_at [Bang P])"
      by (rule matched_trans[OF rearranges_matched[OF T(2)] matched_trans[OF matched_Par[OF Z matched_refl] rest]])
    from can_stepI[OF T(1) matched_trans[OF this matched_sym[OF P'(2)]]] show ?case by simp
  next
    case (Complete \<alpha> Q)
    then obtain Z where Z: "copies_step (at P) \<alpha> Z" "rearranges Q (Par Z (Bang (at P)))"
      using Bang_step_copies[of "at P" \<alpha> Q] by auto
    have "covers F one \<alpha> Z \<or> covers F two \<alpha> Z"
    proof (cases "step C (at P) \<alpha> Z \<or> Undecided \<in> set one")
      case True
      with expands_complete[OF copy Complete(1)] show ?thesis unfolding covers_def by blast
    next
      case False
      with Z(1) have *: "\<alpha> = Silent" "communicates (at P) (at P) Z" "Undecided \<notin> set one"
        by (auto simp: copies_step_def)
      show ?thesis unfolding *(1) two_def one_def
        by (rule disjI2, rule giving_complete[OF meeting *(2,3)[unfolded one_def]])
    qed
    then have "covers F (one @ two) \<alpha> Z" by (auto elim: covers_mono)
    then show ?case by (rule covers_leaving[OF _ names matched_trans[OF rearranges_matched[OF Z(2)] rest]])
  qed (use names in simp)
qed

lemma expands_Case:
  assumes names: "names (at (Case cs)) \<subseteq> F"
    and own: "\<And>\<phi> P. (\<phi>, P) \<in> set cs \<Longrightarrow> expands True F (at P) (commitments C ps K n P)"
  shows "expands True F (at (Case cs)) (commitments C ps K n (Case cs))"
proof -
  define branch where "branch c = (case decides C ps K (fst c) of None \<Rightarrow> [Undecided]
    | Some truth \<Rightarrow> if truth then commitments C ps K n (snd c) else [])" for c
  have all: "commitments C ps K n (Case cs) = concat (map branch cs)"
    unfolding branch_def by (simp add: commitments.simps[of C ps K n "Case cs"])
  have steps: "step C (at (Case cs)) \<alpha> Q \<longleftrightarrow> (\<exists>(\<phi>, P) \<in> set cs. entails C [] (value_of \<phi>) \<and> step C (at P) \<alpha> Q)"
    if "exposed F \<alpha>" for \<alpha> Q
    using exposed_fresh[OF that names] unfolding at_simps step_inversions by (fastforce simp del: names.simps)
  show ?thesis unfolding all
  proof (induction rule: expandsI)
    case (Sound \<alpha> Q)
    then obtain \<phi> P where "(\<phi>, P) \<in> set cs" "yields F (branch (\<phi>, P)) \<alpha> Q" by (auto simp: yields_simps)
    then have *: "(\<phi>, P) \<in> set cs" "decides C ps K \<phi> = Some True" "yields F (commitments C ps K n P) \<alpha> Q"
      by (auto simp: branch_def yields_simps split: option.splits if_splits)
    from expands_sound[OF own[OF *(1)] Sound(1) *(3)] *(1) decides[OF *(2)] show ?case
      unfolding can_step_def steps[OF Sound(1)] by blast
  next
    case (Complete \<alpha> Q)
    then obtain \<phi> P where *: "(\<phi>, P) \<in> set cs" "entails C [] (value_of \<phi>)" "step C (at P) \<alpha> Q"
      unfolding steps[OF Complete(1)] by blast
    have "covers F (branch (\<phi>, P)) \<alpha> Q"
      using expands_complete[OF own[OF *(1)] Complete(1) *(3)] *(2) decides[of \<phi>]
      by (cases "decides C ps K \<phi>") (simp_all add: branch_def covers_def)
    then show ?case by (rule covers_mono) (use *(1) in auto)
  qed (rule names)
qed

theorem expands_commitments: "is_scope F (names P) n \<Longrightarrow> expands True F (at P) (commitments C ps K n P)"
proof (induction P arbitrary: F n rule: commitments_induct[of C ps K])
  case (Prefix P)
  show ?case unfolding Prefix(2) by (rule expands_prefix[OF Prefix(1) scope_names(2)[OF Prefix(3) order_refl]])
next
  case (Assertion \<Psi>)
  with scope_names(2)[OF this order_refl] show ?case
    by (simp add: expands_def commitments.simps step_inversions yields_simps)
next
  case (Case cs)
  show ?case
  proof (rule expands_Case[OF scope_names(2)[OF Case.prems order_refl]])
    fix \<phi> P assume branch: "(\<phi>, P) \<in> set cs"
    from branch_names[OF this] show "expands True F (at P) (commitments C ps K n P)"
      by (intro Case.IH[OF branch] scope_subset[OF Case.prems]) blast
  qed
next
  case (Bang P)
  then show ?case by (intro expands_Bang) simp_all
next
  case (Parts P)
  obtain S k where S: "flatten C n P = (S, k)" by fastforce
  note names = scope_names(2)[OF Parts.prems order_refl]
  show ?case
  proof (cases "P \<in> set S")
    case True
    with names show ?thesis by (simp add: Parts(1)[OF S] expands_def covers_def yields_simps)
  next
    case False
    note scope = scope_grows[OF Parts.prems flatten_grows[OF S] finite_names]
    have "expands True F (keeping F (all_at S)) (commitments C ps K n P)"
      unfolding Parts(1)[OF S] if_not_P[OF False] using scope
      by (intro expands_keeping[OF expands_parallel[OF scope _ Parts(2)[OF S False]]]) (auto simp: is_scope_def)
    moreover have "keeping F (at P) \<sim> keeping F (all_at S)" using Parts.prems
      by (intro matched_trans[OF matched_keeping[OF flatten_matched[OF S refl scope_taken[OF Parts.prems]]]]
          keeping_twice) (simp add: is_scope_def)
    ultimately show ?thesis unfolding keeping_all[OF names] by (rule expands_matched[OF _ matched_sym names])
  qed
qed

theorem expands_offered:
  assumes "finite F" "F \<subseteq> public" "support \<sigma> (names (Pars S)) \<inter> public \<subseteq> F"
  shows "expands silent F (whole C ps \<sigma> S) (offered C ps K silent S)"
proof -
  let ?G = "F \<union> support \<sigma> (names (Pars S))"
  have "support \<sigma> (names (Pars S)) \<subseteq> taken_before (next_local S)" using next_local by (intro support_taken) blast
  moreover have finite: "finite ?G" using assms(1) by (simp add: support_def del: names_Pars)
  ultimately have scope: "is_scope ?G (names (Pars S)) (next_local S)"
    using assms(2) public_taken unfolding is_scope_def by blast
  have "expands False ?G (all_at S) (alone (commitments C ps K) [] S (next_local S))"
    by (intro expands_alone expands_commitments scope_subset[OF scope]) auto
  with expands_parallel[OF scope order_refl expands_commitments]
  have "expands silent ?G (all_at S) (offered C ps K silent S)" by (cases silent) (simp_all add: offered_def Let_def)
  moreover have "names (all_at S) \<inter> public = names (all_at S) \<inter> F" using assms(2,3) names_all_at[of S] by blast
  ultimately show ?thesis unfolding whole_def
    by (intro expands_matched[OF expands_keeping[OF _ Un_upper1 finite] matched_sym[OF hidden_keeping]])
      (simp_all only: names_hidden Int_lower2)
qed

end

end
