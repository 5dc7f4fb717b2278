use super::*;

/// The steps, each as its operand or its name.
fn postfix(text: &str, radix: u32) -> String {
    let expression = Expression::parse(text, radix).unwrap();
    let mut operands = expression.operands.iter();
    let word = |step: &Step| match step.operation {
        Some(Operation::Negate) => "negate".to_owned(),
        Some(operation) => operation.name().to_owned(),
        None => match operands.next().unwrap() {
            Operand::Literal(digits) => digits.to_string(),
            Operand::File(name) => format!("<{name}>"),
        },
    };
    Vec::from_iter(expression.steps.iter().map(word)).join(" ")
}

#[test]
fn operators_bind_and_group_as_stated() {
    for (text, steps) in [
        ("1 - 2 + 3", "1 2 - 3 +"),
        ("1 + 2 * 3 / 4 % 5", "1 2 3 * 4 / 5 % +"),
        ("-1 * -2", "1 negate 2 negate *"),
        ("1--2", "1 2 negate -"),
        ("-2^-3^4!", "2 3 4 ! ^ negate ^ negate"),
        ("3!!^2", "3 ! ! 2 ^"),
        ("\u{FEFF} (1 −\r\n\t2) –\u{A0}3 ", "1 2 - 3 -"),
        ("gcd (1,234)!", "1 234 gcd !"),
    ] {
        assert_eq!(postfix(text, 10), steps, "{text}");
    }
    assert_eq!(postfix("gcd(gcd, ff) - 1e5", 36), "gcd ff gcd 1e5 -");
}

#[test]
fn a_name_ends_at_a_space_unless_only_another_end_makes_sense() {
    for (text, steps) in [
        ("@../a-1.txt * @b(2)+c", "<../a-1.txt> <b(2)+c> *"),
        ("gcd( @a,b , @c(1) )", "<a,b> <c(1)> gcd"),
        ("gcd(@a,@b)^2 + @c(1)", "<a> <b> gcd 2 ^ <c(1)> +"),
        ("@\"a b (1)\"*2", "<a b (1)> 2 *"),
        ("digits(@-)", "<-> digits"),
    ] {
        assert_eq!(postfix(text, 10), steps, "{text}");
    }
}

#[test]
fn a_fault_is_named_and_placed() {
    for (before, after, words) in [
        ("", "", "expected a number, a function or `(`, but the"),
        ("2 *", "* 3", "found `*`"),
        ("2 ", "3", "expected an operator, but found `3`"),
        ("2", "(3)", "expected an operator"),
        ("1", ",000", "expected an operator"),
        ("(1 + 2", "", "expected an operator or `)`"),
        ("1 + 2", ")", "found `)`"),
        ("gcd(1 ", "2)", "expected an operator, `,` or `)`"),
        ("gcd(1, ", ")", "expected a number"),
        ("1 + ", "gcd(1, 2, 3)", "expected gcd(x, y)"),
        ("", "sqrt 4", "expected sqrt(x)"),
        ("− ", "log(2)", "unknown name"),
        ("2 * ", "x", "unknown name"),
        ("2 * ", "ff", "the prefix 0x"),
        ("2 + 0b1", "2", "not a digit in radix 2"),
        ("2 + 1", ".5", "fraction"),
        ("1", "e9", "3*10^20"),
        ("2 ", "× 3", "U+00D7"),
        ("@My ", "Documents/x", "has a space"),
        ("@\"x + 1", "", "a closing `\"`"),
        ("@", " x", "the name of a file"),
    ] {
        let error = Expression::parse(&format!("{before}{after}"), 10).unwrap_err();
        assert_eq!(error.at, before.len(), "{before}{after}");
        assert!(error.cause.to_string().contains(words), "{}", error.cause);
    }
}

#[test]
fn only_parentheses_count_towards_the_depth() {
    for opening in ["(", "bits("] {
        let nested = |depth| format!("{}1{}", opening.repeat(depth), ")".repeat(depth));
        assert!(Expression::parse(&nested(MOST_DEPTH), 10).is_ok());
        let error = Expression::parse(&nested(100_000), 10).unwrap_err();
        let (at, cause) = (opening.len() * MOST_DEPTH, Cause::TooDeep);
        assert_eq!(error, SyntaxError { at, cause });
    }
    for link in ["-", "(1)+", "1*", "1^-"] {
        let chain = link.repeat(100_000) + "1" + &"!".repeat(100_000);
        assert!(Expression::parse(&chain, 10).unwrap().steps.len() > 200_000);
    }
}

#[test]
fn a_message_quotes_the_part_of_its_line_around_the_place() {
    assert_eq!(
        point_at("1 +\n−2\t/ 0\n+ 3", 9, "no"),
        "line 2, column 4: no\n  -2 / 0\n     ^"
    );
    let (long, part) = ("1".repeat(99), "1".repeat(35));
    assert_eq!(
        point_at(&format!("{long}/{long}"), 99, "no"),
        format!(
            "line 1, column 100: no\n  ...1{part}/{part}...\n  {:39}^",
            ""
        )
    );
}
