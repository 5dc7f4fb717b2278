//! Right values of expressions, and refusals that come at once and point at the place.

use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Complete, Integer};
use testkit::Rng;

use crate::shell::Shell;

/// Seconds of the processor's time, which a busy machine does not use up.
const AT_ONCE: &str = "ulimit -t 2;";

#[test]
fn each_operation_has_its_stated_value_at_its_edges() {
    let shell = Shell::new();
    for (expression, value) in [
        ("2^3^2 - 2 * 3!", "500"),
        ("-2^2", "-4"),
        ("-7 / 2", "-3"),
        ("-7 % 2", "-1"),
        ("0xFF + 0b1 + 1_000", "1256"),
        ("0^0 + 0!", "2"),
        ("(-1)^-(10^2000 + 1) + 0^(10^2000) + 1^9^99", "0"),
        ("2^(3^9999 - 3^9999 + 5)", "32"),
        ("gcd(0, -4) + lcm(0, 5)", "4"),
        ("modpow(3, -1, 7)", "5"),
        ("modpow(-2, 3, 5)", "2"),
        ("modinv(-3, 7)", "2"),
        ("modinv(3, -7)", "-2"),
        ("root(-28, 3)", "-3"),
        ("root(-5, 10^30 + 1)", "-1"),
        ("binomial(10^20, 10^20 - 1)", "100000000000000000000"),
        ("binomial(10^2000, -10^1999) + binomial(3, 10^30)", "0"),
        ("binomial(-3, 3)", "-10"),
        ("fibonacci(-10)", "-55"),
        ("isprime(0) + nextprime(0)", "2"),
        ("isprime(-7) + 2 * isprime(2^521 - 1)", "2"),
        ("isprime(10^1000000 + 5)", "0"),
        ("nextprime(-10^1000000) * nextprime(7)", "22"),
        ("digits(0) + 10 * digits(-999) + 100 * digits(1000)", "431"),
        ("bits(0) + bits(-256)", "9"),
    ] {
        shell.prints(&format!("toomcook eval '{expression}'"), value);
    }
}

/// A text, how tightly it binds, and its value.
type Sample = (String, u8, Integer);

/// A random expression with only the parentheses that it needs.
fn sample(rng: &mut Rng, depth: u32) -> Sample {
    if depth == 0 {
        let value = Integer::from(rng.u128(..) >> rng.u32(..128)).pow(rng.u32(1..50));
        let text = [format!("{value}"), format!("{value:#x}")];
        return (text[rng.usize(..2)].clone(), 5, value);
    }
    let [left, right] = [depth - 1, rng.u32(..depth)].map(|depth| sample(rng, depth));
    let within = |(text, binding, _): &Sample, least| match *binding >= least {
        true => text.clone(),
        false => format!("({text})"),
    };
    let infix = |sign, binding, value| {
        let (x, y) = (within(&left, binding), within(&right, binding + 1));
        (format!("{x}{sign}{y}"), binding, value)
    };
    let ((a, _, x), (b, _, y), n) = (&left, &right, rng.u32(1..5));
    let (small, positive) = (x.mod_u(1000), format!("(({a}) % 1000 + 1000) % 1000"));
    let (text, value) = match rng.u8(..19) {
        0 => return infix('+', 0, (x + y).complete()),
        1 => return infix('-', 0, (x - y).complete()),
        2 => return infix('*', 1, (x * y).complete()),
        3 if *y != 0 => return infix('/', 1, (x / y).complete()),
        4 if *y != 0 => return infix('%', 1, (x % y).complete()),
        5 => return (format!("{}^{n}", within(&left, 4)), 3, x.pow(n).into()),
        6 => (format!("({positive})!"), Integer::factorial(small).into()),
        7 => (format!("gcd({a}, {b})"), x.gcd_ref(y).into()),
        8 => (format!("lcm({a}, {b})"), x.lcm_ref(y).into()),
        9 if *y > 0 => {
            let power = x.clone().pow_mod(&n.into(), y).unwrap();
            (format!("modpow({a}, {n}, {b})"), power)
        }
        10 if let (true, Ok(inverse)) = (*y > 0, x.clone().invert(y)) => {
            (format!("modinv({a}, {b})"), inverse)
        }
        11 if *x >= 0 => (format!("sqrt({a})"), x.sqrt_ref().into()),
        12 if *x >= 0 || n % 2 == 1 => (format!("root({a}, {n})"), x.root_ref(n).into()),
        13 => (format!("binomial({a}, {n})"), x.binomial_ref(n).into()),
        14 => (
            format!("fibonacci({positive})"),
            Integer::fibonacci(small).into(),
        ),
        15 => {
            let small = Integer::from(small);
            let is_prime = u8::from(small.is_probably_prime(30) != IsPrime::No);
            let text = format!("(isprime({positive}) + nextprime({positive}))");
            (text, small.next_prime() + is_prime)
        }
        16 => (format!("digits({a})"), x.as_abs().to_string().len().into()),
        17 => (format!("bits({a})"), x.significant_bits().into()),
        _ => return (format!("-{}", within(&left, 2)), 2, (-x).complete()),
    };
    (text, 4, value)
}

#[test]
fn random_expressions_evaluate_as_in_gmp() {
    let (shell, mut rng) = (Shell::new(), Rng::with_seed(1));
    for _ in 0..300 {
        let (text, _, value) = sample(&mut rng, 4);
        shell.prints(&format!("toomcook eval '{text}'"), value);
    }
}

#[test]
fn an_expression_may_start_with_a_minus_among_the_options() {
    let shell = Shell::new();
    shell.write("x", "-5\r\n");
    for (arguments, value) in [
        ("-3", "-3"),
        ("'-(1 + 2)' --threads 1", "-3"),
        ("--radix 2 '- 3'", "-11"),
        ("'-gcd(6, 9)' -o-", "-3"),
        ("--3", "3"),
        ("-@x", "5"),
        ("'-ff * @-' --input-radix 16 --radix 16 <<< 10", "-ff0"),
        ("'--bits(4)' --radix=2", "11"),
        ("-- -3", "-3"),
    ] {
        shell.prints(&format!("toomcook eval {arguments}"), value);
    }
    shell.refuses("toomcook eval --radx 2 3", 2, &["--radix"]);
    shell.refuses("toomcook eval 2 * 3", 2, &["in quotes"]);
}

#[test]
fn files_are_read_and_written_as_by_mul() {
    let shell = Shell::new();
    let product = shell.write_operands([5000, 4000], 10);
    shell.output("toomcook eval '@x * @y - gcd(@x, @x) / @x' -o x");
    assert!(shell.read("x") == format!("{}\n", product - 1));

    shell.write("two (1).txt", "\u{FEFF}1,234,567\r\n");
    shell.prints("toomcook eval '@\"two (1).txt\"+1'", 1_234_568);
    shell.refuses("seq 2 | toomcook eval @-", 2, &["toomcook mul --list"]);

    shell.write("bad", "12\n3x");
    shell.refuses("toomcook eval '1 + @bad'", 2, &["bad: line 2, column 2"]);
    shell.refuses("toomcook eval '@x*@y'", 2, &["ends at a space"]);
    shell.refuses("toomcook eval '@- * @-'", 2, &["only once"]);
    shell.refuses("toomcook eval 1/0 -o bad", 2, &["division by zero"]);
    assert_eq!(shell.read("bad"), "12\n3x");
}

#[test]
fn a_refusal_comes_at_once_and_points_at_its_step() {
    let shell = Shell::new();
    for (before, after, words) in [
        ("9", "^9^9^9", "too large"),
        ("(9^9^9)", "!", "too large"),
        ("1 + ", "fibonacci(sqrt(7^10^8 / 3) - 1)", "too large"),
        ("", "binomial(10^30, 10^29)", "too large"),
        ("(9^9^8 * 99999999!) ", "/ (2 - 2)", "division by zero"),
        ("1 ", "% (3^9999 - 3^9999)", "division by zero"),
        ("0", "^-1", "division by zero"),
        ("2", "^-1", "negative exponent"),
        ("(-1)", "!", "no factorial"),
        ("-", "sqrt(-1)", "no square root"),
        ("", "root(-8, 2)", "even degree"),
        ("", "root(8, 0)", "must be positive"),
        ("", "modpow(2, 3, 0)", "modulus is zero"),
        ("", "modpow(2, -3, 4)", "no inverse"),
        ("", "modinv(6, 9)", "no inverse"),
        ("", "nextprime(10^1000000)", "operations"),
        ("", "isprime(2^6972593 - 1)", "operations"),
        ("", "modpow(3, 7^10^6, 11^10^6)", "operations"),
        ("1 + ", "* 2", "found `*`"),
    ] {
        let column = format!("column {}: ", before.len() + 1);
        let mark = format!("  {before}{after}\n  {}^\n", " ".repeat(before.len()));
        let line = format!("{AT_ONCE} toomcook eval '{before}{after}'");
        shell.refuses(&line, 2, &[&column, words, &mark]);
    }
}

#[test]
fn long_chains_and_the_deepest_nesting_fit_a_small_stack() {
    let shell = Shell::new();
    for (text, value) in [
        ("1+".repeat(50_000) + "1", 50_001),
        ("1^".repeat(50_000) + "1", 1),
        ("-".repeat(100_001) + "1", -1),
        ("2".to_owned() + &"!".repeat(100_000), 2),
        ("gcd(0,".repeat(256) + "7" + &")".repeat(256), 7),
    ] {
        shell.write("text", text);
        shell.prints("ulimit -s 1024; toomcook eval \"$(< text)\"", value);
    }
}

#[test]
fn mul_points_to_eval_for_an_expression() {
    let shell = Shell::new();
    shell.refuses("toomcook mul 2^127 3", 2, &["toomcook eval '2^127'"]);
    shell.refuses("toomcook mul 3 '-20!'", 2, &["toomcook eval '-20!'"]);
    assert!(!shell.refuses("toomcook mul 2x 3", 2, &[]).contains("eval"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_step_that_cannot_fit_is_refused_before_any_work() {
    let shell = Shell::new();
    for (line, status, words) in [
        (
            "toomcook eval '3^10^7 * 7^10^9' --max-memory 99M",
            2,
            "column 11",
        ),
        (
            "toomcook eval '2^(4*10^8) + 1' --radix 2 --max-memory 370M",
            2,
            "to print",
        ),
        (
            "ulimit -v 102400; toomcook eval '(10^8)!'",
            1,
            "is available",
        ),
        ("toomcook eval '2^2^55'", 1, "is available"),
    ] {
        shell.refuses(
            &format!("{AT_ONCE} {line}"),
            status,
            &["the job needs", words],
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_goes_after_the_admission_is_an_ordinary_failure() {
    // The pipe opens once the command has taken stock.
    let line = "mkfifo n; toomcook eval 'fibonacci(@n)' --threads 1 & \
        { prlimit --pid $! --as=40000000; echo 200000000; } > n; wait $!";
    Shell::new().refuses(line, 1, &["not enough memory"]);
}
