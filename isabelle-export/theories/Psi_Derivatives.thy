(* The states that a state reaches with a given label. *)

theory Psi_Derivatives
  imports Psi_Extrusion
begin

text \<open>The names of \<open>as\<close> that are in a list, in order of first occurrence.\<close>

primrec ordered :: "name list \<Rightarrow> name list \<Rightarrow> name list" where
  "ordered as [] = []"
| "ordered as (b # bs) = (if b \<in> set as then b # removeAll b (ordered as bs) else ordered as bs)"

text \<open>\<open>None\<close> stands for derivatives that some instances may have.\<close>

fun fired :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> action \<Rightarrow> commitment \<Rightarrow> state option list" where
  "fired C ps K \<alpha> Undecided = [None]"
| "fired C ps K Silent (Ready (Tau P) others n) = [Some (continued C n P others)]"
| "fired C ps K (Receive M N) (Ready (Inp M' bs X P) others n) = (case same C ps K M M' of None \<Rightarrow> [None]
    | Some connects \<Rightarrow> if \<not> connects then [] else (case receptions C ps K N bs X of None \<Rightarrow> [None]
      | Some all \<Rightarrow> map (\<lambda>Ls. Some (continued C n (received C bs P Ls) others)) all))"
| "fired C ps K (Send M as N) (Ready (Output M' N' P) others n) = (case same C ps K M M' of None \<Rightarrow> [None]
    | Some connects \<Rightarrow> if \<not> connects then [] else let ls = locals (trm_list N'); bs = ordered as (trm_list N) in
      if map name_sort ls \<noteq> map name_sort bs then []
      else (case same C ps K (trm_rename (swapping (zip ls bs)) N') N of None \<Rightarrow> [None]
        | Some agrees \<Rightarrow> if \<not> agrees then []
          else [Some (if ls = [] then continued C n P others else extruded C (zip ls bs) n P others)]))"
| "fired C ps K _ _ = []"

text \<open>A label is public. What it binds is in its object, and new to the state.\<close>

definition suits :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> action \<Rightarrow> state \<Rightarrow> bool" where
  "suits C ps K \<alpha> S \<longleftrightarrow> list_all is_free (action_list \<alpha>) \<and> (case \<alpha> of
      Send M as N \<Rightarrow> as = []
        \<or> distinct as \<and> set as \<subseteq> set (trm_list N) \<and> rigid C ps K N \<and> unseen C ps K as (state_names S)
    | _ \<Rightarrow> True)"

definition after :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> action \<Rightarrow> state \<Rightarrow> state option list" where
  "after C ps K \<alpha> S =
    (if suits C ps K \<alpha> S then concat (map (fired C ps K \<alpha>) (offered C ps K (\<alpha> = Silent) S)) else [None])"

lemma ordered [simp]: "set (ordered as bs) = set as \<inter> set bs" "distinct (ordered as bs)"
  by (induction bs) (auto simp: distinct_removeAll)

lemma ordered_locals:
  "inj p \<Longrightarrow> \<forall>a \<in> set bs. p a \<in> set as \<longleftrightarrow> \<not> is_free a \<Longrightarrow> ordered as (map p bs) = map p (locals bs)"
  by (induction bs) (auto simp: map_removeAll_inj)

lemma extruded_if: "(if ls = [] then continued C n P others else extruded C (zip ls bs) n P others)
  = extruded C (zip ls bs) n P others"
proof -
  have "swapping [] = (\<lambda>a. a)" by auto
  then show ?thesis by (simp add: extruded_def permuted_def map_idI)
qed

lemma received_names:
  "length bs = length Ls \<Longrightarrow> names (received C bs P Ls) \<subseteq> list_names Ls \<union> shifts bs -` names P"
  using subst_names instantiate_names unfolding received_def by fastforce

context one_instance
begin

lemma whole_continuation:
  assumes "Ready G others n \<in> set (offered C ps K silent S)" "names P \<subseteq> names G \<union> public"
  shows "whole C ps \<sigma> (continued C n P others) \<sim> hidden (Par (at P) (Pars (map at others)))"
proof -
  have "\<forall>a \<in> names (Pars (P # others)). taken n a"
    using offered_names[OF assms(1)] assms(2) public_taken by auto
  from whole_continued[OF this] show ?thesis by (simp add: whole_def)
qed

lemma whole_received:
  assumes "\<forall>a \<in> names (Pars (Inp M bs X P # others)). taken n a" "length bs = length Ls"
    "list_names Ls \<subseteq> public \<union> shifts bs -` trm_names X"
  shows "whole C ps \<sigma> (continued C n (received C bs P Ls) others)
    \<sim> hidden (Par (subst C (instantiate bs (map value_of Ls)) (at P)) (Pars (map at others)))"
proof -
  have "\<forall>a \<in> names (Pars (received C bs P Ls # others)). taken n a"
    using assms(1,3) received_names[OF assms(2), of C P] public_taken by auto blast
  from whole_continued[OF this] show ?thesis by (simp add: whole_def received_def at_instantiate assms(2))
qed

lemma offered_taken: "Ready G others n \<in> set (offered C ps K silent S) \<Longrightarrow> \<forall>a \<in> names (Pars (G # others)). taken n a"
  using offered_names by blast

lemma offered_new:
  "Ready G others n \<in> set (offered C ps K silent S) \<Longrightarrow> new_to as (names (Pars S)) \<Longrightarrow> A \<subseteq> names (Pars (G # others))
    \<Longrightarrow> new_to as A"
  using offered_names by (elim new_to_mono) blast

lemma whole_sent:
  assumes G: "Ready (Output M N P) others n \<in> set (offered C ps K silent S)"
    and "extrusion ls as" "new_to as (names (Pars S))"
  shows "whole C ps \<sigma> (extruded C (zip ls as) n P others)
    \<sim> hidden (rename (swapping (zip ls as)) (Par (at P) (Pars (map at others))))"
  using offered_taken[OF G] by (intro whole_extruded assms(2) offered_new[OF G assms(3)]) auto

lemma suits_public: "suits C ps K \<alpha> S \<Longrightarrow> action_names \<alpha> \<subseteq> public"
  by (auto simp: suits_def list_all_iff)

lemma suits_new: "suits C ps K \<alpha> S \<Longrightarrow> new_to (bn \<alpha>) (names (Pars S))"
  using unseen_new[of "bn \<alpha>" "state_names S"] by (cases \<alpha>) (auto simp: suits_def new_to_def)

lemma sending_sound:
  assumes G: "Ready (Output M' N' P) others n \<in> set (offered C ps K silent S)" and suits: "suits C ps K (Send M as N) S"
    and "Some S' \<in> set (fired C ps K (Send M as N) (Ready (Output M' N' P) others n))"
  shows "\<exists>P'. step C (whole C ps \<sigma> S) (Send (value_of M) as (value_of N)) P' \<and> P' \<sim> whole C ps \<sigma> S'"
proof -
  define ls bs where "ls = locals (trm_list N')" and "bs = ordered as (trm_list N)"
  let ?p = "swapping (zip ls bs)"
  from assms(3) have M: "same C ps K M M' = Some True" and sorts: "map name_sort ls = map name_sort bs"
    and N: "same C ps K (trm_rename ?p N') N = Some True" and S': "S' = extruded C (zip ls bs) n P others"
    unfolding fired.simps Let_def extruded_if ls_def[symmetric] bs_def[symmetric]
    by (auto split: option.splits if_splits)
  have as: "set bs = set as" "distinct as" "set as \<subseteq> trm_names N" "as = [] \<or> rigid C ps K N"
    using suits by (auto simp: suits_def bs_def)
  have new: "new_to bs (names (Pars S))" using suits_new[OF suits] by (simp add: new_to_def as)
  interpret extrusion ls bs using sorts new by unfold_locales (auto simp: ls_def bs_def new_to_def)
  have sent: "value_of N = trm_rename ?p (value_of N')"
    using same[OF N] value_extruded[OF extrusion_axioms offered_new[OF G new], of N'] by auto
  have "set bs \<subseteq> support \<sigma> (trm_names N)" using as(1,3) new in_support unfolding new_to_def by blast
  then have "?p ` set ls \<subseteq> trm_names (value_of N)" using as(1,4) by (auto simp only: images rigid_names list.set)
  then have "set ls \<subseteq> trm_names (value_of N')" by (simp add: sent inj_image_subset_iff renaming_inj)
  then have ls: "set ls = trm_names (value_of N') - public"
    using at_names(1)[of N'] support_local by (auto simp: ls_def)
  have "fresh_for bs (names (Pars (map at (Output M' N' P # others))))"
    using offered_new[OF G new order_refl] names_all_at unfolding new_to_def by blast
  then have "performs C (at (Output M' N' P)) (Pars (map at others)) (Send (value_of M') bs (value_of N))
      (hidden (rename ?p (Par (at P) (Pars (map at others)))))"
    unfolding at_simps sent using value_public[of M] suits_public[OF suits] same[OF M] new_public
    by (intro performs.Out[OF _ distinct ls sorts _ refl]) auto
  from offered_sound[OF G this] new obtain Q where "step C (whole C ps \<sigma> S) (Send (value_of M) bs (value_of N)) Q"
    "Q \<sim> hidden (rename ?p (Par (at P) (Pars (map at others))))"
    using same[OF M] by (auto simp: new_to_def)
  with step_reorder[OF this(1) refl as(1)[symmetric] as(2)] show ?thesis
    using matched_trans matched_sym[OF whole_sent[OF G extrusion_axioms new]] unfolding S' by blast
qed

lemma receiving_sound:
  assumes G: "Ready (Inp M' bs X P) others n \<in> set (offered C ps K silent S)"
    and public: "trm_names M \<union> trm_names N \<subseteq> public"
    and "Some S' \<in> set (fired C ps K (Receive M N) (Ready (Inp M' bs X P) others n))"
  shows "\<exists>P'. step C (whole C ps \<sigma> S) (Receive (value_of M) (value_of N)) P' \<and> P' \<sim> whole C ps \<sigma> S'"
proof -
  from assms(3) obtain all Ls where M: "same C ps K M M' = Some True" and all: "receptions C ps K N bs X = Some all"
    and Ls: "Ls \<in> set all" and S': "S' = continued C n (received C bs P Ls) others"
    by (auto split: option.splits if_splits)
  let ?P = "hidden (Par (subst C (instantiate bs (map value_of Ls)) (at P)) (Pars (map at others)))"
  have "performs C (Inp (value_of M) bs (value_of X) (at P)) (Pars (map at others))
      (Receive (value_of M) (value_of N)) ?P"
    using public value_public Ls by (intro performs.In) (simp_all add: receptions(1)[OF all])
  with offered_sound[OF G] same[OF M]
  obtain Q where "step C (whole C ps \<sigma> S) (Receive (value_of M) (value_of N)) Q" "Q \<sim> ?P" by fastforce
  moreover have "whole C ps \<sigma> S' \<sim> ?P"
    unfolding S' using receptions(2)[OF all Ls] public by (intro whole_received[OF offered_taken[OF G]]) auto
  ultimately show ?thesis using matched_trans matched_sym by blast
qed

theorem after_sound:
  assumes "Some S' \<in> set (after C ps K \<alpha> S)"
  shows "\<exists>P'. step C (whole C ps \<sigma> S) (action_at C ps \<sigma> \<alpha>) P' \<and> P' \<sim> whole C ps \<sigma> S'"
proof -
  from assms obtain c where suits: "suits C ps K \<alpha> S" and c: "c \<in> set (offered C ps K (\<alpha> = Silent) S)"
    and fired: "Some S' \<in> set (fired C ps K \<alpha> c)"
    by (auto simp: after_def split: if_splits)
  from fired consider (Tau) P others n where "\<alpha> = Silent" "c = Ready (Tau P) others n" "S' = continued C n P others"
    | (In) M N M' bs X P others n where "\<alpha> = Receive M N" "c = Ready (Inp M' bs X P) others n"
    | (Out) M as N M' N' P others n where "\<alpha> = Send M as N" "c = Ready (Output M' N' P) others n"
    by (cases "(C, ps, K, \<alpha>, c)" rule: fired.cases) (simp_all del: fired.simps(3,4))
  then show ?thesis
  proof cases
    case Tau
    note G = c[unfolded Tau(2)]
    obtain Q where "step C (whole C ps \<sigma> S) Silent Q" "Q \<sim> hidden (Par (at P) (Pars (map at others)))"
      using offered_sound[OF G, unfolded at_simps, OF performs.Tau] by auto
    with matched_sym[OF whole_continuation[OF G, of P]] show ?thesis by (auto simp: Tau intro: matched_trans)
  next
    case In
    show ?thesis using c suits_public[OF suits] fired unfolding In map_objects.simps action_names.simps
      by (rule receiving_sound)
  next
    case Out
    show ?thesis using c suits fired unfolding Out map_objects.simps by (rule sending_sound)
  qed
qed

lemma sending_complete:
  assumes G: "Ready (Output M N P) others n \<in> set (offered C ps K silent S)"
    and "extrusion ls as" and ls: "set ls = trm_names N - public" and new: "new_to as (names (Pars S))"
    and \<alpha>: "\<alpha> = Send M as (trm_rename (swapping (zip ls as)) N)"
    and "None \<notin> set (fired C ps K \<alpha> (Ready (Output M N P) others n))"
  shows "\<exists>S'. Some S' \<in> set (fired C ps K \<alpha> (Ready (Output M N P) others n))
    \<and> whole C ps \<sigma> S' \<sim> hidden (rename (swapping (zip ls as)) (Par (at P) (Pars (map at others))))"
proof -
  interpret extrusion ls as by fact
  let ?p = "swapping (zip ls as)"
  define ks bs where "ks = locals (trm_list N)" and "bs = ordered as (trm_list (trm_rename ?p N))"
  have "bs = map ?p ks"
    unfolding bs_def ks_def trm_list_rename by (rule ordered_locals) (simp_all add: renaming_inj becomes_new ls)
  then have ks: "extrusion ks bs" "set bs = set as" "swapping (zip ks bs) = ?p"
    using reordered[of ks bs] by (simp_all add: ks_def ls)
  have "same C ps K L L \<noteq> Some False" for L using same by blast
  with assms(6) have "Some (extruded C (zip ks bs) n P others) \<in> set (fired C ps K \<alpha> (Ready (Output M N P) others n))"
    unfolding \<alpha> fired.simps Let_def extruded_if ks_def[symmetric] bs_def[symmetric] ks(3)
    by (auto simp: extrusion.same_sorts[OF ks(1)] split: option.splits if_splits)
  moreover have "new_to bs (names (Pars S))" using new by (simp add: new_to_def ks(2))
  ultimately show ?thesis using whole_sent[OF G ks(1)] unfolding ks(3) by blast
qed

lemma receiving_complete:
  assumes "ps = []" and G: "Ready (Inp M bs X P) others n \<in> set (offered C ps K silent S)"
    and "trm_names N \<subseteq> public" and Ls: "Ls \<in> matches C N bs X"
    and "None \<notin> set (fired C ps K (Receive M N) (Ready (Inp M bs X P) others n))"
  shows "\<exists>S'. Some S' \<in> set (fired C ps K (Receive M N) (Ready (Inp M bs X P) others n))
    \<and> whole C ps \<sigma> S' \<sim> hidden (Par (subst C (instantiate bs Ls) (at P)) (Pars (map at others)))"
proof -
  have literal: "value_of = (\<lambda>M. M)" using assms(1) by (auto simp: trm_at_def)
  have "same C ps K M M \<noteq> Some False" using same by blast
  with assms(5) obtain all where "same C ps K M M = Some True" and all: "receptions C ps K N bs X = Some all"
    by (auto split: option.splits if_splits)
  moreover have "Ls \<in> set all" using Ls receptions(1)[OF all] by (simp add: literal)
  moreover have "list_names Ls \<subseteq> public" using Ls assms(3) by (auto simp: matches_def)
  ultimately show ?thesis
    using whole_received[OF offered_taken[OF G] matches_length[OF Ls]] by (auto simp: literal)
qed

lemma performs_cases [consumes 1, case_names Tau In Out]:
  assumes "performs C (at G) R \<alpha> P'"
  obtains P where "G = Tau P" "\<alpha> = Silent" "P' = hidden (Par (at P) R)"
  | M bs X P N Ls where "G = Inp M bs X P" "\<alpha> = Receive (value_of M) N" "trm_names (value_of M) \<union> trm_names N \<subseteq> public"
      "Ls \<in> matches C N bs (value_of X)" "P' = hidden (Par (subst C (instantiate bs Ls) (at P)) R)"
  | M N P ls as where "G = Output M N P" "\<alpha> = Send (value_of M) as (trm_rename (swapping (zip ls as)) (value_of N))"
      "trm_names (value_of M) \<subseteq> public" "extrusion ls as" "set ls = trm_names (value_of N) - public"
      "P' = hidden (rename (swapping (zip ls as)) (Par (at P) R))"
  using assms
proof cases
  case (Tau P) then show ?thesis using that(1) by (cases G) auto
next
  case (In M N Ls bs X P) then show ?thesis using that(2) by (cases G) auto
next
  case (Out M as ls N P p)
  then have "extrusion ls as" by unfold_locales auto
  with Out show ?thesis using that(3)[of _ _ _ as ls] by (cases G) auto
qed

theorem after_complete:
  assumes "None \<notin> set (after C ps K \<alpha> S)" "ps = [] \<or> \<alpha> = Silent" "step C (whole C ps \<sigma> S) \<alpha> P'"
  shows "\<exists>S'. Some S' \<in> set (after C ps K \<alpha> S) \<and> P' \<sim> whole C ps \<sigma> S'"
proof -
  let ?all = "set (offered C ps K (\<alpha> = Silent) S)"
  from assms(1) have suits: "suits C ps K \<alpha> S" and decided: "\<forall>c \<in> ?all. None \<notin> set (fired C ps K \<alpha> c)"
    by (auto simp: after_def split: if_splits)
  then have "Undecided \<notin> ?all" by fastforce
  from offered_complete[OF this assms(3) _ suits_public[OF suits]] suits_new[OF suits] obtain G others n Q
    where G: "Ready G others n \<in> ?all" and Q: "performs C (at G) (Pars (map at others)) \<alpha> Q" "P' \<sim> Q"
    unfolding new_to_def by blast
  have literal: "value_of M = M" if "ps = []" for M using that by (simp add: trm_at_def)
  from Q(1) have "\<exists>S'. Some S' \<in> set (fired C ps K \<alpha> (Ready G others n)) \<and> whole C ps \<sigma> S' \<sim> Q"
  proof (cases rule: performs_cases)
    case (Tau P)
    then show ?thesis using whole_continuation[OF G, of P] by simp
  next
    case (In M bs X P N Ls)
    with assms(2) have ps: "ps = []" by simp
    note In = In[unfolded literal[OF ps]]
    show ?thesis using G decided In(3,4) unfolding In(1,2,5) by (intro receiving_complete[OF ps]) blast+
  next
    case (Out M N P ls as)
    with assms(2) have ps: "ps = []" by simp
    note Out = Out[unfolded literal[OF ps]]
    have "new_to as (names (Pars S))" using suits_new[OF suits] by (simp add: Out(2))
    from sending_complete[OF G[unfolded Out(1)] Out(4,5) this Out(2)] show ?thesis
      using G decided unfolding Out(1,6) by blast
  qed
  then obtain S' where "Some S' \<in> set (fired C ps K \<alpha> (Ready G others n))" "P' \<sim> whole C ps \<sigma> S'"
    using Q(2) matched_trans matched_sym by blast
  with G suits show ?thesis by (auto simp: after_def)
qed

lemma after_fresh: "None \<notin> set (after C ps K \<alpha> S) \<Longrightarrow> fresh_for (bn \<alpha>) (names (whole C ps \<sigma> S))"
  using suits_new[of \<alpha> S] names_whole_support[of S] by (auto simp: after_def new_to_def split: if_splits)

end

end
