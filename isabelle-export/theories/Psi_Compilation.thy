(* The checkers as compiled code, and the oracle that runs them. Whoever allows that oracle trusts the ML of this
   theory, the code generator and the ML compiler. Later theories cannot change the code. *)

theory Psi_Compilation
  imports Psi_Code_Equations Psi_Evidence
begin

ML \<open>
structure Psi_Trees =
struct

val checkers =
  [\<^term>\<open>relates\<close>, \<^term>\<open>relates_instances\<close>, \<^term>\<open>refutes\<close>, \<^term>\<open>refutes_instance\<close>,
   \<^term>\<open>refutes_trace\<close>, \<^term>\<open>formed\<close>, \<^term>\<open>definitions_formed\<close>, \<^term>\<open>guarded\<close>,
   \<^term>\<open>critical_pairs_join\<close>, \<^term>\<open>decreasing\<close>];

val complainers = [\<^term>\<open>relation_complaints\<close>, \<^term>\<open>strategy_complaints\<close>, \<^term>\<open>definition_complaints\<close>];

(* What the arguments are written with, besides constructors and numerals. *)
val notation =
  [\<^term>\<open>name_of\<close>, \<^term>\<open>Lambda\<close>, \<^term>\<open>Res\<close>, \<^term>\<open>Input\<close>,
   \<^term>\<open>append :: (name list \<times> agent) list \<Rightarrow> _\<close>];

(* An untyped term, which takes the type of its place. A Constant has its full name, a Constructor its base name. *)
datatype tree =
    Constant of string * tree list
  | Constructor of string * tree list
  | Number of int
  | Shared of serial * tree;

fun shared tree = Shared (serial (), tree);

fun of_rows rows =
  let
    val trees = Array.array (Vector.length rows, Number 0);
    fun get n = Array.sub (trees, n);
    fun cons (n, rest) = Constructor ("Cons", [get n, rest]);
    fun of_row (Psi_Evidence.Made (name, parts)) = shared (Constructor (name, map get parts))
      | of_row (Psi_Evidence.Items items) = shared (List.foldr cons (Constructor ("Nil", [])) items)
      | of_row (Psi_Evidence.Numeral n) = Number n;
  in Vector.appi (fn (n, row) => Array.update (trees, n, of_row row)) rows; get (Vector.length rows - 1) end;

(* The tree of a term, with further arguments. A constant with an equation is unfolded, though not within itself.
   Numerals are overloaded, and other types may give them other meanings. *)
fun of_term ctxt equations =
  let
    val unfolded = Unsynchronized.ref Termtab.empty;
    fun is_numeric T = T = \<^typ>\<open>nat\<close> orelse T = \<^typ>\<open>int\<close>;
    fun unreadable t = error ("The compiled checkers cannot read " ^ Syntax.string_of_term ctxt t);
    fun tree equations t further =
      (case strip_comb t of
        (Const (\<^const_name>\<open>Groups.zero\<close>, T), []) => if is_numeric T then Number 0 else unreadable t
      | (Const (\<^const_name>\<open>Groups.one\<close>, T), []) => if is_numeric T then Number 1 else unreadable t
      | (Const (\<^const_name>\<open>numeral\<close>, T), [k]) =>
          if is_numeric (range_type T) then Number (HOLogic.dest_numeral k) else unreadable t
      | (Const (\<^const_name>\<open>uminus\<close>, \<^typ>\<open>int \<Rightarrow> int\<close>), [k]) =>
          (case tree equations k [] of Number n => Number (~ n) | _ => unreadable t)
      | (Const (name, _), args) =>
          if null args andalso null further andalso Termtab.defined equations t then unfold equations t
          else Constant (name, map (fn arg => tree equations arg []) args @ further)
      | _ => unreadable t)
    and unfold equations c =
      (case Termtab.lookup (! unfolded) c of
        SOME known => known
      | NONE =>
          shared (tree (Termtab.delete c equations) (the (Termtab.lookup equations c)) [])
          |> tap (fn known => unfolded := Termtab.update (c, known) (! unfolded)));
  in tree (fold Termtab.update equations Termtab.empty) end;

exception REJECTED;

fun once values id convert tree =
  (case Inttab.lookup (! values) id of
    SOME value => value
  | NONE => let val value = convert tree in values := Inttab.update (id, value) (! values); value end);

fun misfit typ (Constant (name, parts)) =
      error (quote name ^ " with " ^ string_of_int (length parts) ^ " arguments is no known value of type " ^ typ)
  | misfit typ _ = error ("A number is no value of type " ^ typ);

(* The code generator writes these as ML does. *)
val built_in =
  [(\<^const_name>\<open>True\<close>, "true"), (\<^const_name>\<open>False\<close>, "false"), (\<^const_name>\<open>Unity\<close>, "()"),
   (\<^const_name>\<open>Pair\<close>, ""), (\<^const_name>\<open>None\<close>, "NONE"), (\<^const_name>\<open>Some\<close>, "SOME"),
   (\<^const_name>\<open>Nil\<close>, "[]"), (\<^const_name>\<open>Cons\<close>, "op ::"), (\<^const_name>\<open>append\<close>, "append")];

val from_integer =
  [(\<^typ>\<open>nat\<close>, \<^const_name>\<open>nat_of_integer\<close>), (\<^typ>\<open>int\<close>, \<^const_name>\<open>int_of_integer\<close>),
   (\<^typ>\<open>num\<close>, \<^const_name>\<open>num_of_integer\<close>)];

(* The text of an ML function that gives a tree of type T its value. It has a part for each type that these
   functions need, such as
     fun of1 (Constant ("Psi_Terms.agent.Par", [x0, x1])) = Par (of1 x0, of1 x1) | ... *)
fun evaluator ctxt functions T =
  let
    fun constructors T = if T = \<^typ>\<open>nat\<close> then [dest_Const \<^term>\<open>Suc\<close>] else Psi_Evidence.constructors ctxt T;
    fun makers T = filter (fn (_, U) => body_type U = T) (map dest_Const (functions @ notation));
    fun needed T known =
      if member (op =) known T then known
      else fold needed (maps (binder_types o snd) (constructors T @ makers T)) (known @ [T]);
    val types = needed T [];
    fun named prefix T = prefix ^ string_of_int (find_index (equal T) types);
    fun code name = the_default ("@{code " ^ quote name ^ "}") (AList.lookup (op =) built_in name);
    fun clause arguments (name, U) =
      let
        val xs = map_index (fn (i, _) => "x" ^ string_of_int i) (binder_types U);
        val values = map2 (fn T => fn x => enclose "(" ")" (named "of" T ^ " " ^ x)) (binder_types U) xs;
      in "(Constant (" ^ quote name ^ ", [" ^ commas xs ^ "])) = " ^ code name ^ " " ^ arguments values end;
    fun tupled values = if null values then "" else enclose "(" ")" (commas values);
    fun clauses T =
      ["(Shared (id, tree)) = once " ^ named "values" T ^ " id " ^ named "of" T ^ " tree"] @
      map (clause tupled) (constructors T) @ map (clause (space_implode " ")) (makers T) @
      map (fn name => "(Number n) = " ^ code name ^ " n") (the_list (AList.lookup (op =) from_integer T)) @
      ["(Constructor (name, parts)) = " ^ named "of" T ^ " (Constant (Long_Name.qualify " ^
         quote (case constructors T of [] => "" | (name, _) :: _ => Long_Name.qualifier name) ^ " name, parts))",
       "other = misfit " ^ quote (fst (dest_Type T)) ^ " other"];
    fun function T = space_implode "\n| " (map (prefix (named "of" T ^ " ")) (clauses T));
  in
    cat_lines (["fn tree => let open Psi_Trees"] @
      map (fn T => "val " ^ named "values" T ^ " = Unsynchronized.ref Inttab.empty") types @
      ["fun " ^ space_implode "\nand " (map function types), "in of0 tree end"])
  end;

end
\<close>

ML \<open>
ML_Context.eval_source ML_Compiler.flags (Input.string (cat_lines
  ["structure Psi_Compiled = struct",
   "val holds = " ^ Psi_Trees.evaluator \<^context> Psi_Trees.checkers \<^typ>\<open>bool\<close>,
   "val complaints = " ^ Psi_Trees.evaluator \<^context> Psi_Trees.complainers \<^typ>\<open>complaints\<close>,
   "end"]))
\<close>

text \<open>The oracle confirms \<open>c\<^sub>1 = t\<^sub>1 \<Longrightarrow> \<dots> \<Longrightarrow> c\<^sub>n = t\<^sub>n \<Longrightarrow> p\<close>. So the equations that it relies on are left to the kernel.
  With rows, \<open>p\<close> is \<open>Ex f\<close>, and the rows may be any: all that they can give is a value of the right type.\<close>

oracle compiled_checker = \<open>fn (ctxt, proposition, rows) =>
  let
    val (premises, conclusion) = Logic.strip_horn (Thm.term_of proposition);
    val of_term = Psi_Trees.of_term ctxt (map (HOLogic.dest_eq o HOLogic.dest_Trueprop) premises);
    val tree =
      (case (HOLogic.dest_Trueprop conclusion, rows) of
        (Const (\<^const_name>\<open>Ex\<close>, _) $ f, SOME rows) => of_term f [Psi_Trees.of_rows rows]
      | (p, _) => of_term p []);
  in if Psi_Compiled.holds tree then proposition else raise Psi_Trees.REJECTED end\<close>

end
