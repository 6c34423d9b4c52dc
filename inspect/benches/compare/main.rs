//! Measures binspect beside wasm-tools and wabt, and prints the figures of `docs/performance.md`.
//!
//! It needs hyperfine, GNU time, wasm-tools and wabt. See that page.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::unwrap_used
)]

mod fib;
mod timing;
mod workloads;

use std::fs;
use std::path::Path;

use self::timing::{peak, printed, run, times};

const INSTRUCTIONS: usize = 1_000_000;
/// The commands take turns this many times, so that a slow spell of the machine hits them alike.
const ROUNDS: usize = 7;
const SLOW_ROUNDS: usize = 3;

/// `BINSPECT` can name another build to measure.
fn binspect(arguments: &str) -> String {
    let program = std::env::var("BINSPECT").unwrap_or(env!("CARGO_BIN_EXE_binspect").into());
    format!("{} {arguments}", shlex::try_quote(&program).unwrap())
}

/// A command with `@` for the name of its input, and the same job for wasm-tools.
type Row = (String, Option<&'static str>);

/// Makes the binaries `big` and `small`.
fn assemble([binary, assembly]: [&str; 2], source: fn(usize) -> String) {
    for (name, count) in [("big", INSTRUCTIONS), ("small", INSTRUCTIONS / 10)] {
        fs::write(format!("source.{assembly}"), source(count)).unwrap();
        run(&binspect(&format!("asm source.{assembly} -o {name}.{binary}")));
    }
}

/// Makes them in each form. `flags` are those with which the texts are written.
fn prepare([binary, assembly]: [&str; 2], source: fn(usize) -> String, flags: &str) {
    assemble([binary, assembly], source);
    for name in ["big", "small"] {
        run(&binspect(&format!("disasm {flags} {name}.{binary} -o {name}.{assembly}")));
        run(&binspect(&format!("to-yaml {flags} {name}.{binary} -o {name}.yaml")));
    }
}

fn measure_format(format: &str, [binary, assembly]: [&str; 2], source: fn(usize) -> String) {
    prepare([binary, assembly], source, "");
    let rows = [
        (format!("dump @.{binary}"), Some("dump big.wasm")),
        (format!("disasm @.{binary}"), Some("print big.wasm")),
        (format!("asm @.{assembly} -o /dev/null"), Some("parse big.wat")),
        (format!("validate @.{binary}"), Some("validate big.wasm")),
        (format!("dump --range=0x20000..0x20100 @.{binary}"), None),
        (format!("to-yaml @.{binary}"), None),
        ("from-yaml @.yaml -o /dev/null".into(), None),
    ];
    rows.into_iter().for_each(|row| measure(format, row));
}

/// The verifier on a program that has very many of one thing.
fn measure_verifier(name: &str, [binary, assembly]: [&str; 2], source: fn(usize) -> String) {
    assemble([binary, assembly], source);
    measure(name, (format!("validate @.{binary}"), Some("validate big.wasm")));
}

fn measure_modding() {
    prepare(["uib", "uixa"], workloads::uix_scripts, "--names");
    fs::write("skin.dll", include_bytes!("../../../corpus/uix/skin.dll")).unwrap();
    for name in ["big", "small"] {
        run(&binspect(&format!("decompile {name}.uib -o {name}.uix")));
        fs::create_dir(format!("{name}.mod")).unwrap();
        fs::copy(format!("{name}.uixa"), format!("{name}.mod/BIG.UIX.uixa")).unwrap();
    }
    for command in [
        "disasm --names @.uib",
        "asm @.uixa -o /dev/null",
        "to-yaml --names @.uib",
        "from-yaml @.yaml -o /dev/null",
        "decompile @.uib",
        "compile @.uix -o /dev/null",
        "html @.uib -o /dev/null",
        "pack skin.dll @.mod -o packed.dll",
    ] {
        measure("UIX with names", (command.into(), None));
    }
    for (name, count) in [("big", 30_000), ("small", 3_000)] {
        fs::write("source.uix", workloads::uix_triggers(count)).unwrap();
        run(&binspect(&format!("compile source.uix -o {name}.uib")));
    }
    measure("UIX, 30,000 triggers", ("decompile @.uib".into(), None));
    measure_large_mods();
}

fn write_mod(folder: &str, count: usize, markup: fn(usize) -> String) {
    fs::create_dir(folder).unwrap();
    for number in 0..count {
        fs::write(format!("{folder}/{number}.uix"), markup(number)).unwrap();
    }
}

/// A mod of very many files, and a mod of one file that very many must follow.
fn measure_large_mods() {
    for (name, count) in [("big", 20_000), ("small", 2_000)] {
        write_mod(&format!("{name}.files"), count, workloads::uix_with_missing_image);
        write_mod(&format!("{name}.users"), count, |_| workloads::UIX_SUBCLASS.into());
        fs::write(format!("{name}.users/base.uix"), workloads::uix_base("")).unwrap();
        run(&binspect(&format!("pack --compile skin.dll {name}.users -o {name}.zune/skin.dll")));
    }
    measure("UIX, 20,000 files", ("pack skin.dll @.files -o packed.dll".into(), None));
    fs::create_dir("base").unwrap();
    fs::write("base/base.uix", workloads::uix_base("<Script>B = #A#;</Script>")).unwrap();
    let pack = "pack --compile @.zune/skin.dll base -o packed.dll";
    measure("UIX, 20,000 subclasses", (pack.into(), None));
}

/// The size of a file, or of those in a folder, in MiB.
fn size(path: &str) -> f64 {
    let entries =
        walkdir::WalkDir::new(path).into_iter().map(|entry| entry.unwrap().metadata().unwrap());
    entries.filter(fs::Metadata::is_file).map(|file| file.len() as f64).sum::<f64>()
        / f64::from(1 << 20)
}

fn measure(format: &str, (command, peer): Row) {
    let [big, small] = ["big", "small"].map(|name| binspect(&command.replace('@', name)));
    let ([ours, tenth], ratio) = match peer {
        Some(peer) => {
            let sink = if peer.starts_with("validate") { "" } else { " -o /dev/null" };
            let [ours, tenth, theirs] =
                times([&big, &small, &format!("wasm-tools {peer}{sink}")], ROUNDS);
            ([ours, tenth], format!("{:.2}", ours / theirs))
        }
        None => (times([&big, &small], SLOW_ROUNDS), String::new()),
    };
    let input = command.split(' ').find(|word| word.starts_with('@')).unwrap();
    let (size, memory) = (size(&input.replace('@', "big")), peak(&big));
    let name = command.split(['@', '=']).next().unwrap().trim_end_matches("skin.dll ").trim_end();
    let growth = format!("{:.1}×, {:.1}×", ours / tenth, memory / peak(&small));
    println!("| {format} | `{name}` | {size:.0} | {ours:.0} | {ratio} | {memory:.0} | {growth} |");
}

fn measure_folder(folder: &Path) {
    let files: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string())
        .collect();
    let names = shlex::try_join(files.iter().map(String::as_str)).unwrap();
    let [ours, theirs] =
        times([&binspect(&format!("validate {names}")), &format!("sha256sum {names}")], ROUNDS * 3);
    println!(
        "\n`validate` on {} real files: {ours:.1} ms, against {theirs:.1} ms for sha256sum: {:.2}.",
        files.len(),
        ours / theirs
    );
}

fn with_flags(zune: &Path, modules: &str) -> String {
    let with = std::env::split_paths(modules).chain([zune.to_owned()]);
    let with: Vec<_> = with.map(|path| format!("--with={}", path.display())).collect();
    shlex::try_join(with.iter().map(String::as_str)).unwrap()
}

/// `validate` on the whole shell, with all that it imports and without.
fn measure_installation(zune: &Path, modules: &str) {
    let shell = zune.join("ZuneShellResources");
    let alone =
        binspect(&format!("validate {}", shlex::try_quote(shell.to_str().unwrap()).unwrap()));
    let whole = format!("{alone} {}", with_flags(zune, modules));
    let [ours, theirs] = times([&whole, &alone], ROUNDS * 3);
    println!(
        "\n`validate` in the installation: {ours:.1} ms, against {theirs:.1} ms alone: {:.2}.",
        ours / theirs
    );
    if let Some(dlls) = std::env::var_os("IRIS_DLLS") {
        measure_compilers(zune, &with_flags(zune, modules));
        measure_label(zune, dlls.as_ref(), &with_flags(zune, modules));
    }
}

/// `decompile` and `compile` on the whole shell, beside Microsoft's compiler.
fn measure_compilers(zune: &Path, with: &str) {
    let quoted = |path: &Path| shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned();
    let decompile = |folder| {
        binspect(&format!(
            "decompile {} -o {folder} {with}",
            quoted(&zune.join("ZuneShellResources"))
        ))
    };
    run(&decompile("markup"));
    // Iris compiles the data schemas as it imports them, and refuses to be given them as well.
    let sources = fs::read_dir("markup").unwrap().map(|entry| entry.unwrap().path());
    let sources = sources.filter(|path| path.extension().unwrap() == "UIX").map(|it| quoted(&it));
    let resources = ["ZuneShellResources", "ZuneMarketplaceResources"]
        .map(|name| format!("--res {name}={}", quoted(&zune.join(name))));
    let iris = format!(
        "{} compile {} -o theirs {}",
        quoted(&zune.join("../../tools/iris/iris")),
        sources.collect::<Vec<_>>().join(" "),
        resources.join(" ")
    );
    let (decompile, compile) =
        (decompile("again"), binspect(&format!("compile markup -o ours {with}")));
    let [decompiling, compiling, theirs] = times([&decompile, &compile, &iris], ROUNDS);
    for (name, command, ours) in
        [("decompile", decompile, decompiling), ("compile", compile, compiling)]
    {
        println!(
            "\n`{name}` of the shell: {ours:.0} ms in {:.0} MiB, against {theirs:.0} ms for Iris's compiler: {:.2}.",
            peak(&command),
            ours / theirs
        );
    }
}

/// `pack` of a new trigger in `Label`, which most of the shell uses, beside `compile` of all of that.
fn measure_label(zune: &Path, dlls: &Path, with: &str) {
    let quoted = |path: &Path| shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned();
    fs::create_dir("Zune").unwrap();
    for dll in fs::read_dir(dlls).unwrap().map(Result::unwrap) {
        fs::copy(dll.path(), Path::new("Zune").join(dll.file_name())).unwrap();
    }
    for module in ["ZuneShellResources", "ZuneMarketplaceResources"] {
        fs::write(format!("{module}.dll"), include_bytes!("../../../corpus/zune/ZuneShell.dll"))
            .unwrap();
        run(&binspect(&format!(
            "pack --force {module}.dll {} -o Zune/{module}.dll",
            quoted(&zune.join(module))
        )));
    }
    let label = "mod/UIXControls/LABEL.UIX";
    run(&binspect(&format!("decompile Zune/UIXControls.dll!LABEL.UIX -o {label} {with}")));
    let trigger = "<Script>Clipped = #AlwaysShowToolTip#;</Script></Scripts>";
    fs::write(label, fs::read_to_string(label).unwrap().replacen("</Scripts>", trigger, 1))
        .unwrap();
    let pack = binspect(&format!("pack --compile Zune mod -o again {with}"));
    let [ours, theirs] =
        times([&pack, &binspect(&format!("compile markup -o ours {with}"))], ROUNDS);
    println!(
        "\n`pack` of a change to Label: {ours:.0} ms in {:.0} MiB, against {theirs:.0} ms for `compile`: {:.2}.",
        peak(&pack),
        ours / theirs
    );
}

/// `run` beside wabt's interpreter.
fn measure_running() {
    let programs = [("fib.wat", fib::wasm()), ("fib.ebil", fib::evo()), ("fib.nka", fib::noke())];
    programs.iter().for_each(|(name, text)| fs::write(name, text).unwrap());
    run("wat2wasm fib.wat");
    let peer = "wasm-interp --run-all-exports fib.wasm";
    println!("| format | ms | ms of wasm-interp | × wasm-interp | peak MiB |");
    println!("|---|--:|--:|--:|--:|");
    for (format, file) in [("evoBasic", "fib.ebil"), ("NoKe", "fib.nka")] {
        let command = binspect(&format!("run {file}"));
        assert!([&command, peer].iter().all(|it| printed(it).trim().ends_with(fib::RESULT)));
        let ([ours, theirs], memory) = (times([&command, peer], ROUNDS), peak(&command));
        println!("| {format} | {ours:.0} | {theirs:.0} | {:.2} | {memory:.0} |", ours / theirs);
    }
}

fn main() {
    let samples =
        std::env::var_os("BINSPECT_SAMPLES").map(|folder| std::path::absolute(folder).unwrap());
    let scratch = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&scratch).unwrap();
    measure_running();
    if std::env::args().any(|argument| argument == "run") {
        return;
    }
    fs::write("source.wat", workloads::wasm(INSTRUCTIONS)).unwrap();
    run("wasm-tools parse source.wat -o big.wasm");
    run("wasm-tools print big.wasm -o big.wat");
    if let Some(samples) = samples {
        measure_folder(&samples.join("uix/shell"));
        if let Ok(modules) = std::env::var("BINSPECT_MODULES") {
            measure_installation(&samples.join("zune"), &modules);
        }
    }
    println!(
        "\n| format | command | input MiB | ms | × wasm-tools | peak MiB | growth: time, memory |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    measure_format("NoKe", ["nk", "nka"], workloads::noke);
    measure_format("AIL", ["ail", "aila"], workloads::ail);
    measure_format("UIX", ["uib", "uixa"], workloads::uix);
    measure_format("evoBasic", ["bkg", "ebil"], workloads::evo);
    measure_verifier("NoKe, 62,500 registers", ["nk", "nka"], workloads::noke_registers);
    measure_verifier("evoBasic, one function", ["bkg", "ebil"], |count| {
        workloads::evo_functions(1, count / 10)
    });
    measure_verifier("evoBasic, 100,000 functions", ["bkg", "ebil"], |count| {
        workloads::evo_functions(count / 10, 1)
    });
    assemble(["nk", "nka"], workloads::noke_calls);
    for command in ["disasm @.nk", "validate @.nk"] {
        measure("NoKe, 100,000 calls", (command.into(), None));
    }
    measure_modding();
}
