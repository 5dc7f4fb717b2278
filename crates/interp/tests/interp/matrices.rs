//! Exact elimination and interpolation.

use interp::{Integer, Matrix, MatrixError, Rational, interpolate};
use num_traits::{One, Zero};
use testkit::Rng;

use crate::{any_scheme, rationals, scheme};

fn matrix(rows: &[&str]) -> Matrix {
    Matrix::from_rows(rows.iter().map(|row| rationals(row))).unwrap()
}

fn times(matrix: &Matrix, vector: &[Rational]) -> Vec<Rational> {
    let dot = |row: &[Rational]| row.iter().zip(vector).map(|(a, b)| a * b).sum();
    matrix.rows().map(dot).collect()
}

fn any_rationals(rng: &mut Rng, count: usize, spread: i8) -> Vec<Rational> {
    let mut any = || Rational::new(rng.i8(-spread..=spread).into(), rng.u8(1..4).into());
    (0..count).map(|_| any()).collect()
}

/// By expansion along the first row.
fn determinant(rows: &[&[Rational]], columns: &[usize]) -> Rational {
    let [first, rest @ ..] = rows else {
        return Rational::one();
    };
    let terms = (0..columns.len()).map(|index| {
        let others = [&columns[..index], &columns[index + 1..]].concat();
        &first[columns[index]] * determinant(rest, &others)
    });
    terms.rfold(Rational::zero(), |later, term| term - later)
}

#[test]
fn toom3_has_its_known_inverse() {
    let inverse = matrix(&[
        "1 0 0 0 0",
        "-1/2 1 -1/3 -1/6 2",
        "-1 1/2 1/2 0 -1",
        "1/2 -1/2 -1/6 1/6 -2",
        "0 0 0 0 1",
    ]);
    assert_eq!(scheme("toom3").inverse(), inverse);
    assert_eq!(scheme("toom3").matrix().inverse(), Ok(inverse));
}

#[test]
fn a_fraction_and_infinity_have_integer_rows() {
    let expected = matrix(&["9 -6 4", "0 0 1", "1 0 0"]);
    assert_eq!(scheme("2,2:-2/3,inf,0").matrix(), expected);
}

#[test]
fn the_inverse_of_any_scheme_undoes_its_matrix() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..30 {
        let scheme = any_scheme(&mut rng, 6);
        let vector = any_rationals(&mut rng, scheme.points().len(), 100);
        let values = times(&scheme.matrix(), &vector);
        assert_eq!(times(&scheme.inverse(), &values), vector, "{scheme}");
    }
}

#[test]
fn elimination_agrees_with_the_definitions() {
    let mut rng = Rng::with_seed(3);
    let mut singular = 0;
    for _ in 0..400 {
        let size = rng.usize(..=5);
        let matrix = Matrix::from_rows((0..size).map(|_| any_rationals(&mut rng, size, 1)));
        let matrix = matrix.unwrap();
        let (rows, columns) = (Vec::from_iter(matrix.rows()), Vec::from_iter(0..size));
        let expected = determinant(&rows, &columns);
        assert_eq!(matrix.determinant(), expected);

        let right = any_rationals(&mut rng, size, 9);
        if expected.is_zero() {
            singular += 1;
            let solution = matrix.solve(&right);
            assert!(matches!(solution, Err(MatrixError::Singular { .. })));
        } else {
            let solution = matrix.solve(&right).unwrap();
            assert_eq!(times(&matrix, &solution), right);
            assert_eq!(times(&matrix.inverse().unwrap(), &right), solution);
        }
    }
    assert!((20..300).contains(&singular));
}

#[test]
fn a_misshapen_or_singular_system_is_refused() {
    let ragged = Matrix::from_rows([rationals("1 2"), rationals("3")]);
    assert!(matches!(ragged, Err(MatrixError::NotSquare { row: 1, .. })));
    let short = Matrix::identity(2).solve(&rationals("1"));
    assert!(matches!(
        short,
        Err(MatrixError::WrongLength { found: 1, .. })
    ));
    let singular = matrix(&["1 2 0", "2 4 1", "1/2 1 5"]).inverse();
    assert_eq!(singular, Err(MatrixError::Singular { column: 1 }));
}

#[test]
fn interpolation_recovers_a_polynomial() {
    let mut rng = Rng::with_seed(4);
    for count in 0..20 {
        let coefficients = any_rationals(&mut rng, count, 100);
        let mut xs: Vec<i32> = (-15..15).collect();
        rng.shuffle(&mut xs);
        let samples = xs[..count].iter().map(|&x| {
            let x = Rational::new(x.into(), 4.into());
            let horner = |high: Rational, low| high * &x + low;
            (
                x.clone(),
                coefficients.iter().rfold(Rational::zero(), horner),
            )
        });
        assert_eq!(interpolate(samples).unwrap(), coefficients);
    }
}

#[test]
fn interpolation_names_two_samples_with_one_x() {
    let samples = [5, 6, 7, 6].map(|x| (Integer::from(x), Integer::from(1)));
    let error = interpolate(samples).unwrap_err();
    assert_eq!((error.first, error.second), (1, 3));
}
