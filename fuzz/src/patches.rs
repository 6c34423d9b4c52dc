//! Any bytes as a patch, and as markup to make one of.

use std::sync::LazyLock;

use binspect_formats::installation::Module;
use binspect_formats::modding::{Applied, Dll, Part, Target};
use binspect_formats::{Binary, Format, Markup, Options, Report};
use binspect_pe::read_resources;

use crate::{Checked, assert_inert, assert_points_into, sample};

const RESOURCE: &str = "CLICKER.UIX";
const PATCH: &str = "CLICKER.UIX.patch";
/// Another mod of the same resource.
const OTHER: &[u8] = include_bytes!("../seeds/patch/caption.patch");

static SKIN: LazyLock<Dll> = LazyLock::new(|| skin(&sample("uix/skin.dll")));
/// The same with the other mod in it, where a patch needs its outline.
static MODDED: LazyLock<Dll> =
    LazyLock::new(|| skin(&target_with(&[(PATCH, OTHER)]).apply().packed.unwrap()[0].1.bytes));

fn skin(image: &[u8]) -> Dll {
    Dll::new(Module::of_dll("skin", image.into(), None).into()).unwrap()
}

/// The DLL of the corpus, with a mod for each of `files`.
pub(crate) fn target_with(files: &[(&str, &[u8])]) -> Target {
    target_of(&SKIN, files)
}

fn target_of(dll: &Dll, files: &[(&str, &[u8])]) -> Target {
    let mut target = Target::new(&Options::default());
    for (number, &(name, bytes)) in files.iter().enumerate() {
        target.add(&number.to_string(), dll, name, bytes.into());
    }
    target
}

/// What the new DLL has as the resource. Either it reads, or there is an error.
pub(crate) fn packed(applied: Applied) -> Result<Vec<u8>, Report> {
    for findings in &applied.findings {
        assert_inert(&findings.report.to_string());
        if let Some(text) = Markup::decode(&findings.bytes).ok().filter(|_| findings.is_in_text) {
            assert_points_into(text.text(), &findings.report);
        }
    }
    let errors = applied.findings.into_iter().map(|it| it.report).find(Report::has_errors);
    let Some(packed) = applied.packed else { return Err(errors.unwrap()) };
    let (resources, report) =
        read_resources(packed.first().map_or(SKIN.bytes(), |(_, it)| &it.bytes), None);
    assert!(!report.has_errors());
    let resource = resources.iter().find(|it| it.name == RESOURCE).unwrap();
    errors.map_or_else(|| Ok(resource.bytes.to_vec()), Err)
}

/// A patch is applied or refused, alone, with another and after that. Of markup, or of what a patch has made,
/// `make-patch` makes a patch that gives the same program.
pub fn patch(bytes: &[u8]) -> Checked {
    let name = if Markup::is_in(bytes) { RESOURCE } else { PATCH };
    let after_other = |file: (&str, &[u8])| _ = packed(target_of(&MODDED, &[file]).apply());
    after_other((name, bytes));
    let edited = packed(target_with(&[(name, bytes)]).apply())?;
    _ = packed(target_with(&[(name, bytes), (PATCH, OTHER)]).apply());
    let wanted = program(&edited)?;
    let shared = target_with(&[(RESOURCE, &edited)]).make_patches();
    let again = match shared.parts.unwrap().as_slice() {
        [Part::Patch { text, .. }] => {
            after_other((PATCH, text.as_bytes()));
            packed(target_with(&[(PATCH, text.as_bytes())]).apply())
                .unwrap_or_else(|report| panic!("{report}{text}"))
        }
        [Part::None] => packed(target_with(&[]).apply()).unwrap(),
        _ => panic!("no patch was made"),
    };
    assert_eq!(program(&again).unwrap(), wanted);
    Ok(())
}

fn program(resource: &[u8]) -> Result<impl PartialEq + std::fmt::Debug + use<>, Report> {
    let options = Options::default();
    let bytes = match Markup::is_in(resource) {
        true => Markup::decode(resource)?.compile(&options)?.bytes,
        false => resource.to_vec(),
    };
    Binary::open(&bytes, Format::Uix, &options).as_uix().unwrap().canonical_form()
}
