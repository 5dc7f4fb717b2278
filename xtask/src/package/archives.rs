//! Making the `.crate` files, and opening them again.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::manifest::Crate;
use crate::shell;

const REQUIRED_FILES: [&str; 3] = ["README.md", "LICENSE-MIT", "LICENSE-APACHE"];

/// Packages each of `crates`, and unpacks it under `folder`.
pub fn unpack_into(folder: &Path, crates: &[Crate]) -> Result<()> {
    // Cargo's own trial build is left out, as the programs and the command are built from these.
    let options = ["--locked", "--allow-dirty", "--no-verify"];
    let mut cargo = shell::cargo();
    cargo.env("CARGO_TARGET_DIR", shell::target());
    cargo.args(["package", "--quiet"]).args(options);
    shell::run(
        cargo.args(
            crates
                .iter()
                .map(|member| format!("--package={}", member.name)),
        ),
    )?;
    for member in crates {
        let stem = member.stem();
        let archive = shell::target().join(format!("package/{stem}.crate"));
        // The files get the present time, so that no earlier build of them passes for fresh.
        let mut tar = Command::new("tar");
        shell::run(tar.current_dir(folder).arg("-xmzf").arg(archive))?;
        for file in REQUIRED_FILES {
            // Where git cannot make a symbolic link, it leaves a file that holds only a path.
            let text = fs::read_to_string(folder.join(&stem).join(file)).unwrap_or_default();
            ensure!(text.lines().count() > 1, "{stem} lacks its {file}");
        }
    }
    Ok(())
}
