//! The vector arithmetic that the FFT is written in.

/// The bytes that cutting one vector of digits may read.
pub const WINDOW: usize = 32;

/// Arithmetic on `L` doubles, where `L` is 4 or 8. Holding a value shows that the CPU has its
/// instructions. The error bound rests on each operation being rounded as IEEE 754 says.
pub trait Doubles<const L: usize>: Copy + Send + Sync {
    /// `L` doubles, or `L` integers of 64 bits where a function says so.
    type Vector: Copy;
    /// What [`Self::cut`] needs to know of a digit width.
    type Cutter;

    /// Whether [`Self::add_mul`] and [`Self::sub_mul`] round once, and not twice.
    const FUSED: bool;

    /// Runs `work` with the instructions enabled.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    /// A vector of these bits.
    fn vector(self, words: [u64; L]) -> Self::Vector;
    /// The bits of a vector.
    fn words(self, a: Self::Vector) -> [u64; L];
    /// The columns of a square.
    fn transpose(self, rows: [Self::Vector; L]) -> [Self::Vector; L];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum + a * b`
    #[inline(always)]
    fn add_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(sum, self.mul(a, b))
    }
    /// `sum - a * b`
    #[inline(always)]
    fn sub_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(sum, self.mul(a, b))
    }

    /// The sum of integers.
    fn add_integers(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Integers shifted left by under 64 bits.
    fn shl(self, a: Self::Vector, bits: usize) -> Self::Vector;
    /// Unsigned integers shifted right by under 64 bits.
    fn shr(self, a: Self::Vector, bits: usize) -> Self::Vector;

    /// For digits of at most 20 bits.
    fn cutter(self, bits: usize) -> Self::Cutter;
    /// `L` balanced digits as doubles. Digit `i` is the signed field of `bits` bits from bit
    /// `below + 1 + i * bits` of `bytes`, plus the bit under it. `below` is 3 or 7, and 7 if `L` is 8.
    fn cut(self, cutter: &Self::Cutter, bytes: &[u8; WINDOW], below: usize) -> Self::Vector;

    /// `word` in every lane.
    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.vector([word; L])
    }
}

/// How [`Doubles::cut`] finds its fields in lanes of 32 bits, for a `below` of 3: the four bytes of
/// each lane, and the left shift that then puts its field at the top. It is 4 less for 7.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub fn field_places<const L: usize>(bits: usize) -> [[u32; L]; 2] {
    let start = |lane: usize| (3 + lane * bits) as u32;
    [
        core::array::from_fn(|lane| 0x0302_0100 + start(lane) / 8 * 0x0101_0101),
        core::array::from_fn(|lane| 31 - bits as u32 - start(lane) % 8),
    ]
}
