(* The rule Com, for a sender and a receiver that are expanded. *)

theory Psi_Communication
  imports Psi_Expansion
begin

context one_instance
begin

text \<open>\<open>F\<close> has the names that instances take from \<open>A\<close>, and leaves the numbers from \<open>n\<close> on unused.\<close>

definition is_scope :: "name set \<Rightarrow> name set \<Rightarrow> nat \<Rightarrow> bool" where
  "is_scope F A n \<longleftrightarrow> finite F \<and> support \<sigma> A \<subseteq> F \<and> F \<subseteq> taken_before n"

lemma scope_taken: "is_scope F A n \<Longrightarrow> A \<subseteq> taken_before n"
  using local_stays public_taken by (fastforce simp: is_scope_def support_def)

lemma scope_subset: "is_scope F A n \<Longrightarrow> B \<subseteq> A \<Longrightarrow> is_scope F B n"
  by (auto simp: is_scope_def support_def)

lemma scope_names:
  assumes "is_scope F A n"
  shows "trm_names M \<subseteq> A \<Longrightarrow> trm_names (value_of M) \<subseteq> F" "names P \<subseteq> A \<Longrightarrow> names (at P) \<subseteq> F"
    "names (Pars S) \<subseteq> A \<Longrightarrow> names (all_at S) \<subseteq> F"
proof -
  have "B \<subseteq> A \<Longrightarrow> support \<sigma> B \<subseteq> F" for B using scope_subset[OF assms] by (simp add: is_scope_def)
  note within = order_trans[OF _ this]
  show "trm_names M \<subseteq> A \<Longrightarrow> trm_names (value_of M) \<subseteq> F" "names P \<subseteq> A \<Longrightarrow> names (at P) \<subseteq> F"
    "names (Pars S) \<subseteq> A \<Longrightarrow> names (all_at S) \<subseteq> F"
    by (erule within[OF at_names(1)] within[OF at_names(2)] within[OF names_all_at])+
qed

lemma scope_grows:
  assumes "is_scope F A n" "grows A n B k" "finite B" shows "is_scope (F \<union> support \<sigma> B) (A \<union> B) k"
proof -
  have "n \<le> k" "support \<sigma> B \<subseteq> taken_before k"
    using grows_taken[OF assms(2) scope_taken[OF assms(1)]] by (simp_all add: support_taken)
  with assms(1,3) show ?thesis by (auto simp: is_scope_def support_def intro: taken_mono)
qed

section \<open>A sender and a receiver\<close>

lemma taking_sound:
  assumes "c \<in> set (taking C ps K M N S d)" "leads_to c \<alpha> Y"
  obtains X where "\<alpha> = Silent" "leads_to d (Receive (value_of M) (value_of N)) X" "Y \<sim> Par X (all_at S)"
proof -
  have "c \<noteq> Undecided" using assms(2) by cases auto
  with assms(1) obtain M' bs X P R n all Ls where d: "d = Ready (Inp M' bs X P) R n" "same C ps K M M' = Some True"
    and Ls: "receptions C ps K N bs X = Some all" "Ls \<in> set all"
    and c: "c = Ready (Tau (received C bs P Ls)) (S @ R) n" by (rule takingE)
  have "leads_to d (Receive (value_of M) (value_of N)) (Par (at (received C bs P Ls)) (all_at R))"
    using same[OF d(2)] receptions(1)[OF Ls(1)] receptions(2)[OF Ls] Ls(2)
    by (simp add: d(1) received_def at_instantiate leads_to.intros)
  with assms(2) show ?thesis by (intro that) (auto simp: c intro!: matched_by_counting elim: leads_to.cases)
qed

lemma taking_complete:
  assumes "leads_to d (Receive (value_of M) (value_of N)) Y" "Undecided \<notin> set (taking C ps K M N S d)"
  obtains c Z where "c \<in> set (taking C ps K M N S d)" "leads_to c Silent Z" "Par Y (all_at S) \<sim> Z"
proof -
  from assms(1) obtain M' bs X P R n Vs where d: "d = Ready (Inp M' bs X P) R n" "value_of M = value_of M'"
    and Vs: "Vs \<in> matches C (value_of N) bs (value_of X)" "Y = Par (subst C (instantiate bs Vs) (at P)) (all_at R)"
    by cases auto
  have connects: "same C ps K M M' = Some True"
    using assms(2) d same[of M M'] by (cases "same C ps K M M'") auto
  with assms(2) obtain all where all: "receptions C ps K N bs X = Some all" by (auto simp: d(1) split: option.splits)
  with Vs(1) obtain Ls where Ls: "Ls \<in> set all" "Vs = map value_of Ls" by (auto simp: receptions(1))
  show ?thesis
  proof (rule that[OF _ leads_to.intros(1)])
    show "Ready (Tau (received C bs P Ls)) (S @ R) n \<in> set (taking C ps K M N S d)"
      using Ls(1) by (simp add: d(1) connects all)
    show "Par Y (all_at S) \<sim> Par (at (received C bs P Ls)) (all_at (S @ R))"
      using receptions(2)[OF all Ls(1)]
      by (intro matched_by_counting) (simp add: Vs(2) Ls(2) received_def at_instantiate)
  qed
qed

context
  fixes F A n P cs Q receivers
  assumes scope: "is_scope F A n" and sender: "expands True F P cs" and numbers: "\<And>c. c \<in> set cs \<Longrightarrow> numbered A n c"
    and receiver: "\<And>G k. is_scope G A k \<Longrightarrow> expands False G Q (receivers k)"
begin

text \<open>The receiver is expanded in a scope that has all the names of the sender.\<close>

lemma sender_scope:
  assumes "Ready (Output M N T) R m \<in> set cs" "flatten C m T = (S, k)"
  obtains G where "is_scope G A k" "exposed G (Receive (value_of M) (value_of N))"
    "\<And>as P' Q' X. set as = trm_names (value_of N) - F \<Longrightarrow> P' \<sim> keeping (F \<union> set as) (Par (at T) (all_at R))
      \<Longrightarrow> names Q' \<subseteq> F \<union> set as \<Longrightarrow> Q' \<sim> keeping G X \<Longrightarrow> Ress as (Par P' Q') \<sim> keeping F (Par X (all_at (S @ R)))"
proof -
  define B where "B = A \<union> names (Pars (Output M N T # R))"
  define F' where "F' = F \<union> support \<sigma> (names (Pars (Output M N T # R)))"
  define G where "G = F' \<union> support \<sigma> (names (Pars S))"
  have F': "is_scope F' B m" unfolding F'_def B_def
    by (rule scope_grows[OF scope numbers[OF assms(1), unfolded numbered.simps] finite_names])
  have G: "is_scope G (B \<union> names (Pars S)) k" unfolding G_def
    by (rule scope_grows[OF F' grows_mono[OF flatten_grows[OF assms(2)]] finite_names]) (auto simp: B_def)
  show ?thesis
  proof (rule that[OF scope_subset[OF G]])
    show "A \<subseteq> B \<union> names (Pars S)" by (auto simp: B_def)
    show "exposed G (Receive (value_of M) (value_of N))"
      unfolding exposed.simps by (intro Un_least scope_names(1)[OF G]) (auto simp: B_def)
    fix as P' Q' X
    assume as: "set as = trm_names (value_of N) - F" and P': "P' \<sim> keeping (F \<union> set as) (Par (at T) (all_at R))"
      and Q': "names Q' \<subseteq> F \<union> set as" "Q' \<sim> keeping G X"
    have "trm_names (value_of N) \<subseteq> F'" by (rule scope_names(1)[OF F']) (auto simp: B_def)
    with F' as have "F \<union> set as \<subseteq> taken_before m" unfolding is_scope_def F'_def by blast
    with scope_taken[OF F'] have "P' \<sim> keeping (F \<union> set as) (all_at (S @ R))"
      by (intro matched_trans[OF P' flatten_beside[OF assms(2)]]) (auto simp: B_def)
    then have "Ress as (Par P' Q') \<sim> Ress as (keeping (F \<union> set as) (Par (all_at (S @ R)) Q'))"
      by (rule matched_Ress[OF matched_trans[OF matched_Par[OF _ matched_refl] keeping_Par[OF Q'(1)]]])
    also have "\<dots> \<sim> keeping F (Par (all_at (S @ R)) Q')" using as by (intro Ress_beside_keeping) blast
    also have "\<dots> \<sim> keeping F (Par Q' (all_at (S @ R)))" by (intro matched_keeping matched_by_counting) simp
    also have "\<dots> \<sim> keeping F (Par X (all_at (S @ R)))"
      by (rule keeping_inner[OF Q'(2) _ scope_names(3)[OF G]]) (auto simp: G_def F'_def B_def)
    finally show "Ress as (Par P' Q') \<sim> keeping F (Par X (all_at (S @ R)))" .
  qed
qed

lemma receiver_names:
  assumes "step C Q (Receive M N) Q'" shows "trm_names M \<subseteq> F" "names Q' \<subseteq> F \<union> trm_names N"
  using step_receives[OF assms refl] step_names[OF assms] expands_names[OF receiver[OF scope]] by auto

lemma giving_sound:
  assumes "yields F (concat (map (giving C ps K receivers) cs)) \<alpha> Y"
  obtains Z where "\<alpha> = Silent" "communicates P Q Z" "Z \<sim> Y"
proof -
  obtain d c X where d: "d \<in> set cs" and c: "c \<in> set (giving C ps K receivers d)" "leads_to c \<alpha> X"
    and Y: "Y \<sim> keeping (F \<union> set (bn \<alpha>)) X" using assms by (auto simp: yields_def)
  obtain M N T R m S k e where out: "d = Ready (Output M N T) R m" "flatten C m T = (S, k)"
    and e: "e \<in> set (receivers k)" "c \<in> set (taking C ps K M N (S @ R) e)" using c(1) by (rule givingE)
  let ?M = "value_of M" and ?N = "value_of N"
  obtain X' where \<alpha>: "\<alpha> = Silent" and X': "leads_to e (Receive ?M ?N) X'" "X \<sim> Par X' (all_at (S @ R))"
    using e(2) c(2) by (rule taking_sound)
  obtain as where as: "set as = trm_names ?N - F" "distinct as"
    using finite_distinct_list[of "trm_names ?N - F"] by auto
  show ?thesis
  proof (rule sender_scope[OF d[unfolded out] out(2)], goal_cases)
    case (1 G)
    obtain Q' where Q': "step C Q (Receive ?M ?N) Q'" "Q' \<sim> keeping G X'"
      using expands_sound[OF receiver[OF 1(1)] 1(2) yieldsI[OF e(1) X'(1) matched_refl]] by auto
    obtain P' where P': "step C P (Send ?M as ?N) P'" "P' \<sim> keeping (F \<union> set as) (Par (at T) (all_at R))"
      using expands_sound[OF sender _ yieldsI[OF d[unfolded out] leads_to.intros(3) matched_refl], of as]
        receiver_names(1)[OF Q'(1)] as by auto
    have "fresh_for as (names Q)" using as(1) expands_names[OF receiver[OF scope]] by blast
    with P'(1) Q'(1) have "communicates P Q (Ress as (Par P' Q'))" unfolding communicates_def by blast
    moreover have "Ress as (Par P' Q') \<sim> keeping F (Par X' (all_at (S @ R)))"
      using receiver_names(2)[OF Q'(1)] as(1) by (intro 1(3)[OF as(1) P'(2) _ Q'(2)]) blast
    moreover have "Y \<sim> keeping F (Par X' (all_at (S @ R)))"
      using matched_trans[OF Y matched_keeping[OF X'(2)]] by (simp add: \<alpha>)
    ultimately show ?case by (rule that[OF \<alpha> _ matched_trans[OF _ matched_sym]])
  qed
qed

lemma giving_yields:
  assumes out: "yields F cs (Send M as N) P'" "exposed F (Send M as N)" and Q': "step C Q (Receive M N) Q'"
    and decided: "Undecided \<notin> set (concat (map (giving C ps K receivers) cs))"
  shows "yields F (concat (map (giving C ps K receivers) cs)) Silent (Ress as (Par P' Q'))"
proof -
  obtain M' N' T R m where d: "Ready (Output M' N' T) R m \<in> set cs" and terms: "M = value_of M'" "N = value_of N'"
    and P': "P' \<sim> keeping (F \<union> set as) (Par (at T) (all_at R))"
    using out(1) by (auto simp: yields_def leads_to.simps)
  obtain S k where S: "flatten C m T = (S, k)" by fastforce
  have listed: "set (taking C ps K M' N' (S @ R) e) \<subseteq> set (concat (map (giving C ps K receivers) cs))"
    if "e \<in> set (receivers k)" for e using that by (fastforce simp: S intro!: bexI[OF _ d])
  show ?thesis
  proof (rule sender_scope[OF d S, folded terms], goal_cases)
    case (1 G)
    have "Undecided \<notin> set (receivers k)" using listed[of Undecided] decided by auto
    with 1(2) step_names[OF Q'] expands_names[OF receiver[OF 1(1)]] have "yields G (receivers k) (Receive M N) Q'"
      by (intro covers_yields expands_complete[OF receiver[OF 1(1)] 1(2) Q']) auto
    then obtain e X where e: "e \<in> set (receivers k)" "leads_to e (Receive M N) X" "Q' \<sim> keeping G X"
      by (auto simp: yields_def)
    obtain c Z where c: "c \<in> set (taking C ps K M' N' (S @ R) e)" "leads_to c Silent Z" "Par X (all_at (S @ R)) \<sim> Z"
      by (rule taking_complete[OF e(2)[unfolded terms], of "S @ R"]) (use listed[OF e(1)] decided in blast)
    have "Ress as (Par P' Q') \<sim> keeping F (Par X (all_at (S @ R)))"
      using out(2) receiver_names(2)[OF Q'] by (intro 1(3)[OF _ P' _ e(3)]) auto
    from matched_trans[OF this matched_keeping[OF c(3)]] show ?case
      by (intro yieldsI[OF subsetD[OF listed[OF e(1)] c(1)] c(2)]) simp
  qed
qed

lemma giving_complete:
  assumes "communicates P Q Z" "Undecided \<notin> set cs"
  shows "covers F (concat (map (giving C ps K receivers) cs)) Silent Z"
proof -
  obtain M as N P' Q' where P': "step C P (Send M as N) P'" and Q': "step C Q (Receive M N) Q'"
    and fresh: "fresh_for as (F \<union> names Q)" and Z: "Z = Ress as (Par P' Q')"
    by (rule communicates_fresh[OF assms(1), of F]) (use scope in \<open>simp add: is_scope_def\<close>)
  have exposed: "exposed F (Send M as N)" using fresh by (intro send_exposed[OF P' expands_names[OF sender]]) blast
  obtain p where p: "permutes_outside F p" "yields F cs (action_rename p (Send M as N)) (rename p P')"
    using expands_complete[OF sender exposed P'] assms(2) by (auto simp: covers_def)
  from giving_yields[OF p(2)[simplified] exposed_permute[OF p(1) exposed, unfolded action_rename.simps]
      step_permute[OF Q' p(1) expands_names[OF receiver[OF scope]], simplified]]
  show ?thesis using p(1) permutes_renaming[OF p(1)] unfolding covers_def Z by (fastforce simp del: set_concat)
qed

end

end

end

