//! How a parser's error words what it expected: a closer first, labels for the rules that could
//! start, and names for whole groups of tokens where the list would still be long.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::guide::Guide;
use super::survey::Survey;
use super::trail::Trail;
use super::trial::Trial;
use crate::error::{Error, Found};
use crate::expected::{List, MEMBERS_SHOWN, Member};
use crate::note::{Note, NoteKind};

/// Fewer tokens than this are clearer than a name for them all.
const LEAST_GROUP: usize = 3;

/// `error` with the labels and the open brackets that the stacks of `trial` have. `names` are those
/// of its tokens, if it has any, and `found` is the terminal that it did not take, or 0.
#[cold]
pub(super) fn reword(
    mut error: Error,
    trial: &mut Trial<'_>,
    trail: &Trail,
    names: &'static [&'static str],
    found: usize,
) -> Error {
    let Some(guide) = trail.guide.filter(|it| !it.corners.is_empty() || !it.closes.is_empty())
    else {
        return error;
    };
    let Survey { next, open } = Survey::of(trial, error.expected(), guide, trail);
    let left = (0..trial.glr.end()).map(|terminal| error.expected().has(terminal)).collect();
    let mut wording = Wording { guide, next, left, groups: Vec::new() };
    wording.group(1, &|symbol| guide.label(symbol));
    let labels = wording.groups.clone();

    let closer =
        open.first().map(|&(mark, closer)| (mark, guide.name(mark.terminal as usize), closer));
    closer.inspect(|&(_, _, closer)| wording.left[closer] = false);
    let is_long = !names.is_empty() && wording.len() > Guide::SHORT_LIST;
    if is_long {
        wording.shorten();
    }
    // Nobody needs to be told of a `(` on the same line.
    let is_remote = closer.is_some_and(|(mark, opener, _)| {
        mark.start.line != error.line() || opener.starts_with(char::is_alphabetic)
    });
    let found_label = guide.label(found).map(without_article);
    let mut message = None;
    if is_long || is_remote || !labels.is_empty() || found_label.is_some() {
        let closing = closer.map(|(mark, opener, closer)| {
            let closer = guide.label(closer).unwrap_or(names[closer - 1]);
            wording.groups.retain(|&group| group != closer);
            format!("{closer} to close `{opener}` on line {}", mark.start.line)
        });
        let found = found_label.map_or(error.found(), Found::Token);
        message = Some(format!("unexpected {found}, expected {}", wording.list(&error, closing)));
    }
    if message.is_some() || !open.is_empty() {
        let details = error.details();
        (details.message, details.labels) = (message, labels);
        details.notes.extend(open.iter().map(|(mark, _)| Note {
            kind: NoteKind::Opener,
            name: guide.name(mark.terminal as usize),
            start: mark.start,
            length: mark.length,
        }));
    }
    error
}

/// "A number" is expected, but what was found is an "unexpected number".
fn without_article(label: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article)).unwrap_or(label)
}

/// Whether a rule only ever starts with one other, as `list = item ("," item)*` and `block = item*` do.
fn is_a_wrapper(guide: &Guide<'_>, rule: usize) -> bool {
    let only = |symbol: usize| {
        let mut corners = guide.corners_of(symbol).filter(|&corner| corner != symbol);
        corners.next().filter(|_| corners.next().is_none())
    };
    let is_a_rule = |symbol: usize| guide.has(symbol, Guide::RULE);
    only(rule).is_some_and(|inner| is_a_rule(inner) || only(inner).is_some_and(is_a_rule))
}

struct Wording {
    guide: &'static Guide<'static>,
    /// As in a [`Survey`].
    next: Vec<usize>,
    /// For each terminal, whether it is expected and in none of the groups.
    left: Vec<bool>,
    groups: Vec<&'static str>,
}

impl Wording {
    fn len(&self) -> usize {
        self.groups.len() + self.left.iter().filter(|&&is_left| is_left).count()
    }

    /// Makes a group of each outermost symbol that has a `name` and stands for at `least` so many terminals.
    fn group(&mut self, least: usize, name: &dyn Fn(usize) -> Option<&'static str>) {
        let outermost = self.guide.reach(&self.next, &|symbol| name(symbol).is_some());
        let mut found: Vec<(usize, &str, Vec<bool>)> = Vec::new();
        for symbol in (0..outermost.len()).filter(|&symbol| outermost[symbol]) {
            let Some(name) = name(symbol) else { continue };
            let under = self.guide.reach(&[symbol], &|_| false);
            let members = self.left.iter().zip(&under).filter(|it| *it.0 && *it.1).count();
            if members >= least && !found.iter().any(|outer| outer.2[symbol]) {
                found.retain(|inner| !under[inner.0]);
                found.push((symbol, name, under));
            }
        }
        for (_, name, under) in found {
            self.left.iter_mut().zip(under).for_each(|(is_left, is_under)| *is_left &= !is_under);
            self.groups.extend((!self.groups.contains(&name)).then_some(name));
        }
    }

    fn shorten(&mut self) {
        let (guide, terminals) = (self.guide, self.left.len());
        let is_operator = |terminal: usize| guide.has(terminal, Guide::OPERATOR);
        self.group(LEAST_GROUP, &|symbol| {
            // A rule of operators is better known as those.
            let is_named = guide.has(symbol, Guide::RULE)
                && !is_a_wrapper(guide, symbol)
                && !guide.corners_of(symbol).all(is_operator);
            is_named.then(|| guide.name(symbol))
        });
        if (0..terminals).filter(|&it| self.left[it] && is_operator(it)).count() >= LEAST_GROUP {
            (0..terminals).for_each(|terminal| self.left[terminal] &= !is_operator(terminal));
            self.groups.push("an operator");
        }
    }

    fn list(&self, error: &Error, closing: Option<String>) -> String {
        let rest = error.expected().only(&self.left);
        let most = if rest.tokens().next().is_some() { Guide::SHORT_LIST } else { MEMBERS_SHOWN };
        let groups = self.groups.iter().map(|&group| Member::Token(group));
        let list = List(groups.chain(rest.members()), most.max(self.groups.len()));
        match closing {
            Some(closing) if list.0.clone().next().is_none() => closing,
            Some(closing) => format!("{closing}, or {list}"),
            None => format!("{list}"),
        }
    }
}
