//! What can be wrong with the meaning of markup, and keep compiled UIX from being written as markup.

use binspect_core::declare_codes;

declare_codes! {
    NO_MARKUP = Faulty "uix-no-markup", "no markup compiles to a piece of code",
        "it is shown as assembly in a comment; write it as markup, or edit the file with `disasm --names`";
    ADDED_ALIAS = Warning "uix-added-alias", "markup can only name a type through an alias that the file did not have",
        "the alias changes nothing else; to keep it out of this file, move it to another";
    DIFFERS = Faulty "uix-markup-differs", "decompiled markup does not compile to the program that it came from",
        "no compiler writes such a file; correct the markup, or edit the file with `disasm --names`";
    UNCHECKED = Warning "uix-markup-unchecked", "decompiled markup could not be compiled again, and may have guessed types",
        "give the DLL or the folder of each module that it imports with --with";
    NO_PATCH = Broken "patch-syntax", "a patch is no unified diff of one file, has a part that cannot be applied, or is cut short",
        "write it with `binspect make-patch` or `diff -u`";
    HUNK_MISFIT = Broken "patch-misfit", "a hunk of a patch fits nowhere in its resource, or meets another change there",
        "if another mod has changed these lines, pack both into the original at once; if not, the patch is for another version";
    HUNK_AMBIGUOUS = Broken "patch-ambiguous", "a hunk of a patch may be meant for another place than one where it fits",
        "pack all mods into the original at once; or write the patch with more context, or with `binspect make-patch`";
    HUNK_APPLIED = Note "patch-applied", "a resource has the change of a hunk already", "it is left as it is";
    NEEDS_MODULE = Broken "markup-needs-module", "markup cannot be compiled without something that it imports",
        "give the DLL or the folder of that module with --with";
    FAULTY_IMPORT = Faulty "markup-faulty-import", "markup imports other markup that has errors",
        "`binspect validate` on that file shows them";
    NAME_MISSING = Faulty "markup-name-missing", "an export, a property, a local or an item of a dictionary has no name",
        "give it a `Name`";
    NAME_INVALID = Faulty "markup-name-invalid", "a name is no identifier, or is reserved",
        "use ASCII letters, digits and `_`, and start with no digit";
    NAME_TAKEN = Faulty "markup-name-taken", "a name is declared where it is visible already", "rename one of the two";
    ALIAS = Faulty "markup-alias", "an alias leads back to itself", "give it a `Type` that is defined elsewhere";
    BASE = Faulty "markup-base", "an export cannot derive from this base",
        "derive a UI from a UI, and any other export from one that is no UI and not shared";
    ATTRIBUTE_MISSING = Faulty "markup-attribute-missing", "a definition lacks an attribute that it needs", "add it";
    UNKNOWN_PROPERTY = Faulty "markup-unknown-property", "a tag sets a property that its type does not have",
        "correct the name, or remove it; a tag cannot set the locals of its class";
    DUPLICATE_PROPERTY = Faulty "markup-duplicate-property", "a property or a section is given twice",
        "remove one of the two, or join them";
    VALUE_COUNT = Faulty "markup-value-count", "a property has no value, or several", "give it exactly one";
    VALUE_FORM = Faulty "markup-value-form", "a value is not text, tags or the name of a type, where only that will do",
        "write it in the form that the message names";
    VALUE_WITH_PROPERTIES = Faulty "markup-value-with-properties", "a tag that stands for a value also sets properties",
        "keep either the value or the properties";
    NOT_CONSTRUCTIBLE = Faulty "markup-not-constructible", "a type has no constructor without arguments",
        "give the tag a value, as in <T T=\"{null}\"/>, or use a type that derives from it";
    REQUIRED = Faulty "markup-required", "a required property is not given, or `$Required` is in no property",
        "give the property a value";
    NO_CONVERSION = Faulty "markup-no-conversion", "a type has no form as text", "write an expression in braces, or a tag";
    BAD_TEXT = Faulty "markup-bad-text", "a text or a number is no value of its type", "docs/markup.md lists the forms";
    OUT_OF_RANGE = Faulty "markup-out-of-range", "a value is outside the range of its property", "write a value inside it";
    TYPE_MISMATCH = Faulty "markup-type-mismatch", "a value does not fit its place",
        "give a value of the expected type; nothing converts without a cast";
    OVERRIDE = Faulty "markup-override", "a property, a name or a method does not agree with that of a base",
        "declare it as the base does, or rename it";
    CONSTRAINT = Faulty "markup-constraint", "the type of a TypeConstraint does not fit its constraint",
        "name a type that derives from the constraint";
    ELEMENT = Faulty "markup-element", "an element of an effect cannot be named, or cannot take this expression",
        "give it text, and no name";
    MAPPING = Faulty "markup-mapping", "a mapping is not of a DataType, or is given twice",
        "map each DataType once for a provider, and each of its properties once";
    DUPLICATE_METHOD = Faulty "markup-duplicate-method", "two methods of an export have one name and the same parameters",
        "rename one of the two";
    BASE_USE = Faulty "markup-base-use", "`base` is used for something else than the overridden method",
        "call that method with it, inside the override";
    UNKNOWN_SYMBOL = Faulty "markup-unknown-symbol", "no symbol of this name is visible here",
        "declare it first; a tag is a symbol once it has closed";
    UNKNOWN_MEMBER = Faulty "markup-unknown-member", "a type has no member of this name",
        "correct the name, or cast the value to the type that has it";
    NO_OVERLOAD = Faulty "markup-no-overload", "no method or constructor takes these arguments",
        "pass the arguments of one that is expected; nothing converts without a cast";
    ACCESS = Faulty "markup-access", "a property or a symbol cannot be read or set in this way",
        "use another property, or set it in the tag";
    NOT_ASSIGNABLE = Faulty "markup-not-assignable", "the left side of `=` is no symbol, property or index",
        "write `==` to compare";
    BAD_CAST = Faulty "markup-bad-cast", "no cast leads from the one type to the other",
        "cast to a base, to a type that derives from it, or between numbers";
    OPERATOR = Faulty "markup-operator", "an operator does not take operands of these types",
        "cast an operand, so that both have a type that has the operator";
    NO_LOOP = Faulty "markup-no-loop", "`break` or `continue` is in no loop", "write `return` to leave a script";
    RETURN = Faulty "markup-return", "a body does not return what it must",
        "end it with `return` and a value, outside any block or `if`";
    SCRIPT_ATTRIBUTE = Faulty "markup-script-attribute", "an attribute of a script is unknown, or has a wrong argument",
        "write [DeclareTrigger(x)], [InitialEvaluate(true)] or [FinalEvaluate(true)]";
    TRIGGER = Faulty "markup-trigger", "a trigger is outside a script, or watches what does not notify",
        "in a `Script`, watch a property, a local of `Locals` or an event";
    IRIS_FAILS = Faulty "markup-iris-fails", "Iris crashes on this markup, or makes code of it that cannot run",
        "docs/markup.md lists these cases";
    IRIS_DIFFERS = Warning "markup-iris-differs", "Iris compiles this markup wrongly, though binspect does not",
        "store it compiled, as `pack --compile` does";
}
