//! The corpus and the schemas are what their sources make.

use std::collections::HashSet;

use binspect_formats::Format;

use super::*;

const BINARIES: &[&str] = &["ail", "nk", "uib", "bkg"];

fn folder(format: Format) -> PathBuf {
    root().join("corpus").join(format.name())
}

#[test]
fn each_binary_is_built_by_the_sources_beside_it() {
    let desk = Desk::new();
    for &format in Format::ALL {
        for binary in files_in(&folder(format), BINARIES) {
            let built = desk
                .run(&format!("from-yaml {} -o -", quoted(&binary.with_extension("yaml"))))
                .ends(0)
                .bytes;
            assert!(built == desk.read(&binary), "{}", binary.display());
            desk.assert_round_trips(&binary);
        }
        for source in files_in(&folder(format), &[format.assembly_extension()]) {
            let binary = BINARIES
                .iter()
                .map(|extension| source.with_extension(extension))
                .find(|path| path.exists())
                .unwrap();
            assert!(
                desk.run(&format!("asm {} -o -", quoted(&source))).ends(0).bytes
                    == desk.read(binary),
                "{}",
                source.display()
            );
        }
    }
}

#[test]
fn the_corpus_has_every_opcode() {
    let desk = Desk::new();
    // NoKe has 48 and two of Endiver's. UIX shows `OPR` as its 18 operators.
    for (format, count) in
        [(Format::Ail, 16), (Format::Noke, 50), (Format::Uix, 46 + 18), (Format::Evo, 58)]
    {
        let spans =
            files_in(&folder(format), BINARIES).into_iter().flat_map(|file| desk.spans(&file));
        let mnemonics = spans.filter_map(|span| {
            Some(span["instruction"].as_str()?.split([' ', '.']).next()?.to_owned())
        });
        assert_eq!(
            mnemonics.filter(|mnemonic| mnemonic != "op99").collect::<HashSet<_>>().len(),
            count,
            "{format}"
        );
    }
}

#[test]
fn the_schemas_are_current_and_fit_the_documents() {
    let desk = Desk::new();
    for &format in Format::ALL {
        let schema = desk.run(&format!("schema {}", format.name())).ends(0).bytes;
        assert_stored(&root().join(format!("schemas/{}.schema.json", format.name())), &schema);
        let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
        compiler.add_resource("urn:schema", serde_json::from_slice(&schema).unwrap()).unwrap();
        let index = compiler.compile("urn:schema", &mut schemas).unwrap();
        let stored = files_in(&folder(format), &["yaml"]).into_iter().map(|file| desk.read(file));
        let written = files_in(&folder(format), BINARIES)
            .into_iter()
            .map(|file| desk.run(&format!("to-yaml {}", quoted(&file))).bytes);
        for text in stored.chain(written) {
            let mut document: Value = serde_yaml::from_slice(&text).unwrap();
            schemas.validate(&document, index).unwrap_or_else(|error| panic!("{error:#}"));
            let item = ["/instructions/0", "/code/0", "/members/0", ""]
                .into_iter()
                .find(|path| document.pointer(path).is_some());
            document.pointer_mut(item.unwrap()).unwrap()["misspelt"] = 1.into();
            assert!(schemas.validate(&document, index).is_err());
        }
    }
}

fn damage(desk: &Desk, source: &Path, edits: &[&str]) -> Vec<u8> {
    let (mut bytes, spans) = (desk.read(source), desk.spans(source));
    let offset_of = |field| {
        spans.iter().find(|span| span["path"] == field).expect(field)["offset"].as_u64().unwrap()
            as usize
    };
    for edit in edits {
        match (edit.split_once('='), edit.strip_suffix('|')) {
            (Some((field, digits)), _) => bytes[offset_of(field)..][..digits.len() / 2]
                .copy_from_slice(&hex::decode(digits).unwrap()),
            (_, Some(field)) => bytes.truncate(offset_of(field) + 1),
            _ => bytes.extend(hex::decode(edit.trim_start_matches('+')).unwrap()),
        }
    }
    bytes
}

#[test]
fn each_damaged_file_gets_its_diagnostics() {
    let (desk, folder) = (Desk::new(), root().join("corpus/damaged"));
    let recipes = fs::read_to_string(folder.join("recipes.txt")).unwrap();
    for recipe in recipes.lines().filter(|line| !line.starts_with('#')) {
        let [name, code, source, edits @ ..] = &recipe.split_whitespace().collect::<Vec<_>>()[..]
        else {
            panic!("{recipe}")
        };
        let bytes = damage(&desk, &Path::new("corpus").join(source), edits);
        assert_stored(&folder.join(name), &bytes);
        desk.write(name, bytes);
        let run = desk.run(&format!("validate {name}"));
        assert!(run.out.contains(&format!("[{code}]")), "{recipe}\n{}", run.out);
        assert_eq!(run.status, i32::from(run.out.contains("error[")), "{recipe}");
        assert_stored(&folder.join(format!("{name}.txt")), &run.bytes);
        desk.spans(name.as_ref());
    }
}

#[test]
fn a_file_round_trips_without_its_shared_table() {
    let desk = Desk::new();
    desk.assert_round_trips("corpus/damaged/no-table.uib".as_ref());
    let named = desk
        .run("corpus/damaged/no-table.uib --data-table corpus/uix/shared/_DATATABLE.uib")
        .ends(0);
    assert!(named.out.contains("Color #FF00A7F9") && named.err.is_empty());
}

#[test]
#[ignore = "needs Python with PyYAML"]
fn documents_survive_pyyaml() {
    let desk = Desk::new();
    let texts = [
        "no", "null", "1e3", "0x10", "~", "", " a ", "\\x01", "0o7", "1_0", "=", "<<", "1:30",
        "On", "é\\n",
    ];
    let lines = |line: fn(usize, &str) -> String| {
        texts.iter().enumerate().map(|(index, text)| line(index, text)).collect::<String>()
    };
    desk.write("corpus/noke/a.nka", lines(|_, text| format!("lstr $5, \"{text}\"\nlf $5, 1e30\n")));
    desk.write("corpus/ail/a.aila", lines(|_, text| format!("add %0, \"{text}\", 1e-9\n")));
    desk.write("corpus/evo/a.ebil", lines(|_, text| format!("(import \"{text}\")")));
    desk.write(
        "corpus/uix/a.uixa",
        format!(
            ".import-type String\n{}",
            lines(|index, text| format!(".constant c{index} = String(\"{text}\")\n"))
        ),
    );
    for (&format, extension) in Format::ALL.iter().zip(BINARIES) {
        let (name, source) = (format.name(), format.assembly_extension());
        desk.run(&format!("asm corpus/{name}/a.{source} -o corpus/{name}/a.{extension}")).ends(0);
        for binary in files_in(&desk.path("corpus").join(name), BINARIES) {
            desk.run(&format!("to-yaml {} -o doc.yaml", quoted(&binary))).ends(0);
            let script =
                "import sys, yaml; print(yaml.safe_dump(yaml.safe_load(open(sys.argv[1], 'rb'))))";
            let saved = Command::new("python3")
                .args(["-c", script])
                .arg(desk.path("doc.yaml"))
                .output()
                .unwrap();
            assert!(
                desk.pipe("from-yaml - -o -", &saved.stdout).ends(0).bytes == desk.read(&binary),
                "{}",
                binary.display()
            );
        }
    }
}

/// The whole text, with the bytes that each line stands for.
#[test]
fn each_uix_sample_decompiles_to_its_stored_markup() {
    let (corpus, options) = (folder(Format::Uix), binspect_formats::Options::default());
    for name in "clicker counter greeting library palette values markup/flow markup/tags set/button set/panel".split(' ') {
        let bytes = fs::read(corpus.join(name).with_extension("uib")).unwrap();
        let source = binspect_formats::Binary::open(&bytes, Format::Uix, &options).decompile().unwrap();
        let lines = source.text.lines().zip(&source.lines).map(|(text, range)| {
            let range = range.as_ref().map(|it| format!("{:04x}..{:04x}", it.start, it.end));
            format!("{:10} | {text}\n", range.unwrap_or_default())
        });
        let stored = root().join("inspect/tests/decompiled").join(name.replace('/', "-") + ".txt");
        assert_stored(&stored, (lines.collect::<String>() + &source.report.to_string()).as_bytes());
    }
}
