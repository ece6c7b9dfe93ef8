//! Why each position of a relation is won, in the rules of `Psi_Rules`.

use super::relation::{ANY_ENTRY, Bound, Translation};
use super::rows::Row;
use super::syntax::{effective, opened_by, unfolded};
use crate::Result;
use psi_kernel::{Defence, Duty, EMPTY, Error, Id, Name, Names, Opening, Position, TAU};
use psi_nodes::{Building, Positional, Questions, Reading, Substitution};

/// What the kernel lists, or nothing where it finds fault. It is for Isabelle to judge the proof.
pub fn followed<T>(listed: psi_kernel::Result<Vec<T>>) -> Result<Vec<T>> {
    match listed {
        Err(Error::Rejected(_) | Error::Depends(_)) => Ok(Vec::new()),
        listed => Ok(listed?),
    }
}

impl Translation<'_> {
    /// The defence of entry number `index`, which is not played.
    pub fn derivation(&mut self, at: Position, defence: &Defence, index: usize) -> Result<Row> {
        Ok(match defence {
            Defence::Pair | Defence::Reply => self.won(at, index)?,
            Defence::Rename(by) => {
                let nodes = [at.context, at.left, at.right];
                let swaps = self.writer.swaps(self.game.store(), by, &nodes);
                let premises = self.premises(at, defence, index)?;
                self.by("Renamed", &[swaps], &premises)
            }
            Defence::Split(on) => self.split(at, *on, index)?,
            Defence::Instance(p, q, sigma) => self.instance(at, [*p, *q], sigma, index)?,
            Defence::Context(openings, parts) => {
                let premises = self.premises(at, defence, index)?;
                let (store, mut pairs) = (self.game.store(), Vec::new());
                for part in parts {
                    let [left, right] = part.map(|state| self.writer.node(store, state));
                    pairs.push(self.writer.rows.pair(left?, right?));
                }
                let pairs = self.writer.rows.list(&pairs);
                let parts = self.by("Parts", &[pairs], &premises);
                self.opened(at, openings.each_ref(), parts)?
            }
        })
    }

    /// The defence of a position whose states the kernel replaces by their representatives.
    pub fn represented(&mut self, at: Position, bound: Bound) -> Result<Row> {
        let [left, right] = [at.left, at.right].map(|state| self.representatives.resolve(state));
        let defence = self.won(Position { left, right, ..at }, bound)?;
        let defence = self.passing("Right_As", at.right, defence)?;
        self.passing("Left_As", at.left, defence)
    }

    /// `defence`, which is of the representative of `state`, as one of `state` itself.
    fn passing(&mut self, rule: &str, state: Id, defence: Row) -> Result<Row> {
        let Some((own, opening)) = self.representatives.get(state) else {
            return Ok(defence);
        };
        let store = self.game.store();
        let rearrangement = self.writer.rearrangement(store, *own, opening)?;
        let own = self.writer.node(store, *own)?;
        Ok(self.by(rule, &[own, rearrangement], &[defence]))
    }

    fn premises(&mut self, at: Position, defence: &Defence, bound: Bound) -> Result<Vec<Row>> {
        let premises = followed(self.game.premises(at, defence))?.into_iter();
        premises.map(|at| self.represented(at, bound)).collect()
    }

    /// The position is listed, or one of its replies is.
    pub fn won(&mut self, at: Position, bound: Bound) -> Result<Row> {
        if let Some(defence) = self.listed(at, bound)? {
            return Ok(defence);
        }
        for reply in followed(self.game.replies(at))? {
            let right = self.representatives.resolve(reply.right);
            // `listed` has tried the reply that takes no step.
            if at.duty == Duty::Settle && reply.attacker_moves() {
                continue;
            } else if let Some(defence) = self.listed(Position { right, ..reply }, bound)? {
                let defence = self.passing("Right_As", reply.right, defence)?;
                let rule = if reply.duty == at.duty { "Wait" } else { "Act" };
                return Ok(self.by(rule, &[], &[defence]));
            }
        }
        // Nothing else is left to say of it.
        Ok(self.by("Absurd", &[], &[]))
    }

    fn listed(&mut self, at: Position, bound: Bound) -> Result<Option<Row>> {
        if at.duty == Duty::Settle {
            let store = self.game.store();
            let pair = Position::pair(store, Duty::Bisimilar, at.context, at.left, at.right)?;
            if let Some(defence) = self.listed(pair, bound)? {
                return Ok(Some(self.by("Stay", &[], &[defence])));
            }
        } else if at.attacker_moves() && at.left == at.right {
            return Ok(Some(self.by("Identical", &[], &[])));
        }
        Ok(self.entry(at, bound))
    }

    /// The `reason` of a pair that is played.
    pub fn played(&mut self, pair: Position) -> Result<Row> {
        if pair.duty == Duty::Rooted {
            return self.played_rooted(pair);
        }
        let (known, mut reserved) = (pair.names(self.game.store()), Names::new());
        let mut sides = Vec::new();
        for [mover, defender] in [[pair.left, pair.right], [pair.right, pair.left]] {
            let mut hints = Vec::new();
            for (label, derivative) in followed(self.game.transitions(pair.context, mover, &known))?
            {
                self.note_new_names(label);
                let duty = match (self.game.is_weak(), label) {
                    (false, _) => Duty::Step(label),
                    (true, TAU) => Duty::Settle,
                    (true, _) => Duty::Weak(Some(label), EMPTY, EMPTY),
                };
                let store = self.game.store();
                let context = store.after_extrusion(pair.context, label, &known)?;
                let mut names = opened_by(store, label);
                reserved.extend(&names);
                if store[label].symbolic {
                    names
                        .extend(store.occurring(label, |x| x.is_parameter() && !known.contains(x)));
                }
                let challenge = Position::new(duty, context, derivative, defender);
                hints.push(self.answer(challenge, &names)?);
            }
            sides.push(self.writer.rows.list(&hints));
        }
        sides.insert(0, self.writer.names(&Vec::from_iter(reserved)));
        Ok(self.writer.rows.apply("Played", &sides))
    }

    fn played_rooted(&mut self, pair: Position) -> Result<Row> {
        let duty = Duty::Bisimilar;
        let mut parts = vec![self.won(Position { duty, ..pair }, ANY_ENTRY)?];
        for [mover, defender] in [[pair.left, pair.right], [pair.right, pair.left]] {
            let mut hints = Vec::new();
            for derivative in followed(self.game.after(pair.context, mover, TAU))? {
                let challenge = Position::new(Duty::Step(TAU), pair.context, derivative, defender);
                hints.push(self.answer(challenge, &[])?);
            }
            parts.push(self.writer.rows.list(&hints));
        }
        Ok(self.writer.rows.apply("Played_Rooted", &parts))
    }

    fn answer(&mut self, challenge: Position, names: &[Name]) -> Result<Row> {
        let left = self.representatives.resolve(challenge.left);
        let defence = self.won(Position { left, ..challenge }, ANY_ENTRY)?;
        let defence = self.passing("Left_As", challenge.left, defence)?;
        Ok(self.hint(names, defence))
    }

    fn instance(
        &mut self,
        at: Position,
        [p, q]: [Id; 2],
        sigma: &[(Name, Id)],
        bound: Bound,
    ) -> Result<Row> {
        let general = Position::new(at.duty, EMPTY, p, q);
        let (premise, store) = (self.won(general, bound)?, self.game.store());
        let sigma = Substitution::from_iter(sigma.iter().copied());
        let arguments = [
            self.writer.constraints(store, general)?,
            self.writer.node(store, p)?,
            self.writer.node(store, q)?,
            (self.writer).substitution(store, &Vec::from_iter(sigma.clone()))?,
        ];
        // The pair holds the representatives of the instances, so it is rearranged into them.
        let (instances, unchanged) = (
            [p, q].map(|s| store.substitute(s, &sigma)),
            Opening::default(),
        );
        let [left, right] = instances.map(|instance| {
            let representative = self.representatives.get(instance?);
            Result::Ok(representative.map_or(&unchanged, |(_, opening)| opening))
        });
        let defence = match store[p].symbolic || store[q].symbolic {
            true => self.by("Instance_Of", &arguments, &[premise]),
            false => premise,
        };
        self.opened(at, [left?, right?], defence)
    }

    /// `defence`, which is of the pair so rearranged, as one of the pair itself.
    fn opened(&mut self, at: Position, openings: [&Opening; 2], defence: Row) -> Result<Row> {
        let (store, mut freed, mut arguments) = (self.game.store(), Names::new(), Vec::new());
        for (state, opening) in [at.left, at.right].into_iter().zip(openings) {
            let unfolded = unfolded(store, state, opening)?;
            let pairs = effective(store, &opening.renaming, &[unfolded]);
            freed.extend(pairs.into_iter().map(|(_, b)| b).filter(Name::is_free));
            arguments.push(self.writer.rearrangement(store, state, opening)?);
        }
        arguments.insert(0, self.writer.names(&Vec::from_iter(freed)));
        Ok(self.by("Opened", &arguments, &[defence]))
    }
}
