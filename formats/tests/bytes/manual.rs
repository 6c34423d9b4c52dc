//! Holds the tables of the manual to the tables of the code.
//!
//! With `BLESS=1` in the environment, these tests rewrite the manual instead.

use std::path::Path;
use std::sync::Mutex;

use binspect_core::OpcodeTable;
use binspect_formats::{DiagnosticCode, Severity, ail, evo, noke, uix};

/// Compares the table of `page` that starts with `head`.
fn assert_table(page: &str, head: &str, rows: impl Iterator<Item = String>) {
    // Two tests rewrite one page.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(page);
    let text = std::fs::read_to_string(&path).unwrap();
    let (before, rest) = text.split_once(head).unwrap();
    let (found, after) = rest
        .split_once("\n\n")
        .map_or((rest.trim_end(), "\n".into()), |(table, after)| (table, format!("\n\n{after}")));
    let rule = "|---".repeat(head.split(" | ").count());
    let expected =
        format!("\n{rule}|{}", rows.map(|row| format!("\n| {row} |")).collect::<String>());
    if std::env::var_os("BLESS").is_some() {
        return std::fs::write(path, format!("{before}{head}{expected}{after}")).unwrap();
    }
    assert_eq!(found, expected, "docs/{page} is stale: run the tests with BLESS=1");
}

#[test]
fn ail_instructions() {
    let rows = ail::Opcode::ALL
        .iter()
        .map(|op| format!("{} | `{}` | {}", op.number(), op.form(), op.meaning()));
    assert_table("ail.md", "| opcode | instruction | meaning |", rows);
}

#[test]
fn noke_instructions() {
    let rows = noke::Opcode::ALL.iter().map(|op| {
        let [documented, endiver] =
            [noke::Dialect::Documented, noke::Dialect::Endiver].map(|dialect| {
                op.number(dialect).map_or("–".into(), |number| format!("{number:02x}"))
            });
        let kinds: Vec<_> = op
            .slots()
            .iter()
            .filter_map(|slot| slot.kind.noun().split_once(' '))
            .map(|(_, noun)| noun)
            .collect();
        format!(
            "{documented} | {endiver} | `{}` | {} | {}",
            op.form(),
            kinds.join(", "),
            op.meaning()
        )
    });
    assert_table("noke.md", "| documented | endiver | instruction | operands | meaning |", rows);
}

#[test]
fn uix_instructions() {
    let rows = uix::Opcode::ALL.iter().map(|op| {
        let (takes, leaves) = (op.facts().takes, op.facts().leaves);
        format!("{:02x} | `{}` | {takes} → {leaves} | {}", op.number(), op.form(), op.meaning())
    });
    assert_table("uix.md", "| opcode | instruction | stack | meaning |", rows);
}

#[test]
fn evo_instructions() {
    let rows = evo::Opcode::ALL.iter().map(|op| {
        let ours = if op.facts().is_draft { " **ours**" } else { "" };
        let stack = op.facts().effect;
        format!("{:02x}{ours} | `{}` | {stack} | {}", op.number(), op.text_form(), op.meaning())
    });
    assert_table("evo.md", "| opcode | instruction | stack | meaning |", rows);
}

#[test]
fn evo_intrinsics() {
    let rows = (0..)
        .zip(binspect_evo::INTRINSICS)
        .map(|(number, (_, name, stack))| format!("{number} | `{name}` | {stack}"));
    assert_table("evo.md", "| number | intrinsic | stack |", rows);
}

#[test]
fn diagnostic_codes() {
    let rows = DiagnosticCode::all().map(|code| {
        let converts = code.severity() == Severity::Error && code.can_be_allowed();
        let remark = if converts { ", converts" } else { "" };
        format!("`{code}` | {}{remark} | {}", code.severity(), code.summary())
    });
    assert_table("diagnostics.md", "| code | severity | meaning |", rows);
}
