//! Parses the mnemonic and the operands of an instruction.

use binspect_core::{
    Diagnostic, DiagnosticExt, Lexer, Named, OpcodeTable, Shown, Token, YamlInstruction, codes,
};

use crate::document::{Instruction, Operand};
use crate::layout::DataType;
use crate::opcodes::{Kind, Opcode};

type Parsed<T> = Result<T, Diagnostic>;

/// Tells the data type of a type that the text declares.
pub(super) type TypeLookup<'a> = &'a dyn Fn(&str) -> Option<DataType>;

/// Parses the instruction that starts with `word`, and leaves the labels of `into` alone.
#[inline]
pub(super) fn parse(
    word: &Token<'_>,
    lexer: &mut Lexer<'_>,
    declared: TypeLookup<'_>,
    into: &mut Instruction,
) -> Parsed<()> {
    let (mnemonic, suffix) = match word.text.split_once('.') {
        Some((mnemonic, suffix)) => (mnemonic, Some(suffix)),
        None => (&*word.text, None),
    };
    let op = word.read(|_| opcode(mnemonic))?;
    (into.op, into.of) = (op, None);
    into.operands.clear();
    data_type(word, suffix, lexer, declared, into)
        .and_then(|()| operands(lexer, declared, into))
        .map_err(|error| with_text_form(op, error))
}

fn data_type(
    word: &Token<'_>,
    suffix: Option<&str>,
    lexer: &mut Lexer<'_>,
    declared: TypeLookup<'_>,
    instruction: &mut Instruction,
) -> Parsed<()> {
    let op = instruction.op;
    let misfit = |problem: &str| {
        codes::OPERAND.says(format!("`{}` {problem}", op.name())).at(word.range.clone())
    };
    let operand = match (suffix, op.is_typed()) {
        (None, false) => return Ok(()),
        (Some(_), false) => return Err(misfit("takes no type")),
        (Some(name), true) => word.read(|_| Instruction::operand(Kind::Type, name))?,
        (None, true) => match element_type(op, lexer, declared) {
            Some((name, Some(ty))) if DataType::from_name(&name.text).is_none() => {
                Operand::Type(ty)
            }
            // The draft also writes a type apart, as in `conv i32 f64`.
            _ => lexer
                .read("", |name| Instruction::operand(Kind::Type, name))
                .map_err(|_| misfit("needs a type"))?,
        },
    };
    instruction.operands.push(operand);
    Ok(())
}

fn operands(
    lexer: &mut Lexer<'_>,
    declared: TypeLookup<'_>,
    instruction: &mut Instruction,
) -> Parsed<()> {
    let op = instruction.op;
    for slot in op.slots().iter().skip(instruction.operands.len()) {
        let operand = lexer.read(format_args!("the {}", slot.name), |text| {
            match (slot.kind, instruction.data_type()) {
                (Kind::Literal, Some(ty)) => Operand::literal(ty, text),
                (Kind::Label, _) => Ok(Operand::Label(text.trim_start_matches('.').to_owned())),
                (kind, _) => Instruction::operand(kind, text),
            }
        })?;
        instruction.operands.push(operand);
    }
    if instruction.needs_of() {
        let name = lexer.token("the name of the record or array type")?;
        instruction.of = Some(name.text.into_owned());
    } else if let Some((name, ty)) = element_type(op, lexer, declared) {
        lexer.skip_token();
        if let Some((named, built)) = ty.zip(instruction.data_type()).filter(|(a, b)| a != b) {
            let message =
                format!("the bytes have only the data type, and not {}", Shown(&name.text));
            let doubt = codes::MISREAD.says(message).versus(named.name(), built.name());
            lexer.findings.push(doubt.advising("make the two agree").at(name.range));
        }
    }
    match lexer.ahead().word_until(b' ').filter(|next| !starts_statement(&next.text)) {
        Some(extra) => Err(codes::OPERAND
            .says(format!("{} is one operand too many for `{}`", Shown(&extra.text), op.name()))
            .at(extra.range)),
        None => Ok(()),
    }
}

/// The declaration of the elements that the draft writes after an instruction on an array, if it
/// is next, and its data type if that is known.
fn element_type<'a>(
    op: Opcode,
    lexer: &Lexer<'a>,
    declared: TypeLookup<'_>,
) -> Option<(Token<'a>, Option<DataType>)> {
    if !matches!(op, Opcode::Ldelem | Opcode::Ldelema | Opcode::Stelem) {
        return None;
    }
    let name = lexer.ahead().word_until(b' ').filter(|next| !starts_statement(&next.text))?;
    let ty = DataType::of_built_in(&name.text).or_else(|| declared(&name.text));
    (ty.is_some() || name.text.starts_with("global.")).then_some((name, ty))
}

/// Whether a word on an instruction's line starts a label or another instruction.
fn starts_statement(word: &str) -> bool {
    word.contains(':') || Opcode::from_name(word.split('.').next().unwrap_or(word)).is_some()
}

fn opcode(mnemonic: &str) -> Parsed<Opcode> {
    Opcode::parse(mnemonic).map_err(|error| {
        // The draft's example calls `jif` by the name of its class in the compiler, `InstJif`.
        let bare = mnemonic.to_ascii_lowercase();
        match bare.strip_prefix("inst").and_then(Opcode::from_name) {
            Some(op) => error.advising(format!("the form is `{}`", op.text_form())),
            None => error,
        }
    })
}

/// Makes the right form the remedy of an error that has no better one.
fn with_text_form(op: Opcode, error: Diagnostic) -> Diagnostic {
    if let Some(loader) = op.loader() {
        return error.advising_by_default(format!(
            "`{op}` takes its function from the stack: write `{loader} <function>` before it"
        ));
    }
    let index = if op.facts().frame.is_some() { ", after `push.u16 <index>`" } else { "" };
    error.advising_by_default(format!("the form is `{}`{index}", op.text_form()))
}
