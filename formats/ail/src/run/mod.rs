//! Runs a program from its first instruction to its last.

mod places;
mod values;

use binspect_core::run::codes::UNSUPPORTED;
use binspect_core::run::{
    Access, Allowance, Config, Cost, Host, Interpreter, Position, Ran, Site, Text,
};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, limits, push_separator};

use self::places::{HOST, Place, Places};
use self::values::{TableId, Value, calculate};
use crate::annotate::push_argument;
use crate::layout::{Argument, Instruction, Payload};
use crate::lift::OrderedCode;
use crate::load::{File, step_to};
use crate::opcodes::{Opcode, Operation};

/// How long the text of an instruction may grow before its other arguments are left out.
const LONGEST_TEXT: usize = 4096;

pub(super) struct Run<'a> {
    code: OrderedCode<'a>,
    /// The entries of the literal table, so that all uses share one.
    literals: Vec<Text>,
    places: Places,
    allowance: Allowance,
    next: Position,
}

impl<'a> Run<'a> {
    pub fn new(file: &'a File<'_>, config: &Config) -> Result<Self, Diagnostic> {
        Ok(Self {
            code: OrderedCode::of(file),
            literals: file.literals.iter().map(|it| Text::given(it.text.clone())).collect(),
            places: Places::new(&config.definitions)?,
            allowance: Allowance::default(),
            next: 0,
        })
    }

    fn instruction(&self) -> Option<Instruction> {
        let (site, bound) = self.code.extent(self.next)?;
        Some(self.code.file.instruction(site, bound)?.0)
    }

    /// Runs the next instruction, and gives the places that it has written.
    fn execute(&mut self, host: &mut Host<'_, '_>) -> Ran<Vec<Place>> {
        let instruction = self.instruction().unwrap_or_default();
        let operation = instruction.operation(&self.code.file.numbering);
        let (Operation::Known(op), [first, rest @ ..]) = (operation, &instruction.arguments[..])
        else {
            return Err(unknown("the opcode is unknown, or its arguments do not fit it").into());
        };
        let result = place_of(first).ok_or_else(unknown_type)?;
        let values = rest.iter().map(|it| self.value(it)).collect::<Result<Vec<_>, _>>()?;
        let size = |value: &Value| if let Value::String(text) = value { text.len() } else { 0 };
        host.pay(Cost::Copying(values.iter().map(size).fold(0, usize::plus)))?;
        let mut written = vec![result.clone()];
        match (op, values.as_slice()) {
            (Opcode::Assign, [value]) => self.places.assign(result, value.clone()),
            (Opcode::Lookup, name) => self.places.bind(result, self.entry(HOST, name, host)?)?,
            (Opcode::FieldLookup, [root, name @ ..]) => {
                self.places.bind(result, self.entry(table(root)?, name, host)?)?;
            }
            (Opcode::IndexAssign, [root, index @ .., value]) => {
                let entry = self.entry(table(root)?, index, host)?;
                written.push(entry.clone());
                self.places.set(entry, value.clone());
                self.places.set(result, value.clone());
            }
            (op, values) => {
                let value = self.evaluate(op, values, host)?;
                self.places.set(result, value);
            }
        }
        self.next = self.next.plus(1);
        Ok(written)
    }

    fn evaluate(&self, op: Opcode, values: &[Value], host: &mut Host<'_, '_>) -> Ran<Value> {
        Ok(match (op, values) {
            (Opcode::Call, [Value::Print, arguments @ ..]) => {
                for (position, argument) in arguments.iter().enumerate() {
                    let space = if position > 0 { " " } else { "" };
                    host.print(format!("{space}{argument}").as_bytes())?;
                }
                host.print(b"\n")?;
                Value::Integer(0)
            }
            (Opcode::Call, [root, ..]) => return Err(root.misfit("a function").into()),
            (Opcode::Index, [root, index @ ..]) => {
                self.places.get(&self.entry(table(root)?, index, host)?)?.clone()
            }
            (Opcode::Add, [Value::String(left), Value::String(right)]) => {
                Value::String(Text::joined(&[left, right], &self.allowance, host)?)
            }
            (Opcode::Not, [Value::Integer(number)]) => Value::Integer(!number),
            (Opcode::Not, [other]) => return Err(other.misfit("an integer").into()),
            (_, [left, right]) => calculate(op, left, right)?,
            _ => return Err(op.wrong_count(values.len().plus(1)).into()),
        })
    }

    fn entry(&self, table: TableId, index: &[Value], host: &mut Host<'_, '_>) -> Ran<Place> {
        let mut key = String::new();
        for part in index {
            let part = part.key();
            // A key can be kept for the rest of the run, and to spell it out is as slow as to print it.
            host.pay(Cost::Copying(part.len().times(limits::RUN_COST)))?;
            self.allowance.reserve(part.len())?;
            key += if key.is_empty() { "" } else { ", " };
            key += &part;
        }
        Ok(Place::Entry(table, key))
    }

    fn value(&self, argument: &Argument) -> Result<Value, Diagnostic> {
        match argument.payload {
            Payload::Integer(number) => Ok(Value::Integer(number)),
            Payload::Float(number) => Ok(Value::Float(number.0)),
            Payload::String(offset) => {
                let literal = self.code.file.literal(offset);
                let text = literal.and_then(|(entry, _)| self.literals.get(entry));
                text.cloned().map(Value::String).ok_or_else(unknown_type)
            }
            _ => self.places.get(&place_of(argument).ok_or_else(unknown_type)?).cloned(),
        }
    }

    fn accesses(&self, places: impl IntoIterator<Item = Place>) -> Vec<Access> {
        let access = |place| Some(self.places.get(&place).ok()?.at(place.name()));
        places.into_iter().filter_map(access).collect()
    }
}

fn place_of(argument: &Argument) -> Option<Place> {
    match &argument.payload {
        Payload::Value(id) => Some(Place::Id(id.0)),
        Payload::Reference(to) => {
            Some(Place::Reference { context: to.context.0, field: to.field.0 })
        }
        _ => None,
    }
}

fn table(root: &Value) -> Result<TableId, Diagnostic> {
    match *root {
        Value::Table(table) => Ok(table),
        _ => Err(root.misfit("a table")),
    }
}

fn unknown_type() -> Diagnostic {
    unknown("an argument has an unknown type")
}

fn unknown(message: &str) -> Diagnostic {
    UNSUPPORTED
        .says(message)
        .advising("if the file has other numbers than docs/ail.md, pass --numbering")
}

impl Interpreter for Run<'_> {
    fn next(&self) -> Option<Position> {
        (self.next < self.code.file.sites.len()).then_some(self.next)
    }

    fn run(&mut self, host: &mut Host<'_, '_>) -> Ran {
        while let Some(steps) = self.next().and(host.steps.checked_sub(1)) {
            self.execute(host)?;
            host.steps = steps;
        }
        Ok(())
    }

    fn step(&mut self, host: &mut Host<'_, '_>) -> Ran<Vec<Access>> {
        let written = self.execute(host)?;
        Ok(self.accesses(written))
    }

    fn reads(&self) -> Vec<Access> {
        let arguments = self.instruction().unwrap_or_default().arguments;
        let mut reads = self.accesses(arguments.iter().skip(1).filter_map(place_of));
        reads.dedup();
        reads
    }

    fn site(&self, position: Position) -> Site {
        let file = self.code.file;
        let Some((site, bound)) = self.code.extent(position) else { return Site::default() };
        let (instruction, end) = file.instruction(site, bound).unwrap_or_default();
        let mut text = instruction.operation(&file.numbering).to_string();
        // Any number of arguments can name one long literal.
        for (position, argument) in instruction.arguments.iter().enumerate() {
            if text.len() > LONGEST_TEXT {
                text.push_str(", …");
                break;
            }
            push_separator(&mut text, position);
            push_argument(&mut text, argument, file);
        }
        Site { range: site.offset..end, path: step_to(site).to_string(), text, ..Site::default() }
    }
}
