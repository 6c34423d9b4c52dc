//! What can be wrong with AIL alone.

use binspect_core::declare_codes;

declare_codes! {
    MISALIGNED = Broken "ail-misaligned", "an instruction does not start at a multiple of 16",
        "pad each instruction with zeros to a multiple of 16 bytes";
    ARGUMENTS = Faulty "ail-arguments", "an instruction has the wrong number or type of arguments",
        "docs/ail.md lists the arguments of each instruction; if the file has other numbers, pass --numbering";
    LITERAL = Broken "ail-literal", "a string argument names no entry of the literal table",
        "point it at the length field of an entry, counted from the start of the table";
    UNCOUNTED = Warning "ail-uncounted", "the instruction count is too low, so instructions are left out",
        "write the expected count; those left out are kept as bytes, and would not run";
    UNWRITTEN = Warning "ail-unwritten", "a value is read before any instruction has written it",
        "write it first; a value from outside comes by `lookup` or a reference";
    NUMBERING = Caveat "ail-numbering", "the file seems to number its opcodes or types in another way",
        "write its numbers into what `binspect numbering` prints, and pass that file with --numbering";
    UNNUMBERED = Faulty "ail-unnumbered", "the file does not read in this numbering, so its opcodes and types are left as numbers",
        "write its numbers into what `binspect numbering` prints, and pass that file with --numbering";
    OPCODE = Warning "ail-unknown-opcode", "unknown opcode",
        "it is kept as it is; if the file has other numbers than docs/ail.md, pass --numbering";
    TYPE = Warning "ail-unknown-type", "unknown argument type",
        "it is kept as it is; if the file has other numbers than docs/ail.md, pass --numbering";
}
