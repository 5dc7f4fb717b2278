//! A program that depends on `toomcook-digits` alone.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let x: digits::Integer = "-18446744073709551617".parse()?;
    let square = (&x * &x).to_string();
    assert_eq!(square, "340282366920938463500268095579187314689");
    Ok(())
}
