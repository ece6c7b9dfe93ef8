(* A state may unfold replications and renumber its local names, and still stand for the same agent. *)

theory Psi_Rearrangement
  imports Psi_Extrusion
begin

text \<open>Each of some replications is unfolded once, and then names are exchanged.\<close>

datatype rearrangement = Rearrangement (copies: "agent list") (exchanged: swaps)

fun unfolded :: "calculus \<Rightarrow> nat \<Rightarrow> agent list \<Rightarrow> state \<Rightarrow> state option" where
  "unfolded C n [] S = Some S"
| "unfolded C n (Bang P # others) S =
    (if Bang P \<in> set S then case flatten C n P of (T, k) \<Rightarrow> unfolded C k others (T @ S) else None)"
| "unfolded C n _ S = None"

text \<open>Local names may be exchanged with each other, and with the names \<open>as\<close>.\<close>

fun rearranged :: "calculus \<Rightarrow> name list \<Rightarrow> rearrangement \<Rightarrow> state \<Rightarrow> state option" where
  "rearranged C as (Rearrangement Ps swaps) S =
    (if keeps_sorts swaps \<and> list_all (\<lambda>(a, b). (\<not> is_free a \<or> a \<in> set as) \<and> (\<not> is_free b \<or> b \<in> set as)) swaps
    then map_option (\<lambda>T. if swaps = [] then T else map (permuted swaps) T)
      (if Ps = [] then Some S else unfolded C (next_local S) Ps S) else None)"

lemma Ress_same: "set as \<inter> names P = set bs \<inter> names P \<Longrightarrow> rearranges (Ress as P) (Ress bs P)"
  by (rule rearranges.Trans[OF Ress_used rearranges.Trans[OF Ress_reorder rearranges.Sym[OF Ress_used]]]) auto

text \<open>Local names may become the public names \<open>as\<close>, if these are restricted again.\<close>

lemma hidden_exchanged:
  assumes p: "permutes_outside (public - set as) p" and fresh: "fresh_for as (names P)"
  shows "rearranges (hidden P) (Ress as (hidden (rename p P)))"
proof -
  from fresh have "hidden P = rename p (hidden P)" by (intro permutes_fixes(1)[OF p, symmetric]) auto
  also have "\<dots> = Ress (map p (locals (name_list P))) (rename p P)" by (simp add: hidden_def permutes_renaming[OF p])
  also have "rearranges \<dots> (Ress (as @ locals (name_list (rename p P))) (rename p P))"
    using fresh permutes_fixes(4)[OF p] by (intro Ress_same) (auto simp: permutes_renaming[OF p])
  finally show ?thesis by (simp add: hidden_def)
qed

context one_instance
begin

lemma whole_same_parts: "same_parts S T \<Longrightarrow> whole C ps \<sigma> S \<sim> whole C ps \<sigma> T"
  unfolding whole_def by (intro rearranges_matched hidden_rearranges same_parts)

lemma whole_with_copy:
  assumes "Bang P \<in> set S" shows "whole C ps \<sigma> S \<sim> whole C ps \<sigma> (P # S)"
proof -
  let ?others = "Pars (map at (remove1 (Bang P) S))"
  have S: "rearranges (Par (Bang (at P)) ?others) (Pars (map at S))" using Pars_remove1[OF assms, of at] by simp
  then have "rearranges (Pars (map at S)) (Par (Bang (at P)) ?others)" by (rule rearranges.Sym)
  also have "rearranges \<dots> (Par (Par (at P) (Bang (at P))) ?others)" by (intro rearranges.CPar rearranges.Unfold_Bang)
  also have "rearranges \<dots> (Par (at P) (Par (Bang (at P)) ?others))" by (rule rearranges.Sym, rule rearranges.Par_Assoc)
  also from S have "rearranges \<dots> (Pars (map at (P # S)))" by (simp add: rearranges_Par)
  finally show ?thesis unfolding whole_def by (intro rearranges_matched hidden_rearranges)
qed

lemma whole_unfolded:
  "unfolded C n Ps S = Some T \<Longrightarrow> \<forall>a \<in> names (Pars S). taken n a
    \<Longrightarrow> whole C ps \<sigma> S \<sim> whole C ps \<sigma> T \<and> names (Pars T) \<inter> public \<subseteq> names (Pars S)"
proof (induction Ps arbitrary: n S)
  case (Cons Q Ps)
  from Cons.prems(1) obtain P U k where P: "Bang P \<in> set S" "flatten C n P = (U, k)"
    and rest: "unfolded C k Ps (U @ S) = Some T" by (cases Q) (auto split: if_splits prod.splits)
  from P(1) have inside: "names P \<subseteq> names (Pars S)" using UN_upper[of _ _ names] by fastforce
  with Cons.prems(2) have taken: "\<forall>a \<in> names P. taken n a" by blast
  note U = flatten_names[OF P(2) this]
  from U(1) have "taken n a \<Longrightarrow> taken k a" "is_free a \<Longrightarrow> taken n a" for a by (cases a; simp)+
  with U(2) inside Cons.prems(2) have "taken k a \<and> (is_free a \<longrightarrow> a \<in> names (Pars S))"
    if "a \<in> names (Pars U) \<union> names (Pars S)" for a using that by (auto simp del: names_Pars)
  moreover have "names (Pars (U @ S)) = names (Pars U) \<union> names (Pars S)" by simp
  ultimately have "\<forall>a \<in> names (Pars (U @ S)). taken k a" "names (Pars (U @ S)) \<inter> public \<subseteq> names (Pars S)" by blast+
  moreover have "whole C ps \<sigma> (U @ S) \<sim> whole C ps \<sigma> (P # S)"
    using whole_continued[of P S n] taken Cons.prems(2) by (simp add: continued_def P(2) ball_Un)
  with whole_with_copy[OF P(1)] have "whole C ps \<sigma> S \<sim> whole C ps \<sigma> (U @ S)" by (blast intro: matched_trans matched_sym)
  ultimately show ?case using Cons.IH[OF rest] matched_trans by blast
qed (auto simp: matched_refl)

lemma whole_exchanged:
  assumes p: "permutes_outside (public - set as) p" and as: "set as \<subseteq> public - set ps"
    and fresh: "fresh_for as (names (Pars S) \<union> support \<sigma> (names (Pars S)))"
  shows "whole C ps \<sigma> S \<sim> Ress as (whole C ps \<sigma> (map (rename p) S))"
proof -
  have "\<sigma> (p a) = trm_rename p (\<sigma> a)" if a: "a \<in> names (Pars S)" for a
  proof (cases "is_free a")
    case True
    with a fresh instance_public[of a] have "a \<in> public - set as" "trm_names (\<sigma> a) \<subseteq> public - set as"
      unfolding support_def by blast+
    then show ?thesis by (simp only: permutes_fixes(2,3)[OF p])
  next
    case False
    with permutes_fixes(4)[OF p, of a] as parameters_public have "p a \<notin> set ps" by blast
    with False show ?thesis by (simp add: others_stay local_stays)
  qed
  then have "map at (map (rename p) S) = map (rename p) (map at S)"
    by (auto intro!: at_rename permutes_renaming[OF p])
  moreover from fresh have "fresh_for as (names (Pars (map at S)))" using names_all_at by blast
  ultimately show ?thesis
    unfolding whole_def by (simp only: rename_Pars[symmetric]) (intro rearranges_matched hidden_exchanged[OF p])
qed

theorem rearranged:
  assumes "rearranged C as r S = Some T" "set as \<subseteq> public - set ps"
    "fresh_for as (names (Pars S) \<union> support \<sigma> (names (Pars S)))"
  shows "whole C ps \<sigma> S \<sim> Ress as (whole C ps \<sigma> T)"
proof (cases r)
  case (Rearrangement Ps swaps)
  have "permuted [] = (\<lambda>P. P)" by (simp add: fun_eq_iff permuted_def swapping.simps(1)[abs_def])
  with assms(1) obtain U where U: "unfolded C (next_local S) Ps S = Some U" "T = map (permuted swaps) U"
    by (auto simp: Rearrangement split: if_splits)
  from assms(1) have swaps: "keeps_sorts swaps" "fresh_for (map fst swaps @ map snd swaps) (public - set as)"
    by (auto simp: Rearrangement list_all_iff split: if_split_asm)
  from whole_unfolded[OF U(1)] next_local
  have S: "whole C ps \<sigma> S \<sim> whole C ps \<sigma> U" and names: "names (Pars U) \<inter> public \<subseteq> names (Pars S)" by blast+
  with assms(2,3) public_support[OF _ _ names] have "fresh_for as (names (Pars U) \<union> support \<sigma> (names (Pars U)))"
    by blast
  from matched_trans[OF S whole_exchanged[OF swapping_permutes[OF swaps] assms(2) this]] U(2)
  show ?thesis by (simp add: permuted_def[abs_def])
qed

end

end
