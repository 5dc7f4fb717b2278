//! The rows of the workloads table: the same algorithm on our type and on rug's.

use benches::operand;
use rug::Complete;
use toomcook::Natural;

use crate::entrant::{Answer, Entrant, OURS};
use crate::groups::versus_rug::{RUG, Workload};
use crate::shape::grouped;

const LENGTHS: [usize; 6] = [10, 100, 1000, 10_000, 100_000, 500_000];

/// Every row, in the order of the table.
pub fn all() -> Vec<Workload> {
    let rows = [divide, print].into_iter();
    rows.flat_map(|row| LENGTHS.map(row)).collect()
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

fn print(len: usize) -> Workload {
    Workload::new(format!("print {}", grouped(len)), len, move || {
        let limbs = operand(len, 1);
        let answer = |text: &String| Answer::text(text);
        [
            Entrant::of(
                RUG,
                testkit::to_gmp(&limbs),
                |n| n.to_string_radix(10),
                answer,
            ),
            Entrant::of(OURS, Natural::from_limbs(limbs), Natural::to_string, answer),
        ]
    })
}
