//! What can be wrong with a PE file.

use crate::diagnostic::declare_codes;

declare_codes! {
    DAMAGED = Broken "pe-damaged", "the resources of a PE file cannot be read",
        "check that the file is a complete DLL or program";
    UNUSUAL = Broken "pe-unusual", "a PE file cannot be rewritten safely",
        "start from the file as its linker wrote it";
}
