//! The interface that markup states, which needs no other file and no body.

use super::interface::{
    Alias, Declaration, DeclaredMember, Definition, ExportTag, Home, Interface, SourceFile, TypeId,
    TypeName,
};
use crate::name::Name;
use crate::syntax::tree::{self, Modifier, Namespace, Path, PathId, Tag, TypeRef, Value};

impl From<&TypeRef> for TypeId {
    fn from(ty: &TypeRef) -> Self {
        Self(ty.id.0)
    }
}

impl From<&Path> for TypeName {
    fn from(Path { namespace, name }: &Path) -> Self {
        let home = match namespace {
            Namespace::BuiltIn => Home::BuiltIn,
            Namespace::ThisFile => Home::ThisFile,
            Namespace::Uri(uri) => Home::Uri(uri.clone()),
        };
        Self { home, name: name.clone() }
    }
}

impl Interface {
    pub fn of_source(tree: tree::File, file_name: Option<&str>) -> Self {
        let (mut positions, mut exports, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
        for (position, tag) in tree.definitions.iter().enumerate() {
            if let Some(kind) = ExportTag::ALL.into_iter().find(|kind| tag.word == kind.tag()) {
                let (name, definition) =
                    (tag.name().unwrap_or_default(), Some(definition(tag, kind)));
                exports.push(Declaration { name, kind, definition });
                positions.push(position);
            } else if tag.word == "Alias" {
                aliases.push(alias(tag, &tree));
            }
        }
        let mut interface =
            Self::new(tree.paths.iter().map(TypeName::from).collect(), exports, aliases);
        interface.file_name = file_name.map(str::to_owned);
        let is_mapping = |it: &Tag| {
            it.word == "DataMapping" || (it.word == "DataType" && it.setting("Provider").is_some())
        };
        interface.has_mappings = tree.definitions.iter().any(is_mapping);
        interface.source = Some(SourceFile { tree, exports: positions });
        interface
    }
}

/// One without a target still has its name, so that its uses are not reported too.
fn alias(tag: &Tag, tree: &tree::File) -> Alias {
    let target = tag.type_in("Type").and_then(|ty| tree.path(ty)).map(TypeName::from);
    let target = target.unwrap_or(TypeName { home: Home::BuiltIn, name: Name::default() });
    Alias { name: tag.name().unwrap_or_else(|| target.name.clone()), target }
}

fn definition(tag: &Tag, kind: ExportTag) -> Definition {
    let ty = |attribute| tag.type_in(attribute).map_or(TypeId(PathId::INVALID.0), TypeId::from);
    let result = (kind == ExportTag::DataQuery).then(|| DeclaredMember::result(ty("ResultType")));
    let properties = tag.tags("Properties").iter().filter_map(|it| {
        let is_required = it.text(&it.word).is_some_and(|value| value.is_required());
        Some(DeclaredMember::property(it.name()?, (&it.ty).into(), is_required))
    });
    let methods =
        tag.methods.iter().filter(|it| it.modifier != Some(Modifier::Override)).map(|it| {
            let parameters = it.parameters.iter().map(|parameter| (&parameter.ty).into());
            DeclaredMember::method(it.name.name.clone(), parameters.collect(), (&it.result).into())
        });
    let lacks_properties =
        tag.setting("Properties").is_some_and(|it| matches!(it.value, Value::Invalid))
            || tag.tags("Properties").iter().any(|it| it.is_damaged);
    let is_true = |text: &str| text.trim().eq_ignore_ascii_case("true");
    Definition {
        base: tag.setting("Base").map(|_| ty("Base")),
        is_shared: kind != ExportTag::Ui
            && tag.text("Shared").is_some_and(|it| is_true(it.plain())),
        is_partial: tag.is_damaged || lacks_properties,
        members: result.into_iter().chain(properties).chain(methods).collect(),
        ..Definition::default()
    }
}
