//! The generators against the verifier and the interpreters.

use arbitrary::Unstructured;
use binspect_formats::generate::{Config, Program};
use binspect_formats::noke::Dialect;
use binspect_formats::{Binary, Format, Options, limits};

use crate::running;

/// Whatever its choices, a generated program gets a finding if it was damaged. If not, it gets none,
/// and runs to its end.
pub fn program(bytes: &[u8]) {
    let (mut input, mut config) = (Unstructured::new(bytes), Config::default());
    let format = *input.choose(Format::ALL).unwrap();
    config.size = input.int_in_range(0..=600).unwrap();
    config.dialect = input.arbitrary::<bool>().unwrap().then_some(Dialect::Endiver);
    config.damage = input.ratio(1, 4).unwrap();
    let program = Program::from_unstructured(format, &mut input, &config).unwrap();
    let mut options = Options::default();
    options.verify = true;
    let binary = Binary::open(&program.bytes, format, &options);
    assert_eq!(binary.report().diagnostics().is_empty(), !config.damage, "{}", binary.report());
    if format != Format::Uix {
        let ran = running::check(&binary, limits::RUN_STEPS);
        assert!(ran.is_ok() || config.damage, "{ran:?}");
    }
}
