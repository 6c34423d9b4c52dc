//! Generated programs against the verifier, both ways.
#![cfg(feature = "arbitrary")]

use std::collections::BTreeSet;

use binspect_formats::generate::{Config, Program};
use binspect_formats::noke::{self, Dialect};
use binspect_formats::{ail, evo, limits, uix};

use super::*;

/// Each format, with each way in which it can be asked to differ.
fn targets() -> Vec<(Format, Config)> {
    let (mut endiver, mut renumbered) = (Config::default(), Config::default());
    endiver.dialect = Some(Dialect::Endiver);
    renumbered.numbering =
        Some(ail::Numbering::from_yaml("opcodes: {add: 0, call: 70}\ntypes: {value: 9}").unwrap());
    let plain = Format::ALL.iter().map(|&format| (format, Config::default()));
    plain.chain([(Format::Noke, endiver), (Format::Ail, renumbered)]).collect()
}

/// The dialect is left to be detected.
fn verify(format: Format, bytes: &[u8], config: &Config) -> Report {
    let mut options = Options::default();
    (options.verify, options.numbering) = (true, config.numbering);
    Binary::open(bytes, format, &options).report().clone()
}

fn generate(format: Format, seed: u64, config: &Config) -> Program {
    Program::from_seed(format, seed, config).unwrap_or_else(|report| panic!("{report}"))
}

#[test]
fn a_program_of_any_size_gets_no_finding() {
    for (format, mut config) in targets() {
        for (seed, size) in (0..).zip([0, 1, 30, 100, 400, 401, 1000, 1000, 1000, 5000]) {
            config.size = size;
            let bytes = generate(format, seed, &config).bytes;
            let report = verify(format, &bytes, &config);
            assert_eq!((codes(&report), report.unverified()), (vec![], 0), "{format} {seed}");
            if config.numbering.is_none() {
                let count = instructions(format, &bytes).len();
                assert!((size..size + 400).contains(&count), "{format}: {count} for {size}");
            }
        }
    }
}

#[test]
fn a_size_past_the_limit_is_refused() {
    let mut config = Config::default();
    config.size = limits::GENERATED + 1;
    assert_eq!(codes(&Program::from_seed(Format::Ail, 0, &config).unwrap_err()), ["limit"]);
}

#[test]
fn every_instruction_that_can_run_is_used() {
    fn unused<Op: ToString>(format: Format, all: &[Op], config: &Config) -> String {
        let (options, mut used) = (Options::default(), BTreeSet::new());
        for seed in 0..3 {
            Binary::open(&generate(format, seed, config).bytes, format, &options).walk(|record| {
                used.extend(record.mnemonic());
                ControlFlow::Continue(())
            });
        }
        let names = all.iter().map(Op::to_string).filter(|name| !used.contains(name.as_str()));
        names.collect::<Vec<_>>().join(" ")
    }
    let mut config = Config::default();
    assert_eq!(unused(Format::Ail, ail::Opcode::ALL, &config), "");
    assert_eq!(unused(Format::Noke, noke::Opcode::ALL, &config), "ssb ssf copy jal");
    // Each operation has a mnemonic of its own.
    assert_eq!(unused(Format::Uix, uix::Opcode::ALL, &config), "OPR");
    assert_eq!(
        unused(Format::Evo, evo::Opcode::ALL, &config),
        "callvirt call ldnull ldftn ldvftn ldc newobj invoke castcls calldlg wrapvftn wrapsftn \
         wrapext starga"
    );
    config.dialect = Some(Dialect::Endiver);
    assert_eq!(
        unused(Format::Noke, noke::Opcode::ALL, &config),
        "del divi inst la lb lmem lst modi muli sbind scopy sdel sget slaunch smem snew ssb sset \
         ssf ssi sss subi"
    );
}

/// This fails on a system where a choice depends on the size of a pointer or the order of a map.
#[test]
fn a_seed_gives_the_same_bytes_everywhere() {
    let digest = |&format: &Format| {
        let bytes = generate(format, 7, &Config::default()).bytes;
        assert_ne!(bytes, generate(format, 8, &Config::default()).bytes);
        bytes.iter().fold(0_u32, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
    };
    assert_eq!(
        Format::ALL.iter().map(digest).collect::<Vec<_>>(),
        [1143467889, 3269594650, 2277493399, 3541195260]
    );
}

#[test]
fn each_kind_of_damage_is_made_and_found() {
    let kinds = targets().into_iter().map(|(format, mut config)| {
        (config.size, config.damage) = (150, true);
        let description = |seed| {
            let Program { bytes, damage, .. } = generate(format, seed, &config);
            let (damage, report) = (damage.unwrap(), verify(format, &bytes, &config));
            assert!(codes(&report).contains(&damage.finding.code()), "{format} {seed}: {report}");
            let is_one_fault = report.is_broken() || report.diagnostics().len() == 1;
            assert!(is_one_fault, "{format} {seed}: {report}");
            assert!(!(report.is_broken() && codes(&report).contains(&"uix-listener")), "{report}");
            damage.description
        };
        (0..60).map(description).collect::<BTreeSet<_>>().len()
    });
    assert_eq!(kinds.collect::<Vec<_>>(), [7, 8, 8, 11, 6, 5]);
}

/// The lines of a program that, changed by `edit`, leave it without a finding; and how many were tried.
fn survivors(format: Format, edit: impl Fn(&str, &str) -> Option<String>) -> (Vec<String>, usize) {
    let (options, mut config) = (Options::default(), Config::default());
    config.size = 450;
    let bytes = generate(format, 3, &config).bytes;
    let binary = Binary::open(&bytes, format, &options);
    let listing = binary.as_uix().map_or_else(|| binary.to_assembly(), |it| it.to_named_assembly());
    let listing = listing.unwrap().to_string();
    let (mut missed, mut tried, mut start) = (Vec::new(), 0, 0);
    for line in listing.split_inclusive('\n') {
        let (before, rest) = listing.split_at(start);
        let after = rest.strip_prefix(line).unwrap();
        start += line.len();
        let Some(new) = edit(line.trim(), after) else { continue };
        let bytes = assemble(format, &format!("{before}{new}\n{after}"));
        tried += 1;
        if codes(&verify(format, &bytes, &config)).is_empty() {
            missed.push(line.trim().to_owned());
        }
    }
    (missed, tried)
}

#[track_caller]
fn assert_all_caught((missed, tried): (Vec<String>, usize), least: usize) {
    assert!(missed.is_empty() && tried >= least, "of {tried}: {missed:#?}");
}

#[test]
fn evo_code_misses_each_instruction_that_changes_the_stack() {
    let is_needed = |line: &str| {
        let keeps_the_stack = ["nop", "not", "neg", "br", "conv", "ldflda", "(", ")", ".", ";"];
        // An address passes for an i64, since the compiler keeps one in a `long`.
        let loads_long = line.starts_with("load.i64") || line.starts_with("ldfld.i64");
        !line.is_empty() && !loads_long && !keeps_the_stack.iter().any(|it| line.starts_with(it))
    };
    assert_all_caught(survivors(Format::Evo, |line, _| is_needed(line).then(String::new)), 300);
}

#[test]
fn evo_code_refuses_each_instruction_of_another_type() {
    let retype = |line: &str, _: &str| line.contains(".i32").then(|| line.replace(".i32", ".f32"));
    assert_all_caught(survivors(Format::Evo, retype), 50);
}

#[test]
fn ail_code_misses_each_value_that_it_reads() {
    let remove = |line: &str, after: &str| {
        let result = line.split([' ', ',']).nth(1).filter(|it| it.starts_with('%'))?;
        after
            .contains(&format!(", {result},"))
            .then(String::new)
            .filter(|_| !line.contains("indexassign"))
    };
    assert_all_caught(survivors(Format::Ail, remove), 100);
}

#[test]
fn noke_code_refuses_a_string_for_a_divisor_or_a_signal() {
    let retype = |line: &str, after: &str| {
        let (op, register) = line.split(',').next()?.split_once(' ')?;
        let is_divided = ["div ", "mod "].iter().any(|op| after.trim_start().starts_with(op));
        let is_temporary = !["$6", "$7"].contains(&register);
        (op == "snew" || (op == "li" && is_divided && is_temporary))
            .then(|| format!("lstr {register}, \"a\""))
    };
    assert_all_caught(survivors(Format::Noke, retype), 20);
}
