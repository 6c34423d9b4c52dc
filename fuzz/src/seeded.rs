//! The fuzzers' properties on the corpus, its prefixes, seeded changes to it, and past findings.

use std::path::Path;

use arbitrary::Unstructured;
use binspect_formats::Format;
use binspect_formats::generate::{Config, Program};
use fastrand::Rng;

use super::{Checked, assembly, binary, document, executable, shared_table, yaml};

const MUTANTS: usize = 30;
/// A file longer than this is cut at intervals, and not after every byte.
const PREFIXES: usize = 300;

/// The files under `folder` whose names end in `suffix`.
fn files(folder: &str, suffix: &str) -> Vec<Vec<u8>> {
    let entries = walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let paths = entries.sort_by_file_name().into_iter().flatten().map(|entry| entry.into_path());
    let chosen = paths.filter(|path| path.is_file() && path.to_string_lossy().ends_with(suffix));
    chosen.map(|path| std::fs::read(path).unwrap()).collect()
}

fn mutate(seed: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..rng.usize(1..=3) {
        let at = rng.usize(..bytes.len());
        match rng.u8(..5) {
            0 => bytes[at] = rng.u8(..),
            1 => bytes[at] = bytes[at].wrapping_add(1),
            2 => bytes[at] = seed[rng.usize(..seed.len())],
            3 => bytes.insert(at, seed[rng.usize(..seed.len())]),
            _ => drop(bytes.remove(at)),
        }
    }
    bytes
}

/// Runs the property of a fuzz target on its findings, its seeds, and mutants of those.
fn run(target: &str, folder: &str, suffix: &str, property: impl Fn(&[u8]) -> Checked) {
    run_on(target, &files(&format!("../corpus/{folder}"), suffix), property);
}

fn run_on(target: &str, seeds: &[Vec<u8>], property: impl Fn(&[u8]) -> Checked) {
    files(&format!("regressions/{target}"), "").iter().for_each(|finding| _ = property(finding));
    let (mut rng, mut through) = (Rng::with_seed(1), 0);
    for (position, seed) in seeds.iter().chain(&files(&format!("seeds/{target}"), "")).enumerate() {
        property(seed).unwrap_or_else(|report| panic!("seed {position} is refused: {report}"));
        through += (0..MUTANTS).filter(|_| property(&mutate(seed, &mut rng)).is_ok()).count();
    }
    assert!(through > 0, "every mutant is refused");
}

macro_rules! format_tests {
    ($($module:ident: $format:ident $extension:literal,)*) => {$(
        mod $module {
            use super::*;

            const FORMAT: Format = Format::$format;

            #[test]
            fn binaries_tile_render_and_round_trip() {
                run(FORMAT.name(), FORMAT.name(), $extension, |bytes| binary(FORMAT, bytes));
                files("../corpus/damaged", $extension).iter().for_each(|bytes| _ = binary(FORMAT, bytes));
            }

            #[test]
            fn every_prefix_gets_a_full_dump() {
                for bytes in files(&format!("../corpus/{}", FORMAT.name()), $extension) {
                    (0..bytes.len()).step_by(bytes.len().div_ceil(PREFIXES)).for_each(|length| _ = binary(FORMAT, &bytes[..length]));
                }
            }

            #[test]
            fn assembly_builds_or_is_refused() {
                let target = format!("asm_{}", FORMAT.name());
                run(&target, FORMAT.name(), FORMAT.assembly_extension(), |text| assembly(FORMAT, text));
            }
        }
    )*};
}

format_tests! {
    ail: Ail ".ail",
    noke: Noke ".nk",
    uix: Uix ".uib",
    evo: Evo ".bkg",
}

#[test]
fn shared_tables_and_their_users_round_trip() {
    run("uix_shared", "uix/shared", ".uib", shared_table);
}

#[test]
fn resources_stay_inside_their_file() {
    run("pe", "uix", ".dll", executable);
}

#[test]
fn any_metadata_is_read_or_told_to_be_damaged() {
    run("dotnet", "dotnet", ".dll", crate::dotnet);
}

#[test]
fn what_is_packed_reads_back() {
    run("pack", "uix", ".dll", crate::pack);
}

#[test]
fn markup_is_well_formed_and_names_keep_the_program() {
    // A file that shares a table has no names without it.
    let shared = files("../corpus/uix/shared", ".uib");
    let mut seeds = files("../corpus/uix", ".uib");
    seeds.retain(|seed| !shared.contains(seed));
    run_on("decompile", &seeds, crate::decompile);
}

#[test]
fn a_file_among_others_does_too() {
    let sets = ["set", "shared"].map(|folder| {
        let mut files = files(&format!("../corpus/uix/{folder}"), ".uib");
        files.reverse();
        files.concat()
    });
    run_on("set", &sets, crate::set);
}

#[test]
fn markup_compiles_to_a_valid_file_or_is_refused() {
    run("markup", "uix", "clicker.uix", crate::markup);
}

#[test]
fn what_compiles_decompiles_to_a_steady_text() {
    let seeds = [files("../corpus/uix", "clicker.uix"), files("seeds/markup", "")].concat();
    run_on("round_trip", &seeds, crate::round_trip);
}

#[test]
fn a_patch_is_applied_or_refused_and_one_that_is_made_applies() {
    run("patch", "uix", "clicker.uix", crate::patch);
}

#[test]
fn yaml_builds_or_is_refused() {
    run("yaml", "", ".yaml", yaml);
}

#[test]
fn any_file_is_recognised_or_refused() {
    run_on("any_file", &[], crate::any_file);
    let mut rng = Rng::with_seed(1);
    for other in [".uix", ".nk", ".dll", ".nka"].iter().flat_map(|end| files("../corpus", end)) {
        assert!(crate::any_file(&other).is_err());
        (0..MUTANTS).for_each(|_| _ = crate::any_file(&mutate(&other, &mut rng)));
    }
}

#[test]
fn valid_documents_come_back_equal() {
    let mut rng = Rng::with_seed(1);
    let random = std::iter::repeat_with(|| (0..2048).map(|_| rng.u8(..)).collect()).take(400);
    for bytes in files("regressions/documents", "").into_iter().chain(random) {
        document(&Unstructured::new(&bytes).arbitrary().unwrap());
    }
}

#[test]
fn generated_programs_get_a_finding_only_if_damaged() {
    let mut rng = Rng::with_seed(1);
    let random = (0..100).map(|length| (0..length * 20).map(|_| rng.u8(..)).collect());
    files("regressions/programs", "").into_iter().chain(random).for_each(|it| crate::program(&it));
}

#[test]
fn programs_run_or_fail_with_a_finding() {
    let generated = |seed| Program::from_seed(Format::Evo, seed, &Config::default()).unwrap().bytes;
    let seeds = [
        files("../corpus/ail", ".ail"),
        files("../corpus/noke", ".nk"),
        (0..4).map(generated).collect(),
    ];
    run_on("run", &seeds.concat(), crate::run);
}

#[test]
fn what_is_shrunk_has_been_accepted() {
    let seeds = ["hello.ail", "calls.nk", "factorial.bkg", "counter.uib"];
    run_on("shrink", &seeds.map(|name| files("../corpus", name)).concat(), crate::shrink);
}

#[test]
fn the_examples_are_explained_and_come_back_from_their_documents() {
    run("png", "explain", ".png", crate::explained::png);
    run("luac", "explain", ".luac", crate::explained::luac);
}

#[test]
fn no_directive_gives_a_wrong_span() {
    run_on(
        "directives",
        &[b"\x01\x01\0\x02\x07\x09\x0b\x01\x01\x02\x03\x04".to_vec()],
        crate::explained::directives,
    );
    let mut rng = Rng::with_seed(1);
    let mut random =
        |size| (0..size).map(|_| if rng.bool() { 0 } else { rng.u8(..14) }).collect::<Vec<_>>();
    let sound = (0..3000).filter(|round| crate::explained::directives(&random(round % 24)).is_ok());
    assert!(sound.count() > 300);
}
