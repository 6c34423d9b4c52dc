//! Builds the tree of elements from tokens.

use std::ops::Range;

use binspect_core::{DiagnosticExt, Offset, Report, ReportExt, Shown, codes, limits, nearest};
use foldhash::HashSet;
use xmlparser::{ElementEnd, Error, StrSpan, Token, Tokenizer, XmlCharExt};

use super::declaration::declared_encoding;
use super::element::{Attribute, Element, Node, QualifiedName};
use super::faults;
use super::references::{self, Context};

#[derive(Default)]
pub(in crate::syntax) struct Document<'a> {
    pub root: Option<Element<'a>>,
    /// The prefixes that have been reported as not declared.
    pub undeclared: HashSet<&'a str>,
}

/// What to do after a token.
enum Next {
    Token,
    /// Go on from this offset, which is in no tag.
    Resume(usize),
    Stop,
}

struct Reader<'a, 'r> {
    text: &'a str,
    /// The elements that have not been closed, outermost first.
    open: Vec<Element<'a>>,
    /// The prefixes that have been declared anywhere so far. Iris takes only those of the root.
    declared: HashSet<&'a str>,
    document: Document<'a>,
    report: &'r mut Report,
}

pub(in crate::syntax) fn read<'a>(text: &'a str, report: &mut Report) -> Document<'a> {
    let (open, document, declared) =
        (Vec::new(), Document::default(), HashSet::from_iter(["xml", "xmlns"]));
    let mut reader = Reader { text, open, declared, document, report };
    let mut tokens = Tokenizer::from(text);
    if let Err(fault) = declared_encoding(text) {
        reader.report.add(fault);
        let end = text.find('>').map_or(text.len(), |at| at.plus(1));
        tokens = Tokenizer::from_fragment(text, end..text.len());
    }
    let is_whole = loop {
        let next = match tokens.next() {
            _ if reader.report.is_full() => Next::Stop,
            Some(Ok(token)) => reader.take(token),
            Some(Err(error)) => reader.recover(error),
            None => break true,
        };
        match next {
            Next::Token => {}
            Next::Resume(at) => tokens = Tokenizer::from_fragment(text, at..text.len()),
            Next::Stop => break false,
        }
    };
    reader.finish(is_whole)
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

pub(in crate::syntax) fn is_blank(text: &str) -> bool {
    text.chars().all(is_space)
}

impl<'a> Reader<'a, '_> {
    fn written(&self, name: &QualifiedName<'_>) -> &'a str {
        self.text.get(name.span.clone()).unwrap_or_default()
    }

    fn fault(&mut self, span: Range<usize>, message: String, help: &str) {
        self.report.add(codes::SYNTAX.says(message).advising(help).at(span));
    }

    fn take(&mut self, token: Token<'a>) -> Next {
        match token {
            Token::ElementStart { prefix, local, .. } => {
                let name = self.name(prefix, local);
                return self.start(name);
            }
            Token::Attribute { prefix, local, value, .. } => {
                let (value, fault) = references::text(self.text, value.range(), Context::Attribute);
                self.report.extend(fault);
                let name = self.name(prefix, local);
                if name.prefix == "xmlns" && ["xml", "xmlns"].contains(&name.local) {
                    let message = format!("the prefix {} is reserved by XML", Shown(name.local));
                    self.fault(name.span.clone(), message, "choose another prefix");
                }
                if let Some(element) = self.open.last_mut() {
                    element.attributes.push(Attribute { name, value });
                }
            }
            Token::ElementEnd { end: ElementEnd::Close(prefix, local), .. } => {
                let name = self.name(prefix, local);
                return self.close(&name);
            }
            Token::ElementEnd { end, span } => {
                return self.end_tag(end == ElementEnd::Empty, span.end());
            }
            Token::Text { text } if is_blank(&text) => {}
            Token::Text { text } => self.add_text(text.range(), Context::Content),
            Token::Cdata { text, .. } => self.add_text(text.range(), Context::Section),
            Token::Comment { span, .. } => self.add(Node::Comment(span.start().span("<!--".len()))),
            Token::ProcessingInstruction { target, span, .. } => {
                self.instruction(target, span.start())
            }
            Token::DtdStart { name, .. } | Token::EmptyDtd { name, .. } => {
                self.fault(name.range(), "markup cannot have a DOCTYPE".into(), "remove it");
            }
            Token::Declaration { .. } | Token::EntityDeclaration { .. } | Token::DtdEnd { .. } => {}
        }
        Next::Token
    }

    /// A processing instruction whose `<?` is at `start`.
    fn instruction(&mut self, target: StrSpan<'_>, start: usize) {
        let (before, after) =
            (self.text.get(..start), self.text.get(target.end()..).unwrap_or_default());
        let is_declaration = matches!(before, Some("" | "\u{feff}")) && target.as_str() == "xml";
        if target.eq_ignore_ascii_case("xml") && !is_declaration {
            self.report.add(faults::late_declaration(start));
        } else if target.contains(':') || !(after.starts_with("?>") || after.starts_with(is_space))
        {
            let message =
                "the name after `<?` must have no colon, and end with a space or `?>`".into();
            self.fault(target.range(), message, "correct the name, or remove all of `<?…?>`");
        }
    }

    /// The name of a tag or an attribute.
    fn name(&mut self, prefix: StrSpan<'a>, local: StrSpan<'a>) -> QualifiedName<'a> {
        if prefix.is_empty() && self.text.get(..local.start()).is_some_and(|it| it.ends_with(':')) {
            let message = "a name cannot start with a colon".into();
            self.fault(
                local.start().span_before(1),
                message,
                "remove it, or put a prefix before it",
            );
        }
        QualifiedName::of(prefix, local)
    }

    fn start(&mut self, name: QualifiedName<'a>) -> Next {
        if self.document.root.is_some() {
            self.report.add(faults::outside_root().at(name.span));
            return Next::Stop;
        }
        if self.open.len() >= limits::SOURCE_NESTING {
            self.report.add(faults::too_deep().at(name.span));
            return Next::Stop;
        }
        let (attributes, children) = Default::default();
        self.open.push(Element { name, attributes, children, is_damaged: false });
        Next::Token
    }

    /// Ends an opening tag, after which the text goes on at `end`.
    fn end_tag(&mut self, is_empty: bool, end: usize) -> Next {
        let Some(mut element) = self.open.pop() else { return Next::Token };
        self.check_names(&mut element);
        if is_empty {
            self.add(Node::Element(element));
            return Next::Token;
        }
        let code = element.name.holds_code().then(|| self.raw_code(element.name.local, end));
        self.open.push(element);
        let Some(code) = code.flatten() else { return Next::Token };
        // The script is still worth checking, as if it had been in a CDATA section.
        self.add(Node::Text(references::text(self.text, code.clone(), Context::Content).0));
        Next::Resume(code.end)
    }

    /// Reports code from `start` on that has a raw `<`, and gives its whole range.
    fn raw_code(&mut self, element: &str, start: usize) -> Option<Range<usize>> {
        let rest = self.text.get(start..)?;
        let first = rest.find('<')?;
        let end = rest.find("</").filter(|&end| end > first)?;
        let (code, closing) = rest.split_at_checked(end)?;
        let is_markup = ["<!", "<?", "/>"].iter().any(|mark| code.contains(mark));
        if is_markup || !closing.get("</".len()..)?.starts_with(element) {
            return None;
        }
        self.report.add(faults::raw_less_than(start.plus(first)));
        Some(start.span(end))
    }

    fn check_names(&mut self, element: &mut Element<'a>) {
        let declarations = element.attributes.iter().filter(|it| it.name.prefix == "xmlns");
        self.declared.extend(declarations.map(|it| it.name.local));
        element.is_damaged |= !self.is_declared(&element.name);
        let mut seen = HashSet::default();
        element.attributes.retain(|Attribute { name, .. }| {
            if !seen.insert((name.prefix, name.local)) {
                let message = format!("the attribute {} is given twice", Shown(self.written(name)));
                self.fault(name.span.clone(), message, "remove one of the two");
                return false;
            }
            self.is_declared(name)
        });
    }

    fn is_declared(&mut self, name: &QualifiedName<'a>) -> bool {
        let is_declared = name.prefix.is_empty() || self.declared.contains(name.prefix);
        if !is_declared && self.document.undeclared.insert(name.prefix) {
            let diagnostic = faults::unknown_prefix(name.prefix, self.declared.iter().copied());
            self.report.add(diagnostic.at(name.span.start.span(name.prefix.len())));
        }
        is_declared
    }

    fn add_text(&mut self, span: Range<usize>, place: Context) {
        let (text, fault) = references::text(self.text, span, place);
        self.report.extend(fault);
        // To Iris, a reference to a space is white space like any other.
        if place == Context::Section || !is_blank(&text.value) {
            self.add(Node::Text(text));
        }
    }

    fn add(&mut self, node: Node<'a>) {
        match (self.open.last_mut(), node) {
            (Some(parent), node) => parent.children.push(node),
            (None, Node::Element(root)) => self.document.root = Some(root),
            (None, Node::Text(text)) => self.report.add(faults::outside_root().at(text.span)),
            (None, Node::Comment(_)) => {}
        }
    }

    fn close(&mut self, name: &QualifiedName<'a>) -> Next {
        let written = self.written(name);
        let position = self.open.iter().rposition(|it| self.written(&it.name) == written);
        let Some(innermost) = self.open.last().map(|it| self.written(&it.name)) else {
            self.report.add(faults::outside_root().at(name.span.clone()));
            return Next::Stop;
        };
        if let Some(position) = position {
            self.abandon(position.plus(1), true);
        } else {
            let expected = format!("</{innermost}>");
            let diagnostic = codes::SYNTAX.says(format!("no tag {} is open here", Shown(written)));
            let diagnostic = diagnostic.versus(Shown(&expected), Shown(&format!("</{written}>")));
            let help = "close each tag with its own name, in the same letter case";
            self.report.add(diagnostic.advising(help).at(name.span.clone()));
            if nearest(written, [innermost].into_iter()).is_none() {
                self.damage();
                return Next::Token;
            }
        }
        if let Some(element) = self.open.pop() {
            self.add(Node::Element(element));
        }
        Next::Token
    }

    fn damage(&mut self) {
        if let Some(element) = self.open.last_mut() {
            element.is_damaged = true;
        }
    }

    /// Closes all but `depth` elements. The innermost gets the blame, if that `is_news`.
    fn abandon(&mut self, depth: usize, is_news: bool) {
        if let Some(last) =
            self.open.last().filter(|it| is_news && !it.is_damaged && self.open.len() > depth)
        {
            let name = self.written(&last.name);
            let help = format!("end it with `/>`, or add {}", Shown(&format!("</{name}>")));
            self.fault(
                last.name.span.clone(),
                format!("the tag {} is not closed", Shown(name)),
                &help,
            );
        }
        while self.open.len() > depth
            && let Some(element) = self.open.pop()
        {
            self.add(Node::Element(Element { is_damaged: true, ..element }));
        }
    }

    /// Reports an error, and finds the next place from which the text makes sense.
    fn recover(&mut self, error: Error) -> Next {
        let (diagnostic, start) = faults::describe(self.text, error);
        self.report.add(diagnostic);
        let rest = self.text.get(start..).unwrap_or_default();
        let after = |mark: &str| rest.find(mark).map(|at| start.plus(at).plus(mark.len()));
        let next = match error {
            _ if self.document.root.is_some() => None,
            Error::InvalidComment(..) => after("-->"),
            Error::InvalidAttribute(..) => return self.skip_tag(start),
            Error::InvalidCdata(..) => after("]]>"),
            _ => {
                rest.char_indices().skip(1).find(|&(_, it)| it == '<').map(|(at, _)| start.plus(at))
            }
        };
        if !matches!(error, Error::InvalidComment(..)) {
            self.damage();
        }
        next.map_or(Next::Stop, Next::Resume)
    }

    /// Passes over the rest of an opening tag, from `start` on.
    fn skip_tag(&mut self, start: usize) -> Next {
        self.damage();
        let (rest, mut quote) = (self.text.get(start..).unwrap_or_default(), None);
        for (at, character) in rest.char_indices() {
            let (before, after) = rest.split_at_checked(at).unwrap_or_default();
            // A tag at the start of a line shows that the quotes before it were left open.
            let is_next_tag = character == '<'
                && (quote.is_none() || before.trim_end_matches([' ', '\t']).ends_with('\n'))
                && after.chars().nth(1).is_some_and(|it| it == '/' || it.is_xml_name_start());
            let (is_empty, end) = match character {
                '>' if quote.is_none() => (before.ends_with('/'), start.plus(at).plus(1)),
                _ if is_next_tag => (before.trim_end().ends_with("/>"), start.plus(at)),
                '"' | '\'' if quote.is_none_or(|open| open == character) => {
                    quote = quote.xor(Some(character));
                    continue;
                }
                _ => continue,
            };
            return match self.end_tag(is_empty, end) {
                Next::Token => Next::Resume(end),
                next => next,
            };
        }
        Next::Stop
    }

    fn finish(mut self, is_whole: bool) -> Document<'a> {
        self.abandon(0, is_whole);
        if self.document.root.is_none() && !self.report.has_errors() {
            self.fault(
                0..0,
                "there is no `UIX` tag".into(),
                "docs/markup.md shows the smallest file",
            );
        }
        self.document
    }
}
