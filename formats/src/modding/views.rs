//! A resource as markup that patches and merges can work on.

use std::cell::OnceCell;

use binspect_core::{Diagnostic, DiagnosticExt, Report, Severity, Shown};
use binspect_iris::syntax::flat::Flat;
use binspect_markup::UNCHECKED;
use binspect_markup::patch::distance;
use binspect_uix::is_markup;

use super::codes::NO_MARKUP;
use super::stage::Linked;
use crate::{Binary, Format, Markup, Options};

pub(super) struct View {
    pub text: String,
    pub flat: Flat,
}

/// The ways in which one program can be written.
pub(super) struct Views {
    /// What `decompile` gives for it.
    pub own: View,
    /// The warning that a module was missing, so that the text may differ from that of other users.
    pub unchecked: Option<Diagnostic>,
    /// If it is somebody's markup, the options with which it compiles.
    options: Option<Options>,
    usual: OnceCell<Option<View>>,
}

fn decompiled(bytes: &[u8], options: &Options) -> Result<(View, Option<Diagnostic>), Report> {
    let source = Binary::open(bytes, Format::Uix, options).decompile()?;
    if source.report.has_errors() {
        return Err(source.report);
    }
    let unchecked = source.report.diagnostics().iter().find(|it| it.is(UNCHECKED)).cloned();
    Ok((View { flat: Flat::read(&source.text)?, text: source.text }, unchecked))
}

impl Views {
    /// Those of `bytes`, as the resource `name` of `module`.
    pub fn of(module: &Linked, name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let (options, usual) = (module.options(name), OnceCell::new());
        let views = || {
            if !is_markup(bytes) {
                let (own, unchecked) = decompiled(bytes, &options)?;
                return Ok(Self { own, unchecked, options: None, usual });
            }
            let markup = Markup::decode(bytes)?;
            let own = View { flat: Flat::read(markup.text())?, text: markup.text().into() };
            Ok(Self { own, unchecked: None, options: Some(options), usual })
        };
        views().map_err(|report: Report| {
            let first = report.diagnostics().iter().find(|it| it.severity() == Severity::Error);
            let cause = first.map(Diagnostic::message).unwrap_or_default();
            NO_MARKUP.says(format!("{} cannot be read as markup: {cause}", Shown(name)))
        })
    }

    /// What the decompiler makes of somebody's markup, once that is compiled.
    pub fn usual(&self) -> Option<&View> {
        let options = self.options.as_ref()?;
        let make = || {
            let built = Markup::new(&self.own.text).compile(options).ok()?;
            let (view, unchecked) = decompiled(&built.bytes, options).ok()?;
            unchecked.is_none().then_some(view)
        };
        self.usual.get_or_init(make).as_ref()
    }

    /// The one that differs least from `other`, and by how much. The usual one has nothing of its
    /// author's habits, so it wins a tie.
    pub fn nearest<'v>(&'v self, other: &View) -> (usize, &'v View) {
        let measured = |view: &'v View| (distance(&other.flat, &view.flat), view);
        let own = measured(&self.own);
        if own.0 == 0 {
            return own;
        }
        self.usual().map(measured).filter(|usual| usual.0 <= own.0).unwrap_or(own)
    }

    /// The one that `versions` together differ least from.
    pub fn base_of(&self, versions: &[Self]) -> &View {
        let total = |base: &View| {
            versions.iter().map(|it| it.nearest(base).0).fold(0, usize::saturating_add)
        };
        self.usual().filter(|usual| total(usual) < total(&self.own)).unwrap_or(&self.own)
    }
}
