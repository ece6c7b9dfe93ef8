(* A checker of relations: a table of positions, each with the reason why the defender wins it. *)

theory Psi_Rows
  imports Psi_Rules Psi_Tables
begin

datatype defence = Row num | By inference "defence list"

text \<open>The names for a challenge, and its defence.\<close>

type_synonym hint = "name list \<times> defence"

text \<open>A pair that is played may rest on any row, as coinduction allows. It reserves the names that its
  outputs open, and has hints for the challenges of each side. A rooted pair is also a weak one. A row
  that is derived rests on those that are played, and on those of a lower rank.\<close>

datatype reason = Played "name list" "hint list" "hint list" | Played_Rooted defence "hint list" "hint list"
  | Derived num defence

type_synonym rows = "(position \<times> reason) table"

fun is_below :: "num option \<Rightarrow> reason \<Rightarrow> bool" where
  "is_below (Some bound) (Derived rank' d) \<longleftrightarrow> rank' < bound"
| "is_below _ _ \<longleftrightarrow> True"

fun shows_won :: "calculus \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> num option \<Rightarrow> defence \<Rightarrow> position \<Rightarrow> bool"
  and show_won :: "calculus \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> num option \<Rightarrow> defence list \<Rightarrow> position list \<Rightarrow> bool" where
  "shows_won C ps T bound (Row key) position \<longleftrightarrow> (case look_up T key of None \<Rightarrow> False
    | Some (general, reason) \<Rightarrow> is_below bound reason \<and> is_case_of C ps position general)"
| "shows_won C ps T bound (By rule ds) position \<longleftrightarrow> list_ex (show_won C ps T bound ds) (premises_of C ps rule position)"
| "show_won C ps T bound [] positions \<longleftrightarrow> positions = []"
| "show_won C ps T bound (d # ds) positions \<longleftrightarrow>
    (case positions of [] \<Rightarrow> False | first # others \<Rightarrow> shows_won C ps T bound d first \<and> show_won C ps T bound ds others)"

text \<open>Hints come in about the order of the goals, so each search begins where the last one ended.\<close>

primrec after_first :: "('h \<Rightarrow> bool) \<Rightarrow> 'h list \<Rightarrow> 'h list \<Rightarrow> 'h list option" where
  "after_first works failed [] = None"
| "after_first works failed (h # hs) =
    (if works h then Some (rev failed @ hs @ [h]) else after_first works (h # failed) hs)"

primrec each_has_hint :: "('g \<Rightarrow> 'h \<Rightarrow> bool) \<Rightarrow> 'g list \<Rightarrow> 'h list \<Rightarrow> bool" where
  "each_has_hint works [] hints \<longleftrightarrow> True"
| "each_has_hint works (goal # goals) hints \<longleftrightarrow>
    (case after_first (works goal) [] hints of None \<Rightarrow> False | Some hints \<Rightarrow> each_has_hint works goals hints)"

lemma after_first: "after_first works failed hints = Some others \<Longrightarrow> \<exists>hint. works hint"
  by (induction hints arbitrary: failed) (auto split: if_splits)

lemma each_has_hint: "each_has_hint works goals hints \<Longrightarrow> goal \<in> set goals \<Longrightarrow> \<exists>hint. works goal hint"
  by (induction goals arbitrary: hints) (auto dest: after_first split: option.splits)

text \<open>A hint lists parameters as the label has them, and an input takes them as it binds them.\<close>

fun in_binding_order :: "challenge \<Rightarrow> name list \<Rightarrow> name list" where
  "in_binding_order (Named (Inp M bs X P) others n) xs =
    map (\<lambda>v. case map_of (zip (ordered (variables bs) (trm_list X)) xs) v of Some x \<Rightarrow> x | None \<Rightarrow> v) (variables bs)"
| "in_binding_order c xs = xs"

fun meets_challenge ::
  "calculus \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> constraint list \<Rightarrow> mode \<Rightarrow> name list \<Rightarrow> state \<Rightarrow> challenge \<Rightarrow> hint \<Rightarrow> bool" where
  "meets_challenge C ps T K m known R c (xs, d) \<longleftrightarrow> (case posed C ps K known c (in_binding_order c xs) of None \<Rightarrow> False
    | Some (K', \<alpha>, L') \<Rightarrow> shows_won C ps T None d (Position K' m (Some \<alpha>) L' R))"

definition meets_all ::
  "calculus \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> constraint list \<Rightarrow> mode \<Rightarrow> name list \<Rightarrow> state \<Rightarrow> challenge list option \<Rightarrow> hint list \<Rightarrow> bool"
where
  "meets_all C ps T K m known R all hints \<longleftrightarrow>
    (case all of None \<Rightarrow> False | Some cs \<Rightarrow> each_has_hint (meets_challenge C ps T K m known R) cs hints)"

definition silent_challenges :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> state \<Rightarrow> challenge list option" where
  "silent_challenges C ps K S = gathered (map (map_option (\<lambda>S'. [Fixed Silent S'])) (after C ps K Silent S))"

fun row_holds :: "calculus \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> rows \<Rightarrow> position \<times> reason \<Rightarrow> bool" where
  "row_holds C ps spare T (position, Derived rank' d) \<longleftrightarrow> shows_won C ps T (Some rank') d position"
| "row_holds C ps spare T (Position K m \<alpha> L R, Played as lefts rights) \<longleftrightarrow> \<alpha> = None \<and> m \<noteq> Rooted \<and>
    (let known = known_to L R; K' = reserving ps as known K in are_new ps as known
      \<and> meets_all C ps T K' m known R (challenges C ps spare K' known L) lefts
      \<and> meets_all C ps T K' m known L (challenges C ps spare K' known R) rights)"
| "row_holds C ps spare T (Position K m \<alpha> L R, Played_Rooted weak lefts rights) \<longleftrightarrow> \<alpha> = None \<and> m = Rooted
    \<and> shows_won C ps T None weak (Position K Weakly None L R)
    \<and> meets_all C ps T K m [] R (silent_challenges C ps K L) lefts
    \<and> meets_all C ps T K m [] L (silent_challenges C ps K R) rights"

lemma show_won: "show_won C ps T bound ds positions \<longleftrightarrow> list_all2 (shows_won C ps T bound) ds positions"
  by (induction ds arbitrary: positions) (auto split: list.split)

end
