(* Restriction of all names outside a set, and the steps of a list of components. *)

theory Psi_Scopes
  imports Psi_States
begin

definition keeping :: "name set \<Rightarrow> agent \<Rightarrow> agent" where
  "keeping F P = Ress (filter (\<lambda>a. a \<notin> F) (name_list P)) P"

lemma names_keeping [simp]: "names (keeping F P) = names P \<inter> F"
  by (auto simp: keeping_def)

lemma keeping_all: "names P \<subseteq> F \<Longrightarrow> keeping F P = P"
  unfolding keeping_def by (subst filter_False) auto

lemma rename_keeping:
  assumes "renaming p" "\<forall>a \<in> names P. p a \<in> G \<longleftrightarrow> a \<in> F" shows "rename p (keeping F P) = keeping G (rename p P)"
proof -
  have "filter (\<lambda>a. p a \<notin> G) (name_list P) = filter (\<lambda>a. a \<notin> F) (name_list P)"
    using assms(2) by (intro filter_cong) auto
  with assms(1) show ?thesis by (simp add: keeping_def name_list_rename filter_map comp_def)
qed

text \<open>How often an agent is a parallel component of another.\<close>

fun multiplicity :: "agent \<Rightarrow> agent \<Rightarrow> nat" where
  "multiplicity X (Par P Q) = multiplicity X P + multiplicity X Q"
| "multiplicity X P = (if P \<noteq> Stop \<and> P = X then 1 else 0)"

fun parallel_parts :: "agent \<Rightarrow> state" where
  "parallel_parts (Par P Q) = parallel_parts P @ parallel_parts Q"
| "parallel_parts P = (if P = Stop then [] else [P])"

lemma multiplicity_Pars [simp]:
  "multiplicity X (Pars (S @ T)) = multiplicity X (Pars S) + multiplicity X (Pars T)"
  "multiplicity X (Pars (map f (rev S))) = multiplicity X (Pars (map f S))"
proof -
  show append: "multiplicity X (Pars (S @ T)) = multiplicity X (Pars S) + multiplicity X (Pars T)" for S T
    by (induction S) auto
  show "multiplicity X (Pars (map f (rev S))) = multiplicity X (Pars (map f S))"
    by (induction S) (auto simp: append)
qed

lemma rearranges_by_counting:
  assumes "\<And>X. multiplicity X P = multiplicity X Q" shows "rearranges P Q"
proof -
  have parts: "rearranges P (Pars (parallel_parts P))" for P
    by (induction P)
      (auto intro: rearranges.Par_Stop rearranges.Trans[OF rearranges_Par rearranges.Sym[OF Pars_append]])
  have count: "multiplicity X P = length (filter ((=) X) (parallel_parts P))" for X P
    by (induction P) auto
  have same: "same_parts S T" if "\<And>X. length (filter ((=) X) S) = length (filter ((=) X) T)" for S T
    using that
  proof (induction S arbitrary: T)
    case Nil
    from Nil[of "hd T"] show ?case by (cases T) auto
  next
    case (Cons P S)
    have "P \<in> set T" using Cons.prems[of P] by (cases "filter ((=) P) T = []") (auto simp: filter_empty_conv)
    moreover have "length (filter ((=) X) S) = length (filter ((=) X) (remove1 P T))" for X
      using Cons.prems[of X] \<open>P \<in> set T\<close> by (auto simp: filter_remove1 length_remove1)
    ultimately show ?case by (simp add: Cons.IH)
  qed
  have "rearranges (Pars (parallel_parts P)) (Pars (parallel_parts Q))"
    using same_parts[OF same, where f = id] assms by (simp add: count)
  with parts show ?thesis by (meson rearranges.Sym rearranges.Trans)
qed

context unit_calculus
begin

declare matched_trans [trans]

lemmas matched_by_counting = rearranges_by_counting[THEN rearranges_matched, where m = Strongly]

lemma Ress_keeping:
  assumes "names P \<inter> set as = names P - F" shows "Ress as P \<sim> keeping F P"
proof -
  let ?used = "\<lambda>as. remdups (filter (\<lambda>a. a \<in> names P) as)"
  have "rearranges (Ress (?used as) P) (Ress (?used (filter (\<lambda>a. a \<notin> F) (name_list P))) P)"
    by (rule Ress_reorder) (use assms in auto)
  from rearranges.Trans[OF Ress_used rearranges.Trans[OF this rearranges.Sym[OF Ress_used]]] show ?thesis
    unfolding keeping_def by (rule rearranges_matched)
qed

lemma hidden_keeping: "names P \<inter> public = names P \<inter> F \<Longrightarrow> hidden P \<sim> keeping F P"
  unfolding hidden_def by (rule Ress_keeping) auto

lemma matched_keeping:
  assumes "P \<sim> Q" shows "keeping F P \<sim> keeping F Q"
proof -
  let ?as = "filter (\<lambda>a. a \<notin> F) (name_list (Par P Q))"
  have "keeping F P \<sim> Ress ?as P" by (rule matched_sym, rule Ress_keeping) auto
  also have "\<dots> \<sim> Ress ?as Q" using assms by (rule matched_Ress)
  also have "\<dots> \<sim> keeping F Q" by (rule Ress_keeping) auto
  finally show ?thesis .
qed

lemma Ress_beside_keeping: "G - set as = F \<Longrightarrow> Ress as (keeping G P) \<sim> keeping F P"
  using Ress_keeping[of P "as @ filter (\<lambda>a. a \<notin> G) (name_list P)" F] by (auto simp: keeping_def[of G])

lemma keeping_twice: "F \<subseteq> G \<Longrightarrow> keeping F (keeping G P) \<sim> keeping F P"
  using Ress_keeping[of P "filter (\<lambda>a. a \<notin> F) (name_list (keeping G P)) @ filter (\<lambda>a. a \<notin> G) (name_list P)" F]
  by (fastforce simp: keeping_def)

lemma keeping_Par:
  assumes "names R \<subseteq> F" shows "Par (keeping F P) R \<sim> keeping F (Par P R)"
proof -
  have "Par (keeping F P) R \<sim> Ress (filter (\<lambda>a. a \<notin> F) (name_list P)) (Par P R)"
    unfolding keeping_def by (intro rearranges_matched Ress_Par') (use assms in auto)
  also have "\<dots> \<sim> keeping F (Par P R)" by (rule Ress_keeping) (use assms in auto)
  finally show ?thesis .
qed

lemma keeping_inner:
  assumes "P \<sim> keeping G Q" "F \<subseteq> G" "names R \<subseteq> G" shows "keeping F (Par P R) \<sim> keeping F (Par Q R)"
proof -
  have "Par P R \<sim> keeping G (Par Q R)"
    by (rule matched_trans[OF matched_Par[OF assms(1) matched_refl] keeping_Par[OF assms(3)]])
  then show ?thesis by (rule matched_trans[OF matched_keeping keeping_twice[OF assms(2)]])
qed

section \<open>The steps of a list of components\<close>

definition can_step :: "agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "can_step P \<alpha> Q \<longleftrightarrow> (\<exists>Q'. step C P \<alpha> Q' \<and> Q' \<sim> Q)"

lemma can_stepI: "step C P \<alpha> Q' \<Longrightarrow> Q' \<sim> Q \<Longrightarrow> can_step P \<alpha> Q"
  by (auto simp: can_step_def)

lemma can_step_matched: "can_step P \<alpha> Q \<Longrightarrow> P \<sim> P' \<Longrightarrow> fresh_for (bn \<alpha>) (names P') \<Longrightarrow> can_step P' \<alpha> Q"
  unfolding can_step_def by (meson matched_step matched_sym matched_trans)

lemma communicates_fresh:
  assumes "communicates P Q R" "finite F"
  obtains M as N P' Q' where "step C P (Send M as N) P'" "step C Q (Receive M N) Q'"
    "fresh_for as (F \<union> names Q)" "R = Ress as (Par P' Q')"
proof -
  let ?F = "names P \<union> names Q"
  obtain M as N P' Q' where steps: "step C P (Send M as N) P'" "step C Q (Receive M N) Q'"
    and fresh: "fresh_for as (names Q)" and R: "R = Ress as (Par P' Q')"
    using assms(1) by (auto simp: communicates_def)
  obtain p where p: "permutes_outside ?F p" "\<forall>a \<in> set as. p a \<notin> F \<union> names Q"
    by (rule permute_away[of ?F "F \<union> names Q" as]) (use assms(2) fresh step_fresh[OF steps(1)] in auto)
  have "rename p R = R"
    using step_names[OF step.Com[OF steps fresh]] by (intro permutes_fixes(1)[OF p(1)]) (simp add: R)
  with steps[THEN step_permute, OF p(1)] p(2) permutes_renaming[OF p(1)] show ?thesis
    by (intro that[of "trm_rename p M" "map p as" "trm_rename p N" "rename p P'" "rename p Q'"]) (auto simp: R)
qed

text \<open>A step of \<open>P\<close> beside \<open>R\<close>, alone or as the sender.\<close>

definition drives :: "agent \<Rightarrow> agent \<Rightarrow> action \<Rightarrow> agent \<Rightarrow> bool" where
  "drives P R \<alpha> Q \<longleftrightarrow> (\<exists>P'. step C P \<alpha> P' \<and> Q \<sim> Par P' R) \<or> \<alpha> = Silent \<and> (\<exists>Q'. communicates P R Q' \<and> Q \<sim> Q')"

lemma drives_alone: "step C P \<alpha> P' \<Longrightarrow> Q \<sim> Par P' R \<Longrightarrow> drives P R \<alpha> Q"
  and drives_together: "step C P (Send M as N) P' \<Longrightarrow> step C R (Receive M N) R' \<Longrightarrow> fresh_for as (names R)
    \<Longrightarrow> Q \<sim> Ress as (Par P' R') \<Longrightarrow> drives P R Silent Q"
  unfolding drives_def communicates_def by blast+

lemma drives_cases [consumes 2, case_names Alone Together]:
  assumes "drives P R \<alpha> Q" "finite F"
  obtains P' where "step C P \<alpha> P'" "Q \<sim> Par P' R"
  | M as N P' R' where "\<alpha> = Silent" "step C P (Send M as N) P'" "step C R (Receive M N) R'"
      "fresh_for as (F \<union> names R)" "Q \<sim> Ress as (Par P' R')"
  using assms(1) unfolding drives_def
proof (elim disjE conjE exE)
  fix Q' assume *: "\<alpha> = Silent" "communicates P R Q'" "Q \<sim> Q'"
  from *(2) assms(2) show thesis by (rule communicates_fresh) (rule that(2)[OF *(1)], use *(3) in auto)
qed (rule that(1))

lemma drives_rearranged:
  assumes "drives P R \<alpha> Q" "rearranges R T" shows "drives P T \<alpha> Q"
  using assms(1) finite.emptyI
proof (cases rule: drives_cases)
  case (Alone P')
  with assms(2) show ?thesis by (meson drives_alone matched_Par matched_refl matched_trans rearranges_matched)
next
  case (Together M as N P' R')
  then obtain T' where T': "step C T (Receive M N) T'" "rearranges R' T'"
    using step_rearranged[OF assms(2)] by fastforce
  have "Q \<sim> Ress as (Par P' T')"
    by (intro matched_trans[OF Together(5)] matched_Ress matched_Par matched_refl rearranges_matched[OF T'(2)])
  with Together T'(1) rearranges_names[OF assms(2)] show ?thesis by (auto intro: drives_together)
qed

lemma drives_beside:
  assumes "drives P R \<alpha> Q" shows "drives P (Par T R) \<alpha> (Par T Q)"
  using assms finite_names[of T]
proof (cases rule: drives_cases)
  case (Alone P')
  have "Par T Q \<sim> Par P' (Par T R)"
    by (rule matched_trans[OF matched_Par[OF matched_refl Alone(2)] matched_by_counting]) simp
  with Alone(1) show ?thesis by (rule drives_alone)
next
  case (Together M as N P' R')
  have "Par T Q \<sim> Par T (Ress as (Par P' R'))" by (intro matched_Par matched_refl Together)
  also have "\<dots> \<sim> Ress as (Par T (Par P' R'))" using Together(4) by (intro rearranges_matched Ress_Par) simp
  also have "\<dots> \<sim> Ress as (Par P' (Par T R'))" by (intro matched_Ress matched_by_counting) simp
  finally show ?thesis using Together drives_together[OF Together(2) step.Par'[OF Together(3)]] by simp
qed

lemma step_Pars:
  "step C (Pars (map f S)) \<alpha> Q \<Longrightarrow> \<exists>T P U. S = T @ P # U \<and> drives (f P) (Pars (map f (T @ U))) \<alpha> Q"
proof (induction S arbitrary: \<alpha> Q)
  case Nil
  then show ?case by (simp add: step_inversions)
next
  case (Cons P S)
  have first: ?case if "drives (f P) (Pars (map f S)) \<alpha> Q" using that by (intro exI[of _ "[]"]) simp
  have later: ?case if "S = T @ R # U" "drives (f R) (Par (f P) (Pars (map f (T @ U)))) \<alpha> Q" for T R U
    using that by (intro exI[of _ "P # T"]) simp
  from Cons.prems[simplified] finite.emptyI show ?case
  proof (cases rule: step_Par_cases)
    case Left
    then show ?thesis by (intro first drives_alone) (auto intro: matched_refl)
  next
    case Right
    from Cons.IH[OF Right(1)] show ?thesis by (elim exE conjE later) (simp only: Right(3) drives_beside)
  next
    case (Com M as N P' Q')
    with drives_together[OF Com(2,3) _ matched_refl] show ?thesis by (intro first) simp
  next
    case (Com' M as N P' Q')
    with Cons.IH obtain T R U R' where S: "S = T @ R # U" and R': "step C (f R) (Send M as N) R'"
      and Q': "Q' \<sim> Par R' (Pars (map f (T @ U)))" unfolding drives_def by blast
    have "Q \<sim> Ress as (Par R' (Par P' (Pars (map f (T @ U)))))" unfolding Com'(5)
      by (intro matched_Ress matched_trans[OF matched_Par[OF matched_refl Q'] matched_by_counting]) simp
    with Com'(1,4) drives_together[OF R' step.Par[OF Com'(3)]] show ?thesis by (intro later[OF S]) (simp add: S)
  qed
qed

end

end
