//! The edits that make a package smaller.

mod code;
mod outline;

use binspect_core::shrink::{Choice, Pass, Round, Shrink};
use binspect_core::{Offset, OpcodeTable};

use self::code::Code;
use self::outline::{Outline, Signatures};
use crate::document::{Document, Member, Operand};
use crate::opcodes::{IndexedBy, Opcode};

impl Shrink for Document {
    const PASSES: &[Pass<Self>] = &[
        |package, choice| choice.clear(&mut package.layout),
        |package, choice| each_body(package, |code| code.remove_statements(choice, true)),
        remove_members,
        replace_main,
        |package, choice| each_body(package, |code| code.fold(choice, Some(Round::Every))),
        |package, choice| each_body(package, |code| code.remove_statements(choice, false)),
        |package, choice| each_body(package, |code| code.settle_branches(choice, false)),
        |package, choice| each_body(package, |code| code.settle_branches(choice, true)),
        |package, choice| each_body(package, |code| code.remove_dead_code(choice)),
        |package, choice| each_body(package, |code| code.fold(choice, Some(Round::Last))),
        |package, choice| each_body(package, |code| code.fold(choice, Some(Round::First))),
        |package, choice| each_body(package, |code| code.fold(choice, None)),
        |package, choice| each_body(package, |code| code.remove_operators(choice, true)),
        |package, choice| each_body(package, |code| code.remove_operators(choice, false)),
        Self::remove_instructions,
        remove_variables,
        |package, choice| each_body(package, |code| code.simplify_constants(choice, false)),
        |package, choice| each_body(package, |code| code.simplify_constants(choice, true)),
    ];

    fn remove_instructions(&mut self, choice: &mut Choice<'_>) {
        each_body(self, |code| code.remove_instructions(choice));
    }
}

fn each_body(package: &mut Document, mut edit: impl FnMut(Code<'_>)) {
    let (signatures, mut bodies, mut rank) = (Signatures::of(&package.members), Vec::new(), 0);
    Member::collect_code(&mut package.members, &mut bodies);
    for instructions in bodies {
        let (outline, first_rank) = (Outline::of(instructions, &signatures), rank);
        rank = rank.plus(instructions.len());
        edit(Code { instructions, outline, first_rank });
    }
}

fn each_member(members: &mut [Member], edit: &mut impl FnMut(&mut Member)) {
    for member in members {
        edit(member);
        each_member(&mut member.members, edit);
    }
}

fn remove_members(package: &mut Document, choice: &mut Choice<'_>) {
    choice.thin(&mut package.dependencies);
    choice.thin(&mut package.members);
    each_member(&mut package.members, &mut |member| {
        choice.thin(&mut member.members);
        choice.thin(&mut member.pairs);
        choice.thin(&mut member.implements);
    });
}

/// Starts the program at another function, so that its call can go.
fn replace_main(package: &mut Document, choice: &mut Choice<'_>) {
    let Some(main) = package.members.iter().position(|member| member.name == "main") else {
        return;
    };
    let others = package
        .members
        .iter()
        .enumerate()
        .filter(|(index, it)| *index != main && it.body.is_some());
    let taken: Vec<_> = others.filter(|_| choice.takes()).map(|(index, _)| index).collect();
    if let Some(function) = taken.first().and_then(|&index| package.members.get_mut(index)) {
        function.name = "main".into();
        package.members.remove(main);
    }
}

fn remove_variables(package: &mut Document, choice: &mut Choice<'_>) {
    each_member(&mut package.members, &mut |member| {
        choice.clear(&mut member.result);
        let parameters = thin(&mut member.parameters, choice);
        let locals = thin(&mut member.locals, choice);
        let mut frame = None;
        // An index is nearly always pushed just before the instruction that takes it.
        for instruction in member.body.iter_mut().flat_map(|body| body.code.iter_mut().rev()) {
            if let (Opcode::Push, Some(frame), [_, Operand::Unsigned(index)]) =
                (instruction.op, frame, instruction.operands.as_mut_slice())
            {
                let removed = if frame == IndexedBy::Locals { &locals } else { &parameters };
                *index = index.saturating_sub(removed.partition_point(|it| it < index) as u64);
            }
            frame = instruction.op.facts().frame;
        }
    });
}

/// Offers to remove each variable, and gives the indices of those that have gone.
fn thin<T>(variables: &mut Vec<T>, choice: &mut Choice<'_>) -> Vec<u64> {
    let (mut indices, mut removed) = (0.., Vec::new());
    variables.retain(|_| {
        let gone = indices.next().filter(|_| choice.takes());
        removed.extend(gone);
        gone.is_none()
    });
    removed
}
