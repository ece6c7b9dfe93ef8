(* Whether the instances of a condition are entailed. *)

theory Psi_Conditions
  imports Psi_Comparison
begin

definition as_boolean :: "trm \<Rightarrow> bool option" where
  "as_boolean M =
    (if M = App (Boolean True) [] then Some True else if M = App (Boolean False) [] then Some False else None)"

text \<open>The answer \<open>Some None\<close> says that no instance is a boolean.\<close>

definition opaque_truth :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool option option" where
  "opaque_truth C ps K M = (case same C ps K M (App (Boolean True) []) of None \<Rightarrow> None | Some is_true \<Rightarrow>
    if is_true then Some (Some True) else if always_boolean K M then Some (Some False)
    else map_option (\<lambda>is_false. if is_false then Some False else None) (same C ps K M (App (Boolean False) [])))"

definition is_undefined :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool option" where
  "is_undefined C ps K M =
    (if always_integer K M \<or> always_boolean K M then Some False else same C ps K M (App Undefined []))"

definition equality_truth :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option option" where
  "equality_truth C ps K M N = (case is_undefined C ps K M of None \<Rightarrow> None | Some first \<Rightarrow>
    if first then Some None else case is_undefined C ps K N of None \<Rightarrow> None | Some second \<Rightarrow>
    if second then Some None else map_option Some (same C ps K M N))"

abbreviation opposite_truth :: "bool option option \<Rightarrow> bool option option" where
  "opposite_truth \<equiv> map_option (map_option Not)"

definition connective_truth :: "operator \<Rightarrow> bool option \<Rightarrow> bool option \<Rightarrow> bool option" where
  "connective_truth f x y =
    (case x of None \<Rightarrow> None | Some p \<Rightarrow> map_option (\<lambda>q. if f = Conjunction then p \<and> q else p \<or> q) y)"

text \<open>A comparison of numbers is an opaque proposition, written with \<open>Less\<close>.\<close>

definition comparison_truth :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> operator \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> bool option option"
where
  "comparison_truth C ps K f M N =
    (if (f = Equal \<or> f = Unequal) \<and> always_value C ps K M \<and> always_value C ps K N
     then if f = Equal then equality_truth C ps K M N else opposite_truth (equality_truth C ps K M N)
     else if f = Greater then opaque_truth C ps K (App (Operator Less) [N, M])
     else if f = At_Most then opposite_truth (opaque_truth C ps K (App (Operator Less) [N, M]))
     else if f = At_Least then opposite_truth (opaque_truth C ps K (App (Operator Less) [M, N]))
     else opaque_truth C ps K (App (Operator f) [M, N]))"

fun truth_of :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool option option" where
  "truth_of C ps K (App h [M]) =
    (if h = Operator Negation then opposite_truth (truth_of C ps K M) else opaque_truth C ps K (App h [M]))"
| "truth_of C ps K (App h [M, N]) = (case h of
      Operator f \<Rightarrow> if f \<noteq> Conjunction \<and> f \<noteq> Disjunction then comparison_truth C ps K f M N
        else (case truth_of C ps K M of None \<Rightarrow> None | Some x \<Rightarrow> map_option (connective_truth f x) (truth_of C ps K N))
    | _ \<Rightarrow> opaque_truth C ps K (App h [M, N]))"
| "truth_of C ps K M = opaque_truth C ps K M"

text \<open>The conditions of a calculus without values.\<close>

fun holds_in :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool option" where
  "holds_in C ps K (App (Boolean p) Ms) = Some p"
| "holds_in C ps K (App (Operator f) [\<phi>]) = (if f = Negation then map_option Not (holds_in C ps K \<phi>) else Some False)"
| "holds_in C ps K (App (Operator f) [M, N]) = (if f = Equal then same C ps K M N
    else if f \<noteq> Conjunction \<and> f \<noteq> Disjunction then Some False
    else case holds_in C ps K M of None \<Rightarrow> None | Some p \<Rightarrow> if p = (f = Conjunction) then holds_in C ps K N else Some p)"
| "holds_in C ps K \<phi> = (if ps = [] then Some False else None)"

definition decides :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> bool option" where
  "decides C ps K \<phi> = (case data C of
      Values s \<Rightarrow> if ps = [] then Some (\<phi> = App (Boolean True) [])
        else map_option (\<lambda>x. x = Some True) (truth_of C ps K \<phi>)
    | _ \<Rightarrow> holds_in C ps K \<phi>)"

lemma as_boolean_Some: "as_boolean M = Some p \<longleftrightarrow> M = App (Boolean p) []"
  by (cases p) (simp_all add: as_boolean_def)

lemma value_head:
  assumes "is_value C M"
  shows "head_of M = Boolean p \<longleftrightarrow> M = App (Boolean p) []" "head_of M = Undefined \<longleftrightarrow> M = App Undefined []"
  using assms by (cases M; auto simp: is_value_def fits_def split: data.splits if_splits)+

abbreviation head_truth :: "head \<Rightarrow> bool option" where
  "head_truth h \<equiv> case h of Boolean p \<Rightarrow> Some p | _ \<Rightarrow> None"

lemma as_boolean_head:
  assumes "data C = Values s" shows "as_boolean M = (if is_value C M then head_truth (head_of M) else None)"
proof (cases "as_boolean M")
  case None
  then have "is_value C M \<Longrightarrow> head_of M \<noteq> Boolean p" for p by (simp add: value_head flip: as_boolean_Some)
  with None show ?thesis by (cases "head_of M") auto
qed (simp add: as_boolean_Some assms)

context one_instance
begin

context
  fixes s assumes data: "data C = Values s" and symbolic: "ps \<noteq> []"
begin

lemma boolean_Operator: "as_boolean (value_of (App (Operator f) Ms))
  = (if list_all (is_value C) (map value_of Ms) then head_truth (evaluate f (map value_of Ms)) else None)"
  by (cases rule: evaluate_cases[of f "map value_of Ms"]) (simp_all add: value_of_Operator[OF symbolic] as_boolean_def)

lemma boolean_Negation:
  "as_boolean (value_of (App (Operator Negation) [M])) = map_option Not (as_boolean (value_of M))"
  unfolding boolean_Operator by (cases "head_of (value_of M)") (simp_all add: as_boolean_head[OF data])

lemma boolean_connective:
  assumes "f = Conjunction \<or> f = Disjunction"
  shows "as_boolean (value_of (App (Operator f) [M, N]))
    = connective_truth f (as_boolean (value_of M)) (as_boolean (value_of N))"
proof -
  have "head_truth (on_heads f g h) = connective_truth f (head_truth g) (head_truth h)" for g h
    using assms by (cases g; cases h) (auto simp: connective_truth_def on_integers_def)
  with assms show ?thesis
    unfolding boolean_Operator by (auto simp: as_boolean_head[OF data] connective_truth_def split: option.splits)
qed

lemma boolean_order:
  shows "as_boolean (value_of (App (Operator Greater) [M, N]))
      = as_boolean (value_of (App (Operator Less) [N, M]))" (is ?greater)
    and "as_boolean (value_of (App (Operator At_Most) [M, N]))
      = map_option Not (as_boolean (value_of (App (Operator Less) [N, M])))" (is ?at_most)
    and "as_boolean (value_of (App (Operator At_Least) [M, N]))
      = map_option Not (as_boolean (value_of (App (Operator Less) [M, N])))" (is ?at_least)
proof -
  have "on_heads Greater g h = on_heads Less h g
    \<and> head_truth (on_heads At_Most g h) = map_option Not (head_truth (on_heads Less h g))
    \<and> head_truth (on_heads At_Least g h) = map_option Not (head_truth (on_heads Less g h))" for g h
    by (cases g; cases h) (auto simp: on_integers_def)
  then show ?greater ?at_most ?at_least unfolding boolean_Operator by auto
qed

lemma opaque_truth: "opaque_truth C ps K M = Some x \<Longrightarrow> as_boolean (value_of M) = x"
  using same[of M "App (Boolean True) []"] same[of M "App (Boolean False) []"] always_boolean[OF data symbolic, of M]
  by (auto simp: opaque_truth_def as_boolean_def split: option.splits if_splits)

lemma is_undefined: "is_undefined C ps K M = Some truth \<Longrightarrow> (value_of M = App Undefined []) = truth"
  using same[of M "App Undefined []"] always_integer[OF data symbolic, of M] always_boolean[OF data symbolic, of M]
  by (auto simp: is_undefined_def split: if_splits)

lemma equality_truth:
  assumes "equality_truth C ps K M N = Some x" "always_value C ps K M" "always_value C ps K N"
  shows "as_boolean (value_of (App (Operator Equal) [M, N])) = x"
    "as_boolean (value_of (App (Operator Unequal) [M, N])) = map_option Not x"
proof -
  note both = always_value[OF assms(2)] always_value[OF assms(3)]
  have "x = (if value_of M = App Undefined [] \<or> value_of N = App Undefined [] then None
    else Some (value_of M = value_of N))"
    using assms(1) by (auto simp: equality_truth_def split: option.splits if_splits dest!: is_undefined same)
  with both show "as_boolean (value_of (App (Operator Equal) [M, N])) = x"
    "as_boolean (value_of (App (Operator Unequal) [M, N])) = map_option Not x"
    by (simp_all add: boolean_Operator value_head(2)[OF both(1)] value_head(2)[OF both(2)])
qed

lemma comparison_truth:
  "comparison_truth C ps K f M N = Some x \<Longrightarrow> as_boolean (value_of (App (Operator f) [M, N])) = x"
  by (auto simp: comparison_truth_def boolean_order equality_truth opaque_truth split: if_splits)

lemma truth_of: "truth_of C ps K M = Some x \<Longrightarrow> as_boolean (value_of M) = x"
proof (induction M arbitrary: x)
  case (App h Ms)
  consider M where "Ms = [M]" | M N where "Ms = [M, N]" | "truth_of C ps K (App h Ms) = opaque_truth C ps K (App h Ms)"
    by (cases "(C, ps, K, App h Ms)" rule: truth_of.cases) auto
  then show ?case
  proof cases
    case (1 M)
    with App.prems App.IH[of M] show ?thesis by (auto simp: boolean_Negation opaque_truth split: if_splits)
  next
    case (2 M N)
    show ?thesis
    proof (cases h)
      case (Operator f)
      with 2 App.prems App.IH[of M] App.IH[of N] show ?thesis
        by (cases "f = Conjunction \<or> f = Disjunction")
          (auto simp: boolean_connective comparison_truth split: option.splits)
    qed (use 2 App.prems opaque_truth in simp_all)
  qed (use App.prems opaque_truth in simp)
qed (rule opaque_truth, simp)+

end

lemma holds_in:
  assumes "value_sort C = None" shows "holds_in C ps K \<phi> = Some truth \<Longrightarrow> holds C [] (value_of \<phi>) = truth"
proof (induction \<phi> arbitrary: truth)
  case (App h Ms)
  have "\<not> is_value C M" for M using assms by (simp add: value_sort_def is_value_def split: data.splits)
  then have "value_of (App (Operator f) (M # Ns)) = App (Operator f) (map value_of (M # Ns))"
    "value_of (App (Boolean p) Ns) = App (Boolean p) (map value_of Ns)" for f p M Ns
    by (simp_all add: value_of_uncontracted contract_def)
  note unchanged = this
  consider p where "h = Boolean p" | f \<phi> where "h = Operator f" "Ms = [\<phi>]" | f M N where "h = Operator f" "Ms = [M, N]"
    | "ps = []" "\<not> truth" "\<not> holds C [] (App h Ms)"
    using App.prems by (cases "(C, ps, K, App h Ms)" rule: holds_in.cases) (auto split: if_splits)
  then show ?case
  proof cases
    case 1
    with App.prems show ?thesis by (simp add: unchanged)
  next
    case (2 f \<phi>)
    with App.prems App.IH[of \<phi>] show ?thesis by (cases "f = Negation") (auto simp: unchanged)
  next
    case (3 f M N)
    with App.prems App.IH[of M] App.IH[of N] same[of M N] show ?thesis
      by (cases "holds_in C ps K M") (auto simp: unchanged connected_def unit split: if_splits)
  qed (simp add: trm_at_def)
qed (simp_all add: trm_at_def split: if_splits)

theorem decides:
  assumes "decides C ps K \<phi> = Some truth" shows "entails C [] (value_of \<phi>) = truth"
proof (cases "data C")
  case (Values s)
  show ?thesis
  proof (cases "ps = []")
    case False
    with assms Values have "(as_boolean (value_of \<phi>) = Some True) = truth" by (auto simp: decides_def truth_of)
    with Values show ?thesis by (simp add: entails_def as_boolean_Some)
  qed (use assms Values in \<open>simp add: decides_def entails_def trm_at_def\<close>)
qed (use assms holds_in in \<open>simp_all add: decides_def entails_def value_sort_def\<close>)

end

end
