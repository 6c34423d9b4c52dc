//! An edit that moves instructions leaves what a NoKe program does as it was, or is refused.

mod addresses;
mod compiler;
#[allow(dead_code)]
#[path = "../../../examples/noke_vm.rs"]
mod vm;

use binspect_formats::Format::Noke;
use binspect_formats::{Document, noke};
use fastrand::Rng;

use super::*;

fn printed(file: &[u8]) -> Result<String, String> {
    let mut out = Vec::new();
    vm::run(file, &mut out).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(out).unwrap())
}

/// Puts an instruction that prints nothing before a random one, through each form of the program.
fn edited(file: &[u8], rng: &mut Rng) -> Result<Vec<u8>, Report> {
    let options = Options::default();
    let (binary, filler) = (Binary::open(file, Noke, &options), "x".repeat(rng.usize(..20)));
    let mut insert = |text: String, start: &str, line: String| {
        let starts: Vec<_> = text.match_indices(start).map(|(at, _)| at).collect();
        let (before, after) = text.split_at(rng.choice(starts).unwrap());
        format!("{before}{start}{line}{after}")
    };
    match filler.len() % 3 {
        0 => {
            let line = format!("lstr $99, \"{filler}\"");
            let text = insert(binary.to_assembly().unwrap().to_string(), "\n    ", line);
            Ok(try_assemble(Noke, &text)?.bytes)
        }
        1 => {
            let line = format!("lstr\n  dest: $99\n  value: {filler}");
            Ok(try_build(&insert(binary.to_yaml().unwrap().to_string(), "\n- op: ", line))?.bytes)
        }
        _ => {
            let Document::Noke(mut program) = binary.to_document().unwrap() else { panic!() };
            let operands =
                vec![noke::Operand::Register(noke::Register(99)), noke::Operand::String(filler)];
            let at = rng.usize(..program.instructions.len());
            program.instructions.insert(at, noke::Instruction::new(noke::Opcode::Lstr, operands));
            Document::Noke(program).to_bytes()
        }
    }
}

#[test]
fn compiled_programs_print_the_same_after_an_edit() {
    let count = std::env::var("NOKE_PROGRAMS").map_or(120, |count| count.parse().unwrap());
    let mut refused = Vec::new();
    for seed in 0..count {
        let (source, convention) = compiler::program(seed);
        let file = assemble(Noke, &source);
        let expected = printed(&file).unwrap_or_else(|error| panic!("{error}\n{source}"));
        match edited(&file, &mut Rng::with_seed(seed)) {
            Ok(changed) => {
                assert!(changed.len() > file.len());
                assert_eq!(printed(&changed), Ok(expected), "{seed}: {convention:?}");
            }
            Err(report) => {
                assert!(codes(&report).iter().all(|&it| it == "noke-moved-address"), "{report}");
                refused.push((seed, convention));
            }
        }
    }
    println!("{} of {count} edits were refused", refused.len());
    assert!(refused.len() as u64 * 20 <= count, "{refused:?}");
}

#[test]
fn the_verifier_finds_nothing_in_compiled_programs() {
    let mut options = Options::default();
    options.verify = true;
    for seed in 0..120 {
        let (source, convention) = compiler::program(seed);
        let report = Built::from_assembly(&source, Noke, &options).unwrap().report;
        let is_of_endiver = |code: &&str| ["noke-endiver", "noke-unimplemented"].contains(code);
        assert!(codes(&report).iter().all(is_of_endiver), "{seed}: {convention:?}: {report}");
    }
}
