//! Integer roots.

use num_integer::Roots;

use super::Natural;
use crate::multiplier::Multiply;

impl<M: Multiply> Natural<M> {
    /// The square root, rounded down.
    pub fn sqrt(&self) -> Self {
        self.sqrt_rem().0
    }

    /// The square root `s`, rounded down, and the remainder `self - s * s`.
    pub fn sqrt_rem(&self) -> (Self, Self) {
        if let Some(value) = self.small() {
            let root = value.isqrt();
            return (root.into(), (value - root * root).into());
        }
        // Zimmermann's method. Write self = top K^2 + a K + b, with K = 2^k and top = s^2 + r. If
        // r K + a = 2 s q + u, then self = (s K + q)^2 + u K + b - q^2. As top is at least K^2 / 4,
        // s K + q is the root or one more.
        let k = (self.bits() + 1) / 4;
        let (root, remainder) = (self >> (2 * k)).sqrt_rem();
        let (q, u) = ((remainder << k) + (self.low_bits(2 * k) >> k)).div_rem(&(&root << 1u8));

        let mut root = (root << k) + &q;
        let mut remainder = (u << k) + self.low_bits(k);
        let square = q.square();
        if remainder < square {
            remainder += &root;
            root -= 1u8;
            remainder += &root;
        }
        (root, remainder - square)
    }

    /// The root of degree `n`, rounded down.
    ///
    /// # Panics
    /// If `n` is zero.
    #[track_caller]
    pub fn nth_root(&self, n: u32) -> Self {
        assert!(n != 0, "attempt to take a root of degree zero");
        match (self.small(), n) {
            (Some(value), _) => value.nth_root(n).into(),
            (None, 1) => self.clone(),
            (None, 2) => self.sqrt(),
            (None, _) => self.root_by_newton(n),
        }
    }

    fn root_by_newton(&self, n: u32) -> Self {
        let root_bits = self.bits().div_ceil(n.into());
        // The iteration converges fast only from within a factor 1 + 1 / n. Until the top half of
        // the root gives that, it is quicker to try each bit.
        if root_bits <= 2 * u64::from(n.ilog2()) + 2 {
            return (0..root_bits - 1).rfold(Self::ONE << (root_bits - 1), |root, bit| {
                let larger = &root | Self::ONE << bit;
                if larger.pow(n) <= *self { larger } else { root }
            });
        }
        // From above, each step falls until it reaches the root.
        let shift = root_bits / 2;
        let mut root = ((self >> (shift * u64::from(n))).nth_root(n) + 1u8) << shift;
        loop {
            let next = (self / root.pow(n - 1) + &root * (n - 1)) / n;
            if next >= root {
                return root;
            }
            root = next;
        }
    }
}
