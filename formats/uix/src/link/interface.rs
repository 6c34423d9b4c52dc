//! The interface that the tables of a compiled file state.

use std::sync::Arc;

use binspect_core::{Flow, Offset, OpcodeTable};
use binspect_iris::{self as iris, DeclaredMember, ExportTag, Interface, Section, TypeId, uri};

use crate::layout::{
    Definition, ExportKind, InheritableSymbol, Method, Operand, Origin, Property, TypeRef,
};
use crate::load::{Catalog, File};
use crate::opcodes::Opcode;

impl From<TypeRef> for TypeId {
    fn from(index: TypeRef) -> Self {
        Self(index.0)
    }
}

/// States which variants of a layout's enum and of the model's are the same.
macro_rules! same_variants {
    ($from:ident => $to:ident: $($variant:ident),*) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                match value { $($from::$variant => Self::$variant,)* }
            }
        }
    };
}

same_variants!(ExportKind => ExportTag: Ui, Class, Effect, DataType, DataQuery);
same_variants!(ExportTag => ExportKind: Ui, Class, Effect, DataType, DataQuery);
same_variants!(Section => Origin: Properties, Locals, Input, Content, Techniques);

impl Origin {
    fn section(self) -> Option<Section> {
        use Section::*;
        [Properties, Locals, Input, Content, Techniques].into_iter().find(|&it| self == it.into())
    }
}

pub(super) fn interface(file: &File<'_>, name: Option<&str>) -> Option<Arc<Interface>> {
    let (names, tables) = (file.names()?, &file.own.tables);
    let mut definitions = file.definitions().zip(listener_room(file));
    let exports = tables.declarations.iter().map(|declaration| iris::Declaration {
        name: names.shared_name(declaration.name),
        kind: declaration.kind.into(),
        definition: definitions.next().map(|(it, listeners)| definition(it, listeners, names)),
    });
    let aliases = tables.aliases.iter().map(|alias| iris::Alias {
        name: names.shared_name(alias.alias),
        target: names.type_name(alias.owner, alias.target),
    });
    let mut interface = Interface::new(names.type_names(), exports.collect(), aliases.collect());
    interface.file_name = name.map(str::to_owned);
    interface.module = file.shared_uri().and_then(uri::module);
    interface.has_mappings = file.has_mappings();
    Some(Arc::new(interface))
}

fn definition(definition: &Definition, listeners: usize, names: &Catalog) -> iris::Definition {
    let Definition { base, query, properties, methods, virtual_methods, inheritable, .. } =
        definition;
    let method = |method: &Method| {
        let parameters = method.parameters.iter().copied().map(TypeId::from).collect();
        DeclaredMember::method(names.shared_name(method.name), parameters, method.result.into())
    };
    let result = query.iter().map(|query| DeclaredMember::result(query.result.into()));
    let property = |it: &Property| {
        DeclaredMember::property(names.shared_name(it.name), it.r#type.into(), it.required.get())
    };
    let symbol = |it: &InheritableSymbol| iris::Symbol {
        name: names.shared_name(it.name),
        section: it.origin.section().unwrap_or(Section::Locals),
        ty: it.r#type.into(),
    };
    let constraint = |it: &Property| {
        Some((names.shared_name(it.name), it.constraint.as_ref()?.constraint.into()))
    };
    iris::Definition {
        base: base.map(TypeId::from),
        is_shared: definition.shared.is_some_and(|it| it.get()),
        members: result
            .chain(properties.iter().map(property))
            .chain(methods.iter().map(method))
            .collect(),
        virtual_methods: virtual_methods.iter().map(|it| (it.virtual_id, method(it))).collect(),
        symbols: inheritable.iter().map(symbol).collect(),
        constraints: properties.iter().filter_map(constraint).collect(),
        listeners,
        ..iris::Definition::default()
    }
}

/// The counts of the `CLIS` with which each export ends the script for its locals.
fn listener_room(file: &File<'_>) -> Vec<usize> {
    // Scripts do not overlap, unless a file is made to waste time.
    let mut steps = 0..file.code.room.len().times(4);
    let room = |definition: &Definition| {
        let (mut room, mut next) = (0, definition.init_locals.get());
        while let Some((offset, _)) = next.zip(steps.next()) {
            next = file
                .inspect_instruction(offset, |instruction, end| {
                    let (op, operands) = instruction.written();
                    if let (Opcode::ReserveListeners, &[Operand::Number(count)]) = (op, operands) {
                        room = room.plus(count.into());
                    }
                    (op.facts().flow != Flow::Stop).then_some(end)
                })
                .flatten();
        }
        room
    };
    file.definitions().map(room).collect()
}
