//! The text form, `.aila`.

use foldhash::{HashMap, HashSet};

use super::CODE;
use super::document::{
    Argument, Document, Instruction, Layout, Operation, Reference, UnknownArgument,
};
use super::layout::Lengths;
use crate::diagnostic::{Diagnostic, Report};
use crate::labels::Labels;
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::text::{self, Lexer, Named, Shown, SourceMap, Statement, Syntax, Token, integer};
use crate::{Float64, RawBytes, codes, yaml};

const DIRECTIVES: [&str; 4] = [".lengths", ".layout", ".position", ".padding"];

pub(super) fn push_argument(out: &mut String, argument: &Argument) {
    match argument {
        Argument::Integer(number) => text::push_number(out, *number),
        Argument::Float(number) => text::push_display(out, number),
        Argument::String(string) => text::push_quoted(out, string),
        Argument::Value(id) => {
            out.push('%');
            text::push_number(out, *id);
        }
        Argument::Reference(to) => {
            text::push_display(out, format_args!("ref({}, {})", to.context, to.field))
        }
        Argument::Unknown(UnknownArgument { r#type, bytes, padding }) => {
            let padding =
                padding.as_ref().map(|bytes| format!(", \"{bytes}\"")).unwrap_or_default();
            text::push_display(
                out,
                format_args!("raw({type}, \"{bytes}\"{padding})", type = r#type),
            );
        }
    }
}

pub(super) fn print(document: &Document) -> String {
    let mut out = format!(".lengths {}\n", document.layout.lengths.name());
    let layout = Layout { lengths: Lengths::default(), ..document.layout.clone() };
    if !yaml::is_default(&layout) {
        text::push_display(&mut out, format_args!(".layout {}\n", yaml::inline(&layout)));
    }
    out.push('\n');
    for instruction in &document.instructions {
        text::push_display(&mut out, format_args!("    {}", instruction.op));
        for (position, argument) in instruction.arguments.iter().enumerate() {
            text::push_separator(&mut out, position);
            push_argument(&mut out, argument);
        }
        if let Some(position) = instruction.position {
            text::push_display(&mut out, format_args!("  .position {position}"));
        }
        if let Some(padding) = &instruction.padding {
            text::push_display(&mut out, format_args!("  .padding \"{padding}\""));
        }
        out.push('\n');
    }
    out
}

pub(super) fn parse(text: &str, map: &mut SourceMap, report: &mut Report) -> Document {
    let mut parser = Parser::default();
    // Nothing jumps in AIL, so labels only mark places for the reader.
    let mut labels = Labels::default();
    let found = text::statements((text, Syntax::default()), (map, CODE), |statement, lexer, _| {
        match statement {
            Statement::Directive(name) => parser.directive(&name, lexer),
            Statement::Instruction(mnemonic, names) => {
                let index = parser.document.instructions.len();
                parser.instruction(&mnemonic, lexer)?;
                labels.define(&std::mem::take(names), index, Step::item(CODE, index), report);
                Ok(())
            }
        }
    });
    report.merge(found);
    parser.finish()
}

#[derive(Default)]
struct Parser {
    document: Document,
    lengths: Option<Lengths>,
    /// The rank of each value name, by first use.
    names: HashMap<String, usize>,
    /// The instruction, the argument and the rank of each use of a name.
    named: Vec<(usize, usize, usize)>,
    numbered: HashSet<u64>,
}

impl Parser {
    fn directive(&mut self, name: &Token<'_>, lexer: &mut Lexer<'_>) -> Result<(), Diagnostic> {
        match &*name.text {
            ".lengths" => {
                self.lengths = Some(lexer.read("a length convention", |name| {
                    Lengths::named("length convention", name)
                })?)
            }
            ".layout" => self.document.layout = lexer.inline()?,
            ".position" | ".padding" => {
                let message =
                    format!("{} belongs at the end of an instruction's line", Shown(&name.text));
                return Err(codes::SYNTAX.says(message).at(name.range.clone()));
            }
            _ => {
                return name
                    .read(|name| Err(text::unknown("directive", name, DIRECTIVES.into_iter())));
            }
        }
        Ok(())
    }

    fn instruction(
        &mut self,
        mnemonic: &Token<'_>,
        lexer: &mut Lexer<'_>,
    ) -> Result<(), Diagnostic> {
        let mut instruction = Instruction::new(mnemonic.read(Operation::parse)?, Vec::new());
        let mut named = Vec::new();
        while lexer.peek().is_some() {
            let token = lexer.token("an argument")?;
            if token.is(".position") {
                instruction.position = Some(lexer.read("a rank", integer)?);
            } else if token.is(".padding") {
                instruction.padding = Some(lexer.string()?.read(RawBytes::parse)?);
            } else {
                if let Some(rank) = self.rank_of(&token) {
                    named.push((
                        self.document.instructions.len(),
                        instruction.arguments.len(),
                        rank,
                    ));
                    instruction.arguments.push(Argument::Value(0));
                    continue;
                }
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
        self.named.append(&mut named);
        self.document.instructions.push(instruction);
        Ok(())
    }

    /// The rank of a value name such as `%sum`.
    fn rank_of(&mut self, token: &Token<'_>) -> Option<usize> {
        let name =
            token.text.strip_prefix('%').filter(|name| !token.quoted && text::is_word(name))?;
        let next = self.names.len();
        Some(*self.names.entry(name.to_owned()).or_insert(next))
    }

    /// Gives the names the lowest IDs that are not used by number.
    fn finish(mut self) -> Document {
        let free: Vec<u64> =
            (0..).filter(|id| !self.numbered.contains(id)).take(self.names.len()).collect();
        for (index, position, rank) in self.named {
            let instruction = self.document.instructions.get_mut(index);
            if let Some((argument, &id)) =
                instruction.and_then(|i| i.arguments.get_mut(position)).zip(free.get(rank))
            {
                *argument = Argument::Value(id);
            }
        }
        self.document.layout.lengths = self.lengths.unwrap_or(self.document.layout.lengths);
        self.document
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
        || matches!(unsigned.as_bytes(), [b'0', b'x' | b'X' | b'o', ..]);
    match text.strip_prefix('%') {
        Some(id) => integer(id).map(Argument::Value),
        None if is_integer => integer(text).map(Argument::Integer),
        None => Float64::parse(text).map(Argument::Float).map_err(|_| {
            codes::OPERAND.says(format!("expected an argument, found {}", Shown(text))).advising(
                "write a value as %0 or %name, a number, a \"string\" or ref(context, field)",
            )
        }),
    }
}
