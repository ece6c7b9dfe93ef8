(* An agent is followed by one that has all its firings, to congruent agents. Contexts preserve that. *)

theory Psi_Following
  imports Psi_Firing_Frames
begin

definition can_fire :: "calculus \<Rightarrow> agent \<Rightarrow> name set \<Rightarrow> usage set \<Rightarrow> agent \<Rightarrow> bool" where
  "can_fire C Q B U P' \<longleftrightarrow> (\<exists>Q'. fires C Q B U Q' \<and> congruent C P' Q')"

definition followed :: "calculus \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> bool" where
  "followed C P Q \<longleftrightarrow> (\<forall>B U P'. fires C P B U P' \<longrightarrow> B \<inter> names Q = {} \<longrightarrow> can_fire C Q B U P')"

lemma can_fireI: "fires C Q B U Q' \<Longrightarrow> congruent C P' Q' \<Longrightarrow> can_fire C Q B U P'"
  by (auto simp: can_fire_def)

lemmas can_fire_same = can_fireI[OF _ congruent.Refl]

lemma followedI: "(\<And>B U P'. fires C P B U P' \<Longrightarrow> B \<inter> names Q = {} \<Longrightarrow> can_fire C Q B U P') \<Longrightarrow> followed C P Q"
  by (simp add: followed_def)

lemma followedE:
  assumes "followed C P Q" "fires C P B U P'" "B \<inter> names Q = {}" obtains Q' where "fires C Q B U Q'" "congruent C P' Q'"
  using assms unfolding followed_def can_fire_def by blast

section \<open>The choice of names\<close>

lemma can_fire_permuted:
  assumes "permutes_outside F p" "names Q \<subseteq> F" "can_fire C Q (p ` B) (usage_rename p ` U) (rename p P')"
  shows "can_fire C Q B U P'"
proof -
  obtain Q' where Q': "fires C Q (p ` B) (usage_rename p ` U) Q'" "congruent C (rename p P') Q'"
    using assms(3) by (auto simp: can_fire_def)
  obtain q where q: "permutes_outside F q" "\<And>a. q (p a) = a" using permutes_inverse[OF assms(1)] by metis
  from fires_permute[OF Q'(1) q(1) assms(2)] congruent_rename[OF permutes_renaming[OF q(1)] Q'(2)] show ?thesis
    by (simp add: q(2) image_image[of q p] can_fireI)
qed

lemma followed_avoiding:
  assumes "finite F"
    and "\<And>B U P'. fires C P B U P' \<Longrightarrow> B \<inter> names Q = {} \<Longrightarrow> used U \<inter> F \<subseteq> names P \<union> names Q \<Longrightarrow> can_fire C Q B U P'"
  shows "followed C P Q"
proof (rule followedI)
  fix B U P' assume fires: "fires C P B U P'" and fresh: "B \<inter> names Q = {}"
  let ?G = "names P \<union> names Q"
  obtain p where p: "permutes_outside ?G p" "p ` (used U - ?G) \<inter> F = {}"
    by (rule permute_set_away[of "used U - ?G" ?G F]) (use fires_finite[OF fires] assms(1) in auto)
  then have "p ` used U \<inter> F \<subseteq> ?G" using permutes_fixes(4)[OF p(1)] by blast
  with assms(2)[OF fires_permute[OF fires p(1)] permutes_disjoint[OF p(1) _ fresh]] show "can_fire C Q B U P'"
    by (intro can_fire_permuted[OF p(1), of Q C B]) simp_all
qed

lemma followed_trans:
  assumes "followed C P Q" "followed C Q R" shows "followed C P R"
proof (rule followed_avoiding[OF finite_names[of Q]])
  fix B U P' assume P: "fires C P B U P'" and R: "B \<inter> names R = {}" and "used U \<inter> names Q \<subseteq> names P \<union> names R"
  then have "B \<inter> names Q = {}" using fires_opened[OF P] owned_used[of U] fires_fresh[OF P] by blast
  with assms P R show "can_fire C R B U P'" by (meson followedE can_fireI congruent.Trans)
qed

text \<open>After a permutation, the restriction was opened under the name that it is written with.\<close>

lemma fires_Res_cases:
  assumes "fires C (Res a P) B U R" "finite F" "a \<notin> F" "B \<inter> F = {}"
  obtains p P' where "permutes_outside F p" "fires C P (p ` B - {a}) (usage_rename p ` U) P'"
    "opens a (p ` B) (usage_rename p ` U)" "rename p R = unless_opened a (p ` B) P'"
proof -
  obtain b Q Q' where b: "Res a P = Res b Q" "b \<notin> F" "fires C Q (B - {b}) U Q'" "opens b B U" "R = unless_opened b B Q'"
    by (rule fires_ResE[OF assms(1,2,4)])
  define p where "p = swap b a"
  have p: "permutes_outside F p" "P = rename p Q" "a = p b"
    using Res_eq_swap[OF b(1)[symmetric]] b(2) assms(3) by (simp_all add: p_def permutes_swap swap_def[of b a b])
  note r = permutes_renaming[OF p(1)]
  then have "p ` (B - {b}) = p ` B - {p b}" by auto
  with fires_rename[OF r b(3)] b(4,5) r show ?thesis
    by (intro that[OF p(1), of "rename p Q'"]) (simp_all add: p(2,3) opens_def unless_opened_def)
qed

lemma followed_ResI:
  assumes "a \<notin> names T"
    and "\<And>B U P'. fires C P (B - {a}) U P' \<Longrightarrow> opens a B U \<Longrightarrow> B \<inter> names T = {} \<Longrightarrow> can_fire C T B U (unless_opened a B P')"
  shows "followed C (Res a P) T"
proof (rule followedI)
  fix B U R assume fires: "fires C (Res a P) B U R" and fresh: "B \<inter> names T = {}"
  obtain p P' where p: "permutes_outside (names T) p" "fires C P (p ` B - {a}) (usage_rename p ` U) P'"
    "opens a (p ` B) (usage_rename p ` U)" "rename p R = unless_opened a (p ` B) P'"
    by (rule fires_Res_cases[OF fires finite_names assms(1) fresh])
  from assms(2)[OF p(2,3) permutes_disjoint[OF p(1) order_refl fresh], folded p(4)] show "can_fire C T B U R"
    by (rule can_fire_permuted[OF p(1) order_refl])
qed

lemma fires_Scope: "fires C P B U P' \<Longrightarrow> a \<notin> used U \<Longrightarrow> fires C (Res a P) B U (Res a P')"
  using fires.Res[of C P B a U P'] fires_opened[of C P B U P'] owned_used[of U]
  by (cases "a \<in> B") (auto simp: opens_def unless_opened_def)

section \<open>Contexts\<close>

lemma Par_followed:
  assumes "followed C P Q" shows "followed C (Par P R) (Par Q R)"
proof (rule followedI, elim fires_ParE)
  fix A W S B U P' D V R' assume *: "A \<inter> names (Par Q R) = {}" "fires C P B U P'" "fires C R D V R'" "B \<inter> D = {}"
    "fired U \<inter> fired V = {}" and eq: "A = B \<union> D" "W = U \<union> V" "S = Par P' R'"
  then have "B \<inter> names Q = {}" by auto
  then obtain Q' where Q': "fires C Q B U Q'" "congruent C P' Q'" by (rule followedE[OF assms *(2)])
  show "can_fire C (Par Q R) A W S"
    unfolding eq by (rule can_fireI[OF fires.Par[OF Q'(1) *(3)] congruent.CPar[OF Q'(2)]]) (use * eq in auto)
qed

lemma Res_followed:
  assumes "followed C P Q" shows "followed C (Res a P) (Res a Q)"
proof (rule followed_ResI)
  fix B U P' assume *: "fires C P (B - {a}) U P'" "opens a B U" "B \<inter> names (Res a Q) = {}"
  then have "(B - {a}) \<inter> names Q = {}" by auto
  then obtain Q' where Q': "fires C Q (B - {a}) U Q'" "congruent C P' Q'" by (rule followedE[OF assms *(1)])
  then show "can_fire C (Res a Q) B U (unless_opened a B P')"
    by (intro can_fireI[OF fires.Res[OF Q'(1) *(2)]]) (simp add: unless_opened_def congruent.CRes)
qed simp

lemma Bang_followed:
  assumes PQ: "congruent C P Q" "followed C P Q" shows "followed C (Bang P) (Bang Q)"
proof -
  have "(S = Bang P \<longrightarrow> can_fire C (Bang Q) B U S') \<and> (S = Par P (Bang P) \<longrightarrow> can_fire C (Par Q (Bang Q)) B U S')"
    if "fires C S B U S'" "B \<inter> names Q = {}" for S B U S'
    using that
  proof induction
    case (Wait S)
    show ?case using can_fireI[OF fires.Wait congruent.CBang[OF PQ(1)]] Wait(1) by auto
  next
    case (Rep S B U S')
    then show ?case by (auto simp: can_fire_def intro: fires.Rep)
  next
    case (Par S B U P' T D V T')
    have "can_fire C (Par Q (Bang Q)) (B \<union> D) (U \<union> V) (Par P' T')" if eq: "S = P" "T = Bang P"
    proof -
      have fresh: "B \<inter> names Q = {}" "D \<inter> names Q = {}" using Par.prems by auto
      obtain Q' where Q': "fires C Q B U Q'" "congruent C P' Q'"
        by (rule followedE[OF PQ(2) Par(1)[unfolded eq] fresh(1)])
      obtain R where R: "fires C (Bang Q) D V R" "congruent C T' R" using Par.IH(2)[OF fresh(2)] eq
        by (auto simp: can_fire_def)
      show ?thesis by (rule can_fireI[OF fires.Par[OF Q'(1) R(1)] congruent_both[OF Q'(2) R(2)]])
        (simp_all add: fresh Par.hyps)
    qed
    then show ?case by simp
  qed simp_all
  then show ?thesis by (simp add: followed_def)
qed

lemma Case_followed:
  assumes "congruent C P Q" "followed C P Q" shows "followed C (Case (cs @ (\<phi>, P) # ds)) (Case (cs @ (\<phi>, Q) # ds))"
proof (rule followedI)
  let ?T = "Case (cs @ (\<phi>, Q) # ds)"
  fix B W R assume fires: "fires C (Case (cs @ (\<phi>, P) # ds)) B W R" and fresh: "B \<inter> names ?T = {}"
  from fires show "can_fire C ?T B W R"
  proof (cases rule: fires_CaseE)
    case (Branch \<psi> S U)
    have "B \<inter> names Q = {}" using fresh by auto
    then have "S = P \<Longrightarrow> can_fire C Q B U R" using Branch(1) assms(2) by (simp add: followed_def)
    with Branch(2) can_fire_same[OF Branch(1)] obtain T where "can_fire C T B U R" "(\<psi>, T) \<in> set (cs @ (\<phi>, Q) # ds)"
      by auto
    then obtain T' where T: "fires C T B U T'" "(\<psi>, T) \<in> set (cs @ (\<phi>, Q) # ds)" "congruent C R T'"
      unfolding can_fire_def by blast
    show ?thesis unfolding Branch(5) by (rule can_fireI[OF fires.Case[OF T(1,2) Branch(3,4) fresh] T(3)])
  qed (simp add: can_fireI[OF fires.Wait] congruent.CCase assms(1))
qed

end
