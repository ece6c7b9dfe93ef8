(* Questions about terms with parameters. An answer holds of every instance; "None" is no answer. *)

theory Psi_Comparison
  imports Psi_Comparison_Round
begin

fun stuck_after :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> bool"
  and same_after :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option" where
  "stuck_after C ps K 0 M = False"
| "stuck_after C ps K (Suc n) M = stuck_by C ps K (\<lambda>M. stuck_after C ps K n M) (\<lambda>M N. same_after C ps K n M N) M"
| "same_after C ps K 0 M N = None"
| "same_after C ps K (Suc n) M N = same_by C ps K (\<lambda>M. stuck_after C ps K n M) (\<lambda>M N. same_after C ps K n M N) M N"

text \<open>More rounds than these give no more answers.\<close>

primrec rounds_for :: "trm \<Rightarrow> nat" where
  "rounds_for (Name a) = Suc (Suc 0)"
| "rounds_for (App h Ms) = Suc (Suc (fold max (map rounds_for Ms) 0))"
| "rounds_for (Lam s M) = Suc (Suc (rounds_for M))"

definition stuck :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "stuck C ps K M \<longleftrightarrow> ps = [] \<or> stuck_after C ps K (rounds_for M) M"

definition same :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option" where
  "same C ps K M N = (if ps = [] then Some (M = N) else same_after C ps K (max (rounds_for M) (rounds_for N)) M N)"

text \<open>No instance is rewritten outside the parameters.\<close>

definition rigid :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "rigid C ps K M \<longleftrightarrow> ps = [] \<or> rigid_by (\<lambda>M. stuck C ps K M) M"

text \<open>Whether the instances are symbol \<open>i\<close> applied to \<open>n\<close> arguments.\<close>

definition is_built :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> bool option" where
  "is_built C ps K i n M = map_option (\<lambda>ways. ways \<noteq> []) (opened C ps K (\<lambda>M. stuck C ps K M) (Symbol i) n M)"

text \<open>A parameter may reduce, unless it stands for normal forms, and it may be a function.\<close>

fun redexes_known :: "name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "redexes_known ps K (Name x) \<longleftrightarrow> x \<notin> set ps \<or> (Irreducible, [Name x]) \<in> set K"
| "redexes_known ps K (App h [M, N]) \<longleftrightarrow> h \<noteq> Apply \<or> (case M of
    Name x \<Rightarrow> x \<notin> set ps | App g Ms \<Rightarrow> redexes_known ps K M | Lam s B \<Rightarrow> redexes_known ps K N)"
| "redexes_known ps K _ \<longleftrightarrow> True"

context one_instance
begin

lemma after_rounds:
  assumes "ps \<noteq> []"
  shows "(\<forall>M. stuck_after C ps K n M \<longrightarrow> keeps_root M)
    \<and> (\<forall>M N truth. same_after C ps K n M N = Some truth \<longrightarrow> (value_of M = value_of N) = truth)"
proof (induction n)
  case (Suc n)
  note earlier = Suc[THEN conjunct1, rule_format] assms Suc[THEN conjunct2, rule_format]
  show ?case
    using stuck_by[where stays = "stuck_after C ps K n" and equal = "same_after C ps K n", OF earlier]
      same_by[where stays = "stuck_after C ps K n" and equal = "same_after C ps K n", OF earlier] by simp
qed simp

lemma stuck: "stuck C ps K M \<Longrightarrow> keeps_root M"
proof (cases "ps = []")
  case True
  then have "\<sigma> = Name" "value_of = (\<lambda>M. M)" using others_stay by (auto simp: trm_at_def fun_eq_iff)
  then show ?thesis unfolding keeps_root_def by (cases M) simp_all
qed (use after_rounds in \<open>auto simp: stuck_def\<close>)

theorem same: "same C ps K M N = Some truth \<Longrightarrow> (value_of M = value_of N) = truth"
proof (cases "ps = []")
  case False
  then show "same C ps K M N = Some truth \<Longrightarrow> ?thesis" using after_rounds[OF False] by (simp add: same_def)
qed (simp add: same_def trm_at_def)

theorem rigid: "rigid C ps K M \<Longrightarrow> value_of M = replace \<sigma> M"
proof (cases "ps = []")
  case True
  then show ?thesis using replace_literal by (simp add: has_parameter trm_at_def)
qed (use rigid_by[of "stuck C ps K", OF stuck] in \<open>simp add: rigid_def\<close>)

corollary rigid_names: "rigid C ps K M \<Longrightarrow> trm_names (value_of M) = support \<sigma> (trm_names M)"
  by (simp add: rigid replace_names support_def)

theorem is_built:
  assumes "is_built C ps K i n M = Some truth"
  shows "(\<exists>Ms. value_of M = App (Symbol i) Ms \<and> length Ms = n) = truth"
proof -
  from assms obtain ways where "opened C ps K (stuck C ps K) (Symbol i) n M = Some ways" "truth = (ways \<noteq> [])"
    by (auto simp: is_built_def)
  with opened[of "stuck C ps K", OF stuck this(1)] show ?thesis by (cases ways) auto
qed

lemma beta_instance: "replace (push s (replace \<sigma> N) Name) (replace \<sigma> B) = replace \<sigma> (replace (push s N Name) B)"
proof -
  have "replace (push s (replace \<sigma> N) Name) (lift s \<sigma> a) = replace \<sigma> (push s N Name a)" for a
    by (cases rule: beneath_cases[of a s]) (simp_all del: lift_instance)
  then show ?thesis by (simp add: replace_replace)
qed

theorem redexes_known: "redexes_known ps K M \<Longrightarrow> reducts (replace \<sigma> M) = map (replace \<sigma>) (reducts M)"
proof (induction M rule: reducts.induct)
  case (1 h M N)
  then show ?case by (cases M) (auto simp: others_stay beta_instance)
next
  case ("2_1" x)
  then show ?case using constraint[of Irreducible "[Name x]"] by (auto simp: others_stay)
qed simp_all

end

end
