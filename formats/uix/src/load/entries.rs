//! The entry points of exports, and their labels.

use std::collections::BTreeMap;

use binspect_core::wire::List;
use binspect_core::{Named, is_word, labels, limits, push_display};
use foldhash::HashSet;

use super::catalog::Catalog;
use crate::layout::{CodeOffset, Definition, Method, Str};

/// Why the runtime enters an export's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Properties,
    Locals,
    Content,
    InitialEvaluate,
    FinalEvaluate,
    Refresh,
    NamedContent,
    Technique,
    InstanceAssignment,
    Method,
    VirtualMethod,
}

impl Purpose {
    /// What follows the name of the export in the label, and the same in words.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Properties => ("prop", "initialise properties"),
            Self::Locals => ("locl", "initialise locals and input"),
            Self::Content => ("cont", "content"),
            Self::InitialEvaluate => ("evali", "initial evaluate"),
            Self::FinalEvaluate => ("evalf", "final evaluate"),
            Self::Refresh => ("rfsh", "refresh listeners"),
            Self::NamedContent => ("named", "named content"),
            Self::Technique => ("tech", "technique"),
            Self::InstanceAssignment => ("inst", "instance property assignment"),
            Self::Method => ("mthd", "method"),
            Self::VirtualMethod => ("vmthd", "virtual method"),
        }
    }

    pub fn words(self) -> &'static str {
        self.names().1
    }

    pub fn suffix(self) -> &'static str {
        self.names().0
    }

    /// The label of an entry point. One in a list has its position there.
    pub fn label(self, export: &str, position: Option<usize>) -> String {
        match position {
            Some(position) => format!("{export}_{}_{position}", self.suffix()),
            None => format!("{export}_{}", self.suffix()),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct EntryPoint {
    pub offset: usize,
    pub export: usize,
    purpose: Purpose,
    position: Option<usize>,
    name: Option<Str>,
}

/// The entry points of each definition, in the order of the file.
pub(crate) fn entry_points<'a>(
    definitions: impl Iterator<Item = &'a Definition>,
) -> Vec<EntryPoint> {
    let mut points = Vec::new();
    for (export, definition) in definitions.enumerate() {
        let mut add = |purpose, position, offset: Option<usize>, name| {
            points.extend(offset.map(|offset| EntryPoint {
                offset,
                export,
                purpose,
                position,
                name,
            }));
        };
        add(Purpose::Properties, None, definition.init_properties.get(), None);
        add(Purpose::Locals, None, definition.init_locals.get(), None);
        add(Purpose::Content, None, definition.init_content.get(), None);
        let effect = definition.effect.as_ref();
        let lists: [(_, Option<&List<u32, CodeOffset>>); 5] = [
            (Purpose::InitialEvaluate, Some(&definition.initial_evaluates)),
            (Purpose::FinalEvaluate, Some(&definition.final_evaluates)),
            (Purpose::Refresh, Some(&definition.refresh_groups)),
            (Purpose::Technique, effect.map(|effect| &effect.techniques)),
            (Purpose::InstanceAssignment, effect.map(|effect| &effect.instance_assignments)),
        ];
        for (purpose, offsets) in lists {
            for (position, offset) in offsets.into_iter().flat_map(|list| list.iter()).enumerate() {
                add(purpose, Some(position), offset.get(), None);
            }
        }
        for (position, content) in
            definition.named_content.iter().flat_map(|list| list.iter()).enumerate()
        {
            add(Purpose::NamedContent, Some(position), content.code.get(), Some(content.name));
        }
        for (purpose, methods) in [
            (Purpose::Method, &definition.methods),
            (Purpose::VirtualMethod, &definition.virtual_methods),
        ] {
            for (position, Method { code, name, .. }) in methods.iter().enumerate() {
                add(purpose, Some(position), code.offset(), Some(*name));
            }
        }
    }
    points
}

/// The depth that a listener's scripts usually carry: that of the export whose entry point is the
/// last before the listener.
#[derive(Default)]
pub(crate) struct Depths(BTreeMap<usize, u16>);

impl Depths {
    pub fn new<'a>(definitions: impl Iterator<Item = &'a Definition> + Clone) -> Self {
        let depths: Vec<_> = definitions.clone().map(|definition| definition.depth).collect();
        let points = entry_points(definitions).into_iter();
        Self(points.filter_map(|point| Some((point.offset, *depths.get(point.export)?))).collect())
    }

    pub fn at(&self, offset: usize) -> u16 {
        self.0.range(..=offset).next_back().map_or(1, |(_, depth)| *depth)
    }
}

/// The names of a file's exports and code addresses.
pub(crate) struct Labels {
    /// For each export a name of its own that is fit for a label.
    pub exports: Vec<String>,
    points: BTreeMap<usize, Vec<EntryPoint>>,
}

impl Labels {
    /// `names` are the tables that the indices in `own` refer to.
    pub fn of(own: &Catalog, names: Option<&Catalog>) -> Self {
        let mut taken = HashSet::default();
        let exports = own.tables.declarations.iter().enumerate().map(|(index, declaration)| {
            let name = names.and_then(|names| names.string(declaration.name));
            let is_fit = |name: &&str| {
                name.len() <= limits::QUOTED_LENGTH && is_word(name) && !name.starts_with("export")
            };
            let name = name.filter(is_fit).filter(|name| taken.insert(*name));
            name.map_or_else(|| format!("export{index}"), str::to_owned)
        });
        let mut points = BTreeMap::<_, Vec<_>>::new();
        for point in
            entry_points(own.tables.exports.items.iter().map(|definition| &definition.value))
        {
            points.entry(point.offset).or_default().push(point);
        }
        Self { exports: exports.collect(), points }
    }

    pub fn export(&self, index: usize) -> &str {
        self.exports.get(index).map_or("", String::as_str)
    }

    pub fn points_at(&self, offset: usize) -> &[EntryPoint] {
        self.points.get(&offset).map_or(&[], Vec::as_slice)
    }

    pub fn of_point(&self, point: &EntryPoint) -> String {
        point.purpose.label(self.export(point.export), point.position)
    }

    /// The label by which an instruction refers to an address.
    pub fn of_offset(&self, offset: usize) -> String {
        let mut label = String::new();
        self.push_of_offset(&mut label, offset);
        label
    }

    pub fn push_of_offset(&self, out: &mut String, offset: usize) {
        match self.points_at(offset).first() {
            Some(point) => out.push_str(&self.of_point(point)),
            None => labels::push_generated(out, offset),
        }
    }

    /// The export and the purpose of an entry point, in words.
    pub fn describe(&self, point: &EntryPoint, own: &Catalog, names: Option<&Catalog>) -> String {
        let kind = own.tables.declarations.get(point.export).map_or("", |d| d.kind.name());
        let mut words = format!("{kind} {}: {}", self.export(point.export), point.purpose.words());
        match (point.name.zip(names), point.position) {
            (Some((name, names)), _) => {
                words.push(' ');
                names.push_name(&mut words, name);
            }
            (None, Some(position)) => push_display(&mut words, format_args!(" {position}")),
            (None, None) => {}
        }
        words
    }
}
