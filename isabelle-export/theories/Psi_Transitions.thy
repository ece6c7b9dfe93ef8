(* Entailment, frames and transitions are equivariant in every logic, and invent no names. *)

theory Psi_Transitions
  imports Psi_Steps Psi_Instances
begin

section \<open>Entailment\<close>

abbreviation assertion_rename :: "(name \<Rightarrow> name) \<Rightarrow> assertion \<Rightarrow> assertion" where
  "assertion_rename f \<equiv> map (trm_rename f)"

lemma list_names_append [simp]: "list_names (\<Psi> @ \<Phi>) = list_names \<Psi> \<union> list_names \<Phi>"
  by (simp add: list_names_def)

lemma permutes_assertion: "permutes_outside F p \<Longrightarrow> list_names \<Psi> \<subseteq> F \<Longrightarrow> assertion_rename p \<Psi> = \<Psi>"
  by (induction \<Psi>) (simp_all add: permutes_fixes(2))

lemma permutes_action: "permutes_outside F p \<Longrightarrow> action_names \<alpha> \<subseteq> F \<Longrightarrow> action_rename p \<alpha> = \<alpha>"
  using action_rename_cong[of \<alpha> p "\<lambda>a. a"] by (simp add: permutes_fixes(3) subset_iff)

lemma connected_refl [simp]: "connected C \<Psi> M M"
  by (simp add: connected_def)

lemma connected_trans: "connected C \<Psi> M K \<Longrightarrow> connected C \<Psi> K L \<Longrightarrow> connected C \<Psi> M L"
  by (auto simp: connected_def)

lemma connected_sym: "connected C \<Psi> M K \<Longrightarrow> connected C \<Psi> K M"
proof -
  have "(equated \<Psi>)\<^sup>*\<^sup>* K M" if "(equated \<Psi>)\<^sup>*\<^sup>* M K"
    using that by induction (auto simp: equated_def intro: converse_rtranclp_into_rtranclp)
  then show "connected C \<Psi> M K \<Longrightarrow> connected C \<Psi> K M" by (auto simp: connected_def)
qed

text \<open>An assertion counts as a set, so these lemmas also reorder it.\<close>

lemma connected_image:
  assumes f: "renaming f" and \<Phi>: "set \<Phi> = trm_rename f ` set \<Psi>"
  shows "connected C \<Phi> (trm_rename f M) (trm_rename f K) \<longleftrightarrow> connected C \<Psi> M K"
proof -
  have image: "(equated \<Phi>)\<^sup>*\<^sup>* (trm_rename g M) (trm_rename g K)"
    if "(equated \<Psi>)\<^sup>*\<^sup>* M K" "set \<Phi> = trm_rename g ` set \<Psi>" for g \<Phi> \<Psi> M K
    using that(1)
  proof induction
    case (step K L)
    from step(2) have "equated \<Phi> (trm_rename g K) (trm_rename g L)" unfolding equated_def that(2) by force
    with step(3) show ?case ..
  qed simp
  have "set \<Psi> = trm_rename (inv f) ` set \<Phi>" using renaming_inj[OF f] by (simp add: \<Phi> image_image)
  from image[OF _ this, of "trm_rename f M" "trm_rename f K"] image[OF _ \<Phi>, of M K] renaming_inj[OF f] f
  show ?thesis by (auto simp: connected_def)
qed

lemma entails_image:
  assumes f: "renaming f" and \<Phi>: "set \<Phi> = trm_rename f ` set \<Psi>"
  shows "entails C \<Phi> (trm_rename f \<phi>) \<longleftrightarrow> entails C \<Psi> \<phi>"
proof -
  have "holds C \<Phi> (trm_rename f \<phi>) \<longleftrightarrow> holds C \<Psi> \<phi>" using \<Phi>
  proof (induction C \<Psi> \<phi> rule: holds.induct)
    case (2 C \<Psi> i Ms)
    have "trm_rename f \<phi> \<in> set \<Phi> \<longleftrightarrow> \<phi> \<in> set \<Psi>" for \<phi> using f by (auto simp: 2)
    from this[of "App (Symbol i) Ms"] show ?case by simp
  qed (simp_all add: connected_image[OF f])
  with rename_inject(2)[OF f, of \<phi> "App (Boolean True) []"] show ?thesis by (simp add: entails_def split: data.split)
qed

lemma entails_set: "set \<Phi> = set \<Psi> \<Longrightarrow> entails C \<Phi> \<phi> \<longleftrightarrow> entails C \<Psi> \<phi>"
  using entails_image[OF renaming_id, of \<Phi> \<Psi> C \<phi>] by simp

lemma connected_set: "set \<Phi> = set \<Psi> \<Longrightarrow> connected C \<Phi> M K \<longleftrightarrow> connected C \<Psi> M K"
  using connected_image[OF renaming_id, of \<Phi> \<Psi> C M K] by simp

text \<open>A chain of equations that leaves the private names \<open>B\<close> of an agent does so at a term that the agent
  knows. That term serves as both subjects in Com.\<close>

lemma connected_outside:
  assumes "connected C \<Psi> M K" "trm_names M \<subseteq> F \<union> B" "trm_names K \<inter> B = {}"
    and apart: "\<forall>\<phi> \<in> set \<Psi>. trm_names \<phi> \<subseteq> F \<union> B \<or> trm_names \<phi> \<inter> B = {}"
  obtains L where "connected C \<Psi> M L" "trm_names L \<subseteq> F"
proof (cases "logic C = Equations")
  case True
  with assms(1) have "(equated \<Psi>)\<^sup>*\<^sup>* M K" by (simp add: connected_def)
  then have "\<exists>L. (equated \<Psi>)\<^sup>*\<^sup>* M L \<and> trm_names L \<subseteq> F" using assms(2)
  proof (induction rule: converse_rtranclp_induct)
    case (step M L)
    then obtain \<phi> where "\<phi> \<in> set \<Psi>" "trm_names \<phi> = trm_names M \<union> trm_names L" unfolding equated_def by fastforce
    with apart step.prems have "trm_names M \<subseteq> F \<or> trm_names L \<subseteq> F \<union> B" by blast
    with step(1,3) show ?case by (blast intro: converse_rtranclp_into_rtranclp)
  qed (use assms(3) in blast)
  with True that show ?thesis by (auto simp: connected_def)
qed (use assms(1-3) that[of M] in \<open>auto simp: connected_def\<close>)

section \<open>Frames\<close>

lemma frame_names: "frame C P bs \<Psi> \<Longrightarrow> list_names \<Psi> \<subseteq> names P \<union> set bs"
  by (induction rule: frame.induct) (auto dest!: unfold_call_names)

lemma frame_rename:
  assumes [simp]: "renaming f" shows "frame C P bs \<Psi> \<Longrightarrow> frame C (rename f P) (map f bs) (assertion_rename f \<Psi>)"
proof (induction rule: frame.induct)
  case (Call A Ms P bs \<Psi>)
  then show ?case by (auto intro!: frame.Call simp: unfold_call_rename)
qed (auto intro!: frame.Par frame.Res frame.intros(1,4-8) intro: frame.Res_unit frame.Unit)

lemma Res_swap:
  assumes "name_sort a = name_sort b" "b \<notin> names (Res a P)" shows "Res b (rename (swap a b) P) = Res a P"
proof -
  have p: "permutes_outside (names (Res a P)) (swap a b)" using assms by (intro permutes_swap) auto
  from permutes_fixes(1)[OF p order_refl] permutes_renaming[OF p] show ?thesis by (simp add: swap_def[of a b a])
qed

text \<open>The bound names of a frame may occur free elsewhere in the agent, so \<open>f\<close> renames them apart from it.\<close>

lemma frame_apart:
  assumes [simp]: "renaming f"
  shows "frame C P bs \<Psi> \<Longrightarrow> renaming g \<Longrightarrow> \<forall>a \<in> list_names \<Psi> - set bs. f a = g a \<Longrightarrow> fresh_for (map f bs) (g ` names P)
    \<Longrightarrow> frame C (rename g P) (map f bs) (assertion_rename f \<Psi>)"
proof (induction arbitrary: g rule: frame.induct)
  case (Assertion \<Psi>)
  then have "assertion_rename f \<Psi> = assertion_rename g \<Psi>" by (auto simp: list_names_def intro!: trm_rename_cong)
  then show ?case by (simp add: frame.Assertion del: map_eq_conv)
next
  case (Par P as \<Psi>\<^sub>P Q bs \<Psi>\<^sub>Q)
  have "frame C (rename g P) (map f as) (assertion_rename f \<Psi>\<^sub>P)"
    "frame C (rename g Q) (map f bs) (assertion_rename f \<Psi>\<^sub>Q)"
    by (rule Par.IH; use Par.hyps(3,4) Par.prems in auto)+
  with Par.hyps(3,4) show ?case by (auto intro!: frame.Par)
next
  case (Res P bs \<Psi> b)
  note [simp] = Res.prems(1)
  let ?g = "\<lambda>a. swap (g b) (f b) (g a)"
  have g: "renaming ?g" by (rule renaming_comp[OF permutes_renaming[OF permutes_swap[of _ _ "{}"]]]) simp_all
  have same: "?g a = (if a = b then f b else g a)" if "a \<in> names P" for a
  proof -
    have "f b \<notin> g ` (names P - {b})" using Res.prems(3) by simp
    with that have "a \<noteq> b \<Longrightarrow> g a \<noteq> f b" by (metis DiffI imageI singletonD)
    then show ?thesis by (auto simp: swap_def)
  qed
  have "frame C (rename ?g P) (map f bs) (assertion_rename f \<Psi>)"
    by (rule Res.IH[OF g]) (use same frame_names[OF Res(1)] Res(2) Res.prems(2,3) in \<open>auto split: if_splits\<close>)
  then have "frame C (Res (f b) (rename ?g P)) (f b # map f bs) (assertion_rename f \<Psi>)"
    by (rule frame.Res) (simp add: Res(2))
  moreover have "Res (f b) (rename (swap (g b) (f b)) (rename g P)) = Res (g b) (rename g P)"
    by (rule Res_swap) (use Res.prems(3) in auto)
  ultimately show ?case by simp
next
  case (Call A Ms P bs \<Psi>)
  have "frame C (rename g P) (map f bs) (assertion_rename f \<Psi>)"
    by (rule Call.IH) (use Call.prems unfold_call_names[OF Call(1)] in auto)
  with Call(1,4) show ?case by (auto intro!: frame.Call simp: unfold_call_rename)
qed (auto intro: frame.intros(4-8) frame.Res_unit frame.Unit)

lemma frame_away:
  assumes "frame C P bs \<Psi>" "finite F" "fresh_for bs F" "finite G"
  obtains p where "permutes_outside F p" "frame C P (map p bs) (assertion_rename p \<Psi>)" "fresh_for (map p bs) G"
proof -
  obtain p where p: "permutes_outside (F \<union> (list_names \<Psi> - set bs)) p" "\<forall>a \<in> set bs. p a \<notin> G \<union> names P"
    by (rule permute_away[of "F \<union> (list_names \<Psi> - set bs)" "G \<union> names P" bs]) (use assms in auto)
  with frame_apart[OF permutes_renaming[OF p(1)] assms(1) renaming_id] show ?thesis
    by (intro that[of p]) (auto simp: permutes_outside_def)
qed

section \<open>Transitions\<close>

lemma MATCH_rename:
  assumes [simp]: "renaming f" and "Ls \<in> MATCH C N xs X"
  shows "map (trm_rename f) Ls \<in> MATCH C (trm_rename f N) (map (apfst f) xs) (trm_rename f X)"
  using assms(2) evaluates_rename[of N "trm_subst C (assign (zip (map fst xs) Ls)) X" f]
    assign_renamed[OF assms(1), of "map fst xs" Ls]
  by (auto simp: MATCH_def list_all2_map1 list_all2_map2 split_def rename_trm_subst comp_def)

theorem transition_rename:
  assumes f [simp]: "renaming f"
  shows "transition C \<Psi> P \<alpha> P' \<Longrightarrow> transition C (assertion_rename f \<Psi>) (rename f P) (action_rename f \<alpha>) (rename f P')"
proof (induction rule: transition.induct)
  case (In \<Psi> M K Ls N ys X P)
  have "distinct (map f (map fst ys))" using In(3) by (simp add: distinct_map[of f] renaming_inj del: map_map)
  with transition.In[OF _ MATCH_rename[OF f In(2)], of "assertion_rename f \<Psi>" "trm_rename f M" "trm_rename f K"
    "rename f P"]
    In(1) assign_renamed[OF f, of "map fst ys" Ls]
  show ?case by (simp add: connected_image rename_subst comp_def)
next
  case (Com \<Psi>\<^sub>Q \<Psi> P M as N P' \<Psi>\<^sub>P Q K Q' b\<^sub>P b\<^sub>Q)
  from Com.hyps(3,4,6,8) connected_image[OF f set_map, of C "\<Psi> @ \<Psi>\<^sub>P @ \<Psi>\<^sub>Q" M K] show ?case
    using transition.Com[OF Com.IH[simplified] _ _ frame_rename[OF f Com(5)] _ frame_rename[OF f Com(7)]] by simp
next
  case (Com_mirrored \<Psi>\<^sub>Q \<Psi> P M as N P' \<Psi>\<^sub>P Q K Q' b\<^sub>P b\<^sub>Q)
  note Com = this
  from Com(3,4,6,8) connected_image[OF f set_map, of C "\<Psi> @ \<Psi>\<^sub>P @ \<Psi>\<^sub>Q" M K] show ?case
    using transition.Com_mirrored[OF Com(9,10)[simplified] _ _ frame_rename[OF f Com(5)] _ frame_rename[OF f Com(7)]]
      by simp
next
  case (Par \<Psi>\<^sub>Q \<Psi> P \<alpha> P' Q b\<^sub>Q)
  then show ?case using transition.Par[OF Par.IH[simplified] _ frame_rename[OF f Par(3)]] by simp
next
  case (Par_mirrored \<Psi>\<^sub>Q \<Psi> P \<alpha> P' Q b\<^sub>Q)
  then show ?case using transition.Par_mirrored[OF Par_mirrored.IH[simplified] _ frame_rename[OF f Par_mirrored(3)]]
    by simp
next
  case (Case \<Psi> P \<alpha> P' \<phi> cs)
  then show ?case unfolding rename.simps
    by (intro transition.Case[OF Case.IH, of "trm_rename f \<phi>"]) (force, simp add: entails_image)
next
  case (Call \<Psi> P \<alpha> P' A Ms)
  then show ?case by (auto intro!: transition.Call simp: unfold_call_rename)
next
  case (Open \<Psi> P M as as' N P' b)
  then show ?case by (simp add: transition.Open)
qed (simp_all add: connected_image transition.Out transition.Rep transition.Scope transition.Tau)

lemma transition_sends: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> \<alpha> = Send M as N \<Longrightarrow> trm_names N \<subseteq> names P \<union> set as"
proof (induction arbitrary: as rule: transition.induct)
  case (Case \<Psi> P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by blast
qed (auto dest!: unfold_call_names)

lemma received_names:
  assumes "Ls \<in> MATCH C N xs X"
  shows "names (subst C (assign (zip (map fst xs) Ls)) P) \<subseteq> (names P - set (map fst xs)) \<union> trm_names N"
proof -
  have "trm_names (assign (zip (map fst xs) Ls) a) \<subseteq> ({a} - set (map fst xs)) \<union> list_names Ls" for a
    using MATCH_length[OF assms] by (induction xs Ls rule: list_induct2) auto
  moreover have "list_names Ls \<subseteq> trm_names N" using assms by (simp add: MATCH_def)
  ultimately show ?thesis using subst_names[of C "assign (zip (map fst xs) Ls)" P] by blast
qed

primrec object_names :: "action \<Rightarrow> name set" where
  "object_names Silent = {}"
| "object_names (Receive M N) = trm_names N"
| "object_names (Send M as N) = set as"

lemma derivative_names: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> names P' \<subseteq> names P \<union> object_names \<alpha>"
proof (induction rule: transition.induct)
  case (In \<Psi> M K Ls N ys X P)
  show ?case using received_names[OF In(2), of P] by auto
next
  case (Case \<Psi> P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by blast
qed (auto dest!: unfold_call_names transition_sends[OF _ refl])

lemma transition_names: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> names P' \<subseteq> names P \<union> action_names \<alpha>"
  by (drule derivative_names, cases \<alpha>) auto

end
