//! Runs the passes on each unit of an export, and files the result under its section.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::units::Units;
use super::word;
use crate::diagnostic::{Report, Shown};
use crate::record::Offset;
use crate::text::Named;
use crate::uix::document::{self, Export, Operand};
use crate::uix::markup::decode::Decoder;
use crate::uix::markup::passes::locals::Typer;
use crate::uix::markup::passes::tags::{Place, Tagger};
use crate::uix::markup::passes::triggers::Runs;
use crate::uix::markup::passes::{effects, loops, repeaters, scopes, spelling, symbols, triggers};
use crate::uix::markup::program::{Program, default_text, text};
use crate::uix::markup::tree::{
    Attributes, Definition, Fault, Home, Kind, Method, Node, Outcome, Plain, Type, Variable,
    require,
};

const MISPLACED: &str = "it sets something that this part of an export cannot";

pub(super) struct Builder<'a, 'b> {
    program: &'a Program<'a>,
    index: usize,
    export: &'a Export,
    variables: Vec<Rc<Variable>>,
    /// The types of the symbols that it declares.
    declared: HashMap<String, Type>,
    units: &'b mut Units<'a>,
    report: &'b mut Report,
    definition: Definition,
}

/// Turns a tree whose blocks are not made yet into one with typed locals.
fn refine(tree: &mut Node, typer: &Typer<'_>) -> Outcome {
    scopes::run(tree)?;
    typer.run(tree);
    loops::run(tree);
    Ok(())
}

/// The values of the settings of an export, each with the name of its property and its key.
fn parts(root: Node) -> impl Iterator<Item = (String, Option<String>, Node)> {
    root.children.into_iter().filter_map(|setting| match &setting.kind {
        Kind::Item(property, key) => Some((
            property.as_ref().map(|property| property.name.clone()).unwrap_or_default(),
            key.clone(),
            setting,
        )),
        Kind::Set(property) => Some((property.name.clone(), None, setting)),
        _ => None,
    })
}

fn value_of(mut setting: Node) -> Node {
    setting.children.pop().unwrap_or_default()
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn new(
        program: &'a Program<'a>,
        index: usize,
        export: &'a Export,
        units: &'b mut Units<'a>,
        report: &'b mut Report,
    ) -> Self {
        let declared = export
            .inheritable
            .iter()
            .filter_map(|symbol| Some((text(&symbol.name), program.r#type(symbol.r#type)?)))
            .collect();
        let definition = Definition { tag: export.kind.name(), ..Definition::default() };
        Self {
            program,
            index,
            export,
            variables: program.variables(index),
            declared,
            units,
            report,
            definition,
        }
    }

    fn typer<'c>(&self, parameters: &'c [(Type, String)], result: Option<Type>) -> Typer<'c>
    where
        'a: 'c,
    {
        Typer { program: self.program, this: self.program.own_type(self.index), parameters, result }
    }

    fn leave(&mut self, unit: Range<usize>, what: &str, fault: Fault) {
        let title = format!("{what} of {}", Shown(&text(&self.export.name)));
        self.definition.leftovers.push(self.units.leave(unit, &title, fault, self.report));
    }

    /// What `work` makes of `unit`. If it fails, the unit is shown as it is.
    fn attempt<T>(
        &mut self,
        unit: Range<usize>,
        what: &str,
        work: impl FnOnce(&Self, Decoder<'_>, usize) -> Outcome<T>,
    ) -> Option<T> {
        let outcome =
            work(self, Decoder::new(self.program, &self.variables, unit.clone()), unit.start);
        outcome.map_err(|fault| self.leave(unit, what, fault)).ok()
    }

    fn take(&mut self, label: Option<&String>, what: &str) -> Option<Range<usize>> {
        let unit = label.and_then(|label| self.units.take(self.index, label));
        if unit.is_none() {
            self.leave(0..0, what, Fault { at: 0, cause: "it has no code of its own" });
        }
        unit
    }

    fn unit<T>(
        &mut self,
        label: Option<&String>,
        what: &str,
        work: impl FnOnce(&Self, Decoder<'_>, usize) -> Outcome<T>,
    ) -> Option<T> {
        let unit = self.take(label, what)?;
        self.attempt(unit, what, work)
    }

    /// The settings of the export in a unit, each of which `allowed` names.
    fn settings(
        &mut self,
        label: Option<&String>,
        what: &str,
        allowed: &[&str],
    ) -> Vec<(String, Option<String>, Node)> {
        let work = |this: &Self, decoder: Decoder<'_>, start| {
            let (mut root, typer) = (decoder.settings(start)?, this.typer(&[], None));
            refine(&mut root, &typer)?;
            let tagger = Tagger { typer: &typer, place: Place::Anywhere };
            let finish = |(name, key, mut setting): (String, Option<String>, Node)| {
                let is_keyed = ["Properties", "Locals"].contains(&name.as_str());
                require(
                    allowed.contains(&name.as_str()) && key.is_some() == is_keyed,
                    setting.span.end.minus(1),
                    MISPLACED,
                )?;
                let wanted = this.program.built_in(if name == "Input" {
                    "InputHandler"
                } else {
                    "ViewItem"
                });
                match (&key, setting.children.first_mut()) {
                    (Some(key), Some(value)) => {
                        tagger.named_tag(value, key, this.declared.get(key), None)?
                    }
                    (None, Some(value)) if name != "Flippable" => {
                        tagger.tag(value, None, wanted.as_ref())?
                    }
                    _ => {
                        setting.wrap(Kind::Object(None));
                        tagger.settings(&mut setting)?;
                        setting = value_of(setting);
                    }
                }
                spelling::run(&setting).map(|()| (name, key, setting))
            };
            parts(root).map(finish).collect()
        };
        label.and_then(|_| self.unit(label, what, work)).unwrap_or_default()
    }

    /// What a property has besides its value.
    fn property_attributes(&self, property: &document::Property) -> Attributes {
        let default = property
            .default
            .as_ref()
            .and_then(|value| default_text(value, self.program.r#type(property.r#type).as_ref()));
        let elements = property.elements.and_then(|elements| self.program.r#type(elements));
        let is_quiet = self.export.query.is_some() && !property.invalidates;
        let attributes = [
            default.map(|text| ("DefaultValue", Plain::Text(text))),
            is_quiet.then(|| ("InvalidatesQuery", Plain::Word("false".into()))),
            elements.map(|elements| ("UnderlyingCollectionType", Plain::Type(elements))),
        ];
        attributes.into_iter().flatten().collect()
    }

    fn properties(&mut self) {
        let (label, faults) =
            (self.export.entries.properties.as_ref(), self.definition.leftovers.len());
        let settings = self.settings(label, "the code for the properties", &["Properties"]);
        let mut values: BTreeMap<_, _> = settings
            .into_iter()
            .filter_map(|(_, key, setting)| Some((key?, value_of(setting))))
            .collect();
        let mut tags = Vec::new();
        for property in &self.export.properties {
            let name = text(&property.name);
            let required = self
                .program
                .r#type(property.r#type)
                .filter(|r#type| property.required || r#type.keyword().is_some())
                .map(|r#type| {
                    let settings = [
                        Kind::Name(name.clone()),
                        Kind::Required { is_flagged: property.required },
                    ]
                    .map(|kind| Node::leaf(kind, 0..0));
                    Node::new(Kind::Object(Some(r#type)), settings.into(), 0..0)
                });
            tags.push(
                values
                    .remove(&name)
                    .or(required)
                    .map(|tag| (tag, self.property_attributes(property))),
            );
        }
        if faults == self.definition.leftovers.len()
            && (!values.is_empty() || tags.iter().any(Option::is_none))
        {
            self.leave(
                0..0,
                "a property",
                Fault { at: 0, cause: "the table of properties and their code disagree" },
            );
        }
        let tags =
            tags.into_iter().flatten().chain(values.into_values().map(|tag| (tag, Vec::new())));
        self.definition.properties =
            Some(tags.collect()).filter(|tags: &Vec<_>| label.is_some() || !tags.is_empty());
    }

    fn locals_and_content(&mut self) {
        let entries = &self.export.entries;
        let mut settings = self.settings(
            entries.locals.as_ref(),
            "the code for the locals",
            &["Locals", "Input", "Flippable"],
        );
        settings.extend(self.settings(entries.content.as_ref(), "the content", &["Content"]));
        for (name, _, setting) in settings {
            match name.as_str() {
                "Locals" => self.definition.locals.push(value_of(setting)),
                "Input" => self.definition.input.insert(0, value_of(setting)),
                "Content" if self.definition.content.is_none() => {
                    self.definition.content = Some(value_of(setting))
                }
                "Content" => {
                    self.leave(setting.span.clone(), "a second content", setting.fault(MISPLACED))
                }
                _ => self.definition.settings.push(setting),
            }
        }
    }

    /// Named content or a technique, as a tag that fits the type `wanted`.
    fn value(
        &mut self,
        label: Option<&String>,
        what: &str,
        (place, wanted): (Place, &str),
    ) -> Option<Node> {
        self.unit(label, what, |this, decoder, start| {
            let wanted = this.program.built_in(wanted);
            let (mut value, typer) = (decoder.value(start)?, this.typer(&[], wanted.clone()));
            refine(&mut value, &typer)?;
            Tagger { typer: &typer, place }.tag(&mut value, None, wanted.as_ref())?;
            spelling::run(&value).map(|()| value)
        })
    }

    fn effect(&mut self, effect: &document::Effect) {
        let techniques = effect.techniques.iter().map(|label| {
            self.value(label.as_ref(), "a technique", (Place::Technique, "EffectInput"))
        });
        let mut techniques: Vec<_> = techniques.flatten().collect();
        // All techniques share one unit, which has a label for each.
        let mut seen = HashSet::default();
        let program = self.program;
        for label in effect
            .instance_assignments
            .iter()
            .flatten()
            .filter(|label| seen.insert(program.labels.get(label.as_str())))
        {
            self.unit(Some(label), "the code for the elements", |this, decoder, start| {
                let (mut elements, typer) = (decoder.assignments(start)?, this.typer(&[], None));
                for element in &mut elements {
                    refine(element, &typer)?;
                    Tagger { typer: &typer, place: Place::Assignment }.settings(element)?;
                    spelling::run(element)?;
                }
                effects::run(&mut techniques, elements)
            });
        }
        self.definition.techniques = techniques;
    }

    fn method(
        &mut self,
        method: &document::Method,
        modifier: Option<&'static str>,
    ) -> Option<Method> {
        let name = text(&method.name);
        self.unit(
            method.code.as_ref().map(|code| &code.label),
            &format!("the method {}", Shown(&name)),
            |this, decoder, start| {
                let types = method.parameters.iter().map(|&index| this.program.r#type(index));
                let parameters: Vec<_> =
                    types.flatten().zip(method.parameter_names.iter().map(text)).collect();
                let is_whole = parameters.len() == method.parameters.len()
                    && spelling::are_words(parameters.iter().map(|(_, name)| name).chain([&name]));
                let result = this
                    .program
                    .r#type(method.result)
                    .filter(|_| is_whole)
                    .ok_or(Fault { at: start, cause: "markup cannot write its names" })?;
                let mut body = decoder.script(start, !result.is("Void"))?;
                refine(&mut body, &this.typer(&parameters, Some(result.clone())))?;
                spelling::run(&body).map(|()| Method {
                    modifier,
                    result,
                    name: name.clone(),
                    parameters,
                    body,
                })
            },
        )
    }

    fn methods(&mut self) {
        let export = self.export;
        let introduced: HashSet<_> = export
            .methods
            .iter()
            .filter(|method| method.thunk)
            .map(|thunk| thunk.virtual_id)
            .collect();
        let plain =
            export.methods.iter().filter(|method| !method.thunk).map(|method| (method, None));
        let modifier = |method: &document::Method| {
            Some(if introduced.contains(&method.virtual_id) { "virtual" } else { "override" })
        };
        let all =
            plain.chain(export.virtual_methods.iter().map(|method| (method, modifier(method))));
        let mut methods: Vec<_> =
            all.filter_map(|(method, modifier)| self.method(method, modifier)).collect();
        methods.sort_by_key(|method| method.body.span.start);
        self.definition.methods = methods;
    }

    /// What each refresh group watches, by where its script starts.
    fn triggers(&mut self) -> BTreeMap<usize, Vec<(Range<usize>, Node)>> {
        let (mut triggers, mut numbers) = (BTreeMap::<_, Vec<_>>::new(), 0..);
        for label in &self.export.entries.refresh_groups {
            let Some(unit) = self.take(label.as_ref(), "a trigger") else { continue };
            let found = self.attempt(unit.clone(), "a trigger", |this, decoder, start| {
                let watched = decoder.trigger(start)?.spanning(unit.clone());
                spelling::run(&watched)?;
                let mut script = None;
                for (at, instruction) in
                    (start..).zip(this.program.code.get(unit.clone()).unwrap_or_default())
                {
                    let [Operand::Number(number), _, _, handler, ..] =
                        instruction.operands.as_slice()
                    else {
                        continue;
                    };
                    require(numbers.contains(number), at, "its listeners are not numbered upward")?;
                    numbers.start = number.saturating_add(1);
                    let handler =
                        handler.label().and_then(|label| this.program.labels.get(label).copied());
                    require(
                        script.is_none() || handler == script,
                        at,
                        "its listeners run different scripts",
                    )?;
                    script = handler;
                }
                script
                    .map(|script| (script, watched))
                    .ok_or(Fault { at: start, cause: "it runs no script" })
            });
            found.into_iter().for_each(|(script, watched)| {
                triggers.entry(script).or_default().push((unit.clone(), watched))
            });
        }
        triggers
    }

    /// All units that are left are scripts.
    fn scripts(&mut self) {
        let (mut all_triggers, entries, labels) =
            (self.triggers(), &self.export.entries, &self.program.labels);
        let starts = |list: &[Option<String>]| {
            list.iter()
                .flatten()
                .filter_map(|label| labels.get(label.as_str()).copied())
                .collect::<HashSet<_>>()
        };
        let (mut initial, mut r#final) =
            (starts(&entries.initial_evaluates), starts(&entries.final_evaluates));
        for unit in self.units.take_rest(self.index) {
            let runs = Runs {
                initially: initial.remove(&unit.start),
                finally: r#final.remove(&unit.start),
            };
            let watched: Vec<_> = all_triggers
                .get(&unit.start)
                .into_iter()
                .flatten()
                .map(|(_, watched)| watched.clone())
                .collect();
            let script = self.attempt(unit.clone(), "a script", |this, decoder, start| {
                let mut script = decoder.script(start, false)?;
                scopes::run(&mut script)?;
                triggers::run(this.program, &mut script, &watched, runs);
                this.typer(&[], None).run(&mut script);
                loops::run(&mut script);
                spelling::run(&script).map(|()| script)
            });
            if let Some(script) = script {
                all_triggers.remove(&unit.start);
                self.definition.scripts.push(script);
            }
        }
        for (unit, watched) in all_triggers.into_values().flatten() {
            self.leave(unit, "a trigger", watched.fault("its script is not"));
        }
        if !initial.is_empty() || !r#final.is_empty() {
            self.leave(0..0, "a script", Fault { at: 0, cause: "it has no code of its own" });
        }
    }

    fn attributes(&self) -> Attributes {
        let export = self.export;
        let r#type =
            |name, index: Option<u16>| Some((name, Plain::Type(self.program.r#type(index?)?)));
        let attributes = [
            word("Name", &export.name),
            r#type("Base", export.base),
            export.shared.then(|| ("Shared", Plain::Word("true".into()))),
            export.query.as_ref().and_then(|query| word("Provider", &query.provider)),
            r#type("ResultType", export.query.as_ref().map(|query| query.result)),
        ];
        attributes.into_iter().flatten().collect()
    }

    pub fn build(mut self) -> Definition {
        let (export, program) = (self.export, self.program);
        self.definition.attributes = self.attributes();
        self.properties();
        self.locals_and_content();
        for content in &export.named_content {
            let name = text(&content.name);
            let tag = self.value(
                content.code.as_ref(),
                &format!("the content {}", Shown(&name)),
                (Place::Anywhere, "ViewItem"),
            );
            self.definition.named_content.extend(tag.map(|tag| (name, tag)));
        }
        export.effect.iter().for_each(|effect| self.effect(effect));
        self.methods();
        self.scripts();
        let symbol = |symbol: &document::InheritableSymbol| Variable {
            name: text(&symbol.name),
            origin: symbol.origin,
            r#type: program.r#type(symbol.r#type),
        };
        let missing = symbols::run(
            program,
            &mut self.definition,
            export.inheritable.iter().map(symbol).collect(),
        );
        if let Some(name) = missing.first().filter(|_| self.definition.leftovers.is_empty()) {
            self.leave(
                0..0,
                &format!("the symbol {}", Shown(name)),
                Fault { at: 0, cause: "no tag can have its name" },
            );
        }
        let has_other_base = export
            .base
            .and_then(|base| program.r#type(base))
            .is_some_and(|base| base.home != Home::ThisFile);
        repeaters::run(
            &mut self.definition,
            if has_other_base { usize::from(export.depth).saturating_sub(1) } else { 0 },
        );
        self.definition
    }
}
