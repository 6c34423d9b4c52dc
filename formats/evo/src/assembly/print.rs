//! Writes a package as S-expressions.

use std::fmt::Arguments;
use std::ops::Range;
use std::sync::Arc;

use binspect_core::labels::LabelStyle;
use binspect_core::{Diagnostic, Listing, ListingExt, Named, Offset, push_display};
use fixedbitset::FixedBitSet;

use super::words::{is_abstract_in_interface, parameter_keyword};
use crate::annotate::{QuotedName, keyword, push_instruction};
use crate::document::{Body, Member, Token};
use crate::layout::MemberKind;
use crate::lift::skeleton;
use crate::load::{File, Quirk, Shape};

const INDENT: &str = "    ";

pub(crate) fn listing<'a>(
    file: &'a File<'_>,
    naming: fn(&Shape<'_>) -> LabelStyle,
) -> Result<Listing<'a>, Diagnostic> {
    let document = skeleton(file)?;
    let mut printer = Printer::new(file, naming);
    document
        .dependencies
        .iter()
        .for_each(|name| printer.line(format_args!("(import {})", QuotedName(name))));
    document.members.iter().for_each(|member| printer.member(member, false));
    let layout = &document.layout;
    for (index, token) in layout.tokens.iter().enumerate() {
        let form = match token {
            Token::Text(text) => format!("(token {})", QuotedName(text)),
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
    if printer.lines == 0 {
        printer.line(format_args!("; an empty package"));
    }
    printer.listing.add_text(printer.out);
    Ok(printer.listing)
}

/// The functions that have code at any of these offsets in the file, without the members around them.
pub(crate) fn functions<'a>(
    file: &'a File<'_>,
    offsets: &FixedBitSet,
) -> Result<Listing<'a>, Diagnostic> {
    let (document, mut printer) = (skeleton(file)?, Printer::new(file, |_| LabelStyle::ByOffset));
    file.visit_members(|site| {
        let starts: Vec<_> = site.bodies().map(|(_, body)| body.code.range.start).collect();
        let (mut members, mut function) = (&document.members, None);
        for member in site.path.iter().filter_map(|step| step.index()) {
            function = members.get(member);
            members = function.map_or(members, |outer| &outer.members);
        }
        if let Some((function, &first)) = function.zip(starts.first())
            && starts.iter().any(|&start| offsets.contains(start))
        {
            let passed = file.shapes.partition_point(|shape| shape.start < first);
            printer.shapes = file.shapes.get(passed..).unwrap_or_default().iter();
            printer.member(function, false);
        }
    });
    printer.listing.add_text(printer.out);
    Ok(printer.listing)
}

struct Printer<'a> {
    file: &'a File<'a>,
    naming: fn(&Shape<'_>) -> LabelStyle,
    /// The code of the bodies that are still to come. They are printed in file order.
    shapes: std::slice::Iter<'a, Shape<'a>>,
    listing: Listing<'a>,
    /// The text after the latest code.
    out: String,
    lines: usize,
    depth: usize,
}

impl<'a> Printer<'a> {
    fn new(file: &'a File<'a>, naming: fn(&Shape<'_>) -> LabelStyle) -> Self {
        let (listing, out, lines, depth) = Default::default();
        Self { file, naming, shapes: file.shapes.iter(), listing, out, lines, depth }
    }

    fn line(&mut self, text: Arguments<'_>) {
        self.out.extend(std::iter::repeat_n(INDENT, self.depth));
        push_display(&mut self.out, format_args!("{text}\n"));
        self.lines = self.lines.plus(1);
    }

    /// Writes `head`, whatever `content` writes one level deeper, and the closing parenthesis.
    fn form(&mut self, head: Arguments<'_>, content: impl FnOnce(&mut Self)) {
        self.line(head);
        let start = self.lines;
        self.depth = self.depth.plus(1);
        content(self);
        self.depth = self.depth.minus(1);
        if self.lines == start {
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
            .for_each(|name| self.line(format_args!("({word} {})", QuotedName(name.as_ref()))));
    }

    fn member(&mut self, member: &Member, in_interface: bool) {
        let word = match member.kind {
            MemberKind::InterfaceFunction if in_interface => keyword(MemberKind::Virtual),
            kind => keyword(kind),
        };
        let r#type = member
            .r#type
            .as_deref()
            .map(|name| format!(" {}", QuotedName(name)))
            .unwrap_or_default();
        self.form(
            format_args!("({word} {} {}{type}", member.access.name(), QuotedName(&member.name)),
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
                    printer.line(format_args!(
                        "(pair {} {}{quirk})",
                        QuotedName(&pair.name),
                        pair.value
                    ));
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
                    let head = format!(
                        "({word}{passing} {} {}",
                        QuotedName(&parameter.name),
                        QuotedName(&parameter.r#type)
                    );
                    printer.form(format_args!("{head}"), |printer| {
                        parameter.default.iter().for_each(|body| printer.body(body))
                    });
                }
                printer.named("result", &member.result);
                member.locals.iter().for_each(|local| {
                    printer.line(format_args!(
                        "(local {} {})",
                        QuotedName(&local.name),
                        QuotedName(&local.r#type)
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
        let Some(shape) = self.shapes.next().filter(|shape| shape.len() > 0) else { return };
        self.lines = self.lines.plus(shape.outline.end.index);
        self.listing.add_text(std::mem::take(&mut self.out));
        let (file, depth) = (self.file, self.depth);
        let naming = Arc::new((self.naming)(shape));
        for piece in shape.outline.pieces() {
            let naming = Arc::clone(&naming);
            self.listing.add_code(piece, move |piece, page| {
                let indent = INDENT.repeat(depth);
                shape.try_each(piece.bytes(), |Range { start, .. }, instruction| {
                    let out = &mut page.text;
                    if shape.is_target(start) {
                        out.extend([&indent, "."]);
                        naming.push(out, start);
                        out.push_str(":\n");
                    }
                    out.extend([&indent, INDENT]);
                    push_instruction(out, instruction, (shape, &naming), |token| {
                        file.name(token).unwrap_or_default().into()
                    });
                    out.push('\n');
                    page.spill()
                })
            });
        }
    }
}
