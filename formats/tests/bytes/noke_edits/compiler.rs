//! Writes random programs as compilers would, each in one of many calling conventions.
//!
//! Every function takes a depth, a function and an integer. Many integers are written as labels,
//! so that they look like addresses in the bytes.

use std::fmt::Write;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Link {
    Register(&'static str),
    Jal,
    /// It is pushed before the arguments are worked out.
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Variables {
    CallerSaved,
    CalleeSaved,
    InFrame,
    ByFramePointer,
}

#[derive(Clone, Copy, Debug)]
pub struct Convention {
    link: Link,
    variables: Variables,
    /// The store, the load and the pointer of its stack.
    stack: [&'static str; 3],
    growth: i32,
    has_stack_arguments: bool,
    has_tail_calls: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Integer,
    Function,
}

/// The first three are the parameters.
const VARIABLES: [Type; 5] =
    [Type::Integer, Type::Function, Type::Integer, Type::Function, Type::Integer];
const PARAMETERS: usize = 3;
const FUNCTIONS: usize = 4;
const FRAME_POINTER: &str = "$11";
/// Points to a record with two functions and an integer.
const GLOBALS: &str = "$12";
/// Points to an array of all functions.
const TABLE: &str = "$13";

pub fn program(seed: u64) -> (String, Convention) {
    let mut rng = Rng::with_seed(seed);
    let links = [Link::Register("$ra"), Link::Register("$7"), Link::Jal, Link::Stack];
    let variables = {
        use Variables::*;
        [CallerSaved, CalleeSaved, InFrame, ByFramePointer]
    };
    let stacks = [["sst", "lst", "$sp"], ["sst", "lst", "$sp"], ["smem", "lmem", "$ip"]];
    let convention = Convention {
        link: rng.choice(links).unwrap(),
        variables: rng.choice(variables).unwrap(),
        stack: rng.choice(stacks).unwrap(),
        growth: rng.choice([1, -1]).unwrap(),
        has_stack_arguments: rng.bool(),
        has_tail_calls: rng.bool(),
    };
    let mut compiler = Compiler { rng, convention, out: String::new(), labels: 0, height: 0 };
    compiler.program();
    (compiler.out, convention)
}

struct Compiler {
    rng: Rng,
    convention: Convention,
    out: String,
    labels: usize,
    /// How many cells have been pushed since the variables.
    height: i32,
}

macro_rules! emit {
    ($self:ident, $($line:literal),+) => {{ $(writeln!($self.out, $line).unwrap();)+ }};
}

impl Compiler {
    fn program(&mut self) {
        let dialect = if self.convention.link == Link::Jal { "endiver" } else { "documented" };
        let pointer = self.convention.stack[2];
        emit!(self, ".dialect {dialect}", "li {pointer}, 5000", "inst 3", "la {GLOBALS}, $v0");
        emit!(self, "li $5, f0", "smem $5, 0, {GLOBALS}", "smem $5, 1, {GLOBALS}");
        emit!(self, "inst {FUNCTIONS}", "la {TABLE}, $v0");
        for function in 0..FUNCTIONS {
            emit!(self, "li $5, f{function}", "smem $5, {function}, {TABLE}");
        }
        emit!(self, "li $5, 1", "smem $5, 2, {GLOBALS}");
        self.call(Some("main"), [Self::two, |it| it.leaf(Type::Function, false), Self::two]);
        emit!(self, "log $v0", "stop");
        // This one hands back integers and functions alike.
        self.function("choose", |it| {
            let other = it.label();
            it.variable(0);
            emit!(it, "beqz $v0, {other}");
            it.variable(1);
            it.leave();
            emit!(it, "{other}:");
            it.variable(2);
        });
        for name in (0..FUNCTIONS).map(|it| format!("f{it}")).chain(["main".into()]) {
            self.function(&name, Self::body);
        }
    }

    fn two(&mut self) {
        emit!(self, "li $v0, 2");
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("l{}", self.labels)
    }

    fn shift(&mut self, cells: i32) {
        let (pointer, by) = (self.convention.stack[2], cells * self.convention.growth);
        self.height += cells;
        if self.rng.u8(..8) == 0 {
            emit!(self, "li $14, {by}", "add {pointer}, {pointer}, $14");
        } else {
            emit!(self, "addi {pointer}, {pointer}, {by}");
        }
    }

    /// The operands for the cell that is `depth` below the top.
    fn cell(&self, depth: i32) -> String {
        format!("{}, {}", -depth * self.convention.growth, self.convention.stack[2])
    }

    fn push(&mut self, register: &str) {
        let (store, cell) = (self.convention.stack[0], self.cell(0));
        emit!(self, "{store} {register}, {cell}");
        self.shift(1);
    }

    fn pop(&mut self, register: &str) {
        self.shift(-1);
        let (load, cell) = (self.convention.stack[1], self.cell(0));
        emit!(self, "{load} {register}, {cell}");
    }

    fn link_register(&self) -> Option<&'static str> {
        match self.convention.link {
            Link::Register(register) => Some(register),
            Link::Jal => Some("$ra"),
            Link::Stack => None,
        }
    }

    /// What a function keeps for its caller.
    fn saved(&self) -> Vec<String> {
        let mut saved = Vec::from_iter(self.link_register().map(str::to_owned));
        match self.convention.variables {
            Variables::CalleeSaved => saved.extend(variable_registers()),
            Variables::ByFramePointer => saved.push(FRAME_POINTER.into()),
            Variables::CallerSaved | Variables::InFrame => {}
        }
        saved
    }

    fn frame_size(&self) -> i32 {
        let is_in_frame =
            matches!(self.convention.variables, Variables::InFrame | Variables::ByFramePointer);
        if is_in_frame { VARIABLES.len() as i32 } else { 0 }
    }

    fn function(&mut self, name: &str, body: fn(&mut Self)) {
        emit!(self, "{name}:");
        if self.convention.has_stack_arguments {
            (0..PARAMETERS).rev().for_each(|it| self.pop(&format!("${}", 8 + it)));
        }
        self.saved().iter().for_each(|register| self.push(register));
        if self.convention.variables == Variables::ByFramePointer {
            let pointer = self.convention.stack[2];
            emit!(self, "la {FRAME_POINTER}, {pointer}");
        }
        self.shift(self.frame_size());
        self.height = 0;
        for (variable, argument) in [0, 1, 2, 1, 2].into_iter().enumerate() {
            self.assign(variable, &format!("${}", 8 + argument));
        }
        body(self);
        self.leave();
    }

    fn unwind(&mut self) {
        let pointer = self.convention.stack[2];
        match self.convention.variables {
            Variables::ByFramePointer => emit!(self, "la {pointer}, {FRAME_POINTER}"),
            _ => self.shift(-self.frame_size()),
        }
        self.saved().iter().rev().for_each(|register| self.pop(register));
        self.height = 0;
    }

    fn leave(&mut self) {
        self.unwind();
        let link = self.link_register().unwrap_or_else(|| {
            self.pop("$6");
            "$6"
        });
        emit!(self, "jr {link}");
        self.height = 0;
    }

    /// The operands for the cell of a variable, unless it is in a register.
    fn home(&self, variable: usize) -> Option<String> {
        let variable = variable as i32;
        match self.convention.variables {
            Variables::InFrame => Some(self.cell(self.height + self.frame_size() - variable)),
            Variables::ByFramePointer => {
                Some(format!("{}, {FRAME_POINTER}", variable * self.convention.growth))
            }
            Variables::CallerSaved | Variables::CalleeSaved => None,
        }
    }

    fn assign(&mut self, variable: usize, from: &str) {
        let (store, register) = (self.convention.stack[0], 20 + variable);
        match self.home(variable) {
            Some(cell) => emit!(self, "{store} {from}, {cell}"),
            None => emit!(self, "la ${register}, {from}"),
        }
    }

    fn variable(&mut self, variable: usize) {
        let (load, register) = (self.convention.stack[1], 20 + variable);
        match self.home(variable) {
            Some(cell) => emit!(self, "{load} $v0, {cell}"),
            None => emit!(self, "la $v0, ${register}"),
        }
    }

    fn body(&mut self) {
        let deeper = self.label();
        self.variable(0);
        emit!(self, "bgtz $v0, {deeper}");
        self.leaf(Type::Integer, true);
        self.leave();
        emit!(self, "{deeper}:");
        (0..self.rng.u8(1..4)).for_each(|_| self.statement());
        if self.convention.has_tail_calls && self.rng.bool() {
            let callee = self.operands(None, Self::ARGUMENTS);
            self.unwind();
            self.hand_over();
            emit!(self, "{callee}");
        }
        self.expression(Type::Integer);
    }

    fn statement(&mut self) {
        let skip = self.label();
        match self.rng.u8(..7) {
            0 => emit!(self, "lstr $5, \"text\"", "log $5"),
            1 => {
                let variable = self.rng.usize(1..VARIABLES.len());
                self.expression(VARIABLES[variable]);
                self.assign(variable, "$v0");
            }
            2 => {
                let (kind, field) =
                    self.rng.choice([(Type::Function, 1), (Type::Integer, 2)]).unwrap();
                self.expression(kind);
                emit!(self, "smem $v0, {field}, {GLOBALS}");
            }
            3 => {
                let kind = self.rng.choice([Type::Function, Type::Integer]).unwrap();
                self.operands_of(kind);
                let branch = if kind == Type::Function { "beq" } else { "blt" };
                emit!(self, "{branch} $5, $v0, {skip}");
                self.statement();
            }
            _ => {
                self.expression(Type::Integer);
                emit!(self, "log $v0");
            }
        }
        emit!(self, "{skip}:");
    }

    /// Puts two values in `$5` and `$v0`.
    fn operands_of(&mut self, kind: Type) {
        self.leaf(kind, true);
        self.push("$v0");
        self.expression(kind);
        self.pop("$5");
    }

    fn leaf(&mut self, kind: Type, has_variables: bool) {
        let function = self.rng.usize(..FUNCTIONS);
        match (kind, self.rng.u8(..if has_variables { 6 } else { 3 })) {
            (Type::Integer, 0) => emit!(self, "li $v0, f{function}"),
            (Type::Integer, 1) => {
                let label = self.rng.usize(1..=self.labels);
                emit!(self, "li $v0, l{label}");
            }
            (Type::Integer, 2) => emit!(self, "lmem $v0, 2, {GLOBALS}"),
            (Type::Function, 0) => emit!(self, "li $v0, f{function}"),
            (Type::Function, 1) => emit!(self, "lmem $v0, 1, {GLOBALS}"),
            (Type::Function, 2) if has_variables => {
                self.variable(0);
                emit!(self, "add $v0, {TABLE}, $v0", "lmem $v0, 0, $v0");
            }
            (Type::Function, 2) => emit!(self, "lmem $v0, 0, {GLOBALS}"),
            (Type::Function, 3) if self.rng.u8(..4) == 0 => self.lambda(),
            (kind, _) => {
                let variable = self.rng.choice([1, 3]).unwrap();
                self.variable(variable + usize::from(kind == Type::Integer));
            }
        }
    }

    /// A function in the middle of another, which jumps over it just as a call would.
    fn lambda(&mut self) {
        let (name, after, height) = (self.label(), self.label(), self.height);
        emit!(self, "li $v0, {name}", "j {after}");
        self.function(&name, |it| it.variable(2));
        emit!(self, "{after}:");
        self.height = height;
    }

    const ARGUMENTS: [fn(&mut Self); PARAMETERS] = [
        |it| {
            it.variable(0);
            emit!(it, "addi $v0, $v0, -1");
        },
        |it| it.expression(Type::Function),
        |it| it.expression(Type::Integer),
    ];

    fn expression(&mut self, kind: Type) {
        match (kind, self.rng.i32(..).rem_euclid(5 + self.height)) {
            (Type::Integer, 0 | 1) => self.call(None, Self::ARGUMENTS),
            (Type::Integer, 2) => {
                self.operands_of(kind);
                emit!(self, "add $v0, $5, $v0");
            }
            (_, 3) => {
                let value: fn(&mut Self) = match kind {
                    Type::Integer => |it| it.leaf(Type::Integer, true),
                    Type::Function => |it| it.leaf(Type::Function, true),
                };
                self.call(Some("choose"), [Self::ARGUMENTS[0], value, value]);
            }
            _ => self.leaf(kind, true),
        }
    }

    /// Puts the arguments in `$8` to `$10`, and gives the jump to `callee` or to any function.
    fn operands(&mut self, callee: Option<&str>, arguments: [fn(&mut Self); PARAMETERS]) -> String {
        for argument in arguments {
            argument(self);
            self.push("$v0");
        }
        let jump = match callee {
            Some(name) => format!("j {name}"),
            None if self.rng.bool() => format!("j f{}", self.rng.usize(..FUNCTIONS)),
            None => {
                self.leaf(Type::Function, true);
                "jr $v0".to_owned()
            }
        };
        (0..PARAMETERS).rev().for_each(|it| self.pop(&format!("${}", 8 + it)));
        jump
    }

    fn hand_over(&mut self) {
        if self.convention.has_stack_arguments {
            (0..PARAMETERS).for_each(|it| self.push(&format!("${}", 8 + it)));
            self.height -= PARAMETERS as i32;
        }
    }

    fn call(&mut self, callee: Option<&str>, arguments: [fn(&mut Self); PARAMETERS]) {
        let (back, height) = (self.label(), self.height);
        let is_saving =
            self.convention.variables == Variables::CallerSaved && callee != Some("main");
        let saved = Vec::from_iter(variable_registers().filter(|_| is_saving));
        saved.iter().for_each(|register| self.push(register));
        if self.convention.link == Link::Stack {
            emit!(self, "li $5, {back}");
            self.push("$5");
        }
        let jump = self.operands(callee, arguments);
        self.hand_over();
        match (self.convention.link, self.link_register(), jump.strip_prefix("j ")) {
            (Link::Jal, _, Some(name)) => emit!(self, "jal {name}"),
            (_, Some(link), _) => emit!(self, "li {link}, {back}", "{jump}"),
            (_, None, _) => emit!(self, "{jump}"),
        }
        emit!(self, "{back}:");
        self.height = height + saved.len() as i32;
        saved.iter().rev().for_each(|register| self.pop(register));
    }
}

fn variable_registers() -> impl Iterator<Item = String> {
    (0..VARIABLES.len()).map(|variable| format!("${}", 20 + variable))
}
