(* Every firing that the environment allows is a transition. So in every logic, structurally congruent
   agents have the same transitions to congruent derivatives, and equivalent frames. *)

theory Psi_Frame_Harmony
  imports Psi_Enabling Psi_Firing_Laws
begin

definition derives :: "calculus \<Rightarrow> assertion \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "derives C \<Psi> P \<alpha> S \<longleftrightarrow> (\<exists>P'. transition C \<Psi> P \<alpha> P' \<and> congruent C S P')"

definition realised :: "calculus \<Rightarrow> agent \<Rightarrow> name set \<Rightarrow> usage set \<Rightarrow> agent \<Rightarrow> bool" where
  "realised C P B U P' \<longleftrightarrow> (\<forall>\<Psi> \<alpha>. enables C \<Psi> B U \<alpha> \<longrightarrow> derives C \<Psi> P \<alpha> (Res_all (B - set (bn \<alpha>)) P'))"

lemma derivesI: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> congruent C S P' \<Longrightarrow> derives C \<Psi> P \<alpha> S"
  by (auto simp: derives_def)

lemma realisedI: "(\<And>\<Psi> \<alpha>. enables C \<Psi> B U \<alpha> \<Longrightarrow> derives C \<Psi> P \<alpha> (Res_all (B - set (bn \<alpha>)) P')) \<Longrightarrow> realised C P B U P'"
  by (simp add: realised_def)

lemma realisedE:
  assumes "realised C P B U P'" "enables C \<Psi> B U \<alpha>"
  obtains S where "transition C \<Psi> P \<alpha> S" "congruent C (Res_all (B - set (bn \<alpha>)) P') S"
  using assms unfolding realised_def derives_def by blast

lemma enables_fired:
  "enables C \<Psi> B U \<alpha> \<Longrightarrow> (\<exists>\<beta>. fired U = {\<beta>}) \<or> \<alpha> = Silent \<and> (\<exists>M K N. fired U = {Send M [] N, Receive K N})"
  by (cases \<alpha>) (simp_all add: enables_def, metis+)

lemma enables_prefix: "enables C \<Psi> {} {Does \<beta>} \<alpha> \<Longrightarrow> shows_as C \<Psi> {} {\<beta>} \<alpha>"
  by (cases \<alpha>) (simp_all add: enables_def, (metis connected_set)+)

section \<open>Parallel composition\<close>

context side_by_side
begin

lemma derives_Par:
  assumes P: "realised C P B U P'" and idle: "fired V = {}" and enabled: "enables C \<Psi> (B \<union> D) (U \<union> V) \<alpha>"
  shows "derives C \<Psi> (Par P Q) \<alpha> (Res_all (B \<union> D - set (bn \<alpha>)) (Par P' Q'))
    \<and> derives C \<Psi> (Par Q P) \<alpha> (Res_all (B \<union> D - set (bn \<alpha>)) (Par Q' P'))"
proof -
  let ?F = "list_names \<Psi> \<union> names P \<union> action_names \<alpha>"
  obtain b\<^sub>Q \<Psi>\<^sub>Q where Q: "frame C Q b\<^sub>Q \<Psi>\<^sub>Q" "set \<Psi>\<^sub>Q = asserted V" "set b\<^sub>Q \<inter> ?F \<subseteq> D"
    using fires_frame[OF right, of ?F] by auto
  have "set (bn \<alpha>) \<subseteq> names P \<union> B" using enabled idle sent_names by (cases \<alpha>) (auto simp: enables_def)
  then have D: "D \<inter> list_names \<Psi> = {}" "D \<inter> action_names \<alpha> = {}" using enablesD(1,2)[OF enabled] apart by blast+
  with enabled have alone: "enables C (\<Psi>\<^sub>Q @ \<Psi>) B U \<alpha>" by (simp add: enables_beside[OF idle Q(2)])
  then obtain S where S: "transition C (\<Psi>\<^sub>Q @ \<Psi>) P \<alpha> S" "congruent C (Res_all (B - set (bn \<alpha>)) P') S"
    by (rule realisedE[OF P])
  have fresh: "fresh_for (bn \<alpha>) (names Q)" "fresh_for b\<^sub>Q ?F" using enablesD(2)[OF alone] apart Q(3) D by blast+
  note closed = congruent.Trans[OF closed_beside[OF idle alone D(2)] congruent.CPar[OF S(2)]]
  with transition.Par[OF S(1) fresh(1) Q(1) fresh(2)] transition.Par_mirrored[OF S(1) fresh(1) Q(1) fresh(2)] show ?thesis
    by (meson derivesI congruent.Par_Commute congruent.Trans congruent_Res_all)
qed

lemma derives_Com:
  assumes P: "realised C P B U P'" and Q: "realised C Q D V Q'" and enabled: "enables C \<Psi> (B \<union> D) (U \<union> V) Silent"
    and U: "fired U = {Send M [] N}" and V: "fired V = {Receive K N}"
  shows "derives C \<Psi> (Par P Q) Silent (Res_all (B \<union> D) (Par P' Q'))
    \<and> derives C \<Psi> (Par Q P) Silent (Res_all (B \<union> D) (Par Q' P'))"
proof -
  obtain \<Phi> where \<Phi>: "set \<Phi> = set \<Psi> \<union> (asserted U \<union> asserted V)" "\<forall>\<phi> \<in> tested U \<union> tested V. entails C \<Phi> \<phi>"
    "connected C \<Phi> M K"
    using enabled by (auto simp: enables_def U V doubleton_eq_iff)
  note \<Psi> = enablesD(1)[OF enabled]
  let ?F = "list_names \<Psi> \<union> names P \<union> names Q"
  obtain b\<^sub>P \<Psi>\<^sub>P where b\<^sub>P: "frame C P b\<^sub>P \<Psi>\<^sub>P" "set \<Psi>\<^sub>P = asserted U" "set b\<^sub>P \<inter> (?F \<union> D) \<subseteq> B"
    using fires_frame[OF left, of "?F \<union> D"] finite by auto
  obtain b\<^sub>Q \<Psi>\<^sub>Q where b\<^sub>Q: "frame C Q b\<^sub>Q \<Psi>\<^sub>Q" "set \<Psi>\<^sub>Q = asserted V" "set b\<^sub>Q \<inter> (?F \<union> set b\<^sub>P) \<subseteq> D"
    using fires_frame[OF right, of "?F \<union> set b\<^sub>P"] by auto
  note names = asserted_names[OF left b\<^sub>P(2)] asserted_names[OF right b\<^sub>Q(2)] sent_names[OF U] receiver_names[OF V]
    fires_fresh[OF left] fires_fresh[OF right] apart \<Psi>
  have "trm_names \<phi> \<subseteq> list_names \<Psi> \<or> trm_names \<phi> \<subseteq> list_names \<Psi>\<^sub>P \<or> trm_names \<phi> \<subseteq> list_names \<Psi>\<^sub>Q" if "\<phi> \<in> set \<Phi>" for \<phi>
    using that by (auto simp: \<Phi>(1) list_names_def b\<^sub>P(2) b\<^sub>Q(2))
  then have "\<forall>\<phi> \<in> set \<Phi>. trm_names \<phi> \<subseteq> names P \<union> B \<or> trm_names \<phi> \<inter> B = {}" using names(1,2) apart(1,2) \<Psi> by blast
  then obtain L where L: "connected C \<Phi> M L" "trm_names L \<subseteq> names P"
    by (rule connected_outside[OF \<Phi>(3), rotated 2]) (use names in blast)+
  have KL: "connected C \<Phi> K L" using \<Phi>(3) L(1) by (meson connected_sym connected_trans)
  obtain as where as: "set as = B \<inter> trm_names N" "distinct as" using finite_distinct_list[of "B \<inter> trm_names N"] by auto
  have "B \<inter> list_names (\<Psi>\<^sub>Q @ \<Psi>) = {}" "D \<inter> list_names (\<Psi>\<^sub>P @ \<Psi>) = {}" using names(1,2) apart \<Psi> by auto
  moreover have "B \<inter> trm_names L = {}" "D \<inter> trm_names L = {}" "D \<inter> trm_names N = {}" using names(3,5) apart L(2) by blast+
  ultimately have "enables C (\<Psi>\<^sub>Q @ \<Psi>) B U (Send L as N)" "enables C (\<Psi>\<^sub>P @ \<Psi>) D V (Receive L N)"
    unfolding enables_def by (intro conjI exI[of _ \<Phi>]; simp add: \<Phi> b\<^sub>P(2) b\<^sub>Q(2) U V L(1) KL as Un_ac)+
  then obtain S T where S: "transition C (\<Psi>\<^sub>Q @ \<Psi>) P (Send L as N) S" "congruent C (Res_all (B - set as) P') S"
    and T: "transition C (\<Psi>\<^sub>P @ \<Psi>) Q (Receive L N) T" "congruent C (Res_all D Q') T"
    by (elim realisedE[OF P] realisedE[OF Q]) simp
  have "B \<inter> (?F \<union> D) = {}" "D \<inter> ?F = {}" using fires_fresh[OF left] fires_fresh[OF right] apart \<Psi> by auto
  then have "set as \<inter> ?F = {}" "set b\<^sub>P \<inter> (?F \<union> D) = {}" "set b\<^sub>Q \<inter> (?F \<union> set b\<^sub>P) = {}" using as(1) b\<^sub>P(3) b\<^sub>Q(3)
    by blast+
  then have fresh: "fresh_for as (names P \<union> names Q)"
    "fresh_for b\<^sub>P (list_names \<Psi> \<union> set b\<^sub>Q \<union> names Q \<union> trm_names L \<union> names P)"
    "fresh_for b\<^sub>Q (list_names \<Psi> \<union> names P \<union> trm_names L \<union> names Q)" using L(2) by auto
  note parts = S(1) T(1) connected_refl fresh(1) b\<^sub>P(1) fresh(2) b\<^sub>Q(1) fresh(3)
  have "congruent C (Res_all (B \<union> D) (Par P' Q')) (Ress as (Par S T))"
    by (rule congruent.Trans[OF closed_together[OF U V as(2,1)] congruent_Ress_both[OF congruent_both[OF S(2) T(2)]]])
  with transition.Com[OF parts] transition.Com_mirrored[OF parts] show ?thesis
    by (meson derivesI congruent.Par_Commute congruent.Trans congruent_Res_all congruent_Ress_both)
qed

lemma realised_Par:
  assumes P: "realised C P B U P'" and Q: "realised C Q D V Q'" and once: "fired U \<inter> fired V = {}"
  shows "realised C (Par P Q) (B \<union> D) (U \<union> V) (Par P' Q')"
proof (rule realisedI)
  interpret mirror: side_by_side C Q D V Q' P B U P' using left right apart by unfold_locales auto
  fix \<Psi> \<alpha> assume enabled: "enables C \<Psi> (B \<union> D) (U \<union> V) \<alpha>"
  then have mirrored: "enables C \<Psi> (D \<union> B) (V \<union> U) \<alpha>" by (simp only: Un_commute)
  note enables_fired[OF enabled, unfolded usage_simps]
  moreover have "X = {} \<or> Y = {} \<or> x \<noteq> y \<and> (X = {x} \<and> Y = {y} \<or> Y = {x} \<and> X = {y})"
    if "X \<union> Y = {x, y}" "X \<inter> Y = {}" for X Y and x y :: action
  proof -
    have subsets: "Z \<subseteq> {x, y} \<Longrightarrow> Z = {} \<or> Z = {x} \<or> Z = {y} \<or> Z = {x, y}" for Z by blast
    from that(1) have "X \<subseteq> {x, y}" "Y \<subseteq> {x, y}" by blast+
    from this[THEN subsets] that(2) show ?thesis by (elim disjE) simp_all
  qed
  ultimately consider "fired V = {}" | "fired U = {}" | M K N where "\<alpha> = Silent" "fired U = {Send M [] N}"
    "fired V = {Receive K N}"
    | M K N where "\<alpha> = Silent" "fired V = {Send M [] N}" "fired U = {Receive K N}"
    using once by (metis insert_absorb2)
  then show "derives C \<Psi> (Par P Q) \<alpha> (Res_all (B \<union> D - set (bn \<alpha>)) (Par P' Q'))"
    using derives_Par[OF P _ enabled] mirror.derives_Par[OF Q _ mirrored]
      derives_Com[OF P Q, of \<Psi>] mirror.derives_Com[OF Q P, of \<Psi>] enabled by cases (simp_all add: Un_commute)
qed

end

section \<open>Restriction\<close>

lemma transition_Res:
  assumes "transition C \<Psi> P (unbind b \<alpha>) P'" "passes b \<alpha>" "b \<notin> list_names \<Psi>"
  shows "transition C \<Psi> (Res b P) \<alpha> (close b \<alpha> P')"
proof (cases "b \<in> set (bn \<alpha>)")
  case True
  then obtain M as as' N where "\<alpha> = Send M (as @ b # as') N" by (cases \<alpha>) (auto dest: split_list)
  with assms show ?thesis by (auto simp: close_def intro!: transition.Open)
qed (use assms in \<open>auto simp: close_def passes_free intro!: transition.Scope\<close>)

lemma realised_Res:
  assumes P: "realised C P (B - {b}) U P'" and opens: "opens b B U" and finite: "finite B" "finite (used U)"
  shows "realised C (Res b P) B U (unless_opened b B P')"
proof (rule realisedI)
  let ?T = "\<lambda>\<alpha>. Res_all (B - set (bn \<alpha>)) (unless_opened b B P')"
  have passing: "derives C \<Psi> (Res b P) \<alpha> (?T \<alpha>)"
    if enabled: "enables C \<Psi> B U \<alpha>" and b: "b \<in> B \<or> b \<notin> list_names \<Psi> \<union> action_names \<alpha>" for \<Psi> \<alpha>
  proof -
    have "enables C \<Psi> (B - {b}) U (unbind b \<alpha>)" using enabled by (cases \<alpha>) (auto simp: enables_def distinct_removeAll)
    then obtain S where S: "transition C \<Psi> P (unbind b \<alpha>) S" "congruent C (Res_all (B - {b} - (set (bn \<alpha>) - {b})) P') S"
      by (rule realisedE[OF P]) simp
    have "passes b \<alpha>" "b \<notin> list_names \<Psi>" using enabled b by (cases \<alpha>; auto simp: enables_def)+
    moreover have "B - {b} - (set (bn \<alpha>) - {b}) = B - set (bn \<alpha>) - {b}" by blast
    then have "congruent C (?T \<alpha>) (close b \<alpha> S)"
      using S(2) enablesD(2)[OF enabled] congruent.Trans[OF Res_all_Res congruent.CRes, of "B - set (bn \<alpha>)" b B C P' S] finite
      by (cases "b \<in> set (bn \<alpha>)") (auto simp: close_def unless_opened_def)
    ultimately show ?thesis by (intro derivesI[OF transition_Res[OF S(1)]])
  qed
  fix \<Psi> \<alpha> assume enabled: "enables C \<Psi> B U \<alpha>"
  show "derives C \<Psi> (Res b P) \<alpha> (?T \<alpha>)"
  proof (cases "b \<in> B")
    case False
    \<comment> \<open>The environment and the label may have the name \<open>b\<close>, so it is swapped out of them.\<close>
    let ?G = "names (Res b P) \<union> B \<union> used U \<union> names (?T \<alpha>)"
    obtain c where c: "name_sort c = name_sort b" "c \<notin> ?G \<union> list_names \<Psi> \<union> action_names \<alpha>"
      by (rule fresh_name[of "?G \<union> list_names \<Psi> \<union> action_names \<alpha>"]) (simp add: finite)
    let ?s = "swap b c"
    have s: "permutes_outside ?G ?s"
      by (rule permutes_swap) (use c False opens finite in \<open>auto simp: opens_def unless_opened_def\<close>)
    note r = permutes_renaming[OF s]
    have same: "rename ?s (Res b P) = Res b P" "rename ?s (?T \<alpha>) = ?T \<alpha>" "?s ` B = B" "usage_rename ?s ` U = U"
      "?s ` set (bn \<alpha>) = set (bn \<alpha>)"
      by (intro permutes_fixes[OF s] permutes_sets[OF s]; use enablesD(2)[OF enabled] in blast)+
    have "b \<notin> ?s ` list_names \<Psi> \<union> ?s ` action_names \<alpha>" using c(2) by (auto simp: swap_def)
    with passing[OF enables_rename[OF r enabled, unfolded same]] obtain S where
      S: "transition C (assertion_rename ?s \<Psi>) (Res b P) (action_rename ?s \<alpha>) S" "congruent C (?T \<alpha>) S"
      by (auto simp: derives_def same(5))
    have "?s (?s a) = a" for a by (simp add: swap_def)
    with transition_rename[OF r S(1), unfolded same] congruent_rename[OF r S(2), unfolded same] show ?thesis
      by (simp add: derivesI comp_def)
  qed (simp add: passing enabled)
qed

section \<open>Harmony\<close>

lemma fires_realised: "fires C P B U P' \<Longrightarrow> realised C P B U P'"
proof (induction rule: fires.induct)
  case (In Ls N bs X M P)
  obtain ys Y Q where *: "Inp M bs X P = Input M ys Y Q" "distinct (map fst ys)" by (rule Inp_as_Input)
  from fires.In[OF In, of M P] obtain Ks where Ks: "Ks \<in> MATCH C N ys Y"
    "subst C (instantiate bs Ls) P = subst C (assign (zip (map fst ys) Ks)) Q" by (auto simp: *(1) fires_Input)
  have "\<exists>K. \<alpha> = Receive K N \<and> connected C \<Psi> M K" if "enables C \<Psi> {} {Does (Receive M N)} \<alpha>" for \<Psi> \<alpha>
    using enables_prefix[OF that] by (cases \<alpha>) auto
  then show ?case unfolding *(1) Ks(2)
    by (fastforce intro: realisedI derivesI[OF transition.In[OF _ Ks(1) *(2)] congruent.Refl])
next
  case (Out M N P)
  have "derives C \<Psi> (Output M N P) \<alpha> P" if "enables C \<Psi> {} {Does (Send M [] N)} \<alpha>" for \<Psi> \<alpha>
    using enables_prefix[OF that] by (cases \<alpha>) (auto intro!: derivesI[OF transition.Out] congruent.Refl)
  then show ?case by (simp add: realised_def)
next
  case (Tau P)
  have "enables C \<Psi> {} {Does Silent} \<alpha> \<Longrightarrow> \<alpha> = Silent" for \<Psi> \<alpha> by (cases \<alpha>) (simp_all add: enables_def)
  then show ?case using derivesI[OF transition.Tau congruent.Refl] by (intro realisedI) fastforce
next
  case (Par P B U P' Q D V Q')
  then show ?case by (intro side_by_side.realised_Par side_by_side.intro)
next
  case (Res P B b U P')
  then show ?case using fires_finite[OF Res(1)] by (simp add: realised_Res)
next
  case (Case P B U P' \<phi> cs)
  from Case.IH Case(2) show ?case unfolding realised_def derives_def enables_test[OF Case(4)] by (meson transition.Case)
next
  case (Rep P B U P')
  then show ?case unfolding realised_def derives_def by (meson transition.Rep)
next
  case (Call P B U P' A Ms)
  then show ?case unfolding realised_def derives_def by (meson transition.Call)
qed (auto intro!: realisedI dest: enablesD(4))

context tame_calculus
begin

theorem congruent_transition:
  assumes "congruent C P Q" "tame C P" "transition C \<Psi> P \<alpha> P'" "fresh_for (bn \<alpha>) (names P \<union> names Q)"
  obtains Q' where "transition C \<Psi> Q \<alpha> Q'" "congruent C P' Q'"
proof -
  from assms(4) have fresh: "fresh_for (bn \<alpha>) (names P)" "fresh_for (bn \<alpha>) (names Q)" by simp_all
  obtain B U R where R: "fires C P B U R" "enables C \<Psi> B U \<alpha>" "congruent C (Res_all (B - set (bn \<alpha>)) R) P'"
    "B \<inter> names Q = {}"
    by (rule performsE[OF transition_performs[OF assms(3,2) fresh(1)] finite_names fresh(2)])
  obtain S where S: "fires C Q B U S" "congruent C R S"
    by (rule followedE[OF conjunct1[OF congruent_followed[OF assms(1,2)]] R(1,4)])
  obtain Q' where "transition C \<Psi> Q \<alpha> Q'" "congruent C (Res_all (B - set (bn \<alpha>)) S) Q'"
    by (rule realisedE[OF fires_realised[OF S(1)] R(2)])
  with congruent.Sym[OF R(3)] congruent_Res_all[OF S(2)] show ?thesis by (meson that congruent.Trans)
qed

theorem congruent_frames:
  assumes "congruent C P Q" "tame C P" "frame_entails C \<Psi> P \<phi>" shows "frame_entails C \<Psi> Q \<phi>"
proof -
  let ?F = "list_names \<Psi> \<union> trm_names \<phi>"
  obtain as \<Psi>\<^sub>P where P: "frame C P as \<Psi>\<^sub>P" "fresh_for as ?F" "entails C (\<Psi> @ \<Psi>\<^sub>P) \<phi>"
    using assms(3) unfolding frame_entails_def by blast
  obtain p where p: "permutes_outside ?F p" "frame C P (map p as) (assertion_rename p \<Psi>\<^sub>P)"
    "fresh_for (map p as) (names P \<union> names Q \<union> ?F)"
      by (rule frame_away[OF P(1) _ P(2), of "names P \<union> names Q \<union> ?F"]) simp_all
  let ?\<Psi> = "assertion_rename p \<Psi>\<^sub>P"
  let ?B = "set (map p as) \<inter> list_names ?\<Psi>"
  obtain P' where "fires C P ?B (Asserts ` set ?\<Psi>) P'" using frame_fires[OF p(2) assms(2)] p(3) by blast
  then obtain Q' where Q': "fires C Q ?B (Asserts ` set ?\<Psi>) Q'"
    by (rule followedE[OF conjunct1[OF congruent_followed[OF assms(1,2)]]]) (use p(3) in blast)+
  obtain bs \<Psi>\<^sub>Q where Q: "frame C Q bs \<Psi>\<^sub>Q" "set \<Psi>\<^sub>Q = set ?\<Psi>" "set bs \<inter> ?F \<subseteq> ?B" using fires_frame[OF Q', of ?F] by auto
  have "set (\<Psi> @ \<Psi>\<^sub>Q) = trm_rename p ` set (\<Psi> @ \<Psi>\<^sub>P)"
    using arg_cong[OF permutes_assertion[OF p(1), of \<Psi>], of set] by (simp add: Q(2) image_Un)
  from entails_image[OF permutes_renaming[OF p(1)] this, of C \<phi>] P(3) have "entails C (\<Psi> @ \<Psi>\<^sub>Q) \<phi>"
    by (simp add: permutes_fixes(2)[OF p(1)])
  with Q(1,3) p(3) show ?thesis unfolding frame_entails_def by blast
qed

end

end
