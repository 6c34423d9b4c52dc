//! `dump`

mod bounds;

use std::ops::Range;

use binspect_core::{Explained, Severity};
use binspect_view::diagnostics::Finding;
use binspect_view::{self as view, Selection};

use self::bounds::Bounds;
use crate::console::Console;
use crate::failure::{Failure, Outcome, Status};

#[derive(clap::Args, Default, PartialEq)]
pub struct DumpArgs {
    /// Show only these bytes: A..B without B, where either can be left out; A+LENGTH; or just A
    #[arg(long, value_name = "A..B", value_parser = bounds::parse)]
    range: Option<Bounds>,
    /// Show a plain hex view, of any file
    #[arg(long, conflicts_with = "json")]
    pub raw: bool,
    /// Print JSON Lines, one span a line
    #[arg(long)]
    json: bool,
}

impl DumpArgs {
    /// The bytes to show of the file `name`, which has `size` of them.
    pub fn range(&self, console: Console, name: &str, size: usize) -> Outcome<Range<usize>> {
        if let Some(meant) = self.range.as_ref().and_then(|bounds| bounds.meant.as_ref()) {
            let (message, help) = (
                "--range is read as decimal".into(),
                format!("for the offsets that the dump shows, write --range {meant}"),
            );
            console.report(&[Finding::plain(
                String::new(),
                Severity::Warning,
                "misread",
                message,
                &help,
            )]);
        }
        let range = self
            .range
            .as_ref()
            .map_or(0..size, |Bounds { range, .. }| range.start..range.end.min(size));
        if range.is_empty() && size > 0 {
            return Err(Failure::usage(
                format!("--range starts past the end of {name}"),
                &format!("the file has {size} ({size:#x}) bytes"),
            ));
        }
        Ok(range)
    }

    /// Shows a part of `file` in the way that is asked for.
    pub fn show(&self, console: Console, file: &dyn Explained, part: &Selection) -> Outcome {
        if self.raw {
            return raw(console, file.bytes(), part.range.clone());
        }
        console.print(|out| match self.json {
            true => view::json_lines(out, file, part),
            false => view::dump(out, file, part, console.out),
        })?;
        Ok(Status::Fine)
    }
}

/// Shows a plain hex view of some `bytes`, whatever they hold.
pub fn raw(console: Console, bytes: &[u8], range: Range<usize>) -> Outcome {
    console.print(|out| view::raw(out, bytes, range, console.out))?;
    Ok(Status::Fine)
}
