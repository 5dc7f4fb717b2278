//! What rationals allocate.

use num_traits::{CheckedAdd, CheckedMul, CheckedNeg, CheckedSub};
use toomcook::{Integer, Rational};

use crate::{ledger, on_one_thread, random, survives};

#[test]
fn fractions_of_one_word_allocate_nothing() {
    let work = || {
        let a = Rational::new(u64::MAX - 58, u64::MAX - 1);
        let b: Rational = "-18446744073709551557/18446744073709551612"
            .parse()
            .unwrap();
        let results = [&a + &b, &a - &b, &a * &b, &a / &b, &a % &b, b.pow(-2)];
        std::hint::black_box((results, a.round(), b.to_f64(), a < b, &a * 7u8))
    };
    assert_eq!(ledger(work).count, 0);
}

#[test]
fn comparison_multiplies_only_fractions_that_are_very_near() {
    let a = Rational::new(random(30), random(31));
    let [far, near] = [50, 80].map(|bits| &a + &a / (1u128 << bits));
    let same = a.clone();
    assert_eq!(ledger(|| assert!(a < far && a <= same && a > 0)).count, 0);
    assert!(ledger(|| assert!(a < near)).count > 0);
}

#[test]
fn each_checked_form_reports_whichever_allocation_fails() {
    on_one_thread(|| {
        for len in [3, 40, 200] {
            let part = |more: usize| random(len + more);
            let a = Rational::new(part(0) * part(1), part(2) * part(3));
            let b = -Rational::new(part(3) * part(4), part(1) * part(2));
            let copy = |number| Integer::ZERO.checked_add(number);
            let (top, bottom) = (a.numerator(), Integer::from(b.denominator().clone()));
            let forms: [(&str, &dyn Fn() -> Option<Rational>); _] = [
                ("new", &|| Rational::checked_new(copy(top)?, copy(&bottom)?)),
                ("add", &|| a.checked_add(&b)),
                ("sub", &|| a.checked_sub(&b)),
                ("neg", &|| a.checked_neg()),
                ("mul", &|| a.checked_mul(&b)),
                ("div", &|| a.checked_div(&b)),
                ("rem", &|| a.checked_rem(&b)),
                ("pow", &|| a.checked_pow(-3)),
            ];
            for (name, work) in forms {
                let name = format!("{name} at {len} limbs");
                survives(&name, &|| Some(work()?.into_parts().0));
            }
        }
    });
}
