//! The rows of the workloads table: the same algorithm on our type and on rug's.

mod programs;

use benches::operand;
use rug::Complete;
use toomcook::{Integer, Natural};

use crate::entrant::{Answer, Entrant, OURS};
use crate::groups::versus_rug::{RUG, Workload};
use crate::shape::grouped;

const LENGTHS: [usize; 10] = [
    10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 500_000,
];

/// The exponent of a Mersenne prime of 41,024,320 digits.
const MERSENNE: usize = 136_279_841;

/// Every row, in the order of the table.
pub fn all() -> Vec<Workload> {
    let rows = [divide, parse, print].into_iter();
    let by_length = rows.flat_map(|row| LENGTHS.map(row));
    by_length
        .chain([factorial(), pi(1_000_000), pi(10_000_000), mersenne()])
        .collect()
}

/// A number of twice `len` limbs by one of `len`.
fn divide(len: usize) -> Workload {
    Workload::new(format!("divide {}", grouped(len)), len, move || {
        let limbs = [operand(2 * len, 1), operand(len, 2)];
        [
            Entrant::of(
                RUG,
                limbs.each_ref().map(|limbs| testkit::to_gmp(limbs)),
                |[a, b]| a.div_rem_ref(b).complete(),
                |(quotient, rest)| Answer::rug(quotient).and(Answer::rug(rest)),
            ),
            Entrant::of(
                OURS,
                limbs.map(Natural::from_limbs),
                |[a, b]| a.div_rem(b),
                |(quotient, rest)| Answer::limbs(quotient.limbs()).and(Answer::limbs(rest.limbs())),
            ),
        ]
    })
}

/// The decimal digits of a number of `len` limbs.
fn parse(len: usize) -> Workload {
    Workload::new(format!("parse {}", grouped(len)), len, move || {
        let text = testkit::to_gmp(&operand(len, 1)).to_string();
        [
            Entrant::of(
                RUG,
                text.clone(),
                |text| text.parse().expect("digits"),
                Answer::rug,
            ),
            Entrant::of(OURS, text, |text| text.parse().expect("digits"), ours),
        ]
    })
}

fn print(len: usize) -> Workload {
    Workload::new(format!("print {}", grouped(len)), len, move || {
        printers(operand(len, 1))
    })
}

fn mersenne() -> Workload {
    Workload::new(
        format!("print 2^{MERSENNE} - 1"),
        MERSENNE.div_ceil(64),
        || printers(((Natural::ONE << MERSENNE) - 1u8).into_limbs()),
    )
}

/// Each library's direct way to a decimal string, which does not copy it through a formatter.
fn printers(limbs: Vec<u64>) -> [Entrant; 2] {
    let text = |text: &String| Answer::text(text);
    [
        Entrant::of(
            RUG,
            testkit::to_gmp(&limbs),
            |n| n.to_string_radix(10),
            text,
        ),
        Entrant::of(
            OURS,
            Natural::from_limbs(limbs),
            |n| n.to_string_radix(10).expect("a radix"),
            text,
        ),
    ]
}

/// The same tree on both sides. GMP's own factorial takes another way, through the primes.
fn factorial() -> Workload {
    const RESULT_LIMBS: usize = 288_889;
    Workload::new("factorial 1,000,000", RESULT_LIMBS, || {
        [
            Entrant::of(RUG, 1_000_000, |n| programs::product(1..n + 1), Answer::rug),
            Entrant::of(OURS, 1_000_000, |n| programs::product(1..n + 1), ours),
        ]
    })
}

/// From the series to the text.
fn pi(decimals: u32) -> Workload {
    let label = format!("pi, {} digits", grouped(decimals as usize));
    Workload::new(label, decimals as usize / 19, move || {
        let text = |text: &String| Answer::text(text);
        [
            Entrant::of(RUG, decimals, |&n| programs::pi::<rug::Integer>(n), text),
            Entrant::of(OURS, decimals, |&n| programs::pi::<Integer>(n), text),
        ]
    })
}

fn ours(number: &Integer) -> Answer {
    Answer::limbs(number.magnitude().limbs())
}
