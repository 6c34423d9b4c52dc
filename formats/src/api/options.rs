//! What the caller says about an input, and the part of it that each format takes.

use std::sync::Arc;

use crate::{noke, uix};

/// What the bytes or text of an input do not say themselves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of NoKe code. Without it, the dialect is detected.
    pub dialect: Option<noke::Dialect>,
    /// Where compiled UIX finds the data table that it shares with other files.
    pub data_tables: Option<Arc<dyn uix::DataTables>>,
    /// The compiled UIX file from which assembly takes what it does not state.
    pub base: Option<Arc<[u8]>>,
    /// The files beside compiled UIX, against which its imports are checked.
    pub set: Option<Arc<uix::Set>>,
    /// The name of the compiled UIX file, by which a shared table refers to it.
    pub name: Option<String>,
}

/// The settings of a format.
pub(super) trait Settings {
    fn of(options: &Options) -> Self;
}

impl Settings for () {
    fn of(_: &Options) {}
}

impl Settings for Option<noke::Dialect> {
    fn of(options: &Options) -> Self {
        options.dialect
    }
}

impl Settings for uix::Settings {
    fn of(options: &Options) -> Self {
        let Options { data_tables, base, set, name, .. } = options.clone();
        Self { data_tables, base, set, name }
    }
}
