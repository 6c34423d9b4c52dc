//! Paths without their indices, of which a million records have only a few.

use binspect_core::{Offset, Step};

use super::interner::Interner;
use super::name::Name;

/// A path such as `slots[].name`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place(usize);

impl Place {
    pub const ROOT: Self = Self(0);
}

/// The last step of a place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tail {
    pub parent: Place,
    name: Name,
    is_item: bool,
}

impl Tail {
    /// It as a step of the path that has these `indices`, and those of its parent.
    #[inline]
    pub fn step(self, indices: &[usize]) -> (Step, &[usize]) {
        match indices.split_last() {
            Some((&index, outer)) if self.is_item => (Step::item(self.name.0, index), outer),
            _ => (Step::field(self.name.0), indices),
        }
    }
}

#[derive(Default)]
pub struct Places(Interner<Tail>);

impl Places {
    /// A field with no name, as that of a newtype, is at the place of its parent.
    #[inline]
    pub fn field(&mut self, parent: Place, name: &'static str) -> Place {
        if name.is_empty() {
            parent
        } else {
            self.add(Tail { parent, name: Name(name), is_item: false })
        }
    }

    #[inline]
    pub fn item(&mut self, list: Place) -> Place {
        self.add(match self.tail(list) {
            Some(tail) if !tail.is_item => Tail { is_item: true, ..tail },
            _ => Tail { parent: list, name: Name(""), is_item: true },
        })
    }

    #[inline]
    fn add(&mut self, tail: Tail) -> Place {
        Place(self.0.intern(tail).plus(1))
    }

    #[inline]
    pub fn tail(&self, place: Place) -> Option<Tail> {
        self.0.get(place.0.checked_sub(1)?).copied()
    }

    /// Makes `steps` the path of `place` with these `indices`.
    #[inline]
    pub fn spell(&self, mut place: Place, mut indices: &[usize], steps: &mut Vec<Step>) {
        steps.clear();
        while let Some(tail) = self.tail(place) {
            let (step, outer) = tail.step(indices);
            steps.push(step);
            (place, indices) = (tail.parent, outer);
        }
        steps.reverse();
    }
}
