//! Files from the formats' real toolchains, in the folder that `BINSPECT_SAMPLES` names.

use sha2::{Digest, Sha256};

use super::*;

pub fn samples() -> PathBuf {
    std::path::absolute(std::env::var_os("BINSPECT_SAMPLES").expect("BINSPECT_SAMPLES is not set"))
        .unwrap()
}

fn instructions(spans: &[Value]) -> Vec<&str> {
    spans.iter().filter_map(|span| span["instruction"].as_str()).collect()
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn noke_files_hold_what_their_assembler_was_given() {
    let desk = Desk::new();
    for (name, count, position, instruction) in [
        ("stack", 4, 1, "lf $6, 4.4"),
        ("concat", 5, 1, "lstr $6, \"bar\""),
        ("call-loop", 9, 5, "blt $5, $6, L000e"),
    ] {
        let file = samples().join(format!("noke/{name}.nk"));
        let spans = desk.spans(&file);
        assert_eq!(
            (instructions(&spans).len(), instructions(&spans)[position]),
            (count, instruction)
        );
        desk.run(&format!("validate --strict {}", quoted(&file))).ends(0);
        desk.assert_round_trips(&file);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES, and Python for the generator beside it"]
fn independently_generated_programs_round_trip() {
    let desk = Desk::new();
    let script = "import random, sys; sys.dont_write_bytecode = True; sys.path.insert(0, sys.argv[1]); import workloads
open('big.nk', 'wb').write(workloads.noke(2000, random.Random(1)))
for name in 'instruction', 'operands', 'padded': open(name + '.ail', 'wb').write(workloads.ail(2000, random.Random(1), name))";
    assert!(
        Command::new("python3")
            .args(["-c", script])
            .arg(samples().join("../tools"))
            .current_dir(desk.path(""))
            .status()
            .unwrap()
            .success()
    );
    for (name, fact) in [
        ("big.nk", "documented"),
        ("instruction.ail", "instruction\n"),
        ("operands.ail", "arguments"),
        ("padded.ail", "padded"),
    ] {
        assert!(desk.run(&format!("info {name}")).ends(0).out.contains(fact));
        desk.run(&format!("validate --strict {name}")).ends(0);
        assert_eq!(instructions(&desk.spans(name.as_ref())).len(), 2000);
        desk.assert_round_trips(name.as_ref());
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn uix_files_match_an_independent_reader() {
    use rayon::prelude::*;
    let (desk, folder) = (Desk::new(), samples().join("uix"));
    let expected = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert_eq!(expected.lines().count(), 1 + 161);
    for set in ["controls", "shell", "standalone", "listings", "pairs"] {
        desk.run(&format!("validate --strict {}", quoted(&folder.join(set)))).ends(0);
    }
    expected.lines().skip(1).par_bridge().for_each(|row| {
        let name = row.split('\t').next().unwrap();
        let (file, spans) = (folder.join(name), desk.spans(&folder.join(name)));
        let count = |list: &str| {
            spans.iter().find(|span| span["path"] == format!("{list}.count")).unwrap()["value"]
                .clone()
        };
        let opcodes: Vec<_> = spans
            .iter()
            .filter(|span| span["instruction"].is_string())
            .map(|span| span["value"].as_u64().unwrap() as u8)
            .collect();
        let (blobs, digest) = (
            opcodes.iter().filter(|&&opcode| opcode == 5).count(),
            hex::encode(&Sha256::digest(&opcodes)[..8]),
        );
        let (size, exports, lines) =
            (desk.read(&file).len(), count("declarations"), count("lines"));
        assert_eq!(
            format!("{name}\t{size}\t{exports}\t{}\t{blobs}\t{lines}\t{digest}", opcodes.len()),
            row
        );
        desk.assert_round_trips(&file);
    });
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn zunedevs_listings_build() {
    let desk = Desk::new();
    let file = |name: &str| samples().join("uix").join(name);
    let assemble = |listing: &str, options: &str| {
        desk.run(&format!("asm {} {options} -o built.uib", quoted(&file(listing))))
    };
    assemble("listings/testA.uixa", "").ends(0);
    assert_eq!(
        instructions(&desk.spans("built.uib".as_ref())),
        instructions(&desk.spans(&file("standalone/testA.uib")))
    );
    assemble("listings/testA-str.uixa", "").ends(0);
    desk.run("validate --strict built.uib").ends(0);
    assemble("listings/ABOUTDIALOG.48.uixa", "").ends(1).says("--base");
    let original = file("shell/ABOUTDIALOG.uib");
    desk.write("alone.uib", desk.read(&original));
    for base in [quoted(&original), "alone.uib".into()] {
        assemble("listings/ABOUTDIALOG.48.uixa", &format!("--base {base}")).ends(0);
        assert!(desk.read("built.uib") == desk.read(&original));
    }
    assert!(
        desk.run(&format!("grep IDS_DIALOG_OK {}", quoted(&original)))
            .ends(0)
            .out
            .contains("AboutDialog: PSHC 2915")
    );
}

/// An instruction as both the compiler's listing and the dump can be brought to spell it.
fn comparable(line: &str) -> String {
    let word = |word: &str| match (word.strip_prefix(".l"), word.parse::<f64>()) {
        (Some(label), _) => usize::from_str_radix(label, 16).unwrap().to_string(),
        (_, Ok(number)) => number.to_string(),
        _ => word.to_owned(),
    };
    line.to_lowercase().split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn evo_packages_match_the_compilers_listings() {
    let (desk, packages) = (Desk::new(), files_in(&samples().join("evo"), &["bkg"]));
    assert_eq!(packages.len(), 7);
    let block = regex::Regex::new(r"\d+ \w+\{([^{}]*)\}").unwrap();
    for package in packages {
        let listing = fs::read_to_string(package.with_extension("lst")).unwrap();
        let lines = block
            .captures_iter(&listing)
            .flat_map(|found| found[1].trim().lines().map(comparable).collect::<Vec<_>>());
        let found: Vec<_> =
            instructions(&desk.spans(&package)).into_iter().map(comparable).collect();
        assert_eq!(found, lines.collect::<Vec<_>>());
        let expected = match package.file_stem().unwrap().to_str().unwrap() {
            "nested" => "short-length",
            "suits" => "doubled-tag untagged-pair doubled-tag",
            _ => "",
        };
        let findings = desk.run(&format!("validate --json {}", quoted(&package))).json_lines();
        let quirks =
            findings.iter().filter_map(|it| it["code"].as_str()?.strip_prefix("evo-quirk-"));
        assert_eq!(quirks.collect::<Vec<_>>().join(" "), expected, "{}", package.display());
        desk.assert_round_trips(&package);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn each_small_fault_gets_its_answer() {
    let (desk, folder) = (Desk::new(), samples().join("faults"));
    for (name, expected) in [
        ("emoji59.json", ""),
        ("refcmp.bkg", "evo-vm-unsupported"),
        ("extra_nonzero.ail", ""),
        ("subi.nka", "noke-endiver"),
        ("statics.bkg", "evo-quirk-static-address"),
        ("itf.ebil", "evo-vm-unsupported"),
        ("poprec.ebil", "evo-vm-unsupported"),
        ("recmember.ebil", "evo-vm-unsupported"),
        ("typo.ebil", "evo-undefined-name"),
        ("noret.ebil", "evo-runs-off-end"),
        ("lst.nka", "noke-unimplemented"),
        ("cstrings.ail", ""),
        ("lit_nopad.ail", ""),
        ("no_literals_zero.ail", ""),
        ("count_short.ail", "ail-uncounted"),
        ("jump_to_end.nk", "noke-runs-off-end"),
    ] {
        assert_eq!(desk.codes(&folder.join(name)), expected, "{name}");
    }
    desk.run(&format!("asm {} -o elem.bkg", quoted(&folder.join("elem.ebil")))).ends(0);
    let twice = format!("asm {} -o two.bkg", quoted(&folder.join("two_results.ebil")));
    desk.run(&twice).ends(0).says("warning[misread]");
    let named = folder.join("strlen_in_arg.ail");
    assert!(desk.run(&format!("validate {}", quoted(&named))).ends(1).out.contains("of its text"));
    for file in files_in(&folder, &["ail", "nk"]).iter().filter(|file| **file != named) {
        desk.assert_round_trips(file);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn tricky_files_are_valid_and_keep_their_program_through_names() {
    let (desk, folder) = (Desk::new(), quoted(&samples().join("markup/tricky")));
    assert!(desk.run(&format!("validate --strict {folder}")).ends(0).out.contains("checked 30"));
    desk.run(&format!("disasm --names {folder} -o listings")).ends(0);
    desk.run("asm listings -o again").ends(0);
    desk.run(&format!("diff --program {folder} again")).says("0 changed, 30 the same");
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn what_the_uix_compiler_writes_round_trips() {
    let (desk, folder) = (Desk::new(), samples().join("uix"));
    desk.copy(&folder.join("schemas"), "schemas");
    desk.write("schemas/_DATATABLE.UIB", desk.read(folder.join("shell/_DATATABLE.UIB")));
    assert!(desk.run("validate schemas").ends(0).out.contains("MarketplaceData.schema.xml"));
    let social = quoted(&samples().join("zune/ZuneShellResources/SOCIALDATA.SCHEMA.XML"));
    let hint = desk.run(&format!("validate {social}")).ends(0).out;
    assert!(hint.contains("declared in `MarketplaceData.schema.xml`"), "{hint}");
    for file in
        [files_in(&folder.join("pairs"), &["uib"]), files_in(&desk.path("schemas"), &["xml"])]
            .concat()
    {
        desk.spans(&file);
        desk.assert_round_trips(&file);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn what_the_uix_loader_refuses_fails_and_still_converts() {
    let (desk, files) = (Desk::new(), files_in(&samples().join("uix/refused"), &["uib"]));
    assert_eq!(files.len(), 27);
    for file in files {
        desk.run(&format!("validate {}", quoted(&file))).ends(1);
        desk.assert_round_trips(&file);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn the_controls_are_checked_as_a_set() {
    let desk = Desk::new();
    for (file, pointer, value) in [
        ("BUTTON.UIX", "/exports/0/name", Value::from(1)),
        ("_DATATABLE.UIB", "/layout/strings", "new".into()),
    ] {
        desk.copy(&samples().join("uix/controls"), "set");
        let mut document: Value =
            serde_json::from_str(&desk.run(&format!("to-yaml --json set/{file}")).out).unwrap();
        match document.pointer_mut(pointer).unwrap() {
            Value::Array(strings) => strings.insert(0, value),
            name => *name = value,
        }
        desk.pipe(&format!("from-yaml - -o set/{file}"), document.to_string().as_bytes()).ends(0);
        assert!(desk.run("validate set/COMBOBOX.UIX").ends(1).out.contains(".UIX exports no type"));
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn real_files_are_the_same_program_after_a_trip_through_names() {
    let desk = Desk::new();
    for set in ["controls", "shell", "standalone", "pairs"] {
        let original = samples().join("uix").join(set);
        for command in [
            format!("disasm --names {} -o {set}/listings", quoted(&original)),
            format!("asm {set}/listings -o {set}/once"),
            format!("to-yaml --names {set}/once -o {set}/documents"),
            format!("from-yaml {set}/documents -o {set}/twice"),
        ] {
            desk.run(&command).ends(0);
        }
        desk.run(&format!("diff --program {} {set}/once", quoted(&original)))
            .says(" 0 changed")
            .says("0 added");
        let [once, twice] =
            ["once", "twice"].map(|trip| files_in(&desk.path(set).join(trip), &["uib", "uix"]));
        assert!(
            !once.is_empty()
                && once
                    .iter()
                    .map(|file| desk.read(file))
                    .eq(twice.iter().map(|file| desk.read(file)))
        );
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn a_module_may_have_a_file_named_like_one_of_another() {
    let (desk, shell) = (Desk::new(), samples().join("zune/ZuneShellResources"));
    desk.run(&format!("validate --strict {}", quoted(&samples().join("faults/Mine")))).ends(0);
    // Two schemas have defaults whose types are in a module that is not here, and stay as they are.
    desk.run(&format!("disasm --names {} -o listings", quoted(&shell))).says("wrote 243 files");
    desk.copy(&shell, "ZuneShellResources");
    desk.run("asm listings -o ZuneShellResources").ends(0);
    desk.run("validate ZuneShellResources").ends(0);
    desk.run(&format!("diff --program {} ZuneShellResources", quoted(&shell))).says(" 0 changed");
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn the_default_of_an_inherited_property_is_read_through_its_base() {
    let (desk, file) = (Desk::new(), samples().join("markup/mapping/inherited-default.uib"));
    desk.run(&format!("validate --strict {}", quoted(&file))).ends(0);
    desk.assert_round_trips(&file);
}

/// An instruction that no construct consumes, or that two want, is an error.
#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn the_shell_decompiles_whole_to_well_formed_xml() {
    let (desk, uix) = (Desk::new(), samples().join("uix"));
    desk.run(&format!("decompile {} -o markup", quoted(&uix.join("shell"))))
        .ends(0)
        .says("wrote 121 files");
    let (schema, table) =
        (uix.join("schemas/LIBRARYDATA.SCHEMA.XML"), uix.join("shell/_DATATABLE.UIB"));
    desk.run(&format!(
        "decompile {} --data-table {} -o markup/schema.uix",
        quoted(&schema),
        quoted(&table)
    ))
    .ends(0);
    let mut python = Command::new("python3");
    python
        .args(["-c", "import sys, xml.dom.minidom as m; [m.parse(path) for path in sys.argv[1:]]"]);
    assert!(python.args(files_in(&desk.path("markup"), &["uix"])).status().unwrap().success());
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn each_other_writer_gets_its_answer() {
    let desk = Desk::new();
    desk.copy(&samples().join("writers"), "");
    let code = |arguments: &str| {
        let listing = desk.run(&format!("disasm {arguments}")).ends(0).out;
        listing.split_once("\n\n").unwrap().1.to_owned()
    };
    let first = |name: &str| {
        let findings = desk.run(&format!("validate --json {name}")).ends(1).json_lines();
        format!("{} {}", findings[0]["message"], findings[0]["help"])
    };
    for name in ["from-zero", "spaced"] {
        let numbered = format!("{name}.ail --numbering {name}.numbering.yaml");
        desk.run(&format!("validate --strict {numbered}")).ends(0);
        assert_eq!(code(&numbered), code("ours.ail"));
        assert!(first(&format!("{name}.ail")).contains("--numbering"));
        desk.assert_round_trips(format!("{name}.ail").as_ref());
    }
    for name in ["aligned-in-file.ail", "argument-counts-head.ail", "relative-table.ail"] {
        assert_eq!((desk.codes(name.as_ref()), code(name)), (String::new(), code("ours.ail")));
        desk.assert_round_trips(name.as_ref());
    }
    for (name, words) in [
        ("absolute-offsets.ail", "absolute"),
        ("length-is-count.ail", "number of arguments"),
        ("aligned-to-8.ail", "aligned to 8"),
        ("big-endian.ail", "big-endian"),
        ("big-endian.nk", "big-endian"),
        ("wide-integers.nk", "8 bytes"),
        ("labels-as-indices.nk", "index of an instruction"),
    ] {
        assert!(first(name).contains(words), "{name}: {}", first(name));
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn each_edit_of_a_base_breaks_its_compiled_subclass() {
    let (desk, family) = (Desk::new(), samples().join("markup/Family"));
    desk.copy(&family, "Family");
    desk.run("validate --strict Family").ends(0);
    for edit in ["trigger-added", "trigger-removed", "virtual-inserted"] {
        desk.write("Family/Base.uib", desk.read(family.join(format!("edits/{edit}.uib"))));
        let out = desk.run("validate Family").ends(1).out;
        assert!(out.contains("Derived.uib") && out.contains("of Base.uib"), "{out}");
    }
}
