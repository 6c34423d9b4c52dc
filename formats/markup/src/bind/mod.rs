//! From the syntax of a file to its bound tree: resolves each name, and checks each type.
//!
//! What has been reported has the type "error" from then on, which fits everywhere, so that one
//! mistake gives one finding. What is not at hand fits everywhere too, and is counted.

mod binder;
mod context;
mod data;
mod effects;
mod exports;
mod expressions;
mod inheritance;
mod members;
mod methods;
mod operators;
mod sections;
mod statements;
mod tags;
mod text;
mod triggers;
mod values;

use binspect_core::{Diagnostic, DiagnosticExt, Escaped, Report, ReportExt, Shown, limits};
use binspect_iris::syntax::tree::{self, Word};
use binspect_iris::uri::{CORE_ASSEMBLY, Uri};
use binspect_iris::{
    End, ExportId, ExportTag, Home, Name, Type, TypeName, Unresolved, World, unresolved,
};
use foldhash::HashSet;

use self::context::{Context, shown};
use self::data::Mappings;
pub(super) use self::exports::Exports;
pub(super) use self::inheritance::Inheritance;
use super::bound;
use super::codes::{ALIAS, FAULTY_IMPORT, NAME_MISSING, NAME_TAKEN, NEEDS_MODULE};

/// The file at the centre of a world, bound. It means nothing if the report has errors.
pub(super) struct Bound {
    pub file: bound::File,
    pub report: Report,
    /// What keeps it from being compiled, though it is no mistake.
    pub obstacle: Option<Diagnostic>,
    /// An error for each other file in which a mistake has been met.
    pub faulty_imports: Vec<Diagnostic>,
}

/// `report` has what parsing has found.
pub(super) fn file(world: &World<'_>, mut report: Report) -> Bound {
    let mut exports = Exports::new(world);
    let (file, faulty_imports) = match &world.this().source {
        Some(source) => {
            let file = definitions(&mut exports, &source.tree);
            (file, blame(&world.faulty_files(), &source.tree))
        }
        None => Default::default(),
    };
    let Context { report: found, unchecked, first_unchecked, .. } = exports.own;
    report.merge(found);
    let absent = world.absent_imports();
    // A mistake leaves questions open too, and no module would answer those.
    let has_mistake = report.has_errors() || !faulty_imports.is_empty();
    if unchecked > 0 && !(has_mistake && absent.is_empty()) {
        report.note_unchecked(unchecked);
        report.note_absent(absent);
    }
    let obstacle = first_unchecked.map(|(span, ty)| obstacle(world, &ty, &report).at(span));
    Bound {
        file,
        report: report.sorted(),
        obstacle: faulty_imports.first().cloned().or(obstacle),
        faulty_imports,
    }
}

/// An error for each of the `faulty` files, at its `xmlns` unless only another import leads to it.
fn blame(faulty: &[Uri], tree: &tree::File) -> Vec<Diagnostic> {
    let error = |uri: &Uri| {
        let span = tree.imports.iter().find(|it| it.uri == *uri).map_or(0..0, |it| it.span.clone());
        FAULTY_IMPORT
            .says(format!("{} has errors, so Iris refuses this file too", Shown(uri)))
            .at(span)
    };
    faulty.iter().take(limits::DIAGNOSTICS).map(error).collect()
}

fn obstacle(world: &World<'_>, ty: &Type, report: &Report) -> Diagnostic {
    let modules: Vec<_> = report.absent_imports().map(|it| Shown(it).to_string()).collect();
    if !modules.is_empty() {
        let flag = |module: &str| match module {
            CORE_ASSEMBLY => {
                "--with FOLDER, for the folder of .NET or Mono that has mscorlib.dll".to_owned()
            }
            _ => format!("--with {}.dll", Escaped(module)),
        };
        let flags: Vec<_> = report.absent_imports().map(flag).collect();
        let verb = if modules.len() == 1 { "is" } else { "are" };
        let diagnostic = NEEDS_MODULE
            .says(format!("this needs {}, which {verb} not at hand", modules.join(" and ")));
        return diagnostic.advising(format!("add {}", flags.join(" and ")));
    }
    let missing = if let End::Unknown(base) = world.lineage(ty).end { base } else { ty.clone() };
    match missing.home() {
        Home::Uri(uri) => NEEDS_MODULE
            .says(format!("this needs {} of {}, which is not at hand", shown(&missing), Shown(uri)))
            .advising("put that file beside this one, with its shared table if it has one"),
        _ => NEEDS_MODULE
            .says(format!("not all members of {} are known", shown(&missing)))
            .advising("correct the errors in the files that this one imports"),
    }
}

fn definitions(exports: &mut Exports<'_>, tree: &tree::File) -> bound::File {
    let (world, cx) = (exports.own.world, &mut exports.own);
    for tree::Import { uri, span } in &tree.imports {
        if let Err(why) = world.depend_on(uri) {
            cx.add(unresolved(world, "", why), span);
        }
    }
    let (mut names, mut aliases, mut stated) = (HashSet::default(), Vec::new(), Vec::new());
    for tag in &tree.definitions {
        let name = match &*tag.word {
            "DataMapping" => {
                stated.push(tag);
                continue;
            }
            "Alias" => alias(cx, tag, tree, &mut aliases),
            _ => export_name(cx, tag),
        };
        if let Some(Word { name, span }) = name.filter(|it| !names.insert(it.name.clone())) {
            cx.add(NAME_TAKEN.says(format!("two types are called {}", Shown(&name))), &span);
        }
    }
    let (mut bound, mut mappings) = (Vec::new(), Mappings::default());
    for (id, declaration) in world.this().exports.iter().enumerate() {
        let ty = world.own_type(ExportId(id));
        exports.inheritance(&ty);
        bound.extend(exports.bound.remove(&id));
        if let Some(tag) = ty
            .as_export()
            .and_then(|it| it.tag())
            .filter(|_| declaration.kind == ExportTag::DataType)
        {
            exports.own.own_mapping(&ty, tag, &mut mappings);
        }
    }
    stated.into_iter().for_each(|tag| exports.own.data_mapping(tag, &mut mappings));
    let imports = tree.imports.iter().map(|it| it.uri.clone()).collect();
    bound::File { imports, aliases, exports: bound, mappings: mappings.all }
}

fn export_name(cx: &mut Context<'_>, tag: &tree::Tag) -> Option<Word> {
    if tag.setting("Name").is_none() && !tag.is_damaged {
        cx.add(NAME_MISSING.says(format!("this {} has no name", Shown(&tag.word))), &tag.ty.span);
    }
    cx.word(tag.setting("Name")?).filter(|it| cx.is_identifier(&it.name, &it.span))
}

/// Adds an alias to `aliases`, and gives its name.
fn alias(
    cx: &mut Context<'_>,
    tag: &tree::Tag,
    tree: &tree::File,
    aliases: &mut Vec<(Name, TypeName)>,
) -> Option<Word> {
    cx.check_attributes(tag, &Type::of("Alias"));
    let setting = cx.needed(tag, "Type")?;
    let (_, span) = cx.named_type(setting);
    let target = TypeName::from(tree.path(tag.type_in("Type")?)?);
    if target.home == Home::ThisFile
        && cx.file.interface.offers(&target.name)
        && matches!(cx.world.resolve(&target), Err(Unresolved::NotExported(_)))
    {
        cx.add(
            ALIAS.says(format!("the alias {} leads back to itself", Shown(&target.name))),
            &span,
        );
    }
    let name = match tag.setting("Name") {
        Some(setting) => cx.word(setting).filter(|it| cx.is_identifier(&it.name, &it.span))?,
        None => Word { name: target.name.clone(), span },
    };
    aliases.push((name.name.clone(), target));
    Some(name)
}
