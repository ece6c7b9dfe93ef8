(* The methods "compute" and "witness", which run the checkers: through Isabelle's kernel, or with "(eval)" as
   compiled code. *)

theory Psi_Evaluation
  imports Psi_Runs Psi_Compilation Psi_Equations Psi_Evaluator
begin

ML \<open>
structure Psi_Evaluation:
sig
  val tac: bool -> string option -> thm list -> Proof.context -> int -> tactic
end =
struct

val sides = HOLogic.dest_eq o HOLogic.dest_Trueprop o Thm.prop_of;

(* The equations of functions are known without being given. *)
fun defines_constant fact = (case try sides fact of SOME (Const _, _) => true | _ => false);

fun existential (Const (\<^const_name>\<open>Ex\<close>, _) $ checker) = SOME checker
  | existential _ = NONE;


(* why a checker answers False *)

fun tables (Psi_Trees.Shared (_, tree)) = tables tree
  | tables (Psi_Trees.Constructor ("Pair", parts)) = maps tables parts
  | tables (tree as Psi_Trees.Constructor ("Relation", _)) = [(\<^const_name>\<open>relation_complaints\<close>, [tree])]
  | tables (tree as Psi_Trees.Constructor ("Strategy", _)) = [(\<^const_name>\<open>strategy_complaints\<close>, [tree])]
  | tables _ = [];

fun complaints ctxt facts rows p =
  let
    fun ask calculus (complainer, others) = Psi_Compiled.complaints
      (Psi_Trees.Constant (complainer, Psi_Trees.of_term ctxt (map sides facts) calculus [] :: others));
  in
    (case (strip_comb (perhaps existential p), rows) of
      ((Const (\<^const_name>\<open>definitions_formed\<close>, _), [C]), _) => ask C (\<^const_name>\<open>definition_complaints\<close>, [])
    | ((_, C :: _), SOME rows) => maps (ask C) (tables (Psi_Trees.of_rows rows))
    | _ => [])
  end;

fun reject ctxt facts rows p =
  let
    val all = sort (int_ord o apply2 fst) (complaints ctxt facts rows p);
    val (first, others) = chop 5 all;
    fun line (key, why) = (if is_some rows then "Row " else "Definition ") ^ string_of_int key ^ ": " ^ why;
    val summary =
      if not (null others) then [string_of_int (length others) ^ " more fail"]
      else if null all andalso is_some rows then ["Every row holds, but the first step or a side condition does not"]
      else [];
  in error (cat_lines ("The checker answers False" :: map line first @ summary)) end;


(* the two ways to run a checker *)

fun compiled ctxt facts rows goal =
  let val proposition = Drule.list_implies (map Thm.cprop_of facts, goal)
  in SOME (Drule.implies_elim_list (compiled_checker (ctxt, proposition, rows)) facts) end
  handle Psi_Trees.REJECTED => NONE;

(* The functions that are often asked the same question: of HOL, of the calculus, on terms and agents, on states. *)
val remembered = Symtab.make_set (map (fst o dest_Const)
  [\<^term>\<open>(=)\<close>, \<^term>\<open>(\<le>)\<close>, \<^term>\<open>(<)\<close>, \<^term>\<open>max\<close>, \<^term>\<open>(+)\<close>, \<^term>\<open>numeral\<close>,
   \<^term>\<open>binary_successor\<close>, \<^term>\<open>drop\<close>, \<^term>\<open>append\<close>, \<^term>\<open>concat\<close>, \<^term>\<open>list_all\<close>,
   \<^term>\<open>List.union\<close>, \<^term>\<open>(\<in>)\<close>,

   \<^term>\<open>refinements\<close>, \<^term>\<open>name_sorts\<close>, \<^term>\<open>restrictable\<close>, \<^term>\<open>substituted_by\<close>,
   \<^term>\<open>comparable\<close>, \<^term>\<open>sends\<close>, \<^term>\<open>receives\<close>, \<^term>\<open>symbols\<close>, \<^term>\<open>rules\<close>, \<^term>\<open>data\<close>,
   \<^term>\<open>vars\<close>, \<^term>\<open>deductions\<close>, \<^term>\<open>logic\<close>, \<^term>\<open>falsity\<close>, \<^term>\<open>connectives\<close>,
   \<^term>\<open>definitions\<close>, \<^term>\<open>inert\<close>, \<^term>\<open>undoable\<close>,

   \<^term>\<open>sort_of\<close>, \<^term>\<open>is_term\<close>, \<^term>\<open>fits\<close>, \<^term>\<open>normal\<close>, \<^term>\<open>trm_subst\<close>, \<^term>\<open>subst\<close>,
   \<^term>\<open>trm_rename\<close>, \<^term>\<open>rename\<close>, \<^term>\<open>trm_list\<close>, \<^term>\<open>name_list\<close>, \<^term>\<open>unfold_call\<close>,
   \<^term>\<open>rank\<close>, \<^term>\<open>compatible\<close>, \<^term>\<open>may_test\<close>, \<^term>\<open>may_pass\<close>, \<^term>\<open>formed\<close>, \<^term>\<open>swapping\<close>,
   \<^term>\<open>permuted\<close>, \<^term>\<open>ceiling_of\<close>, \<^term>\<open>sort_in\<close>, \<^term>\<open>stuck_after\<close>, \<^term>\<open>same_after\<close>,
   \<^term>\<open>same\<close>, \<^term>\<open>decides\<close>, \<^term>\<open>follows\<close>, \<^term>\<open>receptions\<close>, \<^term>\<open>received\<close>,
   \<^term>\<open>inhabitants\<close>,

   \<^term>\<open>next_local\<close>, \<^term>\<open>state_names\<close>, \<^term>\<open>same_parts\<close>, \<^term>\<open>flatten\<close>, \<^term>\<open>continued\<close>,
   \<^term>\<open>takers\<close>, \<^term>\<open>commitments\<close>, \<^term>\<open>offered\<close>, \<^term>\<open>after\<close>, \<^term>\<open>look_up\<close>]);

val equations = Psi_Equations.prepare \<^context> (Psi_Trees.checkers @ Psi_Trees.notation);

fun interpreted ctxt = Psi_Evaluator.prove ctxt {equations = equations ctxt, remembered = Symtab.defined remembered};

fun tac with_eval file all_facts ctxt = CONVERSION Thm.eta_conversion THEN' CSUBGOAL (fn (goal, i) =>
  let
    val facts = map (Thm.transfer' ctxt) (filter defines_constant all_facts);
    val p = (case try HOLogic.dest_Trueprop (Thm.term_of goal) of SOME p => p | NONE => error "The goal has premises");
    val _ = if is_some file andalso is_none (existential p) then error "The goal asks for no evidence" else ();
    val rows = Option.map (Psi_Evidence.read ctxt) file;
  in
    (case (if with_eval then compiled else interpreted) ctxt facts rows goal of
      SOME thm => resolve_tac ctxt [thm] i
    | NONE => reject ctxt facts rows p)
  end);

end
\<close>

method_setup compute = \<open>Scan.lift (Args.mode "eval") -- Attrib.thms
  >> (fn (with_eval, facts) => SIMPLE_METHOD' o Psi_Evaluation.tac with_eval NONE facts)\<close>
  "evaluate a closed proposition, given the definitions of its constants"

method_setup witness = \<open>Scan.lift (Args.mode "eval" -- Parse.string) -- Attrib.thms
  >> (fn ((with_eval, file), facts) => SIMPLE_METHOD' o Psi_Evaluation.tac with_eval (SOME file) facts)\<close>
  "prove that a checker accepts some evidence, by running it on that in a file"

end
