//! What can be wrong with evoBasic IL alone.

use binspect_core::{Diagnostic, codes, declare_codes, limits};

declare_codes! {
    TOKEN = Broken "evo-token", "a token has the wrong index, or contains itself",
        "number the tokens from 0, and build each path from other tokens";
    UNTYPED_PUSH = Broken "evo-push-type", "`push` has a type that has no literals",
        "push a number, a boolean or a `ref`";
    DUPLICATE_MEMBER = Faulty "evo-duplicate-member", "two members have the same name", "rename one of the two";
    OPERAND = Faulty "evo-operand", "an instruction cannot take this type or intrinsic",
        "docs/evo.md lists what each instruction takes";
    FRAME = Faulty "evo-frame-index", "a local or argument index is beyond those declared",
        "push a smaller index, or declare one more";
    STACK = Faulty "evo-stack", "an instruction does not find the values that it takes on the stack",
        "docs/evo.md lists what each instruction takes; `binspect dump --stack` shows what is there";
    JOIN = Faulty "evo-join", "two paths bring different stacks to one instruction",
        "make both paths leave the same values";
    DECLARED = Faulty "evo-declared-type", "a local, field, element or address is used as another type than it has",
        "use the declared type; a `byref` parameter is a `ref`";
    KIND = Faulty "evo-name-kind", "a name stands for something of the wrong kind",
        "name a declaration of the expected kind";
    VALUE = Faulty "evo-value", "a division always fails, an index is outside its array, or an address is a constant",
        "push another number";
    UNUSED = Warning "evo-unused-value", "a value stays on the stack, where a caller can take it for its own",
        "`pop` it";
    NO_RESULT = Warning "evo-missing-result", "one path of a function returns no result, unless its conditions rule that out",
        "push a result before this `ret`";
    DRAFT = Warning "evo-draft-opcode", "the evoBasic VM does not know this instruction",
        "only the draft has it, and its number is binspect's";
    UNSUPPORTED = Warning "evo-vm-unsupported", "the evoBasic VM cannot load or run this",
        "do without it, or use a VM that can";
    UNDEFINED = Warning "evo-undefined-name", "nothing defines a name, in a package whose imports are all at hand",
        "declare it, or import the package that does";
    RUNS_OFF = Warning "evo-runs-off-end", "execution runs off the end of a function",
        "end it with `ret`";
    STATIC_ADDRESS = Warning "evo-quirk-static-address",
        "compiler quirk: `ldflda` names a static field, and the VM crashes on it",
        "to repair it, change `ldflda` to `ldsflda` and build again";
    DOUBLED_TAG = Warning "evo-quirk-doubled-tag",
        "compiler quirk: the tag is written twice, and the VM takes the second for the access byte",
        "to repair it, delete the line `quirk: doubled_tag` from the YAML and build again";
    UNTAGGED_PAIR = Warning "evo-quirk-untagged-pair",
        "compiler quirk: the enum's pairs lack their tag, so the VM finds no pairs and then no end",
        "to repair it, delete the lines `quirk: untagged` from the YAML and build again";
    SHORT_LENGTH = Warning "evo-quirk-short-length",
        "compiler quirk: the body's length is short, so the VM cuts the code off and misses its end",
        "to repair it, delete the body's `quirk` line from the YAML and build again";
}

pub(super) fn too_deep() -> Diagnostic {
    codes::LIMIT.says(format!("members nest deeper than the limit of {} levels", limits::NESTING))
}
