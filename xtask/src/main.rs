//! Builds, serves and tests Fibercut, and installs what that needs.

mod package;
mod serve;
mod site;
mod tools;
mod wasm;

use anyhow::{Context, Result, anyhow, bail};
use std::path::Path;
use tools::{CHROMIUM, FIREFOX};
use wasm::Build;
use xshell::{Shell, cmd};

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [--port N]   build the page and serve it on this machine
  build [--quick]    write dist/; --quick skips the slow optimisations
  test               run every lint and test
  quick              run the lints and the faster Rust tests, without the wasm and the browser
  check-packages     install the crate and the npm package outside the checkout, and run them
  fuzz [SECONDS]     search for input that makes a reader panic, hang or lose data [default: 600]
  bench [SUITE...]   run the benchmarks; see docs/benchmarks.md";

fn main() -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("xtask has no parent folder")?);
    let words: Vec<String> = std::env::args().skip(1).collect();
    match words.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        ["build"] => site::build(&shell, Build::Full),
        ["build", "--quick"] => site::build(&shell, Build::Quick),
        ["serve"] => serve::run(&shell, None),
        ["serve", "--port", port] => {
            serve::run(&shell, Some(port.parse().context("--port needs a number up to 65535")?))
        }
        ["test"] => test(&shell),
        ["quick"] => quick(&shell),
        ["check-packages"] => package::check(&shell),
        ["fuzz"] => fuzz(&shell, 600),
        ["fuzz", seconds] => fuzz(&shell, seconds.parse().context("fuzz needs a number of seconds")?),
        ["bench", suites @ ..] => bench(&shell, suites),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

fn check_style(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "rustfmt --check --edition 2024 fuzz/readers.rs").run()?;
    tools::node_modules(shell)?;
    Ok(tools::node_tool(shell, "@biomejs/biome/bin/biome").args(["ci", "--error-on-warnings"]).run()?)
}

fn check_native(shell: &Shell, selection: &[&str]) -> Result<()> {
    cmd!(shell, "cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    Ok(cmd!(shell, "cargo test --locked {selection...}").run()?)
}

fn quick(shell: &Shell) -> Result<()> {
    check_style(shell)?;
    check_native(shell, &["--tests", "--", "--skip", "::slow_"])
}

fn test(shell: &Shell) -> Result<()> {
    check_style(shell)?;
    // Most of the wasm build runs on one core, so the native checks go beside it.
    let beside = shell.clone();
    let page = std::thread::spawn(move || site::build(&beside, Build::Linted));
    let native = check_native(shell, &[]);
    page.join().map_err(|_| anyhow!("the wasm build panicked"))??;
    native?;
    tools::node_tool(shell, "typescript/bin/tsc").args(["--project", "www"]).run()?;

    tools::node_tool(shell, "@playwright/test/cli.js")
        .args(["test", "--config", "tests/browser"])
        .env(CHROMIUM.variable, CHROMIUM.path(shell)?)
        .env(FIREFOX.variable, FIREFOX.path(shell)?)
        .run()?;
    Ok(())
}

/// The corpus grows from run to run. The readers have no unsafe code, so no sanitizer is needed, and no nightly Rust.
fn fuzz(shell: &Shell, seconds: u32) -> Result<()> {
    if cmd!(shell, "cargo fuzz --version").quiet().read().is_err() {
        cmd!(shell, "cargo install --locked cargo-fuzz").run()?;
    }
    let corpus = shell.create_dir("target/fuzz/corpus")?;
    let (seeds, time) = (["tests/data/formats", "tests/data/seeds"], format!("-max_total_time={seconds}"));
    let limits = ["-max_len=8192", "-timeout=2", "-rss_limit_mb=500", "-artifact_prefix=target/fuzz/"];
    let run = ["fuzz", "run", "--sanitizer", "none", "--target-dir", "target/fuzz", "readers"];
    Ok(cmd!(shell, "cargo {run...} {corpus} {seeds...} -- {time} {limits...}").run()?)
}

fn bench(shell: &Shell, suites: &[&str]) -> Result<()> {
    cmd!(shell, "cargo build --locked --release").run()?;
    site::build(shell, Build::Full)?;
    cmd!(shell, "node tests/bench/main.mjs {suites...}").env(CHROMIUM.variable, CHROMIUM.path(shell)?).run()?;
    Ok(())
}
