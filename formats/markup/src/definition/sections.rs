//! The attributes of an export, and the sections of it that are made of tags.

use std::mem::take;
use std::ops::Range;

use binspect_core::{Offset, Shown};
use binspect_iris::{Home, Name, Type};
use binspect_uix::{Effect, InheritableSymbol, Property, Reference};
use foldhash::{HashMap, HashSet};

use super::builder::{Builder, finish};
use super::{default_value, word};
use crate::bound::{
    Attribute, Attributes, Definition, Node, PartMut, Setting, SettingKind, Tag, Value, Variable,
};
use crate::fault::{Fault, Outcome, fail};
use crate::passes::tags::{Constraints, Tagger};
use crate::passes::{effects, repeaters, symbols};
use crate::program::{default_text, name};

const MISPLACED: &str = "it sets something that this part of an export cannot";

/// What the code of an export sets of the export itself.
enum OwnSetting {
    Property(Name, Tag),
    Local(Tag),
    Input(Tag),
    Content(Tag),
    Flippable(Setting),
}

impl Builder<'_, '_> {
    pub fn build(mut self) -> Definition {
        let (export, program) = (self.export, self.program);
        let symbol = |it: &InheritableSymbol| Variable {
            name: name(&it.name),
            origin: it.origin,
            ty: program.referenced(&it.r#type),
        };
        let declared: Vec<_> = export.inheritable.iter().map(symbol).collect();
        let types =
            declared.iter().filter_map(|it| Some((it.name.clone(), it.ty.clone()?))).collect();
        self.definition.attributes = self.attributes();
        self.properties(&types);
        self.locals_and_content(&types);
        for content in &export.named_content {
            let name = name(&content.name);
            let what = format!("the content {}", Shown(&name));
            let tag = self.tag(content.code.as_ref(), &what, Constraints::Anywhere, "ViewItem");
            self.definition.named_content.extend(tag.map(|tag| (name, tag)));
        }
        if let Some(effect) = &export.effect {
            self.effect(effect);
        }
        self.methods();
        self.scripts();
        let missing = symbols::run(program, &mut self.definition, declared);
        if let Some(name) = missing.first().filter(|_| self.definition.leftovers.is_empty()) {
            self.omit(&format!("the symbol {}", Shown(name)), "no tag can have its name");
        }
        // The compiler only knows the depth of a base by then if that is in another file.
        let base = export
            .base
            .as_ref()
            .and_then(|base| program.referenced(base))
            .filter(|it| *it.home() != Home::ThisFile);
        let depth = base.map_or(0, |_| usize::from(export.depth).saturating_sub(1));
        repeaters::run(&mut self.definition, depth);
        self.definition
    }

    fn attributes(&self) -> Attributes {
        let export = self.export;
        let ty = |name, r#type: Option<&Reference>| {
            Some((name, Attribute::Type(self.program.referenced(r#type?)?)))
        };
        let attributes = [
            word("Name", &export.name),
            ty("Base", export.base.as_ref()),
            export.shared.then(|| ("Shared", Attribute::Word("true".into()))),
            export.query.as_ref().and_then(|query| word("Provider", &query.provider)),
            ty("ResultType", export.query.as_ref().map(|query| &query.result)),
        ];
        attributes.into_iter().flatten().collect()
    }

    /// What the unit at `label` sets, which can be the properties that are `allowed`. `types` has
    /// those of the export's symbols.
    fn entries(
        &mut self,
        label: Option<&String>,
        what: &str,
        allowed: &[&str],
        types: &HashMap<Name, Type>,
    ) -> (Vec<OwnSetting>, Range<usize>) {
        let Some(unit) = label.and_then(|_| self.take(label, what)) else {
            return (Vec::new(), 0..0);
        };
        let entries = self.attempt(unit.clone(), what, |this, decoder| {
            let (export, typer) = (decoder.settings()?, this.typer(&[], None));
            let tagger = Tagger { typer: &typer, place: Constraints::Anywhere };
            export
                .settings
                .into_iter()
                .map(|setting| entry(&tagger, setting, allowed, types))
                .collect()
        });
        (entries.unwrap_or_default(), unit)
    }

    /// What a property has besides its value.
    fn property_attributes(&self, property: &Property) -> Attributes {
        let ty = self.program.referenced(&property.r#type);
        let default = property.default.as_ref().and_then(|value| default_text(value, ty.as_ref()));
        let elements = property.elements.as_ref().and_then(|it| self.program.referenced(it));
        let is_quiet = self.export.query.is_some() && !property.invalidates;
        let attributes = [
            default.map(default_value),
            is_quiet.then(|| ("InvalidatesQuery", Attribute::Word("false".into()))),
            elements.map(|elements| ("UnderlyingCollectionType", Attribute::Type(elements))),
        ];
        attributes.into_iter().flatten().collect()
    }

    /// The tag of a property that has no code, which only a required one can lack.
    fn required(&self, property: &Property) -> Option<Tag> {
        let ty = self
            .program
            .referenced(&property.r#type)
            .filter(|ty| property.required || ty.keyword().is_some())?;
        let settings = [
            SettingKind::Name(name(&property.name)),
            SettingKind::Required { is_flagged: property.required },
        ];
        Some(Tag::new(Some(ty), settings.map(|kind| Node::at(kind, 0..0)).into(), 0..0))
    }

    fn properties(&mut self, types: &HashMap<Name, Type>) {
        let (label, faults) =
            (self.export.entries.properties.as_ref(), self.definition.leftovers.len());
        let mut values = HashMap::default();
        let (entries, unit) =
            self.entries(label, "the code for the properties", &["Properties"], types);
        let mut guard = unit.start;
        self.definition.spans.properties = unit;
        for entry in entries {
            if let OwnSetting::Property(name, mut tag) = entry {
                // Its `JMPD` is all that lies between it and the one before.
                tag.span.start = std::mem::replace(&mut guard, tag.span.end);
                values.insert(name, tag);
            }
        }
        let declared = |property: &Property| {
            let tag = values.remove(&name(&property.name)).or_else(|| self.required(property))?;
            Some((tag, self.property_attributes(property)))
        };
        let mut tags: Vec<_> = self.export.properties.iter().filter_map(declared).collect();
        let agree = values.is_empty() && tags.len() == self.export.properties.len();
        if !agree && faults == self.definition.leftovers.len() {
            self.omit("a property", "the table of properties and their code disagree");
        }
        let mut undeclared: Vec<_> = values.into_iter().collect();
        undeclared.sort_by(|(a, _), (b, _)| str::cmp(a, b));
        tags.extend(undeclared.into_iter().map(|(_, tag)| (tag, Vec::new())));
        self.definition.properties = (label.is_some() || !tags.is_empty()).then_some(tags);
    }

    fn locals_and_content(&mut self, types: &HashMap<Name, Type>) {
        let (locals, content) =
            (self.export.entries.locals.as_ref(), self.export.entries.content.as_ref());
        let (mut entries, unit) = self.entries(
            locals,
            "the code for the locals",
            &["Locals", "Input", "Flippable"],
            types,
        );
        self.definition.spans.locals = unit;
        entries.extend(self.entries(content, "the content", &["Content"], types).0);
        for entry in entries {
            match entry {
                OwnSetting::Local(tag) => self.definition.locals.push(tag),
                OwnSetting::Input(tag) => self.definition.input.push(tag),
                OwnSetting::Content(tag) if self.definition.content.is_none() => {
                    self.definition.content = Some(tag)
                }
                OwnSetting::Content(Tag { span, .. })
                | OwnSetting::Property(_, Tag { span, .. }) => {
                    self.leave(
                        span.clone(),
                        "a second content",
                        Fault { at: span.start, cause: MISPLACED },
                    );
                }
                OwnSetting::Flippable(setting) => self.definition.settings.push(setting),
            }
        }
        // The compiler adds the handlers last first.
        self.definition.input.reverse();
    }

    /// Named content or a technique, as a tag that fits the built-in type `wanted`.
    fn tag(
        &mut self,
        label: Option<&String>,
        what: &str,
        place: Constraints,
        wanted: &str,
    ) -> Option<Tag> {
        self.unit(label, what, |this, decoder| {
            let (value, typer) = (decoder.value()?, this.typer(&[], Type::built_in(wanted)));
            let mut tag =
                Tagger { typer: &typer, place }.tag(value, None, typer.result.as_ref())?;
            finish(PartMut::Tag(&mut tag), &typer).map(|()| tag)
        })
    }

    fn effect(&mut self, effect: &Effect) {
        let technique = |label: &Option<String>| {
            self.tag(label.as_ref(), "a technique", Constraints::Technique, "EffectInput")
        };
        let mut techniques: Vec<_> = effect.techniques.iter().filter_map(technique).collect();
        // All techniques share one unit, which has a label for each.
        let (labels, mut seen) = (&self.program.labels, HashSet::default());
        for label in effect.instance_assignments.iter().flatten() {
            if !seen.insert(labels.get(label.as_str())) {
                continue;
            }
            self.unit(Some(label), "the code for the elements", |this, decoder| {
                let (mut elements, typer) = (decoder.assignments()?, this.typer(&[], None));
                let tagger = Tagger { typer: &typer, place: Constraints::Assignment };
                for element in &mut elements {
                    element.settings.iter_mut().try_for_each(|setting| tagger.setting(setting))?;
                    finish(PartMut::Tag(element), &typer)?;
                }
                effects::run(&mut techniques, elements)
            });
        }
        self.definition.techniques = techniques;
    }
}

fn entry(
    tagger: &Tagger<'_>,
    mut setting: Setting,
    allowed: &[&str],
    types: &HashMap<Name, Type>,
) -> Outcome<OwnSetting> {
    let misplaced = fail(setting.span.end.minus(1), MISPLACED);
    let (property, key) = match &setting.kind {
        SettingKind::Set { property, .. } => (property.name.clone(), None),
        SettingKind::Item { property: Some(property), key, .. } => {
            (property.name.clone(), key.clone())
        }
        _ => return misplaced,
    };
    let is_keyed = ["Properties", "Locals"].contains(&&*property);
    if !allowed.contains(&&*property) || key.is_some() != is_keyed {
        return misplaced;
    }
    if property == "Flippable" {
        tagger.setting(&mut setting)?;
        return finish(PartMut::Setting(&mut setting), tagger.typer)
            .map(|()| OwnSetting::Flippable(setting));
    }
    let Some(value) = setting.value_mut() else { return misplaced };
    let wanted = Type::built_in(if property == "Input" { "InputHandler" } else { "ViewItem" });
    *value = Value::Tag(match &key {
        Some(key) => tagger.named_tag(take(value), key, types.get(key), None)?,
        None => tagger.tag(take(value), None, wanted.as_ref())?,
    });
    finish(PartMut::Setting(&mut setting), tagger.typer)?;
    let Some(Value::Tag(tag)) = setting.value_mut().map(take) else { return misplaced };
    let tag = Tag { span: setting.span, ..tag };
    Ok(match (&*property, key) {
        ("Properties", Some(key)) => OwnSetting::Property(key, tag),
        ("Locals", _) => OwnSetting::Local(tag),
        ("Input", _) => OwnSetting::Input(tag),
        _ => OwnSetting::Content(tag),
    })
}
