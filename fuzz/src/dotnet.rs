//! Any bytes as a .NET assembly.

use std::sync::{Arc, LazyLock};

use binspect_formats::installation::{Installation, Module, Modules};
use binspect_formats::{Binary, Built, Format, Options};

use crate::{Checked, assert_inert, sample};

/// A file with all imports that the tests of the corpus try.
static IMPORTER: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let cases = String::from_utf8(sample("dotnet/imports.tsv")).unwrap();
    let code: Vec<_> = cases.lines().skip(1).filter_map(|line| line.split('\t').next()).collect();
    let listing = format!(
        ".namespace g assembly://Garden/Garden\n.namespace s assembly://Soil/Soil\n\
         .namespace sys assembly://mscorlib/System\n.section object\n{}\n",
        code.join("\n")
    );
    Built::from_assembly(&listing, Format::Uix, &Options::default()).unwrap().bytes
});

/// One module under all names, so that bases and forwarded types also go round in circles.
#[derive(Debug)]
struct Everywhere(Arc<Module>);

impl Modules for Everywhere {
    fn find(&self, _: &str) -> Option<Arc<Module>> {
        Some(Arc::clone(&self.0))
    }

    fn names(&self) -> Vec<String> {
        Vec::new()
    }
}

/// Its types are inert text, and a file that imports from it is checked. If its metadata is
/// damaged, that is told, and no import is blamed.
pub fn dotnet(bytes: &[u8]) -> Checked {
    let module = Arc::new(Module::of_dll("Garden", bytes.into(), None));
    let mut options = Options::default();
    options.installation =
        Some(Arc::new(Installation::new(Arc::new(Everywhere(Arc::clone(&module))))));
    let binary = Binary::open(&IMPORTER, Format::Uix, &options);
    assert_inert(&binary.report().to_string());
    let types = module.describe_types().inspect_err(|_| {
        assert!(!binary.report().has_errors() && !module.unread_parts().diagnostics().is_empty());
    })?;
    assert_inert(&types.unwrap_or_default());
    Ok(())
}
