//! Four lanes with NEON. Only in little-endian order are the even lanes the low halves.

use std::arch::aarch64::*;

use super::simd::{Simd, intrinsics};

/// NEON is part of the aarch64 baseline, so there is nothing to detect or to enable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

type V = uint32x4_t;

impl Simd for Neon {
    type Vector = V;
    const LANES: usize = 4;
    const TILE_VECTORS: usize = 4;

    fn name(self) -> &'static str {
        "neon"
    }

    intrinsics! {
        fn splat(value: u32) -> V { vdupq_n_u32(value) }
        fn load(from: &[u32]) -> V { vld1q_u32(from[..4].as_ptr()) }
        fn load_periodic<PERIOD>(from: &[u32]) -> V {
            let from = from[..PERIOD].as_ptr();
            match PERIOD {
                1 => vld1q_dup_u32(from),
                2 => {
                    let pair = vld1_u32(from);
                    vcombine_u32(pair, pair)
                }
                4 => vld1q_u32(from),
                _ => unreachable!(),
            }
        }
        fn store(to: &mut [u32], a: V) { vst1q_u32(to[..4].as_mut_ptr(), a) }
        fn add(a: V, b: V) -> V { vaddq_u32(a, b) }
        fn sub(a: V, b: V) -> V { vsubq_u32(a, b) }
        fn min(a: V, b: V) -> V { vminq_u32(a, b) }
        fn mul(a: V, b: V) -> V { vmulq_u32(a, b) }
        fn zip(a: V, b: V) -> [V; 2] { [vzip1q_u32(a, b), vzip2q_u32(a, b)] }
        fn unzip(a: V, b: V) -> [V; 2] { [vuzp1q_u32(a, b), vuzp2q_u32(a, b)] }
        fn load_wide(from: &[u64]) -> V { vreinterpretq_u32_u64(vld1q_u64(from[..2].as_ptr())) }
        fn store_wide(to: &mut [u64], a: V) {
            vst1q_u64(to[..2].as_mut_ptr(), vreinterpretq_u64_u32(a))
        }
        fn add_wide(a: V, b: V) -> V {
            vreinterpretq_u32_u64(vaddq_u64(vreinterpretq_u64_u32(a), vreinterpretq_u64_u32(b)))
        }
        fn mul_wide(a: V, b: V) -> V {
            // The instruction multiplies adjacent lanes, so the even ones are gathered first.
            let even_of_a = vmovn_u64(vreinterpretq_u64_u32(a));
            let even_of_b = vmovn_u64(vreinterpretq_u64_u32(b));
            vreinterpretq_u32_u64(vmull_u32(even_of_a, even_of_b))
        }
        fn low_wide(a: V) -> V { vtrn1q_u32(a, vdupq_n_u32(0)) }
        fn high_wide(a: V) -> V { vtrn2q_u32(a, vdupq_n_u32(0)) }
        fn merge_high(even: V, odd: V) -> V { vtrn2q_u32(even, odd) }
    }
}
