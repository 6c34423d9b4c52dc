//! What `validate` passes, Iris loads.

use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;
use serde_json::Value;

use super::*;

/// The rules about what happens once code runs, which loading alone does not show.
const OF_RUNNING: &[&str] = &[
    "uix-base",
    "uix-constant",
    "uix-depth",
    "uix-listener",
    "uix-method",
    "uix-stale-subclass",
    "uix-virtual-id",
    "uix-void-result",
    "uix-stack-underflow",
    "uix-not-a-string",
    "uix-blob",
];

const KINDS: [&str; 5] = ["UI", "Class", "Effect", "DataType", "DataQuery"];

pub fn takes_the_samples_that_validate() {
    let desk = Desk::new();
    for file in files_in(&desk.path("corpus/uix"), &["uib"])
        .iter()
        .filter(|file| !file.parent().unwrap().ends_with("shared"))
    {
        let (ours, theirs) = (
            desk.run(&format!("validate {}", quoted(file))),
            iris(&desk, &format!("load {}", quoted(file))),
        );
        assert_eq!(ours.status, theirs.status, "{}{}", ours.out, theirs.err);
    }
}

/// The pointers to the names, indices, counts and kinds of a document.
fn leaves(value: &Value, pointer: &str, found: &mut Vec<String>) {
    let key = pointer.rsplit('/').next().unwrap();
    let is_plain_code = pointer.starts_with("/code/")
        && !value.is_object()
        && !["count", "listener"].contains(&key);
    match value {
        _ if is_plain_code
            || ["note", "entries", "value", "default", "format", "version", "layout"]
                .contains(&key)
                && !value.is_array() => {}
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| leaves(field, &format!("{pointer}/{key}"), found))
        }
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(index, item)| leaves(item, &format!("{pointer}/{index}"), found)),
        _ => found.push(pointer.to_owned()),
    }
}

fn edit(document: &mut Value, rng: &mut Rng) -> String {
    let mut pointers = Vec::new();
    leaves(document, "", &mut pointers);
    let names: Vec<_> = pointers
        .iter()
        .filter(|pointer| pointer.ends_with("/name"))
        .map(|pointer| document.pointer(pointer).unwrap().clone())
        .collect();
    let types = document["types"].as_array().unwrap().len() as u64;
    let pointer = rng.choice(pointers).unwrap();
    let leaf = document.pointer_mut(&pointer).unwrap();
    *leaf = match &*leaf {
        _ if pointer.ends_with("/kind") => rng.choice(KINDS).unwrap().into(),
        _ if pointer.ends_with("/owner") => {
            rng.choice(["builtin", "self", "0", "1"]).unwrap().into()
        }
        Value::Bool(value) => (!value).into(),
        Value::Number(number) if rng.bool() => {
            (number.as_i64().unwrap() + rng.choice([-1, 1]).unwrap()).into()
        }
        Value::Number(_) => rng.u64(..types).into(),
        Value::String(text) => match rng.u8(..3) {
            0 => format!("{text}x").into(),
            1 => text.to_lowercase().into(),
            _ => rng.choice(names).unwrap(),
        },
        _ => "x".into(),
    };
    pointer
}

/// How the two judge one edit of `original`.
fn verdict(desk: &Desk, (name, original): &(String, Value), seed: u64) -> String {
    let mut document = original.clone();
    let pointer = edit(&mut document, &mut Rng::with_seed(seed));
    let file = format!("{seed}/pairs/{name}");
    desk.write(
        format!("{seed}/pairs/methods.uib"),
        desk.read(samples().join("uix/pairs/methods.uib")),
    );
    if desk.pipe(&format!("from-yaml - -o {file}"), document.to_string().as_bytes()).status != 0 {
        return "did not build".into();
    }
    let (ours, theirs) = (
        desk.run(&format!("validate {file} --with {seed}/pairs {}", with_everything())),
        iris(desk, &format!("load {file}")),
    );
    let codes: Vec<_> =
        ours.out.split("error[").skip(1).map(|rest| rest.split(']').next().unwrap()).collect();
    match (ours.status, theirs.status) {
        (0, 0) => "both take it".into(),
        (1, 1) => "both refuse it".into(),
        (1, 0) if codes.iter().all(|code| OF_RUNNING.contains(code)) => {
            "only validate refuses: it fails when it runs".into()
        }
        (1, 0) if pointer.starts_with("/aliases") => {
            "only validate refuses: an alias leads nowhere".into()
        }
        (0, 1) if ours.err.contains("not at hand") && pointer.starts_with("/dependencies") => {
            "only Iris refuses: a module that does not exist".into()
        }
        _ => format!(
            "DISAGREE {name} {pointer} = {}: {codes:?} {}",
            document.pointer(&pointer).unwrap(),
            theirs.err.lines().next().unwrap_or_default()
        ),
    }
}

/// `IRIS_EDITS` says how many edits to try.
pub fn validate_agrees_on_edits() {
    let desk = Desk::new();
    let pairs = files_in(&samples().join("uix/pairs"), &["uib"])
        .into_iter()
        .filter(|file| file.parent().unwrap().ends_with("pairs"));
    let document = |file: &Path| {
        serde_json::from_str(&desk.run(&format!("to-yaml --json {}", quoted(file))).ends(0).out)
            .unwrap()
    };
    // These import many .NET types. Each gets tables of its own, so that an edit stays in it.
    let controls = ["SPREADSHEET", "CONTEXTMENU", "DIALOG", "EDITBOX"].map(|name| {
        let dll = quoted(&dlls().join("UIXControls.dll"));
        let listing = desk.run(&format!("disasm --names {dll}!{name}.UIX")).ends(0).bytes;
        desk.pipe(&format!("asm --format uix - -o own_{name}.uib"), &listing).ends(0);
        desk.path(format!("own_{name}.uib"))
    });
    let documents: Vec<_> = pairs
        .chain(controls)
        .map(|file| (file.file_name().unwrap().to_str().unwrap().to_owned(), document(&file)))
        .collect();
    let edits = std::env::var("IRIS_EDITS").map_or(200, |count| count.parse().unwrap());
    let verdicts: Vec<_> = (0..edits)
        .into_par_iter()
        .map(|seed: u64| verdict(&desk, &documents[seed as usize % documents.len()], seed))
        .collect();
    let mut tally = BTreeMap::<_, usize>::new();
    verdicts.iter().for_each(|verdict| *tally.entry(verdict).or_default() += 1);
    println!("{tally:#?}");
    assert!(!verdicts.iter().any(|verdict| verdict.starts_with("DISAGREE")));
    // Agreement shows nothing unless many edits build, and both verdicts occur among them.
    for agreed in ["both take it", "both refuse it"] {
        let count = verdicts.iter().filter(|verdict| *verdict == agreed).count();
        assert!(count * 10 >= verdicts.len().max(1), "{agreed}: only {count}");
    }
}

pub fn runs_generated_files() {
    let desk = Desk::new();
    desk.run("generate uix --count 40 -o random").ends(0);
    let files: Vec<_> =
        files_in(&desk.path("random"), &["uib"]).iter().map(|it| quoted(it)).collect();
    let printed = iris(&desk, &format!("load --run {}", files.join(" "))).ends(0).out;
    assert_eq!(printed.matches("loaded:").count(), 40);
    assert!(printed.matches("MyInt32 = ").count() >= 80, "{printed}");
}
