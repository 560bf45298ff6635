//! The two kinds of input, so that what is cut from a `&str` is a `&str` again.

use core::fmt::Debug;
use core::ops::Range;

#[cfg(not(feature = "alloc"))]
mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

#[cfg(feature = "alloc")]
mod sealed {
    use alloc::string::String;
    use alloc::vec::Vec;

    pub trait Sealed: alloc::borrow::ToOwned {
        /// Takes bytes that were put together from texts of this kind.
        fn own(bytes: Vec<u8>) -> Self::Owned;
    }

    impl Sealed for str {
        fn own(bytes: Vec<u8>) -> String {
            String::from_utf8(bytes)
                .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into())
        }
    }

    impl Sealed for [u8] {
        fn own(bytes: Vec<u8>) -> Vec<u8> {
            bytes
        }
    }
}

/// `str` or `[u8]`. It is sealed.
pub trait Text: sealed::Sealed + AsRef<[u8]> + Debug + PartialEq + Send + Sync + 'static {
    /// The part at `span`. In a `str`, an end that falls inside a character moves past it.
    #[doc(hidden)]
    fn part(&self, span: Range<usize>) -> &Self;

    /// The text as a string, if it is valid UTF-8.
    #[doc(hidden)]
    fn to_str(&self) -> Option<&str>;
}

impl Text for str {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        self.get(span.clone()).unwrap_or_else(|| whole_characters(self, span))
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }
}

#[cold]
fn whole_characters(text: &str, span: Range<usize>) -> &str {
    let boundary =
        |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    &text[boundary(span.start)..boundary(span.end)]
}

impl Text for [u8] {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        &self[span]
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}

/// The first `length` bytes of `text` and the rest, cut as [`Text::part`] cuts.
#[inline]
pub fn split_text<T: Text + ?Sized>(text: &T, length: usize) -> (&T, &T) {
    (text.part(0..length), text.part(length..text.as_ref().len()))
}

/// Anything that holds a [`Text`]: strings, byte slices, arrays and vectors.
///
/// A string type of your own may implement it too.
pub trait Input {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// The text that it holds.
    fn text(&self) -> &Self::Text;
}

macro_rules! inputs {
    ($([$($generics:tt)*] $input:ty => $text:ty,)*) => {$(
        impl<$($generics)*> Input for $input {
            type Text = $text;

            #[inline]
            fn text(&self) -> &$text {
                self
            }
        }
    )*};
}

inputs! {
    [] str => str,
    [] [u8] => [u8],
    [const N: usize] [u8; N] => [u8],
}

#[cfg(feature = "alloc")]
inputs! {
    [] alloc::string::String => str,
    [] alloc::boxed::Box<str> => str,
    [] alloc::borrow::Cow<'_, str> => str,
    [] alloc::rc::Rc<str> => str,
    [] alloc::rc::Rc<[u8]> => [u8],
    [] alloc::vec::Vec<u8> => [u8],
    [] alloc::boxed::Box<[u8]> => [u8],
    [] alloc::borrow::Cow<'_, [u8]> => [u8],
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
inputs! {
    [] alloc::sync::Arc<str> => str,
    [] alloc::sync::Arc<[u8]> => [u8],
}

impl<I: Input + ?Sized> Input for &mut I {
    type Text = I::Text;

    #[inline]
    fn text(&self) -> &I::Text {
        I::text(self)
    }
}

impl<I: Input + ?Sized> Input for &I {
    type Text = I::Text;

    #[inline]
    fn text(&self) -> &I::Text {
        I::text(self)
    }
}
