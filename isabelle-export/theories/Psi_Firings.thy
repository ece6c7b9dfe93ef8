(* What an agent does, apart from any environment and label. Some of its prefixes fire at once, and the
   restrictions that this needs are opened. One symmetric rule then stands for Par, Com and the frames. *)

theory Psi_Firings
  imports Psi_Transitions Psi_Tameness Psi_Congruence
begin

section \<open>What a firing uses\<close>

text \<open>The members of the frame, the conditions of the branches that were taken, and the prefixes that fire,
  each with its own subject.\<close>

datatype usage = Asserts trm | Tests trm | Does action

definition asserted :: "usage set \<Rightarrow> trm set" where "asserted U = {\<phi>. Asserts \<phi> \<in> U}"
definition tested :: "usage set \<Rightarrow> trm set" where "tested U = {\<phi>. Tests \<phi> \<in> U}"
definition fired :: "usage set \<Rightarrow> action set" where "fired U = {\<alpha>. Does \<alpha> \<in> U}"

primrec usage_rename :: "(name \<Rightarrow> name) \<Rightarrow> usage \<Rightarrow> usage" where
  "usage_rename f (Asserts \<phi>) = Asserts (trm_rename f \<phi>)"
| "usage_rename f (Tests \<phi>) = Tests (trm_rename f \<phi>)"
| "usage_rename f (Does \<alpha>) = Does (action_rename f \<alpha>)"

primrec usage_names :: "usage \<Rightarrow> name set" where
  "usage_names (Asserts \<phi>) = trm_names \<phi>"
| "usage_names (Tests \<phi>) = trm_names \<phi>"
| "usage_names (Does \<alpha>) = action_names \<alpha>"

fun own_names :: "usage \<Rightarrow> name set" where
  "own_names (Does (Receive M N)) = trm_names M"
| "own_names u = usage_names u"

text \<open>All the names that are \<open>used\<close>, and those that the agent has itself and does not just receive.\<close>

definition used :: "usage set \<Rightarrow> name set" where "used U = \<Union> (usage_names ` U)"
definition owned :: "usage set \<Rightarrow> name set" where "owned U = \<Union> (own_names ` U)"

lemma usage_simps [simp]:
  "asserted {} = {}" "tested {} = {}" "fired {} = {}" "used {} = {}" "owned {} = {}"
  "asserted (U \<union> V) = asserted U \<union> asserted V" "tested (U \<union> V) = tested U \<union> tested V"
  "fired (U \<union> V) = fired U \<union> fired V" "used (U \<union> V) = used U \<union> used V" "owned (U \<union> V) = owned U \<union> owned V"
  "asserted (insert (Tests \<phi>) U) = asserted U" "tested (insert (Tests \<phi>) U) = insert \<phi> (tested U)"
  "fired (insert (Tests \<phi>) U) = fired U" "asserted (insert (Does \<alpha>) U) = asserted U"
  "tested (insert (Does \<alpha>) U) = tested U" "fired (insert (Does \<alpha>) U) = insert \<alpha> (fired U)"
  "used (insert u U) = usage_names u \<union> used U" "owned (insert u U) = own_names u \<union> owned U"
  "asserted (Asserts ` A) = A" "tested (Asserts ` A) = {}" "fired (Asserts ` A) = {}"
  "used (Asserts ` set \<Psi>) = list_names \<Psi>" "owned (Asserts ` set \<Psi>) = list_names \<Psi>"
  by (auto simp: asserted_def tested_def fired_def used_def owned_def list_names_def)

lemma usages_rename [simp]:
  "asserted (usage_rename f ` U) = trm_rename f ` asserted U" "tested (usage_rename f ` U) = trm_rename f ` tested U"
  "fired (usage_rename f ` U) = action_rename f ` fired U"
  "used (usage_rename f ` U) = f ` used U" "owned (usage_rename f ` U) = f ` owned U"
proof -
  have "Asserts \<phi> = usage_rename f u \<longleftrightarrow> (\<exists>\<psi>. u = Asserts \<psi> \<and> \<phi> = trm_rename f \<psi>)"
    "Tests \<phi> = usage_rename f u \<longleftrightarrow> (\<exists>\<psi>. u = Tests \<psi> \<and> \<phi> = trm_rename f \<psi>)"
    "Does \<alpha> = usage_rename f u \<longleftrightarrow> (\<exists>\<beta>. u = Does \<beta> \<and> \<alpha> = action_rename f \<beta>)" for \<phi> \<alpha> u by (cases u; simp)+
  then show "asserted (usage_rename f ` U) = trm_rename f ` asserted U"
    "tested (usage_rename f ` U) = trm_rename f ` tested U" "fired (usage_rename f ` U) = action_rename f ` fired U"
    by (auto simp: asserted_def tested_def fired_def image_iff Bex_def)
  have "usage_names (usage_rename f u) = f ` usage_names u" "own_names (usage_rename f u) = f ` own_names u" for u
    by (cases u rule: own_names.cases; simp add: image_Un)+
  then show "used (usage_rename f ` U) = f ` used U" "owned (usage_rename f ` U) = f ` owned U"
    by (simp_all add: used_def owned_def image_UN)
qed

lemma usages_rename_twice [simp]:
  "usage_rename f ` usage_rename g ` U = usage_rename (\<lambda>a. f (g a)) ` U" "usage_rename (\<lambda>a. a) ` U = U"
proof -
  have "usage_rename f (usage_rename g u) = usage_rename (\<lambda>a. f (g a)) u" "usage_rename (\<lambda>a. a) u = u" for u
    by (cases u; simp)+
  then show "usage_rename f ` usage_rename g ` U = usage_rename (\<lambda>a. f (g a)) ` U" "usage_rename (\<lambda>a. a) ` U = U"
    by (simp_all add: image_image)
qed

lemma owned_used: "owned U \<subseteq> used U"
proof -
  have "own_names u \<subseteq> usage_names u" for u by (cases u rule: own_names.cases) auto
  then show ?thesis unfolding used_def owned_def by blast
qed

lemma owned_parts:
  "\<phi> \<in> asserted U \<Longrightarrow> trm_names \<phi> \<subseteq> owned U" "\<phi> \<in> tested U \<Longrightarrow> trm_names \<phi> \<subseteq> owned U"
  "\<alpha> \<in> fired U \<Longrightarrow> own_names (Does \<alpha>) \<subseteq> owned U"
  by (force simp: asserted_def tested_def fired_def owned_def)+

lemma permutes_sets:
  assumes "permutes_outside F p" shows "B \<subseteq> F \<Longrightarrow> p ` B = B" "used U \<subseteq> F \<Longrightarrow> usage_rename p ` U = U"
proof -
  show "B \<subseteq> F \<Longrightarrow> p ` B = B" using permutes_fixes(3)[OF assms] by (simp add: subset_iff)
  have "usage_names u \<subseteq> F \<Longrightarrow> usage_rename p u = u" for u
    by (cases u) (simp_all add: permutes_fixes(2)[OF assms] permutes_action[OF assms])
  then show "used U \<subseteq> F \<Longrightarrow> usage_rename p ` U = U" by (simp add: used_def UN_subset_iff)
qed

lemma image_renaming [simp]:
  assumes "renaming f"
  shows "f ` A \<inter> f ` B = {} \<longleftrightarrow> A \<inter> B = {}" "action_rename f ` E \<inter> action_rename f ` G = {} \<longleftrightarrow> E \<inter> G = {}"
proof -
  have "action_rename (inv f) (action_rename f \<alpha>) = \<alpha>" for \<alpha> using renaming_inj[OF assms] by simp
  then have "action_rename f \<alpha> = action_rename f \<beta> \<longleftrightarrow> \<alpha> = \<beta>" for \<alpha> \<beta> by metis
  with assms show "f ` A \<inter> f ` B = {} \<longleftrightarrow> A \<inter> B = {}" "action_rename f ` E \<inter> action_rename f ` G = {} \<longleftrightarrow> E \<inter> G = {}"
    by auto
qed

lemma permutes_disjoint: "permutes_outside F p \<Longrightarrow> G \<subseteq> F \<Longrightarrow> B \<inter> G = {} \<Longrightarrow> p ` B \<inter> G = {}"
  using image_renaming(1)[OF permutes_renaming, of F p B G] by (simp add: permutes_sets)

section \<open>Firings\<close>

fun waits :: "agent \<Rightarrow> bool" where
  "waits (New s P) = False"
| "waits (Par P Q) = False"
| "waits (Assertion \<Psi>) = False"
| "waits (Call A Ms) = False"
| "waits _ = True"

definition opens :: "name \<Rightarrow> name set \<Rightarrow> usage set \<Rightarrow> bool" where
  "opens b B U \<longleftrightarrow> (if b \<in> B then b \<in> owned U else b \<notin> used U)"

definition unless_opened :: "name \<Rightarrow> name set \<Rightarrow> agent \<Rightarrow> agent" where
  "unless_opened b B P = (if b \<in> B then P else Res b P)"

lemma opening_rename [simp]:
  assumes "renaming f"
  shows "opens (f b) (f ` B) (usage_rename f ` U) = opens b B U"
    "rename f (unless_opened b B P) = unless_opened (f b) (f ` B) (rename f P)"
  using assms by (simp_all add: opens_def unless_opened_def)

text \<open>\<open>fires C P B U P'\<close>: with the restrictions of \<open>B\<close> opened, \<open>P\<close> uses \<open>U\<close> and becomes \<open>P'\<close>.\<close>

inductive fires :: "calculus \<Rightarrow> agent \<Rightarrow> name set \<Rightarrow> usage set \<Rightarrow> agent \<Rightarrow> bool" for C where
  Wait: "waits P \<Longrightarrow> fires C P {} {} P"
| Assertion: "fires C (Assertion \<Psi>) {} (Asserts ` set \<Psi>) (Assertion \<Psi>)"
| In: "Ls \<in> matches C N bs X \<Longrightarrow> fires C (Inp M bs X P) {} {Does (Receive M N)} (subst C (instantiate bs Ls) P)"
| Out: "fires C (Output M N P) {} {Does (Send M [] N)} P"
| Tau: "fires C (Tau P) {} {Does Silent} P"
| Par: "fires C P B U P' \<Longrightarrow> fires C Q D V Q' \<Longrightarrow> B \<inter> D = {} \<Longrightarrow> B \<inter> names Q = {} \<Longrightarrow> D \<inter> names P = {}
    \<Longrightarrow> fired U \<inter> fired V = {} \<Longrightarrow> fires C (Par P Q) (B \<union> D) (U \<union> V) (Par P' Q')"
| Res: "fires C P (B - {b}) U P' \<Longrightarrow> opens b B U \<Longrightarrow> fires C (Res b P) B U (unless_opened b B P')"
| Case: "fires C P B U P' \<Longrightarrow> (\<phi>, P) \<in> set cs \<Longrightarrow> fired U \<noteq> {} \<Longrightarrow> asserted U = {} \<Longrightarrow> B \<inter> names (Case cs) = {}
    \<Longrightarrow> fires C (Case cs) B (insert (Tests \<phi>) U) P'"
| Rep: "fires C (Par P (Bang P)) B U P' \<Longrightarrow> asserted U = {} \<Longrightarrow> fires C (Bang P) B U P'"
| Call: "fires C P B U P' \<Longrightarrow> unfold_call C A Ms = Some P \<Longrightarrow> B \<inter> list_names Ms = {} \<Longrightarrow> fires C (Call A Ms) B U P'"

lemma waits_simps [simp]: "waits (rename f P) = waits P" "\<not> waits (Res a P)" "waits (Input M xs X P)"
  by (cases P; simp add: Res_def Input_def)+

lemma fires_inversions:
  "fires C (Inp M bs X P) B U R \<longleftrightarrow> B = {} \<and> (U = {} \<and> R = Inp M bs X P
    \<or> (\<exists>N Ls. U = {Does (Receive M N)} \<and> Ls \<in> matches C N bs X \<and> R = subst C (instantiate bs Ls) P))"
  "fires C (Output M N P) B U R \<longleftrightarrow> B = {} \<and> (U = {} \<and> R = Output M N P \<or> U = {Does (Send M [] N)} \<and> R = P)"
  "fires C (Tau P) B U R \<longleftrightarrow> B = {} \<and> (U = {} \<and> R = Tau P \<or> U = {Does Silent} \<and> R = P)"
  "fires C (Assertion \<Psi>) B U R \<longleftrightarrow> B = {} \<and> U = Asserts ` set \<Psi> \<and> R = Assertion \<Psi>"
  "fires C (Call A Ms) B U R \<longleftrightarrow> (\<exists>P. unfold_call C A Ms = Some P \<and> fires C P B U R) \<and> B \<inter> list_names Ms = {}"
  by (rule iffI; (erule fires.cases)?; auto intro: fires.intros)+

lemma fires_Input: "fires C (Input M xs X P) B U R \<longleftrightarrow> B = {} \<and> (U = {} \<and> R = Input M xs X P
  \<or> (\<exists>N Ls. U = {Does (Receive M N)} \<and> Ls \<in> MATCH C N xs X \<and> R = subst C (assign (zip (map fst xs) Ls)) P))"
  by (simp add: Input_def fires_inversions matches_MATCH instantiate_binds MATCH_length cong: conj_cong)

lemma fires_ParE:
  assumes "fires C (Par P Q) A W R"
  obtains B U P' D V Q' where "fires C P B U P'" "fires C Q D V Q'" "B \<inter> D = {}" "B \<inter> names Q = {}" "D \<inter> names P = {}"
    "fired U \<inter> fired V = {}" "A = B \<union> D" "W = U \<union> V" "R = Par P' Q'"
  using assms by (cases rule: fires.cases) simp_all

lemma fires_mirrored: "fires C (Par P Q) B U R \<Longrightarrow> \<exists>S. fires C (Par Q P) B U S \<and> congruent C S R"
  by (erule fires_ParE) (metis Int_commute Un_commute congruent.Par_Commute fires.Par)

lemma fires_CaseE [consumes 1, case_names Wait Branch]:
  assumes "fires C (Case cs) B W R"
  obtains "B = {}" "W = {}" "R = Case cs"
  | \<phi> P U where "fires C P B U R" "(\<phi>, P) \<in> set cs" "fired U \<noteq> {}" "asserted U = {}" "W = insert (Tests \<phi>) U"
  using assms by (cases rule: fires.cases) simp_all

lemma fires_fresh: "fires C P B U P' \<Longrightarrow> B \<inter> names P = {}"
  by (induction rule: fires.induct) auto

lemma fires_opened: "fires C P B U P' \<Longrightarrow> B \<subseteq> owned U"
  by (induction rule: fires.induct) (auto simp: opens_def)

lemma fires_owned: "fires C P B U P' \<Longrightarrow> owned U \<subseteq> names P \<union> B"
proof (induction rule: fires.induct)
  case (Case P B U P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by (simp del: names.simps) blast
next
  case (Res P B b U P')
  then show ?case using owned_used[of U] by (auto simp: opens_def split: if_splits)
qed (auto dest!: unfold_call_names)

lemma fires_finite:
  assumes "fires C P B U P'" shows "finite (used U)" "finite B"
proof -
  from assms show "finite (used U)" by induction simp_all
  then show "finite B" using fires_opened[OF assms] owned_used by (meson finite_subset)
qed

lemma fires_names: "fires C P B U P' \<Longrightarrow> names P' \<subseteq> names P \<union> used U"
proof (induction rule: fires.induct)
  case (In Ls N bs X M P)
  show ?case using step_names[OF step.In[OF In, of M P]] by simp
next
  case (Case P B U P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by (simp del: names.simps) blast
next
  case (Res P B b U P')
  then show ?case using owned_used[of U] by (auto simp: opens_def unless_opened_def)
qed (auto dest!: unfold_call_names)

lemma fires_rename:
  assumes f [simp]: "renaming f"
  shows "fires C P B U P' \<Longrightarrow> fires C (rename f P) (f ` B) (usage_rename f ` U) (rename f P')"
proof (induction rule: fires.induct)
  case (Assertion \<Psi>)
  show ?case by (simp add: fires_inversions image_image)
next
  case (In Ls N bs X M P)
  with fires.In[OF matches_rename[OF f In], of "trm_rename f M" "rename (ups bs f) P"] show ?case
    by (simp add: rename_subst instantiate_rename matches_length)
next
  case (Par P B U P' Q D V Q')
  with fires.Par[OF Par.IH] show ?case by (simp add: image_Un)
next
  case (Res P B b U P')
  then show ?case by (simp add: fires.Res image_set_diff renaming_inj)
next
  case (Case P B U P' \<phi> cs)
  then have "f ` B \<inter> names (rename f (Case cs)) = {}" by (simp del: rename.simps names.simps)
  with Case(2-4) show ?case unfolding rename.simps image_insert usage_rename.simps
    by (intro fires.Case[OF Case.IH]) (force, simp_all del: names.simps)
next
  case (Call P B U P' A Ms)
  then show ?case by (simp add: fires_inversions unfold_call_rename)
qed (auto intro: fires.intros)

lemma fires_permute:
  assumes "fires C P B U P'" "permutes_outside F p" "names P \<subseteq> F"
  shows "fires C P (p ` B) (usage_rename p ` U) (rename p P')"
  using fires_rename[OF permutes_renaming[OF assms(2)] assms(1)] permutes_fixes(1)[OF assms(2,3)] by simp

lemma permute_set_away:
  assumes "finite B" "finite F" "finite G" "B \<inter> F = {}" obtains p where "permutes_outside F p" "p ` B \<inter> G = {}"
proof -
  obtain bs where bs: "set bs = B" using finite_list[OF assms(1)] ..
  show ?thesis by (rule permute_away[OF assms(2,3), of bs]) (use assms(4) bs that in blast)+
qed

text \<open>Inversion for a restriction, whose name may be taken outside \<open>F\<close>.\<close>

lemma fires_ResE:
  assumes "fires C (Res a P) B U R" "finite F" "B \<inter> F = {}"
  obtains b Q Q' where "Res a P = Res b Q" "b \<notin> F" "fires C Q (B - {b}) U Q'" "opens b B U" "R = unless_opened b B Q'"
proof -
  from assms(1) obtain b Q Q' where b: "Res a P = Res b Q" "fires C Q (B - {b}) U Q'" "opens b B U"
    "R = unless_opened b B Q'" by (cases rule: fires.cases) auto
  show ?thesis
  proof (cases "b \<in> B")
    case False
    let ?G = "names (Res b Q) \<union> B \<union> used U \<union> names R"
    have fresh: "b \<notin> ?G" using False b(3,4) by (simp add: opens_def unless_opened_def)
    then obtain p where p: "permutes_outside ?G p" "p b \<notin> F"
      using permute_away[of ?G F "[b]"] assms(2) fires_finite[OF assms(1)] by auto
    have "rename p (Res b Q) = Res b Q" "rename p R = R" "p ` B = B" "usage_rename p ` U = U"
      by (intro permutes_fixes[OF p(1)] permutes_sets[OF p(1)]; blast)+
    moreover have "p b \<notin> ?G" using permutes_fixes(4)[OF p(1)] fresh by blast
    ultimately show ?thesis using fires_rename[OF permutes_renaming[OF p(1)] b(2)] permutes_renaming[OF p(1)] p(2) False
      by (intro that[of "p b" "rename p Q" "rename p Q'"]) (simp_all add: b(1,4) opens_def unless_opened_def)
  qed (use b assms(3) that in blast)
qed

lemma Res_eq_swap:
  assumes "Res a P = Res b Q" shows "name_sort a = name_sort b" "Q = rename (swap a b) P"
proof -
  show sort: "name_sort a = name_sort b" using assms by (simp add: Res_def)
  have "b \<notin> names (Res a P)" unfolding assms by simp
  from Res_swap[OF sort this] show "Q = rename (swap a b) P" by (simp add: assms)
qed

section \<open>Agents that do not move\<close>

lemma fires_asserts: "fires C P B U P' \<Longrightarrow> \<not> asserts C P \<Longrightarrow> asserted U = {}"
  by (induction rule: fires.induct) (auto simp: asserts_unfold simp del: asserts_simps(9))

lemma (in tame_calculus) fires_nothing: "tame C P \<Longrightarrow> \<not> asserts C P \<Longrightarrow> \<exists>P'. fires C P {} {} P'"
proof (induction P rule: wf_induct_rule[OF wf_measures[of "[rank, size]"]])
  case (1 P)
  show ?case
  proof (cases P)
    case (New s Q)
    obtain b where b: "name_sort b = s" "b \<notin> names P" by (rule fresh_name[OF finite_names])
    obtain Q' where "fires C (open_as b Q) {} {} Q'" using 1(1)[of "open_as b Q"] 1(2,3) by (auto simp: New open_as_def)
    with fires.Res[of C "open_as b Q" "{}" b "{}" Q'] Res_open[of b Q] b show ?thesis by (auto simp: New opens_def)
  next
    case (Par Q R)
    then obtain Q' R' where "fires C Q {} {} Q'" "fires C R {} {} R'" using 1(1)[of Q] 1(1)[of R] 1(2,3) by force
    from fires.Par[OF this] show ?thesis by (auto simp: Par)
  next
    case (Call A Ms)
    with 1(2) obtain Q where Q: "unfold_call C A Ms = Some Q" by (auto simp: unfold_call_def)
    with 1(1)[of Q] 1(3) rank_unfold[OF guarded Q] tame_unfold[OF Q] asserts_unfold[OF Q] show ?thesis
      by (simp add: Call fires_inversions)
  qed (use 1(3) fires.Wait[of P] in \<open>auto simp: fires_inversions\<close>)
qed

end
