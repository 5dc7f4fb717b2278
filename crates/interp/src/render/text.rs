//! A report as aligned text.

use digits::Integer;

use super::Report;
use crate::listing::{Listing, Notation, join_lines};
use crate::{Point, Rational};

struct PlainText;

impl Notation for PlainText {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{factor}*{operand}")
    }
}

impl Report<'_> {
    /// The report as aligned text.
    pub fn text(&self) -> String {
        let (formula, scheme) = (&self.formula, self.formula.plan.scheme());
        let points = || scheme.points().iter().map(Point::to_string);
        let results = || (0..).map(|m| format!("r{m}"));
        let mut sections = if formula.is_plain() {
            vec![
                self.summary(),
                matrix(
                    "Matrix V, a row for each point",
                    points(),
                    scheme.matrix().rows(),
                ),
                matrix(
                    "Inverse of V, a row for each coefficient",
                    results(),
                    scheme.inverse().rows(),
                ),
                self.threshold(),
            ]
        } else {
            vec![self.variant_summary()]
        };
        if let Some(filter) = &formula.filter {
            sections.extend([
                matrix("Matrix AT, a row for each output", results(), filter.at()),
                matrix(
                    "Matrix G, for the taps, a row for each point",
                    points(),
                    filter.g(),
                ),
                matrix(
                    "Matrix BT, for the input, a row for each point",
                    points(),
                    filter.bt(),
                ),
            ]);
        }
        sections.extend(
            formula
                .listings()
                .iter()
                .map(|listing| self.program(listing)),
        );
        let sections: Vec<String> = sections.into_iter().map(join_lines).collect();
        sections.join("\n")
    }

    fn summary(&self) -> Vec<String> {
        let (plan, scheme) = (&self.formula.plan, self.formula.plan.scheme());
        let (n, kmin) = (scheme.points().len(), self.theta.kmin());
        let mut lines = vec![
            format!("Scheme {scheme}"),
            format!(
                "  split     {} x {} chunks, {n} products",
                scheme.kx(),
                scheme.ky()
            ),
            format!(
                "  exponent  log {n} / log {kmin} = {:.3}",
                scheme.exponent()
            ),
        ];
        if self.is_worse_than_schoolbook() {
            lines.push(
                "  warning   that is worse than schoolbook's 2: use it for a level or two only"
                    .to_owned(),
            );
        }
        if let Some(model) = &self.model {
            let [x, y, interpolation] = plan.programs().map(|program| model.price(program.cost()));
            lines.push(format!(
                "  price     evaluations + 2 * interpolation = {x} + {y} + 2 * {interpolation} = {}",
                plan.price(model)
            ));
        }
        lines.push(format!("  primes divided by: {}", plan.divisor_primes()));
        lines.push(format!("  top bits lost modulo 2^k: {}", plan.lost_bits()));
        lines
    }

    fn variant_summary(&self) -> Vec<String> {
        let formula = &self.formula;
        let mut lines = vec![
            format!("Scheme {}", formula.plan.scheme()),
            format!("  computes  {}", formula.purpose()),
        ];
        if formula.filter.is_some() {
            lines.push(
                "  as        r = AT * ((G * y) . (BT * x)), where . multiplies entry by entry"
                    .to_owned(),
            );
        }
        lines.push(format!("  cost      {}", formula.counts()));
        lines.extend(self.widths().map(|(bits, work_bits)| {
            format!(
                "  width     {work_bits} bits or more, of which the low {bits} are right at the end"
            )
        }));
        lines
    }

    fn threshold(&self) -> Vec<String> {
        let theta = &self.theta;
        let (s, c, kmin) = (theta.s(), theta.c(), theta.kmin());
        vec![
            format!("Threshold in base {}", self.base(|n| format!("2^{n}"))),
            format!("  S     = largest sum of an evaluation's absolute weights = {s}"),
            format!("  kmin  = the smaller split = {kmin}"),
            format!("  C     = len(S) + 1 = {} + 1 = {c}", c - 1),
            format!(
                "  theta = C * kmin / (kmin - 1) = {c} * {kmin} / {} = {theta}",
                kmin - 1
            ),
        ]
    }

    fn program(&self, listing: &Listing) -> Vec<String> {
        let points = &self.formula.points;
        let (inputs, outputs) = (listing.inputs(&PlainText), listing.outputs(&PlainText));
        let (given, results): (Vec<String>, Vec<String>) = match listing.output_letter {
            name if !listing.is_last() => {
                let value = |(point, register)| format!("{name}({point}) = {register}");
                (inputs, points.iter().zip(outputs).map(value).collect())
            }
            _ => {
                let product = |(register, point)| format!("{register} = pq({point})");
                let coefficient = |(m, register)| format!("r{m} = {register}");
                (
                    inputs.iter().zip(points).map(product).collect(),
                    outputs.iter().enumerate().map(coefficient).collect(),
                )
            }
        };
        let assignments = listing.assignments(&PlainText);
        let width = assignments.iter().map(|(target, _)| target.len()).max();
        let width = width.unwrap_or(0);

        let mut lines = vec![format!("{}: {}", listing.title, listing.cost())];
        lines.extend(wrap("from", &given));
        for (target, expression) in assignments {
            lines.push(format!("    {target:width$} = {expression}"));
        }
        lines.extend(wrap("to", &results));
        lines.extend((listing.headroom_bits).map(|bits| format!("  headroom in bits: {bits}")));
        lines
    }
}

/// A list after its label, broken between items to fit a terminal.
fn wrap(label: &str, items: &[String]) -> Vec<String> {
    const WIDTH: usize = 79;
    let mut lines = Vec::new();
    let mut line = format!("  {label}");
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            line.push(',');
            if line.len() + 1 + item.len() > WIDTH {
                lines.push(std::mem::replace(&mut line, " ".repeat(2 + label.len())));
            }
        }
        line = line + " " + item;
    }
    lines.push(line);
    lines
}

fn matrix(
    title: &str,
    labels: impl Iterator<Item = String>,
    rows: impl IntoIterator<Item: AsRef<[Rational]>>,
) -> Vec<String> {
    let rows: Vec<Vec<String>> = (labels.zip(rows))
        .map(|(label, row)| {
            let entries = row.as_ref().iter().map(ToString::to_string);
            std::iter::once(label + " |").chain(entries).collect()
        })
        .collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    // Padded by hand, because `format!` takes no width above 65,535.
    let align = |(cell, width): (&String, &usize)| " ".repeat(2 + width - cell.len()) + cell;
    let lines = rows
        .iter()
        .map(|row| row.iter().zip(&widths).map(align).collect());
    std::iter::once(title.to_owned()).chain(lines).collect()
}
