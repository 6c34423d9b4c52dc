//! Runs tools as people do. This program is also each of those tools, so none can be stale.
#![allow(clippy::expect_used, clippy::indexing_slicing, clippy::panic, clippy::unwrap_used)]

mod commands;
mod desk;
mod documents;
mod formats;
#[path = "../../examples/luac.rs"]
mod luac;
#[path = "../../examples/png.rs"]
mod png;
mod real_files;
#[path = "../../examples/save.rs"]
mod save;

use std::process::ExitCode;

use binrw::Endian;
use binspect_explain::Tool;
use libtest_mimic::{Arguments, Trial};

macro_rules! trials {
    ($($module:ident: $($test:ident)*;)*) => {
        vec![$($(Trial::test(concat!(stringify!($module), "::", stringify!($test)), || {
            $module::$test();
            Ok(())
        })),*),*]
    };
}

fn main() -> ExitCode {
    match std::env::var(desk::TOOL).as_deref() {
        Ok("save") => return save::main(),
        Ok("png") => return png::main(),
        Ok("luac") => return luac::main(),
        Ok("fields") => return Tool::<formats::Fields>::with_endian(Endian::Big).run(),
        Ok("orders") => return Tool::<formats::Orders>::new().run(),
        Ok("lossy") => return Tool::<formats::Lossy>::new().yaml().run(),
        Ok("shapes") => return Tool::<formats::Shapes>::new().yaml().run(),
        _ => {}
    }
    let mut trials = trials! {
        commands:
            the_manual_shows_what_its_tool_prints
            the_dump_has_the_flags_and_exit_codes_of_binspect
            a_long_dump_is_the_same_in_pieces
            validate_takes_folders_and_levels
            text_from_a_file_stays_text
            outputs_are_written_safely
            set_writes_each_kind_of_field
            set_finds_the_byte_order_of_each_field
            set_refuses_what_would_read_as_something_else
            set_mends_a_field_that_has_failed
            a_panic_is_a_finding_with_its_place;
        documents:
            each_shape_of_serde_comes_back
            a_file_that_would_change_has_no_document
            a_document_that_would_read_differently_is_refused
            a_document_reads_however_it_was_saved;
        real_files:
            an_image_has_what_its_writer_was_given
            a_compiled_script_has_its_constants;
    };
    let with_programs =
        trials!(real_files: what_luac_lists_is_in_the_spans what_graphviz_draws_comes_back;);
    trials.extend(with_programs.into_iter().map(|trial| trial.with_ignored_flag(true)));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
