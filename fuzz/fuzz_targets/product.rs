//! The automatic multiplier gives GMP's product, on every kernel set and by every way in.

#![no_main]

use arbitrary::Arbitrary;
use digits::internal::{Prepared, Product};
use fuzz::{Operand, setups};
use testkit::{dirty, gmp_product, to_gmp};
use toomcook::internal::Setup;
use toomcook::{Budget, Error};

/// Far into the transform on every kernel set.
const LIMIT: usize = 1 << 14;

#[derive(Arbitrary, Debug)]
enum Entry {
    Plain,
    /// With both operands cut to the shorter length, as few pairs would be by chance.
    Balanced,
    Square,
    /// Within this many eighths of the bytes that the operands and the result take.
    Budget(u8),
    /// With `a` prepared for other factors of this length.
    Prepared(u16),
    Wrapped,
}

libfuzzer_sys::fuzz_target!(|input: (Entry, Operand, Operand)| {
    let (entry, x, y) = input;
    let (a, b) = (x.limbs(LIMIT), y.limbs(LIMIT));
    let shorter = a.len().min(b.len());
    let (a, b) = match entry {
        Entry::Balanced => (&a[..shorter], &b[..shorter]),
        Entry::Square => (&a[..], &a[..]),
        _ => (&a[..], &b[..]),
    };
    let expected = gmp_product(a, b);
    for setup in setups() {
        let mut out = dirty(expected.len());
        match entry {
            Entry::Plain | Entry::Balanced | Entry::Square => setup.mul(&mut out, a, b).unwrap(),
            Entry::Budget(eighths) => {
                let bytes = 2 * out.len() * usize::from(eighths);
                if let Err(Error::BudgetTooSmall { needed, .. }) =
                    toomcook::internal::mul_within(&setup, Budget::new(bytes), &mut out, a, b)
                {
                    (toomcook::internal::mul_within(&setup, Budget::new(needed), &mut out, a, b))
                        .unwrap();
                }
            }
            Entry::Prepared(other_len) => {
                let kind = Product::Whole(usize::from(other_len) % LIMIT);
                setup
                    .run(|cx| Prepared::new(cx, a, kind, 2)?.mul(cx, &mut out, b))
                    .unwrap();
            }
            Entry::Wrapped => {
                check_wrapped(setup, a, b, &expected);
                continue;
            }
        }
        assert!(out == expected, "wrong product");
    }
});

fn check_wrapped(setup: Setup<'_>, a: &[u64], b: &[u64], product: &[u64]) {
    let len = setup.run(|cx| cx.multiplier.wrapped_len(cx, a.len().max(b.len())));
    let Some(len) = len.filter(|_| !a.is_empty() && !b.is_empty()) else {
        return;
    };
    let modulus = to_gmp(&vec![u64::MAX; len]);
    // A factor for one use is not transformed in advance.
    for uses in [1, 2] {
        let mut out = dirty(len);
        setup
            .run(|cx| Prepared::new(cx, a, Product::Wrapped(len), uses)?.mul(cx, &mut out, b))
            .unwrap();
        assert!(to_gmp(&out).is_congruent(&to_gmp(product), &modulus));
    }
}
