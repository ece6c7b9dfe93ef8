(* Each rule of the game is sound. *)

theory Psi_Winning
  imports Psi_Defences Psi_Decomposition Psi_Splits
begin

lemma only_if: "positions \<in> set (only_if applies required) \<longleftrightarrow> applies \<and> positions = required"
  by (auto simp: only_if_def)

lemma each_reached: "positions \<in> set (each_reached f Ss) \<longleftrightarrow> (\<exists>S. Some S \<in> set Ss \<and> positions = [f S])"
  by (induction Ss) (auto split: option.split)

theorem (in game) premises_won:
  assumes "positions \<in> set (premises_of C ps rule position)" "list_all (won C ps X) positions"
  shows "won C ps X position"
proof (cases position)
  case (Position K m \<alpha> L R)
  note [simp del] = won.simps position_under.simps and [simp] = only_if each_reached
  from assms show ?thesis unfolding Position
  proof (induction rule)
    case Identical
    then show ?case by (simp add: identical_won)
  next
    case Symmetric
    then show ?case by (auto intro: symmetric_won)
  next
    case Act
    then show ?case by (cases \<alpha>) (auto intro: act_won split del: if_split)
  next
    case Wait
    then show ?case by (auto intro: wait_won split: if_split_asm)
  next
    case Stay
    then show ?case by (simp add: stay_won)
  next
    case Left_As
    then show ?case by (auto intro: left_as_won)
  next
    case Right_As
    then show ?case by (auto intro: right_as_won)
  next
    case (Opened as l r)
    then show ?case by (cases "rearranged C as l L"; cases "rearranged C as r R") (auto simp: Let_def intro: opened_won)
  next
    case (Parts pairs)
    then show ?case by (simp add: list_all_iff split_def parts_won[of pairs])
  next
    case (Renamed swaps)
    then show ?case by (simp add: renamed_won[of swaps])
  next
    case (Instance_Of K' L' R' \<theta>)
    then show ?case by (simp add: instance_won[of \<theta> L' L R' R K K'])
  next
    case (Split c)
    then show ?case by (cases c; cases "negated (fst c)") (auto intro: split_won)
  next
    case (Solve x M)
    then show ?case by (simp add: solve_won[of x K M])
  next
    case (Each_Value x d)
    then show ?case by (cases "values_of d") (auto simp: list_all_iff intro: each_value_won)
  next
    case (Built x s i ys)
    then obtain ss where ss: "parts_of C i (length ys) s = Some ss" by (cases "parts_of C i (length ys) s") simp_all
    from Built show ?case
      by (intro built_won[OF ss, of x K L R \<alpha>]) (simp_all add: ss Let_def list_all_iff subset_iff)
  next
    case Absurd
    then show ?case by (simp add: absurd_won)
  qed
qed

end
