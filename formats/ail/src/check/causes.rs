//! A writer's mistakes that would otherwise show only by their symptoms.

use binspect_core::{
    Diagnostic, DiagnosticExt, ItemOffset, Offset, Report, ReportExt, Step, codes, path, wire,
};

use crate::codes::{LITERAL, UNCOUNTED};
use crate::layout::{
    INSTRUCTION_ALIGNMENT, InstructionOffset, Length, LiteralOffset, Table, Type, TypeNumber, WORD,
};
use crate::load::{File, LiteralSite, step_to};

/// The finding that the file has instructions which the header's count leaves out.
pub(super) fn uncounted(file: &File<'_>) -> Option<Diagnostic> {
    let (table, offsets) = (file.table(Table::Instructions), file.table(Table::Offsets));
    let is_unlisted = |&offset: &usize| {
        offset.minus(file.alignment_origin()).is_multiple_of(INSTRUCTION_ALIGNMENT)
            && file.sites.binary_search_by_key(&offset, |site| site.offset).is_err()
            && file.starts_instruction(offset, table.end)
    };
    let spare_entries = (file.offsets..).map_while(|index| {
        let at = file.offset_entry(index).start;
        let (entry, _) = wire::read_at::<InstructionOffset>(file.until(offsets.end), at, ())?;
        Some(table.start.plus(wire::index(entry.0)))
    });
    let mut spare: Vec<_> = spare_entries.take_while(is_unlisted).collect();
    spare.sort_unstable();
    spare.dedup();
    let expected = match spare.len() {
        // A writer that counts wrongly may also write too few offsets.
        0 if is_unlisted(&file.content_end(Table::Instructions)) => {
            format!("more than {}", file.offsets)
        }
        0 => return None,
        count => file.offsets.plus(count).to_string(),
    };
    let diagnostic = UNCOUNTED.says(UNCOUNTED.summary).versus(expected, file.offsets);
    Some(file.on_header(diagnostic, "instructions"))
}

/// The finding that the instruction at `site` would be sound, but that a string argument states
/// the length of its text.
#[cold]
pub(super) fn length_of_text(
    file: &File<'_>,
    site: ItemOffset,
    bound: usize,
) -> Option<Diagnostic> {
    let bytes = file.until(bound);
    let length_at = |head: usize| {
        let field = head.plus(WORD).span_before(size_of::<Length>());
        Some((wire::read_at::<Length>(bytes, field.start, ())?.0, field))
    };
    let stated = wire::index(length_at(site.offset)?.0.0);
    let (mut head, mut finding) = (site.offset.plus(WORD), None);
    for position in 0.. {
        if file.lengths.field(head.minus(site.offset)) == stated {
            break;
        }
        let ty = file.numbering.argument_type(wire::read_at::<TypeNumber>(bytes, head, ())?.0.0)?;
        let (Length(length), field) = length_at(head)?;
        let expected = file.reading.argument_lengths.field(ty.payload_size());
        if wire::index(length) != expected {
            let (offset, _) = wire::read_at::<LiteralOffset>(bytes, field.end, ())?;
            if ty != Type::String || !has_text(file, offset, wire::index(length)) {
                return None;
            }
            let diagnostic = codes::LENGTH
                .says("the length of a string argument is that of its text, not of its payload")
                .advising("count the 8 bytes of the offset, and let the literal end itself")
                .versus(expected, length);
            let argument = path::join([step_to(site), Step::item("arguments", position)]);
            finding.get_or_insert(diagnostic.at(field).in_field(argument));
        }
        head = head.plus(WORD).plus(ty.payload_size());
    }
    finding
}

/// Whether the literal table has a text of `length` bytes at `offset`, as an entry or bare.
fn has_text(file: &File<'_>, offset: LiteralOffset, length: usize) -> bool {
    /// So much of a bare text tells it from other bytes.
    const SAMPLE: usize = 64;
    if let Some((_, literal)) = file.literal(offset) {
        return literal.text.len() == length;
    }
    let table = file.bytes.get(file.table(Table::Literals)).unwrap_or_default();
    let bare = table.get(wire::index(offset.0).span(length));
    bare.is_some_and(|text| text.iter().take(SAMPLE).all(|&byte| byte != 0))
}

/// The finding that the string arguments all name their literals in one wrong way.
pub(super) fn string_offsets(file: &File<'_>, report: &Report) -> Option<Diagnostic> {
    if !report.has(LITERAL) {
        return None;
    }
    let (table, literals) = (file.table(Table::Literals).start, &file.literals);
    let stated: Vec<_> = file.literal_uses().into_iter().map(|at| at.minus(table)).collect();
    let is_entry = |at: usize| file.literal(LiteralOffset(at.minus(table) as u64)).is_some();
    let problem = if stated.iter().all(|&at| is_entry(at)) {
        "are absolute: they count from the start of the file"
    } else if stated.iter().all(|&at| is_entry(table.plus(at).minus(WORD))) {
        "point at the text of a literal, not at the length before it"
    } else if stated.iter().all(|&index| index < literals.len()) {
        "are the indices of the literals"
    } else {
        return None;
    };
    let diagnostic = codes::WRONG_READING.says(format!("the offsets of the strings {problem}"));
    Some(diagnostic.advising(LITERAL.help))
}

/// The finding about the `stray` bytes after a literal, in other words if they are its text's end.
pub(super) fn counted_in_characters(
    file: &File<'_>,
    literal: &LiteralSite,
    stray: Diagnostic,
) -> Diagnostic {
    let after = file.bytes.get(file.padding_of(literal)).unwrap_or_default();
    let rest = after.split(|&byte| byte == 0).next().and_then(|rest| str::from_utf8(rest).ok());
    let characters = literal.text.chars().chain(rest.unwrap_or_default().chars()).count();
    if literal.text.is_ascii() || characters != literal.text.len() {
        return stray;
    }
    stray
        .saying("the length of a literal counts characters, so the end of its text is cut off")
        .advising("count the bytes of its UTF-8")
}
