//! Lazy sums against reduced ones, with enough large terms to overflow a word.

use super::planes::MOST_TERMS;
use super::*;
use crate::coefficients::PolyBuf;
use crate::kernel::Kernel;
use crate::poly::extension_field;
use crate::ring::tests::{in_call, prime_field, primes, sample};
use crate::ring::{BLOCK_ROWS, Ring, Vector};

const TERMS: usize = 2500;

struct Row(u32, PackedRow);

impl BundledRow for Row {
    fn leading(&self) -> u32 {
        self.0
    }

    fn coefficients(&self) -> &PackedRow {
        &self.1
    }
}

fn for_each_ring(test: impl Fn(&Ring)) {
    let more = [
        vec![4093],
        vec![32749],
        vec![65537],
        vec![(1 << 30) + 3],
        vec![1_431_655_777],
        vec![(1 << 52) - 47],
        vec![13, 1],
    ];
    let mut rings = Vec::new();
    for kernel in Kernel::available() {
        rings.extend(primes().iter().chain(&more).map(|p| Ring::prime(kernel, p)));
    }
    rings.push(extension_field(&prime_field(&[7]), PolyBuf::from_words([3, 6, 1].into())));
    for ring in &rings {
        in_call(|| test(ring));
    }
}

fn repeated(element: &[u64], count: usize) -> Vector {
    element.repeat(count)[..].into()
}

fn assert_columns(ring: &Ring, block: RowBlock, expected: &[Vector]) {
    let Compressed { columns, rows } = block.into_rows(BLOCK_ROWS);
    let mut found = vec![ring.zeros(BLOCK_ROWS); expected.len()];
    for (index, &column) in columns.iter().enumerate() {
        found[column as usize] = rows.iter().flat_map(|row| ring.at(row, index)).copied().collect();
    }
    assert_eq!(found, expected, "{:?}", ring.characteristic());
}

#[test]
fn a_block_holds_the_sums_of_its_multiples() {
    for_each_ring(|ring| {
        let mut block = RowBlock::new(ring, 4);
        let mut expected = [(); 4].map(|()| ring.zeros(BLOCK_ROWS));
        let first = sample(ring, 1);
        block.set_row(0, &[], &Row(3, PackedRow::new(ring, &first)));
        expected[3][..ring.width()].copy_from_slice(&first);
        for count in (1..20).cycle().take(60) {
            let coefficients: Vec<_> = (0..count).map(|_| sample(ring, 3)).collect();
            let factors = sample(ring, count * BLOCK_ROWS);
            let rows: Vec<_> =
                coefficients.iter().map(|c| Row(1, PackedRow::new(ring, c))).collect();
            block.add_multiples(&[3, 0], &rows, &factors);
            for (row, factors) in coefficients.iter().zip(factors.chunks(BLOCK_ROWS * ring.width()))
            {
                for (index, column) in [1, 3, 0].into_iter().enumerate() {
                    ring.add_scaled(&mut expected[column], factors, ring.at(row, index));
                }
            }
        }
        let monic: Vector = ring.one().into_iter().chain(sample(ring, 1)).collect();
        block.eliminate(&[2], &[Row(1, PackedRow::new(ring, &monic))]);
        expected[2] = ring.negated(&ring.scaled(&expected[1], ring.at(&monic, 1)));
        expected[1] = ring.zeros(BLOCK_ROWS);
        assert_columns(ring, block, &expected);
    });
}

fn check_largest_products(ring: &Ring, bundles: usize) {
    const BUNDLE: usize = 64;
    let minus_one = ring.negated(&ring.one());
    let row = |_| Row(0, PackedRow::new(ring, &repeated(&minus_one, 2)));
    let rows: Vec<_> = (0..BUNDLE).map(row).collect();
    let factors = repeated(&minus_one, BUNDLE * BLOCK_ROWS);
    let mut block = RowBlock::new(ring, 2);
    for _ in 0..bundles {
        block.add_multiples(&[1], &rows, &factors);
    }
    let sums = repeated(&ring.integer((bundles * BUNDLE) as u64), BLOCK_ROWS);
    assert_columns(ring, block, &[sums.clone(), sums]);
}

#[test]
fn the_largest_products_overflow_neither_a_word_nor_the_planes() {
    for_each_ring(|ring| check_largest_products(ring, 10));
    in_call(|| check_largest_products(&prime_field(&[u64::MAX - 58]), 5 * MOST_TERMS / 64));
}

#[test]
fn a_fixed_matrix_gives_the_dot_products() {
    for_each_ring(|ring| {
        for (rows, columns) in [(0, 3), (1, 1), (35, 7), (3, TERMS)] {
            let rows: Vec<_> = (0..rows).map(|_| sample(ring, columns)).collect();
            let vectors: Vec<_> = (0..5).map(|_| sample(ring, columns)).collect();
            let matrix = FixedMatrix::new(ring, rows[..].into(), columns);
            let found = matrix.times(&Vec::from_iter(vectors.iter().map(|vector| &vector[..])));
            assert_eq!(found.len(), vectors.len());
            for (vector, found) in vectors.iter().zip(found) {
                let mut expected = ring.zeros(rows.len());
                for (row, sum) in rows.iter().zip(expected.chunks_exact_mut(ring.width())) {
                    for column in 0..columns {
                        ring.add_scaled(sum, ring.at(row, column), ring.at(vector, column));
                    }
                    assert_eq!(*ring.dot(row, vector), *sum);
                }
                assert_eq!(found, expected, "{:?}", ring.characteristic());
            }
        }
    });
}

#[test]
fn a_packed_matrix_multiplies_on_either_side() {
    for_each_ring(|ring| {
        for (rows, columns, count) in [(1, 1, 1), (23, 257, 7), (6, 600, 33)] {
            if PackedMatrix::bytes(ring, rows, columns).is_none() {
                continue;
            }
            let mut matrix = PackedMatrix::new(ring, rows, columns);
            let rows: Vec<_> = (0..rows).map(|_| sample(ring, columns)).collect();
            for (index, row) in rows.iter().enumerate() {
                matrix.set_row(index, &PackedRow::new(ring, row));
            }
            let weights: Vec<_> = (0..count).map(|_| sample(ring, rows.len())).collect();
            let expected = weights.iter().map(|weights| ring.combination(weights, &rows, columns));
            let found = matrix.combinations(&Vec::from_iter(weights.iter().map(|w| &w[..])));
            assert_eq!(found, expected.collect(), "{:?}", ring.characteristic());

            let vectors: Vec<_> = (0..count).map(|_| sample(ring, columns)).collect();
            let dots =
                |row: &Vector| vectors.iter().flat_map(|vector| ring.dot(row, vector)).collect();
            let found = matrix.dot_products(&Vec::from_iter(vectors.iter().map(|v| &v[..])));
            assert_eq!(found, rows.iter().map(dots).collect(), "{:?}", ring.characteristic());
        }
    });
}
