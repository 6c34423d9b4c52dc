//! The verifier and the generator, from the command line.

use super::samples::samples;
use super::*;

/// The rows of a table, each by the names in its first line.
pub fn table(path: &Path) -> Vec<std::collections::HashMap<String, String>> {
    let text = fs::read_to_string(path).unwrap();
    let mut rows = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let names = rows.next().unwrap();
    rows.map(|row| names.clone().zip(row).collect()).collect()
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn each_faulty_sample_gets_one_finding_at_its_line() {
    let (desk, folder) = (Desk::new(), samples().join("verify"));
    let rows = table(&folder.join("index.tsv"));
    for row in &rows {
        let file = quoted(&folder.join(&row["file"]));
        let findings = desk.run(&format!("validate --json {file}")).json_lines();
        let lines: Vec<_> = findings.iter().map(|found| found["line"].as_u64().unwrap()).collect();
        let bounds: Vec<u64> = row["line"].split('-').flat_map(str::parse).collect();
        let is_right = match (row["verdict"].as_str(), &lines[..]) {
            ("sound", lines) => lines.is_empty(),
            (_, [line]) => (bounds[0]..=bounds[bounds.len() - 1]).contains(line),
            _ => false,
        };
        assert!(is_right, "{row:?}: {findings:#?}");
    }
    assert!(rows.len() > 49);
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn real_packages_get_the_verdict_of_the_real_vm() {
    let (desk, folder) = (Desk::new(), samples().join("evo"));
    for row in table(&folder.join("verdicts.tsv")) {
        let run = desk.run(&format!("validate --json {}", quoted(&folder.join(&row["file"]))));
        let verdict = match (run.status, run.json_lines().len()) {
            (0, 0) => "sound",
            (0, _) => "unsupported",
            _ => "fault",
        };
        assert_eq!(verdict, row["verdict"], "{}", run.out);
    }
}

#[test]
fn a_package_is_verified_with_those_beside_it_and_still_converts() {
    let desk = Desk::new();
    desk.write("lib/console.ebil", "(sftn show (param n global.integer) ret)");
    desk.write("lib/app.ebil", "(import console) (sftn main ldsftn global.show callstatic ret)");
    assert_eq!(desk.run("asm lib/app.ebil -o lib/app.bkg").ends(0).err, "");
    desk.run("validate --strict lib/app.bkg").ends(0);
    desk.run("asm lib/console.ebil -o lib/console.bkg").ends(0);
    for file in ["lib/app.bkg", "lib/app.ebil"] {
        assert_eq!(
            desk.run(&format!("validate --json {file}")).ends(1).json_lines()[0]["code"],
            "evo-stack"
        );
    }
    for command in ["dump", "disasm", "to-yaml", "info", "cfg"] {
        assert_eq!(desk.run(&format!("{command} lib/app.bkg")).ends(0).err, "");
    }
}

#[test]
fn a_folder_is_filled_with_the_programs_of_its_seeds() {
    let desk = Desk::new();
    desk.run("generate evo --seed 5 --count 3 -o out/sound").ends(0);
    desk.run("generate evo --seed 6 -o one.bkg").ends(0);
    assert_eq!(desk.read("one.bkg"), desk.read("out/sound/seed-6.bkg"));
    assert!(desk.run("validate --strict out").ends(0).out.contains("checked 3 files"));

    let told = desk.run("generate noke --damage --count 4 -o out/broken").ends(0).out;
    assert_eq!(told.lines().count(), 4);
    for (file, fault) in told.lines().map(|line| line.split_once(": ").unwrap()) {
        let run = desk.run(&format!("validate --strict --json {}", quoted(file.as_ref()))).ends(1);
        assert!(fault.contains(run.json_lines()[0]["code"].as_str().unwrap()), "{fault}");
    }
    desk.run("generate noke --count 2 -o one.bkg").ends(2).says("folder");
    desk.run("generate noke --seed 18446744073709551615 --count 2 -o out").ends(2);
    desk.run("generate noke --size 2000000 -o big.nk").ends(2).says("1000000");
}

#[test]
fn a_generated_program_has_the_dialect_or_numbering_asked_for() {
    let desk = Desk::new();
    desk.run("generate noke --dialect endiver -o a.nk").ends(0);
    assert!(desk.run("info a.nk").ends(0).out.contains("endiver"));
    desk.write("mine.yaml", "opcodes: {lookup: 77}");
    desk.run("generate ail --numbering mine.yaml -o a.ail").ends(0);
    desk.run("validate --strict --numbering mine.yaml a.ail").ends(0);
    desk.run("validate --strict a.ail").ends(1);
    desk.write("gap.yaml", "opcodes: {add: 2}");
    let refused = desk.run("generate ail --numbering gap.yaml -o b.ail").ends(2);
    assert!(refused.says("no number for the opcode `subtract`").err.len() < 200);
}
