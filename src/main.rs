//! The `hb-analyze` command.

/// The analysis makes and drops small sets by the million, which took a fifth of its time with the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    hb_analyze::run()
}
