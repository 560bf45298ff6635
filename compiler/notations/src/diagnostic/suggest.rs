//! "Did you mean": the known name at the least edit distance.

/// Nobody mistypes a longer name, and the distance takes quadratic time.
const LONGEST_NAME: usize = 100;

/// The closest candidate, if any is close. Case, and `-` against `_`, count for nothing.
pub fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(name, candidates.into_iter().collect())
}

fn closest(name: &str, candidates: Vec<&str>) -> Option<String> {
    let wanted = folded(name);
    if wanted.len() > LONGEST_NAME {
        return None;
    }
    // One edit for every three characters, but none for a name of one, which is near every other.
    let tolerance = (wanted.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name)
        .map(|candidate| (candidate, folded(candidate)))
        .filter(|(_, letters)| letters.len().abs_diff(wanted.len()) <= tolerance)
        .map(|(candidate, letters)| (candidate, distance(&wanted, &letters)))
        .filter(|&(_, distance)| distance <= tolerance)
        .min_by_key(|&(_, distance)| distance)
        .map(|(candidate, _)| candidate.to_owned())
}

fn folded(name: &str) -> Vec<char> {
    name.to_lowercase().replace('_', "-").chars().collect()
}

/// The optimal string alignment distance: Levenshtein's, with a swap of two neighbours as one edit.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let best = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if swapped { best.min(table[i - 2][j - 2] + 1) } else { best }
            };
        }
    }
    table[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::did_you_mean;

    #[test]
    fn suggests_only_what_is_close() {
        let closest = |name| did_you_mean(name, ["value", "values", "date-time", "x"]);
        assert_eq!(closest("vlaue").as_deref(), Some("value"));
        assert_eq!(closest("Date_Time").as_deref(), Some("date-time"));
        assert_eq!(closest("X").as_deref(), Some("x"));
        assert_eq!(closest("y"), None);
        assert_eq!(closest("number"), None);
    }
}
