//! The keywords that the parser and the printer share.

use crate::layout::{MemberKind, ParameterKind};

pub(super) fn parameter_keyword(kind: ParameterKind) -> &'static str {
    match kind {
        ParameterKind::Regular => "param",
        ParameterKind::Optional => "opt",
        ParameterKind::Array => "inf",
    }
}

/// Whether the draft means an interface function by this word, inside an interface.
pub(super) fn is_abstract_in_interface(kind: MemberKind) -> bool {
    matches!(kind, MemberKind::Virtual | MemberKind::Method)
}
