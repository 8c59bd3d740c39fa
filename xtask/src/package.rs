//! The npm package, and a check that all three ways to install Fibercut work outside the checkout.

use crate::{tools, wasm};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use std::path::Path;
use xshell::{Shell, cmd};

const FOLDER: &str = "dist/npm";

fn manifest(shell: &Shell) -> Result<Value> {
    let manifest: toml::Table = toml::from_str(&shell.read_file("Cargo.toml")?)?;
    Ok(serde_json::to_value(manifest.get("package").context("Cargo.toml has no package")?)?)
}

pub fn write_npm(shell: &Shell) -> Result<()> {
    shell.remove_path(FOLDER)?;
    shell.create_dir(FOLDER)?;
    let generated = ["fibercut.js", "fibercut_bg.wasm"].map(|name| Path::new(wasm::OUTPUT).join(name));
    let licences = ["LICENSE-MIT", "LICENSE-APACHE", "src/presets/LICENSE-topohub"].map(Into::into);
    for file in shell.read_dir("www/npm")?.into_iter().chain(generated).chain(licences) {
        shell.copy_file(file, FOLDER)?;
    }
    shell.copy_file("docs/library.md", format!("{FOLDER}/README.md"))?;
    // The loader's types need the DOM's, which a project for Node may not have.
    let types = shell.read_file(format!("{}/fibercut.d.ts", wasm::OUTPUT))?;
    shell.write_file(
        format!("{FOLDER}/fibercut.d.ts"),
        types.split("export type InitInput").next().unwrap_or_default(),
    )?;
    let package = manifest(shell)?;
    let description = json!({
        "name": package["name"],
        "version": package["version"],
        "description": package["description"],
        "license": package["license"],
        "keywords": package["keywords"],
        "type": "module",
        "types": "./index.d.ts",
        "exports": {".": {"types": "./index.d.ts", "node": "./node.js", "default": "./browser.js"}, "./fibercut_bg.wasm": "./fibercut_bg.wasm"},
        "engines": {"node": ">=20"},
    });
    Ok(shell.write_file(format!("{FOLDER}/package.json"), serde_json::to_string_pretty(&description)? + "\n")?)
}

fn check_plan(how: &str, json: &str) -> Result<()> {
    let plan: Value = serde_json::from_str(json)?;
    ensure!(plan["alpha"].as_f64() > Some(0.0) && plan["status"] == "optimal", "{how} gave no optimal plan for ring11");
    println!("{how}: ring11 has α = {}", plan["alpha"]);
    Ok(())
}

/// The git install takes what is committed.
pub fn check(shell: &Shell) -> Result<()> {
    ensure!(shell.path_exists(FOLDER), "run `cargo xtask build` or `cargo xtask test` first");
    let (checkout, scratch) = (shell.current_dir(), shell.create_temp_dir()?);
    let outside = scratch.path();
    let name = format!("fibercut-{}", manifest(shell)?["version"].as_str().unwrap_or_default());
    cmd!(shell, "cargo package --locked --no-verify --allow-dirty --package fibercut").run()?;
    let _outside = shell.push_dir(outside);
    cmd!(shell, "tar -xzf {checkout}/target/package/{name}.crate").run()?;
    // The checkout's build folder has most dependencies compiled already.
    let build = checkout.join("target");
    let url = format!("file://{}", checkout.display());
    for (how, source) in [("the packaged crate", vec!["--path", &name]), ("a git URL", vec!["--git", &url, "fibercut"])]
    {
        cmd!(shell, "cargo install --locked --force --debug --root installed --target-dir {build} {source...}")
            .run()?;
        check_plan(how, &cmd!(shell, "{outside}/installed/bin/fibercut plan ring11 --scheme ip --json").read()?)?;
    }

    cmd!(shell, "cargo build --locked --no-default-features --manifest-path {name}/Cargo.toml --target-dir {build}")
        .run()?;

    shell.write_file("package.json", r#"{"private": true, "type": "module"}"#)?;
    let tarball = tools::npm(shell).args(["pack", "--silent"]).arg(checkout.join(FOLDER)).read()?;
    tools::npm(shell).args(["install", "--offline"]).arg(format!("./{tarball}")).run()?;
    shell.copy_file(checkout.join("examples/plan.mjs"), "plan.mjs")?;
    cmd!(shell, "node {checkout}/node_modules/typescript/bin/tsc --strict --noEmit --allowJs --checkJs --module nodenext plan.mjs").run()?;
    check_plan("the npm tarball", &cmd!(shell, "node plan.mjs").read()?)
}
