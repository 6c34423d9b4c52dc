//! A `.mui` file holds one language, and Windows looks for each other in the folder of that.

use std::path::Path;

use binspect_command::paths::{folder_of, resolved, shown};
use binspect_formats::Severity;
use binspect_formats::installation::Member;
use binspect_formats::modding::Change;
use binspect_view::diagnostics::Finding;

use super::Mods;
use crate::input::is_translation;

/// The type of the resource that ties a `.mui` to its language.
const CONFIGURATION: &str = "MUI";

impl Mods {
    /// A finding for each file whose `changes` give a `.mui` a second language, in a run that writes to `output`.
    pub fn second_languages(&self, changes: &[Change], output: &Path) -> Vec<Finding> {
        let finding = |(file, change): (&super::ModFile, &Change)| {
            let (&Change::Strings { language, .. }, dll) = (change, file.dll.as_ref()?) else {
                return None;
            };
            let (path, members) = (self.host.path_of(dll.name())?, dll.package().members());
            let own: Vec<_> =
                members.iter().filter_map(Member::strings).map(|(it, _)| it).collect();
            let is_tied =
                members.iter().filter_map(Member::key).any(|it| it.type_name() == CONFIGURATION);
            let first = own
                .first()
                .filter(|_| !own.contains(&language) && (is_tied || is_translation(path)))?;
            let [from, to] = [path, output]
                .map(|it| folder_of(&resolved(it)).file_name().map(|it| it.to_ascii_lowercase()));
            // A copy that says nothing of its language may be on its way to the folder of another.
            let stays = is_tied || self.host.is_installation() || from == to;
            Some(Finding::plain(
                shown(&file.entry.path),
                if stays { Severity::Error } else { Severity::Warning },
                "mod-second-language",
                format!(
                    "{} holds only the language {first}, so Windows will not read strings of {language} from it",
                    shown(path)
                ),
                &format!(
                    "to replace its wording, call the file `strings@{first}.txt`; or else put it into the folder of that other language"
                ),
            ))
        };
        self.files.iter().zip(changes).filter_map(finding).collect()
    }
}
