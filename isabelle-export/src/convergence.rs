//! The theory `Convergence`: the calculus's rules terminate and join, so that substitutions compose.

use crate::library::Library;
use crate::{CHECKERS, list, method};
use psi_kernel::{Head, Id, Store};
use psi_nodes::Reading;
use std::collections::{BTreeMap, BTreeSet};

pub const THEORY: &str = "Convergence";

/// The names under which a claim's theory has its [`Premise`].
pub const COMPOSES: &str = "all'composes";
pub const CONVERGENT: &str = "all'convergent";

/// What a proof needs to know of the calculus.
#[derive(Clone, Copy, PartialEq)]
pub enum Premise {
    Nothing,
    /// `composes model`
    Composition,
    /// `convergent model`
    Convergence,
}

/// How a theory comes by its [`Premise`].
#[derive(Clone)]
pub enum Composition {
    WithoutRules,
    /// The rules decrease by these keys of each symbol.
    Proved(BTreeMap<u32, Vec<Key>>),
    /// No order was found, so termination is a hypothesis of the theorem.
    Assumed,
}

#[derive(Clone, Copy)]
pub enum Key {
    Place(usize),
    Rank(usize),
}

impl Composition {
    pub fn of(store: &Store) -> Composition {
        match store.calculus.rules.is_empty() {
            true => Composition::WithoutRules,
            false => keys(store).map_or(Composition::Assumed, Composition::Proved),
        }
    }

    /// The lemma that a claim's theory begins with.
    pub fn lemma(&self, premise: Premise) -> String {
        let (fact, property, without_rules, by_rules) = match premise {
            Premise::Nothing => return String::new(),
            Premise::Composition => (
                COMPOSES,
                "Psi_Composition.composes",
                "composes_without_rules",
                "composes_by_convergence",
            ),
            Premise::Convergence => (
                CONVERGENT,
                "Psi_Sorts.convergent",
                "convergent_without_rules",
                "Psi_Sorts.convergent_def [THEN iffD2, OF conjI]",
            ),
        };
        let proof = match self {
            Composition::WithoutRules => format!("(rule {without_rules}) (simp add: model_def)"),
            Composition::Proved(_) => format!("(rule {by_rules}) (rule all'terminate all'join)+"),
            Composition::Assumed => format!("(rule {by_rules}) (rule all'assumed all'join)+"),
        };
        format!("lemma {fact}: \"{property} model\"\n  by {proof}\n\n")
    }

    /// The name and the text of the theory, if there are rules.
    pub fn theory(&self, library: &Library) -> Option<(String, String)> {
        let computed = method("compute", false, "");
        let mut body = format!(
            "lemma all'join: \"Psi_Confluence.critical_pairs_join model\"\n  by {computed}\n"
        );
        match self {
            Composition::WithoutRules => return None,
            Composition::Assumed => {}
            Composition::Proved(keys) => {
                let key = |key: &Key| match key {
                    Key::Place(place) => format!("key.Place {place}"),
                    Key::Rank(rank) => format!("key.Rank {rank}"),
                };
                let entry = |(f, keys): (_, &Vec<Key>)| {
                    format!("(Symbol {f}, {})", list(keys.iter().map(key)))
                };
                let order = list(keys.iter().map(entry));
                body += &format!(
                    "\nlemma all'terminate: \"terminates model\"\n  \
                     by (rule terminates_by_order [where order = \"{order}\"])\n    {computed}\n"
                );
            }
        }
        let about = "Proof machinery: the order in which terms are rewritten does not matter.";
        Some(library.theory(THEORY, about, &[CHECKERS], &body))
    }
}

/// A symbol that rewrites, and an application of it.
type Application = (u32, Id);
/// The left side of a rule, and an application on its right.
type Call = [Application; 2];

/// Keys by which every call is below its caller. A rank sets aside the calls that are on no cycle, and
/// a place those that shrink an argument.
fn keys(store: &Store) -> Option<BTreeMap<u32, Vec<Key>>> {
    let application = |id: Id| match store[id].head {
        f @ Head::Symbol(index) if store.calculus.computes(f) => Some((index, id)),
        _ => None,
    };
    let (mut keys, mut all) = (BTreeMap::<u32, Vec<Key>>::new(), Vec::new());
    for &(left, right) in &store.calculus.rules {
        let caller = application(left)?;
        keys.insert(caller.0, Vec::new());
        let callees = store
            .reachable(&[right])
            .into_iter()
            .filter_map(application);
        all.extend(callees.map(|callee| [caller, callee]));
    }
    let mut pending: Vec<Vec<Call>> = vec![all];
    while let Some(calls) = pending.pop() {
        let below = BTreeMap::from_iter(
            symbols(&calls)
                .into_iter()
                .map(|f| (f, called_by(f, &calls))),
        );
        for (f, callees) in &below {
            keys.get_mut(f)?.push(Key::Rank(callees.len()));
        }
        let mut cycles = BTreeMap::<_, Vec<Call>>::new();
        for call @ [(f, _), (g, _)] in calls {
            if below[&f] == below[&g] {
                cycles.entry(&below[&f]).or_default().push(call);
            }
        }
        for cycle in cycles.into_values() {
            let (place, kept) = shrinking_place(store, &cycle)?;
            for f in symbols(&cycle) {
                keys.get_mut(&f)?.push(Key::Place(place));
            }
            pending.push(kept);
        }
    }
    // A shorter list is below any longer one, and constructors have none.
    let length = keys.values().map(Vec::len).max()?.max(1);
    keys.values_mut()
        .for_each(|own| own.resize(length, Key::Rank(0)));
    Some(keys)
}

fn symbols(calls: &[Call]) -> BTreeSet<u32> {
    calls.iter().flatten().map(|&(f, _)| f).collect()
}

/// `f`, and the symbols that it leads to.
fn called_by(f: u32, calls: &[Call]) -> BTreeSet<u32> {
    let (mut reached, mut pending) = (BTreeSet::from([f]), vec![f]);
    while let Some(caller) = pending.pop() {
        let callees = calls
            .iter()
            .filter(|call| call[0].0 == caller)
            .map(|call| call[1].0);
        pending.extend(callees.filter(|&g| reached.insert(g)));
    }
    reached
}

/// A place whose argument no call lets grow and some call shrinks, with the calls that only keep it.
fn shrinking_place(store: &Store, cycle: &[Call]) -> Option<(usize, Vec<Call>)> {
    let arity = cycle
        .iter()
        .flatten()
        .map(|&(_, id)| store[id].args.len())
        .min()?;
    (0..arity).find_map(|place| {
        let arguments = |call: &Call| call.map(|(_, id)| store[id].args[place]);
        let never_grows = cycle
            .iter()
            .map(arguments)
            .all(|[before, after]| store.reachable(&[before]).contains(&after));
        let kept = Vec::from_iter(
            cycle
                .iter()
                .copied()
                .filter(|call| arguments(call)[0] == arguments(call)[1]),
        );
        (never_grows && kept.len() < cycle.len()).then_some((place, kept))
    })
}
