//! Terminal colours.

use binspect_core::{Role, Severity};

/// A style, as the two digits that select it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Style([u8; 2]);

impl Style {
    pub const PLAIN: Self = Self(*b"39");
    pub const STRONG: Self = Self(*b"01");
    pub const FAINT: Self = Self(*b"90");
    pub const RED: Self = Self(*b"31");
    pub const GREEN: Self = Self(*b"32");
    pub const YELLOW: Self = Self(*b"33");
    pub const BLUE: Self = Self(*b"94");
    pub const MAGENTA: Self = Self(*b"35");
    pub const CYAN: Self = Self(*b"36");
    pub const ALARM: Self = Self(*b"91");

    /// What switches to it from any other style. All have one length, which makes them quick to copy.
    #[inline(always)]
    pub fn escape(self) -> [u8; 7] {
        let [high, low] = self.0;
        [0x1b, b'[', b'0', b';', high, low, b'm']
    }

    #[inline]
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

    pub fn paint(self, style: Style, text: &str) -> String {
        if self.0 && !text.is_empty() {
            format!("{}{text}\x1b[0m", String::from_utf8_lossy(&style.escape()))
        } else {
            text.to_owned()
        }
    }
}
