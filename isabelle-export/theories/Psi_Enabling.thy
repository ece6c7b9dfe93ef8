(* When an environment allows a firing, and under which label. Every transition is such a firing. *)

theory Psi_Enabling
  imports Psi_Firing_Frames
begin

text \<open>The prefixes \<open>E\<close> show as a label, where \<open>\<Phi>\<close> is all that is asserted and \<open>B\<close> is opened.\<close>

fun shows_as :: "calculus \<Rightarrow> assertion \<Rightarrow> name set \<Rightarrow> action set \<Rightarrow> action \<Rightarrow> bool" where
  "shows_as C \<Phi> B E Silent \<longleftrightarrow> E = {Silent} \<or> (\<exists>M K N. E = {Send M [] N, Receive K N} \<and> connected C \<Phi> M K)"
| "shows_as C \<Phi> B E (Receive K N) \<longleftrightarrow>
    (\<exists>M. E = {Receive M N} \<and> connected C \<Phi> M K) \<and> B \<inter> trm_names K = {} \<and> B \<inter> trm_names N = {}"
| "shows_as C \<Phi> B E (Send K as N) \<longleftrightarrow>
    (\<exists>M. E = {Send M [] N} \<and> connected C \<Phi> M K) \<and> B \<inter> trm_names K = {} \<and> distinct as \<and> set as = B \<inter> trm_names N"

definition enables :: "calculus \<Rightarrow> assertion \<Rightarrow> name set \<Rightarrow> usage set \<Rightarrow> action \<Rightarrow> bool" where
  "enables C \<Psi> B U \<alpha> \<longleftrightarrow> B \<inter> list_names \<Psi> = {} \<and>
    (\<exists>\<Phi>. set \<Phi> = set \<Psi> \<union> asserted U \<and> (\<forall>\<phi> \<in> tested U. entails C \<Phi> \<phi>) \<and> shows_as C \<Phi> B (fired U) \<alpha>)"

definition performs :: "calculus \<Rightarrow> assertion \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "performs C \<Psi> P \<alpha> S \<longleftrightarrow>
    (\<exists>B U P'. fires C P B U P' \<and> enables C \<Psi> B U \<alpha> \<and> congruent C (Res_all (B - set (bn \<alpha>)) P') S)"

lemma performsI:
  "fires C P B U P' \<Longrightarrow> enables C \<Psi> B U \<alpha> \<Longrightarrow> congruent C (Res_all (B - set (bn \<alpha>)) P') S \<Longrightarrow> performs C \<Psi> P \<alpha> S"
  by (auto simp: performs_def)

lemma enables_test: "asserted U = {} \<Longrightarrow> enables C \<Psi> B (insert (Tests \<phi>) U) \<alpha> \<longleftrightarrow> enables C \<Psi> B U \<alpha> \<and> entails C \<Psi> \<phi>"
  by (simp add: enables_def) (metis entails_set)

section \<open>Names\<close>

lemma enablesD:
  assumes "enables C \<Psi> B U \<alpha>"
  shows "B \<inter> list_names \<Psi> = {}" "set (bn \<alpha>) = B \<inter> action_names \<alpha>" "distinct (bn \<alpha>)" "fired U \<noteq> {}"
  using assms by (cases \<alpha>; auto simp: enables_def)+

lemma used_received: "used U \<subseteq> owned U \<union> \<Union> (object_names ` fired U)"
proof -
  have "usage_names u \<subseteq> own_names u \<union> \<Union> (object_names ` fired U)" if "u \<in> U" for u
    using that by (cases u rule: own_names.cases) (auto simp: fired_def intro!: bexI)
  then show ?thesis unfolding used_def owned_def by blast
qed

lemma enables_used:
  assumes "enables C \<Psi> B U \<alpha>" shows "used U \<subseteq> owned U \<union> action_names \<alpha>"
proof -
  obtain \<Phi> where "shows_as C \<Phi> B (fired U) \<alpha>" using assms by (auto simp: enables_def)
  moreover have "Send M [] N \<in> fired U \<Longrightarrow> trm_names N \<subseteq> owned U" for M N using owned_parts(3)[of "Send M [] N" U] by simp
  ultimately have "\<Union> (object_names ` fired U) \<subseteq> owned U \<union> action_names \<alpha>"
    by (cases \<alpha>; simp only: shows_as.simps; elim disjE conjE exE; simp) blast+
  with used_received[of U] show ?thesis by blast
qed

lemma enables_opened:
  assumes "enables C \<Psi> B U \<alpha>" "D \<inter> list_names \<Psi> = {}" "D \<inter> action_names \<alpha> = B \<inter> action_names \<alpha>"
  shows "enables C \<Psi> D U \<alpha>"
proof -
  have "shows_as C \<Phi> B E \<alpha> \<Longrightarrow> shows_as C \<Phi> D E \<alpha>" for \<Phi> E using assms(3) by (cases \<alpha>) (simp_all, blast+)
  with assms(1,2) show ?thesis unfolding enables_def by blast
qed

lemma enables_rename:
  assumes f [simp]: "renaming f" and "enables C \<Psi> B U \<alpha>"
  shows "enables C (assertion_rename f \<Psi>) (f ` B) (usage_rename f ` U) (action_rename f \<alpha>)"
proof -
  obtain \<Phi> where \<Phi>: "set \<Phi> = set \<Psi> \<union> asserted U" "\<forall>\<phi> \<in> tested U. entails C \<Phi> \<phi>" "shows_as C \<Phi> B (fired U) \<alpha>"
    using assms(2) by (auto simp: enables_def)
  have "shows_as C \<Phi> B E \<alpha> \<Longrightarrow> shows_as C (assertion_rename f \<Phi>) (f ` B) (action_rename f ` E) (action_rename f \<alpha>)" for E
    by (cases \<alpha>) (auto simp: connected_image[OF f set_map] distinct_map renaming_inj doubleton_eq_iff)
  note this[OF \<Phi>(3)]
  with \<Phi>(1,2) enablesD(1)[OF assms(2)] show ?thesis
    unfolding enables_def by (auto simp: entails_image[OF f set_map] intro!: exI[of _ "assertion_rename f \<Phi>"])
qed

lemma closed_rename:
  assumes "finite B" "renaming f" "congruent C (Res_all (B - set (bn \<alpha>)) P) S"
  shows "congruent C (Res_all (f ` B - set (bn (action_rename f \<alpha>))) (rename f P)) (rename f S)"
  using congruent.Trans[OF Res_all_rename congruent_rename[OF assms(2,3)]] assms(1,2)
  by (simp add: image_set_diff renaming_inj)

lemma performs_rename:
  "renaming f \<Longrightarrow> performs C \<Psi> P \<alpha> S \<Longrightarrow> performs C (assertion_rename f \<Psi>) (rename f P) (action_rename f \<alpha>) (rename f S)"
  unfolding performs_def by (meson closed_rename enables_rename fires_finite(2) fires_rename)

text \<open>The opened names that the label does not show can be taken outside \<open>F\<close>.\<close>

lemma performsE:
  assumes "performs C \<Psi> P \<alpha> S" "finite F" "fresh_for (bn \<alpha>) F"
  obtains B U P' where "fires C P B U P'" "enables C \<Psi> B U \<alpha>" "congruent C (Res_all (B - set (bn \<alpha>)) P') S" "B \<inter> F = {}"
proof -
  obtain B U P' where *: "fires C P B U P'" "enables C \<Psi> B U \<alpha>" "congruent C (Res_all (B - set (bn \<alpha>)) P') S"
    using assms(1) by (auto simp: performs_def)
  let ?T = "Res_all (B - set (bn \<alpha>)) P'"
  let ?G = "names P \<union> list_names \<Psi> \<union> action_names \<alpha> \<union> names ?T"
  note finite = fires_finite(2)[OF *(1)]
  obtain p where p: "permutes_outside ?G p" "p ` (B - set (bn \<alpha>)) \<inter> F = {}"
    by (rule permute_set_away[of "B - set (bn \<alpha>)" ?G F])
      (use finite assms(2) fires_fresh[OF *(1)] enablesD[OF *(2)] in auto)
  note r = permutes_renaming[OF p(1)]
  have same: "rename p P = P" "assertion_rename p \<Psi> = \<Psi>" "action_rename p \<alpha> = \<alpha>" "rename p ?T = ?T"
    by (intro permutes_fixes[OF p(1)] permutes_assertion[OF p(1)] permutes_action[OF p(1)]; blast)+
  have "p ` B \<inter> F = {}" using p(2) assms(3) permutes_fixes(3)[OF p(1)] bn_names[of _ \<alpha>]
    by (simp add: disjoint_iff) (metis DiffI image_iff)
  with fires_rename[OF r *(1)] enables_rename[OF r *(2)] closed_rename[OF finite r congruent.Refl, of C \<alpha> P'] *(3)
  show ?thesis unfolding same by (blast intro: that congruent.Trans)
qed

section \<open>Parallel composition\<close>

locale side_by_side =
  fixes C P B U P' Q D V Q'
  assumes left: "fires C P B U P'" and right: "fires C Q D V Q'"
    and apart: "B \<inter> D = {}" "B \<inter> names Q = {}" "D \<inter> names P = {}"
begin

lemmas finite = fires_finite(2)[OF left] fires_finite(2)[OF right]

lemma enables_beside:
  assumes "fired V = {}" "set \<Psi>\<^sub>Q = asserted V" "D \<inter> list_names \<Psi> = {}" "D \<inter> action_names \<alpha> = {}"
  shows "enables C \<Psi> (B \<union> D) (U \<union> V) \<alpha> \<longleftrightarrow> enables C (\<Psi>\<^sub>Q @ \<Psi>) B U \<alpha>"
proof -
  have "shows_as C \<Phi> (B \<union> D) E \<alpha> \<longleftrightarrow> shows_as C \<Phi> B E \<alpha>" for \<Phi> E using assms(4)
    by (cases \<alpha>) (simp_all add: Int_Un_distrib Int_Un_distrib2)
  moreover have "B \<inter> list_names \<Psi>\<^sub>Q = {}" using asserted_names[OF right assms(2)] apart by blast
  ultimately show ?thesis using assms idle_tests[OF right] by (simp add: enables_def Int_Un_distrib Int_Un_distrib2 Un_ac)
qed

lemma closed_beside:
  assumes "fired V = {}" "enables C \<Psi> B U \<alpha>" "D \<inter> action_names \<alpha> = {}"
  shows "congruent C (Res_all (B \<union> D - set (bn \<alpha>)) (Par P' Q')) (Par (Res_all (B - set (bn \<alpha>)) P') Q)"
proof -
  have "B \<union> D - set (bn \<alpha>) = (B - set (bn \<alpha>)) \<union> D" using assms(3) bn_names by blast
  moreover have "congruent C (Res_all ((B - set (bn \<alpha>)) \<union> D) (Par P' Q'))
      (Par (Res_all (B - set (bn \<alpha>)) P') (Res_all D Q'))"
    by (rule Res_all_Par) (use finite apart assms(3) idle_names[OF right assms(1)] fires_names[OF left] fires_owned[OF left]
        enables_used[OF assms(2)] in \<open>blast+\<close>)
  ultimately show ?thesis
    using congruent_both[OF congruent.Refl congruent.Sym[OF idle_congruent[OF right assms(1)]]] by (metis congruent.Trans)
qed

lemma sent_names: "fired U = {Send M [] N} \<Longrightarrow> trm_names M \<union> trm_names N \<subseteq> names P \<union> B"
  using owned_parts(3)[of "Send M [] N" U] fires_owned[OF left] by auto

lemma receiver_names: "fired V = {Receive K N} \<Longrightarrow> trm_names K \<subseteq> names Q \<union> D"
  using owned_parts(3)[of "Receive K N" V] fires_owned[OF right] by auto

lemma closed_together:
  assumes "fired U = {Send M [] N}" "fired V = {Receive K N}" "distinct as" "set as = B \<inter> trm_names N"
  shows "congruent C (Res_all (B \<union> D) (Par P' Q')) (Ress as (Par (Res_all (B - set as) P') (Res_all D Q')))"
proof -
  have "names P' \<subseteq> names P \<union> B" "names Q' \<subseteq> names Q \<union> D \<union> trm_names N"
    using fires_names[OF left] fires_owned[OF left] used_received[of U] fires_names[OF right] fires_owned[OF right]
      used_received[of V] by (auto simp: assms(1,2))
  then have "congruent C (Res_all ((B - set as) \<union> D) (Par P' Q')) (Par (Res_all (B - set as) P') (Res_all D Q'))"
    using finite apart assms(4) by (intro Res_all_Par) blast+
  moreover have "(B - set as) \<union> D = B \<union> D - set as" using apart assms(4) by blast
  ultimately show ?thesis
    using finite assms(3,4) by (intro congruent.Trans[OF Res_all_split congruent_Ress_both]) auto
qed

end

lemma performs_mirrored: "performs C \<Psi> (Par P Q) \<alpha> S \<Longrightarrow> congruent C S T \<Longrightarrow> performs C \<Psi> (Par Q P) \<alpha> T"
  unfolding performs_def by (meson congruent.Trans congruent_Res_all fires_mirrored)

context tame_calculus
begin

lemma performs_Par:
  assumes P: "performs C (\<Psi>\<^sub>Q @ \<Psi>) P \<alpha> S" "names S \<subseteq> names P \<union> action_names \<alpha>" and "fresh_for (bn \<alpha>) (names Q)"
    and Q: "frame C Q b\<^sub>Q \<Psi>\<^sub>Q" "fresh_for b\<^sub>Q (list_names \<Psi> \<union> names P \<union> action_names \<alpha>)" "tame C Q"
  shows "performs C \<Psi> (Par P Q) \<alpha> (Par S Q)"
proof -
  let ?F = "list_names \<Psi> \<union> names P \<union> action_names \<alpha>"
  obtain p where p: "permutes_outside ?F p" "frame C Q (map p b\<^sub>Q) (assertion_rename p \<Psi>\<^sub>Q)"
    "fresh_for (map p b\<^sub>Q) (names Q)"
    by (rule frame_away[OF Q(1) _ Q(2) finite_names]) simp
  define D where "D = set (map p b\<^sub>Q) \<inter> list_names (assertion_rename p \<Psi>\<^sub>Q)"
  obtain Q' where Q': "fires C Q D (Asserts ` set (assertion_rename p \<Psi>\<^sub>Q)) Q'"
    using frame_fires[OF p(2) Q(3) p(3)] unfolding D_def ..
  have D: "D \<inter> ?F = {}" using Q(2) permutes_fixes(4)[OF p(1)] by (auto simp: D_def)
  have "rename p P = P" "assertion_rename p \<Psi> = \<Psi>" "action_rename p \<alpha> = \<alpha>" "rename p S = S"
    by (intro permutes_fixes[OF p(1)] permutes_assertion[OF p(1)] permutes_action[OF p(1)]; use P(2) in blast)+
  with performs_rename[OF permutes_renaming[OF p(1)] P(1)] have "performs C (assertion_rename p \<Psi>\<^sub>Q @ \<Psi>) P \<alpha> S" by simp
  then obtain B U P' where P': "fires C P B U P'" "enables C (assertion_rename p \<Psi>\<^sub>Q @ \<Psi>) B U \<alpha>"
    "congruent C (Res_all (B - set (bn \<alpha>)) P') S" "B \<inter> (names Q \<union> D) = {}"
    by (rule performsE[where F = "names Q \<union> D"]) (use fires_finite(2)[OF Q'] assms(3) D bn_names in auto)
  interpret side_by_side C P B U P' Q D "Asserts ` set (assertion_rename p \<Psi>\<^sub>Q)" Q'
    using P'(1,4) Q' D by unfold_locales auto
  from D have "D \<inter> list_names \<Psi> = {}" "D \<inter> action_names \<alpha> = {}" by auto
  with P'(2) show ?thesis
    by (intro performsI[OF fires.Par[OF left right apart] _
          congruent.Trans[OF closed_beside[OF _ P'(2)] congruent.CPar[OF P'(3)]]]
        enables_beside[of "assertion_rename p \<Psi>\<^sub>Q", THEN iffD2]) simp_all
qed

text \<open>Com has its own copies of the two frames. A permutation takes each to the one that the firing holds.\<close>

lemma frame_fired:
  assumes "frame C P bs \<Psi>\<^sub>P" "tame C P" "fresh_for bs (names P)" "fires C P B U P'"
    and "finite F" "B \<inter> F = {}" "set bs \<inter> list_names \<Psi>\<^sub>P \<inter> F = {}"
  obtains p where "permutes_outside F p" "trm_rename p ` set \<Psi>\<^sub>P = asserted U"
  using frame_fires[OF assms(1-3)] asserted_unique[OF _ assms(4,5,7,6)] by (metis usage_simps(19))

lemma performs_Com:
  assumes P: "performs C (\<Psi>\<^sub>Q @ \<Psi>) P (Send M as N) S" and Q: "performs C (\<Psi>\<^sub>P @ \<Psi>) Q (Receive K N) T"
    and MK: "connected C (\<Psi> @ \<Psi>\<^sub>P @ \<Psi>\<^sub>Q) M K" and as: "fresh_for as (names P \<union> names Q)"
    and b\<^sub>P: "frame C P b\<^sub>P \<Psi>\<^sub>P" "fresh_for b\<^sub>P (list_names \<Psi> \<union> set b\<^sub>Q \<union> names Q \<union> trm_names M \<union> names P)"
    and b\<^sub>Q: "frame C Q b\<^sub>Q \<Psi>\<^sub>Q" "fresh_for b\<^sub>Q (list_names \<Psi> \<union> names P \<union> trm_names K \<union> names Q)"
    and tame: "tame C P" "tame C Q"
  shows "performs C \<Psi> (Par P Q) Silent (Ress as (Par S T))"
proof -
  obtain B U P' where P': "fires C P B U P'" "enables C (\<Psi>\<^sub>Q @ \<Psi>) B U (Send M as N)"
    "congruent C (Res_all (B - set as) P') S" "B \<inter> names Q = {}"
    by (rule performsE[OF P finite_names[of Q]]) (use as in auto)
  obtain D V Q' where Q': "fires C Q D V Q'" "enables C (\<Psi>\<^sub>P @ \<Psi>) D V (Receive K N)"
    "congruent C (Res_all D Q') T" "D \<inter> (names P \<union> B \<union> set b\<^sub>P) = {}"
    by (rule performsE[OF Q, of "names P \<union> B \<union> set b\<^sub>P"]) (simp_all add: fires_finite(2)[OF P'(1)])
  interpret side_by_side C P B U P' Q D V Q' using P'(1,4) Q'(1,4) by unfold_locales auto
  from P'(2) obtain \<Phi>\<^sub>P M\<^sub>0 where U: "set \<Phi>\<^sub>P = set \<Psi>\<^sub>Q \<union> set \<Psi> \<union> asserted U" "\<forall>\<phi> \<in> tested U. entails C \<Phi>\<^sub>P \<phi>"
    "fired U = {Send M\<^sub>0 [] N}" "connected C \<Phi>\<^sub>P M\<^sub>0 M" "distinct as" "set as = B \<inter> trm_names N"
    and B: "B \<inter> (list_names \<Psi>\<^sub>Q \<union> list_names \<Psi>) = {}" "B \<inter> trm_names M = {}"
    unfolding enables_def shows_as.simps set_append list_names_append by (elim conjE exE) (rule that)
  from Q'(2) obtain \<Phi>\<^sub>Q K\<^sub>0 where V: "set \<Phi>\<^sub>Q = set \<Psi>\<^sub>P \<union> set \<Psi> \<union> asserted V" "\<forall>\<phi> \<in> tested V. entails C \<Phi>\<^sub>Q \<phi>"
    "fired V = {Receive K\<^sub>0 N}" "connected C \<Phi>\<^sub>Q K\<^sub>0 K"
    and D: "D \<inter> (list_names \<Psi>\<^sub>P \<union> list_names \<Psi>) = {}" "D \<inter> trm_names K = {}"
    unfolding enables_def shows_as.simps set_append list_names_append by (elim conjE exE) (rule that)
  let ?G = "list_names \<Psi> \<union> names P \<union> B \<union> set b\<^sub>P \<union> trm_names K"
  obtain q where q: "permutes_outside ?G q" "trm_rename q ` set \<Psi>\<^sub>Q = asserted V"
    by (rule frame_fired[OF b\<^sub>Q(1) tame(2) _ right, of ?G]) (use b\<^sub>P(2) b\<^sub>Q(2) finite B D Q'(4) in auto)
  let ?F = "list_names \<Psi> \<union> names Q \<union> D \<union> q ` trm_names M"
  have M: "q ` trm_names M \<inter> (B \<union> set b\<^sub>P) = {}" by (rule permutes_disjoint[OF q(1)]) (use B(2) b\<^sub>P(2) in auto)
  obtain p where p: "permutes_outside ?F p" "trm_rename p ` set \<Psi>\<^sub>P = asserted U"
    by (rule frame_fired[OF b\<^sub>P(1) tame(1) _ left, of ?F]) (use M b\<^sub>P(2) finite B apart Q'(4) in auto)
  note [simp] = permutes_renaming[OF p(1)] permutes_renaming[OF q(1)]
  have q_fixes: "trm_rename q \<phi> = \<phi>" if "\<phi> \<in> set \<Psi> \<union> set \<Psi>\<^sub>P \<union> asserted U \<union> tested U \<union> {M\<^sub>0, K}" for \<phi>
    using that frame_names[OF b\<^sub>P(1)] owned_parts(1,2)[of \<phi> U] fires_owned[OF left] sent_names[OF U(3)]
    by (intro permutes_fixes[OF q(1)]) (unfold list_names_def set_map, blast)
  have p_fixes: "trm_rename p \<phi> = \<phi>" if "\<phi> \<in> set \<Psi> \<union> asserted V \<union> tested V \<union> {K\<^sub>0, trm_rename q M}" for \<phi>
    using that owned_parts(1,2)[of \<phi> V] fires_owned[OF right] receiver_names[OF V(3)]
    by (intro permutes_fixes[OF p(1)]) (auto simp: list_names_def)
  let ?\<Phi> = "\<Psi> @ assertion_rename p \<Psi>\<^sub>P @ assertion_rename q \<Psi>\<^sub>Q" and ?half = "\<Psi> @ \<Psi>\<^sub>P @ assertion_rename q \<Psi>\<^sub>Q"
  have sets: "set ?\<Phi> = trm_rename q ` set \<Phi>\<^sub>P" "set ?\<Phi> = trm_rename p ` set \<Phi>\<^sub>Q"
    "set ?half = trm_rename q ` set (\<Psi> @ \<Psi>\<^sub>P @ \<Psi>\<^sub>Q)" "set ?\<Phi> = trm_rename p ` set ?half"
    by (simp_all add: U(1) V(1) image_Un p(2) q(2) p_fixes q_fixes Un_ac)
  have "connected C ?\<Phi> M\<^sub>0 (trm_rename q M)" using connected_image[OF _ sets(1), of C M\<^sub>0 M] U(4) q_fixes[of M\<^sub>0] by simp
  moreover have "connected C ?\<Phi> (trm_rename q M) (trm_rename p K)"
    using connected_image[OF _ sets(3), of C M K] connected_image[OF _ sets(4), of C "trm_rename q M" K] MK
      q_fixes[of K] p_fixes[of "trm_rename q M"] by simp
  moreover have "connected C ?\<Phi> K\<^sub>0 (trm_rename p K)"
    using connected_image[OF _ sets(2), of C K\<^sub>0 K] V(4) p_fixes[of K\<^sub>0] by simp
  ultimately have "connected C ?\<Phi> M\<^sub>0 K\<^sub>0" by (meson connected_sym connected_trans)
  moreover have "entails C ?\<Phi> \<phi>" if "\<phi> \<in> tested U \<union> tested V" for \<phi>
    using that U(2) V(2) entails_image[OF _ sets(1), of C \<phi>] entails_image[OF _ sets(2), of C \<phi>]
      p_fixes[of \<phi>] q_fixes[of \<phi>] by auto
  ultimately have "enables C \<Psi> (B \<union> D) (U \<union> V) Silent"
    using B(1) D(1) unfolding enables_def by (intro conjI exI[of _ ?\<Phi>]) (auto simp: p(2) q(2) U(3) V(3))
  moreover have "congruent C (Res_all (B \<union> D) (Par P' Q')) (Ress as (Par S T))"
    by (rule congruent.Trans[OF closed_together[OF U(3) V(3) U(5,6)] congruent_Ress_both[OF congruent_both[OF P'(3) Q'(3)]]])
  ultimately show ?thesis by (intro performsI[OF fires.Par[OF left right apart]]) (simp_all add: U(3) V(3))
qed

theorem transition_performs: "transition C \<Psi> P \<alpha> S \<Longrightarrow> tame C P \<Longrightarrow> fresh_for (bn \<alpha>) (names P) \<Longrightarrow> performs C \<Psi> P \<alpha> S"
proof (induction rule: transition.induct)
  case (In \<Psi> M K Ls N ys X P)
  then show ?case by (intro performsI[of C _ "{}"
    "{Does (Receive M N)}"]) (auto simp: fires_Input enables_def intro: congruent.Refl)
next
  case (Out \<Psi> M K N P)
  then show ?case by (intro performsI[OF fires.Out]) (auto simp: enables_def congruent.Refl)
next
  case (Tau \<Psi> P)
  show ?case by (intro performsI[OF fires.Tau]) (auto simp: enables_def congruent.Refl)
next
  case (Com \<Psi>\<^sub>Q \<Psi> P M as N P' \<Psi>\<^sub>P Q K Q' b\<^sub>P b\<^sub>Q)
  then show ?case by (intro performs_Com[OF _ _ Com(3-8)]) simp_all
next
  case (Com_mirrored \<Psi>\<^sub>Q \<Psi> P M as N P' \<Psi>\<^sub>P Q K Q' b\<^sub>P b\<^sub>Q)
  then show ?case
    by (intro performs_mirrored[OF performs_Com[OF _ _ Com_mirrored(3-8)]
        congruent_Ress_both[OF congruent.Par_Commute]]) simp_all
next
  case (Par \<Psi>\<^sub>Q \<Psi> P \<alpha> P' Q b\<^sub>Q)
  then show ?case by (intro performs_Par[OF _ transition_names[OF Par(1)] Par(2-4)]) simp_all
next
  case (Par_mirrored \<Psi>\<^sub>Q \<Psi> P \<alpha> P' Q b\<^sub>Q)
  then show ?case
    by (intro performs_mirrored[OF performs_Par[OF _ transition_names[OF Par_mirrored(1)] Par_mirrored(2-4)]
        congruent.Par_Commute]) simp_all
next
  case (Case \<Psi> P \<alpha> S \<phi> cs)
  then have branch: "tame C P" "\<not> asserts C P" "fresh_for (bn \<alpha>) (names P)" by fastforce+
  obtain B U P' where P': "fires C P B U P'" "enables C \<Psi> B U \<alpha>" "congruent C (Res_all (B - set (bn \<alpha>)) P') S"
    "B \<inter> names (Case cs) = {}" by (rule performsE[OF Case.IH[OF branch(1,3)] finite_names Case.prems(2)])
  note none = fires_asserts[OF P'(1) branch(2)]
  from P'(2) Case(3) have "enables C \<Psi> B (insert (Tests \<phi>) U) \<alpha>" by (simp add: enables_test none)
  from fires.Case[OF P'(1) Case(2) enablesD(4)[OF P'(2)] none P'(4)] this P'(3) show ?case by (rule performsI)
next
  case (Rep \<Psi> P \<alpha> S)
  then have "performs C \<Psi> (Par P (Bang P)) \<alpha> S" "\<not> asserts C (Par P (Bang P))" by simp_all
  then show ?case unfolding performs_def by (meson fires.Rep fires_asserts)
next
  case (Scope \<Psi> P \<alpha> S b)
  then have "performs C \<Psi> P \<alpha> S" "fresh_for (bn \<alpha>) {b}" by (auto dest: bn_names)
  then obtain B U P' where P': "fires C P B U P'" "enables C \<Psi> B U \<alpha>" "congruent C (Res_all (B - set (bn \<alpha>)) P') S"
    "B \<inter> {b} = {}" by (elim performsE[where F = "{b}"]) simp_all
  define D where "D = B \<union> ({b} \<inter> owned U)"
  have D: "D - {b} = B" "D - set (bn \<alpha>) - {b} = B - set (bn \<alpha>)" "b \<in> D - set (bn \<alpha>) \<longleftrightarrow> b \<in> D" "opens b D U"
    using P'(4) Scope(2) bn_names[of b \<alpha>] enables_used[OF P'(2)] by (auto simp: D_def opens_def)
  have "enables C \<Psi> D U \<alpha>" by (rule enables_opened[OF P'(2)]) (use Scope(2) enablesD(1)[OF P'(2)] in \<open>auto simp: D_def\<close>)
  with P'(1,3) fires_finite(2)[OF P'(1)] show ?case
    by (intro performsI[OF fires.Res[OF _ D(4)] _ congruent.Trans[OF Res_all_Res[OF _ D(3)] congruent.CRes], unfolded D(1,2)])
      (simp_all add: D_def)
next
  case (Open \<Psi> P M as as' N S b)
  then have "performs C \<Psi> P (Send M (as @ as') N) S" by auto
  then obtain B U P' where P': "fires C P B U P'" "enables C \<Psi> B U (Send M (as @ as') N)"
    "congruent C (Res_all (B - set (as @ as')) P') S" "B \<inter> {b} = {}"
    by (rule performsE[where F = "{b}"]) (use Open(2) in auto)
  from P'(2) obtain M\<^sub>0 where "fired U = {Send M\<^sub>0 [] N}" by (auto simp: enables_def)
  with Open(3) owned_parts(3)[of "Send M\<^sub>0 [] N" U] have "opens b (insert b B) U" by (auto simp: opens_def)
  with P'(1,4) have "fires C (Res b P) (insert b B) U P'"
    using fires.Res[of C P "insert b B" b U P'] by (simp add: unless_opened_def)
  moreover have "enables C \<Psi> (insert b B) U (Send M (as @ b # as') N)" using P'(2) Open(2,3) by (auto simp: enables_def)
  moreover have "insert b B - set (as @ b # as') = B - set (as @ as')" using P'(4) by auto
  ultimately show ?case using P'(3) by (metis bn.simps(1) performsI)
next
  case (Call \<Psi> P \<alpha> S A Ms)
  then have "performs C \<Psi> P \<alpha> S" using tame_unfold[OF Call(2)] unfold_call_names[OF Call(2)] by auto
  then show ?case by (rule performsE[OF _ finite_names Call.prems(2)]) (auto intro: performsI fires.Call[OF _ Call(2)])
qed

end

end
