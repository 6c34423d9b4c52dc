//! The public members of the types of an assembly, and the members of its enums.

use std::ops::Range;

use binspect_iris::{Access, ClassMember, Enumeration, MemberKind};
use foldhash::HashMap;

use super::metadata::{Result, damaged};
use super::types::Types;
use crate::layout::tables::{
    Constant, Event, EventMap, Field, MethodDef, MethodSemantics, Property, PropertyMap,
};
use crate::layout::{Blob, Index, Row, signatures};

/// The rows that belong to a type, by the number of its own.
type RowRanges = HashMap<u32, Range<u32>>;

pub(super) struct Members<'a, 'file> {
    types: &'a Types<'file>,
    properties: RowRanges,
    events: RowRanges,
    /// What the accessors make of each property and event that has a public one, by table and row.
    access: HashMap<(usize, u32), Access>,
    /// The values of fields, by their rows.
    constants: HashMap<u32, Blob>,
}

impl<'a, 'file> Members<'a, 'file> {
    pub fn read(types: &'a Types<'file>) -> Result<Self> {
        let metadata = types.metadata;
        let (properties, events) = (metadata.rows::<PropertyMap>()?, metadata.rows::<EventMap>()?);
        let property_runs = metadata.runs(&properties, |map| map.properties)?;
        let event_runs = metadata.runs(&events, |map| map.events)?;
        let constants = metadata.rows::<Constant>()?.into_iter();
        Ok(Self {
            types,
            properties: properties.iter().map(|map| map.parent.0).zip(property_runs).collect(),
            events: events.iter().map(|map| map.parent.0).zip(event_runs).collect(),
            access: access(types)?,
            constants: constants
                .filter_map(|it| Some((it.parent.get::<Field>()?.0, it.value)))
                .collect(),
        })
    }

    /// Those of the type in row `number`, which has the rows `methods`.
    pub fn of(&self, number: u32, methods: Range<u32>) -> Result<Vec<ClassMember>> {
        let run = |runs: &RowRanges| runs.get(&number).cloned().unwrap_or_default();
        let methods = methods.map(|row| self.method(Index::at(row)));
        let properties = run(&self.properties).map(|row| self.property(Index::at(row)));
        let events = run(&self.events).map(|row| self.event(Index::at(row)));
        methods.chain(properties).chain(events).filter_map(Result::transpose).collect()
    }

    fn method(&self, index: Index<MethodDef>) -> Result<Option<ClassMember>> {
        let (metadata, row) = (self.types.metadata, self.types.metadata.row(index)?);
        if !row.is_public() {
            return Ok(None);
        }
        let (kind, name) = match metadata.text(row.name)? {
            ".cctor" => return Ok(None),
            ".ctor" => (MemberKind::Constructor, ""),
            name => (MemberKind::Method, name),
        };
        let access = if row.is_static() { Access::STATIC } else { Access::empty() };
        self.with_signature(kind, name, access, row.signature).map(Some)
    }

    fn property(&self, index: Index<Property>) -> Result<Option<ClassMember>> {
        let (metadata, row) = (self.types.metadata, self.types.metadata.row(index)?);
        let Some(&access) = self.access.get(&(Property::TABLE, index.0)) else { return Ok(None) };
        let name = metadata.text(row.name)?;
        self.with_signature(MemberKind::Property, name, access, row.signature).map(Some)
    }

    fn event(&self, index: Index<Event>) -> Result<Option<ClassMember>> {
        let (metadata, row) = (self.types.metadata, self.types.metadata.row(index)?);
        let Some(&access) = self.access.get(&(Event::TABLE, index.0)) else { return Ok(None) };
        let name = metadata.text(row.name)?.into();
        Ok(Some(ClassMember {
            kind: MemberKind::Event,
            name,
            access,
            parameters: Vec::new(),
            ty: None,
        }))
    }

    fn with_signature(
        &self,
        kind: MemberKind,
        name: &str,
        mut access: Access,
        blob: Blob,
    ) -> Result<ClassMember> {
        let signature: signatures::Method = self.types.metadata.signature(blob, (0,))?;
        access.set(Access::GENERIC, signature.type_parameters > 0);
        let ty = (kind != MemberKind::Constructor).then(|| self.types.in_blob(&signature.result));
        let parameters = self.types.all_in_blob(&signature.parameters)?;
        Ok(ClassMember { kind, name: name.into(), access, parameters, ty: ty.transpose()? })
    }

    /// The members of an enum are its static `fields`, and its one other field holds the number.
    pub fn enumeration(&self, fields: Range<u32>) -> Result<Enumeration> {
        let metadata = self.types.metadata;
        let (mut over, mut values) = (None, Vec::new());
        for number in fields {
            let field = metadata.row::<Field>(Index::at(number))?;
            if !field.is_static() {
                over = Some(metadata.signature::<signatures::Field>(field.signature, ())?.ty);
            } else if let Some(&value) = self.constants.get(&number) {
                values.push((metadata.text(field.name)?, metadata.blob(value)?));
            }
        }
        let Some(signatures::Type::Primitive(over)) = over else {
            return Err(damaged("an enum is over no type of number"));
        };
        let is_signed = over == "SByte" || over.starts_with("Int");
        let members =
            values.into_iter().map(|(name, bytes)| (name.into(), number(bytes, is_signed)));
        Ok(Enumeration::new(over, members.collect()))
    }
}

/// A property counts as public if either accessor is, and then has its private one too.
fn access(types: &Types<'_>) -> Result<HashMap<(usize, u32), Access>> {
    let mut all = HashMap::<_, (Access, bool)>::default();
    for MethodSemantics { role, method, owner } in types.metadata.rows()? {
        let property = owner.get::<Property>().map(|row| (Property::TABLE, row.0));
        let event = owner.get::<Event>().map(|row| (Event::TABLE, row.0));
        let key = property.or(event).ok_or_else(|| damaged("an accessor belongs to nothing"))?;
        let (method, (access, is_public)) =
            (types.metadata.row(method)?, all.entry(key).or_default());
        *is_public |= method.is_public();
        access.set(Access::STATIC, method.is_static());
        *access |= match role {
            MethodSemantics::GETTER => Access::READ,
            MethodSemantics::SETTER => Access::WRITE,
            _ => Access::empty(),
        };
    }
    let public = all.into_iter().filter(|(_, (_, is_public))| *is_public);
    Ok(public.map(|(key, (access, _))| (key, access)).collect())
}

/// A number of any width, the lowest byte first.
fn number(bytes: &[u8], is_signed: bool) -> i128 {
    let is_negative = is_signed && bytes.last().is_some_and(|last| last.cast_signed() < 0);
    let filler = if is_negative { u8::MAX } else { 0 };
    i128::from_le_bytes(std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(filler)))
}
