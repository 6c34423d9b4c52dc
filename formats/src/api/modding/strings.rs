//! The texts of a mod that hold strings.

use std::cmp::Reverse;

use super::outcome::Change;
use crate::pe::{Key, Name, Strings};

/// The resources that put `new` among the strings that a DLL has in each language.
pub(super) fn resources(
    new: Strings,
    language: u16,
    mut languages: Vec<(u16, &Strings)>,
) -> (Vec<(Key, Vec<u8>)>, Change) {
    let own = languages.iter().find(|&&(known, _)| known == language);
    let mut old = own.map(|&(_, strings)| strings.clone()).unwrap_or_default();
    let new = new.changed_from(&old);
    let replaced = new.numbers().filter(|&number| old.has(number)).count();
    let change = match new.numbers().len() {
        0 => Change::None,
        all => Change::Strings { language, replaced, added: all.saturating_sub(replaced) },
    };
    // Windows falls back to another language a block at a time, so a new block with gaps would
    // blank the strings that were shown until now.
    languages.sort_by_key(|&(known, strings)| (Reverse(strings.numbers().len()), known));
    languages.iter().for_each(|(_, other)| old.borrow_blocks(other));
    let keyed = |(name, bytes)| (Key { kind: Name::STRINGS, name, language }, bytes);
    (new.to_resources(&old).into_iter().map(keyed).collect(), change)
}
