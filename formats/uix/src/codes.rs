//! What can be wrong with compiled UIX alone.

use binspect_core::{Diagnostic, codes, declare_codes};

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
    STALE_SUBCLASS = Faulty "uix-stale-subclass", "a compiled file no longer fits its base or another import, as after a new trigger or virtual method there",
        "compile the subclass again from its markup, or undo the change to the base";
    UNKNOWN_MEMBER = Faulty "uix-unknown-member", "an import names a member that its type does not declare",
        "correct the name, or import it from the type that declares it";
    SIGNATURE = Faulty "uix-signature", "no method or constructor takes the parameters of an import",
        "import it with the parameters that it declares";
    VIRTUAL_ID = Faulty "uix-virtual-id", "no virtual method has an ID",
        "use the ID of one of the export's virtual methods";
    BASE = Faulty "uix-base", "a base is no markup type, or the chain of bases does not end",
        "derive from an export that does not derive from this one";
    MAPPING = Faulty "uix-mapping", "a mapping is not of a DataType and its properties",
        "map a DataType, and properties that a DataType declares";
    DATA_METHOD = Faulty "uix-data-method", "a DataType or DataQuery has a method",
        "remove the method, or move it to a Class";
    CONSTANT = Faulty "uix-constant", "a constant cannot be made into its type",
        "give a value, a text or an instance that the type has";
    DEPTH = Faulty "uix-depth", "a script does not carry the depth of its export",
        "make the export's `depth` 1 plus the number of its bases, and leave `@depth` off its scripts";
    LISTENER = Faulty "uix-listener", "a listener's number is beyond the room that CLIS makes",
        "raise the count of the export's CLIS, or number the listeners on from those of its bases";
    METHOD = Faulty "uix-method", "a method lacks its code or the name of a parameter",
        "give it `code`, and a name for each parameter";
    VOID_RESULT = Faulty "uix-void-result", "code takes a result from a method that has none",
        "give the method a result type, or remove what takes its result";
    STRAY_LINE = Warning "uix-stray-line", "a line record is not on an instruction",
        "it is kept, at its distance from the instruction before it";
    OPAQUE = Caveat "uix-opaque", "the type of a blob is in another file, so the bytes from it on are kept as they are",
        "pass --data-table for a shared table, or --with for the module of that type; without it, indices and offsets in those bytes do not follow an edit";
    NO_TABLE = Note "uix-no-data-table", "indices stand for names, which are in a shared data table",
        "put that file beside this one, or pass --data-table FILE";
}

pub(super) fn names_too_long() -> Diagnostic {
    codes::LIMIT.says("the names expand past the limit")
}
