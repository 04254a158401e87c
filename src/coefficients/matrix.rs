//! The two matrix products of baby steps and giant steps.

use super::{Coefficients, Form, Owned, Residue, Row, RowBuf};
use crate::ring::{MatrixProduct, Ring};
use crate::runtime::Buffer;

fn words_of<'a, T: Coefficients + ?Sized>(vectors: &[&'a T]) -> Buffer<&'a [u64]> {
    vectors.iter().map(|vector| vector.words()).collect()
}

/// For each row, Σ row_j·vectors_j. No list is empty, and the vectors have one length.
pub(crate) fn combinations<T: Coefficients + ?Sized>(
    ring: &Ring,
    rows: &[&Row],
    vectors: &[&T],
) -> Buffer<Owned<T>> {
    let product = ring.multiply_matrices(MatrixProduct::Plain(&words_of(rows), &words_of(vectors)));
    product.into_iter().map(Owned::from_words).collect()
}

/// For each residue, the values of all the forms at it. No list is empty.
pub(crate) fn values_of_forms(
    field: &Ring,
    residues: &[&Residue],
    forms: &[&Form],
) -> Buffer<RowBuf> {
    let product =
        field.multiply_matrices(MatrixProduct::ByTranspose(&words_of(residues), &words_of(forms)));
    product.into_iter().map(RowBuf::from_words).collect()
}
