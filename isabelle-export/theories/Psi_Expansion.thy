(* A list of commitments expands an agent if it has the same steps. This is kept by each operator. *)

theory Psi_Expansion
  imports Psi_Numbering
begin

text \<open>The free names of the action are in \<open>F\<close>, and its bound names are not.\<close>

primrec exposed :: "name set \<Rightarrow> action \<Rightarrow> bool" where
  "exposed F Silent \<longleftrightarrow> True"
| "exposed F (Receive M N) \<longleftrightarrow> trm_names M \<union> trm_names N \<subseteq> F"
| "exposed F (Send M as N) \<longleftrightarrow> trm_names M \<subseteq> F \<and> distinct as \<and> set as = trm_names N - F"

lemma exposed_names: "exposed F \<alpha> \<Longrightarrow> action_names \<alpha> \<subseteq> F \<union> set (bn \<alpha>)"
  and exposed_fresh: "exposed F \<alpha> \<Longrightarrow> A \<subseteq> F \<Longrightarrow> fresh_for (bn \<alpha>) A"
  by (cases \<alpha>; auto)+

lemma exposed_permute:
  assumes "permutes_outside F p" "exposed F \<alpha>" shows "exposed F (action_rename p \<alpha>)"
  using assms(2) permutes_renaming[OF assms(1)] permutes_fixes(4)[OF assms(1)]
  by (cases \<alpha>) (auto simp: distinct_map renaming_inj)

lemma exposed_unbind: "a \<notin> F \<Longrightarrow> exposed F \<alpha> \<Longrightarrow> exposed (insert a F) (unbind a \<alpha>)"
  and exposed_passes: "a \<notin> F \<Longrightarrow> exposed F \<alpha> \<Longrightarrow> passes a \<alpha>"
  by (cases \<alpha>; auto simp: distinct_removeAll)+

lemma step_exposed_names: "step C P \<alpha> Q \<Longrightarrow> names P \<subseteq> F \<Longrightarrow> exposed F \<alpha> \<Longrightarrow> names Q \<subseteq> F \<union> set (bn \<alpha>)"
  using step_names exposed_names by blast

lemma send_exposed:
  assumes step: "step C P (Send M as N) Q" and "names P \<subseteq> F" "fresh_for as F" shows "exposed F (Send M as N)"
proof -
  have "step C P \<alpha> Q \<Longrightarrow> \<alpha> = Send M as N \<Longrightarrow> set as \<subseteq> trm_names N - trm_names M" for \<alpha>
    by (induction arbitrary: as rule: step.induct) fastforce+
  with assms step_sends[OF step refl] step_distinct[OF step] show ?thesis by fastforce
qed

context one_instance
begin

inductive leads_to :: "commitment \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "leads_to (Ready (Tau P) R n) Silent (Par (at P) (all_at R))"
| "Ls \<in> matches C N bs (value_of X) \<Longrightarrow> leads_to (Ready (Inp M bs X P) R n) (Receive (value_of M) N)
    (Par (subst C (instantiate bs Ls) (at P)) (all_at R))"
| "leads_to (Ready (Output M N P) R n) (Send (value_of M) as (value_of N)) (Par (at P) (all_at R))"

text \<open>The names outside \<open>F\<close> are restricted, and an output opens them under the names that they have.\<close>

definition yields :: "name set \<Rightarrow> commitment list \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "yields F cs \<alpha> Q \<longleftrightarrow> (\<exists>c \<in> set cs. \<exists>X. leads_to c \<alpha> X \<and> Q \<sim> keeping (F \<union> set (bn \<alpha>)) X)"

definition covers :: "name set \<Rightarrow> commitment list \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "covers F cs \<alpha> Q \<longleftrightarrow> Undecided \<in> set cs \<or> (\<exists>p. permutes_outside F p \<and> yields F cs (action_rename p \<alpha>) (rename p Q))"

definition expands :: "bool \<Rightarrow> name set \<Rightarrow> agent \<Rightarrow> commitment list \<Rightarrow> bool" where
  "expands silent F P cs \<longleftrightarrow> names P \<subseteq> F \<and> (\<forall>\<alpha> Q. exposed F \<alpha> \<longrightarrow> (yields F cs \<alpha> Q \<longrightarrow> can_step P \<alpha> Q)
    \<and> (step C P \<alpha> Q \<longrightarrow> (\<alpha> = Silent \<longrightarrow> silent) \<longrightarrow> covers F cs \<alpha> Q))"

lemma expandsI [case_names Names Sound Complete]:
  assumes "names P \<subseteq> F" "\<And>\<alpha> Q. exposed F \<alpha> \<Longrightarrow> yields F cs \<alpha> Q \<Longrightarrow> can_step P \<alpha> Q"
    "\<And>\<alpha> Q. exposed F \<alpha> \<Longrightarrow> step C P \<alpha> Q \<Longrightarrow> \<alpha> = Silent \<longrightarrow> silent \<Longrightarrow> covers F cs \<alpha> Q"
  shows "expands silent F P cs"
  using assms by (simp add: expands_def)

lemma assumes "expands silent F P cs"
  shows expands_names: "names P \<subseteq> F"
    and expands_sound: "exposed F \<alpha> \<Longrightarrow> yields F cs \<alpha> Q \<Longrightarrow> \<exists>Q'. step C P \<alpha> Q' \<and> Q' \<sim> Q"
    and expands_complete: "exposed F \<alpha> \<Longrightarrow> step C P \<alpha> Q \<Longrightarrow> \<alpha> = Silent \<longrightarrow> silent \<Longrightarrow> covers F cs \<alpha> Q"
  using assms by (simp_all add: expands_def can_step_def)

lemma yieldsI: "c \<in> set cs \<Longrightarrow> leads_to c \<alpha> X \<Longrightarrow> Q \<sim> keeping (F \<union> set (bn \<alpha>)) X \<Longrightarrow> yields F cs \<alpha> Q"
  by (auto simp: yields_def)

lemma yields_simps:
  "yields F (cs @ ds) \<alpha> Q \<longleftrightarrow> yields F cs \<alpha> Q \<or> yields F ds \<alpha> Q"
  "yields F (concat css) \<alpha> Q \<longleftrightarrow> (\<exists>cs \<in> set css. yields F cs \<alpha> Q)"
  "\<not> yields F [] \<alpha> Q" "\<not> yields F [Undecided] \<alpha> Q"
  by (auto simp: yields_def elim: leads_to.cases)

lemma yields_covers: "yields F cs \<alpha> Q \<Longrightarrow> covers F cs \<alpha> Q"
  unfolding covers_def by (intro disjI2 exI[of _ "\<lambda>a. a"]) (simp add: permutes_id)

lemma covers_mono: "covers F cs \<alpha> Q \<Longrightarrow> set cs \<subseteq> set ds \<Longrightarrow> covers F ds \<alpha> Q"
  unfolding covers_def yields_def by blast

lemma covers_matched: "covers F cs \<alpha> Q \<Longrightarrow> Q' \<sim> Q \<Longrightarrow> covers F cs \<alpha> Q'"
  unfolding covers_def yields_def by (blast intro: matched_trans[OF matched_permute])

lemma covers_permuted:
  assumes "covers F cs (action_rename p \<alpha>) (rename p Q)" "permutes_outside F p" shows "covers F cs \<alpha> Q"
  using assms(1) permutes_comp[OF _ assms(2), of F _ F] by (auto simp: covers_def)

lemma covers_yields:
  assumes "covers F cs \<alpha> Q" "Undecided \<notin> set cs" "action_names \<alpha> \<subseteq> F" "names Q \<subseteq> F" shows "yields F cs \<alpha> Q"
proof -
  obtain p where p: "permutes_outside F p" "yields F cs (action_rename p \<alpha>) (rename p Q)"
    using assms(1,2) by (auto simp: covers_def)
  have "action_rename p \<alpha> = action_rename (\<lambda>a. a) \<alpha>"
    using assms(3) by (intro action_rename_cong permutes_fixes(3)[OF p(1)]) blast
  with p(2) show ?thesis by (simp add: permutes_fixes(1)[OF p(1) assms(4)])
qed

lemma expands_matched:
  assumes P: "expands silent F P cs" and "P \<sim> P'" "names P' \<subseteq> F" shows "expands silent F P' cs"
proof (induction rule: expandsI)
  case (Sound \<alpha> Q)
  with expands_sound[OF P] have "can_step P \<alpha> Q" by (simp add: can_step_def)
  then show ?case by (rule can_step_matched[OF _ assms(2) exposed_fresh[OF Sound(1) assms(3)]])
next
  case (Complete \<alpha> Q)
  obtain Q' where "step C P \<alpha> Q'" "Q \<sim> Q'"
    using matched_step[OF matched_sym[OF assms(2)] Complete(2) exposed_fresh[OF Complete(1) expands_names[OF P]]]
    by blast
  with Complete(1,3) show ?case by (blast intro: covers_matched expands_complete[OF P])
qed (rule assms(3))

section \<open>Prefixes, neighbours and restriction\<close>

lemma expands_prefix:
  assumes "(\<exists>M N Q. P = Output M N Q) \<or> (\<exists>M bs X Q. P = Inp M bs X Q) \<or> (\<exists>Q. P = Tau Q)" "names (at P) \<subseteq> F"
  shows "expands silent F (at P) [Ready P [] n]"
proof -
  have leads: "leads_to (Ready P [] n) \<alpha> X \<longleftrightarrow> (\<exists>Q. step C (at P) \<alpha> Q \<and> X = Par Q Stop)" if "exposed F \<alpha>" for \<alpha> X
    using assms that by (elim disjE exE) (auto simp: leads_to.simps step_inversions Diff_eq_empty_iff[THEN iffD2])
  have same: "Q \<sim> keeping (F \<union> set (bn \<alpha>)) (Par Q Stop)" if "exposed F \<alpha>" "step C (at P) \<alpha> Q" for \<alpha> Q
    using step_exposed_names[OF that(2) assms(2) that(1)] by (simp add: keeping_all matched_by_counting)
  show ?thesis
  proof (induction rule: expandsI)
    case (Sound \<alpha> Q)
    then obtain Q' where Q': "step C (at P) \<alpha> Q'" "Q \<sim> keeping (F \<union> set (bn \<alpha>)) (Par Q' Stop)"
      by (auto simp: yields_def leads)
    show ?case by (rule can_stepI[OF Q'(1) matched_trans[OF same[OF Sound(1) Q'(1)] matched_sym[OF Q'(2)]]])
  next
    case (Complete \<alpha> Q)
    then show ?case by (intro yields_covers yieldsI[OF _ _ same, of "Ready P [] n"]) (simp_all add: leads)
  qed (rule assms(2))
qed

lemma leads_to_leaving:
  "leads_to (leaving S c) \<alpha> Y
    \<longleftrightarrow> (\<exists>G R n P. c = Ready G R n \<and> leads_to c \<alpha> (Par P (all_at R)) \<and> Y = Par P (all_at (R @ S)))"
  by (cases c) (auto simp: leads_to.simps)

lemma yields_leaving:
  assumes "names (all_at S) \<subseteq> F"
  shows "yields F (map (leaving S) cs) \<alpha> Q \<longleftrightarrow> (\<exists>P. yields F cs \<alpha> P \<and> Q \<sim> Par P (all_at S))"
proof -
  let ?keep = "keeping (F \<union> set (bn \<alpha>))"
  have same: "Par (?keep (Par P (all_at R))) (all_at S) \<sim> ?keep (Par P (all_at (R @ S)))" for P R
    using assms by (intro matched_trans[OF keeping_Par matched_keeping[OF matched_by_counting]]) (blast, simp)
  show ?thesis
  proof
    assume "yields F (map (leaving S) cs) \<alpha> Q"
    then obtain c P R where *: "c \<in> set cs" "leads_to c \<alpha> (Par P (all_at R))" "Q \<sim> ?keep (Par P (all_at (R @ S)))"
      by (auto simp: yields_def leads_to_leaving simp del: map_append)
    from yieldsI[OF *(1,2) matched_refl] matched_trans[OF *(3) matched_sym[OF same]]
    show "\<exists>P. yields F cs \<alpha> P \<and> Q \<sim> Par P (all_at S)" by blast
  next
    assume "\<exists>P. yields F cs \<alpha> P \<and> Q \<sim> Par P (all_at S)"
    then obtain P' c X where *: "c \<in> set cs" "leads_to c \<alpha> X" "P' \<sim> ?keep X" "Q \<sim> Par P' (all_at S)"
      by (auto simp: yields_def)
    from *(2) obtain G R n P where c: "c = Ready G R n" "X = Par P (all_at R)" by cases auto
    have "Q \<sim> ?keep (Par P (all_at (R @ S)))"
      by (rule matched_trans[OF *(4) matched_trans[OF matched_Par[OF *(3)[unfolded c] matched_refl] same]])
    moreover have "leads_to (leaving S c) \<alpha> (Par P (all_at (R @ S)))" using *(2) c unfolding leads_to_leaving by blast
    ultimately show "yields F (map (leaving S) cs) \<alpha> Q" using *(1) by (intro yieldsI[of "leaving S c"]) simp_all
  qed
qed

lemma covers_leaving:
  assumes "covers F cs \<alpha> P" "names (all_at S) \<subseteq> F" "Q \<sim> Par P (all_at S)"
  shows "covers F (map (leaving S) cs) \<alpha> Q"
proof (rule covers_matched[OF _ assms(3)], cases "Undecided \<in> set cs")
  case False
  with assms(1) obtain p where p: "permutes_outside F p" "yields F cs (action_rename p \<alpha>) (rename p P)"
    by (auto simp: covers_def)
  then have "yields F (map (leaving S) cs) (action_rename p \<alpha>) (rename p (Par P (all_at S)))"
    by (auto simp: yields_leaving[OF assms(2)] permutes_fixes(1)[OF p(1) assms(2)] intro: matched_refl)
  with p(1) show "covers F (map (leaving S) cs) \<alpha> (Par P (all_at S))" unfolding covers_def by blast
qed (force simp: covers_def)

lemma yields_close:
  assumes "a \<notin> F"
  shows "yields F cs \<alpha> Q \<longleftrightarrow> (\<exists>P. yields (insert a F) cs (unbind a \<alpha>) P \<and> Q \<sim> close a \<alpha> P)"
proof -
  let ?G = "insert a F \<union> set (bn (unbind a \<alpha>))"
  have leads: "leads_to c (unbind a \<alpha>) X \<longleftrightarrow> leads_to c \<alpha> X" for c X by (cases \<alpha>) (auto simp: leads_to.simps)
  have same: "close a \<alpha> P \<sim> keeping (F \<union> set (bn \<alpha>)) X" if "P \<sim> keeping ?G X" for P X
  proof (cases "a \<in> set (bn \<alpha>)")
    case True
    then have "?G = F \<union> set (bn \<alpha>)" by auto
    with True that show ?thesis by (simp only: close_def if_True)
  next
    case False
    have "Ress [a] P \<sim> keeping (F \<union> set (bn \<alpha>)) X"
      using False assms by (intro matched_trans[OF matched_Ress[OF that] Ress_beside_keeping]) auto
    with False show ?thesis by (simp add: close_def)
  qed
  show ?thesis unfolding yields_def leads
    using matched_trans[OF _ same] matched_trans[OF _ matched_sym[OF same[OF matched_refl]]] matched_refl[of C Strongly]
    by blast
qed

lemma expands_Res:
  assumes P: "expands silent (insert a F) P cs" and a: "a \<notin> F" and "finite F"
  shows "expands silent F (Res a P) cs"
proof (induction rule: expandsI)
  show names: "names (Res a P) \<subseteq> F" using expands_names[OF P] by auto
  note inner = exposed_unbind[OF a]
  {
    case (Sound \<alpha> Q)
    then obtain P' where P': "yields (insert a F) cs (unbind a \<alpha>) P'" "Q \<sim> close a \<alpha> P'"
      by (auto simp: yields_close[OF a])
    obtain Q' where Q': "step C P (unbind a \<alpha>) Q'" "Q' \<sim> P'"
      using expands_sound[OF P inner[OF Sound(1)] P'(1)] by blast
    have "close a \<alpha> Q' \<sim> close a \<alpha> P'" using Q'(2) matched_Ress[OF Q'(2), of "[a]"] by (simp add: close_def)
    then show ?case
      by (rule can_stepI[OF step.Res[OF Q'(1) exposed_passes[OF a Sound(1)]] matched_trans[OF _ matched_sym[OF P'(2)]]])
  next
    case (Complete \<alpha> Q)
    obtain p P' where p: "permutes_outside (F \<union> names (Res a P)) p"
      and P': "step C (rename p P) (unbind (p a) \<alpha>) P'" "Q = close (p a) \<alpha> P'"
      by (rule step_Res_cases[OF Complete(2) assms(3) a exposed_fresh[OF Complete(1) order_refl]])
    obtain q where q: "permutes_outside F q" "\<And>b. q (p b) = b"
      by (rule permutes_inverse[OF p[unfolded Un_absorb2[OF names]]]) (rule that)
    let ?\<beta> = "action_rename q \<alpha>"
    have "step C P (unbind a ?\<beta>) (rename q P')"
      using step_rename[OF permutes_renaming[OF q(1)] P'(1)] by (simp add: permutes_renaming[OF q(1)] q(2))
    then have "covers (insert a F) cs (unbind a ?\<beta>) (rename q P')"
      by (rule expands_complete[OF P inner[OF exposed_permute[OF q(1) Complete(1)]]])
        (use Complete(3) in \<open>cases \<alpha>; simp\<close>)
    moreover have "permutes_outside F r \<and> yields F cs (action_rename r \<beta>) (rename r (close a \<beta> R))"
      if r: "permutes_outside (insert a F) r" "yields (insert a F) cs (action_rename r (unbind a \<beta>)) (rename r R)"
      for r \<beta> R
      using r permutes_renaming[OF r(1)] by (auto simp: permutes_outside_def yields_close[OF a] intro: matched_refl)
    ultimately have "covers F cs ?\<beta> (close a ?\<beta> (rename q P'))" unfolding covers_def by blast
    then show ?case by (intro covers_permuted[OF _ q(1), of cs \<alpha>]) (simp add: P'(2) permutes_renaming[OF q(1)] q(2))
  }
qed

lemma expands_keeping:
  assumes P: "expands silent G P cs" and "F \<subseteq> G" "finite G" shows "expands silent F (keeping F P) cs"
proof -
  obtain as where as: "set as = G - F" "distinct as" using finite_distinct_list[of "G - F"] assms(3) by auto
  have "expands silent (G - set as) (Ress as P) cs" if "set as \<subseteq> G" "distinct as" for as
    using that
  proof (induction as)
    case (Cons a as)
    then have "insert a (G - set (a # as)) = G - set as" by auto
    with Cons assms(3) show ?case by (auto intro: expands_Res)
  qed (simp add: P)
  from this[of as] as assms(2) have "expands silent F (Ress as P) cs" by (simp add: double_diff)
  then show ?thesis by (rule expands_matched[OF _ Ress_keeping]) (use as(1) expands_names[OF P] in auto)
qed

end

end
