//! The command as a user meets it: in a shell, with files, pipes and limits.

#![cfg(unix)]

mod access;
mod eval;
mod faults;
mod manual;
mod memory;
mod mul;
mod plan;
mod search;
mod shell;
mod trace;
