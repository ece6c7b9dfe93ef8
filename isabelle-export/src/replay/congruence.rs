//! Structural congruence, along the laws that the certificate lists.

use super::{Fact, Replay, computing, exactly, from};
use crate::Result;
use crate::convergence::{COMPOSES, Premise};
use crate::notation::{Instance, Phrase, Shape};
use psi_kernel::{Class, Head, Id, Law, Map, Name, Store};
use psi_nodes::{Building, Substitution};
use std::collections::VecDeque;

/// The laws that joined two classes. A path in it is as old as the congruence of its ends, so a
/// law never rests on itself.
pub(super) struct Forest {
    /// For each agent but a root: the next one towards the root, the law between them, and its depth.
    parents: Map<Id, (Id, usize, usize)>,
}

impl Forest {
    pub fn new(congruences: &[(Id, Id, Law)]) -> Forest {
        let (mut leaders, mut neighbours) = (Map::default(), Map::<Id, Vec<_>>::default());
        for (index, &(p, q, _)) in congruences.iter().enumerate() {
            let (of_p, of_q) = (leader(&mut leaders, p), leader(&mut leaders, q));
            if of_p != of_q {
                leaders.insert(of_p, of_q);
                neighbours.entry(p).or_default().push((q, index));
                neighbours.entry(q).or_default().push((p, index));
            }
        }
        let roots = neighbours
            .keys()
            .filter(|agent| !leaders.contains_key(*agent));
        let mut pending: VecDeque<_> = roots.map(|&root| (root, root, 0)).collect();
        let mut parents = Map::default();
        while let Some((agent, parent, depth)) = pending.pop_front() {
            for &(child, law) in neighbours[&agent]
                .iter()
                .filter(|(other, _)| *other != parent)
            {
                parents.insert(child, (agent, law, depth + 1));
                pending.push_back((child, agent, depth + 1));
            }
        }
        Forest { parents }
    }

    /// The laws from `p` to `q`, each with the agent from which it is taken.
    fn path(&self, mut p: Id, mut q: Id) -> Option<Vec<(Id, usize)>> {
        let depth = |agent| self.parents.get(&agent).map_or(0, |parent| parent.2);
        let (mut up, mut down) = (Vec::new(), Vec::new());
        while p != q {
            if depth(p) >= depth(q) {
                let &(parent, law, _) = self.parents.get(&p)?;
                up.push((std::mem::replace(&mut p, parent), law));
            } else {
                let &(parent, law, _) = self.parents.get(&q)?;
                down.push((parent, law));
                q = parent;
            }
        }
        up.extend(down.into_iter().rev());
        Some(up)
    }
}

fn leader(leaders: &mut Map<Id, Id>, agent: Id) -> Id {
    let chain: Vec<Id> = std::iter::successors(Some(agent), |p| leaders.get(p).copied()).collect();
    let root = chain[chain.len() - 1];
    leaders.extend(chain.iter().filter(|&&p| p != root).map(|&p| (p, root)));
    root
}

/// The agents directly beneath a construct, with `names` for its binders.
fn parts(store: &mut Store, node: Id, names: &[Name]) -> Result<Vec<Id>> {
    let (mut inner, mut names) = (store[node].args.to_vec(), names);
    if store[node].head.binder().is_some() {
        let name;
        (name, names) = names.split_first().ok_or("a binder has no name")?;
        inner = vec![store.open_as(node, *name)?];
    }
    let mut agents = Vec::new();
    for part in inner {
        match store[part].class {
            Class::Abstraction => agents.extend(parts(store, part, names)?),
            Class::Agent => agents.push(part),
            _ => {}
        }
    }
    Ok(agents)
}

impl Replay<'_> {
    /// P ≡ Q, in some spelling. `renaming` gives what is written for the names of opened binders.
    pub(super) fn congruent(&mut self, p: Id, q: Id, renaming: &Substitution) -> Result<Fact> {
        let path = self
            .forest
            .path(p, q)
            .ok_or("two agents are not shown to be congruent")?;
        let mut facts = Vec::new();
        for (start, index) in path {
            let (left, right, law) = &self.proof.congruences[index];
            let fact = self.law(*left, *right, law, renaming)?;
            facts.push(match start == *left {
                true => fact,
                false => Fact {
                    theorem: from("laws.symmetric", &[&fact.theorem]),
                    left: fact.right,
                    right: fact.left,
                },
            });
        }
        if facts.is_empty() {
            let agent = self
                .notation
                .phrase(&Instance::of(p).then(renaming.clone()))?;
            return self.respelled(&agent, &agent);
        }
        self.chain(facts)
    }

    pub(super) fn have_congruent(
        &mut self,
        left: Phrase,
        right: Phrase,
        proof: &str,
    ) -> Result<Fact> {
        let theorem = self.have('c', format!(r"{} \<cong> {}", left.text, right.text), proof)?;
        Ok(Fact {
            theorem,
            left,
            right,
        })
    }

    /// Two spellings of one agent are congruent.
    pub(super) fn respelled(&mut self, left: &Phrase, right: &Phrase) -> Result<Fact> {
        let (left, right) = (left.clone(), right.clone());
        if left == right {
            return Ok(Fact {
                theorem: REFLEXIVE.into(),
                left,
                right,
            });
        }
        self.have_congruent(left, right, &computing("laws.respelled"))
    }

    /// A congruence, restated with these spellings of its sides.
    pub(super) fn between(&mut self, left: &Phrase, fact: Fact, right: &Phrase) -> Result<Fact> {
        if fact.theorem == REFLEXIVE {
            return self.respelled(left, right);
        }
        let (first, last) = (self.respelled(left, left)?, self.respelled(right, right)?);
        self.chain(vec![first, fact, last])
    }

    fn chain(&mut self, facts: Vec<Fact>) -> Result<Fact> {
        let (left, mut right) = (facts[0].left.clone(), facts[0].left.clone());
        let mut theorems = Vec::new();
        for fact in facts {
            theorems.extend([self.respelled(&right, &fact.left)?.theorem, fact.theorem]);
            right = fact.right;
        }
        theorems.retain(|theorem| theorem != REFLEXIVE);
        let last = theorems.pop().unwrap_or(REFLEXIVE.into());
        if theorems.is_empty() {
            return Ok(Fact {
                theorem: last,
                left,
                right,
            });
        }
        let steps = theorems
            .iter()
            .map(|theorem| from("laws.transitive", &[theorem]));
        let rules: Vec<String> = steps.chain([last]).collect();
        self.have_congruent(left, right, &exactly(&rules.join(", rule ")))
    }

    fn law(&mut self, p: Id, q: Id, law: &Law, renaming: &Substitution) -> Result<Fact> {
        let depth = self.notation.depth();
        let fact = match law {
            Law::Regroup(opening) => self.regroup(p, q, opening, renaming)?,
            Law::Inside(names) => {
                let (shape, renaming) = self.opened(p, names, renaming)?;
                let inner = parts(&mut self.notation.store, p, names)?;
                self.inside(&shape, &inner, q, names, &renaming)?
            }
            Law::Push(a, names) => self.push(p, q, *a, names, renaming)?,
        };
        self.notation.leave(depth);
        Ok(fact)
    }

    /// The outermost construct of an agent, and the renaming beneath it.
    fn opened(
        &mut self,
        agent: Id,
        names: &[Name],
        renaming: &Substitution,
    ) -> Result<(Shape, Substitution)> {
        let shape = self
            .notation
            .shape(&Instance::of(agent).then(renaming.clone()))?;
        let mut renaming = renaming.clone();
        renaming.extend(names.iter().copied().zip(shape.binders.iter().copied()));
        Ok((shape, renaming))
    }

    /// The construct `shape` of `q`, around the agents `inner`, is congruent to `q`.
    fn inside(
        &mut self,
        shape: &Shape,
        inner: &[Id],
        q: Id,
        names: &[Name],
        renaming: &Substitution,
    ) -> Result<Fact> {
        let (mut theorems, mut lefts, mut rights) = (Vec::new(), Vec::new(), Vec::new());
        for (&p, q) in inner.iter().zip(parts(&mut self.notation.store, q, names)?) {
            let fact = self.congruent(p, q, renaming)?;
            theorems.push(fact.theorem);
            lefts.push(fact.left);
            rights.push(fact.right);
        }
        let rule = match self.notation.store[q].head {
            Head::Output => "in_output",
            Head::Input if self.is_afp() => "in_input",
            Head::Input if shape.binders.is_empty() => "in_closed_input",
            Head::Input => {
                self.premise = Premise::Composition;
                theorems.insert(0, COMPOSES.into());
                "in_input"
            }
            Head::Tau => "in_tau",
            Head::New(_) => "in_new",
            Head::Par => "in_par",
            Head::Bang => "in_bang",
            _ => {
                let cons = |rest: String, first: &String| from("branches_cons", &[first, &rest]);
                theorems = vec![theorems.iter().rfold("branches_nil".into(), cons)];
                "in_case"
            }
        };
        let theorems: Vec<&str> = theorems.iter().map(String::as_str).collect();
        let proof = match rule {
            "in_closed_input" => computing(&from(rule, &theorems)),
            _ => exactly(&from(rule, &theorems)),
        };
        self.have_congruent(shape.around(&lefts), shape.around(&rights), &proof)
    }

    fn push(
        &mut self,
        p: Id,
        q: Id,
        a: Name,
        names: &[Name],
        renaming: &Substitution,
    ) -> Result<Fact> {
        let (restriction, renaming) = self.opened(p, &[a], renaming)?;
        let body = self.notation.store.open_as(p, a)?;
        let (shape, renaming) = self.opened(body, names, &renaming)?;
        let before = self.notation.phrases(&shape.parts)?;
        let after = before
            .iter()
            .map(|part| restriction.around(std::slice::from_ref(part)));
        let after: Vec<Phrase> = after.collect();
        let proof = match self.notation.store[body].head {
            Head::Output => computing("past_output"),
            Head::Input => computing("past_input"),
            Head::Tau => exactly("past_tau"),
            _ if before.is_empty() => exactly("laws.new_stop"),
            _ => computing("past_case"),
        };
        let left = restriction.around(&[shape.around(&before)]);
        let pushed = self.have_congruent(left, shape.around(&after), &proof)?;
        if before.is_empty() {
            return Ok(pushed);
        }
        let store = &mut self.notation.store;
        let inner = parts(store, body, names)?
            .into_iter()
            .map(|part| store.restrict(a, part));
        let inner = inner.collect::<psi_kernel::Result<Vec<Id>>>()?;
        let rest = self.inside(&shape, &inner, q, names, &renaming)?;
        self.chain(vec![pushed, rest])
    }
}

const REFLEXIVE: &str = "laws.reflexive";
