//! Writes statements and methods, a line at a time.

use std::ops::Range;

use super::element::Line;
use super::expression::expression;
use super::names::Names;
use crate::record::Offset;
use crate::uix::markup::tree::{Kind, Method, Node};

const INDENT: usize = 4;

pub(super) struct Writer<'a> {
    names: &'a mut Names,
    lines: Vec<Line>,
    indent: usize,
}

impl<'a> Writer<'a> {
    pub fn new(names: &'a mut Names) -> Self {
        Self { names, lines: Vec::new(), indent: 0 }
    }

    pub fn script(mut self, script: &Node) -> Vec<Line> {
        script.children.iter().for_each(|statement| self.statement(statement));
        // A script without text would vanish.
        if self.lines.is_empty() {
            self.line("{}".into(), script.span.start..script.span.end.plus(1));
        }
        self.lines
    }

    pub fn methods(mut self, methods: &[Method]) -> Vec<Line> {
        for Method { modifier, result, name, parameters, body } in methods {
            if !self.lines.is_empty() {
                self.line(String::new(), 0..0);
            }
            let parameters: Vec<_> = parameters
                .iter()
                .map(|(r#type, name)| format!("{} {name}", self.names.keyword(r#type)))
                .collect();
            let modifier = modifier.map(|modifier| format!("{modifier} ")).unwrap_or_default();
            let head = format!(
                "{modifier}{} {name}({})",
                self.names.keyword(result),
                parameters.join(", ")
            );
            self.line(head, body.span.start..body.span.end.plus(1));
            self.braced(body);
        }
        self.lines
    }

    fn line(&mut self, text: String, span: Range<usize>) {
        self.lines.push(Line { indent: self.indent, text, span });
    }

    fn indented(&mut self, block: &Node) {
        self.indent = self.indent.plus(INDENT);
        block.children.iter().for_each(|statement| self.statement(statement));
        self.indent = self.indent.minus(INDENT);
    }

    fn braced(&mut self, block: &Node) {
        self.line("{".into(), 0..0);
        self.indented(block);
        self.line("}".into(), 0..0);
    }

    /// The body of a branch or a loop. One plain statement needs no braces.
    fn body(&mut self, block: &Node) {
        match block.children.as_slice() {
            [
                Node {
                    kind: Kind::Expression | Kind::Break(_) | Kind::Continue(_) | Kind::Return(_),
                    ..
                },
            ] => self.indented(block),
            _ => self.braced(block),
        }
    }

    fn head(&mut self, keyword: &str, test: &Node, end: &str) {
        let text = format!("{keyword} ({}){end}", expression(self.names, test));
        self.line(text, test.span.start..test.span.end.plus(1));
    }

    fn branches(&mut self, mut node: &Node) {
        let mut keyword = "if";
        while let [test, then, otherwise @ ..] = node.children.as_slice() {
            self.head(keyword, test, "");
            self.body(then);
            let Some(otherwise) = otherwise.first() else { return };
            match otherwise.children.as_slice() {
                [next] if next.kind == Kind::If => (keyword, node) = ("else if", next),
                _ => {
                    self.line("else".into(), otherwise.span.start.span_before(1));
                    return self.body(otherwise);
                }
            }
        }
    }

    /// A statement of one line, without its semicolon.
    fn simple(&mut self, node: &Node) -> String {
        let value = node.children.first().map(|value| expression(self.names, value));
        match (&node.kind, value) {
            (Kind::Declare(local, r#type), value) => {
                let r#type =
                    r#type.as_ref().map_or("object".into(), |r#type| self.names.keyword(r#type));
                let is_cast =
                    node.children.first().is_some_and(|value| matches!(value.kind, Kind::As(_)));
                let value = value.map(|value| {
                    if is_cast { format!(" = ({value})") } else { format!(" = {value}") }
                });
                format!("{type} {}{}", self.names.word(&local.name), value.unwrap_or_default())
            }
            (Kind::Break(_), _) => "break".into(),
            (Kind::Continue(_), _) => "continue".into(),
            (Kind::Return(_), value) => {
                value.map_or("return".into(), |value| format!("return {value}"))
            }
            (_, value) => value.unwrap_or_default(),
        }
    }

    fn statement(&mut self, node: &Node) {
        match (&node.kind, node.children.as_slice()) {
            (Kind::Block, _) => self.braced(node),
            (Kind::If, _) => self.branches(node),
            (Kind::While, [test, body]) => {
                self.head("while", test, "");
                self.body(body);
            }
            (Kind::Do, [body, test]) => {
                self.line("do".into(), 0..0);
                self.braced(body);
                self.head("while", test, ";");
            }
            (Kind::For, [start, test, step, body]) => {
                let text = format!(
                    "for ({}; {}; {})",
                    self.simple(start),
                    expression(self.names, test),
                    self.simple(step)
                );
                self.line(text, start.span.start..test.span.end.plus(1));
                self.body(body);
            }
            (Kind::ForEach(item, r#type), [enumerator, body]) => {
                let list = enumerator
                    .children
                    .first()
                    .map(|list| expression(self.names, list))
                    .unwrap_or_default();
                let text = format!(
                    "foreach ({} {} in {list})",
                    self.names.keyword(r#type),
                    self.names.word(&item.name)
                );
                self.line(text, node.span.start..body.span.start);
                self.body(body);
            }
            (Kind::Marker(name), [argument]) => {
                let text = format!("[{name}({})]", expression(self.names, argument));
                self.line(text, node.span.clone());
            }
            _ => {
                let text = self.simple(node) + ";";
                self.line(text, node.span.clone());
            }
        }
    }
}
