//! The operations that every set's vectors have, and those of the FFT and of exact doubles.

use super::unroll;

/// The bytes that [`Cut::cut`] may read.
pub const WINDOW: usize = 32;

/// The vector whose lane `i` is `$value`, in which each `$vector` stands for its words.
macro_rules! by_lanes {
    ($v:ident, $len:expr, |$i:ident $(, $vector:ident)*| $value:expr) => {{
        $(let $vector = $v.words($vector);)*
        let mut lanes = [0; $len];
        for ($i, lane) in lanes.iter_mut().enumerate() {
            *lane = $value;
        }
        $v.vector(lanes)
    }};
}
pub(super) use by_lanes;

/// Provided methods that do the same in each lane.
macro_rules! lanewise {
    ($($(#[$doc:meta])* fn $name:ident($($vector:ident),* $(; $bits:ident)?) as $type:ty => $value:expr;)*) => {$(
        $(#[$doc])*
        #[inline]
        fn $name(self, $($vector: Self::Vector),* $(, $bits: usize)?) -> Self::Vector {
            by_lanes!(self, L, |i $(, $vector)*| {
                $(let $vector = <$type>::from_ne_bytes($vector[i].to_ne_bytes());)*
                u64::from_ne_bytes($value.to_ne_bytes())
            })
        }
    )*};
}

/// Operations on `L` lanes of 64 bits. On integers they wrap, and on doubles they round as IEEE 754
/// says, on which the error bound of the FFT rests.
pub trait Vectors<const L: usize>: Copy + Send + Sync + 'static {
    /// The lanes.
    type Vector: Copy;

    /// Whether [`Self::add_mul`] and [`Self::sub_mul`] round once, and not twice.
    const FUSED: bool = false;

    /// A vector of these words.
    fn vector(self, words: [u64; L]) -> Self::Vector;

    /// The words of a vector.
    fn words(self, a: Self::Vector) -> [u64; L];

    /// Runs `work` with the instructions enabled, so that operations inlined into it become single
    /// instructions. An unoptimised build has a frame for each such call, and not one for all.
    #[inline]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// `word` in every lane.
    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.vector([word; L])
    }

    /// The columns of a square.
    #[inline]
    fn transpose(self, rows: [Self::Vector; L]) -> [Self::Vector; L] {
        let mut columns = rows;
        unroll!(j < const L => columns[j % L] = by_lanes!(self, L, |i| self.words(rows[i])[j % L]));
        columns
    }

    /// `a` moved up a lane, over the top lane of `below`.
    #[inline]
    fn shift_in(self, a: Self::Vector, below: Self::Vector) -> Self::Vector {
        by_lanes!(self, L, |i, a, below| match i {
            0 => below[L - 1],
            _ => a[i - 1],
        })
    }

    lanewise! {
        /// `a + b`, on integers.
        fn add(a, b) as u64 => a.wrapping_add(b);
        /// `a - b`, on integers.
        fn sub(a, b) as u64 => a.wrapping_sub(b);
        /// `a & b`.
        fn and(a, b) as u64 => a & b;
        /// `a | b`.
        fn or(a, b) as u64 => a | b;
        /// `a ^ b`.
        fn xor(a, b) as u64 => a ^ b;
        /// `a << bits`, for `bits` below 64.
        fn shl(a; bits) as u64 => a << bits;
        /// `a >> bits`, unsigned, for `bits` below 64.
        fn shr(a; bits) as u64 => a >> bits;
        /// `a + b`, on doubles.
        fn add_f64(a, b) as f64 => a + b;
        /// `a - b`, on doubles.
        fn sub_f64(a, b) as f64 => a - b;
        /// `a * b`, on doubles.
        fn mul_f64(a, b) as f64 => a * b;
    }

    /// `sum + a * b`, on doubles.
    #[inline(always)]
    fn add_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_f64(sum, self.mul_f64(a, b))
    }

    /// `sum - a * b`, on doubles.
    #[inline(always)]
    fn sub_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub_f64(sum, self.mul_f64(a, b))
    }
}

/// Cutting bytes into the balanced digits of the FFT. `L` is 4 or 8.
pub trait Cut<const L: usize>: Vectors<L> {
    /// What [`Self::cut`] needs to know of a digit width.
    type Cutter;

    /// For digits of at most 20 bits.
    fn cutter(self, bits: usize) -> Self::Cutter;

    /// `L` digits as doubles. Digit `i` is the signed field of `bits` bits from bit
    /// `below + 1 + i * bits` of `bytes`, plus the bit under it. `below` is 3 or 7, and 7 if `L` is 8.
    fn cut(self, cutter: &Self::Cutter, bytes: &[u8; WINDOW], below: usize) -> Self::Vector;
}

/// Four lanes whose multiply-add is fused, and so can find the rounding error of a product.
pub trait Fused: Vectors<4> {
    /// `a * b - c`, on doubles, rounded once.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    /// `b` in the lanes where the double `a` is below zero, and zero in the others.
    fn if_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// For each lane, the words at bit 0 and at bit 48 of its piece, shifted right by its `bits`.
    fn load_chunks(self, pieces: [&[u8; 16]; 4], bits: Self::Vector) -> [Self::Vector; 2];

    /// Adds `a * b` to `sum`, and what that rounds off to `errors`. See Emmart, Zheng and Weems,
    /// "Faster modular exponentiation using double precision floating point arithmetic on the GPU"
    /// (2018).
    #[inline(always)]
    fn add_mul_exactly(
        self,
        [errors, sum]: [Self::Vector; 2],
        a: Self::Vector,
        b: Self::Vector,
    ) -> [Self::Vector; 2] {
        let rounded = self.add_mul(sum, a, b);
        let error = self.add_mul(self.sub_f64(sum, rounded), a, b);
        [self.add_f64(errors, error), rounded]
    }
}

/// The token of plain Rust. Its four lanes serve the `portable` set off x86-64.
#[derive(Clone, Copy, Debug)]
pub struct Twin;

impl<const L: usize> Vectors<L> for Twin {
    type Vector = [u64; L];

    #[inline(always)]
    fn vector(self, words: [u64; L]) -> [u64; L] {
        words
    }

    #[inline(always)]
    fn words(self, a: [u64; L]) -> [u64; L] {
        a
    }
}

impl<const L: usize> Cut<L> for Twin {
    type Cutter = usize;

    #[inline(always)]
    fn cutter(self, bits: usize) -> usize {
        bits
    }

    /// With the bit under it, a field `f` reads `2f` or `2f + 1`; less `f`, that is the digit.
    #[inline(always)]
    fn cut(self, &bits: &usize, bytes: &[u8; WINDOW], below: usize) -> [u64; L] {
        by_lanes!(self, L, |i| {
            let start = 3 + i * bits;
            let four = bytes[(start / 8).min(WINDOW - 4)..].first_chunk();
            let field = i32::from_le_bytes(*four.expect("it is in the window"));
            let top = field << (34 - bits - start % 8 - below);
            f64::from((top >> (31 - bits)) - (top >> (32 - bits))).to_bits()
        })
    }
}

/// How x86 finds the fields of [`Cut::cut`] in lanes of 32 bits, for a `below` of 3: the four bytes
/// of each lane, and the left shift that then puts its field at the top. It is 4 less for 7.
#[cfg(x86_64)]
#[inline(always)]
pub(super) fn field_places<const L: usize>(bits: usize) -> [[u32; L]; 2] {
    let start = |lane: usize| (3 + lane * bits) as u32;
    [
        core::array::from_fn(|lane| 0x0302_0100 + start(lane) / 8 * 0x0101_0101),
        core::array::from_fn(|lane| 31 - bits as u32 - start(lane) % 8),
    ]
}
