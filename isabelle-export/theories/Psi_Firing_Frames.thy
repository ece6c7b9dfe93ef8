(* A firing holds the frame of its agent, and a firing of no prefix holds nothing else. *)

theory Psi_Firing_Frames
  imports Psi_Firings
begin

section \<open>Closing the opened restrictions\<close>

declare congruent.Trans [trans]

lemma congruent_both: "congruent C P P' \<Longrightarrow> congruent C Q Q' \<Longrightarrow> congruent C (Par P Q) (Par P' Q')"
  by (meson congruent.CPar congruent.Par_Commute congruent.Trans)

definition Res_all :: "name set \<Rightarrow> agent \<Rightarrow> agent" where
  "Res_all B = Ress (SOME bs. set bs = B \<and> distinct bs)"

lemma Res_allE:
  assumes "finite B" obtains bs where "B = set bs" "distinct bs" "Res_all B = Ress bs"
  using someI_ex[OF finite_distinct_list[OF assms]] that unfolding Res_all_def by metis

lemma Res_all_Ress: "distinct as \<Longrightarrow> set as = B \<Longrightarrow> congruent C (Res_all B P) (Ress as P)"
  by (rule Res_allE[of B]) (auto intro!: rearranges_congruent Ress_reorder)

lemma Res_all_empty [simp]: "Res_all {} P = P"
  by (rule Res_allE[of "{}"]) auto

lemma names_Res_all [simp]: "finite B \<Longrightarrow> names (Res_all B P) = names P - B"
  by (erule Res_allE) simp

lemma congruent_Ress_both: "congruent C P Q \<Longrightarrow> congruent C (Ress as P) (Ress as Q)"
  by (induction as) (simp_all add: congruent.CRes)

lemma congruent_Res_all: "congruent C P Q \<Longrightarrow> congruent C (Res_all B P) (Res_all B Q)"
  by (simp add: Res_all_def congruent_Ress_both)

lemma Res_all_rename:
  assumes "finite B" "renaming f" shows "congruent C (Res_all (f ` B) (rename f P)) (rename f (Res_all B P))"
  by (rule Res_allE[OF assms(1)]) (use assms(2) in \<open>auto intro!: Res_all_Ress simp: distinct_map renaming_inj\<close>)

lemma Res_all_split:
  assumes "finite B" "distinct as" "set as \<subseteq> B" shows "congruent C (Res_all B P) (Ress as (Res_all (B - set as) P))"
proof -
  obtain bs where bs: "B - set as = set bs" "distinct bs" "Res_all (B - set as) = Ress bs"
    by (rule Res_allE[of "B - set as"]) (simp add: assms(1))
  have "congruent C (Res_all B P) (Ress (as @ bs) P)"
    by (rule Res_all_Ress) (use assms bs(1,2) in auto)
  then show ?thesis by (simp add: bs(3))
qed

lemma Res_all_Res:
  assumes "finite S" "b \<in> S \<longleftrightarrow> b \<in> B"
  shows "congruent C (Res_all S (unless_opened b B P)) (Res b (Res_all (S - {b}) P))"
  using Res_all_split[OF assms(1), of "[b]" C P] assms(2)
  by (auto simp: unless_opened_def Res_all_def intro: rearranges_congruent Res_Ress)

lemma Res_all_Par:
  assumes "finite B" "finite D" "B \<inter> D = {}" "B \<inter> names Q = {}" "D \<inter> names P = {}"
  shows "congruent C (Res_all (B \<union> D) (Par P Q)) (Par (Res_all B P) (Res_all D Q))"
proof -
  obtain bs ds where bs: "B = set bs" "distinct bs" "Res_all B = Ress bs" and ds: "D = set ds" "distinct ds"
    "Res_all D = Ress ds"
    using Res_allE assms(1,2) by metis
  have "congruent C (Res_all (B \<union> D) (Par P Q)) (Ress (bs @ ds) (Par P Q))"
    by (rule Res_all_Ress) (use assms(3) bs ds in auto)
  also have "congruent C \<dots> (Ress bs (Par P (Ress ds Q)))"
    using assms(5) ds(1) by (auto intro!: rearranges_congruent rearranges_Ress rearranges.Sym[OF Ress_Par])
  also have "congruent C \<dots> (Par (Ress bs P) (Ress ds Q))"
    using assms(4) bs(1) by (auto intro!: rearranges_congruent rearranges.Sym[OF Ress_Par'])
  finally show ?thesis by (simp only: bs(3) ds(3))
qed

section \<open>Firings of no prefix\<close>

lemma idle_tests: "fires C P B U P' \<Longrightarrow> fired U = {} \<Longrightarrow> tested U = {}"
  by (induction rule: fires.induct) simp_all

lemma idle_names: "fires C P B U P' \<Longrightarrow> fired U = {} \<Longrightarrow> names P' \<subseteq> names P \<union> B"
proof -
  assume fires: "fires C P B U P'" and "fired U = {}"
  then have "used U = owned U" by (induction rule: fires.induct) simp_all
  with fires_names[OF fires] fires_owned[OF fires] show ?thesis by blast
qed

lemma idle_congruent: "fires C P B U P' \<Longrightarrow> fired U = {} \<Longrightarrow> congruent C P (Res_all B P')"
proof (induction rule: fires.induct)
  case (Par P B U P' Q D V Q')
  then have "congruent C (Par P Q) (Par (Res_all B P') (Res_all D Q'))" by (simp add: congruent_both)
  also have "congruent C \<dots> (Res_all (B \<union> D) (Par P' Q'))"
    by (rule congruent.Sym[OF Res_all_Par])
      (use Par.hyps(3-5) Par.prems fires_finite[OF Par(1)] fires_finite[OF Par(2)]
        idle_names[OF Par(1)] idle_names[OF Par(2)] in auto)
  finally show ?case .
next
  case (Res P B b U P')
  have "finite B" using fires_finite(2)[OF Res(1)] by simp
  from congruent.CRes[OF Res.IH[OF Res.prems]] congruent.Sym[OF Res_all_Res[OF this refl]] show ?case
    by (rule congruent.Trans)
next
  case (Rep P B U P')
  then show ?case by (blast intro: congruent.Trans congruent.Unfold_Bang)
next
  case (Call P B U P' A Ms)
  then show ?case by (blast intro: congruent.Trans congruent.Unfold_Call)
qed (simp_all add: congruent.Refl)

section \<open>Frames\<close>

lemma asserted_names: "fires C P B U P' \<Longrightarrow> set \<Psi> = asserted U \<Longrightarrow> list_names \<Psi> \<subseteq> names P \<union> B"
  using fires_owned[of C P B U P'] owned_parts(1)[of _ U] unfolding list_names_def set_map by blast

lemma (in tame_calculus) frame_fires:
  "frame C P bs \<Psi> \<Longrightarrow> tame C P \<Longrightarrow> fresh_for bs (names P) \<Longrightarrow> \<exists>P'. fires C P (set bs \<inter> list_names \<Psi>) (Asserts ` set \<Psi>) P'"
proof (induction rule: frame.induct)
  case (Par P as \<Psi>\<^sub>P Q bs \<Psi>\<^sub>Q)
  then obtain P' Q' where *: "fires C P (set as \<inter> list_names \<Psi>\<^sub>P) (Asserts ` set \<Psi>\<^sub>P) P'"
    "fires C Q (set bs \<inter> list_names \<Psi>\<^sub>Q) (Asserts ` set \<Psi>\<^sub>Q) Q'" by auto
  have "set (as @ bs) \<inter> list_names (\<Psi>\<^sub>P @ \<Psi>\<^sub>Q) = set as \<inter> list_names \<Psi>\<^sub>P \<union> set bs \<inter> list_names \<Psi>\<^sub>Q" using Par.hyps(3,4)
    by auto
  then show ?case using Par.hyps(3) Par.prems(2)
    by (simp only:) (auto simp: image_Un intro!: exI fires.Par[OF *])
next
  case (Res P bs \<Psi> b)
  then have "\<exists>P'. fires C P (set bs \<inter> list_names \<Psi>) (Asserts ` set \<Psi>) P'" by auto
  moreover have "set bs \<inter> list_names \<Psi> = set (b # bs) \<inter> list_names \<Psi> - {b}" using Res(2) by auto
  moreover have "opens b (set (b # bs) \<inter> list_names \<Psi>) (Asserts ` set \<Psi>)" by (simp add: opens_def)
  ultimately show ?case by (metis fires.Res)
next
  case (Call A Ms P bs \<Psi>)
  then have "tame C P" "fresh_for bs (names P)" using tame_unfold unfold_call_names[OF Call(1)] by auto
  with Call show ?case by (auto simp: fires_inversions)
next
  case (Res_unit P b)
  then show ?case using fires.Res[of C P "{}" b "{}"] by (auto simp: opens_def)
next
  case (Unit P)
  then show ?case using fires_nothing unit_asserts by auto
next
  case (Assertion \<Psi>)
  show ?case by (simp add: fires_inversions)
qed (rule exI, simp, rule fires.Wait, simp)+

text \<open>The frame also binds the restricted names that were not opened. These can be taken outside \<open>F\<close>.\<close>

lemma fires_frame:
  "fires C P B U P' \<Longrightarrow> finite F \<Longrightarrow> \<exists>bs \<Psi>. frame C P bs \<Psi> \<and> set \<Psi> = asserted U \<and> set bs \<inter> F \<subseteq> B"
proof (induction arbitrary: F rule: fires.induct)
  case (Wait P)
  then show ?case by (cases P) (auto intro!: exI[of _ "[]"] frame.intros(4-8))
next
  case (Par P B U P' Q D V Q')
  obtain as \<Psi>\<^sub>P where P: "frame C P as \<Psi>\<^sub>P" "set \<Psi>\<^sub>P = asserted U" "set as \<inter> (F \<union> D \<union> names Q) \<subseteq> B"
    using Par.IH(1)[of "F \<union> D \<union> names Q"] Par.prems fires_finite(2)[OF Par(2)] by auto
  obtain bs \<Psi>\<^sub>Q where Q: "frame C Q bs \<Psi>\<^sub>Q" "set \<Psi>\<^sub>Q = asserted V" "set bs \<inter> (F \<union> set as \<union> B \<union> names P) \<subseteq> D"
    using Par.IH(2)[of "F \<union> set as \<union> B \<union> names P"] Par.prems fires_finite(2)[OF Par(1)] by auto
  have "frame C (Par P Q) (as @ bs) (\<Psi>\<^sub>P @ \<Psi>\<^sub>Q)"
    by (rule frame.Par[OF P(1) Q(1)])
      (use P(3) Q(3) Par.hyps(3-5) asserted_names[OF Par(1) P(2)] asserted_names[OF Par(2) Q(2)] in blast)+
  with P(2,3) Q(2,3) show ?case by (intro exI[of _ "as @ bs"] exI[of _ "\<Psi>\<^sub>P @ \<Psi>\<^sub>Q"]) auto
next
  case (Res P B b U P')
  obtain bs \<Psi> where P: "frame C P bs \<Psi>" "set \<Psi> = asserted U" "set bs \<inter> insert b F \<subseteq> B - {b}"
    using Res.IH[of "insert b F"] Res.prems by blast
  then have b: "b \<notin> set bs" by blast
  note frame = frame.Res[OF P(1) b]
  show ?case
  proof (cases "b \<in> B")
    case False
    let ?G = "names (Res b P) \<union> set bs \<union> list_names \<Psi>"
    have "b \<notin> list_names \<Psi>"
      using False Res(2) P(2) owned_parts(1)[of _ U] owned_used[of U] by (auto simp: opens_def list_names_def)
    with b obtain p where p: "permutes_outside ?G p" "p b \<notin> F" using permute_away[of ?G F "[b]"] Res.prems by auto
    have "rename p (Res b P) = Res b P" "assertion_rename p \<Psi> = \<Psi>" "map p bs = bs"
      by (intro map_idI[of bs] permutes_fixes[OF p(1)] permutes_assertion[OF p(1)]; blast)+
    with frame_rename[OF permutes_renaming[OF p(1)] frame] P(2,3) p(2) show ?thesis
      by (intro exI[of _ "p b # bs"] exI[of _ \<Psi>]) auto
  qed (use frame P(2,3) in \<open>intro exI[of _ "b # bs"] exI[of _ \<Psi>], auto\<close>)
next
  case (Call P B U P' A Ms)
  then show ?case by (meson frame.Call)
next
  case (Assertion \<Psi>)
  show ?case using frame.Assertion by fastforce
qed (auto intro!: exI[of _ "[]"] intro: frame.intros(4-8))

section \<open>An agent has one frame, up to its bound names\<close>

lemma asserted_image:
  "fires C P B U P' \<Longrightarrow> fires C P D V Q'
    \<Longrightarrow> \<exists>f. (\<forall>a. name_sort (f a) = name_sort a) \<and> (\<forall>a. a \<notin> B \<longrightarrow> f a = a) \<and> trm_rename f ` asserted U = asserted V"
proof (induction arbitrary: D V Q' rule: fires.induct)
  case (Par P B U P' Q E W R)
  from Par.prems obtain D\<^sub>1 V\<^sub>1 Q\<^sub>1 D\<^sub>2 V\<^sub>2 Q\<^sub>2 where V: "fires C P D\<^sub>1 V\<^sub>1 Q\<^sub>1" "fires C Q D\<^sub>2 V\<^sub>2 Q\<^sub>2" "V = V\<^sub>1 \<union> V\<^sub>2"
    by (rule fires_ParE) blast
  obtain f where f: "\<forall>a. name_sort (f a) = name_sort a" "\<forall>a. a \<notin> B \<longrightarrow> f a = a" "trm_rename f ` asserted U = asserted V\<^sub>1"
    using Par.IH(1)[OF V(1)] by blast
  obtain g where g: "\<forall>a. name_sort (g a) = name_sort a" "\<forall>a. a \<notin> E \<longrightarrow> g a = a" "trm_rename g ` asserted W = asserted V\<^sub>2"
    using Par.IH(2)[OF V(2)] by blast
  define h where "h a = (if a \<in> B then f a else g a)" for a
  have "h a = f a" if "a \<in> owned U" for a using that fires_owned[OF Par(1)] Par.hyps(3,5) f(2) g(2) by (auto simp: h_def)
  moreover have "h a = g a" if "a \<in> owned W" for a using that fires_owned[OF Par(2)] Par.hyps(3,4) by (auto simp: h_def)
  ultimately have "trm_rename h ` asserted U = trm_rename f ` asserted U"
    "trm_rename h ` asserted W = trm_rename g ` asserted W"
    by (intro image_cong refl trm_rename_cong; blast dest: owned_parts(1))+
  with f g show ?case by (intro exI[of _ h]) (simp add: V(3) image_Un, simp add: h_def)
next
  case (Res P B b U P')
  from Res.prems obtain c Q R where c: "Res c Q = Res b P" "fires C Q (D - {c}) V R" by (cases rule: fires.cases) auto
  let ?s = "swap c b"
  note swapped = Res_eq_swap[OF c(1)]
  then have s: "renaming ?s" by (intro permutes_renaming[OF permutes_swap[of _ _ "{}"]]) simp_all
  obtain f where f: "\<forall>a. name_sort (f a) = name_sort a" "\<forall>a. a \<notin> B - {b} \<longrightarrow> f a = a"
    "trm_rename f ` asserted U = trm_rename ?s ` asserted V"
    using Res.IH[OF fires_rename[OF s c(2), folded swapped(2)]] by auto
  define h where "h a = (if a \<in> B then ?s (f a) else a)" for a
  have "c \<notin> names (Res b P)" by (simp flip: c(1))
  then have "h a = ?s (f a)" if "a \<in> owned U" for a
    using that fires_owned[OF Res(1)] Res(2) owned_used[of U] f(2)
      by (cases "a \<in> B") (auto simp: h_def swap_def opens_def)
  then have "trm_rename h ` asserted U = trm_rename ?s ` trm_rename f ` asserted U"
    unfolding image_image trm_rename_rename by (intro image_cong refl trm_rename_cong) (blast dest: owned_parts(1))
  moreover have "?s (?s a) = a" for a by (simp add: swap_def)
  ultimately have "trm_rename h ` asserted U = asserted V" unfolding f(3) by (simp add: image_image)
  with f(1) s show ?case by (intro exI[of _ h]) (simp, simp add: h_def)
next
  case (Call P B U P' A Ms)
  then show ?case by (intro Call.IH[of D V Q']) (simp add: fires_inversions)
next
  case (Wait P)
  then have "asserted V = {}" by (intro fires_asserts) (assumption, cases P, simp_all)
  then show ?case by (intro exI[of _ "\<lambda>a. a"]) simp
next
  case (Assertion \<Psi>)
  then show ?case by (intro exI[of _ "\<lambda>a. a"]) (simp add: fires_inversions)
qed (intro exI[of _ "\<lambda>a. a"], drule fires_asserts, simp, simp)+

lemma asserted_unique:
  assumes U: "fires C P B U P'" and V: "fires C P D V Q'" and F: "finite F" "B \<inter> F = {}" "D \<inter> F = {}"
  obtains p where "permutes_outside F p" "trm_rename p ` asserted U = asserted V"
proof -
  define N where "N U = F \<union> \<Union> (trm_names ` asserted U)" for U
  have onto: "f ` N U = N V" if "\<forall>a. a \<notin> B \<longrightarrow> f a = a" "B \<inter> F = {}" "trm_rename f ` asserted U = asserted V" for f B U V
  proof -
    have "f ` F = F" using that(1,2) by (simp add: disjoint_iff cong: image_cong) (metis image_cong image_ident)
    then show ?thesis by (simp add: N_def image_Un image_UN flip: that(3))
  qed
  obtain f where f: "\<forall>a. name_sort (f a) = name_sort a" "\<forall>a. a \<notin> B \<longrightarrow> f a = a" "trm_rename f ` asserted U = asserted V"
    using asserted_image[OF U V] by blast
  obtain g where g: "g ` N V = N U" using asserted_image[OF V U] onto F(3) by metis
  have "N U \<subseteq> F \<union> used U" using owned_parts(1)[of _ U] owned_used[of U] by (auto simp: N_def)
  then have finite: "finite (N U)" using F(1) fires_finite(1)[OF U] by (meson finite_UnI finite_subset)
  \<comment> \<open>Each of two finite sets is an image of the other.\<close>
  have "card (f ` N U) = card (N U)"
    using onto[OF f(2) F(2) f(3)] g finite by (metis card_image_le finite_imageI le_antisym)
  then obtain p where p: "permutes_outside {} p" "\<forall>a \<in> N U. p a = f a"
    using extend_to_permutation[OF finite eq_card_imp_inj_on[OF finite]] f(1) by blast
  then have "trm_rename p ` asserted U = trm_rename f ` asserted U"
    by (intro image_cong refl trm_rename_cong) (auto simp: N_def)
  with p f(2,3) F(2) show ?thesis by (intro that[of p]) (auto simp: permutes_outside_def N_def)
qed

end
