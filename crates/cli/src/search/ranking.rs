//! The result of a search, as a table or as JSON.

use std::time::Duration;

use serde_json::json;
use toomcook::Plan;
use toomcook::interp::{Cost, Effort, Point};

use super::measure::CHUNK_LIMBS;

/// One set of points, with the best plan found for it.
pub struct Entry {
    pub plan: Plan,
    pub price: u64,
    pub effort: Effort,
    pub time: Option<Duration>,
}

impl Entry {
    fn evaluation(&self) -> Cost {
        self.plan.evaluate_x().cost() + self.plan.evaluate_y().cost()
    }

    fn is_thorough(&self) -> bool {
        self.effort == Effort::Thorough
    }
}

pub struct Ranking {
    /// The best first.
    pub entries: Vec<Entry>,
    pub pool: Vec<Point>,
    pub tried: u64,
    pub total: u64,
}

impl Ranking {
    pub fn text(&self) -> String {
        let measured = self.entries.iter().any(|entry| entry.time.is_some());
        let row = |rank: &str, time: &str, price: &str, costs: [&str; 2], scheme: &str| {
            let time = if measured {
                format!("{time:>11}")
            } else {
                String::new()
            };
            let [evaluation, interpolation] = costs;
            format!("{rank:>4}{time}{price:>8}{evaluation:>16}{interpolation:>18}  {scheme}\n")
        };
        let mut text = format!(
            "Tried {} of {} sets of 0, inf and points from\n{}\n\n",
            self.tried,
            self.total,
            self.pool_names().join(" ")
        );
        text += &row(
            "rank",
            "time",
            "price",
            ["evaluations", "interpolation"],
            "scheme",
        );
        for (entry, rank) in self.entries.iter().zip(1..) {
            let time = entry.time.map(|time| format!("{time:.2?}"));
            let mark = if entry.is_thorough() { "" } else { "*" };
            text += &row(
                &u32::to_string(&rank),
                &time.unwrap_or_default(),
                &format!("{mark}{}", entry.price),
                [
                    &counts(entry.evaluation()),
                    &counts(entry.plan.interpolation().cost()),
                ],
                &entry.plan.scheme().to_string(),
            );
        }
        text += "\nCounts are additions/shifts/multiplications/divisions.\n";
        if measured {
            text += &format!("Times are for one level, on chunks of {CHUNK_LIMBS} limbs.\n");
        }
        if !self.entries.iter().all(Entry::is_thorough) {
            text +=
                "* Time ran out before this plan was optimised in full, so it may get cheaper.\n";
        }
        text
    }

    pub fn json(&self) -> String {
        let entry = |entry: &Entry| {
            let plan = &entry.plan;
            json!({
                "scheme": plan.scheme().to_string(),
                "price": entry.price,
                "thorough": entry.is_thorough(),
                "seconds": entry.time.map(|time| time.as_secs_f64()),
                "cost": {
                    "evaluate_x": plan.evaluate_x().cost(),
                    "evaluate_y": plan.evaluate_y().cost(),
                    "interpolation": plan.interpolation().cost(),
                },
            })
        };
        let document = json!({
            "format": 1,
            "pool": self.pool_names(),
            "tried": self.tried,
            "total": self.total,
            "ranking": self.entries.iter().map(entry).collect::<Vec<_>>(),
        });
        format!("{document:#}\n")
    }

    fn pool_names(&self) -> Vec<String> {
        self.pool.iter().map(Point::to_string).collect()
    }
}

fn counts(cost: Cost) -> String {
    let counts = [
        cost.add_sub,
        cost.shifts,
        cost.multiplications,
        cost.divisions,
    ];
    counts.map(|count| count.to_string()).join("/")
}
