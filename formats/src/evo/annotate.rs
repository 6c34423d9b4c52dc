//! Describes the tokens, the member tree and each instruction for the dump.

use std::any::Any;
use std::collections::BTreeMap;

use super::assembly::{keyword, push_instruction};
use super::instruction::Instruction;
use super::layout::{self, Address, Package, TokenRef};
use super::load::{File, Shape};
use super::opcodes::INTRINSICS;
use crate::emit::Emitter;
use crate::labels;
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::record::{Heading, Record, Role};
use crate::text::{self, Escaped, Named, clip};
use crate::wire::{self, Keep};

/// A body and what it belongs to.
struct Scope {
    name: String,
    entry: Heading,
    shape: Shape,
}

pub(super) fn walk(file: &File<'_>, out: &mut Emitter<'_>) {
    let mut annotator = Annotator { file, members: BTreeMap::new(), bodies: BTreeMap::new() };
    file.visit_members(|site| {
        let title =
            format!("{} {} {}", keyword(site.member.kind), site.member.access.name(), site.name);
        annotator.members.insert(site.member.range.start, (title, site.name.to_owned()));
        for (steps, body) in site.bodies() {
            let (label, entry) = match steps.first().and_then(|step| step.index()) {
                Some(parameter) => (
                    format!("{}.default{parameter}", site.name),
                    format!("default of parameter {parameter}"),
                ),
                None => (site.name.to_owned(), site.member.kind.name().to_owned()),
            };
            let entry = Heading { label, entry: Some(entry) };
            annotator.bodies.insert(
                body.code.range.start,
                Scope { name: site.name.to_owned(), entry, shape: Shape::of(body) },
            );
        }
    });
    let emit = |record: &mut Record, value: Option<&dyn Any>| {
        if out.wants(&record.range()) {
            annotator.describe(record, value.and_then(|value| value.downcast_ref()));
            out.emit(record);
        }
    };
    wire::stream::<Package>((file.bytes, 0), Step::default(), (), Keep::All, emit);
    out.fill("padding", Role::Padding, file.rest.end);
}

struct Annotator<'a> {
    file: &'a File<'a>,
    /// The title and the name of each member, by its offset.
    members: BTreeMap<usize, (String, String)>,
    /// Each body, by the offset of its code.
    bodies: BTreeMap<usize, Scope>,
}

impl Annotator<'_> {
    fn shown(&self, token: TokenRef) -> String {
        let (name, ellipsis) = clip(self.file.name(token).unwrap_or("?"));
        format!("{name}{ellipsis}")
    }

    fn describe(&self, record: &mut Record, instruction: Option<&layout::Instruction>) {
        for span in 0..record.entries.len() {
            let field = record.entries.get(span).filter(|field| field.is::<TokenRef>());
            if let Some(index) = field.and_then(|field| field.number()) {
                record.link(
                    span,
                    self.file.package.tokens.get::<usize>(index).map(|token| token.range.start),
                );
                record.explain(span, |out| {
                    text::push_display(out, Escaped(&self.shown(TokenRef::new(index))))
                });
            }
        }
        let start = record.range().start;
        let step = record.path.last().copied().unwrap_or_default();
        if let Some(instruction) = instruction {
            self.instruction(record, instruction);
        } else if let Some((title, name)) =
            self.members.get(&start).filter(|_| step.name() == "members")
        {
            record.scope.push_str(name);
            record.entitle(|record| record.arena.push_str(title));
        } else if let ("tokens", Some(index)) = (step.name(), step.index()) {
            record.entitle(|record| {
                text::push_display(&mut record.arena, Escaped(&self.shown(TokenRef::new(index))))
            });
        }
    }

    fn instruction(&self, record: &mut Record, instruction: &layout::Instruction) {
        let start = record.range().start;
        let Some((&base, Scope { name, entry, shape })) = self.bodies.range(..=start).next_back()
        else {
            return;
        };
        let Some(lifted) = Instruction::of(instruction, shape, |token| self.shown(token)) else {
            return;
        };
        record.operation = Some((lifted.op.mnemonic(), lifted.op.facts().flow));
        record.entitle(|record| push_instruction(&mut record.arena, &lifted));
        record.scope.push_str(name);
        record.headings.extend((start == base).then(|| entry.clone()));
        let offset = start.saturating_sub(base);
        if shape.targets.contains(&offset) {
            record
                .headings
                .push(Heading { label: format!(".{}", labels::generated(offset)), entry: None });
        }
        match &*instruction.operands {
            [layout::Operand::Label(Address(address))] => {
                let destination = shape.destination(wire::index(*address));
                record.link(1, destination.map(|offset| base.saturating_add(offset)));
                record.explain(1, |out| {
                    labels::push_generated(out, destination.unwrap_or(wire::index(*address)))
                });
            }
            [layout::Operand::Intrinsic(number)] => {
                record.explain(1, |out| {
                    out.push_str(INTRINSICS.get(usize::from(*number)).unwrap_or(&""))
                });
                record.comment_on(1);
            }
            _ => {}
        }
    }
}
