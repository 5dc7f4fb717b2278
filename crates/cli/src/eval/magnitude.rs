//! The size of a result, from the sizes of its operands.

use std::f64::consts::LOG2_E;

use toomcook::Integer;
use toomcook_cli::expression::Operation::{self, *};

use super::value;

/// The logarithm of zero.
const ZERO: f64 = f64::NEG_INFINITY;
/// The logarithm of the golden ratio `phi`. `F(n)` is from `phi^(n - 2)` to `phi^n`.
const LOG2_PHI: f64 = 0.694_241_913_630_617_3;

/// Bounds on the binary logarithm of an absolute value, good to a rounding error.
#[derive(Clone, Copy, Debug)]
pub struct Magnitude {
    pub low: f64,
    pub high: f64,
}

impl Magnitude {
    pub fn of(number: &Integer) -> Magnitude {
        let limbs = number.magnitude().limbs();
        let (rest, top) = limbs.split_at(limbs.len().saturating_sub(2));
        let top = top
            .iter()
            .rfold(0, |high, &low| high << 64 | u128::from(low));
        let log = (top as f64).log2() + 64.0 * rest.len() as f64;
        Magnitude::between(log, log)
    }

    /// The bounds for an integer, which is zero if it is below one. `high` is kept finite, so that
    /// no sum or product of bounds is undefined.
    fn between(low: f64, high: f64) -> Magnitude {
        Magnitude {
            low: if low >= 0.0 { low } else { ZERO },
            high: high.min(f64::MAX),
        }
    }

    /// The bounds on the absolute value itself.
    fn counts(self) -> (f64, f64) {
        let count = |log: f64| log.exp2().min(f64::MAX);
        (count(self.low), count(self.high))
    }

    /// That of the result of `operation`, whose `values` may be known too.
    pub fn after(
        operation: Operation,
        arguments: &[Magnitude],
        values: Option<&[&Integer]>,
    ) -> Magnitude {
        let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
        let (low, high) = match operation {
            Negate => (x.low, x.high),
            Add | Subtract => {
                // Unless one is far the larger, they may cancel.
                let apart = x.low > y.high + 2.0 || y.low > x.high + 2.0;
                let low = if apart { x.low.max(y.low) - 1.0 } else { ZERO };
                (low, x.high.max(y.high) + 1.0)
            }
            Multiply => (x.low + y.low, x.high + y.high),
            Divide => (x.low - y.high.max(0.0) - 1.0, x.high - y.low.max(0.0)),
            Remainder => (ZERO, x.high.min(y.high)),
            Power => (x.low * y.counts().0, x.high.max(0.0) * y.counts().1),
            // From (n / e)^n to (n + 1)^(n + 1) / e^n.
            Factorial => {
                let (least, most) = x.counts();
                let high = (most + 1.0) * ((most + 1.0).log2() - LOG2_E) + LOG2_E;
                ((least * (x.low - LOG2_E)).max(0.0), high)
            }
            Gcd => (ZERO, x.high.max(y.high)),
            Lcm if x.low.min(y.low) == ZERO => (ZERO, x.high + y.high),
            Lcm => (x.low.max(y.low), x.high + y.high),
            ModPow | ModInv => (ZERO, y.high),
            Sqrt => (x.low / 2.0 - 1.0, x.high / 2.0),
            Root => (x.low / y.counts().1 - 1.0, x.high / y.counts().0.max(1.0)),
            Binomial => match values.map(|values| value::reduced_binomial(values[0], values[1])) {
                None => (ZERO, f64::MAX),
                Some(None) => (ZERO, ZERO),
                Some(Some((_, k))) if k == 0 => (0.0, 0.0),
                // From (n / k)^k to (e n / k)^k, and below 2^n.
                Some(Some((n, k))) => {
                    let (n, k) = (Magnitude::of(&n), Magnitude::of(&k));
                    let (count, ratio) = (k.counts().0, (n.low - k.low).max(1.0));
                    (count * ratio, (count * (ratio + LOG2_E)).min(n.counts().1))
                }
            },
            Fibonacci => ((x.counts().0 - 2.0) * LOG2_PHI, x.counts().1 * LOG2_PHI),
            IsPrime => (ZERO, 0.0),
            // There is a prime between a positive number and its double.
            NextPrime => (1.0, x.high.max(0.0) + 1.0),
            Digits => (count_at_least(x.low / 3.33), (x.high.max(0.0) + 2.0).log2()),
            Bits => (count_at_least(x.low), (x.high.max(0.0) + 2.0).log2()),
        };
        Magnitude::between(low, high)
    }
}

fn count_at_least(count: f64) -> f64 {
    count.max(0.0).log2()
}
