//! The components of states. A wide state is written as an edit of a recent one.

use super::nodes::Node;
use super::stream::{Reader, Writer};
use crate::Error;
use psi_kernel::Id;
use std::collections::VecDeque;

/// A state with at least this many components may be, and may be the base of, an edit.
const WIDE: usize = 32;
/// How many of the latest wide states can be bases.
const WINDOW: usize = 16;
/// How many components edits may yield for each number that the lists of states hold. This keeps
/// the decoded table within a constant factor of the bytes.
const CREDIT: usize = 256;

/// What writer and reader both know of the states so far.
#[derive(Default)]
pub(super) struct History {
    /// The places of the latest wide states, newest first.
    bases: VecDeque<usize>,
    credit: usize,
}

impl History {
    fn record(&mut self, place: usize, components: &[Id], numbers: usize) {
        self.credit = self.credit.saturating_add(CREDIT.saturating_mul(numbers));
        if is_wide(components) {
            self.bases.truncate(WINDOW - 1);
            self.bases.push_front(place);
        }
    }

    /// The shortest edit, from the newest base among equals, if it is shorter than half the state.
    fn best_edit(&self, nodes: &[Node], components: &[Id]) -> Option<(usize, Edit)> {
        if !is_wide(components) || components.len() > self.credit {
            return None;
        }
        let (mut best, mut bound) = (None, components.len() / 2);
        for (age, &base) in self.bases.iter().enumerate() {
            if let Some(edit) = Edit::between(&nodes[base].1, components, bound) {
                bound = edit.len();
                best = Some((age, edit));
            }
        }
        best
    }
}

fn is_wide(components: &[Id]) -> bool {
    components.len() >= WIDE && components.is_sorted()
}

#[derive(Default)]
struct Edit {
    /// Places in the base, ascending.
    removed: Vec<u32>,
    added: Vec<u32>,
}

impl Edit {
    fn len(&self) -> usize {
        self.removed.len() + self.added.len()
    }

    /// The edit from one ascending list to another, if it has fewer than `bound` changes.
    fn between(base: &[Id], target: &[Id], bound: usize) -> Option<Edit> {
        let (mut edit, mut old, mut new) = (Edit::default(), 0, 0);
        if base.len().abs_diff(target.len()) >= bound {
            return None;
        }
        while edit.len() < bound {
            let pairs = base[old..].iter().zip(&target[new..]);
            let same = pairs.take_while(|(a, b)| a == b).count();
            (old, new) = (old + same, new + same);
            match (base.get(old), target.get(new)) {
                (None, None) => return Some(edit),
                (kept, Some(added)) if kept.is_none_or(|kept| added < kept) => {
                    edit.added.push(added.0);
                    new += 1;
                }
                _ => {
                    edit.removed.push(u32::try_from(old).ok()?);
                    old += 1;
                }
            }
        }
        None
    }

    fn apply(&self, base: &[Id]) -> Option<Vec<Id>> {
        let (mut components, mut next) = (Vec::with_capacity(base.len() + self.added.len()), 0);
        for &place in &self.removed {
            components.extend_from_slice(base.get(next..place as usize)?);
            next = (place as usize).checked_add(1)?;
        }
        components.extend_from_slice(base.get(next..)?);
        components.extend(self.added.iter().map(|&id| Id(id)));
        // Two ascending runs, which the stable sort merges in linear time.
        components.sort();
        Some(components)
    }
}

/// Writes the state that comes after `nodes`.
pub(super) fn write(writer: &mut Writer, history: &mut History, nodes: &[Node], components: &[Id]) {
    if let Some((age, edit)) = history.best_edit(nodes, components) {
        writer.number(age + 1);
        write_gaps(writer, &edit.removed, |&place| place);
        write_gaps(writer, &edit.added, |&id| id);
        history.credit -= components.len();
        history.record(nodes.len(), components, edit.len());
    } else {
        writer.number(0usize);
        write_gaps(writer, components, |id| id.0);
        history.record(nodes.len(), components, components.len());
    }
}

pub(super) fn read(
    reader: &mut Reader,
    history: &mut History,
    nodes: &[Node],
) -> Result<Vec<Id>, Error> {
    let Some(age) = reader.number::<usize>()?.checked_sub(1) else {
        let components = read_gaps(reader, Id)?;
        history.record(nodes.len(), &components, components.len());
        return Ok(components);
    };
    let edit = Edit {
        removed: read_gaps(reader, |place| place)?,
        added: read_gaps(reader, |id| id)?,
    };
    let components = (history.bases.get(age))
        .and_then(|&base| edit.apply(&nodes[base].1))
        .ok_or_else(|| reader.fault("an edit does not fit its base"))?;
    history.credit = (history.credit.checked_sub(components.len()))
        .ok_or_else(|| reader.fault("edits expand to more than the format allows"))?;
    history.record(nodes.len(), &components, edit.len());
    Ok(components)
}

fn write_gaps<T>(writer: &mut Writer, entries: &[T], number: impl Fn(&T) -> u32) {
    let mut previous = 0;
    writer.table(entries, |writer, entry| {
        writer.number(number(entry).wrapping_sub(previous));
        previous = number(entry);
    });
}

fn read_gaps<T>(reader: &mut Reader, entry: impl Fn(u32) -> T) -> Result<Vec<T>, Error> {
    let mut sum = 0u32;
    reader.table(|reader| {
        sum = sum.wrapping_add(reader.number()?);
        Ok(entry(sum))
    })
}
