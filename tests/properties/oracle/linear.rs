//! Dense linear algebra.

use super::scalar::{K, Scalar};

fn subtract_multiple(row: &mut [Scalar], other: &[Scalar], factor: &Scalar) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a = &*a - &(b * factor));
}

/// The span of some independent vectors of one length, in echelon form.
#[derive(Default)]
pub struct Span {
    /// The pivot, and the row followed by its expression in the vectors.
    rows: Vec<(usize, Vec<Scalar>)>,
}

impl Span {
    /// The span of the vectors, if they are independent.
    pub fn of(vectors: &[Vec<Scalar>]) -> Option<Self> {
        let mut span = Self::default();
        vectors.iter().all(|vector| span.insert(vector).is_none()).then_some(span)
    }

    fn reduced(&self, vector: &[Scalar]) -> Vec<Scalar> {
        let mut row = vector.to_vec();
        row.resize(vector.len() + self.rows.len(), vector[0].field.integer(0));
        for (pivot, other) in &self.rows {
            let factor = row[*pivot].clone();
            subtract_multiple(&mut row, other, &factor);
        }
        row
    }

    /// The coefficients of a vector of the span.
    pub fn express(&self, vector: &[Scalar]) -> Option<Vec<Scalar>> {
        let row = self.reduced(vector);
        let (rest, expression) = row.split_at(vector.len());
        rest.iter().all(Scalar::is_zero).then(|| expression.iter().map(|c| -c).collect())
    }

    /// Adds a vector from outside the span, or returns the coefficients of one inside.
    pub fn insert(&mut self, vector: &[Scalar]) -> Option<Vec<Scalar>> {
        let mut row = self.reduced(vector);
        let Some(pivot) = row[..vector.len()].iter().position(|c| !c.is_zero()) else {
            return self.express(vector);
        };
        row.push(vector[0].field.integer(1));
        let inverse = row[pivot].inverse();
        self.rows.push((pivot, row.iter().map(|c| c * &inverse).collect()));
        None
    }
}

/// The entries of the inverse, row by row.
pub fn inverse(k: K, matrix: &[Vec<Scalar>]) -> Option<Vec<Scalar>> {
    let span = Span::of(matrix)?;
    let size = matrix.len();
    let unit = |i| (0..size).map(|j| k.integer(u8::from(i == j))).collect::<Vec<_>>();
    Some((0..size).flat_map(|i| span.express(&unit(i)).unwrap()).collect())
}

/// The coefficients of det(X − M), constant first, by Berkowitz's recurrence on leading minors.
pub fn characteristic_polynomial(k: K, matrix: &[Vec<Scalar>]) -> Vec<Scalar> {
    let mut leading_first = vec![k.integer(1)];
    for (size, row) in matrix.iter().enumerate() {
        let mut toeplitz = vec![k.integer(1), -&row[size]];
        let mut column: Vec<_> = matrix[..size].iter().map(|row| row[size].clone()).collect();
        for _ in 0..size {
            toeplitz.push(-&k.dot(row, &column));
            column = matrix[..size].iter().map(|row| k.dot(row, &column)).collect();
        }
        let entry = |i: usize| {
            k.sum(leading_first.iter().zip(toeplitz[..=i].iter().rev()).map(|(a, b)| a * b))
        };
        leading_first = (0..size + 2).map(entry).collect();
    }
    leading_first.into_iter().rev().collect()
}

/// Euclid's monic gcd of dense polynomials; empty if both are zero.
pub fn gcd(mut a: Vec<Scalar>, mut b: Vec<Scalar>) -> Vec<Scalar> {
    loop {
        for f in [&mut a, &mut b] {
            f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        }
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let Some(leading) = b.last() else {
            return a.iter().map(|c| c * &a[a.len() - 1].inverse()).collect();
        };
        let shift = a.len() - b.len();
        let factor = &a[a.len() - 1] * &leading.inverse();
        subtract_multiple(&mut a[shift..], &b, &factor);
    }
}
