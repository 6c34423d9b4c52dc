//! The types of all 65,536 registers, in a form that is cheap to copy and to join.
//!
//! The first few are an array. The rest are a tree whose copies share what neither has changed, so
//! that a block costs as much as it writes, and not as much as the program has registers.

use std::rc::Rc;

use binspect_core::Offset;
use foldhash::HashMap;

use super::types::Types;
use crate::layout::Register;

const LEAF_BITS: usize = 5;
const LEAF: usize = 1 << LEAF_BITS;
const BRANCH_BITS: usize = 3;
const BRANCH: usize = 1 << BRANCH_BITS;
/// So many levels of branches have a leaf for each register.
const HEIGHT: usize = (u16::BITS as usize - LEAF_BITS).div_ceil(BRANCH_BITS);
/// Several times the nodes of a full tree, so that forgetting them all costs little.
const MOST_REMEMBERED: usize = 1 << 14;

#[derive(Clone)]
pub(crate) struct Registers {
    low: [Types; LEAF],
    high: Node,
}

#[derive(Clone)]
enum Node {
    Uniform(Types),
    Leaf(Rc<[Types; LEAF]>),
    Branch(Rc<[Node; BRANCH]>),
}

/// How two sets of registers make a third.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Merge {
    /// Each may hold what it does in either.
    Union,
    /// Only those that are not empty in the second keep their types.
    Mask,
    /// Those that are not empty in the second take its types.
    Overlay,
    /// Those that have the types of the second, and perhaps a fault, become [`Types::FAULTY`].
    Excuse,
}

impl Merge {
    #[inline]
    fn of(self, first: Types, second: Types) -> Types {
        match self {
            Self::Union => first | second,
            Self::Mask if second.is_empty() => second,
            Self::Overlay if !second.is_empty() => second,
            Self::Excuse if first == second || first == second | Types::FAULTY => Types::FAULTY,
            Self::Mask | Self::Overlay | Self::Excuse => first,
        }
    }
}

/// The nodes that have been merged lately. The same two meet again at each join after them.
#[derive(Default)]
pub(super) struct Merger {
    /// The two are kept with their result, so that no other node gets their addresses.
    done: HashMap<(Merge, usize, usize), [Node; 3]>,
    /// How many nodes have been made since this was last taken.
    pub work: usize,
}

impl Registers {
    pub fn all(types: Types) -> Self {
        Self { low: [types; LEAF], high: Node::Uniform(types) }
    }

    #[inline]
    pub fn get(&self, register: Register) -> Types {
        let number = usize::from(register.0);
        self.low.get(number).copied().unwrap_or_else(|| self.high.get(number, HEIGHT))
    }

    #[inline]
    pub fn set(&mut self, register: Register, types: Types) {
        let number = usize::from(register.0);
        match self.low.get_mut(number) {
            Some(low) => *low = types,
            None if self.high.get(number, HEIGHT) == types => {}
            None => self.high.set(number, HEIGHT, types),
        }
    }

    /// Merges `other` into it, and tells whether that changed it.
    #[inline]
    pub(super) fn merge(&mut self, how: Merge, other: &Self, merger: &mut Merger) -> bool {
        let (old_low, high) = (self.low, merger.merge(how, &self.high, &other.high, HEIGHT));
        self.low.iter_mut().zip(other.low).for_each(|(own, other)| *own = how.of(*own, other));
        let is_same = high.identity() == self.high.identity() && self.low == old_low;
        self.high = high;
        !is_same
    }
}

/// Which child of a branch at `height` has the register `number`.
fn slot(number: usize, height: usize) -> usize {
    (number >> LEAF_BITS.plus(height.minus(1).times(BRANCH_BITS))) % BRANCH
}

impl Node {
    /// Its address, or its types, which no address is as small as.
    fn identity(&self) -> usize {
        match self {
            Self::Uniform(types) => types.bits().into(),
            Self::Leaf(leaf) => Rc::as_ptr(leaf).addr(),
            Self::Branch(children) => Rc::as_ptr(children).addr(),
        }
    }

    fn get(&self, number: usize, height: usize) -> Types {
        match self {
            Self::Uniform(types) => Some(*types),
            Self::Leaf(leaf) => leaf.get(number % LEAF).copied(),
            Self::Branch(children) => {
                children.get(slot(number, height)).map(|child| child.get(number, height.minus(1)))
            }
        }
        .unwrap_or_default()
    }

    fn set(&mut self, number: usize, height: usize, types: Types) {
        if let Self::Uniform(_) = self {
            *self = match height {
                0 => Self::Leaf(Rc::new([self.get(0, 0); LEAF])),
                _ => Self::Branch(Rc::new(std::array::from_fn(|_| self.clone()))),
            };
        }
        match self {
            Self::Uniform(_) => {}
            Self::Leaf(leaf) => {
                Rc::make_mut(leaf).get_mut(number % LEAF).into_iter().for_each(|own| *own = types)
            }
            Self::Branch(children) => {
                if let Some(child) = Rc::make_mut(children).get_mut(slot(number, height)) {
                    child.set(number, height.minus(1), types);
                }
            }
        }
    }

    fn child(&self, position: usize) -> &Self {
        match self {
            Self::Branch(children) => children.get(position).unwrap_or(self),
            _ => self,
        }
    }
}

impl Merger {
    /// The result is `first` itself if it has the same types.
    #[inline]
    fn merge(&mut self, how: Merge, first: &Node, second: &Node, height: usize) -> Node {
        match (first, second) {
            (&Node::Uniform(a), &Node::Uniform(b)) => Node::Uniform(how.of(a, b)),
            (_, Node::Uniform(types)) if types.is_empty() && how == Merge::Mask => second.clone(),
            (_, Node::Uniform(types)) if types.is_empty() => first.clone(),
            _ if first.identity() == second.identity() => first.clone(),
            _ => self.merge_unlike(how, first, second, height),
        }
    }

    fn merge_unlike(&mut self, how: Merge, first: &Node, second: &Node, height: usize) -> Node {
        let key = (how, first.identity(), second.identity());
        if let Some([.., merged]) = self.done.get(&key) {
            return merged.clone();
        }
        self.work = self.work.plus(BRANCH);
        let merged = if height == 0 {
            let types: [_; LEAF] =
                std::array::from_fn(|at| how.of(first.get(at, 0), second.get(at, 0)));
            let has_them =
                |node: &&Node| types.iter().enumerate().all(|(at, &it)| node.get(at, 0) == it);
            [first, second]
                .into_iter()
                .find(has_them)
                .cloned()
                .unwrap_or_else(|| Node::Leaf(Rc::new(types)))
        } else {
            let children: [_; BRANCH] = std::array::from_fn(|at| {
                self.merge(how, first.child(at), second.child(at), height.minus(1))
            });
            let has_them = |node: &&Node| {
                children
                    .iter()
                    .enumerate()
                    .all(|(at, it)| node.child(at).identity() == it.identity())
            };
            [first, second]
                .into_iter()
                .find(has_them)
                .cloned()
                .unwrap_or_else(|| Node::Branch(Rc::new(children)))
        };
        if self.done.len() >= MOST_REMEMBERED {
            self.done.clear();
        }
        self.done.insert(key, [first.clone(), second.clone(), merged.clone()]);
        merged
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_changed_alone_and_a_merge_tells_of_a_change() {
        let mut merger = Merger::default();
        for number in [0, 31, 32, 255, 256, 4096, u16::MAX] {
            let (register, neighbour) = (Register(number), Register(number ^ 1));
            let mut first = Registers::all(Types::UNWRITTEN);
            let mut second = first.clone();
            second.set(register, Types::FLOAT);
            assert_eq!([first.get(register), second.get(neighbour)], [Types::UNWRITTEN; 2]);
            assert!(first.merge(Merge::Union, &second, &mut merger));
            assert!(!first.merge(Merge::Union, &second, &mut merger));
            assert_eq!(first.get(register), Types::UNWRITTEN | Types::FLOAT);

            let mut touched = Registers::all(Types::empty());
            touched.set(register, Types::all());
            second.merge(Merge::Mask, &touched, &mut merger);
            first.merge(Merge::Overlay, &second, &mut merger);
            assert_eq!(
                [first.get(register), first.get(neighbour)],
                [Types::FLOAT, Types::UNWRITTEN]
            );
        }
    }

    #[test]
    fn a_long_run_of_merges_is_not_all_remembered() {
        let (mut merger, mut all) = (Merger::default(), Registers::all(Types::UNWRITTEN));
        let mut written = all.clone();
        for number in 0..=u16::MAX {
            written.set(Register(number), Types::FLOAT);
            assert!(all.merge(Merge::Union, &written, &mut merger));
        }
        assert!(merger.done.len() <= MOST_REMEMBERED);
        let either = Types::UNWRITTEN | Types::FLOAT;
        assert!((0..=u16::MAX).all(|number| all.get(Register(number)) == either));
    }
}
