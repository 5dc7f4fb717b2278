//! One factor, transformed once for many products.

use alloc::collections::TryReserveError;

use digits::internal::PreparedFactor;

use super::wrapped::Halvings;
use super::{Dispatcher, Method, has_ntt};
use crate::memory::{Allocated, expect_memory};
use crate::shape::Shape;
use crate::transform::{fft, ntt};

/// A factor's transform.
pub struct Transformed {
    dispatcher: Dispatcher<'static>,
    form: Form,
}

enum Form {
    /// For whole products.
    Fft(fft::Spectrum),
    /// For wrapped ones.
    Halvings(Halvings),
    /// For the kind that it was made for.
    Ntt(ntt::Residues),
}

/// A factor more than this many times longer than the others is better cut into blocks, against
/// one short transform of each other factor, than kept as one long transform.
const MOST_UNEVEN: usize = 4;

impl Transformed {
    /// The transform of `a`, if it pays for other factors of about `other_len` limbs.
    pub fn new(
        dispatcher: Dispatcher<'static>,
        a: &[u64],
        other_len: usize,
    ) -> Result<Option<Transformed>, TryReserveError> {
        let shape = Shape::product(a.len(), other_len).longer_first();
        let pays = shape.y_len >= dispatcher.tuning.prepared_from.max(1)
            && a.len() / MOST_UNEVEN <= other_len
            && has_ntt(shape);
        if !pays {
            return Ok(None);
        }
        let workers = dispatcher.fft_workers(2 * a.len());
        let form = if dispatcher.tuning.method(shape) != Method::Ntt
            && dispatcher.fft_way(shape).is_some()
            && let Some(geometry) = workers.for_factor(a.len(), other_len)
        {
            Form::Fft(fft::Spectrum::new(workers, geometry, a)?)
        } else {
            let parallel = dispatcher.forks_ntt(2 * a.len());
            Form::Ntt(ntt::Residues::new(
                dispatcher.kernels,
                a,
                other_len,
                parallel,
            )?)
        };
        Ok(Some(Transformed { dispatcher, form }))
    }

    /// The transform of `a` for products modulo `2^(64 * len) - 1`.
    pub fn new_wrapped(
        dispatcher: Dispatcher<'static>,
        a: &[u64],
        len: usize,
    ) -> Result<Transformed, TryReserveError> {
        let form = if dispatcher.wraps_by_ntt(len) {
            let parallel = dispatcher.forks_ntt(len);
            Form::Ntt(ntt::Residues::new_wrapped(
                dispatcher.kernels,
                a,
                len,
                parallel,
            )?)
        } else {
            Form::Halvings(Halvings::new(&dispatcher, a, len)?)
        };
        Ok(Transformed { dispatcher, form })
    }

    /// `out` = the factor times `b`, of any length, for a factor from [`Self::new`].
    pub fn try_mul(&self, out: &mut [u64], b: &[u64]) -> Allocated {
        let on = &self.dispatcher;
        match &self.form {
            Form::Fft(spectrum) => spectrum.mul(out, b, on.forks_fft(spectrum.limbs())),
            Form::Ntt(residues) => residues.mul(out, b, on.forks_ntt(out.len())),
            Form::Halvings(_) => panic!("the factor was prepared for wrapped products"),
        }
    }
}

impl PreparedFactor for Transformed {
    fn mul(&self, out: &mut [u64], b: &[u64]) {
        expect_memory(self.try_mul(out, b));
    }

    fn mul_wrapped(&self, out: &mut [u64], b: &[u64]) {
        let on = &self.dispatcher;
        expect_memory(match &self.form {
            Form::Halvings(halvings) => halvings.mul(on, 0, out, b),
            Form::Ntt(residues) => residues.mul_wrapped(out, b, on.forks_ntt(out.len())),
            Form::Fft(_) => panic!("the factor was prepared for whole products"),
        });
    }
}
