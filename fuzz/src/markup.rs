//! Any bytes as UIX markup.

use binspect_formats::{Binary, Built, Format, Markup, Options, Report};

use crate::{Checked, assert_points_into};

/// Its findings lie inside it, `check` and `compile` agree, and what compiles is valid.
pub fn markup(bytes: &[u8]) -> Checked {
    compiled(bytes).map(drop)
}

/// What compiles decompiles with no error, to a text that compiles and then decompiles to itself.
pub fn round_trip(bytes: &[u8]) -> Checked {
    let options = Options::default();
    let decompiled = |built: Built| {
        let source = Binary::open(&built.bytes, Format::Uix, &options).decompile()?;
        let is_limit = source.report.diagnostics().iter().any(|it| it.code() == "limit");
        assert!(!source.report.has_errors() || is_limit, "{}{}", source.report, source.text);
        if is_limit { Err(source.report) } else { Ok(source.text) }
    };
    let text = decompiled(Markup::decode(bytes)?.compile(&options)?)?;
    let again = Markup::new(&text).compile(&options).unwrap_or_else(|it| panic!("{it}{text}"));
    assert_eq!(decompiled(again)?, text);
    Ok(())
}

fn compiled(bytes: &[u8]) -> Result<Built, Report> {
    let (markup, options) = (Markup::decode(bytes)?, Options::default());
    let (report, built) = (markup.check(&options), markup.compile(&options));
    assert_points_into(markup.text(), &report);
    let built = built.inspect_err(|refusal| {
        assert_points_into(markup.text(), refusal);
        let is_excused = refusal
            .diagnostics()
            .iter()
            .any(|it| ["limit", "markup-needs-module"].contains(&it.code()));
        assert!(report.has_errors() || is_excused, "{refusal}");
    })?;
    let binary = Binary::open(&built.bytes, Format::Uix, &options);
    assert!(!report.has_errors() && !binary.report().has_errors(), "{report}{}", binary.report());
    drop(binary);
    Ok(built)
}
