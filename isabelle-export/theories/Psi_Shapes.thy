(* What every instance of a term is, as far as its form tells. *)

theory Psi_Shapes
  imports Psi_Parameters
begin

fun declared_sorts :: "constraint list \<Rightarrow> name \<Rightarrow> sort list" where
  "declared_sorts [] x = []"
| "declared_sorts ((t, Ms) # K) x = (case t of
    Fits s \<Rightarrow> if Ms = [Name x] then s # declared_sorts K x else declared_sorts K x | _ \<Rightarrow> declared_sorts K x)"

text \<open>The type of a parameter is listed after its sort. What a split has added comes before, and gives no
  shape. Otherwise the answers could differ from the kernel's where the constraints contradict each other.\<close>

fun types_after :: "bool \<Rightarrow> constraint list \<Rightarrow> name \<Rightarrow> domain list" where
  "types_after has_sort [] x = []"
| "types_after has_sort ((t, Ms) # K) x = (if Ms \<noteq> [Name x] then types_after has_sort K x else case t of
      Fits s \<Rightarrow> types_after True K x
    | Within truth d \<Rightarrow> if has_sort \<and> truth then d # types_after has_sort K x else types_after has_sort K x
    | _ \<Rightarrow> types_after has_sort K x)"

abbreviation declared_types :: "constraint list \<Rightarrow> name \<Rightarrow> domain list" where
  "declared_types \<equiv> types_after False"

definition value_sort :: "calculus \<Rightarrow> sort option" where
  "value_sort C = (case data C of Values s \<Rightarrow> Some (fine C s) | _ \<Rightarrow> None)"

definition only_values :: "calculus \<Rightarrow> domain \<Rightarrow> bool" where
  "only_values C d \<longleftrightarrow> value_sort C \<noteq> None \<and> (case d of
    Anything \<Rightarrow> False | Among hs \<Rightarrow> list_all (\<lambda>h. sort_of C (App h []) = value_sort C) hs | _ \<Rightarrow> True)"

definition parameter_sort :: "calculus \<Rightarrow> constraint list \<Rightarrow> name \<Rightarrow> sort option" where
  "parameter_sort C K x = (if list_ex (only_values C) (declared_types K x) then value_sort C
    else let ss = declared_sorts K x in case filter (\<lambda>s. fine C s = s) ss @ ss of [] \<Rightarrow> None | s # _ \<Rightarrow> Some s)"

primrec instance_sort :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> sort option" where
  "instance_sort C ps K (Name a) = (if a \<in> set ps then parameter_sort C K a else sort_of C (Name a))"
| "instance_sort C ps K (App h Ms) = (let ts = map (instance_sort C ps K) Ms in
    if is_operator h \<and> list_all (\<lambda>t. t = value_sort C) ts then value_sort C else head_sort C (data C) h ts)"
| "instance_sort C ps K (Lam s M) =
    (if data C = Lambda_Terms s \<and> instance_sort C ps K M = Some s then Some s else None)"

text \<open>A sort that every instance fits: the finest that can be told.\<close>

definition sort_in :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> sort option" where
  "sort_in C ps K M = (if ps = [] then sort_of C M else instance_sort C ps K M)"

definition always_value :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "always_value C ps K M \<longleftrightarrow> value_sort C \<noteq> None \<and> sort_in C ps K M = value_sort C"

definition gives_integer :: "operator \<Rightarrow> trm list \<Rightarrow> bool" where
  "gives_integer f Ms = (case Ms of [M, N] \<Rightarrow> f \<in> set [Add, Subtract, Multiply]
    \<or> f \<in> set [Divide, Remainder] \<and> in_domain Integers N \<and> N \<noteq> App (Integer 0) [] | _ \<Rightarrow> False)"

primrec always_integer :: "constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "always_integer K (Name x) =
    list_ex (\<lambda>d. case d of Integers \<Rightarrow> True | Between low high \<Rightarrow> True | _ \<Rightarrow> False) (declared_types K x)"
| "always_integer K (App h Ms) = (case h of Integer n \<Rightarrow> Ms = []
    | Operator f \<Rightarrow> gives_integer f Ms \<and> list_all id (map (always_integer K) Ms) | _ \<Rightarrow> False)"
| "always_integer K (Lam s M) = False"

definition has_booleans :: "domain \<Rightarrow> bool" where
  "has_booleans d = (case d of Among hs \<Rightarrow> list_all (\<lambda>h. h = Boolean True \<or> h = Boolean False) hs | _ \<Rightarrow> False)"

primrec always_boolean :: "constraint list \<Rightarrow> trm \<Rightarrow> bool" where
  "always_boolean K (Name x) = list_ex has_booleans (declared_types K x)"
| "always_boolean K (App h Ms) = (case h of Boolean p \<Rightarrow> Ms = []
    | Operator f \<Rightarrow> length Ms = (if f = Negation then 1 else 2)
      \<and> (f \<in> set [Less, At_Most, Greater, At_Least, Equal, Unequal] \<and> list_all (always_integer K) Ms
        \<or> f \<in> set [Conjunction, Disjunction, Negation, Equal, Unequal] \<and> list_all id (map (always_boolean K) Ms))
    | _ \<Rightarrow> False)"
| "always_boolean K (Lam s M) = False"

lemma declared_sorts: "s \<in> set (declared_sorts K x) \<Longrightarrow> (Fits s, [Name x]) \<in> set K"
  by (induction K x rule: declared_sorts.induct) (auto split: test.splits if_splits)

lemma types_after: "d \<in> set (types_after has_sort K x) \<Longrightarrow> (Within True d, [Name x]) \<in> set K"
proof (induction K arbitrary: has_sort)
  case (Cons c K)
  obtain t Ms where "c = (t, Ms)" by fastforce
  with Cons show ?case by (cases t) (auto split: if_splits)
qed simp

lemma value_sort: "value_sort C = Some t \<longleftrightarrow> (\<exists>s. data C = Values s \<and> t = fine C s)"
  by (auto simp: value_sort_def split: data.splits)

lemma in_Integers: "in_domain Integers M \<longleftrightarrow> (\<exists>n. M = App (Integer n) [])"
  by (auto split: head.splits)

lemma only_values:
  assumes "only_values C d" "in_domain d M" shows "sort_of C M = value_sort C"
proof -
  from assms(1) obtain s where "data C = Values s" by (auto simp: only_values_def value_sort)
  with assms show ?thesis by (cases d) (auto simp: only_values_def value_sort_def list_all_iff split: head.splits)
qed

lemma evaluate_cases:
  obtains n where "evaluate f Ms = Integer n" | p where "evaluate f Ms = Boolean p" | "evaluate f Ms = Undefined"
proof -
  let ?constants = "range Integer \<union> range Boolean \<union> {Undefined}"
  have "on_heads f g h \<in> ?constants" for g h
    by (induction f g h rule: on_heads.induct) (auto simp: on_integers_def split: operator.splits)
  then have "evaluate f Ms \<in> ?constants" by (induction f Ms rule: evaluate.induct) (auto split: head.splits)
  then show thesis using that by blast
qed

lemma constants_are_values [simp]:
  assumes "data C = Values s"
  shows "is_value C (App (Integer n) [])" "is_value C (App (Boolean p) [])" "is_value C (App Undefined [])"
  using assms by (simp_all add: is_value_def fits_def)

context one_instance
begin

lemma value_of_uncontracted:
  assumes "contract C h (map value_of Ms) = None" shows "value_of (App h Ms) = App h (map value_of Ms)"
proof (cases "ps = []")
  case False
  then have "rewrite C (App h (map value_of Ms)) = None"
    using assms value_of_normal by (simp only: rewrite_App_None) auto
  with False show ?thesis by (simp only: value_of_App normal_stays not_False_eq_True)
qed (simp add: trm_at_def[abs_def])

lemma value_of_constants [simp]:
  "value_of (App (Integer n) []) = App (Integer n) []" "value_of (App (Boolean p) []) = App (Boolean p) []"
  "value_of (App Undefined []) = App Undefined []"
  by (simp_all add: value_of_uncontracted contract_def)

lemma value_of_Operator:
  assumes "ps \<noteq> []"
  shows "value_of (App (Operator f) Ms) = (if list_all (is_value C) (map value_of Ms)
    then App (evaluate f (map value_of Ms)) [] else App (Operator f) (map value_of Ms))"
proof (cases "list_all (is_value C) (map value_of Ms)")
  case True
  let ?V = "App (evaluate f (map value_of Ms)) []"
  have "rewrite_first C (map value_of Ms) = None" using assms value_of_normal by (simp add: rewrite_first_None)
  with True have "rewrite C (App (Operator f) (map value_of Ms)) = Some ?V" by (simp add: contract_def)
  moreover have "rewrite C ?V = None"
    by (cases rule: evaluate_cases[of f "map value_of Ms"]) (simp_all add: contract_def)
  ultimately show ?thesis using True by (simp add: value_of_App[OF assms] normal_def normal_form_steps)
qed (simp add: value_of_uncontracted contract_def)

lemma fits_value: "value_sort C = Some s \<Longrightarrow> fits C M s \<Longrightarrow> is_value C M"
  using value_nameless[OF sorted] by (auto simp: value_sort is_value_def)

lemma declared_types: "d \<in> set (declared_types K x) \<Longrightarrow> in_domain d (\<sigma> x)"
  using constraint[OF types_after] by simp

lemma parameter_sort:
  assumes "parameter_sort C K x = Some s" shows "fits C (\<sigma> x) s"
proof (cases "list_ex (only_values C) (declared_types K x)")
  case True
  then have "sort_of C (\<sigma> x) = value_sort C" using only_values declared_types by (auto simp: list_ex_iff)
  with True assms show ?thesis by (simp add: parameter_sort_def fits_def)
next
  case False
  let ?ss = "declared_sorts K x"
  from False assms obtain ts where "filter (\<lambda>s. fine C s = s) ?ss @ ?ss = s # ts"
    by (auto simp: parameter_sort_def Let_def split: list.splits)
  then have "s \<in> set (filter (\<lambda>s. fine C s = s) ?ss @ ?ss)" by simp
  then have "s \<in> set ?ss" by auto
  from constraint[OF declared_sorts[OF this]] show ?thesis by simp
qed

lemma fits_within: "fits C M t \<Longrightarrow> within C (Some t) s \<Longrightarrow> fits C M s"
  unfolding fits_def by (rule within_trans[OF sorted])

lemma instance_sort:
  assumes symbolic: "ps \<noteq> []" shows "instance_sort C ps K M = Some s \<Longrightarrow> fits C (value_of M) s"
proof (induction M arbitrary: s)
  case (Name a)
  then show ?case by (cases "a \<in> set ps") (simp add: parameter_sort, simp add: others_stay fits_def)
next
  case (App h Ms)
  let ?ts = "map (instance_sort C ps K) Ms"
  show ?case
  proof (cases "is_operator h \<and> list_all (\<lambda>t. t = value_sort C) ?ts")
    case True
    with App.prems have s: "value_sort C = Some s" by simp
    from True obtain f where "h = Operator f" by (auto simp: is_operator_def split: head.splits)
    moreover have "list_all (is_value C) (map value_of Ms)"
      using True s App.IH fits_value[OF s] by (simp add: list_all_iff)
    ultimately show ?thesis using s
      by (cases rule: evaluate_cases[of f "map value_of Ms"])
        (auto simp: value_of_Operator[OF symbolic] value_sort fits_def)
  next
    case False
    with App.prems have "within C (head_sort C (data C) h ?ts) s" by (simp only: instance_sort.simps Let_def) simp
    moreover have "list_all2 (\<lambda>t M. \<forall>s. within C t s \<longrightarrow> fits C M s) ?ts (map value_of Ms)"
      unfolding list_all2_map1 list_all2_map2 list_all2_same
    proof (intro ballI allI impI)
      fix M u assume "M \<in> set Ms" "within C (instance_sort C ps K M) u"
      then show "fits C (value_of M) u"
        using App.IH[of M] fits_within[of "value_of M" _ u] by (cases "instance_sort C ps K M") auto
    qed
    ultimately have "fits C (App h (map value_of Ms)) s" by (rule fits_App_mono[OF sorted])
    then show ?thesis using converges[OF symbolic]
      by (simp add: value_of_App[OF symbolic] normal_fits[OF sorted] convergent_def)
  qed
next
  case (Lam t M)
  then show ?case by (auto simp: value_of_Lam fits_Lam[OF sorted] split: if_splits)
qed

theorem sort_in: "sort_in C ps K M = Some s \<Longrightarrow> fits C (value_of M) s"
  using instance_sort by (cases "ps = []") (simp add: sort_in_def trm_at_def fits_def, simp add: sort_in_def)

lemma always_value: "always_value C ps K M \<Longrightarrow> is_value C (value_of M)"
  using sort_in fits_value by (auto simp: always_value_def)

context
  fixes s assumes data: "data C = Values s" and symbolic: "ps \<noteq> []"
begin

lemma always_integer: "always_integer K M \<Longrightarrow> \<exists>n. value_of M = App (Integer n) []"
proof (induction M)
  case (Name x)
  then obtain d where "in_domain d (\<sigma> x)" "case d of Integers \<Rightarrow> True | Between low high \<Rightarrow> True | _ \<Rightarrow> False"
    using declared_types by (auto simp: list_ex_iff)
  then have "in_domain Integers (\<sigma> x)" by (cases d) (auto split: head.splits)
  then show ?case by (simp only: in_Integers value_of_Name)
next
  case (App h Ms)
  show ?case
  proof (cases h)
    case (Operator f)
    with App.prems obtain M N where Ms: "Ms = [M, N]" "always_integer K M" "always_integer K N"
      and f: "f \<in> {Add, Subtract, Multiply} \<or> f \<in> {Divide, Remainder} \<and> (\<exists>n. N = App (Integer n) [] \<and> n \<noteq> 0)"
      by (auto simp: gives_integer_def in_Integers simp del: in_domain.simps split: list.splits)
    with App.IH obtain m n where "value_of M = App (Integer m) []" "value_of N = App (Integer n) []" by force
    with f show ?thesis by (auto simp: Operator Ms(1) value_of_Operator[OF symbolic] data on_integers_def)
  qed (use App.prems in simp_all)
qed simp

lemma always_boolean: "always_boolean K M \<Longrightarrow> \<exists>p. value_of M = App (Boolean p) []"
proof (induction M)
  case (Name x)
  then obtain d where "in_domain d (\<sigma> x)" "has_booleans d" using declared_types by (auto simp: list_ex_iff)
  then show ?case by (auto simp: has_booleans_def list_all_iff split: domain.splits)
next
  case (App h Ms)
  show ?case
  proof (cases h)
    case (Operator f)
    with App.prems consider (negation) M where "Ms = [M]" "f = Negation" "always_boolean K M"
      | (integers) M N where "Ms = [M, N]" "f \<in> {Less, At_Most, Greater, At_Least, Equal, Unequal}"
        "always_integer K M" "always_integer K N"
      | (booleans) M N where "Ms = [M, N]" "f \<in> {Conjunction, Disjunction, Equal, Unequal}"
        "always_boolean K M" "always_boolean K N"
      by (cases "f = Negation") (auto simp: length_Suc_conv numeral_2_eq_2)
    then show ?thesis
    proof cases
      case negation
      with App.IH show ?thesis by (auto simp: Operator value_of_Operator[OF symbolic] data)
    next
      case integers
      with always_integer[of M] always_integer[of N] show ?thesis
        by (auto simp: Operator value_of_Operator[OF symbolic] data on_integers_def)
    next
      case booleans
      with App.IH[of M] App.IH[of N] show ?thesis by (auto simp: Operator value_of_Operator[OF symbolic] data)
    qed
  qed (use App.prems in simp_all)
qed simp

end

end

end
