//! The `binspect` command.

fn main() -> std::process::ExitCode {
    binspect_cli::main()
}
