(* Recursion that passes through a prefix, so that unfolding calls comes to an end. *)

theory Psi_Guardedness
  imports Psi_Harmony Psi_Matching
begin

text \<open>One more than the greatest number of a definition that is called outside prefixes.\<close>

fun rank :: "agent \<Rightarrow> nat" where
  "rank (Case cs) = foldr max (map (\<lambda>(\<phi>, P). rank P) cs) 0"
| "rank (New s P) = rank P"
| "rank (Par P Q) = max (rank P) (rank Q)"
| "rank (Bang P) = rank P"
| "rank (Call A Ms) = Suc A"
| "rank _ = 0"

fun guarded_from :: "nat \<Rightarrow> (name list \<times> agent) list \<Rightarrow> bool" where
  "guarded_from n [] = True"
| "guarded_from n ((xs, P) # ds) = (rank P \<le> n \<and> guarded_from (Suc n) ds)"

definition guarded :: "calculus \<Rightarrow> bool" where
  "guarded C = guarded_from 0 (definitions C)"

lemma rank_rename [simp]: "rank (rename f P) = rank P"
  by (induction P arbitrary: f rule: agent_induct) (auto intro!: arg_cong[of _ _ "\<lambda>xs. foldr max xs 0"])

lemma rank_subst [simp]: "rank (subst C \<sigma> P) = rank P"
  by (induction P arbitrary: \<sigma> rule: agent_induct) (auto intro!: arg_cong[of _ _ "\<lambda>xs. foldr max xs 0"])

lemma rank_unfold:
  assumes "guarded C" "unfold_call C A Ms = Some P" shows "rank P < Suc A"
proof -
  have "guarded_from n ds \<Longrightarrow> entry ds A = Some (xs, B) \<Longrightarrow> rank B \<le> n + A" for n ds xs B
    by (induction n ds arbitrary: A rule: guarded_from.induct) (fastforce split: if_splits)+
  with assms show ?thesis by (fastforce simp: guarded_def unfold_call_def)
qed

lemma branch_smaller:
  assumes "(\<phi>, P) \<in> set cs"
  shows "rank P \<le> foldr max (map (\<lambda>(\<phi>, P). rank P) cs) 0" "size P < Suc (size_list (size_prod (\<lambda>x. 0) size) cs)"
  using assms by (induction cs) auto

abbreviation smaller :: "(agent \<times> agent) set" where "smaller \<equiv> measures [rank, size]"

lemma smaller_intros:
  "(\<phi>, P) \<in> set cs \<Longrightarrow> (P, Case cs) \<in> smaller" "(P, New s P) \<in> smaller" "(open_as b P, New s P) \<in> smaller"
  "(P, Par P Q) \<in> smaller" "(Q, Par P Q) \<in> smaller" "(P, Bang P) \<in> smaller"
  "guarded C \<Longrightarrow> unfold_call C A Ms = Some P \<Longrightarrow> (P, Call A Ms) \<in> smaller"
  by (auto simp: open_as_def dest: branch_smaller rank_unfold)

end
