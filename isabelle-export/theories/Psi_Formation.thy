(* A checker of well-formedness: what it accepts meets Definition 2.9. *)

theory Psi_Formation
  imports Psi_Guardedness
begin

section \<open>VARS\<close>

primrec buildable :: "calculus \<Rightarrow> name list \<Rightarrow> trm list \<Rightarrow> trm \<Rightarrow> bool" where
  "buildable C xs known (Name a) \<longleftrightarrow> a \<notin> set xs \<or> Name a \<in> set known"
| "buildable C xs known (App h Ms) \<longleftrightarrow> App h Ms \<in> set known
    \<or> \<not> computes C h \<and> list_all id (map (buildable C xs known) Ms)"
| "buildable C xs known (Lam s M) \<longleftrightarrow> Lam s M \<in> set known"

fun deduced :: "calculus \<Rightarrow> name list \<Rightarrow> trm list \<Rightarrow> trm \<Rightarrow> trm \<times> trm \<times> trm list \<Rightarrow> trm list" where
  "deduced C xs known K (x, M, ys) = (let \<theta> = fill (bindings M K) in
    if replace \<theta> M = K \<and> list_all (\<lambda>y. buildable C xs known (replace \<theta> y)) ys then [replace \<theta> x] else [])"

text \<open>Each round finds one more subterm of the pattern, so the pattern's nodes can count the rounds.\<close>

primrec analysed :: "calculus \<Rightarrow> name list \<Rightarrow> unit list \<Rightarrow> trm list \<Rightarrow> trm list" where
  "analysed C xs [] known = known"
| "analysed C xs (round # rounds) known = (case filter (\<lambda>N. N \<notin> set known)
      (concat (map (\<lambda>K. concat (map (deduced C xs known K) (deductions C))) known)) of
    [] \<Rightarrow> known | N # _ \<Rightarrow> analysed C xs rounds (N # known))"

primrec nodes :: "trm \<Rightarrow> unit list" where
  "nodes (Name a) = [()]"
| "nodes (App h Ms) = () # concat (map nodes Ms)"
| "nodes (Lam s M) = [()]"

lemma buildable_deducible:
  "buildable C xs known M \<Longrightarrow> \<forall>K \<in> set known. deducible C (set xs) X K \<Longrightarrow> deducible C (set xs) X M"
  by (induction M) (auto simp: list_all_iff intro: deducible.intros(2,3))

lemma analysed_deducible:
  "\<forall>K \<in> set known. deducible C (set xs) X K \<Longrightarrow> \<forall>K \<in> set (analysed C xs rounds known). deducible C (set xs) X K"
proof (induction rounds arbitrary: known)
  case (Cons round rounds)
  have "deducible C (set xs) X N"
    if "K \<in> set known" "(x, M, ys) \<in> set (deductions C)" "N \<in> set (deduced C xs known K (x, M, ys))" for K N x M ys
    using that Cons.prems deducible.intros(4)[OF that(2), of "set xs" X "fill (bindings M K)"]
    by (auto simp: Let_def list_all_iff split: if_splits dest: buildable_deducible[OF _ Cons.prems])
  then have found: "deducible C (set xs) X N"
    if "filter p (concat (map (\<lambda>K. concat (map (deduced C xs known K) (deductions C))) known)) = N # Ns" for p N Ns
    using arg_cong[OF that, of "\<lambda>Ms. N \<in> set Ms"] by (auto simp del: deduced.simps)
  show ?case using Cons.prems by (auto split: list.split dest!: found Cons.IH[THEN bspec, rotated])
qed simp

primrec is_name :: "trm \<Rightarrow> bool" where
  "is_name (Name a) = True"
| "is_name (App h Ms) = False"
| "is_name (Lam s M) = False"

lemma is_name: "is_name M \<longleftrightarrow> M \<in> range Name"
  by (cases M) auto

definition may_bind :: "calculus \<Rightarrow> name list \<Rightarrow> trm \<Rightarrow> bool" where
  "may_bind C xs X \<longleftrightarrow> set xs \<subseteq> trm_names X \<and> list_all (\<lambda>x. (x, True) \<notin> set (occurrences C X)) xs
    \<and> (vars C \<noteq> Binds_All \<or> trm_names X \<subseteq> set xs \<and> distinct (map fst (occurrences C X))
        \<and> (case data C of Lambda_Terms s \<Rightarrow> is_name X | _ \<Rightarrow> True))
    \<and> (vars C \<noteq> Binds_Deducible \<or> set (map Name xs) \<subseteq> set (analysed C xs (nodes X) [X]))"

lemma may_bind: "may_bind C xs X \<Longrightarrow> set xs \<in> VARS C X"
  using analysed_deducible[of "[X]" C xs X "nodes X"] deducible.intros(1)[of C "set xs" X]
  by (cases "vars C") (auto simp: may_bind_def VARS_def list_all_iff is_name)

section \<open>Conditions and assertions\<close>

primrec valid_condition :: "calculus \<Rightarrow> trm \<Rightarrow> bool" where
  "valid_condition C (Name a) \<longleftrightarrow> False"
| "valid_condition C (Lam s M) \<longleftrightarrow> False"
| "valid_condition C (App h Ms) \<longleftrightarrow> (case h of
      Boolean p \<Rightarrow> Ms = [] \<and> (p \<or> falsity C)
    | Symbol i \<Rightarrow> is_fact C i Ms
    | Operator f \<Rightarrow> length Ms = (if f = Negation then 1 else 2) \<and> (if f = Equal then list_all (is_comparable C) Ms
        else connectives C \<and> f \<in> set [Negation, Conjunction, Disjunction] \<and> list_all id (map (valid_condition C) Ms))
    | _ \<Rightarrow> False)"

definition may_test :: "calculus \<Rightarrow> trm \<Rightarrow> bool" where
  "may_test C \<phi> = (case data C of Values s \<Rightarrow> is_term C \<phi> \<and> fits C \<phi> s | _ \<Rightarrow> valid_condition C \<phi>)"

lemma may_test: "may_test C \<phi> \<Longrightarrow> is_condition C \<phi>"
proof -
  have "valid_condition C \<phi> \<Longrightarrow> is_condition C \<phi>"
    by (induction \<phi>)
      (auto simp: numeral_2_eq_2 length_Suc_conv split: head.splits if_splits intro!: is_condition.intros(2-))
  then show "may_test C \<phi> \<Longrightarrow> is_condition C \<phi>"
    by (auto simp: may_test_def split: data.splits intro: is_condition.intros(1))
qed

definition may_assert :: "calculus \<Rightarrow> trm \<Rightarrow> bool" where
  "may_assert C \<phi> = (case \<phi> of
      App (Symbol i) Ms \<Rightarrow> is_fact C i Ms
    | App (Operator f) [M, N] \<Rightarrow> f = Equal \<and> logic C = Equations \<and> is_comparable C M \<and> sort_of C N = sort_of C M
    | _ \<Rightarrow> False)"

lemma may_assert: "list_all (may_assert C) \<Psi> \<Longrightarrow> is_assertion C \<Psi>"
  unfolding is_assertion_def list_all_iff
  by (intro ballI, drule (1) bspec) (simp add: may_assert_def split: trm.splits head.splits list.splits)

text \<open>It follows calls of the definitions before number \<open>n\<close>, and fears the worst of the others.\<close>

function framed :: "calculus \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> bool" where
  "framed C n P = (case P of
      Assertion \<Psi> \<Rightarrow> True
    | New s Q \<Rightarrow> framed C n Q
    | Par Q R \<Rightarrow> framed C n Q \<or> framed C n R
    | Call A Ms \<Rightarrow> if n \<le> A then True else (case entry (definitions C) A of Some d \<Rightarrow> framed C A (snd d) | None \<Rightarrow> False)
    | _ \<Rightarrow> False)"
  by auto
termination by (relation "measures [\<lambda>(C, n, P). n, \<lambda>(C, n, P). size P]") auto

declare framed.simps [simp del]

lemma framed_subst: "framed C n (subst C \<sigma> P) = framed C n P"
  by (induction P arbitrary: \<sigma> rule: agent_induct) (subst (1 2) framed.simps, simp)+

lemma framed: "has_unguarded_assertion C P \<Longrightarrow> framed C n P"
  by (induction arbitrary: n rule: has_unguarded_assertion.induct)
    (subst framed.simps, auto simp: unfold_call_def framed_subst)+

section \<open>Agents\<close>

primrec free_number :: "name \<Rightarrow> nat" where
  "free_number (Free s i) = i"
| "free_number (Bound s i) = 0"

definition unused_name :: "name list \<Rightarrow> sort \<Rightarrow> name" where
  "unused_name F s = Free s (Suc (foldr max (map free_number F) 0))"

lemma unused_name: "name_sort (unused_name F s) = s" "unused_name F s \<notin> set F"
proof -
  have "a \<in> set F \<Longrightarrow> free_number a \<le> foldr max (map free_number F) 0" for a by (induction F) auto
  from this[of "unused_name F s"] show "unused_name F s \<notin> set F" by (auto simp: unused_name_def)
qed (simp add: unused_name_def)

primrec new_variables :: "name list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> (name \<times> domain) list" where
  "new_variables F [] = []"
| "new_variables F (b # bs) = (let y = unused_name F (fst b) in (y, snd b) # new_variables (y # F) bs)"

primrec naming :: "name list \<Rightarrow> name \<Rightarrow> name" where
  "naming [] a = a"
| "naming (y # ys) a = push (name_sort y) y (naming ys) a"

definition may_pass :: "calculus \<Rightarrow> name \<Rightarrow> trm \<Rightarrow> bool" where
  "may_pass C x M \<longleftrightarrow> is_term C M \<and> fits C M (name_sort x)
    \<and> (is_name M \<or> name_sort x \<in> set (map fst (substituted_by C)))"

function formed :: "calculus \<Rightarrow> agent \<Rightarrow> bool" where
  "formed C (Output M N P) \<longleftrightarrow> compatible C (sends C) M N \<and> formed C P"
| "formed C (Inp M bs X P) \<longleftrightarrow> (let ys = new_variables (name_list (Inp M bs X P)) bs; g = naming (map fst ys) in
    Input M ys (trm_rename g X) (rename g P) = Inp M bs X P \<and> distinct (map fst ys)
    \<and> may_bind C (map fst ys) (trm_rename g X) \<and> compatible C (receives C) M (trm_rename g X) \<and> formed C (rename g P))"
| "formed C (Tau P) \<longleftrightarrow> formed C P"
| "formed C (Case cs) \<longleftrightarrow> list_all id (map (\<lambda>(\<phi>, P). may_test C \<phi> \<and> \<not> framed C (rank P) P \<and> formed C P) cs)"
| "formed C (New s P) \<longleftrightarrow> s \<in> set (restrictable C) \<and> formed C (open_as (unused_name (name_list (New s P)) s) P)"
| "formed C (Par P Q) \<longleftrightarrow> formed C P \<and> formed C Q"
| "formed C (Bang P) \<longleftrightarrow> \<not> framed C (rank P) P \<and> formed C P"
| "formed C (Assertion \<Psi>) \<longleftrightarrow> list_all (may_assert C) \<Psi>"
| "formed C (Call A Ms) \<longleftrightarrow> (case entry (definitions C) A of Some d \<Rightarrow> list_all2 (may_pass C) (fst d) Ms | None \<Rightarrow> False)"
  by pat_completeness auto
termination by (relation "measure (\<lambda>(C, P). size P)") (auto simp: open_as_def dest: branch_smaller)

theorem formed: "formed C P \<Longrightarrow> well_formed C P"
proof (induction C P rule: formed.induct)
  case (2 C M bs X P)
  define ys where "ys = new_variables (name_list (Inp M bs X P)) bs"
  let ?g = "naming (map fst ys)"
  note checks = 2(2)[unfolded formed.simps, folded ys_def, unfolded Let_def]
  with 2(1)[OF ys_def refl] have "well_formed C (Input M ys (trm_rename ?g X) (rename ?g P))"
    by (blast intro: well_formed.intros(4) may_bind)
  with checks show ?case by simp
next
  case (4 C cs)
  then show ?case by (intro well_formed.intros(2)) (fastforce simp: list_all_iff intro: may_test dest: framed)
next
  case (5 C s P)
  let ?b = "unused_name (name_list (New s P)) s"
  have b: "name_sort ?b = s" "?b \<notin> set (name_list (New s P))" by (rule unused_name)+
  with 5 have "well_formed C (Res ?b (open_as ?b P))" by (intro well_formed.intros(5)) simp_all
  with b Res_open[of ?b P] show ?case by simp
next
  case (9 C A Ms)
  then show ?case
    by (auto simp: may_pass_def is_name split: option.splits intro!: well_formed.intros(9) elim!: list_all2_mono)
qed (auto intro!: well_formed.intros may_assert dest: framed)

fun definition_formed :: "calculus \<Rightarrow> name list \<times> agent \<Rightarrow> bool" where
  "definition_formed C (xs, P) \<longleftrightarrow> distinct xs \<and> set (name_list P) \<subseteq> set xs \<and> formed C P"

definition definitions_formed :: "calculus \<Rightarrow> bool" where
  "definitions_formed C \<longleftrightarrow> list_all (definition_formed C) (definitions C)"

theorem definitions_well_formed: "definitions_formed C \<Longrightarrow> well_defined C"
  by (fastforce simp: definitions_formed_def well_defined_def list_all_iff formed)

end
