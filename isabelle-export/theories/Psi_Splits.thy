(* A position is won if it is an instance of one that is won, or is won in cases that cover its instances. *)

theory Psi_Splits
  imports Psi_Positions
begin

lemma negated:
  assumes "negated t = Some t'" "length Ms = (case t' of Same truth \<Rightarrow> 2 | _ \<Rightarrow> 1)"
  shows "satisfies C t Ms \<or> satisfies C t' Ms"
  using assms by (cases t) (auto simp: numeral_2_eq_2 length_Suc_conv)

lemma listed_value_closed:
  assumes "values_of d = Some Ms" "in_domain d M" shows "trm_names M = {}"
proof (cases d)
  case Anything
  obtain a where "a \<notin> list_names Ms" using fresh_name[OF finite_list_names] by metis
  with values_of[OF assms(1), of "Name a"] show ?thesis by (force simp: Anything list_names_def)
qed (use assms(2) in \<open>cases M; auto split: head.splits\<close>)+

context one_instance
begin

lemma at_substituted:
  assumes "ps \<noteq> []" "\<And>a. value_of (assign \<theta> a) = \<tau> a"
  shows "value_of (trm_subst C (assign \<theta>) M) = trm_at C ps \<tau> M" "at (substituted C \<theta> P) = agent_at C ps \<tau> P"
  using assms by (simp_all add: trm_at_def agent_at_def substituted_def trm_subst_subst subst_subst composes)

end

context game
begin

lemma instance_won:
  assumes ps: "ps \<noteq> []" and \<theta>: "list_all (\<lambda>(x, M). x \<in> set ps \<and> is_public M) \<theta>"
    and sides: "same_parts (map (substituted C \<theta>) L') L" "same_parts (map (substituted C \<theta>) R') R"
    and K': "list_all (follows C ps K) (map (constraint_under C \<theta>) K')"
    and general: "won C ps X (Position K' m None L' R')"
  shows "won C ps X (Position K m None L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  define \<tau> where "\<tau> a = value_of (assign \<theta> a)" for a
  note under = at_substituted[OF ps \<tau>_def[symmetric]]
  from \<theta> parameters_public have "if a \<in> set ps then trm_names (assign \<theta> a) \<subseteq> public else assign \<theta> a = Name a" for a
    by (induction \<theta>) (auto simp: is_public split: if_split_asm)
  then have "instantiates C ps \<tau>"
    by (simp add: instantiates_def \<tau>_def value_of_normal[OF ps] value_public others_stay split: if_splits)
  with K' have "meets C ps K' \<tau>"
    by (auto simp: meets_def list_all_iff constraint_under_def comp_def under dest!: bspec follows)
  from wonD[OF general this] have "won_at C ps X \<sigma> m None (map (substituted C \<theta>) L') (map (substituted C \<theta>) R')"
    by (simp add: whole_def comp_def under)
  then show "won_at C ps X \<sigma> m None L R"
    by (rule secured_respects[OF whole_same_parts[OF sides(1)] whole_same_parts[OF sides(2)]])
qed

lemma split_won:
  assumes "negated t = Some t'" "length Ms = (case t' of Same truth \<Rightarrow> 2 | _ \<Rightarrow> 1)"
    and "won C ps X (Position ((t, Ms) # K) m \<alpha> L R)" "won C ps X (Position ((t', Ms) # K) m \<alpha> L R)"
  shows "won C ps X (Position K m \<alpha> L R)"
proof (rule wonI)
  fix \<sigma> assume "meets C ps K \<sigma>"
  with negated[OF assms(1), of "map (trm_at C ps \<sigma>) Ms" C] assms(2)
  have "meets C ps ((t, Ms) # K) \<sigma> \<or> meets C ps ((t', Ms) # K) \<sigma>" by (simp add: meets_def)
  with assms(3,4) show "won_at C ps X \<sigma> m \<alpha> L R" by (blast dest: wonD)
qed

text \<open>An instance in which \<open>x\<close> is \<open>M\<close> does not notice that \<open>M\<close> has replaced \<open>x\<close>.\<close>

lemma won_at_solution:
  assumes \<sigma>: "meets C ps K \<sigma>" and x: "x \<in> set ps" "trm_at C ps \<sigma> M = \<sigma> x"
    and solved: "won C ps X (position_under C [(x, M)] (Position K m \<alpha> L R))"
  shows "won_at C ps X \<sigma> m \<alpha> L R"
proof -
  from \<sigma> interpret one_instance C ps K \<sigma> by unfold_locales
  from x have "ps \<noteq> []" "value_of (assign [(x, M)] a) = \<sigma> a" for a by auto
  note under = at_substituted[OF this]
  have label: "action_at C ps \<sigma> (map_objects (trm_subst C (assign [(x, M)])) \<beta>) = action_at C ps \<sigma> \<beta>" for \<beta>
    by (cases \<beta>) (simp_all add: under)
  from \<sigma> have "meets C ps (map (constraint_under C [(x, M)]) K) \<sigma>"
    by (auto simp: meets_def constraint_under_def comp_def under)
  from wonD[OF solved[unfolded position_under.simps] this] show ?thesis
    by (simp add: whole_def option.map_comp comp_def under label)
qed

lemma solve_won:
  assumes "x \<in> set ps" "follows C ps K (Same True, [Name x, M])"
    and "won C ps X (position_under C [(x, M)] (Position K m \<alpha> L R))"
  shows "won C ps X (Position K m \<alpha> L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  from follows[OF assms(2)] show "won_at C ps X \<sigma> m \<alpha> L R"
    by (intro won_at_solution[OF meets assms(1) _ assms(3)]) simp
qed

lemma each_value_won:
  assumes Ms: "values_of d = Some Ms" and x: "x \<in> set ps" "follows C ps K (Within True d, [Name x])"
    and each: "\<forall>M \<in> set Ms. won C ps X (position_under C [(x, M)] (Position K m \<alpha> L R))"
  shows "won C ps X (Position K m \<alpha> L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  from follows[OF x(2)] have "in_domain d (\<sigma> x)" by simp
  with Ms have "value_of (\<sigma> x) = \<sigma> x" "\<sigma> x \<in> set Ms"
    by (simp_all add: value_of_literal listed_value_closed parameter_normal values_of)
  with each show "won_at C ps X \<sigma> m \<alpha> L R" by (intro won_at_solution[OF meets x(1)]) blast+
qed

lemma won_at_cong:
  assumes "\<And>a. a \<in> names (Pars (L @ R)) \<union> set (case \<alpha> of None \<Rightarrow> [] | Some \<alpha> \<Rightarrow> action_list \<alpha>) \<Longrightarrow> \<tau> a = \<sigma> a"
  shows "won_at C ps X \<tau> m \<alpha> L R \<longleftrightarrow> won_at C ps X \<sigma> m \<alpha> L R"
proof -
  have "map (agent_at C ps \<tau>) S = map (agent_at C ps \<sigma>) S" if "S = L \<or> S = R" for S
    using that by (auto intro!: at_cong assms)
  moreover have "action_at C ps \<tau> \<beta> = action_at C ps \<sigma> \<beta>" if "\<alpha> = Some \<beta>" for \<beta>
    using that by (cases \<beta>) (auto intro!: at_cong assms)
  ultimately show ?thesis by (cases \<alpha>) (simp_all add: whole_def del: map_eq_conv secured.simps)
qed

text \<open>If \<open>x\<close> is built by a symbol, the parameters \<open>ys\<close> can stand for its arguments.\<close>

lemma arguments_named:
  assumes \<sigma>: "meets C ps K \<sigma>" and x: "x \<in> set ps" "\<sigma> x = App (Symbol i) Ms" "list_all2 (fits C) Ms ss"
    and ys: "length ys = length Ms" "distinct ys" "set ys \<subseteq> set ps" "x \<notin> set ys"
  defines "\<tau> \<equiv> updated ys Ms \<sigma>" and "K' \<equiv> forgetting ys K"
  shows "meets C ps (map (\<lambda>(y, t). (Fits t, [Name y])) (zip ys ss) @ inherited x ys K' @ K') \<tau>"
    and "trm_at C ps \<tau> (App (Symbol i) (map Name ys)) = \<tau> x"
proof -
  from \<sigma> interpret \<sigma>: one_instance C ps K \<sigma> by unfold_locales
  from \<sigma>.parameter_normal[of x] \<sigma>.parameter_public[OF x(1)] have "meets C ps K' \<tau>"
    unfolding K'_def \<tau>_def x(2) rewrite_App_None by (intro \<sigma>.meets_updated ys(3)) auto
  then interpret one_instance C ps K' \<tau> by unfold_locales
  from ys(1,2) have parts: "map \<tau> ys = Ms" by (intro nth_equalityI) (simp_all add: \<tau>_def updated_def map_of_zip_nth)
  have built: "\<tau> x = App (Symbol i) (map \<tau> ys)" unfolding parts by (simp add: \<tau>_def updated_other ys(4) x(2))
  from x(1) have "ps \<noteq> []" by auto
  with parameter_normal[of x] show "value_of (App (Symbol i) (map Name ys)) = \<tau> x"
    by (simp add: value_of_App comp_def normal_stays built[symmetric])
  from x(3) have "(y, t) \<in> set (zip ys ss) \<Longrightarrow> fits C (\<tau> y) t" for y t
    unfolding parts[symmetric] list_all2_map1 by (auto simp: list_all2_iff)
  moreover have "satisfies C t (map value_of Ns)" if "(t, Ns) \<in> set (inherited x ys K')" for t Ns
  proof -
    from that obtain M y where "t = Avoids" "Ns = [M, Name y]" "y \<in> set ys" "(Avoids, [M, Name x]) \<in> set K'"
      by (auto simp: inherited_def split: test.split_asm list.split_asm if_split_asm)
    with constraint[OF this(4)] show ?thesis by (auto simp: built)
  qed
  ultimately show "meets C ps (map (\<lambda>(y, t). (Fits t, [Name y])) (zip ys ss) @ inherited x ys K' @ K') \<tau>"
    using meets by (auto simp: meets_def)
qed

lemma built_won:
  assumes ss: "parts_of C i (length ys) s = Some ss" and x: "x \<in> set ps" "follows C ps K (Fits s, [Name x])"
    and ys: "distinct ys" "set ys \<subseteq> set ps"
      "fresh_for ys (set (x # known_to L R @ (case \<alpha> of None \<Rightarrow> [] | Some \<alpha> \<Rightarrow> action_list \<alpha>)))"
    and built: "won C ps X (position_under C [(x, App (Symbol i) (map Name ys))] (Position
      (map (\<lambda>(y, t). (Fits t, [Name y])) (zip ys ss) @ inherited x ys (forgetting ys K) @ forgetting ys K) m \<alpha> L R))"
    and not_built: "won C ps X (Position ((Not_Built i (length ys), [Name x]) # K) m \<alpha> L R)"
  shows "won C ps X (Position K m \<alpha> L R)"
proof (rule wonI)
  fix \<sigma> assume "one_instance C ps K \<sigma>"
  then interpret one_instance C ps K \<sigma> .
  show "won_at C ps X \<sigma> m \<alpha> L R"
  proof (cases "\<exists>Ms. \<sigma> x = App (Symbol i) Ms \<and> length ys = length Ms")
    case True
    then obtain Ms where Ms: "\<sigma> x = App (Symbol i) Ms" "length ys = length Ms" by blast
    with follows[OF x(2)] fits_parts[OF sorted, of i Ms s] ss have "list_all2 (fits C) Ms ss" by simp
    note named = arguments_named[OF meets x(1) Ms(1) this Ms(2) ys(1,2)]
    from ys(3) have "x \<notin> set ys" by auto
    from won_at_solution[OF named(1)[OF this] x(1) named(2)[OF this] built] show ?thesis
      by (rule won_at_cong[THEN iffD1, rotated], intro updated_other)
        (use ys(2,3) parameters_public in \<open>auto simp: known_to_def\<close>)
  next
    case False
    with meets show ?thesis by (intro wonD[OF not_built]) (auto simp: meets_def)
  qed
qed

lemma absurd_won: "absurd C ps K \<Longrightarrow> won C ps X (Position K m \<alpha> L R)"
  by (rule wonI) (simp add: one_instance.not_absurd)

end

end
