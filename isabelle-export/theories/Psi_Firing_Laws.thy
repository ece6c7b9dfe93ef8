(* Structurally congruent agents have the same firings, to congruent agents. *)

theory Psi_Firing_Laws
  imports Psi_Following
begin

section \<open>Parallel composition\<close>

lemma Par_Commute_followed: "followed C (Par P Q) (Par Q P)"
  by (meson followedI can_fireI congruent.Sym fires_mirrored)

lemma Par_Assoc_followed: "followed C (Par P (Par Q R)) (Par (Par P Q) R)"
  "followed C (Par (Par P Q) R) (Par P (Par Q R))"
proof -
  show *: "followed C (Par P (Par Q R)) (Par (Par P Q) R)" for P Q R
    by (rule followedI, elim fires_ParE, hypsubst, unfold Un_assoc[symmetric])
      (rule can_fireI[OF fires.Par[OF fires.Par] congruent.Par_Assoc]; (assumption | auto))
  show "followed C (Par (Par P Q) R) (Par P (Par Q R))" by (meson * followed_trans Par_Commute_followed)
qed

lemma fires_Stop: "fires C Stop B U R \<longleftrightarrow> B = {} \<and> U = {} \<and> R = Stop"
  by (auto elim: fires_CaseE intro: fires.Wait)

lemma Par_Stop_followed: "followed C P (Par P Stop)" "followed C (Par P Stop) P"
proof -
  show "followed C P (Par P Stop)"
    using can_fireI[OF fires.Par[OF _ fires.Wait[of Stop]] congruent.Par_Stop] by (simp add: followed_def)
  show "followed C (Par P Stop) P"
    by (rule followedI, erule fires_ParE) (simp add: fires_Stop can_fireI congruent.Sym[OF congruent.Par_Stop])
qed

lemma (in tame_calculus) Unfold_Bang_followed:
  assumes "tame C (Bang P)" shows "followed C (Bang P) (Par P (Bang P))" "followed C (Par P (Bang P)) (Bang P)"
proof -
  obtain P' where P': "fires C P {} {} P'" using fires_nothing assms by auto
  have "congruent C (Bang P) (Par P' (Bang P))"
    using congruent.Unfold_Bang congruent.CPar[OF idle_congruent[OF P', simplified]] by (rule congruent.Trans)
  with fires.Par[OF P' fires.Wait[of "Bang P"]] have idle: "can_fire C (Par P (Bang P)) {} {} (Bang P)"
    by (simp add: can_fireI)
  show "followed C (Bang P) (Par P (Bang P))"
    by (rule followedI, erule fires.cases) (use idle in \<open>auto intro: can_fire_same\<close>)
  show "followed C (Par P (Bang P)) (Bang P)" using assms
    by (simp add: followed_def can_fire_same fires.Rep fires_asserts)
qed

section \<open>Restriction\<close>

lemma unless_opened_Par: "a \<notin> B \<Longrightarrow> (a \<notin> D \<Longrightarrow> a \<notin> names Q)
  \<Longrightarrow> congruent C (Par Q (unless_opened a D P)) (unless_opened a (B \<union> D) (Par Q P))"
  by (simp add: unless_opened_def congruent.Refl congruent.Res_Par)

lemma Res_Par_followed:
  assumes a: "a \<notin> names Q" shows "followed C (Par Q (Res a P)) (Res a (Par Q P))"
proof (rule followed_avoiding[of "{a}"], simp, elim fires_ParE)
  fix A W S B U Q' D V R
  assume Q: "fires C Q B U Q'" and R: "fires C (Res a P) D V R" and eq: "A = B \<union> D" "W = U \<union> V" "S = Par Q' R"
    and apart: "B \<inter> D = {}" "B \<inter> names (Res a P) = {}" "D \<inter> names Q = {}" "fired U \<inter> fired V = {}"
    and "used W \<inter> {a} \<subseteq> names (Par Q (Res a P)) \<union> names (Res a (Par Q P))"
  \<comment> \<open>\<open>Q\<close> may receive the restricted name, but only if it is opened.\<close>
  define F where "F = names Q \<union> names (Res a P) \<union> B \<union> (used U - D)"
  have "a \<notin> used U" using a eq(2) \<open>used W \<inter> {a} \<subseteq> _\<close> by auto
  then have F: "finite F" "a \<notin> F" "D \<inter> F = {}"
    using a apart fires_finite[OF Q] fires_opened[OF Q] owned_used[of U] fires_fresh[OF R] by (auto simp: F_def)
  obtain p P' where p: "permutes_outside F p" "fires C P (p ` D - {a}) (usage_rename p ` V) P'"
    "opens a (p ` D) (usage_rename p ` V)" "rename p R = unless_opened a (p ` D) P'" by (rule fires_Res_cases[OF R F])
  note r = permutes_renaming[OF p(1)]
  have B: "p ` B = B" "a \<notin> B" using F(2) by (auto simp: F_def intro!: permutes_sets[OF p(1)] del: equalityI)
  have Q': "fires C Q B (usage_rename p ` U) (rename p Q')" using fires_permute[OF Q p(1)] B by (auto simp: F_def)
  have unused: "a \<notin> p ` used U" if "a \<notin> p ` D" using that F(2) permutes_fixes(4)[OF p(1)] unfolding F_def by blast
  have "fires C (Par Q P) (B \<union> (p ` D - {a})) (usage_rename p ` U \<union> usage_rename p ` V) (Par (rename p Q') P')"
    by (rule fires.Par[OF Q' p(2)])
      (use permutes_disjoint[OF p(1) order_refl F(3)] apart(2,4) B(2) r in \<open>auto simp: F_def\<close>)
  moreover have "B \<union> (p ` D - {a}) = B \<union> p ` D - {a}" using B(2) by blast
  moreover have "opens a (B \<union> p ` D) (usage_rename p ` U \<union> usage_rename p ` V)"
    using p(3) unused B(2) by (simp add: opens_def split: if_splits)
  moreover have "a \<notin> p ` D \<Longrightarrow> a \<notin> names (rename p Q')" using fires_names[OF Q'] unused a by (auto simp del: names_rename)
  ultimately have "can_fire C (Res a (Par Q P)) (p ` A) (usage_rename p ` W) (rename p S)"
    unfolding eq image_Un B(1) rename.simps p(4) by (metis can_fireI fires.Res unless_opened_Par[OF B(2)])
  then show "can_fire C (Res a (Par Q P)) A W S" by (rule can_fire_permuted[OF p(1), rotated]) (auto simp: F_def)
qed

lemma Res_Par_follows:
  assumes a: "a \<notin> names Q" shows "followed C (Res a (Par Q P)) (Par Q (Res a P))"
proof (rule followed_ResI, simp add: a, elim fires_ParE)
  fix A W S B U Q' D V P'
  assume Q: "fires C Q B U Q'" and P: "fires C P D V P'" and eq: "A - {a} = B \<union> D" "W = U \<union> V" "S = Par Q' P'"
    and apart: "B \<inter> D = {}" "B \<inter> names P = {}" "D \<inter> names Q = {}" "fired U \<inter> fired V = {}" and opens: "opens a A W"
  define E where "E = D \<union> (A \<inter> {a})"
  have E: "A = B \<union> E" "E - {a} = D" "a \<notin> B" "a \<in> E \<longleftrightarrow> a \<in> A" using eq(1) by (auto simp: E_def)
  have "opens a E V" using opens fires_owned[OF Q] a E(3,4) by (auto simp: opens_def eq(2))
  with P E(2) have P': "fires C (Res a P) E V (unless_opened a E P')" by (simp add: fires.Res)
  have "a \<notin> E \<Longrightarrow> a \<notin> names Q'" using opens fires_names[OF Q] a E(4) by (auto simp: opens_def eq(2))
  then show "can_fire C (Par Q (Res a P)) A W (unless_opened a A S)" unfolding E(1) eq(2,3)
    by (intro can_fireI[OF fires.Par[OF Q P'] congruent.Sym[OF unless_opened_Par]])
      (use apart a E(3) in \<open>auto simp: E_def\<close>)
qed

lemma Res_Res_followed: "followed C (Res b (Res a P)) (Res a (Res b P))"
proof (cases "a = b")
  case False
  show ?thesis
  proof (rule followed_ResI)
    let ?F = "insert b (names (Res a P))"
    fix B U R assume R: "fires C (Res a P) (B - {b}) U R" and b: "opens b B U"
    obtain p P' where p: "permutes_outside ?F p" "fires C P (p ` (B - {b}) - {a}) (usage_rename p ` U) P'"
      "opens a (p ` (B - {b})) (usage_rename p ` U)" "rename p R = unless_opened a (p ` (B - {b})) P'"
      by (rule fires_Res_cases[OF R, of ?F]) (use False fires_fresh[OF R] in auto)
    note r = permutes_renaming[OF p(1)]
    have pb: "p b = b" "b \<in> p ` X \<longleftrightarrow> b \<in> X" for X
      using permutes_fixes(3)[OF p(1), of b] renaming_simps(3)[OF r, of b X] by simp_all
    have sets: "p ` (B - {b}) = p ` B - {b}" "p ` B - {b} - {a} = p ` B - {a} - {b}"
      using image_set_diff[OF renaming_inj[OF r]] pb(1) by auto
    have "fires C (Res a (Res b P)) (p ` B) (usage_rename p ` U) (unless_opened a (p ` B) (unless_opened b (p ` B - {a}) P'))"
      using p(2,3) b False by (intro fires.Res) (simp_all add: sets opens_def pb)
    then have "can_fire C (Res a (Res b P)) (p ` B) (usage_rename p ` U) (rename p (unless_opened b B R))"
      by (rule can_fireI) (use False r in \<open>simp add: unless_opened_def p(4) sets pb congruent.Refl congruent.Res_Res\<close>)
    then show "can_fire C (Res a (Res b P)) B U (unless_opened b B R)" by (rule can_fire_permuted[OF p(1), rotated]) auto
  qed simp
qed (simp add: followed_def can_fire_same)

lemma Res_Case_followed:
  assumes a: "a \<notin> list_names (map fst cs)" defines "T \<equiv> Case (map (\<lambda>(\<phi>, P). (\<phi>, Res a P)) cs)"
  shows "followed C T (Res a (Case cs))" "followed C (Res a (Case cs)) T"
proof -
  have names: "names T = names (Res a (Case cs))" using a by (force simp: T_def list_names_def)
  have law: "congruent C T (Res a (Case cs))" unfolding T_def using a by (rule congruent.Res_Case)
  have guard: "a \<notin> trm_names \<phi>" if "(\<phi>, P) \<in> set cs" for \<phi> P using a that by (force simp: list_names_def)
  show "followed C T (Res a (Case cs))"
  proof (rule followedI)
    fix B W R assume fires: "fires C T B W R" and fresh: "B \<inter> names (Res a (Case cs)) = {}"
    from fires[unfolded T_def] show "can_fire C (Res a (Case cs)) B W R"
    proof (cases rule: fires_CaseE)
      case (Branch \<phi> S U)
      then obtain P where P: "(\<phi>, P) \<in> set cs" "fires C (Res a P) B U R" by auto
      obtain p P' where p: "permutes_outside (names (Res a (Case cs))) p"
        "fires C P (p ` B - {a}) (usage_rename p ` U) P'"
        "opens a (p ` B) (usage_rename p ` U)" "rename p R = unless_opened a (p ` B) P'"
        by (rule fires_Res_cases[OF P(2) finite_names _ fresh]) simp
      have "trm_rename p \<phi> = \<phi>"
        using guard[OF P(1)] branch_names[OF P(1)] by (intro permutes_fixes[OF p(1)]) (auto simp del: names.simps)
      moreover have "fires C (Case cs) (p ` B - {a}) (insert (Tests \<phi>) (usage_rename p ` U)) P'"
        by (rule fires.Case[OF p(2) P(1)])
          (use permutes_disjoint[OF p(1) order_refl fresh] Branch(3,4) in \<open>auto simp del: names.simps\<close>)
      moreover have "opens a (p ` B) (insert (Tests \<phi>) (usage_rename p ` U))" using p(3) guard[OF P(1)]
        by (auto simp: opens_def)
      ultimately have "fires C (Res a (Case cs)) (p ` B) (usage_rename p ` W) (rename p R)"
        by (simp add: p(4) Branch(5) fires.Res)
      then show ?thesis by (rule can_fire_permuted[OF p(1) order_refl can_fire_same])
    qed (simp add: can_fireI[OF fires_Scope[OF fires.Wait] law[unfolded T_def]])
  qed
  show "followed C (Res a (Case cs)) T"
  proof (rule followed_ResI)
    fix B W R assume fires: "fires C (Case cs) (B - {a}) W R" and opens: "opens a B W" and fresh: "B \<inter> names T = {}"
    from fires show "can_fire C T B W (unless_opened a B R)"
    proof (cases rule: fires_CaseE)
      case Wait
      with opens have "B = {}" by (auto simp: opens_def)
      with Wait congruent.Sym[OF law] show ?thesis by (simp add: T_def unless_opened_def can_fireI[OF fires.Wait])
    next
      case (Branch \<phi> P U)
      with opens guard have "fires C (Res a P) B U (unless_opened a B R)" by (intro fires.Res) (auto simp: opens_def)
      from fires.Case[OF this _ Branch(3,4) fresh[unfolded T_def], of \<phi>] Branch(2) show ?thesis
        unfolding T_def Branch(5) by (force intro: can_fire_same)
    qed
  qed (simp add: names)
qed

text \<open>A restriction that is not used passes a prefix.\<close>

lemma prefix_followed:
  assumes "a \<notin> names T" and closed: "\<And>B U P'. fires C P B U P' \<Longrightarrow> a \<notin> owned U"
    and inside: "\<And>B U T'. fires C T B U T' \<Longrightarrow> a \<notin> used U \<Longrightarrow> \<exists>P'. fires C P B U P' \<and> congruent C T' (Res a P')"
    and outside: "\<And>B U P'. fires C P B U P' \<Longrightarrow> a \<notin> used U \<Longrightarrow> can_fire C T B U (Res a P')"
  shows "followed C T (Res a P) \<and> followed C (Res a P) T"
proof
  show "followed C T (Res a P)"
    by (rule followed_avoiding[of "{a}"]) (use assms(1) in \<open>auto dest!: inside intro!: can_fireI[OF fires_Scope]\<close>)
  show "followed C (Res a P) T"
    by (rule followed_ResI[OF assms(1)]) (frule closed, simp add: opens_def unless_opened_def outside split: if_splits)
qed

lemma subst_passes_Res:
  assumes "a \<notin> set (map fst xs)" "a \<notin> trm_names N" "Ls \<in> MATCH C N xs X"
  shows "subst C (assign (zip (map fst xs) Ls)) (Res a P) = Res a (subst C (assign (zip (map fst xs) Ls)) P)"
proof -
  let ?\<sigma> = "assign (zip (map fst xs) Ls)"
  have "a \<notin> list_names Ls" using assms(2,3) by (auto simp: MATCH_def)
  with MATCH_length[OF assms(3)] assms(1) have "?\<sigma> a = Name a \<and> (\<forall>b. a \<in> trm_names (?\<sigma> b) \<longrightarrow> b = a)"
    by (induction xs Ls rule: list_induct2) auto
  then show ?thesis by (auto simp: Res_def rename_subst intro!: subst_cong trm_rename_cong simp del: rename_inject)
qed

section \<open>All the laws\<close>

theorem (in tame_calculus) congruent_followed: "congruent C P Q \<Longrightarrow> tame C P \<Longrightarrow> followed C P Q \<and> followed C Q P"
proof (induction rule: congruent.induct)
  case (Refl P)
  show ?case by (simp add: followed_def can_fire_same)
next
  case (Sym P Q)
  then show ?case using congruent_tame by blast
next
  case (Trans P Q R)
  then show ?case by (meson congruent_tame followed_trans)
next
  case (COut P Q M N)
  from COut(1) congruent.Sym[OF COut(1)] show ?case
    by (auto simp: followed_def can_fire_def fires_inversions congruent.COut)
next
  case (CTau P Q)
  from CTau(1) congruent.Sym[OF CTau(1)] show ?case
    by (auto simp: followed_def can_fire_def fires_inversions congruent.CTau)
next
  case (CIn P Q xs M X)
  from congruent.CIn[OF CIn.hyps, of M X] CIn.hyps(2)[OF MATCH_length[symmetric]] show ?case
    unfolding followed_def can_fire_def fires_Input by (blast intro: congruent.Sym)
next
  case (Res_Input a xs M X P)
  note law = congruent.Res_Input[OF Res_Input(1), of C P]
  from Res_Input(1) show ?case
    by (intro prefix_followed)
      (auto simp: fires_Input can_fire_def subst_passes_Res law congruent.Sym[OF law] cong: conj_cong,
        (blast intro: congruent.Refl)+)
next
  case (Res_Output a M N P)
  note law = congruent.Res_Output[OF Res_Output(1), of C P]
  from Res_Output(1) law congruent.Sym[OF law] show ?case
    by (intro prefix_followed; simp add: fires_inversions can_fire_def; elim conjE disjE; simp add: congruent.Refl)
next
  case (Res_Tau a P)
  note law = congruent.Res_Tau[of C a P]
  from law congruent.Sym[OF law] show ?case
    by (intro prefix_followed; simp add: fires_inversions can_fire_def; elim conjE disjE; simp add: congruent.Refl)
next
  case (Res_Stop a)
  note law = congruent.Res_Stop[of C a]
  show ?case by (subst conj_commute, intro prefix_followed) (auto simp: fires_Stop can_fire_def law congruent.Sym[OF law])
next
  case (Unfold_Call A Ms P)
  then show ?case by (auto simp: followed_def fires_inversions intro!: can_fire_same)
next
  case (Same_Set \<Psi> \<Psi>')
  then show ?case by (simp add: followed_def can_fire_def fires_inversions congruent.Same_Set)
qed (simp_all add: Par_followed Res_followed Bang_followed Case_followed Res_Case_followed Res_Par_followed Res_Par_follows
    Res_Res_followed Unfold_Bang_followed Par_Assoc_followed Par_Commute_followed Par_Stop_followed congruent.Sym)

end
