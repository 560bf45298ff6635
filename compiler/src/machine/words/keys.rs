//! The bytes with which the words of a list can start, as a filter sees them.

use super::list::WordList;

/// Neighbouring letters are not independent, which about doubles the chance of each.
const AFFINITY: f64 = 2.0;
/// With more matches than this for each letter of text, a filter costs more than it saves.
const DENSE: f64 = 0.4;
/// The lengths to which keys are cut, if longer ones would be too many. A filter reads no more than
/// the first.
const LENGTHS: [usize; 8] = [23, 15, 11, 8, 6, 4, 2, 1];
/// The masks that join the cases of no letter, those of ASCII, and those of most other alphabets too.
const FOLDS: [u8; 3] = [0xFF, 0xDF, 0xDE];

/// Every match starts with one of `keys`, once `fold` has masked each of its bytes.
#[derive(Debug)]
pub struct Keys {
    pub keys: Vec<Vec<u8>>,
    pub fold: u8,
    /// About how likely a byte of text is to continue a key by chance.
    pub chance: f64,
}

impl Keys {
    /// The keys, unless text like the words themselves would be full of matches.
    pub fn of(list: &WordList, spellings: &[Vec<Vec<u8>>]) -> Option<Self> {
        let mut counts = vec![0; spellings.len()];
        for &class in list.words.iter().flat_map(|word| &word[..word.len().min(8)]) {
            counts[class as usize] += 1;
        }
        let total = |weigh: &dyn Fn(usize) -> usize| -> f64 {
            counts
                .iter()
                .enumerate()
                .map(|(class, &count)| count as f64 * weigh(class) as f64)
                .sum()
        };
        let letters = total(&|_| 1);
        let chance = |&class: &u32| (AFFINITY * counts[class as usize] as f64 / letters).min(0.9);
        let short = list.words.iter().filter(|word| word.len() <= 8);
        if short.map(|word| word.iter().map(chance).product::<f64>()).sum::<f64>()
            > AFFINITY * DENSE
        {
            return None;
        }
        let forms = FOLDS.map(|fold| folded(spellings, fold));
        let sizes = forms.each_ref().map(|forms| total(&|class| forms[class].len()));
        let fewest = sizes[FOLDS.len() - 1];
        let chosen = sizes.iter().position(|&size| size <= 1.1 * fewest).unwrap_or(0);
        let (forms, most) = (&forms[chosen], 6 * list.words.len() + 4096);
        let cut = |length: usize| {
            let mut keys = Vec::new();
            for word in &list.words {
                spell(word, forms, Vec::with_capacity(length + 3), length, most, &mut keys)?;
            }
            Some(keys)
        };
        let keys = LENGTHS.into_iter().find_map(cut)?;
        let width = total(&|class| spellings[class].first().map_or(0, Vec::len)) / letters;
        let alike = AFFINITY * total(&|class| counts[class]) / (letters * letters);
        Some(Self { keys, fold: FOLDS[chosen], chance: alike.min(0.9).powf(1.0 / width) })
    }
}

/// The spellings of each class that still differ under `fold`.
fn folded(spellings: &[Vec<Vec<u8>>], fold: u8) -> Vec<Vec<Vec<u8>>> {
    let distinct = |spellings: &Vec<Vec<u8>>| {
        let mut forms = Vec::new();
        for spelling in spellings {
            let form: Vec<u8> = spelling.iter().map(|byte| byte & fold).collect();
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
        forms
    };
    spellings.iter().map(distinct).collect()
}

/// Adds each way to continue `key` with `word` up to `length` bytes, unless that passes `most` keys.
fn spell(
    word: &[u32],
    forms: &[Vec<Vec<u8>>],
    mut key: Vec<u8>,
    length: usize,
    most: usize,
    keys: &mut Vec<Vec<u8>>,
) -> Option<()> {
    let mut at = 0;
    while at < word.len() && key.len() < length {
        let own = forms[word[at] as usize].as_slice();
        at += 1;
        if own.len() > 1 {
            for form in &own[1..] {
                spell(&word[at..], forms, [key.as_slice(), form].concat(), length, most, keys)?;
            }
        }
        key.extend_from_slice(&own[0]);
    }
    key.truncate(length);
    (keys.len() < most).then(|| keys.push(key))
}
