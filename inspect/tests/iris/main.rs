//! binspect against Microsoft's own UIX compiler and loader.
//!
//! These run when `IRIS_DLLS` is set. `docs/architecture.md` says what else they need.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod compiler;
#[path = "../desk/mod.rs"]
mod desk;
mod dotnet;
mod loader;
mod modding;
mod recompile;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Completion, Trial};

use self::desk::*;

const TESTS: &[(&str, fn())] = &[
    ("validate_agrees_with_the_loader_on_edits", loader::validate_agrees_on_edits),
    ("the_compiler_makes_the_same_programs", compiler::makes_the_same_programs),
    ("the_compiler_agrees_on_edited_sources", compiler::agrees_on_edited_sources),
    ("decompiled_markup_compiles_to_the_same_program", recompile::the_samples_come_back),
    ("the_decompiled_shell_is_the_same_program", recompile::the_shell_comes_back),
    ("decompiled_random_programs_are_the_same", recompile::random_programs_come_back),
    (
        "rebuilt_controls_load_beside_the_others",
        modding::loads_controls_of_which_half_have_their_own_tables,
    ),
    ("a_property_added_by_name_takes_effect", modding::runs_a_property_that_was_added_by_name),
    ("the_loader_imports_through_a_packed_dll", modding::loads_through_a_packed_dll),
    (
        "mods_have_subclasses_follow_their_base",
        modding::runs_subclasses_that_have_followed_their_base,
    ),
    (
        "mods_can_give_a_base_more_symbols",
        modding::runs_the_old_subclass_of_a_base_with_more_symbols,
    ),
    ("mods_as_two_patches_load_together", modding::loads_two_patches_of_the_about_dialog),
    ("mods_of_the_whole_shell_load", modding::loads_the_whole_shell_in_another_colour),
    (
        "mods_of_the_label_load_with_the_shell",
        modding::loads_the_shell_after_a_new_trigger_in_the_label,
    ),
    ("reflection_finds_the_same_types", dotnet::reflection_finds_the_same_types),
    ("the_loader_agrees_on_dotnet_imports", dotnet::the_loader_gives_each_import_its_verdict),
    ("the_shell_is_valid_in_its_installation", dotnet::the_shell_is_valid_in_its_installation),
    ("generated_files_load_and_run", loader::runs_generated_files),
    ("the_loader_takes_the_samples_that_validate", loader::takes_the_samples_that_validate),
];

fn main() -> ExitCode {
    let trials = TESTS.iter().map(|&(name, test)| {
        Trial::ignorable_test(name, move || match std::env::var_os("IRIS_DLLS") {
            Some(_) => {
                test();
                Ok(Completion::Completed)
            }
            None => Ok(Completion::ignored_with("needs IRIS_DLLS")),
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn samples() -> PathBuf {
    let folder = std::env::var_os("BINSPECT_SAMPLES")
        .map_or(root().join("../shared/samples"), PathBuf::from);
    std::path::absolute(folder).unwrap()
}

fn dlls() -> PathBuf {
    std::path::absolute(std::env::var_os("IRIS_DLLS").unwrap()).unwrap()
}

fn framework() -> PathBuf {
    installed_framework().unwrap()
}

/// The flags that give binspect all modules that Iris has.
fn with_everything() -> String {
    [samples().join("zune"), dlls(), framework()]
        .map(|it| format!("--with {}", quoted(&it)))
        .join(" ")
}

/// The flags that give Iris the two modules of the shell.
fn shell_resources() -> String {
    ["ZuneShellResources", "ZuneMarketplaceResources"]
        .map(|name| format!("--res {name}={}", quoted(&samples().join("zune").join(name))))
        .join(" ")
}

/// Runs the program that hosts Iris, in the folder of `desk`.
fn iris(desk: &Desk, arguments: &str) -> Run {
    iris_with(desk, &dlls(), arguments)
}

fn iris_with(desk: &Desk, dlls: &Path, arguments: &str) -> Run {
    let mut command = Command::new(samples().join("../tools/iris/iris"));
    Run::of(
        command
            .env("IRIS_DLLS", dlls)
            .args(shlex::split(arguments).unwrap())
            .current_dir(desk.path(""))
            .output()
            .unwrap(),
    )
}
