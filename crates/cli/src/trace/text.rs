//! A trace for a terminal: the top steps in full, an outline of the tree, and a table of levels.

use std::fmt::{self, Formatter};

use toomcook::Integer;

use super::tree::{Product, Trace};

/// A folded outline has at most about this many lines.
const OUTLINE_LINES: usize = 100;

/// A number keeps this many digits at each end when it is folded.
const KEPT_DIGITS: usize = 5;

/// A longer number than this is folded in a table or the outline, and in a line of its own.
const LONGEST_IN_ROW: usize = 24;
const LONGEST_ALONE: usize = 44;

/// The levels that an outline might have room for, if each split makes this many products.
pub fn outline_depth(points: usize) -> usize {
    OUTLINE_LINES.ilog(points) as usize + 1
}

pub struct Text<'a> {
    pub trace: &'a Trace,
    /// The count of levels whose steps are shown in full.
    pub step_levels: usize,
    pub fold: bool,
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Trace {
            scheme,
            theta,
            root,
            ..
        } = self.trace;
        writeln!(f, "scheme   {scheme}")?;
        writeln!(f, "base     {}", self.alone(theta.base()))?;
        writeln!(f, "theta    {theta}")?;
        writeln!(f, "x        {}", self.alone(&root.x))?;
        writeln!(f, "y        {}", self.alone(&root.y))?;
        writeln!(f, "product  {}", self.alone(&root.product))?;
        if self.fold && root.product.to_string().len() > LONGEST_ALONE {
            writeln!(f, "\n[n] stands for n digits; --unfold shows them.")?;
        }
        if root.split.is_none() {
            return writeln!(f, "\nThe product is direct, at size {}.", root.size);
        }
        self.steps(f, root, &mut Vec::new())?;
        writeln!(f, "\nRecursion (size <= bound)")?;
        self.outline(f, root, "", self.shown_levels())?;
        self.levels(f)
    }
}

impl Text<'_> {
    /// The step of `node`, which is reached through the points of `path`, and those below it.
    fn steps(&self, f: &mut Formatter<'_>, node: &Product, path: &mut Vec<String>) -> fmt::Result {
        let Some(split) = node
            .split
            .as_ref()
            .filter(|_| path.len() < self.step_levels)
        else {
            return Ok(());
        };
        let Trace { scheme, theta, .. } = self.trace;
        let place = if path.is_empty() {
            "the top".to_owned()
        } else {
            path.join(" > ")
        };
        writeln!(
            f,
            "\nStep at {place}: size {}, chunks of {} digits, bound {}/{} + {} = {}",
            node.size,
            split.chunk_len,
            node.size,
            theta.kmin(),
            theta.c(),
            self.trace.bound_below(node.size),
        )?;

        let cell = |values: &[Integer], index: usize| {
            values
                .get(index)
                .map_or(String::new(), |value| self.in_row(value))
        };
        let columns = [&split.x_values, &split.y_values, &split.products];
        let points = scheme.points().iter().zip(&node.children).enumerate();
        let at_points = points.map(|(index, (point, child))| {
            let [p, q, w] = columns.map(|values| cell(values, index));
            [self.in_row(point), p, q, w, child.size.to_string()]
        });
        let slots = |slot: usize| {
            [
                slot.to_string(),
                cell(&split.x_chunks, slot),
                cell(&split.y_chunks, slot),
            ]
        };
        let coefficient = |slot: usize| [slot.to_string(), cell(&split.coefficients, slot)];
        table(
            f,
            ["slot", "chunk of x", "chunk of y"],
            (0..scheme.kx().max(scheme.ky())).map(slots),
        )?;
        table(f, ["point", "p", "q", "w = p * q", "size"], at_points)?;
        table(
            f,
            ["slot", "coefficient"],
            (0..split.coefficients.len()).map(coefficient),
        )?;

        for (point, child) in scheme.points().iter().zip(&node.children) {
            path.push(self.in_row(point));
            self.steps(f, child, path)?;
            path.pop();
        }
        Ok(())
    }

    /// How many levels below the top the outline has room for: at least one.
    fn shown_levels(&self) -> usize {
        if !self.fold {
            return usize::MAX;
        }
        let lines = self.trace.levels[1..].iter().scan(0, |lines, level| {
            *lines += level.products;
            Some(*lines)
        });
        let fitting = lines
            .take_while(|&lines| lines <= OUTLINE_LINES as u64)
            .count();
        fitting.clamp(1, outline_depth(self.trace.scheme.points().len()))
    }

    /// A line for each product below `node`, down `levels` levels.
    fn outline(
        &self,
        f: &mut Formatter<'_>,
        node: &Product,
        indent: &str,
        levels: usize,
    ) -> fmt::Result {
        let bound = self.trace.bound_below(node.size);
        let points = Vec::from_iter(
            self.trace
                .scheme
                .points()
                .iter()
                .map(|point| self.in_row(point)),
        );
        let width = points.iter().map(String::len).max().unwrap_or(0);
        for (index, (point, child)) in points.iter().zip(&node.children).enumerate() {
            let last = index + 1 == points.len();
            let (branch, trunk) = if last { ("`- ", "   ") } else { ("|- ", "|  ") };
            let (x, y) = (self.in_row(&child.x), self.in_row(&child.y));
            write!(f, "{indent}{branch}{point:>width$}: {x} * {y}")?;
            // A long product would wrap the line, and its parent's step shows it.
            let product = child.product.to_string();
            if !self.fold || product.len() <= LONGEST_IN_ROW {
                write!(f, " = {product}")?;
            }
            write!(f, "  ({} <= {bound})", child.size)?;
            if levels > 1 {
                writeln!(f)?;
                self.outline(f, child, &format!("{indent}{trunk}"), levels - 1)?;
            } else if child.descendants > 0 {
                writeln!(f, "  +{} folded", child.descendants)?;
            } else {
                writeln!(f)?;
            }
        }
        Ok(())
    }

    fn levels(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let levels = &self.trace.levels;
        let rows = levels.iter().enumerate().map(|(index, level)| {
            let above = index.checked_sub(1).map(|above| levels[above].largest_size);
            [
                index.to_string(),
                level.products.to_string(),
                level.direct_products.to_string(),
                level.largest_size.to_string(),
                above.map_or(String::new(), |size| self.trace.bound_below(size)),
            ]
        });
        table(
            f,
            ["level", "products", "direct", "largest size", "bound"],
            rows,
        )?;
        let (depth, direct) = (self.trace.depth(), self.trace.direct_products());
        let plural = if depth == 1 { "" } else { "s" };
        writeln!(
            f,
            "\nIt splits {depth} level{plural} deep, and ends in {direct} direct products."
        )
    }

    fn in_row(&self, number: &impl ToString) -> String {
        self.folded(number.to_string(), LONGEST_IN_ROW)
    }

    fn alone(&self, number: &impl ToString) -> String {
        self.folded(number.to_string(), LONGEST_ALONE)
    }

    /// A long number as its two ends around the count of digits left out: `31415[1990]59009`.
    fn folded(&self, number: String, longest: usize) -> String {
        if !self.fold || number.len() <= longest {
            return number;
        }
        let head = KEPT_DIGITS + usize::from(number.starts_with('-'));
        let tail = number.len() - KEPT_DIGITS;
        format!("{}[{}]{}", &number[..head], tail - head, &number[tail..])
    }
}

/// A blank line, then rows under a heading, each column aligned to the right.
fn table<const N: usize>(
    f: &mut Formatter<'_>,
    heading: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> fmt::Result {
    let rows = Vec::from_iter([heading.map(String::from)].into_iter().chain(rows));
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    writeln!(f)?;
    for row in &rows {
        // Not a width in the format string, which cannot pass 65,535.
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| " ".repeat(2 + width - cell.len()) + cell);
        writeln!(f, "{}", String::from_iter(cells).trim_end())?;
    }
    Ok(())
}
