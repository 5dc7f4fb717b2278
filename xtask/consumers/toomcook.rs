//! A program that depends on `toomcook` alone.

use toomcook::{Integer, Multiplier};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The square of 99...9 is 99...98 followed by 00...01.
    let (nines, zeros) = ("9".repeat(99_999), "0".repeat(99_999));
    let x: Integer = format!("{nines}9").parse()?;
    let square = &x * &x;
    assert!(square.to_string() == format!("{nines}8{zeros}1"));
    assert!(Multiplier::new("toom4".parse()?)?.mul(&x, &x)? == square);
    Ok(())
}
