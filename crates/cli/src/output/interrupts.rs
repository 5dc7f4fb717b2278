//! Holding back the signals that end a process, while there is a temporary file to remove.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// While this lives, such a signal is only noted. Dropping it lets the signal take effect.
pub struct Deferred {
    signal: Arc<AtomicUsize>,
    over: Arc<AtomicBool>,
}

impl Deferred {
    pub fn new() -> io::Result<Deferred> {
        let deferred = Deferred {
            signal: Arc::default(),
            over: Arc::default(),
        };
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
            use signal_hook::flag;
            for signal in [SIGINT, SIGTERM, SIGHUP]
                .into_iter()
                .filter(|&signal| !is_ignored(signal))
            {
                flag::register_conditional_default(signal, deferred.over.clone())?;
                flag::register_usize(signal, deferred.signal.clone(), signal as usize)?;
            }
        }
        Ok(deferred)
    }

    /// Fails once a signal has come.
    pub fn check(&self) -> io::Result<()> {
        match self.signal.load(Ordering::SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("interrupted")),
        }
    }
}

impl Drop for Deferred {
    fn drop(&mut self) {
        self.over.store(true, Ordering::SeqCst);
        #[cfg(unix)]
        if let signal @ 1.. = self.signal.load(Ordering::SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
    }
}

/// Whether the process was started to ignore `signal`, as `nohup` does. Only Linux tells; elsewhere
/// a hang-up is left alone for that reason.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.map_or(signal == signal_hook::consts::SIGHUP, |mask| {
        mask >> (signal - 1) & 1 == 1
    })
}
