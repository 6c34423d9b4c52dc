//! What can be wrong with a PE file.

use crate::diagnostic::declare_codes;

declare_codes! {
    DAMAGED = Broken "pe-damaged", "the resources of a PE file cannot be read",
        "check that the file is a complete DLL or program";
}
