//! Makes one fault in a generated program.

use std::ops::{ControlFlow, Range};

use binspect_core::generate::{Dice, Draft, Mistake};
use binspect_core::{Code, Diagnostic, DiagnosticExt, Offset, Report, Role, Severity, codes};

use crate::binary::Binary;
use crate::convert::Built;
use crate::format::Format;
use crate::options::Options;

/// The fault that was made in a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Damage {
    /// What it is, such as "a division by zero".
    pub description: &'static str,
    /// The first thing that binspect finds in the file, with [`Options::verify`].
    pub finding: Diagnostic,
}

#[derive(Clone, Copy)]
enum DamageKind<'a> {
    Mistake(&'a Mistake),
    Cut,
    Opcode,
    Magic,
}

impl DamageKind<'_> {
    /// Its description, and the code that it must get if only one is right.
    fn facts(self) -> (&'static str, Option<&'static Code>) {
        match self {
            Self::Mistake(mistake) => (mistake.description, Some(mistake.code)),
            Self::Cut => ("a file that ends in the middle of an instruction", None),
            Self::Opcode => ("an opcode that does not exist", None),
            Self::Magic => ("a wrong first byte", Some(codes::MAGIC)),
        }
    }
}

/// The bytes of `draft` with a fault. A kind that is not found in this program, dialect or
/// numbering gives way to the next.
pub(super) fn apply(
    dice: &mut Dice<'_, '_>,
    (format, draft): (Format, &Draft),
    mistakes: &[Mistake],
    options: Options,
) -> Result<(Vec<u8>, Damage), Report> {
    let mut kinds: Vec<_> = mistakes.iter().map(DamageKind::Mistake).collect();
    kinds.extend([DamageKind::Cut, DamageKind::Opcode]);
    kinds.extend((!format.info().magics.is_empty()).then_some(DamageKind::Magic));
    let first = dice.index(kinds.len());
    kinds.rotate_left(first);
    let sound = Built::from_assembly(&draft.text(), format, &options)?;
    let verifying = Options { verify: true, ..sound.options(&options) };
    for kind in kinds {
        let bytes = match kind {
            DamageKind::Mistake(mistake) => {
                let site = dice.choose(draft.sites()).copied().unwrap_or_default();
                let text = draft.text_with(mistake.lines, site);
                let Ok(built) = Built::from_assembly(&text, format, &options) else { continue };
                built.bytes
            }
            _ => with_wrong_bytes(dice, &Binary::open(&sound.bytes, format, &options), kind),
        };
        let (description, code) = kind.facts();
        let report = Binary::open(&bytes, format, &verifying).report().clone();
        let finding = report.diagnostics().iter().find(|it| it.severity() != Severity::Note);
        if let Some(finding) = finding.filter(|it| code.is_none_or(|code| it.is(code))) {
            return Ok((bytes, Damage { description, finding: finding.clone() }));
        }
    }
    Err(codes::LIMIT.says("no fault can be made in this program").into())
}

fn with_wrong_bytes(dice: &mut Dice<'_, '_>, sound: &Binary<'_>, kind: DamageKind<'_>) -> Vec<u8> {
    let mut bytes = sound.bytes().to_vec();
    let opcodes = opcodes_with_operands(sound);
    let opcode = dice.choose(&opcodes).cloned().unwrap_or_default();
    match kind {
        DamageKind::Cut => bytes.truncate(opcode.end),
        DamageKind::Opcode => bytes.get_mut(opcode).unwrap_or_default().fill(0xff),
        _ => bytes.iter_mut().take(1).for_each(|first| *first = !*first),
    }
    bytes
}

fn opcodes_with_operands(binary: &Binary<'_>) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    binary.walk(|record| {
        let opcode = record.spans().find(|span| span.role() == Role::Opcode).map(|it| it.range());
        found.extend(opcode.filter(|opcode| opcode.end.plus(1) < record.range().end));
        ControlFlow::Continue(())
    });
    found
}
