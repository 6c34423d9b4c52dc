//! What can be wrong with the written form of markup, and with the name of a type anywhere.

use binspect_core::declare_codes;

declare_codes! {
    UNKNOWN_FILE = Faulty "uix-unknown-file", "a dependency names a file that its module does not have",
        "correct the name of the file or of the module";
    UNKNOWN_TYPE = Faulty "uix-unknown-type", "an import names a type that its owner does not have",
        "correct the name or the owner; renaming an export means renaming its imports";
    DECLARED_ENCODING = Warning "markup-declared-encoding", "markup declares another encoding than its bytes have",
        "save the file as UTF-8, and declare that or nothing";
    END_MARK = Warning "markup-end-mark", "markup ends with a Ctrl-Z, which Iris refuses",
        "remove that last character";
    ROOT = Faulty "markup-root", "the outermost tag is not that of UIX, or has something that it cannot",
        "start the file with <UIX xmlns=\"http://schemas.microsoft.com/2007/uix\">";
    STRAY_TEXT = Faulty "markup-stray-text", "there is text where none can be",
        "remove it, or make it the value of a property";
    SCRIPT_CONTENT = Faulty "markup-script-content", "`Script` or `Methods` holds something besides one text",
        "keep all of the code in one text or one CDATA section, and comment with //";
    PREFIX_PLACE = Faulty "markup-prefix-place", "a property has a prefix",
        "remove the prefix; only a type has one, and only `UIX` declares one";
    UNKNOWN_PREFIX = Faulty "markup-unknown-prefix", "a prefix is not declared",
        "declare it on the `UIX` tag, as in xmlns:me=\"Me\"";
    UNUSED_PREFIX = Warning "markup-unused-prefix", "a prefix is never used, and Iris still loads what it names",
        "remove its declaration";
    MIXED_VALUES = Faulty "markup-mixed-values", "one property holds both tags and scripts",
        "keep either the tags or one script";
    METHODS_PLACE = Faulty "markup-methods-place", "`Methods` is outside an export, or twice in one",
        "put all methods into one `Methods`, directly inside their class";
    PROPERTY_ATTRIBUTE = Faulty "markup-property-attribute", "the element of a property has an attribute",
        "move it to the tag inside; only the `Content` of a UI takes a `Name`";
    BAD_ESCAPE = Faulty "markup-bad-escape", "a backslash starts no escape",
        "write \\\\ for a backslash, or put @ before the text to have no escapes";
    INCREMENT = Faulty "markup-increment", "scripts have no `++` and no `--`", "write `i = i + 1`";
    MODIFIER = Faulty "markup-modifier", "a method has more than one of `virtual` and `override`",
        "keep `virtual` for a new method, or `override` for one of a base";
}
