//! Evaluation and interpolation as matrices, for the reference recursion.

use interp::{Rational, Scheme};

use crate::Integer;

/// The linear maps of a scheme.
#[derive(Clone, Debug)]
pub struct Matrices {
    pub evaluate_x: Matrix,
    pub evaluate_y: Matrix,
    pub inverse: Matrix,
}

impl Matrices {
    pub fn new(scheme: &Scheme) -> Matrices {
        let evaluation = |slots| {
            let weights = scheme.points().iter().map(|point| point.weights(slots));
            weights
                .map(|row| Row::new(&Vec::from_iter(row.into_iter().map(Rational::from))))
                .collect()
        };
        Matrices {
            evaluate_x: Matrix(evaluation(scheme.kx())),
            evaluate_y: Matrix(evaluation(scheme.ky())),
            inverse: Matrix(scheme.inverse().rows().map(Row::new).collect()),
        }
    }
}

/// A matrix of rationals, for vectors whose image is whole.
#[derive(Clone, Debug)]
pub struct Matrix(Vec<Row>);

#[derive(Clone, Debug)]
struct Row {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Row {
    fn new(entries: &[Rational]) -> Row {
        let common =
            (entries.iter()).fold(digits::Integer::ONE, |lcm, entry| lcm.lcm(entry.denom()));
        let numerator = |entry: &Rational| (entry.numer() * (&common / entry.denom())).convert();
        Row {
            numerators: entries.iter().map(numerator).collect(),
            denominator: common.convert(),
        }
    }
}

impl Matrix {
    pub fn times(&self, vector: &[Integer]) -> Vec<Integer> {
        let dot = |row: &Row| {
            let sum: Integer = row.numerators.iter().zip(vector).map(|(a, b)| a * b).sum();
            let (quotient, remainder) = sum.div_rem(&row.denominator);
            assert!(remainder.is_zero(), "every division comes out exact");
            quotient
        };
        self.0.iter().map(dot).collect()
    }
}
