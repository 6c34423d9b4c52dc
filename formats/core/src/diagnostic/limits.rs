//! The limits that keep time, memory and output in line with the size of the input.

/// The largest input, in bytes, that a front end should read unless its user asks for more.
pub const INPUT_SIZE: u64 = 256 << 20;

/// How deep evoBasic members and path tokens may nest, and .NET types.
pub const NESTING: usize = 48;

/// How deep the tags, statements and expressions of decompiled markup nest. An operator of a chain
/// and an `else if` are one level each. A tag in a tag, a branch and a loop are two each.
pub const MARKUP_NESTING: usize = 250;

/// How many instructions a file may have to be decompiled. That takes some 500 bytes for each.
pub const DECOMPILED: usize = 1_100_000;

/// How many instructions a file may have for its markup to be compiled again and compared.
pub const RECHECKED: usize = 400_000;

/// How deep the source of markup nests. An element, a statement, an operator and a pair of brackets
/// are one level each. This leaves room for all that [`MARKUP_NESTING`] allows.
pub const SOURCE_NESTING: usize = 512;

/// The bytes of stack with which a thread has room for that nesting, even in a debug build.
pub const STACK_SIZE: usize = 8 << 20;

/// How many bases a type of UIX can have, and how many aliases can lead to one. A script has room
/// for a depth of only 31.
pub const UIX_CHAIN: usize = 64;

/// How many members of one name a type of UIX can have.
pub const UIX_OVERLOADS: usize = 64;

/// The longest name, in bytes, of a .NET type with its generic arguments. A generic base can double
/// it at each step.
pub const TYPE_NAME: usize = 512;

/// How deep the collections of a YAML or JSON document may nest.
///
/// This leaves room for members nested as deep as [`NESTING`] allows.
pub const DOCUMENT_NESTING: usize = 120;

/// The longest name, in bytes, that an evoBasic path token may expand to, or that .NET metadata may have.
pub const PATH_LENGTH: usize = 4096;

/// How many characters of a text are shown where something only refers to it.
pub const QUOTED_LENGTH: usize = 200;

/// How many steps the search may take that aligns a listing with its original. That is
/// enough for some 30,000 instructions that are added or removed.
pub const ALIGNMENT: usize = 1 << 29;

/// How many errors are kept for one file, and as many warnings. The rest are only counted.
pub const DIAGNOSTICS: usize = 100;

/// The largest size, in instructions, that a generated program can be asked to have.
pub const GENERATED: usize = 1_000_000;

/// How many instructions a run may take unless it is given another limit.
pub const RUN_STEPS: u64 = if cfg!(fuzzing) { 1 << 22 } else { 1 << 29 };

/// The same for a run that prints each of them.
pub const TRACED_STEPS: u64 = 1_000_000;

/// A run has as much work as steps, and at least [`RUN_STEPS`]. A byte of input or output costs this
/// much of it, and so does an allocation. To copy this many bytes costs 1.
pub const RUN_COST: usize = 32;

/// How deep the calls of a run may nest.
pub const RUN_DEPTH: usize = 1 << 18;

/// How many values the operand stack of a run may have.
pub const RUN_STACK: usize = 1 << 21;

/// How many bytes the variables, strings and allocations of a run may take, as binspect holds them.
pub const RUN_MEMORY: usize = if cfg!(fuzzing) { 16 << 20 } else { 256 << 20 };

/// How deep the explained types of another's format may nest.
pub const EXPLAINED_NESTING: usize = 4096;

/// How many bytes of its caller's stack that may take. A new thread has twice as many.
pub const EXPLAINED_STACK: usize = 1 << 20;

/// How many steps of [`explaining`] a value costs that is read whole, and so takes memory. To try one costs 1.
pub const EXPLAINED_VALUE_COST: usize = 16;

/// How many steps reading `size` bytes of another's format may take.
pub const fn explaining(size: usize) -> usize {
    size.saturating_mul(256).saturating_add(1 << 25)
}

/// The largest `count` that is passed on to binrw for a file of `size` bytes. The file itself has fewer items.
pub const fn explained_count(size: usize) -> usize {
    const LEAST: usize = 128 << 20;
    if size < LEAST { LEAST } else { size.saturating_add(1) }
}

/// Whether jq and JavaScript are sure not to round an integer when they read it in JSON.
pub const fn is_exact_in_json(integer: i128) -> bool {
    integer.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS
}

/// How many bytes an input of `size` bytes may grow to when its references are replaced by what
/// they refer to: YAML aliases, shared strings and path tokens.
pub const fn expansion(size: usize) -> usize {
    size.saturating_mul(16).saturating_add(4 << 20)
}

/// How many steps the verifier may take on `size` bytes of code. A step is an instruction that it
/// runs, or as much work in a join.
pub const fn verification(size: usize) -> usize {
    size.saturating_mul(16).saturating_add(1 << 14)
}

/// How many steps the search for addresses may take on `size` bytes of NoKe. A step is an instruction
/// that it follows, or a value that it keeps or hands on.
pub const fn tracing(size: usize) -> usize {
    size.saturating_mul(8).saturating_add(if cfg!(fuzzing) { 1 << 16 } else { 1 << 22 })
}
