//! The kinds of finding that all formats share.

use crate::declare_codes;

declare_codes! {
    EMPTY = Broken "empty", "the input is empty", "check the step that produced it";
    UNKNOWN_FORMAT = Broken "unknown-format", "the format is not recognised",
        "name it with --format, or look at the bytes with `binspect dump --raw`";
    WRONG_KIND = Broken "wrong-kind", "the input is of another kind than the command reads",
        "use the command that the message names";
    MAGIC = Broken "magic", "the file does not start with its format's magic",
        "check that the file is of this format, or name another with --format";
    VERSION = Broken "version", "the version is not supported",
        "use a file of the expected version";
    TRUNCATED = Broken "truncated", "the data ends in the middle of a field",
        "the file was cut short, or a count or length before this field is too large";
    BAD_VALUE = Broken "bad-value", "a field has a value that its type does not allow",
        "write one of the expected values";
    UNKNOWN_OPCODE = Broken "unknown-opcode", "unknown opcode",
        "correct this byte, or the size of the instruction before it";
    ENCODING = Broken "encoding", "text is not valid in its encoding",
        "correct the text, or the length before it";
    BOUNDS = Broken "bounds", "a table or section lies outside the file",
        "correct the offset or count; the file may have been cut short";
    OVERLAP = Broken "overlap", "two parts of the file overlap or are out of order",
        "correct the offset, so that each byte belongs to one part";
    LENGTH = Broken "length", "a length does not match what it measures",
        "write the expected length";
    INDEX = Broken "index", "an index is beyond its table",
        "use an entry that exists, or add one to the table";
    TARGET = Broken "target", "a code address is not the start of an instruction",
        "point it at the first byte of an instruction";
    LIMIT = Broken "limit", "the input is past one of binspect's limits",
        "the limits are listed in docs/limits.md";
    LOSSY = Broken "lossy", "the file has a form that would not be rebuilt exactly",
        "`binspect dump` still shows it; please report the file as a bug";
    SYNTAX = Broken "syntax", "the text does not parse",
        "the format's page under docs/ gives the syntax";
    UNKNOWN_NAME = Broken "unknown-name", "a mnemonic, directive, key or name is unknown",
        "the format's page under docs/ lists the names";
    OPERAND = Broken "operand", "a value is missing, of the wrong kind or too large for its field",
        "the format's page under docs/ gives the operands and their ranges";
    UNDEFINED_LABEL = Broken "undefined-label", "a label is used but not defined",
        "put the label on an instruction";
    DUPLICATE = Broken "duplicate", "a label or name is defined twice", "rename one of the two";
    CORRUPTED = Broken "damaged-in-transit", "the file was treated as text on its way here",
        "get it again, and copy it as binary";
    WRONG_READING = Broken "wrong-reading", "the file's writer has misread the format, and the other errors follow from that",
        "the format's page under docs/ gives the bytes";
    PLACEHOLDER = Broken "placeholder", "this is text that only stands in for the file",
        "get the file itself";
    MISREAD = Warning "misread", "this is read in another way than it seems to be meant",
        "write it as the message shows";
    LOOK_ALIKE = Warning "look-alike", "a character is invisible, or only looks like a plain one",
        "type the plain one";
    STRAY_BYTES = Warning "stray-bytes", "padding, reserved or unused bytes hold data",
        "they are kept as they are; remove them from the YAML to clean the file";
}
