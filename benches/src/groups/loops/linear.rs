//! Linear algebra over the integers.

use std::cell::RefCell;

use rug::Integer as Rug;
use testkit::Rng;
use toomcook::Integer;

use super::{NEW_FORMS, OPERATORS, RUG, all_ours, answer, signed};
use crate::entrant::{Answer, Entrant};

/// The numbers in a vector.
const COUNT: usize = 1000;

pub fn dot_product(len: usize) -> Vec<Entrant> {
    fn dot<N: Default>([a, b]: &[Vec<N>; 2], step: impl Fn(&mut N, &N, &N)) -> N {
        let mut sum = N::default();
        a.iter().zip(b).for_each(|(a, b)| step(&mut sum, a, b));
        sum
    }
    let vectors = [1, 2].map(|seed| signed(COUNT, len, seed));
    let ours = || vectors.each_ref().map(|vector| all_ours(vector));
    vec![
        Entrant::of(
            OPERATORS,
            ours(),
            |x| dot(x, |sum, a, b| *sum += a * b),
            answer,
        ),
        Entrant::of(
            NEW_FORMS,
            ours(),
            |x| dot(x, |sum, a, b| sum.add_mul(a, b)),
            answer,
        ),
        Entrant::of(
            RUG,
            vectors,
            |x| dot(x, |sum, a, b| *sum += a * b),
            Answer::rug,
        ),
    ]
}

/// Takes multiples of one row from another. They sum to zero, so the numbers keep their length.
pub fn row_operation(len: usize) -> Vec<Entrant> {
    fn sweep<N: Clone>(rows: &RefCell<[Vec<N>; 2]>, step: impl Fn(&mut N, &N, i64)) -> N {
        let ([x, y], mut seen) = (&mut *rows.borrow_mut(), None);
        for q in std::hint::black_box([12_345, -7, 1 << 40, 7 - 12_345 - (1 << 40)]) {
            x.iter_mut().zip(&*y).for_each(|(x, y)| step(x, y, q));
            seen.get_or_insert_with(|| x[0].clone());
        }
        seen.expect("there is a step")
    }
    let rows = [1, 2].map(|seed| signed(COUNT / 4, len, seed));
    let ours = || RefCell::new(rows.each_ref().map(|row| all_ours(row)));
    vec![
        Entrant::of(
            OPERATORS,
            ours(),
            |rows| sweep(rows, |x, y, q| *x -= y * q),
            answer,
        ),
        Entrant::of(
            NEW_FORMS,
            ours(),
            |rows| sweep(rows, |x, y, q| x.sub_mul(y, q)),
            answer,
        ),
        Entrant::of(
            RUG,
            RefCell::new(rows),
            |rows| sweep(rows, |x, y, q| *x -= y * q),
            Answer::rug,
        ),
    ]
}

/// The determinant of 40 by 40 numbers of 16 bits, by Bareiss's elimination.
pub fn bareiss(_: usize) -> Vec<Entrant> {
    const SIDE: usize = 40;
    /// `step(entry, [pivot, left, above, last_pivot])` updates one entry.
    fn determinant<N: Clone + From<u8>>(matrix: &[N], step: impl Fn(&mut N, [&N; 4])) -> N {
        let (mut matrix, mut last_pivot) = (matrix.to_vec(), N::from(1));
        for k in 0..SIDE {
            let (top, rest) = matrix[k * SIDE..].split_at_mut(SIDE);
            for row in rest.chunks_mut(SIDE) {
                let (left, right) = row.split_at_mut(k + 1);
                for (entry, above) in right.iter_mut().zip(&top[k + 1..]) {
                    step(entry, [&top[k], &left[k], above, &last_pivot]);
                }
            }
            last_pivot = top[k].clone();
        }
        last_pivot
    }
    let mut rng = Rng::with_seed(1);
    let matrix = Vec::from_iter((0..SIDE * SIDE).map(|_| Rug::from(rng.i16(..))));
    let operators = |x: &mut Integer, [pivot, left, above, last]: [&Integer; 4]| {
        *x = (&*x * pivot - left * above) / last;
    };
    let fused = |x: &mut Integer, [pivot, left, above, last]: [&Integer; 4]| {
        *x *= pivot;
        x.sub_mul(left, above);
        *x = x.div_exact(last);
    };
    let rug = |x: &mut Rug, [pivot, left, above, last]: [&Rug; 4]| {
        *x *= pivot;
        *x -= left * above;
        x.div_exact_mut(last);
    };
    vec![
        Entrant::of(
            OPERATORS,
            all_ours(&matrix),
            move |x| determinant(x, operators),
            answer,
        ),
        Entrant::of(
            NEW_FORMS,
            all_ours(&matrix),
            move |x| determinant(x, fused),
            answer,
        ),
        Entrant::of(RUG, matrix, move |x| determinant(x, rug), Answer::rug),
    ]
}
