//! The hashes that patches store. They must be the same in every release.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use binspect_iris::syntax::flat::{Kind, Token};
use binspect_iris::uri;
use sha1_smol::Sha1;

/// The characters of a [`short`] one. At 30 bits, two units of a file seldom share it.
pub(super) const SHORT: usize = 5;

/// The name that Git gives a file with this text.
pub(super) fn blob_id(text: &str) -> String {
    Sha1::from(format!("blob {}\0{text}", text.len())).digest().to_string()
}

/// Whether `id` starts the [`blob_id`] of `text`, as an editor may have saved that.
pub(super) fn names(id: &str, text: &str) -> bool {
    let unix = text.replace("\r\n", "\n");
    let forms = [text.to_owned(), unix.replace('\n', "\r\n"), unix].into_iter();
    forms.flat_map(|it| [format!("\u{feff}{it}"), it]).any(|it| blob_id(&it).starts_with(id))
}

pub(super) fn short(text: &str) -> String {
    let mut hash = BASE64_URL_SAFE_NO_PAD.encode(Sha1::from(text).digest().bytes());
    hash.truncate(SHORT);
    hash
}

/// The [`short`] one of tokens, whatever their layout and prefixes.
pub(super) fn of_tokens(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        let kind = match token.kind {
            Kind::Open => "<",
            Kind::Attribute => "=",
            Kind::Value => "'",
            Kind::Text => "\"",
            Kind::Code => ";",
            // Some lines alone may not tell which element ends.
            Kind::Close => {
                text.push('>');
                continue;
            }
        };
        let home = token.home.as_deref().map(uri::fold).unwrap_or_default();
        text.extend([kind, &home, "\0", &token.text, "\0"]);
    }
    short(&text)
}
