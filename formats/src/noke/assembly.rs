//! The text form, `.nka`.

use std::fmt;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use foldhash::HashMap;

use super::CODE;
use super::build::Builder;
use super::check::{File, INFERRED};
use super::document::{Document, Instruction, Operand};
use super::layout::{self, Register};
use super::opcodes::{Dialect, Kind, Opcode};
use super::signals::{SPECIAL_REGISTERS, Signal, property_number};
use crate::diagnostic::{Diagnostic, Report};
use crate::opcode::OpcodeTable;
use crate::text::{self, Lexer, Named, SourceMap, Statement, Syntax, Token};
use crate::yaml::Mapping;
use crate::{codes, labels, wire};

#[inline(always)]
pub(super) fn push_register(out: &mut String, register: Register) {
    match SPECIAL_REGISTERS.get(usize::from(register.0)) {
        Some(name) => out.push_str(name),
        None => {
            out.push('$');
            text::push_number(out, register.0);
        }
    }
}

#[inline(always)]
pub(super) fn push_operand(out: &mut String, operand: &layout::Operand, of: &layout::Instruction) {
    match operand {
        layout::Operand::Register(register) => push_register(out, *register),
        layout::Operand::Int(number) => text::push_number(out, *number),
        layout::Operand::Float(number) => text::push_display(out, number),
        layout::Operand::Label(address) => labels::push_generated(out, wire::index(address.0)),
        layout::Operand::Bool(layout::Flag(0)) => out.push_str("false"),
        layout::Operand::Bool(layout::Flag(1)) => out.push_str("true"),
        layout::Operand::Bool(other) => text::push_number(out, other.0),
        layout::Operand::String(_) => text::push_quoted(out, &of.text.lossy()),
    }
}

/// The listing of the instructions from one seam of a file to another.
pub(super) struct Piece<'a>(pub &'a File<'a>, pub Range<usize>);

impl fmt::Display for Piece<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CHUNK_SIZE: usize = 64 << 10;
        let Self(file, range) = self;
        let mut out = String::with_capacity(CHUNK_SIZE.saturating_mul(2));
        if range.start == 0 {
            text::push_display(&mut out, format_args!(".dialect {}\n\n", file.dialect.name()));
        }
        file.try_sites(range.clone(), |site| {
            if out.len() > CHUNK_SIZE {
                f.write_str(&out)?;
                out.clear();
            }
            if file.is_target(site.offset) {
                labels::push_generated(&mut out, site.offset);
                out.push_str(":\n");
            }
            out.push_str("    ");
            out.push_str(site.instruction.opcode.opcode.map_or("", Opcode::mnemonic));
            for (position, operand) in site.instruction.operands.iter().enumerate() {
                text::push_separator(&mut out, position);
                push_operand(&mut out, operand, site.instruction);
            }
            if let Some(signal) = site.signal {
                text::push_display(&mut out, format_args!("    ; {signal}"));
            }
            out.push('\n');
            Ok(())
        })?;
        f.write_str(&out)
    }
}

/// Takes instructions as they are parsed.
pub(super) trait Sink {
    fn start(dialect: Dialect) -> Self;
    fn take(&mut self, instruction: &Instruction);
}

impl Sink for Document {
    fn start(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    fn take(&mut self, instruction: &Instruction) {
        self.instructions.push(instruction.clone());
    }
}

impl Sink for Builder {
    fn start(dialect: Dialect) -> Self {
        Self::new(dialect)
    }

    #[inline]
    fn take(&mut self, instruction: &Instruction) {
        self.push(instruction);
    }
}

/// Parses `text`. A `.dialect` directive in it comes before `dialect`.
pub(super) fn parse<S: Sink>(
    text: &str,
    dialect: Option<Dialect>,
    map: &mut SourceMap,
    report: &mut Report,
) -> S {
    let mut parser = Parser::new(dialect);
    let (mut sink, mut found) = parser.run(text, map);
    // Two things are only known at the end, and rarely matter: then the text is read again.
    let inferred =
        parser.endiver_mnemonic.clone().filter(|_| parser.dialect.is_none() && !parser.uses_bools);
    if inferred.is_some() || !parser.names.is_empty() {
        parser.names.clear();
        parser.next_free = 0;
        parser.signals.clear();
        parser.has_code = false;
        parser.dialect = inferred.as_ref().map(|_| Dialect::Endiver).or(dialect);
        (sink, found) = parser.run(text, map);
    }
    if let Some(range) = inferred {
        report.add(INFERRED.at(range));
    }
    report.merge(found);
    sink
}

#[derive(Default)]
struct Parser {
    dialect: Option<Dialect>,
    has_code: bool,
    endiver_mnemonic: Option<Range<usize>>,
    uses_bools: bool,
    /// The registers that are used by number, and so are not free for `$sN` and `$aN`.
    numbered: FixedBitSet,
    names: HashMap<String, Register>,
    next_free: usize,
    /// The signal last made in each register, for properties that are written without a type.
    signals: HashMap<Register, Signal>,
}

impl Parser {
    fn new(dialect: Option<Dialect>) -> Self {
        let mut numbered = FixedBitSet::with_capacity(1 << u16::BITS);
        numbered.insert_range(..SPECIAL_REGISTERS.len());
        Self { dialect, numbered, ..Self::default() }
    }

    fn run<S: Sink>(&mut self, text: &str, map: &mut SourceMap) -> (S, Report) {
        self.signals.insert(super::signals::ROOT_WINDOW, Signal::Window);
        let mut sink = S::start(self.dialect.unwrap_or_default());
        let mut instruction = Instruction::new(Opcode::Stop, Vec::new());
        let source = (text, Syntax { hash_comments: true });
        let report = text::statements(source, (map, CODE), |statement, lexer, _| {
            match statement {
                Statement::Directive(name) => sink = S::start(self.directive(&name, lexer)?),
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
            _ => Err(text::unknown("directive", name, [".dialect"].into_iter())),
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
        into.op = op;
        into.operands.clear();
        for slot in op.slots() {
            self.operand(slot.kind, &mut into.operands, lexer)
                .map_err(|error| op.with_form(error))?;
        }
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
    #[inline(always)]
    fn operand(
        &mut self,
        kind: Kind,
        operands: &mut Vec<Operand>,
        lexer: &mut Lexer<'_>,
    ) -> Result<(), Diagnostic> {
        match (kind, operands.as_slice()) {
            (Kind::Register | Kind::Destination, _) => {
                let register = lexer.read_word(kind.noun(), |text| self.register(text))?;
                operands.push(Operand::Register(register));
            }
            (Kind::Int, _) => {
                operands.push(Operand::Int(lexer.read_word(kind.noun(), text::integer)?))
            }
            (Kind::String, _) => operands.push(Operand::String(lexer.string()?.text.into_owned())),
            (Kind::Property, [Operand::Register(holder)])
                if lexer.peek().is_some_and(char::is_alphabetic) =>
            {
                let signal = self.signals.get(holder).copied();
                operands.push(Operand::Int(
                    lexer.read(kind.noun(), |name| property_number(name, signal))?,
                ));
            }
            _ => operands.push(lexer.read(kind.noun(), |text| Instruction::operand(kind, text))?),
        }
        Ok(())
    }

    #[inline(always)]
    fn register(&mut self, text: &str) -> Result<Register, Diagnostic> {
        match text.as_bytes() {
            [b'$', b's' | b'a' | b'S' | b'A', digits @ ..]
                if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) =>
            {
                self.named_register(text.to_ascii_lowercase())
            }
            [b'$', ..] => {
                Register::parse(text).inspect(|register| self.numbered.insert(register.0.into()))
            }
            _ => {
                Err(codes::OPERAND
                    .says(format!("expected a register, found {}", text::Shown(text))))
            }
        }
    }

    fn named_register(&mut self, name: String) -> Result<Register, Diagnostic> {
        if let Some(&register) = self.names.get(&name) {
            return Ok(register);
        }
        let free = (self.next_free..)
            .find(|&number| !self.numbered.contains(number))
            .unwrap_or(usize::MAX);
        self.next_free = free.saturating_add(1);
        let register = Register(wire::narrow(free, "the next free register")?);
        self.names.insert(name, register);
        Ok(register)
    }
}
