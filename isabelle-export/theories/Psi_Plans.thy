(* The right side of an equation, taken apart into the calls and the tests by which it is evaluated. Each path
   through the tests has a derived rule, such as
     p x \<equiv> True \<Longrightarrow> filter p xs \<equiv> ys \<Longrightarrow> filter p (x # xs) \<equiv> x # ys.
   So the kernel only instantiates small rules. It never walks through a value, which may be huge as a tree. *)

theory Psi_Plans
  imports Main
begin

ML \<open>
structure Psi_Plans =
struct

(* A term that needs no evaluation. A slot is a variable, counted from the latest. *)
datatype 'a operand = Slot of int | Known of 'a | Applied of 'a operand * 'a operand;

(* A call fills one more slot, and a test one for each argument of the constructor that it finds. A path is planned
   when it is first taken. At its end stand the result, the slot of each variable of the rule, and the rule. *)
datatype 'a plan =
    Call of 'a operand * 'a operand list * (unit -> 'a plan)
  | Test of 'a operand * (string * (unit -> 'a plan)) list
  | Return of 'a operand * ((indexname * typ) * int) list * thm;

(* What is inlined evaluates the tested argument alone, before an equation is applied. *)
datatype role = Inert | Function of int | Inlined of {arity: int, tested: int option, equations: thm list};

(* The latest come first. *)
type scope = {variables: term list, tests: cterm list, calls: cterm list};

fun delayed work =
  let val result = Unsynchronized.ref NONE
  in fn () => (case ! result of SOME x => x | NONE => tap (fn x => result := SOME x) (work ())) end;

fun is_integer (t as Const (_, T)) = T = HOLogic.intT andalso can HOLogic.dest_number t
  | is_integer (t as Const (_, T) $ _) = range_type T = HOLogic.intT andalso can HOLogic.dest_number t
  | is_integer _ = false;

fun variables_after known =
  map_index (fn (i, T) => Free ("v" ^ string_of_int (length known + i), T));

fun patterns thm = snd (strip_comb (Thm.term_of (Thm.lhs_of thm)));

(* Selectors, connectives and cases: they call nothing but their arguments, and test at most one. *)
fun role_of [] = Inert
  | role_of (equations as first :: _) =
      let
        val arity = length (patterns first);
        val tested = (case find_index (not o is_Var) (patterns first) of ~1 => NONE | i => SOME i);
        fun is_flat (i, pattern) =
          if tested = SOME i then is_Const (head_of pattern) andalso forall is_Var (snd (strip_comb pattern))
          else is_Var pattern;
        fun is_simple thm =
          forall I (map_index is_flat (patterns thm)) andalso
          not (has_duplicates (op =) (maps (fn pattern => Term.add_vars pattern []) (patterns thm))) andalso
          subset (op =)
            (Term.add_const_names (Thm.term_of (Thm.rhs_of thm)) [], [\<^const_name>\<open>True\<close>, \<^const_name>\<open>False\<close>]);
      in
        if forall is_simple equations then Inlined {arity = arity, tested = tested, equations = equations}
        else Function arity
      end;

fun combine f args = fold (fn arg => fn f => Thm.combination f arg) args f;

fun rewrite equation ct = Thm.instantiate (Thm.first_order_match (Thm.lhs_of equation, ct)) equation;

(* An abstraction becomes a closed one, applied to its variables. *)
fun lift [] ct = Thm.reflexive ct
  | lift (x :: xs) ct =
      let val abstraction = Thm.lambda x ct in
        Thm.transitive (Thm.symmetric (Thm.beta_conversion false (Thm.apply abstraction x)))
          (Thm.combination (lift xs abstraction) (Thm.reflexive x))
      end;

(* The first premise says what a test has found. The rule is made to hold of that alone. *)
fun discharge_test rule =
  let
    val (tested, found) = Thm.dest_equals (Thm.cprem_of rule 1);
    val match = if is_Var (Thm.term_of tested) then (tested, found) else (found, tested);
    val instance = Thm.instantiate (Thm.first_order_match match) rule;
  in Thm.implies_elim instance (Thm.reflexive (Thm.dest_arg (Thm.cprem_of instance 1))) end;

(* The plan for the right side of a theorem with these variables. "known" stands for a constant, an integer or a
   closed abstraction. *)
fun make ctxt {role: term -> role, known: term -> 'a} variables equation =
  let
    val certify = Thm.cterm_of ctxt;

    fun operand (scope: scope) t =
      (case (find_index (equal t) (#variables scope), t) of
        (~1, f $ x) => if is_integer t then Known (known t) else Applied (operand scope f, operand scope x)
      | (~1, _) => Known (known t)
      | (slot, _) => Slot slot);

    fun return thm (scope as {variables, tests, calls}) =
      let
        val rule = fold Thm.implies_intr (calls @ tests) thm
          |> Thm.adjust_maxidx_thm ~1
          |> Thm.generalize (Names.empty, Names.make_set (map (fst o dest_Free) variables)) 0
          |> funpow (length tests) discharge_test
          |> Thm.strip_shyps;
        fun slot (v as ((x, _), T)) = (v, find_index (equal (Free (x, T))) variables);
        val slots = map slot (Term.add_vars (Thm.prop_of rule) []);
      in Return (operand scope (Thm.term_of (Thm.rhs_of thm)), slots, rule) end;

    fun call ct (scope as {variables, tests, calls}) continue =
      let
        val (f, args) = strip_comb (Thm.term_of ct);
        val result = hd (variables_after variables [Thm.typ_of_cterm ct]);
        fun next () =
          let val premise = certify (Logic.mk_equals (Thm.term_of ct, result)) in
            continue (Thm.assume premise) {variables = result :: variables, tests = tests, calls = premise :: calls}
          end;
      in Call (operand scope f, map (operand scope) args, delayed next) end;

    fun test ct pattern {variables, tests, calls} continue =
      let
        val (constructor, parts) = strip_comb pattern;
        fun next () =
          let
            val xs = variables_after variables (map fastype_of parts);
            val premise = certify (Logic.mk_equals (Thm.term_of ct, list_comb (constructor, xs)));
          in
            continue (Thm.assume premise) {variables = rev xs @ variables, tests = premise :: tests, calls = calls}
          end;
      in (fst (dest_Const constructor), delayed next) end;

    (* Each of these hands "continue" a theorem that equates the term with an operand. *)
    fun onwards continue thm scope = evaluate (Thm.rhs_of thm) scope (continue o Thm.transitive thm)

    and evaluate_all [] scope continue = continue [] scope
      | evaluate_all (ct :: cts) scope continue =
          evaluate ct scope (fn thm => fn scope => evaluate_all cts scope (continue o cons thm))

    and evaluate ct (scope: scope) continue =
      let
        val (head, args) = Drule.strip_comb ct;
        val count = length args;
        fun with_arguments thms = combine (Thm.reflexive head) thms;
        fun with_argument i thm = with_arguments (nth_map i (K thm) (map Thm.reflexive args));
        fun reduced arity conv thm =
          onwards continue (Thm.transitive thm (funpow (count - arity) Conv.fun_conv conv (Thm.rhs_of thm)));
        fun strictly arity = evaluate_all args scope (fn thms => fn scope =>
          let val thm = with_arguments thms in
            if count < arity then continue thm scope
            else call (funpow (count - arity) Thm.dest_fun (Thm.rhs_of thm)) scope (fn result =>
              if count = arity then continue (Thm.transitive thm result) else reduced arity (K result) thm)
          end);
        fun by_cases arity i equations = evaluate (nth args i) scope (fn thm => fn scope =>
          let
            fun branch equation = test (Thm.rhs_of thm) (nth (patterns equation) i) scope (fn found =>
              reduced arity (rewrite equation) (with_argument i (Thm.transitive thm found)));
          in Test (operand scope (Thm.term_of (Thm.rhs_of thm)), map branch equations) end);
      in
        (case (Thm.term_of head, args) of
          (t as Abs _, []) =>
            continue (lift (map certify (filter (fn x => Logic.occs (x, t)) (#variables scope))) ct) scope
        | (Abs _, first :: _) => evaluate first scope (reduced 1 (Thm.beta_conversion false) o with_argument 0)
        | (Free _, _) => strictly (Int.max (count, 1))
        | (t, _) =>
            if is_integer (Thm.term_of ct) then continue (Thm.reflexive ct) scope
            else
              (case role t of
                Inert => strictly (count + 1)
              | Function arity => strictly arity
              | Inlined {arity, tested, equations} =>
                  if count < arity then strictly arity
                  else
                    (case tested of
                      SOME i => by_cases arity i equations
                    | NONE => reduced arity (rewrite (hd equations)) (Thm.reflexive ct) scope)))
      end;
  in onwards return equation {variables = rev variables, tests = [], calls = []} end;

end
\<close>

end
