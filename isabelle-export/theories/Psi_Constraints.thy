(* Whether a constraint holds of every instance that meets some others, or of none. *)

theory Psi_Constraints
  imports Psi_Comparison
begin

definition is_own_instance :: "calculus \<Rightarrow> name list \<Rightarrow> trm \<Rightarrow> bool" where
  "is_own_instance C ps M \<longleftrightarrow> ps = [] \<or> \<not> has_parameter ps M \<and> rewrite C M = None"

text \<open>A rigid term keeps its sort, unless a parameter in it may have a finer one.\<close>

definition keeps_sort :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "keeps_sort C ps K M \<longleftrightarrow>
    list_all (\<lambda>x. x \<notin> set ps \<or> map_option (fine C) (parameter_sort C K x) = parameter_sort C K x) (trm_list M)
    \<and> rigid C ps K M"

definition always_fits :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> sort \<Rightarrow> trm \<Rightarrow> bool option" where
  "always_fits C ps K s M = (if is_own_instance C ps M then Some (fits C M s) else case sort_in C ps K M of None \<Rightarrow> None
    | Some t \<Rightarrow> if within C (Some t) s then Some True
      else if coarse C t \<noteq> coarse C s \<or> keeps_sort C ps K M then Some False else None)"

definition shaped_within :: "constraint list \<Rightarrow> domain \<Rightarrow> trm \<Rightarrow> bool" where
  "shaped_within K d M = (case d of Integers \<Rightarrow> always_integer K M
    | Among hs \<Rightarrow> Boolean True \<in> set hs \<and> Boolean False \<in> set hs \<and> always_boolean K M | _ \<Rightarrow> False)"

definition always_within :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> domain \<Rightarrow> trm \<Rightarrow> bool option" where
  "always_within C ps K d M = (if d = Anything \<or> is_own_instance C ps M then Some (in_domain d M)
    else if (Within True d, [M]) \<in> set K then Some True else if (Within False d, [M]) \<in> set K then Some False
    else case value_sort C of None \<Rightarrow> None | Some s \<Rightarrow> if shaped_within K d M then Some True
      else if only_values C d \<and> always_fits C ps K s M = Some False then Some False else None)"

text \<open>No instance of the parameter \<open>x\<close> has the name \<open>a\<close>.\<close>

definition kept_out :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name \<Rightarrow> name \<Rightarrow> bool" where
  "kept_out C ps K a x \<longleftrightarrow> \<not> is_free a \<or> (Avoids, [Name a, Name x]) \<in> set K \<or> always_value C ps K (Name x)
    \<or> list_ex (\<lambda>(t, Ms). case Ms of
        [M, N] \<Rightarrow> t = Avoids \<and> M = Name a \<and> x \<in> set (trm_list N) \<and> rigid C ps K N | _ \<Rightarrow> False) K"

definition always_avoids :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name \<Rightarrow> trm \<Rightarrow> bool option" where
  "always_avoids C ps K a M = (if a \<in> set ps then None
    else if a \<in> set (trm_list M) then if rigid C ps K M then Some False else None
    else if list_all (\<lambda>x. x \<notin> set ps \<or> kept_out C ps K a x) (trm_list M) then Some True else None)"

definition verdict :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> constraint \<Rightarrow> bool option" where
  "verdict C ps K c = (case snd c of
      [M] \<Rightarrow> (case fst c of
          Fits s \<Rightarrow> always_fits C ps K s M
        | Irreducible \<Rightarrow> if redexes_known ps K M \<and> rigid C ps K M then Some (reducts M = []) else None
        | Within truth d \<Rightarrow> map_option (\<lambda>p. p = truth) (always_within C ps K d M)
        | Not_Built i n \<Rightarrow> map_option Not (is_built C ps K i n M)
        | _ \<Rightarrow> None)
    | [M, N] \<Rightarrow> (case fst c of
          Same truth \<Rightarrow> if (Same truth, [N, M]) \<in> set K then Some True else map_option (\<lambda>p. p = truth) (same C ps K M N)
        | Avoids \<Rightarrow> (case M of Name a \<Rightarrow> always_avoids C ps K a N | _ \<Rightarrow> None)
        | _ \<Rightarrow> None)
    | _ \<Rightarrow> None)"

definition follows :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> constraint \<Rightarrow> bool" where
  "follows C ps K c \<longleftrightarrow> c \<in> set K \<or> verdict C ps K c = Some True"

definition is_declaration :: "constraint \<Rightarrow> bool" where
  "is_declaration c = (case snd c of
    [Name x] \<Rightarrow> (case fst c of Fits s \<Rightarrow> True | Irreducible \<Rightarrow> True | Within truth d \<Rightarrow> truth | _ \<Rightarrow> False) | _ \<Rightarrow> False)"

text \<open>A constraint is judged by the sorts and types of the parameters alone, lest it vouch for itself.\<close>

definition absurd :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> bool" where
  "absurd C ps K \<longleftrightarrow> (let K' = filter is_declaration K in list_ex (\<lambda>c. verdict C ps K' c = Some False) K)"

text \<open>The names \<open>as\<close> are public, and in no instance of the names \<open>xs\<close>.\<close>

definition unseen :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> bool" where
  "unseen C ps K as xs \<longleftrightarrow> list_all (\<lambda>a. is_free a \<and> a \<notin> set ps \<and> a \<notin> set xs
    \<and> list_all (\<lambda>x. x \<notin> set ps \<or> follows C ps K (Avoids, [Name a, Name x])) xs) as"

context one_instance
begin

lemma is_own_instance: "is_own_instance C ps M \<Longrightarrow> value_of M = M"
  by (cases "ps = []") (simp add: trm_at_def,
    auto simp: is_own_instance_def has_parameter_def list_ex_iff intro!: value_of_literal)

lemma sort_kept:
  assumes exact: "\<forall>x \<in> trm_names M \<inter> set ps. map_option (fine C) (parameter_sort C K x) = parameter_sort C K x"
    and "rewrite C (replace \<sigma> M) = None" "instance_sort C ps K M = Some s"
  shows "sort_of C (replace \<sigma> M) = Some s"
  using assms
proof (induction M arbitrary: s)
  case (Name x)
  show ?case
  proof (cases "x \<in> set ps")
    case True
    with Name have "fine C s = s" "fits C (\<sigma> x) s" by (auto simp: parameter_sort)
    moreover from this(2) obtain t where "sort_of C (\<sigma> x) = Some t" by (auto simp: fits_def within_iff)
    ultimately show ?thesis using within_cases[OF sorted, of t s] by (auto simp: fits_def simp del: within.simps)
  qed (use Name in \<open>simp add: others_stay\<close>)
next
  case (App h Ms)
  let ?ts = "map (instance_sort C ps K) Ms"
  from App.prems(2) have normal: "\<forall>M \<in> set Ms. rewrite C (replace \<sigma> M) = None"
    "contract C h (map (replace \<sigma>) Ms) = None"
    by (simp_all only: replace.simps rewrite_App_None) simp
  have IH: "sort_of C (replace \<sigma> M) = Some t" if "M \<in> set Ms" "instance_sort C ps K M = Some t" for M t
    using that App.prems(1) normal(1) by (intro App.IH) auto
  have "\<not> (is_operator h \<and> list_all (\<lambda>t. t = value_sort C) ?ts)"
  proof
    assume operator: "is_operator h \<and> list_all (\<lambda>t. t = value_sort C) ?ts"
    with App.prems(3) have s: "value_sort C = Some s" by simp
    with operator IH have "list_all (is_value C) (map (replace \<sigma>) Ms)"
      by (auto simp: list_all_iff fits_def intro!: fits_value[OF s])
    with operator normal(2) show False by (simp add: contract_def is_operator_def split: head.splits)
  qed
  with App.prems(3) have s: "head_sort C (data C) h ?ts = Some s" by (simp only: instance_sort.simps Let_def if_False)
  then obtain ss where "list_all2 (within C) ?ts ss" by (rule head_sort_Some[OF sorted])
  then have "\<forall>t \<in> set ?ts. t \<noteq> None" by (induction rule: list_all2_induct) (auto simp: within_iff)
  with IH have "map (sort_of C) (map (replace \<sigma>) Ms) = ?ts" by auto
  with s show ?case by (simp only: replace.simps sort_of.simps)
next
  case (Lam t M)
  then have data: "data C = Lambda_Terms t" by (simp split: if_splits)
  then have "map_option (fine C) u = u" for u by (cases u) (simp_all add: lambda_sorted[OF sorted])
  with Lam show ?case by (simp split: if_splits)
qed

lemma always_fits:
  assumes "always_fits C ps K s M = Some truth" shows "fits C (value_of M) s = truth"
proof (cases "is_own_instance C ps M")
  case False
  then have symbolic: "ps \<noteq> []" by (simp add: is_own_instance_def)
  from False assms obtain t where t: "sort_in C ps K M = Some t" "truth = within C (Some t) s"
    and reason: "truth \<or> coarse C t \<noteq> coarse C s \<or> keeps_sort C ps K M"
    by (auto simp: always_fits_def simp del: within.simps split: option.splits if_splits)
  have "coarse C t = coarse C s" if "fits C (value_of M) s"
    using that sort_in[OF t(1)] by (auto simp: fits_def within_iff coarse_twice[OF sorted])
  moreover have "sort_of C (value_of M) = Some t" if "keeps_sort C ps K M"
  proof -
    from that have "value_of M = replace \<sigma> M" by (simp add: keeps_sort_def rigid)
    with that t(1) symbolic value_of_normal[of M] show ?thesis
      by (auto simp: keeps_sort_def list_all_iff sort_in_def intro!: sort_kept)
  qed
  ultimately show ?thesis using reason t(2) fits_within[OF sort_in[OF t(1)], of s] unfolding fits_def by metis
qed (use assms in \<open>simp add: always_fits_def is_own_instance\<close>)

lemma shaped_within:
  assumes "data C = Values s" "ps \<noteq> []" "shaped_within K d M" shows "in_domain d (value_of M)"
proof (cases d)
  case (Among hs)
  with assms obtain p where "value_of M = App (Boolean p) []" using always_boolean by (force simp: shaped_within_def)
  with Among assms(3) show ?thesis by (cases p) (auto simp: shaped_within_def)
qed (use assms always_integer[OF assms(1, 2), of M] in \<open>auto simp: shaped_within_def\<close>)

lemma always_within:
  assumes "always_within C ps K d M = Some truth" shows "in_domain d (value_of M) = truth"
proof (cases "d = Anything \<or> is_own_instance C ps M")
  case False
  then have symbolic: "ps \<noteq> []" by (simp add: is_own_instance_def)
  show ?thesis
  proof (cases "(Within truth d, [M]) \<in> set K")
    case True
    from constraint[OF this] show ?thesis by simp
  next
    case unlisted: False
    with False assms obtain s where s: "value_sort C = Some s"
      and "if truth then shaped_within K d M else only_values C d \<and> always_fits C ps K s M = Some False"
      by (cases "value_sort C"; cases truth) (simp_all add: always_within_def split: if_splits)
    moreover from s obtain t where "data C = Values t" by (auto simp: value_sort)
    ultimately show ?thesis
      using shaped_within[OF _ symbolic, of t d M] always_fits[of s M False] only_values[of C d "value_of M"]
      by (cases truth) (auto simp: fits_def)
  qed
qed (use assms in \<open>auto simp: always_within_def is_own_instance\<close>)

lemma kept_out:
  assumes "kept_out C ps K a x" "a \<notin> set ps" "x \<in> set ps" shows "a \<notin> trm_names (\<sigma> x)"
proof -
  from assms(1) consider "\<not> is_free a" | "(Avoids, [Name a, Name x]) \<in> set K" | "always_value C ps K (Name x)"
    | N where "(Avoids, [Name a, N]) \<in> set K" "x \<in> trm_names N" "rigid C ps K N"
    by (auto simp: kept_out_def list_ex_iff split: list.splits)
  then show ?thesis
  proof cases
    case 1
    then show ?thesis using parameter_public[OF assms(3)] by blast
  next
    case 2
    from constraint[OF this] assms(2) show ?thesis by (simp add: others_stay)
  next
    case 3
    from is_value_closed[OF always_value[OF this]] show ?thesis by simp
  next
    case 4
    with constraint[OF 4(1)] assms(2) show ?thesis by (simp add: others_stay rigid_names support_def)
  qed
qed

lemma always_avoids:
  assumes "always_avoids C ps K a M = Some truth" shows "a \<notin> set ps \<and> (a \<notin> trm_names (value_of M)) = truth"
proof -
  from assms have a: "a \<notin> set ps" by (simp add: always_avoids_def split: if_splits)
  show ?thesis
  proof (cases "a \<in> trm_names M")
    case True
    with assms have "rigid C ps K M" "\<not> truth" by (simp_all add: always_avoids_def split: if_splits)
    with True a show ?thesis by (force simp: rigid_names support_def others_stay)
  next
    case False
    with assms have "truth" "\<forall>x \<in> trm_names M. x \<notin> set ps \<or> kept_out C ps K a x"
      by (simp_all add: always_avoids_def list_all_iff split: if_splits)
    moreover from this(2) have "a \<notin> trm_names (\<sigma> x)" if "x \<in> trm_names M" for x
      using that False kept_out[OF _ a, of x] by (cases "x \<in> set ps") (auto simp: others_stay)
    ultimately show ?thesis using a at_names(1)[of M] by (auto simp: support_def)
  qed
qed

theorem verdict:
  assumes "verdict C ps K (t, Ms) = Some truth" shows "satisfies C t (map value_of Ms) = truth"
proof -
  from assms consider M where "Ms = [M]" | M N where "Ms = [M, N]" by (auto simp: verdict_def split: list.splits)
  then show ?thesis
  proof cases
    case 1
    with assms show ?thesis
      by (cases t)
        (auto simp: verdict_def rigid redexes_known split: if_splits dest!: always_fits always_within is_built)
  next
    case (2 M N)
    with assms show ?thesis
      by (cases t) (auto simp: verdict_def others_stay split: if_splits trm.splits dest!: same always_avoids constraint)
  qed
qed

corollary follows: "follows C ps K (t, Ms) \<Longrightarrow> satisfies C t (map value_of Ms)"
  using verdict constraint by (auto simp: follows_def)

lemma unseen: "unseen C ps K as xs \<Longrightarrow> set as \<subseteq> public - set ps \<and> fresh_for as (set xs \<union> support \<sigma> (set xs))"
proof -
  assume unseen: "unseen C ps K as xs"
  have "a \<notin> trm_names (\<sigma> x)" if "a \<in> set as" "x \<in> set xs" for a x
    using unseen that follows[of Avoids "[Name a, Name x]"]
    by (cases "x \<in> set ps") (auto simp: unseen_def list_all_iff others_stay)
  with unseen show ?thesis by (auto simp: unseen_def list_all_iff support_def)
qed

end

theorem (in one_instance) not_absurd: "\<not> absurd C ps K"
proof -
  interpret declared: one_instance C ps "filter is_declaration K" \<sigma>
    by unfold_locales (use meets in \<open>auto simp: meets_def\<close>)
  show ?thesis using declared.verdict constraint by (fastforce simp: absurd_def list_ex_iff)
qed

end
