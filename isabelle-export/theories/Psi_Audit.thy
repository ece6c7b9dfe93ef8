(* Two commands by which a session checks itself. "require" records a proposition, in a theory that
   imports only what must be trusted. "confirm" fails unless every such proposition is a theorem
   that rests on the axioms of HOL alone, or with "confirm (in THEORY)" on those of that theory and
   its imports. Later theories cannot redefine a command. *)

theory Psi_Audit
  imports Main
  keywords "require" "confirm" :: thy_decl
begin

ML \<open>
local

structure Claims = Theory_Data
(
  type T = (string * term) list
  val empty = []
  fun merge claims : T = Library.merge (op =) claims
);

fun require (name, text) lthy =
  Local_Theory.background_theory (Claims.map (cons (name, Syntax.read_prop lthy text))) lthy;

(* The axioms that definitions add, less those marked "unchecked", which may be circular. *)
fun definitions thy =
  let
    val defs = Theory.defs_of thy;
    fun checked item (spec: Defs.spec) =
      if exists (fn (args, _) => args = #lhs spec) (Defs.get_deps defs item) then #def spec else NONE;
    fun axioms ((Defs.Type, name), _) = map (#axiom_name o fst) (Typedef.get_info_global thy name)
      | axioms (item, specs) = map_filter (checked item) specs;
  in maps axioms (Defs.all_specifications_of defs) end;

(* A typedef also says that its type is a type of HOL. *)
fun declares_type thy axiom =
  (case try Logic.dest_of_class (Logic.strip_imp_concl axiom) of
    SOME (Type (name, _), \<^class>\<open>type\<close>) => not (null (Typedef.get_info_global thy name))
  | _ => false);

fun ancestor thy name =
  (case find_first (fn each => Context.theory_long_name each = name) (Theory.ancestors_of thy) of
    SOME found => found
  | NONE => error ("No imported theory " ^ quote name));

fun added_axioms trusted thy =
  let
    val known = Symtab.make_set (map fst (Theory.all_axioms_of trusted) @ definitions thy);
    fun allowed (name, axiom) = Symtab.defined known name orelse declares_type thy axiom;
  in map fst (filter_out allowed (Theory.all_axioms_of thy)) end;

(* Only the library's own theory can have declared an oracle of this name, if it is imported. *)
fun checker_oracle thy =
  let
    val session = Long_Name.qualifier (Context.theory_long_name \<^theory>);
    val names = map Context.theory_long_name (Theory.ancestors_of thy);
  in
    if member (op =) names (Long_Name.qualify session "Psi_Compilation") then ["Psi_Compilation.compiled_checker"]
    else []
  end;

fun none _ [] = ()
  | none what names = error (what ^ ": " ^ commas (distinct (op =) names));

fun confirm ((with_eval, base), facts) thy =
  let
    val trusted = (case base of NONE => \<^theory>\<open>Main\<close> | SOME name => ancestor thy name);
    val theorems = maps (Global_Theory.get_thms thy) facts;
    val proved = Termtab.make_set (map Thm.plain_prop_of theorems);
    val allowed = if with_eval then checker_oracle thy else [];
    val oracles = map (fst o fst) (Thm_Deps.all_oracles theorems);
    val _ = none "Claims that no theorem proves"
      (map fst (filter_out (Termtab.defined proved o snd) (Claims.get thy)));
    val _ = none "Oracles in the proofs" (subtract (op =) allowed oracles);
    val _ = none ("Axioms beyond those of " ^ the_default "HOL" base) (added_axioms trusted thy);
    val _ = writeln ("Confirmed " ^ string_of_int (length (Claims.get thy)) ^ " claims");
  in thy end;

val _ =
  Outer_Syntax.local_theory \<^command_keyword>\<open>require\<close> "record a proposition that must be confirmed"
    (Parse.name --| Parse.$$$ ":" -- Parse.prop >> require);

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>confirm\<close> "fail unless these theorems prove all that is required, with no gap"
    (Args.mode "eval" -- Scan.option (Args.parens (Parse.$$$ "in" |-- Parse.name)) -- Scan.repeat1 Parse.name
      >> (Toplevel.theory o confirm));

in end
\<close>

end
