//! Paths of fields, such as `exports[1].symbols[3].name`.

use std::fmt::{self, Display};
use std::num::NonZeroUsize;

use super::offset::Offset;
use super::write::push_number;

/// One step of a path: a field, or an item of a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Step {
    name: &'static str,
    /// One more than the position, which makes room for `None`.
    ordinal: Option<NonZeroUsize>,
}

impl Step {
    /// The field `name`.
    pub const fn field(name: &'static str) -> Self {
        Self { name, ordinal: None }
    }

    /// An item of the list `name`.
    pub const fn item(name: &'static str, index: usize) -> Self {
        Self { name, ordinal: Some(NonZeroUsize::MIN.saturating_add(index)) }
    }

    /// The name of the field or list.
    #[inline]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The position in the list, for an item.
    #[inline]
    pub fn index(self) -> Option<usize> {
        self.ordinal.map(|ordinal| ordinal.get().minus(1))
    }

    /// The list that an item is in.
    pub fn list(self) -> Self {
        Self::field(self.name)
    }

    /// Adds this step to the end of `path`.
    #[inline]
    pub fn append_to(self, path: &mut String) {
        if !path.is_empty() && !self.name.is_empty() {
            path.push('.');
        }
        path.push_str(self.name);
        if let Some(index) = self.index() {
            path.push('[');
            push_number(path, index);
            path.push(']');
        }
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join([*self]))
    }
}

/// A path as text.
pub fn join(steps: impl IntoIterator<Item = Step>) -> String {
    let mut path = String::new();
    steps.into_iter().for_each(|step| step.append_to(&mut path));
    path
}

/// `path` and each path that contains it, longest first.
pub fn ancestors(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| path.get(..path.rfind(['.', '['])?))
}
