//! Writes the lines of a listing that states everything in its file.

use std::fmt::{self, Arguments};

use binspect_core::{
    Named, Offset, OpcodeTable, Quoted, TextSink, is_word, limits, push_display, push_number,
    push_separator, push_spaces, wire, yaml,
};
use binspect_iris::uri::is_assembly;
use foldhash::{HashMap, HashSet};
use serde::Serialize;

use super::syntax::Define;
use crate::document::{
    Constant, Document, Export, Instruction, Layout, MethodImport, Note, Operand, Owner, Reference,
    Str,
};
use crate::layout::NO_INDEX;
use crate::load::{Component, File, Value};
use crate::names::OWN_PREFIX;
use crate::opcodes::Kind;

/// The columns at which a line record and a comment start, where there is room.
const LINE_COLUMN: usize = 32;
const COMMENT_COLUMN: usize = 48;
const NAMED_LINE_COLUMN: usize = 64;

/// A URI, bare as ZuneDev writes it if that reads back.
fn uri_text(uri: &str) -> String {
    let is_bare = uri.starts_with(char::is_alphabetic)
        && uri.chars().all(|c| c.is_ascii_graphic() && c != ';');
    if is_bare { uri.to_owned() } else { Quoted(uri).to_string() }
}

/// The text of a name that can stand in a directive of ZuneDev's.
fn plain(name: &Str) -> Option<&str> {
    name.text().filter(|name| is_word(name) && !name.contains('.'))
}

#[derive(Default)]
pub(super) struct Printer {
    pub out: String,
    line_start: usize,
    is_named: bool,
    /// How directives name each imported type: by name if that is clear, or else by number.
    types: Vec<String>,
}

impl Printer {
    pub fn named() -> Self {
        Self { is_named: true, ..Self::default() }
    }

    /// Writes the instruction at `offset` with its labels.
    pub fn add_to(
        &mut self,
        page: &mut TextSink<'_, '_>,
        instruction: &Instruction,
        offset: usize,
        file: &File<'_>,
    ) -> fmt::Result {
        std::mem::swap(&mut self.out, &mut page.text);
        self.labels(&instruction.labels, offset, file);
        self.instruction(instruction);
        std::mem::swap(&mut self.out, &mut page.text);
        page.spill()
    }

    /// Writes all that comes before the code.
    pub fn head(&mut self, document: &Document, file: &File<'_>) {
        if let Some(uri) = &document.data_table {
            self.line(format_args!(".dataTable {}\n", uri_text(uri)), "");
        }
        for (prefix, uri) in &document.namespaces {
            self.line(format_args!(".namespace {prefix} {}", uri_text(uri)), "");
        }
        self.out.push_str(if document.namespaces.is_empty() { "" } else { "\n" });
        document
            .exports
            .iter()
            .zip(&file.labels().exports)
            .for_each(|(export, name)| self.export(export, name));
        document.aliases.iter().for_each(|alias| self.inline(".alias", alias, &alias.note));
        self.imports(document);
        document
            .mappings
            .iter()
            .for_each(|mapping| self.inline(".mapping", mapping, &mapping.note));
        document
            .constants
            .iter()
            .enumerate()
            .for_each(|(index, constant)| self.constant(index, constant));
        self.layout(&document.layout);
        self.line(format_args!("\n.section object"), "");
    }

    /// Writes only the exports at these positions.
    pub fn exports(&mut self, document: &Document, file: &File<'_>, wanted: &HashSet<usize>) {
        let exports = document.exports.iter().zip(&file.labels().exports).enumerate();
        for (_, (export, name)) in exports.filter(|(position, _)| wanted.contains(position)) {
            self.export(export, name);
        }
        self.line(format_args!(".section object"), "");
    }

    fn pad_to(&mut self, column: usize) {
        let width = self.out.len().minus(self.line_start);
        push_spaces(&mut self.out, (width..column).len().max(1));
    }

    fn end_line(&mut self, comment: &str) {
        if !comment.is_empty() {
            self.pad_to(COMMENT_COLUMN);
            self.out.push_str("; ");
            self.out.push_str(comment);
        }
        self.out.push('\n');
    }

    fn line(&mut self, text: Arguments<'_>, comment: &str) {
        self.line_start = self.out.len();
        push_display(&mut self.out, text);
        self.end_line(comment);
    }

    fn inline(&mut self, directive: &str, value: &impl Serialize, note: &Note) {
        self.line(format_args!("{directive} {}", yaml::inline(value)), &note.0);
    }

    fn export(&mut self, export: &Export, name: &str) {
        self.line(format_args!(".export {name} {} {}", export.listeners, export.kind.name()), "");
        let entries = &export.entries;
        let lists = [&entries.initial_evaluates, &entries.final_evaluates, &entries.refresh_groups];
        let define = Define {
            name: Some(export.name.clone()).filter(|stated| stated.text() != Some(name)),
            depth: export.depth,
            base: export.base.clone(),
            total_symbols: export.total_symbols,
            shared: export.shared,
            effect: export.effect.clone(),
            query: export.query.clone(),
            entries: lists.iter().any(|list| list.contains(&None)).then(|| entries.clone()),
        };
        self.inline("    .define", &define, &export.note);
        export.symbols.iter().for_each(|item| self.inline("    .symbol", item, &item.note));
        export
            .inheritable
            .iter()
            .for_each(|item| self.inline("    .inheritable", item, &item.note));
        export
            .named_content
            .iter()
            .for_each(|item| self.inline("    .named-content", item, &item.note));
        export.properties.iter().for_each(|item| self.inline("    .property", item, &item.note));
        export.methods.iter().for_each(|item| self.inline("    .method", item, &item.note));
        export
            .virtual_methods
            .iter()
            .for_each(|item| self.inline("    .virtual-method", item, &item.note));
        self.out.push('\n');
    }

    fn imports(&mut self, document: &Document) {
        let prefixes = self.dependencies(document);
        let mut first = HashMap::default();
        for (index, import) in document.types.iter().enumerate() {
            let name = plain(&import.name)
                .filter(|name| name.len() <= limits::QUOTED_LENGTH)
                .and_then(|name| match &import.owner {
                    Owner::BuiltIn => Some(name.to_owned()),
                    Owner::ThisFile => Some(format!("{OWN_PREFIX}:{name}")),
                    Owner::Dependency(owner) => Some(format!("{}:{name}", owner.entry(&prefixes)?)),
                });
            let written = name.clone().unwrap_or_else(|| yaml::inline(import));
            self.line(format_args!(".import-type {written}"), &index.to_string());
            let name = name.filter(|name| *first.entry(name.clone()).or_insert(index) == index);
            self.types.push(name.unwrap_or_else(|| index.to_string()));
        }
        for (index, import) in document.constructors.iter().enumerate() {
            let (r#type, parameters) =
                (self.r#type(&import.r#type), self.parameters(&import.parameters));
            self.line(format_args!(".import-ctor {type}({parameters})"), &index.to_string());
        }
        for (directive, members) in
            [(".import-mbrs", &document.properties), (".import-evnt", &document.events)]
        {
            for (index, import) in members.iter().enumerate() {
                let written = plain(&import.name)
                    .map(|name| format!("{}{{{name}}}", self.r#type(&import.r#type)));
                self.line(
                    format_args!("{directive} {}", written.unwrap_or_else(|| yaml::inline(import))),
                    &index.to_string(),
                );
            }
        }
        for (index, import @ MethodImport { r#type, name, parameters, .. }) in
            document.methods.iter().enumerate()
        {
            let written = plain(name).map(|name| {
                format!("{}.{name}({})", self.r#type(r#type), self.parameters(parameters))
            });
            self.line(
                format_args!(".import-mthd {}", written.unwrap_or_else(|| yaml::inline(import))),
                &index.to_string(),
            );
        }
    }

    /// Writes the dependencies, and gives the prefix of each.
    fn dependencies(&mut self, document: &Document) -> Vec<String> {
        let mut taken = HashSet::from_iter([OWN_PREFIX.to_owned()]);
        let prefixes = document.dependencies.iter().enumerate().map(|(index, dependency)| {
            let uri = dependency.uri.text().filter(|uri| is_assembly(uri) != dependency.markup);
            let mut words = uri.unwrap_or_default().rsplit(|c: char| !c.is_ascii_alphabetic());
            let word = words.find(|word| {
                (2..32).contains(&word.len()) && !["uix", "xml", "schema"].contains(word)
            });
            let word = word.unwrap_or("ns").to_ascii_lowercase();
            let prefix = if taken.insert(word.clone()) { word } else { format!("{word}{index}") };
            let written = uri.map_or_else(|| yaml::inline(dependency), uri_text);
            self.line(format_args!(".import-ns {written} as {prefix}"), "");
            prefix
        });
        prefixes.collect()
    }

    fn r#type(&self, r#type: &Reference) -> String {
        r#type.entry(&self.types).cloned().unwrap_or_else(|| r#type.to_string())
    }

    fn parameters(&self, types: &[Reference]) -> String {
        types.iter().map(|r#type| self.r#type(r#type)).collect::<Vec<_>>().join(", ")
    }

    fn constant(&mut self, index: usize, constant: &Constant) {
        let r#type = self.r#type(&constant.r#type);
        let (mut comment, [text, instance]) =
            (String::new(), [&constant.text, &constant.instance].map(|s| s.as_ref()?.text()));
        let written = match (&constant.value, text, instance) {
            (Some(value), ..) => format!("{type}.bin({})", binary(value, &mut comment)),
            (_, Some(text), _) => format!("{type}({})", Quoted(text)),
            (_, _, Some(name)) if is_word(name) => format!("{type}.can({name})"),
            _ => yaml::inline(constant),
        };
        self.line(format_args!(".constant const{index} = {written}"), &comment);
    }

    fn layout(&mut self, layout: &Layout) {
        for (index, string) in layout.strings.iter().enumerate() {
            let written =
                string.text().map_or_else(|| "null".to_owned(), |text| Quoted(text).to_string());
            self.line(format_args!(".string {written}"), &index.to_string());
        }
        let rest = Layout { strings: Vec::new(), ..layout.clone() };
        if !yaml::is_default(&rest) {
            self.inline(".layout", &rest, &Note::default());
        }
    }

    fn labels(&mut self, labels: &[String], offset: usize, file: &File<'_>) {
        let points = if labels.is_empty() { &[] } else { file.labels().points_at(offset) };
        self.out.push_str(if points.is_empty() { "" } else { "\n" });
        for (position, label) in labels.iter().enumerate() {
            let purpose = points.get(position).map(|point| file.describe(point));
            self.line_start = self.out.len();
            self.out.extend([label, ":"]);
            self.end_line(&purpose.unwrap_or_default());
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        self.line_start = self.out.len();
        let out = &mut self.out;
        out.push_str("    ");
        out.push_str(instruction.op.mnemonic());
        for (position, (slot, operand)) in
            instruction.op.slots().iter().zip(&instruction.operands).enumerate()
        {
            push_separator(out, position);
            out.push_str(if matches!(slot.kind, Kind::Constant | Kind::Key) && !self.is_named {
                "@const"
            } else {
                ""
            });
            match operand {
                Operand::Index(NO_INDEX) if slot.kind == Kind::Collection => {
                    out.push_str(if self.is_named { "none" } else { "0xFFFF" })
                }
                Operand::Index(index) => push_number(out, *index),
                Operand::Number(number) => push_number(out, *number),
                Operand::Watch(watch) if self.is_named => out.push_str(watch.name()),
                Operand::Watch(watch) => push_number(out, watch.number()),
                Operand::Label(label) | Operand::Name(label) => out.push_str(label),
                Operand::Script(None) => out.push_str("none"),
                Operand::Script(Some(script)) => push_display(out, script),
                Operand::Value(value) => push_display(out, value),
            }
        }
        for line in &instruction.lines {
            self.pad_to(if self.is_named { NAMED_LINE_COLUMN } else { LINE_COLUMN });
            push_display(&mut self.out, format_args!(".line {}:{}", line.line, line.column));
            if line.skip > 0 {
                push_display(&mut self.out, format_args!("+{}", line.skip));
            }
        }
        self.end_line(&instruction.note.0);
    }
}

/// The argument of `.bin`: bytes as ZuneDev writes them with the value in `comment`, or for a
/// string the value itself.
fn binary(value: &Value, comment: &mut String) -> String {
    if let [Component::Text(_)] = value.components.as_slice() {
        return value.to_string();
    }
    *comment = value.to_string();
    let mut bytes = value.encode().and_then(|blob| wire::encode(&blob)).unwrap_or_default();
    if matches!(bytes.len(), 1 | 2 | 4) {
        bytes.reverse();
        return format!("0x{}", hex::encode_upper(bytes));
    }
    bytes.iter().map(|byte| format!("{byte:#04X}")).collect::<Vec<_>>().join(", ")
}
