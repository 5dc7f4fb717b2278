//! A report as a fragment of LaTeX.

use digits::Integer;
use num_traits::One;

use super::Report;
use crate::listing::{Listing, Notation, join_lines};
use crate::{Point, Rational};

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
        let scheme = self.formula.plan.scheme();
        let points: Vec<String> = scheme.points().iter().map(point).collect();
        let mut lines = vec![
            format!("% Toom-Cook scheme {scheme}. Needs the amsmath package."),
            format!(
                r"\paragraph{{Scheme.}} Split ${} \times {}$ at the points ${}$.",
                scheme.kx(),
                scheme.ky(),
                points.join(", ")
            ),
        ];
        lines.extend(match self.formula.is_plain() {
            true => self.latex_derivation(),
            false => self.latex_variant(),
        });
        let points: Vec<String> = self.formula.points.iter().map(point).collect();
        if self.formula.drops_points() {
            let points = points.join(", ");
            lines.push(format!("From here on the points are only ${points}$."));
        }
        for listing in self.formula.listings() {
            lines.extend(program(&listing, &points));
        }
        join_lines(lines)
    }

    fn latex_variant(&self) -> Vec<String> {
        let formula = &self.formula;
        let mut lines = vec![
            format!(
                r"It computes \texttt{{{}}}.",
                formula.purpose().replace('^', r"\^{}")
            ),
            format!("It takes {}.", formula.counts()),
        ];
        lines.extend(
            self.widths()
                .map(|(_, work_bits)| format!("The steps run modulo $2^{{{work_bits}}}$.")),
        );
        if let Some(filter) = &formula.filter {
            lines.push(r"\[ r = A^T \left( G y \odot B^T x \right) \]".to_owned());
            lines.extend(matrix("A^T", filter.at()));
            lines.extend(matrix("G", filter.g()));
            lines.extend(matrix("B^T", filter.bt()));
        }
        lines
    }

    fn latex_derivation(&self) -> Vec<String> {
        let (plan, scheme, theta) = (&self.formula.plan, self.formula.plan.scheme(), &self.theta);
        let (c, kmin, value) = (theta.c(), theta.kmin(), theta.value());
        let mut lines = vec![
            format!(
                r"Exponent $\log {} / \log {kmin} \approx {:.3}$.",
                scheme.points().len(),
                scheme.exponent()
            ),
            format!("Primes divided by: {}.", plan.divisor_primes()),
            format!("Top bits lost modulo $2^k$: {}.", plan.lost_bits()),
        ];
        if self.is_worse_than_schoolbook() {
            lines.insert(1, "That is worse than schoolbook's 2.".to_owned());
        }
        lines.extend((self.model).map(|model| format!("Price: {}.", plan.price(&model))));
        lines.extend(matrix("V", scheme.matrix().rows()));
        lines.extend(matrix("V^{-1}", scheme.inverse().rows()));
        lines.extend([
            format!(
                r"\paragraph{{Threshold.}} In base ${}$, $S = {}$ and $C = \operatorname{{len}}(S) + 1 = {c}$. The smaller split is $k_{{\min}} = {kmin}$, so",
                self.base(|n| format!("2^{{{n}}}")),
                theta.s(),
            ),
            format!(
                r"\[ \theta = \frac{{C\,k_{{\min}}}}{{k_{{\min}} - 1}} = \frac{{{c} \cdot {kmin}}}{{{}}} = {}. \]",
                kmin - 1,
                fraction(&(*value.numer()).into(), &(*value.denom()).into())
            ),
        ]);
        lines
    }
}

fn program(listing: &Listing, points: &[String]) -> Vec<String> {
    let outputs = listing.outputs(&Latex).into_iter().enumerate();
    let mut opening = format!(r"\paragraph{{{}.}} {}.", listing.title, listing.cost());
    let results: Vec<String> = match listing.output_letter {
        name if !listing.is_last() => outputs
            .map(|(j, register)| format!("${name}({}) = {register}$", points[j]))
            .collect(),
        _ => {
            opening += " At first $w_j$ is the product at point $j$, counting from 0.";
            outputs
                .map(|(m, register)| format!("$r_{{{m}}} = {register}$"))
                .collect()
        }
    };
    let assignments = listing.assignments(&Latex).into_iter();
    let steps = assignments.map(|(target, value)| format!(r"{target} &\gets {value}"));
    let mut lines = vec![opening];
    if steps.len() > 0 {
        lines.extend([
            r"\begingroup\allowdisplaybreaks\begin{align*}".to_owned(),
            table_rows(steps),
            r"\end{align*}\endgroup".to_owned(),
        ]);
    }
    lines.push(format!("Then {}.", results.join(", ")));
    lines
}

/// An `array`, since `pmatrix` stops at ten columns.
fn matrix(name: &str, rows: impl IntoIterator<Item: AsRef<[Rational]>>) -> [String; 3] {
    let mut rows = rows.into_iter().peekable();
    let columns = "r".repeat(rows.peek().map_or(0, |row| row.as_ref().len()));
    let rows = rows.map(|row| {
        let entries = row.as_ref().iter().map(|x| fraction(x.numer(), x.denom()));
        entries.collect::<Vec<_>>().join(" & ")
    });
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
