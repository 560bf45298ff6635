//! The released code that needs no heap. Built alone, this crate has none of the features of `glush`.
#![no_std]
#![forbid(unsafe_code)]

pub mod v0_1 {
    include!("../0.1/items/heapless.rs");
    include!("../0.1/items/regular.rs");

    pub mod search {
        include!("../0.1/items/search.rs");
    }
}
