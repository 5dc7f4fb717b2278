//! A count of calls, which shows that the library took. `TOOMCOOK_GMP_CALLS` names a file, and each
//! process that made a call adds a line to it at exit.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::{self, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A function that is replaced.
pub enum Entry {
    Mul,
    MulN,
    Sqr,
    MulmodBnm1,
    TdivQr,
    DivQ,
    Gcd,
    Gcdext,
    Powm,
}

/// The name of each entry, after `mpn_`.
#[rustfmt::skip]
const NAMES: [&str; 9] =
    ["mul", "mul_n", "sqr", "mulmod_bnm1", "tdiv_qr", "div_q", "gcd", "gcdext", "powm"];

static FILE: OnceLock<PathBuf> = OnceLock::new();
static COUNTS: [AtomicU64; NAMES.len()] = [const { AtomicU64::new(0) }; _];

#[inline(always)]
pub fn count(entry: Entry) {
    if FILE.get().is_some() {
        std::hint::cold_path();
        COUNTS[entry as usize].fetch_add(1, Relaxed);
    }
}

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = start;

#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = report;

extern "C" fn start() {
    // The program may change its folder.
    if let Some(Ok(file)) = std::env::var_os("TOOMCOOK_GMP_CALLS").map(path::absolute) {
        FILE.get_or_init(|| file);
    }
}

extern "C" fn report() {
    let counts = COUNTS.each_ref().map(|count| count.load(Relaxed));
    let Some(path) = FILE.get().filter(|_| counts != [0; _]) else {
        return;
    };
    let field = |(name, count)| format!("mpn_{name}={count}");
    let fields: Vec<_> = NAMES.iter().zip(counts).map(field).collect();
    let line = fields.join(" ") + "\n";
    let file = OpenOptions::new().append(true).create(true).open(path);
    if let Err(error) = file.and_then(|mut file| file.write_all(line.as_bytes())) {
        let _ = writeln!(io::stderr(), "libtoomcook_gmp: {}: {error}", path.display());
    }
}
