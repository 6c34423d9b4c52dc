//! The interpreters against the verifier and themselves, and the shrinker.

use std::ops::ControlFlow;

use binspect_formats::run::{Click, Config, Error, Streams};
use binspect_formats::{Binary, FileKind, Format, Options, Report, shrink};

use crate::Checked;
use crate::inert::{all_diagnostics, assert_inert};

/// A run that has no more steps is also made one step at a time.
const STEPS: u64 = 2000;
const INPUT: &[u8] = b"12 a\n";

fn format_of(bytes: &[u8]) -> Format {
    match FileKind::by_magic(bytes) {
        Some(FileKind::Binary(format)) => format,
        _ => Format::Noke,
    }
}

/// Any bytes run or fail with a finding, and do the same whole and by steps.
pub fn run(bytes: &[u8]) -> Checked {
    let mut options = Options::default();
    options.verify = true;
    let binary = Binary::open(bytes, format_of(bytes), &options);
    binary.machine(&Config::default())?;
    _ = check(&binary, STEPS);
    Ok(())
}

/// Runs a program whole and by steps, which must be the same. evoBasic that the verifier has passed
/// meets no fault of stack or type; of NoKe, the verifier tells only what is wrong on every path.
pub(crate) fn check(binary: &Binary<'_>, steps: u64) -> Checked {
    let mut config = Config::default();
    (config.steps, config.clicks) = (steps, vec!["1,1".parse::<Click>().unwrap()]);
    let outcome = |is_stepped| {
        let (mut machine, mut printed) = (binary.machine(&config)?, Vec::new());
        let streams = &mut Streams { input: &mut { INPUT }, output: &mut printed };
        while is_stepped
            && machine.steps() < STEPS
            && let Ok(Some(executed)) = machine.step(streams)
        {
            assert_inert(&executed.to_string());
        }
        let ran = machine.run(streams).map_err(|error| match error {
            Error::Failed(report) => report,
            other => panic!("{other}"),
        });
        Ok::<_, Report>((ran, printed, machine.steps(), machine.screen()))
    };
    let whole = outcome(false)?;
    assert_eq!(whole, outcome(true)?);
    let (ran, _, _, screen) = whole;
    screen.iter().for_each(|screen| assert_inert(&screen.svg));
    ran.inspect_err(|failure| {
        assert_inert(&all_diagnostics(binary.bytes(), None, failure));
        let report = binary.report();
        let has_passed =
            report.diagnostics().is_empty() && report.unverified() + report.unchecked() == 0;
        let is_misfit = ["run-stack", "run-type"].contains(&failure.diagnostics()[0].code());
        assert!(!(binary.format() == Format::Evo && has_passed && is_misfit), "{failure}");
    })
}

/// Whatever a judge says, the result is one that it has accepted and is no larger. A program stays one.
pub fn shrink(bytes: &[u8]) -> Checked {
    const TRIES: usize = 40;
    let (options, format) = (Options::default(), format_of(bytes));
    let binary = Binary::open(bytes, format, &options);
    binary.to_document()?;
    let (mut accepted, mut tries) = (vec![bytes.to_vec()], 0);
    let small = shrink::program(&binary, &mut |candidate| {
        let is_accepted = candidate.len() * 2 > bytes.len() && crc32fast::hash(candidate) & 1 == 0;
        accepted.extend(is_accepted.then(|| candidate.to_vec()));
        tries += 1;
        if tries > TRIES { ControlFlow::Break(()) } else { ControlFlow::Continue(is_accepted) }
    });
    assert!(accepted.contains(&small) && small.len() <= bytes.len());
    let result = Binary::open(&small, format, &options);
    assert!(!result.report().is_broken(), "{}", result.report());
    Ok(())
}
