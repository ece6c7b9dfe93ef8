//! Bisimulation up to structural congruence, restriction and parallel composition.

use crate::*;

impl Game<'_> {
    /// The pairs (Pᵢ, Qᵢ), if the sides are (νã)(P₁ | … | Pₙ) and (νã)(Q₁ | … | Qₙ).
    pub(crate) fn parts(
        &mut self,
        position: Position,
        openings: &[Opening; 2],
        parts: &[[Id; 2]],
    ) -> Result<Vec<Position>> {
        let (store, sides) = (&mut *self.semantics.store, [position.left, position.right]);
        ensure!(position.attacker_moves() => "only a pair has a context");
        let (known, mut stripped) = (position.names(store), Names::new());
        let is_new = |a: &Name| a.is_free() && !known.contains(a);
        let mut context = position.context;
        for side in 0..2 {
            let whole = store.rearrange(sides[side], &openings[side], is_new)?;
            store.check_parts(whole, parts.iter().map(|part| part[side]))?;
            stripped.extend(store[whole].names.iter().copied().filter(is_new));
            context = store.parts_environment(position.context, whole)?;
        }
        let context = store.avoiding(context, &stripped, &known)?;
        let (case, mut pairs) = ((Substitution::new(), context), Vec::new());
        for &[left, right] in parts {
            let pair = self.instance(Position::new(position.duty, context, left, right), &case)?;
            ensure!(self.store().can_be_a_part(pair)?
                => "agents that can assert cannot be taken apart");
            pairs.push(pair);
        }
        Ok(pairs)
    }
}

impl Store {
    /// `whole` is the parallel composition of `parts`, each with restricted names of its own.
    fn check_parts(&mut self, whole: Id, parts: impl Iterator<Item = Id>) -> Result<()> {
        let (mut components, mut locals) = (Vec::new(), Vec::new());
        for part in parts {
            ensure!(self.is(part, Class::State) => "a state is expected");
            self.spend(self[part].args.len() + self[part].names.len())?;
            components.extend(self[part].args.iter());
            locals.extend(self[part].names.iter().copied().filter(Name::is_local));
        }
        ensure!(self.make(Head::State, &components)? == whole
            => "the parts do not make up the whole");
        ensure!(distinct(locals) => "two parts share a restricted name");
        Ok(())
    }

    /// Only parts that are the same on both sides may ever assert, so the sides have one frame
    /// whatever the other parts do.
    pub fn can_be_a_part(&mut self, pair: Position) -> Result<bool> {
        if pair.left == pair.right || self.calculus.logic == Logic::Unit {
            return Ok(true);
        }
        let nodes = self.reachable(&[pair.left, pair.right]);
        self.spend(nodes.len())?;
        Ok(nodes.iter().all(|&id| self[id].head != Head::Assertion))
    }

    /// The parts of a state run in the frame of the whole, which is never retracted.
    pub fn parts_environment(&mut self, context: Id, whole: Id) -> Result<Id> {
        match self.calculus.logic {
            Logic::Unit => Ok(context),
            _ => self.frame(context, whole),
        }
    }
}
