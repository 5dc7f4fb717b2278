//! The results: printed as Markdown while they come, then saved as Markdown, JSON and a plot.

mod markdown;
mod plot;

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use digits::kernels::KernelSet;
use serde::Serialize;

use crate::groups::Group;
use crate::race::Times;
use crate::targets::Target;

/// One line of a table.
#[derive(Serialize)]
pub struct Row {
    label: String,
    limbs: usize,
    /// The median time of one call, by entrant.
    seconds: BTreeMap<String, f64>,
    /// What the table shows, by column.
    figures: BTreeMap<String, f64>,
    targets: Vec<Target>,
}

impl Row {
    pub fn new(label: impl ToString, limbs: usize) -> Row {
        Row {
            label: label.to_string(),
            limbs,
            seconds: BTreeMap::new(),
            figures: BTreeMap::new(),
            targets: Vec::new(),
        }
    }

    /// Records each entrant's time, and its speed relative to `reference`.
    pub fn speeds(mut self, times: &Times, reference: &str) -> Row {
        for name in times.names() {
            self.seconds.insert(name.into(), times.seconds(name));
            self.figures
                .insert(name.into(), times.speed(name, reference));
        }
        self
    }

    pub fn figure(mut self, column: &str, value: f64) -> Row {
        self.figures.insert(column.into(), value);
        self
    }

    pub fn targets(mut self, targets: impl IntoIterator<Item = Target>) -> Row {
        self.targets.extend(targets);
        self
    }
}

#[derive(Serialize)]
struct Table {
    group: Group,
    caption: &'static str,
    columns: Vec<String>,
    rows: Vec<Row>,
}

/// Everything that one run measures, all with one kernel set.
#[derive(Serialize)]
pub struct Report {
    format: u32,
    cpu: String,
    kernels: &'static str,
    /// The compiler's flags for GMP, which name the CPU that its code is for.
    gmp: String,
    threads: usize,
    tables: Vec<Table>,
    #[serde(skip)]
    markdown: String,
}

impl Report {
    pub fn new(set: KernelSet, threads: usize) -> Result<Report> {
        let mut report = Report {
            format: 1,
            cpu: toomcook::internal::measure::cpu::name(),
            kernels: set.name(),
            gmp: benches::gmp::flags(),
            threads,
            tables: Vec::new(),
            markdown: String::new(),
        };
        report.print(&format!("## {set} kernels on {}\n", report.cpu))?;
        report.print(&format!("\nGMP is built with `{}`.\n", report.gmp))?;
        Ok(report)
    }

    /// Starts a table. It is shown only once it has a row.
    pub fn table(&mut self, group: Group, caption: &'static str, columns: &[&str]) {
        self.tables.push(Table {
            group,
            caption,
            columns: columns.iter().map(|&column| column.into()).collect(),
            rows: Vec::new(),
        });
    }

    /// Adds a row to the latest table.
    pub fn row(&mut self, row: Row) -> Result<()> {
        let table = self
            .tables
            .last_mut()
            .expect("a table comes before its rows");
        let head = table.rows.is_empty().then(|| markdown::head(table, &row));
        let text = head.unwrap_or_default() + &markdown::line(table, &row);
        table.rows.push(row);
        self.print(&text)
    }

    /// Prints the count of targets met, and writes the files if there is a `folder` for them.
    pub fn finish(mut self, folder: Option<&Path>) -> Result<()> {
        self.tables.retain(|table| !table.rows.is_empty());
        anyhow::ensure!(!self.tables.is_empty(), "no row matches the filters");
        let rows = self.tables.iter().flat_map(|table| &table.rows);
        let verdicts: Vec<_> = rows
            .flat_map(|row| &row.targets)
            .map(|target| target.met)
            .collect();
        let met = verdicts.iter().filter(|&&met| met).count();
        self.print(&format!("\nTargets met: {met} of {}.\n\n", verdicts.len()))?;
        let Some(folder) = folder else {
            return Ok(());
        };
        let save = |extension: &str, contents: &str| {
            let path = folder.join(self.kernels).with_extension(extension);
            let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, contents));
            written.with_context(|| format!("cannot write {}", path.display()))?;
            eprintln!("Wrote {}", path.display());
            anyhow::Ok(())
        };
        save("md", &self.markdown)?;
        save("json", &serde_json::to_string_pretty(&self)?)?;
        let balanced = self
            .tables
            .iter()
            .find(|table| table.group == Group::Balanced);
        if let Some(table) = balanced.filter(|table| table.rows.len() > 1) {
            let title = format!("One thread, {} kernels, {}", self.kernels, self.cpu);
            save("svg", &plot::draw(&title, table)?)?;
        }
        Ok(())
    }

    fn print(&mut self, text: &str) -> Result<()> {
        self.markdown.push_str(text);
        Ok(io::stdout().write_all(text.as_bytes())?)
    }
}
