//! What a run is given besides its program.

use std::str::FromStr;

use super::access::Datum;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes, limits};
use crate::text::{float, integer};

/// How a program is run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// The most instructions that it may run.
    pub steps: u64,
    /// What the host gives an AIL program to look up. Of two with one name, the later counts.
    pub definitions: Vec<Definition>,
    /// The clicks that a NoKe program gets, one in each frame.
    pub clicks: Vec<Click>,
}

impl Default for Config {
    fn default() -> Self {
        Self { steps: limits::RUN_STEPS, definitions: Vec::new(), clicks: Vec::new() }
    }
}

/// A name of the host, and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The name. `point.x` is a field of the table `point`, and `ref(1, 4)` is that reference.
    pub name: String,
    /// A [`Datum::Signed`], a [`Datum::Double`] or a [`Datum::Text`].
    pub value: Datum,
}

/// Reads `NAME=VALUE`. A value that starts like a number is one, unless it is in double quotes.
impl FromStr for Definition {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let Some((name, value)) = text.split_once('=').filter(|(name, _)| !name.is_empty()) else {
            return Err(malformed("NAME=VALUE", text));
        };
        let digits = value.trim_start_matches(['+', '-', '.']);
        let value = match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(quoted) => Datum::Text(quoted.into()),
            None if !digits.starts_with(|first: char| first.is_ascii_digit()) => {
                Datum::Text(value.into())
            }
            None => number(value).map_err(|fault| {
                let message =
                    format!("{}; if it is text, put it in double quotes", fault.message());
                fault.saying(message)
            })?,
        };
        Ok(Self { name: name.into(), value })
    }
}

fn number(text: &str) -> Result<Datum, Diagnostic> {
    let is_whole = text.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit());
    match integer(text) {
        Err(_) if !is_whole => float(text).map(Datum::Double),
        parsed => parsed.map(Datum::Signed),
    }
}

/// A button of the mouse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Button {
    /// The left one.
    #[default]
    Left,
    /// The right one.
    Right,
}

/// A button that is pressed and released on one pixel of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Click {
    /// The pixels from the left edge.
    pub x: i32,
    /// The pixels from the top edge.
    pub y: i32,
    /// The button.
    pub button: Button,
}

/// Reads `X,Y`, or `X,Y,right`.
impl FromStr for Click {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let lower = text.to_ascii_lowercase();
        let (x, y, button) = match lower.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [x, y] | [x, y, "left"] => (x, y, Button::Left),
            [x, y, "right"] => (x, y, Button::Right),
            _ => return Err(malformed("X,Y or X,Y,right", text)),
        };
        Ok(Self { x: integer(x)?, y: integer(y)?, button })
    }
}

fn malformed(form: &str, text: &str) -> Diagnostic {
    codes::SYNTAX.says(format!("expected {form}, found {}", Shown(text)))
}
