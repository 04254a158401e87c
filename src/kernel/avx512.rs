//! Sixteen lanes with AVX-512.

use std::arch::x86_64::*;

use super::simd::{Pairs, Simd, intrinsics};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("bmi2");
        present.then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn enable<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi2")]
        fn enabled<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `detect` found these features before it made `self`.
        unsafe { enabled(body) }
    }
}

type V = __m512i;

const ZIP: [[u32; 16]; 2] = [
    [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23],
    [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31],
];
const UNZIP: [[u32; 16]; 2] = [
    [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30],
    [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31],
];
const HIGH_HALVES: [u32; 16] = [1, 17, 3, 19, 5, 21, 7, 23, 9, 25, 11, 27, 13, 29, 15, 31];

impl Avx512 {
    intrinsics! {
        fn pick(a: V, b: V, lanes: &[u32; 16]) -> V {
            _mm512_permutex2var_epi32(a, _mm512_loadu_si512(lanes.as_ptr().cast()), b)
        }
    }
}

impl Simd for Avx512 {
    type Vector = V;
    const LANES: usize = 16;
    const TILE_VECTORS: usize = 4;

    fn name(self) -> &'static str {
        "avx512"
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> [V; 2] {
        [self.pick(a, b, &ZIP[0]), self.pick(a, b, &ZIP[1])]
    }

    #[inline(always)]
    fn unzip(self, a: V, b: V) -> [V; 2] {
        [self.pick(a, b, &UNZIP[0]), self.pick(a, b, &UNZIP[1])]
    }

    #[inline(always)]
    fn merge_high(self, even: V, odd: V) -> V {
        self.pick(even, odd, &HIGH_HALVES)
    }

    intrinsics! {
        fn splat(value: u32) -> V { _mm512_set1_epi32(value as i32) }
        fn load(from: &[u32]) -> V { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
        fn load_periodic<PERIOD>(from: &[u32]) -> V {
            let from = from[..PERIOD].as_ptr();
            match PERIOD {
                1 => _mm512_set1_epi32(*from as i32),
                2 => _mm512_set1_epi64(from.cast::<i64>().read_unaligned()),
                4 => _mm512_broadcast_i32x4(_mm_loadu_si128(from.cast())),
                8 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from.cast())),
                16 => _mm512_loadu_si512(from.cast()),
                _ => unreachable!(),
            }
        }
        fn store(to: &mut [u32], a: V) { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), a) }
        fn add(a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub(a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn min(a: V, b: V) -> V { _mm512_min_epu32(a, b) }
        fn mul(a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
        fn load_wide(from: &[u64]) -> V { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
        fn store_wide(to: &mut [u64], a: V) { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), a) }
        fn add_wide(a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn mul_wide(a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        fn low_wide(a: V) -> V { _mm512_maskz_mov_epi32(0x5555, a) }
        fn high_wide(a: V) -> V { _mm512_srli_epi64::<32>(a) }
    }
}

impl Pairs for Avx512 {
    intrinsics! {
        fn mul_pairs(a: V, b: V) -> V { _mm512_madd_epi16(a, b) }
        fn raise_half(a: V) -> V { _mm512_slli_epi32::<16>(a) }
        fn high_half(a: V) -> V { _mm512_srai_epi32::<16>(a) }
        fn flip_signs(a: V) -> V { _mm512_xor_si512(a, _mm512_set1_epi16(i16::MIN)) }
    }
}
