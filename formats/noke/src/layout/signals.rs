//! The renderer's signal types and their properties.

use std::fmt::{self, Display};
use std::str::FromStr;

use binspect_core::wire::tags;
use binspect_core::{Diagnostic, DiagnosticExt, Named, codes, unknown};

use crate::opcodes::Kind;

tags! {
    /// A type of signal, which is something that the renderer draws.
    #[non_exhaustive]
    pub enum Signal: i32, Tag {
        #[default]
        Window = 0 "window",
        Rectangle = 1 "rectangle",
    }
}

/// A property of a [`Signal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Property {
    /// Its name.
    pub name: &'static str,
    /// What it holds. That of an event is a label.
    pub kind: Kind,
}

const fn property(name: &'static str, kind: Kind) -> Property {
    Property { name, kind }
}

impl Signal {
    /// Every type.
    pub const ALL: &'static [Self] = <Self as Named>::ALL;

    /// Its properties, from number 0.
    pub fn properties(self) -> &'static [Property] {
        use Kind::{Int, Label, String};
        match self {
            Self::Window => {
                const {
                    &[
                        property("title", String),
                        property("width", Int),
                        property("height", Int),
                        property("closed", Label),
                        property("render", Label),
                    ]
                }
            }
            Self::Rectangle => {
                const {
                    &[
                        property("x", Int),
                        property("y", Int),
                        property("z", Int),
                        property("width", Int),
                        property("height", Int),
                        property("background_red", Int),
                        property("background_green", Int),
                        property("background_blue", Int),
                        property("background_alpha", Int),
                        property("border_red", Int),
                        property("border_green", Int),
                        property("border_blue", Int),
                        property("border_alpha", Int),
                        property("border_width", Int),
                        property("rotation_x", Int),
                        property("rotation_y", Int),
                        property("rotation_z", Int),
                        property("left_clicked", Label),
                        property("left_pressed", Label),
                        property("left_released", Label),
                        property("right_clicked", Label),
                        property("right_pressed", Label),
                        property("right_released", Label),
                    ]
                }
            }
        }
    }

    /// Its property that has `number`.
    pub fn property(self, number: i32) -> Option<Property> {
        self.properties().get(usize::try_from(number).ok()?).copied()
    }
}

impl Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Signal {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        Self::named("signal type", name)
    }
}

/// A property that text gives by name, and so as that of one signal type.
#[derive(Clone, Copy)]
pub(crate) struct NamedProperty {
    pub signal: Signal,
    pub number: i32,
}

impl NamedProperty {
    /// Reads `rectangle.width`, or `width` where that is clear.
    pub fn parse(text: &str, holder: Option<Signal>) -> Result<Self, Diagnostic> {
        let (signal, name) = match text.split_once('.') {
            Some((signal, name)) => (Some(signal.parse()?), name),
            None => (holder, text),
        };
        let candidates = if signal.is_some() { signal.as_slice() } else { Signal::ALL };
        let mut found = candidates.iter().filter_map(|&signal| {
            let mut numbered = (0..).zip(signal.properties());
            let (number, _) = numbered.find(|(_, known)| known.name.eq_ignore_ascii_case(name))?;
            Some(Self { signal, number })
        });
        match (found.next(), found.next()) {
            (Some(property), None) => Ok(property),
            (Some(_), Some(_)) => Err(codes::OPERAND
                .says(format!("more than one signal type has a property `{name}`"))
                .advising(format!("write `window.{name}` or `rectangle.{name}`"))),
            (None, _) => {
                let known = candidates.iter().flat_map(|signal| signal.properties());
                Err(unknown("property", name, known.map(|property| property.name)))
            }
        }
    }
}
