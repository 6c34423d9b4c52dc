//! Terminal colours.

use binspect_formats::{Role, Severity};

/// A style as its escape sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Style(pub &'static str);

impl Style {
    pub const PLAIN: Self = Self("\x1b[0m");
    pub const STRONG: Self = Self("\x1b[0;1m");
    pub const FAINT: Self = Self("\x1b[0;90m");
    pub const RED: Self = Self("\x1b[0;31m");
    pub const GREEN: Self = Self("\x1b[0;32m");
    pub const YELLOW: Self = Self("\x1b[0;33m");
    pub const BLUE: Self = Self("\x1b[0;94m");
    pub const MAGENTA: Self = Self("\x1b[0;35m");
    pub const CYAN: Self = Self("\x1b[0;36m");
    pub const ALARM: Self = Self("\x1b[1;31m");

    pub fn of_role(role: Role) -> Self {
        match role {
            Role::Opcode => Self::STRONG,
            Role::Register | Role::Reference => Self::CYAN,
            Role::Number => Self::YELLOW,
            Role::Text => Self::GREEN,
            Role::Label => Self::MAGENTA,
            Role::Tag | Role::Size => Self::BLUE,
            Role::Padding => Self::FAINT,
            Role::Undecodable => Self::RED,
            _ => Self::PLAIN,
        }
    }

    pub fn of_severity(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::ALARM,
            Severity::Warning => Self::YELLOW,
            Severity::Note => Self::CYAN,
        }
    }
}

/// Whether to use colour.
#[derive(Clone, Copy)]
pub struct Palette(bool);

impl Palette {
    pub fn new(is_on: bool) -> Self {
        Self(is_on)
    }

    pub fn is_on(self) -> bool {
        self.0
    }

    pub(crate) fn paint(self, style: Style, text: &str) -> String {
        if self.0 && !text.is_empty() {
            format!("{}{text}{}", style.0, Style::PLAIN.0)
        } else {
            text.to_owned()
        }
    }
}
