//! The fastest method for each class of shapes, from short operands up. Each method is raced as
//! the top step, over the thresholds that were found below it.

use std::ops::Range;

use anyhow::Result;
use digits::kernels::Kernels;
use toomcook::internal::{
    Method, MethodThresholds, RATIOS_IN_EIGHTHS, Routine, Setup, Shape, Threshold,
};

use super::race::{Product, race};
use super::{Job, candidates, lengths, tables};
use crate::{generate, shell};

/// The lengths of the shorter operand that are raced. Past them the last tier takes over.
const LENGTHS: (usize, usize) = (12, 100_000);

/// A threshold must save this share of the time, summed over its lengths, so that noise makes none.
const THRESHOLD_PRICE: f64 = 0.08;

/// A method drops out when a later tier has led, and been this much faster, so many times running.
const OUTGROWN: (f64, usize) = (1.3, 2);

/// A class is also settled when the last tier has led this many times running.
const SETTLED: usize = 6;

struct Class {
    /// The ratios of the operands' lengths; `None` for squares.
    ratios: Option<Range<f64>>,
    /// The methods still in the running, by tier. The class is settled when only one is left.
    runners: Vec<Runner>,
    /// The cheapest thresholds so far.
    row: Vec<Threshold>,
    last_tier_leads: usize,
}

#[derive(Clone)]
struct Runner {
    method: Method,
    tier: usize,
    /// The cheapest thresholds so far that end with this method.
    row: Vec<Threshold>,
    /// The sum of their prices, and of their relative times at the lengths so far.
    cost: f64,
    /// How many times running it has been far behind a later tier.
    outgrown: usize,
}

pub fn tune(job: &Job) -> Result<()> {
    let routines = generate::derive_all()?.leak();
    let thresholds = measure(job.kernels, routines, job.args.verbose);
    print!(
        "{}:\n{}",
        job.kernels.set(),
        tables::render_rows(&thresholds)?
    );
    if job.args.dry_run {
        return Ok(());
    }
    tables::write_rows(job.kernels.set(), &thresholds)?;
    // Only a new build knows what the tables now select, so until then every candidate is built in.
    generate::write(&Vec::from_iter(&*routines))?;
    shell::run(shell::cargo().args(["run", "--package", "lab", "--", "generate"]))
}

/// A table with measured rows, whose other figures are still the committed ones.
fn measure(
    kernels: Kernels,
    routines: &'static [Routine],
    verbose: bool,
) -> MethodThresholds<'static> {
    let starts = RATIOS_IN_EIGHTHS.map(|eighths| eighths as f64 / 8.0);
    let end = |class: usize| {
        starts
            .get(class + 1)
            .copied()
            .unwrap_or(2.0 * starts[class])
    };
    let ratios = (0..starts.len()).map(|class| Some(starts[class]..end(class)));
    let mut classes = Vec::from_iter(
        [None]
            .into_iter()
            .chain(ratios)
            .map(|ratios| Class::new(kernels, ratios, routines)),
    );

    for len in lengths(LENGTHS.0, LENGTHS.1) {
        for index in 0..classes.len() {
            if classes[index].runners.len() == 1 {
                continue;
            }
            let times = race_methods(kernels, &classes, index, len);
            if verbose {
                classes[index].show(len, &times);
            }
            classes[index].record(len, &times);
        }
    }
    let rows = classes.into_iter().map(|mut class| {
        let last = class
            .runners
            .pop()
            .expect("the last tier never drops out")
            .method;
        if class.row.last().is_none_or(|&(_, method)| method != last) {
            class.row.push((LENGTHS.1, last));
        }
        let end = class.end_of_fft(kernels);
        if let [.., (_, Method::Fft), (from, _)] = &mut class.row[..] {
            *from = end.min(*from);
        }
        &*class.row.leak()
    });
    table(kernels, &Vec::from_iter(rows))
}

fn table<'a>(kernels: Kernels, rows: &[&'a [Threshold]]) -> MethodThresholds<'a> {
    MethodThresholds {
        squares: rows[0],
        products: std::array::from_fn(|class| rows[class + 1]),
        ..*MethodThresholds::of(kernels.set())
    }
}

/// The relative time of each method of one class, for a shorter operand of about `len` limbs.
fn race_methods(kernels: Kernels, classes: &[Class], index: usize, len: usize) -> Vec<f64> {
    let class = &classes[index];
    let ending_with = |runner: &Runner| [&class.row[..], &[(len, runner.method)]].concat();
    let rows = Vec::from_iter(class.runners.iter().map(ending_with));
    let tables = Vec::from_iter(rows.iter().map(|row| {
        let mut rows = Vec::from_iter(classes.iter().map(|class| &class.row[..]));
        rows[index] = row;
        table(kernels, &rows)
    }));
    let mut products = class.samples(len);
    race(tables.len(), |contestant| {
        let setup = Setup::with_thresholds(kernels, &tables[contestant]).serial();
        products.iter_mut().for_each(|product| product.run(&setup));
    })
}

impl Class {
    fn new(kernels: Kernels, ratios: Option<Range<f64>>, routines: &'static [Routine]) -> Class {
        let ratio = ratios
            .as_ref()
            .map(|range| (range.start * range.end).sqrt());
        let mut runners = Vec::new();
        for (tier, methods) in candidates::tiers(kernels.set(), ratio, routines)
            .into_iter()
            .enumerate()
        {
            runners.extend(methods.into_iter().map(|method| Runner {
                method,
                tier,
                row: Vec::new(),
                cost: if tier == 0 { 0.0 } else { f64::INFINITY },
                outgrown: 0,
            }));
        }
        Class {
            ratios,
            runners,
            row: Vec::new(),
            last_tier_leads: 0,
        }
    }

    /// Shapes spread over the class and up to the next length, since times rise in small steps.
    fn samples(&self, len: usize) -> [Product; 3] {
        [(0, 0.5), (1, 0.9), (2, 0.0)].map(|(third, position)| {
            let short = len + third * len / 24;
            let Some(Range { start, end }) = self.ratios else {
                return Product::new(short, None);
            };
            let least = (short as f64 * start).ceil();
            let long = least + (short as f64 * end - least) * position;
            Product::new(long as usize, Some(short))
        })
    }

    /// The length from which no shape of the class fits an FFT. Races past it time the NTT twice.
    fn end_of_fft(&self, kernels: Kernels) -> usize {
        let table = table(
            kernels,
            &[&[(1, Method::Fft)][..]; 1 + RATIOS_IN_EIGHTHS.len()],
        );
        let setup = Setup::with_thresholds(kernels, &table);
        let ratios = (self.ratios.as_ref()).map_or([1.0; 2], |range| [range.start, range.end]);
        let fits = |&short: &usize| {
            ratios.iter().any(|ratio| {
                let shape = Shape::product((short as f64 * ratio).ceil() as usize, short);
                setup.run(|cx| setup.dispatcher.method(cx, shape)) == Some(Method::Fft)
            })
        };
        (1..LENGTHS.1).rfind(fits).map_or(1, |last| last + 1)
    }

    fn leader(&self) -> Runner {
        let cheapest = self.runners.iter().min_by(|a, b| a.cost.total_cmp(&b.cost));
        cheapest.expect("the last tier never drops out").clone()
    }

    fn record(&mut self, len: usize, times: &[f64]) {
        let leader = self.leader();
        for (runner, time) in self.runners.iter_mut().zip(times) {
            if leader.cost + THRESHOLD_PRICE < runner.cost {
                runner.row = [&leader.row[..], &[(len, runner.method)]].concat();
                runner.cost = leader.cost + THRESHOLD_PRICE;
            }
            runner.cost += time;
        }
        let leader = self.leader();
        self.row = leader.row;

        for (runner, &time) in self.runners.iter_mut().zip(times) {
            let behind = runner.tier < leader.tier && time > OUTGROWN.0;
            runner.outgrown = if behind { runner.outgrown + 1 } else { 0 };
        }
        let last_leads = self.runners.iter().all(|runner| runner.tier <= leader.tier);
        self.last_tier_leads = if last_leads {
            self.last_tier_leads + 1
        } else {
            0
        };
        let settled = self.last_tier_leads >= SETTLED;
        self.runners.retain(|runner| match settled {
            true => runner.method == leader.method,
            false => runner.outgrown < OUTGROWN.1,
        });
    }

    fn show(&self, len: usize, times: &[f64]) {
        let name = (self.ratios.as_ref())
            .map_or("square".to_owned(), |range| format!("{}:1", range.start));
        let results = self.runners.iter().map(|runner| runner.method).zip(times);
        let results = Vec::from_iter(results.map(|(method, time)| format!("{method} {time:.2}")));
        eprintln!("{len:>6} {name:<8} {}", results.join(" | "));
    }
}
