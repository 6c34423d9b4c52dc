//! Describes the tokens, the member tree and each instruction for the dump.

use std::any::Any;
use std::borrow::Cow;
use std::fmt::{self, Display};

use binspect_core::wire::{self, Focus, Keep};
use binspect_core::{
    Emitter, Escaped, Heading, ItemOffset, Named, Offset, OpcodeTable, Quoted, RecordBuilder, Role,
    Step, Value, clip, is_word, labels, piece_size, push_display, push_number,
};
use foldhash::HashMap;

use super::layout::{
    Address, CODE, DataType, Instruction, Literal, Member, MemberKind, Operand, Package, TokenRef,
    Type,
};
use super::load::{File, Shape};
use super::opcodes::intrinsic_names;

/// The dump of a large package is cut into at most this many pieces, since each reads the way to its start.
const MOST_PIECES: usize = 512;
const LEAST_PIECE_SIZE: usize = piece_size(12 << 10, 256);

/// What a body belongs to.
struct BodyOwner {
    name: String,
    entry: Heading,
}

/// What the dump needs to know about the tree, by offset.
#[derive(Default)]
pub(super) struct TreeIndex {
    /// The title and the name of each member.
    members: HashMap<usize, (String, String)>,
    /// Where the members of each list are.
    lists: HashMap<usize, Vec<usize>>,
    bodies: HashMap<usize, BodyOwner>,
}

impl TreeIndex {
    pub fn of(file: &File<'_>) -> Self {
        let mut index = Self::default();
        index.add_list(&file.package.members);
        file.visit_members(|site| {
            let title = format!(
                "{} {} {}",
                keyword(site.member.kind),
                site.member.access.name(),
                site.name
            );
            index.members.insert(site.member.range.start, (title, site.name.to_owned()));
            index.add_list(&site.member.members);
            for (steps, body) in site.bodies() {
                let (label, entry) = match steps.first().and_then(|step| step.index()) {
                    Some(parameter) => (
                        format!("{}.default{parameter}", site.name),
                        format!("default of parameter {parameter}"),
                    ),
                    None => (site.name.to_owned(), site.member.kind.name().to_owned()),
                };
                let entry = Heading { label, entry: Some(entry) };
                index
                    .bodies
                    .insert(body.code.range.start, BodyOwner { name: site.name.to_owned(), entry });
            }
        });
        index
    }

    fn add_list(&mut self, members: &[Member]) {
        let starts = || members.iter().map(|member| member.range.start).filter(|&start| start > 0);
        self.lists.extend(starts().next().map(|first| (first, starts().collect())));
    }
}

pub(super) fn walk(file: &File<'_>, index: &TreeIndex, out: &mut Emitter<'_>) {
    let (mut annotator, window) = (Annotator { file, index, body: None }, out.window());
    let shortcut = |list, start| last_before(window.start, (list, start), file, index);
    let focus = Focus { shortcut: Some(&shortcut), end: window.end };
    let emit = |record: &mut RecordBuilder, value: Option<&dyn Any>| {
        if out.wants(&record.range()) {
            annotator.describe(record, value.and_then(|value| value.downcast_ref()));
            out.emit(record);
        }
    };
    wire::stream::<Package>((file.bytes, 0), Step::default(), (), (Keep::All, focus), emit);
    out.fill("padding", Role::Padding, file.rest.end);
}

/// An item of the list at `start` from which reading passes `wanted`.
fn last_before(
    wanted: usize,
    (list, start): (&str, usize),
    file: &File<'_>,
    index: &TreeIndex,
) -> Option<ItemOffset> {
    fn last<T>(items: &[T], wanted: usize, start: impl Fn(&T) -> usize) -> Option<ItemOffset> {
        let index = items.partition_point(|item| start(item) <= wanted).checked_sub(1)?;
        Some(ItemOffset { offset: start(items.get(index)?), index })
    }
    match list {
        "tokens" => last(&file.package.tokens, wanted, |token| token.range.start),
        "members" => last(index.lists.get(&start)?, wanted, |&start| start),
        CODE => {
            let (outline, wanted) = (&file.shape(start)?.outline, wanted.checked_sub(start)?);
            let place = outline
                .last
                .filter(|last| last.offset <= wanted)
                .or(outline.seams.before(wanted))?;
            Some(ItemOffset { offset: start.plus(place.offset), ..place })
        }
        _ => None,
    }
}

/// Offsets at which the dump can be cut.
pub(super) fn seams(file: &File<'_>) -> Vec<usize> {
    let distance = (file.bytes.len() / MOST_PIECES).max(LEAST_PIECE_SIZE);
    let pieces = file.shapes.iter().flat_map(|shape| {
        let pieces = shape.outline.pieces().filter(|piece| !piece.bytes().is_empty());
        pieces.map(|piece| shape.start.plus(piece.start.offset))
    });
    let mut seams: Vec<_> = [0].into_iter().chain(pieces).collect();
    seams.dedup_by(|later, earlier| *later < earlier.plus(distance));
    seams.split_off(1)
}

struct Annotator<'a> {
    file: &'a File<'a>,
    index: &'a TreeIndex,
    /// The body of the latest instruction.
    body: Option<(&'a Shape<'a>, &'a BodyOwner)>,
}

impl<'a> Annotator<'a> {
    fn shown(&self, token: TokenRef) -> Cow<'a, str> {
        match clip(self.file.name(token).unwrap_or("?")) {
            (name, "") => name.into(),
            (name, ellipsis) => format!("{name}{ellipsis}").into(),
        }
    }

    fn describe(&mut self, record: &mut RecordBuilder, instruction: Option<&Instruction>) {
        for span in 0..record.entries.len() {
            let field = record.entries.get(span).filter(|field| field.is::<TokenRef>());
            if let Some(index) = field.and_then(|field| field.number()) {
                record.link(
                    span,
                    self.file.package.tokens.get::<usize>(index).map(|token| token.range.start),
                );
                record.explain(span, |out| {
                    push_display(out, Escaped(&self.shown(TokenRef::new(index))))
                });
            }
        }
        let start = record.range().start;
        let step = record.path.last().copied().unwrap_or_default();
        if let Some(instruction) = instruction {
            self.instruction(record, instruction);
        } else if let Some((title, name)) =
            self.index.members.get(&start).filter(|_| step.name() == "members")
        {
            record.scope.push_str(name);
            record.entitle(|record| record.arena.push_str(title));
        } else if let ("tokens", Some(index)) = (step.name(), step.index()) {
            record.entitle(|record| {
                push_display(&mut record.arena, Escaped(&self.shown(TokenRef::new(index))))
            });
        }
    }

    fn instruction(&mut self, record: &mut RecordBuilder, instruction: &Instruction) {
        let start = record.range().start;
        self.body =
            self.body.filter(|(shape, _)| start < shape.start.plus(shape.len())).or_else(|| {
                let shapes = &self.file.shapes;
                let shape = shapes
                    .get(shapes.partition_point(|shape| shape.start <= start).checked_sub(1)?)?;
                Some((shape, self.index.bodies.get(&shape.start)?))
            });
        let Some(((shape, BodyOwner { name, entry }), op)) =
            self.body.zip(instruction.opcode.get())
        else {
            return;
        };
        record.operation = Some((op.mnemonic(), op.facts().flow));
        record.entitle(|record| {
            push_instruction(
                &mut record.arena,
                instruction,
                (shape, &labels::LabelStyle::ByOffset),
                |token| self.shown(token),
            )
        });
        record.scope.push_str(name);
        record.headings.extend((start == shape.start).then(|| entry.clone()));
        let offset = start.minus(shape.start);
        if shape.is_target(offset) {
            record
                .headings
                .push(Heading { label: format!(".{}", labels::generated(offset)), entry: None });
        }
        if let Some(address) = instruction.address() {
            let destination = shape.destination(address);
            record.link(1, destination.map(|offset| shape.start.plus(offset)));
            record.explain(1, |out| labels::push_generated(out, destination.unwrap_or(address)));
        } else if let [Operand::Intrinsic(number)] = *instruction.operands {
            record.explain(1, |out| {
                out.push_str(intrinsic_names().get(usize::from(number)).unwrap_or(&""))
            });
            record.comment_on(1);
        }
    }
}

/// Writes an instruction as assembly has it.
pub(super) fn push_instruction<'a>(
    out: &mut String,
    instruction: &Instruction,
    (shape, naming): (&Shape<'_>, &labels::LabelStyle),
    name: impl Fn(TokenRef) -> Cow<'a, str>,
) {
    let Some(op) = instruction.opcode.get() else { return };
    out.push_str(op.mnemonic());
    for (position, operand) in instruction.operands.iter().enumerate() {
        out.push(if position == 0 && op.is_typed() { '.' } else { ' ' });
        match operand {
            Operand::Name(token) => push_display(out, QuotedName(&name(*token))),
            Operand::Type(Type { r#type, .. }) | Operand::BareType(r#type) => {
                out.push_str(r#type.name())
            }
            Operand::Intrinsic(number) => push_number(out, *number),
            Operand::Literal(literal) => push_literal(out, literal, instruction),
            Operand::Label(Address(address)) => {
                let address = wire::index(*address);
                out.push('.');
                naming.push(out, shape.destination(address).unwrap_or(address));
            }
        }
    }
    if let Some(Operand::Type(Type { of: Some(of), .. })) = instruction.operands.first() {
        push_display(out, format_args!(" {}", QuotedName(&name(*of))));
    }
}

fn push_literal(out: &mut String, literal: &Literal, instruction: &Instruction) {
    let is_boolean = instruction.operands.first() == Some(&Operand::BareType(DataType::Boolean));
    match literal.value() {
        Value::Unsigned(number @ (0 | 1)) if is_boolean => push_display(out, number == 1),
        Value::Unsigned(number) => push_number(out, number),
        Value::Signed(number) => push_number(out, number),
        other => push_display(out, other),
    }
}

/// A name, in quotes if it is not a plain word or could be taken for a keyword.
pub(super) struct QuotedName<'a>(pub &'a str);

impl Display for QuotedName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_keyword = ["byref", "byval"].iter().any(|word| word.eq_ignore_ascii_case(self.0));
        if is_word(self.0) && !is_keyword { f.write_str(self.0) } else { Quoted(self.0).fmt(f) }
    }
}

/// The word that opens a member.
pub(super) fn keyword(kind: MemberKind) -> &'static str {
    match kind {
        MemberKind::Class => "cls",
        MemberKind::Module => "mod",
        MemberKind::Interface => "interface",
        MemberKind::Enum => "enum",
        MemberKind::Record => "record",
        MemberKind::Method => "ftn",
        MemberKind::Virtual => "vftn",
        MemberKind::Static => "sftn",
        MemberKind::Constructor => "ctor",
        MemberKind::External => "ext",
        MemberKind::InterfaceFunction => "iftn",
        MemberKind::Field => "fld",
        MemberKind::StaticField => "sfld",
    }
}
