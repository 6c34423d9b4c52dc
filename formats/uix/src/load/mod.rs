//! Finds and reads the parts of a file, and names what its indices refer to.

mod catalog;
mod code;
mod entries;
mod file;
mod names;
mod table_index;
mod value;

pub use self::catalog::DataTable;
pub(super) use self::catalog::{Catalog, DataTables, Import};
pub(super) use self::entries::{Depths, Labels, Purpose, entry_points};
pub use self::file::shares_table;
pub(super) use self::file::{File, HEADER, LINES, STRINGS};
pub(super) use self::table_index::{Table, TableIndex};
pub(super) use self::value::Written;
pub use self::value::{Component, EnumValue, Value};
