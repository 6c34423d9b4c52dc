//! The property of `set`.

use std::ops::ControlFlow;

use binspect_core::Value;
use binspect_core::fields::{Editable, with_fields};

/// A field that is set to what the dump shows stays as it is, and another value changes only that
/// field. `choice` picks the field.
pub fn assert_one_is_set_alone(editable: &dyn Editable, choice: usize) {
    let binary = editable.file();
    let bytes = binary.bytes();
    let Some(at) = choice.wrapping_mul(0x9e37).checked_rem(bytes.len()) else { return };
    let mut field = None;
    binary.walk_range(at..at + 1, &mut |record| {
        field = record.spans().find(|span| span.range().contains(&at)).map(|span| {
            let mut path = String::new();
            record.path().iter().for_each(|step| step.append_to(&mut path));
            span.append_path(&mut path);
            let value = match span.value() {
                Value::Text(text) => text.to_owned(),
                Value::Bytes => {
                    bytes[span.range()].iter().map(|byte| format!("{byte:02x}")).collect()
                }
                number => number.to_string(),
            };
            (path, span.range(), value)
        });
        ControlFlow::Break(())
    });
    let (path, range, value) = field.unwrap();
    // A walk of a part cuts the bytes that belong to nothing short, and a lone surrogate cannot be typed.
    if !path.contains(['.', '[']) || value.chars().any(|character| character > '\u{10d7ff}') {
        return;
    }
    let path = format!("{path}@{}", range.start);
    assert_eq!(with_fields(editable, &[(&path, &value)]).unwrap(), bytes, "{path}={value}");
    if let Ok(changed) = with_fields(editable, &[(&path, "1")]) {
        assert_eq!(
            (&changed[..range.start], &changed[range.end..]),
            (&bytes[..range.start], &bytes[range.end..])
        );
    }
}
