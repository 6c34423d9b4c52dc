//! The prefixes and aliases by which markup names types.

use binspect_core::{Budget, DiagnosticExt, Report, ReportExt, Shown};
use binspect_iris::syntax::{KEYWORDS, OWN_URI, is_identifier};
use binspect_iris::{Home, Meaning, Name, Type, TypeName, Uri};
use binspect_uix::{OWN_PREFIX, Prefixes};
use foldhash::{HashMap, HashSet};

use super::element::{Attribute, Element};
use crate::bound::Markup;
use crate::codes::{ADDED_ALIAS, NO_MARKUP};

pub(super) struct Names {
    prefixes: Prefixes,
    known: HashMap<Uri, String>,
    spellings: HashSet<Uri>,
    aliases: Vec<(Name, Type)>,
    /// How many of the aliases the file has itself.
    own_aliases: usize,
    /// How much more text there may be.
    pub budget: Budget,
    /// An error for each property that a tag sets twice, which Iris refuses.
    pub repeats: Report,
}

impl Names {
    pub fn new(markup: &Markup, budget: Budget) -> Self {
        Self {
            prefixes: Prefixes::avoiding(&[KEYWORDS, &["xml", "xmlns"]].concat()),
            known: HashMap::default(),
            spellings: markup.spellings.iter().cloned().collect(),
            aliases: markup.aliases.clone(),
            own_aliases: markup.aliases.len(),
            budget,
            repeats: Report::default(),
        }
    }

    pub fn prefix(&mut self, uri: &Uri) -> &str {
        // Other files may have the same URI in another letter case.
        let uri = self.spellings.get(uri).unwrap_or(uri);
        self.known.entry(uri.clone()).or_insert_with(|| {
            if &**uri == OWN_URI { OWN_PREFIX.into() } else { self.prefixes.next(uri) }
        })
    }

    /// The `xmlns` of each prefix, in the order of the alphabet.
    pub fn declarations(&self) -> Vec<Attribute> {
        let mut all: Vec<_> = self.known.iter().collect();
        all.sort_by_key(|&(_, prefix)| prefix);
        all.into_iter()
            .map(|(uri, prefix)| Attribute::new(format!("xmlns:{prefix}"), &**uri))
            .collect()
    }

    /// A name from the file, unless there has been too much text already.
    pub fn word<'a>(&mut self, name: &'a str) -> &'a str {
        if self.budget.spend(name.len()) { name } else { "" }
    }

    pub fn repeat(&mut self, tag: &str, property: &str) {
        let message = format!("{} has {} set twice", Shown(tag), Shown(property));
        self.repeats.add(NO_MARKUP.says(message).advising("both are shown; remove one of them"));
    }

    /// A type as an attribute names it, which can be in any way.
    pub fn qualified(&mut self, ty: &Type) -> String {
        let name = self.word(ty.name());
        match ty.home() {
            Home::BuiltIn => name.to_owned(),
            Home::ThisFile => format!("{}:{name}", self.prefix(&OWN_URI.into())),
            Home::Uri(uri) => format!("{}:{name}", self.prefix(uri)),
        }
    }

    /// A type as a tag or a script names it.
    pub fn plain(&mut self, ty: &Type) -> String {
        if is_identifier(ty.name()) {
            return self.qualified(ty);
        }
        let known =
            self.aliases.iter().find(|(alias, target)| target == ty && is_identifier(alias));
        let alias = known.map(|(alias, _)| alias.clone()).unwrap_or_else(|| {
            let stem: String = ty.name().chars().take_while(char::is_ascii_alphabetic).collect();
            self.aliases
                .push((format!("{stem}Alias{}", self.aliases.len()).as_str().into(), ty.clone()));
            self.aliases.last().map(|(alias, _)| alias.clone()).unwrap_or_default()
        });
        format!("{}:{alias}", self.prefix(&OWN_URI.into()))
    }

    /// A type in a declaration or a cast, where some have a keyword.
    pub fn keyword(&mut self, ty: &Type) -> String {
        ty.keyword().map_or_else(|| self.plain(ty), str::to_owned)
    }

    /// The type through which a static member of `owner` is reached.
    pub fn static_owner(&mut self, owner: &Type) -> String {
        // `X` inherits the static members of ``SingletonModelItem`1[N.X]``, which has no name to write.
        let argument = owner
            .name()
            .strip_prefix("SingletonModelItem`1[")
            .and_then(|rest| rest.strip_suffix(']')?.rsplit_once('.'));
        let (Some((namespace, name)), Home::Uri(uri)) =
            (argument.filter(|(_, name)| is_identifier(name)), owner.home())
        else {
            return self.plain(owner);
        };
        let assembly = uri.rsplit_once('/').map_or("", |(assembly, _)| assembly);
        let home = Home::Uri(format!("{assembly}/{namespace}").as_str().into());
        self.qualified(&Type::new(TypeName { home, name: name.into() }, Meaning::Foreign))
    }

    pub fn aliases(&mut self, report: &mut Report) -> Vec<Element> {
        let aliases = self.aliases.clone();
        for (_, target) in aliases.iter().skip(self.own_aliases) {
            report.add(ADDED_ALIAS.says(format!(
                "the markup has an alias for {} that the file does not have",
                Shown(target.name())
            )));
        }
        let element = |(alias, target): (Name, Type)| {
            let name = (alias != *target.name()).then(|| Attribute::new("Name", &*alias));
            Element {
                attributes: name
                    .into_iter()
                    .chain([Attribute::new("Type", self.qualified(&target))])
                    .collect(),
                ..Element::new("Alias")
            }
        };
        aliases.into_iter().map(element).collect()
    }
}
