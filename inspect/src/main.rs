//! The `binspect` command.

// It takes memory from the system in large pages, and faulting in small ones is a fifth of a run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    binspect_cli::main()
}
