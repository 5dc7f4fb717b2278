//! Compares the stand-ins with num-bigint itself, as black boxes. `script.rs` is compiled once on
//! each of the four crates, and ours must say what theirs says, and panic where theirs does.
#![cfg(test)]
#![allow(clippy::duplicate_mod)]

#[macro_use]
mod transcript;
#[macro_use]
mod random;

macro_rules! scripts {
    ($($module:ident: $library:ident { $($random:tt)* })*) => {$(
        #[path = "."]
        mod $module {
            use $library as library;
            pub mod script;
            $($random)*
        }
    )*};
}

scripts! {
    on_ours4: ours4 { random_0_4!(); }
    on_real4: real4 { random_0_4!(); }
    on_ours5: ours5 { random_0_5!(); }
    on_real5: real5 { random_0_5!(); }
}

macro_rules! tests {
    ($($test:ident: $($script:ident)::*,)*) => {$(
        #[test]
        fn $test() {
            transcript::compare(on_ours4::$($script)::*, on_real4::$($script)::*);
            transcript::compare(on_ours5::$($script)::*, on_real5::$($script)::*);
        }
    )*};
}

tests! {
    constants_are_the_same_and_lend_for_ever: script::constants,
    pairs_of_numbers_give_the_same: script::pairs,
    single_numbers_give_the_same: script::singles,
    primitives_give_the_same: script::primitives,
    parsing_gives_the_same: script::parsing,
    digits_of_every_radix_are_the_same: script::radixes,
    stored_forms_are_the_same: script::stored_forms,
    fuzzers_get_the_same: script::fuzzers,
    seeded_generators_give_the_same: random,
}

#[test]
fn three_faults_of_num_bigint_are_not_copied() {
    use num_traits::CheckedEuclid;
    use ours4::{BigInt, BigUint};

    assert_eq!(BigInt::from(-5).modinv(&BigInt::ONE), Some(BigInt::ZERO));
    assert_eq!(BigInt::from(5).modinv(&BigInt::NEG_ONE), Some(BigInt::ZERO));
    assert_eq!(BigInt::ONE.checked_div_rem_euclid(&BigInt::ZERO), None);
    let mut least = i64::MIN;
    least %= BigUint::from(least.unsigned_abs());
    assert_eq!(least, 0);
}
