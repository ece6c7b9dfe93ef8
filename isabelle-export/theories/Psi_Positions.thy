(* What it means to win a position, and the rules that change neither side's agent. *)

theory Psi_Positions
  imports Psi_Rules
begin

text \<open>The pairs of \<open>X\<close> are taken as won.\<close>

primrec won :: "calculus \<Rightarrow> name list \<Rightarrow> candidate \<Rightarrow> position \<Rightarrow> bool" where
  "won C ps X (Position K m \<alpha> L R) \<longleftrightarrow> (case \<alpha> of
      None \<Rightarrow> \<forall>\<sigma>. meets C ps K \<sigma> \<longrightarrow> in_context C X m (whole C ps \<sigma> L) (whole C ps \<sigma> R)
    | Some \<alpha> \<Rightarrow> defends C ps (in_context C X (later m)) m K \<alpha> L R)"

text \<open>The same, for one instance.\<close>

primrec secured :: "calculus \<Rightarrow> candidate \<Rightarrow> mode \<Rightarrow> action option \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> bool" where
  "secured C X m None P R \<longleftrightarrow> in_context C X m P R"
| "secured C X m (Some \<alpha>) P R \<longleftrightarrow> (\<forall>Q. strongly_matched C R Q \<longrightarrow> fresh_for (bn \<alpha>) (names Q)
    \<longrightarrow> (\<exists>Q'. replies C m Q \<alpha> Q' \<and> in_context C X (later m) P Q'))"

abbreviation won_at ::
  "calculus \<Rightarrow> name list \<Rightarrow> candidate \<Rightarrow> (name \<Rightarrow> trm) \<Rightarrow> mode \<Rightarrow> action option \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "won_at C ps X \<sigma> m \<alpha> L R \<equiv> secured C X m (map_option (action_at C ps \<sigma>) \<alpha>) (whole C ps \<sigma> L) (whole C ps \<sigma> R)"

lemma won_iff: "won C ps X (Position K m \<alpha> L R) \<longleftrightarrow> (\<forall>\<sigma>. meets C ps K \<sigma> \<longrightarrow> won_at C ps X \<sigma> m \<alpha> L R)"
proof -
  have "bn (map_objects f \<beta>) = bn \<beta>" for f \<beta> by (cases \<beta>) simp_all
  then show ?thesis by (cases \<alpha>) (auto simp: defends_def)
qed

lemma wonD: "won C ps X (Position K m \<alpha> L R) \<Longrightarrow> meets C ps K \<sigma> \<Longrightarrow> won_at C ps X \<sigma> m \<alpha> L R"
  unfolding won_iff by blast

locale game = setting +
  fixes X :: candidate
  assumes equivariant: "\<And>m. equivariant (X m)" and symmetric: "\<And>m P Q. X m P Q \<Longrightarrow> X m Q P"
begin

lemma wonI:
  assumes "\<And>\<sigma>. meets C ps K \<sigma> \<Longrightarrow> one_instance C ps K \<sigma> \<Longrightarrow> won_at C ps X \<sigma> m \<alpha> L R"
  shows "won C ps X (Position K m \<alpha> L R)"
  unfolding won_iff using assms by (simp add: one_instance_def one_instance_axioms_def setting_axioms)

lemma secured_respects:
  assumes "P \<sim> P'" "R \<sim> R'" "secured C X m \<alpha> P R" shows "secured C X m \<alpha> P' R'"
proof (cases \<alpha>)
  case None
  with assms show ?thesis by (auto intro: in_context.Between[OF matched_sym])
next
  case (Some \<beta>)
  from assms(1) have "in_context C X n P Q \<Longrightarrow> in_context C X n P' Q" for n Q
    by (rule in_context.Between[OF matched_sym _ matched_refl])
  with assms(3) matched_trans[OF assms(2)] show ?thesis unfolding Some secured.simps by blast
qed

lemma identical_won:
  assumes "same_parts L R" shows "won C ps X (Position K m None L R)"
  by (rule wonI) (simp add: matched_in_context one_instance.whole_same_parts[OF _ assms])

lemma symmetric_won: "won C ps X (Position K m None R L) \<Longrightarrow> won C ps X (Position K m None L R)"
proof -
  have "in_context C X m P Q \<Longrightarrow> in_context C X m Q P" for P Q
  proof (induction rule: in_context.induct)
    case (Between P P' Q' Q)
    then show ?case by (blast intro: in_context.Between[of C Q Q' X m P' P] matched_sym)
  qed (simp_all add: in_context.Listed symmetric in_context.Same in_context.Beside in_context.Beneath)
  then show "won C ps X (Position K m None R L) \<Longrightarrow> ?thesis" by simp
qed

lemma whole_stands_for:
  assumes "stands_for C S r T" "one_instance C ps K \<sigma>" shows "whole C ps \<sigma> S \<sim> whole C ps \<sigma> T"
proof -
  interpret one_instance C ps K \<sigma> by fact
  from assms(1) obtain U where "rearranged C [] r S = Some U" "same_parts U T"
    by (auto simp: stands_for_def split: option.splits)
  with rearranged[of "[]" r S U] whole_same_parts show ?thesis by (auto intro: matched_trans)
qed

lemma left_as_won:
  assumes "stands_for C S r L" "won C ps X (Position K m \<alpha> S R)" shows "won C ps X (Position K m \<alpha> L R)"
  by (rule wonI, rule secured_respects[OF whole_stands_for[OF assms(1)] matched_refl wonD[OF assms(2)]])

lemma right_as_won:
  assumes "stands_for C S r R" "won C ps X (Position K m \<alpha> L S)" shows "won C ps X (Position K m \<alpha> L R)"
  by (rule wonI, rule secured_respects[OF matched_refl whole_stands_for[OF assms(1)] wonD[OF assms(2)]])

theorem case_won:
  assumes "is_case_of C ps position general" "won C ps X general" shows "won C ps X position"
proof -
  from assms(1) obtain K K' m \<alpha> L L' R R' where *: "position = Position K m \<alpha> L R" "general = Position K' m \<alpha> L' R'"
    and parts: "same_parts L L'" "same_parts R R'" and K': "list_all (follows C ps K) K'"
    by (cases position; cases general) auto
  show ?thesis unfolding *
  proof (rule wonI)
    fix \<sigma> assume "one_instance C ps K \<sigma>"
    then interpret one_instance C ps K \<sigma> .
    from meets K' have "meets C ps K' \<sigma>" by (auto simp: meets_def list_all_iff intro: follows)
    from wonD[OF assms(2)[unfolded *] this] show "won_at C ps X \<sigma> m \<alpha> L R"
      by (rule secured_respects[rotated 2]) (rule matched_sym, rule whole_same_parts, rule parts)+
  qed
qed

end

end
