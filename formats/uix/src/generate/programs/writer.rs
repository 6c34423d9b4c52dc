//! The types, variables and methods that generated code can name.

use std::fmt::{self, Display};

use binspect_core::generate::{Dice, Draft, emit};

/// A built-in type that has constants and operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scalar {
    Int32,
    Int64,
    Single,
    Boolean,
    String,
}

impl Scalar {
    pub const ALL: [Self; 5] =
        [Self::Int32, Self::Int64, Self::Single, Self::Boolean, Self::String];
    pub const NUMBERS: [Self; 3] = [Self::Int32, Self::Int64, Self::Single];
}

impl Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone)]
pub(super) struct Method {
    /// As an instruction names it.
    pub name: String,
    pub parameter: Scalar,
    pub result: Scalar,
}

/// What the code at hand can use.
#[derive(Default)]
pub(super) struct Scope {
    /// The type of the parameter, in a method.
    pub parameter: Option<Scalar>,
    /// Methods call no others, so a run takes time in line with the size.
    pub methods: Vec<Method>,
    /// There is one counter, so loops do not nest.
    pub is_in_loop: bool,
}

pub(super) struct Writer<'a, 'b, 'data> {
    pub dice: &'a mut Dice<'b, 'data>,
    pub out: Draft,
    pub scope: Scope,
}

impl<'a, 'b, 'data> Writer<'a, 'b, 'data> {
    pub fn new(dice: &'a mut Dice<'b, 'data>) -> Self {
        Self { dice, out: Draft::default(), scope: Scope::default() }
    }

    pub fn any_type(&mut self) -> Scalar {
        self.dice.pick(Scalar::ALL)
    }

    /// The name of the local of the type `ty` that each part has, or else of the parameter.
    pub fn variable(&mut self, ty: Scalar) -> String {
        if self.scope.parameter == Some(ty) && self.dice.one_in(2) {
            return "given".into();
        }
        format!("My{ty}")
    }

    /// Pushes a constant. They are few, since a file has room for 65,535.
    pub fn constant(&mut self, ty: Scalar) {
        let constant = match ty {
            Scalar::String => self.dice.quoted(),
            Scalar::Boolean => format!("{ty}({})", self.dice.one_in(2)),
            Scalar::Single => format!("{ty}({})", self.dice.fraction(-100..=100)),
            Scalar::Int32 | Scalar::Int64 => format!("{ty}({})", self.dice.within(-1000..=1000)),
        };
        emit!(self.out, "PSHC {constant}");
    }
}
