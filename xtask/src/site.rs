//! Writes `dist/`.

use crate::{tools, wasm};
use anyhow::Result;
use xshell::{Shell, cmd};

pub fn build(shell: &Shell, quick: bool) -> Result<()> {
    tools::node_modules(shell)?;
    wasm::build(shell, quick)?;
    Ok(cmd!(shell, "node www/build.mjs").run()?)
}
