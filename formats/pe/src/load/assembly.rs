//! What UIX can see of a .NET assembly. None of its code is read.

use binspect_iris::{Assembly, Category, Class, Signature, TypeName};
use foldhash::HashMap;

use super::members::Members;
use super::metadata::{Metadata, Result};
use super::types::Types;
use crate::layout::Index;
use crate::layout::tables::{self, AssemblyRef, ExportedType, InterfaceImpl};

/// The types of a PE file. There are none if it is no .NET assembly.
pub fn read_assembly(file: &[u8]) -> Result<Option<Assembly>> {
    let Some(metadata) = Metadata::of(file)? else { return Ok(None) };
    let Some(manifest) = metadata.rows::<tables::Assembly>()?.pop() else { return Ok(None) };
    let types = Types::read(&metadata, metadata.text(manifest.name)?)?;
    Ok(Some(Assembly::new(types.assembly, classes(&types)?, forwarded(&types)?)))
}

fn classes(types: &Types<'_>) -> Result<Vec<Class>> {
    let (metadata, members) = (types.metadata, Members::read(types)?);
    let mut interfaces = HashMap::<_, Vec<_>>::default();
    for InterfaceImpl { class, interface } in metadata.rows()? {
        interfaces.entry(class.0).or_default().push(types.in_row(interface)?);
    }
    let fields = metadata.runs(&types.definitions, |row| row.fields)?;
    let methods = metadata.runs(&types.definitions, |row| row.methods)?;
    let mut classes = Vec::new();
    for (((number, row), fields), methods) in (1..).zip(&types.definitions).zip(fields).zip(methods)
    {
        let (name, is_public) = types.defined(Index::at(number))?;
        let base = (!row.base.is_none()).then(|| types.in_row(row.base)).transpose()?;
        let base_name = match (&base, row.base.get()) {
            (Some(Signature::Named(name)), _) => Some(name.clone()),
            (_, Some(own)) => Some(types.defined(own)?.0),
            _ => None,
        };
        let derives_from = |wanted| base_name.as_ref().is_some_and(|it| it.is_system(wanted));
        let category = if row.is_interface() {
            Category::Interface
        } else if derives_from("Enum") {
            Category::Enum(members.enumeration(fields)?)
        } else if derives_from("ValueType") && !name.is_system("Enum") {
            Category::Struct
        } else {
            Category::Class
        };
        classes.push(Class {
            name,
            is_public,
            category,
            base,
            interfaces: interfaces.remove(&number).unwrap_or_default(),
            members: members.of(number, methods)?,
        });
    }
    Ok(classes)
}

/// The types that have moved to other assemblies, as those name them. A nested one moves with
/// the type around it.
fn forwarded(types: &Types<'_>) -> Result<Vec<TypeName>> {
    let (metadata, mut names) = (types.metadata, Vec::new());
    for ExportedType { name, namespace, home, .. } in metadata.rows()? {
        if let Some(assembly) = home.get::<AssemblyRef>() {
            let assembly = metadata.text(metadata.row(assembly)?.name)?;
            names.push(types.name(assembly, namespace, &[name])?);
        }
    }
    Ok(names)
}
