//! Finds or installs the programs that the build needs.

use anyhow::{Context, Result, bail};
use std::path::PathBuf;
use xshell::{Cmd, Shell, cmd};

fn on_path(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(&file)).find(|path| path.is_file())
}

/// Installs Debian packages as root, and otherwise says what to run.
pub fn install(shell: &Shell, what: &str, packages: &[&str]) -> Result<()> {
    let is_root = cmd!(shell, "id -u").quiet().read().is_ok_and(|id| id == "0");
    if !is_root || on_path("apt-get").is_none() {
        bail!(
            "{what} is missing. Install it and try again. On Debian:\n  sudo apt-get update && sudo apt-get install -y --no-install-recommends {}",
            packages.join(" ")
        );
    }
    cmd!(shell, "apt-get update").run()?;
    Ok(cmd!(shell, "apt-get install -y --no-install-recommends {packages...}")
        .env("DEBIAN_FRONTEND", "noninteractive")
        .run()?)
}

pub fn npm(shell: &Shell) -> Cmd<'_> {
    shell.cmd(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// Installs the npm packages, unless those of this lock file are there already.
pub fn node_modules(shell: &Shell) -> Result<()> {
    if on_path("node").is_none() || npm(shell).arg("--version").quiet().read().is_err() {
        install(shell, "Node.js 20 or later, with npm,", &["nodejs", "npm"])?;
    }
    let (lock, stamp) = (shell.read_file("package-lock.json")?, "node_modules/.installed-lock");
    if shell.read_file(stamp).ok().as_ref() != Some(&lock) {
        npm(shell).arg("ci").run()?;
        shell.write_file(stamp, lock)?;
    }
    Ok(())
}

pub fn node_tool<'a>(shell: &'a Shell, script: &str) -> Cmd<'a> {
    shell.cmd("node").arg(format!("node_modules/{script}"))
}

/// A browser for tests.
pub struct Browser {
    name: &'static str,
    /// It holds the browser's path, for the tests and for a user whose browser is elsewhere.
    pub variable: &'static str,
    programs: &'static [&'static str],
    on_mac: &'static str,
    packages: &'static [&'static str],
}

pub const CHROMIUM: Browser = Browser {
    name: "Chromium",
    variable: "CHROMIUM",
    // The shell draws no window around a page, which saves a third of a short test's time.
    programs: &["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"],
    on_mac: "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    packages: &["chromium-headless-shell", "fonts-liberation", "fonts-dejavu-core"],
};

pub const FIREFOX: Browser = Browser {
    name: "Firefox",
    variable: "FIREFOX",
    programs: &["firefox-esr", "firefox"],
    on_mac: "/Applications/Firefox.app/Contents/MacOS/firefox",
    packages: &["firefox-esr"],
};

impl Browser {
    /// The one that its variable names, or one that is installed, or Debian's.
    pub fn path(&self, shell: &Shell) -> Result<PathBuf> {
        let Self { name, variable, .. } = self;
        let find = || {
            let named = self.programs.iter().copied().find_map(on_path);
            let on_mac = Some(PathBuf::from(self.on_mac)).filter(|path| path.exists());
            std::env::var_os(variable).map(PathBuf::from).or(named).or(on_mac)
        };
        if find().is_none() {
            install(shell, &format!("{name} (or its path in {variable})"), self.packages)?;
        }
        find().with_context(|| format!("{name} is installed but not on the PATH; set {variable} to its path"))
    }
}
