//! The prefixes of a file, and the types that it names with them.

use std::ops::Range;

use binspect_core::{DiagnosticExt, Report, ReportExt, Shown, codes};
use foldhash::{HashMap, HashSet};

use super::tree::{Namespace, Path, PathId, TypeRef};
use super::xml::unknown_prefix;
use crate::codes::UNUSED_PREFIX;
use crate::name::Name;

struct Prefix {
    /// It has none if its URI has been reported.
    namespace: Option<Namespace>,
    span: Range<usize>,
    is_used: bool,
}

#[derive(Default)]
pub(super) struct Paths {
    prefixes: HashMap<String, Prefix>,
    /// The prefixes that have been reported as not declared.
    undeclared: HashSet<String>,
    ids: HashMap<(Name, Name), PathId>,
    list: Vec<Path>,
}

impl Paths {
    pub fn new<'a>(undeclared: impl Iterator<Item = &'a str>) -> Self {
        Self { undeclared: undeclared.map(str::to_owned).collect(), ..Self::default() }
    }

    pub fn declare(&mut self, prefix: &str, namespace: Option<Namespace>, span: Range<usize>) {
        self.prefixes.insert(prefix.to_owned(), Prefix { namespace, span, is_used: false });
    }

    /// The type `name` of `prefix`, which is empty for a built-in one.
    pub fn refer(
        &mut self,
        [prefix, name]: [&str; 2],
        span: Range<usize>,
        report: &mut Report,
    ) -> TypeRef {
        let key = (Name::from(prefix), Name::from(name));
        let id = self.ids.get(&key).copied().unwrap_or_else(|| {
            let id =
                self.add(prefix, key.1.clone(), span.clone(), report).unwrap_or(PathId::INVALID);
            *self.ids.entry(key).or_insert(id)
        });
        TypeRef { id, span }
    }

    fn add(
        &mut self,
        prefix: &str,
        name: Name,
        span: Range<usize>,
        report: &mut Report,
    ) -> Option<PathId> {
        let namespace = match self.prefixes.get_mut(prefix) {
            _ if prefix.is_empty() => Namespace::BuiltIn,
            Some(declared) => {
                declared.is_used = true;
                declared.namespace.clone()?
            }
            None => {
                if self.undeclared.insert(prefix.to_owned()) && !report.is_full() {
                    report.add(
                        unknown_prefix(prefix, self.prefixes.keys().map(String::as_str)).at(span),
                    );
                }
                return None;
            }
        };
        let id =
            u16::try_from(self.list.len()).ok().map(PathId).filter(|&id| id != PathId::INVALID);
        if id.is_none() {
            report.add(
                codes::LIMIT.says("the file names too many types").advising("split it").at(span),
            );
        }
        self.list.extend(id.map(|_| Path { namespace, name }));
        id
    }

    /// Warns of each import that nothing uses, unless the use may be in what could not be read.
    pub fn finish(self, report: &mut Report) -> Vec<Path> {
        if !report.has_errors() {
            let mut unused: Vec<_> = self.prefixes.into_iter().collect();
            unused.retain(|(_, it)| !it.is_used && matches!(it.namespace, Some(Namespace::Uri(_))));
            unused.sort_by_key(|(_, it)| it.span.start);
            report.extend(unused.into_iter().map(|(prefix, Prefix { span, .. })| {
                UNUSED_PREFIX.says(format!("the prefix {} is never used", Shown(&prefix))).at(span)
            }));
        }
        self.list
    }
}
