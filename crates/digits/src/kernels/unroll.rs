//! Loops that the compiler cannot decline to unroll.

/// Runs the body for each index below `$len`, a constant of at most 8. An array stays in registers
/// only if every index into it is a constant.
#[doc(hidden)]
#[macro_export]
macro_rules! __unroll {
    ($i:ident < $len:expr => $body:expr) => {
        $crate::__unroll!(@each $i, $len, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $i:ident, $len:expr, $body:expr, $($index:literal)*) => {{
        $(let $i: usize = $index; if $i < $len { $body; })*
    }};
}
