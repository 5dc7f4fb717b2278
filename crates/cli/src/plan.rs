//! `toomcook plan`: derives a scheme's plan, and shows it with its derivation.

use std::path::PathBuf;

use clap::ValueHint;
use toomcook::interp::{Effort, Planner, Report};
use toomcook::{Natural, Scheme};

use crate::failure::{Failure, Result};
use crate::operand::{Source, read_plan};
use crate::output::Destination;
use crate::prices::Prices;
use crate::progress::Progress;
use crate::values;

/// Show a scheme's matrix, inverse and threshold, and the steps derived for it
#[derive(clap::Args)]
pub struct Args {
    /// The scheme: a name (toom3), a split (3,3), or a split and points (3,3:0,1,-1,2,inf)
    #[arg(value_name = "S", required_unless_present = "load")]
    scheme: Option<Scheme>,
    /// Check and show the plan in this file, or - for standard input, instead of deriving one
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["scheme", "quick", "Prices"])]
    load: Option<PathBuf>,
    /// The digit base for the threshold: any B >= 2, also written as a power
    #[arg(long, value_name = "B", default_value = "2^64", value_parser = values::base)]
    base: Natural,
    /// The form of the output. JSON can be loaded again, by --load and by `mul --plan`
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Optimise only as much as `mul --scheme` does
    #[arg(long)]
    quick: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    prices: Prices,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Rust,
}

pub fn run(args: Args) -> Result {
    let destination = Destination::new(args.output.as_deref())?;
    let progress = Progress::new();
    progress.step("Planning");
    let plan = match (&args.scheme, &args.load) {
        (Some(scheme), _) => {
            let effort = if args.quick {
                Effort::Quick
            } else {
                Effort::Thorough
            };
            let planner = Planner::new().cost_model(args.prices.model());
            planner.effort(effort).plan(scheme)
        }
        (None, Some(path)) => read_plan(Source::file(path))?,
        (None, None) => unreachable!("the arguments require one of the two"),
    };
    let report = Report::new(&plan, &args.base.convert()).map_err(Failure::bad_input)?;
    let text = match args.format {
        Format::Text => report.text(),
        Format::Json => report.json(),
        Format::Latex => report.latex(),
        Format::Rust => plan.to_rust(),
    };
    drop(progress);
    destination.write(&[text])
}
