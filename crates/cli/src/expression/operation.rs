//! The operators and the functions.

/// What a step does to the values on top of the stack.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Power,
    Factorial,
    Gcd,
    Lcm,
    ModPow,
    ModInv,
    Sqrt,
    Root,
    Binomial,
    Fibonacci,
    IsPrime,
    NextPrime,
    Digits,
    Bits,
}

use Operation::*;

impl Operation {
    /// Those that are called by name.
    pub const FUNCTIONS: [Operation; 12] = [
        Gcd, Lcm, ModPow, ModInv, Sqrt, Root, Binomial, Fibonacci, IsPrime, NextPrime, Digits, Bits,
    ];

    /// Its sign or name, and its parameters.
    pub fn signature(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Add => ("+", &["x", "y"]),
            Subtract => ("-", &["x", "y"]),
            Multiply => ("*", &["x", "y"]),
            Divide => ("/", &["x", "y"]),
            Remainder => ("%", &["x", "y"]),
            Negate => ("-", &["x"]),
            Power => ("^", &["x", "exponent"]),
            Factorial => ("!", &["n"]),
            Gcd => ("gcd", &["x", "y"]),
            Lcm => ("lcm", &["x", "y"]),
            ModPow => ("modpow", &["x", "exponent", "modulus"]),
            ModInv => ("modinv", &["x", "modulus"]),
            Sqrt => ("sqrt", &["x"]),
            Root => ("root", &["x", "degree"]),
            Binomial => ("binomial", &["n", "k"]),
            Fibonacci => ("fibonacci", &["n"]),
            IsPrime => ("isprime", &["x"]),
            NextPrime => ("nextprime", &["x"]),
            Digits => ("digits", &["x"]),
            Bits => ("bits", &["x"]),
        }
    }

    /// Its sign or name.
    pub fn name(self) -> &'static str {
        self.signature().0
    }

    /// How many values it takes.
    pub fn arity(self) -> usize {
        self.signature().1.len()
    }
}
