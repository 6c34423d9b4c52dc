//! The locations that a procedure has changed. The others hold what they did at its entry.

use super::terms::{Location, Value};

/// A sorted list, since each point keeps one and most have only a few entries.
#[derive(Clone, Default, PartialEq)]
pub(super) struct State(Vec<(Location, Value)>);

impl State {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Location, Value)> + Clone {
        self.0.iter().copied()
    }

    pub fn get(&self, location: Location) -> Option<Value> {
        self.0.get(self.position(location).ok()?).map(|&(_, value)| value)
    }

    /// Gives a location a value, or its first one again. It tells how many entries had to move.
    pub fn set(&mut self, location: Location, value: Option<Value>) -> usize {
        let position = self.position(location);
        match (position, value) {
            (Ok(at), Some(value)) => {
                self.0.get_mut(at).into_iter().for_each(|entry| entry.1 = value);
                return 0;
            }
            (Ok(at), None) => _ = self.0.remove(at),
            (Err(at), Some(value)) => self.0.insert(at, (location, value)),
            (Err(_), None) => return 0,
        }
        self.0.len().saturating_sub(position.unwrap_or_else(|at| at))
    }

    pub fn filtered(&self, keeps: impl Fn(Location) -> bool) -> Self {
        let mut kept = Vec::with_capacity(self.len());
        kept.extend(self.iter().filter(|&(location, _)| keeps(location)));
        kept.shrink_to_fit();
        Self(kept)
    }

    /// The locations in which the two differ.
    pub fn differences(&self, other: &Self) -> Vec<Location> {
        let changed = other.iter().filter(|&(location, value)| self.get(location) != Some(value));
        let absent = self.iter().filter(|&(location, _)| other.get(location).is_none());
        changed.chain(absent).map(|(location, _)| location).collect()
    }

    fn position(&self, location: Location) -> Result<usize, usize> {
        self.0.binary_search_by_key(&location, |&(location, _)| location)
    }
}
