//! The methods and the scripts of an export.

use std::collections::BTreeMap;
use std::ops::Range;

use binspect_core::{Offset, Shown};
use binspect_iris::syntax::is_word;
use binspect_uix::{self as uix, Opcode, Operand, Origin};
use foldhash::HashSet;

use super::builder::{Builder, NO_CODE, finish};
use crate::bound::{Expr, Method, Part, PartMut, cover};
use crate::fault::{Fault, Outcome, fail, require};
use crate::passes::triggers::{self, RunTimes};
use crate::passes::{listeners, spelling};
use crate::program::name;

impl Builder<'_, '_> {
    fn method(&mut self, method: &uix::Method, modifier: Option<&'static str>) -> Option<Method> {
        let method_name = name(&method.name);
        let what = format!("the method {}", Shown(&method_name));
        let unit = self.take(method.code.as_ref().map(|code| &code.label), &what)?;
        self.attempt(unit.clone(), &what, |this, decoder| {
            let types = method.parameters.iter().filter_map(|it| this.program.referenced(it));
            let parameters: Vec<_> = types.zip(method.parameter_names.iter().map(name)).collect();
            let is_writable = parameters.len() == method.parameters.len()
                && parameters.iter().all(|(_, name)| is_word(name))
                && is_word(&method_name);
            let Some(result) = this.program.referenced(&method.result).filter(|_| is_writable)
            else {
                return fail(unit.start, "markup cannot write its names");
            };
            let mut body = decoder.script(!result.is("Void"))?;
            finish(PartMut::Script(&mut body), &this.typer(&parameters, Some(result.clone())))?;
            Ok(Method { modifier, result, name: method_name, parameters, body })
        })
    }

    pub(super) fn methods(&mut self) {
        let uix::Export { methods, virtual_methods, .. } = self.export;
        let introduced: HashSet<_> =
            methods.iter().filter(|it| it.thunk).map(|it| it.virtual_id).collect();
        let plain = methods.iter().filter(|it| !it.thunk).map(|it| (it, None));
        let modified = virtual_methods.iter().map(|it| {
            (it, Some(if introduced.contains(&it.virtual_id) { "virtual" } else { "override" }))
        });
        let mut all: Vec<_> =
            plain.chain(modified).filter_map(|(it, modifier)| self.method(it, modifier)).collect();
        all.sort_by_key(|method| method.body.span.start);
        self.definition.methods = all;
    }

    /// The start of the one script that the listeners of a refresh group run. `unused` is the
    /// first number that no listener has had.
    fn handler(&self, group: Range<usize>, unused: &mut i32) -> Outcome<usize> {
        let (program, mut script) = (self.program, None);
        for (at, instruction) in
            group.clone().zip(program.code.get(group.clone()).unwrap_or_default())
        {
            let [Operand::Number(number), _, _, handler, ..] = &instruction.operands[..] else {
                continue;
            };
            require(*number >= *unused, at, "its listeners are not numbered upward")?;
            *unused = number.saturating_add(1);
            let handler = handler.label().and_then(|label| program.labels.get(label).copied());
            require(
                script.is_none() || handler == script,
                at,
                "its listeners run different scripts",
            )?;
            script = handler;
        }
        script.ok_or(Fault { at: group.start, cause: "it runs no script" })
    }

    /// What each refresh group watches, by where its script starts.
    fn triggers(&mut self) -> BTreeMap<usize, Vec<Expr>> {
        let (mut triggers, mut unused) = (BTreeMap::<_, Vec<_>>::new(), 0);
        for label in &self.export.entries.refresh_groups {
            let found = self.unit(label.as_ref(), "a trigger", |this, decoder| {
                let watched = decoder.trigger()?;
                spelling::run(Part::Expr(&watched))?;
                Ok((this.handler(watched.span.clone(), &mut unused)?, watched))
            });
            if let Some((script, watched)) = found {
                cover(&mut self.definition.spans.scripts, &watched.span);
                triggers.entry(script).or_default().push(watched);
            }
        }
        triggers
    }

    /// The number of the listener that ends the refresh group of `watched`.
    fn last_listener(&self, watched: &Expr) -> Option<usize> {
        let listen = self.program.code.get(watched.span.end.minus(2))?;
        let Operand::Number(number) = listen.operands.first()? else { return None };
        usize::try_from(*number).ok()
    }

    /// Uses up the numbers of listeners that lie before those of `triggers`, or after them.
    fn fill_gaps<'e>(
        &mut self,
        mut triggers: impl DoubleEndedIterator<Item = &'e Expr> + Clone,
    ) -> Option<()> {
        if self.inheritance.chain().any(|it| it.is_uncertain) {
            return None;
        }
        let (world, end) = (self.program.world, self.inheritance.all_listeners());
        let start = end.checked_sub(self.inheritance.listeners)?;
        let (before, after) = match triggers.clone().next().zip(triggers.next_back()) {
            Some((first, last)) => {
                let code = self.program.code.get(first.span.clone())?.iter();
                let stated = code
                    .filter(|it| matches!(it.op, Opcode::Listen | Opcode::ListenAndRefresh))
                    .count();
                let taken = listeners::taken_by(world, first, stated);
                (
                    self.last_listener(first)?.plus(1).saturating_sub(taken.plus(start)),
                    Some(end.checked_sub(self.last_listener(last)?.plus(1))?),
                )
            }
            None => (self.inheritance.listeners, None),
        };
        let sections =
            self.definition.tags_mut().filter(|(origin, _)| *origin != Origin::Techniques);
        let is_filled = listeners::fill(world, sections.map(|(_, tag)| tag), before);
        let named = self.definition.named_content.iter_mut().map(|(_, tag)| tag);
        listeners::fill(world, named, after.unwrap_or(if is_filled { 0 } else { before }))
            .then_some(())
    }

    /// All units that are left are scripts.
    pub(super) fn scripts(&mut self) {
        let (mut all_triggers, entries, labels) =
            (self.triggers(), &self.export.entries, &self.program.labels);
        self.fill_gaps(all_triggers.values().flatten());
        let [mut first, mut last] =
            [&entries.initial_evaluates, &entries.final_evaluates].map(|list| {
                list.iter()
                    .flatten()
                    .filter_map(|label| labels.get(label.as_str()))
                    .collect::<HashSet<_>>()
            });
        for unit in self.units.take_rest(self.id.0) {
            let runs = RunTimes {
                initially: first.remove(&unit.start),
                finally: last.remove(&unit.start),
            };
            let watched = all_triggers.get(&unit.start).map_or(&[][..], Vec::as_slice);
            let script = self.attempt(unit.clone(), "a script", |this, decoder| {
                let mut script = decoder.script(false)?;
                triggers::run(this.program, &mut script, watched, runs);
                finish(PartMut::Script(&mut script), &this.typer(&[], None)).map(|()| script)
            });
            if let Some(script) = script {
                all_triggers.remove(&unit.start);
                cover(&mut self.definition.spans.scripts, &unit);
                self.definition.scripts.push(script);
            }
        }
        for Expr { span, .. } in all_triggers.into_values().flatten() {
            self.leave(
                span.clone(),
                "a trigger",
                Fault { at: span.start, cause: "its script is not" },
            );
        }
        if !first.is_empty() || !last.is_empty() {
            self.omit("a script", NO_CODE);
        }
    }
}
