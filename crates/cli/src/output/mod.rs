//! Where results go. Nothing here panics on a closed pipe or a full disk, as `println!` does.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use crate::failure::{Failure, Result};

/// Writes `text` to standard output, as it is.
pub fn print(text: impl Display) -> Result {
    let written = buffered(io::stdout().lock(), |out| write!(out, "{text}"));
    written.map_err(|error| write_failure("standard output", &error))
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    write(&mut out)?;
    out.flush()
}

fn write_failure(place: impl Display, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::other(format!("cannot write to {place}: {error}")),
    }
}
