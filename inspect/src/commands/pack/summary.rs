//! What `pack` says that it has done.

use std::fmt::Write as _;
use std::path::PathBuf;

use binspect_command::console::count;
use binspect_command::paths::shown;
use binspect_core::Escaped;
use binspect_formats::modding::{Applied, Change, Way};

use crate::context::Context;
use crate::mods::Mods;

pub(super) fn summary(
    context: &Context,
    mods: &Mods,
    applied: &Applied,
    written: &[PathBuf],
) -> String {
    let mut text = String::new();
    for (file, change) in mods.files.iter().zip(&applied.changes) {
        describe(&mut text, change, &shown(&file.entry.path));
    }
    for (module, name) in &applied.rebuilt {
        let resource = shown(&mods.host.resource_path(context, module, name));
        _ = writeln!(text, "rebuilt {resource}, which depends on a changed base");
    }
    let unchanged = applied.changes.iter().filter(|change| **change == Change::None).count();
    let packed = count(applied.changes.len().saturating_sub(unchanged), "file");
    let paths: Vec<_> = written.iter().map(|path| shown(path)).collect();
    let paths = if paths.is_empty() { "nothing".into() } else { paths.join(", ") };
    format!("{text}wrote {paths}: {packed} packed, {unchanged} unchanged\n")
}

fn describe(text: &mut String, change: &Change, path: &str) {
    match change {
        Change::Resource { name, way, language, size, pixels, .. } => {
            let verb = match way {
                Way::Added => "added",
                Way::Patched => "patched",
                Way::Merged => "merged",
                _ => "replaced",
            };
            let mut facts = vec![count(*size, "byte")];
            facts.extend(language.map(|language| format!("language {language}")));
            facts.extend(pixels.map(|[old, new]| {
                format!("was {}x{} pixels, is now {}x{}", old.0, old.1, new.0, new.1)
            }));
            _ = writeln!(text, "{verb} {} from {path} ({})", Escaped(name), facts.join("; "));
        }
        &Change::Strings { language, replaced, added, .. } => {
            for (verb, strings) in [("replaced", replaced), ("added", added)] {
                if strings > 0 {
                    _ = writeln!(
                        text,
                        "{verb} {} of language {language}",
                        count(strings, "string")
                    );
                }
            }
        }
        _ => {}
    }
}
