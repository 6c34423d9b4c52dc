//! What can be wrong with a PE file.

use binspect_core::declare_codes;

declare_codes! {
    DAMAGED = Broken "pe-damaged", "the resources of a PE file cannot be read",
        "check that the file is a complete DLL or program";
    METADATA = Warning "pe-metadata", "the .NET metadata of a DLL is damaged, so its types count as not at hand",
        "copy the DLL again from the installation";
    UNUSUAL = Broken "pe-unusual", "a PE file cannot be rewritten safely",
        "start from the file as its linker wrote it";
}
