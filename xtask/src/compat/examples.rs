//! All the examples of a release as one page, whose doctests are built as one program.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::files;

/// The published libraries. The first release has no `core`.
const LIBRARIES: [&str; 4] = ["digits", "core", "interp", "toomcook"];

/// The examples of the manual, the READMEs and the doc comments under `root`, and its programs.
pub fn gather(root: &Path) -> Result<String> {
    let mut page = String::new();
    let mut add = |path: &Path, fence: &str, code: &str| {
        let title = path.strip_prefix(root).unwrap_or(path).display();
        page += &format!("{title}\n\n{fence}\n{code}```\n\n");
    };
    let mut documents = files(root, "md")?;
    for name in LIBRARIES {
        let source = root.join("crates").join(name).join("src");
        if source.exists() {
            documents.extend(files(&source, "rs")?);
            let consumer = root.join(format!("xtask/consumers/{name}.rs"));
            add(&consumer, "```", &program(&consumer)?);
        }
    }
    for path in files(&root.join("crates/toomcook/examples"), "rs")? {
        // They take arguments. The tests call their functions.
        add(&path, "```no_run", &program(&path)?);
    }
    for path in documents {
        let text = fs::read_to_string(&path)?;
        let is_source = path.extension() == Some("rs".as_ref());
        let mut lines = text.lines().filter_map(|line| match is_source {
            true => doc_comment(line),
            false => Some(line),
        });
        while let Some(fence) = lines.find(|line| line.starts_with("```")) {
            let code = lines.by_ref().take_while(|&line| line != "```");
            let code = String::from_iter(code.flat_map(|line| [line, "\n"]));
            if fence == "```" || fence.starts_with("```rust") {
                add(&path, fence, &code);
            }
        }
    }
    Ok(page)
}

/// The code of a program, without the comments that only a file may have.
fn program(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path)?;
    let code = text.lines().filter(|line| doc_comment(line).is_none());
    Ok(code.flat_map(|line| [line, "\n"]).collect())
}

fn doc_comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let text = line.strip_prefix("///").or(line.strip_prefix("//!"))?;
    Some(text.strip_prefix(' ').unwrap_or(text))
}
