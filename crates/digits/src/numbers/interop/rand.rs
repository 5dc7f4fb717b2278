//! Uniformly random numbers.

use rand::Rng;
use rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};

use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M> Natural<M> {
    /// A uniformly random number below `2^bits`.
    pub fn random_bits<R: Rng + ?Sized>(rng: &mut R, bits: u64) -> Self {
        let top = rng.next_u64() % (1 << (bits % 64));
        let len = usize::try_from(bits / 64).unwrap_or(usize::MAX);
        Self::collect((0..len).map(|_| rng.next_u64()), top)
    }
}

impl<M> Integer<M> {
    /// A uniformly random number from 0 to below `2^bits`.
    pub fn random_bits<R: Rng + ?Sized>(rng: &mut R, bits: u64) -> Self {
        Natural::random_bits(rng, bits).into()
    }
}

/// The sampler behind `random_range` and `rand::distr::Uniform`, for either number type.
#[derive(Clone, Debug)]
pub struct Uniform<T> {
    low: T,
    /// The highest value less the lowest.
    span: T,
}

macro_rules! sample_uniform {
    ($($Number:ident)*) => {$(
        impl<M: Multiply> SampleUniform for $Number<M> {
            type Sampler = Uniform<Self>;
        }

        impl<M: Multiply> UniformSampler for Uniform<$Number<M>> {
            type X = $Number<M>;

            fn new<L: SampleBorrow<Self::X>, H: SampleBorrow<Self::X>>(low: L, high: H) -> Result<Self, Error> {
                if low.borrow() >= high.borrow() {
                    return Err(Error::EmptyRange);
                }
                Self::new_inclusive(low, high.borrow() - 1u8)
            }

            fn new_inclusive<L: SampleBorrow<Self::X>, H: SampleBorrow<Self::X>>(low: L, high: H) -> Result<Self, Error> {
                let (low, high) = (low.borrow(), high.borrow());
                if low > high {
                    return Err(Error::EmptyRange);
                }
                Ok(Uniform { low: low.clone(), span: high - low })
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::X {
                // More than half of the draws are in range.
                loop {
                    let offset = $Number::random_bits(rng, self.span.bits());
                    if offset <= self.span {
                        return offset + &self.low;
                    }
                }
            }
        }
    )*};
}

sample_uniform!(Natural Integer);
