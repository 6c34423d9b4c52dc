//! Writes the tree as markup. It knows nothing but the tree.

mod definitions;
mod element;
mod expression;
mod names;
mod statement;
mod tag;
mod text;

use std::ops::Range;

use self::element::{Element, Page};
use self::names::Names;
use super::bound::Markup;
use super::codes::NO_MARKUP;
use crate::diagnostic::limits::Budget;
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::iris::syntax::NAMESPACE;

/// The text, and for each of its lines the instructions that it stands for.
pub(super) fn write(
    markup: &Markup,
    budget: Budget,
    report: &mut Report,
) -> Result<(String, Vec<Range<usize>>), Diagnostic> {
    let mut names = Names::new(markup, budget);
    let definitions: Vec<_> = markup
        .definitions
        .iter()
        .flat_map(|definition| definitions::definition(&mut names, definition))
        .collect();
    let mut root = Element::new("UIX");
    root.children = names.aliases(report).into_iter().chain(definitions).collect();
    root.attributes =
        [("xmlns".into(), NAMESPACE.into())].into_iter().chain(names.declarations()).collect();
    report.merge(names.repeats);
    let mut page = Page::new(names.budget);
    page.root(&root);
    if page.has_lost_text {
        report.add(
            NO_MARKUP
                .says("a name has a character that XML cannot hold, and is written with U+FFFD")
                .advising("rename it"),
        );
    }
    page.budget
        .holds()
        .then_some((page.text, page.lines))
        .ok_or_else(|| codes::LIMIT.says("the markup expands past the limit"))
}
