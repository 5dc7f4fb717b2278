//! A report as a fragment of LaTeX.

use digits::Integer;
use num_traits::One;

use super::listing::{Listing, Notation};
use super::{Report, join_lines};
use crate::{Matrix, Point};

struct Latex;

impl Notation for Latex {
    fn name(&self, letter: char, index: usize) -> String {
        format!("{letter}_{{{index}}}")
    }

    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!(r"{factor}\,{operand}")
    }
}

impl Report<'_> {
    /// The report as LaTeX, to go inside a document that uses the `amsmath` package.
    pub fn latex(&self) -> String {
        let (plan, scheme, theta) = (self.plan, self.plan.scheme(), &self.theta);
        let points: Vec<String> = scheme.points().iter().map(point).collect();
        let (c, kmin, value) = (theta.c(), theta.kmin(), theta.value());
        let mut lines = vec![
            format!("% Toom-Cook scheme {scheme}. Needs the amsmath package."),
            format!(
                r"\paragraph{{Scheme.}} Split ${} \times {}$ at the points ${}$.",
                scheme.kx(),
                scheme.ky(),
                points.join(", ")
            ),
            format!(
                r"Exponent $\log {} / \log {kmin} \approx {:.3}$.",
                points.len(),
                scheme.exponent()
            ),
            format!("Primes divided by: {}.", plan.divisor_primes()),
            format!("Top bits lost modulo $2^k$: {}.", plan.lost_bits()),
        ];
        lines.extend(matrix("V", &scheme.matrix()));
        lines.extend(matrix("V^{-1}", &scheme.inverse()));
        lines.extend([
            format!(
                r"\paragraph{{Threshold.}} In base ${}$, $S = {}$ and $C = \operatorname{{len}}(S) + 1 = {c}$, so",
                self.base(|n| format!("2^{{{n}}}")),
                theta.s(),
            ),
            format!(
                r"\[ \theta = \frac{{C\,k_{{\min}}}}{{k_{{\min}} - 1}} = \frac{{{c} \cdot {kmin}}}{{{}}} = {}. \]",
                kmin - 1,
                fraction(&(*value.numer()).into(), &(*value.denom()).into())
            ),
        ]);
        for listing in Listing::all(plan) {
            lines.extend(program(&listing, &points));
        }
        join_lines(lines)
    }
}

fn program(listing: &Listing, points: &[String]) -> Vec<String> {
    let outputs = listing.outputs(&Latex).into_iter().enumerate();
    let mut opening = format!(
        r"\paragraph{{{}.}} {}.",
        listing.title,
        listing.program.cost()
    );
    let results: Vec<String> = match listing.polynomial {
        Some(name) => outputs
            .map(|(j, register)| format!("${name}({}) = {register}$", points[j]))
            .collect(),
        None => {
            opening += " At first $w_j$ is the product at point $j$, counting from 0.";
            outputs
                .map(|(m, register)| format!("$r_{{{m}}} = {register}$"))
                .collect()
        }
    };
    let assignments = listing.assignments(&Latex).into_iter();
    let steps = assignments.map(|(target, value)| format!(r"{target} &\gets {value}"));
    vec![
        opening,
        r"\begingroup\allowdisplaybreaks\begin{align*}".to_owned(),
        table_rows(steps),
        r"\end{align*}\endgroup".to_owned(),
        format!("Then {}.", results.join(", ")),
    ]
}

/// An `array`, since `pmatrix` stops at ten columns.
fn matrix(name: &str, matrix: &Matrix) -> [String; 3] {
    let rows = matrix.rows().map(|row| {
        let entries = row.iter().map(|x| fraction(x.numer(), x.denom()));
        entries.collect::<Vec<_>>().join(" & ")
    });
    let columns = "r".repeat(matrix.size());
    [
        format!(r"\[ {name} = \left(\begin{{array}}{{{columns}}}"),
        table_rows(rows),
        r"\end{array}\right) \]".to_owned(),
    ]
}

fn table_rows(rows: impl Iterator<Item = String>) -> String {
    let rows: Vec<String> = rows.map(|row| format!("  {row}")).collect();
    rows.join(" \\\\\n")
}

fn point(point: &Point) -> String {
    if point.is_infinity() {
        r"\infty".to_owned()
    } else {
        fraction(point.numerator(), point.denominator())
    }
}

fn fraction(numerator: &Integer, denominator: &Integer) -> String {
    if denominator.is_one() {
        return numerator.to_string();
    }
    let sign = if numerator.is_negative() { "-" } else { "" };
    format!(r"{sign}\frac{{{}}}{{{denominator}}}", numerator.abs())
}
