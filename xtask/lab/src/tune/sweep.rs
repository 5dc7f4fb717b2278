//! The best value of one threshold: each of a range is tried on a sweep of lengths.

use std::time::Duration;

use toomcook::internal::measure::{Pace, race};

const VALUES: u32 = 10;
const LENGTHS: u32 = 13;
const PACE: Pace = Pace {
    turn: Duration::from_micros(100),
    total: Duration::from_millis(30),
    least_rounds: 3,
};

/// A new value must save this share of the time, so that noise changes nothing.
const LEAST_SAVING: f64 = 0.005;

/// The best of `current` and the values in the range `values`. `timer(len)` times so many calls of
/// the work on that length, with the threshold at a value.
pub fn best<T: FnMut(usize, u64) -> Duration>(
    current: usize,
    values: [usize; 2],
    lengths: [usize; 2],
    verbose: bool,
    mut timer: impl FnMut(usize) -> T,
) -> usize {
    let mut values = spread(values, VALUES);
    values.retain(|&value| value != current);
    values.insert(0, current);

    // The mean logarithm of the time weighs all lengths alike.
    let lengths = spread(lengths, LENGTHS);
    let mut scores = vec![0.0; values.len()];
    for &len in &lengths {
        let mut time = timer(len);
        let times = race(values.len(), PACE, |index, calls| {
            time(values[index], calls)
        });
        for (score, time) in scores.iter_mut().zip(times.relative()) {
            *score += time.ln() / lengths.len() as f64;
        }
    }
    let results = values
        .into_iter()
        .zip(scores.iter().map(|score| (score - scores[0]).exp_m1()));
    if verbose {
        let shown = results
            .clone()
            .map(|(value, loss)| format!("{value}: {:+.1}%", 100.0 * loss));
        eprintln!("{}", Vec::from_iter(shown).join(" | "));
    }
    let better = results.filter(|&(_, loss)| loss < -LEAST_SAVING);
    better
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(current, |(value, _)| value)
}

/// Up to `count` numbers from the first to the last, in equal ratios.
fn spread([first, last]: [usize; 2], count: u32) -> Vec<usize> {
    let ratio = (last as f64 / first as f64).powf(1.0 / f64::from(count - 1));
    let number = |step| (first as f64 * ratio.powi(step as i32)).round() as usize;
    let mut numbers = Vec::from_iter((0..count).map(number));
    numbers.dedup();
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best threshold between a method that takes `len^2` and one that takes `100 * len`.
    fn from(current: usize) -> usize {
        best(current, [10, 1000], [10, 1000], false, |len| {
            move |threshold, calls| {
                let cost = if len < threshold {
                    len * len
                } else {
                    100 * len
                };
                Duration::from_nanos(cost as u64 * calls)
            }
        })
    }

    #[test]
    fn a_bad_value_moves_to_the_threshold_and_a_good_one_stays() {
        assert!((69..=147).contains(&from(900)));
        assert_eq!(from(101), 101);
    }
}
