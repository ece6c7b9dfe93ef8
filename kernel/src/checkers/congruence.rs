//! Structural congruence (Definition 3.11), with the unfolding of calls.

use crate::*;

/// Names for the binders that are to be opened, and the restriction that is being pushed in.
type Binders<'a> = (&'a [Name], Option<Name>);

/// The agents shown to be congruent so far, as a union-find forest.
#[derive(Default)]
pub(super) struct Classes(Map<Id, Id>);

impl Classes {
    fn root(&mut self, mut agent: Id) -> Id {
        while let Some(&parent) = self.0.get(&agent) {
            let grandparent = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(agent, grandparent);
            agent = grandparent;
        }
        agent
    }

    pub fn congruent(&mut self, p: Id, q: Id) -> bool {
        self.root(p) == self.root(q)
    }

    pub fn join(&mut self, store: &mut Store, [p, q]: [Id; 2], law: &Law) -> Result<()> {
        ensure!(store.is_agent(p) && store.is_agent(q) => "closed agents are expected");
        match law {
            Law::Regroup(opening) => {
                let (from, to) = (store.state_of(p)?, store.state_of(q)?);
                ensure!(store.rearrange(from, opening, |_| false)? == to
                    => "the components differ");
            }
            Law::Inside(names) => self.inside(store, [p, q], (names, None))?,
            Law::Push(a, names) => {
                ensure!(store.is_fresh(*a, &[q])
                    => "the restricted name is free on the other side");
                let inner = store.open_as(p, *a)?;
                let passed = [Head::Output, Head::Input, Head::Tau, Head::Case];
                ensure!(passed.contains(&store[inner].head)
                    => "a restriction passes only a prefix or a case");
                ensure!(!names.contains(a) => "a restriction passes a binder of the same name");
                self.inside(store, [inner, q], (names, Some(*a)))?;
            }
        }
        // Beneath an input, the unfolding of a call must commute with substitution.
        let substitutes = store[q].head == Head::Input && !matches!(law, Law::Regroup(_));
        ensure!(store.confluent || !substitutes || store.unbind(store[q].args[1]).0.is_empty()
            => "a law is used beneath an input, which needs rules that join");
        let (p, q) = (self.root(p), self.root(q));
        self.0.extend((p != q).then_some((p, q)));
        Ok(())
    }

    fn inside(&mut self, store: &mut Store, [p, q]: [Id; 2], under: Binders) -> Result<()> {
        let ((head, mut ps), (other, mut qs)) = (store.view(p), store.view(q));
        let (mut names, pushed) = under;
        ensure!(head == other && ps.len() == qs.len() => "the agents have different forms");
        if head.binder().is_some() {
            ensure!(!names.is_empty() => "a binder has no name");
            let [p, q] = [p, q].map(|agent| store.open_as(agent, names[0]));
            (ps, qs, names) = ([p?][..].into(), [q?][..].into(), &names[1..]);
        }
        for (&p, &q) in ps.iter().zip(qs.iter()) {
            match store[p].class {
                Class::Abstraction => self.inside(store, [p, q], (names, pushed))?,
                Class::Agent => {
                    let p = pushed.map_or(Ok(p), |a| store.restrict(a, p))?;
                    ensure!(self.congruent(p, q) => "the parts are not shown to be congruent");
                }
                _ => ensure!(p == q => "the prefixes, conditions or arguments differ"),
            }
        }
        Ok(())
    }
}
