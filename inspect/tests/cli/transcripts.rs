//! Every `console` block of the README, the manual and `tests/transcripts` is run and compared.
//!
//! A block has `$ binspect …` lines, each with what it prints and any `[exit N]`. A last line of
//! `…` stands for more output. A `diff` block edits or makes the file that its first line names, a
//! `patch` block must have been written, and a block of YAML, assembly or markup must be valid.

use super::*;

fn run_console(desk: &Desk, block: &str) -> String {
    let commands = format!("\n{block}");
    let transcript = commands.split("\n$ binspect").skip(1).map(|stored| {
        let arguments = stored.lines().next().unwrap();
        let run = desk.run_as_typed(arguments);
        let status =
            if run.status == 0 { String::new() } else { format!("[exit {}]\n", run.status) };
        let mut printed = format!("{}{}{status}", run.out, run.err).replace("\n\n[exit", "\n[exit");
        if stored.trim_end().ends_with("\n…") {
            printed = printed
                .split_inclusive('\n')
                .take(stored.trim_end().lines().count() - 2)
                .chain(["…\n"])
                .collect();
        }
        format!("$ binspect{arguments}\n{}", with_slashes(&printed))
    });
    transcript.collect()
}

/// `printed` with the paths that Windows shows as other systems show them.
fn with_slashes(printed: &str) -> String {
    let is_path = |word: &str| {
        cfg!(windows)
            && ["corpus", "mod", "dark", "shared", "seeds", "out"]
                .iter()
                .any(|folder| word.starts_with(folder))
    };
    let words = printed.split_inclusive([' ', '\n']);
    words
        .map(|word| if is_path(word) { word.replace('\\', "/") } else { word.to_owned() })
        .collect()
}

fn apply_diff(desk: &Desk, block: &str) {
    let (name, changes) = block.strip_prefix("--- ").unwrap().split_once('\n').unwrap();
    for hunk in changes.split("@@\n") {
        let side = |sign| {
            hunk.split_inclusive('\n')
                .filter_map(|line| line.strip_prefix([sign, ' ']))
                .collect::<String>()
        };
        match side('-').is_empty() {
            true => desk.write(name, side('+')),
            false => desk.edit(name, &side('-'), &side('+')),
        }
    }
}

/// Does what a piece of a page says, and gives the piece as it should be.
fn follow(desk: &Desk, piece: &str) -> String {
    match piece.split_once('\n') {
        Some(("console", block)) => return format!("console\n{}", run_console(desk, block)),
        Some(("diff", block)) => apply_diff(desk, block),
        Some(("patch", block)) => {
            let patches = files_in(&desk.path(""), &["patch"]);
            assert!(patches.iter().any(|it| desk.read(it) == block.as_bytes()), "{block}");
        }
        Some((extension @ ("yaml" | "aila" | "nka" | "uix" | "uixa" | "ebil"), source)) => {
            desk.write(format!("example.{extension}"), source);
            desk.run(&format!("validate --strict example.{extension}")).ends(0);
        }
        _ => {}
    }
    piece.to_owned()
}

#[test]
fn each_transcript_is_what_binspect_prints() {
    let pages = ["README.md", "docs", "inspect/tests/transcripts"]
        .map(|place| files_in(&root().join(place), &["md"]));
    for page in pages.concat() {
        let (desk, text) = (Desk::new(), fs::read_to_string(&page).unwrap());
        let pieces = text.split("```").map(|piece| follow(&desk, piece));
        assert_stored(&page, pieces.collect::<Vec<_>>().join("```").as_bytes());
    }
}

#[test]
fn each_help_has_an_example_and_each_shell_its_completions() {
    let desk = Desk::new();
    for command in "dump info validate to-yaml from-yaml disasm asm set decompile compile extract pack make-patch html diff textconv grep cfg run generate shrink numbering schema completions man".split(' ') {
        let help = desk.run(&format!("{command} --help")).ends(0).out;
        assert!(help.split_once("Example").unwrap().1.contains(&format!("binspect {command}")), "{help}");
    }
    let page = desk.run("man").ends(0).out;
    assert!(
        page.contains(".TH binspect 1")
            && page.contains(".SH \"binspect pack\"")
            && page.contains(r"\-\-names"),
        "{page}"
    );
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(desk.run(&format!("completions {shell}")).ends(0).out.contains("data-table"));
    }
}
