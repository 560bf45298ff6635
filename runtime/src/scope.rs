//! What generated code of every version needs in its scope, beside the engines.

/// A function for each name that generated code gives a variable. No variable can take the name of
/// a unit struct, a constant or a static, so the code imports these to hide any that the user has.
pub mod variables {
    macro_rules! functions {
        ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
    }

    functions! {
        context cursor end error f first glr groups input is_all length offset other outcome passed production
        replacer run scratch sink stack start state symbol terminal terminals text value values
    }
}

/// Keeps the items that need a heap, if there is one.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($($items:tt)*) => { $($items)* };
}

/// Keeps the items that need a heap, if there is one.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($($items:tt)*) => {};
}

/// Keeps the items that need `std`, if it is there.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_std {
    ($($items:tt)*) => { $($items)* };
}

/// Keeps the items that need `std`, if it is there.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_std {
    ($($items:tt)*) => {};
}

/// Fails the build with this message unless there is a heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($message:literal) => {};
}

/// Fails the build with this message unless there is a heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($message:literal) => {
        ::core::compile_error!($message);
    };
}
