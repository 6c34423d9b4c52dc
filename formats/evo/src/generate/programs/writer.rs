//! The types, variables and functions that generated code can name.

use binspect_core::generate::{Dice, Draft, emit};

use crate::layout::DataType;

/// The module that has a static field of each type, named like the type.
pub(super) const STATICS: &str = "state";
/// The record that has a field of each type. `main` has one, and passes it on by reference.
pub(super) const RECORD: &str = "cell";

/// The locals that every function starts with.
pub(super) const COUNTER: usize = 0;
pub(super) const POINTER: usize = 1;
const ARRAY: usize = 2;
const FIRST_FREE_LOCAL: usize = 3;
const ELEMENTS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Scalar {
    pub data: DataType,
    /// What a declaration calls it.
    pub name: &'static str,
}

impl Scalar {
    pub const INTEGER: Self = Self { data: DataType::I32, name: "integer" };
    pub const BOOLEAN: Self = Self { data: DataType::Boolean, name: "boolean" };
    pub const OTHERS: [Self; 8] = [
        Self { data: DataType::I8, name: "byte" },
        Self { data: DataType::I16, name: "short" },
        Self { data: DataType::I64, name: "long" },
        Self { data: DataType::U8, name: "u8" },
        Self { data: DataType::U32, name: "u32" },
        Self { data: DataType::U64, name: "u64" },
        Self { data: DataType::F32, name: "single" },
        Self { data: DataType::F64, name: "double" },
    ];

    pub fn is_float(self) -> bool {
        matches!(self.data, DataType::F32 | DataType::F64)
    }
}

/// Shows it as an instruction's type.
impl std::fmt::Display for Scalar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(binspect_core::Named::name(self.data))
    }
}

#[derive(Clone)]
pub(super) struct Function {
    pub name: String,
    /// Those after the record.
    pub parameters: Vec<Scalar>,
    pub result: Option<Scalar>,
}

impl Function {
    pub fn main() -> Self {
        Self { name: "main".into(), parameters: Vec::new(), result: None }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Local(usize),
    Argument(usize),
    Element(usize),
    Static,
    Field,
}

/// The function that is being written.
#[derive(Default)]
pub(super) struct Frame {
    places: Vec<(Place, Scalar)>,
    /// The local that holds the record. Without one, the first argument is its address.
    record: Option<usize>,
    pub is_leaf: bool,
    /// There is one counter, so loops do not nest.
    pub is_in_loop: bool,
}

pub(super) struct Writer<'a, 'b, 'data> {
    pub dice: &'a mut Dice<'b, 'data>,
    pub out: Draft,
    pub types: Vec<Scalar>,
    /// The functions that call no other.
    pub leaves: Vec<Function>,
    pub frame: Frame,
}

impl<'a, 'b, 'data> Writer<'a, 'b, 'data> {
    pub fn new(dice: &'a mut Dice<'b, 'data>, types: Vec<Scalar>) -> Self {
        Self { dice, out: Draft::default(), types, leaves: Vec::new(), frame: Frame::default() }
    }

    /// Declares `function`, and gives its locals their first values.
    pub fn open(&mut self, Function { name, parameters, result }: &Function, is_leaf: bool) {
        let is_main = parameters.is_empty();
        self.out.line(format_args!("(sftn private {name}"));
        if !is_main {
            self.out.line(format_args!("(param byref shared global.{RECORD})"));
        }
        let arguments: Vec<_> = (1..).zip(parameters.iter().copied()).collect();
        for (index, Scalar { name, .. }) in &arguments {
            self.out.line(format_args!("(param argument{index} global.{name})"));
        }
        if let Some(Scalar { name, .. }) = result {
            self.out.line(format_args!("(result global.{name})"));
        }
        self.out.line("(local counter global.integer) (local pointer global.long)");
        self.out.line(format_args!("(local list array.{ELEMENTS}.global.integer)"));
        let mut places: Vec<_> =
            (0..ELEMENTS).map(|index| (Place::Element(index), Scalar::INTEGER)).collect();
        let mut free = FIRST_FREE_LOCAL..;
        for index in free.by_ref().take(2) {
            let ty = self.any_type();
            self.out.line(format_args!("(local local{index} global.{})", ty.name));
            places.push((Place::Local(index), ty));
        }
        // The VM can only hold a record in a local of `main`.
        let record = free.next().filter(|_| is_main);
        if is_main {
            self.out.line(format_args!("(local shared global.{RECORD})"));
        }
        for &(place, ty) in &places {
            self.constant(ty);
            self.store(place, ty);
        }
        places.extend(arguments.into_iter().map(|(index, ty)| (Place::Argument(index), ty)));
        self.frame = Frame { places, record, is_leaf, is_in_loop: false };
    }

    pub fn any_type(&mut self) -> Scalar {
        self.dice.choose(&self.types).copied().unwrap_or(Scalar::INTEGER)
    }

    pub fn any_number_type(&mut self) -> Scalar {
        Some(self.any_type()).filter(|&ty| ty != Scalar::BOOLEAN).unwrap_or(Scalar::INTEGER)
    }

    /// A place with its type, which is `wanted` if that is given.
    pub fn any_place(&mut self, wanted: Option<Scalar>) -> (Place, Scalar) {
        let ty = wanted.unwrap_or_else(|| self.any_type());
        let own = self.frame.places.iter().filter(|(_, held)| wanted.is_none() || *held == ty);
        let places: Vec<_> =
            own.copied().chain([(Place::Static, ty), (Place::Field, ty)]).collect();
        self.dice.choose(&places).copied().unwrap_or((Place::Static, ty))
    }

    pub fn constant(&mut self, ty: Scalar) {
        let value = match ty.data {
            DataType::Boolean => self.dice.one_in(2).to_string(),
            DataType::F32 | DataType::F64 => self.dice.fraction(-100..=100),
            DataType::U8 | DataType::U32 | DataType::U64 => self.dice.within(0..=255).to_string(),
            _ => self.dice.within(-128..=127).to_string(),
        };
        emit!(self.out, "push.{ty} {value}");
    }

    pub fn record_address(&mut self) {
        match self.frame.record {
            Some(index) => emit!(self.out, "push.u16 {index}", "ldloca"),
            None => emit!(self.out, "push.u16 0", "ldarg.ref"),
        }
    }

    pub fn load(&mut self, place: Place, ty: Scalar) {
        self.access(place, ty, "ld", "load");
    }

    /// Pops a value into `place`.
    pub fn store(&mut self, place: Place, ty: Scalar) {
        self.access(place, ty, "st", "store");
    }

    /// Writes the instruction that starts with `direct`, or takes the address for `indirect`.
    fn access(&mut self, place: Place, ty: Scalar, direct: &str, indirect: &str) {
        let name = ty.name;
        let (stem, operand) = match place {
            Place::Local(index) | Place::Argument(index) => {
                emit!(self.out, "push.u16 {index}");
                (if matches!(place, Place::Local(_)) { "loc" } else { "arg" }, String::new())
            }
            Place::Element(index) => {
                emit!(self.out, "push.u16 {ARRAY}", "ldloca", "push.i32 {index}");
                ("elem", String::new())
            }
            Place::Static => ("sfld", format!("global.{STATICS}.{name}")),
            Place::Field => {
                self.record_address();
                ("fld", format!("global.{RECORD}.{name}"))
            }
        };
        match (self.dice.one_in(3), place) {
            (false, _) => emit!(self.out, "{direct}{stem}.{ty} {operand}"),
            (true, Place::Element(_)) => emit!(self.out, "ldelema.{ty}", "{indirect}.{ty}"),
            (true, _) => emit!(self.out, "ld{stem}a {operand}", "{indirect}.{ty}"),
        }
    }
}
