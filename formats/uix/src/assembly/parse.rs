//! Parses a listing into what it states.

use binspect_core::wire::Slot;
use binspect_core::{
    AssemblyText, Diagnostic, Lexer, Named, Offset, OpcodeTable, ReportExt, Shown, Sink, SourceMap,
    Statement, Syntax, Token, YamlInstruction, codes, integer, statements, unknown,
};

use super::imports::{self, Scope, inline};
use super::stated::{Listed, Stated};
use super::syntax::Define;
use crate::document::{
    Document, Export, Instruction, Layout, Operand, SourceLine, Str, root_depth,
};
use crate::layout::{CODE, ExportKind};
use crate::load::Value;
use crate::opcodes::{Kind, Opcode};

const DIRECTIVES: &[&str] = &[
    ".dataTable",
    ".export",
    ".import-ns",
    ".namespace",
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

/// Parses a listing. Its instructions go to `code`.
pub(super) fn parse(source: &mut AssemblyText<'_>, code: &mut dyn Sink<Instruction>) -> Stated {
    let (mut parser, mut index) = (Parser::default(), 0);
    let mut instruction = Instruction::new(Opcode::ReturnVoid, Vec::new());
    let text = (source.text, Syntax::default());
    source.report.merge(statements(text, (&mut source.map, CODE), |statement, lexer, map| {
        match statement {
            Statement::Directive(name) => parser.directive(&name, lexer, map),
            Statement::Instruction(mnemonic, labels) => {
                parser.instruction(&mnemonic, lexer, &mut instruction)?;
                instruction.labels.append(labels);
                code.take(&instruction);
                parser.stated.has_names |= instruction.has_names();
                parser.stated.note_labels(index, &mut instruction);
                index = index.plus(1);
                Ok(())
            }
        }
    }));
    let Parser { mut stated, scope } = parser;
    stated.find_entries();
    let document = &mut stated.document;
    stated.has_names |= document.has_names();
    if stated.has_names {
        document.namespaces.extend(scope.namespaces(&document.dependencies));
    }
    stated
}

#[derive(Default)]
struct Parser {
    stated: Stated,
    scope: Scope,
}

/// A directive that adds items to the lists of the document.
struct Adding<'a> {
    map: &'a mut SourceMap,
    start: usize,
    /// The path of what has the lists, with a dot after it.
    owner: String,
}

impl Adding<'_> {
    fn to<T>(&mut self, name: &str, list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
        for item in items {
            list.push(item);
            self.map.add(&format!("{}{name}", self.owner), self.start);
        }
    }
}

impl Parser {
    fn directive(
        &mut self,
        name: &Token<'_>,
        lexer: &mut Lexer<'_>,
        map: &mut SourceMap,
    ) -> Result<(), Diagnostic> {
        let Self { stated: Stated { document, exports, .. }, scope } = self;
        let mut add = Adding { map, start: name.range.start, owner: String::new() };
        match &*name.text {
            ".datatable" => document.data_table = Some(imports::uri(lexer)?),
            ".import-ns" => {
                let item = scope.dependency(lexer, document.dependencies.len())?;
                add.to("dependencies", &mut document.dependencies, [item])
            }
            ".namespace" => {
                let prefix = lexer.token("a prefix")?;
                if document
                    .namespaces
                    .insert(prefix.text.to_string(), imports::uri(lexer)?)
                    .is_some()
                {
                    return prefix.read(|prefix| {
                        Err(codes::DUPLICATE.says(format!("{} is declared twice", Shown(prefix))))
                    });
                }
            }
            ".import-type" => {
                let item = scope.type_import(lexer, document.types.len())?;
                add.to("types", &mut document.types, [item])
            }
            ".import-ctor" => {
                add.to("constructors", &mut document.constructors, [scope.constructor(lexer)?])
            }
            ".import-mbrs" => add.to("properties", &mut document.properties, scope.members(lexer)?),
            ".import-evnt" => add.to("events", &mut document.events, scope.members(lexer)?),
            ".import-mthd" => add.to("methods", &mut document.methods, [scope.method(lexer)?]),
            ".constant" => {
                let item = scope.constant(lexer, document.constants.len())?;
                add.to("constants", &mut document.constants, [item])
            }
            ".alias" => add.to("aliases", &mut document.aliases, [inline(lexer)?]),
            ".mapping" => add.to("mappings", &mut document.mappings, [inline(lexer)?]),
            ".section" => {
                lexer.read("`object`", |name| match name.eq_ignore_ascii_case("object") {
                    true => Ok(()),
                    false => Err(unknown("section", name, ["object"].into_iter())),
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
                let layout: Layout = inline(lexer)?;
                let strings =
                    [std::mem::take(&mut document.layout.strings), layout.strings.clone()].concat();
                document.layout = Layout { strings, ..layout };
            }
            ".export" => {
                let word = lexer.token("a name")?.text.into_owned();
                let listeners = lexer.read("the number of listeners", integer)?;
                let kind =
                    lexer.read("a kind", |kind| ExportKind::named("kind of export", kind))?;
                add.to(
                    "exports",
                    &mut document.exports,
                    [Export {
                        name: word.as_str().into(),
                        kind,
                        listeners,
                        depth: root_depth(),
                        ..Export::default()
                    }],
                );
                exports.push(Listed { word, is_defined: false, has_entries: false });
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
            return name.read(|name| Err(unknown("directive", name, DIRECTIVES.iter().copied())));
        }
        let Stated { document, exports, .. } = &mut self.stated;
        let owner = format!("exports[{}].", exports.len().minus(1));
        let Some((export, listed)) = document.exports.last_mut().zip(exports.last_mut()) else {
            return name.read(|name| {
                Err(codes::SYNTAX.says(format!("{} comes before any `.export`", Shown(name))))
            });
        };
        let mut add = Adding { map, start: name.range.start, owner };
        match &*name.text {
            ".symbol" => add.to("symbols", &mut export.symbols, [inline(lexer)?]),
            ".inheritable" => add.to("inheritable", &mut export.inheritable, [inline(lexer)?]),
            ".named-content" => {
                add.to("named_content", &mut export.named_content, [inline(lexer)?])
            }
            ".property" => add.to("properties", &mut export.properties, [inline(lexer)?]),
            ".method" => add.to("methods", &mut export.methods, [inline(lexer)?]),
            ".virtual-method" => {
                add.to("virtual_methods", &mut export.virtual_methods, [inline(lexer)?])
            }
            _ => {
                let Define { name, depth, base, total_symbols, shared, effect, query, entries } =
                    inline(lexer)?;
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
        into: &mut Instruction,
    ) -> Result<(), Diagnostic> {
        let op = mnemonic.read(Opcode::parse)?;
        into.op = op;
        into.operands.clear();
        into.lines.clear();
        for slot in op.slots() {
            into.operands.push(self.operand(slot, lexer).map_err(|error| op.with_form(error))?);
        }
        while lexer.peek().is_some() && lexer.eat_word(".line") {
            into.lines.push(lexer.read("a line and column such as `12:5`", source_line)?);
        }
        lexer.end_line().map_err(|error| op.with_form(error))
    }

    fn is_name_next(&self, kind: Kind, lexer: &mut Lexer<'_>) -> bool {
        let Document { data_table, constants, .. } = &self.stated.document;
        let can_be_index = data_table.is_some()
            || !constants.is_empty()
            || !matches!(kind, Kind::Constant | Kind::Key);
        match lexer.peek() {
            // Among listed tables, an index may stand in quotes.
            Some('"') if can_be_index => {
                let mut ahead = lexer.ahead();
                let Ok(Token { text, range, .. }) = ahead.string() else { return false };
                let has_origin = ahead.peek() == Some('@') && ahead.offset() == range.end;
                let is_listed = |name| self.scope.constant_named(name).is_ok();
                let is_index =
                    integer::<u16>(&text).is_ok() || text.strip_prefix('@').is_some_and(is_listed);
                has_origin || !is_index
            }
            next => next.is_some_and(|first| first.is_alphabetic() || matches!(first, '"' | '_')),
        }
    }

    fn operand(&self, slot: &Slot<Kind>, lexer: &mut Lexer<'_>) -> Result<Operand, Diagnostic> {
        if slot.kind == Kind::Blob {
            return Value::parse(lexer).map(Operand::Value);
        }
        if slot.kind.is_index()
            && self.is_name_next(slot.kind, lexer)
            && let Some(name) = lexer.compound()
        {
            return name.read(|name| Instruction::operand(slot.kind, name));
        }
        lexer.read(format_args!("the {}", slot.name), |text| {
            match (slot.kind, text.strip_prefix('@')) {
                (Kind::Constant | Kind::Key, Some(name)) => {
                    self.scope.constant_named(name).map(Operand::Index)
                }
                (kind, _) => Instruction::operand(kind, text),
            }
        })
    }
}

/// Reads `line:column`, with `+skip` for a record that is not on its instruction.
fn source_line(text: &str) -> Result<SourceLine, Diagnostic> {
    let (place, skip) = text.split_once('+').unwrap_or((text, "0"));
    let (line, column) = place.split_once(':').unwrap_or((place, "0"));
    Ok(SourceLine { line: integer(line)?, column: integer(column)?, skip: integer(skip)? })
}
