//! Lazy sums against reduced ones, with enough large terms to overflow a word.

use super::*;
use crate::coefficients::PolyBuf;
use crate::poly::extension_field;
use crate::ring::tests::{in_call, prime_field, primes, sample};
use crate::ring::{Ring, Vector};

const TERMS: usize = 2500;

fn for_each_ring(test: impl Fn(&Ring)) {
    let long = [vec![(1 << 52) - 47], vec![13, 1]];
    let mut rings: Vec<_> = primes().iter().chain(&long).map(|p| prime_field(p)).collect();
    rings.push(extension_field(&prime_field(&[7]), PolyBuf::from_words([3, 6, 1].into())));
    for ring in &rings {
        in_call(|| test(ring));
    }
}

#[test]
fn a_block_holds_the_sums_of_its_multiples() {
    for_each_ring(|ring| {
        let mut block = RowBlock::new(ring, 4);
        let mut expected = [(); 4].map(|()| ring.zeros(BLOCK_ROWS));
        let first = sample(ring, 1);
        block.set_row(0, &[3], &first);
        expected[3][..ring.width()].copy_from_slice(&first);
        let minus_one = ring.negated(&ring.one());
        let ones: Vector = (0..BLOCK_ROWS).flat_map(|_| ring.one()).collect();
        for _ in 0..TERMS {
            let coefficients = sample(ring, 2);
            let factors = sample(ring, BLOCK_ROWS);
            block.subtract_multiples(&[3, 0], &coefficients, &factors);
            ring.sub_assign(&mut expected[3], &ring.scaled(&factors, ring.at(&coefficients, 0)));
            ring.sub_assign(&mut expected[0], &ring.scaled(&factors, ring.at(&coefficients, 1)));
            // The largest product there is.
            block.subtract_multiples(&[2], &minus_one, &ones);
            ring.add_assign(&mut expected[2], &ones);
        }
        for (column, expected) in expected.iter().enumerate() {
            let mut found = ring.zeros(BLOCK_ROWS);
            block.take_column(column, &mut found);
            assert_eq!(found, *expected, "{:?}", ring.characteristic());
            assert!(!block.take_column(column, &mut found));
        }
    });
}

#[test]
fn a_fixed_matrix_gives_the_dot_products() {
    for_each_ring(|ring| {
        for (rows, columns) in [(0, 3), (1, 1), (35, 7), (3, TERMS)] {
            let rows: Vec<_> = (0..rows).map(|_| sample(ring, columns)).collect();
            let vector = sample(ring, columns);
            let mut expected = ring.zeros(rows.len());
            for (row, sum) in rows.iter().zip(expected.chunks_exact_mut(ring.width())) {
                for column in 0..columns {
                    ring.add_scaled(sum, ring.at(row, column), ring.at(&vector, column));
                }
                assert_eq!(*ring.dot(row, &vector), *sum);
            }
            let matrix =
                FixedMatrix::new(ring, &Vec::from_iter(rows.iter().map(|row| &row[..])), columns);
            assert_eq!(matrix.times(&vector), expected, "{:?}", ring.characteristic());
        }
    });
}
