//! Parses a listing, and hands on each instruction as it goes.

use std::ops::Range;

use binspect_core::{
    AssemblyText, Diagnostic, DiagnosticExt, Lexer, Named, OpcodeTable, Report, ReportExt, Shown,
    Sink, SourceMap, Statement, Syntax, Token, YamlInstruction, codes, integer, statements,
    unknown,
};
use foldhash::HashMap;

use crate::codes::INFERRED;
use crate::document::{Instruction, MeantFor, Operand, Pin, RegisterNames, is_register_name};
use crate::layout::{CODE, NamedProperty, Register, Signal};
use crate::opcodes::{Dialect, Kind, Opcode};

/// Parses `source` into what `start` makes for its dialect. A `.dialect` comes before `dialect`.
pub(crate) fn parse<S: Sink<Instruction>>(
    source: &mut AssemblyText<'_>,
    dialect: Option<Dialect>,
    start: fn(Dialect) -> S,
) -> (S, Dialect) {
    let mut parser = Parser { dialect, ..Parser::default() };
    let (mut sink, mut found) = parser.run(source, start);
    // Two things are only known at the end, and rarely matter: then the text is read again.
    let inferred =
        parser.endiver_mnemonic.clone().filter(|_| parser.dialect.is_none() && !parser.uses_bools);
    if inferred.is_some() || !parser.registers.is_empty() {
        let dialect = inferred.as_ref().map(|_| Dialect::Endiver).or(dialect);
        parser = Parser { dialect, registers: parser.registers.restarted(), ..Parser::default() };
        source.map = SourceMap::default();
        (sink, found) = parser.run(source, start);
    }
    source.report.extend(inferred.map(|range| INFERRED.at(range)));
    source.report.merge(found);
    (sink, parser.dialect.unwrap_or_default())
}

#[derive(Default)]
struct Parser {
    dialect: Option<Dialect>,
    has_code: bool,
    endiver_mnemonic: Option<Range<usize>>,
    uses_bools: bool,
    registers: RegisterNames,
    /// The signal last made in each register, for properties that are written without a type.
    signals: HashMap<Register, Signal>,
}

impl Parser {
    fn run<S: Sink<Instruction>>(
        &mut self,
        source: &mut AssemblyText<'_>,
        start: fn(Dialect) -> S,
    ) -> (S, Report) {
        self.signals.insert(Register::RW, Signal::Window);
        let mut sink = start(self.dialect.unwrap_or_default());
        let mut instruction = Instruction::new(Opcode::Stop, Vec::new());
        let text = (source.text, Syntax { hash_comments: true });
        let report = statements(text, (&mut source.map, CODE), |statement, lexer, _| {
            match statement {
                Statement::Directive(name) => sink = start(self.directive(&name, lexer)?),
                Statement::Instruction(mnemonic, labels) => {
                    self.instruction(&mnemonic, lexer, &mut instruction)?;
                    instruction.labels.append(labels);
                    sink.take(&instruction);
                    instruction.labels.clear();
                }
            }
            Ok(())
        });
        (sink, report)
    }

    fn directive(
        &mut self,
        name: &Token<'_>,
        lexer: &mut Lexer<'_>,
    ) -> Result<Dialect, Diagnostic> {
        name.read(|name| match name {
            ".dialect" if self.has_code => Err(codes::SYNTAX
                .says("`.dialect` comes after an instruction")
                .advising("move it to the top")),
            ".dialect" => Ok(()),
            _ => Err(unknown("directive", name, [".dialect"].into_iter())),
        })?;
        Ok(*self.dialect.insert(lexer.read("a dialect", |name| Dialect::named("dialect", name))?))
    }

    #[inline]
    fn instruction(
        &mut self,
        mnemonic: &Token<'_>,
        lexer: &mut Lexer<'_>,
        into: &mut Instruction,
    ) -> Result<(), Diagnostic> {
        let op = mnemonic.read(Opcode::parse)?;
        (into.op, into.meant_for) = (op, MeantFor(None));
        into.operands.clear();
        for slot in op.slots() {
            self.operand(slot.kind, into, lexer).map_err(|error| op.with_form(error))?;
        }
        into.pin = if lexer.peek() == Some('.') { pin(lexer)? } else { None };
        lexer.end_line().map_err(|error| op.with_form(error))?;
        self.has_code = true;
        match (op, into.operands.as_slice()) {
            (Opcode::Lb, _) => self.uses_bools = true,
            (Opcode::Snew, &[Operand::Register(to), Operand::Int(number)]) => {
                self.remember(to, Signal::from_number(number));
            }
            (
                Opcode::La | Opcode::Copy | Opcode::Scopy,
                &[Operand::Register(to), Operand::Register(from)],
            ) => {
                self.remember(to, self.signals.get(&from).copied());
            }
            _ => {}
        }
        if op.number(Dialect::Documented).is_none() {
            self.endiver_mnemonic.get_or_insert_with(|| mnemonic.range.clone());
        }
        Ok(())
    }

    fn remember(&mut self, register: Register, signal: Option<Signal>) {
        match signal {
            Some(signal) => self.signals.insert(register, signal),
            None => self.signals.remove(&register),
        };
    }

    /// Adds the next operand. Each arm does so itself, since passing one on costs as much as parsing it.
    fn operand(
        &mut self,
        kind: Kind,
        Instruction { operands, meant_for, .. }: &mut Instruction,
        lexer: &mut Lexer<'_>,
    ) -> Result<(), Diagnostic> {
        match (kind, operands.as_slice()) {
            (Kind::Register | Kind::Destination, _) => {
                let register = lexer.read_word(kind.noun(), |text| self.register(text))?;
                operands.push(Operand::Register(register));
            }
            (Kind::Int, _) => operands.push(Operand::Int(lexer.read_word(kind.noun(), integer)?)),
            (Kind::Immediate, _) => operands
                .push(lexer.read_word(kind.noun(), |text| Instruction::operand(kind, text))?),
            (Kind::String, _) => operands.push(Operand::String(lexer.string()?.text.into_owned())),
            (Kind::Property, [Operand::Register(holder)]) => {
                let signal = self.signals.get(holder).copied();
                let number = lexer.read(kind.noun(), |text| {
                    if !text.starts_with(char::is_alphabetic) {
                        return integer(text);
                    }
                    let property = NamedProperty::parse(text, signal)?;
                    *meant_for = MeantFor(Some(property.signal));
                    Ok(property.number)
                })?;
                operands.push(Operand::Int(number));
            }
            _ => operands.push(lexer.read(kind.noun(), |text| Instruction::operand(kind, text))?),
        }
        Ok(())
    }

    fn register(&mut self, text: &str) -> Result<Register, Diagnostic> {
        if is_register_name(text) {
            return self.registers.resolve(text);
        }
        if !text.starts_with('$') {
            return Err(codes::OPERAND.says(format!("expected a register, found {}", Shown(text))));
        }
        text.parse().inspect(|&register| self.registers.reserve(register))
    }
}

/// Reads the pin at the end of an instruction's line, if that is what follows its operands.
#[cold]
fn pin(lexer: &mut Lexer<'_>) -> Result<Option<Pin>, Diagnostic> {
    Ok(if lexer.eat_word(&format!(".{}", Pin::LABEL)) {
        Some(Pin::Label(lexer.token("a label")?.text.into_owned()))
    } else if lexer.eat_word(&format!(".{}", Pin::OFFSETS)) {
        Some(Pin::Offsets(lexer.read("a checksum", integer)?))
    } else {
        None
    })
}
