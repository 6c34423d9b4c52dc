//! What is wrong with the tokens, members and code of a package.

use std::any::Any;

use foldhash::HashSet;

use super::document::Quirk;
use super::layout::{
    Body, DataType, Doubled, Instruction, Literal, Member, MemberKind, Operand, Package, TokenRef,
};
use super::load::{File, Shape, Site};
use super::opcodes::{Frame, INTRINSICS, Kind};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::record::Record;
use crate::text::{Named, Shown};
use crate::wire::{self, At, Keep};
use crate::{codes, limits};

codes! {
    TOKEN = Broken "evo-token", "a token has the wrong index, or contains itself",
        "number the tokens from 0, and build each path from other tokens";
    UNTYPED_PUSH = Broken "evo-push-type", "`push` has a type that has no literals",
        "push a number or a boolean; `ldnull` pushes a null reference";
    DUPLICATE_MEMBER = Faulty "evo-duplicate-member", "two members have the same name", "rename one of the two";
    OPERAND = Faulty "evo-operand", "an instruction cannot take this type or intrinsic",
        "docs/evo.md lists what each instruction takes";
    FRAME = Faulty "evo-frame-index", "a local or argument index is beyond those declared",
        "push a smaller index, or declare one more";
    DRAFT = Warning "evo-draft-opcode", "the evoBasic VM does not know this instruction",
        "only the draft has it, and its number is binspect's";
    DOUBLED_TAG = Warning "evo-quirk-doubled-tag",
        "compiler quirk: the tag is written twice, and the VM takes the second for the access byte",
        "to repair it, delete the line `quirk: doubled_tag` from the YAML and build again";
    UNTAGGED_PAIR = Warning "evo-quirk-untagged-pair",
        "compiler quirk: the enum's pairs lack their tag, so the VM finds no pairs and then no end",
        "to repair it, delete the lines `quirk: untagged` from the YAML and build again";
    SHORT_LENGTH = Warning "evo-quirk-short-length",
        "compiler quirk: the body's length is short, so the VM cuts the code off and misses its end",
        "to repair it, delete the body's `quirk` line from the YAML and build again";
}

/// The argument index that means the instance.
const SELF: u16 = u16::MAX;

pub(super) fn check(file: &File<'_>, report: &mut Report) {
    tokens(file, report);
    duplicates(file, &file.package.members.0, &[], report);
    file.visit_members(|site| {
        quirks(site, report);
        let members = site.member.members.as_ref().map_or(&[][..], |members| &members.0);
        duplicates(file, members, site.path, report);
        for (steps, body) in site.bodies() {
            BodyCheck { site, steps: &steps, body, shape: Shape::of(body) }.run(report);
        }
    });
}

fn tokens(file: &File<'_>, report: &mut Report) {
    let tokens = &file.package.tokens;
    for (index, token) in
        tokens.iter().enumerate().filter(|(_, token)| token.range.len() > TokenRef::SIZE)
    {
        let step = Step::item("tokens", index);
        if wire::index(token.index.0) != index {
            let diagnostic =
                TOKEN.says("a token's index is not its position").versus(index, token.index.0);
            let field = token.range.start.saturating_add(1)
                ..token.range.start.saturating_add(TokenRef::SIZE);
            report.add(diagnostic.at(field).in_field(step));
        }
        if let Some(text) = &token.text {
            let end =
                token.range.start.saturating_add(TokenRef::SIZE).saturating_add(text.0.0.len());
            report.extend(text.0.decode(end).err().map(|error| error.in_field(step)));
        }
    }
    // A table that is cut short would put sound indices beyond it.
    if !file.is_whole && file.package.members.0.is_empty() {
        return;
    }
    let check_record = |record: &mut Record, _: Option<&dyn Any>| {
        for field in record.entries.iter().filter(|field| field.is::<TokenRef>()) {
            if let Some(index) =
                field.number::<u64>().filter(|&index| wire::index(index) >= tokens.len())
            {
                let diagnostic = codes::INDEX
                    .says("an index is beyond the table of tokens")
                    .at(field.range.clone());
                report.add(
                    diagnostic
                        .in_field(record.path_of(field))
                        .versus(format_args!("an index below {}", tokens.len()), index),
                );
            }
        }
    };
    wire::stream::<Package>((file.bytes, 0), Step::default(), (), Keep::References, check_record);
}

/// The bytes of a member's tag, access and name.
fn head(member: &At<Member>) -> std::ops::Range<usize> {
    member.range.start
        ..member.range.start.saturating_add(TokenRef::SIZE).saturating_add(2).min(member.range.end)
}

fn duplicates(file: &File<'_>, members: &[At<Member>], path: &[Step], report: &mut Report) {
    let mut seen = HashSet::default();
    for (index, member) in
        members.iter().enumerate().filter(|(_, member)| member.range.len() > TokenRef::SIZE)
    {
        let Some(name) = file.name(member.name) else { continue };
        // A very long name goes by its token, so that it is not hashed again for each use.
        let key = if name.len() <= limits::PATH_LENGTH { Ok(name) } else { Err(member.name.index) };
        if !seen.insert(key) {
            let diagnostic =
                DUPLICATE_MEMBER.says(format!("there is another member called {}", Shown(name)));
            report.add(diagnostic.at(head(member)).in_field(crate::path::join(
                path.iter().copied().chain([Step::item("members", index)]),
            )));
        }
    }
}

fn quirks(site: &Site<'_>, report: &mut Report) {
    let member = site.member;
    if let Some(Doubled(Some(_))) = member.doubled_kind {
        let range = member.range.start..member.range.start.saturating_add(2);
        report.add(DOUBLED_TAG.at(range).in_field(site.path_to(&[])).versus("one tag", "two"));
    }
    let mut pairs = member.pairs.iter().flat_map(|pairs| pairs.iter().enumerate());
    if let Some((index, pair)) = pairs.find(|(_, pair)| pair.tag.0.is_none()) {
        let path = site.path_to(&[Step::item("pairs", index)]);
        report.add(
            UNTAGGED_PAIR.at(pair.range.clone()).in_field(path).versus("the tag 0x1a", "a token"),
        );
    }
}

struct BodyCheck<'a> {
    site: &'a Site<'a>,
    steps: &'a [Step],
    body: &'a Body,
    shape: Shape,
}

impl BodyCheck<'_> {
    fn run(&self, report: &mut Report) {
        let Body { length, code, .. } = self.body;
        if code.is_whole && wire::index(length.0) != code.range.len() {
            let diagnostic = match self.shape.quirk {
                None => codes::LENGTH.says("a body's length is not that of its instructions"),
                Some(Quirk::ShortLength) => SHORT_LENGTH.says(SHORT_LENGTH.summary),
                Some(_) => SHORT_LENGTH
                    .says(format!("{}; its branches are short too", SHORT_LENGTH.summary)),
            };
            report.add(
                diagnostic
                    .at(length.range.clone())
                    .in_field(self.site.path_to(self.steps))
                    .versus(code.range.len(), length.0),
            );
        }
        let mut previous = None;
        for (index, instruction) in code.instructions.iter().enumerate() {
            let is_target = self
                .shape
                .targets
                .contains(&instruction.range.start.saturating_sub(code.range.start));
            let findings = [
                self.frame(instruction, previous.filter(|_| !is_target)),
                self.operands(instruction),
                draft(instruction),
            ];
            for diagnostic in findings.into_iter().flatten() {
                let path = self.site.path_to(&[self.steps, &[Step::item("code", index)]].concat());
                report.add(diagnostic.at(instruction.range.clone()).in_field(path));
            }
            previous = Some(&instruction.value);
        }
    }

    fn operands(&self, instruction: &Instruction) -> Option<Diagnostic> {
        let op = instruction.opcode.opcode?;
        op.slots().iter().zip(instruction.operands.iter()).find_map(|(slot, operand)| {
            match (slot.kind, operand) {
                (Kind::Scalar, Operand::Type(super::layout::Type { r#type, .. }))
                | (_, Operand::BareType(r#type))
                    if !r#type.is_scalar() =>
                {
                    let diagnostic = OPERAND.says(format!(
                        "`{}` cannot take the type {}",
                        op.name(),
                        r#type.name()
                    ));
                    Some(diagnostic.versus("a number, boolean or character", r#type.name()))
                }
                (_, Operand::Intrinsic(number)) if usize::from(*number) >= INTRINSICS.len() => {
                    Some(
                        OPERAND
                            .says("no such intrinsic")
                            .versus(format_args!("a number below {}", INTRINSICS.len()), number),
                    )
                }
                (_, Operand::Label(address))
                    if self.body.code.is_whole
                        && self.shape.destination(wire::index(address.0)).is_none() =>
                {
                    let place = if wire::index(address.0) < self.body.code.range.len() {
                        "inside an instruction"
                    } else {
                        "outside its body"
                    };
                    Some(
                        codes::TARGET
                            .says(format!("a branch leads {place}"))
                            .versus("the offset of an instruction", address.0),
                    )
                }
                _ => None,
            }
        })
    }

    /// Checks an index that the instruction before has pushed as a constant.
    fn frame(
        &self,
        instruction: &Instruction,
        previous: Option<&Instruction>,
    ) -> Option<Diagnostic> {
        let frame = instruction.opcode.opcode?.facts().frame?;
        let &[Operand::BareType(DataType::U16), Operand::Literal(Literal::U16(index))] =
            &*previous?.operands
        else {
            return None;
        };
        let member = self.site.member;
        let (what, count) = match frame {
            Frame::Locals => ("locals", member.locals.as_ref()?.len()),
            Frame::Arguments if index == SELF && member.kind != MemberKind::Static => return None,
            Frame::Arguments => ("parameters", member.parameters.as_ref()?.len()),
        };
        let beyond = || FRAME.says(format!("an index is beyond the function's {what}"));
        (usize::from(index) >= count)
            .then(|| beyond().versus(format_args!("an index below {count}"), index))
    }
}

fn draft(instruction: &Instruction) -> Option<Diagnostic> {
    let op = instruction.opcode.opcode.filter(|op| op.facts().is_draft)?;
    Some(DRAFT.says(format!("the evoBasic VM does not know `{}`", op.name())))
}
