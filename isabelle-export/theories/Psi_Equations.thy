(* The equations by which Psi_Evaluator runs the checkers. They are found by their usual names, but for those here. *)

theory Psi_Equations
  imports Psi_Code_Equations Psi_Evidence
begin

lemma logic_equations:
  "(True \<and> p) = p" "(False \<and> p) = False" "(True \<or> p) = True" "(False \<or> p) = p" "(True \<longrightarrow> p) = p" "(False \<longrightarrow> p) = True"
  "(\<not> True) = False" "(\<not> False) = True" "(if True then x else y) = x" "(if False then x else y) = y"
  "Let x f = f x" "id x = x" "(f \<circ> g) z = f (g z)"
  by simp_all

text \<open>Natural numbers are unary, which costs little since equal values are shared. They are compared in binary.\<close>

primrec binary_successor :: "nat \<Rightarrow> num" where
  "binary_successor 0 = num.One"
| "binary_successor (Suc n) = Num.inc (binary_successor n)"

lemma binary_successor: "nat_of_num (binary_successor n) = Suc n"
  by (induction n) (simp_all add: nat_of_num_inc)

lemma comparison_equations:
  "(m = n) = (binary_successor m = binary_successor n)" "(m \<le> n) = (binary_successor m \<le> binary_successor n)"
  "(m < n) = (binary_successor m < binary_successor n)"
  by (simp_all add: num_eq_iff less_eq_num_def less_num_def binary_successor)

lemma num_equations:
  "(num.One \<le> k) = True" "(num.Bit0 k \<le> num.One) = False" "(num.Bit1 k \<le> num.One) = False"
  "(num.Bit0 k \<le> num.Bit0 l) = (k \<le> l)" "(num.Bit0 k \<le> num.Bit1 l) = (k \<le> l)"
  "(num.Bit1 k \<le> num.Bit1 l) = (k \<le> l)" "(num.Bit1 k \<le> num.Bit0 l) = (k < l)" "(k < l) = (\<not> l \<le> k)"
  by auto

lemma nat_equations:
  "1 = Suc 0" "numeral num.One = Suc 0" "numeral (num.Bit0 k) = (let n :: nat = numeral k in n + n)"
  "numeral (num.Bit1 k) = (let n = numeral k in Suc (n + n))"
  "0 + n = n" "m + 0 = m" "Suc m + Suc n = Suc (Suc (m + n))" "m - 0 = m" "0 - n = 0" "Suc m - Suc n = m - n"
  "0 * n = 0" "Suc m * n = n + m * n" "m mod n = (if m < n \<or> n = 0 then m else (m - n) mod n)"
  "int 0 = 0" "int (Suc n) = int n + 1" "nat i = (if i \<le> 0 then 0 else Suc (nat (i - 1)))"
  by (simp_all only: Let_def numeral_One numeral_Bit0 numeral_Bit1) (auto simp: le_mod_geq)

lemma list_equations:
  "length [] = 0" "length (x # xs) = Suc (length xs)" "drop 0 xs = xs" "drop (Suc n) xs = tl (drop n xs)"
  "zip [] ys = []" "zip xs [] = []" "zip (x # xs) (y # ys) = (x, y) # zip xs ys"
  "foldr f [] y = y" "foldr f (x # xs) y = f x (foldr f xs y)" "fold f [] y = y" "fold f (x # xs) y = fold f xs (f x y)"
  "List.union [] xs = xs" "List.union (x # xs') xs = List.union xs' (if x \<in> set xs then xs else x # xs)"
  "map_of [] k = None" "map_of ((l, v) # ps) k = (if l = k then Some v else map_of ps k)"
  "list_all p [] = True" "list_all p (x # xs) = (p x \<and> list_all p xs)"
  "list_ex p [] = False" "list_ex p (x # xs) = (p x \<or> list_ex p xs)"
  "list_all2 r [] [] = True" "list_all2 r (x # xs) (y # ys) = (r x y \<and> list_all2 r xs ys)"
  "list_all2 r [] (y # ys) = False" "list_all2 r (x # xs) [] = False"
  by (simp_all add: List.union_def List.insert_def list_all_iff list_ex_iff drop_Suc tl_drop)

text \<open>What is dropped is remembered, so a long list is walked only once.\<close>

lemma entry_by_drop: "entry xs n = (case drop n xs of [] \<Rightarrow> None | x # others \<Rightarrow> Some x)"
  by (induction xs arbitrary: n) (simp_all add: drop_Cons')

text \<open>A set is \<open>set xs\<close>. A member is found without proving that it differs from the others.\<close>

lemma set_equations:
  "{} = set []" "insert x (set xs) = set (x # xs)" "set xs \<union> set ys = set (xs @ ys)" "f ` set xs = set (map f xs)"
  "set xs \<inter> A = set (filter (\<lambda>x. x \<in> A) xs)" "set xs - A = set (filter (\<lambda>x. x \<notin> A) xs)"
  "Ball (set xs) p = list_all p xs" "Bex (set xs) p = list_ex p xs"
  "(x \<in> set []) = False" "(x \<in> set (x # xs)) = True" "(x \<in> set (y # xs)) = (x \<in> set xs \<or> x = y)"
  "(set xs \<subseteq> A) = list_all (\<lambda>x. x \<in> A) xs" "(set xs = set ys) = (set xs \<subseteq> set ys \<and> set ys \<subseteq> set xs)"
  by (auto simp: list_all_iff list_ex_iff)

lemma equal_refl: "(x = x) = True"
  by simp

lemma same_parts_refl: "same_parts S S"
  by (induction S) simp_all

text \<open>Of two equations that apply, the earlier is used.\<close>

lemmas chosen_equations = logic_equations comparison_equations num_equations nat_equations max_def min_def
  append_Nil2 append.simps list_equations entry_by_drop set_equations trm_names_code list_names_code connected_def
  seals_code alone_code together_code same_parts_refl same_parts.simps

ML \<open>
structure Psi_Equations:
sig
  val prepare: Proof.context -> term list -> Proof.context -> string * typ -> thm list
end =
struct

fun as_equation fact = Conv.fconv_rule Thm.eta_conversion (Simpdata.mk_eq fact);

fun head thm = dest_Const (head_of (Thm.term_of (Thm.lhs_of thm)));

(* Equality has so many equations that they are filed by type. *)
fun key (\<^const_name>\<open>HOL.eq\<close>, Type (_, [Type (typ, _), _])) = "= " ^ typ
  | key (name, _) = name;

fun table thms = fold_rev (fn thm => Symtab.cons_list (key (head thm), thm)) thms Symtab.empty;

val chosen = table (map as_equation @{thms chosen_equations});

fun is_constructor ctxt (name, T) =
  name = \<^const_name>\<open>set\<close> orelse
    (case body_type T of U as Type _ => AList.defined (op =) (Psi_Evidence.constructors ctxt U) name | _ => false);

fun by_name ctxt name =
  let
    fun equations fact =
      these (try (Global_Theory.get_thms (Proof_Context.theory_of ctxt)) fact)
      |> map_filter (try as_equation)
      |> filter (fn thm => try (fst o head) thm = SOME name);
    val of_type = map (Long_Name.append (Long_Name.qualifier name)) ["case", "sel", "disc", "map", "select_convs"];
    val facts = if String.isPrefix "HOL." name then [] else name ^ ".simps" :: of_type @ [name ^ "_def"];
  in these (get_first (fn fact => (case equations fact of [] => NONE | found => SOME found)) facts) end;

fun find ctxt c =
  (case (Symtab.lookup chosen (key c), c) of
    (SOME thms, _) => thms
  | (NONE, (\<^const_name>\<open>HOL.eq\<close>, Type (_, [Type (typ, _), _]))) =>
      the_list (Ctr_Sugar.ctr_sugar_of ctxt typ)
      |> maps (fn {injects, distincts, ...} => map as_equation (injects @ distincts))
  | (NONE, (name, _)) => if is_constructor ctxt c then [] else by_name ctxt name);

(* At each step the kernel merges the lists of the lemmas that two theorems rest on. These will rest on one. *)
fun as_one_lemma thms =
  Conjunction.intr_balanced thms |> Thm.close_derivation \<^here> |> Conjunction.elim_balanced (length thms);

(* The equations of a constant. Those that the roots depend on are found beforehand. *)
fun prepare library roots =
  let
    fun visit c known =
      if Symtab.defined known (key c) then known
      else
        let val thms = find library c
        in fold (fold_aterms constant o Thm.prop_of) thms (Symtab.update (key c, thms) known) end
    and constant (Const (c as (_, T))) = equalities T #> visit c
      | constant _ = I
    and equalities (T as Type (_, Ts)) = fold equalities Ts #> visit (dest_Const (HOLogic.eq_const T))
      | equalities _ = I;
    val reached = fold constant roots Symtab.empty;
    val (reflexive, prepared) =
      chop 1 (as_one_lemma (as_equation @{thm equal_refl} :: maps snd (Symtab.dest reached))) ||> table;
  in
    fn ctxt => fn c as (name, _) =>
      (if name = \<^const_name>\<open>HOL.eq\<close> then reflexive else []) @
      (if Symtab.defined reached (key c) then Symtab.lookup_list prepared (key c) else find ctxt c)
  end;

end
\<close>

end
