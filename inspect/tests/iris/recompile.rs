//! Iris compiles what `decompile` writes to the same program.

use rayon::prelude::*;

use super::*;

/// Sends each compiled file of `folder` on the trip, and gives how many there were.
fn assert_same_after_trip(folder: &Path, resources: &str) -> usize {
    let desk = Desk::new();
    desk.run(&format!("decompile {} -o markup", quoted(folder))).ends(0);
    let sources = files_in(&desk.path("markup"), &["uix"]);
    sources.par_iter().for_each(|source| {
        let name = source.strip_prefix(desk.path("markup")).unwrap();
        let original = [folder.join(name).with_extension("uib"), folder.join(name)]
            .into_iter()
            .find(|file| file.exists())
            .unwrap();
        iris(&desk, &format!("compile {} -o again {resources}", quoted(source))).ends(0);
        let again = Path::new("again").join(source.file_name().unwrap()).with_extension("uib");
        desk.run(&format!("diff --program {} {}", quoted(&original), quoted(&again))).ends(0);
    });
    sources.len()
}

pub fn the_samples_come_back() {
    assert_eq!(assert_same_after_trip(&root().join("corpus/uix/markup"), ""), 2);
    assert_eq!(assert_same_after_trip(&samples().join("uix/pairs"), ""), 16);
    assert_eq!(assert_same_after_trip(&samples().join("uix/controls"), ""), 33);
}
