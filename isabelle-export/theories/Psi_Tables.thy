(* A table whose keys are binary numbers, read from the lowest bit on. The root has the key 1. *)

theory Psi_Tables
  imports Main
begin

datatype 'a table = Leaf | Node 'a "'a table" "'a table"

fun look_up :: "'a table \<Rightarrow> num \<Rightarrow> 'a option" where
  "look_up Leaf key = None"
| "look_up (Node x evens odds) num.One = Some x"
| "look_up (Node x evens odds) (num.Bit0 key) = look_up evens key"
| "look_up (Node x evens odds) (num.Bit1 key) = look_up odds key"

primrec all_rows :: "('a \<Rightarrow> bool) \<Rightarrow> 'a table \<Rightarrow> bool" where
  "all_rows is_good Leaf \<longleftrightarrow> True"
| "all_rows is_good (Node x evens odds) \<longleftrightarrow> is_good x \<and> all_rows is_good evens \<and> all_rows is_good odds"

lemma all_rows: "all_rows is_good T \<Longrightarrow> look_up T key = Some x \<Longrightarrow> is_good x"
  by (induction T key rule: look_up.induct) auto

end
