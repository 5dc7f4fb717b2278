//! Tables in Markdown, padded so that they also read well in a terminal.

use super::{Row, Table};
use crate::entrant::OURS;

const LABEL_WIDTH: usize = 21;
const FIGURE_WIDTH: usize = 8;

/// The caption and the column heads. `first` tells whether the table has times.
pub fn head(table: &Table, first: &Row) -> String {
    let time = first
        .seconds
        .contains_key(OURS)
        .then(|| "our time".to_owned());
    let heads = table.columns.iter().cloned();
    let rule = |width: usize| format!("{}:", "-".repeat(width.max(FIGURE_WIDTH) - 1));
    let rules = table.columns.iter().map(|column| rule(column.len()));
    format!(
        "\n{}\n\n{}{}",
        table.caption,
        cells(table, "limbs", time.clone(), heads, "target"),
        cells(
            table,
            &rule(LABEL_WIDTH),
            time.map(|_| rule(0)),
            rules,
            "---"
        ),
    )
}

pub fn line(table: &Table, row: &Row) -> String {
    let time = row.seconds.get(OURS).map(|&seconds| duration(seconds));
    let figures = table
        .columns
        .iter()
        .map(|column| match row.figures.get(column) {
            Some(figure) => format!("{figure:.2}"),
            None => String::new(),
        });
    let targets: Vec<_> = row.targets.iter().map(ToString::to_string).collect();
    cells(table, &row.label, time, figures, &targets.join("; "))
}

fn cells(
    table: &Table,
    label: &str,
    time: Option<String>,
    figures: impl Iterator<Item = String>,
    target: &str,
) -> String {
    let widths = table
        .columns
        .iter()
        .map(|column| column.len().max(FIGURE_WIDTH));
    let cells = time
        .map(|time| (time, FIGURE_WIDTH))
        .into_iter()
        .chain(figures.zip(widths));
    let cells: String = cells
        .map(|(cell, width)| format!(" {cell:>width$} |"))
        .collect();
    format!("| {label:>LABEL_WIDTH$} |{cells} {target} |\n")
}

/// Three significant digits, in the unit that suits.
fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-6 => (seconds * 1e9, "ns"),
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
