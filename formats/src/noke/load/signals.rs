//! Which registers are known to hold a signal, and of which type.

use crate::noke::layout::{Instruction, Operand, Register, Signal};
use crate::noke::opcodes::{Kind, Opcode};
use crate::program::OpcodeTable;
use crate::record::{Flow, Offset};
use crate::text::Named;

/// What an instruction puts in a register.
enum Write {
    Signal(Option<Signal>),
    CopyOf(Register),
}

fn write_of(instruction: &Instruction) -> Option<(Register, Write)> {
    let op = instruction.opcode.opcode?;
    let overwrites = op.slots().first().is_some_and(|slot| slot.kind == Kind::Destination);
    Some(match (op, &*instruction.operands) {
        (Opcode::Snew, &[Operand::Register(to), Operand::Int(number)]) => {
            (to, Write::Signal(Signal::from_number(number)))
        }
        (
            Opcode::La | Opcode::Copy | Opcode::Scopy,
            &[Operand::Register(to), Operand::Register(from)],
        ) => (to, Write::CopyOf(from)),
        (Opcode::Sget | Opcode::Inst, _) => (Register::V0, Write::Signal(None)),
        (_, &[Operand::Register(to), ..]) if overwrites => (to, Write::Signal(None)),
        _ => return None,
    })
}

#[derive(Clone, Copy, Default)]
struct Known {
    /// What was last put in the register, and in which straight run of code.
    latest: Option<(usize, Option<Signal>)>,
    /// The one type that the whole program puts in the register. It holds wherever paths meet.
    always: Option<Signal>,
}

/// Follows signal types through the code, in file order.
#[derive(Clone, Default)]
pub(in crate::noke) struct Tracker {
    registers: foldhash::HashMap<Register, Known>,
    run: usize,
}

impl Tracker {
    /// Learns which registers only ever hold one signal type. Each instruction comes with
    /// whether it is the target of a jump.
    pub fn survey(code: impl Iterator<Item = (Instruction, bool)>) -> Self {
        let mut tracker = Self::default();
        let mut always = foldhash::HashMap::default();
        always.insert(Register::RW, Some(Signal::Window));
        tracker.set(Register::RW, Some(Signal::Window));
        for (instruction, is_target) in code {
            tracker.arrive(is_target);
            if let Some((register, signal)) = tracker.step(&instruction) {
                let so_far = always.entry(register).or_insert(signal);
                *so_far = so_far.filter(|_| *so_far == signal);
            }
        }
        let registers = always.into_iter().map(|(to, always)| (to, Known { latest: None, always }));
        let mut tracker = Self { registers: registers.collect(), run: 0 };
        tracker.set(Register::RW, Some(Signal::Window));
        tracker
    }

    /// Forgets what only held on the way here, if other paths lead here too.
    pub fn arrive(&mut self, is_target: bool) {
        self.run = self.run.plus(is_target.into());
    }

    /// Applies an instruction, and tells what it wrote.
    pub fn step(&mut self, instruction: &Instruction) -> Option<(Register, Option<Signal>)> {
        let flow = instruction.opcode.opcode?.facts().flow;
        self.arrive(!matches!(flow, Flow::Next | Flow::Branch));
        let (register, signal) = match write_of(instruction)? {
            (to, Write::Signal(signal)) => (to, signal),
            (to, Write::CopyOf(from)) => (to, self.signal_in(from)),
        };
        self.set(register, signal);
        Some((register, signal))
    }

    fn set(&mut self, register: Register, signal: Option<Signal>) {
        self.registers.entry(register).or_default().latest = Some((self.run, signal));
    }

    fn signal_in(&self, register: Register) -> Option<Signal> {
        let known = self.registers.get(&register)?;
        known.latest.filter(|(run, _)| *run == self.run).map_or(known.always, |(_, signal)| signal)
    }

    /// The signal type and the number of the property that an instruction names.
    pub fn property_of(&self, instruction: &Instruction) -> Option<(Signal, i32)> {
        match (instruction.opcode.slots(), &*instruction.operands) {
            ([_, slot, ..], &[Operand::Register(holder), Operand::Int(number), ..])
                if slot.kind == Kind::Property =>
            {
                Some((self.signal_in(holder)?, number))
            }
            _ => None,
        }
    }
}

/// The name of a signal type or property that an instruction gives by number.
#[derive(Clone, Copy)]
pub(in crate::noke) struct SignalName(Signal, Option<&'static str>);

impl SignalName {
    pub fn of(instruction: &Instruction, tracker: &Tracker) -> Option<Self> {
        if let (Some(Opcode::Snew), &[_, Operand::Int(number)]) =
            (instruction.opcode.opcode, &*instruction.operands)
        {
            return Some(Self(Signal::from_number(number)?, None));
        }
        let (signal, number) = tracker.property_of(instruction)?;
        Some(Self(signal, Some(signal.property(number)?.name)))
    }
}

impl std::fmt::Display for SignalName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0.name())?;
        self.1.map_or(Ok(()), |property| write!(f, ".{property}"))
    }
}
