//! Lays out XML: steady indentation, and long tags wrapped.

use std::ops::Range;

use super::text::is_plain;
use crate::diagnostic::limits::Budget;
use crate::iris::syntax::is_xml_text;
use crate::record::Offset;

const INDENT: usize = 2;
const WIDTH: usize = 110;

fn escape_attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

fn escape_content(text: &str) -> String {
    escape_attribute(text).replace('>', "&gt;")
}

/// A line of a script or a comment.
pub(super) struct Line {
    pub indent: usize,
    pub text: String,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Element {
    /// A comment has none.
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub lines: Vec<Line>,
    /// The instructions that its opening tag stands for.
    pub span: Range<usize>,
}

impl Element {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn around(name: impl Into<String>, children: Vec<Self>) -> Self {
        Self { children, ..Self::new(name) }
    }

    pub fn with_text(name: impl Into<String>, text: String, span: Range<usize>) -> Self {
        Self { lines: vec![Line { indent: 0, text, span }], ..Self::new(name) }
    }
}

pub(super) struct Page {
    pub text: String,
    pub lines: Vec<Range<usize>>,
    pub budget: Budget,
    pub has_lost_text: bool,
}

impl Page {
    pub fn new(budget: Budget) -> Self {
        Self { text: String::new(), lines: Vec::new(), budget, has_lost_text: false }
    }

    fn line(&mut self, indent: usize, text: &str, span: Range<usize>) {
        if self.budget.spend(indent.plus(text.len())) {
            self.text.extend(std::iter::repeat_n(' ', if text.is_empty() { 0 } else { indent }));
            self.text.extend([text, "\n"]);
            self.lines.push(span);
        }
    }

    /// `text` with a reference for each character that does not show.
    fn visible(&mut self, text: &str) -> String {
        let mut written = String::new();
        self.has_lost_text |= !is_xml_text(text);
        for character in text.chars() {
            match character {
                plain if is_plain(plain) => written.push(plain),
                hidden if is_xml_text(&hidden.to_string()) => {
                    written.push_str(&format!("&#x{:X};", u32::from(hidden)))
                }
                _ => written.push(char::REPLACEMENT_CHARACTER),
            }
        }
        written
    }

    fn attribute(&mut self, (name, value): &(String, String)) -> String {
        let value = self.visible(&escape_attribute(value));
        match value.contains('"') && !value.contains('\'') {
            true => format!("{name}='{value}'"),
            false => format!("{name}=\"{}\"", value.replace('"', "&quot;")),
        }
    }

    /// Writes the opening tag but for its last line, which it gives with its indentation.
    fn open(&mut self, element: &Element, indent: usize, width: usize) -> (usize, String) {
        let (mut margin, mut line) = (indent, format!("<{}", element.name));
        let hanging = indent.plus(element.name.len().plus(2).min(WIDTH / 4));
        for (position, attribute) in element.attributes.iter().enumerate() {
            let written = self.attribute(attribute);
            if position > 0 && margin.plus(line.len()).plus(written.len()) >= width {
                self.line(margin, &line, element.span.clone());
                (margin, line) = (hanging, written);
            } else {
                line.extend([" ", &written]);
            }
        }
        (margin, line)
    }

    pub fn root(&mut self, root: &Element) {
        let (margin, line) = self.open(root, 0, 0);
        self.line(margin, &format!("{line}>"), 0..0);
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
        let Element { name, children, lines, span, .. } = element;
        if name.is_empty() {
            return self.comment(lines, indent);
        }
        let (margin, start) = self.open(element, indent, WIDTH.max(indent.plus(WIDTH / 2)));
        // Scripts never have `]]>`, since their strings escape it.
        let needs_section = lines.iter().any(|line| line.text.contains(['&', '<', '>']));
        let (before, after) = if needs_section { ("<![CDATA[", "]]>") } else { ("", "") };
        match (children.is_empty(), lines.as_slice()) {
            (true, []) => self.line(margin, &format!("{start}/>"), span.clone()),
            // A name has no escapes of its own, and a CDATA section has no references.
            (true, [only]) if only.text.contains("]]>") || !only.text.chars().all(is_plain) => {
                let text = self.visible(&escape_content(&only.text));
                self.line(margin, &format!("{start}>{text}</{name}>"), only.span.clone());
            }
            (true, [only]) if only.text.len() < WIDTH || name != "Script" => {
                self.line(
                    margin,
                    &format!("{start}>{before}{}{after}</{name}>", only.text),
                    only.span.clone(),
                );
            }
            _ => {
                self.line(margin, &format!("{start}>{before}"), span.clone());
                lines.iter().for_each(|line| {
                    self.line(indent.plus(INDENT).plus(line.indent), &line.text, line.span.clone())
                });
                children.iter().for_each(|child| self.element(child, indent.plus(INDENT)));
                self.line(indent, &format!("{after}</{name}>"), 0..0);
            }
        }
    }
}
