//! The name of a field or variant.

use std::hash::{Hash, Hasher};

/// It goes by its address, which is quicker than its letters. Two copies of one name only cost a number more.
#[derive(Clone, Copy, Default, Eq)]
pub struct Name(pub &'static str);

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}
