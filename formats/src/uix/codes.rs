//! What can be wrong with compiled UIX alone.

use crate::diagnostic::declare_codes;

declare_codes! {
    OFFSETS = Broken "uix-offsets", "an offset of a table is not where its entry starts",
        "write the expected offset, or correct the entry before it";
    UNTYPED_BLOB = Broken "uix-untyped-blob", "the type of a blob is not known, and so neither is its size",
        "correct the index of its type or property";
    LINE_TABLE = Broken "uix-line-table", "the line table is not sorted by code offset",
        "order the records by their offsets";
    NEEDS_BASE = Broken "uix-needs-base", "a listing needs what neither it nor its original states",
        "pass the file that the listing was made of as --base";
    STRAY_ENTRY = Warning "uix-stray-entry", "a label seems meant as an entry point, and is none",
        "spell the export as `.export` does, or rename the label";
    BLOB = Faulty "uix-blob", "a blob does not fit its type",
        "give a value of that type; docs/uix.md lists their layouts";
    NOT_A_STRING = Faulty "uix-not-a-string", "a constant must be a String here",
        "name a constant of type String";
    RUNS_OFF = Faulty "uix-runs-off-end", "execution runs off the end of the code",
        "end the script with RETV, RET or JMP";
    UNDERFLOW = Faulty "uix-stack-underflow", "an instruction finds too few values on the stack",
        "push the missing value, or remove an instruction that pops one";
    VALUE_FORM = Warning "uix-value-form", "a value is written as one of another type",
        "write it in the form of its own type";
    STRAY_LINE = Warning "uix-stray-line", "a line record is not on an instruction",
        "it is kept, at its distance from the instruction before it";
    OPAQUE = Caveat "uix-opaque", "the type of a blob is in another file, so the bytes from it on are kept as they are",
        "indices and offsets in them do not follow an edit; for a shared table, pass --data-table";
    NO_TABLE = Note "uix-no-data-table", "indices stand for names, which are in a shared data table",
        "put that file beside this one, or pass --data-table FILE";
}
