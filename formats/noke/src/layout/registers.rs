//! Registers, and their names.

use std::fmt::{self, Display};
use std::str::FromStr;

use binrw::{BinRead, BinWrite};
use binspect_core::wire::Leaf;
use binspect_core::{Diagnostic, DiagnosticExt, Role, Shown, Value, codes, integer, push_number};

/// The names of the registers with a role, from number 0.
const SPECIAL: [&str; 5] = ["$sp", "$ip", "$ra", "$v0", "$rw"];

/// A register by number. The first five are `$sp`, `$ip`, `$ra`, `$v0` and `$rw`.
#[derive(BinRead, BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[br(map = Self)]
pub struct Register(pub u16);

impl Register {
    /// `$sp`, the stack pointer.
    pub const SP: Self = Self(0);
    /// `$ip`, the instruction pointer.
    pub const IP: Self = Self(1);
    /// `$ra`, the return address.
    pub const RA: Self = Self(2);
    /// `$v0`, where `sget` and `inst` put their result.
    pub const V0: Self = Self(3);
    /// `$rw`, the root window.
    pub const RW: Self = Self(4);

    /// The lowest number with no role.
    pub(crate) const FIRST_FREE: usize = SPECIAL.len();

    #[inline(always)]
    pub(crate) fn push_to(self, out: &mut String) {
        match SPECIAL.get(usize::from(self.0)) {
            Some(name) => out.push_str(name),
            None => {
                out.push('$');
                push_number(out, self.0);
            }
        }
    }
}

impl Leaf for Register {
    const ROLE: Role = Role::Register;

    fn value(&self) -> Value<'_> {
        self.0.value()
    }
}

/// Shows it as assembly has it.
impl Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = String::new();
        self.push_to(&mut name);
        f.pad(&name)
    }
}

/// Reads `$5`, `$sp` or a bare number.
impl FromStr for Register {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let number = text.strip_prefix('$').unwrap_or(text);
        if number.starts_with(|first: char| first.is_ascii_digit()) {
            return integer(number).map(Self);
        }
        let special = (0..).zip(SPECIAL).find(|(_, name)| name.eq_ignore_ascii_case(text));
        special.map(|(number, _)| Self(number)).ok_or_else(|| {
            codes::OPERAND
                .says(format!("expected a register, found {}", Shown(text)))
                .advising(format!("write `$` and a number, or one of {}", SPECIAL.join(" ")))
        })
    }
}
