//! The matrix that takes a polynomial's coefficients to its values at the points.

use super::{Matrix, Rational};
use crate::{Point, Scheme};

impl Matrix {
    /// The Vandermonde matrix: row `j` holds the [weights](Point::weights) of point `j`.
    pub fn vandermonde(points: &[Point]) -> Self {
        let row = |point: &Point| {
            let weights = point.weights(points.len());
            weights.into_iter().map(Rational::from).collect()
        };
        let rows = points.iter().map(row).collect();
        Self { rows }
    }
}

impl Scheme {
    /// The Vandermonde matrix `V` of the points.
    pub fn matrix(&self) -> Matrix {
        Matrix::vandermonde(self.points())
    }

    /// The inverse of `V`, which takes the pointwise products to the coefficients of the product.
    pub fn inverse(&self) -> Matrix {
        // A column of the inverse is one Lagrange polynomial, with one small denominator, whereas
        // a row mixes the denominators of all. So eliminating on the transpose is far cheaper.
        let inverse = self.matrix().transpose().inverse();
        let inverse = inverse.expect("distinct points make the Vandermonde matrix invertible");
        inverse.transpose()
    }
}
