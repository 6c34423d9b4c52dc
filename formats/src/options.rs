//! What the caller says about an input, and the part of it that each format takes.

#[cfg(any(feature = "evo", feature = "uix"))]
use std::sync::Arc;

use binspect_core::Depth;

use crate::neighbours::Neighbours;

/// What the bytes or text of an input do not say themselves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of NoKe code. Without it, the dialect is detected.
    #[cfg(feature = "noke")]
    pub dialect: Option<binspect_noke::Dialect>,
    /// The numbers of AIL's opcodes and types. It comes before those that a text states, and
    /// without either they are binspect's.
    #[cfg(feature = "ail")]
    pub numbering: Option<binspect_ail::Numbering>,
    /// The files beside it, against which its imports are checked.
    pub neighbours: Neighbours,
    /// The compiled UIX file from which assembly takes what it does not state.
    #[cfg(feature = "uix")]
    pub base: Option<Arc<[u8]>>,
    /// The other modules and the .NET assemblies from which UIX can import.
    #[cfg(feature = "uix")]
    pub installation: Option<Arc<crate::installation::Installation>>,
    /// Whether to leave imports from other files unchecked. The neighbours and the installation then only
    /// tell the types of defaults, which is all that a conversion needs.
    #[cfg(feature = "uix")]
    pub trust_imports: bool,
    /// The name of the compiled UIX file, by which a shared table refers to it.
    #[cfg(feature = "uix")]
    pub name: Option<String>,
    /// Whether to find what would go wrong when the program runs, too. It keeps nothing from converting.
    pub verify: bool,
    /// Whether what is built from text is to come with its [`document`](crate::Built::document). A long
    /// listing then takes much more memory.
    pub keep_document: bool,
}

impl Options {
    /// Nothing but what `settings` have settled.
    pub(super) fn settled(settings: &impl Settings) -> Self {
        let mut settled = Self::default();
        settings.settle(&mut settled);
        settled
    }

    /// `given`, with what these have settled in place of its own.
    pub(super) fn over(&self, given: &Self) -> Self {
        Self {
            #[cfg(feature = "noke")]
            dialect: self.dialect,
            #[cfg(feature = "ail")]
            numbering: self.numbering,
            ..given.clone()
        }
    }

    pub(super) fn depth(&self) -> Depth {
        if self.verify { Depth::Verified } else { Depth::Structure }
    }
}

/// The settings of a format.
pub(super) trait Settings {
    fn of(options: &Options) -> Self;

    /// Puts into `options` what a text has said about its bytes, and they do not say themselves.
    fn settle(&self, _: &mut Options) {}
}

#[cfg(feature = "evo")]
impl Settings for Option<Arc<dyn binspect_core::Files>> {
    fn of(options: &Options) -> Self {
        options.neighbours.files.clone()
    }
}

#[cfg(feature = "ail")]
impl Settings for Option<binspect_ail::Numbering> {
    fn of(options: &Options) -> Self {
        options.numbering
    }

    fn settle(&self, options: &mut Options) {
        options.numbering = *self;
    }
}

#[cfg(feature = "noke")]
impl Settings for Option<binspect_noke::Dialect> {
    fn of(options: &Options) -> Self {
        options.dialect
    }

    fn settle(&self, options: &mut Options) {
        options.dialect = *self;
    }
}

#[cfg(feature = "uix")]
impl Settings for binspect_uix::Settings {
    fn of(options: &Options) -> Self {
        let Options { neighbours, base, name, installation, trust_imports, .. } = options.clone();
        let Neighbours { set, tables: data_tables, .. } = neighbours;
        let environment =
            binspect_uix::Environment { name, set, modules: installation.map(|it| it as _) };
        Self { data_tables, base, environment, trusts_imports: trust_imports }
    }
}
