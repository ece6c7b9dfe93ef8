//! The children of a node. Most nodes have few, which then stand in the node itself.

use crate::{EMPTY, Id};
use std::rc::Rc;

const FEW: usize = 5;

#[derive(Clone)]
pub enum Children {
    Few(u8, [Id; FEW]),
    Many(Rc<[Id]>),
}

impl From<&[Id]> for Children {
    fn from(ids: &[Id]) -> Children {
        match u8::try_from(ids.len()) {
            Ok(count) if ids.len() <= FEW => {
                let padded = std::array::from_fn(|i| ids.get(i).copied().unwrap_or(EMPTY));
                Children::Few(count, padded)
            }
            _ => Children::Many(ids.into()),
        }
    }
}

impl std::ops::Deref for Children {
    type Target = [Id];

    #[inline]
    fn deref(&self) -> &[Id] {
        match self {
            Children::Few(count, ids) => &ids[..usize::from(*count)],
            Children::Many(ids) => ids,
        }
    }
}
