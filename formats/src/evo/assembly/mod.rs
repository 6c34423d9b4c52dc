//! The text form, `.ebil`: the draft's S-expressions, with more for what they cannot state.

mod parse;
mod print;

pub(super) use self::parse::parse;
pub(super) use self::print::{print, push_instruction};
use super::layout::{MemberKind, ParameterKind};

/// The word that opens a member.
pub(super) fn keyword(kind: MemberKind) -> &'static str {
    match kind {
        MemberKind::Class => "cls",
        MemberKind::Module => "mod",
        MemberKind::Interface => "interface",
        MemberKind::Enum => "enum",
        MemberKind::Record => "record",
        MemberKind::Method => "ftn",
        MemberKind::Virtual => "vftn",
        MemberKind::Static => "sftn",
        MemberKind::Constructor => "ctor",
        MemberKind::External => "ext",
        MemberKind::InterfaceFunction => "iftn",
        MemberKind::Field => "fld",
        MemberKind::StaticField => "sfld",
    }
}

fn parameter_keyword(kind: ParameterKind) -> &'static str {
    match kind {
        ParameterKind::Regular => "param",
        ParameterKind::Optional => "opt",
        ParameterKind::Array => "inf",
    }
}

/// Whether the draft means an interface function by this word, inside an interface.
fn is_abstract_in_interface(kind: MemberKind) -> bool {
    matches!(kind, MemberKind::Virtual | MemberKind::Method)
}
