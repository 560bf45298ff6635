//! Asking an x86-64 processor, once, whether it has the instructions that the forms use.
//! `core` has no macro for that.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether AVX2 and BMI2 instructions may run.
#[inline]
pub fn has_avx2_and_bmi2() -> bool {
    cfg!(all(target_feature = "avx2", target_feature = "bmi2"))
        || match ANSWER.load(Ordering::Relaxed) {
            UNKNOWN => ask_and_remember(),
            known => known == PRESENT,
        }
}

#[cold]
fn ask_and_remember() -> bool {
    // Neither an enclave nor Miri can run `cpuid`.
    let present = !cfg!(any(target_env = "sgx", miri)) && ask();
    ANSWER.store(if present { PRESENT } else { ABSENT }, Ordering::Relaxed);
    present
}

fn ask() -> bool {
    const OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const XMM_AND_YMM_SAVED: u64 = 0b110;
    const AVX2_AND_BMI2: u32 = 1 << 5 | 1 << 8;
    if __cpuid(0).eax < 7 || __cpuid(1).ecx & OSXSAVE_AND_AVX != OSXSAVE_AND_AVX {
        return false;
    }
    // SAFETY: OSXSAVE says that the system has switched `xgetbv` on.
    let saved = unsafe { _xgetbv(0) };
    saved & XMM_AND_YMM_SAVED == XMM_AND_YMM_SAVED
        && __cpuid_count(7, 0).ebx & AVX2_AND_BMI2 == AVX2_AND_BMI2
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
        }
    }
}
