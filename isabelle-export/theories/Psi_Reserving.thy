(* A permutation takes an instance to an instance, so new names can be chosen outside all parameters. *)

theory Psi_Reserving
  imports Psi_Rules
begin

lemma set_known_to: "set (known_to L R) = (names (Pars L) \<union> names (Pars R)) \<inter> public"
  by (auto simp: known_to_def)

lemma (in setting) whole_renamed:
  assumes "renaming p" "\<And>a. is_free (p a) = is_free a" "\<And>a. \<tau> (p a) = trm_rename p (\<sigma> a)"
  shows "whole C ps \<tau> (map (rename p) S) = rename p (whole C ps \<sigma> S)"
  using assms by (simp add: whole_def rename_hidden rename_Pars comp_def at_rename(2)[where \<sigma> = \<sigma>])

context one_instance
begin

lemma instance_permuted:
  assumes p: "permutes_outside F p" and kinds: "\<And>a. is_free (p a) = is_free a" "\<And>a. p a \<in> set ps \<longleftrightarrow> a \<in> set ps"
  obtains \<tau> where "instantiates C ps \<tau>" "\<And>a. \<tau> (p a) = trm_rename p (\<sigma> a)"
    "\<And>t Ms. (t, Ms) \<in> set K \<Longrightarrow> satisfies C t (map (trm_at C ps \<tau>) (map (trm_rename p) Ms))"
proof -
  note renaming = permutes_renaming[OF p]
  obtain q where q: "\<And>a. q (p a) = a" "\<And>a. p (q a) = a" by (rule permutes_inverse[OF p]) (rule that)
  define \<tau> where "\<tau> a = trm_rename p (\<sigma> (q a))" for a
  have \<tau>: "\<tau> (p a) = trm_rename p (\<sigma> a)" for a by (simp add: \<tau>_def q)
  have "q a \<in> set ps \<longleftrightarrow> a \<in> set ps" for a using kinds(2)[of "q a"] by (simp add: q)
  then have "instantiates C ps \<tau>"
    by (auto simp: instantiates_def \<tau>_def rewrite_rename renaming parameter_normal others_stay q kinds(1)
      dest!: subsetD[OF parameter_public, rotated])
  moreover have "map (trm_at C ps \<tau>) (map (trm_rename p) Ms) = map (trm_rename p) (map value_of Ms)" for Ms
    by (simp add: at_rename renaming \<tau>)
  then have "satisfies C t (map (trm_at C ps \<tau>) (map (trm_rename p) Ms))" if "(t, Ms) \<in> set K" for t Ms
    using constraint[OF that] by (simp only: satisfies_rename[OF renaming])
  ultimately show ?thesis using \<tau> by (intro that)
qed

theorem reserving:
  assumes "are_new ps as known"
  obtains p \<tau> where "permutes_outside (set known \<union> - public) p" "meets C ps (reserving ps as known K) \<tau>"
    "\<And>S. names (Pars S) \<inter> public \<subseteq> set known \<Longrightarrow> whole C ps \<tau> S = rename p (whole C ps \<sigma> S)"
    "fresh_for as (support \<tau> (set known))"
proof -
  define F where "F = set known \<union> set ps \<union> (\<Union>(t, Ms) \<in> set (forgetting as K). list_names Ms)"
  from assms have as: "set as \<subseteq> public" "fresh_for as F"
    by (auto simp: are_new_def list_all_iff F_def forgetting)
  have "finite F" "finite (support \<sigma> (set known))" by (auto simp: F_def support_def)
  then obtain q where q: "permutes_outside (F \<union> - public) q" "\<forall>a \<in> set as. q a \<notin> support \<sigma> (set known)"
    using as by (rule permute_public_away)
  obtain p where p: "permutes_outside (F \<union> - public) p" "\<And>a. q (p a) = a"
    by (rule permutes_inverse[OF q(1)]) (rule that)
  note fixed = permutes_fixes[OF p(1)] and renaming = permutes_renaming[OF p(1)]
  have keeps: "p a \<in> A \<longleftrightarrow> a \<in> A" if "A \<subseteq> F \<union> - public" for a A
    using that p(1) by (intro permutes_fixes(4)) (auto simp: permutes_outside_def)
  have kinds: "is_free (p a) = is_free a" "p a \<in> set ps \<longleftrightarrow> a \<in> set ps" for a
    using keeps[of "- public" a] keeps[of "set ps" a] by (auto simp: F_def)
  obtain \<tau> where \<tau>: "instantiates C ps \<tau>" "\<And>a. \<tau> (p a) = trm_rename p (\<sigma> a)"
    "\<And>t Ms. (t, Ms) \<in> set K \<Longrightarrow> satisfies C t (map (trm_at C ps \<tau>) (map (trm_rename p) Ms))"
    by (rule instance_permuted[OF p(1) kinds]) (rule that)
  interpret \<tau>: one_instance C ps "[]" \<tau> using \<tau>(1) by unfold_locales (simp add: meets_def)
  have "\<tau> x = trm_rename p (\<sigma> x)" if "x \<in> set known" for x using that \<tau>(2)[of x] by (simp add: fixed(3) F_def)
  with q(2) have fresh: "fresh_for as (support \<tau> (set known))" by (fastforce simp: support_def p(2))
  moreover have "satisfies C t (map (trm_at C ps \<tau>) Ms)" if c: "(t, Ms) \<in> set (forgetting as K)" for t Ms
  proof -
    from c have "list_names Ms \<subseteq> F" by (auto simp: F_def)
    then have "map (trm_rename p) Ms = Ms" by (intro map_idI fixed(2)) (auto simp: list_names_def)
    with c \<tau>(3)[of t Ms] show ?thesis by (simp add: forgetting)
  qed
  moreover from as(2) have "a \<in> set as \<Longrightarrow> \<tau> a = Name a" for a by (simp add: F_def \<tau>.others_stay)
  ultimately have "meets C ps (reserving ps as known K) \<tau>"
    using \<tau>(1) by (auto simp: meets_def reserving_def support_def)
  moreover have "whole C ps \<tau> S = rename p (whole C ps \<sigma> S)" if "names (Pars S) \<inter> public \<subseteq> set known" for S
  proof -
    from that have "map (rename p) S = S" by (intro map_idI fixed(1)) (auto simp: F_def)
    with whole_renamed[of p \<tau> \<sigma> S, OF renaming kinds(1) \<tau>(2)] show ?thesis by simp
  qed
  moreover from p(1) have "permutes_outside (set known \<union> - public) p" by (auto simp: permutes_outside_def F_def)
  ultimately show ?thesis using fresh that by blast
qed

end

end
