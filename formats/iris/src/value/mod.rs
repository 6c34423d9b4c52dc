//! The values that markup gives as text, and both ways between the two.

mod from_text;
mod identity;
mod to_text;

pub use self::from_text::color_of_parts;
pub use self::identity::Identity;
use super::builtins::Range;

/// A value, without its type.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Boolean(bool),
    Char(u16),
    /// A whole number of any width, or the fields of a type such as Inset.
    Integers(Vec<i64>),
    /// A Single, or the fields of a vector.
    Singles(Vec<f32>),
    Double(f64),
    /// 0xAARRGGBB.
    Color(u32),
    Enum(i32),
    /// The horizontal and the vertical Alignment.
    Alignments([i32; 2]),
    Rotation {
        axis: [f32; 3],
        radians: f32,
    },
    Interpolation(Interpolation),
    /// What Iris keeps as text, and converts when it loads the file.
    Text(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interpolation {
    /// A member of InterpolationType.
    pub curve: i32,
    pub weight: f32,
    pub handles: [f32; 2],
    pub ease: f32,
}

impl Interpolation {
    /// With the numbers that a text leaves out.
    fn plain(curve: i32) -> Self {
        Self { curve, weight: 1.0, handles: [0.0, 1.0], ease: 0.5 }
    }
}

/// Windows has room for so many UTF-16 units in the name of a font.
const LONGEST_FONT_NAME: usize = 31;

impl Range {
    /// What is inside it, for a message.
    pub fn describe(self) -> String {
        match self {
            Self::ZeroToOne => "a number from 0 to 1".into(),
            Self::NotNegative => "no number below 0".into(),
            Self::NotZero => "a number other than 0".into(),
            Self::LoopCount => "a count, or -1 for no end".into(),
            Self::RightAngle => "0, 90, 180 or 270".into(),
            Self::Ease => "a number above 0 and below 1".into(),
            Self::FontName => format!("a name of up to {LONGEST_FONT_NAME} characters"),
        }
    }

    pub fn admits(self, value: &Value) -> bool {
        let numbers = match value {
            Value::Integers(all) => all.iter().map(|&number| number as f64).collect(),
            Value::Singles(all) => all.iter().copied().map(f64::from).collect(),
            Value::Text(text) => vec![text.encode_utf16().count() as f64],
            _ => Vec::new(),
        };
        // Iris asks whether a number is outside, which NaN never is.
        !numbers.into_iter().any(|number| match self {
            Self::ZeroToOne => !number.is_nan() && !(0.0..=1.0).contains(&number),
            Self::NotNegative => number < 0.0,
            Self::NotZero => number == 0.0,
            Self::LoopCount => number < -1.0,
            Self::RightAngle => ![0.0, 90.0, 180.0, 270.0].contains(&number),
            Self::Ease => number <= 0.0 || number >= 1.0,
            Self::FontName => number > LONGEST_FONT_NAME as f64,
        })
    }
}
