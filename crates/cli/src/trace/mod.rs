//! `toomcook trace`: the reference recursion on the user's own numbers.

mod html;
mod interpolation;
mod json;
mod lesson;
mod plot;
mod text;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueHint;
use toomcook::trace::{Trace, TraceError};
use toomcook::{Integer, Multiplier, Natural, Scheme, internal};

use crate::failure::{Failure, Result};
use crate::operand::{self, Source};
use crate::progress::Progress;
use crate::{output, values};
use lesson::Lesson;

/// The levels that are folded away are run only to be counted. They may take this many
/// operations, which is some seconds.
const MOST_FOLDED_OPERATIONS: f64 = 5e9;

/// Show the recursion on two numbers: every phase of a step, and each size beside its bound
#[derive(clap::Args)]
pub struct Args {
    /// The first operand: a literal (-12, 0xFF), @FILE, or - for standard input
    x: OsString,
    /// The second operand
    y: OsString,
    /// The scheme: a name (toom3), a split (3,3), or a split and points (3,3:0,1,-1,2,inf)
    #[arg(long, value_name = "S", required_unless_present = "plan")]
    scheme: Option<Scheme>,
    /// The scheme of this saved plan, whose own steps then show the interpolation
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "scheme")]
    plan: Option<PathBuf>,
    /// The digit base: any B >= 2, also written as a power (2^64). Numbers are shown in decimal
    #[arg(long, value_name = "B", default_value = "10", value_parser = values::base)]
    base: Natural,
    /// Multiply problems of up to N digits directly [default: theta]
    #[arg(long, value_name = "N")]
    threshold: Option<usize>,
    /// Split at most N levels deep
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Text and HTML fold what is long or deep; JSON holds the whole tree
    #[arg(long, value_enum, default_value_t = TraceFormat::Text)]
    format: TraceFormat,
    /// Show every value of the steps in the top N levels
    #[arg(long, value_name = "N", default_value_t = 1)]
    steps: usize,
    /// Fold nothing: show whole numbers and every product
    #[arg(long)]
    unfold: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum TraceFormat {
    Text,
    Json,
    Html,
}

pub fn run(args: Args) -> Result {
    let plan = args.plan.as_deref().map(Source::file);
    let plan = plan.map(operand::read_plan).transpose()?;
    let scheme = plan
        .as_ref()
        .map(|plan| plan.scheme())
        .or(args.scheme.as_ref());
    let scheme = scheme.expect("the arguments require one of the two");
    let multiplier = multiplier(&args, scheme)?;
    let (x, y) = (operand::read(&args.x, 10)?, operand::read(&args.y, 10)?);

    // The levels that a folded view might have room for.
    let points = scheme.points().len();
    let shown_levels = match args.format {
        TraceFormat::Html => html::PAGE_PRODUCTS.ilog(points) as usize,
        _ => text::OUTLINE_LINES.ilog(points) as usize + 1,
    };
    let shown_levels = shown_levels.max(args.steps);
    let progress = Progress::new();
    let trace = if args.format == TraceFormat::Json || args.unfold {
        Trace::new(&multiplier, &x, &y).map_err(refusal)?
    } else {
        let (fewest, depth) = (args.steps.max(1), args.depth.unwrap_or(usize::MAX));
        record_top(&multiplier, [&x, &y], fewest, shown_levels, depth)?
    };
    drop(progress);

    if args.format == TraceFormat::Json {
        return output::print_with(|out| {
            serde_json::to_writer(&mut *out, &json::TraceFile::new(&trace))?;
            writeln!(out)
        });
    }
    let lesson = &Lesson {
        trace: &trace,
        plan: plan.as_ref(),
        inverse: scheme.inverse(),
        threshold: args.threshold,
        step_levels: args.steps,
        fold: !args.unfold,
    };
    match args.format {
        TraceFormat::Html => output::print(html::Page {
            lesson,
            levels_with_steps: shown_levels,
        }),
        _ => output::print(text::Text(lesson)),
    }
}

/// A trace that holds as many levels as its limits allow, from `fewest` to `most`.
fn record_top(
    multiplier: &Multiplier,
    [x, y]: [&Integer; 2],
    fewest: usize,
    most: usize,
    depth: usize,
) -> Result<Trace> {
    let work = |levels: usize| {
        internal::estimate(&multiplier.clone().depth(levels.min(depth)), x, y).operations
    };
    let allowed = work(most) + MOST_FOLDED_OPERATIONS;
    if work(depth) > allowed {
        let within = (most..)
            .take_while(|&levels| work(levels) <= allowed)
            .last();
        return Err(Failure::bad_input(format!(
            "this trace would take too long; stop splitting earlier with --depth {} or less, or \
             with --threshold, or try shorter operands",
            within.unwrap_or(most)
        )));
    }
    match Trace::of_top_levels(multiplier, x, y, most) {
        Err(TraceError::TooManyBytes { .. }) if most > fewest => {
            record_top(multiplier, [x, y], fewest, most - 1, depth)
        }
        outcome => outcome.map_err(refusal),
    }
}

fn refusal(error: TraceError) -> Failure {
    match error {
        TraceError::Multiplier(error) => Failure::from(error),
        _ => Failure::bad_input(format!(
            "{error}; stop splitting earlier with --depth or --threshold, or try shorter operands"
        )),
    }
}

fn multiplier(args: &Args, scheme: &Scheme) -> Result<Multiplier> {
    let mut multiplier = Multiplier::new(scheme.clone())?.base(args.base.clone())?;
    multiplier = multiplier.depth(args.depth.unwrap_or(usize::MAX));
    if let Some(digits) = args.threshold {
        multiplier = multiplier.threshold(digits)?;
    }
    Ok(multiplier)
}
