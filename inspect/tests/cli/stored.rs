//! What a release wrote, in `tests/stored`, still builds what it built then.

use super::*;

fn stored() -> PathBuf {
    root().join("inspect/tests/stored")
}

/// Builds each source of a folder, and compares it with the binary of its name: beside it, where
/// the corpus has changed since, or else in `binaries`.
fn assert_builds(folder: &str, binaries: &Path) -> usize {
    let (desk, folder) = (Desk::new(), stored().join(folder));
    let sources = files_in(&folder, &["yaml", "json", "aila", "nka", "uixa", "ebil"]);
    for source in &sources {
        let is_document = ["yaml", "json"].iter().any(|end| source.extension().unwrap() == *end);
        let command = if is_document { "from-yaml" } else { "asm" };
        let mut binary = source.with_extension("");
        if !binary.exists() {
            binary = binaries.join(binary.strip_prefix(&folder).unwrap());
        }
        let built = desk.run(&format!("{command} {} -o -", quoted(source))).ends(0).bytes;
        assert!(built == desk.read(binary), "{}", source.display());
    }
    sources.len()
}

#[test]
fn documents_and_listings_build_the_same_bytes() {
    let formats = ["ail", "noke", "uix", "evo"];
    let counts = formats.map(|name| assert_builds(name, &root().join("corpus").join(name)));
    assert_eq!(counts, [8, 10, 12, 8]);
}

#[test]
fn those_with_names_do_too() {
    assert_eq!(assert_builds("names", &stored().join("names")), 17);
}

#[test]
fn a_numbering_file_gives_the_same_numbers() {
    let (desk, folder) = (Desk::new(), stored().join("numbering"));
    let numbering = quoted(&folder.join("numbering.yaml"));
    let built =
        desk.run(&format!("asm corpus/ail/hello.aila --numbering {numbering} -o -")).ends(0);
    assert!(built.bytes == desk.read(folder.join("hello.ail")));
}

#[test]
fn texts_with_pins_build_the_same_bytes() {
    assert_eq!(assert_builds("pins", &stored().join("pins")), 2);
}

#[test]
fn a_mod_packs_to_the_same_dll() {
    let (desk, folder) = (Desk::new(), stored().join("skin"));
    desk.run(&format!("pack corpus/uix/skin.dll {} -o a.dll", quoted(&folder.join("mod")))).ends(0);
    assert!(desk.read("a.dll") == desk.read(folder.join("packed.dll")));
}
