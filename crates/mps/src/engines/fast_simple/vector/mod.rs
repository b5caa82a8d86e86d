//! The few operations that need vector instructions, each in a portable form and in AVX2.
//!
//! Both forms give the same bits. Arithmetic lane by lane is left to the compiler, which is why the
//! passes that use a [`Vector`] are inlined into the function that [`Instructions::run`] calls.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub(super) mod operations;
pub(super) mod portable;
#[cfg(test)]
mod tests;

use self::operations::Vector;
use self::portable::Portable;

/// Work that can be done with either form of the operations.
pub(super) trait Pass {
    type Output;

    /// Implementations must be `#[inline(always)]`, to be compiled for the instructions at hand.
    fn run(self, vector: impl Vector) -> Self::Output;
}

/// Which form of the operations to use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Instructions {
    /// The fastest that this processor has.
    pub(super) fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    pub(super) fn run<P: Pass>(self, pass: P) -> P::Output {
        match self {
            Self::Portable => run_apart(Portable, pass),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => run_apart(avx2, pass),
        }
    }
}

#[inline(always)]
fn run_apart<P: Pass>(vector: impl Vector, pass: P) -> P::Output {
    vector.apart(
        #[inline(always)]
        || pass.run(vector),
    )
}
