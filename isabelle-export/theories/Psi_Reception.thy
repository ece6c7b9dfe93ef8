(* MATCH, for all instances at once: solving proposes terms for the variables, and each proposal is then tried. *)

theory Psi_Reception
  imports Psi_Constraints Psi_Patterns
begin

text \<open>The arguments of \<open>h\<close> from which a rule gives \<open>V\<close>.\<close>

fun undone :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> head \<Rightarrow> trm \<Rightarrow> trm \<times> trm \<Rightarrow> trm list list option" where
  "undone C ps K h V (l, r) = (if head_of l \<noteq> h then Some [] else gathered (map
    (\<lambda>\<beta>. if binds_each \<beta> (trm_list l) then Some (arguments_of h (replace (fill \<beta>) l)) else None)
    (rule_matches C ps K (\<lambda>M. stuck C ps K M) (\<lambda>M N. same C ps K M N) [r] [V])))"

definition origins :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> head \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "origins C ps K h n V = (if undoable C h
    then gathered (opened C ps K (\<lambda>M. stuck C ps K M) h n V # map (\<lambda>rule. undone C ps K h V rule) (rules C)) else None)"

definition proposals ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> (name \<times> trm) list list" where
  "proposals C ps K bs X V = solve_all (\<lambda>a. a \<in> set (variables bs)) (\<lambda>a. unbound bs a)
    (\<lambda>M N. same C ps K M N = Some False) (\<lambda>h n V. origins C ps K h n V) [X] [V] []"

fun may_receive :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) \<times> trm \<Rightarrow> bool option" where
  "may_receive C ps K ((s, d), L) = (case map_of (substituted_by C) s of None \<Rightarrow> Some False
    | Some t \<Rightarrow> conjoined [verdict C ps K (Fits t, [L]), verdict C ps K (Within True d, [L])])"

definition confirmed :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm
    \<Rightarrow> (name \<times> trm) list \<Rightarrow> trm list list option" where
  "confirmed C ps K bs X V \<beta> = (if \<not> binds_each \<beta> (variables bs) then None
    else let Ls = map (fill \<beta>) (variables bs) in map_option (\<lambda>truth. if truth then [Ls] else [])
      (conjoined [conjoined (map (\<lambda>b. may_receive C ps K b) (zip bs Ls)),
        same C ps K (trm_subst C (instantiate bs Ls) X) V]))"

definition solutions ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "solutions C ps K bs X V = (case gathered (map (\<lambda>\<beta>. confirmed C ps K bs X V \<beta>) (proposals C ps K bs X V)) of
    Some all \<Rightarrow> Some all | None \<Rightarrow> if sorts_differ C ps K X V then Some [] else None)"

text \<open>The results of evaluating a message. Its redexes are looked at first, in case the reducts have no end.\<close>

definition outcomes_of :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm list option" where
  "outcomes_of C ps K N = (case data C of
      Lambda_Terms s \<Rightarrow> if \<not> redexes_known ps K N then None else (case all_reducts [N] of None \<Rightarrow> None
        | Some Ns \<Rightarrow> if list_all (\<lambda>M. redexes_known ps K M \<and> rigid C ps K M) Ns
            then Some (filter (\<lambda>M. reducts M = []) Ns) else None)
    | _ \<Rightarrow> Some [N])"

definition symbolic_matches ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "symbolic_matches C ps K N bs X =
    (if sort_in C ps K N = None \<or> \<not> list_all (\<lambda>x. findable C x X) (variables bs) then None
     else case outcomes_of C ps K N of None \<Rightarrow> None
     | Some Vs \<Rightarrow> (case gathered (map (\<lambda>V. solutions C ps K bs X V) Vs) of None \<Rightarrow> None
       | Some all \<Rightarrow> if list_all (\<lambda>a. a \<in> set (trm_list N)) (concat (map trm_list (concat all)))
           then Some all else None))"

definition receptions ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> (sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm list list option" where
  "receptions C ps K N bs X = (if ps \<noteq> [] then symbolic_matches C ps K N bs X
    else case literal_matches C N bs X of Some all \<Rightarrow> Some all | None \<Rightarrow> settled_matches C N bs X)"

lemma gathered_member:
  assumes "gathered (map f xs) = Some all"
  shows "x \<in> set xs \<Longrightarrow> \<exists>ys. f x = Some ys \<and> set ys \<subseteq> set all"
    "y \<in> set all \<Longrightarrow> \<exists>x \<in> set xs. \<exists>ys. f x = Some ys \<and> y \<in> set ys"
  using gathered[OF assms] by fastforce+

lemma conjoined_pair:
  assumes "conjoined [a, b] = Some truth" "\<And>t. a = Some t \<Longrightarrow> p = t" "\<And>t. b = Some t \<Longrightarrow> q = t" shows "(p \<and> q) = truth"
  using assms by (cases a; cases b) (auto simp: conjoined_def split: if_splits)

lemma findable_exposes: "findable C x X \<Longrightarrow> exposes C (\<lambda>Y. Y = Name x) X"
  by (induction X) (auto simp: list_ex_iff)

context one_instance
begin

text \<open>The terms \<open>Ls\<close> make the instance of the pattern \<open>X\<close> into that of \<open>V\<close>.\<close>

abbreviation solves :: "(sort \<times> domain) list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> trm list \<Rightarrow> bool" where
  "solves bs X V Ls \<equiv> list_all2 (admits C) bs Ls \<and> trm_subst C (instantiate bs Ls) (value_of X) = value_of V"

lemma outcomes_of:
  assumes "outcomes_of C ps K N = Some Vs" "sort_in C ps K N = Some s"
  shows "evaluates (value_of N) V \<longleftrightarrow> V \<in> value_of ` set Vs"
proof (cases "\<exists>t. data C = Lambda_Terms t")
  case True
  with assms(1) obtain Ns where Ns: "all_reducts [N] = Some Ns" "Vs = filter (\<lambda>M. reducts M = []) Ns"
    and known: "\<forall>M \<in> set Ns. redexes_known ps K M \<and> rigid C ps K M"
    by (auto simp: outcomes_of_def list_all_iff split: if_splits option.splits)
  from all_reducts[OF Ns(1)] known have "value_of N = replace \<sigma> N" by (simp add: rigid)
  moreover from known have "value_of ` set Vs = replace \<sigma> ` set Vs" by (intro image_cong) (simp_all add: Ns(2) rigid)
  moreover from known have "\<forall>M \<in> set Ns. reducts (replace \<sigma> M) = map (replace \<sigma>) (reducts M)"
    by (simp add: redexes_known)
  ultimately show ?thesis using evaluates_listed[OF Ns(1)] Ns(2) by simp
next
  case False
  then have "reducts M = []" if "fits C M s" for M
    using that by (cases M rule: reducts.cases; cases "data C") (auto simp: fits_def)
  with sort_in[OF assms(2)] assms(1) False show ?thesis
    by (cases "data C") (auto simp: outcomes_of_def evaluates_irreducible)
qed

context
  assumes parameters: "ps \<noteq> []"
begin

lemma value_of_replace: "value_of (replace \<tau> M) = trm_subst C (\<lambda>a. value_of (\<tau> a)) M"
proof -
  note composed = trm_subst_subst[OF composes[OF parameters]]
  have "trm_subst C \<sigma> (Name a) = \<sigma> a" for a by (simp add: trm_subst_def normal_stays parameter_normal)
  then have "trm_subst C \<sigma> (replace \<tau> M) = trm_subst C \<sigma> (trm_subst C Name (replace \<tau> M))" by (simp add: composed)
  also have "trm_subst C Name (replace \<tau> M) = trm_subst C \<tau> M" by (simp add: trm_subst_def)
  finally show ?thesis using parameters by (simp add: trm_at_def composed)
qed

lemma undone:
  assumes "undone C ps K h V (l, r) = Some ways" "(l, r) \<in> set (rules C)"
    and rule: "App h Ns = replace \<theta> l" "value_of V = replace \<theta> r" and normal: "\<forall>N \<in> set Ns. rewrite C N = None"
  shows "\<exists>Ms \<in> set ways. Ns = map value_of Ms"
proof -
  from plain_rules.rule(1)[OF sorted_plain_rules[OF sorted] assms(2)] rule(1)
  obtain Ls where l: "l = App h Ls" "Ns = map (replace \<theta>) Ls" by auto
  obtain \<beta> where \<beta>: "\<beta> \<in> set (rule_matches C ps K (stuck C ps K) (same C ps K) [r] [V])"
    "\<forall>b \<in> set \<beta>. \<theta> (fst b) = value_of (snd b)"
    using rule_matches[where stays = "stuck C ps K" and equal = "same C ps K", OF stuck parameters same,
      of \<theta> "[r]" "[V]"] rule(2) by auto
  have "head_of l = h" by (simp add: l)
  with assms(1) \<beta>(1) have bound: "binds_each \<beta> (trm_list l)"
    and listed: "set (arguments_of h (replace (fill \<beta>) l)) \<subseteq> set ways"
    by (auto dest!: gathered_member(1) split: if_splits)
  have "replace \<theta> L = value_of (replace (fill \<beta>) L)" if "L \<in> set Ls" for L
  proof -
    have "replace (\<lambda>a. value_of (fill \<beta> a)) L = replace \<theta> L"
      using that binds_each[OF bound] \<beta>(2) by (intro replace_cong) (fastforce simp: l)
    with that normal show ?thesis by (simp add: value_of_replace trm_subst_def l normal_stays)
  qed
  with listed show ?thesis by (intro bexI[of _ "map (replace (fill \<beta>)) Ls"]) (simp_all add: l)
qed

lemma origins:
  assumes "origins C ps K h (length Xs) V = Some ways" "trm_subst C \<theta> (App h Xs) = value_of V"
  shows "\<exists>Vs \<in> set ways. map (trm_subst C \<theta>) Xs = map value_of Vs"
proof -
  from assms(1) obtain own others where "undoable C h" and ways: "ways = own @ others"
    and own: "opened C ps K (stuck C ps K) h (length Xs) V = Some own"
    and others: "gathered (map (undone C ps K h V) (rules C)) = Some others"
    by (auto simp: origins_def split: if_splits option.splits)
  moreover have "normal_form C (App h (map (replace \<theta>) Xs)) = Some (value_of V)"
    using receiving_ends[OF parameters, of \<theta> "App h Xs"] assms(2) by simp
  ultimately obtain Ns where Ns: "map (normal_form C) (map (replace \<theta>) Xs) = map Some Ns" and origin:
    "value_of V = App h Ns \<or> (\<exists>l r \<eta>. (l, r) \<in> set (rules C) \<and> App h Ns = replace \<eta> l \<and> value_of V = replace \<eta> r)"
    by (elim undoable_origin) blast+
  from arg_cong[OF Ns, of "map the"] have Ns: "Ns = map (trm_subst C \<theta>) Xs"
    by (simp add: comp_def receiving_ends[OF parameters])
  from origin have "\<exists>Vs \<in> set ways. Ns = map value_of Vs"
  proof (elim disjE exE conjE)
    assume "value_of V = App h Ns"
    with opened[of "stuck C ps K", OF stuck own, of Ns] show ?thesis by (auto simp: ways Ns)
  next
    fix l r \<eta> assume rule: "(l, r) \<in> set (rules C)" "App h Ns = replace \<eta> l" "value_of V = replace \<eta> r"
    obtain some where some: "undone C ps K h V (l, r) = Some some" "set some \<subseteq> set others"
      using gathered_member(1)[OF others rule(1)] by blast
    have "\<forall>N \<in> set Ns. rewrite C N = None" by (simp add: Ns trm_subst_def convergent_normal converges[OF parameters])
    with undone[OF some(1) rule] some(2) show ?thesis by (auto simp: ways)
  qed
  then show ?thesis by (simp only: Ns)
qed

lemma proposals:
  assumes "solves bs X V Ls"
  shows "\<exists>\<beta> \<in> set (proposals C ps K bs X V).
    binds_each \<beta> (variables bs) \<longrightarrow> Ls = map value_of (map (fill \<beta>) (variables bs))"
proof -
  let ?p = "trm_subst C (receiving bs Ls)"
  from assms have length: "length bs = length Ls" and normal: "\<forall>L \<in> set Ls. rewrite C L = None"
    by (auto simp: list_all2_lengthD admits_normal)
  interpret solving "\<lambda>a. a \<in> set (variables bs)" "unbound bs" "\<lambda>M N. same C ps K M N = Some False" "origins C ps K"
    ?p value_of
  proof (standard, goal_cases)
    case (2 Y V)
    with parameters show ?case by (simp add: receiving_unbound[OF length] has_variable trm_at_def)
  qed (use same origins in blast)+
  from assms solve_all[of "[X]" "[V]"] obtain \<beta> where \<beta>: "\<beta> \<in> set (proposals C ps K bs X V)" "right \<beta>"
    by (auto simp: proposals_def receiving[OF normal])
  have "instantiate bs Ls x = value_of (fill \<beta> x)" if "binds_each \<beta> (variables bs)" "x \<in> set (variables bs)" for x
    using bspec[OF \<beta>(2) binds_each[OF that]] by (simp add: receiving_variable[OF normal that(2)])
  then have "binds_each \<beta> (variables bs)
    \<Longrightarrow> map (instantiate bs Ls) (variables bs) = map value_of (map (fill \<beta>) (variables bs))"
    by simp
  with \<beta>(1) show ?thesis unfolding instantiate_variables[OF length] by blast
qed

lemma may_receive:
  assumes "may_receive C ps K (b, L) = Some truth" shows "admits C b (value_of L) = truth"
proof (cases "map_of (substituted_by C) (fst b)")
  case (Some t)
  with assms have "conjoined [verdict C ps K (Fits t, [L]), verdict C ps K (Within True (snd b), [L])] = Some truth"
    by (cases b) simp
  then have "(fits C (value_of L) t \<and> in_domain (snd b) (value_of L)) = truth"
    by (rule conjoined_pair) (auto dest: verdict)
  moreover have "fits C (value_of L) t \<Longrightarrow> is_term C (value_of L)"
    by (cases "sort_of C (value_of L)") (simp_all add: is_term_def fits_def value_of_normal[OF parameters])
  ultimately show ?thesis using Some by (auto simp: admits_def substitutable_def)
qed (use assms in \<open>cases b, simp add: admits_def substitutable_def\<close>)

lemma confirmed:
  assumes "confirmed C ps K bs X V \<beta> = Some all"
  defines "Ls \<equiv> map (fill \<beta>) (variables bs)"
  shows "binds_each \<beta> (variables bs) \<and> all = (if solves bs X V (map value_of Ls) then [Ls] else [])"
proof -
  have length: "length bs = length Ls" unfolding Ls_def length_map by (induction bs) simp_all
  from assms(1) obtain truth where "binds_each \<beta> (variables bs)" "all = (if truth then [Ls] else [])" and answer:
    "conjoined [conjoined (map (may_receive C ps K) (zip bs Ls)), same C ps K (trm_subst C (instantiate bs Ls) X) V]
      = Some truth"
    unfolding confirmed_def Ls_def Let_def by (auto split: if_split_asm)
  moreover from answer have "solves bs X V (map value_of Ls) = truth"
  proof (rule conjoined_pair, goal_cases)
    case (1 t)
    then have "(\<forall>x \<in> set (zip bs Ls). admits C (fst x) (value_of (snd x))) = t"
      by (rule conjoined) (simp add: may_receive)
    with length show ?case unfolding list_all2_map2 by (simp add: list_all2_iff split_def)
  qed (simp add: same flip: at_instantiate(2)[OF length])
  ultimately show ?thesis by (simp only:)
qed

lemma solutions:
  assumes "solutions C ps K bs X V = Some all" shows "solves bs X V Ls \<longleftrightarrow> Ls \<in> map value_of ` set all"
proof (cases "gathered (map (confirmed C ps K bs X V) (proposals C ps K bs X V))")
  case None
  with assms have "sorts_differ C ps K X V" "all = []" by (simp_all add: solutions_def split: if_splits)
  moreover have "fits C (trm_subst C (instantiate bs Ls) M) s" if "fits C M s" "list_all2 (admits C) bs Ls" for M s
    using that converges[OF parameters] unfolding trm_subst_def convergent_def
    by (blast intro: normal_fits[OF sorted] replace_fits[OF sorted] instantiate_fits fitting_names[OF sorted])
  ultimately show ?thesis using sorts_differ by fastforce
next
  case Some
  with assms have all: "gathered (map (confirmed C ps K bs X V) (proposals C ps K bs X V)) = Some all"
    by (simp add: solutions_def)
  show ?thesis
  proof
    assume solves: "solves bs X V Ls"
    obtain \<beta> where \<beta>: "\<beta> \<in> set (proposals C ps K bs X V)"
      "binds_each \<beta> (variables bs) \<longrightarrow> Ls = map value_of (map (fill \<beta>) (variables bs))"
      using proposals[OF solves] by blast
    obtain some where some: "confirmed C ps K bs X V \<beta> = Some some" "set some \<subseteq> set all"
      using gathered_member(1)[OF all \<beta>(1)] by blast
    with confirmed[OF some(1)] \<beta>(2) solves show "Ls \<in> map value_of ` set all" by (simp del: map_map)
  next
    assume "Ls \<in> map value_of ` set all"
    then obtain Ms \<beta> some where "Ls = map value_of Ms" and some: "confirmed C ps K bs X V \<beta> = Some some" "Ms \<in> set some"
      using gathered_member(2)[OF all] by blast
    with confirmed[OF some(1)] show "solves bs X V Ls" by (simp del: map_map split: if_split_asm)
  qed
qed

lemma solution_names:
  assumes "solves bs X V Ls" "\<forall>x \<in> set (variables bs). findable C x X"
  shows "list_names Ls \<subseteq> trm_names (value_of V)"
proof -
  from assms(1) have length: "length bs = length Ls" and normal: "\<forall>L \<in> set Ls. rewrite C L = None"
    by (auto simp: list_all2_lengthD admits_normal)
  from assms(1) have ends: "normal_form C (replace (receiving bs Ls) X) = Some (value_of V)"
    by (simp add: receiving_ends[OF parameters] receiving[OF normal])
  have "trm_names (instantiate bs Ls x) \<subseteq> trm_names (value_of V)" if "x \<in> set (variables bs)" for x
    using exposes_names[OF findable_exposes ends, of x] assms(2) that by (simp add: receiving_variable[OF normal that])
  then have "list_names (map (instantiate bs Ls) (variables bs)) \<subseteq> trm_names (value_of V)"
    by (auto simp: list_names_def)
  then show ?thesis by (simp only: instantiate_variables[OF length])
qed

lemma symbolic_matches:
  assumes "symbolic_matches C ps K N bs X = Some all"
  shows "matches C (value_of N) bs (value_of X) = map value_of ` set all \<and> (\<forall>Ls \<in> set all. list_names Ls \<subseteq> trm_names N)"
proof -
  from assms obtain s Vs where s: "sort_in C ps K N = Some s" and Vs: "outcomes_of C ps K N = Some Vs"
    and findable: "\<forall>x \<in> set (variables bs). findable C x X"
    and all: "gathered (map (solutions C ps K bs X) Vs) = Some all"
    and names: "\<forall>Ls \<in> set all. list_names Ls \<subseteq> trm_names N"
    by (auto simp: symbolic_matches_def list_all_iff list_names_def subset_eq split: if_split_asm option.split_asm)
  note evaluates = outcomes_of[OF Vs s]
  from sort_in[OF s] have "is_term C (value_of N)"
    by (cases "sort_of C (value_of N)") (simp_all add: is_term_def fits_def value_of_normal[OF parameters])
  moreover have "list_names Ls \<subseteq> trm_names (value_of N)" if "V \<in> set Vs" "solves bs X V Ls" for V Ls
    using solution_names[OF that(2) findable] evaluates_names[of "value_of N" "value_of V"] evaluates that(1) by blast
  ultimately have "matches C (value_of N) bs (value_of X) = (\<Union>V \<in> set Vs. {Ls. solves bs X V Ls})"
    unfolding matches_def evaluates by blast
  also have "\<dots> = (\<Union>V \<in> set Vs. map value_of ` set (the (solutions C ps K bs X V)))"
  proof (rule SUP_cong[OF refl])
    fix V assume "V \<in> set Vs"
    then obtain some where some: "solutions C ps K bs X V = Some some" using gathered_member(1)[OF all] by blast
    then show "{Ls. solves bs X V Ls} = map value_of ` set (the (solutions C ps K bs X V))"
      unfolding solutions[OF some] by simp
  qed
  finally show ?thesis using gathered[OF all] names by (simp add: image_UN)
qed

end

theorem receptions:
  assumes "receptions C ps K N bs X = Some all"
  shows "matches C (value_of N) bs (value_of X) = map value_of ` set all"
    "Ls \<in> set all \<Longrightarrow> length bs = length Ls \<and> list_names Ls \<subseteq> trm_names N \<union> shifts bs -` trm_names X"
proof -
  have both: "matches C (value_of N) bs (value_of X) = map value_of ` set all
    \<and> (\<forall>Ls \<in> set all. list_names Ls \<subseteq> trm_names N)"
  proof (cases "ps = []")
    case True
    with assms have "literal_matches C N bs X = Some all \<or> settled_matches C N bs X = Some all"
      by (simp add: receptions_def split: option.splits)
    then have "matches C N bs X = set all" using literal_matches settled_matches by blast
    moreover from True have "value_of = (\<lambda>M. M)" by (simp add: trm_at_def fun_eq_iff)
    ultimately show ?thesis by (auto simp: matches_def)
  qed (use assms symbolic_matches in \<open>simp add: receptions_def\<close>)
  then show "matches C (value_of N) bs (value_of X) = map value_of ` set all" ..
  from both show "Ls \<in> set all \<Longrightarrow> length bs = length Ls \<and> list_names Ls \<subseteq> trm_names N \<union> shifts bs -` trm_names X"
    using matches_length[of "map value_of Ls" C "value_of N" bs "value_of X"] by auto
qed

end

end
