(* The part of well-formedness that transitions depend on. Structural congruence and transitions keep it. *)

theory Psi_Tameness
  imports Psi_Guardedness
begin

text \<open>Like \<open>has_unguarded_assertion\<close>, but the unit does not count, and no term is looked at.\<close>

inductive asserts :: "calculus \<Rightarrow> agent \<Rightarrow> bool" for C where
  "\<Psi> \<noteq> [] \<Longrightarrow> asserts C (Assertion \<Psi>)"
| "asserts C P \<Longrightarrow> asserts C (New s P)"
| "asserts C P \<Longrightarrow> asserts C (Par P Q)"
| "asserts C Q \<Longrightarrow> asserts C (Par P Q)"
| "entry (definitions C) A = Some (xs, P) \<Longrightarrow> asserts C P \<Longrightarrow> asserts C (Call A Ms)"

inductive_simps asserts_simps [simp]:
  "asserts C (Output M N P)" "asserts C (Inp M bs X P)" "asserts C (Tau P)" "asserts C (Case cs)" "asserts C (New s P)"
  "asserts C (Par P Q)" "asserts C (Bang P)" "asserts C (Assertion \<Psi>)" "asserts C (Call A Ms)"

fun tame :: "calculus \<Rightarrow> agent \<Rightarrow> bool" where
  "tame C (Output M N P) \<longleftrightarrow> tame C P"
| "tame C (Inp M bs X P) \<longleftrightarrow> tame C P"
| "tame C (Tau P) \<longleftrightarrow> tame C P"
| "tame C (Case cs) \<longleftrightarrow> (\<forall>(\<phi>, P) \<in> set cs. tame C P \<and> \<not> asserts C P)"
| "tame C (New s P) \<longleftrightarrow> tame C P"
| "tame C (Par P Q) \<longleftrightarrow> tame C P \<and> tame C Q"
| "tame C (Bang P) \<longleftrightarrow> tame C P \<and> \<not> asserts C P"
| "tame C (Assertion \<Psi>) \<longleftrightarrow> (logic C = Unit_Logic \<longrightarrow> \<Psi> = [])"
| "tame C (Call A Ms) \<longleftrightarrow> entry (definitions C) A \<noteq> None"

lemma asserts_rename [simp]: "asserts C (rename f P) = asserts C P"
  by (induction P arbitrary: f rule: agent_induct) simp_all

lemma asserts_subst [simp]: "asserts C (subst C \<sigma> P) = asserts C P"
  by (induction P arbitrary: \<sigma> rule: agent_induct) simp_all

lemma tame_rename [simp]: "tame C (rename f P) = tame C P"
  by (induction P arbitrary: f rule: agent_induct) fastforce+

lemma tame_subst [simp]: "tame C (subst C \<sigma> P) = tame C P"
  by (induction P arbitrary: \<sigma> rule: agent_induct) fastforce+

lemma tame_binders [simp]:
  "tame C (Res a P) = tame C P" "tame C (Input M xs X P) = tame C P"
  "asserts C (Res a P) = asserts C P" "\<not> asserts C (Input M xs X P)"
  by (simp_all add: Res_def Input_def)

lemma tame_Ress [simp]: "tame C (Ress as P) = tame C P"
  by (induction as) simp_all

lemma asserts_unfold: "unfold_call C A Ms = Some P \<Longrightarrow> asserts C P \<longleftrightarrow> asserts C (Call A Ms)"
  by (auto simp: unfold_call_def)

lemma asserts_unguarded:
  assumes "asserts C P" shows "has_unguarded_assertion C P"
proof -
  from assms have "has_unguarded_assertion C P \<and> (\<forall>\<sigma>. has_unguarded_assertion C (subst C \<sigma> P))"
    by induction (auto intro!: has_unguarded_assertion.intros simp: unfold_call_def)
  then show ?thesis ..
qed

lemma well_formed_tame: "well_formed C P \<Longrightarrow> tame C P"
  by (induction rule: well_formed.induct)
    (auto simp: is_assertion_def is_fact_def dest: asserts_unguarded, force dest: asserts_unguarded)

locale tame_calculus =
  fixes C :: calculus
  assumes guarded: "guarded C" and tame_definitions: "entry (definitions C) A = Some (xs, P) \<Longrightarrow> tame C P"

lemma well_defined_tame:
  assumes "guarded C" "well_defined C" shows "tame_calculus C"
proof
  have "entry ds A = Some d \<Longrightarrow> d \<in> set ds" for A d and ds :: "(name list \<times> agent) list"
    by (induction ds arbitrary: A) (auto split: if_splits)
  with assms(2) show "entry (definitions C) A = Some (xs, P) \<Longrightarrow> tame C P" for A xs P
    unfolding well_defined_def by (blast intro: well_formed_tame)
qed (rule assms(1))

context tame_calculus
begin

lemma tame_unfold: "unfold_call C A Ms = Some P \<Longrightarrow> tame C P \<and> tame C (Call A Ms)"
  by (auto simp: unfold_call_def tame_definitions)

lemma unit_asserts: "asserts C P \<Longrightarrow> tame C P \<Longrightarrow> logic C \<noteq> Unit_Logic"
  by (induction rule: asserts.induct) (auto simp: tame_definitions)

theorem congruent_tame:
  assumes "congruent C P Q" shows "tame C P \<longleftrightarrow> tame C Q"
proof -
  from assms have "(tame C P \<longleftrightarrow> tame C Q) \<and> (tame C P \<longrightarrow> (asserts C P \<longleftrightarrow> asserts C Q))"
  proof induction
    case (Unfold_Call A Ms P)
    then show ?case using tame_unfold asserts_unfold by blast
  qed auto
  then show ?thesis ..
qed

theorem transition_tame: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> tame C P \<Longrightarrow> tame C P'"
  by (induction rule: transition.induct) (auto dest: tame_unfold)

end

end
