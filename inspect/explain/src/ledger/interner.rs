//! Numbers for values that come round again and again, in much the same order.

use std::hash::Hash;

use foldhash::HashMap;

pub struct Interner<T> {
    /// Each value, with the number of the one that followed it last.
    values: Vec<(T, usize)>,
    numbers: HashMap<T, usize>,
    last: usize,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::default(), last: 0 }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    #[inline(always)]
    pub fn intern(&mut self, value: T) -> usize {
        // One record is like the one before, so this guess spares nearly all hashing.
        let guess = self.values.get(self.last).map_or(0, |&(_, next)| next);
        self.last = if self.get(guess) == Some(&value) { guess } else { self.look_up(value) };
        self.last
    }

    #[cold]
    fn look_up(&mut self, value: T) -> usize {
        let new = self.values.len();
        let number = *self.numbers.entry(value).or_insert(new);
        if number == new {
            self.values.push((value, 0));
        }
        if let Some((_, next)) = self.values.get_mut(self.last) {
            *next = number;
        }
        number
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> Option<&T> {
        self.values.get(number).map(|(value, _)| value)
    }
}
