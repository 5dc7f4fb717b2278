//! Why a subcommand stopped, and the exit status that says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::panic;
use std::process::{self, ExitCode};

/// The result of a subcommand, or of a part of one.
pub type Result<T = ()> = std::result::Result<T, Failure>;

/// Why a subcommand stopped.
#[derive(Debug)]
pub enum Failure {
    /// The user asked for something wrong or out of bounds: status 2.
    BadInput(String),
    /// Anything else, such as a full disk: status 1.
    Other(String),
    /// The reader of the output has gone, as `head` does. That is no error.
    ClosedPipe,
}

impl Failure {
    /// A fault in what the user gave. It fits `map_err`.
    pub fn bad_input(cause: impl Display) -> Failure {
        Failure::BadInput(cause.to_string())
    }

    /// Any other fault. It fits `map_err`.
    pub fn other(cause: impl Display) -> Failure {
        Failure::Other(cause.to_string())
    }

    /// The same failure, in other words.
    pub fn reworded(self, reword: impl FnOnce(String) -> String) -> Failure {
        match self {
            Failure::BadInput(message) => Failure::BadInput(reword(message)),
            Failure::Other(message) => Failure::Other(reword(message)),
            Failure::ClosedPipe => Failure::ClosedPipe,
        }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Failure::BadInput(message) => (message, 2),
            Failure::Other(message) => (message, 1),
            Failure::ClosedPipe => return ExitCode::SUCCESS,
        };
        // Not `eprintln!`, which panics when standard error is closed or full.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(status)
    }
}

impl From<toomcook::Error> for Failure {
    fn from(error: toomcook::Error) -> Failure {
        use toomcook::Error::{OutOfMemory, TooLarge, TooMuchWork};
        match error {
            OutOfMemory(_) | TooLarge => Failure::other(error),
            TooMuchWork { .. } => Failure::bad_input(format!(
                "{error}; stop splitting earlier with --depth or --threshold"
            )),
            _ => Failure::bad_input(error),
        }
    }
}

/// Turns two ways for the system to kill the process into ordinary failures.
pub fn catch_fatal_signals() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGABRT, SIGXFSZ};
        use signal_hook::flag;
        use std::sync::Arc;

        // Once this is handled, a write past `ulimit -f` fails as on a full disk.
        let _ = flag::register(SIGXFSZ, Arc::default());
        // Jobs are admitted by an estimate. Should an allocation fail all the same, Rust says so
        // and aborts; end with status 1 then, and no core dump.
        let _ = flag::register_conditional_shutdown(SIGABRT, 1, Arc::new(true.into()));
    }
}

/// Turns the panic of a library function that found no memory into an ordinary failure. The job
/// was admitted, but only Linux tells what is free, and another process may have taken it since.
pub fn catch_lack_of_memory() {
    let other_panics = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match panic.payload_as_str() {
        Some(message) if message.contains("not enough memory") => {
            Failure::other(message).report();
            process::exit(1)
        }
        _ => other_panics(panic),
    }));
}
