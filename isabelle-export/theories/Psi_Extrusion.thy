(* An output makes local names public by exchanging them with new ones. *)

theory Psi_Extrusion
  imports Psi_Offers
begin

definition extruded :: "calculus \<Rightarrow> swaps \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> state \<Rightarrow> state" where
  "extruded C swaps n P others = continued C n (permuted swaps P) (map (permuted swaps) others)"

locale extrusion =
  fixes ls as :: "name list"
  assumes distinct: "distinct ls" "distinct as" and old_local: "fresh_for ls public" and new_public: "set as \<subseteq> public"
    and same_sorts: "map name_sort ls = map name_sort as"
begin

lemma exchanges: "map (swapping (zip ls as)) ls = as" "map (swapping (zip ls as)) as = ls"
proof -
  have "distinct (ls @ as)" using distinct old_local new_public by auto
  from swapping_zip[OF this map_eq_imp_length_eq[OF same_sorts]]
  show "map (swapping (zip ls as)) ls = as" "map (swapping (zip ls as)) as = ls" .
qed

lemma images: "swapping (zip ls as) ` set ls = set as" "swapping (zip ls as) ` set as = set ls"
  using exchanges[THEN arg_cong, of set] by simp_all

lemma twice [simp]: "swapping (zip ls as) (swapping (zip ls as) a) = a"
proof -
  let ?p = "swapping (zip ls as)"
  have "map ?p (map ?p (ls @ as)) = map id (ls @ as)" by (simp only: map_append exchanges list.map_id)
  then have "a \<in> set (ls @ as) \<Longrightarrow> ?p (?p a) = a" unfolding map_map map_eq_conv by auto
  then show ?thesis using swapping_other by fastforce
qed

lemma permutes: "fresh_for ls F \<Longrightarrow> fresh_for as F \<Longrightarrow> permutes_outside F (swapping (zip ls as))"
proof (rule swapping_permutes)
  have "list_all2 (\<lambda>a b. name_sort a = name_sort b) ls as"
    using same_sorts by (simp add: list_all2_eq list_all2_map1 list_all2_map2)
  then show "keeps_sorts (zip ls as)" by (simp add: keeps_sorts_def list_all2_iff list_all_iff)
qed (auto simp: map_eq_imp_length_eq[OF same_sorts])

lemma renaming [simp]: "renaming (swapping (zip ls as))"
  using permutes[of "{}"] permutes_renaming by blast

lemma becomes_new: "swapping (zip ls as) a \<in> set as \<longleftrightarrow> a \<in> set ls"
  using renaming_simps(3)[OF renaming, of a "set ls"] by (simp only: images)

lemma becomes_public: "a \<notin> set as \<Longrightarrow> is_free (swapping (zip ls as) a) \<longleftrightarrow> is_free a \<or> a \<in> set ls"
  using becomes_new[of a] new_public swapping_other[of a ls as] by auto

lemma reordered:
  assumes "distinct ks" "set ks = set ls" and bs: "bs = map (swapping (zip ls as)) ks"
  shows "extrusion ks bs" "set bs = set as" "swapping (zip ks bs) = swapping (zip ls as)"
proof -
  show set: "set bs = set as" using assms images by simp
  show "extrusion ks bs"
    using assms set old_local new_public by unfold_locales (simp_all add: distinct_map renaming_inj)
  then have "map (swapping (zip ks bs)) (ks @ bs) = bs @ ks" by (simp add: extrusion.exchanges)
  also have "\<dots> = map (swapping (zip ls as)) (ks @ bs)" by (simp add: bs comp_def)
  finally have "\<forall>a \<in> set (ks @ bs). swapping (zip ks bs) a = swapping (zip ls as) a" by (simp only: map_eq_conv)
  then show "swapping (zip ks bs) = swapping (zip ls as)"
    using swapping_other set assms(2) by (intro ext) (metis Un_iff set_append)
qed

end

context one_instance
begin

lemma in_support: "a \<in> A \<Longrightarrow> a \<notin> set ps \<Longrightarrow> a \<in> support \<sigma> A"
  using others_stay by (force simp: support_def)

lemma local_in_support: "a \<in> A \<Longrightarrow> \<not> is_free a \<Longrightarrow> a \<in> support \<sigma> A"
  using in_support parameters_public by blast

lemma support_public: "A \<subseteq> public \<Longrightarrow> support \<sigma> A \<subseteq> public"
  using support_local by blast

lemma public_support: "a \<in> support \<sigma> A \<Longrightarrow> is_free a \<Longrightarrow> A \<inter> public \<subseteq> B \<Longrightarrow> a \<in> support \<sigma> B"
proof -
  assume "a \<in> support \<sigma> A" "is_free a" "A \<inter> public \<subseteq> B"
  moreover from this obtain b where "b \<in> A" "a \<in> trm_names (\<sigma> b)" by (auto simp: support_def)
  moreover from calculation have "is_free b" using others_stay[of b] parameters_public by force
  ultimately show ?thesis by (auto simp: support_def)
qed

lemma value_public: "trm_names M \<subseteq> public \<Longrightarrow> trm_names (value_of M) \<subseteq> public"
  using at_names(1) support_public by blast

lemma names_whole_support: "names (whole C ps \<sigma> S) \<subseteq> support \<sigma> (names (Pars S)) \<inter> public"
  using names_all_at unfolding whole_def names_hidden by blast

text \<open>The names \<open>as\<close> are public, and new to the instances of whatever has its public names in \<open>A\<close>.\<close>

definition new_to :: "name list \<Rightarrow> name set \<Rightarrow> bool" where
  "new_to as A \<longleftrightarrow> set as \<subseteq> public - set ps \<and> fresh_for as (support \<sigma> A)"

lemma unseen_new: "unseen C ps K as xs \<Longrightarrow> new_to as (set xs)"
  using unseen by (simp add: new_to_def)

lemma new_to_mono: "new_to as B \<Longrightarrow> A \<inter> public \<subseteq> B \<Longrightarrow> new_to as A"
  using public_support unfolding new_to_def by blast

lemma instance_extruded:
  assumes "extrusion ls as" "new_to as A" "a \<in> A"
  shows "\<sigma> (swapping (zip ls as) a) = trm_rename (swapping (zip ls as)) (\<sigma> a)"
proof -
  interpret extrusion ls as by fact
  have fixed: "permutes_outside (public - set as) (swapping (zip ls as))" using old_local by (intro permutes) auto
  have ps: "set ps \<subseteq> public - set as" using assms(2) parameters_public by (auto simp: new_to_def)
  show ?thesis
  proof (cases "a \<in> set ps")
    case True
    then have "trm_names (\<sigma> a) \<subseteq> public - set as"
      using assms(2,3) parameter_public by (auto simp: new_to_def support_def)
    with True ps show ?thesis using permutes_fixes(2,3)[OF fixed] by auto
  next
    case False
    then have "swapping (zip ls as) a \<notin> set ps" using ps permutes_fixes(3)[OF fixed] twice by (metis subsetD)
    with False show ?thesis by (simp add: others_stay)
  qed
qed

lemma value_extruded:
  assumes "extrusion ls as" "new_to as (trm_names N)"
  shows "value_of (trm_rename (swapping (zip ls as)) N) = trm_rename (swapping (zip ls as)) (value_of N)"
  using instance_extruded[OF assms] by (intro at_rename extrusion.renaming[OF assms(1)]) blast

lemma whole_extruded:
  assumes "extrusion ls as" and new: "new_to as (names (Pars (P # others)))"
    and taken: "\<forall>a \<in> names (Pars (P # others)). taken n a"
  shows "whole C ps \<sigma> (extruded C (zip ls as) n P others)
    \<sim> hidden (rename (swapping (zip ls as)) (Par (at P) (Pars (map at others))))"
proof -
  interpret extrusion ls as by fact
  let ?p = "swapping (zip ls as)" and ?S = "P # others"
  have "taken n (?p a)" if "a \<in> names (Pars ?S)" for a
  proof -
    have "a \<notin> set as" using new in_support[OF that] unfolding new_to_def by blast
    then have "is_free (?p a) \<or> ?p a = a" using becomes_public swapping_other by blast
    then show ?thesis using taken that by (cases "?p a") auto
  qed
  then have "whole C ps \<sigma> (extruded C (zip ls as) n P others) \<sim> whole C ps \<sigma> (map (rename ?p) ?S)"
    unfolding extruded_def permuted_def[abs_def] list.map by (intro whole_continued) auto
  moreover have "map at (map (rename ?p) ?S) = map (rename ?p) (map at ?S)"
    unfolding map_map map_eq_conv comp_def
    by (intro ballI at_rename renaming instance_extruded[OF assms(1) new]) auto
  ultimately show ?thesis by (simp only: whole_def rename_Pars[symmetric]) simp
qed

end

end
