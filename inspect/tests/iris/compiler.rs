//! `compile` makes the same programs as Iris's compiler, and refuses the same sources.

use rayon::prelude::*;

use super::*;

/// How many random programs a test makes, unless `IRIS_PROGRAMS` says otherwise.
const PROGRAMS: &str = "200";

/// Writes random sources into `folder`.
pub fn generate(desk: &Desk, folder: &str) {
    let count = std::env::var("IRIS_PROGRAMS").unwrap_or(PROGRAMS.into());
    let mut command = Command::new("python3");
    command.arg(samples().join("../tools/markup.py")).args(["1", &count]).arg(desk.path(folder));
    Run::of(command.output().unwrap()).ends(0);
}

pub fn listed(files: &[PathBuf]) -> String {
    files.iter().map(|file| quoted(file)).collect::<Vec<_>>().join(" ")
}

/// Checks that each of `ours` is the same program as its namesake in `theirs`, and gives how many there are.
pub fn assert_same_programs(desk: &Desk, ours: &str, theirs: &Path) -> usize {
    let (files, with) = (files_in(&desk.path(ours), &["uib"]), with_everything());
    files.par_iter().for_each(|file| {
        let name = theirs.join(file.file_name().unwrap());
        let other = ["uib", "uix", "UIX"]
            .map(|it| name.with_extension(it))
            .into_iter()
            .find(|it| it.exists());
        desk.run(&format!("diff --program {} {} {with}", quoted(&other.unwrap()), quoted(file)))
            .ends(0);
    });
    files.len()
}

pub fn makes_the_same_programs() {
    let desk = Desk::new();
    generate(&desk, "sources");
    desk.copy(&samples().join("markup/right"), "sources");
    let sources = files_in(&desk.path("sources"), &["uix"]);
    iris(&desk, &format!("compile --each -o theirs {}", listed(&sources))).ends(0);
    desk.run(&format!("compile sources -o ours {}", with_everything())).ends(0);
    assert_eq!(assert_same_programs(&desk, "ours", &desk.path("theirs")), sources.len());
    iris(&desk, &format!("load {}", listed(&files_in(&desk.path("ours"), &["uib"])))).ends(0);
}

pub fn agrees_on_edited_sources() {
    let (desk, mut random) = (Desk::new(), fastrand::Rng::with_seed(1));
    let sources = [samples().join("markup/right"), root().join("corpus/uix/markup")]
        .map(|it| files_in(&it, &["uix"]))
        .concat();
    let count = std::env::var("IRIS_EDITS").map_or(500, |count| count.parse().unwrap());
    for number in 0..count {
        // One word of the source takes the place of another.
        let text = std::fs::read_to_string(&sources[random.usize(..sources.len())]).unwrap();
        let (head, body) = text.split_at(text.find('>').unwrap());
        let mut words: Vec<_> = body
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric())
            .collect();
        let places: Vec<_> =
            (0..words.len()).filter(|&at| words[at][0].is_ascii_alphanumeric()).collect();
        if let (Some(&old), Some(&new)) = (random.choice(&places), random.choice(&places)) {
            words[old] = words[new];
        }
        desk.write(format!("edits/{number}.uix"), [head.as_bytes(), &words.concat()].concat());
    }
    let edits = files_in(&desk.path("edits"), &["uix"]);
    let mut rest = &edits[..];
    // A crash ends the run, so it goes on with the next source.
    while !rest.is_empty() {
        let run = iris(&desk, &format!("compile --each -o theirs {}", listed(rest)));
        rest = &rest[(run.out + &run.err).matches("source: ").count().max(1)..];
    }
    desk.run(&format!("compile edits -o ours {}", with_everything()));
    let names = |folder| -> Vec<_> {
        files_in(&desk.path(folder), &["uib"])
            .iter()
            .map(|it| it.file_name().unwrap().to_owned())
            .collect()
    };
    let (ours, theirs) = (names("ours"), names("theirs"));
    for name in ours.iter().chain(&theirs).filter(|it| ours.contains(it) != theirs.contains(it)) {
        let source = Path::new("edits").join(name).with_extension("uix");
        let found = desk.run(&format!("validate {} {}", quoted(&source), with_everything())).out;
        // The manual lists these faults of Iris.
        assert!(
            found.contains("[markup-iris-"),
            "{found}{}",
            String::from_utf8_lossy(&desk.read(source))
        );
    }
    let accepted = assert_same_programs(&desk, "ours", &desk.path("theirs"));
    assert!(accepted > count / 20 && accepted < count / 2);
    println!("{accepted} of {count} edited sources compile");
}
