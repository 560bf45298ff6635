//! Asking an x86-64 processor, once, whether it has the instructions that the kernels use.
//! `core` has no macro for that.

use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};
use core::sync::atomic::{AtomicU8, Ordering};

// Each level has the instructions of those below it.
const UNKNOWN: u8 = 0;
const BASELINE: u8 = 1;
const AVX2: u8 = 2;
const VBMI: u8 = 3;

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether AVX2, BMI2 and POPCNT instructions may run.
#[inline]
pub fn has_avx2_and_bmi2() -> bool {
    cfg!(all(target_feature = "avx2", target_feature = "bmi2")) || has(AVX2)
}

/// Whether those of AVX-512 F, BW and VBMI may run too.
#[inline]
pub fn has_vbmi() -> bool {
    has(VBMI)
}

#[inline]
fn has(level: u8) -> bool {
    let known = LEVEL.load(Ordering::Relaxed);
    known >= level || known == UNKNOWN && ask_and_remember() >= level
}

#[cold]
fn ask_and_remember() -> u8 {
    // Neither an enclave nor Miri can run `cpuid`.
    let level = if cfg!(any(target_env = "sgx", miri)) { BASELINE } else { ask() };
    LEVEL.store(level, Ordering::Relaxed);
    level
}

/// The first part of this leaf of the processor's description.
#[allow(unused_unsafe, reason = "the call is unsafe on Rust 1.90, and safe on later ones")]
fn cpuid(leaf: u32) -> CpuidResult {
    // SAFETY: every x86-64 processor has the instruction.
    unsafe { __cpuid_count(leaf, 0) }
}

fn ask() -> u8 {
    const FMA_POPCNT_OSXSAVE_AVX_F16C: u32 = 1 << 12 | 1 << 23 | 1 << 27 | 1 << 28 | 1 << 29;
    const XMM_AND_YMM_SAVED: u32 = 0b110;
    const MASKS_AND_ZMM_SAVED: u32 = 0b1110_0000;
    const AVX2_AND_BMI2: u32 = 1 << 5 | 1 << 8;
    const AVX512_F_AND_BW: u32 = 1 << 16 | 1 << 30;
    const AVX512_VBMI: u32 = 1 << 1;
    let all = |bits: u32, wanted: u32| bits & wanted == wanted;
    if cpuid(0).eax < 7 || !all(cpuid(1).ecx, FMA_POPCNT_OSXSAVE_AVX_F16C) {
        return BASELINE;
    }
    // SAFETY: OSXSAVE says that the system has switched `xgetbv` on.
    let saved = unsafe { _xgetbv(0) } as u32;
    let features = cpuid(7);
    if !all(saved, XMM_AND_YMM_SAVED) || !all(features.ebx, AVX2_AND_BMI2) {
        return BASELINE;
    }
    let has_avx512 = all(saved, MASKS_AND_ZMM_SAVED) && all(features.ebx, AVX512_F_AND_BW);
    if has_avx512 && all(features.ecx, AVX512_VBMI) { VBMI } else { AVX2 }
}

#[cfg(test)]
mod tests {
    extern crate std;

    #[test]
    fn agrees_with_std_when_it_asks_and_when_it_remembers() {
        let present =
            std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("bmi2");
        for _ in 0..2 {
            assert_eq!(super::has_avx2_and_bmi2(), present);
            assert_eq!(super::has_vbmi(), std::is_x86_feature_detected!("avx512vbmi"));
        }
    }
}
