//! The program `nerode`.

/// Grading allocates much that is small, and large machines gain from its huge pages.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nerode::run(std::env::args_os())
}
