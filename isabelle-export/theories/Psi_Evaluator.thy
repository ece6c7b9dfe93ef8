(* Call-by-value evaluation, each step of which is an inference of Isabelle's kernel. Equal values are one object,
   so they are compared at once, and the results of chosen functions are remembered. *)

theory Psi_Evaluator
  imports Psi_Plans Psi_Evidence
begin

ML \<open>
structure Psi_Evaluator:
sig
  val prove: Proof.context -> {equations: string * typ -> thm list, remembered: string -> bool} -> thm list ->
    Psi_Evidence.row vector option -> cterm -> thm option
end =
struct

open Psi_Plans;

(* values *)

(* A head with its arguments, the last first. "applied" holds its applications to one more. A call that is
   remembered is made a value too, to hold its result. A function has an arity. *)
datatype value = Value of
  {id: int, cterm: cterm, head: head, parts: value list, applied: value Inttab.table Unsynchronized.ref,
   result: (thm * value) option Unsynchronized.ref}
and head = Head of {name: string, function: (int * (value list -> thm * value)) option};

fun id_of (Value {id, ...}) = id;
fun cterm_of (Value {cterm, ...}) = cterm;
fun parts_of (Value {parts, ...}) = parts;
fun name_of (Value {head = Head {name, ...}, ...}) = name;

type machine =
  {ctxt: Proof.context, equations: string * typ -> thm list, remembered: string -> bool,
   definitions: thm Termtab.table, heads: (role * value) Termtab.table Unsynchronized.ref,
   count: int Unsynchronized.ref};

fun new_value (machine: machine) cterm head parts =
  Value {id = Unsynchronized.inc (#count machine), cterm = cterm, head = head, parts = parts,
    applied = Unsynchronized.ref Inttab.empty, result = Unsynchronized.ref NONE};

fun apply machine (x as Value {id, ...}) (Value {cterm, head, parts, applied, ...}) =
  (case Inttab.lookup (! applied) id of
    SOME known => known
  | NONE =>
      new_value machine (Thm.apply cterm (cterm_of x)) head (x :: parts)
      |> tap (fn new => applied := Inttab.update (id, new) (! applied)));

fun unchanged value = (Thm.reflexive (cterm_of value), value);

fun stuck (machine: machine) value =
  let
    fun abridged depth t =
      (case strip_comb t of
        (Const c, args) =>
          if not (null args) andalso depth = 0 orelse length args > 9 then Term.dummy_pattern dummyT
          else list_comb (Const c, map (abridged (depth - 1)) args)
      | (head, _) => if is_Free head then head else Term.dummy_pattern dummyT);
    val shown = Syntax.string_of_term (#ctxt machine) (abridged 3 (Thm.term_of (cterm_of value)));
  in error ("Evaluation is stuck at " ^ shown) end;


(* calls, each of which gives a value and a theorem that equates the call with it *)

fun call machine (f as Value {head = Head {function, ...}, parts, ...}) args =
  (case function of
    NONE => unchanged (fold (apply machine) args f)
  | SOME (arity, run) =>
      let val all = List.revAppend (parts, args) in
        (case int_ord (length all, arity) of
          LESS => unchanged (fold (apply machine) args f)
        | EQUAL => run all
        | GREATER =>
            let
              val (own, others) = chop arity all;
              val (first, g) = run own;
              val (second, value) = call machine g others;
            in (Thm.transitive (combine first (map (Thm.reflexive o cterm_of) others)) second, value) end)
      end);

fun operand _ slots (Slot i) = List.nth (slots, i)
  | operand _ _ (Known value) = value
  | operand machine slots (Applied (f, x)) = apply machine (operand machine slots x) (operand machine slots f);

fun follow machine slots premises (Call (f, args, next)) =
      let val (thm, value) = call machine (operand machine slots f) (map (operand machine slots) args)
      in follow machine (value :: slots) (thm :: premises) (next ()) end
  | follow machine slots premises (Test (tested, branches)) =
      let val value = operand machine slots tested in
        (case AList.lookup (op =) branches (name_of value) of
          SOME next => follow machine (parts_of value @ slots) premises (next ())
        | NONE => stuck machine value)
      end
  | follow machine slots premises (Return (result, variables, rule)) =
      let
        val values = Vars.make (map (fn (v, i) => (v, cterm_of (List.nth (slots, i)))) variables);
        val instance = Thm.instantiate (TVars.empty, values) rule;
        val thm = fold_rev (fn premise => fn thm => Thm.implies_elim thm premise) premises instance;
      in (thm, operand machine slots result) end;


(* functions, from their equations *)

datatype pattern = Any | Same of int | Made of string * pattern list;

(* With the variables that are met, the latest first. *)
fun pattern (t as Var _) met = (case find_index (equal t) met of ~1 => (Any, t :: met) | i => (Same i, met))
  | pattern t met =
      let val (constructor, parts) = strip_comb t
      in fold_map pattern (rev parts) met |>> curry Made (fst (dest_Const constructor)) end;

fun match (Any :: patterns) (value :: values) slots = match patterns values (value :: slots)
  | match (Same i :: patterns) (value :: values) slots =
      if id_of value = id_of (List.nth (slots, i)) then match patterns values slots else NONE
  | match (Made (name, parts) :: patterns) (value :: values) slots =
      if name = name_of value then Option.mapPartial (match patterns values) (match parts (parts_of value) slots)
      else NONE
  | match _ _ slots = SOME slots;

(* Those of the equations that hold at this type. *)
fun equations_at (machine: machine) (c as (_, T)) =
  let
    val ctxt = #ctxt machine;
    fun instance thm =
      let
        val general = fastype_of (head_of (Thm.term_of (Thm.lhs_of thm)));
        val types = Sign.typ_match (Proof_Context.theory_of ctxt) (general, T) Vartab.empty;
        val certified = Vartab.fold (fn (x, (S, U)) => cons ((x, S), Thm.ctyp_of ctxt U)) types [];
      in SOME (Thm.instantiate (TVars.make certified, Vars.empty) (Thm.transfer' ctxt thm)) end
      handle Type.TYPE_MATCH => NONE;
  in map_filter instance (#equations machine c) end;

val arithmetic =
  [\<^term>\<open>(+) :: int \<Rightarrow> _\<close>, \<^term>\<open>(-) :: int \<Rightarrow> _\<close>, \<^term>\<open>times :: int \<Rightarrow> _\<close>, \<^term>\<open>(div) :: int \<Rightarrow> _\<close>,
   \<^term>\<open>(mod) :: int \<Rightarrow> _\<close>, \<^term>\<open>(<) :: int \<Rightarrow> _\<close>, \<^term>\<open>(\<le>) :: int \<Rightarrow> _\<close>, \<^term>\<open>(=) :: int \<Rightarrow> _\<close>,
   \<^term>\<open>uminus :: int \<Rightarrow> _\<close>, \<^term>\<open>abs :: int \<Rightarrow> _\<close>];

val arithmetic_rules = Simplifier.simpset_of \<^context>;

(* The role and the value of a constant, an integer or a closed abstraction. *)
fun head (machine: machine) t =
  (case Termtab.lookup (! (#heads machine)) t of
    SOME known => known
  | NONE => new_head machine t |> tap (fn new => #heads machine := Termtab.update (t, new) (! (#heads machine))))

and new_head machine t =
  let
    val ct = Thm.cterm_of (#ctxt machine) t;
    val name = (case t of Const (name, _) => name | _ => "");
    val itself = delayed (fn () => snd (head machine t));
    fun applied args = fold (apply machine) args (itself ());
    fun remembering work args =
      let val Value {result, ...} = applied args
      in (case ! result of SOME known => known | NONE => work args |> tap (fn new => result := SOME new)) end;
    fun function role arity run = (role, new_value machine ct (Head {name = name, function = SOME (arity, run)}) []);
    fun first_match [] args = stuck machine (applied args)
      | first_match ((patterns, plan) :: others) args =
          (case match patterns args [] of
            SOME slots => follow machine slots [] (plan ())
          | NONE => first_match others args);
    fun by_equations role equations =
      let val run = first_match (map (clause machine) equations) in
        function role (length (patterns (hd equations))) (if #remembered machine name then remembering run else run)
      end;
    fun simplified args =
      let
        val redex = applied args;
        val thm = Simplifier.rewrite (Simplifier.put_simpset arithmetic_rules (#ctxt machine)) (cterm_of redex);
        val result = Thm.term_of (Thm.rhs_of thm);
      in if is_integer result orelse is_Const result then onwards machine thm else stuck machine redex end;
    val inert = (Inert, new_value machine ct (Head {name = name, function = NONE}) []);
  in
    (case (Termtab.lookup (#definitions machine) t, t) of
      (SOME definition, _) => function (Function 0) 0 (remembering (fn _ => onwards machine definition))
    | (_, Abs _) =>
        let val xs = map_index (fn (i, (_, T)) => Var (("x", i), T)) (strip_abs_vars t)
        in by_equations (Function (length xs)) [Thm.reflexive (Thm.cterm_of (#ctxt machine) (list_comb (t, xs)))] end
    | (_, Const (c as (_, T))) =>
        if member (op =) arithmetic t then
          let val arity = length (binder_types T) in function (Function arity) arity (remembering simplified) end
        else
          (case equations_at machine c of
            [] => inert
          | equations => by_equations
              (if #remembered machine name then Function (length (patterns (hd equations))) else role_of equations)
              equations)
    | _ => inert)
  end

and clause machine equation =
  let
    val (compiled, met) = fold_map pattern (patterns equation) [];
    fun plan () =
      let
        val variables = variables_after [] (map fastype_of (rev met));
        val fixed = Vars.make (map dest_Var (rev met) ~~ map (Thm.cterm_of (#ctxt machine)) variables);
      in
        make (#ctxt machine) {role = fst o head machine, known = snd o head machine} variables
          (Thm.instantiate (TVars.empty, fixed) equation)
      end;
  in (compiled, delayed plan) end

and onwards machine thm = evaluate machine (Thm.rhs_of thm) |>> Thm.transitive thm

(* A closed term is evaluated once, so it has no plan. *)
and evaluate machine ct =
  (case Thm.term_of ct of
    t as _ $ _ =>
      if is_integer t then unchanged (snd (head machine t))
      else
        let val ((left, f), (right, x)) = apply2 (evaluate machine) (Thm.dest_comb ct)
        in call machine f [x] |>> Thm.transitive (Thm.combination left right) end
  | t => call machine (snd (head machine t)) []);


(* evidence and goals *)

fun evidence (machine: machine) rows T =
  let
    val values = Array.array (Vector.length rows, []);
    val constructors = Unsynchronized.ref Typtab.empty;
    fun constructors_of T =
      (case Typtab.lookup (! constructors) T of
        SOME known => known
      | NONE =>
          Psi_Evidence.constructors (#ctxt machine) T
          |> map (fn c as (name, U) => (Long_Name.base_name name, (snd (head machine (Const c)), binder_types U)))
          |> tap (fn new => constructors := Typtab.update (T, new) (! constructors)));
    fun closed t = snd (evaluate machine (Thm.cterm_of (#ctxt machine) t));
    fun read number T =
      (case AList.lookup (op =) (Array.sub (values, number)) T of
        SOME known => known
      | NONE => build number T |> tap (fn new => Array.update (values, number, (T, new) :: Array.sub (values, number))))
    and build number T =
      let
        fun misfit () =
          error ("Row " ^ string_of_int number ^ " of the evidence is no value of type " ^ fst (dest_Type T));
        fun constructor name = (case AList.lookup (op =) (constructors_of T) name of SOME c => c | NONE => misfit ());
      in
        (case Vector.sub (rows, number) of
          Psi_Evidence.Made (name, parts) =>
            let val (f, Ts) = constructor name
            in if length parts = length Ts then fold (apply machine) (map2 read parts Ts) f else misfit () end
        | Psi_Evidence.Items items =>
            let
              val (f, Ts) = constructor "Cons";
              fun add item rest = fold (apply machine) [read item (hd Ts), rest] f;
            in fold_rev add items (fst (constructor "Nil")) end
        | Psi_Evidence.Numeral n =>
            if T = HOLogic.intT orelse T = HOLogic.natT andalso n >= 0 then closed (HOLogic.mk_number T n)
            else if T = \<^typ>\<open>num\<close> andalso n > 0 then closed (HOLogic.mk_numeral n)
            else misfit ())
      end;
  in read (Vector.length rows - 1) T end;

(* Proves a proposition, or with rows "Ex f", unless the value is False. *)
fun prove ctxt {equations, remembered} facts rows goal =
  let
    fun define thm = Termtab.update (Thm.term_of (Thm.lhs_of thm), thm);
    val machine: machine =
      {ctxt = ctxt, equations = equations, remembered = remembered,
       definitions = fold (define o Simpdata.mk_eq) facts Termtab.empty,
       heads = Unsynchronized.ref Termtab.empty, count = Unsynchronized.ref 0};
    val (judgment, p) = Thm.dest_comb goal;
    fun conclude (thm, value) =
      (case name_of value of
        \<^const_name>\<open>True\<close> =>
          SOME (Thm.equal_elim (Thm.symmetric (Thm.combination (Thm.reflexive judgment) thm)) @{thm TrueI})
      | \<^const_name>\<open>False\<close> => NONE
      | _ => stuck machine value);
    fun with_evidence rows checker =
      let
        val (thm, f) = evaluate machine checker;
        val E = evidence machine rows (domain_type (Thm.typ_of_cterm checker));
        val witness = cterm_of E;
        val exists = Thm.instantiate' [SOME (Thm.ctyp_of_cterm witness)] [SOME checker, SOME witness] @{thm exI};
      in
        conclude (call machine f [E] |>> Thm.transitive (Thm.combination thm (Thm.reflexive witness)))
        |> Option.map (Thm.implies_elim exists)
      end;
  in (case rows of NONE => conclude (evaluate machine p) | SOME rows => with_evidence rows (Thm.dest_arg p)) end
  (* The theorems of this exception are too large to print. *)
  handle THM (message, _, _) => error message;

end
\<close>

end
