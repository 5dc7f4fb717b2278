//! The command line of the comparison, and the rows that it selects.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::groups::Group;
use crate::race::Pace;
use crate::shape::{self, Shape, Size};

/// The quick mode leaves out longer operands, and every other standard length.
const QUICK_LIMIT: usize = 300_000;

/// Time toomcook beside its peers, with the kernel set that TOOMCOOK_KERNEL allows
#[derive(clap::Parser)]
#[command(bin_name = "cargo xtask bench", args_override_self = true)]
pub struct Options {
    /// The tables to make [default: all, but the quick mode leaves out the sweep]
    groups: Vec<Group>,

    /// Fewer sizes and shorter rounds
    #[arg(long)]
    pub quick: bool,

    /// Sizes in limbs, with commas between: N, AxB, or LOW..HIGH for the standard rows in a range
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<Size>,

    /// Fill each range of --sizes with lengths this many percent apart; 0 gives every length
    #[arg(long, value_name = "PERCENT", requires = "sizes")]
    pub step: Option<usize>,

    /// Only the workloads whose name contains this text
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    pub workload: String,

    /// The rows of the operations, shapes or loops table, by name, with commas between [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    operations: Vec<String>,

    /// The peers beside GMP, with commas between, or `none` [default: all that are built]
    #[arg(long, value_delimiter = ',')]
    pub peers: Vec<String>,

    /// The least number of rounds for a row
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,

    /// Write SET.md, SET.json and SET.svg to this folder, where SET is the kernel set
    #[arg(long, value_name = "FOLDER")]
    pub out: Option<PathBuf>,

    /// The library that `cargo xtask bench` builds from benches/peers
    #[arg(long, hide = true, default_value_os_t = built_peers())]
    pub peers_library: PathBuf,

    /// Print the peak memory of this entrant on the first size, and nothing else
    #[arg(long, hide = true)]
    pub probe: Option<String>,
}

fn built_peers() -> PathBuf {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/bench/peers/release");
    PathBuf::from(folder).join(libloading::library_filename("peers"))
}

impl Options {
    pub fn groups(&self) -> Vec<Group> {
        if !self.groups.is_empty() {
            return self.groups.clone();
        }
        let all = <Group as clap::ValueEnum>::value_variants().iter().copied();
        all.filter(|&group| !(self.quick && group == Group::Sweep))
            .collect()
    }

    /// The places among the `known` names of the operations that were asked for, or else of all.
    pub fn chosen_operations(&self, known: &[&str]) -> Result<Vec<usize>> {
        let place = |name: &String| {
            let found = known.iter().position(|known| known == name);
            found.with_context(|| format!("no operation `{name}` among {}", known.join(", ")))
        };
        match self.operations.is_empty() {
            true => Ok((0..known.len()).collect()),
            false => self.operations.iter().map(place).collect(),
        }
    }

    pub fn pace(&self) -> Pace {
        Pace {
            turn: Duration::from_millis(1),
            total: Duration::from_millis(if self.quick { 100 } else { 300 }),
            least_rounds: self.rounds.into(),
        }
    }

    /// The lengths to measure, of a group whose own are `standard`.
    pub fn lens(&self, standard: &[usize]) -> Vec<usize> {
        let stride = if self.quick && standard.len() > 10 {
            2
        } else {
            1
        };
        let standard = standard.iter().copied().step_by(stride);
        let standard = standard.filter(|&len| !self.quick || len <= QUICK_LIMIT);
        if self.sizes.is_empty() {
            return standard.collect();
        }
        let longest = standard.clone().max().unwrap_or(1);
        let mut lens = Vec::new();
        for size in &self.sizes {
            match (size, self.step) {
                (&Size::One(len), _) => lens.push(len),
                (Size::Uneven(..), _) => {}
                (Size::Range(range), None) => {
                    lens.extend(standard.clone().filter(|len| range.contains(len)));
                }
                (Size::Range(range), Some(step)) => {
                    lens.extend(shape::steps(closed(range, longest), step));
                }
            }
        }
        lens
    }

    /// The uneven shapes to measure. A range selects by the longer operand.
    pub fn uneven(&self, standard: &[(usize, usize)]) -> Vec<Shape> {
        let standard = standard.iter().filter(|&&(long, _)| self.admits(long));
        let given = self.sizes.iter().filter_map(|size| match *size {
            Size::Uneven(long, short) => Some((long, short)),
            _ => None,
        });
        let pairs = standard.copied().chain(given);
        pairs
            .map(|(long, short)| Shape::Product(long, short))
            .collect()
    }

    /// Whether to measure a row whose length is fixed.
    pub fn admits(&self, len: usize) -> bool {
        let asked = |size: &Size| match size {
            Size::One(one) => *one == len,
            Size::Uneven(..) => false,
            Size::Range(range) => range.contains(&len),
        };
        (self.sizes.is_empty() || self.sizes.iter().any(asked))
            && (!self.quick || len <= QUICK_LIMIT)
    }

    /// The ranges of `--sizes`, or `standard` when there is no such option.
    pub fn ranges(&self, standard: RangeInclusive<usize>) -> Vec<RangeInclusive<usize>> {
        if self.sizes.is_empty() {
            return vec![standard];
        }
        let ranges = self.sizes.iter().filter_map(|size| match size {
            Size::Range(range) => Some(closed(range, *standard.end())),
            _ => None,
        });
        ranges.collect()
    }
}

/// `range`, with `end` in place of an open end.
fn closed(range: &RangeInclusive<usize>, end: usize) -> RangeInclusive<usize> {
    match *range.end() {
        usize::MAX => *range.start()..=end,
        _ => range.clone(),
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    fn options(line: &str) -> Options {
        Options::parse_from(line.split(' '))
    }

    #[test]
    fn a_range_filters_the_standard_rows_and_a_length_adds_one() {
        let chosen = options("compare --sizes 8..64,100,30x7");
        assert_eq!(chosen.lens(&[4, 16, 64, 256]), [16, 64, 100]);
        let uneven = chosen.uneven(&[(48, 32), (300, 200)]);
        assert_eq!(uneven, [Shape::Product(48, 32), Shape::Product(30, 7)]);
    }

    #[test]
    fn a_step_fills_an_open_range_up_to_the_longest_standard_row() {
        let chosen = options("compare --sizes 64.. --step 100");
        assert_eq!(chosen.lens(&[4, 300]), [64, 128, 256, 300]);
    }
}
