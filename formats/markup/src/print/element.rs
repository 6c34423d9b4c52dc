//! Lays out XML: steady indentation, and long tags wrapped.

use std::ops::Range;

use binspect_core::{Budget, Offset};
use binspect_iris::syntax::escape::{self, SECTION_END, SECTION_START, is_plain};
use binspect_iris::syntax::is_xml_text;

use crate::bound::cover;

const INDENT: usize = 2;
const WIDTH: usize = 110;

/// A line of a script or a comment.
pub(super) struct Line {
    pub indent: usize,
    pub text: String,
    pub span: Range<usize>,
}

pub(super) struct Attribute {
    pub name: String,
    pub value: String,
    pub span: Range<usize>,
}

impl Attribute {
    /// One that has no code.
    pub fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self { name: name.into(), value: value.into(), span: 0..0 }
    }
}

#[derive(Default)]
pub(super) struct Element {
    /// A comment has none.
    pub name: String,
    pub attributes: Vec<Attribute>,
    pub children: Vec<Element>,
    pub lines: Vec<Line>,
    /// The instructions of it and of all inside it.
    pub span: Range<usize>,
}

impl Element {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn around(name: impl Into<String>, children: Vec<Self>) -> Self {
        let mut span = 0..0;
        children.iter().for_each(|child| cover(&mut span, &child.span));
        Self { children, span, ..Self::new(name) }
    }

    pub fn with_text(name: impl Into<String>, text: String, span: Range<usize>) -> Self {
        Self { lines: vec![Line { indent: 0, text, span: span.clone() }], span, ..Self::new(name) }
    }
}

/// A line that is being put together.
struct LineBuilder {
    indent: usize,
    text: String,
    span: Range<usize>,
    /// The pieces of its text that have instructions of their own.
    places: Vec<(Range<usize>, Range<usize>)>,
}

impl LineBuilder {
    fn new(indent: usize, span: Range<usize>) -> Self {
        Self { indent, text: String::new(), span, places: Vec::new() }
    }

    fn with(mut self, pieces: &[&str]) -> Self {
        self.text.extend(pieces.iter().copied());
        self
    }

    /// Adds `text`, which stands for the instructions `span`.
    fn with_place(mut self, text: &str, span: &Range<usize>) -> Self {
        self.places
            .extend((!span.is_empty()).then(|| (self.text.len().span(text.len()), span.clone())));
        self.with(&[text])
    }
}

pub(crate) struct Printed {
    pub text: String,
    /// The instructions of each line.
    pub lines: Vec<Range<usize>>,
    /// Where each tag's name, attribute and statement is in the text, and its instructions.
    pub places: Vec<(Range<usize>, Range<usize>)>,
    pub(super) budget: Budget,
    pub(super) has_lost_text: bool,
}

impl Printed {
    pub(super) fn new(budget: Budget) -> Self {
        let (text, lines, places) = Default::default();
        Self { text, lines, places, budget, has_lost_text: false }
    }

    fn add(&mut self, LineBuilder { indent, text, span, places }: LineBuilder) {
        if self.budget.spend(indent.plus(text.len())) {
            self.text.extend(std::iter::repeat_n(' ', if text.is_empty() { 0 } else { indent }));
            let start = self.text.len();
            let placed =
                |(text, span): (Range<usize>, _)| (start.plus(text.start).span(text.len()), span);
            self.places.extend(places.into_iter().map(placed));
            self.text.extend([&text, "\n"]);
            self.lines.push(span);
        }
    }

    fn line(&mut self, indent: usize, text: &str, span: Range<usize>) {
        self.add(LineBuilder::new(indent, span.clone()).with_place(text, &span));
    }

    fn attribute(&mut self, Attribute { name, value, .. }: &Attribute) -> String {
        self.has_lost_text |= !is_xml_text(value);
        format!("{name}={}", escape::quoted(value))
    }

    /// Writes the opening tag but for its last line, which it gives. The first stands for the
    /// whole element, and each further one for its own attributes.
    fn open(&mut self, element: &Element, indent: usize, width: usize) -> LineBuilder {
        let mut line = LineBuilder::new(indent, element.span.clone())
            .with(&["<"])
            .with_place(&element.name, &element.span);
        let hanging = indent.plus(element.name.len().plus(2).min(WIDTH / 4));
        for (position, attribute) in element.attributes.iter().enumerate() {
            let written = self.attribute(attribute);
            if position > 0 && line.indent.plus(line.text.len()).plus(written.len()) >= width {
                self.add(std::mem::replace(&mut line, LineBuilder::new(hanging, 0..0)));
            } else {
                line.text.push(' ');
            }
            cover(&mut line.span, &attribute.span);
            line = line.with_place(&written, &attribute.span);
        }
        line
    }

    pub(super) fn root(&mut self, root: &Element) {
        let start = self.open(root, 0, 0);
        self.add(start.with(&[">"]));
        let mut is_short = false;
        for child in &root.children {
            let was_short = std::mem::replace(&mut is_short, child.name == "Alias");
            if !(was_short && is_short) {
                self.line(0, "", 0..0);
            }
            self.element(child, INDENT);
        }
        self.line(0, "", 0..0);
        self.line(0, &format!("</{}>", root.name), 0..0);
    }

    fn comment(&mut self, lines: &[Line], indent: usize) {
        self.line(indent, "<!--", 0..0);
        for line in lines {
            let text = line
                .text
                .replace("--", "-\\x2d")
                .replace(|character| !is_plain(character), "\u{fffd}");
            self.line(indent.plus(INDENT).plus(line.indent), &text, line.span.clone());
        }
        self.line(indent, "-->", 0..0);
    }

    fn element(&mut self, element: &Element, indent: usize) {
        let Element { name, children, lines, .. } = element;
        if name.is_empty() {
            return self.comment(lines, indent);
        }
        let start = self.open(element, indent, WIDTH.max(indent.plus(WIDTH / 2)));
        // Scripts never have `]]>`, since their strings escape it.
        let needs_section = lines.iter().any(|line| escape::wants_section(&line.text));
        let (before, after) = if needs_section { (SECTION_START, SECTION_END) } else { ("", "") };
        match (children.is_empty(), lines.as_slice()) {
            (true, []) => self.add(start.with(&["/>"])),
            // A name has no escapes of its own, and a CDATA section has no references.
            (true, [only])
                if only.text.contains(SECTION_END) || !only.text.chars().all(is_plain) =>
            {
                self.has_lost_text |= !is_xml_text(&only.text);
                let text = escape::content(&only.text);
                self.add(start.with(&[">"]).with_place(&text, &only.span).with(&["</", name, ">"]));
            }
            (true, [only]) if only.text.len() < WIDTH || name != "Script" => {
                let line = start.with(&[">", before]).with_place(&only.text, &only.span);
                self.add(line.with(&[after, "</", name, ">"]));
            }
            _ => {
                self.add(start.with(&[">", before]));
                lines.iter().for_each(|line| {
                    self.line(indent.plus(INDENT).plus(line.indent), &line.text, line.span.clone())
                });
                children.iter().for_each(|child| self.element(child, indent.plus(INDENT)));
                self.line(indent, &format!("{after}</{name}>"), 0..0);
            }
        }
    }
}
