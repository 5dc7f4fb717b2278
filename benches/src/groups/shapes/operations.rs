//! The rows of the shapes table, each on our numbers and on rug's.

use num_integer::Integer as _;
use rug::integer::{IsPrime, MiniInteger, Order};
use rug::ops::{DivRounding, Pow, RemRounding};
use rug::{Complete, Integer as Rug};
use toomcook::{Integer, Modulus, Natural};

use self::Value::{Number, Pair, Text, Word};
use crate::entrant::Answer;

/// Two operands, and an odd modulus as long as the long shapes.
pub struct Operands<N, M> {
    a: N,
    b: N,
    m: M,
}

type Ours = Operands<Integer, Modulus>;
type Theirs = Operands<Rug, Rug>;

pub enum Value<N> {
    Number(N),
    Pair(N, N),
    Word(u64),
    Text(Vec<u8>),
}

pub struct Operation {
    pub name: &'static str,
    /// The longest operands, in limbs, that leave the table quick.
    pub longest: usize,
    pub unary: bool,
    pub admits: fn(&Rug, &Rug) -> bool,
    pub ours: fn(&mut Ours) -> Value<Integer>,
    pub rug: fn(&mut Theirs) -> Value<Rug>,
}

pub fn operands([a, b, m]: [&Rug; 3]) -> (Ours, Theirs) {
    let magnitude = |n: &Rug| Natural::from_limbs(n.to_digits(Order::Lsf));
    let signed = |n: &Rug| Integer::from_parts(*n < 0, magnitude(n));
    let modulus = Modulus::new(magnitude(m)).expect("it is odd");
    let ours = Operands {
        a: signed(a),
        b: signed(b),
        m: modulus,
    };
    let [a, b, m] = [a, b, m].map(Rug::clone);
    (ours, Operands { a, b, m })
}

pub fn our_answer(value: &Value<Integer>) -> Answer {
    answer(value, |n| (n.is_negative(), n.magnitude().limbs().to_vec()))
}

pub fn their_answer(value: &Value<Rug>) -> Answer {
    answer(value, |n| (*n < 0, n.to_digits(Order::Lsf)))
}

fn answer<N>(value: &Value<N>, parts: fn(&N) -> (bool, Vec<u64>)) -> Answer {
    let words = |n| {
        let (negative, limbs) = parts(n);
        [vec![negative.into(), limbs.len() as u64], limbs].concat()
    };
    Answer::limbs(&match value {
        Number(n) => words(n),
        Pair(a, b) => [words(a), words(b)].concat(),
        Word(word) => vec![*word],
        Text(bytes) => bytes.iter().map(|&byte| byte.into()).collect(),
    })
}

/// Each row is `name (operands) longest, if admitted => ours, rug's;`.
macro_rules! table {
    ($($name:literal ($a:ident $(, $b:ident)? $(; $m:ident)?) $longest:expr $(, if $admits:expr)? => $ours:expr, $rug:expr;)*) => {
        &[$(Operation {
            name: $name,
            longest: $longest,
            unary: stringify!($($b)?).is_empty(),
            #[allow(unused_variables)]
            admits: |$a, second| { $(let $b = second;)? [$($admits)?].iter().all(|&admits: &bool| admits) },
            ours: |Operands { a: $a, $(b: $b,)? $(m: $m,)? .. }| $ours,
            rug: |Operands { a: $a, $(b: $b,)? $(m: $m,)? .. }| $rug,
        }),*]
    };
}

const ANY: usize = usize::MAX;

/// Changes `a` in place and back again.
fn there_and_back<N>(a: &mut N, there: impl Fn(&mut N), back: impl Fn(&mut N)) -> Value<N> {
    there(a);
    back(std::hint::black_box(a));
    Word(0)
}

fn rising_bits<N: Default>(bits: u32, set_bit: impl Fn(&mut N, u32)) -> Value<N> {
    let mut n = N::default();
    (0..bits).step_by(64).for_each(|bit| set_bit(&mut n, bit));
    Number(n)
}

fn natural(n: Natural) -> Value<Integer> {
    Number(n.into())
}

fn pair<N>((a, b): (N, N)) -> Value<N> {
    Pair(a, b)
}

#[rustfmt::skip]
pub static OPERATIONS: &[Operation] = table! {
    "add" (a, b) ANY => Number(&*a + &*b), Number((&*a + &*b).complete());
    "add-assign" (a, b) ANY =>
        there_and_back(a, |a| *a += &*b, |a| *a -= &*b),
        there_and_back(a, |a| *a += &*b, |a| *a -= &*b);
    "compare" (a, b) ANY => Word((a < b).into()), Word((a < b).into());
    "multiply" (a, b) ANY => Number(&*a * &*b), Number((&*a * &*b).complete());
    "square" (a) ANY => Number(a.square()), Number(a.square_ref().complete());
    "divide" (a, b) ANY, if *b != 0 => pair(Integer::div_rem(a, b)), pair(a.div_rem_ref(b).complete());
    "quotient" (a, b) ANY, if *b != 0 => Number(&*a / &*b), Number((&*a / &*b).complete());
    "remainder" (a, b) ANY, if *b != 0 => Number(&*a % &*b), Number((&*a % &*b).complete());
    "quotient-floor" (a, b) ANY, if *b != 0 =>
        Number(num_integer::Integer::div_floor(a, b)), Number(DivRounding::div_floor(&*a, &*b).into());
    "quotient-euclid" (a, b) ANY, if *b != 0 => Number(a.div_euclid(b)), Number((&*a).div_euc(&*b).into());
    "remainder-euclid" (a, b) ANY, if *b != 0 => Number(a.rem_euclid(b)), Number((&*a).rem_euc(&*b).into());
    "divide-exact" (a, b) ANY, if *b != 0 && a.is_divisible(b) =>
        Number(Integer::div_exact(a, b)), Number(a.div_exact_ref(b).complete());
    "is-multiple" (a, b) ANY => Word(a.is_multiple_of(b).into()), Word(a.is_divisible(b).into());
    "and" (a, b) ANY => Number(&*a & &*b), Number((&*a & &*b).complete());
    "or" (a, b) ANY => Number(&*a | &*b), Number((&*a | &*b).complete());
    "xor" (a, b) ANY => Number(&*a ^ &*b), Number((&*a ^ &*b).complete());
    "xor-assign" (a, b) ANY =>
        there_and_back(a, |a| *a ^= &*b, |a| *a ^= &*b),
        there_and_back(a, |a| *a ^= &*b, |a| *a ^= &*b);
    "not" (a) ANY => Number(!&*a), Number((!&*a).complete());
    "shift-left" (a) ANY => Number(&*a << 1000u32), Number((&*a << 1000u32).complete());
    "shift-right" (a) ANY => Number(&*a >> 100u32), Number((&*a >> 100u32).complete());
    "top-bits" (a) ANY =>
        Number(&*a >> a.magnitude().bits().saturating_sub(50)),
        Number((&*a >> a.significant_bits().saturating_sub(50)).complete());
    "bit" (a) ANY => Word(a.bit(5).into()), Word(a.get_bit(5).into());
    "set-bit" (a) ANY =>
        there_and_back(a, |a| a.set_bit(70, true), |a| a.set_bit(70, false)),
        there_and_back(a, |a| _ = a.set_bit(70, true), |a| _ = a.set_bit(70, false));
    "rising-bits" (a) ANY =>
        rising_bits(a.magnitude().bits() as u32, |n: &mut Integer, bit| n.set_bit(bit.into(), true)),
        rising_bits(a.significant_bits(), |n: &mut Rug, bit| _ = n.set_bit(bit, true));
    "trailing-zeros" (a) ANY => Word(a.trailing_zeros().unwrap_or(0)), Word(a.find_one(0).unwrap_or(0).into());
    "find-one" (a) ANY => Word(a.find_one(70).unwrap_or(0)), Word(a.find_one(70).unwrap_or(0).into());
    "find-zero" (a) ANY => Word(a.find_zero(70).unwrap_or(0)), Word(a.find_zero(70).unwrap_or(0).into());
    "count-ones" (a) ANY => Word(a.count_ones().unwrap_or(0)), Word(a.count_ones().unwrap_or(0).into());
    "hamming-distance" (a, b) ANY => Word(a.hamming_distance(b).unwrap_or(0)), Word(a.hamming_dist(b).unwrap_or(0).into());
    "low-bits" (a) ANY => Number(a.low_bits(200)), Number(a.keep_bits_ref(200).complete());
    "is-power-of-two" (a) ANY => Word(a.is_power_of_two().into()), Word(a.is_power_of_two().into());
    "mod-u32" (a) ANY => Word(a.mod_u64(1_000_003)), Word(a.mod_u(1_000_003).into());
    "to-float" (a) ANY => Word((a.to_f64() < 0.0).into()), Word((a.to_f64() < 0.0).into());
    "power" (a) ANY => Number(Integer::pow(a, 5)), Number((&*a).pow(5).complete());
    "square-root" (a) ANY, if *a >= 0 => Number(a.sqrt()), Number(a.sqrt_ref().complete());
    "cube-root" (a) ANY => Number(a.nth_root(3)), Number(a.root_ref(3).complete());
    "cube-root-rem" (a) ANY => pair(a.nth_root_rem(3)), pair(a.root_rem_ref(3).complete());
    "is-square" (a) ANY => Word(a.is_perfect_square().into()), Word(a.is_perfect_square().into());
    "is-power" (a) ANY => Word(a.is_perfect_power().into()), Word(a.is_perfect_power().into());
    "remove-factor" (a, b) ANY, if *b != 0 =>
        Number(Integer::remove_factor(a, b).0), Number(a.remove_factor_ref(b).complete().0);
    "choose" (a) 512 => Number(a.choose(5)), Number(a.binomial_ref(5).complete());
    "print" (a) ANY => Text(a.to_string().into()), Text(a.to_string().into());
    "gcd" (a, b) 512 => Number(Integer::gcd(a, b)), Number(a.gcd_ref(b).complete());
    "lcm" (a, b) 512 => Number(Integer::lcm(a, b)), Number(a.lcm_ref(b).complete());
    "extended-gcd" (a, b) 512 => Number(a.extended_gcd(b).gcd), Number(<(Rug, Rug, Rug)>::from(a.extended_gcd_ref(b)).0);
    "inverse" (a, b) 512, if *b > 1 =>
        a.modinv(b).map_or(Word(2), Number),
        a.invert_ref(b).map_or(Word(2), |inverse| Number(inverse.into()));
    "kronecker" (a, b) 512 => Word(a.kronecker(b) as u64), Word(a.kronecker(b) as u64);
    "modpow-base" (a, b) 512, if *b > 0 =>
        Number(a.modpow(&20.into(), b)),
        a.pow_mod_ref(&MiniInteger::from(20).borrow(), b).map_or(Word(2), |power| Number(power.into()));
    "modpow-exponent" (a, b; m) 16, if *a >= 0 && *b >= 0 =>
        natural(a.magnitude().modpow(b.magnitude(), m.value())),
        a.pow_mod_ref(b, m).map_or(Word(2), |power| Number(power.into()));
    "modulus-reduce" (a; m) ANY, if *a >= 0 => natural(m.reduce(a.magnitude())), Number((&*a % &*m).complete());
    "modulus-mul" (a, b; m) 512, if *a >= 0 && *b >= 0 =>
        natural(m.mul(a.magnitude(), b.magnitude())), Number((&*a * &*b).complete() % &*m);
    "is-prime" (a) 16, if *a >= 0 =>
        Word(a.is_probable_prime().into()), Word((a.is_probably_prime(24) != IsPrime::No).into());
};
