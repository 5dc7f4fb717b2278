//! Takes out of a release's tests those that are built on hidden modules, which are free to change,
//! and those that the next release repeats.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;

use super::files;

/// The hidden modules, and the methods of the hidden trait `Multiply` that tests call.
const HIDDEN: [&str; 5] = [
    "internal",
    "internals",
    "kernels",
    "thresholds()",
    "wrapped_len(",
];

/// The one hidden name that stays: generic code needs it as a bound.
const KEPT: &str = "use digits::internal::Multiply;\n";

type Names = BTreeSet<String>;

/// Edits the modules of one test program, and counts the tests that were the same in `later`.
pub fn repeated(folder: &Path, later: &Path) -> Result<usize> {
    let mut count = 0;
    for path in files(folder, "rs")? {
        let theirs = items(&fs::read_to_string(later.join(path.strip_prefix(folder)?))?);
        let mut ours = items(&fs::read_to_string(&path)?);
        let is_test = |item: &String| item.lines().any(|line| line == "#[test]");
        let is_helper = |item: &&String| !is_test(item) && !code(item).starts_with("use ");
        // The same words test another thing with other helpers, or on other pages or fixtures.
        let reads_files = |item: &String| item.contains("include_str!") || item.contains("_DIR\")");
        let mut helpers = ours.iter().filter(is_helper);
        if helpers.all(|helper| theirs.contains(helper)) && !ours.iter().any(reads_files) {
            count += ours
                .extract_if(.., |item| is_test(item) && theirs.contains(item))
                .count();
            fs::write(path, ours.concat())?;
        }
    }
    Ok(count)
}

/// Edits the modules of one test program, and returns each that lost tests, with their names.
pub fn hidden(folder: &Path) -> Result<Vec<(String, Vec<String>)>> {
    let mut paths = files(folder, "rs")?;
    // What the others lose with it must be known first.
    let is_support = |path: &Path| path.ends_with("support.rs");
    paths.sort_by_key(|path| !is_support(path));
    let (mut shared, mut left_out) = (Names::new(), Vec::new());
    for path in paths {
        let mut lost = shared.clone();
        let (text, tests) = without_hidden(&fs::read_to_string(&path)?, &mut lost);
        fs::write(&path, text)?;
        if is_support(&path) {
            shared = lost;
        }
        if !tests.is_empty() {
            left_out.push((path.strip_prefix(folder)?.display().to_string(), tests));
        }
    }
    Ok(left_out)
}

/// `text` without the items that use what is hidden or `lost`, and the tests among those.
fn without_hidden(text: &str, lost: &mut Names) -> (String, Vec<String>) {
    let (mut items, mut tests) = (items(text), Vec::new());
    let is_lost = |item: &str, lost: &Names| {
        let code = code(item);
        let has = |hidden: &&str| match hidden.contains('(') {
            true => code.contains(&format!("::{hidden}")),
            false => code.contains(&format!("::{hidden}::")),
        };
        code != KEPT && (HIDDEN.iter().any(has) || words(&code).any(|word| lost.contains(word)))
    };
    while let Some(index) = items.iter().position(|item| is_lost(item, lost)) {
        let code = code(&items.remove(index));
        if code.starts_with("use ") {
            let imported = code.rsplit("::").next().unwrap_or_default();
            lost.extend(
                words(imported)
                    .filter(|&word| word != "self")
                    .map(String::from),
            );
        } else if let Some(name) = words(&code).skip_while(|&word| word != "fn").nth(1) {
            tests.extend(code.contains("#[test]").then(|| name.to_owned()));
            lost.insert(name.to_owned());
        }
    }
    (items.concat(), tests)
}

/// The items at the top of a formatted file, each with what precedes it.
fn items(text: &str) -> Vec<String> {
    let mut items = vec![String::new()];
    for line in text.split_inclusive('\n') {
        items.last_mut().into_iter().for_each(|item| *item += line);
        let ends_item = line.trim_end().ends_with([';', '}']) && !line.starts_with([' ', '/']);
        if ends_item || line.starts_with("#!") {
            items.push(String::new());
        }
    }
    items
}

/// An item without its comments and blank lines.
fn code(item: &str) -> String {
    let is_code = |line: &&str| !line.trim().is_empty() && !line.trim().starts_with("//");
    item.split_inclusive('\n').filter(is_code).collect()
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_test_goes_only_if_it_reaches_a_hidden_name() {
        let public = "\n/// No Tuning here.\n#[test]\nfn public() {\n    Budget::new(1);\n}\n";
        let text = format!(
            "{KEPT}use a::internal::{{\n    Method, Tuning,\n}};\n\
             \n#[test]\nfn indirect() {{\n    helper();\n}}\n{public}\
             \nfn helper() {{\n    Tuning::of();\n}}\n"
        );
        let (kept, tests) = without_hidden(&text, &mut Names::new());
        assert_eq!(
            (kept, tests),
            (KEPT.to_owned() + public, vec!["indirect".to_owned()])
        );
    }
}
