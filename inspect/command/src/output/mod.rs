//! Writing results. A file is replaced whole or not at all.

mod backup;
mod content;
mod destination;
mod signals;
mod staged;
mod together;

use std::fs;
use std::path::Path;

pub use self::backup::is_backup;
pub use self::content::Content;
pub use self::destination::Destination;
pub use self::signals::Hold;
pub use self::together::{Edits, write_together};
use crate::failure::{Failure, Outcome, Status};
use crate::input::is_text_file;
use crate::io::Io;
use crate::paths::{folder_of, is_standard, shown};

/// Writes `content` to a path that the user has named. Text that a binary replaces is kept, since
/// it is no earlier output.
pub fn write(io: &Io, path: &Path, content: Content<'_>) -> Outcome {
    let destination = Destination::of(io, path, content)?;
    if destination.is_taken() && matches!(content, Content::Binary(_)) && is_text_file(path) {
        io.console.report(&[destination.back_up()?]);
    }
    destination.write(content).map(|()| Status::Fine)
}

pub fn make_folder_of(path: &Path) -> Outcome<()> {
    fs::create_dir_all(folder_of(path))
        .map_err(|error| Failure::io("make", folder_of(path), &error))
}

/// Refuses an output that cannot be a folder, for the input `folder`.
pub fn require_folder(folder: &Path, output: &Path) -> Outcome<()> {
    if is_standard(output) || output.is_file() {
        let message = format!("{} is a folder, so the output must be one too", shown(folder));
        return Err(Failure::usage(message, "name it with -o FOLDER"));
    }
    Ok(())
}
