//! A report as aligned text.

use digits::Integer;

use super::listing::{Listing, Notation};
use super::{Report, join_lines};
use crate::{Matrix, Point};

struct Plain;

impl Notation for Plain {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{factor}*{operand}")
    }
}

impl Report<'_> {
    /// The report as aligned text.
    pub fn text(&self) -> String {
        let scheme = self.plan.scheme();
        let points = scheme.points().iter().map(Point::to_string);
        let coefficients = (0..).map(|m| format!("r{m}"));
        let mut sections = vec![
            self.summary(),
            matrix("Matrix V, a row for each point", points, &scheme.matrix()),
            matrix(
                "Inverse of V, a row for each coefficient",
                coefficients,
                &scheme.inverse(),
            ),
            self.threshold(),
        ];
        sections.extend(Listing::all(self.plan).map(|listing| self.program(&listing)));
        let sections: Vec<String> = sections.into_iter().map(join_lines).collect();
        sections.join("\n")
    }

    fn summary(&self) -> Vec<String> {
        let (plan, scheme) = (self.plan, self.plan.scheme());
        let (n, kmin) = (scheme.points().len(), self.theta.kmin());
        vec![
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
            format!("  primes divided by: {}", plan.divisor_primes()),
            format!("  top bits lost modulo 2^k: {}", plan.lost_bits()),
        ]
    }

    fn threshold(&self) -> Vec<String> {
        let theta = &self.theta;
        let (s, c, kmin) = (theta.s(), theta.c(), theta.kmin());
        vec![
            format!("Threshold in base {}", self.base(|n| format!("2^{n}"))),
            format!("  S     = largest sum of an evaluation's absolute weights = {s}"),
            format!("  C     = len(S) + 1 = {} + 1 = {c}", c - 1),
            format!(
                "  theta = C * kmin / (kmin - 1) = {c} * {kmin} / {} = {theta}",
                kmin - 1
            ),
        ]
    }

    fn program(&self, listing: &Listing) -> Vec<String> {
        let points = self.plan.scheme().points();
        let (inputs, outputs) = (listing.inputs(&Plain), listing.outputs(&Plain));
        let (given, results): (Vec<String>, Vec<String>) = match listing.polynomial {
            Some(name) => {
                let value = |(point, register)| format!("{name}({point}) = {register}");
                (inputs, points.iter().zip(outputs).map(value).collect())
            }
            None => {
                let product = |(register, point)| format!("{register} = pq({point})");
                let coefficient = |(m, register)| format!("r{m} = {register}");
                (
                    inputs.iter().zip(points).map(product).collect(),
                    outputs.iter().enumerate().map(coefficient).collect(),
                )
            }
        };
        let assignments = listing.assignments(&Plain);
        let width = assignments.iter().map(|(target, _)| target.len()).max();
        let width = width.unwrap_or(0);

        let mut lines = vec![format!("{}: {}", listing.title, listing.program.cost())];
        lines.extend(wrap("from", &given));
        for (target, expression) in assignments {
            lines.push(format!("    {target:width$} = {expression}"));
        }
        lines.extend(wrap("to", &results));
        lines.push(format!(
            "  headroom in bits: {}",
            listing.program.headroom_bits()
        ));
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

fn matrix(title: &str, labels: impl Iterator<Item = String>, matrix: &Matrix) -> Vec<String> {
    let rows: Vec<Vec<String>> = (labels.zip(matrix.rows()))
        .map(|(label, row)| {
            let entries = row.iter().map(ToString::to_string);
            std::iter::once(label + " |").chain(entries).collect()
        })
        .collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max();
    let widths: Vec<usize> = (0..=matrix.size()).filter_map(width).collect();
    // Padded by hand, because `format!` takes no width above 65,535.
    let align = |(cell, width): (&String, &usize)| " ".repeat(2 + width - cell.len()) + cell;
    let lines = rows
        .iter()
        .map(|row| row.iter().zip(&widths).map(align).collect());
    std::iter::once(title.to_owned()).chain(lines).collect()
}
