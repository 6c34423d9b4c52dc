//! The spans of a read, in the order in which it made them.

mod interner;
mod kind;
mod name;
mod places;
mod tape;

use std::num::NonZero;
use std::ops::Range;

use binspect_core::{Offset, Role, Step};
use foldhash::HashMap;

use self::interner::Interner;
pub use self::kind::{Form, Kind, Rank, as_word, without_zeros};
pub use self::name::Name;
pub use self::places::{Place, Places};
pub use self::tape::{Entries, Entry, Mark, Note, Tape};
use crate::declaration::{Magic, Type};
use crate::scalar::Scalar;

#[derive(Default)]
pub struct Ledger {
    pub places: Places,
    pub kinds: Interner<Kind>,
    pub tape: Tape,
    /// The enum of each place that has its tag, by which `set` knows the names of variants.
    pub enums: HashMap<Place, &'static Type>,
    /// The fields of structs, and what [`Self::field`] gives for each. One lookup finds both.
    sites: Interner<Site>,
    resolved: Vec<(Place, Option<Number>)>,
    /// Those of the items that are being read, from the outermost on.
    indices: Vec<usize>,
}

/// A field of a struct, with all that its kind depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub parent: Place,
    pub name: Name,
    /// Tells its type, if it may be a number.
    pub shape: usize,
    pub is_big: bool,
    pub rank: Rank,
}

/// The kind of a field that is a number, and its size. It fits one register, even as an option.
#[derive(Clone, Copy)]
pub struct Number {
    kind: u32,
    size: NonZero<u32>,
}

impl Number {
    #[inline]
    pub fn size(self) -> usize {
        self.size.get() as usize
    }
}

impl Ledger {
    /// The place of a field, and how to add it if it is a `scalar`.
    #[inline(always)]
    pub fn field(
        &mut self,
        site: Site,
        scalar: impl FnOnce() -> Option<Scalar>,
    ) -> (Place, Option<Number>) {
        let known = self.sites.intern(site);
        match self.resolved.get(known) {
            Some(&resolved) => resolved,
            None => self.resolve(site, scalar()),
        }
    }

    #[cold]
    fn resolve(&mut self, site: Site, scalar: Option<Scalar>) -> (Place, Option<Number>) {
        let place = self.places.field(site.parent, site.name.0);
        let number = scalar.and_then(|scalar| {
            let kind = Kind::new(place, site.is_big, site.rank).formed(Form::Number(scalar));
            Some(Number {
                kind: self.kinds.intern(kind).try_into().ok()?,
                size: NonZero::new(scalar.size() as u32)?,
            })
        });
        self.resolved.push((place, number));
        (place, number)
    }

    #[inline(always)]
    pub fn add_number(&mut self, range: Range<usize>, Number { kind, .. }: Number) {
        self.tape.push(Entry { range, kind: kind as usize, note: Note::default() }, &self.indices);
    }

    #[inline(always)]
    pub fn add(&mut self, range: Range<usize>, kind: Kind) {
        self.add_noted(range, kind, Note::default());
    }

    #[inline(always)]
    pub fn add_noted(&mut self, range: Range<usize>, kind: Kind, note: Note<'_>) {
        if !range.is_empty() {
            let kind = self.kinds.intern(kind);
            self.tape.push(Entry { range, kind, note }, &self.indices);
        }
    }

    /// Adds `found` at `offset`, which is `magic` or stands in its place. It may tell the variant of an `owner`.
    pub fn add_tag(
        &mut self,
        offset: usize,
        found: &[u8],
        magic: Magic,
        kind: Kind,
        owner: Option<&'static Type>,
    ) {
        let form = match magic.scalar() {
            Some(scalar) if scalar.size() == found.len() => Form::Number(scalar),
            _ if as_word(found).is_some() => Form::Text,
            _ => Form::Bytes,
        };
        let range = offset.span(found.len());
        let known = self.kinds.len();
        self.add(range, Kind { form, role: Role::Tag, is_plain: true, ..kind });
        if self.kinds.len() > known {
            self.enums.extend(owner.map(|owner| (kind.place, owner)));
        }
    }

    /// Adds the pointer to what is at the place of `kind`, under the name that `FilePtr` has for it.
    pub fn add_pointer(
        &mut self,
        range: Range<usize>,
        kind: Kind,
        scalar: Scalar,
        target: Option<usize>,
    ) {
        let kind = kind.at(self.places.field(kind.place, "ptr")).formed(Form::Pointer(scalar));
        let number = target.map_or(0, |target| target.plus(1) as u64);
        self.add_noted(range, Kind { is_plain: true, ..kind }, Note { number, text: "" });
    }

    pub fn indices(&self) -> &[usize] {
        &self.indices
    }

    pub fn swap_indices(&mut self, indices: Vec<usize>) -> Vec<usize> {
        self.tape.forget_indices();
        std::mem::replace(&mut self.indices, indices)
    }

    /// Enters an item of `list`, and gives its place.
    #[inline]
    pub fn enter_item(&mut self, list: Place, index: usize) -> Place {
        self.tape.forget_indices();
        self.indices.push(index);
        self.places.item(list)
    }

    /// Leaves items until only `count` are entered.
    #[inline]
    pub fn leave_items(&mut self, count: usize) {
        if self.indices.len() > count {
            self.tape.forget_indices();
            self.indices.truncate(count);
        }
    }

    pub fn path(&self, place: Place, indices: &[usize]) -> Vec<Step> {
        let mut steps = Vec::new();
        self.places.spell(place, indices, &mut steps);
        steps
    }
}
