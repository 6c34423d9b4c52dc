//! Writes the tree as markup. It knows nothing but the tree.

mod definitions;
mod element;
mod expression;
mod names;
mod statement;
mod tag;
mod text;

use binspect_core::{Budget, Diagnostic, DiagnosticExt, Report, ReportExt, codes};
use binspect_iris::syntax::NAMESPACE;
use binspect_iris::uri;

pub(super) use self::element::Printed;
use self::element::{Attribute, Element};
use self::names::Names;
use super::bound::Markup;
use super::codes::NO_MARKUP;

pub(super) fn write(
    markup: Markup,
    budget: Budget,
    report: &mut Report,
) -> Result<Printed, Diagnostic> {
    let mut names = Names::new(&markup, budget);
    let definitions: Vec<_> = markup
        .definitions
        .into_iter()
        .flat_map(|it| definitions::definition(&mut names, &it))
        .collect();
    let mut root = Element::new("UIX");
    root.children = names.aliases(report).into_iter().chain(definitions).collect();
    // Prefixes are given out in the order of the text, so they do not depend on that of a table.
    let mut unnamed = markup.imported_anyway;
    unnamed.sort_by_cached_key(|it| uri::fold(it));
    unnamed.iter().for_each(|uri| _ = names.prefix(uri));
    root.attributes =
        [Attribute::new("xmlns", NAMESPACE)].into_iter().chain(names.declarations()).collect();
    report.merge(names.repeats);
    let mut page = Printed::new(names.budget);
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
        .then_some(page)
        .ok_or_else(|| codes::LIMIT.says("the markup expands past the limit"))
}
