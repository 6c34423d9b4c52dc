//! Binds each export after its bases, which may be in the markup of other files.

use std::rc::Rc;
use std::sync::Arc;

use binspect_core::{DiagnosticExt, Offset, codes};
use binspect_iris::syntax::tree::{self, Modifier};
use binspect_iris::{self as iris, End, ExportTag, Type, World};
use binspect_uix::DEEPEST;
use foldhash::HashMap;

use super::binder::Binder;
use super::context::{Context, Span, shown};
use super::inheritance::Inheritance;
use crate::bound::Export;
use crate::codes::{BASE, IRIS_DIFFERS};

/// The address of a file's interface, which its context or the world keeps alive.
type FileId = usize;

fn file_id(export: &iris::Export) -> FileId {
    Arc::as_ptr(&export.file.interface).addr()
}

/// The exports that have been bound, or read from compiled files.
pub(crate) struct Exports<'w> {
    /// That of the file at the centre.
    pub(super) own: Context<'w>,
    others: HashMap<FileId, Context<'w>>,
    heritages: HashMap<(FileId, usize), Rc<Inheritance>>,
    /// Those of the file at the centre, by their positions.
    pub(super) bound: HashMap<usize, Export>,
}

impl<'w> Exports<'w> {
    pub fn new(world: &'w World<'w>) -> Self {
        let (others, heritages, bound) = Default::default();
        Self { own: Context::new(world, world.centre().clone()), others, heritages, bound }
    }

    /// What `ty` has and hands down. It is bound first, if it is markup.
    pub fn inheritance(&mut self, ty: &Type) -> Option<Rc<Inheritance>> {
        let lineage = self.own.world.lineage(ty);
        let mut base = (!lineage.is_whole()).then(|| Rc::new(Inheritance::unknown()));
        let mut exports: Vec<_> = lineage.exports().collect();
        if matches!(lineage.end, End::Cycle | End::TooLong) {
            exports.truncate(1);
        }
        for export in exports.into_iter().rev() {
            let key = (file_id(export), export.id.0);
            let known = self.heritages.get(&key).cloned();
            base = Some(known.unwrap_or_else(|| self.inherit(export, base).into()));
            self.heritages.extend(base.clone().map(|it| (key, it)));
        }
        base
    }

    fn inherit(&mut self, export: &iris::Export, base: Option<Rc<Inheritance>>) -> Inheritance {
        let world = self.own.world;
        let Some(tag) = export.tag() else { return Inheritance::of_compiled(world, export, base) };
        if Arc::ptr_eq(&export.file.interface, world.this()) {
            let is_uncertain = base.as_ref().is_some_and(|it| it.chain().any(|it| it.is_uncertain));
            let (inheritance, bound) = bind(&mut self.own, export, tag, base);
            if let Some(base) = bound.base.as_ref().filter(|_| is_uncertain) {
                self.own.leave_unchecked(base, &tag.ty.span);
            }
            self.bound.insert(export.id.0, bound);
            return inheritance;
        }
        let cx = self
            .others
            .entry(file_id(export))
            .or_insert_with(|| Context::new(world, export.file.clone()));
        let (inheritance, _) = bind(cx, export, tag, base);
        if cx.report.has_errors() {
            world.note_faulty(&export.file);
        }
        // Its mistakes are reported with its own file, but the count of its listeners may be wrong.
        Inheritance { is_uncertain: cx.report.has_errors() || cx.unchecked > 0, ..inheritance }
    }
}

fn bind<'a>(
    cx: &'a mut Context<'_>,
    export: &iris::Export,
    tag: &'a tree::Tag,
    base: Option<Rc<Inheritance>>,
) -> (Inheritance, Export) {
    let (this, kind) = (Type::from(export.clone()), export.kind());
    cx.check_attributes(tag, &Type::of(kind.tag()));
    let depth = base.as_ref().map_or(0, |it| it.chain().count()).plus(1);
    let head = Export {
        name: export.name(),
        kind,
        base: tag.setting("Base").map(|it| checked_base(cx, export, it, depth)),
        depth,
        is_shared: kind != ExportTag::Ui
            && tag.setting("Shared").and_then(|it| cx.flag(it)).unwrap_or(false),
        inherited_listeners: base.as_ref().map_or(0, |it| it.all_listeners()),
        query: (kind == ExportTag::DataQuery).then(|| query(cx, tag)).flatten(),
        ..Export::default()
    };
    let has_gaps = tag.has_gaps || base.as_ref().is_some_and(|it| it.has_gaps);
    // Iris knows the depth of a base by then only if that is in another file.
    let is_elsewhere = |ty: &Type| ty.as_export().is_some_and(|it| file_id(it) != file_id(export));
    let inline_depth =
        if head.base.as_ref().is_some_and(is_elsewhere) { depth.minus(1) } else { 0 };
    let mut binder =
        Binder::new(cx, this, Inheritance { base, has_gaps, ..Inheritance::default() }, head);
    binder.inline = (inline_depth, 0);
    binder.sections(tag);
    let Binder { inheritance, export, .. } = binder;
    let export = Export {
        total_symbols: inheritance.total_symbols(),
        listeners: inheritance.listeners,
        ..export
    };
    (inheritance, export)
}

fn query(cx: &mut Context<'_>, tag: &tree::Tag) -> Option<(iris::Name, Type)> {
    let (provider, result) = (cx.needed(tag, "Provider"), cx.needed(tag, "ResultType"));
    let result = result.map(|it| cx.named_type(it).0);
    Some(cx.word(provider?)?.name).zip(result)
}

fn checked_base(
    cx: &mut Context<'_>,
    export: &iris::Export,
    setting: &tree::Setting,
    depth: usize,
) -> Type {
    let ((base, span), own) = (cx.named_type(setting), Type::from(export.clone()));
    let lineage = cx.world.lineage(&base);
    let problem = match base.as_export().map(iris::Export::kind) {
        _ if !base.is_known() => return base,
        None => "is no type of markup",
        Some(kind) if export.kind() == ExportTag::Ui && kind != ExportTag::Ui => "is no UI",
        Some(ExportTag::Ui) if export.kind() != ExportTag::Ui => "is a UI",
        _ if base.is_shared() => "is shared",
        // One finding for a cycle is enough, at the last export of the file that is in it.
        _ if lineage.end == End::Cycle => {
            let is_later =
                |it: &iris::Export| file_id(it) == file_id(export) && it.id.0 > export.id.0;
            if lineage.contains(&own) && !lineage.exports().any(is_later) {
                let diagnostic = BASE.says(format!("the bases of {} lead back to it", shown(&own)));
                cx.add(diagnostic.advising("derive one of them from something else"), &span);
            }
            return base;
        }
        _ if depth > DEEPEST || lineage.end == End::TooLong => {
            let diagnostic =
                codes::LIMIT.says(format!("an export can have at most {} bases", DEEPEST.minus(1)));
            cx.add(diagnostic.advising("derive it from a nearer base"), &span);
            return base;
        }
        _ => {
            warn_of_late_base(cx, export, lineage.exports(), &span);
            return base;
        }
    };
    cx.add(BASE.says(format!("the base {} {problem}", shown(&base))), &span);
    base
}

/// Iris numbers virtual methods in the order of the file, and so gives two of them one ID.
fn warn_of_late_base<'e>(
    cx: &mut Context<'_>,
    export: &iris::Export,
    mut bases: impl Iterator<Item = &'e iris::Export>,
    span: &Span,
) {
    let is_virtual = |it: &tree::Method| it.modifier == Some(Modifier::Virtual);
    let has_virtual =
        |it: &iris::Export| it.tag().is_some_and(|tag| tag.methods.iter().any(is_virtual));
    let is_late = |it: &iris::Export| file_id(it) == file_id(export) && it.id.0 > export.id.0;
    if has_virtual(export) && bases.any(|it| is_late(it) && has_virtual(it)) {
        let diagnostic = IRIS_DIFFERS
            .says("Iris mixes up the virtual methods of a class and of a base that comes after it");
        cx.add(diagnostic.advising("move the base up"), span);
    }
}
