//! What the vector code for x86-64 shares: asking the processor what it has, and safe loads.

pub mod avx2;
pub mod avx512;
pub mod cpu;
