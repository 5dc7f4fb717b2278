//! An expression's steps are a sound program and say what its text says, or an error points into it.

#![no_main]

use toomcook_cli::expression::{Expression, MOST_DEPTH, Operand, Operation, point_at};
use toomcook_cli::reader::read_number;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [radix, bytes @ ..] = data else {
        return;
    };
    let radix = 2 + u32::from(radix % 35);
    let text = String::from_utf8_lossy(bytes);
    let expression = match Expression::parse(&text, radix) {
        Ok(expression) => expression,
        Err(error) => {
            let message = point_at(&text, error.at, &error.cause.to_string());
            assert_eq!(message.matches(char::is_control).count(), 2);
            return;
        }
    };
    let written = written_out(&expression, radix);
    let plain = |text: &str| String::from_iter(text.matches(char::is_alphanumeric));
    assert_eq!(plain(&written), plain(&text));

    let operations = |expression: &Expression<'_>| {
        Vec::from_iter(expression.steps.iter().map(|step| step.operation))
    };
    match Expression::parse(&written, radix) {
        Ok(again) => {
            assert_eq!(again.operands, expression.operands);
            assert_eq!(operations(&again), operations(&expression));
        }
        Err(error) => assert!(written.matches('(').count() > MOST_DEPTH, "{error:?}"),
    }
    assert!((expression.steps.iter()).all(|step| text.is_char_boundary(step.at)));
});

/// Runs the steps on texts, with parentheses round each operator and a space after each operand.
fn written_out(expression: &Expression<'_>, radix: u32) -> String {
    let (mut operands, mut stack) = (expression.operands.iter(), Vec::new());
    for step in &expression.steps {
        let Some(operation) = step.operation else {
            stack.push(match operands.next().unwrap() {
                Operand::Literal(digits) => {
                    read_number(digits, radix).unwrap();
                    format!("{digits} ")
                }
                Operand::File(name) if name.contains('"') => format!("@{name} "),
                Operand::File(name) => format!("@\"{name}\" "),
            });
            continue;
        };
        let arguments = stack.split_off(stack.len() - operation.arity());
        let name = operation.name();
        stack.push(match operation {
            _ if Operation::FUNCTIONS.contains(&operation) => {
                format!("{name}({})", arguments.join(","))
            }
            Operation::Negate => format!("(-{})", arguments[0]),
            Operation::Factorial => format!("({}!)", arguments[0]),
            _ => format!("({})", arguments.join(name)),
        });
    }
    assert!(operands.next().is_none() && stack.len() == 1);
    stack.remove(0)
}
