//! What more threads gain, set against what the machine itself gains from a second thread.

use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};
use toomcook::Multiplier;

use super::{Group, scheme};
use crate::Bench;
use crate::entrant::{Answer, Entrant, OURS, Work};
use crate::peers::FLINT;
use crate::race::{Pace, race};
use crate::report::{Report, Row};
use crate::shape::{Shape, grouped};
use crate::slices::{self, GMP};
use crate::targets::Target;

const LENGTHS: [usize; 9] = [
    16, 256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576, 4_194_304,
];
const OWN_SCHEME_LEN: usize = 100_000;
/// From this length, two threads must be nearly as good as two separate runs.
const EFFICIENT_FROM: usize = 16_384;

const TWO: &str = "2 threads";
const SEPARATE: &str = "2 separate";
const ALL: &str = "all threads";
const FLINT_ALL: &str = "FLINT, all";
const EFFICIENCY: &str = "efficiency";

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    if bench.threads < 2 {
        eprintln!("skipped: the table of threads needs at least two");
        return Ok(());
    }
    let caption = "**Threads.** Throughput relative to GMP's one thread. Efficiency is two threads \
                   on one product, over two separate one-thread products at once.";
    let flint = bench.peers.iter().find(|peer| peer.name == FLINT);
    let mut columns = vec![OURS, TWO, SEPARATE, EFFICIENCY];
    columns.extend((bench.threads > 2).then_some(ALL));
    columns.extend(flint.map(|_| FLINT_ALL));
    report.table(Group::Threads, caption, &columns);

    for len in bench.options.lens(&LENGTHS) {
        let shape = Shape::balanced(len);
        let flint = flint.map(|peer| Entrant {
            name: FLINT_ALL.into(),
            ..peer.entrant(shape, bench.threads)
        });
        let ours = || slices::ours(OURS, shape);
        report.row(measure(bench, grouped(len), len, ours, flint)?)?;
    }
    if bench.options.admits(OWN_SCHEME_LEN) {
        let toom3 = Multiplier::new("3,3:0,1,-1,2,inf".parse()?)?;
        let ours = || scheme::entrant(OURS, toom3.clone(), OWN_SCHEME_LEN);
        let label = format!("own toom3, {}", grouped(OWN_SCHEME_LEN));
        report.row(measure(bench, label, OWN_SCHEME_LEN, ours, None)?)?;
    }
    Ok(())
}

fn measure(
    bench: &Bench,
    label: String,
    len: usize,
    ours: impl Fn() -> Entrant,
    peer: Option<Entrant>,
) -> Result<Row> {
    let on = |threads| -> Result<Pooled> {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
        Ok(Pooled {
            pool,
            work: ours().work,
        })
    };
    let mut entrants = vec![
        slices::gmp(Shape::balanced(len)),
        Entrant::new(OURS, on(1)?),
        Entrant::new(TWO, on(2)?),
        Entrant::new(SEPARATE, Separate([on(1)?, on(1)?])),
    ];
    let mut widest = TWO;
    if bench.threads > 2 {
        entrants.push(Entrant::new(ALL, on(bench.threads)?));
        widest = ALL;
    }
    entrants.extend(peer);

    // Longer turns, so that waking a core, which can take a millisecond in a virtual machine, is a
    // small part of the figure.
    let Pace {
        turn,
        total,
        least_rounds,
    } = bench.options.pace();
    let pace = Pace {
        turn: 40 * turn,
        total: 8 * total,
        least_rounds,
    };
    let times = race(entrants, pace).context(label.clone())?;

    let efficiency = times.speed(TWO, SEPARATE);
    let target = if len >= EFFICIENT_FROM {
        Target::at_least(0.85, EFFICIENCY, efficiency)
    } else {
        // Equal times never measure as exactly equal, hence the 3%.
        Target::at_least(0.97, "x one thread", times.speed(widest, OURS))
    };
    let row = Row::new(label, len).speeds(&times, GMP);
    Ok(row.figure(EFFICIENCY, efficiency).targets([target]))
}

/// Work in a pool of its own.
struct Pooled {
    pool: ThreadPool,
    work: Box<dyn Work>,
}

impl Work for Pooled {
    fn time(&mut self, times: u64) -> Duration {
        self.pool.install(|| self.work.time(times))
    }

    fn answer(&mut self) -> (Duration, Answer) {
        self.pool.install(|| self.work.answer())
    }
}

/// Two copies of one work, running at once. Its time is that of one result of their joint output.
struct Separate([Pooled; 2]);

impl Work for Separate {
    fn time(&mut self, times: u64) -> Duration {
        let [first, second] = &mut self.0;
        let both = thread::scope(|scope| {
            let second = scope.spawn(|| second.time(times));
            first.time(times) + second.join().expect("a product does not panic")
        });
        // The mean of the two times, in which two results came.
        both / 4
    }

    fn answer(&mut self) -> (Duration, Answer) {
        self.0[1].time(1);
        let (_, answer) = self.0[0].answer();
        (self.time(1), answer)
    }
}
