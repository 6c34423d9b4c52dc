//! The time and memory of whole processes, by hyperfine and GNU time.

use std::fs;
use std::process::{Command, Stdio};

pub fn run(command: &str) {
    let words = shlex::split(command).unwrap();
    let status = Command::new(&words[0]).args(&words[1..]).stdout(Stdio::null()).status();
    assert!(status.expect(&words[0]).success(), "{command}");
}

pub fn printed(command: &str) -> String {
    let words = shlex::split(command).unwrap();
    let output = Command::new(&words[0]).args(&words[1..]).output().expect(&words[0]);
    String::from_utf8(output.stdout).unwrap()
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The median wall time of each command, in milliseconds.
pub fn times<const N: usize>(commands: [&str; N], rounds: usize) -> [f64; N] {
    let quoted = shlex::try_join(commands).unwrap();
    let round = |_| {
        run(&format!(
            "hyperfine --shell none --style none --runs 1 --prepare 'rm -rf again ours theirs' --export-json times.json {quoted}"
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
pub fn peak(command: &str) -> f64 {
    run(&format!("time --format %M --output peak.txt {command}"));
    fs::read_to_string("peak.txt").unwrap().trim().parse::<f64>().unwrap() / 1024.0
}
