//! The ways in which a run fails.

use crate::declare_codes;

declare_codes! {
    UNWRITTEN = Faulty "run-unwritten", "a run reads what was never written",
        "write it first; `run --trace` shows what led here";
    TYPE = Faulty "run-type", "a run gives an instruction a value of the wrong type",
        "docs/running.md lists what each format takes; `run --trace` shows where the value is from";
    STACK = Faulty "run-stack", "a run finds too few values on the stack, or leaves too many",
        "`run --trace` shows what each instruction takes and leaves";
    DIVISION = Faulty "run-division", "a run divides by zero, or the least integer by -1",
        "test the operands first";
    ADDRESS = Faulty "run-address", "a run uses an address or an index outside its memory",
        "`run --trace` shows how it was calculated";
    FREED = Faulty "run-freed", "a run uses memory or a signal that it has given back",
        "give it back after its last use, and only once";
    JUMP = Faulty "run-jump", "a run jumps or returns to where there is no instruction",
        "`run --trace` shows where the address is from";
    UNDEFINED = Faulty "run-undefined", "a run needs a name, an import or a `main` that does not exist",
        "declare it, or import the package that does";
    UNSUPPORTED = Faulty "run-unsupported", "binspect does not run this format or instruction",
        "docs/running.md lists what runs";
}
