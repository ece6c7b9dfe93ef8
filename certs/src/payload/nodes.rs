//! The table of nodes, which is most of a large certificate.

use super::states::{self, History};
use super::stream::{Reader, Writer, difference, sum};
use crate::Error;
use psi_kernel::{Head, Id};

pub(super) type Node = (Head, Vec<Id>);

/// A head's number in the format, and how many children it takes if it fixes that.
fn form(head: Head) -> (usize, Option<usize>) {
    match head {
        Head::Name(_) => (0, Some(0)),
        Head::Symbol(_) => (1, None),
        Head::Integer(_) => (2, Some(0)),
        Head::Boolean(_) => (3, Some(0)),
        Head::Undefined => (4, Some(0)),
        Head::Operator(_) => (5, None),
        Head::Lambda(_) => (6, Some(1)),
        Head::Apply => (7, Some(2)),
        Head::Choice => (8, Some(2)),
        Head::Output => (9, Some(3)),
        Head::Input => (10, Some(2)),
        Head::Variable(_) => (11, Some(1)),
        Head::Pattern => (12, Some(2)),
        Head::Tau => (13, Some(1)),
        Head::Case => (14, None),
        Head::New(_) => (15, Some(1)),
        Head::Par => (16, Some(2)),
        Head::Bang => (17, Some(1)),
        Head::Assertion => (18, Some(1)),
        Head::Call(_) => (19, Some(1)),
        Head::Silent => (20, Some(0)),
        Head::Send => (21, Some(3)),
        Head::Receive => (22, Some(2)),
        Head::List => (23, None),
        Head::Set => (24, None),
        Head::State => (25, None),
        Head::Constraint(_) => (26, None),
    }
}

/// For each number of a head, the latest child in each place of such a node.
#[derive(Default)]
struct Latest([Vec<u32>; 27]);

impl Latest {
    fn at(&mut self, kind: usize, place: usize) -> &mut u32 {
        let children = &mut self.0[kind];
        children.resize(children.len().max(place + 1), 0);
        &mut children[place]
    }
}

pub(super) fn write(writer: &mut Writer, nodes: &[Node]) {
    let (mut history, mut latest) = (History::default(), Latest::default());
    writer.number(nodes.len());
    for (parent, (head, children)) in nodes.iter().enumerate() {
        writer.value(head);
        let (kind, arity) = form(*head);
        if *head == Head::State {
            states::write(writer, &mut history, &nodes[..parent], children);
            continue;
        } else if arity.is_none() {
            writer.number(children.len());
        }
        for (place, &child) in children.iter().enumerate() {
            writer.number(reference(parent, latest.at(kind, place), child));
        }
    }
}

pub(super) fn read(reader: &mut Reader) -> Result<Vec<Node>, Error> {
    let (mut history, mut latest, mut nodes) = (History::default(), Latest::default(), Vec::new());
    reader.table(|reader| {
        let head = reader.value()?;
        let ((kind, arity), mut place) = (form(head), 0);
        let mut child = |reader: &mut Reader| {
            place += 1;
            let latest = latest.at(kind, place - 1);
            Ok(referent(nodes.len(), latest, reader.number()?))
        };
        let children = match (head, arity) {
            (Head::State, _) => states::read(reader, &mut history, &nodes)?,
            (_, None) => reader.table(child)?,
            (_, Some(arity)) => (0..arity)
                .map(|_| child(reader))
                .collect::<Result<_, _>>()?,
        };
        nodes.push((head, children));
        Ok(())
    })?;
    Ok(nodes)
}

/// A child is counted back from its parent (even) or from the latest in its place (odd),
/// whichever gives less.
fn reference(parent: usize, latest: &mut u32, Id(child): Id) -> u64 {
    let back = (parent as u32).wrapping_sub(child);
    (2 * u64::from(back)).min(2 * u64::from(difference(latest, child)) + 1)
}

/// A number that is too large is cut, and then fails to encode as it was.
fn referent(parent: usize, latest: &mut u32, reference: u64) -> Id {
    let number = (reference / 2) as u32;
    *latest = match reference % 2 {
        0 => (parent as u32).wrapping_sub(number),
        _ => sum(latest, number),
    };
    Id(*latest)
}
