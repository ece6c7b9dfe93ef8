(* The terms that variables can take, up to a permutation of the new names in them. *)

theory Psi_Inhabitants
  imports Psi_States Psi_Sorts
begin

text \<open>The members of a finite domain.\<close>

fun values_of :: "domain \<Rightarrow> trm list option" where
  "values_of (Between low high) = Some (map (\<lambda>n. App (Integer n) []) [low..high])"
| "values_of (Among hs) = Some (map (\<lambda>h. App h []) hs)"
| "values_of _ = None"

text \<open>Every list with one option for each slot. The names of earlier choices count as known, so that
  new names are equal or different in every pattern.\<close>

primrec choices :: "('a \<Rightarrow> name list \<Rightarrow> trm list option) \<Rightarrow> 'a list \<Rightarrow> name list \<Rightarrow> trm list list option" where
  "choices fillers [] known = Some [[]]"
| "choices fillers (slot # slots) known = (case fillers slot known of None \<Rightarrow> None
    | Some Ms \<Rightarrow> gathered (map (\<lambda>M. map_option (map (Cons M))
        (choices fillers slots (known @ remdups (filter (\<lambda>a. a \<notin> set known) (trm_list M))))) Ms))"

text \<open>The known names of a sort and one more: the first of that sort in \<open>spare\<close> that is not yet known.\<close>

definition names_of_sort :: "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> sort \<Rightarrow> trm list option" where
  "names_of_sort C spare known s = (if s \<notin> set (name_sorts C) then Some []
    else case filter (\<lambda>a. name_sort a = s \<and> is_free a \<and> a \<notin> set known) spare of [] \<Rightarrow> None
      | new # _ \<Rightarrow> Some (map Name (filter (\<lambda>a. name_sort a = s) known @ [new])))"

text \<open>The normal terms that fit \<open>s\<close> and apply symbol \<open>i\<close>, given the fillers for their parts.\<close>

definition applications ::
  "calculus \<Rightarrow> (sort \<Rightarrow> name list \<Rightarrow> trm list option) \<Rightarrow> sort \<Rightarrow> name list \<Rightarrow> nat \<Rightarrow> trm list option" where
  "applications C fillers s known i = (case entry (symbols C) i of None \<Rightarrow> Some [] | Some f \<Rightarrow>
    (case parts_of C i (length (arguments f)) s of None \<Rightarrow> Some [] | Some ss \<Rightarrow>
      if variadic f then None else map_option
        (\<lambda>all. map (App (Symbol i)) (filter (\<lambda>Ms. \<not> has_rules f \<or> contract C (Symbol i) Ms = None) all))
        (choices fillers ss known)))"

text \<open>\<open>unmet\<close> lacks the sorts of the enclosing terms: to meet one again is to be infinite.\<close>

function terms_within :: "calculus \<Rightarrow> name list \<Rightarrow> sort list \<Rightarrow> sort \<Rightarrow> name list \<Rightarrow> trm list option" where
  "terms_within C spare unmet s known =
    (if s \<notin> set unmet \<or> data C = Values (coarse C s) \<or> data C = Lambda_Terms (coarse C s) then None
     else gathered (map (names_of_sort C spare known) (remdups [min s (fine C s), max s (fine C s)])
       @ map (applications C (\<lambda>t known. terms_within C spare (removeAll s unmet) t known) s known)
           [0..<length (symbols C)]))"
  by pat_completeness auto
termination
  by (relation "measure (\<lambda>(C, spare, unmet, s, known). length unmet)") (simp_all add: length_removeAll_less)

declare terms_within.simps [simp del]

definition terms_of :: "calculus \<Rightarrow> name list \<Rightarrow> sort \<Rightarrow> name list \<Rightarrow> trm list option" where
  "terms_of C spare s known =
    terms_within C spare (s # map fst (refinements C) @ map fst (concat (map arguments (symbols C)))) s known"

definition admitted :: "calculus \<Rightarrow> name list \<Rightarrow> sort \<times> domain \<Rightarrow> name list \<Rightarrow> trm list option" where
  "admitted C spare b known = (case map_of (substituted_by C) (fst b) of None \<Rightarrow> Some []
    | Some t \<Rightarrow> if snd b = Anything then terms_of C spare t known else values_of (snd b))"

definition inhabitants :: "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm list list option" where
  "inhabitants C spare known bs = choices (admitted C spare) bs known"

lemma values_of: "values_of d = Some Ms \<Longrightarrow> in_domain d M \<longleftrightarrow> M \<in> set Ms"
  by (cases d) (auto split: head.splits)

lemma inhabitants_Nil: "inhabitants C spare known [] = Some [[]]"
  by (simp add: inhabitants_def)

definition is_listed :: "name list \<Rightarrow> trm \<Rightarrow> trm list \<Rightarrow> bool" where
  "is_listed known M Ms \<longleftrightarrow>
    (\<exists>p. permutes_outside (set known) p \<and> trm_rename p M \<in> set Ms \<and> p ` trm_names M \<subseteq> public)"

lemma is_listed_itself: "M \<in> set Ms \<Longrightarrow> trm_names M \<subseteq> public \<Longrightarrow> is_listed known M Ms"
  unfolding is_listed_def by (intro exI[of _ "\<lambda>a. a"]) (simp add: permutes_id)

lemma is_listed_mono: "is_listed known M Ms \<Longrightarrow> set Ms \<subseteq> set Ns \<Longrightarrow> is_listed known M Ns"
  unfolding is_listed_def by blast

lemma gathered_part: "gathered xs = Some ys \<Longrightarrow> x \<in> set xs \<Longrightarrow> \<exists>zs. x = Some zs \<and> set zs \<subseteq> set ys"
  using gathered[of "\<lambda>x. x" xs ys] by fastforce

lemma choices:
  assumes covers: "\<And>slot M known Ms. \<Phi> slot M \<Longrightarrow> fillers slot known = Some Ms \<Longrightarrow> set known \<subseteq> public
      \<Longrightarrow> is_listed known M Ms"
    and invariant: "\<And>slot M p. \<Phi> slot M \<Longrightarrow> permutes_outside F p \<Longrightarrow> \<Phi> slot (trm_rename p M)"
  shows "list_all2 \<Phi> slots Ls \<Longrightarrow> choices fillers slots known = Some all \<Longrightarrow> set known \<subseteq> public \<Longrightarrow> F \<subseteq> set known
    \<Longrightarrow> \<exists>p. permutes_outside (set known) p \<and> map (trm_rename p) Ls \<in> set all \<and> p ` list_names Ls \<subseteq> public"
proof (induction slots arbitrary: Ls known all)
  case Nil
  then show ?case using permutes_id by auto
next
  case (Cons slot slots)
  then obtain M Ns Ms where Ls: "Ls = M # Ns" "\<Phi> slot M" "list_all2 \<Phi> slots Ns" and Ms: "fillers slot known = Some Ms"
    by (auto simp: list_all2_Cons1 split: option.splits)
  obtain p where p: "permutes_outside (set known) p" "trm_rename p M \<in> set Ms" "p ` trm_names M \<subseteq> public"
    using covers[OF Ls(2) Ms Cons.prems(3)] unfolding is_listed_def by blast
  define known' where "known' = known @ remdups (filter (\<lambda>a. a \<notin> set known) (trm_list (trm_rename p M)))"
  have known': "set known' = set known \<union> p ` trm_names M" by (auto simp: known'_def)
  obtain rest where rest: "choices fillers slots known' = Some rest" "Cons (trm_rename p M) ` set rest \<subseteq> set all"
    using gathered[OF Cons.prems(2)[unfolded choices.simps Ms option.case]] p(2) unfolding known'_def by fastforce
  have "permutes_outside F p" using p(1) Cons.prems(4) by (auto simp: permutes_outside_def)
  then have "list_all2 \<Phi> slots (map (trm_rename p) Ns)"
    using Ls(3) invariant by (auto simp: list_all2_map2 elim: list_all2_mono)
  moreover have "set known' \<subseteq> public" "F \<subseteq> set known'" using known' p(3) Cons.prems(3, 4) by auto
  ultimately obtain q where q: "permutes_outside (set known') q"
    "map (trm_rename q) (map (trm_rename p) Ns) \<in> set rest" "q ` p ` list_names Ns \<subseteq> public"
    using Cons.IH[OF _ rest(1)] list_names_rename by metis
  have stays: "q (p a) = p a" if "a \<in> trm_names M" for a using permutes_fixes(3)[OF q(1)] known' that by blast
  then have "trm_rename (\<lambda>a. q (p a)) M = trm_rename p M" by (rule trm_rename_cong)
  then show ?case
    using permutes_comp[OF q(1) p(1), of "set known"] known' q(2, 3) p(3) rest(2) stays
    by (intro exI[of _ "\<lambda>a. q (p a)"]) (auto simp: Ls(1) comp_def image_subset_iff)
qed

lemma names_of_sort:
  assumes "names_of_sort C spare known (name_sort a) = Some Ms" "name_sort a \<in> set (name_sorts C)" "set known \<subseteq> public"
  shows "is_listed known (Name a) Ms"
proof -
  obtain new where new: "name_sort new = name_sort a" "is_free new" "new \<notin> set known"
    and Ms: "Ms = map Name (filter (\<lambda>b. name_sort b = name_sort a) known @ [new])"
    using assms(1, 2) by (auto simp: names_of_sort_def filter_eq_Cons_iff split: list.splits)
  show ?thesis
  proof (cases "a \<in> set known")
    case True
    then show ?thesis using assms(3) by (auto simp: Ms intro!: is_listed_itself)
  next
    case False
    then show ?thesis
      using permutes_swap[OF new(1, 3) False] new(2) unfolding is_listed_def
      by (intro exI[of _ "swap new a"]) (simp add: Ms swap_def)
  qed
qed

context
  fixes C :: calculus
  assumes sorted: "well_sorted C"
begin

lemma applications:
  assumes covers: "\<And>t M known Ms. fits C M t \<and> rewrite C M = None \<Longrightarrow> fillers t known = Some Ms \<Longrightarrow> set known \<subseteq> public
      \<Longrightarrow> is_listed known M Ms"
    and listed: "applications C fillers s known i = Some Ms" and known: "set known \<subseteq> public"
    and M: "fits C (App (Symbol i) Ls) s" "rewrite C (App (Symbol i) Ls) = None"
  shows "is_listed known (App (Symbol i) Ls) Ms"
proof -
  obtain ss where ss: "parts_of C i (length Ls) s = Some ss" "list_all2 (fits C) Ls ss"
    using fits_parts[OF sorted M(1)] by blast
  then obtain f where f: "entry (symbols C) i = Some f" by (auto simp: parts_of_def split: option.splits)
  have "parts_of C i (length (arguments f)) s \<noteq> None" "\<not> variadic f \<Longrightarrow> parts_of C i (length (arguments f)) s = Some ss"
    using ss(1) by (auto simp: parts_of_def f argument_sorts_def split: if_splits)
  then obtain all where all: "choices fillers ss known = Some all"
    and Ms: "Ms = map (App (Symbol i)) (filter (\<lambda>Ms. \<not> has_rules f \<or> contract C (Symbol i) Ms = None) all)"
    using listed by (auto simp: applications_def f split: if_splits)
  have "list_all2 (\<lambda>t M. fits C M t \<and> rewrite C M = None) ss Ls"
    using ss(2) M(2) unfolding rewrite_App_None by (simp add: list_all2_conv_all_nth)
  then have "\<exists>p. permutes_outside (set known) p \<and> map (trm_rename p) Ls \<in> set all \<and> p ` list_names Ls \<subseteq> public"
    by (rule choices[where F = "{}", OF covers _ _ all known, rotated -2])
      (simp_all add: permutes_renaming rewrite_rename)
  then show ?thesis
    using M(2) unfolding is_listed_def rewrite_App_None
    by (auto simp: Ms contract_rename permutes_renaming list_names_def)
qed

lemma terms_within:
  "fits C M s \<and> rewrite C M = None \<Longrightarrow> terms_within C spare unmet s known = Some Ms \<Longrightarrow> set known \<subseteq> public
    \<Longrightarrow> is_listed known M Ms"
proof (induction unmet arbitrary: M s known Ms rule: length_induct)
  case (1 unmet)
  let ?parts = "\<lambda>t known. terms_within C spare (removeAll s unmet) t known"
  from "1.prems"(2) have unmet: "s \<in> set unmet" and data: "data C \<notin> {Values (coarse C s), Lambda_Terms (coarse C s)}"
    and all: "gathered (map (names_of_sort C spare known) (remdups [min s (fine C s), max s (fine C s)])
      @ map (applications C ?parts s known) [0..<length (symbols C)]) = Some Ms"
    unfolding terms_within.simps[of C spare unmet] by (simp_all del: remdups.simps split: if_split_asm)
  show ?case
  proof (cases M)
    case (Name a)
    with "1.prems"(1) have sort: "name_sort a \<in> set (name_sorts C)" and "within C (Some (name_sort a)) s"
      by (simp_all add: fits_def split: if_splits)
    then have "name_sort a \<in> set (remdups [min s (fine C s), max s (fine C s)])"
      using within_cases[OF sorted] unfolding set_remdups by (fastforce simp: min_def max_def simp del: within.simps)
    then obtain Ns where "names_of_sort C spare known (name_sort a) = Some Ns" "set Ns \<subseteq> set Ms"
      using gathered_part[OF all] unfolding set_append set_map by blast
    then show ?thesis using names_of_sort sort "1.prems"(3) is_listed_mono Name by blast
  next
    case (App h Ls)
    with "1.prems"(1) obtain ss where "head_type C (data C) h (length Ls) = Some (ss, coarse C s)"
      by (auto simp: fits_App[OF sorted])
    with data obtain i where i: "h = Symbol i" "i < length (symbols C)"
      by (cases "data C"; cases h) (auto split: if_splits option.splits dest: entry_listed)
    then obtain Ns where Ns: "applications C ?parts s known i = Some Ns" "set Ns \<subseteq> set Ms"
      using gathered_part[OF all, of "applications C ?parts s known i"] by (auto simp del: remdups.simps)
    have "is_listed known (App (Symbol i) Ls) Ns"
      by (rule applications[OF "1.IH"[rule_format, OF length_removeAll_less[OF unmet]] Ns(1)])
        (use "1.prems"(1, 3) App i(1) in blast)+
    then show ?thesis using Ns(2) is_listed_mono App i(1) by blast
  next
    case (Lam t B)
    then show ?thesis using "1.prems"(1) data by (auto simp: fits_Lam[OF sorted] lambda_sorted[OF sorted])
  qed
qed

lemma admitted:
  assumes "admits C b M" "admitted C spare b known = Some Ms" "set known \<subseteq> public" shows "is_listed known M Ms"
proof -
  obtain t where t: "map_of (substituted_by C) (fst b) = Some t" and M: "fits C M t \<and> rewrite C M = None"
    using assms(1) by (auto simp: admits_def substitutable_def is_term_def split: option.splits)
  show ?thesis
  proof (cases "snd b = Anything")
    case True
    then show ?thesis using assms(2, 3) terms_within[OF M] by (simp add: admitted_def t terms_of_def)
  next
    case False
    then have all: "values_of (snd b) = Some Ms" using assms(2) by (simp add: admitted_def t)
    then have "M \<in> set Ms" using assms(1) by (simp add: admits_def values_of)
    moreover from this all have "trm_names M = {}" by (cases "snd b") auto
    ultimately show ?thesis by (simp add: is_listed_itself)
  qed
qed

end

theorem inhabitants:
  assumes "well_sorted C" "inhabitants C spare known bs = Some all" "set known \<subseteq> public" "list_all2 (admits C) bs Ls"
  obtains p where "permutes_outside (set known) p" "map (trm_rename p) Ls \<in> set all" "p ` list_names Ls \<subseteq> public"
proof -
  have "\<exists>p. permutes_outside (set known) p \<and> map (trm_rename p) Ls \<in> set all \<and> p ` list_names Ls \<subseteq> public"
    by (rule choices[where F = "{}" and \<Phi> = "admits C" and fillers = "admitted C spare"])
      (use assms admitted in \<open>auto simp: inhabitants_def permutes_renaming\<close>)
  then show thesis using that by blast
qed

end
