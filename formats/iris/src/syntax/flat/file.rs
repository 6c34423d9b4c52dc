//! The tokens of a file or of a fragment, and the imports that their prefixes stand for.

use foldhash::HashSet;

use super::token::Token;
use crate::uri::Uri;

/// An `xmlns`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub prefix: String,
    pub uri: Uri,
}

/// Markup as its imports and its tokens.
#[derive(Clone, Debug, Default)]
pub struct Flat {
    /// They are not among the tokens.
    pub imports: Vec<Import>,
    pub tokens: Vec<Token>,
}

impl Flat {
    pub fn import_of(&self, uri: &Uri) -> Option<&Import> {
        self.imports.iter().find(|it| it.uri == *uri)
    }

    /// Its imports that `other` lacks.
    pub fn imports_beyond(&self, other: &Self) -> Vec<Import> {
        self.imports.iter().filter(|it| other.import_of(&it.uri).is_none()).cloned().collect()
    }

    /// What its names are imported from.
    pub fn homes(&self) -> HashSet<&Uri> {
        self.tokens.iter().filter_map(|it| it.home.as_ref()).collect()
    }

    /// Adds the imports of `added` that it lacks, and drops those of `removed` that nothing uses.
    pub fn change_imports(&mut self, mut added: Vec<Import>, removed: &[Import]) {
        let used: HashSet<_> = self.homes().into_iter().cloned().collect();
        self.imports
            .retain(|it| used.contains(&it.uri) || removed.iter().all(|gone| gone.uri != it.uri));
        // So the prefixes do not depend on the order of the mods.
        added.sort_by(|a, b| (&a.prefix, &*a.uri).cmp(&(&b.prefix, &*b.uri)));
        for Import { prefix, uri } in added {
            if self.import_of(&uri).is_some() {
                continue;
            }
            let numbered = (2..=usize::MAX).map(|number| format!("{prefix}{number}"));
            let is_free = |free: &String| self.imports.iter().all(|it| it.prefix != *free);
            let prefix =
                [prefix.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
            let position = self.imports.iter().take_while(|it| it.prefix < prefix).count();
            self.imports.insert(position, Import { prefix, uri });
        }
    }
}
