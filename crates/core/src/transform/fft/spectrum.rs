//! A factor that is transformed once and multiplied by many others, or by the pieces of a long one.

use alloc::collections::TryReserveError;

use digits::internal::slices;

use super::convolve::{self, Convolution, Other, Workers};
use super::geometry::Geometry;
use crate::kernels::Buffer;
use crate::memory::Allocated;

/// A transformed factor.
pub struct Spectrum {
    convolution: Convolution,
    leaves: Buffer,
    /// The factor's length in limbs.
    len: usize,
}

impl Spectrum {
    /// The transform of `a`, which may have twice the limbs of `geometry`.
    pub fn new(
        workers: Workers,
        geometry: Geometry,
        a: &[u64],
    ) -> Result<Spectrum, TryReserveError> {
        let convolution = Convolution::new(workers, geometry)?;
        Ok(Spectrum {
            leaves: convolution.prepare(a)?,
            convolution,
            len: a.len(),
        })
    }

    /// The limbs that its transform stands for.
    pub fn limbs(&self) -> usize {
        self.convolution.geometry.limbs()
    }

    fn on(&self, parallel: bool) -> Convolution {
        let mut convolution = self.convolution;
        convolution.workers.parallel = parallel;
        convolution
    }

    /// As [`super::mul_negacyclic`].
    pub fn mul_negacyclic(
        &self,
        out: &mut [u64],
        b: &[u64],
        parallel: bool,
    ) -> Result<bool, TryReserveError> {
        let on = self.on(parallel);
        Ok(on.run(
            out,
            b,
            Other::Leaves(&self.leaves, self.len),
            &mut on.scratch(false)?,
        ))
    }

    /// `out` = the factor times `b`, of any length, for a transform longer than the factor.
    ///
    /// Each piece's product is written over the top of the product so far, which is added back.
    pub fn mul(&self, out: &mut [u64], b: &[u64], parallel: bool) -> Allocated {
        assert_eq!(out.len(), self.len + b.len());
        let (on, factor) = (self.on(parallel), Other::Leaves(&self.leaves, self.len));
        let (mut scratch, piece_len) = (on.scratch(false)?, on.geometry.limbs() - self.len);
        let (first, rest) = b.split_at(b.len().min(piece_len));
        on.run(
            &mut out[..self.len + first.len()],
            first,
            factor,
            &mut scratch,
        );
        if rest.is_empty() {
            return Ok(());
        }
        let mut overlap = Buffer::new(self.len)?;
        for (index, piece) in rest.chunks(piece_len).enumerate() {
            let out = &mut out[(index + 1) * piece_len..][..self.len + piece.len()];
            overlap.copy_from_slice(&out[..self.len]);
            on.run(out, piece, factor, &mut scratch);
            slices::add(on.workers.kernels, out, &overlap);
        }
        Ok(())
    }
}

/// A bound on the words that preparing a factor and multiplying by it allocates.
pub fn peak_len(geometry: Geometry, parallel: bool) -> usize {
    let held = 2 * geometry.points() + 128 * geometry.leaf_len;
    held + convolve::scratch_len(geometry, false, parallel) + geometry.limbs() + 3 * Buffer::SLACK
}
