//! The operations table: everything but products, on our numbers, rug's and the peers'.

mod gmp;
pub mod job;
mod ours;
mod rows;

use std::time::Duration;

use anyhow::{Context, Result};
use digits::kernels::KernelSet;

use self::job::{Job, Operands};
use self::rows::{Kind, OPERATIONS, Operation};
use crate::Bench;
use crate::entrant::{Answer, Entrant, OURS, Work, timed};
use crate::groups::Group;
use crate::groups::versus_rug::RUG;
use crate::peers::{FLINT, NUM_BIGINT, Peer};
use crate::race::{Pace, Times, race, race_checking};
use crate::report::{Report, Row};
use crate::shape::grouped;
use crate::targets::{Target, over_fastest_peer};

/// From this length, what rests on products has a target of its own.
const LONG: usize = 10_000;

impl Work for Box<dyn Job> {
    fn time(&mut self, times: u64) -> Duration {
        timed(|| self.repeat(times)).0
    }

    fn answer(&mut self) -> (Duration, Answer) {
        let (elapsed, words) = timed(|| self.result());
        (elapsed, Answer::limbs(&words))
    }
}

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    let peers: Vec<_> = (bench.peers.iter().filter(|peer| peer.name != FLINT)).collect();
    let columns = [OURS].into_iter().chain(peers.iter().map(|peer| peer.name));
    let caption = "**Operations.** Speed relative to rug, on one thread, allocation included.";
    report.table(Group::Operations, caption, &Vec::from_iter(columns));
    let names = Vec::from_iter(OPERATIONS.iter().map(|operation| operation.name));
    for index in bench.options.chosen_operations(&names)? {
        let operation = &OPERATIONS[index];
        let standard = operation.kind.lens();
        let mut lens = bench.options.lens(standard);
        lens.retain(|len| match operation.kind {
            Kind::Program(only) => *len == only,
            Kind::Powers | Kind::Primes => standard.last() >= Some(len),
            _ => true,
        });
        for len in lens {
            let label = match operation.kind {
                Kind::Program(_) => operation.name.to_owned(),
                _ => format!("{} {}", operation.name, grouped(len)),
            };
            let limbs = (operation.operands)(len);
            let operands = std::array::from_fn(|at| limbs.get(at).map_or(&[][..], |limbs| limbs));
            let entrants = entrants(operation, operands, len, &peers);
            let times = race(entrants, pace(bench, len)).context(label.clone())?;
            let mut targets = targets(bench.set, operation, len, &times);
            if operation.kind == Kind::Mersenne && len >= 1000 {
                targets.push(over_whole_square(operation, operands, pace(bench, len))?);
            }
            report.row(Row::new(label, len).speeds(&times, RUG).targets(targets))?;
        }
    }
    Ok(())
}

fn own(name: &str, job: Option<Box<dyn Job>>) -> Entrant {
    Entrant::new(name, job.expect("we and rug have every operation"))
}

fn entrants(
    operation: &Operation,
    operands: Operands<'_>,
    len: usize,
    peers: &[&Peer],
) -> Vec<Entrant> {
    let mut entrants = vec![
        own(RUG, gmp::prepare(operation.name, operands)),
        own(OURS, ours::prepare(operation.name, operands)),
    ];
    let peers = peers.iter().filter(|peer| len <= reach(peer, operation));
    entrants.extend(peers.filter_map(|peer| peer.operation(operation.name, operands)));
    entrants
}

/// The longest row that a peer runs. Past it, that peer would take much of the whole run.
fn reach(peer: &Peer, operation: &Operation) -> usize {
    let root = matches!(
        operation.name,
        "cube-root" | "seventh-root" | "cube-root-rem" | "is-power" | "rough-not-power"
    );
    match (peer.name, operation.kind) {
        (_, Kind::Linear | Kind::Program(_)) => usize::MAX,
        (NUM_BIGINT, Kind::Euclid) => 100,
        (NUM_BIGINT, _) => 1000,
        ("dashu", Kind::Euclid) => 1000,
        (_, Kind::Euclid) => 10_000,
        ("dashu", _) if root => 1000,
        _ if root || operation.name == "modpow-65537" => 10_000,
        _ => usize::MAX,
    }
}

/// There are some 450 rows, so each gets less time than a product does.
fn pace(bench: &Bench, len: usize) -> Pace {
    let mut pace = bench.options.pace();
    pace.total /= 3;
    if len > LONG {
        pace.least_rounds = pace.least_rounds.div_ceil(3);
    }
    pace
}

fn over_whole_square(operation: &Operation, operands: Operands<'_>, pace: Pace) -> Result<Target> {
    let names = [operation.name, "square"];
    let entrants = names.map(|name| own(name, ours::prepare(name, operands)));
    // The two results differ by right, and the first has been compared with rug's.
    let times = race_checking(entrants.into(), pace, |_, _| Ok(()))?;
    let speed = times.speed(names[0], names[1]);
    Ok(Target::at_least(1.7, "x our square", speed))
}

fn targets(set: KernelSet, operation: &Operation, len: usize, times: &Times) -> Vec<Target> {
    if set < KernelSet::Avx2 {
        return Vec::new();
    }
    let [avx2, avx512] = match (operation.kind, len) {
        (Kind::Products | Kind::Euclid, LONG..) => [Some(3.0), Some(4.0)],
        (Kind::Powers, 16..) if operation.name == "modpow" => [Some(1.25), Some(3.0)],
        _ => [None; 2],
    };
    let over_rug = if set == KernelSet::Avx2 { avx2 } else { avx512 };
    let over_rug = over_rug.map(|bound| Target::at_least(bound, "x rug", times.speed(OURS, RUG)));
    let over_all = Target::at_least(1.0, "x fastest peer", over_fastest_peer(times));
    over_rug.into_iter().chain([over_all]).collect()
}
