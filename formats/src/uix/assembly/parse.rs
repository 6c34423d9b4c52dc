//! Parses a listing into what it states.

use foldhash::{HashMap, HashSet};

use super::imports::{self, Scope};
use super::{Define, base, entry_of};
use crate::diagnostic::{Diagnostic, Report};
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::text::{self, Lexer, Named, Shown, SourceMap, Statement, Syntax, Token, integer};
use crate::uix::CODE;
use crate::uix::check::{NEEDS_BASE, STRAY_ENTRY};
use crate::uix::document::{Document, Export, Layout, root_depth};
use crate::uix::entries::Purpose;
use crate::uix::instruction::{Instruction, Operand, SourceLine};
use crate::uix::layout::ExportKind;
use crate::uix::opcodes::{Kind, Opcode};
use crate::uix::scalars::Str;
use crate::uix::value::Value;
use crate::yaml::Mapping;
use crate::{Options, codes, limits};

const DIRECTIVES: &[&str] = &[
    ".dataTable",
    ".export",
    ".import-ns",
    ".import-type",
    ".import-ctor",
    ".import-mthd",
    ".import-mbrs",
    ".import-evnt",
    ".constant",
    ".section",
    ".alias",
    ".mapping",
    ".string",
    ".layout",
    ".define",
    ".symbol",
    ".inheritable",
    ".named-content",
    ".property",
    ".method",
    ".virtual-method",
];

/// What a listing says about an export, besides its fields.
pub(super) struct Listed {
    /// The word after `.export`, with which its labels start.
    pub word: String,
    /// Whether it has a `.define`, and so is stated in full.
    pub is_defined: bool,
    has_entries: bool,
}

#[derive(Default)]
pub(super) struct Listing {
    pub document: Document,
    pub exports: Vec<Listed>,
    scope: Scope,
}

pub(in crate::uix) fn parse(
    text: &str,
    options: &Options,
    map: &mut SourceMap,
    report: &mut Report,
) -> Document {
    let mut listing = Listing::default();
    report.merge(text::statements(
        (text, Syntax::default()),
        (map, CODE),
        |statement, lexer, map| match statement {
            Statement::Directive(name) => listing.directive(&name, lexer, map),
            Statement::Instruction(mnemonic, labels) => {
                let instruction = listing.instruction(&mnemonic, lexer)?;
                listing
                    .document
                    .code
                    .push(Instruction { labels: std::mem::take(labels), ..instruction });
                Ok(())
            }
        },
    ));
    listing.find_entries();
    listing.check_entry_labels(report);
    match &options.base {
        Some(original) => report.extend(base::complete(&mut listing, original, options).err()),
        None => listing.check_stated(report),
    }
    imports::type_constants(&mut listing.document);
    listing.document.read_indices();
    listing.document
}

impl Listing {
    fn directive(
        &mut self,
        name: &Token<'_>,
        lexer: &mut Lexer<'_>,
        map: &mut SourceMap,
    ) -> Result<(), Diagnostic> {
        let Self { document, scope, .. } = self;
        let mut add = |list: &str| map.add(list, name.range.start);
        macro_rules! push {
            ($list:ident, $items:expr) => {
                for item in $items {
                    document.$list.push(item);
                    add(stringify!($list));
                }
            };
        }
        match &*name.text {
            ".datatable" => document.data_table = Some(imports::uri(lexer)?),
            ".import-ns" => {
                push!(dependencies, [scope.dependency(lexer, document.dependencies.len())?])
            }
            ".import-type" => push!(types, [scope.type_import(lexer, document.types.len())?]),
            ".import-ctor" => push!(constructors, [scope.constructor(lexer)?]),
            ".import-mbrs" => push!(properties, scope.members(lexer)?),
            ".import-evnt" => push!(events, scope.members(lexer)?),
            ".import-mthd" => push!(methods, [scope.method(lexer)?]),
            ".constant" => push!(constants, [scope.constant(lexer, document.constants.len())?]),
            ".alias" => push!(aliases, [lexer.inline()?]),
            ".mapping" => push!(mappings, [lexer.inline()?]),
            ".section" => {
                lexer.read("`object`", |name| match name.eq_ignore_ascii_case("object") {
                    true => Ok(()),
                    false => Err(text::unknown("section", name, ["object"].into_iter())),
                })?
            }
            ".string" => {
                let string = lexer.token("a string or `null`")?;
                document.layout.strings.push(if string.is("null") {
                    Str::Null
                } else {
                    (*string.text).into()
                });
            }
            ".layout" => {
                let layout: Layout = lexer.inline()?;
                let strings =
                    [std::mem::take(&mut document.layout.strings), layout.strings.clone()].concat();
                document.layout = Layout { strings, ..layout };
            }
            ".export" => {
                let word = lexer.token("a name")?.text.into_owned();
                let listeners = lexer.read("the number of listeners", integer)?;
                let kind =
                    lexer.read("a kind", |kind| ExportKind::named("kind of export", kind))?;
                push!(
                    exports,
                    [Export {
                        name: word.as_str().into(),
                        kind,
                        listeners,
                        depth: root_depth(),
                        ..Export::default()
                    }]
                );
                self.exports.push(Listed { word, is_defined: false, has_entries: false });
            }
            _ => return self.export_directive(name, lexer, map),
        }
        Ok(())
    }

    /// A directive that adds to the latest export.
    fn export_directive(
        &mut self,
        name: &Token<'_>,
        lexer: &mut Lexer<'_>,
        map: &mut SourceMap,
    ) -> Result<(), Diagnostic> {
        if !DIRECTIVES.contains(&&*name.text) {
            return name
                .read(|name| Err(text::unknown("directive", name, DIRECTIVES.iter().copied())));
        }
        let step = Step::item("exports", self.exports.len().saturating_sub(1));
        let Some((export, listed)) = self.document.exports.last_mut().zip(self.exports.last_mut())
        else {
            return name.read(|name| {
                Err(codes::SYNTAX.says(format!("{} comes before any `.export`", Shown(name))))
            });
        };
        macro_rules! push {
            ($list:ident) => {{
                export.$list.push(lexer.inline()?);
                map.add(&format!("{step}.{}", stringify!($list)), name.range.start);
            }};
        }
        match &*name.text {
            ".symbol" => push!(symbols),
            ".inheritable" => push!(inheritable),
            ".named-content" => push!(named_content),
            ".property" => push!(properties),
            ".method" => push!(methods),
            ".virtual-method" => push!(virtual_methods),
            _ => {
                let Define { name, depth, base, total_symbols, shared, effect, query, entries } =
                    lexer.inline()?;
                (listed.is_defined, listed.has_entries) = (true, entries.is_some());
                let before = std::mem::take(export);
                let (name, entries) = (name.unwrap_or(before.name), entries.unwrap_or_default());
                *export = Export {
                    name,
                    depth,
                    base,
                    total_symbols,
                    shared,
                    effect,
                    query,
                    entries,
                    ..before
                };
            }
        }
        Ok(())
    }

    fn instruction(
        &self,
        mnemonic: &Token<'_>,
        lexer: &mut Lexer<'_>,
    ) -> Result<Instruction, Diagnostic> {
        let op = mnemonic.read(Opcode::parse)?;
        let operands = op.slots().iter().map(|slot| match slot.kind {
            Kind::Blob => Value::parse(lexer).map(Operand::Value),
            kind => lexer.read(&format!("the {}", slot.name), |text| {
                match (kind, text.strip_prefix('@')) {
                    (Kind::Constant | Kind::Key, Some(name)) => {
                        self.scope.constant_named(name).map(Operand::Index)
                    }
                    _ => Instruction::operand(kind, text),
                }
            }),
        });
        let mut instruction = Instruction::new(
            op,
            operands.collect::<Result<_, _>>().map_err(|error| op.with_form(error))?,
        );
        while lexer.eat_word(".line") {
            instruction.lines.push(lexer.read("a line and column such as `12:5`", source_line)?);
        }
        lexer.end_line().map(|()| instruction).map_err(|error| op.with_form(error))
    }

    /// Gives each export the entry points that the names of labels stand for.
    fn find_entries(&mut self) {
        let unstated = self
            .exports
            .iter()
            .zip(&mut self.document.exports)
            .filter(|(listed, _)| !listed.has_entries);
        let mut exports: HashMap<_, _> =
            unstated.map(|(listed, export)| (listed.word.as_str(), &mut export.entries)).collect();
        let labels = self.document.code.iter().flat_map(|instruction| &instruction.labels);
        let mut points: Vec<_> =
            labels.filter_map(|label| Some((entry_of(label)?, label))).collect();
        points.sort_by_key(|&((_, _, position), _)| position);
        for ((export, purpose, _), label) in points {
            let Some(entries) = exports.get_mut(export) else { continue };
            let label = Some(label.clone());
            match purpose {
                Purpose::Properties => entries.properties = label,
                Purpose::Locals => entries.locals = label,
                Purpose::Content => entries.content = label,
                Purpose::InitialEvaluate => entries.initial_evaluates.push(label),
                Purpose::FinalEvaluate => entries.final_evaluates.push(label),
                _ => entries.refresh_groups.push(label),
            }
        }
    }

    /// Nothing refers to the label of an entry point, so a misspelt one is no undefined label.
    fn check_entry_labels(&self, report: &mut Report) {
        let words: HashSet<_> = self.exports.iter().map(|listed| listed.word.as_str()).collect();
        let unstated = self.exports.iter().filter(|listed| !listed.has_entries);
        let labels = self.document.code.iter().enumerate().flat_map(|(index, instruction)| {
            instruction.labels.iter().filter_map(move |label| Some((index, entry_of(label)?.0)))
        });
        for (index, export) in
            labels.filter(|(_, export)| !words.contains(export)).take(limits::DIAGNOSTICS)
        {
            if let Some(help) =
                text::suggestion(export, unstated.clone().map(|listed| &*listed.word))
            {
                let message = format!(
                    "the label is no entry point, since no export is called {}",
                    Shown(export)
                );
                report.add(
                    STRAY_ENTRY.says(message).advising(help).in_field(Step::item(CODE, index)),
                );
            }
        }
    }

    /// Without an original, a listing with a shared table must define its exports itself.
    fn check_stated(&mut self, report: &mut Report) {
        let exports = self.exports.iter().zip(&mut self.document.exports).enumerate();
        for (index, (listed, export)) in exports
            .filter(|(_, (listed, _))| self.document.data_table.is_some() && !listed.is_defined)
        {
            let message = format!(
                "the listing does not state the symbols, properties and methods of {}",
                Shown(&listed.word)
            );
            report.add(NEEDS_BASE.says(message).in_field(Step::item("exports", index)));
            export.name = Str::Index(0);
        }
    }
}

/// Reads `line:column`, with `+skip` for a record that is not on its instruction.
fn source_line(text: &str) -> Result<SourceLine, Diagnostic> {
    let (place, skip) = text.split_once('+').unwrap_or((text, "0"));
    let (line, column) = place.split_once(':').unwrap_or((place, "0"));
    Ok(SourceLine { line: integer(line)?, column: integer(column)?, skip: integer(skip)? })
}
