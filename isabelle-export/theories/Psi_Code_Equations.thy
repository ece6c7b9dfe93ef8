(* The equations from which the checkers are compiled, where their definitions will not do or are slow. *)

theory Psi_Code_Equations
  imports Psi_Complaints Psi_Notation "HOL-Library.Code_Target_Numeral"
begin

declare normal_form.simps [code] all_reducts.simps [code]

lemma trm_names_code [code]: "trm_names M = set (trm_list M)"
  by simp

lemma list_names_code [code]: "list_names Ms = set (concat (map trm_list Ms))"
  by (simp add: list_names_def)

lemma connected_code [code]: "connected C \<Psi> M K = (if logic C = Equations
  then Code.abort (STR ''equations are not computed'') (\<lambda>_. connected C \<Psi> M K) else M = K)"
  by (simp add: connected_def)

lemma seals_code [code]: "seals C h n \<longleftrightarrow> computes C h \<and> vars C \<noteq> Binds_Deducible \<or> (case h of
    Symbol i \<Rightarrow> (case entry (symbols C) i of Some f \<Rightarrow> snd (arguments f ! (n mod length (arguments f))) | None \<Rightarrow> False)
  | _ \<Rightarrow> False)"
  by (auto simp: seals_def split: head.split option.split)

text \<open>A model may have many thousand definitions. Most of the way to one is gone in long strides.\<close>

lemma entry_code [code]: "entry xs n = (case xs of [] \<Rightarrow> None | x # ys \<Rightarrow>
  if 8 \<le> n then entry (tl (tl (tl (tl (tl (tl (tl ys))))))) (n - 8) else if n = 0 then Some x else entry ys (n - 1))"
proof -
  have tl: "entry (tl zs) k = entry zs (Suc k)" for zs :: "'a list" and k by (cases zs) simp_all
  show ?thesis by (cases xs) (auto simp: tl intro!: arg_cong[where f = "entry _"])
qed

text \<open>Few components take what another sends. The components beside a receiver are listed only for those.\<close>

lemma alone_code [code]:
  "alone own idle [] n = []"
  "alone own idle (P # S) n = (case own n P of [] \<Rightarrow> alone own (P # idle) S n
    | cs \<Rightarrow> map (leaving (idle @ S)) cs @ alone own (P # idle) S n)"
  by (simp_all split: list.split)

definition takers :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (nat \<Rightarrow> agent \<Rightarrow> commitment list)
  \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> state \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> commitment list" where
  "takers C ps K own M N S n P = concat (map (taking C ps K M N S) (own n P))"

lemma taking_alone:
  "concat (map (taking C ps K M N S) (alone own idle T n)) = alone (takers C ps K own M N S) idle T n"
proof -
  have "taking C ps K M N S (leaving R c) = map (leaving R) (taking C ps K M N S c)" for R c
    by (cases "(C, ps, K, M, N, S, c)" rule: taking.cases) (simp_all split: option.split)
  then show ?thesis by (induction T arbitrary: idle) (simp_all add: takers_def map_concat comp_def)
qed

fun handing :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (nat \<Rightarrow> agent \<Rightarrow> commitment list)
  \<Rightarrow> state \<Rightarrow> state \<Rightarrow> commitment \<Rightarrow> commitment list" where
  "handing C ps K own idle S (Ready (Output M N P) others n) =
    (case flatten C n P of (T, k) \<Rightarrow> alone (takers C ps K own M N (T @ others)) [] (idle @ S) k)"
| "handing C ps K own idle S _ = []"

lemma together_code [code]:
  "together C ps K own idle [] n = []"
  "together C ps K own idle (P # S) n =
    concat (map (handing C ps K own idle S) (own n P)) @ together C ps K own (P # idle) S n"
proof -
  have "giving C ps K (alone own [] (idle @ S)) = handing C ps K own idle S"
  proof
    show "giving C ps K (alone own [] (idle @ S)) c = handing C ps K own idle S c" for c
      by (cases "(C, ps, K, own, idle, S, c)" rule: handing.cases) (simp_all add: taking_alone)
  qed
  then show "together C ps K own idle (P # S) n =
    concat (map (handing C ps K own idle S) (own n P)) @ together C ps K own (P # idle) S n" by simp
qed simp
end
