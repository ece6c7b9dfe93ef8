(* Every prefix that a state can fire: the rules Case, Rep, Par and Com, inverted. Local names are
   numbered as psi-cert's kernel numbers them, so its states can be compared with these as they stand. *)

theory Psi_Commitments
  imports Psi_Conditions Psi_Reception
begin

text \<open>The components of an agent, whose restricted names become local ones from number \<open>n\<close> on, and
  the first number that is then unused.\<close>

function (sequential) flatten :: "calculus \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> state \<times> nat" where
  "flatten C n (Par P Q) = (case flatten C n P of (S, k) \<Rightarrow> case flatten C k Q of (T, l) \<Rightarrow> (S @ T, l))"
| "flatten C n (New s P) = flatten C (Suc n) (open_as (Bound s n) P)"
| "flatten C n (Call A Ms) = (case unfold_call C A Ms of None \<Rightarrow> ([Call A Ms], n)
    | Some P \<Rightarrow> if rank P \<le> A then flatten C n P else ([Call A Ms], n))"
| "flatten C n (Case cs) = (if cs = [] then [] else [Case cs], n)"
| "flatten C n P = ([P], n)"
  by pat_completeness auto
termination
  by (relation "inv_image smaller (\<lambda>(C, n, P). P)") (auto simp: open_as_def)

lemma flatten_smaller: "Q \<in> set (fst (flatten C n P)) \<Longrightarrow> Q = P \<or> (Q, P) \<in> smaller"
proof (induction C n P rule: flatten.induct)
  case (1 C n P\<^sub>1 P\<^sub>2)
  obtain S k T l where "flatten C n P\<^sub>1 = (S, k)" "flatten C k P\<^sub>2 = (T, l)" by (meson surj_pair)
  with 1 show ?case by (cases "Q \<in> set S") auto
qed (auto simp: open_as_def split: option.splits if_splits)

definition continued :: "calculus \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> state \<Rightarrow> state" where
  "continued C n P others = fst (flatten C n P) @ others"

text \<open>A prefix with its continuation, the components beside it, and the first unused number. Two
  prefixes that have communicated are a silent one.\<close>

datatype commitment = Ready agent state nat | Undecided

primrec leaving :: "state \<Rightarrow> commitment \<Rightarrow> commitment" where
  "leaving S (Ready G others n) = Ready G (others @ S) n"
| "leaving S Undecided = Undecided"

definition received :: "calculus \<Rightarrow> (sort \<times> domain) list \<Rightarrow> agent \<Rightarrow> trm list \<Rightarrow> agent" where
  "received C bs P Ls = subst C (instantiate bs Ls) P"

text \<open>The communications of a commitment with a sender of \<open>N\<close> on \<open>M\<close>, of which \<open>S\<close> is left.\<close>

fun taking :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> trm \<Rightarrow> trm \<Rightarrow> state \<Rightarrow> commitment \<Rightarrow> commitment list" where
  "taking C ps K M N S (Ready (Inp M' bs X P) others n) = (case same C ps K M M' of None \<Rightarrow> [Undecided]
    | Some connects \<Rightarrow> if \<not> connects then [] else (case receptions C ps K N bs X of None \<Rightarrow> [Undecided]
      | Some all \<Rightarrow> map (\<lambda>Ls. Ready (Tau (received C bs P Ls)) (S @ others) n) all))"
| "taking C ps K M N S Undecided = [Undecided]"
| "taking C ps K M N S _ = []"

text \<open>\<open>receivers k\<close> are commitments that number their local names from \<open>k\<close>.\<close>

fun giving :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (nat \<Rightarrow> commitment list) \<Rightarrow> commitment \<Rightarrow> commitment list" where
  "giving C ps K receivers (Ready (Output M N P) others n) =
    (case flatten C n P of (S, k) \<Rightarrow> concat (map (taking C ps K M N (S @ others)) (receivers k)))"
| "giving C ps K receivers _ = []"

text \<open>The commitments that \<open>own\<close> gives each component of the second list. Those of the first are idle.\<close>

primrec alone :: "(nat \<Rightarrow> agent \<Rightarrow> commitment list) \<Rightarrow> state \<Rightarrow> state \<Rightarrow> nat \<Rightarrow> commitment list" where
  "alone own idle [] n = []"
| "alone own idle (P # S) n = map (leaving (idle @ S)) (own n P) @ alone own (P # idle) S n"

primrec together ::
  "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> (nat \<Rightarrow> agent \<Rightarrow> commitment list) \<Rightarrow> state \<Rightarrow> state \<Rightarrow> nat \<Rightarrow> commitment list"
where
  "together C ps K own idle [] n = []"
| "together C ps K own idle (P # S) n =
    concat (map (giving C ps K (alone own [] (idle @ S))) (own n P)) @ together C ps K own (P # idle) S n"

text \<open>Each component with those beside it.\<close>

primrec selections :: "state \<Rightarrow> state \<Rightarrow> (agent \<times> state) list" where
  "selections idle [] = []"
| "selections idle (P # S) = (P, idle @ S) # selections (P # idle) S"

lemma selections: "(P, R) \<in> set (selections idle S) \<Longrightarrow> insert P (set R) = set (idle @ S)"
  by (induction S arbitrary: idle) fastforce+

lemma alone_selections: "alone own idle S n = concat (map (\<lambda>(P, R). map (leaving R) (own n P)) (selections idle S))"
  by (induction S arbitrary: idle) auto

lemma together_selections: "together C ps K own idle S n
  = concat (map (\<lambda>(P, R). concat (map (giving C ps K (alone own [] R)) (own n P))) (selections idle S))"
  by (induction S arbitrary: idle) auto

lemma alone_cong [fundef_cong]:
  "idle = idle' \<Longrightarrow> S = S' \<Longrightarrow> n = n' \<Longrightarrow> (\<And>k P. P \<in> set S' \<Longrightarrow> own k P = own' k P)
    \<Longrightarrow> alone own idle S n = alone own' idle' S' n'"
  by (induction S' arbitrary: idle idle' S) auto

lemma together_cong [fundef_cong]:
  assumes "C = C'" "ps = ps'" "K = K'" "idle = idle'" "S = S'" "n = n'"
    and own: "\<And>k P. P \<in> set (idle' @ S') \<Longrightarrow> own k P = own' k P"
  shows "together C ps K own idle S n = together C' ps' K' own' idle' S' n'"
proof -
  have "own n' P = own' n' P \<and> alone own [] R = alone own' [] R" if "(P, R) \<in> set (selections idle' S')" for P R
    using selections[OF that] by (intro conjI ext alone_cong refl own) blast+
  then show ?thesis unfolding assms(1-6) together_selections by (intro arg_cong[of _ _ concat] map_cong) auto
qed

function commitments :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> nat \<Rightarrow> agent \<Rightarrow> commitment list" where
  "commitments C ps K n P = (case P of
      Output M N Q \<Rightarrow> [Ready P [] n] | Inp M bs X Q \<Rightarrow> [Ready P [] n] | Tau Q \<Rightarrow> [Ready P [] n] | Assertion \<Psi> \<Rightarrow> []
    | Case cs \<Rightarrow> concat (map (\<lambda>c. case decides C ps K (fst c) of None \<Rightarrow> [Undecided]
        | Some truth \<Rightarrow> if truth then commitments C ps K n (snd c) else []) cs)
    | Bang Q \<Rightarrow> (let one = commitments C ps K n Q in
        map (leaving [P]) (one @ concat (map (giving C ps K (\<lambda>k. commitments C ps K k Q)) one)))
    | _ \<Rightarrow> (case flatten C n P of (S, k) \<Rightarrow> if P \<in> set S then [Undecided]
        else alone (\<lambda>k Q. commitments C ps K k Q) [] S k @ together C ps K (\<lambda>k Q. commitments C ps K k Q) [] S k))"
  by pat_completeness auto
termination
proof -
  have part: "(Q, P) \<in> smaller" if "(S, k) = flatten C n P" "P \<notin> set S" "Q \<in> set S" for C n P S k Q
    using flatten_smaller[of Q C n P] that(2,3) by (auto simp: that(1)[symmetric] simp del: in_measures)
  show ?thesis
    by (relation "inv_image smaller (\<lambda>(C, ps, K, n, P). P)")
      (auto intro: part smaller_intros simp del: in_measures flatten.simps)
qed

declare commitments.simps [simp del]

text \<open>Communications are left out unless \<open>silent\<close> asks for them.\<close>

definition offered :: "calculus \<Rightarrow> name list \<Rightarrow> constraint list \<Rightarrow> bool \<Rightarrow> state \<Rightarrow> commitment list" where
  "offered C ps K silent S = (let n = next_local S in alone (commitments C ps K) [] S n
    @ (if silent then together C ps K (commitments C ps K) [] S n else []))"

end
