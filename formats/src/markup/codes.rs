//! What can keep compiled UIX from being written as markup.

use crate::diagnostic::declare_codes;

declare_codes! {
    NO_MARKUP = Faulty "uix-no-markup", "no markup compiles to a piece of code",
        "it is shown as assembly in a comment; write it as markup, or edit the file with `disasm --names`";
    ADDED_ALIAS = Warning "uix-added-alias", "markup can only name a type through an alias that the file did not have",
        "the alias changes nothing else; to keep it out of this file, move it to another";
}
