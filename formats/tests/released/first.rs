//! The first release.

use super::*;

fn binary() {
    let _: lib::Binary<'static> = lib::Binary::open(
        any::<&'static [u8]>(),
        any::<lib::Format>(),
        any::<&'static lib::Options>(),
    );
    let _: &'static [u8] = lib::Binary::bytes(any::<&'static lib::Binary<'static>>());
    let _: lib::Format = lib::Binary::format(any::<&'static lib::Binary<'static>>());
    let _: &'static lib::Report = lib::Binary::report(any::<&'static lib::Binary<'static>>());
    let _: Vec<(&'static str, String)> = lib::Binary::facts(any::<&'static lib::Binary<'static>>());
    let _: () = lib::Binary::walk(any::<&'static lib::Binary<'static>>(), |_| {
        std::ops::ControlFlow::Continue(())
    });
    let _: () = lib::Binary::walk_range(
        any::<&'static lib::Binary<'static>>(),
        any::<std::ops::Range<usize>>(),
        |_| std::ops::ControlFlow::Continue(()),
    );
    let _: _ = lib::Binary::pieces(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Document, lib::Report> =
        lib::Binary::to_document(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Listing<'static>, lib::Report> =
        lib::Binary::to_assembly(any::<&'static lib::Binary<'static>>());
    fn has_traits(value: lib::Binary<'static>) -> impl Send + Sync + std::fmt::Debug {
        value
    }
}

fn built() {
    let _: lib::Format = any::<lib::Built>().format;
    let _: Vec<u8> = any::<lib::Built>().bytes;
    let _: lib::Report = any::<lib::Built>().report;
    let _: Result<lib::Built, lib::Report> =
        lib::Built::from_yaml(any::<&'static str>(), any::<&'static lib::Options>());
    let _: Result<lib::Built, lib::Report> = lib::Built::from_assembly(
        any::<&'static str>(),
        any::<lib::Format>(),
        any::<&'static lib::Options>(),
    );
    fn has_traits(value: lib::Built) -> impl Clone + Send + Sync + std::fmt::Debug {
        value
    }
}

fn diagnostic() {
    let _: lib::Severity = lib::Diagnostic::severity(any::<&'static lib::Diagnostic>());
    let _: &'static str = lib::Diagnostic::code(any::<&'static lib::Diagnostic>());
    let _: &'static str = lib::Diagnostic::message(any::<&'static lib::Diagnostic>());
    let _: &'static str = lib::Diagnostic::help(any::<&'static lib::Diagnostic>());
    let _: Option<std::ops::Range<usize>> =
        lib::Diagnostic::range(any::<&'static lib::Diagnostic>());
    let _: Option<&'static str> = lib::Diagnostic::path(any::<&'static lib::Diagnostic>());
    let _: Option<&'static str> = lib::Diagnostic::expected(any::<&'static lib::Diagnostic>());
    let _: Option<&'static str> = lib::Diagnostic::found(any::<&'static lib::Diagnostic>());
    fn has_traits(
        value: lib::Diagnostic,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

fn document() {
    let _ = [
        lib::Document::Ail(any::<lib::ail::Document>()),
        lib::Document::Noke(any::<lib::noke::Document>()),
        lib::Document::Uix(any::<lib::uix::Document>()),
        lib::Document::Evo(any::<lib::evo::Document>()),
    ];
    let _: Result<lib::Document, lib::Report> = lib::Document::from_yaml(any::<&'static str>());
    let _: Result<lib::Document, lib::Report> = lib::Document::from_assembly(
        any::<&'static str>(),
        any::<lib::Format>(),
        any::<&'static lib::Options>(),
    );
    let _: Result<String, lib::Report> = lib::Document::to_yaml(any::<&'static lib::Document>());
    let _: Result<String, lib::Report> = lib::Document::to_json(any::<&'static lib::Document>());
    let _: Result<Vec<u8>, lib::Report> = lib::Document::to_bytes(any::<&'static lib::Document>());
    let _: lib::Format = lib::Document::format(any::<&'static lib::Document>());
    fn has_traits(
        value: lib::Document,
    ) -> impl Clone
    + From<lib::ail::Document>
    + From<lib::evo::Document>
    + From<lib::noke::Document>
    + From<lib::uix::Document>
    + PartialEq
    + Send
    + Sync
    + serde::Serialize
    + std::fmt::Debug {
        value
    }
}

fn escaped() {
    let _: &'static str = any::<lib::Escaped<'static>>().0;
    let _ = lib::Escaped(any());
    let _: bool = lib::Escaped::is_hidden(any::<char>());
    fn has_traits(
        value: lib::Escaped<'static>,
    ) -> impl Clone + Send + Sync + std::fmt::Debug + std::fmt::Display + std::marker::Copy {
        value
    }
}

fn file_kind() {
    let _ = [
        lib::FileKind::Binary(any::<lib::Format>()),
        lib::FileKind::Assembly(any::<lib::Format>()),
        lib::FileKind::Document,
        lib::FileKind::Executable,
    ];
    let _: Option<lib::FileKind> = lib::FileKind::by_magic(any::<&'static [u8]>());
    let _: Option<lib::FileKind> = lib::FileKind::by_extension(any::<&'static std::path::Path>());
    let _: Result<lib::FileKind, lib::Report> = lib::FileKind::detect(
        any::<&'static [u8]>(),
        any::<&'static std::path::Path>(),
        any::<Option<lib::Format>>(),
    );
    let _: bool = lib::FileKind::looks_like_document(any::<&'static str>());
    let _: bool = lib::FileKind::looks_like_text(any::<&'static [u8]>());
    fn has_traits(
        value: lib::FileKind,
    ) -> impl Clone + PartialEq + Send + Sync + std::cmp::Eq + std::fmt::Debug + std::marker::Copy
    {
        value
    }
}

fn float32() {
    let _: f32 = any::<lib::Float32>().0;
    let _ = lib::Float32(any());
    fn has_traits(
        value: lib::Float32,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::marker::Copy {
        value
    }
}

fn float64() {
    let _: f64 = any::<lib::Float64>().0;
    let _ = lib::Float64(any());
    fn has_traits(
        value: lib::Float64,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::marker::Copy {
        value
    }
}

fn flow() {
    let _ = [lib::Flow::Next, lib::Flow::Branch, lib::Flow::Jump, lib::Flow::Call, lib::Flow::Stop];
    let _: bool = lib::Flow::falls_through(any::<lib::Flow>());
    fn has_traits(
        value: lib::Flow,
    ) -> impl Clone + PartialEq + Send + Sync + std::cmp::Eq + std::fmt::Debug + std::marker::Copy
    {
        value
    }
}

fn format() {
    let _ = [lib::Format::Ail, lib::Format::Noke, lib::Format::Uix, lib::Format::Evo];
    let _: &'static [lib::Format] = lib::Format::ALL;
    let _: &'static str = lib::Format::name(any::<lib::Format>());
    let _: &'static str = lib::Format::assembly_extension(any::<lib::Format>());
    let _: Option<usize> = lib::Format::instruction_width(any::<lib::Format>());
    let _: bool = lib::Format::takes_base(any::<lib::Format>());
    let _: String = lib::Format::schema(any::<lib::Format>());
    fn has_traits(
        value: lib::Format,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::marker::Copy
    + std::str::FromStr {
        value
    }
}

fn heading() {
    let _: String = any::<lib::Heading>().label;
    let _: Option<String> = any::<lib::Heading>().entry;
    fn has_traits(
        value: lib::Heading,
    ) -> impl Clone + PartialEq + Send + Sync + std::cmp::Eq + std::fmt::Debug {
        value
    }
}

fn listing() {
    let _: _ = lib::Listing::pieces(any::<&'static lib::Listing<'static>>());
    fn has_traits(
        value: lib::Listing<'static>,
    ) -> impl Send + Sync + std::fmt::Debug + std::fmt::Display {
        value
    }
}

fn options() {
    let _: Option<lib::noke::Dialect> = any::<lib::Options>().dialect;
    let _: Option<std::sync::Arc<dyn lib::uix::DataTables>> = any::<lib::Options>().data_tables;
    let _: Option<std::sync::Arc<[u8]>> = any::<lib::Options>().base;
    fn has_traits(value: lib::Options) -> impl Clone + Default + Send + Sync + std::fmt::Debug {
        value
    }
}

fn raw_bytes() {
    let _: Vec<u8> = any::<lib::RawBytes>().0;
    let _ = lib::RawBytes(any());
    fn has_traits(
        value: lib::RawBytes,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

fn record() {
    let _: &'static [lib::Step] = lib::Record::path(any::<&'static lib::Record>());
    let _: &'static str = lib::Record::section(any::<&'static lib::Record>());
    let _: std::ops::Range<usize> = lib::Record::range(any::<&'static lib::Record>());
    let _: _ = lib::Record::spans(any::<&'static lib::Record>());
    let _: &'static str = lib::Record::title(any::<&'static lib::Record>());
    let _: &'static str = lib::Record::comment(any::<&'static lib::Record>());
    let _: &'static str = lib::Record::scope(any::<&'static lib::Record>());
    let _: Option<(u32, u32)> = lib::Record::source_line(any::<&'static lib::Record>());
    let _: &'static [lib::Heading] = lib::Record::headings(any::<&'static lib::Record>());
    let _: Option<&'static str> = lib::Record::mnemonic(any::<&'static lib::Record>());
    let _: Option<lib::Flow> = lib::Record::flow(any::<&'static lib::Record>());
    fn has_traits(value: lib::Record) -> impl Default + Send + Sync + std::fmt::Debug {
        value
    }
}

fn repeat() {
    let _: usize = any::<lib::Repeat>().usage;
    let _: usize = any::<lib::Repeat>().entry;
    fn has_traits(
        value: lib::Repeat,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn report() {
    let _: &'static [lib::Diagnostic] = lib::Report::diagnostics(any::<&'static lib::Report>());
    let _: usize = lib::Report::count(any::<&'static lib::Report>(), any::<lib::Severity>());
    let _: usize = lib::Report::omitted(any::<&'static lib::Report>());
    let _: bool = lib::Report::has_errors(any::<&'static lib::Report>());
    let _: bool = lib::Report::is_broken(any::<&'static lib::Report>());
    fn has_traits(
        value: lib::Report,
    ) -> impl Clone
    + Default
    + From<lib::Diagnostic>
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

fn role() {
    use lib::Role::*;
    let _ =
        [Tag, Opcode, Size, Register, Number, Text, Reference, Label, Padding, Opaque, Undecodable];
    let _: &'static str = lib::Role::name(any::<lib::Role>());
    fn has_traits(
        value: lib::Role,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn severity() {
    let _ = [lib::Severity::Error, lib::Severity::Warning, lib::Severity::Note];
    let (lib::Severity::Error | lib::Severity::Warning | lib::Severity::Note) = any();
    fn has_traits(
        value: lib::Severity,
    ) -> impl Clone
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn span() {
    let _: std::ops::Range<usize> = lib::Span::range(any::<lib::Span<'static>>());
    let _: &'static str = lib::Span::name(any::<lib::Span<'static>>());
    let _: () = lib::Span::append_path(any::<lib::Span<'static>>(), any::<&'static mut String>());
    let _: lib::Role = lib::Span::role(any::<lib::Span<'static>>());
    let _: lib::Value<'static> = lib::Span::value(any::<lib::Span<'static>>());
    let _: &'static str = lib::Span::meaning(any::<lib::Span<'static>>());
    let _: Option<usize> = lib::Span::target(any::<lib::Span<'static>>());
    fn has_traits(
        value: lib::Span<'static>,
    ) -> impl Clone + Send + Sync + std::fmt::Debug + std::marker::Copy {
        value
    }
}

fn step() {
    let _: &'static str = lib::Step::name(any::<lib::Step>());
    let _: Option<usize> = lib::Step::index(any::<lib::Step>());
    let _: lib::Step = lib::Step::list(any::<lib::Step>());
    let _: () = lib::Step::append_to(any::<lib::Step>(), any::<&'static mut String>());
    fn has_traits(
        value: lib::Step,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn value() {
    let _ = [
        lib::Value::Unsigned(any::<u64>()),
        lib::Value::Signed(any::<i64>()),
        lib::Value::Single(any::<lib::Float32>()),
        lib::Value::Double(any::<lib::Float64>()),
        lib::Value::Text(any::<&'static str>()),
        lib::Value::Bytes,
    ];
    fn has_traits(
        value: lib::Value<'static>,
    ) -> impl Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::marker::Copy
    {
        value
    }
}

fn ail_argument() {
    let _ = [
        lib::ail::Argument::Integer(any::<i64>()),
        lib::ail::Argument::Float(any::<lib::Float64>()),
        lib::ail::Argument::String(any::<String>()),
        lib::ail::Argument::Value(any::<u64>()),
        lib::ail::Argument::Reference(any::<lib::ail::Reference>()),
        lib::ail::Argument::Unknown(any::<lib::ail::UnknownArgument>()),
    ];
    fn has_traits(
        value: lib::ail::Argument,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn ail_document() {
    let _: lib::ail::Layout = any::<lib::ail::Document>().layout;
    let _: Vec<lib::ail::Instruction> = any::<lib::ail::Document>().instructions;
    fn has_traits(
        value: lib::ail::Document,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn ail_gaps() {
    let _: Option<lib::RawBytes> = any::<lib::ail::Gaps>().offsets;
    let _: Option<lib::RawBytes> = any::<lib::ail::Gaps>().instructions;
    let _: Option<lib::RawBytes> = any::<lib::ail::Gaps>().first_instruction;
    let _: Option<lib::RawBytes> = any::<lib::ail::Gaps>().literals;
    let _: Option<lib::RawBytes> = any::<lib::ail::Gaps>().end;
    fn has_traits(
        value: lib::ail::Gaps,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn ail_instruction() {
    let _: lib::ail::Operation = any::<lib::ail::Instruction>().op;
    let _: Vec<lib::ail::Argument> = any::<lib::ail::Instruction>().arguments;
    let _: Option<usize> = any::<lib::ail::Instruction>().position;
    let _: Option<lib::RawBytes> = any::<lib::ail::Instruction>().padding;
    let _: lib::ail::Instruction =
        lib::ail::Instruction::new(any::<lib::ail::Operation>(), any::<Vec<lib::ail::Argument>>());
    fn has_traits(
        value: lib::ail::Instruction,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn ail_layout() {
    let _: lib::ail::Lengths = any::<lib::ail::Layout>().lengths;
    let _: Option<lib::RawBytes> = any::<lib::ail::Layout>().reserved;
    let _: Vec<lib::ail::Table> = any::<lib::ail::Layout>().order;
    let _: lib::ail::Gaps = any::<lib::ail::Layout>().gaps;
    let _: Vec<String> = any::<lib::ail::Layout>().literals;
    let _: Vec<lib::RawBytes> = any::<lib::ail::Layout>().literal_padding;
    let _: Vec<lib::Repeat> = any::<lib::ail::Layout>().repeats;
    fn has_traits(
        value: lib::ail::Layout,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn ail_lengths() {
    let _ =
        [lib::ail::Lengths::Instruction, lib::ail::Lengths::Arguments, lib::ail::Lengths::Padded];
    fn has_traits(
        value: lib::ail::Lengths,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn ail_opcode() {
    use lib::ail::Opcode::*;
    let _ = [
        Add,
        Subtract,
        Multiply,
        Divide,
        Pow,
        And,
        Or,
        Xor,
        Not,
        Compare,
        Assign,
        IndexAssign,
        Lookup,
        FieldLookup,
        Index,
        Call,
    ];
    let _: &'static str = lib::ail::Opcode::mnemonic(any::<lib::ail::Opcode>());
    let _: &'static str = lib::ail::Opcode::meaning(any::<lib::ail::Opcode>());
    let _: u32 = lib::ail::Opcode::number(any::<lib::ail::Opcode>());
    fn has_traits(
        value: lib::ail::Opcode,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn ail_operation() {
    let _ = [
        lib::ail::Operation::Known(any::<lib::ail::Opcode>()),
        lib::ail::Operation::Unknown(any::<u32>()),
    ];
    let (lib::ail::Operation::Known(..) | lib::ail::Operation::Unknown(..)) = any();
    fn has_traits(
        value: lib::ail::Operation,
    ) -> impl Clone
    + From<lib::ail::Opcode>
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display
    + std::marker::Copy {
        value
    }
}

fn ail_reference() {
    let _: u64 = any::<lib::ail::Reference>().context;
    let _: u64 = any::<lib::ail::Reference>().field;
    let _ = lib::ail::Reference { context: any(), field: any() };
    fn has_traits(
        value: lib::ail::Reference,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn ail_table() {
    let _ = [lib::ail::Table::Offsets, lib::ail::Table::Instructions, lib::ail::Table::Literals];
    fn has_traits(
        value: lib::ail::Table,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn ail_unknown_argument() {
    let _: u32 = any::<lib::ail::UnknownArgument>().r#type;
    let _: lib::RawBytes = any::<lib::ail::UnknownArgument>().bytes;
    let _: Option<lib::RawBytes> = any::<lib::ail::UnknownArgument>().padding;
    fn has_traits(
        value: lib::ail::UnknownArgument,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn decode_text() {
    let _: Result<std::borrow::Cow<'static, str>, lib::Report> =
        lib::decode_text(any::<&'static [u8]>());
}

fn evo_access() {
    let _ = [lib::evo::Access::Protected, lib::evo::Access::Private, lib::evo::Access::Public];
    fn has_traits(
        value: lib::evo::Access,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn evo_body() {
    let _: Vec<lib::evo::Instruction> = any::<lib::evo::Body>().code;
    let _: Option<lib::evo::Quirk> = any::<lib::evo::Body>().quirk;
    fn has_traits(
        value: lib::evo::Body,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_data_type() {
    use lib::evo::DataType::*;
    let _ = [
        I8, I16, I32, I64, U8, U16, U32, U64, F32, F64, Ref, Ftn, Vftn, Sftn, Record, Array,
        Boolean, Character, Delegate,
    ];
    fn has_traits(
        value: lib::evo::DataType,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn evo_document() {
    let _: Vec<String> = any::<lib::evo::Document>().dependencies;
    let _: Vec<lib::evo::Member> = any::<lib::evo::Document>().members;
    let _: lib::evo::Layout = any::<lib::evo::Document>().layout;
    fn has_traits(
        value: lib::evo::Document,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_instruction() {
    let _: Vec<String> = any::<lib::evo::Instruction>().labels;
    let _: lib::evo::Opcode = any::<lib::evo::Instruction>().op;
    let _: Vec<lib::evo::Operand> = any::<lib::evo::Instruction>().operands;
    let _: Option<String> = any::<lib::evo::Instruction>().of;
    let _: lib::evo::Instruction =
        lib::evo::Instruction::new(any::<lib::evo::Opcode>(), any::<Vec<lib::evo::Operand>>());
    fn has_traits(
        value: lib::evo::Instruction,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn evo_layout() {
    let _: Vec<lib::evo::Token> = any::<lib::evo::Layout>().tokens;
    let _: Vec<lib::Repeat> = any::<lib::evo::Layout>().repeats;
    let _: lib::RawBytes = any::<lib::evo::Layout>().trailing;
    fn has_traits(
        value: lib::evo::Layout,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_local() {
    let _: String = any::<lib::evo::Local>().name;
    let _: String = any::<lib::evo::Local>().r#type;
    fn has_traits(
        value: lib::evo::Local,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_member() {
    let _: lib::evo::MemberKind = any::<lib::evo::Member>().kind;
    let _: lib::evo::Access = any::<lib::evo::Member>().access;
    let _: String = any::<lib::evo::Member>().name;
    let _: Option<lib::evo::Quirk> = any::<lib::evo::Member>().quirk;
    let _: Option<String> = any::<lib::evo::Member>().extends;
    let _: Vec<String> = any::<lib::evo::Member>().implements;
    let _: Vec<lib::evo::Member> = any::<lib::evo::Member>().members;
    let _: Vec<lib::evo::Pair> = any::<lib::evo::Member>().pairs;
    let _: Option<String> = any::<lib::evo::Member>().r#type;
    let _: Vec<lib::evo::Parameter> = any::<lib::evo::Member>().parameters;
    let _: Option<String> = any::<lib::evo::Member>().result;
    let _: Vec<lib::evo::Local> = any::<lib::evo::Member>().locals;
    let _: Option<lib::evo::Body> = any::<lib::evo::Member>().body;
    let _: Option<String> = any::<lib::evo::Member>().library;
    let _: Option<String> = any::<lib::evo::Member>().alias;
    fn has_traits(
        value: lib::evo::Member,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_member_kind() {
    use lib::evo::MemberKind::*;
    let _ = [
        Class,
        Module,
        Interface,
        Enum,
        Record,
        Method,
        Virtual,
        Static,
        Constructor,
        External,
        InterfaceFunction,
        Field,
        StaticField,
    ];
    fn has_traits(
        value: lib::evo::MemberKind,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn evo_opcode() {
    use lib::evo::Opcode::*;
    let _ = [
        Nop, Ret, Callvirt, Callstatic, Call, Ldnull, And, Or, Xor, Ldloca, Ldarga, Ldelema, Not,
        Ldftn, Ldsftn, Ldvftn, Ldc, Newobj, Invoke, Intrinsic, Ldflda, Ldsflda, Ldelem, Stelem,
        Ldarg, Load, Starg, Store, Ldloc, Stloc, Add, Sub, Mul, Div, Fdiv, Eq, Ne, Lt, Gt, Le, Ge,
        Neg, Pop, Dup, Ldfld, Ldsfld, Stfld, Stsfld, Jif, Br, Push, Castcls, Conv, Calldlg,
        Wrapvftn, Wrapsftn, Wrapext, Starga,
    ];
    let _: &'static str = lib::evo::Opcode::mnemonic(any::<lib::evo::Opcode>());
    let _: &'static str = lib::evo::Opcode::meaning(any::<lib::evo::Opcode>());
    let _: u8 = lib::evo::Opcode::number(any::<lib::evo::Opcode>());
    fn has_traits(
        value: lib::evo::Opcode,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn evo_operand() {
    let _ = [
        lib::evo::Operand::Name(any::<String>()),
        lib::evo::Operand::Label(any::<String>()),
        lib::evo::Operand::Type(any::<lib::evo::DataType>()),
        lib::evo::Operand::Signed(any::<i64>()),
        lib::evo::Operand::Unsigned(any::<u64>()),
        lib::evo::Operand::Bool(any::<bool>()),
        lib::evo::Operand::Single(any::<lib::Float32>()),
        lib::evo::Operand::Double(any::<lib::Float64>()),
    ];
    fn has_traits(
        value: lib::evo::Operand,
    ) -> impl Clone + PartialEq + Send + Sync + serde::Serialize + std::cmp::Eq + std::fmt::Debug
    {
        value
    }
}

fn evo_pair() {
    let _: String = any::<lib::evo::Pair>().name;
    let _: u32 = any::<lib::evo::Pair>().value;
    let _: Option<lib::evo::Quirk> = any::<lib::evo::Pair>().quirk;
    fn has_traits(
        value: lib::evo::Pair,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_parameter() {
    let _: String = any::<lib::evo::Parameter>().name;
    let _: String = any::<lib::evo::Parameter>().r#type;
    let _: lib::evo::ParameterKind = any::<lib::evo::Parameter>().kind;
    let _: bool = any::<lib::evo::Parameter>().by_reference;
    let _: Option<lib::evo::Body> = any::<lib::evo::Parameter>().default;
    fn has_traits(
        value: lib::evo::Parameter,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn evo_parameter_kind() {
    let _ = [
        lib::evo::ParameterKind::Regular,
        lib::evo::ParameterKind::Optional,
        lib::evo::ParameterKind::Array,
    ];
    fn has_traits(
        value: lib::evo::ParameterKind,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn evo_quirk() {
    let _ = [
        lib::evo::Quirk::DoubledTag,
        lib::evo::Quirk::Untagged,
        lib::evo::Quirk::ShortLength,
        lib::evo::Quirk::ShortLengthAndBranches,
    ];
    fn has_traits(
        value: lib::evo::Quirk,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn evo_token() {
    let _ = [lib::evo::Token::Text(any::<String>()), lib::evo::Token::Path(any::<Vec<usize>>())];
    fn has_traits(
        value: lib::evo::Token,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn limits_diagnostics() {
    let _: usize = lib::limits::DIAGNOSTICS;
}

fn limits_document_nesting() {
    let _: usize = lib::limits::DOCUMENT_NESTING;
}

fn limits_input_size() {
    let _: u64 = lib::limits::INPUT_SIZE;
}

fn limits_nesting() {
    let _: usize = lib::limits::NESTING;
}

fn limits_path_length() {
    let _: usize = lib::limits::PATH_LENGTH;
}

fn limits_quoted_length() {
    let _: usize = lib::limits::QUOTED_LENGTH;
}

fn limits_expansion() {
    let _: usize = lib::limits::expansion(any::<usize>());
}

fn noke_dialect() {
    let _ = [lib::noke::Dialect::Documented, lib::noke::Dialect::Endiver];
    fn has_traits(
        value: lib::noke::Dialect,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy
    + std::str::FromStr {
        value
    }
}

fn noke_document() {
    let _: lib::noke::Dialect = any::<lib::noke::Document>().dialect;
    let _: Vec<lib::noke::Instruction> = any::<lib::noke::Document>().instructions;
    fn has_traits(
        value: lib::noke::Document,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn noke_instruction() {
    let _: Vec<String> = any::<lib::noke::Instruction>().labels;
    let _: lib::noke::Opcode = any::<lib::noke::Instruction>().op;
    let _: Vec<lib::noke::Operand> = any::<lib::noke::Instruction>().operands;
    let _: Option<String> = any::<lib::noke::Instruction>().note;
    let _: lib::noke::Instruction =
        lib::noke::Instruction::new(any::<lib::noke::Opcode>(), any::<Vec<lib::noke::Operand>>());
    fn has_traits(
        value: lib::noke::Instruction,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug {
        value
    }
}

fn noke_opcode() {
    use lib::noke::Opcode::*;
    let _ = [
        Add, Addi, Beq, Beqz, Bge, Bgez, Bgt, Bgtz, Ble, Blez, Blt, Bltz, Bne, Bnez, Del, Div,
        Divi, Inst, J, Jr, La, Lb, Lf, Li, Lmem, Log, Lst, Lstr, Mod, Modi, Mul, Muli, Sbind,
        Scopy, Sdel, Sget, Slaunch, Smem, Snew, Ssb, Sset, Ssf, Ssi, Sss, Sst, Stop, Sub, Subi,
        Copy, Jal,
    ];
    let _: &'static str = lib::noke::Opcode::mnemonic(any::<lib::noke::Opcode>());
    let _: &'static str = lib::noke::Opcode::meaning(any::<lib::noke::Opcode>());
    let _: Option<u8> =
        lib::noke::Opcode::number(any::<lib::noke::Opcode>(), any::<lib::noke::Dialect>());
    fn has_traits(
        value: lib::noke::Opcode,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn noke_operand() {
    let _ = [
        lib::noke::Operand::Register(any::<lib::noke::Register>()),
        lib::noke::Operand::Int(any::<i32>()),
        lib::noke::Operand::Float(any::<lib::Float32>()),
        lib::noke::Operand::Bool(any::<bool>()),
        lib::noke::Operand::String(any::<String>()),
        lib::noke::Operand::Label(any::<String>()),
    ];
    fn has_traits(
        value: lib::noke::Operand,
    ) -> impl Clone + PartialEq + Send + Sync + serde::Serialize + std::cmp::Eq + std::fmt::Debug
    {
        value
    }
}

fn noke_register() {
    let _: u16 = any::<lib::noke::Register>().0;
    let _ = lib::noke::Register(any());
    fn has_traits(
        value: lib::noke::Register,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + serde::Serialize
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn pe_resource() {
    let _: String = any::<lib::pe::Resource<'static>>().name;
    let _: u16 = any::<lib::pe::Resource<'static>>().language;
    let _: &'static [u8] = any::<lib::pe::Resource<'static>>().bytes;
    fn has_traits(
        value: lib::pe::Resource<'static>,
    ) -> impl Clone + PartialEq + Send + Sync + std::cmp::Eq + std::fmt::Debug {
        value
    }
}

fn pe_resources() {
    let _: Vec<lib::pe::Resource<'static>> = any::<lib::pe::Resources<'static>>().uix;
    let _: usize = any::<lib::pe::Resources<'static>>().others;
    let _: lib::Report = any::<lib::pe::Resources<'static>>().report;
    let _: lib::pe::Resources<'static> = lib::pe::Resources::read(any::<&'static [u8]>());
    fn has_traits(
        value: lib::pe::Resources<'static>,
    ) -> impl Clone + Default + Send + Sync + std::fmt::Debug {
        value
    }
}

fn uix_component() {
    let _ = [
        lib::uix::Component::Int(any::<i64>()),
        lib::uix::Component::Single(any::<lib::Float32>()),
        lib::uix::Component::Double(any::<lib::Float64>()),
        lib::uix::Component::Text(any::<Option<String>>()),
        lib::uix::Component::Color(any::<u32>()),
        lib::uix::Component::Guid(any::<u128>()),
        lib::uix::Component::Enum(any::<lib::uix::EnumValue>()),
        lib::uix::Component::Bytes(any::<lib::RawBytes>()),
    ];
    fn has_traits(
        value: lib::uix::Component,
    ) -> impl Clone + PartialEq + Send + Sync + std::cmp::Eq + std::fmt::Debug {
        value
    }
}

fn uix_data_table() {
    let _: Result<lib::uix::DataTable, lib::Report> =
        lib::uix::DataTable::parse(any::<&'static [u8]>());
    fn has_traits(value: lib::uix::DataTable) -> impl Send + Sync + std::fmt::Debug {
        value
    }
}

fn uix_data_tables() {
    let _: Option<std::sync::Arc<lib::uix::DataTable>> = lib::uix::DataTables::find(
        any::<&'static dyn lib::uix::DataTables>(),
        any::<&'static str>(),
    );
}

fn uix_enum_value() {
    let _: i32 = any::<lib::uix::EnumValue>().number;
    fn has_traits(
        value: lib::uix::EnumValue,
    ) -> impl Clone
    + From<i32>
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn uix_export_kind() {
    let _ = [
        lib::uix::ExportKind::Ui,
        lib::uix::ExportKind::Class,
        lib::uix::ExportKind::Effect,
        lib::uix::ExportKind::DataType,
        lib::uix::ExportKind::DataQuery,
    ];
    fn has_traits(
        value: lib::uix::ExportKind,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn uix_instruction() {
    let _: Vec<String> = any::<lib::uix::Instruction>().labels;
    let _: lib::uix::Opcode = any::<lib::uix::Instruction>().op;
    let _: Vec<lib::uix::Operand> = any::<lib::uix::Instruction>().operands;
    let _: Vec<lib::uix::SourceLine> = any::<lib::uix::Instruction>().lines;
    let _: lib::uix::Note = any::<lib::uix::Instruction>().note;
    let _: lib::uix::Instruction =
        lib::uix::Instruction::new(any::<lib::uix::Opcode>(), any::<Vec<lib::uix::Operand>>());
    fn has_traits(
        value: lib::uix::Instruction,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_note() {
    let _: String = any::<lib::uix::Note>().0;
    let _ = lib::uix::Note(any());
    fn has_traits(
        value: lib::uix::Note,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_opcode() {
    use lib::uix::Opcode::*;
    let _ = [
        Construct,
        ConstructIndirect,
        ConstructWith,
        ConstructFromString,
        ConstructFromBlob,
        Initialize,
        InitializeIndirect,
        LoadSymbol,
        WriteSymbol,
        WriteSymbolPeek,
        ClearSymbol,
        InitializeProperty,
        InitializePropertyIndirect,
        ListAdd,
        DictionaryAdd,
        Assign,
        AssignStatic,
        Get,
        GetPeek,
        GetStatic,
        Invoke,
        InvokePeek,
        InvokeStatic,
        InvokeKeepLast,
        InvokeStaticKeepLast,
        VerifyCast,
        Convert,
        Operation,
        Is,
        As,
        TypeOf,
        PushNull,
        PushConstant,
        PushThis,
        Discard,
        Return,
        ReturnVoid,
        JumpIfFalse,
        JumpIfFalsePeek,
        JumpIfTruePeek,
        JumpIfContains,
        JumpIfNullPeek,
        Jump,
        ReserveListeners,
        Listen,
        ListenAndRefresh,
        Break,
        Add,
        Subtract,
        Multiply,
        Divide,
        Modulo,
        And,
        Or,
        Equal,
        NotEqual,
        Less,
        Greater,
        LessOrEqual,
        GreaterOrEqual,
        IsOperator,
        Not,
        Negate,
        Increment,
        Decrement,
    ];
    let _: &'static str = lib::uix::Opcode::mnemonic(any::<lib::uix::Opcode>());
    let _: &'static str = lib::uix::Opcode::meaning(any::<lib::uix::Opcode>());
    let _: u8 = lib::uix::Opcode::number(any::<lib::uix::Opcode>());
    fn has_traits(
        value: lib::uix::Opcode,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn uix_operand() {
    let _ = [
        lib::uix::Operand::Index(any::<u16>()),
        lib::uix::Operand::Number(any::<i32>()),
        lib::uix::Operand::Watch(any::<lib::uix::Watch>()),
        lib::uix::Operand::Label(any::<String>()),
        lib::uix::Operand::Script(any::<Option<lib::uix::Script>>()),
        lib::uix::Operand::Value(any::<lib::uix::Value>()),
    ];
    fn has_traits(
        value: lib::uix::Operand,
    ) -> impl Clone + PartialEq + Send + Sync + serde::Serialize + std::cmp::Eq + std::fmt::Debug
    {
        value
    }
}

fn uix_origin() {
    use lib::uix::Origin::*;
    let _ = [
        None,
        Properties,
        Locals,
        Input,
        Content,
        Techniques,
        ScopedLocal,
        Reserved,
        Methods,
        Parameter,
    ];
    fn has_traits(
        value: lib::uix::Origin,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn uix_owner() {
    let _ = [
        lib::uix::Owner::BuiltIn,
        lib::uix::Owner::ThisFile,
        lib::uix::Owner::Dependency(any::<u16>()),
    ];
    let (lib::uix::Owner::BuiltIn | lib::uix::Owner::ThisFile | lib::uix::Owner::Dependency(..)) =
        any();
    fn has_traits(
        value: lib::uix::Owner,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn uix_script() {
    let _: String = any::<lib::uix::Script>().label;
    let _: Option<u16> = any::<lib::uix::Script>().depth;
    let _ = lib::uix::Script { label: any(), depth: any() };
    fn has_traits(
        value: lib::uix::Script,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

fn uix_source_line() {
    let _: u32 = any::<lib::uix::SourceLine>().line;
    let _: u32 = any::<lib::uix::SourceLine>().column;
    let _: usize = any::<lib::uix::SourceLine>().skip;
    fn has_traits(
        value: lib::uix::SourceLine,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn uix_str() {
    let _ = [
        lib::uix::Str::Null,
        lib::uix::Str::Text(any::<String>()),
        lib::uix::Str::Index(any::<i32>()),
    ];
    let (lib::uix::Str::Null | lib::uix::Str::Text(..) | lib::uix::Str::Index(..)) = any();
    let _: Option<&'static str> = lib::uix::Str::text(any::<&'static lib::uix::Str>());
    fn has_traits(
        value: lib::uix::Str,
    ) -> impl Clone
    + Default
    + From<&'static str>
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash {
        value
    }
}

fn uix_value() {
    let _: lib::uix::ValueType = any::<lib::uix::Value>().r#type;
    let _: Vec<lib::uix::Component> = any::<lib::uix::Value>().components;
    let _ = lib::uix::Value { r#type: any(), components: any() };
    fn has_traits(
        value: lib::uix::Value,
    ) -> impl Clone
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

fn uix_value_type() {
    use lib::uix::ValueType::*;
    let _ = [
        Boolean,
        Byte,
        Char,
        Int32,
        Int64,
        Single,
        Double,
        String,
        Guid,
        Color,
        Point,
        Size,
        MajorMinor,
        Inset,
        Rectangle,
        Vector2,
        Vector3,
        Rotation,
        ItemAlignment,
        Interpolation,
        Enum,
        WideString,
        Bytes,
    ];
    fn has_traits(
        value: lib::uix::ValueType,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + std::cmp::Eq
    + std::fmt::Debug
    + std::marker::Copy {
        value
    }
}

fn uix_watch() {
    let _ = [lib::uix::Watch::Property, lib::uix::Watch::Event, lib::uix::Watch::Symbol];
    fn has_traits(
        value: lib::uix::Watch,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::cmp::Eq
    + std::fmt::Debug
    + std::hash::Hash
    + std::marker::Copy {
        value
    }
}

fn uix_alias() {
    let _: lib::uix::Str = any::<lib::uix::Alias>().alias;
    let _: lib::uix::Owner = any::<lib::uix::Alias>().owner;
    let _: lib::uix::Str = any::<lib::uix::Alias>().target;
    let _: lib::uix::Note = any::<lib::uix::Alias>().note;
    fn has_traits(
        value: lib::uix::Alias,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_constant() {
    let _: u16 = any::<lib::uix::Constant>().r#type;
    let _: Option<lib::uix::Value> = any::<lib::uix::Constant>().value;
    let _: Option<lib::uix::Str> = any::<lib::uix::Constant>().text;
    let _: Option<lib::uix::Str> = any::<lib::uix::Constant>().instance;
    let _: lib::uix::Note = any::<lib::uix::Constant>().note;
    fn has_traits(
        value: lib::uix::Constant,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_constraint() {
    let _: u16 = any::<lib::uix::Constraint>().constraint;
    let _: u16 = any::<lib::uix::Constraint>().r#use;
    fn has_traits(
        value: lib::uix::Constraint,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_constructor_import() {
    let _: u16 = any::<lib::uix::ConstructorImport>().r#type;
    let _: Vec<u16> = any::<lib::uix::ConstructorImport>().parameters;
    let _: lib::uix::Note = any::<lib::uix::ConstructorImport>().note;
    fn has_traits(
        value: lib::uix::ConstructorImport,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_declaration() {
    let _: lib::uix::Str = any::<lib::uix::Declaration>().name;
    let _: lib::uix::ExportKind = any::<lib::uix::Declaration>().kind;
    fn has_traits(
        value: lib::uix::Declaration,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_dependency() {
    let _: lib::uix::Str = any::<lib::uix::Dependency>().uri;
    let _: bool = any::<lib::uix::Dependency>().markup;
    fn has_traits(
        value: lib::uix::Dependency,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_document() {
    let _: Option<String> = any::<lib::uix::Document>().data_table;
    let _: Vec<lib::uix::Dependency> = any::<lib::uix::Document>().dependencies;
    let _: Vec<lib::uix::Export> = any::<lib::uix::Document>().exports;
    let _: Vec<lib::uix::Alias> = any::<lib::uix::Document>().aliases;
    let _: Vec<lib::uix::TypeImport> = any::<lib::uix::Document>().types;
    let _: Vec<lib::uix::ConstructorImport> = any::<lib::uix::Document>().constructors;
    let _: Vec<lib::uix::MemberImport> = any::<lib::uix::Document>().properties;
    let _: Vec<lib::uix::MethodImport> = any::<lib::uix::Document>().methods;
    let _: Vec<lib::uix::MemberImport> = any::<lib::uix::Document>().events;
    let _: Vec<lib::uix::Mapping> = any::<lib::uix::Document>().mappings;
    let _: Vec<lib::uix::Constant> = any::<lib::uix::Document>().constants;
    let _: Vec<lib::uix::Instruction> = any::<lib::uix::Document>().code;
    let _: lib::uix::Layout = any::<lib::uix::Document>().layout;
    fn has_traits(
        value: lib::uix::Document,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_effect() {
    let _: Vec<Option<String>> = any::<lib::uix::Effect>().techniques;
    let _: Vec<Option<String>> = any::<lib::uix::Effect>().instance_assignments;
    let _: Vec<lib::uix::Str> = any::<lib::uix::Effect>().dynamic_elements;
    let _: i32 = any::<lib::uix::Effect>().default_element;
    fn has_traits(
        value: lib::uix::Effect,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_entries() {
    let _: Option<String> = any::<lib::uix::Entries>().properties;
    let _: Option<String> = any::<lib::uix::Entries>().locals;
    let _: Option<String> = any::<lib::uix::Entries>().content;
    let _: Vec<Option<String>> = any::<lib::uix::Entries>().initial_evaluates;
    let _: Vec<Option<String>> = any::<lib::uix::Entries>().final_evaluates;
    let _: Vec<Option<String>> = any::<lib::uix::Entries>().refresh_groups;
    fn has_traits(
        value: lib::uix::Entries,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_export() {
    let _: lib::uix::Str = any::<lib::uix::Export>().name;
    let _: lib::uix::ExportKind = any::<lib::uix::Export>().kind;
    let _: u16 = any::<lib::uix::Export>().depth;
    let _: Option<u16> = any::<lib::uix::Export>().base;
    let _: lib::uix::Entries = any::<lib::uix::Export>().entries;
    let _: u32 = any::<lib::uix::Export>().listeners;
    let _: Vec<lib::uix::Symbol> = any::<lib::uix::Export>().symbols;
    let _: Vec<lib::uix::InheritableSymbol> = any::<lib::uix::Export>().inheritable;
    let _: i32 = any::<lib::uix::Export>().total_symbols;
    let _: Vec<lib::uix::NamedContent> = any::<lib::uix::Export>().named_content;
    let _: bool = any::<lib::uix::Export>().shared;
    let _: Option<lib::uix::Effect> = any::<lib::uix::Export>().effect;
    let _: Option<lib::uix::Query> = any::<lib::uix::Export>().query;
    let _: Vec<lib::uix::Property> = any::<lib::uix::Export>().properties;
    let _: Vec<lib::uix::Method> = any::<lib::uix::Export>().methods;
    let _: Vec<lib::uix::Method> = any::<lib::uix::Export>().virtual_methods;
    let _: lib::uix::Note = any::<lib::uix::Export>().note;
    fn has_traits(
        value: lib::uix::Export,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_gaps() {
    let _: lib::RawBytes = any::<lib::uix::Gaps>().strings;
    let _: lib::RawBytes = any::<lib::uix::Gaps>().code;
    let _: lib::RawBytes = any::<lib::uix::Gaps>().lines;
    let _: lib::RawBytes = any::<lib::uix::Gaps>().end;
    fn has_traits(
        value: lib::uix::Gaps,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_inheritable_symbol() {
    let _: lib::uix::Str = any::<lib::uix::InheritableSymbol>().name;
    let _: lib::uix::Origin = any::<lib::uix::InheritableSymbol>().origin;
    let _: u16 = any::<lib::uix::InheritableSymbol>().r#type;
    let _: lib::uix::Note = any::<lib::uix::InheritableSymbol>().note;
    fn has_traits(
        value: lib::uix::InheritableSymbol,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_layout() {
    let _: Vec<lib::uix::Str> = any::<lib::uix::Layout>().strings;
    let _: Vec<usize> = any::<lib::uix::Layout>().utf16;
    let _: bool = any::<lib::uix::Layout>().data_table_utf16;
    let _: Vec<lib::Repeat> = any::<lib::uix::Layout>().repeats;
    let _: lib::uix::Gaps = any::<lib::uix::Layout>().gaps;
    let _: Option<lib::uix::Opaque> = any::<lib::uix::Layout>().opaque;
    fn has_traits(
        value: lib::uix::Layout,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_mapping() {
    let _: u16 = any::<lib::uix::Mapping>().target;
    let _: lib::uix::Str = any::<lib::uix::Mapping>().provider;
    let _: Vec<lib::uix::MappingEntry> = any::<lib::uix::Mapping>().entries;
    let _: lib::uix::Note = any::<lib::uix::Mapping>().note;
    fn has_traits(
        value: lib::uix::Mapping,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_mapping_entry() {
    let _: lib::uix::Str = any::<lib::uix::MappingEntry>().source;
    let _: lib::uix::Str = any::<lib::uix::MappingEntry>().target;
    let _: u16 = any::<lib::uix::MappingEntry>().property;
    let _: Option<lib::uix::Value> = any::<lib::uix::MappingEntry>().default;
    let _: lib::uix::Note = any::<lib::uix::MappingEntry>().note;
    fn has_traits(
        value: lib::uix::MappingEntry,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_member_import() {
    let _: u16 = any::<lib::uix::MemberImport>().r#type;
    let _: lib::uix::Str = any::<lib::uix::MemberImport>().name;
    let _: lib::uix::Note = any::<lib::uix::MemberImport>().note;
    fn has_traits(
        value: lib::uix::MemberImport,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_method() {
    let _: lib::uix::Str = any::<lib::uix::Method>().name;
    let _: u16 = any::<lib::uix::Method>().result;
    let _: Vec<u16> = any::<lib::uix::Method>().parameters;
    let _: Vec<lib::uix::Str> = any::<lib::uix::Method>().parameter_names;
    let _: i32 = any::<lib::uix::Method>().virtual_id;
    let _: bool = any::<lib::uix::Method>().thunk;
    let _: Option<lib::uix::Script> = any::<lib::uix::Method>().code;
    let _: lib::uix::Note = any::<lib::uix::Method>().note;
    fn has_traits(
        value: lib::uix::Method,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_method_import() {
    let _: u16 = any::<lib::uix::MethodImport>().r#type;
    let _: lib::uix::Str = any::<lib::uix::MethodImport>().name;
    let _: Vec<u16> = any::<lib::uix::MethodImport>().parameters;
    let _: Option<i32> = any::<lib::uix::MethodImport>().virtual_id;
    let _: lib::uix::Note = any::<lib::uix::MethodImport>().note;
    fn has_traits(
        value: lib::uix::MethodImport,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_named_content() {
    let _: lib::uix::Str = any::<lib::uix::NamedContent>().name;
    let _: Option<String> = any::<lib::uix::NamedContent>().code;
    let _: lib::uix::Note = any::<lib::uix::NamedContent>().note;
    fn has_traits(
        value: lib::uix::NamedContent,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_opaque() {
    let _: Vec<lib::uix::Declaration> = any::<lib::uix::Opaque>().exports;
    let _: u16 = any::<lib::uix::Opaque>().mappings;
    let _: lib::RawBytes = any::<lib::uix::Opaque>().bytes;
    fn has_traits(
        value: lib::uix::Opaque,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_property() {
    let _: lib::uix::Str = any::<lib::uix::Property>().name;
    let _: u16 = any::<lib::uix::Property>().r#type;
    let _: bool = any::<lib::uix::Property>().required;
    let _: Option<lib::uix::Constraint> = any::<lib::uix::Property>().constraint;
    let _: Option<lib::uix::Value> = any::<lib::uix::Property>().default;
    let _: bool = any::<lib::uix::Property>().invalidates;
    let _: Option<u16> = any::<lib::uix::Property>().elements;
    let _: lib::uix::Note = any::<lib::uix::Property>().note;
    fn has_traits(
        value: lib::uix::Property,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_query() {
    let _: lib::uix::Str = any::<lib::uix::Query>().provider;
    let _: u16 = any::<lib::uix::Query>().result;
    fn has_traits(
        value: lib::uix::Query,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_symbol() {
    let _: lib::uix::Str = any::<lib::uix::Symbol>().name;
    let _: lib::uix::Origin = any::<lib::uix::Symbol>().origin;
    let _: lib::uix::Note = any::<lib::uix::Symbol>().note;
    fn has_traits(
        value: lib::uix::Symbol,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}

fn uix_type_import() {
    let _: lib::uix::Owner = any::<lib::uix::TypeImport>().owner;
    let _: lib::uix::Str = any::<lib::uix::TypeImport>().name;
    let _: lib::uix::Note = any::<lib::uix::TypeImport>().note;
    fn has_traits(
        value: lib::uix::TypeImport,
    ) -> impl Clone
    + Default
    + PartialEq
    + Send
    + Sync
    + schemars::JsonSchema
    + serde::Serialize
    + serde::de::DeserializeOwned
    + std::fmt::Debug {
        value
    }
}
