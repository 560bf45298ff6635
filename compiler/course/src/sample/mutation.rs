//! Mutations: the small edits that turn a word into a near miss.

use super::rng::Rng;

/// Makes one mutation in `word`. `letter` is used if it takes a new one.
pub fn mutate(word: &mut Vec<u32>, letter: u32, rng: &mut Rng) {
    if word.is_empty() {
        return word.push(letter);
    }
    let place = rng.below(word.len());
    match rng.below(10) {
        0 | 1 => word.insert(rng.below(word.len() + 1), letter),
        2 | 3 => word[place] = letter,
        4 => word.insert(place, word[place]),
        5 => word.truncate(place),
        6 if place > 0 => word.swap(place - 1, place),
        _ => drop(word.remove(place)),
    }
}
