//! Both compilers turn what `decompile` writes into the same program.

use super::compiler::{assert_same_programs, generate, listed};
use super::*;

/// Sends each compiled file of `folder` on the trip, and gives how many there were. `with` and
/// `resources` have the modules for binspect and for Iris.
fn assert_same_after_trip(folder: &Path, with: &str, resources: &str) -> usize {
    let (desk, with) = (Desk::new(), format!("{with} {}", with_everything()));
    let run = desk.run(&format!("decompile {} -o markup {with}", quoted(folder))).ends(0);
    assert!(!run.err.contains("uix-markup-unchecked"), "{}", run.err);
    let sources = files_in(&desk.path("markup"), &["uix"]);
    let run = iris(&desk, &format!("compile --each -o theirs {} {resources}", listed(&sources)));
    let said = run.ends(0);
    let said = said.out.lines().chain(said.err.lines());
    assert_eq!(said.filter(|line| !line.starts_with("source: ")).collect::<Vec<_>>(), [""; 0]);
    assert_eq!(assert_same_programs(&desk, "theirs", folder), sources.len());

    desk.run(&format!("compile markup -o ours {with}")).ends(0);
    desk.run(&format!("decompile ours -o again {with}")).ends(0);
    for source in &sources {
        let again = Path::new("again").join(source.file_name().unwrap()).with_extension("uix");
        assert!(desk.read(again) == desk.read(source), "{source:?}");
    }
    sources.len()
}

/// A copy of the compiled files of a folder, less those that are `left_out`.
fn compiled_in(desk: &Desk, folder: &Path, left_out: &[&str]) -> PathBuf {
    for file in files_in(folder, &["uib"]) {
        if file.parent() == Some(folder)
            && !left_out.iter().any(|it| file.file_stem().unwrap() == *it)
        {
            desk.write(
                Path::new(folder.file_name().unwrap()).join(file.file_name().unwrap()),
                desk.read(&file),
            );
        }
    }
    desk.path(folder.file_name().unwrap())
}

pub fn the_samples_come_back() {
    let (desk, other) = (Desk::new(), quoted(&samples().join("markup/Other")));
    let own = compiled_in(&desk, &root().join("corpus/uix/markup"), &[]);
    assert_eq!(assert_same_after_trip(&own, "", ""), 2);
    let pairs = compiled_in(&desk, &samples().join("uix/pairs"), &[]);
    assert_eq!(assert_same_after_trip(&pairs, "", ""), 14);
    assert_eq!(assert_same_after_trip(&samples().join("uix/controls"), "", ""), 33);
    let tricky = compiled_in(&desk, &samples().join("markup/tricky"), &MISCOMPILED);
    let (with, resources) = (format!("--with {other}"), format!("--res Other={other}"));
    assert_eq!(assert_same_after_trip(&tricky, &with, &resources), 26);
}

pub fn the_shell_comes_back() {
    let shell = samples().join("zune/ZuneShellResources");
    assert_eq!(assert_same_after_trip(&shell, "", &shell_resources()), 241);
}

pub fn random_programs_come_back() {
    let desk = Desk::new();
    generate(&desk, "sources");
    let sources = files_in(&desk.path("sources"), &["uix"]);
    iris(&desk, &format!("compile --each -o compiled {}", listed(&sources))).ends(0);
    assert_eq!(assert_same_after_trip(&desk.path("compiled"), "", ""), sources.len());
}
