//! Speed relative to GMP against size, one line a library.

use anyhow::Result;
use plotters::prelude::*;

use super::Table;
use crate::entrant::OURS;
use crate::shape::grouped;
use crate::slices::GMP;

/// From Okabe and Ito's palette, which readers with colour blindness can tell apart.
const COLOURS: [(&str, RGBColor); 6] = [
    (OURS, RGBColor(213, 94, 0)),
    ("FLINT", RGBColor(0, 114, 178)),
    ("malachite", RGBColor(0, 158, 115)),
    ("dashu", RGBColor(204, 121, 167)),
    ("num-bigint", RGBColor(230, 159, 0)),
    (GMP, RGBColor(70, 70, 70)),
];
const FONT: &str = "sans-serif";

/// The plot of a table of products, as SVG.
pub fn draw(title: &str, table: &Table) -> Result<String> {
    let lines = COLOURS.map(|(name, colour)| {
        let rows = table.rows.iter();
        let points = rows.filter_map(|row| Some((row.limbs as f64, *row.figures.get(name)?)));
        let mut points: Vec<_> = points.collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        (name, colour, points)
    });
    let points = || {
        lines
            .iter()
            .flat_map(|(_, _, points)| points.iter().copied())
    };
    let shortest = points().map(|(limbs, _)| limbs).fold(f64::MAX, f64::min);
    let longest = points().map(|(limbs, _)| limbs).fold(0.0, f64::max);
    let fastest = points().map(|(_, speed)| speed).fold(0.0, f64::max);

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (880, 500)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(title, (FONT, 20))
            .margin(16)
            .margin_right(32)
            .x_label_area_size(48)
            .y_label_area_size(56)
            .build_cartesian_2d((shortest..longest).log_scale(), 0.0..fastest * 1.08)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 16))
            .x_desc("limbs in each operand")
            .y_desc("speed relative to GMP")
            .x_label_formatter(&|&limbs| grouped(limbs.round() as usize))
            .draw()?;
        for (name, colour, points) in lines.iter().filter(|line| !line.2.is_empty()) {
            let style = colour.stroke_width(if *name == OURS { 4 } else { 2 });
            chart
                .draw_series(LineSeries::new(points.iter().copied(), style))?
                .label(*name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 22, y)], style));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 16))
            .background_style(WHITE.mix(0.85))
            .draw()?;
        area.present()?;
    }
    Ok(svg)
}
