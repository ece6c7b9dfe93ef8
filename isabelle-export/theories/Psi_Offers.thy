(* Each step of a state is that of one of its commitments, and conversely. *)

theory Psi_Offers
  imports Psi_Components
begin

text \<open>The steps of a prefix beside \<open>R\<close>, where the local names of both are restricted.\<close>

inductive performs :: "calculus \<Rightarrow> agent \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" for C where
  Tau: "performs C (Tau P) R Silent (hidden (Par P R))"
| In: "trm_names M \<union> trm_names N \<subseteq> public \<Longrightarrow> Ls \<in> matches C N bs X
    \<Longrightarrow> performs C (Inp M bs X P) R (Receive M N) (hidden (Par (subst C (instantiate bs Ls) P) R))"
| Out: "trm_names M \<union> set as \<subseteq> public \<Longrightarrow> distinct ls \<Longrightarrow> distinct as \<Longrightarrow> set ls = trm_names N - public
    \<Longrightarrow> map name_sort ls = map name_sort as \<Longrightarrow> fresh_for as (names (Output M N P) \<union> names R) \<Longrightarrow> p = swapping (zip ls as)
    \<Longrightarrow> performs C (Output M N P) R (Send M as (trm_rename p N)) (hidden (rename p (Par P R)))"

context one_instance
begin

lemma flatten_names:
  assumes "flatten C n P = (S, k)" "\<forall>a \<in> names P. taken n a"
  shows "n \<le> k" "\<forall>a \<in> names (Pars S). a \<in> names P \<or> \<not> taken n a \<and> taken k a"
  using flatten_grows[OF assms(1)] unfolding grows_def by blast+

theorem whole_continued:
  assumes "\<forall>a \<in> names (Pars (P # others)). taken n a"
  shows "whole C ps \<sigma> (continued C n P others) \<sim> whole C ps \<sigma> (P # others)"
proof -
  have "keeping public (Par (at P) (all_at others)) \<sim> keeping public (all_at (continued C n P others))"
    unfolding continued_def using assms public_taken by (intro flatten_beside[OF prod.collapse[symmetric]]) blast+
  from matched_trans[OF hidden_keeping[OF refl] matched_sym[OF matched_trans[OF hidden_keeping[OF refl] this]]]
  show ?thesis by (simp add: whole_def)
qed

theorem offered_names:
  "Ready G others n \<in> set (offered C ps K silent S) \<Longrightarrow> a \<in> names (Pars (G # others))
    \<Longrightarrow> taken n a \<and> (is_free a \<longrightarrow> a \<in> names (Pars S))"
  using numbered_offered[of "Ready G others n" silent S] next_local[of a S] public_taken[of a] taken_mono
  unfolding numbered.simps grows_def by blast

lemma offered_support:
  assumes "Ready G others n \<in> set (offered C ps K silent S)"
  shows "names (all_at (G # others)) \<inter> public \<subseteq> support \<sigma> (names (Pars S))"
proof
  fix a assume a: "a \<in> names (all_at (G # others)) \<inter> public"
  then obtain b where b: "b \<in> names (Pars (G # others))" "a \<in> trm_names (\<sigma> b)"
    using names_all_at[of "G # others"] unfolding support_def by blast
  with a local_stays[of b] have "is_free b" by (cases "is_free b") simp_all
  with b offered_names[OF assms b(1)] show "a \<in> support \<sigma> (names (Pars S))" unfolding support_def by blast
qed

lemma leads_to_names:
  assumes "leads_to (Ready G R n) \<alpha> X"
  shows "names X \<subseteq> names (all_at (G # R)) \<union> (case \<alpha> of Receive M N \<Rightarrow> trm_names N | _ \<Rightarrow> {})"
  using assms
proof cases
  case (2 Ls N bs Y M P)
  with step_names[OF step.In[OF 2(4), of "value_of M" "at P"]] show ?thesis by auto
qed auto

text \<open>The opened local names \<open>ls\<close> take the public names \<open>as\<close>.\<close>

lemma opened_as:
  assumes "distinct ls" "distinct as" "map name_sort ls = map name_sort as" "fresh_for ls public" "set as \<subseteq> public"
    and F: "F \<subseteq> public" "fresh_for as F"
  defines "p \<equiv> swapping (zip ls as)"
  shows "permutes_outside F p" "map p ls = as"
    "names X \<inter> public \<subseteq> F \<Longrightarrow> rename p (keeping (F \<union> set ls) X) \<sim> hidden (rename p X)"
proof -
  have length: "length ls = length as" using assms(3) by (rule map_eq_imp_length_eq)
  have "keeps_sorts (zip ls as)"
    using length assms(3) by (induction rule: list_induct2) (simp_all add: keeps_sorts_def)
  then show p: "permutes_outside F p" unfolding p_def using length assms(4) F by (intro swapping_permutes) auto
  show opened: "map p ls = as" unfolding p_def using assms(1,2,4,5) by (intro swapping_zip length) auto
  assume X: "names X \<inter> public \<subseteq> F"
  have "p a \<in> public \<longleftrightarrow> a \<in> F \<union> set ls" if "a \<in> names X" for a
  proof (cases "a \<in> set ls")
    case False
    moreover have "a \<notin> set as" using that X assms(5) F(2) by blast
    ultimately show ?thesis using that X F(1) by (auto simp: p_def swapping_other)
  qed (use assms(5)[folded opened] in \<open>simp add: image_subset_iff\<close>)
  then have "rename p (keeping (F \<union> set ls) X) = keeping public (rename p X)"
    by (intro rename_keeping permutes_renaming[OF p] ballI)
  then show "rename p (keeping (F \<union> set ls) X) \<sim> hidden (rename p X)" by (simp add: matched_sym[OF hidden_keeping])
qed

text \<open>A finite scope that has the public names of a state, and the free ones of an action.\<close>

definition scope_of :: "state \<Rightarrow> action \<Rightarrow> name set" where
  "scope_of S \<alpha> = (support \<sigma> (names (Pars S)) \<union> (action_names \<alpha> - set (bn \<alpha>))) \<inter> public"

lemma scope_of:
  "scope_of S \<alpha> \<subseteq> public" "support \<sigma> (names (Pars S)) \<inter> public \<subseteq> scope_of S \<alpha>"
  "expands silent (scope_of S \<alpha>) (whole C ps \<sigma> S) (offered C ps K silent S)"
proof -
  show *: "scope_of S \<alpha> \<subseteq> public" "support \<sigma> (names (Pars S)) \<inter> public \<subseteq> scope_of S \<alpha>"
    unfolding scope_of_def by blast+
  show "expands silent (scope_of S \<alpha>) (whole C ps \<sigma> S) (offered C ps K silent S)"
    by (rule expands_offered[OF _ *]) (simp add: scope_of_def support_def del: names_Pars)
qed

lemma leads_to_scope:
  assumes "Ready G R n \<in> set (offered C ps K silent S)" "leads_to (Ready G R n) \<beta> X" "exposed (scope_of S \<alpha>) \<beta>"
  shows "names X \<inter> public \<subseteq> scope_of S \<alpha>"
proof -
  have "(case \<beta> of Receive M N \<Rightarrow> trm_names N | _ \<Rightarrow> {}) \<subseteq> scope_of S \<alpha>" using assms(3) by (cases \<beta>) auto
  with leads_to_names[OF assms(2)] offered_support[OF assms(1)] scope_of(2)[of S \<alpha>] show ?thesis by blast
qed

lemma at_prefix:
  "at G = Tau P \<Longrightarrow> \<exists>Q. G = Tau Q" "at G = Inp M bs X P \<Longrightarrow> \<exists>M X Q. G = Inp M bs X Q"
  "at G = Output M N P \<Longrightarrow> \<exists>M N Q. G = Output M N Q"
  by (cases G; simp)+

theorem offered_sound:
  assumes "Ready G others n \<in> set (offered C ps K silent S)" "performs C (at G) (Pars (map at others)) \<alpha> P'"
    "fresh_for (bn \<alpha>) (support \<sigma> (names (Pars S)))"
  shows "\<exists>Q'. step C (whole C ps \<sigma> S) \<alpha> Q' \<and> Q' \<sim> P'"
proof -
  let ?F = "scope_of S \<alpha>" and ?c = "Ready G others n"
  have steps: "\<exists>Q'. step C (whole C ps \<sigma> S) \<beta> Q' \<and> Q' \<sim> keeping (?F \<union> set (bn \<beta>)) X"
    if "leads_to ?c \<beta> X" "exposed ?F \<beta>" for \<beta> X
    by (rule expands_sound[OF scope_of(3) that(2) yieldsI[OF assms(1) that(1) matched_refl]])
  have plain: ?thesis if *: "leads_to ?c \<alpha> X" "exposed ?F \<alpha>" "bn \<alpha> = []" "P' = hidden X" for X
  proof -
    have "keeping ?F X \<sim> P'" unfolding *(4)
      using leads_to_scope[OF assms(1) *(1,2)] scope_of(1)[of S \<alpha>] by (intro matched_sym[OF hidden_keeping]) blast
    with steps[OF *(1,2)] *(3) show ?thesis by (auto intro: matched_trans)
  qed
  from assms(2) show ?thesis
  proof cases
    case Tau
    with at_prefix(1)[OF Tau(1)] show ?thesis by (intro plain) (auto intro: leads_to.intros)
  next
    case (In M N Ls bs X P)
    with at_prefix(2)[OF In(1)] show ?thesis
      by (intro plain[OF _ _ _ In(3)]) (auto simp: scope_of_def intro: leads_to.intros)
  next
    case (Out M as ls N P p)
    let ?X = "Par P (all_at others)"
    have leads: "leads_to ?c (Send M ls N) ?X" using at_prefix(3)[OF Out(1)] Out(1) by (auto intro: leads_to.intros)
    have "fresh_for as ?F" using assms(3) by (auto simp: scope_of_def Out(2))
    with Out(4,7) have "fresh_for ls public" "set as \<subseteq> public" "fresh_for as ?F" by auto
    note p = opened_as[OF Out(5,6,8) this(1,2) scope_of(1) this(3), folded Out(10)]
    have "(trm_names M \<union> trm_names N) \<inter> public \<subseteq> ?F"
      using offered_support[OF assms(1)] scope_of(2)[of S \<alpha>] by (auto simp: Out(1) simp del: names_Pars)
    with Out(4,5,7) scope_of(1)[of S \<alpha>] have exposed: "exposed ?F (Send M ls N)" by auto
    obtain Q' where Q': "step C (whole C ps \<sigma> S) (Send M ls N) Q'" "Q' \<sim> keeping (?F \<union> set ls) ?X"
      using steps[OF leads exposed] by auto
    have "action_rename p (Send M ls N) = \<alpha>"
      using exposed permutes_fixes(2)[OF p(1), of M] p(2) Out(2) by simp
    with step_permute[OF Q'(1) p(1) expands_names[OF scope_of(3)]]
      matched_trans[OF matched_permute[OF p(1) Q'(2)] p(3)[OF leads_to_scope[OF assms(1) leads exposed]]]
    show ?thesis unfolding Out(3) by auto
  qed
qed

theorem offered_complete:
  assumes "Undecided \<notin> set (offered C ps K silent S)" "step C (whole C ps \<sigma> S) \<alpha> Q'" "\<alpha> = Silent \<Longrightarrow> silent"
    "action_names \<alpha> \<subseteq> public" "fresh_for (bn \<alpha>) (support \<sigma> (names (Pars S)))"
  shows "\<exists>G others n P'. Ready G others n \<in> set (offered C ps K silent S)
    \<and> performs C (at G) (Pars (map at others)) \<alpha> P' \<and> Q' \<sim> P'"
proof -
  let ?F = "scope_of S \<alpha>"
  note names = expands_names[OF scope_of(3)[of silent S \<alpha>]]
  have fresh: "fresh_for (bn \<alpha>) ?F" using assms(5) by (auto simp: scope_of_def)
  have exposed: "exposed ?F \<alpha>"
  proof (cases \<alpha>)
    case Send
    with send_exposed[OF _ names] assms(2) fresh show ?thesis by (simp del: exposed.simps)
  qed (use assms(4) in \<open>auto simp: scope_of_def\<close>)
  have covers: "covers ?F (offered C ps K silent S) \<alpha> Q'"
    using assms(3) by (intro expands_complete[OF scope_of(3) exposed assms(2)] impI)
  note result = step_exposed_names[OF assms(2) names exposed]
  show ?thesis
  proof (cases "\<exists>M as N. \<alpha> = Send M as N")
    case False
    then have bn: "bn \<alpha> = []" by (cases \<alpha>) auto
    with covers_yields[OF covers assms(1)] result exposed_names[OF exposed] obtain c X
      where c: "c \<in> set (offered C ps K silent S)" "leads_to c \<alpha> X" "Q' \<sim> keeping ?F X" by (auto simp: yields_def)
    from c(2) False assms(4) obtain G R n where G: "c = Ready G R n" "performs C (at G) (all_at R) \<alpha> (hidden X)"
      by cases (auto intro: performs.intros)
    have "Q' \<sim> hidden X" using leads_to_scope[OF c(1,2)[unfolded G(1)] exposed] scope_of(1)[of S \<alpha>]
      by (intro matched_trans[OF c(3) matched_sym[OF hidden_keeping]]) blast
    with c(1) G show ?thesis by blast
  next
    case True
    then obtain M as N where \<alpha>: "\<alpha> = Send M as N" by blast
    obtain q where q: "permutes_outside ?F q" "yields ?F (offered C ps K silent S) (action_rename q \<alpha>) (rename q Q')"
      using covers assms(1) unfolding covers_def by blast
    define ls where "ls = map q as"
    obtain M' N' P R n where c: "Ready (Output M' N' P) R n \<in> set (offered C ps K silent S)"
      and terms: "value_of M' = trm_rename q M" "value_of N' = trm_rename q N"
      and Q': "rename q Q' \<sim> keeping (?F \<union> set ls) (Par (at P) (all_at R))"
      using q(2) by (auto simp: \<alpha> yields_def leads_to.simps ls_def)
    have scope: "names (all_at (Output M' N' P # R)) \<inter> public \<subseteq> ?F"
      using offered_support[OF c] scope_of(2)[of S \<alpha>] by blast
    have "exposed ?F (Send (value_of M') ls (value_of N'))"
      using exposed_permute[OF q(1) exposed] by (simp only: \<alpha> action_rename.simps terms ls_def)
    with scope scope_of(1)[of S \<alpha>] have ls: "distinct ls" "set ls = trm_names (value_of N') - public" by auto
    have as: "distinct as" "map name_sort ls = map name_sort as" "fresh_for ls public" "set as \<subseteq> public"
      using exposed ls(2) assms(4) permutes_renaming[OF q(1)] by (auto simp: \<alpha> ls_def[THEN arg_cong[of _ _ "map _"]])
    define p where "p = swapping (zip ls as)"
    have "fresh_for as ?F" using fresh by (simp add: \<alpha>)
    note p = opened_as[OF ls(1) as scope_of(1) this, folded p_def]
    have inverse: "p (q a) = a" if "a \<in> ?F \<union> set as" for a
      using that p(2) map_eq_conv[of "\<lambda>a. p (q a)" as "\<lambda>a. a"] permutes_fixes(3)[OF q(1)] permutes_fixes(3)[OF p(1)]
      by (auto simp: ls_def comp_def)
    have "rename p (rename q Q') = Q'" "trm_rename p (value_of N') = N" "value_of M' = M"
      unfolding terms rename_rename trm_rename_rename using result exposed
      by (auto simp: \<alpha> intro!: rename_fixed trm_rename_fixed inverse permutes_fixes(3)[OF q(1)])
    moreover have "rename p (rename q Q') \<sim> hidden (rename p (Par (at P) (all_at R)))"
      using scope by (intro matched_trans[OF matched_permute[OF p(1) Q'] p(3)]) auto
    moreover have "performs C (at (Output M' N' P)) (all_at R) (Send M as (trm_rename p (value_of N')))
        (hidden (rename p (Par (at P) (all_at R))))"
      unfolding at_simps \<open>value_of M' = M\<close> using assms(4) scope \<open>fresh_for as ?F\<close>
      by (intro performs.Out[OF _ ls(1) as(1) ls(2) as(2) _ p_def])
        (auto simp: \<alpha> \<open>value_of M' = M\<close> simp del: names_Pars)
    ultimately show ?thesis using c unfolding \<alpha> by metis
  qed
qed

end

end
