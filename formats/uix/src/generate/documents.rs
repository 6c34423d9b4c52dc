//! Valid documents from arbitrary bytes.

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use binspect_core::generate::documents::{double, label, list, maybe, pick, single, text};
use binspect_core::wire::Slot;
use binspect_core::{Named, Offset, OpcodeTable};

use crate::document::{
    Constant, ConstructorImport, Dependency, Document, Effect, Export, Instruction, MemberImport,
    Method, MethodImport, Operand, Property, Query, Script, SourceLine, Str, Symbol, TypeImport,
};
use crate::layout::{ExportKind, PartKind, ValueType, Watch};
use crate::load::{Component, Value};
use crate::opcodes::{Kind, Opcode};

/// How many entries each table of members or symbols has at least, and a method parameters at most.
const FEW: u16 = 2;

/// The imported types, one for each layout. An unknown name is an enum.
fn layouts() -> impl Iterator<Item = (u16, ValueType)> {
    let layouts = ValueType::ALL.iter().copied();
    (0..).zip(layouts.filter(|layout| {
        !matches!(layout, ValueType::WideString | ValueType::Bytes | ValueType::SurrogateString)
    }))
}

impl<'a> Arbitrary<'a> for Document {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let few = FEW.into()..=4;
        let member = |u: &mut Unstructured<'_>, _| {
            Ok(MemberImport { r#type: r#type(u)?.0.into(), name: string(u)?, ..Default::default() })
        };
        let parameters =
            |u: &mut Unstructured<'_>| list(u, 0..=FEW.into(), |u, _| Ok(r#type(u)?.0.into()));
        let mut document = Self {
            dependencies: list(u, 0..=2, |u, _| {
                Ok(Dependency { uri: string(u)?, markup: u.arbitrary()? })
            })?,
            types: layouts()
                .map(|(_, layout)| TypeImport { name: layout.name().into(), ..Default::default() })
                .collect(),
            constructors: list(u, few.clone(), |u, _| {
                Ok(ConstructorImport { parameters: parameters(u)?, ..Default::default() })
            })?,
            properties: list(u, few.clone(), member)?,
            events: list(u, few.clone(), member)?,
            methods: list(u, few.clone(), |u, _| {
                Ok(MethodImport {
                    name: string(u)?,
                    parameters: parameters(u)?,
                    ..Default::default()
                })
            })?,
            constants: list(u, few, constant)?,
            ..Self::default()
        };
        document.exports = list(u, 0..=3, |u, _| export(u, &mut document.code))?;
        Ok(document)
    }
}

fn string(u: &mut Unstructured<'_>) -> Result<Str> {
    Ok(if u.ratio(1, 16)? { Str::Null } else { Str::Text(text(u)?) })
}

fn r#type(u: &mut Unstructured<'_>) -> Result<(u16, ValueType)> {
    u.choose(&layouts().collect::<Vec<_>>()).copied()
}

fn value(u: &mut Unstructured<'_>, layout: ValueType) -> Result<Value> {
    let component = |slot: &Slot<PartKind>| {
        Ok(match slot.kind {
            kind if !kind.names().is_empty() => {
                Component::Int(u.choose_index(kind.names().len())? as i64)
            }
            PartKind::Single => Component::Single(single(u)?),
            PartKind::Double => Component::Double(double(u)?),
            PartKind::Text => Component::Text(maybe(u, text)?),
            PartKind::Color => Component::Color(u.arbitrary()?),
            PartKind::Guid => Component::Guid(u.arbitrary()?),
            PartKind::Enum => Component::Enum(u.arbitrary::<i32>()?.into()),
            PartKind::Int32 => Component::Int(u.arbitrary::<i32>()?.into()),
            PartKind::Int64 => Component::Int(u.arbitrary()?),
            _ => Component::Int(u.arbitrary::<u8>()?.into()),
        })
    };
    Ok(Value {
        r#type: layout,
        components: layout.parts().iter().map(component).collect::<Result<_>>()?,
    })
}

/// The first constant is a String, for the operands that need one.
fn constant(u: &mut Unstructured<'_>, position: usize) -> Result<Constant> {
    let first =
        layouts().find(|(_, layout)| *layout == ValueType::String).filter(|_| position == 0);
    let (r#type, layout) = first.map_or_else(|| r#type(u), Ok)?;
    let constant = Constant { r#type: r#type.into(), ..Constant::default() };
    Ok(match u.int_in_range(0..=2)? {
        0 => Constant { value: Some(value(u, layout)?), ..constant },
        1 => Constant { text: Some(string(u)?), ..constant },
        _ => Constant { instance: Some(string(u)?), ..constant },
    })
}

fn export(u: &mut Unstructured<'_>, code: &mut Vec<Instruction>) -> Result<Export> {
    let (kind, depth) = (pick(u)?, u.int_in_range(1..=3)?);
    let is_query = kind == ExportKind::DataQuery;
    let property = |u: &mut Unstructured<'_>, _| {
        let (r#type, layout) = r#type(u)?;
        let default = maybe(u, |u| value(u, layout))?.filter(|_| is_query);
        Ok(Property {
            name: string(u)?,
            r#type: r#type.into(),
            required: u.arbitrary()?,
            default,
            ..Property::default()
        })
    };
    let mut export = Export {
        name: string(u)?,
        kind,
        depth,
        base: (depth > 1).then_some(0.into()),
        symbols: list(u, FEW.into()..=3, |u, _| {
            Ok(Symbol { name: string(u)?, origin: pick(u)?, ..Symbol::default() })
        })?,
        effect: (kind == ExportKind::Effect).then(Effect::default),
        query: is_query.then(Query::default),
        properties: list(u, 0..=2, property)?,
        ..Export::default()
    };
    export.entries.content = maybe(u, |u| script(u, code))?;
    export.entries.initial_evaluates = list(u, 0..=2, |u, _| maybe(u, |u| script(u, code)))?;
    export.methods = list(u, 0..=1, |u, _| {
        let code = Some(Script { label: script(u, code)?, depth: None });
        Ok(Method { name: string(u)?, code, ..Method::default() })
    })?;
    Ok(export)
}

/// Adds a script, and gives its label. Each step pushes what it needs, so any can be jumped to.
fn script(u: &mut Unstructured<'_>, code: &mut Vec<Instruction>) -> Result<String> {
    let (first, steps) = (code.len(), u.int_in_range(0..=6_usize)?);
    let step_label = |step: usize| label(first.plus(step));
    for step in 0..=steps {
        let op = Some(pick(u)?)
            .filter(|&op| op != Opcode::Operation && step < steps)
            .unwrap_or(Opcode::ReturnVoid);
        let start = code.len();
        let needed = usize::from(op.facts().takes).plus(FEW.into());
        code.extend(std::iter::repeat_n(Instruction::new(Opcode::PushNull, Vec::new()), needed));
        code.get_mut(start).ok_or(Error::IncorrectFormat)?.labels.push(step_label(step));
        let (r#type, layout) = r#type(u)?;
        let operands = op.slots().iter().map(|slot| {
            let target = step_label(u.int_in_range(0..=steps)?);
            Ok(match slot.kind {
                Kind::Type => Operand::Index(r#type),
                Kind::Blob => Operand::Value(value(u, layout)?),
                Kind::Key => Operand::Index(0),
                Kind::Target => Operand::Label(target),
                Kind::Script => {
                    Operand::Script(maybe(u, |_| Ok(Script { label: target, depth: None }))?)
                }
                Kind::Watch => Operand::Watch(pick::<Watch>(u)?),
                kind if kind.is_index() => Operand::Index(u.choose_index(FEW.into())? as u16),
                _ => Operand::Number(u.arbitrary::<u16>()?.into()),
            })
        });
        let mut instruction = Instruction::new(op, operands.collect::<Result<_>>()?);
        instruction.lines = list(u, 0..=1, |u, _| {
            Ok(SourceLine {
                line: u.arbitrary::<u16>()?.into(),
                column: u.arbitrary::<u8>()?.into(),
                skip: 0,
            })
        })?;
        code.push(instruction);
    }
    Ok(step_label(0))
}
