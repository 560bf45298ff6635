//! `collect` and `extend` as plain loops, which need nothing of an iterator but `next`.

use super::{Map, Set};

/// A collection that takes items of type `T`.
pub trait AddAll<T> {
    fn empty() -> Self;

    /// Gives whether it takes any more.
    fn add_one(&mut self, item: T) -> bool;

    /// As `extend`.
    fn add_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            if !self.add_one(item) {
                break;
            }
        }
    }
}

pub trait Gather: Iterator + Sized {
    /// As `collect`.
    fn gather<C: AddAll<Self::Item>>(mut self) -> C {
        let mut all = C::empty();
        while let Some(item) = self.next()
            && all.add_one(item)
        {}
        all
    }
}

impl<I: Iterator> Gather for I {}

/// Makes a collection take items of a type, each by `$add`.
macro_rules! takes {
    ($(impl[$($parameter:tt)*] $collection:ty, $item:ty, |$all:ident, $one:pat_param| $add:expr;)*) => {$(
        impl<$($parameter)*> AddAll<$item> for $collection {
            fn empty() -> Self {
                Self::new()
            }

            fn add_one(&mut self, $one: $item) -> bool {
                let $all = self;
                $add;
                true
            }
        }
    )*};
}

takes! {
    impl[T] Vec<T>, T, |all, one| all.push(one);
    impl[T: Ord] Set<T>, T, |all, one| all.insert(one);
    impl[K: Ord, V] Map<K, V>, (K, V), |all, (key, value)| all.insert(key, value);
    impl[] String, char, |all, one| all.push(one);
    impl[] String, String, |all, one| all.push_str(&one);
    impl['a] String, &'a str, |all, one| all.push_str(one);
}

impl<T, E, C: AddAll<T>> AddAll<Result<T, E>> for Result<C, E> {
    fn empty() -> Self {
        Ok(C::empty())
    }

    fn add_one(&mut self, item: Result<T, E>) -> bool {
        match (self, item) {
            (Ok(all), Ok(item)) => all.add_one(item),
            (Err(_), _) => false,
            (all, Err(error)) => {
                *all = Err(error);
                false
            }
        }
    }
}

impl<T, C: AddAll<T>> AddAll<Option<T>> for Option<C> {
    fn empty() -> Self {
        Some(C::empty())
    }

    fn add_one(&mut self, item: Option<T>) -> bool {
        match (self, item) {
            (Some(all), Some(item)) => all.add_one(item),
            (all, _) => {
                *all = None;
                false
            }
        }
    }
}
