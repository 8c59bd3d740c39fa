//! Writes `dist/`.

use crate::{tools, wasm};
use anyhow::Result;
use xshell::{Shell, cmd};

pub fn build(shell: &Shell, build: wasm::Build) -> Result<()> {
    tools::node_modules(shell)?;
    wasm::build(shell, build)?;
    cmd!(shell, "node www/build.mjs").run()?;
    crate::package::write_npm(shell)
}
