//! A long transform as columns and then rows, each small enough for the second-level cache.
//!
//! The top levels pair coefficients that are whole rows apart. They run on a tile, a few columns
//! copied side by side, which is also where the truncation happens. The other levels stay within a
//! row. Tiles are independent and so are rows, so every phase feeds any number of threads.

use super::geometry::{GRANULE, Geometry};
use super::kernels::{Buffer, Stripes};
use super::source::Source;
use super::truncated::{FRESH, Transform};
use crate::memory::Allocated;
use crate::pool;

/// The coefficients in the largest tile.
pub const TILE_LEN: usize = 1 << 15;

/// The columns of one prime's transform.
pub struct Columns<'a> {
    transform: Transform<'a>,
    geometry: Geometry,
    tasks: usize,
}

impl<'a> Columns<'a> {
    pub fn new(transform: Transform<'a>, geometry: Geometry, tasks: usize) -> Columns<'a> {
        let Geometry { span, row_len, .. } = geometry;
        let tile_len = TILE_LEN.min(span / tasks.next_power_of_two());
        let leaf = (tile_len / (span / row_len)).max(GRANULE).min(row_len);
        Columns {
            transform: Transform { leaf, ..transform },
            geometry,
            tasks,
        }
    }

    /// Splits `source` and runs the top levels, into `data`.
    pub fn forward(&self, source: &Source, chunks: usize, data: &mut [u64]) -> Allocated {
        let Transform {
            passes,
            roots,
            leaf: width,
        } = self.transform;
        let Geometry {
            layout, row_len, ..
        } = self.geometry;
        let filled = chunks.div_ceil(row_len).max(1) * width;
        self.each_tile(data, |tile, rows, first, at| {
            let from = Stripes {
                first: first + at,
                len: width,
                stride: row_len,
            };
            passes.split(roots.prime, source, layout.bits, from, &mut tile[..filled]);
            self.transform
                .forward(tile, 0, filled, rows.len() * width, FRESH);
            scatter(tile, rows, at, width);
        })
    }

    /// Undoes the top levels.
    pub fn inverse(&self, data: &mut [u64]) -> Allocated {
        let width = self.transform.leaf;
        self.each_tile(data, |tile, rows, _, at| {
            for (row, stripe) in rows.iter().zip(tile.chunks_mut(width)) {
                stripe.copy_from_slice(&row[at..][..width]);
            }
            self.transform.inverse(tile, rows.len() * width);
            scatter(tile, rows, at, width);
        })
    }

    /// Gives each task a band of columns, and calls `work(tile, band's rows, band's first column,
    /// tile's first column within the band)`.
    fn each_tile(
        &self,
        data: &mut [u64],
        work: impl Fn(&mut [u64], &mut [&mut [u64]], usize, usize) + Sync,
    ) -> Allocated {
        let (
            Geometry {
                span, row_len, len, ..
            },
            width,
        ) = (self.geometry, self.transform.leaf);
        let band_len = row_len.div_ceil(self.tasks).next_multiple_of(width);
        let mut bands = Vec::from_iter((0..row_len.div_ceil(band_len)).map(|_| Vec::new()));
        bands
            .iter_mut()
            .try_for_each(|band| band.try_reserve_exact(len / row_len))?;
        for row in data.chunks_mut(row_len) {
            bands
                .iter_mut()
                .zip(row.chunks_mut(band_len))
                .for_each(|(band, part)| band.push(part));
        }
        let run = |(index, mut rows): (usize, Vec<&mut [u64]>)| {
            let mut tile = Buffer::new(span / row_len * width)?;
            for at in (0..rows[0].len()).step_by(width) {
                work(&mut tile, &mut rows, index * band_len, at);
            }
            Ok(())
        };
        match self.tasks {
            1 => bands.into_iter().enumerate().try_for_each(run),
            _ => pool::try_for_each(bands.into_iter().enumerate(), run),
        }
    }
}

fn scatter(tile: &[u64], rows: &mut [&mut [u64]], at: usize, width: usize) {
    for (row, stripe) in rows.iter_mut().zip(tile.chunks(width)) {
        row[at..][..width].copy_from_slice(stripe);
    }
}
