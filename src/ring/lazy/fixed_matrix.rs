//! A matrix that is packed once, for many products with vectors.

use super::half_word::HalfWordSums;
use super::limbs::LimbSums;
use super::{BLOCK_ROWS, Lanes};
use crate::ring::{Ring, Vector};
use crate::runtime::{Buffer, parallel_map, threads, tick};

/// Threads pay for themselves from this many products of words.
const PARALLEL_WORK: usize = 1 << 19;

/// A panel is some rows, column after column.
enum Packing {
    /// Each word has the entries of two rows.
    HalfWord(HalfWordSums, Buffer<Buffer<Lanes>>),
    /// Each column has all its limbs.
    Limbs(LimbSums, Buffer<Buffer<Lanes<u32>>>),
    Columns(Buffer<Vector>),
}

pub(crate) struct FixedMatrix {
    ring: Ring,
    rows: usize,
    packing: Packing,
}

impl FixedMatrix {
    /// The rows all have `columns` elements.
    pub fn new(ring: &Ring, rows: &[&[u64]], columns: usize) -> Self {
        let packing = if let Some(arithmetic) = HalfWordSums::of(ring) {
            let panels = rows.chunks(2 * BLOCK_ROWS).map(|rows| half_word_panel(rows, columns));
            Packing::HalfWord(arithmetic, panels.collect())
        } else if let Some(arithmetic) = LimbSums::of(ring) {
            let panel = |rows: &[&[u64]]| {
                let mut panel = Buffer::with_capacity(columns * arithmetic.limbs);
                for column in 0..columns {
                    panel.extend(arithmetic.lanes(|row| Some(ring.at(rows.get(row)?, column))));
                }
                panel
            };
            let panels = rows.chunks(BLOCK_ROWS).map(panel).collect();
            Packing::Limbs(arithmetic, panels)
        } else {
            let column = |j: usize| rows.iter().flat_map(|row| ring.at(row, j)).copied().collect();
            Packing::Columns((0..columns).map(column).collect())
        };
        Self { ring: ring.clone(), rows: rows.len(), packing }
    }

    /// The dot product of each row with `vector`.
    pub fn times(&self, vector: &[u64]) -> Vector {
        let work = self.rows * vector.len();
        let mut products = match &self.packing {
            Packing::HalfWord(arithmetic, panels) => by_panels(panels, work, |panel, products| {
                products.extend_from_slice(arithmetic.dot_products(panel, vector).as_flattened());
            }),
            Packing::Limbs(arithmetic, panels) => {
                let mut limbs = Buffer::with_capacity(self.ring.len(vector) * arithmetic.limbs);
                for element in vector.chunks_exact(self.ring.width()) {
                    limbs
                        .extend((0..arithmetic.limbs).map(|index| arithmetic.limb(element, index)));
                }
                by_panels(panels, self.rows * limbs.len() * arithmetic.limbs, |panel, products| {
                    products.extend_from_slice(&limb_dot_products(arithmetic, panel, &limbs));
                })
            }
            Packing::Columns(columns) => {
                tick(work);
                self.ring.combination(vector, columns, self.rows)
            }
        };
        products.truncate(self.rows * self.ring.width());
        products
    }
}

/// Lets each panel append its products, on several threads if the `work` pays for that.
fn by_panels<Panel: Sync>(
    panels: &[Panel],
    work: usize,
    append: impl Fn(&Panel, &mut Vector) + Sync,
) -> Vector {
    let products_of = |share: &[Panel]| {
        let mut products = Vector::new();
        for panel in share {
            tick(work / panels.len() / 4);
            append(panel, &mut products);
        }
        products
    };
    if work < PARALLEL_WORK || threads() == 1 {
        return products_of(panels);
    }
    parallel_map(panels.chunks(panels.len().div_ceil(threads())), products_of)
        .into_iter()
        .flatten()
        .collect()
}

fn half_word_panel(rows: &[&[u64]], columns: usize) -> Buffer<Lanes> {
    let mut panel = Buffer::filled(columns, [0; BLOCK_ROWS]);
    for (index, row) in rows.iter().enumerate() {
        for (words, &entry) in panel.iter_mut().zip(*row) {
            words[index % BLOCK_ROWS] |= entry << (32 * (index / BLOCK_ROWS));
        }
    }
    panel
}

fn limb_dot_products(arithmetic: &LimbSums, panel: &[Lanes<u32>], vector: &[u32]) -> Vector {
    let mut sum = vec![[0; BLOCK_ROWS]; arithmetic.sum_len()];
    let run = arithmetic.limbs * arithmetic.run.min(vector.len()).max(1);
    arithmetic.specialised(
        #[inline(always)]
        |limbs, _| {
            for (panel, vector) in panel.chunks(run).zip(vector.chunks(run)) {
                for (lanes, scalar) in panel.chunks_exact(limbs).zip(vector.chunks_exact(limbs)) {
                    LimbSums::add_product(limbs, &mut sum, scalar, lanes);
                }
                arithmetic.carry(&mut sum);
            }
        },
    );
    arithmetic.reduced(&sum)
}
