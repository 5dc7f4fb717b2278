//! Exported C, Rust and Python, compiled and run against schoolbook arithmetic.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use interp::{Formula, FormulaError, Integer, Variant};
use testkit::Rng;

use crate::{any_integer, convolution, plan, run, scheme};

#[derive(Clone, Copy)]
enum Job {
    Product,
    Square,
    Filter,
}

const GOLDILOCKS: u128 = (1 << 64) - (1 << 32) + 1;

/// The scheme, the job, the modulus or 0, and the lower coefficients of the polynomial, if any.
const CASES: &[(&str, Job, u128, &[i64])] = &[
    ("karatsuba", Job::Product, 0, &[]),
    ("toom4", Job::Product, 0, &[]),
    ("2,4:-1,-2,-3/2,5,7", Job::Product, 0, &[]),
    ("toom3", Job::Square, 0, &[]),
    ("toom3", Job::Product, 0, &[-1, -1, 0]),
    ("toom2.5", Job::Product, 0, &[3]),
    ("toom4", Job::Square, 0, &[1, 0, 0, 0]),
    ("toom6", Job::Product, GOLDILOCKS, &[-7, 0, 0, 0, 0, 0]),
    (
        "toom3",
        Job::Square,
        u64::MAX as u128 - 58,
        &[i64::MAX, 2, -1],
    ),
    ("toom4", Job::Product, 7, &[]),
    ("karatsuba", Job::Product, 3, &[1, 0]),
    ("5,3", Job::Product, 3329 * 7681, &[]),
    ("toom4", Job::Product, 1 << 16, &[]),
    ("toom4", Job::Square, 1 << 32, &[1, 0, 0, 0]),
    ("toom5", Job::Product, 1 << 64, &[]),
    ("cook4", Job::Product, 1 << 13, &[]),
    ("karatsuba", Job::Product, 2, &[1, 1]),
    // These need only some of the points.
    ("karatsuba", Job::Product, 0, &[0]),
    ("karatsuba", Job::Square, 7, &[0]),
    ("toom3", Job::Product, 1 << 16, &[0]),
    ("toom3", Job::Product, 0, &[-1, 0]),
    ("toom4", Job::Square, 7, &[-1, 0]),
    ("2,3", Job::Filter, 0, &[]),
    ("4,3", Job::Filter, 0, &[]),
    ("6,3", Job::Filter, 0, &[]),
    ("3,3:1,-1/3,2,-3/2,5", Job::Filter, 0, &[]),
    ("2,2:0,inf,30000001", Job::Filter, 0, &[]),
    ("toom4", Job::Filter, 1 << 16, &[]),
    ("toom3", Job::Filter, 1 << 64, &[]),
    ("toom4", Job::Filter, GOLDILOCKS, &[]),
];

struct Case {
    formula: Formula,
    modulus: Integer,
    is_real: bool,
    /// The operands, and what they must give.
    trials: Vec<(Vec<Vec<Integer>>, Vec<Integer>)>,
}

fn case((text, job, modulus, lower): (&str, Job, impl Into<Integer>, &[i64])) -> Case {
    let (modulus, scheme) = (modulus.into(), scheme(text));
    let (kx, ky) = (scheme.kx(), scheme.ky());
    let (mut variant, lengths) = match job {
        Job::Product => (Variant::new(), vec![kx, ky]),
        Job::Square => (Variant::new().square(), vec![kx]),
        Job::Filter => (Variant::new().transpose(), vec![kx + ky - 1, ky]),
    };
    if !lower.is_empty() {
        let terms = lower
            .iter()
            .enumerate()
            .map(|(m, c)| format!("{c:+}*t^{m}"));
        let polynomial = format!("t^{}{}", lower.len(), String::from_iter(terms));
        variant = variant.reduce(polynomial.parse().unwrap());
    }
    if !modulus.is_zero() {
        variant = variant.modulus(modulus.magnitude().clone());
    }
    let formula = variant.derive(&plan(text)).unwrap();

    // Without a modulus, go to the very bound that the C code states.
    let is_real = matches!(job, Job::Filter) && modulus.is_zero();
    let stated = formula.to_c("f").ok().and_then(|code| {
        let (_, rest) = code.split_once("must be below 2^")?;
        rest.split(' ').next()?.parse::<u32>().ok()
    });
    let largest = Integer::from((1i64 << stated.unwrap_or(10)) - 1);
    let mut rng = Rng::with_seed(kx as u64);
    let trial = |round: usize| {
        let mut coefficient = |_| match (modulus.is_zero(), round, rng.bool()) {
            (true, 0, _) | (true, 1..6, true) => largest.clone(),
            (true, 1..6, false) => -&largest,
            (true, ..) => any_integer(&mut rng, 1) % &largest,
            (false, 0, _) | (false, 1..6, true) => &modulus - Integer::from(1),
            (false, 1..6, false) => Integer::ZERO,
            (false, ..) => any_integer(&mut rng, 8).rem_euclid(&modulus),
        };
        let operands = Vec::from_iter(
            lengths
                .iter()
                .map(|&len| Vec::from_iter((0..len).map(&mut coefficient))),
        );
        let (x, y) = (&operands[0], &operands[operands.len() - 1]);
        let mut result = match job {
            Job::Product | Job::Square => convolution(x, y),
            Job::Filter => (x
                .windows(ky)
                .map(|x| x.iter().zip(y).map(|(a, b)| a * b).sum()))
            .collect(),
        };
        while !lower.is_empty() && result.len() > lower.len() {
            let top = result.pop().unwrap();
            for (entry, &factor) in result.iter_mut().rev().zip(lower.iter().rev()) {
                *entry -= &top * Integer::from(factor);
            }
        }
        if !modulus.is_zero() {
            result = result.iter().map(|c| c.rem_euclid(&modulus)).collect();
        }
        (operands, result)
    };
    let trials = (0..12).map(trial).collect();
    Case {
        formula,
        modulus,
        is_real,
        trials,
    }
}

static DERIVED: LazyLock<Vec<Case>> = LazyLock::new(|| CASES.iter().copied().map(case).collect());

fn list(values: &[Integer], suffix: &str) -> String {
    Vec::from_iter(values.iter().map(|value| format!("{value}{suffix}"))).join(", ")
}

/// Writes a source file, once it is seen to hold no branch.
fn write(name: &str, exported: &str, driver: &str) -> PathBuf {
    let code = exported
        .lines()
        .filter(|line| !line.trim().starts_with(['/', '#']));
    for word in code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '?')) {
        assert!(!["if", "for", "while", "match", "switch", "?"].contains(&word));
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, format!("{exported}\n{driver}")).unwrap();
    path
}

/// Compares a line of integers for each trial.
fn assert_prints<'a>(command: &mut Command, cases: impl IntoIterator<Item = &'a Case>) {
    let output = run(command);
    let mut lines = output.lines();
    for (index, case) in cases.into_iter().enumerate() {
        for (operands, expected) in &case.trials {
            let words = lines.next().unwrap().split_whitespace();
            let found = Vec::from_iter(words.map(|word| word.parse::<Integer>().unwrap()));
            assert_eq!(&found, expected, "case {index} on {operands:?}");
        }
    }
}

#[test]
#[cfg(unix)]
fn exported_c_compiles_without_warnings_and_is_right() {
    let (mut exported, mut calls) = (String::new(), String::new());
    for (index, case) in DERIVED.iter().enumerate() {
        exported += &format!("#define F{index}_REAL double\n");
        exported += &case.formula.to_c(&format!("f{index}")).unwrap();
        let (number, suffix, format) = match (case.is_real, case.modulus.is_zero()) {
            (true, _) => ("double", "", r#""%.0f ""#),
            (_, true) => ("int64_t", "", r#""%" PRId64 " ""#),
            (_, false) => ("uint64_t", "u", r#""%" PRIu64 " ""#),
        };
        for (operands, expected) in &case.trials {
            let arrays = operands
                .iter()
                .map(|x| format!(", ({number}[]){{{}}}", list(x, suffix)));
            let (arrays, len) = (String::from_iter(arrays), expected.len());
            let print =
                format!(r#"for (int i = 0; i < {len}; i++) printf({format}, r[i]); puts("");"#);
            writeln!(
                calls,
                "{{ {number} r[{len}]; f{index}(r{arrays}); {print} }}"
            )
            .unwrap();
        }
    }
    let driver =
        format!("#include <inttypes.h>\n#include <stdio.h>\nint main(void) {{\n{calls}}}\n");
    let source = write("exported.c", &exported, &driver);
    let program = source.with_extension("c.exe");
    let flags = "-std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror -ftrapv -o";
    run(Command::new("cc")
        .args(flags.split(' '))
        .args([&program, &source]));
    assert_prints(&mut Command::new(program), &*DERIVED);
}

#[test]
fn exported_rust_compiles_without_warnings_and_is_right() {
    let (mut exported, mut calls) = (String::new(), String::new());
    for (index, case) in DERIVED.iter().enumerate() {
        let name = format!("{}{index}", ["f", "F", "f__"][index % 3]);
        exported += &case.formula.to_rust(&name).unwrap();
        let suffix = match (case.is_real, case.modulus.is_zero()) {
            (true, _) => "f64",
            (_, true) => "i64",
            (_, false) => "u64",
        };
        for (operands, _) in &case.trials {
            let arrays =
                String::from_iter(operands.iter().map(|x| format!("[{}],", list(x, suffix))));
            writeln!(calls, "show(&{name}({arrays}));").unwrap();
        }
    }
    let show =
        r#"fn show<T: std::fmt::Display>(r: &[T]) { for c in r { print!("{c:.0} ") } println!() }"#;
    let source = write(
        "exported.rs",
        &exported,
        &format!("{show}\nfn main() {{\n{calls}}}"),
    );
    let program = source.with_extension("rs.exe");
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    run(Command::new(rustc)
        .args(["--edition=2024", "-Dwarnings", "-o"])
        .args([&program, &source]));
    assert_prints(&mut Command::new(program), &*DERIVED);
}

#[test]
#[cfg(unix)]
fn exported_python_is_right_at_any_size() {
    let power = |bits: u32| Integer::from(1) << bits;
    let wide = [
        case((
            "toom6",
            Job::Product,
            power(255) - Integer::from(19),
            &[-5, 0, 0, 0, 0, 0],
        )),
        case(("toom4", Job::Square, power(200), &[])),
        case(("toom9", Job::Filter, Integer::ZERO, &[])),
        case(("2,2:0,1,10^5000", Job::Product, Integer::ZERO, &[])),
    ];
    let mut driver = String::new();
    for (index, case) in DERIVED.iter().chain(&wide).enumerate() {
        write(
            &format!("exported{index}.py"),
            &case.formula.to_python("toom").unwrap(),
            "",
        );
        writeln!(driver, "from exported{index} import toom").unwrap();
        for (operands, _) in &case.trials {
            let lists = String::from_iter(operands.iter().map(|x| format!("[{}],", list(x, ""))));
            writeln!(driver, "print(*toom({lists}))").unwrap();
        }
    }
    let mut python = Command::new("python3");
    python.arg("-B").arg(write("driver.py", "", &driver));
    assert_prints(&mut python, DERIVED.iter().chain(&wide));
}

#[test]
fn a_product_that_the_result_does_not_need_is_not_made() {
    for (text, lower, products) in [("karatsuba", &[0][..], 1), ("toom3", &[-1, 0], 2)] {
        let formula = case((text, Job::Product, 0, lower)).formula;
        assert_eq!(formula.products(), products, "{text}");
    }
}

#[test]
fn no_export_assigns_a_value_to_itself_or_has_an_idle_helper() {
    for case in &*DERIVED {
        let code = case.formula.to_c("f").unwrap();
        let sides = code.lines().filter_map(|line| line.split_once(" = "));
        for (target, value) in sides {
            assert_ne!(target.trim(), value.trim_end_matches(';'), "{code}");
        }
        assert_ne!(code.matches("f_add(").count(), 1, "{code}");
    }
}

#[test]
fn values_too_wide_for_a_machine_type_are_refused() {
    let power = |bits: u32| interp::Natural::from(1u8) << bits;
    for (scheme, variant, cause) in [
        (
            "toom3",
            Variant::new().modulus(power(65)),
            "residues would take 65 bits",
        ),
        (
            "toom3",
            Variant::new().modulus(power(127) - power(0)),
            "residues would take 127 bits",
        ),
        (
            "3,3:0,2^50,2^51,1,inf",
            Variant::new().modulus(power(64)),
            "lost bits would take",
        ),
        (
            "toom3",
            Variant::new().modulus(power(8192)),
            "at most 8192 bits",
        ),
        (
            "2,2:0,1,10^40",
            Variant::new().transpose(),
            "constants would take",
        ),
        (
            "2,2:0,1,10^10",
            Variant::new(),
            "smallest operands would take",
        ),
    ] {
        let code = variant
            .derive(&plan(scheme))
            .and_then(|formula| formula.to_c("f"));
        let message = code.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_name_must_be_an_identifier_in_every_language() {
    let formula = Variant::new().derive(&plan("karatsuba")).unwrap();
    for name in ["", "2x", "a-b", "f()", "é", "lambda", "fn", "int", "main"] {
        for code in [
            formula.to_c(name),
            formula.to_python(name),
            formula.to_rust(name),
        ] {
            assert!(matches!(code, Err(FormulaError::BadName { .. })), "{name}");
        }
    }
}

#[test]
fn a_name_that_only_c_has_taken_is_refused_only_there() {
    let formula = Variant::new().derive(&plan("karatsuba")).unwrap();
    let taken = "uint8_t int_fast16_t intptr_t INT64_MAX UINT32_C SIZE_MAX linux pow sqrtf memcpy";
    for name in taken.split(' ') {
        let refusal = formula.to_c(name);
        assert!(
            matches!(refusal, Err(FormulaError::BadName { .. })),
            "{name}"
        );
        assert!(formula.to_rust(name).is_ok() && formula.to_python(name).is_ok());
    }
    for name in "mul_t interpolate_t int_mul MUL_MAX power filter".split(' ') {
        assert!(formula.to_c(name).is_ok(), "{name}");
    }
}
