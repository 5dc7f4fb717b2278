//! The rows of a table of methods, as the command and the tuner show them.

use super::{MethodThresholds, RATIOS_IN_EIGHTHS, Threshold};

/// The thresholds of each class, under its name.
pub fn rows<'a>(table: &MethodThresholds<'a>) -> impl Iterator<Item = (String, &'a [Threshold])> {
    let names = RATIOS_IN_EIGHTHS.map(|eighths| format!("from {}:1", eighths as f64 / 8.0));
    let products = names.into_iter().zip(table.products);
    std::iter::once(("squares".to_owned(), table.squares)).chain(products)
}
