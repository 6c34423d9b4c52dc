//! Programs that calculate with numbers, read only values that they have written, and need only
//! `print` and `table` from their host.

use binspect_core::generate::{Dice, Draft, Generate, Mistake, emit};

use crate::codes::{ARGUMENTS, TYPE, UNWRITTEN};
use crate::document::Ail;
use crate::opcodes::Opcode;

/// How far back an instruction looks for a value to read.
const RECENT: usize = 12;

impl Generate for Ail {
    const MISTAKES: &[Mistake] = &[
        Mistake {
            description: "a value that is read and never written",
            code: UNWRITTEN,
            lines: &["add %wrong, %unwritten, 1"],
        },
        Mistake {
            description: "an instruction with too few arguments",
            code: ARGUMENTS,
            lines: &["op1 %wrong"],
        },
        Mistake {
            description: "a literal in the place of a result",
            code: ARGUMENTS,
            lines: &["op1 1, 2, 3"],
        },
        Mistake {
            description: "an argument of an unknown type",
            code: TYPE,
            lines: &["assign %wrong, raw(201, \"0000000000000000\")"],
        },
    ];

    fn draft(dice: &mut Dice<'_, '_>, size: usize, _: &Self::Settings) -> Draft {
        let mut writer =
            Writer { dice, out: Draft::default(), numbers: Vec::new(), integers: Vec::new() };
        emit!(writer.out, "lookup %print, \"print\"", "lookup %table, \"table\"");
        emit!(writer.out, "assign %first, 1");
        loop {
            writer.out.mark_site();
            if writer.out.size() >= size {
                break;
            }
            writer.statement();
        }
        let last = writer.number(false);
        emit!(writer.out, "call %done, %print, {last}");
        writer.out
    }
}

struct Writer<'a, 'b, 'data> {
    dice: &'a mut Dice<'b, 'data>,
    out: Draft,
    /// The values that hold numbers, in the order in which they were written.
    numbers: Vec<String>,
    /// Those of them that are integers.
    integers: Vec<String>,
}

impl Writer<'_, '_, '_> {
    fn statement(&mut self) {
        use Opcode::*;
        let Some(&op) = self.dice.choose(Opcode::ALL) else { return };
        // Hosts differ on the bits of a float, on the order of a NaN and on the last digit of a power.
        let is_whole = matches!(op, And | Or | Xor | Not | Compare | Pow) || self.dice.one_in(2);
        let (result, left) = (self.out.new_label("%v"), self.number(is_whole));
        let (right, key) = (self.operand(is_whole), self.dice.quoted());
        let (small, name) = (self.dice.within(1..=3), self.dice.pick(["x", "width", "count"]));
        match op {
            // Whatever the values are, these have a result.
            Divide | Pow => emit!(self.out, "{op} {result}, {left}, {small}"),
            Not => emit!(self.out, "not {result}, {left}"),
            Assign if self.dice.one_in(2) => {
                emit!(
                    self.out,
                    "assign ref(0, {small}), {left}",
                    "assign {result}, ref(0, {small})"
                );
            }
            Assign => emit!(self.out, "assign {result}, {right}"),
            Lookup => {
                return emit!(
                    self.out,
                    "lookup {result}, \"print\"",
                    "call %done, {result}, {left}"
                );
            }
            // What is looked up follows later changes, so it is copied.
            FieldLookup => emit!(
                self.out,
                "indexassign %stored, %table, \"{name}\", {left}",
                "fieldlookup {result}_field, %table, \"{name}\"",
                "add {result}, {result}_field, {right}",
            ),
            Index => emit!(
                self.out,
                "indexassign %stored, %table, {key}, {small}, {left}",
                "index {result}, %table, {key}, {small}",
            ),
            IndexAssign => return emit!(self.out, "{op} {result}, %table, {key}, {left}"),
            Call => return emit!(self.out, "call {result}, %print, {key}, {left}"),
            _ => emit!(self.out, "{op} {result}, {left}, {right}"),
        }
        self.integers.extend(is_whole.then(|| result.clone()));
        self.numbers.push(result);
    }

    fn number(&mut self, is_whole: bool) -> String {
        let all = if is_whole { &self.integers } else { &self.numbers };
        let recent = all.rchunks(RECENT).next().unwrap_or_default();
        self.dice.choose(recent).map_or("%first", String::as_str).to_owned()
    }

    fn operand(&mut self, is_whole: bool) -> String {
        match self.dice.index(4) {
            1 if !is_whole => self.dice.fraction(-100..=100),
            0 | 1 => self.dice.within(-1000..=1000).to_string(),
            _ => self.number(is_whole),
        }
    }
}
