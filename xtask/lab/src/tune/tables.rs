//! Writing results into the generated files. Whatever was not measured stays as it is.

use std::fmt::Write;

use anyhow::{Context, Result};
use digits::kernels::KernelSet;
use toomcook::internal::{Method, MethodThresholds, Threshold, rows};

use crate::generate::{read_generated, static_name, write_generated};

/// The file of a set's [`MethodThresholds`].
pub fn thresholds_file(set: KernelSet) -> String {
    format!("core/src/dispatch/generated/{set}.rs")
}

/// Sets one field of the constant `item`.
pub fn write_value(file: &str, item: &str, field: &str, value: usize) -> Result<()> {
    let text = with_value(&read_generated(file)?, item, field, value);
    let text = text.with_context(|| format!("{file} has no field `{field}` in `{item}`"))?;
    write_generated(file, &text)
}

fn with_value(text: &str, item: &str, field: &str, value: usize) -> Option<String> {
    let start = text.find(&format!(" {item}: "))?;
    let body = &text[start..start + text[start..].find("\n};")?];
    let key = format!("\n    {field}: ");
    let Some(place) = body.find(&key) else {
        // An item that takes its other values from another gains the field.
        let (before, rest) = text.split_at(start + body.find("\n    ..")?);
        return Some(format!("{before}{key}{value},{rest}"));
    };
    let (before, rest) = text.split_at(start + place + key.len());
    Some(format!("{before}{value}{}", &rest[rest.find(',')?..]))
}

/// Replaces the rows of a set's table with those of `thresholds`.
pub fn write_rows(set: KernelSet, thresholds: &MethodThresholds<'_>) -> Result<()> {
    let file = thresholds_file(set);
    write_generated(&file, &with_rows(&read_generated(&file)?, thresholds)?)
}

fn with_rows(text: &str, thresholds: &MethodThresholds<'_>) -> Result<String> {
    let (before, rest) =
        (text.split_once("    squares: &[\n")).context("the table has no squares")?;
    let (_, after) = (rest.rsplit_once("\n    ],\n")).context("the table has no products")?;
    Ok(format!("{before}{}{after}", render_rows(thresholds)?))
}

/// The fields `squares` and `products`, as Rust.
pub fn render_rows(thresholds: &MethodThresholds<'_>) -> Result<String> {
    let mut text = String::from("    squares: &[\n");
    render_row(&mut text, thresholds.squares, 8)?;
    writeln!(text, "    ],\n    products: [")?;
    for (name, row) in rows(thresholds).skip(1) {
        writeln!(text, "        &[ // {name}")?;
        render_row(&mut text, row, 12)?;
        writeln!(text, "        ],")?;
    }
    writeln!(text, "    ],")?;
    Ok(text)
}

fn render_row(text: &mut String, row: &[Threshold], indent: usize) -> Result<()> {
    for &(from, method) in row {
        let method = match method {
            Method::Split(routine) => format!("Split(&{})", static_name(routine)),
            Method::Iterate(routine) => format!("Iterate(&{})", static_name(routine)),
            other => format!("{other:?}"),
        };
        writeln!(text, "{:indent$}({from}, {method}),", "")?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_written_to_its_own_item_only() {
        let text = |b| {
            format!(
                "const A: T = T {{\n    x: 1,\n}};\nconst B: T = T {{\n    xx: 2,\n    x: {b},\n}};\n"
            )
        };
        assert_eq!(with_value(&text(3), "B", "x", 40), Some(text(40)));
        assert_eq!(with_value(&text(3), "A", "xx", 40), None);
        let with = |fields| format!("const C: T = T {{{fields}\n    ..A\n}};\n");
        let expected = with("\n    x: 40,");
        assert_eq!(with_value(&with(""), "C", "x", 40), Some(expected));
    }

    #[test]
    fn the_committed_rows_are_written_back_unchanged() -> Result<()> {
        for set in KernelSet::ALL {
            let text = read_generated(&thresholds_file(set))?;
            assert_eq!(with_rows(&text, MethodThresholds::of(set))?, text);
        }
        Ok(())
    }
}
