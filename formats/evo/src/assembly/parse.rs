//! Parses the S-expressions. An error costs only its own form or instruction.

use std::cell::LazyCell;

use binspect_core::yaml::{RawBytes, RawBytesExt};
use binspect_core::{
    AssemblyText, Diagnostic, DiagnosticExt, Lexer, Named, Offset, Repeat, Report, ReportExt,
    SourceMap, Syntax, Token, codes, integer, limits, unknown,
};
use foldhash::HashMap;

use super::bodies::{Bodies, InPlace};
use super::clauses::Clauses;
use super::instruction::{self, TypeLookup};
use super::words::{is_abstract_in_interface, parameter_keyword};
use crate::annotate::keyword;
use crate::codes::too_deep;
use crate::document::{
    Body, Document, Instruction, Local, Member, Pair, Parameter, Token as TableToken,
};
use crate::layout::{Access, DataType, MemberKind, ParameterKind};
use crate::load::{Quirk, local};
use crate::opcodes::Opcode;

type Parsed<T> = Result<T, Diagnostic>;

const PACKAGE_WORDS: &[&str] = &["import", "token", "path", "repeat", "trailing"];
const MEMBER_WORDS: &[&str] = &[
    "extend", "impl", "lib", "alias", "pair", "param", "opt", "inf", "result", "local", "quirk",
    "body",
];

pub(crate) fn parse(source: &mut AssemblyText<'_>, bodies: &mut impl Bodies) -> Document {
    // A type can be declared after its use, so the few texts that ask for one are read twice.
    let text = source.text;
    let types = LazyCell::new(|| {
        let members = parse_with(&mut AssemblyText::new(text), &mut InPlace, &|_| None).members;
        let mut types = HashMap::default();
        declare_types(&members, "", &mut types);
        types
    });
    parse_with(source, bodies, &|name| types.get(local(name)).copied())
}

fn declare_types(members: &[Member], outer: &str, types: &mut HashMap<String, DataType>) {
    for member in members.iter().filter(|member| member.name.len() <= limits::QUOTED_LENGTH) {
        let path = format!("{outer}{}", member.name);
        declare_types(&member.members, &format!("{path}."), types);
        types.extend(DataType::of_declared(member.kind).map(|ty| (path, ty)));
    }
}

fn parse_with(
    source: &mut AssemblyText<'_>,
    bodies: &mut impl Bodies,
    declared: TypeLookup<'_>,
) -> Document {
    let AssemblyText { text, map, report, .. } = source;
    let lexer = Lexer::new(text, Syntax::default());
    let mut parser = Parser { lexer, map, report, bodies, declared, open: 0 };
    let mut clauses = Clauses::default();
    let mut document = Document::default();
    while let Some(next) = parser.lexer.peek_past_lines().filter(|_| parser.report.omitted() == 0) {
        if next == '(' {
            parser.form(|parser, word| {
                parser.report.extend(clauses.note(word, &parser.lexer));
                parser.package_item(word, &mut document)
            });
        } else {
            parser.report.add(parser.lexer.expected("`(`"));
            parser.lexer.skip_line();
        }
    }
    parser.report.extend(parser.lexer.findings);
    document
}

struct Parser<'a, 'r, B> {
    bodies: &'r mut B,
    declared: TypeLookup<'r>,
    lexer: Lexer<'a>,
    map: &'r mut SourceMap,
    report: &'r mut Report,
    /// How many forms are open.
    open: usize,
}

/// The code of a body while it is parsed.
struct OpenBody<B: Bodies> {
    /// The path of the body.
    path: String,
    body: Option<Body>,
    sink: Option<B::Code>,
    /// Where each instruction is in the text.
    starts: Vec<usize>,
    /// The next instruction, with the labels before it.
    instruction: Instruction,
}

impl<B: Bodies> OpenBody<B> {
    fn new(path: String) -> Self {
        let instruction = Instruction::new(Opcode::Nop, Vec::new());
        Self { path, body: None, sink: None, starts: Vec::new(), instruction }
    }
}

impl<'a, B: Bodies> Parser<'a, '_, B> {
    /// Parses `(word …)`. After an error it goes on behind the closing parenthesis.
    fn form(&mut self, content: impl FnOnce(&mut Self, &Token<'a>) -> Parsed<()>) {
        let start = self.lexer.offset();
        self.lexer.eat('(');
        self.open = self.open.plus(1);
        let parsed = self.token("a keyword").and_then(|mut word| {
            word.text.to_mut().make_ascii_lowercase();
            content(self, &word)
        });
        let closed = parsed.and_then(|()| match self.lexer.peek_past_lines() {
            Some(_) => self.lexer.expect(')'),
            None => Err(codes::SYNTAX
                .says("this `(` is never closed")
                .at(start..start.plus(1))
                .advising("add a `)`")),
        });
        if let Err(error) = closed {
            self.report.add(error);
            self.skip_form();
        }
        self.open = self.open.minus(1);
    }

    fn skip_form(&mut self) {
        let mut depth = 1_usize;
        while let Some(next) = self.lexer.peek_past_lines().filter(|_| depth > 0) {
            depth = match next {
                '(' => depth.plus(1),
                ')' => depth.minus(1),
                _ => depth,
            };
            self.lexer.skip_token();
        }
    }

    fn token(&mut self, what: &str) -> Parsed<Token<'a>> {
        self.lexer.peek_past_lines();
        self.lexer.token(what)
    }

    fn name(&mut self, what: &str) -> Parsed<String> {
        Ok(self.token(what)?.text.into_owned())
    }

    fn has_token(&mut self) -> bool {
        !matches!(self.lexer.peek_past_lines(), None | Some('(' | ')'))
    }

    fn package_item(&mut self, word: &Token<'a>, document: &mut Document) -> Parsed<()> {
        let layout = &mut document.layout;
        match &*word.text {
            "import" => {
                document.dependencies.push(self.name("the name of a package")?);
                self.map.add("dependencies", word.range.start);
            }
            "token" | "path" => {
                let token = match word.is("token") {
                    true => TableToken::Text(self.name("a name")?),
                    false => {
                        let parts = std::iter::from_fn(|| {
                            self.has_token().then(|| self.token("")?.read(integer))
                        });
                        TableToken::Path(parts.collect::<Parsed<_>>()?)
                    }
                };
                layout.tokens.push(token);
                self.map.add("layout.tokens", word.range.start);
            }
            "repeat" => layout.repeats.push(Repeat {
                usage: self.token("a use")?.read(integer)?,
                entry: self.token("a token")?.read(integer)?,
            }),
            "trailing" => layout.trailing = self.token("hex digits")?.read(RawBytes::parse)?,
            _ => self.member(word, PACKAGE_WORDS, "", false, &mut document.members)?,
        }
        Ok(())
    }

    /// Parses a member into `members`. `others` are the words that could have stood here too.
    fn member(
        &mut self,
        word: &Token<'a>,
        others: &[&'static str],
        outer: &str,
        in_interface: bool,
        members: &mut Vec<Member>,
    ) -> Parsed<()> {
        let kinds = MemberKind::ALL.iter().copied();
        let known = kinds.clone().map(keyword).chain(others.iter().copied());
        let kind = word.read(|word| {
            kinds
                .clone()
                .find(|&kind| keyword(kind) == word)
                .ok_or_else(|| unknown("keyword", word, known))
        })?;
        if self.open > limits::NESTING {
            return Err(too_deep().at(word.range.clone()));
        }
        let mut member = Member { kind, ..Member::default() };
        let first = self.token("a name")?;
        member.name =
            match Access::from_name(&first.text).filter(|_| !first.quoted && self.has_token()) {
                Some(access) => {
                    member.access = access;
                    self.name("a name")?
                }
                None => first.text.into_owned(),
            };
        if kind.is_field() {
            member.r#type = Some(self.name("the name of a type")?);
        }
        let list = format!("{outer}members");
        let path = format!("{list}[{}]", members.len());
        self.map.add(&list, word.range.start);
        let mut code = OpenBody::new(format!("{path}.body"));
        self.content(&mut code, |parser, word, code| {
            parser.member_item(word, &mut member, code, &path)
        });
        if in_interface
            && is_abstract_in_interface(kind)
            && code.body.is_none()
            && member.locals.is_empty()
        {
            member.kind = MemberKind::InterfaceFunction;
        }
        member.body = code.body.or_else(|| member.kind.has_body().then(Body::default));
        members.push(member);
        Ok(())
    }

    /// Parses forms, labels and instructions up to a closing parenthesis.
    fn content(
        &mut self,
        code: &mut OpenBody<B>,
        mut item: impl FnMut(&mut Self, &Token<'a>, &mut OpenBody<B>) -> Parsed<()>,
    ) {
        let mut clauses = Clauses::default();
        while let Some(next) =
            self.lexer.peek_past_lines().filter(|&next| next != ')' && self.report.omitted() == 0)
        {
            if next == '(' {
                self.form(|parser, word| {
                    parser.report.extend(clauses.note(word, &parser.lexer));
                    item(parser, word, code)
                });
            } else if let Err(error) = self.statement(code) {
                self.report.add(error);
                while !matches!(self.lexer.peek(), None | Some('(' | ')')) {
                    self.lexer.skip_token();
                }
            }
        }
        self.map.note_dangling(std::mem::take(&mut code.instruction.labels));
        if let Some(sink) = code.sink.take() {
            self.map.set_list(&format!("{}.code", code.path), std::mem::take(&mut code.starts));
            self.bodies.close(code.path.clone(), sink, code.body.get_or_insert_default());
        }
    }

    fn quirk(&mut self) -> Parsed<Quirk> {
        self.token("a quirk")?.read(|name| Quirk::named("quirk", name))
    }

    fn member_item(
        &mut self,
        word: &Token<'a>,
        member: &mut Member,
        code: &mut OpenBody<B>,
        path: &str,
    ) -> Parsed<()> {
        if let Some(&kind) =
            ParameterKind::ALL.iter().find(|&&kind| word.is(parameter_keyword(kind)))
        {
            self.map.add(&format!("{path}.parameters"), word.range.start);
            let path = format!("{path}.parameters[{}].default", member.parameters.len());
            return self.parameter(kind, path).map(|parameter| member.parameters.push(parameter));
        }
        match &*word.text {
            "extend" => member.extends = Some(self.name("a class")?),
            "lib" => member.library = Some(self.name("a library")?),
            "alias" => member.alias = Some(self.name("a name")?),
            "result" => member.result = Some(self.name("the name of a type")?),
            "local" => {
                self.map.add(&format!("{path}.locals"), word.range.start);
                member.locals.push(Local {
                    name: self.name("a name")?,
                    r#type: self.name("the name of a type")?,
                });
            }
            "body" => drop(code.body.get_or_insert_default()),
            "quirk" if member.kind.has_body() => {
                code.body.get_or_insert_default().quirk = Some(self.quirk()?)
            }
            "quirk" => member.quirk = Some(self.quirk()?),
            "impl" => {
                while self.has_token() {
                    member.implements.push(self.name("an interface")?);
                }
            }
            "pair" => {
                let mut pair = Pair {
                    name: self.name("a name")?,
                    value: self.token("a number")?.read(integer)?,
                    quirk: None,
                };
                if self.lexer.peek_past_lines() == Some('(') {
                    self.form(|parser, word| {
                        parser.only_quirk(word).map(|quirk| pair.quirk = Some(quirk))
                    });
                }
                member.pairs.push(pair);
            }
            _ => self.member(
                word,
                MEMBER_WORDS,
                &format!("{path}."),
                member.kind == MemberKind::Interface,
                &mut member.members,
            )?,
        }
        Ok(())
    }

    fn only_quirk(&mut self, word: &Token<'a>) -> Parsed<Quirk> {
        if word.is("quirk") {
            self.quirk()
        } else {
            word.read(|word| Err(unknown("keyword", word, ["quirk"].into_iter())))
        }
    }

    fn parameter(&mut self, kind: ParameterKind, path: String) -> Parsed<Parameter> {
        self.lexer.peek_past_lines();
        let by_reference = !self.lexer.eat_word("byval") && self.lexer.eat_word("byref");
        let (name, r#type) = (self.name("a name")?, self.name("the name of a type")?);
        let mut code = OpenBody::new(path);
        self.content(&mut code, |parser, word, code| {
            parser
                .only_quirk(word)
                .map(|quirk| code.body.get_or_insert_default().quirk = Some(quirk))
        });
        let default = code.body.or_else(|| (kind == ParameterKind::Optional).then(Body::default));
        Ok(Parameter { name, r#type, kind, by_reference, default })
    }

    /// Parses a label or an instruction.
    fn statement(&mut self, code: &mut OpenBody<B>) -> Parsed<()> {
        let word =
            self.lexer.word_until(b':').ok_or_else(|| self.lexer.expected("an instruction"))?;
        if self.lexer.eat(':') {
            code.instruction.labels.push(word.text.trim_start_matches('.').to_owned());
            return Ok(());
        }
        let OpenBody { path, sink, starts, instruction, .. } = code;
        instruction::parse(&word, &mut self.lexer, self.declared, instruction)?;
        starts.push(word.range.start);
        let sink = sink.get_or_insert_with(|| self.bodies.open(path));
        self.bodies.take(sink, instruction);
        instruction.labels.clear();
        Ok(())
    }
}
