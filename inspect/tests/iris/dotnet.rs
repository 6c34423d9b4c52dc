//! The .NET types that binspect sees are those that Mono and Iris's loader see.

use rayon::prelude::*;

use super::*;

pub fn reflection_finds_the_same_types() {
    let desk = Desk::new();
    desk.write("Reflect.cs", include_str!("Reflect.cs"));
    let mono = |words: &[&str]| {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).env("MONO_PATH", dlls()).current_dir(desk.path(""));
        Run::of(command.output().unwrap()).ends(0).out
    };
    mono(&["mcs", "Reflect.cs"]);
    for (folder, name) in [(dlls(), "ZuneShell"), (dlls(), "UIX"), (framework(), "mscorlib")] {
        let dll = quoted(&folder.join(format!("{name}.dll")));
        let ours = desk.run(&format!("info --types {dll}")).ends(0).out;
        let theirs = mono(&["mono", "Reflect.exe", name]);
        for (ours, theirs) in ours.lines().zip(theirs.lines()) {
            let [head, must, may] = theirs.split('|').collect::<Vec<_>>()[..] else {
                assert_eq!(ours, theirs);
                continue;
            };
            let stated = ours.strip_prefix(head).unwrap_or_else(|| panic!("{ours} is not {head}"));
            let [stated, must, may] = [stated, must, may].map(|list| {
                list.trim_start_matches([':', ',', ' ']).split_terminator(", ").collect::<Vec<_>>()
            });
            assert!(must.iter().all(|it| stated.contains(it)), "{ours}\n{theirs}");
            assert!(stated.iter().all(|it| may.contains(it)), "{ours}\n{theirs}");
        }
        assert_eq!(ours.lines().count(), theirs.lines().count());
        assert!(ours.lines().count() > 500);
        println!("{name}: {} types and members", ours.lines().count());
    }
}

pub fn the_loader_gives_each_import_its_verdict() {
    let desk = Desk::new();
    desk.copy(&dlls(), "dlls");
    desk.copy(&desk.path("corpus/dotnet"), "dlls");
    import_cases().par_iter().enumerate().for_each(|(number, ImportCase { listing, code, .. })| {
        desk.pipe(&format!("asm --format uix - -o {number}.uib"), listing.as_bytes()).ends(0);
        let ours =
            desk.run(&format!("validate {number}.uib --with dlls --with {}", quoted(&framework())));
        assert_eq!(ours.status == 0, code.is_empty(), "{listing}{}", ours.out);
        assert!(!ours.out.contains("unchecked"), "{listing}{}", ours.out);
        let theirs = iris_with(&desk, &desk.path("dlls"), &format!("load {number}.uib"));
        // An instance that does not exist loads, and is null.
        assert!(ours.status == theirs.status || code == "uix-constant", "{listing}{}", theirs.err);
    });
}

pub fn the_shell_is_valid_in_its_installation() {
    let (desk, shell) = (Desk::new(), quoted(&samples().join("zune/ZuneShellResources")));
    let run = desk.run(&format!("validate {shell} {}", with_everything())).ends(0);
    assert!(run.out.ends_with("245 files: 0 errors, 0 warnings\n"), "{}", run.out);
    let about = format!("{shell}/ABOUTDIALOG.UIX");
    desk.run(&format!("disasm --names {about} -o about.uixa")).ends(0);
    desk.edit("about.uixa", "Shell.LoadString(", "Shell.LoadStrings(");
    let out = desk.run(&format!("validate about.uixa {}", with_everything())).ends(1).out;
    assert!(out.contains("did you mean `LoadString`?"), "{out}");
}
