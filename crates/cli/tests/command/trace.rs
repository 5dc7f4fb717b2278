//! `toomcook trace`.

use serde_json::{Value, json};

use crate::shell::Shell;

const WORKED: &str = "toomcook trace 31415926535897932384 -27182818284590452353 --scheme toom3";

fn parsed(shell: &Shell, line: &str) -> Value {
    serde_json::from_str(&shell.output(&format!("{line} --format json"))).unwrap()
}

fn number(value: &Value) -> rug::Integer {
    value.as_str().unwrap().parse().unwrap()
}

/// Whether a line has exactly these words, however it is aligned.
fn has_line(text: &str, words: &str) -> bool {
    text.lines()
        .any(|line| line.split_whitespace().eq(words.split(' ')))
}

/// Checks each product of a tree and each size against its bound; counts the direct products.
fn check_tree(node: &Value) -> u64 {
    assert_eq!(
        number(&node["x"]) * number(&node["y"]),
        number(&node["product"])
    );
    let Some(children) = node["children"].as_array() else {
        return 1;
    };
    let bound = node["bound"].as_str().unwrap();
    let whole = |text: &str| text.parse::<u64>().unwrap();
    let bound = (bound.split_once('/')).map_or_else(|| whole(bound), |(a, b)| whole(a) / whole(b));
    for (point, child) in children.iter().enumerate() {
        assert!(child["size"].as_u64().unwrap() <= bound);
        assert_eq!(child["x"], node["x_values"][point]);
        assert_eq!(child["product"], node["products"][point]);
    }
    children.iter().map(check_tree).sum()
}

#[test]
fn json_holds_the_worked_step_and_the_whole_tree() {
    let mut trace = parsed(&Shell::new(), WORKED);
    assert_eq!(check_tree(&trace["root"]), 53);
    trace["root"]["children"].take();
    let product = "-853973422267356706510386982199967699552";
    let expected = json!({
        "format": 1,
        "scheme": "3,3:0,1,-1,2,inf",
        "points": ["0", "1", "-1", "2", "inf"],
        "base": "10",
        "theta": "3",
        "product": product,
        "levels": 3,
        "direct_products": 53,
        "root": {
            "x": "31415926535897932384",
            "y": "-27182818284590452353",
            "product": product,
            "size": 20,
            "chunk_len": 7,
            "bound": "26/3",
            "x_chunks": ["7932384", "2653589", "314159"],
            "y_chunks": ["452353", "1828459", "271828"],
            "x_values": ["7932384", "10900132", "5592954", "14496198", "314159"],
            "y_values": ["452353", "2552640", "-1104278", "5196583", "271828"],
            "products":
                ["3588237699552", "27824112948480", "-6176176057212", "75330696091434", "85397212652"],
            "coefficients":
                ["3588237699552", "15704397861173", "7150333533430", "1295746641673", "85397212652"],
            "children": null,
        },
    });
    assert_eq!(trace, expected);
}

#[test]
fn text_shows_the_worked_step_with_nothing_folded() {
    let text = Shell::new().output(WORKED);
    for expected in [
        "product -853973422267356706510386982199967699552",
        "Step at the top: size 20, chunks of 7 digits, bound 20/3 + 2 = 26/3",
        "B^1 2653589 1828459",
        "w2 -1 5592954 -1104278 -6176176057212 7",
        "r3 1295746641673 (3*w0 - 3*w1 - w2 + w3 - 12*w4) / 6",
        "r2 * B^2 715033353343000000000000000",
        "sum 853973422267356706510386982199967699552",
        "`- inf: 314159 * 271828 = 85397212652 (6 <= 26/3)",
        "It splits 3 levels deep, and ends in 53 direct products.",
    ] {
        assert!(has_line(&text, expected), "{expected}\n{text}");
    }
    assert!(!text.contains("folded") && !text.contains('['), "{text}");
}

#[test]
fn two_thousand_digits_fit_a_terminal() {
    let shell = Shell::new();
    let product = shell.write_operands([104, 104], 10).to_string();
    for scheme in ["karatsuba", "toom3", "8,8", "3,3:0,1,-1,1000000,-1000000"] {
        let text = shell.output(&format!("toomcook trace @x @y --scheme {scheme}"));
        assert!(
            text.lines().count() <= 170 && text.contains("folded"),
            "{text}"
        );
        assert!(text.lines().all(|line| line.len() <= 100), "{text}");
        let (head, tail) = (&product[..6], &product[product.len() - 5..]);
        assert!(
            text.contains(&format!("{head}[{}]{tail}", product.len() - 11)),
            "{text}"
        );
    }
    let unfolded = shell.output("toomcook trace @x @y --scheme toom3 --depth 3 --unfold --steps 2");
    assert!(unfolded.contains(&product) && !unfolded.contains("folded"));
    assert_eq!(unfolded.matches("Step at").count(), 6);
    assert_eq!(unfolded.matches(" <= ").count(), 1 + 5 + 25 + 125);
}

#[test]
fn base_threshold_and_depth_shape_the_tree() {
    let shell = Shell::new();
    let product = shell.write_operands([9, 8], 10);
    for (options, levels) in [
        ("--base 2^64", 2),
        ("--base 2 --depth 2", 2),
        ("--threshold 100", 1),
        ("--threshold 1 --depth 2", 2),
    ] {
        let trace = parsed(
            &shell,
            &format!("toomcook trace @x @y --scheme toom3 {options}"),
        );
        assert_eq!(number(&trace["product"]), product);
        assert_eq!(trace["levels"], levels, "{options}");
        assert_eq!(trace["direct_products"], check_tree(&trace["root"]));
    }
}

#[test]
fn a_product_at_or_below_theta_is_direct() {
    let shell = Shell::new();
    let trace = parsed(&shell, "toomcook trace -12 0 --scheme toom3");
    assert_eq!(
        trace["root"],
        json!({"x": "-12", "y": "0", "product": "0", "size": 2})
    );
    assert_eq!(
        (&trace["levels"], &trace["direct_products"]),
        (&json!(0), &json!(1))
    );
    assert!(
        shell
            .output("toomcook trace -12 34 --scheme toom3")
            .contains("direct, at size 2")
    );
}

#[test]
fn bad_input_and_work_out_of_reach_are_refused() {
    let shell = Shell::new();
    shell.write_operands([2000, 2000], 10);
    for (arguments, words) in [
        ("12 3x4 --scheme toom3", &["column 2"][..]),
        ("12 34", &["--scheme"]),
        ("12 34 --scheme toom3 --base 1", &["at least 2"]),
        (
            "999999 999999 --scheme 2,2:0,1,1000 --threshold 5",
            &["theta = 10"],
        ),
        ("@x @y --scheme 8,2", &["--depth", "--threshold"]),
        (
            "@x @y --scheme toom3 --format json",
            &["--depth", "--threshold"],
        ),
    ] {
        shell.refuses(&format!("toomcook trace {arguments}"), 2, words);
    }
}

#[test]
fn a_trace_that_would_keep_its_reader_waiting_is_refused_with_a_depth_that_is_not() {
    let shell = Shell::new();
    shell.write("x", "9".repeat(3000));
    for format in ["text", "html"] {
        let line = format!("toomcook trace @x @x --scheme 8,2 --format {format}");
        shell.refuses(&line, 2, &["too long", "--depth 7 or less"]);
        shell.refuses(&format!("{line} --depth 8"), 2, &["--depth 7 or less"]);
        shell.output(&format!("{line} --depth 4"));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    shell.write_operands([30, 30], 10);
    for option in ["--format json", "--unfold"] {
        shell.output(&format!(
            "toomcook trace @x @y --scheme toom3 {option} | head -c 1"
        ));
    }
}

#[test]
fn a_direct_product_says_why_and_what_to_try() {
    for (arguments, words) in [
        (
            "1234 5678",
            ["than theta = 4", "operands of 5 digits or more"],
        ),
        (
            "123456 5678 --threshold 9",
            ["within --threshold 9", "below 6"],
        ),
        (
            "123456 5678 --depth 0",
            ["--depth 0 allows no step", "--depth 1"],
        ),
    ] {
        for format in ["text", "html"] {
            let line = format!("toomcook trace {arguments} --scheme karatsuba --format {format}");
            let text = Shell::new().output(&line).replace('\n', " ");
            assert!(words.iter().all(|words| text.contains(words)), "{text}");
        }
    }
}

#[test]
fn a_value_at_a_fraction_is_marked_as_scaled() {
    let text = Shell::new().output("toomcook trace 111222333 444555 --scheme 3,2:0,1,1/2,inf");
    // 4 * 333 + 2 * 222 + 111, and 2 * 555 + 444.
    assert!(has_line(&text, "w2 *1/2 1887 1554 2932398 4"), "{text}");
    assert!(
        text.replace('\n', " ")
            .contains("c^2 * p(a/c) and c^1 * q(a/c)"),
        "{text}"
    );
}

#[test]
fn a_saved_plan_interpolates_by_its_own_steps() {
    let shell = Shell::new();
    shell.output("toomcook plan toom3 --format json -o plan.json");
    let with_plan = WORKED.replace("--scheme toom3", "--plan plan.json");
    let text = shell.output(&with_plan);
    for line in [
        "w3 81506872148646 w3 - w2",
        "w3 27168957382882 w3 / 3",
        "r1 15704397861173 w2",
    ] {
        assert!(has_line(&text, line), "{line}\n{text}");
    }
    assert_eq!(parsed(&shell, &with_plan), parsed(&shell, WORKED));
}

#[test]
fn a_page_of_long_operands_stays_small() {
    let shell = Shell::new();
    shell.write_operands([104, 104], 10);
    let page = shell.output("toomcook trace @x @y --scheme toom3 --format html");
    assert!(page.len() < 1 << 20 && page.contains("products below"));
    assert_eq!(
        page.matches("<details").count(),
        page.matches("</details>").count()
    );
}

#[test]
fn a_trace_is_limited_in_bytes_and_not_only_in_products() {
    let shell = Shell::new();
    shell.write("x", format!("0x{}", "f".repeat(16 * 52_000)));
    for option in [
        "--format json",
        "--unfold",
        "--steps 4",
        "--format html --unfold",
    ] {
        let line = format!("toomcook trace @x @x --scheme 16,2 --base 2^64 --depth 4 {option}");
        shell.refuses(&line, 2, &["the limit is 256 MiB", "--depth"]);
    }
}
