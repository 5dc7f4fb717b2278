//! The two ways in which the crates reach a user.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::archives;
use super::manifest::Crate;
use crate::shell;

/// The package that holds the command.
const COMMAND: &str = "toomcook-cli";

/// A copy of the crates outside the checkout.
pub struct Source {
    /// Where this copy, and the programs that use it, are kept.
    pub folder: PathBuf,
    /// The key of a dependency that picks this copy.
    pub dependency_key: String,
    /// The arguments of `cargo install` that pick the command of this copy.
    pub install_args: Vec<String>,
}

impl Source {
    /// The unpacked archives, which stand in for the registry's copies.
    pub fn packages(folder: &Path, crates: &[Crate]) -> Result<Source> {
        fs::create_dir_all(folder.join(".cargo"))?;
        archives::unpack_into(folder, crates)?;
        let mut patches = "[patch.crates-io]\n".to_owned();
        for member in crates.iter().filter(|member| member.name != COMMAND) {
            patches += &format!("{} = {{ path = \"{}\" }}\n", member.name, member.stem());
        }
        fs::write(folder.join(".cargo/config.toml"), patches)?;
        let version = env!("CARGO_PKG_VERSION");
        Ok(Source {
            folder: folder.to_owned(),
            dependency_key: format!("version = \"{version}\""),
            install_args: vec![format!("--path={COMMAND}-{version}")],
        })
    }

    /// A new repository whose one commit is the checkout as it stands, committed or not.
    pub fn git(folder: &Path) -> Result<Source> {
        let repository = folder.join("toomcook.git");
        fs::create_dir_all(&repository)?;
        let git = |args: &[&str]| {
            let mut git = Command::new("git");
            git.current_dir(shell::root())
                .env("GIT_DIR", &repository)
                .env("GIT_WORK_TREE", shell::root())
                .env("GIT_INDEX_FILE", repository.join("index"))
                // The user's own settings might ask for a signature or run hooks.
                .env("GIT_CONFIG_GLOBAL", repository.join("no-settings"));
            shell::run(git.args(args))
        };
        git(&["init", "--quiet", "--initial-branch=main"])?;
        git(&["config", "user.name", "xtask"])?;
        git(&["config", "user.email", ""])?;
        git(&["add", "--all"])?;
        git(&["commit", "--quiet", "--message=Snapshot"])?;
        let url = format!("file://{}", repository.display());
        Ok(Source {
            folder: folder.to_owned(),
            dependency_key: format!("git = '{url}'"),
            install_args: vec![format!("--git={url}"), "--locked".into(), COMMAND.into()],
        })
    }

    /// Cargo as a user with no C compiler runs it. Dependencies are built once for all copies.
    pub fn cargo(&self) -> Command {
        let mut cargo = shell::cargo();
        cargo
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", shell::target().join("outside"))
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .envs([("CC", "false"), ("CXX", "false")]);
        cargo
    }
}
