//! Eight lanes with AVX2.

use std::arch::x86_64::*;

use super::simd::{Pairs, Simd, intrinsics};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn enable<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2")]
        fn enabled<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `detect` found this feature before it made `self`.
        unsafe { enabled(body) }
    }
}

type V = __m256i;

impl Simd for Avx2 {
    type Vector = V;
    const LANES: usize = 8;
    const TILE_VECTORS: usize = 2;

    fn name(self) -> &'static str {
        "avx2"
    }

    intrinsics! {
        fn splat(value: u32) -> V { _mm256_set1_epi32(value as i32) }
        fn load(from: &[u32]) -> V { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
        fn load_periodic<PERIOD>(from: &[u32]) -> V {
            let from = from[..PERIOD].as_ptr();
            match PERIOD {
                1 => _mm256_set1_epi32(*from as i32),
                2 => _mm256_set1_epi64x(from.cast::<i64>().read_unaligned()),
                4 => _mm256_broadcastsi128_si256(_mm_loadu_si128(from.cast())),
                8 => _mm256_loadu_si256(from.cast()),
                _ => unreachable!(),
            }
        }
        fn store(to: &mut [u32], a: V) { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), a) }
        fn add(a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub(a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn min(a: V, b: V) -> V { _mm256_min_epu32(a, b) }
        fn mul(a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn zip(a: V, b: V) -> [V; 2] {
            let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)]
        }
        fn unzip(a: V, b: V) -> [V; 2] {
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a, b));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a, b));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0x88>(low, high)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(low, high)),
            ]
        }
        fn load_wide(from: &[u64]) -> V { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        fn store_wide(to: &mut [u64], a: V) { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), a) }
        fn add_wide(a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn mul_wide(a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
        fn low_wide(a: V) -> V { _mm256_blend_epi32::<0xaa>(a, _mm256_setzero_si256()) }
        fn high_wide(a: V) -> V { _mm256_srli_epi64::<32>(a) }
        fn merge_high(even: V, odd: V) -> V {
            _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(even), odd)
        }
    }
}

impl Pairs for Avx2 {
    intrinsics! {
        fn mul_pairs(a: V, b: V) -> V { _mm256_madd_epi16(a, b) }
        fn raise_half(a: V) -> V { _mm256_slli_epi32::<16>(a) }
        fn high_half(a: V) -> V { _mm256_srai_epi32::<16>(a) }
        fn flip_signs(a: V) -> V { _mm256_xor_si256(a, _mm256_set1_epi16(i16::MIN)) }
    }
}
