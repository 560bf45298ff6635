//! An ordered map that only grows.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;

use super::order::permute;
use super::ranking::{Gap, Places, Ranking};

/// As `BTreeMap`, with no removal.
#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    ranking: Ranking,
}

impl<K, V> Map<K, V> {
    pub fn new() -> Self {
        Self { entries: Vec::new(), ranking: Ranking::default() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { entries: &self.entries, places: self.ranking.places() }
    }

    /// The entries whose keys are not less than `key`.
    pub fn iter_from(&self, key: &K) -> Iter<'_, K, V>
    where
        K: Ord,
    {
        let before = self.ranking.find(&|at| self.entries[at].0.cmp(key).then(Ordering::Greater));
        let places =
            before.map_or_else(|gap| self.ranking.places_from(gap), |_| self.ranking.places());
        Iter { entries: &self.entries, places }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.iter().map(|entry| entry.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.iter().map(|entry| entry.1)
    }

    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, Gap>
    where
        K: Borrow<Q>,
    {
        let entries = self.entries.as_slice();
        self.ranking.find(&|place| entries[place].0.borrow().cmp(key))
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(key).ok()?].1)
    }

    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let place = self.find(key).ok()?;
        Some(&mut self.entries[place].1)
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_ok()
    }

    fn push(&mut self, gap: Gap, key: K, value: V) -> usize {
        self.ranking.insert(gap, self.entries.len());
        self.entries.push((key, value));
        self.entries.len() - 1
    }
}

impl<K: Ord, V> Map<K, V> {
    /// Gives the value that the key had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(place) => Some(std::mem::replace(&mut self.entries[place].1, value)),
            Err(gap) => {
                self.push(gap, key, value);
                None
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { found: self.find(&key), map: self, key }
    }
}

/// A key, which may have no value yet.
pub struct Entry<'m, K, V> {
    map: &'m mut Map<K, V>,
    key: K,
    found: Result<usize, Gap>,
}

impl<'m, K, V> Entry<'m, K, V> {
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'m mut V {
        let place = match self.found {
            Ok(place) => place,
            Err(gap) => self.map.push(gap, self.key, make()),
        };
        &mut self.map.entries[place].1
    }

    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with(|| value)
    }

    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

pub struct Iter<'m, K, V> {
    entries: &'m [(K, V)],
    places: Places<'m>,
}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { entries: self.entries, places: self.places.clone() }
    }
}

impl<'m, K, V> Iterator for Iter<'m, K, V> {
    type Item = (&'m K, &'m V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.places.next()?];
        Some((key, value))
    }
}

impl<'m, K, V> IntoIterator for &'m Map<K, V> {
    type Item = (&'m K, &'m V);
    type IntoIter = Iter<'m, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        permute(self.ranking.to_vec(), &mut |a, b| self.entries.swap(a, b));
        self.entries.into_iter()
    }
}

impl<K: Borrow<Q>, Q: Ord + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use glush_test_support::Rng;

    use super::*;

    #[test]
    fn it_behaves_as_the_standard_map_does() {
        for (seed, keys) in [(0, 1), (1, 40), (2, 3_000), (3, 1_000_000)] {
            let (rng, mut ours, mut theirs) = (&mut Rng::new(seed), Map::new(), BTreeMap::new());
            for value in 0..4_000 {
                let [set, asked, entered] = [(); 3].map(|()| rng.below(keys));
                assert_eq!(ours.insert(set, value), theirs.insert(set, value));
                assert_eq!(ours.get(&asked), theirs.get(&asked));
                assert!(ours.iter_from(&asked).take(2).eq(theirs.range(asked..).take(2)));
                assert_eq!(
                    ours.entry(entered).or_insert(value),
                    theirs.entry(entered).or_insert(value)
                );
            }
            assert!(ours.iter().eq(&theirs) && ours.into_iter().eq(theirs));
        }
    }
}
