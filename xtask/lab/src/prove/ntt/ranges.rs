//! Runs of the whole NTT on intervals, in every class of shape.

use digits::internal::Fallible;
use digits::kernels::{KernelSet, Kernels};
use toomcook_core::internal::ntt::Ntt;
use toomcook_core::internal::ntt::geometry::{GRANULE, Geometry, STEPS};
use toomcook_core::internal::ntt::layout::LAYOUTS;
use toomcook_core::internal::{Other, POOL, Second, Transform, Workers};

use super::contracts::Contract;
use super::intervals::Watch;

/// Up to this span every length is run. Past it three are.
const THOROUGH_SPAN: usize = 1 << 16;

/// Past every change in a `Schedule`, with an even and an odd count of levels.
const LONGEST_SPAN: usize = 1 << 20;

/// Runs products of every class of shape on intervals, with values `excess` units too large.
/// It returns the count of shapes, or the first breach of `contract`.
pub fn check(contract: Contract, excess: i32) -> Result<usize, String> {
    let (watch, passes) = Watch::passes(contract, excess);
    let kernels = Kernels::new(KernelSet::Portable).expect("every CPU has it");
    let mut shapes = 0;
    for span in (GRANULE.ilog2()..=LONGEST_SPAN.ilog2()).map(|bits| 1 << bits) {
        let step = (span / STEPS).max(GRANULE);
        let lens = (step..=span).step_by(step).filter(|&len| {
            let sampled = [span / 2 + step, span - step, span].contains(&len);
            len > span / 2 && (span <= THOROUGH_SPAN || sampled)
        });
        for len in lens {
            // The share that the first operand takes, from half to all, in as many steps as there is
            // time for: up to a span of 2,048 they pass over no granule.
            let shares = ((1 << 16) / span).clamp(1, 32);
            for share in 0..=shares {
                shapes += 1;
                let layout = LAYOUTS.iter().cycle().skip(shapes % LAYOUTS.len());
                let layout = (layout
                    .take(LAYOUTS.len())
                    .find(|layout| len <= layout.max_terms))
                .expect("the narrowest chunks allow any length");
                let workers = Workers {
                    kernels,
                    pool: POOL,
                    threads: [1, 2, 8][shapes % 3],
                };
                let geometry = Geometry { layout, len, span };
                let long = len / 2 + share * (len / 2 - 2) / shares;
                run(Ntt { passes, geometry }, workers, long).map_err(|error| format!("{error}"))?;
                if let Some(breach) = watch.breach.get() {
                    return Err(format!(
                        "{breach}, with {long} of {len} chunks in one operand"
                    ));
                }
            }
        }
    }
    Ok(shapes)
}

/// A plain and a prepared product with `long` chunks in one operand, and where they fit, a square
/// and products that wrap.
fn run(ntt: Ntt, workers: Workers, long: usize) -> Fallible {
    let Geometry { layout, len, span } = ntt.geometry;
    let (a, b) = (
        vec![0; layout.limbs(long)],
        vec![0; layout.limbs(len - long)],
    );
    let mut out = vec![0; a.len() + b.len()];
    let scratch = |second| vec![0; ntt.scratch_len(workers.threads, second)];
    let once =
        |out: &mut [u64], a: &[u64], b: Other| ntt.run(workers, out, a, b, &mut scratch(b.kind()));
    let prepared = |out: &mut [u64], a: &[u64], b: &[u64]| {
        let mut words = vec![0; ntt.prepared_len()];
        ntt.prepare(workers, &mut words, b, &mut scratch(Second::Prepared))?;
        once(out, a, Other::Prepared(&words, b.len()))
    };
    once(&mut out, &a, Other::Limbs(&b))?;
    prepared(&mut out, &a, &b)?;
    if 2 * long <= len {
        once(&mut out[..2 * a.len()], &a, Other::Same)?;
    } else if len == span && long + 2 == len {
        let (full, mut out) = (vec![0; layout.limbs(len)], vec![0; layout.limbs(len)]);
        once(&mut out, &full, Other::Same)?;
        prepared(&mut out, &full, &a)?;
    }
    Ok(())
}
