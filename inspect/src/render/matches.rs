//! What `grep` finds and shows.

use binspect_core::Escaped;
use binspect_formats::{Binary, Record, Role, Value};
use binspect_view::{Palette, Style, each_record, instruction_line, push_path};
use foldhash::HashSet;
use regex::Regex;
use serde::Serialize;

use crate::input::Wording;

pub(crate) struct Query<'a> {
    /// There is none for a file that is searched only for the users of strings.
    pub pattern: Option<&'a Regex>,
    /// The names of the strings that match. Code that has one of them matches too.
    pub names: &'a HashSet<String>,
}

impl Query<'_> {
    fn finds(&self, text: &str) -> bool {
        self.pattern.is_some_and(|it| it.is_match(text))
    }

    fn finds_code(&self, code: &str) -> bool {
        let mut words = code.split(|it: char| !it.is_alphanumeric() && it != '_');
        self.finds(code) || (!self.names.is_empty() && words.any(|word| self.names.contains(word)))
    }

    pub fn finds_string(&self, string: &Wording<'_>) -> bool {
        // On screen, a line break or a no-break space looks like any other.
        let spaced = || string.text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.finds(&string.text)
            || self.finds(&spaced())
            || string.names.iter().any(|name| self.finds(name))
    }
}

/// An instruction, a string or a line that matches.
#[derive(Serialize)]
pub(crate) struct Match<'a> {
    file: &'a str,
    offset: usize,
    /// A match in a text has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    scope: String,
    text: String,
}

impl Match<'_> {
    pub fn to_line(&self, pattern: &Regex, palette: Palette) -> String {
        let text = pattern.replace_all(&self.text, |found: &regex::Captures<'_>| {
            palette.paint(Style::ALARM, found.get_match().as_str())
        });
        let name = palette.paint(Style::MAGENTA, self.file);
        let place =
            self.line.map_or_else(|| format!("{:#010x}", self.offset), |line| line.to_string());
        let place = palette.paint(Style::GREEN, &place);
        format!("{name}:{place}: {}: {text}\n", palette.paint(Style::CYAN, &self.scope))
    }
}

/// What matches in the binary that is called `file`.
pub(crate) fn in_binary<'a>(
    file: &'a str,
    binary: &Binary<'_>,
    query: &Query<'_>,
) -> Vec<Match<'a>> {
    let mut matches = Vec::new();
    let mut add = |record: &Record, offset: usize, text: &str| {
        let mut scope = record.scope().to_owned();
        if scope.is_empty() {
            push_path(&mut scope, record);
        }
        matches.push(Match { file, offset, line: None, scope, text: text.to_owned() });
    };
    each_record(binary, |record| {
        let texts = record.spans().filter(|span| span.role() == Role::Text);
        let mut found =
            texts.filter(|span| matches!(span.value(), Value::Text(text) if query.finds(text)));
        if record.mnemonic().is_none() {
            return found
                .for_each(|span| add(record, span.range().start, &span.value().to_string()));
        }
        let line = instruction_line(record);
        if query.finds_code(&line) || query.finds(record.title()) || found.next().is_some() {
            add(record, record.range().start, &line);
        }
    });
    matches
}

/// The number, the offset and the text of each line.
fn lines(text: &str) -> impl Iterator<Item = (usize, usize, &str)> {
    let mut end = 0_usize;
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    (1..).zip(text.split_inclusive(line_end)).map(move |(number, line)| {
        let start = end;
        end = end.saturating_add(line.len());
        (number, start, line.trim_end())
    })
}

/// A line of markup with its escapes written plainly, as they are on screen. Most lines have none.
fn as_shown(code: &str) -> Option<String> {
    let escapes = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("\\u0022", "\""),
        ("&apos;", "'"),
        ("&amp;", "&"),
    ];
    let plainly = |text: String, (escape, plain): &(&str, &str)| text.replace(escape, plain);
    code.contains(['&', '\\']).then(|| escapes.iter().fold(code.into(), plainly))
}

/// The lines of markup that match, each with the name of the definition that it is in.
pub(crate) fn in_markup<'a>(file: &'a str, text: &str, query: &Query<'_>) -> Vec<Match<'a>> {
    const DEFINITIONS: [&str; 5] = ["<UI ", "<Class ", "<Effect ", "<DataType ", "<DataQuery "];
    let (mut matches, mut scope, mut is_unnamed) = (Vec::new(), "UIX", false);
    for (number, offset, line) in lines(text) {
        let code = line.trim_start();
        // An `Effect` or a `Class` can also be a value, and is then indented further.
        is_unnamed |= DEFINITIONS.iter().any(|it| code.starts_with(it) || code == it.trim_end())
            && line.len().abs_diff(code.len()) <= 4;
        if let Some((_, name)) = code.split_once("Name=").filter(|_| is_unnamed) {
            (scope, is_unnamed) = (name.split(['"', '\'']).nth(1).unwrap_or(scope), false);
        }
        if query.finds_code(code) || as_shown(code).is_some_and(|shown| query.finds(&shown)) {
            let [scope, text] = [scope, &code.replace('\t', " ")].map(|it| Escaped(it).to_string());
            matches.push(Match { file, offset, line: Some(number), scope, text });
        }
    }
    matches
}

/// The strings that match, as the lines that `text` has for them after its first.
pub(crate) fn in_strings<'a>(
    file: &'a str,
    text: &str,
    strings: &[Wording<'_>],
    query: &Query<'_>,
) -> Vec<Match<'a>> {
    let found = lines(text).skip(1).zip(strings).filter(|(_, string)| query.finds_string(string));
    let shown = |((number, offset, line), string): ((_, _, &str), &Wording<'_>)| {
        let scope = if string.names.is_empty() {
            "strings".into()
        } else {
            Escaped(&string.names.join(", ")).to_string()
        };
        Match { file, offset, line: Some(number), scope, text: line.to_owned() }
    };
    found.map(shown).collect()
}
