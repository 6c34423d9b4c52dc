//! Imports only go down: from floor to floor, and inside a format from room to room.
#![allow(clippy::unwrap_used)]

use std::path::Path;

use syn::visit::{self, Visit};

/// Lowest first. The folders of one entry may not know each other.
const FLOORS: &[&[&str]] = &[
    &["diagnostic"],
    &["record"],
    &["text"],
    &["wire", "yaml"],
    &["program", "iris"],
    &["ail", "noke", "uix", "evo", "pe"],
    &["markup"],
    &["api"],
];

const ROOMS: &[&str] = &[
    "codes", "opcodes", "layout", "load", "link", "check", "verify", "annotate", "document",
    "names", "build", "lift", "assembly", "compiled", "generate",
];

/// The paths into the crate that a file names, outside its tests.
struct Imports {
    module: Vec<String>,
    found: Vec<Vec<String>>,
}

impl Imports {
    fn add(&mut self, words: &[String]) {
        let mut path = self.module.clone();
        for word in words {
            match word.as_str() {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                _ => path.push(word.clone()),
            }
        }
        if words.first().is_some_and(|first| first == "crate" || first == "super") {
            self.found.push(path);
        }
    }

    fn add_tree(&mut self, before: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.add(&with(&name.ident)),
            syn::UseTree::Rename(name) => self.add(&with(&name.ident)),
            syn::UseTree::Glob(_) => self.add(before),
            syn::UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add_tree(before, tree))
            }
        }
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(
            &path.segments.iter().map(|segment| segment.ident.to_string()).collect::<Vec<_>>(),
        );
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}
}

fn may_import(from: &[&str], to: &[&str]) -> bool {
    let floor = |name| FLOORS.iter().position(|floor| floor.contains(name));
    let room = |name| ROOMS.iter().position(|room| room == name);
    match (from, to) {
        ([folder, ..], [other, ..]) if folder != other => {
            floor(other).is_some() && floor(other) < floor(folder)
        }
        ([folder, own, ..], [_, rest @ ..]) if floor(folder) == floor(&"ail") => {
            rest.first().and_then(room).zip(room(own)).is_some_and(|(other, own)| other <= own)
        }
        _ => true,
    }
}

#[test]
fn the_rule_refuses_what_goes_up_or_across() {
    assert!(may_import(&["uix", "check"], &["uix", "load"]) && may_import(&["uix"], &["wire"]));
    assert!(!may_import(&["uix", "load"], &["uix", "check"]) && !may_import(&["wire"], &["uix"]));
    assert!(!may_import(&["uix"], &["pe"]) && !may_import(&["uix"], &["Options"]));
}

#[test]
fn imports_only_go_down() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut seen, mut wrong) = (Vec::new(), Vec::new());
    for entry in walkdir::WalkDir::new(&root).min_depth(2).into_iter().map(Result::unwrap) {
        if entry.path().extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let name = entry.path().strip_prefix(&root).unwrap().with_extension("");
        let module = name.iter().map(|word| word.to_str().unwrap()).filter(|word| *word != "mod");
        let module: Vec<_> = module.collect();
        let mut imports =
            Imports { module: module.iter().map(|&word| word.into()).collect(), found: Vec::new() };
        imports
            .visit_file(&syn::parse_file(&std::fs::read_to_string(entry.path()).unwrap()).unwrap());
        for path in &imports.found {
            if !may_import(&module, &path.iter().map(String::as_str).collect::<Vec<_>>()) {
                wrong.push(format!("{} imports {}", name.display(), path.join("::")));
            }
        }
        seen.extend(imports.found);
    }
    assert!(seen.len() > 500, "the sources were not found");
    assert!(wrong.is_empty(), "{wrong:#?}");
}
