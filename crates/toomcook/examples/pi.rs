//! Prints pi to any number of decimals: `cargo run --release --example pi -- 1000000`.
//!
//! The Chudnovskys' series gains over 14 digits a term:
//!
//! ```text
//! 426880 sqrt(10005) / pi = sum over k of (13591409 + 545140134 k) r(1) r(2) ... r(k)
//! r(k) = -(6k - 5)(2k - 1)(6k - 1) / (k^3 640320^3 / 24)
//! ```
//!
//! Binary splitting sums it as one fraction, by halves, so that the work is in a few long products.

use std::io::Write;
use std::process::ExitCode;

use toomcook::Integer;

/// A run of terms: the product of their ratios is `ratio / denominator`, and their sum, relative
/// to the term before, is `sum / denominator`.
struct Terms {
    ratio: Integer,
    sum: Integer,
    denominator: Integer,
}

impl Terms {
    /// The terms from `first` up to, but not including, `end`.
    fn between(first: u64, end: u64) -> Terms {
        if end - first == 1 {
            return Terms::single(first);
        }
        let middle = first.midpoint(end);
        let (left, right) = (
            || Terms::between(first, middle),
            || Terms::between(middle, end),
        );
        let (left, right) = if end - first > 1000 {
            rayon::join(left, right)
        } else {
            (left(), right())
        };
        Terms {
            sum: left.sum * &right.denominator + &left.ratio * right.sum,
            ratio: left.ratio * right.ratio,
            denominator: left.denominator * right.denominator,
        }
    }

    fn single(k: u64) -> Terms {
        let (ratio, denominator) = match k {
            0 => (Integer::ONE, Integer::ONE),
            _ => (
                -Integer::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
                Integer::from(k).pow(3) * (640_320u64.pow(3) / 24),
            ),
        };
        Terms {
            sum: &ratio * (13_591_409 + 545_140_134 * k),
            ratio,
            denominator,
        }
    }
}

/// Pi, cut off after `decimals` decimals.
pub fn pi(decimals: u32) -> String {
    // Only a run of 19 nines or zeros in these further decimals could disturb the ones we print.
    let precision = u64::from(decimals) + 20;
    let (terms, root) = rayon::join(
        || Terms::between(0, precision / 14 + 2),
        || (Integer::from(100).pow(decimals) * Integer::from(100).pow(20) * 10_005).sqrt(),
    );
    let mut digits = (terms.denominator * 426_880 * root / terms.sum).to_string();
    digits.truncate(decimals as usize + 1);
    if decimals > 0 {
        digits.insert(1, '.');
    }
    digits
}

fn main() -> ExitCode {
    let Some(Ok(decimals)) = std::env::args().nth(1).map(|text| text.parse()) else {
        eprintln!("usage: pi DECIMALS");
        return ExitCode::from(2);
    };
    writeln!(std::io::stdout(), "{}", pi(decimals))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
