//! Binds a tag: what it makes, or the value that it stands for.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Offset, Shown, Suggest};
use binspect_iris::syntax::tree::{self, Value as Syntax, Word};
use binspect_iris::{BuiltIn, ExportTag, Fit, Member, MemberKind, Name, Type};
use binspect_uix::Origin;
use foldhash::HashSet;

use super::binder::Binder;
use super::context::{Context, shown};
use super::members::Found;
use crate::bound::{Node, Setting, SettingKind, Tag, Value};
use crate::codes::{
    CONSTRAINT, DUPLICATE_PROPERTY, IRIS_DIFFERS, IRIS_FAILS, NOT_CONSTRUCTIBLE, OVERRIDE,
    REQUIRED, UNKNOWN_PROPERTY, VALUE_WITH_PROPERTIES,
};

/// The settings of a tag, by what they do.
#[derive(Default)]
struct SortedSettings<'a> {
    name: Option<Word>,
    /// The one that is named like the tag.
    value: Option<&'a tree::Setting>,
    /// The others in order, each with its property if that is known.
    properties: Vec<(Option<Rc<Member>>, &'a tree::Setting)>,
}

impl Context<'_> {
    /// The settings of `tag` but for named content, each once.
    pub fn settings<'s>(&mut self, tag: &'s tree::Tag) -> Vec<&'s tree::Setting> {
        let mut seen = HashSet::default();
        let is_first = |it: &&'s tree::Setting| {
            let Word { name, span } = &it.property;
            let is_first = seen.insert(name);
            if !is_first {
                self.add(DUPLICATE_PROPERTY.says(format!("{} is given twice", Shown(name))), span);
            }
            is_first
        };
        tag.settings.iter().filter(|it| it.label.is_none()).filter(is_first).collect()
    }

    pub fn unknown_property(&mut self, ty: &Type, Word { name, span }: &Word) {
        let mut diagnostic =
            UNKNOWN_PROPERTY.says(format!("{} has no property {}", shown(ty), Shown(name)));
        if *name == "Value" {
            let example = Shown(&format!("{}=\"…\"", ty.name())).to_string();
            diagnostic = diagnostic
                .advising(format!("a tag gets its value under its own name, as in {example}"));
        } else if BuiltIn::named(name).is_some() {
            diagnostic = diagnostic
                .advising("a tag goes inside the element of a property, such as <Children>");
        } else if self.suggests() {
            diagnostic = diagnostic.suggesting(name, ["Name"].into_iter());
            diagnostic = self.suggest_member(diagnostic, ty, MemberKind::Property, name);
        }
        self.add(diagnostic, span);
    }

    /// The `Constraint` and the `Type` of a TypeConstraint, if both are types.
    pub fn constraint(&mut self, tag: &tree::Tag) -> Option<[Type; 2]> {
        let ty = self.ty(tag.type_in("Type")?);
        Some([tag.type_in("Constraint").map_or_else(|| ty.clone(), |it| self.ty(it)), ty])
    }
}

impl<'a> Binder<'a, '_> {
    /// The tag of a property comes with the settings that have been `taken` for its declaration.
    pub fn tag(&mut self, tag: &'a tree::Tag, taken: Option<&[&str]>) -> Tag {
        let ty = self.cx.ty(&tag.ty);
        let (parts, mut settings) = (self.parts(tag, &ty, taken.unwrap_or_default()), Vec::new());
        let own = parts.value.map(|setting| self.own_value(setting, &ty, taken.is_some()));
        match (&own, parts.properties.iter().find(|(_, it)| it.property.name != "Name")) {
            (
                Some(Some(SettingKind::Itself(_) | SettingKind::Required { .. })),
                Some((Some(_), other)),
            ) => {
                let message = format!(
                    "this tag stands for a value, so it cannot set {}",
                    Shown(&other.property.name)
                );
                self.cx.add(VALUE_WITH_PROPERTIES.says(message), &other.property.span);
            }
            (None, _) if !tag.is_damaged => self.require_constructor(&ty, &tag.ty.span),
            _ => {}
        }
        let is_made = matches!(own, None | Some(Some(SettingKind::Dynamic(_))));
        settings.extend(own.flatten().map(|kind| Node::at(kind, tag.ty.span.clone())));
        if ty.is("TypeConstraint") {
            self.check_constraint(tag);
        }
        let mut moved = Vec::new();
        if is_made {
            self.require_properties(tag, &ty, &parts);
            self.properties(&ty, &parts, &mut settings, &mut moved);
        } else {
            parts.properties.iter().for_each(|(_, setting)| self.stray_value(setting));
        }
        self.close(&ty, parts.name.as_ref(), moved);
        Tag::new(Some(ty), settings, tag.ty.span.clone())
    }

    fn parts(&mut self, tag: &'a tree::Tag, ty: &Type, taken: &[&str]) -> SortedSettings<'a> {
        let mut parts = SortedSettings::default();
        for setting in
            self.cx.settings(tag).into_iter().filter(|it| !taken.contains(&&*it.property.name))
        {
            let Word { name, span } = &setting.property;
            if *name == "Override" && self.section == Origin::Properties {
                self.check_override(tag, setting);
                continue;
            }
            if *name == "Name" {
                parts.name = self.cx.word(setting);
            }
            let is_special = *name == "Name" || *name == tag.word;
            // A twin in `System` has no such property, whether or not its assembly is at hand.
            let found = match is_special && ty.twin().is_some_and(|_| ty.is_dotnet()) {
                true => Found::Nothing,
                false => self.cx.member(ty, MemberKind::Property, name, span),
            };
            match found {
                Found::Member(_) if *name == "Name" && parts.name.is_none() => {}
                Found::Member(property) => parts.properties.push((Some(property), setting)),
                _ if *name == "Name" => {}
                _ if is_special => parts.value = Some(setting),
                Found::Unknown => parts.properties.push((None, setting)),
                Found::Nothing => {
                    self.cx.unknown_property(ty, &setting.property);
                    parts.properties.push((None, setting));
                }
            }
        }
        parts
    }

    /// What the setting that is named like its tag does, unless that cannot be told.
    fn own_value(
        &mut self,
        setting: &'a tree::Setting,
        ty: &Type,
        may_be_required: bool,
    ) -> Option<SettingKind> {
        self.check_spelling(&setting.property, ty);
        if may_be_required && matches!(&setting.value, Syntax::Text(text) if text.is_required()) {
            return Some(SettingKind::Required { is_flagged: true });
        }
        let given = self.given(setting, ty, None);
        if given.ty.is_error() || (!ty.is_known() && ty.twin().is_none()) {
            return None;
        }
        if self.is_accepted(&given, ty) {
            return Some(SettingKind::Itself(given.value));
        }
        if !self.cx.fits(&given.ty, &Type::of("Type"), &given.span) || given.ty.is("Null") {
            self.misfit(&given, ty, &setting.property.name);
            return None;
        }
        if !ty.needs_initializing() {
            let message = format!(
                "Iris makes code that crashes, where the type of a {} is chosen at run time",
                shown(ty)
            );
            self.cx.add(IRIS_DIFFERS.says(message), &given.span);
        }
        Some(SettingKind::Dynamic(given.value))
    }

    /// Checks that Iris can give a tag of the type `ty` a value under the name `written`.
    fn check_spelling(&mut self, written: &Word, ty: &Type) {
        let real = ty.canonical();
        if self.is_element(ty) {
            let diagnostic = IRIS_FAILS.says("Iris crashes on an element that stands for a value");
            self.cx.add(diagnostic.advising("write the element itself"), &written.span);
        } else if written.name != *real.name()
            && self.cx.world.has_default_constructor(ty) == Fit::No
        {
            let diagnostic = NOT_CONSTRUCTIBLE
                .says(format!("{} takes a value only under its real name", shown(&real)));
            self.cx.add(
                diagnostic.advising("name the type so, in the tag and in this attribute"),
                &written.span,
            );
        }
    }

    /// `Override` only asserts that a base has the property, or lacks it.
    fn check_override(&mut self, tag: &tree::Tag, setting: &tree::Setting) {
        let (Some(claim), false) = (self.cx.flag(setting), self.inheritance.has_gaps) else {
            return;
        };
        let inherited = self.inheritance.base.as_ref().zip(tag.name());
        let is_override = inherited.is_some_and(|(base, name)| base.symbol(&name).is_some());
        if claim != is_override {
            let message =
                if claim { "no base has this property" } else { "a base has this property" };
            let diagnostic =
                OVERRIDE.says(message).advising("correct the name, or remove `Override`");
            self.cx.add(diagnostic, &setting.property.span);
        }
    }

    fn check_constraint(&mut self, tag: &tree::Tag) {
        let stated = self.cx.needed(tag, "Type").into_iter().chain(tag.setting("Constraint"));
        let places: Vec<_> = stated.map(|it| self.cx.named_type(it).1).collect();
        if let (Some([constraint, ty]), Some(span)) = (self.cx.constraint(tag), places.first())
            && !self.cx.fits(&ty, &constraint, span)
        {
            let diagnostic = CONSTRAINT.says("this type does not fit its constraint");
            self.cx.add(diagnostic.versus(shown(&constraint), shown(&ty)), span);
        }
    }

    fn require_properties(&mut self, tag: &tree::Tag, ty: &Type, parts: &SortedSettings<'_>) {
        const LISTED: usize = 12;
        // A property that is not known may be a required one, misspelt.
        if ty.as_export().is_none()
            || tag.is_damaged
            || parts.properties.iter().any(|(it, _)| it.is_none())
        {
            return;
        }
        let required = self.cx.world.required_properties(ty);
        let given: HashSet<_> = parts.properties.iter().map(|(_, it)| &it.property.name).collect();
        let mut missing = required.iter().filter(|it| !given.contains(it));
        let listed: Vec<_> =
            missing.by_ref().take(LISTED).map(|it| Shown(it).to_string()).collect();
        if !listed.is_empty() {
            let missing =
                listed.join(", ") + if missing.next().is_some() { " and more" } else { "" };
            let diagnostic = REQUIRED.says(format!("{} requires {missing}", shown(ty)));
            self.cx.add(diagnostic.advising(format!("give this tag {missing}")), &tag.ty.span);
        }
    }

    /// `moved` gets the settings that each instance of an effect makes anew.
    fn properties(
        &mut self,
        ty: &Type,
        parts: &SortedSettings<'a>,
        settings: &mut Vec<Setting>,
        moved: &mut Vec<Setting>,
    ) {
        let is_repeater = ty.is("Repeater") && self.export.kind == ExportTag::Ui;
        let inlined = if is_repeater { self.inline_content(parts) } else { Vec::new() };
        for (property, setting) in &parts.properties {
            match property.clone() {
                _ if is_repeater && INLINE.contains(&&*setting.property.name) => {}
                None => self.stray_value(setting),
                Some(property) if self.must_move(ty, &property, setting) => {
                    self.move_to_instance(ty, parts.name.as_ref(), setting, moved);
                }
                Some(property) => self.set(property, setting, settings),
            }
        }
        settings.extend(inlined);
    }

    /// Makes named content of what a repeater holds, and gives the settings that name it.
    fn inline_content(&mut self, parts: &SortedSettings<'a>) -> Vec<Setting> {
        let find = |name: &str| {
            parts.properties.iter().map(|&(_, it)| it).find(|it| it.property.name == name)
        };
        let mut settings = Vec::new();
        for (part, setting) in INLINE.into_iter().filter_map(|part| Some((part, find(part)?))) {
            let ((depth, count), span) = (self.inline, &setting.property.span);
            let (name, property) = (format!("#Inline{part}{depth}.{count}"), format!("{part}Name"));
            self.inline.1 = count.plus(1);
            self.contents.push((Name::from(name.as_str()), setting));
            if find(&property).is_none() {
                let property = self.cx.built_in("Repeater", MemberKind::Property, &property);
                let value = Value::Text(Node::at(name.encode_utf16().collect(), span.clone()));
                settings.push(Node::at(SettingKind::Set { property, value }, span.clone()));
            }
        }
        settings
    }
}

/// The properties of a repeater that become named content, in the order in which they do.
const INLINE: [&str; 2] = ["Content", "Divider"];
