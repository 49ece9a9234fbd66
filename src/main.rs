//! The `hb-analyze` command.

fn main() -> std::process::ExitCode {
    hb_analyze::run()
}
