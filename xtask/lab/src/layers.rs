//! A test that the modules of `digits` and `toomcook-core` import in one direction.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The modules at the top of each crate. Each may import only those before it.
const LAYERS: [(&str, &str); 2] = [
    ("digits", "error arch kernels context limbs numbers"),
    (
        "core",
        "shape pool pieces toom transform dispatch setup limbs number polynomial",
    ),
];

/// A module and a path that it names, both from the root of the crate, with `/` between the parts.
type Import = (String, String);

/// The paths of the tree at the start of `text`, such as `a::{b, c::d}`, and the text after it.
fn tree<'a>(prefix: &str, text: &'a str, paths: &mut Vec<String>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = tree(prefix, rest.trim_start(), paths);
            let (end, after) = rest.split_at(rest.find([',', '}']).expect("a group ends"));
            assert!(!end.contains('{'), "a path is not understood: {text}");
            match after.split_at(1) {
                (",", more) => rest = more,
                (_, more) => return more,
            }
        }
    }
    let (word, rest) = text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()));
    let path = match word {
        "crate" => String::new(),
        "super" => prefix[..prefix.rfind('/').unwrap_or(0)].to_owned(),
        _ => format!("{prefix}/{word}").trim_matches('/').to_owned(),
    };
    match rest.strip_prefix("::") {
        Some(rest) => tree(&path, rest, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// What the code of `module` names by a path that starts with `crate` or `super`.
fn imports_of(module: &str, text: &str) -> Vec<Import> {
    let lines = text.lines().filter_map(|line| line.split("//").next());
    let (code, mut paths) = (Vec::from_iter(lines).join("\n"), Vec::new());
    for (start, _) in (code.match_indices("crate::")).chain(code.match_indices("super::")) {
        if !code[..start].ends_with(|c| is_in_word(c) || c == ':') {
            tree(module, &code[start..], &mut paths);
        }
    }
    Vec::from_iter(paths.into_iter().map(|path| (module.to_owned(), path)))
}

/// The imports of all files below `root/folder`, tests and the root's own file aside.
fn imports_below(root: &Path, folder: &str) -> Vec<Import> {
    let entries = fs::read_dir(root.join(folder)).unwrap().map(Result::unwrap);
    let each = entries.flat_map(|entry| {
        let (path, name) = (entry.path(), entry.file_name().into_string().unwrap());
        let name = name.trim_end_matches(".rs");
        let module = format!("{folder}/{}", if name == "mod" { "" } else { name });
        match name {
            "lib" | "tests" | "testing" => Vec::new(),
            _ if path.is_dir() => imports_below(root, module.trim_matches('/')),
            _ => imports_of(module.trim_matches('/'), &fs::read_to_string(path).unwrap()),
        }
    });
    each.collect()
}

/// The imports that go up the `layers`, and those between sibling folders that close a circle.
fn breaches(layers: &str, imports: &[Import], is_folder: impl Fn(&str) -> bool) -> Vec<Import> {
    let layer = |path: &str| {
        let top = path.split('/').next();
        layers.split(' ').position(|layer| Some(layer) == top)
    };
    let upwards = imports.iter().filter(|(module, path)| {
        let own = layer(module).unwrap_or_else(|| panic!("{module} is in no layer"));
        layer(path).is_some_and(|other| other > own)
    });

    let siblings = |(module, path): &Import| {
        let [from, to] = [module, path].map(|path| Vec::from_iter(path.split('/')));
        let parting = from.iter().zip(&to).position(|(a, b)| a != b)?;
        let (from, to) = (from[..=parting].join("/"), to[..=parting].join("/"));
        (parting > 0 && is_folder(&from) && is_folder(&to)).then_some((from, to))
    };
    let mut edges = BTreeSet::from_iter(imports.iter().filter_map(siblings));
    // Only a circle is left when no edge ends at a folder that imports none.
    while let Some(last) = (edges.iter()).find(|(_, to)| edges.iter().all(|(from, _)| from != to)) {
        edges.remove(&last.clone());
    }
    upwards.cloned().chain(edges).collect()
}

#[test]
fn each_folder_imports_only_those_below_it() {
    for (name, layers) in LAYERS {
        let root = crate::shell::root().join("crates").join(name).join("src");
        let imports = imports_below(&root, "");
        assert!(imports.len() > 100, "{name} has only {imports:?}");
        let is_folder = |path: &str| root.join(path).is_dir();
        assert_eq!(breaches(layers, &imports, is_folder), [], "in {name}");
    }
}

#[test]
fn an_import_upwards_or_in_a_circle_is_found() {
    let count = |files: &[(&str, &str)]| {
        let each = files.iter().map(|(module, text)| imports_of(module, text));
        breaches("low high", &Vec::from_iter(each.flatten()), |_| true).len()
    };
    assert_eq!(count(&[("high/a", "use crate::low::X;")]), 0);
    assert_eq!(count(&[("low/a", "// See crate::high.")]), 0);
    assert_eq!(count(&[("low/a", "use crate::{low::X, high::Y};")]), 1);
    assert_eq!(count(&[("low/a", "super::super::high::f();")]), 1);
    let there = ("low/a", "use super::b::X;");
    assert_eq!(count(&[there]), 0);
    assert_eq!(count(&[there, ("low/b/c", "use crate::low::a;")]), 2);
}
