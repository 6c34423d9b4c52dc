//! Two random mods of one file give exactly the changes of both, or a conflict.
//!
//! `MOD_PAIRS` sets how many pairs are tried.

mod model;

use std::collections::{BTreeMap, BTreeSet};

use binspect_formats::Markup;
use binspect_formats::modding::Dll;
use binspect_formats::uix::CanonicalLine;

use self::model::{Edit, Id, Kind, Maker, Node, Page};
use super::patches::{holding, patch_of, said, target};
use super::*;

/// The element or the script that a node is, or is in.
fn owner(page: &Page, id: Id) -> Id {
    match page.get(id).unwrap().kind {
        Kind::Assignment | Kind::If | Kind::Branch => {
            owner(page, page.place_of(id).unwrap().parent)
        }
        _ => id,
    }
}

/// The elements and scripts that an edit is in: those that it changes, and all that it takes along.
fn touched(page: &Page, edit: &Edit) -> BTreeSet<Id> {
    let whole = |id| page.get(id).unwrap().all().into_iter().map(|it| it.id);
    let parent = |id| page.place_of(id).unwrap().parent;
    let nodes: Vec<_> = match *edit {
        Edit::Set(id, ..) | Edit::AddElse(id, _) => vec![id],
        Edit::Insert(place, _) => vec![place.parent],
        Edit::Delete(id) | Edit::Wrap(id, _) => whole(id).chain([parent(id)]).collect(),
        Edit::Move(id, place) => whole(id).chain([parent(id), place.parent]).collect(),
    };
    nodes.into_iter().filter(|&it| page.get(it).is_some()).map(|it| owner(page, it)).collect()
}

/// What of `old` and two edited forms of it has changed, unless both have in different ways.
fn three_way<T: PartialEq>(old: T, [a, b]: [T; 2]) -> Option<T> {
    if a == old { Some(b) } else { (b == old || a == b).then_some(a) }
}

/// Each tree that has the changes of both `versions`, by the identities of the nodes. There are several
/// where the order of some siblings is open, and none if the changes contradict each other.
fn right_results(old: &Page, versions: [&Page; 2]) -> Option<Vec<Page>> {
    let pages = [old, versions[0], versions[1]];
    let nodes: BTreeMap<_, _> =
        pages.iter().flat_map(|it| it.all()).map(|it| (it.id, it)).collect();
    let mut merged = BTreeMap::new();
    for (&id, &node) in &nodes {
        let parent = |page: &Page| page.get(id).map(|_| page.place_of(id).map(|it| it.parent));
        let values = |page: &Page| page.get(id).map(|it| BTreeMap::from_iter(it.values.clone()));
        let Some(parent) = three_way(parent(old), versions.map(parent))? else {
            // A change to a node that the other mod deletes would be lost.
            versions
                .iter()
                .all(|it| values(it).is_none() || values(it) == values(old))
                .then_some(())?;
            continue;
        };
        let mut own = Vec::new();
        for name in BTreeSet::from_iter(
            pages.iter().filter_map(|it| values(it)).flat_map(BTreeMap::into_keys),
        ) {
            let value = |page: &Page| values(page).and_then(|it| it.get(name).copied());
            own.extend(three_way(value(old), versions.map(value))?.map(|it| (name, it)));
        }
        merged
            .insert(id, (parent, Node { id, kind: node.kind, values: own, children: Vec::new() }));
    }
    let [scripts, content] = old.0.each_ref().map(|root| forms(root.id, &merged, pages));
    let all = scripts.iter().flat_map(|a| content.iter().map(|b| Page([a.clone(), b.clone()])));
    // A node whose parent is gone has no place.
    Some(all.filter(|it| it.all().len() == merged.len()).collect())
}

fn forms(id: Id, merged: &BTreeMap<Id, (Option<Id>, Node)>, pages: [&Page; 3]) -> Vec<Node> {
    let children: Vec<_> =
        merged.iter().filter(|(_, it)| it.0 == Some(id)).map(|(&it, _)| it).collect();
    let is_before = |page: &Page, a: Id, b: Id| {
        let [a, b] = [a, b].map(|it| page.place_of(it).filter(|it| it.parent == id));
        Some(a?.position < b?.position)
    };
    // What a version says of two siblings holds, unless the other one has moved either of them.
    let must_precede = |a, b| match pages.map(|it| is_before(it, a, b)) {
        [Some(old), Some(first), Some(second)] => three_way(old, [first, second]) == Some(true),
        [_, Some(says), None] => says && !has_reordered(pages[0], pages[2], id),
        [_, None, Some(says)] => says && !has_reordered(pages[0], pages[1], id),
        [_, first, second] => first == Some(true) && second == Some(true),
    };
    let mut orders = vec![Vec::<Id>::new()];
    for _ in &children {
        let longer = |order: &Vec<Id>| {
            let rest: Vec<_> = children.iter().copied().filter(|it| !order.contains(it)).collect();
            let free = rest
                .iter()
                .filter(|&&next| rest.iter().all(|&it| it == next || !must_precede(it, next)));
            Vec::from_iter(free.map(|&next| [order.as_slice(), &[next]].concat()))
        };
        orders = orders.iter().flat_map(longer).collect();
    }
    let of_children: BTreeMap<_, _> =
        children.iter().map(|&it| (it, forms(it, merged, pages))).collect();
    let in_order = |order: Vec<Id>| {
        order.iter().fold(vec![merged[&id].1.clone()], |parents, child| {
            let with = |parent: &Node, child: &Node| Node {
                children: [&*parent.children, std::slice::from_ref(child)].concat(),
                ..parent.clone()
            };
            parents
                .iter()
                .flat_map(|parent| of_children[child].iter().map(|it| with(parent, it)))
                .collect()
        })
    };
    orders.into_iter().flat_map(in_order).collect()
}

fn has_reordered(old: &Page, new: &Page, parent: Id) -> bool {
    let ids = |page: &Page| {
        Vec::from_iter(page.get(parent).iter().flat_map(|it| &it.children).map(|it| it.id))
    };
    let (old, new) = (ids(old), ids(new));
    !old.iter().filter(|it| new.contains(it)).eq(new.iter().filter(|it| old.contains(it)))
}

/// What markup compiles to, whatever the order of its attributes.
fn program(markup: &str) -> Option<Vec<CanonicalLine>> {
    let sorted = |piece: &str| {
        let is_item = piece.starts_with("Panel ") || piece.starts_with("Text ");
        let Some(end) = piece.find(['/', '>']).filter(|_| is_item) else { return piece.to_owned() };
        let (tag, rest) = piece.split_at(end);
        let mut words: Vec<_> = tag.split_whitespace().collect();
        words[1..].sort_unstable();
        words.join(" ") + rest
    };
    let (markup, options) =
        (Vec::from_iter(markup.split('<').map(sorted)).join("<"), Options::default());
    let built = Markup::new(&markup).compile(&options).ok()?;
    Binary::open(&built.bytes, Format::Uix, &options).as_uix()?.canonical_form().ok()
}

/// The markup that `files` make of the page of `dll`, or none after a conflict.
fn merged(dll: &Dll, files: &[&str]) -> Option<String> {
    let applied = target(dll, files).apply();
    let Some(packed) = &applied.packed else {
        assert!(
            ["mod-conflict", "patch-misfit"].iter().any(|it| said(&applied).contains(it)),
            "{}",
            said(&applied)
        );
        return None;
    };
    let dll = packed.first().map_or(dll.clone(), |(_, it)| super::patches::dll(&it.bytes));
    let bytes = &dll.package().find("PAGE.UIX").unwrap().bytes;
    Some(match Markup::is_in(bytes) {
        true => String::from_utf8(bytes.to_vec()).unwrap(),
        false => Binary::open(bytes, Format::Uix, &Options::default()).decompile().unwrap().text,
    })
}

/// A mod of `page`, and the elements and scripts that its edits are in.
fn random_mod(maker: &mut Maker, page: &Page) -> (Page, BTreeSet<Id>) {
    // Among twins, two edits can give the very file that two others do, and then no answer is known.
    let count = if maker.has_twins { 1 } else { maker.rng.usize(1..=3) };
    let (mut edited, mut places, mut done) = (page.clone(), BTreeSet::new(), 0);
    while done < count {
        let edit = maker.edit(&edited);
        let changes = |it: &Page| [page, &edited].iter().all(|old| old.markup() != it.markup());
        if let Some(next) = edited.clone().with(&edit).filter(changes) {
            places.extend(touched(&edited, &edit));
            (edited, done) = (next, done + 1);
        }
    }
    (edited, places)
}

#[test]
fn two_mods_give_the_changes_of_both_or_a_conflict() {
    let pairs = std::env::var("MOD_PAIRS").map_or(100, |it| it.parse().unwrap());
    let (mut apart, mut merges) = (0, [0; 3]);
    for seed in 0..pairs {
        let mut maker = Maker::new(seed);
        let page = maker.page();
        let [(a, a_places), (b, b_places)] = [(); 2].map(|()| random_mod(&mut maker, &page));
        let right = right_results(&page, [&a, &b]).unwrap_or_default();
        let (original, [a, b]) = (holding(&page.markup(), true), [a, b].map(|it| it.markup()));
        let [a_patch, b_patch] = [&a, &b].map(|it| patch_of(&original, it));
        let results = [
            merged(&original, &[&a, &b]),
            merged(&original, &[&a_patch, &b_patch]),
            merged(&holding(&a, seed % 2 == 0), &[&b_patch]),
        ];
        let is_apart = usize::from(a_places.is_disjoint(&b_places));
        apart += is_apart;
        for (result, count) in results.iter().zip(&mut merges) {
            let Some(result) = result else { continue };
            let found = program(result).unwrap();
            let is_right = right.iter().any(|it| program(&it.markup()).unwrap() == found);
            assert!(is_right, "seed {seed}:\n{a_patch}{b_patch}{result}");
            *count += is_apart;
        }
    }
    println!(
        "of {apart} pairs in different places, {merges:?} merged as files, as patches, and in turn"
    );
    assert!(apart * 2 > pairs as usize && merges.iter().all(|it| it * 20 >= apart * 19));
}
