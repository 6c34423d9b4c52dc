//! A modded DLL or installation, taken as the mod that it differs by.

use std::path::{Path, PathBuf};

use binspect_command::failure::{Failure, Outcome};
use binspect_command::input::is_dll;
use binspect_command::output::{Content, is_backup};
use binspect_command::paths::shown;
use binspect_formats::Severity;
use binspect_formats::installation::Module;
use binspect_formats::modding::{Difference, Dll};
use binspect_view::diagnostics::Finding;

use super::host::{Host, folded};
use super::{ModFile, Mods, refusal};
use crate::context::Context;
use crate::input::Entry;

impl Mods {
    /// The mod that turns `site` into `modded`. A folder without any of its DLLs is that mod itself.
    pub fn leading_to(
        context: &Context,
        mut host: Host,
        modded: &Path,
        output: &Path,
    ) -> Outcome<Self> {
        let Some(pairs) = changed_dlls(context, &mut host, modded)? else {
            return Self::read(context, host, &[modded], output);
        };
        let mut dlls = Vec::new();
        for (original, path) in &pairs {
            let input = context.read(path)?;
            let module = Module::of_dll(original.name(), (*input.bytes).into(), None);
            dlls.push(Dll::new(module.into()).map_err(|it| Failure::invalid(input.origin(), &it))?);
        }
        let path_of = |name: &str| {
            pairs.iter().find(|(dll, _)| dll.name() == name).map_or(modded, |(_, path)| path)
        };
        let mut mods = Self::new(host);
        let differences = mods.target.differences(&dlls).map_err(|findings| {
            let errors = mods.report(context, &findings);
            refusal(&[modded], errors, "correct what is shown above")
        })?;
        for Difference { dll, name, bytes, .. } in differences {
            mods.target.add(&modded.to_string_lossy(), &dll, &name, bytes.clone());
            let entry = Entry::in_dll(path_of(dll.name()), &name, bytes);
            mods.files.push(ModFile {
                entry,
                place: mods.host.folder_of_dll(&dll).join(name),
                dll: Some(dll),
            });
        }
        Ok(mods)
    }
}

/// Each DLL of `site` of which `modded` has another form, with the path of that.
fn changed_dlls(
    context: &Context,
    host: &mut Host,
    modded: &Path,
) -> Outcome<Option<Vec<(Dll, PathBuf)>>> {
    if !modded.is_dir() {
        let name = Entry::file(modded).file_name().to_lowercase();
        let folder =
            host.folders().find(|it| it.rsplit('/').next() == Some(&name)).map(str::to_owned);
        let original = match folder {
            _ if !is_dll(modded) => return Ok(None),
            Some(folder) => host.dll_for(context, &folder)?,
            None => host.only_dll().cloned(),
        };
        let message = format!("{} has no DLL called like {}", shown(&host.path), shown(modded));
        let original =
            original.ok_or_else(|| Failure::usage(message, "name its original as the target"))?;
        return Ok(Some(vec![(original, modded.to_owned())]));
    }
    if host.dlls_in(modded).is_empty() {
        return Ok(None);
    }
    let (mut pairs, mut left_out) = (Vec::new(), Vec::new());
    for entry in context.workspace.entries(modded) {
        let Entry { path, name, .. } = entry?;
        let is_mod_file = name.parent().is_some_and(|it| host.dll_path(&folded(it)).is_some());
        if is_mod_file {
            let message = "this folder has both the files of a mod and whole DLLs".into();
            let help =
                "move the DLLs out of it; to make a mod of those, name a folder that has only them";
            return Err(Failure::refused(modded, "mod-layout", message, help));
        }
        let original =
            host.dll_path(&folded(&name)).map_or_else(|| host.path.join(&name), Path::to_owned);
        let is_same = || {
            Entry::file(&original)
                .read(context.io().max_size)
                .is_ok_and(|it| Content::Binary(&it).is_in(&path))
        };
        if is_backup(&path) || is_same() {
            continue;
        }
        match host.dll_for(context, &folded(&name))? {
            Some(dll) => pairs.push((dll, path)),
            None => left_out.push(path),
        }
    }
    let warning = |path: &PathBuf| {
        let message = "this file differs from the original installation, and is no DLL of that, so it is left out".into();
        let help = "if it is yours and belongs to the mod, copy it there yourself";
        Finding::plain(shown(path), Severity::Warning, "mod-layout", message, help)
    };
    context.console.report(&Vec::from_iter(left_out.iter().map(warning)));
    Ok(Some(pairs))
}
