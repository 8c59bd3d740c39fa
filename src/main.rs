//! The `fibercut` command.

fn main() -> std::process::ExitCode {
    fibercut::cli::main()
}
