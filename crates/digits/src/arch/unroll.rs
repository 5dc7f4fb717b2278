//! Loops that the compiler cannot decline to unroll.

/// Runs the body for each index below `$len`, which the compiler must be able to work out. An array
/// stays in registers only if every index into it is a constant.
///
/// With `const` before a constant `$len`, the rounds that do not run cost no time to compile.
///
/// # Panics
/// If `$len` is above 8. For any other count the check is compiled away.
#[cfg(not(unoptimized))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unroll {
    ($i:ident < const $len:expr => $body:expr) => {
        $crate::__unroll!(@const $i, $len, $body, 0 1 2 3 4 5 6 7)
    };
    (@const $i:ident, $len:expr, $body:expr, $($index:literal)*) => {{
        const { assert!($len <= 8, "`unroll!` runs at most eight rounds") };
        $(if const { $index < $len } { let $i: usize = $index; $body; })*
    }};
    ($i:ident < $len:expr => $body:expr) => {
        $crate::__unroll!(@each $i, $len, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $i:ident, $len:expr, $body:expr, $($index:literal)*) => {{
        let len: usize = $len;
        assert!(len <= 8, "`unroll!` runs at most eight rounds");
        $(let $i: usize = $index; if $i < len { $body; })*
    }};
}

/// A plain loop. Without optimisation each copy of a body would have stack slots of its own.
#[cfg(unoptimized)]
#[doc(hidden)]
#[macro_export]
macro_rules! __unroll {
    ($i:ident < const $len:expr => $body:expr) => {
        $crate::__unroll!($i < $len => $body)
    };
    ($i:ident < $len:expr => $body:expr) => {{
        let len: usize = $len;
        assert!(len <= 8, "`unroll!` runs at most eight rounds");
        for $i in 0..len {
            $body;
        }
    }};
}

#[cfg(test)]
mod tests {
    use crate::arch::unroll;

    #[test]
    #[should_panic(expected = "at most eight")]
    fn a_ninth_round_is_refused() {
        let mut sum = 0;
        unroll!(i < 9 => sum += i);
        assert_eq!(sum, 36);
    }
}
