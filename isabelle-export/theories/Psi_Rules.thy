(* The rules by which a position of the bisimulation game is won. *)

theory Psi_Rules
  imports Psi_Challenges Psi_Rearrangement
begin

text \<open>Without a label, a pair. With one, the left side has moved, and the right side must reply.\<close>

datatype position = Position "constraint list" mode "action option" state state

datatype inference = Identical | Symmetric
  | Act | Wait | Stay
  | Left_As state rearrangement | Right_As state rearrangement
  | Opened "name list" rearrangement rearrangement | Parts "(state \<times> state) list"
  | Renamed swaps | Instance_Of "constraint list" state state "(name \<times> trm) list"
  | Split constraint | Solve name trm | Each_Value name domain | Built name sort nat "name list" | Absurd

definition substituted :: "calculus \<Rightarrow> (name \<times> trm) list \<Rightarrow> agent \<Rightarrow> agent" where
  "substituted C \<theta> P = subst C (assign \<theta>) P"

definition constraint_under :: "calculus \<Rightarrow> (name \<times> trm) list \<Rightarrow> constraint \<Rightarrow> constraint" where
  "constraint_under C \<theta> c = (fst c, map (trm_subst C (assign \<theta>)) (snd c))"

primrec position_under :: "calculus \<Rightarrow> (name \<times> trm) list \<Rightarrow> position \<Rightarrow> position" where
  "position_under C \<theta> (Position K m \<alpha> L R) = Position (map (constraint_under C \<theta>) K) m
    (map_option (map_objects (trm_subst C (assign \<theta>))) \<alpha>) (map (substituted C \<theta>) L) (map (substituted C \<theta>) R)"

fun negated :: "test \<Rightarrow> test option" where
  "negated (Same truth) = Some (Same (\<not> truth))"
| "negated (Within truth d) = Some (Within (\<not> truth) d)"
| "negated _ = None"

definition are_new :: "name list \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> bool" where
  "are_new ps as known \<longleftrightarrow> list_all (\<lambda>a. is_free a \<and> a \<notin> set ps \<and> a \<notin> set known) as"

text \<open>New names can be chosen so that no parameter holds them.\<close>

definition reserving :: "name list \<Rightarrow> name list \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> constraint list" where
  "reserving ps as known K =
    concat (map (\<lambda>a. map (\<lambda>x. (Avoids, [Name a, Name x])) (filter (\<lambda>x. x \<in> set ps) known)) as) @ forgetting as K"

primrec share_no_local :: "state list \<Rightarrow> bool" where
  "share_no_local [] \<longleftrightarrow> True"
| "share_no_local (S # others) \<longleftrightarrow>
    list_all (\<lambda>a. is_free a \<or> a \<notin> set (state_names (concat others))) (state_names S) \<and> share_no_local others"

definition divides :: "state list \<Rightarrow> state \<Rightarrow> bool" where
  "divides Ss S \<longleftrightarrow> same_parts (concat Ss) S \<and> share_no_local Ss"

definition stands_for :: "calculus \<Rightarrow> state \<Rightarrow> rearrangement \<Rightarrow> state \<Rightarrow> bool" where
  "stands_for C S r T \<longleftrightarrow> (case rearranged C [] r S of Some S' \<Rightarrow> same_parts S' T | None \<Rightarrow> False)"

text \<open>What the constraints say that \<open>x\<close> avoids, its parts \<open>ys\<close> avoid too.\<close>

definition inherited :: "name \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> constraint list" where
  "inherited x ys K = concat (map (\<lambda>c. case c of
      (Avoids, [M, N]) \<Rightarrow> if N = Name x then map (\<lambda>y. (Avoids, [M, Name y])) ys else [] | _ \<Rightarrow> []) K)"

definition only_if :: "bool \<Rightarrow> position list \<Rightarrow> position list list" where
  "only_if applies positions = (if applies then [positions] else [])"

primrec each_reached :: "(state \<Rightarrow> position) \<Rightarrow> state option list \<Rightarrow> position list list" where
  "each_reached f [] = []"
| "each_reached f (S # others) = (case S of None \<Rightarrow> each_reached f others | Some S \<Rightarrow> [f S] # each_reached f others)"

text \<open>The ways to apply a rule, each with its premises.\<close>

fun premises_of :: "calculus \<Rightarrow> name list \<Rightarrow> inference \<Rightarrow> position \<Rightarrow> position list list" where
  "premises_of C ps Identical (Position K m \<alpha> L R) = only_if (\<alpha> = None \<and> same_parts L R) []"
| "premises_of C ps Symmetric (Position K m \<alpha> L R) = only_if (\<alpha> = None) [Position K m None R L]"
| "premises_of C ps Act (Position K m \<alpha> L R) = (case \<alpha> of None \<Rightarrow> [] | Some \<alpha> \<Rightarrow>
    each_reached (Position K (later m) (if m = Strongly then None else Some Silent) L) (after C ps K \<alpha> R))"
| "premises_of C ps Wait (Position K m \<alpha> L R) =
    (if m = Strongly \<or> \<alpha> = None then [] else each_reached (Position K m \<alpha> L) (after C ps K Silent R))"
| "premises_of C ps Stay (Position K m \<alpha> L R) = only_if (m = Weakly \<and> \<alpha> = Some Silent) [Position K m None L R]"
| "premises_of C ps (Left_As S r) (Position K m \<alpha> L R) = only_if (stands_for C S r L) [Position K m \<alpha> S R]"
| "premises_of C ps (Right_As S r) (Position K m \<alpha> L R) = only_if (stands_for C S r R) [Position K m \<alpha> L S]"
| "premises_of C ps (Opened as l r) (Position K m \<alpha> L R) = (case (rearranged C as l L, rearranged C as r R) of
      (Some L', Some R') \<Rightarrow> (let known = known_to L R in
        only_if (\<alpha> = None \<and> are_new ps as known) [Position (reserving ps as known K) m None L' R'])
    | _ \<Rightarrow> [])"
| "premises_of C ps (Parts pairs) (Position K m \<alpha> L R) =
    only_if (\<alpha> = None \<and> divides (map fst pairs) L \<and> divides (map snd pairs) R)
      (map (\<lambda>(S, T). Position K m None S T) pairs)"
| "premises_of C ps (Renamed swaps) (Position K m \<alpha> L R) =
    only_if (\<alpha> = None \<and> keeps_sorts swaps
      \<and> list_all (\<lambda>(a, b). is_free a \<and> is_free b \<and> (a \<in> set ps) = (b \<in> set ps)) swaps)
      [Position (map (\<lambda>(t, Ms). (t, map (trm_rename (swapping swaps)) Ms)) K) m None
        (map (permuted swaps) L) (map (permuted swaps) R)]"
| "premises_of C ps (Instance_Of K' L' R' \<theta>) (Position K m \<alpha> L R) =
    only_if (\<alpha> = None \<and> ps \<noteq> [] \<and> list_all (\<lambda>(x, M). x \<in> set ps \<and> is_public M) \<theta>
      \<and> same_parts (map (substituted C \<theta>) L') L \<and> same_parts (map (substituted C \<theta>) R') R
      \<and> list_all (follows C ps K) (map (constraint_under C \<theta>) K')) [Position K' m None L' R']"
| "premises_of C ps (Split c) (Position K m \<alpha> L R) = (case negated (fst c) of None \<Rightarrow> []
    | Some t \<Rightarrow> only_if (length (snd c) = (case t of Same truth \<Rightarrow> 2 | _ \<Rightarrow> 1))
        [Position (c # K) m \<alpha> L R, Position ((t, snd c) # K) m \<alpha> L R])"
| "premises_of C ps (Solve x M) (Position K m \<alpha> L R) =
    only_if (x \<in> set ps \<and> follows C ps K (Same True, [Name x, M])) [position_under C [(x, M)] (Position K m \<alpha> L R)]"
| "premises_of C ps (Each_Value x d) (Position K m \<alpha> L R) = (case values_of d of None \<Rightarrow> []
    | Some Ms \<Rightarrow> only_if (x \<in> set ps \<and> follows C ps K (Within True d, [Name x]))
        (map (\<lambda>M. position_under C [(x, M)] (Position K m \<alpha> L R)) Ms))"
| "premises_of C ps (Built x s i ys) (Position K m \<alpha> L R) = (case parts_of C i (length ys) s of None \<Rightarrow> []
    | Some ss \<Rightarrow> (let K' = forgetting ys K; known = x # known_to L R @ (case \<alpha> of None \<Rightarrow> [] | Some \<alpha> \<Rightarrow> action_list \<alpha>) in
      only_if (x \<in> set ps \<and> follows C ps K (Fits s, [Name x]) \<and> distinct ys
        \<and> list_all (\<lambda>y. y \<in> set ps \<and> y \<notin> set known) ys)
        [position_under C [(x, App (Symbol i) (map Name ys))]
           (Position (map (\<lambda>(y, t). (Fits t, [Name y])) (zip ys ss) @ inherited x ys K' @ K') m \<alpha> L R),
         Position ((Not_Built i (length ys), [Name x]) # K) m \<alpha> L R]))"
| "premises_of C ps Absurd (Position K m \<alpha> L R) = only_if (absurd C ps K) []"

text \<open>The first position is the second, but for the order of components and for what it knows besides.\<close>

fun is_case_of :: "calculus \<Rightarrow> name list \<Rightarrow> position \<Rightarrow> position \<Rightarrow> bool" where
  "is_case_of C ps (Position K m \<alpha> L R) (Position K' m' \<alpha>' L' R') \<longleftrightarrow>
    m = m' \<and> \<alpha> = \<alpha>' \<and> same_parts L L' \<and> same_parts R R' \<and> list_all (follows C ps K) K'"

end
