(* A pair is won up to renaming, restriction and parallel composition. *)

theory Psi_Decomposition
  imports Psi_Positions Psi_Reserving
begin

lemma hidden_apart:
  assumes "names P \<inter> names Q \<subseteq> public" shows "rearranges (hidden (Par P Q)) (Par (hidden P) (hidden Q))"
proof -
  let ?as = "locals (name_list P)" and ?bs = "locals (name_list Q)"
  have "rearranges (Par (hidden P) (hidden Q)) (Ress ?as (Par P (hidden Q)))"
    unfolding hidden_def[of P] by (rule Ress_Par') simp
  also have "rearranges \<dots> (Ress ?as (Ress ?bs (Par P Q)))"
    unfolding hidden_def using assms by (intro rearranges_Ress Ress_Par) auto
  also have "rearranges \<dots> (hidden (Par P Q))" using hidden_Ress[of "?as @ ?bs" "Par P Q"] by force
  finally show ?thesis by (rule rearranges.Sym)
qed

context one_instance
begin

lemma whole_apart:
  assumes "names (Pars S) \<inter> names (Pars T) \<subseteq> public"
  shows "whole C ps \<sigma> (S @ T) \<sim> Par (whole C ps \<sigma> S) (whole C ps \<sigma> T)"
proof -
  from assms have "names (Pars (map at S)) \<inter> names (Pars (map at T)) \<subseteq> public"
    using names_all_at[of S] names_all_at[of T] support_local by blast
  from rearranges.Trans[OF hidden_rearranges[OF Pars_append] hidden_apart[OF this]] show ?thesis
    by (simp add: whole_def rearranges_matched)
qed

lemma whole_divided:
  assumes "divides Ss S" shows "whole C ps \<sigma> S \<sim> Pars (map (whole C ps \<sigma>) Ss)"
proof -
  have "share_no_local Ss \<Longrightarrow> whole C ps \<sigma> (concat Ss) \<sim> Pars (map (whole C ps \<sigma>) Ss)"
  proof (induction Ss)
    case (Cons T Ss)
    then have "names (Pars T) \<inter> names (Pars (concat Ss)) \<subseteq> public" by (auto simp: list_all_iff)
    from matched_trans[OF whole_apart[OF this] matched_Par[OF matched_refl Cons.IH]] Cons.prems show ?case by simp
  qed (simp add: whole_def hidden_public matched_refl)
  with assms show ?thesis unfolding divides_def by (blast intro: matched_trans[OF matched_sym[OF whole_same_parts]])
qed

end

context game
begin

lemma in_context_unpermuted:
  assumes "permutes_outside F p" "in_context C X m (rename p P) (rename p Q)" shows "in_context C X m P Q"
proof (rule permutes_inverse[OF assms(1)])
  fix q assume q: "permutes_outside F q" "\<And>a. q (p a) = a"
  from equivariant_in_context[of X m, OF equivariant] q(1) assms(2)
  have "in_context C X m (rename q (rename p P)) (rename q (rename p Q))" unfolding equivariant_def by blast
  then show ?thesis by (simp add: q(2))
qed

lemma renamed_won:
  assumes sorts: "keeps_sorts swaps"
    and alike: "list_all (\<lambda>(a, b). is_free a \<and> is_free b \<and> (a \<in> set ps) = (b \<in> set ps)) swaps"
    and renamed: "won C ps X (Position (map (\<lambda>(t, Ms). (t, map (trm_rename (swapping swaps)) Ms)) K) m None
      (map (permuted swaps) L) (map (permuted swaps) R))"
  shows "won C ps X (Position K m None L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  let ?p = "swapping swaps"
  from sorts have p: "permutes_outside {} ?p" by (simp add: swapping_permutes)
  from alike have "is_free (?p a) = is_free a \<and> (?p a \<in> set ps \<longleftrightarrow> a \<in> set ps)" for a
    by (induction swaps a rule: swapping.induct) (auto simp: swap_def)
  then have kinds: "is_free (?p a) = is_free a" "?p a \<in> set ps \<longleftrightarrow> a \<in> set ps" for a by simp_all
  obtain \<tau> where \<tau>: "instantiates C ps \<tau>" "\<And>a. \<tau> (?p a) = trm_rename ?p (\<sigma> a)"
    "\<And>t Ms. (t, Ms) \<in> set K \<Longrightarrow> satisfies C t (map (trm_at C ps \<tau>) (map (trm_rename ?p) Ms))"
    by (rule instance_permuted[OF p kinds]) (rule that)
  from \<tau>(1,3) have "won_at C ps X \<tau> m None (map (permuted swaps) L) (map (permuted swaps) R)"
    by (intro wonD[OF renamed]) (auto simp: meets_def)
  then show "won_at C ps X \<sigma> m None L R"
    by (simp add: permuted_def[abs_def] whole_renamed[of ?p \<tau> \<sigma>, OF permutes_renaming[OF p] kinds(1) \<tau>(2)])
      (rule in_context_unpermuted[OF p])
qed

lemma opened_won:
  assumes sides: "rearranged C as l L = Some L'" "rearranged C as r R = Some R'"
    and new: "are_new ps as (known_to L R)"
    and inside: "won C ps X (Position (reserving ps as (known_to L R) K) m None L' R')"
  shows "won C ps X (Position K m None L R)"
proof (rule wonI)
  let ?known = "set (known_to L R)" and ?K = "reserving ps as (known_to L R) K"
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  from this new obtain p \<tau> where p: "permutes_outside (?known \<union> - public) p" and \<tau>: "meets C ps ?K \<tau>"
    and wholes: "\<And>S. names (Pars S) \<inter> public \<subseteq> ?known \<Longrightarrow> whole C ps \<tau> S = rename p (whole C ps \<sigma> S)"
    and fresh: "fresh_for as (support \<tau> ?known)" by (rule one_instance.reserving) (rule that)
  from \<tau> interpret one_instance C ps ?K \<tau> by unfold_locales
  have known: "names (Pars L) \<inter> public \<subseteq> ?known" "names (Pars R) \<inter> public \<subseteq> ?known" by (auto simp: set_known_to)
  from new have as: "set as \<subseteq> public - set ps" "fresh_for as ?known" by (auto simp: are_new_def list_all_iff)
  have apart: "fresh_for as (A \<union> support \<tau> A)" if "A \<inter> public \<subseteq> ?known" for A
    using that as fresh public_support[OF _ _ that] by blast
  from wonD[OF inside \<tau>] have "in_context C X m (Ress as (whole C ps \<tau> L')) (Ress as (whole C ps \<tau> R'))"
    by (simp add: in_context_Ress)
  with rearranged[OF sides(1) as(1) apart[OF known(1)]] rearranged[OF sides(2) as(1) apart[OF known(2)]]
  have "in_context C X m (whole C ps \<tau> L) (whole C ps \<tau> R)" by (blast intro: in_context.Between matched_sym)
  then show "won_at C ps X \<sigma> m None L R"
    unfolding wholes[OF known(1)] wholes[OF known(2)] option.map secured.simps by (rule in_context_unpermuted[OF p])
qed

lemma parts_won:
  assumes sides: "divides (map fst pairs) L" "divides (map snd pairs) R"
    and parts: "\<forall>(S, T) \<in> set pairs. won C ps X (Position K m None S T)"
  shows "won C ps X (Position K m None L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  from parts
  have "in_context C X m (Pars (map (whole C ps \<sigma>) (map fst pairs))) (Pars (map (whole C ps \<sigma>) (map snd pairs)))"
    by (induction pairs) (auto simp: meets in_context.Same in_context.Beside)
  from in_context.Between[OF whole_divided[OF sides(1)] this matched_sym[OF whole_divided[OF sides(2)]]]
  show "won_at C ps X \<sigma> m None L R" by simp
qed

end

end
