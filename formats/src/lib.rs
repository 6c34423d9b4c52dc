//! Reads, explains, checks and rebuilds the bytecode of four small virtual machines:
//! [`ail`], [`noke`], compiled [`uix`] and [`evo`]Basic IL.
//!
//! ```text
//! bytes ──▶ Binary ──▶ Records of Spans, and a Report
//!              └─────▶ Document ◀──▶ YAML, JSON, assembly
//!                         └──────▶ bytes
//! ```
//!
//! # Change a program
//! A [`Document`] has labels and text where the file has offsets, counts and lengths. They follow
//! when it is built, and an unchanged document builds the bytes that it came from.
//!
//! ```
//! use binspect_formats::noke::Operand;
//! use binspect_formats::{Binary, Document, Format, Options};
//!
//! // lstr $5, "hi" / log $5 / j 7
//! let bytes = b"\x1b\x05\0\x02\0hi\x19\x05\0\x12\x07\0\0\0";
//! let mut document = Binary::open(bytes, Format::Noke, &Options::default()).to_document()?;
//! if let Document::Noke(program) = &mut document {
//!     program.instructions[0].operands[1] = Operand::String("hello".into());
//! }
//! // The string is three bytes longer, and the jump has followed its instruction.
//! assert_eq!(document.to_bytes()?, b"\x1b\x05\0\x05\0hello\x19\x05\0\x12\x0a\0\0\0");
//! # Ok::<(), binspect_formats::Report>(())
//! ```
//!
//! # Explain a damaged file
//! Opening never fails. The [`Span`]s of the [`Record`]s cover every byte, and the [`Report`] has
//! a [`Diagnostic`] for each fault.
//!
//! ```
//! use std::ops::ControlFlow;
//! use binspect_formats::{Binary, Format, Options};
//!
//! let options = Options::default();
//! let binary = Binary::open(b"\x19\x05\0\xff", Format::Noke, &options);
//! let mut records = Vec::new();
//! binary.walk(|record| {
//!     records.push((record.range(), record.section(), record.title().to_owned()));
//!     ControlFlow::Continue(())
//! });
//! assert_eq!(records, [(0..3, "instructions", "log $5".into()), (3..4, "undecodable", "".into())]);
//! assert_eq!(binary.report().diagnostics()[0].code(), "unknown-opcode");
//! ```
//!
//! # Where things are
//! | to | use |
//! |---|---|
//! | tell what a file is | [`FileKind::detect`] |
//! | inspect, check or convert a binary | [`Binary`] |
//! | find what would go wrong when it runs | [`Options::verify`] |
//! | build YAML, JSON or assembly text | [`decode_text`], then [`Built`] |
//! | check or compile UIX markup | [`Markup`] |
//! | run a program, whole or step by step | [`run`] |
//! | make a program small while it keeps a property | [`shrink`] |
//! | write a VM | [`Binary::instructions`], and each format's `Opcode`; `examples/noke_vm.rs` is one |
//! | read or write the bytes yourself, with binrw | [`ail::layout`], [`noke::layout`], [`uix::layout`], [`evo::layout`] |
//! | take UIX files out of a DLL | [`pe::Resources`] |
//! | list what a UIX file exports and imports | [`Binary::summary`], [`Markup::summary`] |
//! | check UIX against other DLLs and their .NET types | [`installation`] |
//! | put mods into DLLs, or make patches of one | [`modding`] |
//! | generate programs that run, or any valid document | `generate` and `Arbitrary`, under the cargo feature `arbitrary` |
//!
//! The library opens no files and prints nothing. [`limits`] bounds what any input can cost.
//!
//! # Cargo features
//! `ail`, `noke`, `evo` and `uix` each bring one format, and all are on by default. `uix` also brings
//! markup, DLLs and mods. For AIL alone, write `default-features = false, features = ["ail"]`.

#![cfg_attr(
    not(all(feature = "ail", feature = "noke", feature = "evo", feature = "uix")),
    allow(rustdoc::broken_intra_doc_links, reason = "the docs speak of all formats")
)]

#[cfg(not(any(feature = "ail", feature = "noke", feature = "evo", feature = "uix")))]
compile_error!("turn on at least one of the features `ail`, `noke`, `evo` and `uix`");

#[cfg(feature = "arbitrary")]
pub mod generate;
#[cfg(feature = "uix")]
pub mod installation;
#[cfg(feature = "uix")]
pub mod modding;
#[cfg(feature = "uix")]
pub mod pe;
pub mod run;
pub mod shrink;

mod binary;
mod build;
mod codes;
mod convert;
mod detect;
mod fields;
mod format;
mod instructions;
#[cfg(feature = "uix")]
mod markup;
mod neighbours;
mod options;
#[cfg(feature = "uix")]
mod uix_binary;
mod unchecked;

/// The version of binrw that the layouts are declared with.
pub use binrw;
pub use binspect_core::wire::Slot;
pub use binspect_core::yaml::RawBytes;
pub use binspect_core::{
    Block, Diagnostic, Edge, EdgeKind, Files, Float32, Float64, Flow, Graph, Heading, Listing,
    Record, Repeat, Report, Role, Severity, Source, SourcePlace, Span, Step, Value, decode_text,
    limits,
};

pub use self::binary::Binary;
pub use self::codes::DiagnosticCode;
pub use self::convert::Built;
pub use self::detect::FileKind;
pub use self::format::{Document, Format, Instruction};
pub use self::instructions::Decoded;
#[cfg(feature = "uix")]
pub use self::markup::Markup;
pub use self::neighbours::Neighbours;
pub use self::options::Options;

/// The Aise Intermediate Language (`.ail`, assembly `.aila`).
#[cfg(feature = "ail")]
pub mod ail {
    pub use binspect_ail::{
        Alignment, Argument, ArgumentLengths, Document, Gaps, Instruction, Layout, Lengths,
        LiteralForm, Numbering, Opcode, OperandKind, Operation, Reference, Table, TableStart,
        UnknownArgument, layout,
    };
}

/// NoKe bytecode (`.nk`, assembly `.nka`).
#[cfg(feature = "noke")]
pub mod noke {
    pub use binspect_noke::{
        Dialect, Document, Instruction, Opcode, Operand, OperandKind, Pin, Property, Register,
        Signal, layout,
    };
}

/// evoBasic IL (`.bkg`, assembly `.ebil`).
#[cfg(feature = "evo")]
pub mod evo {
    pub use binspect_evo::{
        Access, Body, DataType, Document, Instruction, Layout, Local, Member, MemberKind, Opcode,
        Operand, OperandKind, Pair, Parameter, ParameterKind, Quirk, Token, layout,
    };
}

/// Compiled UIX (`.uib` or `.uix`, assembly `.uixa`), revision 1012: the markup of Microsoft Iris.
#[cfg(feature = "uix")]
pub mod uix {
    pub use binspect_uix::{
        Alias, CanonicalLine, Component, Constant, Constraint, ConstructorImport, DataTable,
        Declaration, Dependency, Document, Effect, Entries, EnumValue, Export, ExportKind,
        Exported, Gaps, InheritableSymbol, Instruction, Layout, Mapping, MappingEntry,
        MemberImport, Method, MethodImport, NamedContent, Note, Opaque, Opcode, Operand,
        OperandKind, Origin, Owner, Property, Query, Reference, Script, SourceLine, Str, Summary,
        Symbol, TypeImport, Value, ValueType, Watch, layout,
    };

    pub use crate::uix_binary::UixBinary;
}
