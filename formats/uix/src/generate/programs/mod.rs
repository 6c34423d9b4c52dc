//! Files that Iris loads, and whose scripts run to their end. They import only built-in types.

mod exports;
mod expressions;
mod statements;
mod writer;

use binspect_core::generate::{Dice, Draft, Generate, Mistake};
use binspect_iris::codes::UNKNOWN_TYPE;

use self::writer::Writer;
use crate::codes::{LISTENER, NOT_A_STRING, UNDERFLOW, UNKNOWN_MEMBER};
use crate::document::Uix;

impl Generate for Uix {
    const MISTAKES: &[Mistake] = &[
        Mistake {
            description: "an addition with too few operands",
            code: UNDERFLOW,
            lines: &["ADD Int32"],
        },
        Mistake {
            description: "a type that does not exist",
            code: UNKNOWN_TYPE,
            lines: &["TYP Widget", "DIS"],
        },
        Mistake {
            description: "a property that its type does not have",
            code: UNKNOWN_MEMBER,
            lines: &["COBJ List", "PGET List.Weight", "DIS"],
        },
        Mistake {
            description: "a number where a string must be",
            code: NOT_A_STRING,
            lines: &["CSTR Font, Int32(1)", "DIS"],
        },
        Mistake {
            description: "a listener for which there is no room",
            code: LISTENER,
            lines: &["LIS 99, symbol, Watched, none"],
        },
    ];

    fn draft(dice: &mut Dice<'_, '_>, size: usize, _: &Self::Settings) -> Draft {
        let mut writer = Writer::new(dice);
        writer.out.line(".section object");
        writer.helpers();
        writer.part(size);
        while writer.out.size() < size {
            writer.part(size);
        }
        writer.out
    }
}
