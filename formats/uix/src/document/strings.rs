//! The uses of strings in a document.

use binspect_core::integer;

use super::file::Document;
use super::scalars::Str;

impl Document {
    /// Visits each use of a string, in the order in which a file has them.
    pub(crate) fn visit_strings(&mut self, mut visit: impl FnMut(&mut Str)) {
        self.dependencies.iter_mut().for_each(|dependency| visit(&mut dependency.uri));
        self.exports.iter_mut().for_each(|export| visit(&mut export.name));
        let opaque = self.layout.opaque.iter_mut().flat_map(|opaque| &mut opaque.exports);
        opaque.for_each(|declaration| visit(&mut declaration.name));
        self.aliases
            .iter_mut()
            .flat_map(|alias| [&mut alias.alias, &mut alias.target])
            .for_each(&mut visit);
        self.types.iter_mut().for_each(|import| visit(&mut import.name));
        for export in &mut self.exports {
            export.symbols.iter_mut().for_each(|symbol| visit(&mut symbol.name));
            export.inheritable.iter_mut().for_each(|symbol| visit(&mut symbol.name));
            export.named_content.iter_mut().for_each(|content| visit(&mut content.name));
            export
                .effect
                .iter_mut()
                .flat_map(|effect| &mut effect.dynamic_elements)
                .for_each(&mut visit);
            export.query.iter_mut().for_each(|query| visit(&mut query.provider));
            export.properties.iter_mut().for_each(|property| visit(&mut property.name));
            for method in export.methods.iter_mut().chain(&mut export.virtual_methods) {
                visit(&mut method.name);
                method.parameter_names.iter_mut().for_each(&mut visit);
            }
        }
        self.properties.iter_mut().for_each(|import| visit(&mut import.name));
        let by_name = self.methods.iter_mut().filter(|import| import.virtual_id.is_none());
        by_name.for_each(|import| visit(&mut import.name));
        self.events.iter_mut().for_each(|import| visit(&mut import.name));
        for mapping in &mut self.mappings {
            visit(&mut mapping.provider);
            mapping
                .entries
                .iter_mut()
                .flat_map(|entry| [&mut entry.source, &mut entry.target])
                .for_each(&mut visit);
        }
        let constants = self.constants.iter_mut();
        constants
            .flat_map(|constant| constant.text.iter_mut().chain(&mut constant.instance))
            .for_each(visit);
    }

    /// Takes strings that are numbers for indices, if the file has a shared table.
    pub(crate) fn read_indices(&mut self) {
        if self.data_table.is_some() {
            self.visit_strings(|string| {
                if let Some(index) = string.text().and_then(|text| integer(text).ok()) {
                    *string = Str::Index(index);
                }
            });
        }
    }
}
