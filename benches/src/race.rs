//! Fair timing on a machine whose speed drifts: short alternating rounds, and medians of ratios.

use std::time::Duration;

use anyhow::{Result, ensure};

use crate::entrant::{Answer, Entrant};

/// A first run that lasts this long has had its warm-up, and counts as a round.
const SELF_WARMING: Duration = Duration::from_millis(500);
const MOST_ROUNDS: usize = 201;

/// How long to measure.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The time of one entrant's turn, unless one call takes longer.
    pub turn: Duration,
    /// The time of all rounds, unless `least_rounds` take longer.
    pub total: Duration,
    pub least_rounds: usize,
}

/// The seconds that one call took, for each entrant and round.
pub struct Times(Vec<(String, Vec<f64>)>);

impl Times {
    /// The entrants, in the order given.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    /// The median time of one call.
    pub fn seconds(&self, name: &str) -> f64 {
        median(self.rounds(name).to_vec())
    }

    /// How many times as fast `name` is as `reference`: the median over the rounds.
    pub fn speed(&self, name: &str, reference: &str) -> f64 {
        let rounds = self.rounds(name).iter().zip(self.rounds(reference));
        median(rounds.map(|(own, other)| other / own).collect())
    }

    fn rounds(&self, name: &str) -> &[f64] {
        let found = self.0.iter().find(|(entrant, _)| entrant == name);
        &found.expect("only entrants are asked for").1
    }
}

/// Times entrants that compute the same thing, and fails if their answers differ.
pub fn race(entrants: Vec<Entrant>, pace: Pace) -> Result<Times> {
    let mut first: Option<(String, Answer)> = None;
    race_checking(entrants, pace, |name, answer| {
        match &first {
            Some((other, expected)) => {
                ensure!(
                    answer == *expected,
                    "{name} and {other} give different results"
                );
            }
            None => first = Some((name.to_owned(), answer)),
        }
        Ok(())
    })
}

/// Times entrants, after showing each one's name and answer to `check`, in the order given.
pub fn race_checking(
    mut entrants: Vec<Entrant>,
    pace: Pace,
    mut check: impl FnMut(&str, Answer) -> Result<()>,
) -> Result<Times> {
    let mut first_runs = Vec::new();
    for entrant in &mut entrants {
        let (elapsed, answer) = entrant.work.answer();
        check(&entrant.name, answer)?;
        first_runs.push(elapsed);
    }
    let mut rounds = vec![Vec::new(); entrants.len()];
    if first_runs.iter().all(|&run| run >= SELF_WARMING) {
        rounds = first_runs
            .iter()
            .map(|run| vec![run.as_secs_f64()])
            .collect();
    }
    let calls = entrants.iter_mut().zip(first_runs);
    let calls: Vec<_> = calls
        .map(|(entrant, first_run)| calls_to_fill(entrant, first_run, pace.turn))
        .collect();

    let mut spent = Duration::ZERO;
    for round in rounds[0].len()..MOST_ROUNDS.max(pace.least_rounds) {
        if round >= pace.least_rounds && spent >= pace.total {
            break;
        }
        // Every other round runs backwards, so that nobody always follows the same rival.
        let mut order: Vec<_> = (0..entrants.len()).collect();
        if round % 2 == 1 {
            order.reverse();
        }
        for index in order {
            let elapsed = entrants[index].work.time(calls[index]);
            rounds[index].push(elapsed.as_secs_f64() / calls[index] as f64);
            spent += elapsed;
        }
    }
    let names = entrants.into_iter().map(|entrant| entrant.name);
    Ok(Times(names.zip(rounds).collect()))
}

/// How many calls take about one `turn`.
fn calls_to_fill(entrant: &mut Entrant, first_run: Duration, turn: Duration) -> u64 {
    // A first run may be slow only because it built tables, so it decides only when far too long.
    if first_run > 50 * turn {
        return 1;
    }
    let mut calls = 1;
    loop {
        let elapsed = entrant.work.time(calls);
        if elapsed >= turn / 4 {
            return (calls as f64 * turn.div_duration_f64(elapsed)).ceil() as u64;
        }
        calls *= 4;
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::entrant::Work;

    const PACE: Pace = Pace {
        turn: Duration::from_millis(1),
        total: Duration::from_millis(20),
        least_rounds: 3,
    };

    /// Claims a time for each call, and takes none.
    struct Pretender {
        call: Duration,
        result: u64,
    }

    impl Work for Pretender {
        fn time(&mut self, times: u64) -> Duration {
            self.call * times as u32
        }
        fn answer(&mut self) -> (Duration, Answer) {
            (self.call, Answer::limbs(&[self.result]))
        }
    }

    fn pretender(name: &str, nanoseconds: u64, result: u64) -> Entrant {
        let call = Duration::from_nanos(nanoseconds);
        Entrant::new(name, Pretender { call, result })
    }

    #[test]
    fn speed_is_by_the_call_however_many_calls_fill_a_turn() {
        let times = race(
            vec![pretender("slow", 3000, 7), pretender("fast", 10, 7)],
            PACE,
        )
        .unwrap();
        assert!((times.speed("fast", "slow") - 300.0).abs() < 1e-6);
        assert!((times.seconds("fast") - 1e-8).abs() < 1e-15);
    }

    #[test]
    fn a_different_result_stops_the_race() {
        let entrants = vec![
            pretender("a", 5, 7),
            pretender("b", 5, 7),
            pretender("c", 5, 8),
        ];
        let error = race(entrants, PACE).err().unwrap();
        assert_eq!(error.to_string(), "c and a give different results");
    }

    #[test]
    fn drift_that_hits_both_sides_leaves_the_ratio_alone() {
        let times = Times(vec![
            ("ours".into(), vec![1.0, 5.0, 2.0, 9.0, 1.0]),
            ("theirs".into(), vec![2.0, 10.0, 4.0, 1.0, 2.0]),
        ]);
        assert_eq!(times.speed("ours", "theirs"), 2.0);
    }
}
