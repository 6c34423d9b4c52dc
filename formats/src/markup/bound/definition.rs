//! A file and its definitions.

use super::nodes::{Block, Setting, Tag};
use crate::iris::syntax::Units;
use crate::iris::{Name, Type, Uri};
use crate::uix::Origin;

/// A whole file.
pub(in crate::markup) struct Markup {
    /// What it depends on, whether or not it names a type from there.
    pub uris: Vec<Uri>,
    pub aliases: Vec<(Name, Type)>,
    pub definitions: Vec<Definition>,
}

/// A child of `UIX`.
#[derive(Default)]
pub(in crate::markup) struct Definition {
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

pub(in crate::markup) struct Method {
    pub modifier: Option<&'static str>,
    pub result: Type,
    pub name: Name,
    pub parameters: Vec<(Type, Name)>,
    pub body: Block,
}

/// A unit that no markup compiles to.
pub(in crate::markup) struct Leftover {
    pub title: String,
    pub assembly: Vec<(usize, String)>,
}

/// The value of an attribute of a definition.
pub(in crate::markup) enum Attribute {
    /// It is written as it is, since Iris expands no escapes there.
    Word(String),
    Text(Units),
    Type(Type),
}

pub(in crate::markup) type Attributes = Vec<(&'static str, Attribute)>;
