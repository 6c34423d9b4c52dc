//! The values of a function on the stack, and what becomes of them where paths meet.

use binspect_core::{Offset, describe_stack};

use super::scope::Scope;
use super::types::{Declared, SignatureId, Type, fit};
use crate::layout::DataType;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Value {
    pub ty: Declared,
    pub known: Agreed,
    /// The offset of the call whose result it is.
    pub call: Option<usize>,
}

/// What all paths agree on, besides the type.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Agreed {
    #[default]
    Nothing,
    Integer(i64),
    Function(SignatureId),
    /// It is the address of a value of this type.
    Address(Type),
}

impl Value {
    #[inline]
    pub fn of(ty: Declared) -> Self {
        Self { ty, ..Self::default() }
    }

    pub fn address(of: Declared) -> Self {
        Self {
            known: of.map_or(Agreed::Nothing, Agreed::Address),
            ..Self::of(Some(DataType::Ref.into()))
        }
    }

    fn join(&mut self, other: &Self) {
        self.ty = self.ty.or(other.ty);
        self.call = self.call.filter(|_| other.call.is_some());
        if self.known != other.known {
            self.known = Agreed::Nothing;
        }
    }
}

/// What lies under the values that are known.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Floor {
    /// Nothing of this function's.
    #[default]
    Empty,
    /// Anything, after a fault or a call of an unknown function. Another path may know better.
    Unknown,
    /// Anything, since paths disagree at this offset. So no other path is right either.
    Disputed(usize),
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Stack {
    pub values: Vec<Value>,
    pub floor: Floor,
}

/// How two stacks differ.
pub(super) enum Disagreement {
    /// Only by results that nothing has used, of the calls at these offsets.
    Unused(Vec<usize>),
    Values,
}

impl Stack {
    /// Gives up on what is there, so that nothing after it is held to account for that.
    pub fn forget(&mut self) {
        self.values.clear();
        if self.floor == Floor::Empty {
            self.floor = Floor::Unknown;
        }
    }

    /// The value that has `depth` others above it. Under the known ones it is of no known type.
    #[inline]
    pub fn peek(&self, depth: usize) -> Value {
        self.values.iter().rev().nth(depth).copied().unwrap_or_default()
    }

    /// Whether its top has values of these types.
    #[inline]
    pub fn has(&self, types: &[Declared]) -> bool {
        (self.values.len() >= types.len() || self.floor != Floor::Empty)
            && self
                .values
                .iter()
                .rev()
                .zip(types.iter().rev())
                .all(|(value, &ty)| fit(value.ty, ty))
    }

    #[inline]
    pub fn drop_top(&mut self, count: usize) {
        self.values.truncate(self.values.len().saturating_sub(count));
    }

    /// The same without the results of calls at its top.
    fn without_results(&self) -> &[Value] {
        let results = self.values.iter().rev().take_while(|value| value.call.is_some()).count();
        self.values.get(..self.values.len().minus(results)).unwrap_or_default()
    }

    /// Makes it hold for `other` too, as far as the two agree. Neither is disputed.
    pub fn join(&mut self, other: &Self) -> Result<(), Disagreement> {
        if self.floor == Floor::Empty && other.floor == Floor::Empty {
            return self.join_whole(other);
        }
        let (mut better, worse) = match other.floor {
            Floor::Empty => (other.clone(), &*self),
            _ => (self.clone(), other),
        };
        for (depth, value) in better.values.iter_mut().rev().enumerate() {
            value.join(&worse.peek(depth));
        }
        *self = better;
        Ok(())
    }

    fn join_whole(&mut self, other: &Self) -> Result<(), Disagreement> {
        let are_alike = |a: &[Value], b: &[Value]| {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| fit(a.ty, b.ty))
        };
        let mut outcome = Ok(());
        if !are_alike(&self.values, &other.values) {
            let common = self.without_results();
            if !are_alike(common, other.without_results()) {
                return Err(Disagreement::Values);
            }
            let (depth, both) = (common.len(), [&self.values, &other.values]);
            let calls = both
                .into_iter()
                .flat_map(|values| values.iter().skip(depth))
                .filter_map(|value| value.call);
            outcome = Err(Disagreement::Unused(calls.collect()));
            self.values.truncate(depth);
        }
        self.values.iter_mut().zip(&other.values).for_each(|(own, other)| own.join(other));
        outcome
    }

    pub fn describe(&self, scope: &Scope<'_>) -> String {
        describe_stack(
            self.values.iter().map(|value| scope.describe(value.ty)),
            self.floor != Floor::Empty,
        )
    }
}

pub(super) fn describe(types: &[Declared], scope: &Scope<'_>) -> String {
    describe_stack(types.iter().map(|&ty| scope.describe(ty)), false)
}
