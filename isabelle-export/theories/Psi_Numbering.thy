(* New local names are taken in order, so none is taken twice. *)

theory Psi_Numbering
  imports Psi_Commitments Psi_Scopes Psi_Congruence
begin

abbreviation taken_before :: "nat \<Rightarrow> name set" where "taken_before n \<equiv> Collect (taken n)"

lemma taken_mono: "taken n a \<Longrightarrow> n \<le> k \<Longrightarrow> taken k a"
  and public_taken: "is_free a \<Longrightarrow> taken n a"
  by (cases a; simp)+

text \<open>The names of \<open>B\<close> are those of \<open>A\<close>, or local ones from \<open>n\<close> to below \<open>k\<close>.\<close>

definition grows :: "name set \<Rightarrow> nat \<Rightarrow> name set \<Rightarrow> nat \<Rightarrow> bool" where
  "grows A n B k \<longleftrightarrow> n \<le> k \<and> (\<forall>a \<in> B. a \<in> A \<or> \<not> taken n a \<and> taken k a)"

lemma grows_subset: "B \<subseteq> A \<Longrightarrow> grows A n B n"
  by (auto simp: grows_def)

lemma grows_trans: "grows A n B k \<Longrightarrow> grows B' k D l \<Longrightarrow> B' \<subseteq> A \<union> B \<Longrightarrow> E \<subseteq> A \<union> B \<union> D \<Longrightarrow> grows A n E l"
  unfolding grows_def by (blast intro: taken_mono le_trans)

lemma grows_mono: "grows A n B k \<Longrightarrow> A \<subseteq> A' \<Longrightarrow> B' \<subseteq> A' \<union> B \<Longrightarrow> grows A' n B' k"
  unfolding grows_def by blast

lemma grows_taken: "grows A n B k \<Longrightarrow> A \<subseteq> taken_before n \<Longrightarrow> n \<le> k \<and> B \<subseteq> taken_before k"
  unfolding grows_def by (blast intro: taken_mono)

lemma names_open_as: "names (open_as b P) \<subseteq> insert b (names (New (name_sort b) P))"
proof -
  have "a \<in> names P \<Longrightarrow> push (name_sort b) b (\<lambda>a. a) a \<in> insert b (shift (name_sort b) -` names P)" for a
    by (cases rule: beneath_cases[of a "name_sort b"]) auto
  then show ?thesis unfolding open_as_def names_rename names.simps by blast
qed

lemma flatten_grows: "flatten C n P = (S, k) \<Longrightarrow> grows (names P) n (names (Pars S)) k"
proof (induction C n P arbitrary: S k rule: flatten.induct)
  case (1 C n P Q)
  then obtain T l U where *: "flatten C n P = (T, l)" "flatten C l Q = (U, k)" "S = T @ U"
    by (auto split: prod.splits)
  have "grows (names (Par P Q)) n (names (Pars T)) l" by (rule grows_mono[OF 1(1)[OF *(1)]]) auto
  then show ?case by (rule grows_trans[OF _ 1(2)[OF *(1)[symmetric] *(2)]]) (auto simp: *(3))
next
  case (2 C n s P)
  have "grows (names (New s P)) n (names (open_as (Bound s n) P)) (Suc n)"
    using names_open_as[of "Bound s n" P] by (auto simp: grows_def)
  then show ?case by (rule grows_trans[OF _ 2(1)[of S k]]) (use 2(2) in auto)
next
  case (3 C n A Ms)
  show ?case
  proof (cases "S = [Call A Ms] \<and> k = n")
    case False
    with 3(2) obtain P where P: "unfold_call C A Ms = Some P" "rank P \<le> A" "flatten C n P = (S, k)"
      by (auto split: option.splits if_splits)
    show ?thesis using unfold_call_names[OF P(1)] by (intro grows_mono[OF 3(1)[OF P]]) auto
  qed (simp add: grows_subset)
qed (auto intro!: grows_subset split: if_splits)

primrec numbered :: "name set \<Rightarrow> nat \<Rightarrow> commitment \<Rightarrow> bool" where
  "numbered A n (Ready G others k) \<longleftrightarrow> grows A n (names (Pars (G # others))) k"
| "numbered A n Undecided \<longleftrightarrow> True"

lemma numbered_trans: "numbered B' k c \<Longrightarrow> grows A n B k \<Longrightarrow> B' \<subseteq> A \<union> B \<Longrightarrow> numbered A n c"
  by (cases c) (auto elim: grows_trans)

lemma numbered_mono: "numbered A n c \<Longrightarrow> A \<subseteq> B \<Longrightarrow> numbered B n c"
  by (cases c) (auto elim: grows_mono)

lemma numbered_leaving: "numbered A n c \<Longrightarrow> names (Pars S) \<subseteq> A \<Longrightarrow> numbered A n (leaving S c)"
  by (cases c) (auto elim!: grows_mono)

lemma numbered_alone:
  assumes "c \<in> set (alone own [] S n)" "\<And>P c. P \<in> set S \<Longrightarrow> c \<in> set (own n P) \<Longrightarrow> numbered (names P) n c"
  shows "numbered (names (Pars S)) n c"
proof -
  obtain P R d where *: "(P, R) \<in> set (selections [] S)" "d \<in> set (own n P)" "c = leaving R d"
    using assms(1) by (auto simp: alone_selections)
  show ?thesis using selections[OF *(1)] unfolding *(3)
    by (intro numbered_leaving numbered_mono[OF assms(2)[OF _ *(2)]]) auto
qed

lemma givingE:
  assumes "c \<in> set (giving C ps K receivers d)"
  obtains M N P others n S k e where "d = Ready (Output M N P) others n" "flatten C n P = (S, k)"
    "e \<in> set (receivers k)" "c \<in> set (taking C ps K M N (S @ others) e)"
  using assms that[OF _ prod.collapse[symmetric]]
  by (cases "(C, ps, K, receivers, d)" rule: giving.cases) (auto simp: split_def)

lemma takingE:
  assumes "c \<in> set (taking C ps K M N S d)" "c \<noteq> Undecided"
  obtains M' bs X P others n all Ls where "d = Ready (Inp M' bs X P) others n" "same C ps K M M' = Some True"
    "receptions C ps K N bs X = Some all" "Ls \<in> set all" "c = Ready (Tau (received C bs P Ls)) (S @ others) n"
  using assms by (cases "(C, ps, K, M, N, S, d)" rule: taking.cases) (auto split: option.splits if_splits)

text \<open>Induction along the recursion of \<open>commitments\<close>.\<close>

lemma commitments_induct [case_names Prefix Assertion Case Bang Parts]:
  assumes "\<And>P. (\<exists>M N Q. P = Output M N Q) \<or> (\<exists>M bs X Q. P = Inp M bs X Q) \<or> (\<exists>Q. P = Tau Q)
      \<Longrightarrow> (\<And>n. commitments C ps K n P = [Ready P [] n]) \<Longrightarrow> \<Phi> P"
    and "\<And>\<Psi>. \<Phi> (Assertion \<Psi>)" "\<And>cs. (\<And>\<phi> P. (\<phi>, P) \<in> set cs \<Longrightarrow> \<Phi> P) \<Longrightarrow> \<Phi> (Case cs)" "\<And>P. \<Phi> P \<Longrightarrow> \<Phi> (Bang P)"
    and parts: "\<And>P. (\<And>n S k. flatten C n P = (S, k) \<Longrightarrow> commitments C ps K n P = (if P \<in> set S then [Undecided]
        else alone (commitments C ps K) [] S k @ together C ps K (commitments C ps K) [] S k))
      \<Longrightarrow> (\<And>n S k Q. flatten C n P = (S, k) \<Longrightarrow> P \<notin> set S \<Longrightarrow> Q \<in> set S \<Longrightarrow> \<Phi> Q) \<Longrightarrow> \<Phi> P"
  shows "\<Phi> P"
  using wf_measures[of "[rank, size]"]
proof (induction P rule: wf_induct_rule)
  case (less P)
  have IH: "\<Phi> Q" if "flatten C n P = (S, k)" "P \<notin> set S" "Q \<in> set S" for n S k Q
    using flatten_smaller[of Q C n P] that by (intro less) (auto simp del: in_measures)
  show ?case
  proof (cases P)
    case Case
    with less assms(3) smaller_intros(1) show ?thesis by blast
  next
    case Bang
    with less assms(4) smaller_intros(6) show ?thesis by blast
  qed ((rule parts[OF _ IH] assms(1); simp add: commitments.simps del: flatten.simps; fail) | simp add: assms(2))+
qed

context one_instance
begin

lemma numbered_giving:
  assumes "c \<in> set (giving C ps K receivers d)" "numbered A n d" "\<And>k e. e \<in> set (receivers k) \<Longrightarrow> numbered A k e"
  shows "numbered A n c"
proof (cases "c = Undecided")
  case False
  obtain M N P others m S k e where d: "d = Ready (Output M N P) others m" and S: "flatten C m P = (S, k)"
    and e: "e \<in> set (receivers k)" "c \<in> set (taking C ps K M N (S @ others) e)" using assms(1) by (rule givingE)
  obtain M' bs X Q rest l all Ls where receiver: "e = Ready (Inp M' bs X Q) rest l"
    and Ls: "receptions C ps K N bs X = Some all" "Ls \<in> set all"
    and c: "c = Ready (Tau (received C bs Q Ls)) ((S @ others) @ rest) l" using e(2) False by (rule takingE)
  have "names (received C bs Q Ls) \<subseteq> list_names Ls \<union> shifts bs -` names Q"
    using subst_names[of C "instantiate bs Ls" Q] instantiate_names[of bs Ls] receptions(2)[OF Ls]
    unfolding received_def by blast
  with receptions(2)[OF Ls] have "names (received C bs Q Ls) \<subseteq> trm_names N \<union> names (Inp M' bs X Q)" by auto
  moreover have "grows A n (trm_names N \<union> names (Pars (S @ others))) k"
    by (rule grows_trans[OF assms(2)[unfolded d numbered.simps] flatten_grows[OF S]]) auto
  ultimately show ?thesis unfolding c numbered.simps
    by (elim grows_trans[OF _ assms(3)[OF e(1), unfolded receiver numbered.simps]]) auto
qed simp

lemma numbered_parallel:
  assumes "c \<in> set (alone own [] S n @ together C ps K own [] S n)"
    and own: "\<And>k P c. P \<in> set S \<Longrightarrow> c \<in> set (own k P) \<Longrightarrow> numbered (names P) k c"
  shows "numbered (names (Pars S)) n c"
proof (cases "c \<in> set (alone own [] S n)")
  case False
  with assms(1) obtain P R d where *: "(P, R) \<in> set (selections [] S)" "d \<in> set (own n P)"
    "c \<in> set (giving C ps K (alone own [] R) d)" by (auto simp: together_selections)
  have parts: "P \<in> set S" "set R \<subseteq> set S" using selections[OF *(1)] by auto
  from *(3) show ?thesis
  proof (rule numbered_giving)
    show "numbered (names (Pars S)) n d" using parts by (intro numbered_mono[OF own[OF _ *(2)]]) auto
    show "numbered (names (Pars S)) k e" if "e \<in> set (alone own [] R k)" for k e
      using parts by (intro numbered_mono[OF numbered_alone[OF that own]]) auto
  qed
qed (erule numbered_alone[OF _ own])

theorem numbered_commitments: "c \<in> set (commitments C ps K n P) \<Longrightarrow> numbered (names P) n c"
proof (induction P arbitrary: n c rule: commitments_induct[of C ps K])
  case (Case cs)
  show ?case
  proof (cases "c = Undecided")
    case False
    with Case.prems obtain \<phi> P where *: "(\<phi>, P) \<in> set cs" "c \<in> set (commitments C ps K n P)"
      by (auto simp: commitments.simps[of C ps K n "Case cs"] split: option.splits if_splits)
    from branch_names[OF *(1)] show ?thesis by (intro numbered_mono[OF Case.IH[OF *]]) blast
  qed simp
next
  case (Bang P)
  then show ?case
    by (auto simp: commitments.simps[of C ps K n "Bang P"] Let_def intro!: numbered_leaving elim: numbered_giving)
next
  case (Parts P)
  obtain S k where S: "flatten C n P = (S, k)" by fastforce
  show ?case
  proof (cases "P \<in> set S")
    case False
    with Parts.prems have "numbered (names (Pars S)) k c"
      by (intro numbered_parallel[OF _ Parts(2)[OF S False]]) (simp_all add: Parts(1)[OF S])
    then show ?thesis by (rule numbered_trans[OF _ flatten_grows[OF S]]) simp
  qed (use Parts(1)[OF S] Parts.prems in simp)
next
  case (Prefix P)
  from Prefix(2,3) show ?case by (simp add: grows_subset)
qed (simp add: commitments.simps)

lemma numbered_offered: "c \<in> set (offered C ps K silent S) \<Longrightarrow> numbered (names (Pars S)) (next_local S) c"
  by (rule numbered_parallel[OF _ numbered_commitments]) (auto simp: offered_def Let_def split: if_splits)

section \<open>Flattening\<close>

abbreviation all_at :: "state \<Rightarrow> agent" where "all_at S \<equiv> Pars (map at S)"

lemma names_all_at: "names (all_at S) \<subseteq> support \<sigma> (names (Pars S))"
  using at_names(2) by (fastforce simp: support_def)

lemma support_taken: "A \<subseteq> taken_before n \<Longrightarrow> support \<sigma> A \<subseteq> taken_before n"
  using support_local public_taken by blast

lemma at_taken: "names P \<subseteq> taken_before n \<Longrightarrow> names (at P) \<subseteq> taken_before n"
  and all_at_taken: "names (Pars S) \<subseteq> taken_before n \<Longrightarrow> names (all_at S) \<subseteq> taken_before n"
  by (rule order_trans[OF at_names(2) support_taken] order_trans[OF names_all_at support_taken], assumption)+

lemma flatten_matched:
  "flatten D n P = (S, k) \<Longrightarrow> D = C \<Longrightarrow> names P \<subseteq> taken_before n \<Longrightarrow> at P \<sim> keeping (taken_before n) (all_at S)"
proof -
  have itself: "at P \<sim> keeping (taken_before n) (all_at S)"
    if "names P \<subseteq> taken_before n" "S = [P] \<or> S = [] \<and> P = Stop" for n P S
    using that at_taken[OF that(1)] by (auto simp: keeping_all intro!: matched_by_counting)
  show "flatten D n P = (S, k) \<Longrightarrow> D = C \<Longrightarrow> names P \<subseteq> taken_before n \<Longrightarrow> ?thesis"
  proof (induction D n P arbitrary: S k rule: flatten.induct)
    case (1 D n P Q)
    then obtain T l U where *: "flatten D n P = (T, l)" "flatten D l Q = (U, k)" "S = T @ U"
      by (auto split: prod.splits)
    have names: "names P \<subseteq> taken_before n" "names Q \<subseteq> taken_before n" using 1(5) by auto
    note T = grows_taken[OF flatten_grows[OF *(1)] names(1)]
    then have more: "taken_before n \<subseteq> taken_before l" by (auto intro: taken_mono)
    have "at (Par P Q) \<sim> Par (keeping (taken_before n) (all_at T)) (at Q)"
      using 1(1)[OF *(1) 1(4) names(1)] by (simp add: matched_Par matched_refl)
    also have "\<dots> \<sim> keeping (taken_before n) (Par (all_at T) (at Q))" by (intro keeping_Par at_taken names)
    also have "\<dots> \<sim> keeping (taken_before n) (Par (at Q) (all_at T))" by (intro matched_keeping matched_by_counting) simp
    also have "\<dots> \<sim> keeping (taken_before n) (Par (all_at U) (all_at T))"
      using names(2) more T by (intro keeping_inner[OF 1(2)[OF *(1)[symmetric] *(2) 1(4)]] all_at_taken) blast+
    also have "\<dots> \<sim> keeping (taken_before n) (all_at S)" by (intro matched_keeping matched_by_counting) (simp add: *(3))
    finally show ?case .
  next
    case (2 D n s P)
    let ?b = "Bound s n"
    have fresh: "shift s ?b \<notin> names P" "shift s ?b \<notin> names (at P)"
      using 2(4) at_taken[OF 2(4)] by (auto simp del: shift.simps)
    have more: "taken_before n \<subseteq> taken_before (Suc n)" by (auto intro: taken_mono)
    have opened: "at (New s P) = Res ?b (at (open_as ?b P))"
      using fresh by (simp add: at_open Res_open del: shift.simps)
    have "names (at (open_as ?b P)) - {?b} \<subseteq> taken_before n" using at_taken[OF 2(4)] by (simp only: opened names_Res)
    then have "Ress [?b] (at (open_as ?b P)) \<sim> keeping (taken_before n) (at (open_as ?b P))"
      by (intro Ress_keeping) auto
    also have "names (open_as ?b P) \<subseteq> taken_before (Suc n)"
      using 2(4) more by (intro order_trans[OF names_open_as]) auto
    then have "keeping (taken_before n) (at (open_as ?b P))
        \<sim> keeping (taken_before n) (keeping (taken_before (Suc n)) (all_at S))"
      using 2(2,3) by (intro matched_keeping 2(1)[of S k]) auto
    also have "\<dots> \<sim> keeping (taken_before n) (all_at S)" by (rule keeping_twice[OF more])
    finally show ?case unfolding opened by simp
  next
    case (3 D n A Ms)
    show ?case
    proof (cases "S = [Call A Ms]")
      case False
      with 3(2,3) obtain P where P: "unfold_call C A Ms = Some P" "rank P \<le> A" "flatten C n P = (S, k)"
        by (auto split: option.splits if_splits)
      have "at (Call A Ms) \<sim> at P" by (simp add: congruent_matched congruent.Unfold_Call at_unfold P(1))
      also have "\<dots> \<sim> keeping (taken_before n) (all_at S)" using 3(3,4) P unfold_call_names[OF P(1)] by (intro 3(1)) auto
      finally show ?thesis .
    qed (intro itself 3(4), simp)
  qed (rule itself; auto split: if_splits)+
qed

lemma flatten_beside:
  assumes "flatten C n P = (S, k)" "names (Pars (P # R)) \<subseteq> taken_before n" "F \<subseteq> taken_before n"
  shows "keeping F (Par (at P) (all_at R)) \<sim> keeping F (all_at (S @ R))"
proof -
  have "keeping F (Par (at P) (all_at R)) \<sim> keeping F (Par (all_at S) (all_at R))"
    using assms(2) by (intro keeping_inner[OF flatten_matched[OF assms(1) refl] assms(3)] all_at_taken) auto
  also have "\<dots> \<sim> keeping F (all_at (S @ R))" by (intro matched_keeping matched_by_counting) simp
  finally show ?thesis .
qed

end

end
