//! A file and its definitions.

use std::ops::Range;

use binspect_iris::{Name, Type, Uri};
use binspect_uix::Origin;

use super::nodes::{Block, Setting, Tag};

/// A whole file.
pub(crate) struct Markup {
    /// The URIs that it depends on, in the letter case that it has them in.
    pub spellings: Vec<Uri>,
    /// Those that need a prefix even if it names no type from there.
    pub imported_anyway: Vec<Uri>,
    pub aliases: Vec<(Name, Type)>,
    pub definitions: Vec<Definition>,
}

/// A child of `UIX`.
#[derive(Default)]
pub(crate) struct Definition {
    pub tag: &'static str,
    pub attributes: Attributes,
    /// The settings of the export itself, such as `Flippable`.
    pub settings: Vec<Setting>,
    pub properties: Option<Vec<(Tag, Attributes)>>,
    pub locals: Vec<Tag>,
    pub input: Vec<Tag>,
    pub methods: Vec<Method>,
    pub scripts: Vec<Block>,
    pub content: Option<Tag>,
    pub named_content: Vec<(Name, Tag)>,
    pub techniques: Vec<Tag>,
    pub mappings: Vec<Attributes>,
    pub leftovers: Vec<Leftover>,
    pub spans: Spans,
}

/// The instructions of a definition and of its sections.
#[derive(Default)]
pub(crate) struct Spans {
    pub whole: Range<usize>,
    pub properties: Range<usize>,
    pub locals: Range<usize>,
    /// The scripts and their triggers.
    pub scripts: Range<usize>,
}

/// Widens `span`, so that it has `more` too.
pub(crate) fn cover(span: &mut Range<usize>, more: &Range<usize>) {
    if Range::is_empty(span) {
        span.clone_from(more);
    } else if !more.is_empty() {
        *span = span.start.min(more.start)..span.end.max(more.end);
    }
}

impl Definition {
    /// The tags that can be symbols, in the order in which the compiler meets them.
    pub fn tags_mut(&mut self) -> impl Iterator<Item = (Origin, &mut Tag)> {
        let properties =
            self.properties.iter_mut().flatten().map(|(tag, _)| (Origin::Properties, tag));
        properties
            .chain(self.locals.iter_mut().map(|tag| (Origin::Locals, tag)))
            .chain(self.input.iter_mut().map(|tag| (Origin::Input, tag)))
            .chain(self.content.iter_mut().map(|tag| (Origin::Content, tag)))
            .chain(self.techniques.iter_mut().map(|tag| (Origin::Techniques, tag)))
    }
}

pub(crate) struct Method {
    pub modifier: Option<&'static str>,
    pub result: Type,
    pub name: Name,
    pub parameters: Vec<(Type, Name)>,
    pub body: Block,
}

/// A unit that no markup compiles to.
pub(crate) struct Leftover {
    pub title: String,
    pub assembly: Vec<(usize, String)>,
}

/// The value of an attribute of a definition.
pub(crate) enum Attribute {
    /// Iris expands no escapes there.
    Word(String),
    Type(Type),
}

pub(crate) type Attributes = Vec<(&'static str, Attribute)>;
