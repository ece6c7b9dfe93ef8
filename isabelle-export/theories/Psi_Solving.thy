(* Matching a pattern against a term of which only some questions can be answered. An equation that
   cannot be taken apart is dropped, so the solutions cover every match, and may be too many. *)

theory Psi_Solving
  imports Psi_Matching
begin

text \<open>\<open>outer\<close> is the term for a name that is no variable, and \<open>opens\<close> gives the arguments that a head may
  have had. A variable is bound at its last occurrence: certificates rely on that choice among equal terms.\<close>

context
  fixes variable :: "name \<Rightarrow> bool" and outer :: "name \<Rightarrow> trm" and differ :: "trm \<Rightarrow> trm \<Rightarrow> bool"
    and opens :: "head \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> trm list list option"
begin

fun solve :: "trm \<Rightarrow> trm \<Rightarrow> (name \<times> trm) list \<Rightarrow> (name \<times> trm) list list"
  and solve_all :: "trm list \<Rightarrow> trm list \<Rightarrow> (name \<times> trm) list \<Rightarrow> (name \<times> trm) list list" where
  "solve (Name x) V \<beta> = (if variable x
    then (case map_of \<beta> x of None \<Rightarrow> [(x, V) # \<beta>] | Some W \<Rightarrow> if differ W V then [] else [\<beta>])
    else if differ (outer x) V then [] else [\<beta>])"
| "solve (App h Xs) V \<beta> = (if list_ex variable (trm_list (App h Xs))
    then (case opens h (length Xs) V of None \<Rightarrow> [\<beta>] | Some ways \<Rightarrow> concat (map (\<lambda>Vs. solve_all Xs Vs \<beta>) ways))
    else if differ (replace outer (App h Xs)) V then [] else [\<beta>])"
| "solve (Lam s X) V \<beta> = [\<beta>]"
| "solve_all [] Vs \<beta> = (if Vs = [] then [\<beta>] else [])"
| "solve_all (X # Xs) Vs \<beta> = (case Vs of [] \<Rightarrow> [] | V # Vs \<Rightarrow> concat (map (\<lambda>\<gamma>. solve X V \<gamma>) (solve_all Xs Vs \<beta>)))"

end

text \<open>\<open>p\<close> gives the value of a pattern, and \<open>v\<close> that of a term.\<close>

locale solving =
  fixes variable :: "name \<Rightarrow> bool" and outer :: "name \<Rightarrow> trm" and differ :: "trm \<Rightarrow> trm \<Rightarrow> bool"
    and opens :: "head \<Rightarrow> nat \<Rightarrow> trm \<Rightarrow> trm list list option" and p v :: "trm \<Rightarrow> trm"
  assumes differ: "differ M N \<Longrightarrow> v M \<noteq> v N"
    and outer: "\<forall>a \<in> trm_names X. \<not> variable a \<Longrightarrow> p X = v V \<Longrightarrow> v (replace outer X) = v V"
    and opens: "opens h (length Xs) V = Some ways \<Longrightarrow> p (App h Xs) = v V \<Longrightarrow> \<exists>Vs \<in> set ways. map p Xs = map v Vs"
begin

abbreviation right :: "(name \<times> trm) list \<Rightarrow> bool" where
  "right \<beta> \<equiv> \<forall>b \<in> set \<beta>. p (Name (fst b)) = v (snd b)"

lemma solve_each:
  assumes "\<And>X V \<beta>. X \<in> set Xs \<Longrightarrow> p X = v V \<Longrightarrow> right \<beta> \<Longrightarrow> \<exists>\<gamma> \<in> set (solve variable outer differ opens X V \<beta>). right \<gamma>"
    and "map p Xs = map v Vs" "right \<beta>"
  shows "\<exists>\<gamma> \<in> set (solve_all variable outer differ opens Xs Vs \<beta>). right \<gamma>"
  using assms(1,2)
proof (induction Xs arbitrary: Vs)
  case (Cons X Xs)
  then obtain W Ws where Vs: "Vs = W # Ws" "p X = v W" "map p Xs = map v Ws" by (cases Vs) auto
  obtain \<gamma> where "\<gamma> \<in> set (solve_all variable outer differ opens Xs Ws \<beta>)" "right \<gamma>"
    using Cons.IH[OF Cons.prems(1) Vs(3)] by auto
  with Cons.prems(1)[of X W \<gamma>] Vs show ?case by auto
qed (simp add: assms(3))

lemma solve: "p X = v V \<Longrightarrow> right \<beta> \<Longrightarrow> \<exists>\<gamma> \<in> set (solve variable outer differ opens X V \<beta>). right \<gamma>"
proof (induction X arbitrary: V \<beta>)
  case (Name x)
  have "\<not> differ W V" if "map_of \<beta> x = Some W" for W using Name map_of_SomeD[OF that] differ by fastforce
  with Name outer[of "Name x" V] differ[of "outer x" V] show ?case by (auto split: option.split)
next
  case (App h Xs)
  have "\<exists>Vs \<in> set ways. \<exists>\<gamma> \<in> set (solve_all variable outer differ opens Xs Vs \<beta>). right \<gamma>"
    if "opens h (length Xs) V = Some ways" for ways
    using opens[OF that App.prems(1)] solve_each[OF App.IH _ App.prems(2)] by blast
  with App.prems outer[of "App h Xs" V] differ[of "replace outer (App h Xs)" V] show ?case
    by (auto simp: list_ex_iff simp del: trm_list.simps trm_names.simps split: option.split)
qed simp

theorem solve_all: "map p Xs = map v Vs \<Longrightarrow> \<exists>\<beta> \<in> set (solve_all variable outer differ opens Xs Vs []). right \<beta>"
  by (rule solve_each[OF solve]) simp_all

end

definition binds_each :: "(name \<times> trm) list \<Rightarrow> name list \<Rightarrow> bool" where
  "binds_each \<beta> xs \<longleftrightarrow> list_all (\<lambda>x. map_of \<beta> x \<noteq> None) xs"

lemma binds_each: "binds_each \<beta> xs \<Longrightarrow> x \<in> set xs \<Longrightarrow> (x, fill \<beta> x) \<in> set \<beta>"
  by (auto simp: binds_each_def list_all_iff fill_def split: option.split intro: map_of_SomeD)

text \<open>One answer "no" settles it, whatever the others are.\<close>

definition conjoined :: "bool option list \<Rightarrow> bool option" where
  "conjoined outcomes =
    (if Some False \<in> set outcomes then Some False else if None \<in> set outcomes then None else Some True)"

lemma conjoined:
  assumes "conjoined (map f xs) = Some truth" "\<And>x truth. x \<in> set xs \<Longrightarrow> f x = Some truth \<Longrightarrow> \<Phi> x = truth"
  shows "(\<forall>x \<in> set xs. \<Phi> x) = truth"
proof (cases "Some False \<in> f ` set xs")
  case False
  with assms(1) have truth "None \<notin> f ` set xs" by (auto simp: conjoined_def split: if_splits)
  with False have "f x = Some True" if "x \<in> set xs" for x using that by (cases "f x") force+
  with \<open>truth\<close> assms(2) show ?thesis by blast
qed (use assms in \<open>force simp: conjoined_def\<close>)

end
