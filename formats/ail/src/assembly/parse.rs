//! Parses a listing, and hands on each instruction as it goes.

use binspect_core::labels::Labels;
use binspect_core::yaml::{RawBytes, RawBytesExt, read_inline};
use binspect_core::{
    AssemblyText, Diagnostic, DiagnosticExt, Float64, Lexer, Named, Offset, OpcodeTable, Report,
    ReportExt, Shown, Sink, Statement, Step, Syntax, Token, codes, float, integer, is_hex_float,
    is_word, statements, unknown, wire,
};
use fixedbitset::FixedBitSet;
use foldhash::HashMap;

use crate::document::{Argument, Document, Instruction, Layout, Reference, UnknownArgument};
use crate::layout::{CODE, Lengths, Numbering};
use crate::opcodes::Operation;

const DIRECTIVES: [&str; 5] = [".lengths", ".layout", ".numbering", ".position", ".padding"];

/// Parses `source` into what `start` makes for the document without its code, which it gives too.
/// A `given` numbering comes before a `.numbering`.
pub(crate) fn parse<S: Sink<Instruction>>(
    source: &mut AssemblyText<'_>,
    given: Option<Numbering>,
    start: fn(&Document) -> S,
) -> (S, Document) {
    let mut parser = Parser { given, ..Parser::default() };
    let (mut sink, mut found) = parser.run(source, None, start);
    let skeleton = parser.skeleton();
    // Two things are only known at the end, and rarely matter: then the text is read again.
    if parser.has_late_directive || !parser.names.is_empty() {
        let free = (0..).filter(|id| !parser.numbered.contains(id)).take(parser.names.len());
        parser = Parser { free: free.collect(), ..Parser::default() };
        (sink, found) = parser.run(source, Some(start(&skeleton)), start);
    }
    source.report.merge(found);
    (sink.unwrap_or_else(|| start(&skeleton)), skeleton)
}

#[derive(Default)]
struct Parser {
    layout: Layout,
    lengths: Option<Lengths>,
    given: Option<Numbering>,
    stated: Option<Numbering>,
    has_late_directive: bool,
    /// The rank of each value name, by first use.
    names: HashMap<String, usize>,
    /// The IDs that are used by number.
    numbered: IdSet,
    /// The ID for each rank: the lowest that are not used by number.
    free: Vec<u64>,
}

/// A set of IDs, most of which are small.
#[derive(Default)]
struct IdSet(FixedBitSet);

impl IdSet {
    /// No name gets an ID above this, since each lower one is spelt out somewhere in the text.
    fn for_text(text: &str) -> Self {
        Self(FixedBitSet::with_capacity(text.len()))
    }

    fn insert(&mut self, id: u64) {
        self.0.extend(Some(wire::index(id)).filter(|&id| id < self.0.len()));
    }

    fn contains(&self, id: &u64) -> bool {
        self.0.contains(wire::index(*id))
    }
}

impl Parser {
    fn run<S: Sink<Instruction>>(
        &mut self,
        source: &mut AssemblyText<'_>,
        mut sink: Option<S>,
        start: fn(&Document) -> S,
    ) -> (Option<S>, Report) {
        self.numbered = IdSet::for_text(source.text);
        // Nothing jumps in AIL, so labels only mark places for the reader.
        let (mut labels, mut twice, mut index) = (Labels::default(), Report::default(), 0);
        let mut instruction = Instruction::new(Operation::Unknown(0), Vec::new());
        let text = (source.text, Syntax::default());
        let found = statements(text, (&mut source.map, CODE), |statement, lexer, _| {
            match statement {
                Statement::Directive(name) => {
                    self.has_late_directive |= index > 0;
                    self.directive(&name, lexer)?;
                }
                Statement::Instruction(mnemonic, names) => {
                    self.instruction(&mnemonic, lexer, &mut instruction)?;
                    sink.get_or_insert_with(|| start(&self.skeleton())).take(&instruction);
                    labels.define(
                        &std::mem::take(names),
                        index,
                        Step::item(CODE, index),
                        &mut twice,
                    );
                    index = index.plus(1);
                }
            }
            Ok(())
        });
        twice.merge(found);
        (sink, twice)
    }

    fn skeleton(&self) -> Document {
        let layout =
            Layout { lengths: self.lengths.unwrap_or(self.layout.lengths), ..self.layout.clone() };
        let numbering = self.given.or(self.stated).and_then(Numbering::if_unusual);
        Document { numbering, layout, ..Document::default() }
    }

    fn directive(&mut self, name: &Token<'_>, lexer: &mut Lexer<'_>) -> Result<(), Diagnostic> {
        match &*name.text {
            ".lengths" => {
                self.lengths = Some(lexer.read("a length convention", |name| {
                    Lengths::named("length convention", name)
                })?)
            }
            ".layout" => self.layout = read_inline(lexer, |_, _| None)?,
            ".numbering" if self.stated.is_some() => {
                let diagnostic = codes::DUPLICATE.says("the text has a second `.numbering`");
                return Err(diagnostic.advising("join the two").at(name.range.clone()));
            }
            ".numbering" => self.stated = Some(read_inline(lexer, |_, _| None)?),
            ".position" | ".padding" => {
                let message =
                    format!("{} belongs at the end of an instruction's line", Shown(&name.text));
                return Err(codes::SYNTAX.says(message).at(name.range.clone()));
            }
            _ => {
                return name.read(|name| Err(unknown("directive", name, DIRECTIVES.into_iter())));
            }
        }
        Ok(())
    }

    fn instruction(
        &mut self,
        mnemonic: &Token<'_>,
        lexer: &mut Lexer<'_>,
        instruction: &mut Instruction,
    ) -> Result<(), Diagnostic> {
        instruction.arguments.clear();
        (instruction.op, instruction.position, instruction.padding) =
            (mnemonic.read(Operation::parse)?, None, None);
        while lexer.peek().is_some() {
            let token = lexer.token("an argument")?;
            if token.is(".position") {
                instruction.position = Some(lexer.read("a rank", integer)?);
            } else if token.is(".padding") {
                instruction.padding = Some(lexer.string()?.read(RawBytes::parse)?);
            } else if let Some(rank) = self.rank_of(&token) {
                instruction
                    .arguments
                    .push(Argument::Value(self.free.get(rank).copied().unwrap_or_default()));
            } else {
                let argument = argument(token, lexer)?;
                if let Argument::Value(id) = argument {
                    self.numbered.insert(id);
                }
                instruction.arguments.push(argument);
            }
        }
        if let Operation::Known(op) = instruction.op
            && !op.takes(instruction.arguments.len())
        {
            return Err(op.misused().at(mnemonic.range.start..lexer.offset()));
        }

        Ok(())
    }

    /// The rank of a value name such as `%sum`.
    fn rank_of(&mut self, token: &Token<'_>) -> Option<usize> {
        let name = token.text.strip_prefix('%').filter(|name| !token.quoted && is_word(name))?;
        let next = self.names.len();
        Some(*self.names.entry(name.to_owned()).or_insert(next))
    }
}

fn argument(token: Token<'_>, lexer: &mut Lexer<'_>) -> Result<Argument, Diagnostic> {
    if token.quoted {
        return Ok(Argument::String(token.text.into_owned()));
    }
    if !token.is("ref") && !token.is("raw") {
        return token.read(number_or_value);
    }
    lexer.expect('(')?;
    let argument = if token.is("ref") {
        Argument::Reference(Reference {
            context: lexer.read("a context", integer)?,
            field: lexer.read("a field", integer)?,
        })
    } else {
        let (r#type, bytes) =
            (lexer.read("a type", integer)?, lexer.string()?.read(RawBytes::parse)?);
        let padding = (lexer.peek() == Some('"'))
            .then(|| lexer.string()?.read(RawBytes::parse))
            .transpose()?;
        Argument::Unknown(UnknownArgument { r#type, bytes, padding })
    };
    lexer.expect(')').map(|()| argument)
}

fn number_or_value(text: &str) -> Result<Argument, Diagnostic> {
    let unsigned = text.trim_start_matches(['+', '-']);
    let is_integer = unsigned.bytes().all(|byte| byte.is_ascii_digit())
        || (matches!(unsigned.as_bytes(), [b'0', b'x' | b'X' | b'o', ..]) && !is_hex_float(text));
    match text.strip_prefix('%') {
        Some(id) => integer(id).map(Argument::Value),
        None if is_integer => integer(text).map(Argument::Integer),
        None => float::<Float64>(text).map(Argument::Float).map_err(|_| {
            codes::OPERAND.says(format!("expected an argument, found {}", Shown(text))).advising(
                "write a value as %0 or %name, a number, a \"string\" or ref(context, field)",
            )
        }),
    }
}
