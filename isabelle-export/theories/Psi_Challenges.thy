(* A defence against each challenge of a state is an answer to each of its steps. *)

theory Psi_Challenges
  imports Psi_Posing Psi_Replies
begin

locale challenging = one_instance + defender C m Y "whole C ps \<sigma> R" for m Y R +
  fixes L :: state and known :: "name list"
  assumes known: "set known = names (Pars (L @ R)) \<inter> public"
begin

abbreviation defended :: "challenge \<Rightarrow> bool" where
  "defended c \<equiv> \<exists>xs K' \<alpha> L'. posed C ps K known c xs = Some (K', \<alpha>, L') \<and> defends C ps Y m K' \<alpha> L' R"

abbreviation offers :: "agent \<Rightarrow> state \<Rightarrow> nat \<Rightarrow> bool" where
  "offers G others n \<equiv> Ready G others n \<in> set (offered C ps K True L)"

lemma sides_known: "names (Pars L) \<inter> public \<subseteq> set known" "names (Pars R) \<inter> public \<subseteq> set known"
  using known by auto

lemma sides_supported:
  "names (whole C ps \<sigma> L) \<subseteq> support \<sigma> (set known)" "names (whole C ps \<sigma> R) \<subseteq> support \<sigma> (set known)"
  using names_whole_support public_support sides_known by blast+

lemma offer_known: "offers G others n \<Longrightarrow> names (Pars (G # others)) \<inter> public \<subseteq> set known"
  using offered_names sides_known(1) by blast

lemma agreeing:
  assumes "meets C ps K' \<tau>" "\<forall>a \<in> set known. \<tau> a = \<sigma> a"
  shows "trm_names M \<inter> public \<subseteq> set known \<Longrightarrow> trm_at C ps \<tau> M = value_of M"
    "names P \<inter> public \<subseteq> set known \<Longrightarrow> agent_at C ps \<tau> P = at P"
    "names (Pars S) \<inter> public \<subseteq> set known \<Longrightarrow> map (agent_at C ps \<tau>) S = map at S"
proof -
  interpret \<tau>: one_instance C ps K' \<tau> using assms(1) by unfold_locales
  have same: "A \<inter> public \<subseteq> set known \<Longrightarrow> \<forall>a \<in> A. \<tau> a = \<sigma> a" for A
    using assms(2) local_stays \<tau>.local_stays by (metis Int_Collect subsetD)
  show "trm_names M \<inter> public \<subseteq> set known \<Longrightarrow> trm_at C ps \<tau> M = value_of M" by (intro at_cong same)
  show agent: "names P \<inter> public \<subseteq> set known \<Longrightarrow> agent_at C ps \<tau> P = at P" for P by (intro at_cong same)
  show "names (Pars S) \<inter> public \<subseteq> set known \<Longrightarrow> map (agent_at C ps \<tau>) S = map at S"
    by (intro map_cong refl agent) auto
qed

lemma defends_answered:
  assumes "defends C ps Y m K' \<alpha> L' R" "meets C ps K' \<tau>" "\<forall>a \<in> set known. \<tau> a = \<sigma> a"
    "fresh_for (bn \<alpha>) (support \<sigma> (set known))" "whole C ps \<tau> L' \<sim> P"
  shows "answered (action_at C ps \<tau> \<alpha>) P"
proof (rule answered_respects[OF _ matched_sym[OF assms(5)]])
  have "whole C ps \<tau> R \<sim> whole C ps \<sigma> R"
    by (simp only: whole_def agreeing(3)[OF assms(2,3) sides_known(2)] matched_refl)
  with assms(1,2,4) sides_supported(2) show "answered (action_at C ps \<tau> \<alpha>) (whole C ps \<tau> L')"
    unfolding defends_def answered_def by blast
qed

lemma continuation_answered:
  assumes "offers G others n" "names P \<subseteq> names G" "defended (Fixed \<alpha> (continued C n P others))" "bn \<alpha> = []"
  shows "answered (action_at C ps \<sigma> \<alpha>) (hidden (Par (at P) (Pars (map at others))))"
  using assms(2-4) by (intro defends_answered[OF _ meets _ _ whole_continuation[OF assms(1)]]) auto

text \<open>The names that the step opens are exchanged with those that the proof has chosen.\<close>

lemma opening_answered:
  assumes G: "offers (Output M N P) others n" and "defended (Named (Output M N P) others n)"
    and "extrusion ls as" and ls: "set ls = trm_names (value_of N) - public"
    and M: "trm_names (value_of M) \<subseteq> public" and fresh: "fresh_for as (support \<sigma> (set known))"
  shows "answered (Send (value_of M) as (trm_rename (swapping (zip ls as)) (value_of N)))
    (hidden (rename (swapping (zip ls as)) (Par (at P) (Pars (map at others)))))"
proof -
  define ks where "ks = locals (trm_list N)"
  from assms(2) obtain bs where bs: "map name_sort ks = map name_sort bs" "distinct bs" "unseen C ps K bs known"
    and rigid: "rigid C ps K N" and defends:
      "defends C ps Y m K (Send M bs (trm_rename (swapping (zip ks bs)) N)) (extruded C (zip ks bs) n P others) R"
    by (auto simp: Let_def ks_def split: if_splits)
  let ?p = "swapping (zip ls as)" and ?q = "swapping (zip ks bs)" and ?F = "support \<sigma> (set known)"
    and ?P = "Par (at P) (Pars (map at others))"
  have new: "new_to bs (set known)" using bs(3) by (rule unseen_new)
  interpret p: extrusion ls as by fact
  interpret q: extrusion ks bs using bs new by unfold_locales (auto simp: ks_def new_to_def)
  have same: "set ks = set ls" using support_local local_in_support by (auto simp: ks_def ls rigid_names[OF rigid])
  have supported: "(trm_names (value_of M) \<union> names ?P) \<inter> public \<subseteq> ?F"
    using names_all_at[of "Output M N P # others"] public_support[OF _ _ offer_known[OF G]] by auto
  have "?F \<subseteq> public" using known by (intro support_public) blast
  then have "permutes_outside ?F ?q" "permutes_outside ?F ?p"
    using p.old_local q.old_local fresh new unfolding new_to_def by (blast intro: p.permutes q.permutes)+
  then have r: "permutes_outside ?F (\<lambda>a. ?q (?p a))" by (rule permutes_comp) simp
  have "new_to bs (trm_names N)" "new_to bs (names (Pars L))"
    using offer_known[OF G] sides_known(1) by (auto intro!: new_to_mono[OF new])
  then have "answered (Send (value_of M) bs (trm_rename ?q (value_of N))) (hidden (rename ?q ?P))"
    using defends_answered[OF defends meets _ _ whole_sent[OF G q.extrusion_axioms]] new
    by (simp add: value_extruded[OF q.extrusion_axioms] new_to_def)
  moreover have "set (map ?q ls) = set bs" "distinct (map ?q ls)"
    using q.images(1) p.distinct by (simp_all add: same distinct_map renaming_inj)
  ultimately have "answered (Send (value_of M) (map ?q ls) (trm_rename ?q (value_of N))) (hidden (rename ?q ?P))"
    using replies_reorder unfolding answered_def by blast
  moreover have "map (\<lambda>a. ?q (?p a)) as = map ?q ls"
    using arg_cong[OF p.exchanges(2), of "map ?q"] by (simp add: comp_def)
  moreover have "trm_rename (\<lambda>a. ?q (?p a)) (value_of M) = value_of M"
    using M supported by (intro permutes_fixes(2)[OF r]) blast
  ultimately have "answered (action_rename (\<lambda>a. ?q (?p a)) (Send (value_of M) as (trm_rename ?p (value_of N))))
    (hidden (rename (\<lambda>a. ?q (?p a)) (rename ?p ?P)))"
    by (simp only: rename_rename action_rename.simps trm_rename_rename p.twice)
  moreover have "is_free (?q (?p (?p a))) = is_free (?p a)" if "a \<in> names ?P" for a
  proof -
    have "a \<notin> set as" "a \<notin> set bs" using that supported fresh new p.new_public unfolding new_to_def by blast+
    then show ?thesis by (simp add: p.becomes_public q.becomes_public same)
  qed
  then have "\<forall>a \<in> names (rename ?p ?P). is_free (?q (?p a)) = is_free a" unfolding names_rename by blast
  ultimately show ?thesis using answered_hidden[OF r sides_supported(2)] by blast
qed

text \<open>In the instance \<open>\<tau>\<close>, the terms \<open>Ts\<close> stand for what is received.\<close>

lemma input_answered:
  assumes G: "offers (Inp M bs X P) others n" and Ls: "Ls \<in> matches C N bs (value_of X)"
    and \<tau>: "meets C ps K' \<tau>" "\<forall>a \<in> set known. \<tau> a = \<sigma> a" and Ts: "map (trm_at C ps \<tau>) Ts = Ls" "list_names Ts \<subseteq> public"
    and defends: "defends C ps Y m K' (Receive M (message C bs X Ts)) (continued C n (received C bs P Ts) others) R"
  shows "answered (Receive (value_of M) N) (hidden (Par (subst C (instantiate bs Ls) (at P)) (Pars (map at others))))"
    (is "answered _ ?P")
proof -
  interpret \<tau>: one_instance C ps K' \<tau> using \<tau>(1) by unfold_locales
  have length: "length bs = length Ts" using matches_length[OF Ls] Ts(1) by auto
  have same: "\<tau>.value_of M = value_of M" "\<tau>.value_of X = value_of X" "\<tau>.at P = at P" "map \<tau>.at others = map at others"
    using offer_known[OF G] by (intro agreeing[OF \<tau>]; force simp: shifts_public)+
  have "whole C ps \<tau> (continued C n (received C bs P Ts) others) \<sim> ?P"
    using \<tau>.whole_received[OF offered_taken[OF G] length] Ts(2) unfolding same Ts(1) by blast
  from defends_answered[OF defends \<tau> _ this]
  have "answered (Receive (value_of M) (trm_subst C (instantiate bs Ls) (value_of X))) ?P"
    by (simp add: message_def \<tau>.at_instantiate[OF length] same Ts(1))
  with Ls show ?thesis using replies_unevaluated unfolding answered_def matches_def by blast
qed

lemma parameters_answered:
  assumes G: "offers (Inp M bs X P) others n" and Ls: "Ls \<in> matches C N bs (value_of X)" "trm_names N \<subseteq> public"
    and "defended (Named (Inp M bs X P) others n)"
  shows "answered (Receive (value_of M) N) (hidden (Par (subst C (instantiate bs Ls) (at P)) (Pars (map at others))))"
proof -
  from assms(4) obtain xs where xs: "length xs = length bs" "distinct xs" "set xs \<subseteq> set ps" "fresh_for xs (set known)"
    and defends: "defends C ps Y m (arrives_evaluated X bs xs @ ranges C bs xs @ forgetting xs K)
      (Receive M (message C bs X (map Name xs))) (continued C n (received C bs P (map Name xs)) others) R"
    by (auto simp: list_all_iff split: if_splits)
  note meets = meets_received[OF xs(1-3) Ls]
  interpret \<tau>: one_instance C ps "arrives_evaluated X bs xs @ ranges C bs xs @ forgetting xs K" "updated xs Ls \<sigma>"
    using meets by unfold_locales
  show ?thesis
  proof (rule input_answered[OF G Ls(1) meets _ _ _ defends])
    show "\<forall>a \<in> set known. updated xs Ls \<sigma> a = \<sigma> a" using xs(4) updated_other by blast
    show "map \<tau>.value_of (map Name xs) = Ls" using xs matches_length[OF Ls(1)] by (simp add: comp_def map_updated)
    show "list_names (map Name xs) \<subseteq> public" using xs(3) parameters_public by (auto simp: list_names_def)
  qed
qed

text \<open>The message is permuted to one that is listed. The local names must stay as they are.\<close>

lemma inhabitants_answered:
  assumes G: "offers (Inp M bs X P) others n" and Ls: "Ls \<in> matches C N bs (value_of X)" "trm_names N \<subseteq> public"
    and "ps = [] \<or> bs = []" and all: "inhabitants C spare known bs = Some all" and defends:
    "\<forall>Ts \<in> set all. defends C ps Y m K (Receive M (message C bs X Ts)) (continued C n (received C bs P Ts) others) R"
  shows "answered (Receive (value_of M) N) (hidden (Par (subst C (instantiate bs Ls) (at P)) (Pars (map at others))))"
  using assms(4)
proof
  assume "bs = []"
  with all defends matches_length[OF Ls(1)] show ?thesis
    by (intro input_answered[OF G Ls(1) meets, of "[]"]) (auto simp: inhabitants_Nil)
next
  assume "ps = []"
  then have literal: "value_of = (\<lambda>M. M)" "at = (\<lambda>P. P)" "support \<sigma> (set known) = set known"
    using others_stay by (auto simp: trm_at_def agent_at_def support_def)
  let ?B = "set known \<union> names (Pars (Inp M bs X P # others))" and ?P = "Par (received C bs P Ls) (Pars others)"
  have admits: "list_all2 (admits C) bs Ls" and public: "list_names Ls \<subseteq> public" using Ls by (auto simp: matches_def)
  obtain p where p: "permutes_outside (set known) p" "map (trm_rename p) Ls \<in> set all" "p ` list_names Ls \<subseteq> public"
    using inhabitants[OF sorted all _ admits] known by blast
  have "finite ?B" by (intro finite_UnI finite_set finite_names)
  moreover have "list_names Ls \<union> p ` list_names Ls \<subseteq> public" "?B \<inter> public \<subseteq> set known"
    using p(3) public offer_known[OF G] by blast+
  ultimately obtain q where q: "permutes_outside ?B q" "\<forall>a \<in> list_names Ls. q a = p a"
    by (rule permute_public_only[OF p(1) finite_list_names])
  have "map (trm_rename q) Ls = map (trm_rename p) Ls"
    using q(2) by (intro map_cong refl trm_rename_cong) (auto simp: list_names_def)
  with p(2,3) have Ts: "map (trm_rename q) Ls \<in> set all" "list_names (map (trm_rename q) Ls) \<subseteq> public"
    by (simp_all only: list_names_rename)
  have "rename q (Pars (Inp M bs X P # others)) = Pars (Inp M bs X P # others)" by (rule permutes_fixes[OF q(1)]) blast
  then have fixed: "trm_rename q M = M" "trm_rename (ups bs q) X = X" "rename (ups bs q) P = P"
    "rename q (Pars others) = Pars others" by simp_all
  note renaming = permutes_renaming[OF q(1)] and length = matches_length[OF Ls(1)]
  have "received C bs (rename (ups bs q) P) (map (trm_rename q) Ls) = rename q (received C bs P Ls)"
    by (simp add: received_def rename_subst[OF renaming] instantiate_rename[OF length])
  moreover have "map (trm_rename q) Ls \<in> matches C (trm_rename q N) bs (value_of X)"
    using matches_rename[OF renaming Ls(1)] by (simp add: literal fixed)
  note input_answered[OF G this meets _ _ Ts(2) bspec[OF defends Ts(1)]]
  ultimately have "answered (action_rename q (Receive M N)) (hidden (rename q ?P))"
    by (simp add: literal fixed received_def)
  moreover have "is_free (q a) = is_free a" if "a \<in> names ?P" for a
  proof (cases "a \<in> list_names Ls")
    case True then show ?thesis using public p(3) q(2) by auto
  next
    case False
    then have "a \<in> ?B" using that received_names[OF length, of C P] by auto
    then show ?thesis by (simp only: permutes_fixes(3)[OF q(1)])
  qed
  moreover have "names (whole C ps \<sigma> R) \<subseteq> ?B" using sides_supported(2) literal(3) by blast
  ultimately have "answered (Receive M N) (hidden ?P)" using answered_hidden[OF q(1), of ?P] by blast
  then show ?thesis by (simp add: literal received_def)
qed

lemma private_subject: "rigid C ps K M \<Longrightarrow> trm_names (value_of M) \<subseteq> public \<Longrightarrow> is_public M"
  using local_in_support by (auto simp: is_public rigid_names)

lemma offer_answered:
  assumes G: "offers G others n" and "performs C (at G) (Pars (map at others)) \<alpha> P'"
    and cs: "challenges_of C ps spare K known (Ready G others n) = Some cs" and defended: "\<forall>c \<in> set cs. defended c"
    and fresh: "fresh_for (bn \<alpha>) (support \<sigma> (set known))"
  shows "answered \<alpha> P'"
  using assms(2)
proof (cases rule: performs_cases)
  case (Tau P)
  then show ?thesis using continuation_answered[OF G, of P Silent] cs defended by auto
next
  case (In M bs X P N Ls)
  have N: "trm_names N \<subseteq> public" using In(3) by blast
  have "is_public M" using cs In(1,3) private_subject by (auto split: if_splits)
  moreover have "\<not> shuts C ps K bs X" using shuts In(4) N by blast
  moreover have "\<not> list_ex (\<lambda>b. map_of (substituted_by C) (fst b) = None) bs"
    using In(4) admits_substituted by (auto simp: matches_def)
  ultimately show ?thesis
    using cs defended inhabitants_answered[OF G[unfolded In(1)] In(4) N, of spare]
      parameters_answered[OF G[unfolded In(1)] In(4) N]
    unfolding In(1,2,5) by (cases "ps = [] \<or> bs = []") (auto simp del: posed.simps(3))
next
  case (Out M N P ls as)
  have M: "is_public M" using cs Out(1,3) private_subject by (auto split: if_splits)
  show ?thesis
  proof (cases "is_public N")
    case True
    then have "set ls = {}" using Out(5) value_public[of N] by (simp add: is_public)
    then have "ls = []" "as = []" using extrusion.same_sorts[OF Out(4)] by simp_all
    moreover have "swapping [] = (\<lambda>a. a)" by auto
    moreover have "cs = [Fixed (Send M [] N) (continued C n P others)]" using cs M True by (simp add: Out(1))
    with defended have "answered (action_at C ps \<sigma> (Send M [] N)) (hidden (Par (at P) (Pars (map at others))))"
      by (intro continuation_answered[OF G]) (auto simp: Out(1))
    ultimately show ?thesis by (simp only: Out(2,6) zip_Nil) simp
  next
    case False
    with cs defended M have "defended (Named (Output M N P) others n)" by (auto simp: Out(1) simp del: posed.simps)
    from opening_answered[OF G[unfolded Out(1)] this Out(4,5,3)] fresh show ?thesis by (simp add: Out(2,6))
  qed
qed

lemma challenges_answered:
  assumes "challenges C ps spare K known L = Some all" "\<forall>c \<in> set all. defended c"
  shows "answers C (replies C m) Y (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
proof (rule answers_public[OF _ _ sides_supported])
  show "finite (support \<sigma> (set known))" by (simp add: support_def)
  show "support \<sigma> (set known) \<subseteq> public" using known by (intro support_public) blast
  note all = gathered[OF assms(1)[unfolded challenges_def]]
  then have decided: "Undecided \<notin> set (offered C ps K True L)" by fastforce
  fix \<alpha> P' assume step: "step C (whole C ps \<sigma> L) \<alpha> P'" and public: "action_names \<alpha> \<subseteq> public"
    and fresh: "fresh_for (bn \<alpha>) (support \<sigma> (set known))"
  then have "fresh_for (bn \<alpha>) (support \<sigma> (names (Pars L)))" using public_support sides_known(1) bn_names by blast
  with offered_complete[OF decided step _ public] obtain G others n P where G: "offers G others n"
    and P: "performs C (at G) (Pars (map at others)) \<alpha> P" "P' \<sim> P" by blast
  with all obtain cs where cs: "challenges_of C ps spare K known (Ready G others n) = Some cs" by blast
  with all G have "set cs \<subseteq> set all" by force
  with assms(2) show "answered \<alpha> P'" by (intro answered_respects[OF offer_answered[OF G P(1) cs _ fresh] P(2)]) blast
qed

end

theorem (in one_instance) challenges_complete:
  assumes "challenges C ps spare K known L = Some all" and "set known = names (Pars (L @ R)) \<inter> public"
    and "\<forall>c \<in> set all. \<exists>xs K' \<alpha> L'. posed C ps K known c xs = Some (K', \<alpha>, L') \<and> defends C ps Y m K' \<alpha> L' R"
    and "equivariant Y" "\<And>P P' Q. P \<sim> P' \<Longrightarrow> Y P' Q \<Longrightarrow> Y P Q"
  shows "answers C (replies C m) Y (whole C ps \<sigma> L) (whole C ps \<sigma> R)"
proof -
  interpret challenging C ps K \<sigma> m Y R L known using assms(2,4,5) by unfold_locales
  show ?thesis using assms(1,3) by (rule challenges_answered)
qed

end
