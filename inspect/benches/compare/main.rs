//! Measures binspect beside wasm-tools and hexyl, and prints the tables of `docs/performance.md`.
//!
//! It needs hyperfine, GNU time, wasm-tools and hexyl. See that page.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::unwrap_used
)]

mod workloads;

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

const INSTRUCTIONS: usize = 1_000_000;
/// The commands take turns this many times, so that a slow spell of the machine hits them alike.
const ROUNDS: usize = 11;
const SLOW_ROUNDS: usize = 3;

fn binspect(arguments: &str) -> String {
    format!("{} {arguments}", shlex::try_quote(env!("CARGO_BIN_EXE_binspect")).unwrap())
}

fn run(command: &str) {
    let words = shlex::split(command).unwrap();
    let status = Command::new(&words[0]).args(&words[1..]).stdout(Stdio::null()).status();
    assert!(status.expect(&words[0]).success(), "{command}");
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The median wall time of each command, in milliseconds.
fn times<const N: usize>(commands: [&str; N], rounds: usize) -> [f64; N] {
    let quoted = shlex::try_join(commands).unwrap();
    let round = |_| {
        run(&format!(
            "hyperfine --shell none --style none --runs 1 --export-json times.json {quoted}"
        ));
        serde_json::from_slice::<serde_json::Value>(&fs::read("times.json").unwrap()).unwrap()
    };
    let rounds: Vec<_> = (0..rounds).map(round).collect();
    std::array::from_fn(|index| {
        median(
            rounds
                .iter()
                .map(|round| round["results"][index]["median"].as_f64().unwrap() * 1e3)
                .collect(),
        )
    })
}

/// The peak resident memory of a command, in MiB.
fn peak(command: &str) -> f64 {
    run(&format!("time --format %M --output peak.txt {command}"));
    fs::read_to_string("peak.txt").unwrap().trim().parse::<f64>().unwrap() / 1024.0
}

/// How long serde_yaml takes to write and to read a document as its own `Value`, in milliseconds.
fn serde_yaml_alone(path: &str) -> [f64; 2] {
    let text = fs::read_to_string(path).unwrap();
    let round = |_| {
        let start = Instant::now();
        let value: serde_yaml::Value = serde_yaml::from_str(&text).unwrap();
        let read = start.elapsed();
        std::hint::black_box(serde_yaml::to_string(&value).unwrap());
        [start.elapsed() - read, read].map(|time| time.as_secs_f64() * 1e3)
    };
    let rounds: Vec<_> = (0..SLOW_ROUNDS).map(round).collect();
    [0, 1].map(|index| median(rounds.iter().map(|round| round[index]).collect()))
}

fn measure(binary: &str, assembly: &str, source: fn(usize) -> String) {
    for (name, count) in [("big", INSTRUCTIONS), ("small", INSTRUCTIONS / 10)] {
        fs::write(format!("source.{assembly}"), source(count)).unwrap();
        run(&binspect(&format!("asm source.{assembly} -o {name}.{binary}")));
        run(&binspect(&format!("disasm {name}.{binary} -o {name}.{assembly}")));
        run(&binspect(&format!("to-yaml {name}.{binary} -o {name}.yaml")));
    }
    let size = fs::metadata(format!("big.{binary}")).unwrap().len() as f64 / f64::from(1 << 20);
    println!(
        "\n`.{binary}`, {size:.1} MiB:\n\n| command | ms | against | ms | ratio | peak MiB | growth: time, memory |\n|---|--:|---|--:|--:|--:|--:|"
    );
    let [write, read] = serde_yaml_alone("big.yaml");
    for (command, extension, peer) in [
        ("dump", binary, Ok("wasm-tools dump big.wasm -o /dev/null".into())),
        ("dump --color always", binary, Ok(format!("hexyl big.{binary}"))),
        ("disasm", binary, Ok("wasm-tools print big.wasm -o /dev/null".into())),
        ("asm -o /dev/null", assembly, Ok("wasm-tools parse big.wat -o /dev/null".into())),
        ("validate", binary, Ok("wasm-tools validate big.wasm".to_owned())),
        ("to-yaml", binary, Err(write)),
        ("from-yaml -o /dev/null", "yaml", Err(read)),
    ] {
        let [big, small] =
            ["big", "small"].map(|name| binspect(&format!("{command} {name}.{extension}")));
        let (against, [ours, tenth, theirs]) = match &peer {
            Ok(peer) => (peer.split(" big").next().unwrap(), times([&big, &small, peer], ROUNDS)),
            Err(theirs) => {
                let [ours, tenth] = times([&big, &small], SLOW_ROUNDS);
                ("serde_yaml", [ours, tenth, *theirs])
            }
        };
        let (name, memory) = (command.trim_end_matches(" -o /dev/null"), peak(&big));
        let growth = format!("{:.1}×, {:.1}×", ours / tenth, memory / peak(&small));
        println!(
            "| `{name}` | {ours:.0} | {against} | {theirs:.0} | {:.2} | {memory:.0} | {growth} |",
            ours / theirs
        );
    }
    let range = format!("dump big.{binary} --range 0x200000..0x200100");
    println!("\n`dump --range` of 256 bytes: {:.0} ms.", times([&binspect(&range)], ROUNDS)[0]);
}

fn measure_folder(folder: &std::path::Path) {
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
    let folder = shlex::try_quote(folder.to_str().unwrap()).unwrap();
    let commands = [format!("decompile {folder} -o markup"), format!("validate {folder}")]
        .map(|command| binspect(&command));
    let [ours, theirs] = times([&commands[0], &commands[1]], ROUNDS);
    println!(
        "\n`decompile` of them: {ours:.1} ms, against {theirs:.1} ms for `validate`: {:.2}.",
        ours / theirs
    );
}

fn main() {
    let samples =
        std::env::var_os("BINSPECT_SAMPLES").map(|folder| std::path::absolute(folder).unwrap());
    let scratch = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&scratch).unwrap();
    fs::write("source.wat", workloads::wasm(INSTRUCTIONS)).unwrap();
    run("wasm-tools parse source.wat -o big.wasm");
    run("wasm-tools print big.wasm -o big.wat");
    println!(
        "`wasm-tools parse` peaks at {:.0} MiB.",
        peak("wasm-tools parse big.wat -o /dev/null")
    );
    samples.inspect(|samples| measure_folder(&samples.join("uix/shell")));
    measure("nk", "nka", workloads::noke);
    measure("ail", "aila", workloads::ail);
    measure("uib", "uixa", workloads::uix);
    measure("bkg", "ebil", workloads::evo);
}
