//! Packages that print and end, and use only what the evoBasic VM implements.
//!
//! `main` calls every function once. A function calls only those that call nothing, so a run takes
//! time in line with the size. Every variable is written first, since the VM starts it as junk.

mod expressions;
mod statements;
mod writer;

use binspect_core::Offset;
use binspect_core::generate::{Dice, Draft, Generate, Mistake, emit};

use self::writer::{Function, Place, RECORD, STATICS, Scalar, Writer};
use crate::codes::{DECLARED, FRAME, JOIN, KIND, STACK, UNSUPPORTED, VALUE};
use crate::document::Evo;

/// About how many instructions a function has.
const FUNCTION_SIZE: usize = 200;
/// A package has one more type for every so many instructions, since each must be given values.
const SIZE_PER_TYPE: usize = 120;

impl Generate for Evo {
    const MISTAKES: &[Mistake] = &[
        Mistake {
            description: "an addition with one operand",
            code: STACK,
            lines: &["push.i32 1", "add.i32", "pop.i32"],
        },
        Mistake {
            description: "a float in an addition of integers",
            code: STACK,
            lines: &["push.i32 1", "push.f32 1.0", "add.i32", "pop.i32"],
        },
        Mistake {
            description: "two paths that bring different stacks to one instruction",
            code: JOIN,
            lines: &[
                "ldsfld.boolean global.state.boolean",
                "jif .other",
                "push.i32 1",
                "br .joined",
                ".other:",
                "push.f64 1.0",
                ".joined:",
                "pop.i32",
            ],
        },
        Mistake {
            description: "a field that is read as another type",
            code: DECLARED,
            lines: &["ldsfld.f64 global.state.integer", "pop.f64"],
        },
        Mistake {
            description: "a local that is not declared",
            code: FRAME,
            lines: &["push.u16 99", "ldloc.i32", "pop.i32"],
        },
        Mistake {
            description: "a call of a field",
            code: KIND,
            lines: &["ldsftn global.state.integer", "callstatic"],
        },
        Mistake {
            description: "a division by zero",
            code: VALUE,
            lines: &["push.i32 1", "push.i32 0", "div.i32", "pop.i32"],
        },
        Mistake {
            description: "an instruction that the VM does not implement",
            code: UNSUPPORTED,
            lines: &["ldnull", "pop.ref"],
        },
    ];

    fn draft(dice: &mut Dice<'_, '_>, size: usize, _: &Self::Settings) -> Draft {
        let mut others = Scalar::OTHERS.to_vec();
        let mut types = vec![Scalar::INTEGER, Scalar::BOOLEAN];
        for _ in 0..others.len().min(size / SIZE_PER_TYPE) {
            types.push(others.swap_remove(dice.index(others.len())));
        }
        let mut writer = Writer::new(dice, types);
        writer.data();
        let mut functions = Vec::new();
        while writer.out.size().plus(2 * FUNCTION_SIZE) < size {
            functions.push(writer.function());
        }
        writer.main(&functions, size);
        writer.out
    }
}

impl Writer<'_, '_, '_> {
    /// Declares a static field and a field of a record for each type.
    fn data(&mut self) {
        for (kind, name, field) in [("mod", STATICS, "sfld"), ("record", RECORD, "fld")] {
            self.out.line(format_args!("({kind} public {name}"));
            for Scalar { name, .. } in &self.types {
                self.out.line(format_args!("({field} public {name} global.{name})"));
            }
            self.out.line(")");
        }
    }

    fn function(&mut self) -> Function {
        let function = Function {
            name: self.out.new_label("function"),
            parameters: (0..self.dice.within(1..=3)).map(|_| self.any_type()).collect(),
            result: (!self.dice.one_in(4)).then(|| self.any_type()),
        };
        let is_leaf = self.leaves.is_empty() || self.dice.one_in(2);
        let end = self.out.size().plus(FUNCTION_SIZE / 2);
        self.open(&function, is_leaf);
        while self.out.size() < end {
            self.statement(0);
        }
        if let Some(ty) = function.result {
            self.expression(ty, 0);
        }
        emit!(self.out, "ret");
        self.out.line(")");
        if is_leaf {
            self.leaves.push(function.clone());
        }
        function
    }

    fn main(&mut self, functions: &[Function], size: usize) {
        self.open(&Function::main(), false);
        for ty in self.types.clone() {
            for place in [Place::Static, Place::Field] {
                self.constant(ty);
                self.store(place, ty);
            }
        }
        for function in functions {
            self.out.mark_site();
            self.call_and_print(function);
        }
        loop {
            self.out.mark_site();
            if self.out.size() >= size {
                break;
            }
            self.statement(0);
        }
        self.load(Place::Static, Scalar::INTEGER);
        emit!(self.out, "intrinsic DebugInt", "ret");
        self.out.line(")");
    }
}
