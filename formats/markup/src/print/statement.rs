//! Writes statements and methods, a line at a time.

use std::ops::Range;

use binspect_core::Offset;

use super::element::Line;
use super::expression::expression;
use super::names::Names;
use crate::bound::{Block, Branch, Expr, ExprKind, Method, Node, Stmt, StmtKind};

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

    pub fn script(mut self, script: &Block) -> Vec<Line> {
        script.kind.iter().for_each(|statement| self.statement(statement));
        // A script without text would vanish.
        if self.lines.is_empty() {
            self.line("{}".into(), 0..0);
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
                .map(|(ty, name)| format!("{} {name}", self.names.keyword(ty)))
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

    fn indented(&mut self, block: &Block) {
        self.indent = self.indent.plus(INDENT);
        block.kind.iter().for_each(|statement| self.statement(statement));
        self.indent = self.indent.minus(INDENT);
    }

    fn braced(&mut self, block: &Block) {
        self.line("{".into(), 0..0);
        self.indented(block);
        let end = block
            .kind
            .iter()
            .map(|it| it.span.end)
            .filter(|end| block.span.contains(end) || *end == block.span.end);
        // It clears the locals.
        self.line("}".into(), end.max().unwrap_or(block.span.start)..block.span.end);
    }

    /// The body of a branch or a loop. One plain statement needs no braces.
    fn body(&mut self, block: &Block) {
        use StmtKind::*;
        match block.kind[..] {
            [Node { kind: Expression(_) | Break | Continue | Return(_), .. }] => {
                self.indented(block)
            }
            _ => self.braced(block),
        }
    }

    fn head(&mut self, keyword: &str, test: &Expr, end: &str) {
        let text = format!("{keyword} ({}){end}", expression(self.names, test));
        self.line(text, test.span.start..test.span.end.plus(1));
    }

    fn branches(&mut self, branches: &[Branch], otherwise: Option<&Block>) {
        for (position, Branch { condition, body }) in branches.iter().enumerate() {
            self.head(if position == 0 { "if" } else { "else if" }, condition, "");
            self.body(body);
        }
        if let Some(otherwise) = otherwise {
            self.line("else".into(), otherwise.span.start.span_before(1));
            self.body(otherwise);
        }
    }

    /// A statement of one line, without its semicolon.
    fn simple(&mut self, statement: &Stmt) -> String {
        match &statement.kind {
            StmtKind::Declare { local, ty, value } => {
                let value = value.as_ref().map(|value| {
                    match (&value.kind, expression(self.names, value)) {
                        // `as` is looser than `=`.
                        (ExprKind::As { .. }, text) => format!(" = ({text})"),
                        (_, text) => format!(" = {text}"),
                    }
                });
                let ty = ty.as_ref().map_or("object".into(), |ty| self.names.keyword(ty));
                format!("{ty} {}{}", self.names.word(&local.name), value.unwrap_or_default())
            }
            StmtKind::Expression(expr) => expression(self.names, expr),
            StmtKind::Return(Some(value)) => format!("return {}", expression(self.names, value)),
            StmtKind::Break => "break".into(),
            StmtKind::Continue => "continue".into(),
            _ => "return".into(),
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Block(block) => self.braced(block),
            StmtKind::If { branches, otherwise } => self.branches(branches, otherwise.as_ref()),
            StmtKind::While { condition, body } => {
                let head = format!("while ({})", expression(self.names, condition));
                self.line(head, statement.span.clone());
                self.body(body);
            }
            StmtKind::Do { body, condition } => {
                self.line("do".into(), statement.span.clone());
                self.braced(body);
                self.head("while", condition, ";");
            }
            StmtKind::For { start, condition, step, body } => {
                let head =
                    [self.simple(start), expression(self.names, condition), self.simple(step)];
                self.line(format!("for ({})", head.join("; ")), statement.span.clone());
                self.body(body);
            }
            StmtKind::ForEach { item, ty, list, body, .. } => {
                let (list, ty) = (expression(self.names, list), self.names.keyword(ty));
                let text = format!("foreach ({ty} {} in {list})", self.names.word(&item.name));
                self.line(text, statement.span.clone());
                self.body(body);
            }
            StmtKind::Attribute { name, argument } => {
                let text = format!("[{name}({})]", expression(self.names, argument));
                self.line(text, statement.span.clone());
            }
            StmtKind::Declare { .. }
            | StmtKind::Expression(_)
            | StmtKind::Return(_)
            | StmtKind::Break
            | StmtKind::Continue => {
                let text = self.simple(statement) + ";";
                self.line(text, statement.span.clone());
            }
        }
    }
}
