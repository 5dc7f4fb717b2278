//! Lanes that hold the range of a residue in place of its value, and note any operation that a
//! contract forbids. No branch of the transform depends on a residue, so one run on them stands for
//! all operands of its lengths.

use std::sync::OnceLock;

use digits::arch::Vectors;
use toomcook_core::internal::Kept;
use toomcook_core::internal::ntt::kernels::modular::{Modular, Twiddle};
use toomcook_core::internal::ntt::kernels::{KeptRoots, On, Passes};
use toomcook_core::internal::ntt::layout::Layout;
use toomcook_core::internal::ntt::primes::{PRIME_BITS, Prime};
use toomcook_core::internal::ntt::source::WINDOW;

use super::contracts::{Contract, ROOM, Range};

/// What is known of all the lanes of a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    /// Integers up to this, which are no residues.
    Integers(u64),
    Residues(Range),
    /// Residues within `0..p`.
    Canonical,
    /// Either part of a twiddle.
    Twiddle,
    /// What `wide_factor` gives.
    WideFactor,
    Unknown,
}

/// The words of [`Value::Residues`] have this above their two ends, of 24 bits each.
const RESIDUES: u64 = 0xB0B0;

/// The values whose words count down from the largest.
const NAMED: [Value; 4] = [
    Value::Unknown,
    Value::Canonical,
    Value::Twiddle,
    Value::WideFactor,
];

impl Value {
    #[inline(never)]
    fn word(self) -> u64 {
        let field = |end: i32| u64::from(end.cast_unsigned() & 0xFF_FFFF);
        match self {
            Value::Integers(most) => most,
            Value::Residues([low, high]) => RESIDUES << 48 | field(low) << 24 | field(high),
            _ => !(NAMED.iter().take_while(|&&named| named != self).count() as u64),
        }
    }

    fn of_word(word: u64) -> Value {
        let field = |place: u32| ((word >> place << 8) as i32) >> 8;
        match word >> 48 {
            0 => Value::Integers(word),
            RESIDUES => Value::Residues([field(24), field(0)]),
            _ => *NAMED.get(!word as usize).unwrap_or(&Value::Unknown),
        }
    }

    /// What is known of a lane that is either.
    fn or(self, other: Value) -> Value {
        match (self, other) {
            (Value::Integers(a), Value::Integers(b)) => Value::Integers(a.max(b)),
            (Value::Residues([a, b]), Value::Residues([c, d])) => {
                Value::Residues([a.min(c), b.max(d)])
            }
            _ if self == other => self,
            _ => Value::Unknown,
        }
    }
}

/// A contract, and the first breach of it.
pub struct Watch {
    contract: Contract,
    excess: i32,
    kept_roots: KeptRoots,
    pub breach: OnceLock<String>,
}

impl Watch {
    /// The passes that are held to `contract`, on residues that start `excess` units too large.
    pub fn passes(contract: Contract, excess: i32) -> (&'static Watch, &'static dyn Passes) {
        let watch: &Watch = Box::leak(Box::new(Watch {
            contract,
            excess,
            kept_roots: [const { Kept::new() }; _],
            breach: OnceLock::new(),
        }));
        let (v, kept) = (Intervals(watch), || &watch.kept_roots);
        match contract.lanes {
            4 => (watch, Box::leak(Box::new(On::<_, _, 4>(v, kept)))),
            8 => (watch, Box::leak(Box::new(On::<_, _, 8>(v, kept)))),
            lanes => unreachable!("no set has {lanes} lanes"),
        }
    }
}

#[derive(Clone, Copy)]
struct Intervals(&'static Watch);

impl Intervals {
    #[inline(never)]
    fn expect(self, holds: bool, what: &str, found: &dyn core::fmt::Debug) {
        if !holds {
            self.0.breach.get_or_init(|| format!("{what} is {found:?}"));
        }
    }

    /// The range of `a`, which must be within `allowed`.
    #[inline(never)]
    fn range(self, a: Value, allowed: Range, what: &str) -> Range {
        let [low, high] = match a {
            Value::Residues(range) => range,
            Value::Canonical => [0, 1000],
            _ => [i32::MIN, i32::MAX],
        };
        self.expect(allowed[0] <= low && high <= allowed[1], what, &a);
        [low.max(ROOM[0]), high.min(ROOM[1])]
    }

    #[inline(never)]
    fn term(self, a: Value) -> Range {
        self.range(a, ROOM, "a term")
    }

    #[inline(never)]
    fn sum(self, range: Range) -> Value {
        Value::Residues(self.range(Value::Residues(range), ROOM, "a sum"))
    }

    #[inline(never)]
    fn input(self, a: Value) -> Range {
        self.range(
            a,
            self.0.contract.input,
            "the input of a product or a reduction",
        )
    }

    #[inline(never)]
    fn product(self, a: Value, w: Twiddle<Value>, range: Range) -> Value {
        self.input(a);
        self.expect(w == [Value::Twiddle; 2], "a twiddle", &w);
        Value::Residues(range)
    }

    #[inline(never)]
    fn hull(words: &[u64]) -> Value {
        let first = Value::of_word(words[0]);
        if words.iter().all(|&word| word == words[0]) {
            return first;
        }
        words
            .iter()
            .map(|&word| Value::of_word(word))
            .fold(first, Value::or)
    }
}

#[rustfmt::skip]
impl<const L: usize> Vectors<L> for Intervals {
    type Vector = Value;

    fn vector(self, words: [u64; L]) -> Value { Self::hull(&words) }
    fn words(self, a: Value) -> [u64; L] { [a.word(); L] }

    // Carrying works on integers, and is not followed.
    fn shift_in(self, _: Value, _: Value) -> Value { Value::Unknown }
    fn add(self, _: Value, _: Value) -> Value { Value::Unknown }
}

#[rustfmt::skip]
impl<const L: usize> Modular<L> for Intervals {
    type Modulus = u64;
    /// The count of products, and the sum of their sizes.
    type Sum = (usize, i64);
    type Cutter = ();
    type Carry = ();

    const SUM_SHIFT: i32 = 0;

    fn modulus(self, prime: &Prime) -> u64 { prime.modulus }

    fn load_columns(self, rows: &[[u64; L]; L]) -> [Value; L] {
        [Self::hull(rows.as_flattened()); L]
    }

    fn store_columns(self, columns: [Value; L], rows: &mut [[u64; L]; L]) {
        *rows = [columns.map(Value::word); L];
    }

    fn residues(self, integers: Value) -> Value {
        let narrow = matches!(integers, Value::Integers(most) if most >> PRIME_BITS == 0);
        self.expect(narrow, "an integer", &integers);
        // Each prime is above `2^48 - 2^33`.
        Value::Residues([0, 1001 + 1000 * self.0.excess])
    }

    fn plus(self, a: Value, b: Value) -> Value {
        let (a, b) = (self.term(a), self.term(b));
        self.sum([a[0] + b[0], a[1] + b[1]])
    }

    fn minus(self, a: Value, b: Value) -> Value {
        let (a, b) = (self.term(a), self.term(b));
        self.sum([a[0] - b[1], a[1] - b[0]])
    }

    fn lift(self, _: u64, a: Value) -> Value {
        self.sum(self.term(a).map(|end| end + 1000 * self.0.contract.lift))
    }

    fn reduce(self, _: u64, a: Value) -> Value {
        self.input(a);
        Value::Residues(self.0.contract.reduced)
    }

    fn canonical(self, _: u64, a: Value) -> Value {
        self.input(a);
        Value::Canonical
    }

    fn constant(self, p: u64, value: u64) -> Twiddle<Value> {
        self.expect(value < p, "a constant", &value);
        [Value::Twiddle; 2]
    }

    fn twiddle(self, _: u64, a: Value) -> Twiddle<Value> {
        self.expect(a == Value::Canonical, "a root", &a);
        [Value::Twiddle; 2]
    }

    fn negate(self, _: u64, w: Twiddle<Value>) -> Twiddle<Value> { w }
    fn alternate(self, _: u64, w: [&[u64]; 2]) -> Twiddle<Value> { w.map(Self::hull) }

    fn mul(self, _: u64, a: Value, w: Twiddle<Value>) -> Value {
        self.product(a, w, self.0.contract.product)
    }

    fn mul_factor(self, _: u64, a: Value, w: Twiddle<Value>) -> Value {
        self.product(a, w, self.0.contract.factor)
    }

    fn zero_sum(self) -> Self::Sum { (0, 0) }

    fn mul_add(self, (count, total): Self::Sum, a: Value, b: Value) -> Self::Sum {
        if b == Value::WideFactor {
            let fits = count < 4 && matches!(a, Value::Canonical | Value::Integers(0));
            self.expect(fits, "a term of a wide sum", &a);
            return (count + 1, total);
        }
        let size = |[low, high]: Range| i64::from(high.max(-low));
        let sum = (count + 1, total + size(self.input(a)) * size(self.input(b)));
        self.expect(sum.0 <= L && sum.1 <= self.0.contract.sum_size, "a sum of products", &sum);
        sum
    }

    fn reduce_sum(self, _: u64, _: Self::Sum) -> Value {
        Value::Residues(self.0.contract.reduced_sum)
    }

    // Cutting and carrying work on integers, and are not followed.
    fn cutter(self, _: usize) {}
    fn cut(self, _: (), _: &[u8; WINDOW]) -> [Value; 2] { [Value::Integers((1 << 48) - 1); 2] }
    fn wide_factor(self, _: Value, _: Value) -> Value { Value::WideFactor }
    fn zero_wide_sum(self, _: Value) -> Self::Sum { (0, 0) }
    fn split_wide_sum(self, _: Self::Sum, _: Value) -> [Value; 2] { [Value::Unknown; 2] }
    fn no_carry(self) {}
    fn emit(self, _: &Layout, _: [Value; 2], _: &mut (), to: &mut [u8; WINDOW]) { to.fill(0) }
}
