//! The rationals table: programs on fractions, with rug's side in its in-place forms.

use std::hint::black_box;

use anyhow::{Context, Result};
use rug::Rational as Rug;
use testkit::{Kind, Rng};
use toomcook::Rational;

use super::Group;
use super::versus_rug::RUG;
use crate::Bench;
use crate::entrant::{Answer, Entrant, OURS};
use crate::race::race;
use crate::report::{Report, Row};
use crate::targets::Target;

/// A label, the limbs of its longest numbers, the least speed relative to rug's, and the entrants.
type Program = (&'static str, usize, f64, fn() -> Vec<Entrant>);

/// The entrants that run `$program` of each side on `$input`.
macro_rules! on {
    ($input:expr, $program:ident) => {
        || {
            let theirs: Vec<Rug> = $input;
            let ours = Vec::from_iter(theirs.iter().map(convert));
            vec![
                Entrant::of(RUG, theirs, |x| theirs::$program(x), answer),
                Entrant::of(OURS, ours, |x| ours::$program(x), answer),
            ]
        }
    };
}

#[rustfmt::skip]
const PROGRAMS: [Program; 9] = [
    ("harmonic sum to 20,000", 451, 1.1, on!(vec![], harmonic)),
    ("Bernoulli numbers to 200", 15, 1.1, on!(vec![], bernoulli)),
    ("Gaussian elimination, 40 by 40", 25, 1.1, on!(random(1600, 7), determinant)),
    ("Gaussian elimination, Hilbert's 40 by 40", 3, 1.1, on!(hilbert(40), determinant)),
    ("sorting 10,000 of one limb", 1, 1.1, on!(random(10_000, 64), median)),
    ("sorting 10,000 of 8 limbs", 8, 1.1, on!(random(10_000, 512), median)),
    ("one word: a * b + c, of 10 bits", 1, 3.0, on!(random(30_000, 10), positives)),
    ("one word: a * b + c, of 20 bits", 1, 3.0, on!(random(30_000, 20), positives)),
    ("one word: a * b + c, of 32 bits", 1, 3.0, on!(random(30_000, 32), positives)),
];

const HARMONIC: u32 = 20_000;
const BERNOULLI: u32 = 200;

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Rationals.** Speed relative to rug in its in-place forms, on one thread.";
    report.table(Group::Rationals, caption, &[OURS]);
    for (label, limbs, bound, entrants) in PROGRAMS {
        if bench.options.admits(limbs) && label.contains(&bench.options.workload) {
            let times = race(entrants(), bench.options.pace()).context(label)?;
            let target = Target::at_least(bound, "x rug", times.speed(OURS, RUG));
            report.row(Row::new(label, limbs).speeds(&times, RUG).targets([target]))?;
        }
    }
    Ok(())
}

/// Fractions of either sign, whose parts have up to `bits` bits.
fn random(count: usize, bits: u32) -> Vec<Rug> {
    let mut rng = Rng::with_seed(bits.into());
    let fraction = |_| {
        let [a, b] = [(); 2].map(|()| {
            let limbs = Kind::Random.limbs(&mut rng, bits.div_ceil(64) as usize);
            testkit::to_gmp(&limbs).keep_bits(bits).max(1.into())
        });
        Rug::from((if rng.bool() { a } else { -a }, b))
    };
    (0..count).map(fraction).collect()
}

fn hilbert(n: u32) -> Vec<Rug> {
    Vec::from_iter((0..n * n).map(|at| Rug::from((1, at / n + at % n + 1))))
}

fn convert(value: &Rug) -> Rational {
    value.to_string().parse().expect("both write it alike")
}

fn answer(value: &impl ToString) -> Answer {
    Answer::text(&value.to_string())
}

/// The programs as they are first written, with operators.
mod ours {
    use super::{BERNOULLI, HARMONIC, Rational, black_box};

    pub fn harmonic(_: &[Rational]) -> Rational {
        let mut sum = Rational::ZERO;
        (1..=HARMONIC).for_each(|k| sum += Rational::new(1, k));
        sum
    }

    /// By the triangle of Akiyama and Tanigawa.
    pub fn bernoulli(_: &[Rational]) -> Rational {
        let mut row = Vec::new();
        for m in 0..=BERNOULLI {
            row.push(Rational::new(1, m + 1));
            for j in (1..row.len()).rev() {
                row[j - 1] = (&row[j - 1] - &row[j]) * j;
            }
        }
        row.swap_remove(0)
    }

    /// Of a square matrix that needs no exchange of rows.
    pub fn determinant(matrix: &[Rational]) -> Rational {
        let (mut matrix, n) = (matrix.to_vec(), matrix.len().isqrt());
        let mut product = Rational::ONE;
        for k in 0..n {
            let (above, below) = matrix.split_at_mut((k + 1) * n);
            let pivot = &above[k * n + k..];
            for row in below.chunks_mut(n) {
                let factor = &row[k] / &pivot[0];
                for (x, y) in row[k + 1..].iter_mut().zip(&pivot[1..]) {
                    *x -= &factor * y;
                }
            }
            product *= &pivot[0];
        }
        product
    }

    pub fn median<T: Ord + Clone>(all: &[T]) -> T {
        let mut sorted = Vec::from_iter(all);
        sorted.sort_unstable();
        sorted[all.len() / 2].clone()
    }

    /// How many of the triples have `a * b + c` above zero.
    pub fn positives(all: &[Rational]) -> usize {
        let positive = |[a, b, c]: &&[Rational; 3]| black_box(&(a * b + c)).is_positive();
        all.as_chunks().0.iter().filter(positive).count()
    }
}

/// The same programs, with every temporary kept and written over.
mod theirs {
    use rug::Assign;

    pub use super::ours::median;
    use super::{BERNOULLI, HARMONIC, Rug, black_box};

    pub fn harmonic(_: &[Rug]) -> Rug {
        let (mut sum, mut term) = (Rug::new(), Rug::new());
        for k in 1..=HARMONIC {
            term.assign(k);
            term.recip_mut();
            sum += &term;
        }
        sum
    }

    pub fn bernoulli(_: &[Rug]) -> Rug {
        let mut row = Vec::new();
        for m in 0..=BERNOULLI {
            row.push(Rug::from((1, m + 1)));
            for j in (1..row.len()).rev() {
                let (low, high) = row.split_at_mut(j);
                low[j - 1] -= &high[0];
                low[j - 1] *= j as u32;
            }
        }
        row.swap_remove(0)
    }

    pub fn determinant(matrix: &[Rug]) -> Rug {
        let (mut matrix, n) = (matrix.to_vec(), matrix.len().isqrt());
        let (mut product, mut factor, mut term) = (Rug::from(1), Rug::new(), Rug::new());
        for k in 0..n {
            let (above, below) = matrix.split_at_mut((k + 1) * n);
            let pivot = &above[k * n + k..];
            for row in below.chunks_mut(n) {
                factor.assign(&row[k] / &pivot[0]);
                for (x, y) in row[k + 1..].iter_mut().zip(&pivot[1..]) {
                    term.assign(&factor * y);
                    *x -= &term;
                }
            }
            product *= &pivot[0];
        }
        product
    }

    pub fn positives(all: &[Rug]) -> usize {
        let mut value = Rug::new();
        let positive = |[a, b, c]: &&[Rug; 3]| {
            value.assign(a * b);
            value += c;
            black_box(&value).is_positive()
        };
        all.as_chunks().0.iter().filter(positive).count()
    }
}
