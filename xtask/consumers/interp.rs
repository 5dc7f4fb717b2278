//! A program that depends on `toomcook-interp` alone.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let scheme: interp::Scheme = "cook3".parse()?;
    assert_eq!(scheme.theta(&10u32.into())?.to_string(), "9/2");
    assert_eq!(interp::Plan::new(&scheme).interpolation().inputs(), 5);
    Ok(())
}
