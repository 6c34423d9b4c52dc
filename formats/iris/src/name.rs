//! The name of a type, a member or a symbol.

use std::fmt::{self, Debug, Display};
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use foldhash::fast::FixedState;

/// A file can use one very long name very often, so a name is shared, and hashed only once.
#[derive(Clone, PartialEq, Eq)]
pub struct Name {
    hash: u64,
    text: Arc<str>,
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self { hash: FixedState::default().hash_one(text), text: text.into() }
    }
}

impl Default for Name {
    fn default() -> Self {
        "".into()
    }
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        *self.text == **other
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&*self.text, f)
    }
}
