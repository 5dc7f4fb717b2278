//! The operand lengths of a row, and the `--sizes` that pick them.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Error, Result, ensure};
use benches::operand;

/// What is multiplied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Two operands, the longer first.
    Product(usize, usize),
    Square(usize),
}

impl Shape {
    pub fn balanced(len: usize) -> Shape {
        Shape::Product(len, len)
    }

    /// The two lengths, the longer first.
    pub fn lens(self) -> (usize, usize) {
        match self {
            Shape::Product(long, short) => (long, short),
            Shape::Square(len) => (len, len),
        }
    }

    /// The operands; a square has no second one.
    pub fn operands(self) -> (Vec<u64>, Option<Vec<u64>>) {
        match self {
            Shape::Product(long, short) => (operand(long, 1), Some(operand(short, 2))),
            Shape::Square(len) => (operand(len, 1), None),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lens() {
            (long, short) if long == short => write!(f, "{}", grouped(long)),
            (long, short) => write!(f, "{} x {}", grouped(long), grouped(short)),
        }
    }
}

/// `1234567` as `1,234,567`.
pub fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// One item of `--sizes`.
#[derive(Clone, Debug, PartialEq)]
pub enum Size {
    /// `N`: this length, standard or not.
    One(usize),
    /// `AxB`: this uneven product.
    Uneven(usize, usize),
    /// `LOW..HIGH`: the standard rows in this range.
    Range(RangeInclusive<usize>),
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Size> {
        let len = |text: &str| -> Result<usize> {
            let len = text.replace('_', "").parse();
            let len = len.context("expected a count of limbs, AxB or LOW..HIGH")?;
            ensure!(len > 0, "an operand has at least one limb");
            Ok(len)
        };
        Ok(if let Some((low, high)) = text.split_once("..") {
            let end = |text: &str, open| if text.is_empty() { Ok(open) } else { len(text) };
            Size::Range(end(low, 1)?..=end(high, usize::MAX)?)
        } else if let Some((a, b)) = text.split_once('x') {
            let (a, b) = (len(a)?, len(b)?);
            Size::Uneven(a.max(b), a.min(b))
        } else {
            Size::One(len(text)?)
        })
    }
}

/// Lengths over all of `range`, each `percent` more than the one before, or one limb more.
pub fn steps(range: RangeInclusive<usize>, percent: usize) -> impl Iterator<Item = usize> {
    let (start, end) = range.into_inner();
    let next = move |&len: &usize| (len < end).then(|| end.min(len + (len * percent / 100).max(1)));
    std::iter::successors((start <= end).then_some(start), next)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_lengths_pairs_or_ranges() {
        let parse = |text: &str| text.parse::<Size>().ok();
        assert_eq!(parse("1_000"), Some(Size::One(1000)));
        assert_eq!(parse("20x300"), Some(Size::Uneven(300, 20)));
        assert_eq!(parse("..31"), Some(Size::Range(1..=31)));
        assert_eq!([parse("0"), parse("3x"), parse("many")], [None, None, None]);
    }

    #[test]
    fn steps_always_advance_and_reach_both_ends() {
        assert_eq!(Vec::from_iter(steps(1..=4, 0)), [1, 2, 3, 4]);
        assert_eq!(Vec::from_iter(steps(100..=240, 50)), [100, 150, 225, 240]);
    }
}
