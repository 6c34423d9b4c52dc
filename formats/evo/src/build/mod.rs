//! From a document to bytes.

mod body;
mod members;
mod tokens;

pub(super) use self::body::BodyBuilder;
pub(super) use self::members::Builder;
pub(super) use self::tokens::TokenTable;
