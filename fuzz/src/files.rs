//! Files of no known kind, and those that `pack` takes beside bytecode.

use std::path::Path;

use binspect_formats::pe::{Name, Strings};
use binspect_formats::{FileKind, Format, decode_text};

use crate::patches::{packed, target_with};
use crate::{Checked, assert_inert, assert_points_into};

/// Any bytes are recognised or refused under any name, and are checked as a file of a mod,
/// JSON and strings. Only a text of strings goes through all of that.
pub fn any_file(bytes: &[u8]) -> Checked {
    for name in ["plain", "a.uix", "a.nka", "a.dll", "a.yaml"] {
        for format in [None, Some(Format::Noke)] {
            if let Err(report) = FileKind::detect(bytes, Path::new(name), format) {
                assert!(report.has_errors());
                assert_inert(&crate::all_diagnostics(bytes, None, &report));
            }
        }
    }
    assert_mod_is_packed_or_refused(bytes);
    let mut table = Strings::default();
    table.add_resource(&Name::Number(1), bytes);
    assert_strings_come_back(&table);
    let text = decode_text(bytes)?;
    let strings = Strings::parse(&text).inspect_err(|report| assert_points_into(&text, report))?;
    assert_strings_come_back(&strings);
    Ok(())
}

/// A mod gives a DLL that reads, or else an error.
fn assert_mod_is_packed_or_refused(bytes: &[u8]) {
    const NAMES: [&str; 5] = ["LOGO.PNG", "new.jpg", "chime.wav", "CLICKER.UIX", "a.uib.json"];
    let applied = target_with(&[(NAMES[bytes.len() % NAMES.len()], bytes)]).apply();
    _ = packed(applied);
}

/// Strings are the same after a trip through their text, and after one through resources.
fn assert_strings_come_back(strings: &Strings) {
    let text = strings.to_string();
    assert_inert(&text);
    assert_eq!(&Strings::parse(&text).unwrap(), strings);
    let mut stored = Strings::default();
    for (name, bytes) in strings.to_resources(&Strings::default()) {
        assert!(stored.add_resource(&name, &bytes));
    }
    assert_eq!(strings.clone().changed_from(&stored), Strings::default());
    assert_eq!(stored.changed_from(strings), Strings::default());
}
