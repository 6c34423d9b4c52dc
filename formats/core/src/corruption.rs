//! Names what happened to a binary on its way, where the bytes show it.

use crate::diagnostic::{Diagnostic, DiagnosticExt, clip, codes};
use crate::text::{decode_text, is_text};

/// The likely cause of the faults in `bytes`. `is_sound` judges the bytes with a cause undone.
pub fn cause(bytes: &[u8], is_sound: impl Fn(&[u8]) -> bool) -> Option<Diagnostic> {
    placeholder(bytes).or_else(|| as_text(bytes)).or_else(|| line_ends(bytes, is_sound))
}

/// Text where the file should be.
pub fn placeholder(bytes: &[u8]) -> Option<Diagnostic> {
    /// Fewer printable bytes than this are as likely to be code.
    const LEAST: usize = 8;
    let text = Some(bytes)
        .filter(|bytes| bytes.len() >= LEAST && is_text(bytes))
        .and_then(|bytes| decode_text(bytes).ok())?;
    if text.contains(|c: char| {
        c == char::REPLACEMENT_CHARACTER || (c.is_control() && !c.is_whitespace())
    }) {
        return None;
    }
    let start = clip(text.trim_start()).0.to_ascii_lowercase();
    let is_path = !text.trim_end().contains(char::is_whitespace) && text.contains(['/', '\\']);
    let (what, help) = match () {
        () if start.starts_with("version https://git-lfs") => {
            ("a Git LFS pointer", "run `git lfs pull` to get the file")
        }
        () if start.starts_with("<!doctype html") || start.starts_with("<html") => {
            ("a web page", "download the raw file, and not the page that shows it")
        }
        () if is_path => {
            ("only a path, as Git writes in place of a link", "use the file that it names")
        }
        () if text.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace()) => {
            ("hex digits as text", "turn them into bytes, as with `xxd -r -p`")
        }
        () => (
            "plain text",
            "get the file itself, or give the text the extension of assembly or YAML",
        ),
    };
    Some(
        codes::PLACEHOLDER
            .says(format!("this is {what}, not the binary that it stands for"))
            .advising(help),
    )
}

/// A binary that has been decoded as text and saved again.
fn as_text(bytes: &[u8]) -> Option<Diagnostic> {
    let has_mark = |mark: &[u8]| bytes.starts_with(mark) && !is_text(bytes);
    let is_utf8 = || str::from_utf8(bytes).ok();
    let editor = "get it again; to edit it, use `binspect to-yaml` or `binspect disasm`";
    let (message, help) = match () {
        () if has_mark(b"\xff\xfe") || has_mark(b"\xfe\xff") => (
            "this is a binary in UTF-16 with a byte-order mark, as `>` writes it in Windows PowerShell",
            "write it again with `-o FILE`, and not with `>`",
        ),
        () if is_utf8().is_some_and(|text| text.contains(char::REPLACEMENT_CHARACTER)) => (
            "a text editor has saved this file, and put U+FFFD in place of bytes that were not UTF-8",
            editor,
        ),
        () if has_mark(b"\xef\xbb\xbf") => {
            ("this file was saved as text: it starts with a UTF-8 byte-order mark", editor)
        }
        () if !bytes.contains(&0)
            && bytes.windows(3).any(|run| run == b"   ")
            && !is_text(bytes) =>
        {
            ("a text editor has saved this file, and put spaces in place of its zero bytes", editor)
        }
        () => return None,
    };
    Some(codes::CORRUPTED.says(message).advising(help))
}

fn line_ends(bytes: &[u8], is_sound: impl Fn(&[u8]) -> bool) -> Option<Diagnostic> {
    /// So many pairs, and no line feed without one, do not come about by chance.
    const CERTAIN: usize = 4;
    let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
    let ended = lines()
        .filter(|line| line.ends_with(b"\n"))
        .map(|line| line.ends_with(b"\r\n").then_some(1))
        .sum::<Option<usize>>()?;
    let restored = || {
        lines()
            .flat_map(|line| line.strip_suffix(b"\r\n").map_or([line, b""], |line| [line, b"\n"]))
            .flatten()
            .copied()
            .collect::<Vec<_>>()
    };
    (ended >= CERTAIN || (ended > 0 && is_sound(&restored()))).then(|| {
        codes::CORRUPTED
            .says("each LF byte has been turned into CRLF, as by a copy in text mode")
            .advising("copy it again as binary; in Git, mark it `binary` in .gitattributes")
    })
}
