//! Binds what is for data providers: mappings, and the defaults of properties.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Shown};
use binspect_iris::syntax::tree::{self, Word};
use binspect_iris::{End, ExportTag, Member, MemberKind, Name, Trait, Type, TypeName};
use foldhash::HashSet;

use super::context::{Context, Span, shown};
use super::members::Found;
use crate::bound::{DefaultValue, Mapping, MappingEntry};
use crate::codes::{IRIS_FAILS, MAPPING, NO_CONVERSION, TYPE_MISMATCH};

/// The attributes by which a property of a DataType, or a `Mapping`, says how it is filled.
pub(super) const MAPPED: [&str; 3] = ["Source", "Target", "DefaultValue"];
pub(super) const ELEMENTS: &str = "UnderlyingCollectionType";

/// The mappings of a file so far.
#[derive(Default)]
pub(super) struct Mappings {
    pub all: Vec<Mapping>,
    seen: HashSet<(TypeName, Name)>,
}

impl Context<'_> {
    /// The `DefaultValue` that `tag` states for a property of the type `ty`.
    pub fn default_value(&mut self, tag: &tree::Tag, ty: &Type) -> Option<DefaultValue> {
        let Word { name, span } = self.word(tag.setting("DefaultValue")?)?;
        if ty.is_known() && !ty.twin().is_some_and(|it| it.is(Trait::Binary)) {
            let diagnostic =
                NO_CONVERSION.says(format!("{} cannot have a `DefaultValue`", shown(ty)));
            self.add(
                diagnostic.advising("remove it; only strings, numbers and the like have one"),
                &span,
            );
            return None;
        }
        let units: Vec<_> = name.encode_utf16().collect();
        self.converts(&units, ty, &span).then_some(DefaultValue::Text(units))
    }

    /// The default of a property of a DataQuery, which a value type always has.
    pub fn query_default(&mut self, tag: &tree::Tag, ty: &Type) -> Option<DefaultValue> {
        if !ty.may_be_null() && !ty.has_blob() && !ty.is_dotnet() {
            let diagnostic = IRIS_FAILS
                .says(format!("Iris crashes on a property of a query that is a {}", shown(ty)));
            self.add(diagnostic.advising("use another type"), &tag.ty.span);
        }
        self.default_value(tag, ty).or((!ty.may_be_null()).then_some(DefaultValue::Zero))
    }

    /// The type of the items of a list, if `tag` states it.
    pub fn elements(&mut self, tag: &tree::Tag, ty: &Type) -> Option<Type> {
        let (elements, span) = self.named_type(tag.setting(ELEMENTS)?);
        if !self.fits(ty, &Type::of("List"), &span) {
            let diagnostic = TYPE_MISMATCH.says(format!("only a list has an `{ELEMENTS}`"));
            self.add(diagnostic.versus("`List`", shown(ty)).advising("remove it"), &span);
        }
        Some(elements)
    }

    fn entry(&mut self, property: Rc<Member>, tag: Option<&tree::Tag>) -> MappingEntry {
        let ty = property.ty.clone().unwrap_or_else(Type::error);
        let [source, target] = ["Source", "Target"].map(|name| self.optional_word(tag?, name));
        let zero = (!ty.may_be_null() && ty.has_blob()).then_some(DefaultValue::Zero);
        MappingEntry {
            property,
            source,
            target,
            default: tag.and_then(|tag| self.default_value(tag, &ty)).or(zero),
        }
    }

    /// Adds the mapping that the DataType `tag` states itself, if it has a provider.
    pub fn own_mapping(&mut self, ty: &Type, tag: &tree::Tag, mappings: &mut Mappings) {
        let stated = |property: &tree::Tag| {
            MAPPED.iter().find_map(|name| Some(property.setting(name)?.property.clone()))
        };
        let mut mapped = tag.tags("Properties").iter().filter_map(|it| Some((it, stated(it)?)));
        let Some(provider) = tag.setting("Provider") else {
            if let Some((_, Word { name, span })) = mapped.next().filter(|_| !tag.is_damaged) {
                let diagnostic = MAPPING.says(format!("{} needs a provider", Shown(&name)));
                self.add(diagnostic.advising("give the DataType a `Provider`"), &span);
            }
            return;
        };
        let entry = |(tag, _): (&tree::Tag, _)| {
            let property = self.world.property(ty, &tag.name()?)?;
            Some(self.entry(property, Some(tag)))
        };
        let entries = mapped.filter_map(entry).collect();
        self.add_mapping(ty, provider, entries, mappings);
    }

    /// Adds what a `DataMapping` states.
    pub fn data_mapping(&mut self, tag: &tree::Tag, mappings: &mut Mappings) {
        self.check_attributes(tag, &Type::of("DataMapping"));
        self.optional_word(tag, "Name");
        let (target, provider) = (self.needed(tag, "TargetType"), self.needed(tag, "Provider"));
        let (mut target, span) = target.map_or((Type::error(), 0..0), |it| self.named_type(it));
        if target.is_known() && target.as_export().is_none_or(|it| it.kind() != ExportTag::DataType)
        {
            self.add(MAPPING.says(format!("{} is no DataType", shown(&target))), &span);
            target = Type::error();
        }
        if tag.tags("Mappings").is_empty() && !tag.has_gaps {
            let diagnostic = IRIS_FAILS.says("Iris crashes on a DataMapping without entries");
            self.add(
                diagnostic.advising("add <Mappings> with a <Mapping Property=\"…\"/>"),
                &tag.ty.span,
            );
        }
        let mut seen = HashSet::default();
        let entries = tag
            .tags("Mappings")
            .iter()
            .filter_map(|it| self.stated_entry(it, &target, &mut seen))
            .collect();
        if let Some(provider) = provider {
            self.add_mapping(&target, provider, entries, mappings);
        }
    }

    fn stated_entry(
        &mut self,
        tag: &tree::Tag,
        target: &Type,
        seen: &mut HashSet<Name>,
    ) -> Option<MappingEntry> {
        let (ty, wanted) = (self.ty(&tag.ty), Type::of("Mapping"));
        if !ty.is("Mapping") {
            self.require(&ty, &wanted, &|| "this entry".into(), &tag.ty.span);
            return None;
        }
        self.check_attributes(tag, &wanted);
        let setting = self.needed(tag, "Property")?;
        let Word { name, span } = self.word(setting)?;
        if !seen.insert(name.clone()) {
            self.add(MAPPING.says(format!("{} is mapped twice", Shown(&name))), &span);
        }
        match self.member(target, MemberKind::Property, &name, &span) {
            Found::Member(property) => return Some(self.entry(property, Some(tag))),
            Found::Nothing => {
                self.add(self.unknown_member(target, MemberKind::Property, &name), &span)
            }
            Found::Unknown => {}
        }
        None
    }

    /// Adds a mapping for each part of `provider`. The properties that `entries` lack follow them.
    fn add_mapping(
        &mut self,
        target: &Type,
        provider: &tree::Setting,
        mut entries: Vec<MappingEntry>,
        mappings: &mut Mappings,
    ) {
        let Some(Word { name: providers, span }) =
            self.word(provider).filter(|_| target.is_known())
        else {
            return;
        };
        let (lineage, mut seen) = (
            self.world.lineage(target),
            HashSet::from_iter(entries.iter().map(|it| it.property.name.clone())),
        );
        if let End::Unknown(base) = &lineage.end {
            self.leave_unchecked(base, &span);
        }
        let declared =
            lineage.exports().filter_map(|it| it.definition()).flat_map(|it| &it.members);
        for member in
            declared.filter(|it| it.kind == MemberKind::Property && seen.insert(it.name.clone()))
        {
            let property = self.world.property(target, &member.name);
            entries.extend(property.map(|it| self.entry(it, None)));
        }
        for ty in entries.iter().filter_map(|it| it.property.ty.clone()) {
            self.met(ty, &span);
        }
        for provider in providers.split(',').map(|it| Name::from(it.trim())) {
            self.check_unique(target, &provider, &span, mappings);
            mappings.all.push(Mapping {
                target: target.clone(),
                provider,
                entries: entries.clone(),
            });
        }
    }

    fn check_unique(
        &mut self,
        target: &Type,
        provider: &Name,
        span: &Span,
        mappings: &mut Mappings,
    ) {
        if !mappings.seen.insert((target.canonical().written().clone(), provider.clone())) {
            self.add(
                MAPPING.says(format!("{} is mapped twice for {}", shown(target), Shown(provider))),
                span,
            );
        }
    }

    /// Reports what a definition sets that its built-in type `ty` does not have.
    pub fn check_attributes(&mut self, tag: &tree::Tag, ty: &Type) {
        for tree::Setting { property, .. } in self.settings(tag) {
            // Iris never looks at the value that an `Alias` gives itself.
            let is_ignored = property.name == "Alias" && tag.word == "Alias";
            if !is_ignored
                && property.name != "Name"
                && self.world.property(ty, &property.name).is_none()
            {
                self.unknown_property(ty, property);
            }
        }
    }
}
