//! Inputs that are made to cost far more than their size.

use binspect_formats::Format::{Ail, Evo, Noke};
use binspect_formats::{Severity, limits};

use super::*;

fn assert_refused(result: Result<impl std::fmt::Debug, Report>) {
    let report = result.unwrap_err();
    assert!(codes(&report).contains(&"limit"), "{report}");
}

fn words(numbers: impl IntoIterator<Item = u64>) -> Vec<u8> {
    numbers.into_iter().flat_map(u64::to_le_bytes).collect()
}

#[test]
fn a_count_of_two_to_the_sixtieth_reserves_nothing() {
    let mut file = assemble(Ail, "lookup %0, \"a\"");
    file[128..136].copy_from_slice(&words([1 << 60]));
    assert!(check(Ail, &file).contains(&"truncated"));
    file[8..16].copy_from_slice(&words([1 << 60]));
    assert!(check(Ail, &file).contains(&"overlap"));
}

#[test]
fn many_offsets_to_one_instruction_show_it_once() {
    let count = 10_000;
    let instruction = assemble(Ail, &format!("call %0 %1 {}", "2 ".repeat(1000)))[80..].to_vec();
    let start = 64 + 8 * count;
    let header = [
        bytes("'Aise' 01000000"),
        words([count, 64, start, start + instruction.len() as u64, 0, 0, 0]),
    ]
    .concat();
    let file = [header, vec![0; 8 * count as usize], instruction].concat();
    let options = Options::default();
    let binary = Binary::open(&file, Ail, &options);
    assert_eq!(
        (binary.report().count(Severity::Error), binary.report().diagnostics().len()),
        (9999, limits::DIAGNOSTICS)
    );
    assert_eq!(instructions(Ail, &file).len(), 1);
}

#[test]
fn many_references_to_one_long_string_are_clipped_or_refused() {
    let mut file = assemble(Ail, &"lookup %0, \"\"\n".repeat(1000));
    file.splice(file.len() - 8.., [words([1 << 16]), vec![b'a'; 1 << 16]].concat());
    assert_eq!(check(Ail, &file), [""; 0]);
    assert!(instructions(Ail, &file)[0].len() < limits::QUOTED_LENGTH + 20);
    assert_refused(Binary::open(&file, Ail, &Options::default()).to_document());
}

#[test]
fn deep_nesting_is_refused() {
    assert_refused(try_build(&"[".repeat(2_000_000)));
    assert_refused(try_build(&"- ".repeat(100_000)));
    assert_refused(try_build(&"[\"]\", ".repeat(100_000)));
    assert_refused(try_assemble(Evo, &"(mod a ".repeat(100_000)));
    let module = [bytes("0e 07 04"), words([0])].concat();
    assert_eq!(
        check(Evo, &[bytes("0c 02 0000000000000000 'a' 00"), module.repeat(100_000)].concat()),
        ["limit"]
    );
}

#[test]
fn members_nested_up_to_the_limit_convert() {
    let inner = "(sftn f (opt a b push.i8 1))";
    round_trip(
        Evo,
        &assemble(
            Evo,
            &format!(
                "{}{inner}{}",
                "(mod a ".repeat(limits::NESTING - 1),
                ")".repeat(limits::NESTING - 1)
            ),
        ),
    );
}

#[test]
fn doubling_aliases_are_refused() {
    let levels = (1..60).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1));
    assert_refused(try_build(&format!(
        "format: noke\nversion: 1\na0: &a0 x\n{}",
        levels.collect::<String>()
    )));
    assert_refused(try_build(
        "format: evo\nversion: 1\nmembers: &a [{kind: module, name: a, members: *a}]",
    ));
}

#[test]
fn doubling_path_tokens_are_refused() {
    let paths = (0..40).map(|part| {
        [vec![3], words([part + 1]), vec![4], words([part]), vec![4], words([part]), vec![0]]
            .concat()
    });
    let file =
        [bytes("0c 02 0000000000000000 'a' 00"), paths.flatten().collect(), vec![0]].concat();
    assert_eq!(check(Evo, &file), ["limit"]);
}

#[test]
fn many_long_path_tokens_are_refused() {
    let paths =
        (1..2000).map(|index| [vec![3], words([index]), vec![4], words([0]), vec![0]].concat());
    let file = [
        bytes("0c 02 0000000000000000"),
        vec![b'a'; 4000],
        vec![0],
        paths.flatten().collect(),
        vec![0],
    ]
    .concat();
    assert_eq!(check(Evo, &file), ["limit"]);
}

#[test]
fn assembly_is_read_no_further_than_its_errors_are_shown() {
    for (format, start) in [(Noke, ""), (Evo, "(sftn f\n")] {
        let report =
            try_assemble(format, &format!("{start}{}", "nonsense\n".repeat(10_000))).unwrap_err();
        assert!((1..10).contains(&report.omitted()));
    }
}

#[test]
fn warnings_do_not_crowd_out_an_error() {
    let file = [bytes("10 0500 0500 00000000").repeat(500), vec![0xff]].concat();
    assert_eq!(check(Noke, &file).last(), Some(&"unknown-opcode"));
}
