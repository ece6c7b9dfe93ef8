(* The steps of a state that a bisimulation must answer, as a finite list of challenges. *)

theory Psi_Posing
  imports Psi_Derivatives Psi_Inhabitants
begin

text \<open>A proof names the names that an output opens, and the parameters that an input receives.\<close>

datatype challenge = Fixed action state | Named agent state nat

definition message :: "calculus \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm list \<Rightarrow> trm" where
  "message C bs X Ls = trm_subst C (instantiate bs Ls) X"

text \<open>\<open>known\<close> are the public names of both sides.\<close>

fun challenges_of ::
  "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name list \<Rightarrow> commitment \<Rightarrow> challenge list option" where
  "challenges_of C ps spare K known (Ready (Tau P) others n) = Some [Fixed Silent (continued C n P others)]"
| "challenges_of C ps spare K known (Ready (Output M N P) others n) =
    (if \<not> is_public M then (if rigid C ps K M then Some [] else None)
     else Some [if is_public N then Fixed (Send M [] N) (continued C n P others) else Named (Output M N P) others n])"
| "challenges_of C ps spare K known (Ready (Inp M bs X P) others n) =
    (if \<not> is_public M then (if rigid C ps K M then Some [] else None)
     else if shuts C ps K bs X \<or> list_ex (\<lambda>b. map_of (substituted_by C) (fst b) = None) bs then Some []
     else if ps = [] \<or> bs = [] then map_option
       (map (\<lambda>Ls. Fixed (Receive M (message C bs X Ls)) (continued C n (received C bs P Ls) others)))
       (inhabitants C spare known bs)
     else Some [Named (Inp M bs X P) others n])"
| "challenges_of C ps spare K known _ = None"

definition challenges ::
  "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name list \<Rightarrow> state \<Rightarrow> challenge list option" where
  "challenges C ps spare K known S = gathered (map (challenges_of C ps spare K known) (offered C ps K True S))"

text \<open>What is known of the parameters \<open>xs\<close>, which an input has received.\<close>

fun ranges :: "calculus \<Rightarrow> (sort \<times> domain) list \<Rightarrow> name list \<Rightarrow> constraint list" where
  "ranges C ((s, d) # bs) (x # xs) = (case map_of (substituted_by C) s of Some t \<Rightarrow> [(Fits t, [Name x])] | None \<Rightarrow> [])
    @ (if d = Anything then [] else [(Within True d, [Name x])]) @ ranges C bs xs"
| "ranges C _ _ = []"

fun arrives_evaluated :: "trm \<Rightarrow> (sort \<times> domain) list \<Rightarrow> name list \<Rightarrow> constraint list" where
  "arrives_evaluated X [(s, d)] [x] = (if X = Name (Bound s 0) then [(Irreducible, [Name x])] else [])"
| "arrives_evaluated X _ _ = []"

text \<open>The constraints, the label and the derivative of a challenge with these names.\<close>

fun posed :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name list \<Rightarrow> challenge \<Rightarrow> name list
  \<Rightarrow> (constraint list \<times> action \<times> state) option" where
  "posed C ps K known (Fixed \<alpha> S) xs = Some (K, \<alpha>, S)"
| "posed C ps K known (Named (Output M N P) others n) as = (let ls = locals (trm_list N) in
    if map name_sort ls = map name_sort as \<and> distinct as \<and> unseen C ps K as known \<and> rigid C ps K N
    then Some (K, Send M as (trm_rename (swapping (zip ls as)) N), extruded C (zip ls as) n P others) else None)"
| "posed C ps K known (Named (Inp M bs X P) others n) xs =
    (if length xs = length bs \<and> distinct xs \<and> list_all (\<lambda>x. x \<in> set ps \<and> x \<notin> set known) xs
    then Some (arrives_evaluated X bs xs @ ranges C bs xs @ forgetting xs K,
      Receive M (message C bs X (map Name xs)), continued C n (received C bs P (map Name xs)) others) else None)"
| "posed C ps K known _ _ = None"

definition known_to :: "state \<Rightarrow> state \<Rightarrow> name list" where
  "known_to L R = filter is_free (state_names (L @ R))"

text \<open>In every instance, \<open>R\<close> has a reply to \<open>\<alpha>\<close> that ends in an agent which \<open>Y\<close> relates to \<open>L\<close>.\<close>

definition defends ::
  "calculus \<Rightarrow> name list \<Rightarrow> (agent \<Rightarrow> agent \<Rightarrow> bool) \<Rightarrow> mode \<Rightarrow> constraint list \<Rightarrow> action \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "defends C ps Y m K \<alpha> L R \<longleftrightarrow> (\<forall>\<sigma> Q. meets C ps K \<sigma> \<longrightarrow> strongly_matched C (whole C ps \<sigma> R) Q \<longrightarrow> fresh_for (bn \<alpha>) (names Q)
    \<longrightarrow> (\<exists>Q'. replies C m Q (action_at C ps \<sigma> \<alpha>) Q' \<and> Y (whole C ps \<sigma> L) Q'))"

lemma shifts_public: "is_free a \<Longrightarrow> foldr shift ss a = a"
  by (cases a, induction ss) auto

lemma map_updated: "distinct xs \<Longrightarrow> length xs = length Ls \<Longrightarrow> map (updated xs Ls \<sigma>) xs = Ls"
  by (rule nth_equalityI) (simp_all add: updated_def map_of_zip_nth)

lemma ranges_satisfied:
  "list_all2 (admits C) bs (map \<tau> xs) \<Longrightarrow> (t, Ms) \<in> set (ranges C bs xs) \<Longrightarrow> \<exists>x. Ms = [Name x] \<and> satisfies C t [\<tau> x]"
  by (induction C bs xs rule: ranges.induct) (auto simp: admits_def substitutable_def split: option.splits if_splits)

lemma arrives_evaluated:
  "c \<in> set (arrives_evaluated X bs xs)
    \<Longrightarrow> \<exists>s d x. bs = [(s, d)] \<and> xs = [x] \<and> X = Name (Bound s 0) \<and> c = (Irreducible, [Name x])"
  by (cases "(X, bs, xs)" rule: arrives_evaluated.cases) (auto split: if_splits)

lemma admits_substituted: "list_all2 (admits C) bs Ls \<Longrightarrow> \<not> list_ex (\<lambda>b. map_of (substituted_by C) (fst b) = None) bs"
  by (induction rule: list_all2_induct) (auto simp: admits_def substitutable_def split: option.splits)

lemma (in one_instance) meets_received:
  assumes xs: "length xs = length bs" "distinct xs" "set xs \<subseteq> set ps"
    and Ls: "Ls \<in> matches C N bs (value_of X)" and "trm_names N \<subseteq> public"
  shows "meets C ps (arrives_evaluated X bs xs @ ranges C bs xs @ forgetting xs K) (updated xs Ls \<sigma>)"
proof -
  let ?\<tau> = "updated xs Ls \<sigma>"
  have admits: "list_all2 (admits C) bs Ls" and "list_names Ls \<subseteq> public"
    and evaluates: "evaluates N (trm_subst C (instantiate bs Ls) (value_of X))"
    using assms(4,5) by (auto simp: matches_def)
  then have meets: "meets C ps (forgetting xs K) ?\<tau>"
    using admits_normal by (intro meets_updated xs(3)) (auto simp: list_names_def)
  then interpret \<tau>: one_instance C ps "forgetting xs K" ?\<tau> by unfold_locales
  have Ls: "map ?\<tau> xs = Ls" using xs matches_length[OF Ls] by (simp add: map_updated)
  have "satisfies C t (map \<tau>.value_of Ms)" if "(t, Ms) \<in> set (ranges C bs xs)" for t Ms
    using ranges_satisfied[of C bs ?\<tau>, OF _ that] admits by (auto simp: Ls)
  moreover have "satisfies C t (map \<tau>.value_of Ms)" if "(t, Ms) \<in> set (arrives_evaluated X bs xs)" for t Ms
  proof -
    from arrives_evaluated[OF that] obtain s d x
      where x: "bs = [(s, d)]" "xs = [x]" "X = Name (Bound s 0)" "t = Irreducible" "Ms = [Name x]" by blast
    have "trm_subst C (instantiate bs (map ?\<tau> xs)) (value_of X) = ?\<tau> x"
      using \<tau>.parameter_normal[of x] by (simp add: x local_stays trm_subst_def normal_stays)
    with evaluates_result[OF evaluates] show ?thesis by (simp add: Ls x(4,5))
  qed
  ultimately show ?thesis using meets by (auto simp: meets_def)
qed

end
