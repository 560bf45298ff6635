//! Printing trees.

use core::fmt::{self, Debug, Display, Formatter};

use super::arena::Tree;
use super::node::{Children, Node};
use super::walk::{Descendants, Visit, Walk};
use crate::text::Text;

/// Deeper lines give their depth as a number, or the output would be quadratic in the depth.
const MOST_INDENTS: usize = 40;

/// A line for each node, with its name and span. A leaf shows its text too, unless it is missing.
fn outline<R: Copy, T: Text + ?Sized>(
    top: Node<'_, '_, R, T>,
    name: fn(&R, &mut Formatter<'_>) -> fmt::Result,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    const INDENTS: &str = match str::from_utf8(&[b' '; 2 * MOST_INDENTS]) {
        Ok(spaces) => spaces,
        Err(_) => unreachable!(),
    };
    let mut depth = 0;
    for visit in top.walk() {
        let Visit::Enter(node) = visit else {
            depth -= 1;
            continue;
        };
        match depth {
            0 => {}
            1..=MOST_INDENTS => write!(f, "\n{}", &INDENTS[..2 * depth])?,
            _ => write!(f, "\n{INDENTS}[{depth}] ")?,
        }
        if node.is_missing() {
            f.write_str("MISSING ")?;
        }
        if node.is_error() { f.write_str("ERROR") } else { name(&node.rule(), f) }?;
        write!(f, " {:?}", node.span())?;
        if node.first_child().is_none() && !node.is_missing() {
            match node.text().to_str() {
                Some(text) => write!(f, " {text:?}")?,
                None => write!(f, " b\"{}\"", node.text().as_ref().escape_ascii())?,
            }
        }
        depth += 1;
    }
    Ok(())
}

impl<R: Copy + Display, T: Text + ?Sized> Display for Node<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        outline(*self, Display::fmt, f)
    }
}

impl<R: Copy + Debug, T: Text + ?Sized> Debug for Node<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        outline(*self, Debug::fmt, f)
    }
}

impl<R: Copy + Display, T: Text + ?Sized> Display for Tree<'_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<R: Copy + Debug, T: Text + ?Sized> Debug for Tree<'_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.root(), f)
    }
}

impl<R: Copy + Debug, T: Text + ?Sized> Debug for Children<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// Without the nodes below, which have visits of their own.
impl<R: Copy + Debug, T: ?Sized> Debug for Visit<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (step, node) = match self {
            Self::Enter(node) => ("Enter", node),
            Self::Leave(node) => ("Leave", node),
        };
        write!(f, "{step}({:?} {:?})", node.rule(), node.span())
    }
}

impl<R: Copy + Debug, T: ?Sized> Debug for Walk<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<R: Copy + Debug, T: ?Sized> Debug for Descendants<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone().map(|node| (node.rule(), node.span()))).finish()
    }
}
