//! The `toomcook` command.

fn main() {}
