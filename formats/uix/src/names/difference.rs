//! Where two documents are not the same program.
//!
//! This answers as a comparison of their [essences](super::canonical) would, but spells out only what differs.

use std::mem::take;

use binspect_core::{Budget, Diagnostic, Flow, Offset, OpcodeTable};
use foldhash::HashMap;

use super::canonical::{CanonicalLine, definitions, instruction_text, order_assignments};
use super::spell::{Speller, all_symbol_names, put_names};
use crate::document::{Document, Instruction, Operand, Referent};

/// What stands for a line that one side lacks.
const NOTHING: &str = "nothing";

/// A line in which two programs differ.
pub struct Mismatch {
    /// What it is about.
    pub subject: Differing,
    /// The line of the first program.
    pub first: String,
    /// That of the second.
    pub second: String,
}

/// The part of a program that differs.
pub enum Differing {
    /// The name of an export, or of the table of aliases or mappings.
    Definition(String),
    /// The position of an instruction of the first document.
    Instruction(usize),
}

/// Gives each name that the code of either document uses a number.
#[derive(Default)]
struct Interner {
    of_name: HashMap<String, i32>,
    names: Vec<String>,
}

impl Interner {
    fn of(&mut self, name: String) -> i32 {
        let next = self.names.len().try_into().unwrap_or(i32::MAX);
        *self.of_name.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            next
        })
    }

    fn text(&self, instruction: Option<&Instruction>) -> String {
        let Some(mut instruction) = instruction.cloned() else { return NOTHING.into() };
        instruction.labels.clear();
        for (_, _, operand) in instruction.references() {
            if let Operand::Number(number) = *operand
                && let Some(name) = usize::try_from(number).ok().and_then(|it| self.names.get(it))
            {
                *operand = Operand::Name(name.clone());
            }
        }
        instruction_text(&instruction)
    }
}

/// A document whose references are numbers that it shares with the other.
struct Comparand {
    document: Document,
    /// The unit of each label, and its position in that. So one unit that is longer moves no other.
    labels: HashMap<String, (usize, usize)>,
}

fn units(code: &[Instruction]) -> impl Iterator<Item = &[Instruction]> {
    code.split_inclusive(|instruction| instruction.op.facts().flow == Flow::Stop)
}

impl Comparand {
    fn new(
        mut document: Document,
        numbers: &mut Interner,
        mut budget: Budget,
    ) -> Result<Self, Diagnostic> {
        let (speller, symbols) = (Speller::canonical(&mut document), all_symbol_names(&document));
        let (owners, mut code, mut known) =
            (document.owners(), take(&mut document.code), HashMap::default());
        for (instruction, owner) in code.iter_mut().zip(owners) {
            for (referent, _, operand) in instruction.references() {
                let Operand::Index(index) = *operand else { continue };
                let scope = (referent == Referent::Symbol).then_some(owner);
                let name = || match referent {
                    Referent::Symbol => symbols.get(owner)?.get(usize::from(index)).cloned(),
                    _ => speller.canonical_name(referent, index),
                };
                let number = known.entry((referent, scope, index)).or_insert_with(|| {
                    numbers.of(name().filter(|it| budget.spend(it.len())).unwrap_or_default())
                });
                *operand = Operand::Number(*number);
            }
        }
        put_names(&mut document, &mut budget, |referent, index| {
            speller.canonical_name(referent, index)
        })?;
        document.code = code;
        order_assignments(&mut document);
        let mut labels = HashMap::default();
        for (unit, code) in units(&document.code).enumerate() {
            for (at, instruction) in code.iter().enumerate() {
                labels.extend(instruction.labels.iter().map(|label| (label.clone(), (unit, at))));
            }
        }
        for export in &mut document.exports {
            export.visit_labels(|label| {
                if let Some((unit, at)) = labels.get(label) {
                    *label = format!("unit{unit}.{at}");
                }
            });
        }
        Ok(Self { document, labels })
    }

    fn is_same(&self, own: &Instruction, other: &Self, theirs: &Instruction) -> bool {
        let leads_alike = |a: &String, b: &String| self.labels.get(a) == other.labels.get(b);
        let is_same_operand = |pair: (&Operand, &Operand)| match pair {
            (Operand::Label(a), Operand::Label(b)) => leads_alike(a, b),
            (Operand::Script(Some(a)), Operand::Script(Some(b))) => {
                a.depth == b.depth && leads_alike(&a.label, &b.label)
            }
            (a, b) => a == b,
        };
        own.op == theirs.op && own.operands.iter().zip(&theirs.operands).all(is_same_operand)
    }
}

/// The first difference in each unit.
fn of_code([first, second]: &[Comparand; 2], numbers: &Interner) -> Vec<Mismatch> {
    let (mut found, mut start, mut others) = (Vec::new(), 0, units(&second.document.code));
    for unit in units(&first.document.code) {
        let other = others.next().unwrap_or_default();
        let differs = |at: &usize| {
            let pair = unit.get(*at).zip(other.get(*at));
            !pair.is_some_and(|(own, theirs)| first.is_same(own, second, theirs))
        };
        // A jump differs whenever something that it skips does, so it is blamed last.
        let all = (0..unit.len()).filter(differs);
        let is_jump = |at: &usize| {
            let pair = unit.get(*at).zip(other.get(*at));
            pair.is_some_and(|(a, b)| {
                a.op == b.op && a.operands.iter().any(|it| it.label().is_some())
            })
        };
        found.extend(all.min_by_key(is_jump).map(|at| Mismatch {
            subject: Differing::Instruction(start.plus(at)),
            first: numbers.text(unit.get(at)),
            second: numbers.text(other.get(at)),
        }));
        start = start.plus(unit.len());
    }
    found
}

/// The first difference in each definition.
fn of_definitions([first, second]: &mut [Comparand; 2]) -> Vec<Mismatch> {
    let (first, second) = (&mut first.document, &mut second.document);
    let are_equal: Vec<_> =
        first.exports.iter().zip(&second.exports).map(|(a, b)| a == b).collect();
    if first.mappings == second.mappings {
        (first.mappings, second.mappings) = Default::default();
    }
    let [first, second] = [first, second].map(|document| {
        let mut are_equal = are_equal.iter();
        document.exports.retain(|_| are_equal.next() != Some(&true));
        definitions(document)
    });
    let [first, mut second] = [&first, &second].map(|all| all.chunk_by(|a, b| a.scope == b.scope));
    let difference = |own: &[CanonicalLine]| {
        let theirs = second.next().unwrap_or_default();
        let at = (0..own.len().max(theirs.len())).find(|&at| own.get(at) != theirs.get(at))?;
        let [first, second] =
            [own, theirs].map(|it| it.get(at).map_or(NOTHING.into(), |it| it.text.clone()));
        Some(Mismatch { subject: Differing::Definition(own.first()?.scope.clone()), first, second })
    };
    first.filter_map(difference).collect()
}

/// How two self-contained documents differ: in their code, or else in their definitions.
pub fn differences(
    [first, second]: [Document; 2],
    budget: Budget,
) -> Result<Vec<Mismatch>, Diagnostic> {
    let mut numbers = Interner::default();
    let mut sides = [
        Comparand::new(first, &mut numbers, budget)?,
        Comparand::new(second, &mut numbers, budget)?,
    ];
    let [own, theirs] = sides.each_ref().map(|side| units(&side.document.code).count());
    let mut found = of_code(&sides, &numbers);
    if own != theirs {
        // After a unit that one side lacks, no two are a pair.
        found.truncate(1);
    }
    Ok(if found.is_empty() { of_definitions(&mut sides) } else { found })
}
