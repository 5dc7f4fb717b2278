//! The primes and their constants, all worked out at compile time.

/// Every prime is just under 2 to this power. In a 52-bit lane that leaves room for values up to
/// 16 times the prime, so most butterflies reduce nothing.
pub const PRIME_BITS: u32 = 48;

/// Every prime has roots of unity of order 2 to this power.
pub const TWO_ADICITY: usize = 26;

/// How many roots are stored; each longer run is this one times a constant.
pub const BASE_ROOTS: usize = 256;

/// The four largest primes of the form `2^48 - k * 2^26 + 1`.
pub const MODULI: [u64; 4] = [
    0xFFFF_D800_0001,
    0xFFFF_AC00_0001,
    0xFFFF_A800_0001,
    0xFFFE_F800_0001,
];

pub static PRIMES: [Prime; 4] = [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3)];

/// The least and the greatest power of two that a transform leaves to be divided out.
const SCALES: (i32, i32) = (-(TWO_ADICITY as i32), 64);

/// A prime `p`. Below, `M` is the product of the primes before it.
pub struct Prime {
    /// Its place in [`PRIMES`].
    pub index: usize,
    pub modulus: u64,
    /// `1 / p` modulo `2^64`.
    pub inverse: u64,
    /// `1 / p`, rounded.
    pub reciprocal: f64,
    /// `2^52` modulo `p`, and that times `2^52 / p`, rounded down.
    pub radix_52: [u64; 2],
    /// The roots of the forward transform, and their inverses.
    pub roots: [RootSeeds; 2],
    /// For each earlier prime, the product of those before that one, over `M`.
    pub garner: [u64; 3],
    /// `2^e / M` for each `e` within `SCALES`.
    scales: [u64; (SCALES.1 - SCALES.0 + 1) as usize],
}

/// What generates the sequence of roots `w`, in which `w[2j]^2 = w[j]` and `w[2j + 1]^2 = -w[j]`.
/// `w[j]` is the product of `w[2^i]` over the bits `i` of `j`.
pub struct RootSeeds {
    /// `w[2^i]`, a primitive root of order `2^(i + 2)`.
    of_bits: [u64; TWO_ADICITY - 1],
    /// The start of the sequence.
    pub base: [u64; BASE_ROOTS],
}

const fn mul(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

const fn pow(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul(power, base, modulus);
        }
        (base, exponent) = (mul(base, base, modulus), exponent / 2);
    }
    power
}

const fn invert(a: u64, modulus: u64) -> u64 {
    pow(a, modulus - 2, modulus)
}

impl RootSeeds {
    /// From a root of the highest order.
    const fn new(mut root: u64, modulus: u64) -> RootSeeds {
        let mut seeds = RootSeeds {
            of_bits: [0; TWO_ADICITY - 1],
            base: [0; BASE_ROOTS],
        };
        let mut bit = seeds.of_bits.len();
        while bit > 0 {
            bit -= 1;
            (seeds.of_bits[bit], root) = (root, mul(root, root, modulus));
        }
        assert!(root == modulus - 1, "the root is not primitive");
        let mut index = 0;
        while index < BASE_ROOTS {
            seeds.base[index] = seeds.root(index, modulus);
            index += 1;
        }
        seeds
    }

    /// `w[index]`.
    pub const fn root(&self, mut index: usize, modulus: u64) -> u64 {
        let mut root = 1;
        while index > 0 {
            root = mul(root, self.of_bits[index.trailing_zeros() as usize], modulus);
            index &= index - 1;
        }
        root
    }
}

impl Prime {
    const fn new(index: usize) -> Prime {
        let modulus = MODULI[index];
        assert!(
            modulus >> 33 == (1 << (PRIME_BITS - 33)) - 1,
            "reduction needs p > 2^48 - 2^33"
        );

        let mut non_residue = 2;
        while pow(non_residue, modulus / 2, modulus) == 1 {
            non_residue += 1;
        }
        let root = pow(non_residue, modulus >> TWO_ADICITY, modulus);

        // Each Newton step doubles the correct low bits.
        let mut inverse = 1u64;
        while modulus.wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        }

        let (mut garner, mut over_earlier, mut earlier) = ([0; 3], 1, index);
        while earlier > 0 {
            earlier -= 1;
            over_earlier = mul(over_earlier, invert(MODULI[earlier], modulus), modulus);
            garner[earlier] = over_earlier;
        }

        let least = pow(modulus / 2 + 1, SCALES.0.unsigned_abs() as u64, modulus);
        let (mut scales, mut at) = ([mul(over_earlier, least, modulus); _], 1);
        while at <= (SCALES.1 - SCALES.0) as usize {
            scales[at] = mul(scales[at - 1], 2, modulus);
            at += 1;
        }

        let roots = [
            RootSeeds::new(root, modulus),
            RootSeeds::new(invert(root, modulus), modulus),
        ];
        let radix = (1 << 52) % modulus;
        let radix_52 = [radix, (((radix as u128) << 52) / modulus as u128) as u64];
        Prime {
            index,
            modulus,
            inverse,
            reciprocal: 1.0 / modulus as f64,
            radix_52,
            roots,
            garner,
            scales,
        }
    }

    /// `2^exponent / M`.
    #[inline]
    pub fn scale(&self, exponent: i32) -> u64 {
        self.scales[(exponent - SCALES.0) as usize]
    }

    /// `2^48` modulo `p`.
    #[inline]
    pub fn deficit(&self) -> u64 {
        (1 << PRIME_BITS) - self.modulus
    }
}
