//! What the caller says about an input, and the part of it that each format takes.

use std::sync::Arc;

use super::installation::Installation;
use super::neighbours::Neighbours;
use crate::program::{Depth, Files};
use crate::{ail, noke, uix};

/// What the bytes or text of an input do not say themselves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of NoKe code. Without it, the dialect is detected.
    pub dialect: Option<noke::Dialect>,
    /// The numbers of AIL's opcodes and types. It comes before those that a text states, and
    /// without either they are binspect's.
    pub numbering: Option<ail::Numbering>,
    /// The files beside it, against which its imports are checked.
    pub neighbours: Neighbours,
    /// The compiled UIX file from which assembly takes what it does not state.
    pub base: Option<Arc<[u8]>>,
    /// The other modules and the .NET assemblies from which UIX can import.
    pub installation: Option<Arc<Installation>>,
    /// Whether to leave imports from other files unchecked. The neighbours and the installation then only
    /// tell the types of defaults, which is all that a conversion needs.
    pub trust_imports: bool,
    /// The name of the compiled UIX file, by which a shared table refers to it.
    pub name: Option<String>,
    /// Whether to find what would go wrong when the program runs, too. It keeps nothing from converting.
    pub verify: bool,
    /// Whether what is built from text is to come with its [`document`](crate::Built::document). A long
    /// listing then takes much more memory.
    pub keep_document: bool,
}

impl Options {
    pub(super) fn depth(&self) -> Depth {
        if self.verify { Depth::Verified } else { Depth::Structure }
    }
}

/// The settings of a format.
pub(super) trait Settings {
    fn of(options: &Options) -> Self;

    fn settled(&self) -> Settled {
        Settled::default()
    }
}

/// What a text has said about its bytes, and they do not say themselves.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settled {
    pub dialect: Option<noke::Dialect>,
    pub numbering: Option<ail::Numbering>,
}

impl Settled {
    /// `given`, with this in place of its own.
    pub fn over(self, given: &Options) -> Options {
        Options { dialect: self.dialect, numbering: self.numbering, ..given.clone() }
    }
}

impl Settings for Option<Arc<dyn Files>> {
    fn of(options: &Options) -> Self {
        options.neighbours.files.clone()
    }
}

impl Settings for Option<ail::Numbering> {
    fn of(options: &Options) -> Self {
        options.numbering
    }

    fn settled(&self) -> Settled {
        Settled { numbering: *self, ..Settled::default() }
    }
}

impl Settings for Option<noke::Dialect> {
    fn of(options: &Options) -> Self {
        options.dialect
    }

    fn settled(&self) -> Settled {
        Settled { dialect: *self, ..Settled::default() }
    }
}

impl Settings for uix::Settings {
    fn of(options: &Options) -> Self {
        let Options { neighbours, base, name, installation, trust_imports, .. } = options.clone();
        let Neighbours { set, tables: data_tables, .. } = neighbours;
        let environment = uix::Environment { name, set, modules: installation.map(|it| it as _) };
        Self { data_tables, base, environment, trusts_imports: trust_imports }
    }
}
