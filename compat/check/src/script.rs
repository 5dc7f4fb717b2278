//! What is asked of each crate.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_integer::{Integer, Roots};
use num_traits::{
    CheckedDiv, CheckedEuclid, CheckedSub, Euclid, FromPrimitive, Num, One, Pow, Signed, ToBytes,
    ToPrimitive, Zero,
};
use serde_test::Token;

use super::library::{BigInt, BigUint, Sign, ToBigInt, ToBigUint};
use crate::random::Fussy;
use crate::transcript::Transcript;

fn bytes(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    Fussy(7).fill(&mut bytes);
    bytes
}

/// Small numbers, those about the limbs' edges, and random ones, with both signs.
fn numbers() -> Vec<BigInt> {
    let edges = [63, 64, 128].map(|bits| BigInt::one() << bits);
    let mut numbers: Vec<BigInt> = (1..=6).map(BigInt::from).collect();
    numbers.extend(edges.into_iter().flat_map(|edge: BigInt| [&edge - 1, edge]));
    numbers.extend([5, 20, 70].map(|len| BigInt::from_bytes_le(Sign::Plus, &bytes(len))));
    let both_signs = numbers.into_iter().flat_map(|number| [-&number, number]);
    both_signs.chain([BigInt::ZERO]).collect()
}

pub fn for_pairs(t: &mut Transcript, mut work: impl FnMut(&mut Transcript, &BigInt, &BigInt)) {
    let numbers = numbers();
    for (a, b) in (numbers.iter()).flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        t.inputs = format!("{a:#x}, {b:#x}");
        work(t, a, b);
    }
}

fn changed<T: Clone>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut value = value.clone();
    change(&mut value);
    value
}

fn hash(value: impl Hash) -> u64 {
    changed(&DefaultHasher::new(), |hasher| value.hash(hasher)).finish()
}

/// Both types, as `$a` and `$b`.
macro_rules! for_both_types {
    ($($a:ident),* => $body:block) => {
        $body
        $(let $a = $a.magnitude();)*
        $body
    };
}

pub fn constants(t: &mut Transcript) {
    let signed: [&'static BigInt; 3] = [&BigInt::ZERO, &BigInt::ONE, &BigInt::NEG_ONE];
    let unsigned: [&'static BigUint; 2] = [&BigUint::ZERO, &BigUint::ONE];
    say!(t: signed, unsigned, signed.map(BigInt::sign), signed.map(BigInt::bits));
}

pub fn pairs(t: &mut Transcript) {
    for_pairs(t, |t, a, b| {
        say!(t: a.abs_sub(b), a.extended_gcd_lcm(b), a.sign() * b.sign(), a.sign().cmp(&b.sign()));
        say!(t: a.modpow(&5.into(), b), a.modpow(&BigInt::ZERO, b), b.modpow(a, &(-7).into()));
        for_both_types!(a, b => {
            say!(t: a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, a.cmp(b), a == b);
            say!(t: a - b.clone(), a.clone() / b, a.clone() % b.clone());
            say!(t: a.div_rem(b), a.div_mod_floor(b), a.div_floor(b), a.mod_floor(b), a.div_ceil(b));
            say!(t: a.div_euclid(b), a.rem_euclid(b), a.div_rem_euclid(b));
            say!(t: a.checked_div_euclid(b), a.checked_rem_euclid(b));
            // num-bigint is wrong in the cases left out, which `lib.rs` tests.
            if b.bits() != 1 {
                say!(t: a.modinv(b));
            }
            if !b.is_zero() {
                say!(t: a.checked_div_rem_euclid(b));
            }
            say!(t: CheckedSub::checked_sub(a, b), CheckedDiv::checked_div(a, b));
            say!(t: a.gcd(b), a.lcm(b), a.gcd_lcm(b), a.extended_gcd(b));
            say!(t: a.is_multiple_of(b), a.next_multiple_of(b), a.prev_multiple_of(b));
        });
    });
}

pub fn singles(t: &mut Transcript) {
    say!(t: BigInt::NEG_ONE, BigInt::new_const(i32::MIN), BigUint::new_const(u32::MAX));
    for a in &numbers() {
        t.inputs = format!("{a:#x}");
        let x = a.magnitude();
        say!(t: !a, -a, -a.sign(), a.signum(), a.abs(), a.clone().into_parts(), x.trailing_ones());
        say!(t: a.to_signed_bytes_be(), BigInt::from_signed_bytes_le(&x.to_bytes_le()));
        say!(t: BigUint::try_from(a), BigUint::try_from(a.clone()), a.clone().into_biguint());
        say!(t: BigInt::from_biguint(Sign::NoSign, x.clone()), BigUint::new(x.to_u32_digits()));
        say!(t: Pow::pow(BigInt::NEG_ONE, x), Pow::pow(BigUint::ZERO, x), x.count_ones());
        for_both_types!(a => {
            say!(t: format!("{a:x?} {a:#X?} {a:+08} {a:*^30.2} {a:#070b} {a:<#9o} {a:+#X}"));
            say!(t: a.to_bytes_be(), a.to_le_bytes(), a.to_u32_digits(), a.to_u64_digits(), hash(a));
            say!(t: a.iter_u32_digits().rev().collect::<Vec<_>>(), a.iter_u32_digits().nth(2));
            say!(t: a.iter_u32_digits().len(), a.iter_u32_digits().last(), a.iter_u64_digits().count());
            say!(t: a.bits(), a.trailing_zeros(), a.is_zero(), a.is_one(), a.is_odd());
            say!(t: changed(a, Integer::inc), changed(a, Integer::dec), Roots::sqrt(a), a.cbrt());
            say!(t: a.to_f32(), a.to_f64(), (a << 1000u32).to_f64(), a.to_i64(), a.to_u128());
            say!(t: i128::try_from(a), u8::try_from(a.clone()), a.to_bigint(), a.to_biguint());
            say!(t: u8::try_from(a).map_err(|error| format!("{error:>70}")));
            say!(t: a >> u128::MAX, a >> -1, a << -1, a.bit(u64::MAX));
            for n in [0, 1, 2, 3, 63, 64, 65, 128, 700u32] {
                let bit = n.into();
                say!(t: a << n, a >> n, a.nth_root(n), a.pow(n % 9), a.bit(bit));
                say!(t: changed(a, |a| a.set_bit(bit, true)), changed(a, |a| a.set_bit(bit, false)));
            }
        });
    }
}

pub fn primitives(t: &mut Transcript) {
    macro_rules! operators {
        ($a:ident: $($p:expr),*) => {$(
            for p in $p {
                say!(t: $a + p, $a - p, $a * p, $a / p, $a % p, p - $a, p / $a, p % $a);
            }
        )*};
    }
    for a in &numbers() {
        t.inputs = format!("{a:#x}");
        operators!(a: [0, -1, 7, i8::MIN], [i64::MIN, i64::MAX], [i128::MIN, i128::MAX]);
        let x = a.magnitude();
        say!(t: changed(&200u8, |p| *p %= x), changed(&-77i64, |p| *p %= x.clone()));
        for_both_types!(a => {
            operators!(a: [0, 1, u32::MAX], [u64::MAX], [u128::MAX]);
        });
    }
    for float in [0.0, 0.9, 1.0, 2.5, 1e19, 1e300, 5e-324, f64::INFINITY, f64::NAN] {
        for float in [float, -float] {
            t.inputs = float.to_string();
            say!(t: float.to_bigint(), float.to_biguint(), BigInt::from_f32(float as f32));
        }
    }
    say!(t: BigUint::try_from(-1), BigUint::from_i8(-1), i128::MIN.to_bigint(), (-3).to_biguint());
    say!(t: [1u8, 2].iter().sum::<BigUint>(), (-5..0).product::<BigInt>(), BigInt::from(true));
}

pub fn parsing(t: &mut Transcript) {
    let pieces = ["", "+", "-", "_", "0", "17", "zF", " ", "é"];
    let longer = |texts: Vec<String>| -> Vec<String> {
        let with_each = |text: &String| pieces.map(|piece| format!("{text}{piece}"));
        texts.iter().flat_map(with_each).collect()
    };
    for text in &longer(longer(longer(longer(vec![String::new()])))) {
        t.inputs = format!("{text:?}");
        say!(t: text.parse::<BigInt>(), BigUint::from_str_radix(text, 36));
    }
    for (text, radix) in [("", 10), ("x", 10), ("1", 1), ("1", 37), ("", 0), ("2", 2)] {
        say!(t: BigInt::from_str_radix(text, radix).map_err(|error| format!("{error:>40}")));
    }
    say!(t: BigInt::parse_bytes(b"-1_0", 16), BigUint::parse_bytes(b"\xff", 16));
}

pub fn radixes(t: &mut Transcript) {
    for radix in (0..=257).filter(|radix| radix % 128 < 66 || *radix > 250) {
        for len in [0, 1, 8, 9, 11, 17, 33, 260, 1100] {
            t.inputs = format!("{len} bytes or digits in radix {radix}");
            let (bytes, sign) = (bytes(len), Sign::Minus);
            let a = BigInt::from_bytes_be(sign, &bytes);
            say!(t: a.to_str_radix(radix), BigUint::from_radix_be(&bytes, radix).map(hash));
            // Outside this range num-bigint's printing is unchecked.
            if (2..=256).contains(&radix) {
                let digits: Vec<u8> = bytes.iter().map(|&byte| (u32::from(byte) % radix) as u8).collect();
                say!(t: hash(a.to_radix_le(radix)), hash(BigInt::from_radix_le(sign, &digits, radix)));
                let power = BigUint::from(radix).pow(len as u32);
                say!(t: hash(power.to_radix_be(radix)), hash((&power - 1u8).to_radix_be(radix)));
            }
        }
    }
}

pub fn stored_forms(t: &mut Transcript) {
    for a in &numbers() {
        say!(t: serde_json::to_string(a), serde_json::to_string(a.magnitude()));
    }
    for json in ["[]", "[0,0]", "[1,[5,0,0]]", "[0,[5]]", "[-1,[]]", "[2,[1]]", "[4294967296]", "7"] {
        say!(t: serde_json::from_str::<BigInt>(json), serde_json::from_str::<BigUint>(json));
    }
    // Binary formats see the types and the lengths too.
    let digits = [Token::Seq { len: Some(1) }, Token::U32(5), Token::SeqEnd];
    let tokens = [&[Token::Tuple { len: 2 }, Token::I8(-1)], &digits[..], &[Token::TupleEnd]];
    serde_test::assert_tokens(&BigInt::from(-5), &tokens.concat());
}

pub fn fuzzers(t: &mut Transcript) {
    use arbitrary::{Arbitrary as FromBytes, Unstructured};
    use quickcheck::{Arbitrary, Gen};

    say!(t: <BigInt as FromBytes>::size_hint(0), <BigUint as FromBytes>::size_hint(0));
    for seed in 0..60 {
        let (input, source) = (bytes(seed), &mut Gen::from_size_and_seed(4, seed as u64));
        say!(t: Unstructured::new(&input).arbitrary::<(BigInt, BigUint)>());
        say!(t: <(BigInt, BigUint) as Arbitrary>::arbitrary(source));
    }
    for a in &numbers() {
        say!(t: a.shrink().take(20).collect::<Vec<_>>());
    }
}
