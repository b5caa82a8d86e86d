//! Compiling a loop again for the vector instructions that a processor turns out to have.
//!
//! Rust never fuses or reorders floating-point operations, so every form gives the same bits.
#![allow(unsafe_code)]

/// Runs `work` with the best vectors at hand. They reach only as far as it is inlined.
///
/// Of AVX-512, the 256-bit forms are what pays: they have twice the registers, a rotation, and logic on
/// three inputs. With them `deterministic` takes about 5% less time in all.
#[inline(always)]
pub(crate) fn with_best_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,avx512f,avx512vl,avx512dq")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        if is_x86_feature_detected!("avx512vl") && is_x86_feature_detected!("avx512dq") {
            // SAFETY: the processor has those two, and with them AVX-512F and AVX2.
            return unsafe { with_avx512(work) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}
