//! Running a program. A format supplies an [`Interpreter`]; the [`Machine`] round it keeps the
//! limits, traces it and explains its failure.

mod access;
pub mod codes;
mod config;
mod division;
mod failure;
mod halt;
mod host;
mod interpreter;
mod loops;
mod machine;
mod memory;

pub use self::access::{Access, Datum};
pub use self::config::{Button, Click, Config, Definition};
pub use self::division::{divide_down, no_quotient};
pub use self::halt::{Halt, Position, Ran};
pub use self::host::{Cost, Host, Streams};
pub use self::interpreter::{Interpreter, Screen, Site};
pub use self::machine::{Error, Executed, Machine, machine_for};
pub use self::memory::{Allowance, Charge, Text};
