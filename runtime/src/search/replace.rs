//! Replacing matches, by a template or a closure.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::groups::{Capturer, GroupCode, Groups};
use super::matches::Match;
use crate::text::Text;

/// What a match is replaced with: a template, or a closure that takes its captures `C`.
///
/// In a template `$name`, `$1`, `${name}` and `${1}` stand for a group, and `$$` for `$`. Without
/// braces a name takes all the letters, digits and `_` that follow. A group that is absent or unknown
/// stands for nothing.
///
/// It is sealed.
///
/// ```
/// glush::regular! { Pair = r"(?<key>[a-z]+)=(?<value>[0-9]+)"; }
///
/// assert_eq!(Pair.replace_all("a=1 b=2", "$value:$key"), "1:a 2:b");
/// assert_eq!(Pair.replace_all("a=1", |pair: &PairCaptures| pair.key.to_uppercase()), "A");
/// ```
pub trait Replacer<'t, C, T: Text + ?Sized> {
    /// Writes the replacement. The groups are found only if it asks for them.
    #[doc(hidden)]
    fn append<const N: usize>(
        &mut self,
        groups: impl FnOnce() -> Groups<'t, N, T>,
        captures: fn(Groups<'t, N, T>) -> C,
        output: &mut Output,
    );
}

/// The text so far. No other crate can name this type, and so none can implement [`Replacer`].
#[derive(Debug)]
pub struct Output(Vec<u8>);

impl<'t, C, T, F, R> Replacer<'t, C, T> for F
where
    T: Text + ?Sized,
    F: FnMut(&C) -> R,
    R: AsRef<T>,
{
    fn append<const N: usize>(
        &mut self,
        groups: impl FnOnce() -> Groups<'t, N, T>,
        captures: fn(Groups<'t, N, T>) -> C,
        Output(output): &mut Output,
    ) {
        output.extend_from_slice(self(&captures(groups())).as_ref().as_ref());
    }
}

macro_rules! templates {
    ($([$($generics:tt)*] $template:ty => $text:ty,)*) => {$(
        impl<'t, C, $($generics)*> Replacer<'t, C, $text> for $template {
            fn append<const N: usize>(
                &mut self,
                groups: impl FnOnce() -> Groups<'t, N, $text>,
                _: fn(Groups<'t, N, $text>) -> C,
                Output(output): &mut Output,
            ) {
                let template = AsRef::<[u8]>::as_ref(self);
                if !template.contains(&b'$') {
                    return output.extend_from_slice(template);
                }
                expand(template, &groups(), output);
            }
        }
    )*};
}

templates! {
    [T: Text + ?Sized] &str => T,
    [T: Text + ?Sized] &String => T,
    [T: Text + ?Sized] String => T,
    [] &[u8] => [u8],
    [const LENGTH: usize] &[u8; LENGTH] => [u8],
}

fn expand<const N: usize, T: Text + ?Sized>(
    mut template: &[u8],
    groups: &Groups<'_, N, T>,
    output: &mut Vec<u8>,
) {
    while let Some(dollar) = template.iter().position(|&byte| byte == b'$') {
        output.extend_from_slice(&template[..dollar]);
        template = &template[dollar + 1..];
        let Some((name, rest)) = reference(template) else {
            output.push(b'$');
            template = template.strip_prefix(b"$").unwrap_or(template);
            continue;
        };
        let group = name.parse().map_or_else(|_| groups.name(name), |number| groups.get(number));
        output.extend(group.iter().flat_map(|group| group.text().as_ref()));
        template = rest;
    }
    output.extend_from_slice(template);
}

/// The name or number after a `$`, and the rest of the template.
fn reference(template: &[u8]) -> Option<(&str, &[u8])> {
    let (name, rest) = match template.strip_prefix(b"{") {
        Some(inside) => {
            let close = inside.iter().position(|&byte| byte == b'}')?;
            (&inside[..close], &inside[close + 1..])
        }
        None => {
            let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
            Some(template.split_at(template.iter().take_while(is_letter).count()))
                .filter(|it| !it.0.is_empty())?
        }
    };
    Some((core::str::from_utf8(name).ok()?, rest))
}

impl Capturer<'static> {
    /// `text` with its first `count` matches replaced. It is borrowed if there are none.
    pub fn replace<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        count: usize,
        captures: fn(Groups<'t, N, T>) -> C,
        replacer: impl Replacer<'t, C, T>,
    ) -> Cow<'t, T> {
        self.replace_with(text, count, |found| self.groups(found), captures, replacer)
    }

    /// The same with the groups that `code` finds.
    pub fn replace_by<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        count: usize,
        code: impl GroupCode<N>,
        captures: fn(Groups<'t, N, T>) -> C,
        replacer: impl Replacer<'t, C, T>,
    ) -> Cow<'t, T> {
        self.replace_with(text, count, |found| self.run(found, code).0, captures, replacer)
    }

    fn replace_with<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        count: usize,
        groups: impl Fn(Match<'t, T>) -> Groups<'t, N, T>,
        captures: fn(Groups<'t, N, T>) -> C,
        mut replacer: impl Replacer<'t, C, T>,
    ) -> Cow<'t, T> {
        let mut matches = self.finder.find_iter(text).take(count).peekable();
        if matches.peek().is_none() {
            return Cow::Borrowed(text);
        }
        let length = text.as_ref().len();
        let (mut output, mut copied) = (Output(Vec::with_capacity(length)), 0);
        for found in matches {
            output.0.extend_from_slice(text.part(copied..found.start()).as_ref());
            replacer.append(|| groups(found), captures, &mut output);
            copied = found.end();
        }
        output.0.extend_from_slice(text.part(copied..length).as_ref());
        Cow::Owned(T::own(output.0))
    }
}
