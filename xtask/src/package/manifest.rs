//! What cargo knows of the crates that we publish.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use serde::Deserialize;

use super::printed_by;
use crate::shell;

/// A member of the workspace, as `cargo metadata` describes it.
#[derive(Deserialize)]
pub struct Crate {
    pub name: String,
    version: String,
    pub features: BTreeMap<String, Vec<String>>,
    pub manifest_path: PathBuf,
    metadata: serde_json::Value,
    /// An empty list of registries is `publish = false`.
    publish: Option<Vec<String>>,
    description: Option<String>,
    license: Option<String>,
    readme: Option<String>,
    rust_version: Option<String>,
    keywords: Vec<String>,
    categories: Vec<String>,
}

impl Crate {
    /// The name of its archive, less the ending, and of the folder inside.
    pub fn stem(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    fn check_metadata(&self) -> Result<()> {
        let documents_features =
            self.features.is_empty() || self.metadata["docs"]["rs"]["all-features"] == true;
        let fields = [
            ("metadata.docs.rs.all-features", documents_features),
            ("description", self.description.is_some()),
            ("license", self.license.is_some()),
            ("readme", self.readme.is_some()),
            ("rust-version", self.rust_version.is_some()),
            ("keywords", !self.keywords.is_empty()),
            ("categories", !self.categories.is_empty()),
        ];
        for (field, present) in fields {
            ensure!(present, "the manifest of {} has no `{field}`", self.name);
        }
        Ok(())
    }
}

/// The crates that we publish. It fails if one lacks a part of its metadata.
pub fn published() -> Result<Vec<Crate>> {
    #[derive(Deserialize)]
    struct Workspace {
        packages: Vec<Crate>,
    }

    let json = printed_by(shell::cargo().args(["metadata", "--no-deps", "--format-version=1"]))?;
    let mut crates = serde_json::from_str::<Workspace>(&json)?.packages;
    crates.retain(|member| member.publish != Some(Vec::new()));
    crates.iter().try_for_each(Crate::check_metadata)?;
    Ok(crates)
}
