//! What can be wrong with a mod.

use binspect_core::declare_codes;

declare_codes! {
    NOT_UIX = Faulty "mod-not-uix", "a resource that Iris loads as UIX would be something else",
        "give the file another name, or put UIX in it";
    NOT_A_TABLE = Faulty "mod-not-a-table", "the shared data table would be replaced by something else",
        "leave the table as it is; a listing from `disasm --names` or markup needs none";
    CONFLICT = Broken "mod-conflict", "two mods change one place, string or file in different ways",
        "leave one of the two out, or take that change out of one";
    NO_RESOURCE = Broken "mod-no-resource", "a patch is for a resource that the DLL does not have, or that is no UIX",
        "name the patch after its resource, and put it in the folder of that DLL";
    NO_MARKUP = Broken "mod-no-markup", "a resource that is to be patched or merged cannot be read as markup",
        "`binspect decompile` or `binspect validate` on it shows why; replace it whole, in one mod only";
    WHOLE_COPY = Warning "mod-whole-copy", "a file that replaces UIX cannot be made a patch",
        "before you share the mod, make that change in markup from `binspect decompile`";
    UNCHECKED_USER = Faulty "mod-unchecked-user", "a compiled subclass of what the mods change has no markup, so it cannot be checked",
        "`binspect decompile` on it shows why; put its markup into the mod";
    UNREACHABLE = Faulty "mod-unreachable-import", "UIX imports or loads from a place where Iris will find nothing",
        "correct the name of the module, or give its DLL with --with";
    NOT_A_RESOURCE = Broken "mod-inexpressible", "a modded DLL differs from its original in a way that no mod can",
        "put the original in its place, and take what you need out of it with `binspect extract --all`";
    CONTENT = Warning "mod-content", "a file is empty, or not the image, sound or font that its name says",
        "save it again in the format of its name";
    NO_STRINGS = Warning "mod-no-strings", "strings go into a DLL that has none, so nothing may read them",
        "the Zune's wording is reported to be in en-US/ZuneResources.dll.mui: pack them into that";
    MISSING_EXPORT = Faulty "mod-missing-export", "a URI names an export that its file does not have",
        "name one of its exports, or keep one of that name";
    MISSING_RESOURCE = Warning "mod-missing-resource", "UIX names a resource that is not there",
        "correct the name, or add a file of that name to the mod";
    UNRELATED = Warning "mod-unrelated-listing", "a listing is of another program than the resource that it replaces, and takes nothing from it",
        "if that is meant, give each export a `.define`";
    PASSED_OVER = Warning "mod-passed-over", "a file is left out, since its name starts like that of a hidden or temporary one",
        "rename it if it belongs in the DLL";
    UNCHECKED = Note "mod-unchecked", "markup depends on a module that is not at hand, so Iris may still refuse it",
        "give the DLL or the folder of that module with --with";
    BACKUP = Note "mod-backup", "a backup is left out", "rename it if it belongs in the DLL";
}
