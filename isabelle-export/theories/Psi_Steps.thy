(* Transitions where the unit is the only assertion, in a form that is easy to invert. *)

theory Psi_Steps
  imports Psi_Equivariance
begin

section \<open>Actions\<close>

primrec action_rename :: "(name \<Rightarrow> name) \<Rightarrow> action \<Rightarrow> action" where
  "action_rename f Silent = Silent"
| "action_rename f (Receive M N) = Receive (trm_rename f M) (trm_rename f N)"
| "action_rename f (Send M as N) = Send (trm_rename f M) (map f as) (trm_rename f N)"

text \<open>Scope and Open as one rule: the action \<open>passes\<close> a restriction of \<open>b\<close>, beneath which it was
  \<open>unbind b \<alpha>\<close>, and the restriction stays unless it was opened.\<close>

fun unbind :: "name \<Rightarrow> action \<Rightarrow> action" where
  "unbind b (Send M as N) = Send M (removeAll b as) N"
| "unbind b \<alpha> = \<alpha>"

fun passes :: "name \<Rightarrow> action \<Rightarrow> bool" where
  "passes b (Send M as N) \<longleftrightarrow> b \<notin> trm_names M \<and> (b \<in> trm_names N \<longleftrightarrow> b \<in> set as) \<and> distinct as"
| "passes b \<alpha> \<longleftrightarrow> b \<notin> action_names \<alpha>"

definition close :: "name \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> agent" where
  "close b \<alpha> P = (if b \<in> set (bn \<alpha>) then P else Res b P)"

lemma action_rename_simps [simp]:
  "bn (action_rename f \<alpha>) = map f (bn \<alpha>)" "action_names (action_rename f \<alpha>) = f ` action_names \<alpha>"
  "action_rename f (action_rename g \<alpha>) = action_rename (\<lambda>a. f (g a)) \<alpha>" "action_rename (\<lambda>a. a) \<alpha> = \<alpha>"
  "finite (action_names \<alpha>)" "action_rename f \<alpha> = Silent \<longleftrightarrow> \<alpha> = Silent"
  by (cases \<alpha>; auto)+

lemma action_rename_cong: "(\<And>a. a \<in> action_names \<alpha> \<Longrightarrow> f a = g a) \<Longrightarrow> action_rename f \<alpha> = action_rename g \<alpha>"
  by (cases \<alpha>) (auto intro!: trm_rename_cong)

lemma bn_names: "a \<in> set (bn \<alpha>) \<Longrightarrow> a \<in> action_names \<alpha>"
  by (cases \<alpha>) auto

lemma bn_unbind [simp]: "set (bn (unbind b \<alpha>)) = set (bn \<alpha>) - {b}"
  by (cases \<alpha>) auto

lemma unbind_free [simp]: "b \<notin> set (bn \<alpha>) \<Longrightarrow> unbind b \<alpha> = \<alpha>"
  by (cases \<alpha>) auto

lemma passes_free: "b \<notin> set (bn \<alpha>) \<Longrightarrow> passes b \<alpha> \<longleftrightarrow> b \<notin> action_names \<alpha> \<and> distinct (bn \<alpha>)"
  by (cases \<alpha>) auto

lemma names_unbind: "passes b \<alpha> \<Longrightarrow> action_names (unbind b \<alpha>) = action_names \<alpha>"
  by (cases \<alpha>) auto

lemma restriction_rename [simp]:
  assumes "renaming f"
  shows "action_rename f (unbind b \<alpha>) = unbind (f b) (action_rename f \<alpha>)"
    "passes (f b) (action_rename f \<alpha>) = passes b \<alpha>"
    "rename f (close b \<alpha> P) = close (f b) (action_rename f \<alpha>) (rename f P)"
  using assms by (cases \<alpha>; simp add: close_def map_removeAll_inj_on renaming_inj distinct_map)+

section \<open>Steps\<close>

inductive step :: "calculus \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" for C where
  In: "Ls \<in> matches C N bs X \<Longrightarrow> step C (Inp M bs X P) (Receive M N) (subst C (instantiate bs Ls) P)"
| Out: "step C (Output M N P) (Send M [] N) P"
| Com: "step C P (Send M as N) P' \<Longrightarrow> step C Q (Receive M N) Q' \<Longrightarrow> fresh_for as (names Q)
    \<Longrightarrow> step C (Par P Q) Silent (Ress as (Par P' Q'))"
| Com': "step C P (Send M as N) P' \<Longrightarrow> step C Q (Receive M N) Q' \<Longrightarrow> fresh_for as (names Q)
    \<Longrightarrow> step C (Par Q P) Silent (Ress as (Par Q' P'))"
| Par: "step C P \<alpha> P' \<Longrightarrow> fresh_for (bn \<alpha>) (names Q) \<Longrightarrow> step C (Par P Q) \<alpha> (Par P' Q)"
| Par': "step C P \<alpha> P' \<Longrightarrow> fresh_for (bn \<alpha>) (names Q) \<Longrightarrow> step C (Par Q P) \<alpha> (Par Q P')"
| Case: "step C P \<alpha> P' \<Longrightarrow> (\<phi>, P) \<in> set cs \<Longrightarrow> entails C [] \<phi> \<Longrightarrow> fresh_for (bn \<alpha>) (names (Case cs))
    \<Longrightarrow> step C (Case cs) \<alpha> P'"
| Rep: "step C (Par P (Bang P)) \<alpha> P' \<Longrightarrow> step C (Bang P) \<alpha> P'"
| Res: "step C P (unbind b \<alpha>) P' \<Longrightarrow> passes b \<alpha> \<Longrightarrow> step C (Res b P) \<alpha> (close b \<alpha> P')"
| Tau: "step C (Tau P) Silent P"
| Call: "step C P \<alpha> P' \<Longrightarrow> unfold_call C A Ms = Some P \<Longrightarrow> fresh_for (bn \<alpha>) (list_names Ms)
    \<Longrightarrow> step C (Call A Ms) \<alpha> P'"

lemma step_inversions:
  "step C (Inp M bs X P) \<alpha> R \<longleftrightarrow>
    (\<exists>N Ls. \<alpha> = Receive M N \<and> Ls \<in> matches C N bs X \<and> R = subst C (instantiate bs Ls) P)"
  "step C (Output M N P) \<alpha> R \<longleftrightarrow> \<alpha> = Send M [] N \<and> R = P"
  "step C (Tau P) \<alpha> R \<longleftrightarrow> \<alpha> = Silent \<and> R = P"
  "step C (Case cs) \<alpha> R \<longleftrightarrow>
    (\<exists>\<phi> P. (\<phi>, P) \<in> set cs \<and> entails C [] \<phi> \<and> step C P \<alpha> R) \<and> fresh_for (bn \<alpha>) (names (Case cs))"
  "step C (Bang P) \<alpha> R \<longleftrightarrow> step C (Par P (Bang P)) \<alpha> R"
  "step C (Call A Ms) \<alpha> R \<longleftrightarrow>
    (\<exists>P. unfold_call C A Ms = Some P \<and> step C P \<alpha> R) \<and> fresh_for (bn \<alpha>) (list_names Ms)"
  "\<not> step C (Assertion \<Psi>) \<alpha> R"
  by (rule iffI notI; (erule step.cases)?; auto intro: step.intros simp del: names.simps)+

lemma step_Input: "step C (Input M xs X P) \<alpha> R \<longleftrightarrow>
  (\<exists>N Ls. \<alpha> = Receive M N \<and> Ls \<in> MATCH C N xs X \<and> R = subst C (assign (zip (map fst xs) Ls)) P)"
  by (simp add: Input_def step_inversions matches_MATCH instantiate_binds MATCH_length cong: conj_cong)

lemma step_fresh: "step C P \<alpha> P' \<Longrightarrow> fresh_for (bn \<alpha>) (names P)"
  by (induction rule: step.induct) auto

lemma step_distinct: "step C P \<alpha> P' \<Longrightarrow> distinct (bn \<alpha>)"
proof (induction rule: step.induct)
  case (Res P b \<alpha> P')
  then show ?case by (cases \<alpha>) auto
qed auto

lemma step_sends: "step C P \<alpha> P' \<Longrightarrow> \<alpha> = Send M as N \<Longrightarrow> trm_names M \<union> trm_names N \<subseteq> names P \<union> set as"
proof (induction arbitrary: as rule: step.induct)
  case (Case P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by blast
qed (auto dest!: unfold_call_names)

lemma step_receives: "step C P \<alpha> P' \<Longrightarrow> \<alpha> = Receive M N \<Longrightarrow> trm_names M \<subseteq> names P"
proof (induction rule: step.induct)
  case (Case P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by blast
qed (auto dest!: unfold_call_names)

lemma step_names: "step C P \<alpha> P' \<Longrightarrow> names P' \<subseteq> names P \<union> action_names \<alpha>"
proof (induction rule: step.induct)
  case (In Ls N bs X M P)
  then show ?case
    using subst_names[of C "instantiate bs Ls" P] instantiate_names[OF matches_length[OF In]]
    by (fastforce simp: matches_def)
next
  case (Case P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] by blast
next
  case (Res P b \<alpha> P')
  then show ?case by (auto simp: close_def names_unbind bn_names)
qed (auto dest!: unfold_call_names step_sends[OF _ refl])

text \<open>The order of the bound names of an output is immaterial.\<close>

lemma step_reorder:
  "step C P \<alpha> P' \<Longrightarrow> \<alpha> = Send M as N \<Longrightarrow> set bs = set as \<Longrightarrow> distinct bs \<Longrightarrow> step C P (Send M bs N) P'"
proof (induction arbitrary: as bs rule: step.induct)
  case (Res P b \<alpha> P')
  then have "step C (Res b P) (Send M bs N) (close b (Send M bs N) P')"
    by (intro step.Res) (auto simp: distinct_removeAll)
  with Res.prems show ?case by (simp add: close_def)
next
  case (Case P \<alpha> P' \<phi> cs)
  then show ?case by (intro step.Case[of C P _ _ \<phi>]) auto
next
  case (Call P \<alpha> P' A Ms)
  then show ?case by (simp add: step_inversions)
qed (auto intro: step.intros)

locale unit_calculus =
  fixes C :: calculus
  assumes unit: "logic C = Unit_Logic"
begin

lemma entails_unit: "entails C \<Psi> \<phi> = entails C [] \<phi>"
  using entails_rename[OF unit renaming_id] by simp

lemma entails_renamed [simp]: "renaming f \<Longrightarrow> entails C [] (trm_rename f \<phi>) = entails C [] \<phi>"
  using entails_rename[OF unit] by blast

lemma step_rename:
  assumes [simp]: "renaming f"
  shows "step C P \<alpha> P' \<Longrightarrow> step C (rename f P) (action_rename f \<alpha>) (rename f P')"
proof (induction rule: step.induct)
  case (In Ls N bs X M P)
  with matches_rename[OF assms In] show ?case
    by (auto simp: step_inversions rename_subst instantiate_rename matches_length intro!: bexI exI)
next
  case (Case P \<alpha> P' \<phi> cs)
  then have "fresh_for (bn (action_rename f \<alpha>)) (names (rename f (Case cs)))"
    by (simp del: rename.simps names.simps)
  with Case(2,3,5) show ?case
    unfolding rename.simps by (intro step.Case[of C "rename f P" _ _ "trm_rename f \<phi>"]) force+
next
  case (Call P \<alpha> P' A Ms)
  then show ?case by (simp add: step_inversions unfold_call_rename)
next
  case (Com P M as N P' Q Q')
  then show ?case by (auto intro!: step.Com)
next
  case (Com' P M as N P' Q Q')
  then show ?case by (auto intro!: step.Com')
qed (auto intro!: step.Par step.Par' intro: step.intros)

lemma step_permute:
  assumes "step C P \<alpha> P'" "permutes_outside F p" "names P \<subseteq> F"
  shows "step C P (action_rename p \<alpha>) (rename p P')"
  using step_rename[OF permutes_renaming[OF assms(2)] assms(1)] permutes_fixes(1)[OF assms(2,3)] by simp

section \<open>Steps are the transitions\<close>

lemma transition_step: "transition C \<Psi> P \<alpha> P' \<Longrightarrow> fresh_for (bn \<alpha>) (names P) \<Longrightarrow> step C P \<alpha> P'"
proof (induction rule: transition.induct)
  case (Case \<Psi> P \<alpha> P' \<phi> cs)
  then show ?case using branch_names[of \<phi> P cs] entails_unit[of \<Psi>] by (blast intro: step.Case)
next
  case (Scope \<Psi> P \<alpha> P' b)
  then have "b \<notin> set (bn \<alpha>)" "step C P \<alpha> P'" by (auto dest: bn_names)
  with Scope show ?case using step.Res[of C P b \<alpha> P'] by (simp add: passes_free close_def step_distinct)
next
  case (Open \<Psi> P M as as' N P' b)
  then have "step C P (Send M (as @ as') N) P'" by auto
  with Open(2,3) step_distinct[OF this] show ?case
    using step.Res[of C P b "Send M (as @ b # as') N" P'] by (simp add: close_def)
next
  case (Call \<Psi> P \<alpha> P' A Ms)
  then show ?case using unfold_call_names[OF Call(2)] by (auto simp: step_inversions)
qed (auto simp: connected_def unit step_Input intro: step.intros)

lemma step_transition: "step C P \<alpha> P' \<Longrightarrow> transition C [] P \<alpha> P'"
proof (induction rule: step.induct)
  case (In Ls N bs X M P)
  obtain ys Y Q where *: "Inp M bs X P = Input M ys Y Q" "distinct (map fst ys)" by (rule Inp_as_Input)
  from step.In[OF In, of M P] show ?case
    unfolding *(1) step_Input using *(2) by (auto intro!: transition.In simp: connected_def)
next
  case (Com P M as N P' Q Q')
  then show ?case using step_fresh[OF Com(1)]
    by (intro transition.Com[of C "[]" _ _ M _ N _ "[]" _ M _ "[]" "[]"])
      (auto simp: connected_def unit frame.Unit)
next
  case (Com' P M as N P' Q Q')
  then show ?case using step_fresh[OF Com'(1)]
    by (intro transition.Com_mirrored[of C "[]" _ _ M _ N _ "[]" _ M _ "[]" "[]"])
      (auto simp: connected_def unit frame.Unit)
next
  case (Par P \<alpha> P' Q)
  then show ?case using transition.Par[of C "[]" "[]" P \<alpha> P' Q "[]"] by (simp add: unit frame.Unit)
next
  case (Par' P \<alpha> P' Q)
  then show ?case using transition.Par_mirrored[of C "[]" "[]" P \<alpha> P' Q "[]"] by (simp add: unit frame.Unit)
next
  case (Res P b \<alpha> P')
  show ?case
  proof (cases "b \<in> set (bn \<alpha>)")
    case True
    then obtain M as as' N where "\<alpha> = Send M (as @ b # as') N" by (cases \<alpha>) (auto dest: split_list)
    with Res show ?thesis by (auto simp: close_def intro!: transition.Open)
  qed (use Res in \<open>auto simp: close_def passes_free intro!: transition.Scope\<close>)
qed (auto simp: connected_def intro: transition.intros)

section \<open>Inversion, with bound names chosen fresh\<close>

lemma step_Res_cases:
  assumes "step C (Res a P) \<alpha> R" "finite F" "a \<notin> F" "fresh_for (bn \<alpha>) F"
  obtains p P' where "permutes_outside (F \<union> names (Res a P)) p" "passes (p a) \<alpha>"
    "step C (rename p P) (unbind (p a) \<alpha>) P'" "R = close (p a) \<alpha> P'"
proof -
  let ?F = "F \<union> names (Res a P)"
  from assms(1) obtain b Q Q' where b: "Res a P = Res b Q" "step C Q (unbind b \<alpha>) Q'" "passes b \<alpha>"
    "R = close b \<alpha> Q'" by (cases rule: step.cases) auto
  have b_fresh: "b \<notin> names (Res a P)" by (simp only: b(1)) simp
  \<comment> \<open>Unless \<open>b\<close> is opened, it can be exchanged for a name outside \<open>F\<close>.\<close>
  obtain c Q\<^sub>0 Q\<^sub>1 where c: "c \<notin> ?F" "Res a P = Res c Q\<^sub>0" "step C Q\<^sub>0 (unbind c \<alpha>) Q\<^sub>1" "passes c \<alpha>"
    "R = close c \<alpha> Q\<^sub>1"
  proof (cases "b \<in> set (bn \<alpha>)")
    case True
    with b b_fresh assms(4) that[of b Q Q'] show ?thesis by blast
  next
    case False
    let ?G = "names (Res a P) \<union> action_names \<alpha> \<union> names R"
    have "b \<notin> ?G" using False b(3,4) b_fresh by (simp add: passes_free close_def)
    then obtain q where q: "permutes_outside ?G q" "q b \<notin> ?F"
      using permute_away[of ?G ?F "[b]"] assms(2) by auto
    note r [simp] = permutes_renaming[OF q(1)]
    have "action_rename q \<alpha> = \<alpha>"
      using action_rename_cong[of \<alpha> q "\<lambda>a. a"] permutes_fixes(3)[OF q(1)] by simp
    moreover have "rename q (Res a P) = Res a P" "rename q R = R" by (intro permutes_fixes[OF q(1)]; blast)+
    ultimately show ?thesis
      using that[of "q b" "rename q Q" "rename q Q'"] q(2) step_rename[OF r b(2)] b(1,3,4)
      by (metis r rename_Res restriction_rename)
  qed
  have sort: "name_sort a = name_sort c" using c(2) by (simp add: Res_def)
  then have p: "permutes_outside ?F (swap a c)" using c(1) assms(3) by (intro permutes_swap) auto
  have "Res c (rename (swap a c) P) = Res a P"
    using permutes_fixes(1)[OF p, of "Res a P"] permutes_renaming[OF p] by (simp add: swap_def[of a c a])
  with c p that[of "swap a c" Q\<^sub>1] show ?thesis by (simp add: swap_def[of a c a])
qed

lemma step_Par_cases [consumes 2, case_names Left Right Com Com']:
  assumes "step C (Par P Q) \<alpha> R" "finite F"
  obtains P' where "step C P \<alpha> P'" "fresh_for (bn \<alpha>) (names Q)" "R = Par P' Q"
  | Q' where "step C Q \<alpha> Q'" "fresh_for (bn \<alpha>) (names P)" "R = Par P Q'"
  | M as N P' Q' where "\<alpha> = Silent" "step C P (Send M as N) P'" "step C Q (Receive M N) Q'"
      "fresh_for as (F \<union> names P \<union> names Q)" "R = Ress as (Par P' Q')"
  | M as N P' Q' where "\<alpha> = Silent" "step C Q (Send M as N) Q'" "step C P (Receive M N) P'"
      "fresh_for as (F \<union> names P \<union> names Q)" "R = Ress as (Par P' Q')"
proof -
  have freshen: "\<exists>p. permutes_outside (names P \<union> names Q) p \<and> fresh_for (map p as) (F \<union> names P \<union> names Q)
      \<and> rename p R = R" if "\<alpha> = Silent" "fresh_for as (names P \<union> names Q)" for as
  proof -
    obtain p where p: "permutes_outside (names P \<union> names Q) p" "\<forall>a \<in> set as. p a \<notin> F \<union> names P \<union> names Q"
      by (rule permute_away[OF _ _ \<open>fresh_for as _\<close>, of "F \<union> names P \<union> names Q"]) (use assms(2) in auto)
    with step_names[OF assms(1)] permutes_fixes(1)[OF p(1), of R] that(1) show ?thesis by auto
  qed
  from assms(1) show ?thesis
  proof cases
    case (Com M as N P' Q')
    then obtain p where p: "permutes_outside (names P \<union> names Q) p"
      "fresh_for (map p as) (F \<union> names P \<union> names Q)" "rename p R = R"
      using freshen[of as] step_fresh[of C P "Send M as N"] by fastforce
    show ?thesis using step_permute[OF Com(3) p(1)] step_permute[OF Com(4) p(1)] p(3) permutes_renaming[OF p(1)]
      by (intro that(3)[OF Com(1) _ _ p(2)]) (auto simp: Com(2))
  next
    case (Com' M as N Q' P')
    then obtain p where p: "permutes_outside (names P \<union> names Q) p"
      "fresh_for (map p as) (F \<union> names P \<union> names Q)" "rename p R = R"
      using freshen[of as] step_fresh[of C Q "Send M as N"] by fastforce
    show ?thesis using step_permute[OF Com'(3) p(1)] step_permute[OF Com'(4) p(1)] p(3) permutes_renaming[OF p(1)]
      by (intro that(4)[OF Com'(1) _ _ p(2)]) (auto simp: Com'(2))
  qed (use that in auto)
qed

end

end
