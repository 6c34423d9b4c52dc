//! Finds the dialect of a file, its instructions, and the signals in its registers.

mod dialect;
mod file;
mod reading;
mod signals;

pub(super) use self::dialect::load;
pub(super) use self::file::{File, Site, on_field};
pub(super) use self::signals::{
    ROOT_WINDOW, SPECIAL_REGISTERS, Signal, SignalName, Tracker, property_number,
};
