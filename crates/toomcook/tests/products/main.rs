//! Every way to multiply, against GMP, on each kernel set that the CPU has and on 1, 2 and 8 threads.

mod automatic;
mod budgets;
mod huge;
mod prepared;
mod reference;
mod routines;
mod schemes;
mod support;
mod threads;
