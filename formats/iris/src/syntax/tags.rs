//! Reads elements as markup, where tags and their properties take turns.

use std::ops::Range;

use binspect_core::{Code, DiagnosticExt, Offset, Report, ReportExt, Shown, Suggest};

use super::parser::Parser;
use super::paths::Paths;
use super::text::Text;
use super::tree::{Block, ExprKind, File, Import, Namespace, Setting, Tag, Value, Word};
use super::xml::{self, Attribute, Element, Node, QualifiedName};
use crate::codes::{
    METHODS_PLACE, MIXED_VALUES, PREFIX_PLACE, PROPERTY_ATTRIBUTE, ROOT, SCRIPT_CONTENT,
    STRAY_TEXT, UNKNOWN_FILE,
};
use crate::uri;

/// The default namespace of all markup, which states the version of the language.
pub const NAMESPACE: &str = "http://schemas.microsoft.com/2007/uix";
/// The URI by which a file names itself.
pub const OWN_URI: &str = "Me";

const DEFINITIONS: [&str; 7] =
    ["UI", "Class", "Effect", "DataType", "DataQuery", "DataMapping", "Alias"];

/// The depth of a child of `UIX`.
const DEFINITION: usize = 1;

/// The tree of a file, as far as it can be read.
pub fn parse(text: &str, report: &mut Report) -> File {
    let xml = xml::read(text, report);
    let Some(root) = xml.root else { return File { has_gaps: true, ..File::default() } };
    let mut reader = Reader { paths: Paths::new(xml.undeclared.into_iter()), gaps: 0, report };
    let mut file =
        File { imports: reader.imports(&root), has_gaps: root.is_damaged, ..File::default() };
    // Some of its prefixes are lost then, and each would be reported.
    let lacks_prefixes = root.is_damaged && root.attributes.is_empty();
    let mut has_strays = false;
    for child in root.children.into_iter().filter(|_| !lacks_prefixes) {
        match child {
            Node::Element(element) if DEFINITIONS.iter().any(|kind| element.name.is(kind)) => {
                file.has_gaps |= element.is_damaged;
                file.definitions.push(reader.tag(element, DEFINITION));
            }
            // After a tag that was not closed, these are likely to be the rest of its definition.
            _ if file.has_gaps => {}
            Node::Element(Element { name, .. }) => {
                let diagnostic =
                    ROOT.says(format!("{} is no kind of definition", Shown(name.local)));
                let diagnostic =
                    diagnostic.advising("put it inside a Class, UI, Effect, DataType or DataQuery");
                reader
                    .report
                    .add(diagnostic.suggesting(name.local, DEFINITIONS.into_iter()).at(name.span));
                has_strays = true;
            }
            Node::Text(text) => reader.stray(&text, "text cannot stand between definitions"),
            Node::Comment(_) => {}
        }
    }
    File { paths: reader.paths.finish(report), has_gaps: file.has_gaps || has_strays, ..file }
}

/// The properties whose text can be the name of a type.
pub(super) const TYPE_PROPERTIES: [&str; 6] =
    ["Base", "TargetType", "ResultType", "Type", "Constraint", "UnderlyingCollectionType"];

/// What the text of a property stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TextRole {
    Value,
    /// The name of a type, which Iris needs before it has looked at any expression.
    TypeName,
    /// That, or `{typeof(…)}`.
    Type,
}

fn reading_of(tag: &QualifiedName<'_>, depth: usize, property: &str) -> TextRole {
    match property {
        _ if !TYPE_PROPERTIES.contains(&property) => TextRole::Value,
        "Type" if tag.is("Alias") => TextRole::TypeName,
        "Type" | "Constraint" if !tag.is("TypeConstraint") => TextRole::Value,
        "Base" | "TargetType" | "ResultType" if depth != DEFINITION => TextRole::Value,
        "Base" | "TargetType" => TextRole::TypeName,
        _ => TextRole::Type,
    }
}

struct Reader<'r> {
    paths: Paths,
    /// How many tags and properties have been passed over.
    gaps: usize,
    report: &'r mut Report,
}

impl Reader<'_> {
    fn fault(&mut self, code: &'static Code, span: &Range<usize>, message: impl Into<String>) {
        self.report.add(code.says(message).at(span.clone()));
    }

    fn stray(&mut self, text: &Text, message: &str) {
        let blank = text.value.len().minus(text.value.trim_start().len());
        self.fault(STRAY_TEXT, &text.locate(blank.span(text.value.trim().len())), message);
    }

    fn imports(&mut self, root: &Element<'_>) -> Vec<Import> {
        let version = root.attributes.iter().find(|it| it.name.is("xmlns")).map(|it| &it.value);
        if !root.name.is("UIX") {
            let diagnostic =
                ROOT.says("the outermost tag must be `UIX`").at(root.name.span.clone());
            self.report.add(diagnostic.versus("`UIX`", Shown(root.name.local)));
        } else if let Some(other) = version.filter(|it| it.value != NAMESPACE) {
            let diagnostic = ROOT.says("this is not the namespace of UIX").at(other.span.clone());
            self.report.add(diagnostic.versus(Shown(NAMESPACE), Shown(&other.value)));
        } else if version.is_none() && !root.is_damaged {
            self.fault(ROOT, &root.name.span, "`UIX` lacks its namespace");
        }
        let mut imports = Vec::new();
        for Attribute { name, value } in root.attributes.iter().filter(|it| !it.name.is("xmlns")) {
            if name.prefix != "xmlns" {
                let diagnostic =
                    ROOT.says(format!("`UIX` takes no attribute {}", Shown(name.local)));
                self.report
                    .add(diagnostic.advising("it only declares prefixes").at(name.span.clone()));
                continue;
            }
            let namespace = self.namespace(value);
            if let Some(Namespace::Uri(uri)) = &namespace {
                imports.push(Import { uri: uri.clone(), span: value.span.clone() });
            }
            self.paths.declare(name.local, namespace, name.span.clone());
        }
        imports
    }

    fn namespace(&mut self, Text { value, span, .. }: &Text) -> Option<Namespace> {
        if value == OWN_URI {
            return Some(Namespace::ThisFile);
        }
        if uri::is_importable(value) {
            return Some(Namespace::Uri(value.as_str().into()));
        }
        let diagnostic =
            UNKNOWN_FILE.says(format!("{} is nothing that can be imported", Shown(value)));
        let help = "write `Me`, `res://MODULE!FILE.uix`, `file://FILE.uix` or `assembly://ASSEMBLY/NAMESPACE`";
        self.report.add(
            diagnostic.advising(help).suggesting(value, [OWN_URI].into_iter()).at(span.clone()),
        );
        None
    }

    fn tag(&mut self, element: Element<'_>, depth: usize) -> Tag {
        let Element { name, attributes, children, is_damaged } = element;
        let ty = self.paths.refer([name.prefix, name.local], name.span.clone(), self.report);
        let (settings, methods) = Default::default();
        let mut tag =
            Tag { ty, word: name.local.into(), settings, methods, is_damaged, has_gaps: false };
        let (gaps, mut has_methods) = (self.gaps, false);
        for Attribute { name: property, value } in attributes {
            if let Some(property) = self.property(&property, &name) {
                let value = self.text(value, reading_of(&name, depth, &property.name), depth);
                tag.settings.push(Setting { property, label: None, value });
            }
        }
        for child in children.into_iter().filter(|_| !is_damaged) {
            match child {
                Node::Element(methods) if methods.name.is("Methods") => {
                    if depth != DEFINITION {
                        self.fault(METHODS_PLACE, &methods.name.span, "only an export has methods");
                        continue;
                    }
                    if std::mem::replace(&mut has_methods, true) {
                        self.fault(METHODS_PLACE, &methods.name.span, "`Methods` is given twice");
                    }
                    self.methods(methods, &mut tag);
                }
                Node::Element(property) => {
                    tag.settings.extend(self.setting(property, &name, depth))
                }
                Node::Text(text) => {
                    self.stray(&text, &format!("{} holds only properties", Shown(name.local)));
                }
                Node::Comment(_) => {}
            }
        }
        self.gaps = self.gaps.plus(is_damaged.into());
        Tag { has_gaps: self.gaps > gaps, ..tag }
    }

    fn methods(&mut self, element: Element<'_>, tag: &mut Tag) {
        let Ok(code) = self.code(element) else {
            (tag.is_damaged, self.gaps) = (true, self.gaps.plus(1));
            return;
        };
        if let Some(code) = code {
            let (methods, are_whole) = self.parser(&code, DEFINITION).methods();
            tag.methods.extend(methods);
            tag.is_damaged |= !are_whole;
        }
    }

    /// The name of a property of `tag`, which may be written `Tag.Property`.
    fn property(&mut self, name: &QualifiedName<'_>, tag: &QualifiedName<'_>) -> Option<Word> {
        if !name.prefix.is_empty() {
            let message =
                format!("a property is expected here, and {} has a prefix", Shown(name.local));
            self.fault(PREFIX_PLACE, &name.span, message);
            self.gaps = self.gaps.plus(1);
            return None;
        }
        let bare = name.local.strip_prefix(tag.local).and_then(|rest| rest.strip_prefix('.'));
        Some(Word { name: bare.unwrap_or(name.local).into(), span: name.span.clone() })
    }

    fn setting(
        &mut self,
        element: Element<'_>,
        tag: &QualifiedName<'_>,
        depth: usize,
    ) -> Option<Setting> {
        let (property, mut label) = (self.property(&element.name, tag)?, None);
        let takes_label = depth == DEFINITION && tag.is("UI") && property.name == "Content";
        for Attribute { name, value } in &element.attributes {
            if takes_label {
                label = Some(value.value.as_str().into());
            }
            if !(takes_label && name.is("Name")) {
                let message = format!(
                    "the property {} takes no {}",
                    Shown(&property.name),
                    Shown(name.local)
                );
                self.fault(PROPERTY_ATTRIBUTE, &name.span, message);
            }
        }
        let value = match element.is_damaged {
            true => Value::Invalid,
            false => self.content(
                element.children,
                reading_of(tag, depth, &property.name),
                depth.plus(1),
            ),
        };
        self.gaps = self.gaps.plus(element.is_damaged.into());
        Some(Setting { property, label, value })
    }

    /// The value that the element of a property holds.
    fn content(&mut self, children: Vec<Node<'_>>, reading: TextRole, depth: usize) -> Value {
        let (mut value, mut is_valid) = (Value::Empty, true);
        for child in children {
            match (child, &mut value) {
                (Node::Comment(_), _) => {}
                (Node::Text(text), Value::Empty) => value = Value::Text(text),
                (Node::Text(text), _) => self.stray(&text, "this property has a value already"),
                (Node::Element(element), _) => {
                    if let Value::Text(text) = &value {
                        self.stray(text, "this property has both text and elements");
                        value = Value::Empty;
                    }
                    is_valid &= self.item(element, &mut value, depth.plus(1));
                }
            }
        }
        match value {
            Value::Empty if !is_valid => Value::Invalid,
            Value::Text(text) => self.text(text, reading, depth),
            value => value,
        }
    }

    /// Adds a tag or a script to `value`, and tells whether that went well.
    fn item(&mut self, element: Element<'_>, value: &mut Value, depth: usize) -> bool {
        match (element.name.is("Script"), value) {
            (true, Value::Tags(_)) | (false, Value::Scripts(_)) => {
                self.report.add(MIXED_VALUES.at(element.name.span));
                self.gaps = self.gaps.plus(1);
                return false;
            }
            (true, value) => match (self.script(element, depth), value) {
                (Ok(Some(script)), Value::Scripts(scripts)) => scripts.push(script),
                (Ok(Some(script)), value) => *value = Value::Scripts(vec![script]),
                (outcome, _) => return outcome.is_ok(),
            },
            (false, Value::Tags(tags)) => tags.push(self.tag(element, depth)),
            (false, value) => *value = Value::Tags(vec![self.tag(element, depth)]),
        }
        true
    }

    fn script(&mut self, element: Element<'_>, depth: usize) -> Result<Option<Block>, Reported> {
        let span = element.name.span.clone();
        Ok(self
            .code(element)?
            .map(|code| Block { statements: self.parser(&code, depth).script(), span }))
    }

    /// The text of `Script` or `Methods`. Without any, Iris leaves the element out.
    fn code(&mut self, element: Element<'_>) -> Result<Option<Text>, Reported> {
        let (name, mut code) = (element.name.local, None);
        if element.is_damaged {
            return Err(Reported);
        }
        if let Some(first) = element.attributes.first() {
            let diagnostic = SCRIPT_CONTENT.says(format!("`{name}` takes no attribute"));
            self.report.add(diagnostic.advising("remove it").at(first.name.span.clone()));
        }
        for child in element.children {
            let (span, what) = match child {
                Node::Text(text) if code.is_none() => {
                    code = Some(text);
                    continue;
                }
                Node::Text(text) => (text.span, "a second text"),
                Node::Element(inner) => (inner.name.span, "a tag"),
                Node::Comment(span) => (span, "an XML comment"),
            };
            self.fault(SCRIPT_CONTENT, &span, format!("`{name}` cannot hold {what}"));
            return Err(Reported);
        }
        Ok(code)
    }

    fn parser<'p>(&'p mut self, text: &'p Text, depth: usize) -> Parser<'p> {
        Parser::new(text, &mut self.paths, self.report, depth)
    }

    /// What the text of a property is.
    fn text(&mut self, text: Text, reading: TextRole, depth: usize) -> Value {
        if let Some(inside) = text.value.strip_prefix('{').and_then(|it| it.strip_suffix('}')) {
            let Some(expr) = self.parser(&text, depth).value(inside) else { return Value::Invalid };
            return match &*expr.kind {
                ExprKind::TypeOf(ty) if reading == TextRole::Type => Value::Type(ty.clone()),
                _ => Value::Expr(expr),
            };
        }
        if reading == TextRole::Value {
            return Value::Text(text);
        }
        let path = text.plain().split_once(':').map_or(["", text.plain()], Into::into);
        Value::Type(self.paths.refer(path, text.span.clone(), self.report))
    }
}

/// A mistake that has its finding.
struct Reported;
