//! The rules of Table 1, with Tau and Call. Each function checks one conclusion `t`.

use crate::*;

type Derivations = [(Transition, Rule)];
/// The side that acts, its premises, and the binders of the frames that they are derived under.
type Com<'a> = (Side, [Transition; 2], &'a [Vec<Name>; 2]);
type Par<'a> = (Side, Transition, &'a [Name]);

pub fn check(store: &mut Store, t: Transition, rule: &Rule, earlier: &Derivations) -> Result<()> {
    ensure!(store.is_agent(t.source) && store.is_agent(t.target) => "closed agents are expected");
    store.check_label(t.label, &Names::new())?;
    store.check_assertion(t.environment)?;
    let premise = |&index: &u32| {
        let entry = earlier.get(index as usize).map(|&(premise, _)| premise);
        entry.ok_or(Rejected("a premise does not come before its conclusion"))
    };
    match (rule, store[t.source].head) {
        (Rule::In(reducts), Head::Input) => input(store, t, reducts),
        (Rule::Out, Head::Output) => output(store, t),
        (Rule::Com(s, [p, q], b), Head::Par) => com(store, t, (*s, [premise(p)?, premise(q)?], b)),
        (Rule::Par(side, p, binders), Head::Par) => par(store, t, (*side, premise(p)?, binders)),
        (Rule::Case(p), Head::Case) => case(store, t, premise(p)?),
        (Rule::Rep(p), Head::Bang) => rep(store, t, premise(p)?),
        (Rule::Scope(p, b), Head::New(_)) => scope(store, t, premise(p)?, *b),
        (Rule::Open(p, b), Head::New(_)) => open(store, t, premise(p)?, *b),
        (Rule::Tau, Head::Tau) => tau(store, t),
        (Rule::Call(p), Head::Call(index)) => call(store, t, premise(p)?, index),
        _ => Err(Rejected("the rule does not apply to an agent of this form")),
    }
}

/// ```text
///  Ψ ⊢ M ↔ K    L̃ ∈ MATCH(N, ỹ, X)
/// ─────────────────────────────────── In
///  Ψ ▷ M(λỹ)X.P --K N--> P[ỹ := L̃]
/// ```
fn input(store: &mut Store, t: Transition, reducts: &[Id]) -> Result<()> {
    let ((_, prefix), (kind, label)) = (store.view(t.source), store.view(t.label));
    ensure!(kind == Head::Receive => "In: the label is not an input");
    ensure!(store.connected(t.environment, prefix[0], label[0])?
        => "In: the channels are not equivalent");
    let mut message = label[1];
    for &reduct in reducts {
        ensure!(store.reducts(message)?.contains(&reduct) => "In: the message does not reduce so");
        message = reduct;
    }
    let bodies = store.receive(t.environment, prefix[1], message)?;
    ensure!(!bodies.is_empty() => "In: the message does not match the pattern");
    ensure!(bodies.contains(&t.target) => "In: wrong derivative");
    Ok(())
}

/// ```text
///        Ψ ⊢ M ↔ K
/// ───────────────────────── Out
///  Ψ ▷ 'M N.P --'K N--> P
/// ```
fn output(store: &mut Store, t: Transition) -> Result<()> {
    let ((_, prefix), (kind, label)) = (store.view(t.source), store.view(t.label));
    ensure!(kind == Head::Send && label[1..] == [prefix[1], EMPTY]
        => "Out: the label does not send the object");
    ensure!(store.connected(t.environment, prefix[0], label[0])?
        => "Out: the channels are not equivalent");
    ensure!(t.target == prefix[2] => "Out: wrong derivative");
    Ok(())
}

/// ```text
///  Ψ_Q ⊗ Ψ ▷ P --'M(νã)N--> P′    Ψ_P ⊗ Ψ ▷ Q --K N--> Q′    Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ M ↔ K
/// ─────────────────────────────────────────────────────────────────────────────────── Com
///                          Ψ ▷ P | Q --τ--> (νã)(P′ | Q′)
/// ```
/// where ã # Q, and b̃_P # Ψ, b̃_Q, Q, M, P, and b̃_Q # Ψ, b̃_P, P, K, Q.
fn com(store: &mut Store, t: Transition, (side, [send, receive], [b_p, b_q]): Com) -> Result<()> {
    let [p, q] = side.first([store[t.source].args[0], store[t.source].args[1]]);
    let ((sent, out), (received, inp)) = (store.view(send.label), store.view(receive.label));
    ensure!(send.source == p && receive.source == q => "Com: a premise is about another agent");
    ensure!(sent == Head::Send && received == Head::Receive && t.label == TAU
        => "Com: an output and an input make a τ");
    ensure!(out[1] == inp[1] => "Com: the objects differ");
    ensure!(all_fresh(store, &store[out[2]].names, &[q])
        => "Com: an extruded name is free in the receiver");
    ensure!(all_fresh(store, b_p, &[t.environment, t.source, out[0]])
        => "Com: a name of the sender's frame is not fresh");
    ensure!(all_fresh(store, b_q, &[t.environment, t.source, inp[0]])
        => "Com: a name of the receiver's frame is not fresh");
    ensure!(distinct(b_p.iter().chain(b_q)) => "Com: the names of the frames clash");
    let with_p = framed(store, t.environment, p, b_p)?;
    let with_q = framed(store, t.environment, q, b_q)?;
    ensure!(send.environment == with_q && receive.environment == with_p
        => "Com: a premise is in the wrong environment");
    let both = store.compose(with_p, with_q)?;
    ensure!(store.connected(both, out[0], inp[0])? => "Com: the channels are not equivalent");
    let mut target = store.make(Head::Par, &side.first([send.target, receive.target]))?;
    for &a in store.bound_names(send.label).iter().rev() {
        target = store.restrict(a, target)?;
    }
    ensure!(t.target == target => "Com: wrong derivative");
    Ok(())
}

/// ```text
///     Ψ_Q ⊗ Ψ ▷ P --α--> P′
/// ───────────────────────────── Par    where bn(α) # Q, and b̃_Q # Ψ, P, α
///  Ψ ▷ P | Q --α--> P′ | Q
/// ```
fn par(store: &mut Store, t: Transition, (side, premise, b_q): Par) -> Result<()> {
    let [p, q] = side.first([store[t.source].args[0], store[t.source].args[1]]);
    ensure!(premise.source == p && premise.label == t.label
        => "Par: the premise is about another agent or label");
    ensure!(all_fresh(store, &store.bound_names(t.label), &[q])
        => "Par: a bound name of the label is free in the other agent");
    ensure!(all_fresh(store, b_q, &[t.environment, t.source, t.label]) && distinct(b_q)
        => "Par: a name of the frame is not fresh");
    ensure!(premise.environment == framed(store, t.environment, q, b_q)?
        => "Par: the premise is in the wrong environment");
    ensure!(t.target == store.make(Head::Par, &side.first([premise.target, q]))?
        => "Par: wrong derivative");
    Ok(())
}

/// ```text
///  Ψ ▷ Pᵢ --α--> P′    Ψ ⊢ φᵢ
/// ───────────────────────────── Case
///  Ψ ▷ case φ̃ : P̃ --α--> P′
/// ```
fn case(store: &mut Store, t: Transition, premise: Transition) -> Result<()> {
    ensure!(premise == Transition { source: premise.source, ..t }
        => "Case: the premise is another transition");
    let mut holds = false;
    for branch in store.args(t.source).chunks(2) {
        holds |= branch[1] == premise.source && store.entails(t.environment, branch[0])?;
    }
    ensure!(holds => "Case: no branch with this agent has a condition that holds");
    Ok(())
}

/// ```text
///  Ψ ▷ P | !P --α--> P′
/// ─────────────────────── Rep
///    Ψ ▷ !P --α--> P′
/// ```
fn rep(store: &mut Store, t: Transition, premise: Transition) -> Result<()> {
    let source = store.make(Head::Par, &[store[t.source].args[0], t.source])?;
    ensure!(premise == Transition { source, ..t } => "Rep: the premise is another transition");
    Ok(())
}

/// ```text
///       Ψ ▷ P --α--> P′
/// ───────────────────────────── Scope    where b # α, Ψ
///  Ψ ▷ (νb)P --α--> (νb)P′
/// ```
fn scope(store: &mut Store, t: Transition, premise: Transition, b: Name) -> Result<()> {
    let (source, target) = (store.open_as(t.source, b)?, premise.target);
    ensure!(store.is_fresh(b, &[t.label]) => "Scope: the restricted name is in the label");
    ensure!(store.is_fresh(b, &[t.environment])
        => "Scope: the restricted name is in the environment");
    ensure!(premise == Transition { source, target, ..t }
        => "Scope: the premise is another transition");
    ensure!(t.target == store.restrict(b, target)? => "Scope: wrong derivative");
    Ok(())
}

/// ```text
///      Ψ ▷ P --'M(νã)N--> P′
/// ───────────────────────────────── Open    where b # ã, Ψ, M, and b ∈ n(N)
///  Ψ ▷ (νb)P --'M(νã∪{b})N--> P′
/// ```
fn open(store: &mut Store, t: Transition, premise: Transition, b: Name) -> Result<()> {
    let (source, (kind, inner)) = (store.open_as(t.source, b)?, store.view(premise.label));
    let label = premise.label;
    ensure!(kind == Head::Send && premise == Transition { source, label, ..t }
        => "Open: the premise is another transition");
    ensure!(store.is_fresh(b, &[inner[2]]) => "Open: the name is already bound in the label");
    ensure!(store.is_fresh(b, &[t.environment])
        => "Open: the restricted name is in the environment");
    ensure!(store.is_fresh(b, &[inner[0]]) => "Open: the restricted name is in the subject");
    ensure!(!store.is_fresh(b, &[inner[1]]) => "Open: the restricted name is not in the object");
    let bound = [&store.view(inner[2]).1[..], &[store.name(b)?]].concat();
    let bound = store.make(Head::Set, &bound)?;
    ensure!(t.label == store.make(Head::Send, &[inner[0], inner[1], bound])?
        => "Open: wrong label");
    Ok(())
}

/// `Ψ ▷ τ.P --τ--> P`
fn tau(store: &Store, t: Transition) -> Result<()> {
    ensure!(t.label == TAU && t.target == store[t.source].args[0]
        => "Tau: wrong label or derivative");
    Ok(())
}

/// ```text
///  A(x̃) ≝ P    Ψ ▷ P[x̃ := M̃] --α--> P′
/// ─────────────────────────────────────── Call
///          Ψ ▷ A(M̃) --α--> P′
/// ```
fn call(store: &mut Store, t: Transition, premise: Transition, index: u32) -> Result<()> {
    let source = store.unfold(index, store[t.source].args[0])?;
    ensure!(premise == Transition { source, ..t } => "Call: the premise is another transition");
    Ok(())
}

/// Ψ ⊗ Ψ_P, where F(P) = (νb̃_P)Ψ_P. `binders` names, from left to right, the restrictions that
/// have an assertion beneath them; the others can always be chosen fresh.
fn framed(store: &mut Store, mut environment: Id, agent: Id, binders: &[Name]) -> Result<Id> {
    let (mut pending, mut binders) = (vec![agent], binders.iter());
    while let Some(agent) = pending.pop() {
        store.spend(1)?;
        match store.view(agent) {
            _ if !store[agent].framed => {}
            (Head::Assertion, atoms) => environment = store.compose(environment, atoms[0])?,
            (Head::Call(index), arguments) => pending.push(store.unfold(index, arguments[0])?),
            (Head::New(_), _) => {
                let name = binders.next().ok_or(Rejected("a binder has no name"))?;
                pending.push(store.open_as(agent, *name)?);
            }
            (_, parts) => pending.extend(parts.iter().rev()),
        }
    }
    Ok(environment)
}

fn all_fresh(store: &Store, names: &[Name], ids: &[Id]) -> bool {
    names.iter().all(|&name| store.is_fresh(name, ids))
}

impl Side {
    /// Puts this side's member of a pair first, or back in its place.
    pub fn first<T>(self, [p, q]: [T; 2]) -> [T; 2] {
        if self == Side::Left { [p, q] } else { [q, p] }
    }
}
