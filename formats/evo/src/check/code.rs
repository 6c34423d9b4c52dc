//! What is wrong with a body.

use binspect_core::{
    Diagnostic, DiagnosticExt, Named, Offset, OpcodeTable, Report, ReportExt, codes, wire,
};

use super::names::Declarations;
use crate::codes::{DRAFT, FRAME, OPERAND, RUNS_OFF, SHORT_LENGTH, STATIC_ADDRESS, UNSUPPORTED};
use crate::layout::{
    Body, DataType, Instruction, Length, Literal, Member, MemberKind, Operand, Type,
};
use crate::load::{Quirk, Shape};
use crate::opcodes::{INSTANCE, INTRINSICS, IndexedBy, Kind, Opcode};

pub(super) struct BodyCheck<'a> {
    /// The path of the body.
    pub path: String,
    pub member: &'a Member,
    pub body: &'a Body,
    pub shape: &'a Shape<'a>,
    pub names: &'a Declarations<'a>,
}

impl BodyCheck<'_> {
    pub fn run(&self) -> Report {
        let mut report = Report::default();
        report.extend(self.length());
        if self.shape.len() == 0 && self.is_of_function() {
            report.add(RUNS_OFF.at(self.shape.start.span(1)).in_field(&self.path));
        }
        let (shape, mut index, mut pushed) = (self.shape, 0, None);
        shape.each(|range, instruction| {
            let flag = |diagnostic: Diagnostic, report: &mut Report| {
                let diagnostic = diagnostic.at(shape.start.plus(range.start).span(range.len()));
                report.add(diagnostic.in_field(format_args!("{}.code[{index}]", self.path)));
            };
            let constant = pushed.filter(|_| !shape.is_target(range.start));
            if let Some(found) = constant.and_then(|index| self.frame(instruction, index)) {
                flag(found, &mut report);
            }
            if let Some(found) = self.operands(instruction) {
                flag(found, &mut report);
            }
            if let Some(found) = self.for_the_vm(instruction, range.end, &report) {
                flag(found, &mut report);
            }
            pushed = match *instruction.operands {
                [_, Operand::Literal(Literal::U16(index))] => Some(index),
                _ => None,
            };
            index = index.plus(1);
        });
        report
    }

    /// What the VM would not run, for an instruction that ends at `end`.
    #[inline]
    fn for_the_vm(
        &self,
        instruction: &Instruction,
        end: usize,
        report: &Report,
    ) -> Option<Diagnostic> {
        let op = instruction.opcode.get()?;
        let runs_off = || op.facts().flow.falls_through() && self.is_of_function();
        match (op, &*instruction.operands) {
            _ if op.facts().is_draft => {
                Some(DRAFT.says(format!("the evoBasic VM does not know `{}`", op.name())))
            }
            _ if end == self.shape.len() && runs_off() => Some(RUNS_OFF.says(RUNS_OFF.summary)),
            (Opcode::Ldflda, &[Operand::Name(field)]) if self.names.is_static_field(field) => {
                Some(STATIC_ADDRESS.says(STATIC_ADDRESS.summary))
            }
            (Opcode::Pop, [Operand::Type(Type { r#type: DataType::Record, .. })]) => Some(
                UNSUPPORTED
                    .says("the evoBasic VM aborts on `pop.record`")
                    .advising("store the record in a local instead"),
            ),
            // A constant can be a string, which is named by its text.
            (Opcode::Ldc, _) => None,
            _ => instruction.tokens().find_map(|token| self.names.check(token, report)),
        }
    }

    /// Whether it is all there, and is not the default of a parameter, which ends without `ret`.
    fn is_of_function(&self) -> bool {
        self.body.code.is_whole
            && self.member.body.as_ref().is_some_and(|own| std::ptr::eq(own, self.body))
    }

    fn length(&self) -> Option<Diagnostic> {
        let Body { length, code, .. } = self.body;
        let diagnostic = match self.shape.quirk {
            _ if !code.is_whole || wire::index(length.0) == code.range.len() => return None,
            None => codes::LENGTH.says("a body's length is not that of its instructions"),
            Some(Quirk::ShortLength) => SHORT_LENGTH.says(SHORT_LENGTH.summary),
            Some(_) => {
                SHORT_LENGTH.says(format!("{}; its branches are short too", SHORT_LENGTH.summary))
            }
        };
        let field = code.range.start.span_before(size_of::<Length>());
        Some(diagnostic.at(field).in_field(&self.path).versus(code.range.len(), length.0))
    }

    fn operands(&self, instruction: &Instruction) -> Option<Diagnostic> {
        let op = instruction.opcode.get()?;
        op.slots().iter().zip(instruction.operands.iter()).find_map(|(slot, operand)| {
            match (slot.kind, operand) {
                (Kind::Scalar, Operand::Type(Type { r#type, .. }))
                | (_, Operand::BareType(r#type))
                    if !r#type.is_scalar() =>
                {
                    let diagnostic = OPERAND.says(format!(
                        "`{}` cannot take the type {}",
                        op.name(),
                        r#type.name()
                    ));
                    Some(
                        diagnostic
                            .versus("a number, boolean, character or reference", r#type.name()),
                    )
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
                    let place = if wire::index(address.0) < self.shape.len() {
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
    fn frame(&self, instruction: &Instruction, index: u16) -> Option<Diagnostic> {
        let frame = instruction.opcode.get()?.facts().frame?;
        let member = self.member;
        let (what, count) = match frame {
            IndexedBy::Locals if !member.kind.has_body() => return None,
            IndexedBy::Locals => ("locals", member.locals.len()),
            IndexedBy::Arguments if index == INSTANCE && member.kind != MemberKind::Static => {
                return None;
            }
            IndexedBy::Arguments if index == INSTANCE => {
                let diagnostic = FRAME.says("a static function has no instance");
                return Some(
                    diagnostic.advising("make it a method, or pass the object as a parameter"),
                );
            }
            IndexedBy::Arguments => ("parameters", member.parameters.len()),
        };
        let beyond = || FRAME.says(format!("an index is beyond the function's {what}"));
        (usize::from(index) >= count)
            .then(|| beyond().versus(format_args!("an index below {count}"), index))
    }
}
