//! `toomcook search`.

use serde_json::Value;

use crate::shell::Shell;

/// A limit that no test reaches, so that the result does not depend on the machine.
const UNHURRIED: &str = "--time-limit 100000";

fn search(arguments: &str) -> Value {
    let text = Shell::new().output(&format!("toomcook search {arguments} --format json"));
    serde_json::from_str(&text).unwrap()
}

fn column(search: &Value, field: &str) -> Vec<f64> {
    let entries = search["ranking"].as_array().unwrap().iter();
    entries
        .map(|entry| entry[field].as_f64().unwrap())
        .collect()
}

#[test]
fn split_3_3_finds_a_set_no_dearer_than_toom3() {
    let found = search(&format!("3,3 --top 2 {UNHURRIED}"));
    assert_eq!(
        (&found["tried"], &found["total"]),
        (&1540.into(), &1540.into())
    );
    // Toom-3 evaluates in 5 additions and a shift, and interpolates in 8, 3 and a division.
    let toom3 = 2 * (5 * 10 + 5) + 2 * (8 * 10 + 3 * 5 + 40);
    let prices = column(&found, "price");
    assert!(prices.len() == 2 && prices.is_sorted() && prices[0] <= f64::from(toom3));
}

#[test]
fn prices_follow_the_cost_flags() {
    let found = search(&format!("2,2 --top 1 --add-cost 1 {UNHURRIED}"));
    assert_eq!(column(&found, "price"), [6.0]);
}

#[test]
fn a_search_without_time_still_lists_a_set_and_marks_it() {
    let text = Shell::new().output("toomcook search 8,8 --time-limit 0");
    assert!(text.starts_with("Tried 1 of 497420 sets"), "{text}");
    assert!(text.contains("  8,8:0,1,-1,2,") && text.contains("* Time ran out"));
}

#[test]
fn measuring_ranks_by_time() {
    let times = column(
        &search(&format!("3,2 --top 3 --measure {UNHURRIED}")),
        "seconds",
    );
    assert!(times.len() == 3 && times.is_sorted() && times[0] > 0.0);
}

#[test]
fn bad_arguments_are_refused_by_name() {
    for (arguments, cause) in [
        ("3", "expected a split alone"),
        ("toom3", "expected a split alone"),
        ("3,3:0,1,-1,2,inf", "the search chooses the points"),
        ("1,3", "at least 2"),
        ("40,40", "at most 64 points"),
        ("3,3 --top 0", "--top"),
        ("3,3 --time-limit -1", "count of seconds"),
        ("3,3 --time-limit nan", "count of seconds"),
    ] {
        Shell::new().refuses(&format!("toomcook search {arguments}"), 2, &[cause]);
    }
}
