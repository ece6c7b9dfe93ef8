(* Evidence is a file of rows, numbered from 0, of which the last is the value. A row is a constructor and the
   numbers of earlier rows, "[" and such numbers, or "=" and an integer. Its type is that of its place. *)

theory Psi_Evidence
  imports Main
begin

ML \<open>
structure Psi_Evidence:
sig
  datatype row = Made of string * int list | Items of int list | Numeral of int
  val read: Proof.context -> string -> row vector
  val constructors: Proof.context -> typ -> (string * typ) list
end =
struct

datatype row = Made of string * int list | Items of int list | Numeral of int;

fun read_row (number, line) =
  let
    fun malformed () = error ("Row " ^ string_of_int number ^ " of the evidence is malformed");
    fun natural word = if CharVector.all Char.isDigit word then Int.fromString word else NONE;
    fun earlier word =
      (case natural word of SOME n => if n < number then n else malformed () | NONE => malformed ());
    fun integer word =
      (case (natural word, Option.mapPartial natural (try (unprefix "-") word)) of
        (SOME n, _) => n
      | (_, SOME n) => ~ n
      | _ => malformed ());
  in
    (case String.tokens Char.isSpace line of
      ["=", word] => Numeral (integer word)
    | "[" :: words => Items (map earlier words)
    | name :: words => Made (name, map earlier words)
    | [] => malformed ())
  end;

(* The file lies beside the theory. *)
fun read ctxt file =
  let val path = Path.append (Resources.master_directory (Proof_Context.theory_of ctxt)) (Path.explode file) in
    (case File.read_lines (File.check_file path) of
      [] => error "The evidence has no rows"
    | lines => Vector.mapi read_row (Vector.fromList lines))
  end;

(* The constructors of a datatype or record, at this instance of it. *)
fun constructors ctxt T =
  (case Ctr_Sugar.ctr_sugar_of ctxt (fst (dest_Type T)) of
    SOME {ctrs, ...} => map (dest_Const o Ctr_Sugar.mk_ctr (snd (dest_Type T))) ctrs
  | NONE => []);

end
\<close>

end
