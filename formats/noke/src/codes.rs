//! What can be wrong with NoKe alone.

use binspect_core::declare_codes;

declare_codes! {
    AMBIGUOUS = Note "noke-dialect",
        "the file fits both dialects, and its branches differ between them; reading it as `documented`",
        "pass --dialect endiver if it was written for the Endiver VM";
    INFERRED = Note "noke-inferred-dialect",
        "only the Endiver VM has this mnemonic, so the whole text is assembled in its dialect",
        "say `.dialect endiver` or `.dialect documented` at the top";
    RUNS_OFF = Warning "noke-runs-off-end", "execution can run off the end of the file",
        "end the program with `stop` or a jump";
    SIGNAL = Warning "noke-signal", "a signal type or property does not exist or has another type",
        "docs/noke.md lists the signals and their properties";
    UNIMPLEMENTED = Warning "noke-unimplemented", "the Endiver VM does not implement this instruction",
        "use another instruction, or a VM that has it";
    DIVISION = Warning "noke-division-by-zero", "division by zero",
        "divide by another number";
    UNWRITTEN = Warning "noke-unwritten", "a register is read, and no path has written it",
        "write it first, or name another register";
    TYPE = Warning "noke-type", "a register holds the wrong type on every path",
        "docs/verifier.md lists what each instruction takes";
    DELETED = Warning "noke-deleted-signal", "a signal is used after `sdel`",
        "delete it later, or make a new one with `snew`";
    JUMP = Warning "noke-jump", "`jr` leads to no instruction, or only back into its own subroutine",
        "load the address with `li` and a label";
    MOVED = Broken "noke-moved-address", "an edit has moved an instruction that a number may be the address of",
        "write the label if the number is an address, and remove the pin if it is not";
    ENDIVER = Warning "noke-endiver", "the Endiver VM gets this wrong, or has no room for it",
        "use another instruction, or a VM without this fault";
}
