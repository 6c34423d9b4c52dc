//! The least that Iris asks of markup before it compiles it.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::diagnostic::{Escaped, Report, codes};
use crate::record::Offset;
use crate::wire;

fn check_attributes(tag: &BytesStart<'_>) -> Result<(), quick_xml::Error> {
    tag.attributes().try_for_each(|attribute| attribute?.unescape_value().map(drop))
}

fn first_fault(reader: &mut Reader<&[u8]>) -> Result<(), String> {
    let (mut depth, mut has_root) = (0_usize, false);
    loop {
        let event = reader.read_event().map_err(|error| error.to_string())?;
        match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                check_attributes(tag).map_err(|error| error.to_string())?;
                if depth == 0
                    && (std::mem::replace(&mut has_root, true)
                        || tag.local_name().as_ref() != b"UIX")
                {
                    return Err("the outermost tag must be one `UIX`".into());
                }
                depth = depth.plus(matches!(event, Event::Start(_)).into());
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Text(text) => {
                let text = text.unescape().map_err(|error| error.to_string())?;
                if depth == 0 && !text.trim().is_empty() {
                    return Err("there is text outside the `UIX` tag".into());
                }
            }
            Event::Eof if depth == 0 && has_root => return Ok(()),
            Event::Eof => return Err("the text ends before `</UIX>`".into()),
            _ => {}
        }
    }
}

/// What keeps `text` from being well-formed XML under a `UIX` tag. Its names and scripts are not checked.
pub fn check_markup(text: &str) -> Report {
    let (mut reader, mut report) = (Reader::from_str(text), Report::default());
    if let Err(cause) = first_fault(&mut reader) {
        let end = wire::index(reader.buffer_position());
        let start = text.get(..end).and_then(|read| read.rfind('<')).unwrap_or(0);
        let message = format!("the markup is not well-formed: {}", Escaped(&cause));
        report.add(
            codes::SYNTAX
                .says(message)
                .advising("correct the XML; in a script, write `<` and `&` inside <![CDATA[ ]]>")
                .at(start..start),
        );
    }
    report
}
