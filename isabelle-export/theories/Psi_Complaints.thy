(* Which rows of a table a checker rejects. This serves error messages only. *)

theory Psi_Complaints
  imports Psi_Closure Psi_Strategies Psi_Formation
begin

type_synonym complaints = "(integer \<times> String.literal) list"

primrec row_complaints :: "('a \<Rightarrow> String.literal option) \<Rightarrow> integer \<Rightarrow> integer \<Rightarrow> 'a table \<Rightarrow> complaints" where
  "row_complaints fault low high Leaf = []"
| "row_complaints fault low high (Node x evens odds) = (case fault x of None \<Rightarrow> [] | Some why \<Rightarrow> [(low + high, why)])
    @ row_complaints fault low (2 * high) evens @ row_complaints fault (low + high) (2 * high) odds"

fun row_fault :: "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> position \<times> reason \<Rightarrow> String.literal" where
  "row_fault C ps spare T (Position K m \<alpha> L R, Played as lefts rights) =
    (let known = known_to L R; K' = reserving ps as known K; all = challenges C ps spare K' known in
    if all L = None then STR ''the challenges of its left side cannot be listed''
    else if all R = None then STR ''the challenges of its right side cannot be listed''
    else if \<not> meets_all C ps T K' m known R (all L) lefts then STR ''a challenge of its left side is not met''
    else if \<not> meets_all C ps T K' m known L (all R) rights then STR ''a challenge of its right side is not met''
    else STR ''it cannot be played, or not with these names'')"
| "row_fault C ps spare T _ = STR ''its reason does not show it won''"

primrec relation_complaints :: "calculus \<Rightarrow> table_of_pairs \<Rightarrow> complaints" where
  "relation_complaints C (Relation ps spare T) =
    row_complaints (\<lambda>row. if row_holds C ps spare T row then None else Some (row_fault C ps spare T row)) 0 1 T"

primrec strategy_complaints :: "calculus \<Rightarrow> strategy \<Rightarrow> complaints" where
  "strategy_complaints C (Strategy T root) =
    row_complaints (\<lambda>row. if loss_holds C T row then None else Some STR ''its tactic does not show it lost'') 0 1 T"

definition definition_complaints :: "calculus \<Rightarrow> complaints" where
  "definition_complaints C = map (\<lambda>(n, d). (integer_of_nat n, STR ''it is not well-formed''))
    (filter (\<lambda>(n, d). \<not> definition_formed C d) (zip [0..<length (definitions C)] (definitions C)))"

end
