//! `toomcook search`: ranks sets of small points by the price of their plans.
//!
//! A thorough plan takes a thousand times as long as a minimal one. So all sets are sifted with
//! minimal plans, and only the leaders are planned again, first quickly and then thoroughly.

mod measure;
mod ranking;

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use toomcook::interp::{CostModel, Effort, Planner, Search};
use toomcook::{Plan, Scheme};

use crate::failure::{Failure, Result};
use crate::output;
use crate::prices::Prices;
use ranking::{Entry, Ranking};

/// Sifting keeps this many sets for each place in the ranking, since its prices are rough.
const LEADERS_PER_PLACE: usize = 20;

/// Rank sets of small points by the cost of their plans
#[derive(clap::Args)]
pub struct Args {
    /// The split, such as 3,3
    #[arg(value_name = "KX,KY", value_parser = split)]
    split: (usize, usize),
    /// How many sets to list
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u8).range(1..=100))]
    top: u8,
    /// Stop looking after about this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// Then time the listed sets on this machine, and rank them by that
    #[arg(long)]
    measure: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    prices: Prices,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

fn split(text: &str) -> std::result::Result<(usize, usize), String> {
    if !text.chars().all(|c| c.is_ascii_digit() || ", ".contains(c))
        || text.matches(',').count() != 1
    {
        return Err("expected a split alone, such as 3,3: the search chooses the points".into());
    }
    let scheme = text.parse::<Scheme>().map_err(|error| error.to_string())?;
    Ok((scheme.kx(), scheme.ky()))
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a count of seconds, such as 30 or 0.5")
}

pub fn run(args: Args) -> Result {
    let (model, top) = (args.prices.model(), usize::from(args.top));
    let ranker = Ranker {
        model,
        start: Instant::now(),
        limit: args.time_limit,
    };
    let mut ranking = ranker.sift(args.split, top * LEADERS_PER_PLACE)?;
    ranker.refine(&mut ranking.entries, Effort::Quick);
    ranking.entries.truncate(top);
    ranker.refine(&mut ranking.entries, Effort::Thorough);
    if args.measure {
        rank_by_time(&mut ranking.entries)?;
    }
    output::print(match args.format {
        Format::Text => ranking.text(),
        Format::Json => ranking.json(),
    })
}

struct Ranker {
    model: CostModel,
    start: Instant,
    limit: Duration,
}

impl Ranker {
    fn planner(&self, effort: Effort) -> Planner {
        Planner::new().cost_model(self.model).effort(effort)
    }

    /// How much of the time for planning with `effort` has passed. Each stage ends at a fixed part
    /// of the limit, so one that finishes early leaves its time to the next.
    fn time_used(&self, effort: Effort) -> f64 {
        let end = match effort {
            Effort::Minimal => 0.4,
            Effort::Quick => 0.65,
            _ => 1.0,
        };
        let used = self.start.elapsed().as_secs_f64() / (end * self.limit.as_secs_f64());
        used.min(1.0)
    }

    fn entry(&self, plan: Plan, effort: Effort) -> Entry {
        Entry {
            price: plan.price(&self.model),
            plan,
            effort,
            time: None,
        }
    }

    /// The `keep` cheapest of the sets that can be tried in time.
    fn sift(&self, (kx, ky): (usize, usize), keep: usize) -> Result<Ranking> {
        let search = Search::new(kx, ky, self.planner(Effort::Minimal));
        let search = search.map_err(Failure::bad_input)?;
        let mut ranking = Ranking {
            entries: Vec::new(),
            pool: search.pool().to_vec(),
            tried: 0,
            total: search.set_count(),
        };
        const STEPS: u64 = 1000;
        let bar = progress_bar("Trying sets", STEPS);
        for plan in search {
            let (entry, leaders) = (self.entry(plan, Effort::Minimal), &mut ranking.entries);
            let place = leaders.partition_point(|leader| leader.price <= entry.price);
            leaders.insert(place, entry);
            leaders.truncate(keep);
            ranking.tried += 1;

            let time_used = self.time_used(Effort::Minimal);
            let sets_used = ranking.tried as f64 / ranking.total as f64;
            bar.set_position((time_used.max(sets_used) * STEPS as f64) as u64);
            if time_used >= 1.0 {
                break;
            }
        }
        Ok(ranking)
    }

    /// Plans the entries again with more effort, from the best down, while time lasts.
    fn refine(&self, entries: &mut [Entry], effort: Effort) {
        let bar = progress_bar("Optimising", entries.len() as u64);
        let in_time = |_: &&mut Entry| self.time_used(effort) < 1.0;
        for entry in entries.iter_mut().take_while(in_time) {
            *entry = self.entry(self.planner(effort).plan(entry.plan.scheme()), effort);
            bar.inc(1);
        }
        entries.sort_by_key(|entry| entry.price);
    }
}

fn rank_by_time(entries: &mut [Entry]) -> Result {
    let bar = progress_bar("Measuring", measure::ROUNDS as u64);
    let plans: Vec<&Plan> = entries.iter().map(|entry| &entry.plan).collect();
    let times = measure::times(&plans, || bar.inc(1))?;
    for (entry, time) in entries.iter_mut().zip(times) {
        entry.time = Some(time);
    }
    entries.sort_by_key(|entry| entry.time);
    Ok(())
}

/// A bar on standard error, which shows only on a terminal and is gone once dropped.
fn progress_bar(label: &'static str, steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:12} {wide_bar} {percent:>3}%");
    ProgressBar::new(steps)
        .with_style(style.expect("the template is well formed"))
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}
