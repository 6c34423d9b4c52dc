//! Reads a whole input into memory, within the limit on its size.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;

use binspect_core::{is_executable, is_text};
use bytes::Bytes;
use memmap2::MmapMut;

use crate::failure::{Failure, Outcome};
use crate::paths::is_standard;

/// From this size on, an input is worth memory in large pages.
const LARGE: usize = 4 << 20;

/// Reads a file or standard input, unless it has more than `max_size` bytes.
pub fn read(path: &Path, max_size: u64) -> Outcome<Bytes> {
    let bytes = match is_standard(path) {
        true => {
            let metadata =
                same_file::Handle::stdin().and_then(|handle| handle.as_file().metadata());
            let is_too_large = metadata.is_ok_and(|metadata| metadata.len() > max_size);
            if is_too_large { Ok(None) } else { read_rest(io::stdin(), Vec::new(), max_size) }
        }
        false => File::open(path)
            .and_then(|file| undisturbed(&file, |size| read_file(&file, size, max_size))),
    };
    bytes.map_err(|error| Failure::io("read", path, &error))?.ok_or_else(|| {
        let message = format!("the input is larger than the limit of {max_size} bytes");
        Failure::refused(path, "limit", message, "raise the limit, as with --max-size 1G")
    })
}

/// What `read` gives for a file of some size, unless the file changes meanwhile. What is read while
/// another program cuts it short can be zeros.
fn undisturbed<T>(file: &File, read: impl FnOnce(u64) -> io::Result<T>) -> io::Result<T> {
    let before = file.metadata()?;
    let result = read(before.len());
    let state = |it: &Metadata| (it.len(), it.modified().ok());
    if before.is_file() && state(&before) != state(&file.metadata()?) {
        return Err(io::Error::other(
            "it has changed while it was read; try again once it is written",
        ));
    }
    result
}

fn read_file(file: &File, size: u64, max_size: u64) -> io::Result<Option<Bytes>> {
    let Some(size) = usize::try_from(size).ok().filter(|_| size <= max_size) else {
        return Ok(None);
    };
    if size < LARGE {
        return read_rest(file, Vec::with_capacity(size), max_size);
    }
    // Private memory, not a view of the file. Faulting in small pages is a fifth of a quick run.
    let mut pages = MmapMut::map_anon(size)?;
    // This is only a hint, and the memory works without it.
    #[cfg(target_os = "linux")]
    let _ = pages.advise(memmap2::Advice::HugePage);
    fill(file, &mut pages)?;
    Ok(Some(Bytes::from_owner(pages)))
}

/// Reads the two halves side by side, since most of the time goes to clearing new pages.
#[cfg(unix)]
fn fill(file: &File, pages: &mut [u8]) -> io::Result<()> {
    use std::os::unix::fs::FileExt;

    let (early, late) = pages.split_at_mut(pages.len() / 2);
    let middle = early.len() as u64;
    let read_half = |(start, half)| file.read_exact_at(half, start);
    crate::parallel::in_order(vec![(0, early), (middle, late)], |_| 0, &read_half, &mut |read| read)
}

#[cfg(not(unix))]
fn fill(mut file: &File, pages: &mut [u8]) -> io::Result<()> {
    file.read_exact(pages)
}

fn read_rest(reader: impl Read, mut bytes: Vec<u8>, max_size: u64) -> io::Result<Option<Bytes>> {
    reader.take(max_size.saturating_add(1)).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= max_size).then_some(bytes.into()))
}

/// Enough of a file for any magic and to tell text, or nothing if it cannot be read.
pub fn start_of(path: &Path) -> Vec<u8> {
    const SIZE: u64 = 512;
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(SIZE).read_to_end(&mut start));
    read.map(|_| start).unwrap_or_default()
}

pub fn is_text_file(path: &Path) -> bool {
    let start = start_of(path);
    !start.is_empty() && is_text(&start)
}

pub fn is_dll(path: &Path) -> bool {
    path.is_file() && is_executable(&start_of(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_cut_short_while_it_is_read_gives_an_error() -> io::Result<()> {
        let file = tempfile::tempfile()?;
        file.set_len(8)?;
        assert_eq!(undisturbed(&file, Ok)?, 8);
        assert!(undisturbed(&file, |size| file.set_len(size / 2)).is_err());
        Ok(())
    }
}
