//! `toomcook plan`, and multiplying with what it saves.

use serde_json::{Value, json};

use crate::shell::Shell;

fn plan(arguments: &str) -> Value {
    let text = Shell::new().output(&format!("toomcook plan {arguments} --format json"));
    serde_json::from_str(&text).unwrap()
}

#[test]
fn toom3_has_its_known_inverse_theta_and_cost() {
    let plan = plan("'3, 3: 0, 1, -1, 2, ∞' --base 10");
    assert_eq!(plan["points"], json!(["0", "1", "-1", "2", "inf"]));
    assert_eq!(
        plan["inverse"][1],
        json!(["-1/2", "1", "-1/3", "-1/6", "2"])
    );
    assert_eq!((&plan["format"], &plan["theta"]), (&json!(1), &json!("3")));
    let cost = json!({"add_sub": 8, "shifts": 3, "multiplications": 0, "divisions": 1});
    assert_eq!(plan["cost"]["interpolation"], cost);
}

#[test]
fn theta_follows_the_base_which_is_a_limb_by_default() {
    assert_eq!(plan("cook3 --quick --base 10")["theta"], "9/2");
    assert_eq!(plan("toom3 --quick --base 2")["theta"], "6");
    assert_eq!(plan("2,2:0,1,10^40")["theta"], "8");
}

#[test]
fn the_price_of_a_division_changes_the_plan() {
    let divisions = |price: u32| {
        let plan = plan(&format!("3,3:1,2,3,1/2,1/3 --quick --div-cost {price}"));
        plan["cost"]["interpolation"]["divisions"].as_u64().unwrap()
    };
    assert!(divisions(1000) < divisions(1));
}

#[test]
fn a_saved_plan_multiplies() {
    let shell = Shell::new();
    let product = shell.write_operands([700, 500], 10);
    for scheme in ["toom4", "4,2:-1,-1/3,5,10^30,7", "cook12"] {
        shell.output(&format!(
            "toomcook plan {scheme} --quick --format json -o plan.json"
        ));
        shell.prints("toomcook mul @x @y --plan plan.json --depth 2", &product);
    }
}

#[test]
fn a_loaded_plan_shows_as_it_did_when_derived() {
    let shell = Shell::new();
    let derive = "toomcook plan toom2.5 --format";
    for format in ["text", "json", "latex", "rust"] {
        let loaded = format!("{derive} json | toomcook plan --load - --format {format}");
        assert_eq!(
            shell.output(&loaded),
            shell.output(&format!("{derive} {format}"))
        );
    }
}

#[test]
fn a_corrupted_plan_is_neither_shown_nor_run() {
    let shell = Shell::new();
    let saved = shell.output("toomcook plan toom3 --quick --format json");
    shell.write(
        "bad.json",
        saved.replace(r#""divisor": "3""#, r#""divisor": "9""#),
    );
    for line in [
        "toomcook plan --load bad.json",
        "toomcook mul 2 3 --plan bad.json",
    ] {
        shell.refuses(line, 2, &["bad.json", "step", "not exact"]);
    }
}

#[test]
fn bad_arguments_are_refused_by_name() {
    for (arguments, cause) in [
        ("", "<S>"),
        ("1,3", "at least 2"),
        ("3,3:0,1,2,4/2,inf", "2 is repeated"),
        ("cook1000000", "at most 64 points"),
        ("toom3 --base 1", "at least 2"),
        ("toom3 --div-cost -1", "-1"),
        ("toom3 --load plan.json", "cannot be used with"),
        ("--load plan.json --div-cost 5", "cannot be used with"),
    ] {
        Shell::new().refuses(&format!("toomcook plan {arguments}"), 2, &[cause]);
    }
}
