//! Exact linear algebra over the rationals.

mod elimination;
mod vandermonde;

use digits::Integer;
use num_traits::{One, Zero};

use elimination::Elimination;

/// A fraction of two [`Integer`]s, in lowest terms.
pub type Rational = num_rational::Ratio<Integer>;

/// A square matrix of rationals.
///
/// ```
/// use interp::{Matrix, Rational};
///
/// let number = |text: &str| text.parse::<Rational>().unwrap();
/// let matrix = Matrix::from_rows([["2", "1"].map(number), ["1", "3"].map(number)])?;
/// assert_eq!(matrix.determinant(), number("5"));
/// assert_eq!(matrix.solve(&["1", "0"].map(number))?, ["3/5", "-1/5"].map(number));
/// # Ok::<(), interp::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    rows: Vec<Vec<Rational>>,
}

/// Why a matrix could not be built, or a system not solved. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// A row's length is not the count of rows.
    #[error(
        "row {row} has {found} entries, but a square matrix of {expected} rows needs {expected}"
    )]
    NotSquare {
        /// The row.
        row: usize,
        /// The count of rows.
        expected: usize,
        /// The row's length.
        found: usize,
    },
    /// The right-hand side has the wrong length.
    #[error("the right-hand side has {found} entries, but the matrix has {expected} rows")]
    WrongLength {
        /// The count of rows.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The matrix has no inverse.
    #[error("the matrix is singular: column {column} is zero or depends on the columns before it")]
    Singular {
        /// The first column without a pivot.
        column: usize,
    },
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`MatrixError::NotSquare`] unless each row is as long as there are rows.
    pub fn from_rows<R>(rows: impl IntoIterator<Item = R>) -> Result<Self, MatrixError>
    where
        R: IntoIterator<Item: Into<Rational>>,
    {
        let convert = |row: R| row.into_iter().map(Into::into).collect();
        let rows: Vec<Vec<Rational>> = rows.into_iter().map(convert).collect();
        match rows.iter().position(|row| row.len() != rows.len()) {
            Some(row) => Err(MatrixError::NotSquare {
                row,
                expected: rows.len(),
                found: rows[row].len(),
            }),
            None => Ok(Self { rows }),
        }
    }

    fn from_fn(size: usize, entry: impl Fn(usize, usize) -> Rational) -> Self {
        let row = |row| (0..size).map(|column| entry(row, column)).collect();
        let rows = (0..size).map(row).collect();
        Self { rows }
    }

    /// The identity matrix of `size` rows.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| {
            if row == column {
                Rational::one()
            } else {
                Rational::zero()
            }
        })
    }

    /// The count of rows, and of columns.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Rational]> + Clone {
        self.rows.iter().map(Vec::as_slice)
    }

    /// The matrix whose rows are the columns of this one.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.size(), |row, column| self.rows[column][row].clone())
    }

    /// The determinant, which is zero for a singular matrix.
    pub fn determinant(&self) -> Rational {
        let bare_rows = self.rows().map(|row| (row, &[][..]));
        Elimination::forward(bare_rows).map_or_else(|_| Rational::zero(), |e| e.determinant())
    }

    /// The vector `x` with `self * x == right`.
    ///
    /// # Errors
    /// When the matrix is singular, or `right` has the wrong length.
    pub fn solve(&self, right: &[Rational]) -> Result<Vec<Rational>, MatrixError> {
        if right.len() != self.size() {
            return Err(MatrixError::WrongLength {
                expected: self.size(),
                found: right.len(),
            });
        }
        let solution = Elimination::forward(self.rows().zip(right.chunks(1)))?.solution();
        Ok(solution.into_iter().flatten().collect())
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`MatrixError::Singular`] when there is none.
    pub fn inverse(&self) -> Result<Self, MatrixError> {
        let identity = Self::identity(self.size());
        let rows = Elimination::forward(self.rows().zip(identity.rows()))?.solution();
        Ok(Self { rows })
    }
}
