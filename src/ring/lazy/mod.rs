//! Linear algebra on many rows at once, in which sums of products are reduced only when they are read.

mod fixed_matrix;
mod half_word;
mod limbs;
mod row_block;
#[cfg(test)]
mod tests;

pub(crate) use fixed_matrix::FixedMatrix;
pub(crate) use row_block::RowBlock;

/// The rows that stand side by side.
pub(crate) const BLOCK_ROWS: usize = 16;

/// One number for each row.
type Lanes<T = u64> = [T; BLOCK_ROWS];

/// The product of the low halves, which vectorises.
#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}
