//! Writes a package as S-expressions.

use std::fmt::{self, Arguments, Display};

use super::{is_abstract_in_interface, keyword, parameter_keyword};
use crate::evo::document::{Body, Document, Member, Quirk, Token};
use crate::evo::instruction::{Instruction, Operand};
use crate::evo::layout::MemberKind;
use crate::text::{self, Named, Quoted, is_word};

const INDENT: &str = "    ";

/// A name, in quotes if it is not a plain word or could be taken for a keyword.
struct Name<'a>(&'a str);

impl Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_keyword = ["byref", "byval"].iter().any(|word| word.eq_ignore_ascii_case(self.0));
        if is_word(self.0) && !is_keyword { f.write_str(self.0) } else { Quoted(self.0).fmt(f) }
    }
}

pub(in crate::evo) fn push_instruction(out: &mut String, instruction: &Instruction) {
    out.push_str(instruction.op.mnemonic());
    for (position, operand) in instruction.operands.iter().enumerate() {
        out.push(if position == 0 && instruction.op.is_typed() { '.' } else { ' ' });
        match operand {
            Operand::Name(name) => text::push_display(out, Name(name)),
            Operand::Label(label) => text::push_display(out, format_args!(".{label}")),
            Operand::Type(r#type) => out.push_str(r#type.name()),
            Operand::Signed(number) => text::push_number(out, *number),
            Operand::Unsigned(number) => text::push_number(out, *number),
            Operand::Bool(value) => text::push_display(out, value),
            Operand::Single(number) => text::push_display(out, number),
            Operand::Double(number) => text::push_display(out, number),
        }
    }
    if let Some(of) = &instruction.of {
        text::push_display(out, format_args!(" {}", Name(of)));
    }
}

pub(in crate::evo) fn print(document: &Document) -> String {
    let mut printer = Printer::default();
    document
        .dependencies
        .iter()
        .for_each(|name| printer.line(format_args!("(import {})", Name(name))));
    document.members.iter().for_each(|member| printer.member(member, false));
    let layout = &document.layout;
    for (index, token) in layout.tokens.iter().enumerate() {
        let form = match token {
            Token::Text(text) => format!("(token {})", Name(text)),
            Token::Path(parts) => {
                format!("(path{})", parts.iter().map(|part| format!(" {part}")).collect::<String>())
            }
        };
        printer.line(format_args!("{form:31} ; {index}"));
    }
    layout.repeats.iter().for_each(|repeat| {
        printer.line(format_args!("(repeat {} {})", repeat.usage, repeat.entry))
    });
    if !layout.trailing.0.is_empty() {
        printer.line(format_args!("(trailing \"{}\")", layout.trailing));
    }
    if printer.out.is_empty() {
        printer.line(format_args!("; an empty package"));
    }
    printer.out
}

#[derive(Default)]
struct Printer {
    out: String,
    depth: usize,
}

impl Printer {
    fn line(&mut self, text: Arguments<'_>) {
        self.out.extend(std::iter::repeat_n(INDENT, self.depth));
        text::push_display(&mut self.out, format_args!("{text}\n"));
    }

    /// Writes `head`, whatever `content` writes one level deeper, and the closing parenthesis.
    fn form(&mut self, head: Arguments<'_>, content: impl FnOnce(&mut Self)) {
        self.line(head);
        let start = self.out.len();
        self.depth = self.depth.saturating_add(1);
        content(self);
        self.depth = self.depth.saturating_sub(1);
        if self.out.len() == start {
            self.out.pop();
            self.out.push_str(")\n");
        } else {
            self.line(format_args!(")"));
        }
    }

    fn quirk(&mut self, quirk: Option<Quirk>) {
        quirk.into_iter().for_each(|quirk| self.line(format_args!("(quirk {})", quirk.name())));
    }

    fn named(&mut self, word: &str, names: impl IntoIterator<Item = impl AsRef<str>>) {
        names
            .into_iter()
            .for_each(|name| self.line(format_args!("({word} {})", Name(name.as_ref()))));
    }

    fn member(&mut self, member: &Member, in_interface: bool) {
        let word = match member.kind {
            MemberKind::InterfaceFunction if in_interface => keyword(MemberKind::Virtual),
            kind => keyword(kind),
        };
        let r#type =
            member.r#type.as_deref().map(|name| format!(" {}", Name(name))).unwrap_or_default();
        self.form(
            format_args!("({word} {} {}{type}", member.access.name(), Name(&member.name)),
            |printer| {
                printer.quirk(member.quirk);
                printer.named("extend", &member.extends);
                printer.named("impl", &member.implements);
                printer.named("lib", &member.library);
                printer.named("alias", &member.alias);
                for pair in &member.pairs {
                    let quirk = pair
                        .quirk
                        .map(|quirk| format!(" (quirk {})", quirk.name()))
                        .unwrap_or_default();
                    printer.line(format_args!("(pair {} {}{quirk})", Name(&pair.name), pair.value));
                }
                member
                    .members
                    .iter()
                    .for_each(|inner| printer.member(inner, member.kind == MemberKind::Interface));
                for parameter in &member.parameters {
                    let (word, passing) = (
                        parameter_keyword(parameter.kind),
                        if parameter.by_reference { " byref" } else { "" },
                    );
                    let head = format_args!(
                        "({word}{passing} {} {}",
                        Name(&parameter.name),
                        Name(&parameter.r#type)
                    );
                    printer.form(head, |printer| {
                        parameter.default.iter().for_each(|body| printer.body(body))
                    });
                }
                printer.named("result", &member.result);
                member.locals.iter().for_each(|local| {
                    printer.line(format_args!(
                        "(local {} {})",
                        Name(&local.name),
                        Name(&local.r#type)
                    ))
                });
                if in_interface && is_abstract_in_interface(member.kind) {
                    printer.line(format_args!("(body)"));
                }
                member.body.iter().for_each(|body| printer.body(body));
            },
        );
    }

    fn body(&mut self, body: &Body) {
        self.quirk(body.quirk);
        let mut text = String::new();
        for instruction in &body.code {
            instruction.labels.iter().for_each(|label| self.line(format_args!(".{label}:")));
            text.clear();
            push_instruction(&mut text, instruction);
            self.line(format_args!("{INDENT}{text}"));
        }
    }
}
