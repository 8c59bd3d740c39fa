//! Compiles the core to WebAssembly and writes its JavaScript bindings.

use crate::tools;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use std::io::Write;
use std::path::{Path, PathBuf};
use xshell::{Cmd, Shell, cmd};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
pub const OUTPUT: &str = "www/generated";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    bindgen: Bindgen,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Bindgen {
    target: String,
    out_name: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Quick,
    Full,
    /// The full build, which any lint fails.
    Linted,
}

enum Toolchain {
    /// The usual compiler, with the target's standard library.
    Default,
    /// Debian's compiler, which builds that library from source. For machines where rustup cannot.
    Debian,
}

fn has_library(shell: &Shell, rustc: &str, path: &str) -> bool {
    cmd!(shell, "{rustc} --print sysroot")
        .quiet()
        .ignore_stderr()
        .read()
        .is_ok_and(|root| Path::new(&root).join("lib/rustlib").join(path).exists())
}

fn toolchain(shell: &Shell) -> Result<Toolchain> {
    if has_library(shell, "rustc", TARGET) {
        return Ok(Toolchain::Default);
    }
    if has_library(shell, "/usr/bin/rustc", "src/rust/library/Cargo.lock")
        && Path::new("/usr/bin/cargo-clippy").exists()
    {
        return Ok(Toolchain::Debian);
    }
    if cmd!(shell, "rustup target add {TARGET}").run().is_ok() {
        return Ok(Toolchain::Default);
    }
    tools::install(shell, "Rust's WebAssembly target", &DEBIAN_PACKAGES)?;
    Ok(Toolchain::Debian)
}

/// `cargo build` for the wasm target, and the folder that it builds in.
/// To lint, Clippy stands in for the compiler, which saves a second build of everything.
fn cargo<'a>(shell: &'a Shell, build: Build) -> Result<(Cmd<'a>, PathBuf)> {
    let (command, folder, clippy) = match toolchain(shell)? {
        Toolchain::Default => (cmd!(shell, "cargo build"), "target/web", "clippy-driver"),
        Toolchain::Debian => {
            // Debian's compiler has no linker for wasm, so the usual one lends its own.
            let libraries = cmd!(shell, "rustc --print target-libdir").quiet().read()?;
            let command = cmd!(shell, "/usr/bin/cargo build")
                .arg("-Zbuild-std=std,panic_abort")
                .envs([("RUSTC_BOOTSTRAP", "1"), ("RUSTC", "/usr/bin/rustc"), ("CARGO", "/usr/bin/cargo")])
                .env(
                    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
                    Path::new(&libraries).with_file_name("bin").join("rust-lld"),
                );
            (command, "target/web-debian", "/usr/bin/clippy-driver")
        }
    };
    // Panic messages hold source paths, and the page should not tell where it was built.
    let home = std::env::var("CARGO_HOME").unwrap_or_else(|_| ".cargo".into());
    let sources = shell.read_dir(Path::new(&home).join("registry/src")).unwrap_or_default();
    let mut flags = vec!["-Ctarget-feature=+simd128".to_owned()];
    flags.extend(sources.iter().map(|path| format!("--remap-path-prefix={}=crates", path.display())));
    let mut command = command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
    if build == Build::Linted {
        command = command.envs([("RUSTC_WORKSPACE_WRAPPER", clippy), ("CLIPPY_ARGS", "-Dwarnings")]);
    }
    Ok((
        command.args(["--locked", "--lib", "--no-default-features", "--target", TARGET, "--target-dir", folder]),
        shell.current_dir().join(folder),
    ))
}

/// For the page, which carries the wasm inside it. xz is a quarter smaller than what a browser can inflate by itself.
fn compress(shell: &Shell, file: &Path) -> Result<()> {
    let mut options = lzma_rust2::XzOptions::with_preset(6);
    options.set_check_sum_type(lzma_rust2::CheckType::Crc32);
    (options.lzma_options.pb, options.lzma_options.nice_len, options.lzma_options.dict_size) = (0, 273, 4 << 20);
    let mut writer = lzma_rust2::XzWriter::new(Vec::new(), options)?;
    writer.write_all(&shell.read_binary_file(file)?)?;
    Ok(shell.write_file(file.with_extension("wasm.xz"), writer.finish()?)?)
}

pub fn build(shell: &Shell, build: Build) -> Result<()> {
    let quick = build == Build::Quick;
    let Settings { bindgen } = toml::from_str(&shell.read_file("wasm-pack.toml")?).context("wasm-pack.toml")?;
    ensure!(bindgen.target == "web", "wasm-pack.toml: the page and the npm package need the `web` target");
    let profile = if quick { "wasm-quick" } else { "wasm" };
    let (command, folder) = cargo(shell, build)?;
    command.args(["--profile", profile]).run()?;

    let compiled = folder.join(TARGET).join(profile).join("fibercut.wasm");
    let stamp = format!("{:?} {quick} {}", compiled.metadata()?.modified()?, bindgen.out_name);
    let output = shell.current_dir().join(OUTPUT);
    if shell.read_file(output.join("stamp")).is_ok_and(|last| last == stamp) {
        return Ok(());
    }
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .out_name(&bindgen.out_name)
        .typescript(true)
        .remove_name_section(!quick)
        .remove_producers_section(true)
        .omit_default_module_path(true)
        .generate(&output)?;
    compress(shell, &output.join(format!("{}_bg.wasm", bindgen.out_name)))?;
    Ok(shell.write_file(output.join("stamp"), stamp)?)
}
