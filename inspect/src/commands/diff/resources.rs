//! Compares what is no program: strings and images.

use binspect_core::Escaped;
use binspect_formats::installation::Image;
use binspect_formats::pe::Strings;
use binspect_view::{self as view, Hunks};

use crate::context::Context;
use crate::input::{Input, StringNames};

/// The width and height on either side, if both are images.
pub(super) fn pixels(sides: [&Input; 2]) -> Option<[[usize; 2]; 2]> {
    let [old, new] = sides.map(|it| Image::of(&it.bytes).map(|image| [image.width, image.height]));
    Some([old?, new?])
}

/// How the strings differ, if one side is those of a DLL, and the other reads as strings too.
pub(super) fn strings(context: &Context, sides: [&Input; 2]) -> Option<Hunks> {
    let packed = sides.into_iter().find(|it| it.entry.is_strings)?;
    let names = StringNames::of(&context.workspace.installation(packed.entry.home.as_deref()));
    let lines = |input: &Input| {
        let strings = Strings::parse(&input.text().ok()?).ok()?;
        let scope = |number| {
            names.names_of(number).first().map_or("strings".into(), |it| Escaped(it).to_string())
        };
        let text = strings.to_string();
        Some(
            strings
                .numbers()
                .map(scope)
                .zip(text.lines().skip(1).map(str::to_owned))
                .collect::<Vec<_>>(),
        )
    };
    let [old, new] = sides.map(lines);
    Some(view::diff_texts(&old?, &new?))
}
