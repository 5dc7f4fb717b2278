//! A report as JSON: the plan file, with its derivation added.

use serde::Serialize;

use super::Report;
use crate::file::{Phases, PlanFile, StoredProgram, to_text};
use crate::{Cost, Program, Rational};

#[derive(Serialize)]
struct ReportFile {
    #[serde(flatten)]
    file: PlanFile,
    split: [usize; 2],
    points: Vec<String>,
    exponent: f64,
    matrix: Vec<Vec<String>>,
    inverse: Vec<Vec<String>>,
    base: String,
    s: String,
    c: u64,
    theta: String,
    primes: Vec<String>,
    unfactored: Vec<String>,
    lost_bits: u64,
    headroom_bits: Phases<u64>,
    cost: Phases<Cost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<u64>,
    #[serde(flatten)]
    filter: Option<StoredFilter>,
    #[serde(skip_serializing_if = "Option::is_none")]
    formula: Option<StoredFormula>,
}

#[derive(Serialize)]
struct StoredFilter {
    at: Vec<Vec<String>>,
    g: Vec<Vec<String>>,
    bt: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct StoredFormula {
    modulus: Option<String>,
    work_bits: Option<u64>,
    reduce: Option<String>,
    square: bool,
    transpose: bool,
    points: Vec<String>,
    products: usize,
    cost: Cost,
    programs: Phases<StoredProgram>,
}

impl Report<'_> {
    /// The report as JSON, which [`Plan::from_json`](crate::Plan::from_json) loads.
    ///
    /// Big numbers and rationals are strings.
    pub fn json(&self) -> String {
        let (formula, variant) = (&self.formula, &self.formula.variant);
        let (plan, scheme) = (&formula.plan, formula.plan.scheme());
        let primes = plan.divisor_primes();
        to_text(&ReportFile {
            file: PlanFile::new(plan),
            split: [scheme.kx(), scheme.ky()],
            points: strings(scheme.points()),
            exponent: scheme.exponent(),
            matrix: rows(scheme.matrix().rows()),
            inverse: rows(scheme.inverse().rows()),
            base: self.theta.base().to_string(),
            s: self.theta.s().to_string(),
            c: self.theta.c(),
            theta: self.theta.to_string(),
            primes: strings(primes.primes()),
            unfactored: strings(primes.unfactored()),
            lost_bits: plan.lost_bits(),
            headroom_bits: plan.programs().map(Program::headroom_bits).into(),
            cost: plan.programs().map(Program::cost).into(),
            price: self.model.map(|model| plan.price(&model)),
            filter: formula.filter.as_ref().map(|filter| StoredFilter {
                at: rows(filter.at()),
                g: rows(filter.g()),
                bt: rows(filter.bt()),
            }),
            formula: (!formula.is_plain()).then(|| StoredFormula {
                modulus: variant.modulus.as_ref().map(ToString::to_string),
                work_bits: self.widths().map(|(_, work_bits)| work_bits),
                reduce: variant.reduction.as_ref().map(ToString::to_string),
                square: variant.is_square,
                transpose: variant.is_transposed,
                points: strings(&formula.points),
                products: formula.products(),
                cost: formula.cost(),
                programs: formula.programs.each_ref().map(StoredProgram::from).into(),
            }),
        })
    }
}

fn rows(rows: impl IntoIterator<Item: AsRef<[Rational]>>) -> Vec<Vec<String>> {
    rows.into_iter().map(|row| strings(row.as_ref())).collect()
}

fn strings(values: &[impl ToString]) -> Vec<String> {
    values.iter().map(ToString::to_string).collect()
}
