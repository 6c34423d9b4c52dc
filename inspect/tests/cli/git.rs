//! `textconv`, alone and under Git.

use super::*;

fn changed_lines(old: &str, new: &str) -> Vec<String> {
    let diff = similar::TextDiff::from_lines(old, new);
    let changes =
        diff.iter_all_changes().filter(|change| change.tag() != similar::ChangeTag::Equal);
    changes.map(|change| format!("{}{}", change.tag(), change.value().trim())).collect()
}

#[test]
fn one_new_instruction_changes_one_line() {
    let desk = Desk::new();
    for (binary, names, before, line, expected) in [
        ("noke/calls.nk", "", "    li ", "    log $sp\n", "+log $sp"),
        ("noke/collatz.nk", "", "    beq ", "    log $sp\n", "+log $sp"),
        ("ail/geometry.ail", "", "    ", "    lookup %99, \"new\"\n", "+lookup %99, \"new\""),
        ("evo/factorial.bkg", "", "push.", "nop\n", "+nop"),
        ("uix/clicker.uib", "--names", "    JMPF", "    VTC Font\n", "+VTC Font"),
    ] {
        let (original, edited) = (format!("corpus/{binary}"), binary.replace('/', "-"));
        let listing = desk.run(&format!("disasm {names} {original}")).ends(0).out;
        let listing = listing.replacen(before, &format!("{line}{before}"), 1);
        desk.pipe(&format!("asm - -o {edited}"), listing.as_bytes()).ends(0);
        let [old, new] =
            [original, edited].map(|file| desk.run(&format!("textconv {file}")).ends(0).out);
        let mut changes = changed_lines(&old, &new);
        changes.retain(|change| !change.starts_with("+;"));
        assert_eq!(changes, [expected], "{binary}");
    }
}

#[test]
fn any_readable_file_gives_text_and_its_faults_are_comments() {
    let desk = Desk::new();
    for file in files_in(&root().join("corpus/damaged"), &["ail", "nk", "uib", "bkg"]) {
        let run = desk.run(&format!("textconv {}", quoted(&file))).ends(0);
        assert!(run.out.starts_with("; ") && run.err.is_empty(), "{}", file.display());
    }
    let cases: [(_, &[u8], _); 4] = [
        ("empty.nk", b"", "; error[empty]"),
        ("unknown.bin", b"\xff\0\x1b", "\nff001b\n"),
        ("page.uix", b"<UIX>\r\n\t<UI/>\r\n</UIX>", "<UIX>\n\t<UI/>\n</UIX>\n"),
        ("cut.nk", b"\x19\x05\0\x17\x05", "log $5\n    undecodable: 1705\n"),
    ];
    for (name, content, words) in cases {
        desk.write(name, content);
        let out = desk.run(&format!("textconv {name}")).ends(0).out;
        assert!(out.contains(words), "{out}");
    }
    let dll = desk.run("textconv corpus/uix/skin.dll").ends(0).out;
    assert!(dll.contains("=== CLICKER.UIX\n") && dll.contains("PINI Text.Color"), "{dll}");
    assert!(desk.run("textconv --max-size 1 cut.nk").ends(0).out.starts_with("; error[limit]"));
    desk.run("textconv missing.nk").ends(2);
    desk.write("-a.nk", desk.read("corpus/noke/calls.nk"));
    for driver in ["textconv", "textconv --"] {
        assert!(desk.run(&format!("{driver} -a.nk")).ends(0).out.contains("jr $ra"));
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs Git"]
fn the_manuals_recipe_works_in_git() {
    let desk = Desk::new();
    let manual = fs::read_to_string(root().join("docs/compilers.md")).unwrap();
    let section = manual.split_once("See changes in Git").unwrap().1;
    let block =
        |language| section.split("```").find_map(|piece| piece.strip_prefix(language)).unwrap();
    let folder = Path::new(env!("CARGO_BIN_EXE_binspect")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-ec", script]).current_dir(desk.path("")).env("PATH", &path);
        command
            .env("GIT_CONFIG_GLOBAL", "/dev/null")
            .env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE");
        Run::of(command.output().unwrap()).ends(0).out
    };
    desk.write(".gitattributes", block("gitattributes\n"));
    shell(&format!("git init -q\n{}git add corpus", block("sh\n")));
    desk.edit("corpus/noke/calls.nka", "    li $a0", "    log $sp\n    li $a0");
    desk.run("asm corpus/noke/calls.nka -o corpus/noke/calls.nk").ends(0);
    let diff = shell("git diff -U0 corpus/noke/calls.nk");
    assert_eq!(diff.lines().skip(5).collect::<Vec<_>>(), ["+    log $sp"], "{diff}");
}

#[test]
#[ignore = "needs Git"]
fn git_applies_our_patches_and_we_apply_its_commits() {
    let desk = Desk::new();
    let git = |arguments: &str| {
        let mut git = std::process::Command::new("git");
        git.args(
            "-c user.name=test -c user.email=test@example.invalid -c core.autocrlf=false"
                .split(' '),
        );
        Run::of(git.args(arguments.split(' ')).current_dir(desk.path("work")).output().unwrap())
            .ends(0)
    };
    let source =
        String::from_utf8(desk.read("corpus/zune-sources/ZuneShellResources/STYLES.UIX")).unwrap();
    let edited =
        source.replace("255,233,88,10", "Blue").replace("</UIX>", "<Class Name=\"New\"/></UIX>");
    desk.write("mod/STYLES.UIX", &edited);
    // The resource as it is compiled, and as somebody's markup with habits of its own.
    let dll = "corpus/zune/ZuneShellResources.dll";
    desk.write(
        "own/STYLES.UIX",
        source.trim_end().replace('\n', "\r\n").replace("\"Styles\"", "'Styles'"),
    );
    desk.run(&format!("pack {dll} own -o own/ZuneShellResources.dll")).ends(0);
    for target in ["own/ZuneShellResources.dll", dll] {
        desk.run(&format!("make-patch {target} mod -o shared")).ends(0);
        desk.run(&format!("decompile {target}!STYLES.UIX -o work/STYLES.UIX")).ends(0);
        git("apply ../shared/STYLES.UIX.patch");
        desk.run("diff --program mod/STYLES.UIX work/STYLES.UIX").ends(0);
    }
    git("init");
    for text in [&source, &source.replace("255,233,88,10", "Red"), &edited] {
        desk.write("work/STYLES.UIX", text);
        git("add STYLES.UIX");
        git("commit -m Change");
    }
    for command in
        ["format-patch -2 --stdout", "diff HEAD~2", "diff -U0 HEAD~2", "log -p --reverse -2"]
    {
        desk.write("commits/STYLES.UIX.patch", git(command).bytes);
        desk.run(&format!("pack {dll} commits -o out.dll")).ends(0);
        desk.run("diff --program mod/STYLES.UIX out.dll!STYLES.UIX").ends(0);
    }
}
