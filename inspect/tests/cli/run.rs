//! `run` and `generate --expect`. In a listing here, `|` stands for a line end.

use super::samples::samples;
use super::verify::table;
use super::*;

fn write(desk: &Desk, name: &str, lines: &str) {
    desk.write(name, lines.replace('|', "\n"));
}

#[track_caller]
fn printed(desk: &Desk, name: &str, lines: &str) -> String {
    write(desk, name, lines);
    desk.run(&format!("run {name}")).ends(0).out.trim_end().replace('\n', " ")
}

fn errors(run: &Run) -> Vec<Value> {
    run.err.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Checks that a listing fails with `code` at `line`, and gives the finding.
#[track_caller]
fn fails(desk: &Desk, name: &str, lines: &str, code: &str, line: usize) -> Value {
    write(desk, name, lines);
    let finding = errors(&desk.run(&format!("run --json {name}")).ends(1)).pop().unwrap();
    assert!(finding["code"] == code && finding["line"] == line, "{lines}: {finding:#}");
    finding
}

#[test]
fn a_binary_its_assembly_and_its_document_print_the_same() {
    let desk = Desk::new();
    for (stem, extensions, expected) in [
        ("ail/hello", ["ail", "aila", "yaml"], "Hello, world!\n"),
        ("noke/calls", ["nk", "nka", "yaml"], "120\n"),
        ("noke/subroutine", ["nk", "nka", "yaml"], "128\n"),
        ("evo/factorial", ["bkg", "ebil", "yaml"], "#120\n"),
    ] {
        for extension in extensions {
            assert_eq!(desk.run(&format!("run corpus/{stem}.{extension}")).ends(0).out, expected);
        }
    }
    desk.run("run corpus/uix/counter.uib").ends(1).says("run-unsupported");
    desk.run("run corpus/damaged/cut.nk").ends(1).says("truncated");
}

#[test]
fn noke_calculates_as_endiver_means_to() {
    let desk = Desk::new();
    for (code, expected) in [
        ("li $5, -7|divi $5, $5, 2", "-4"),
        ("li $5, 7|divi $5, $5, -2", "-4"),
        ("li $5, -7|modi $5, $5, 2", "1"),
        ("li $5, 7|modi $5, $5, -2", "-1"),
        ("lf $5, -7.5|modi $5, $5, 2", "0.5"),
        ("li $5, 2147483647|addi $5, $5, 1", "-2147483648"),
        ("lf $5, 1.5|muli $5, $5, 2", "3.0"),
        ("lf $5, 1|li $6, 0|div $5, $5, $6", "Infinity"),
        ("lf $5, 1e15", "1.0e+15"),
        ("lf $5, 0.0001", "0.0001"),
        ("lf $5, -280983.125", "-280983.12"),
        ("lf $5, -0.0", "-0.0"),
        ("lf $5, 0|div $5, $5, $5", "NaN"),
        ("lf $5, 1.25e-10", "1.25e-10"),
        ("lstr $5, \"a\"|add $5, $5, $5", "aa"),
        ("lb $5, true", "true"),
        ("inst 2|li $6, 9|smem $6, 1, $v0|lmem $5, 1, $v0|del $v0, 1", "9"),
        ("la $6, $rw|ssi $6, window.width, 7|sget $rw, width|la $5, $v0", "7"),
        (".dialect endiver|li $5, 9|subi $5, $5, 5", "4"),
    ] {
        assert_eq!(printed(&desk, "a.nka", &format!("{code}|log $5|stop")), expected, "{code}");
    }
}

#[test]
fn noke_fails_where_a_vm_would_go_on_with_junk() {
    let desk = Desk::new();
    for (code, fault, line) in [
        ("log $5", "run-unwritten", 1),
        ("la $6, $5|sst $6, 0, $sp|lst $7, 0, $sp|log $7", "run-unwritten", 4),
        ("lst $5, 3, $sp", "run-unwritten", 1),
        ("li $5, 0|div $5, $5, $5", "run-division", 2),
        ("li $5, -2147483648|divi $5, $5, -1", "run-division", 2),
        ("lstr $5, \"a\"|beqz $5, end|end:", "run-type", 2),
        ("inst 2|smem $v0, 2, $v0", "run-address", 2),
        ("inst 4|la $5, $v0|inst 9|smem $5, 20, $5", "run-address", 4),
        ("inst 2|smem $v0, 0, $v0|del $v0, 1|lmem $5, 0, $v0", "run-freed", 4),
        ("inst 2|del $v0, 1|del $v0, 1", "run-freed", 3),
        ("snew $5, rectangle|la $6, $5|sdel $5|slaunch $6", "run-freed", 4),
        ("li $ra, 1000|jr $ra", "run-jump", 2),
        ("li $ra, 0|addi $ra, $ra, 1|jr $ra", "run-jump", 3),
        ("lstr $5, \"ab\"|again: add $5, $5, $5|j again", "limit", 2),
    ] {
        fails(&desk, "a.nka", &format!("{code}|stop"), fault, line);
    }
}

fn main_of(code: &str) -> String {
    format!(
        "(sftn main (local n global.integer) (local row array.2.global.integer) (local p global.long)|{code}|ret|)"
    )
}

#[test]
fn evo_calculates_as_its_vm_does() {
    let desk = Desk::new();
    for (code, expected) in [
        ("push.i32 -7|push.i32 2|div.i32", -3),
        ("push.i8 127|push.i8 1|add.i8|conv.i8 i32", -128),
        ("push.i8 -128|push.i8 -1|div.i8|conv.i8 i32", -128),
        ("push.u8 255|conv.u8 i32", 255),
        ("push.f64 300.0|conv.f64 u8|conv.u8 i32", 44),
        ("push.f64 1e20|conv.f64 i32", i32::MIN),
        ("push.f64 1e20|conv.f64 u32", 0),
        ("push.f32 -1.0|conv.f32 u32", -1),
        ("push.i32 256|conv.i32 boolean|conv.boolean i32", 1),
        ("push.i32 3|push.i32 5|push.i32 3|intrinsic ItNotInRange|conv.boolean i32", 0),
        ("intrinsic GetChar|conv.u8 i32", 255),
        ("push.i32 513|push.u16 0|stloc.i32|push.u16 0|ldloca|push.i32 1|ldelem.u8|conv.u8 i32", 2),
    ] {
        let listing = main_of(&format!("{code}|intrinsic DebugInt"));
        assert_eq!(printed(&desk, "a.ebil", &listing), format!("#{expected}"), "{code}");
    }
    write(&desk, "a.ebil", &main_of("intrinsic GetChar|intrinsic PutChar"));
    assert_eq!(desk.pipe("run a.ebil", b"\xe9").ends(0).bytes, b"\xe9");
}

#[test]
fn evo_fails_where_its_vm_would_crash_or_go_on_with_junk() {
    let desk = Desk::new();
    let block = "push.u32 4|intrinsic MAlloc";
    for (code, fault, line) in [
        ("push.u16 0|ldloc.i32".into(), "run-unwritten", 3),
        (format!("{block}|load.i32"), "run-unwritten", 4),
        (format!("{block}|load.i64"), "run-address", 4),
        (format!("{block}|dup.ref|intrinsic Free|load.i32"), "run-freed", 6),
        (format!("{block}|dup.ref|intrinsic Free|intrinsic Free"), "run-freed", 6),
        ("push.u16 0|ldloca|intrinsic Free".into(), "run-address", 4),
        ("push.i32 1|push.u16 1|ldloca|push.i32 2|stelem.i32".into(), "run-address", 6),
        ("push.i32 1|push.u16 1|ldloca|push.i32 -1|stelem.i32".into(), "run-address", 6),
        ("push.i64 0|load.i32".into(), "run-address", 3),
        ("push.i32 1|push.i32 0|div.i32".into(), "run-division", 4),
        ("push.f32 1.0|neg.i32".into(), "run-type", 3),
        ("neg.i32".into(), "run-stack", 2),
        ("ldsftn global.main|callstatic".into(), "limit", 3),
        (".again: push.i32 1|br .again".into(), "limit", 2),
        ("push.u32 4000000000|intrinsic MAlloc".into(), "limit", 3),
    ] {
        fails(&desk, "a.ebil", &main_of(&code), fault, line);
    }
    let escape = "(sftn f (result global.long) (local n global.integer)|push.u16 0|ldloca|ret|)|";
    let listing = format!("{escape}{}", main_of("ldsftn global.f|callstatic|load.i32"));
    assert_eq!(fails(&desk, "a.ebil", &listing, "run-freed", 9)["related"][0]["line"], 4);
}

#[test]
fn a_failure_has_its_values_and_the_calls_that_led_there() {
    let desk = Desk::new();
    let listing =
        "li $ra, done|j half|done: stop|half: li $5, 7|li $6, 0|log $5|div $5, $5, $6|jr $ra";
    let finding = fails(&desk, "a.nka", listing, "run-division", 7);
    assert_eq!(finding["message"], "division by zero, at `div $5, $5, $6` with $5 = 7, $6 = 0");
    assert_eq!(finding["related"][0]["line"], 2);
    desk.run("asm a.nka -o a.nk").ends(0);
    assert_eq!(desk.run("run a.nk").ends(1).says("offset 0x1e, in instructions[6]").out, "7\n");
    desk.run("to-yaml a.nk -o a.yaml").ends(0);
    desk.run("run a.yaml").ends(1).says("- op: div");
    // As Notepad saves it.
    desk.write("b.nka", format!("\u{feff}{}", listing.replace('|', "\r\n")));
    desk.run("run b.nka").ends(1).says("b.nka:7:1");
}

#[test]
fn evo_runs_its_imports_and_names_the_one_that_fails() {
    let desk = Desk::new();
    let call = |number| format!("push.i32 {number}|ldsftn global.show|callstatic");
    write(
        &desk,
        "in/a.ebil",
        &format!("(import maths) {}", main_of(&format!("{}|{}", call(4), call(0)))),
    );
    desk.run("run in/a.ebil").ends(1).says("the import `maths` is missing");
    let show = "(sftn show (param n global.integer)|push.i32 12|push.u16 0|ldarg.i32|div.i32|intrinsic DebugInt|ret|)";
    write(&desk, "maths.ebil", show);
    desk.run("asm maths.ebil -o in/maths.bkg").ends(0);
    let run = desk.run("run in/a.ebil").ends(1).says("of the package `maths`").says("a.ebil:7:1");
    assert_eq!(run.out, "#3\n");
}

#[test]
fn ail_looks_up_what_the_host_gives() {
    let desk = Desk::new();
    desk.run("run corpus/ail/geometry.ail").ends(1).says("the host has no `segment`");
    let names = "--define segment.width=3 --define segment.height=4 --define lengths.unit=mm";
    assert_eq!(
        desk.run(&format!("run corpus/ail/geometry.ail {names}")).ends(0).out,
        "middle: 2.5\n"
    );
    let listing = "lookup %p, \"print\"|divide %0, -7, 2|pow %1, 2, -1|compare %2, \"a\", \"b\"|call %3, %p, %0, %1, %2";
    assert_eq!(printed(&desk, "a.aila", listing), "-4 0.5 -1");
    fails(&desk, "a.aila", "add %0, 1, \"a\"", "run-type", 1);
    fails(&desk, "a.aila", "add %0, 1, 1|call %1, %0", "run-type", 2);
    fails(&desk, "a.aila", "not %0, %1", "run-unwritten", 1);
    desk.run("run a.aila --define x").ends(2).says("NAME=VALUE");
    desk.run("run a.aila --define x=1x").ends(2).says("double quotes");
    desk.run("run corpus/noke/calls.nk --define x=1").ends(2).says("--define is for AIL");
}

#[test]
fn an_endless_loop_is_shown() {
    let desk = Desk::new();
    write(&desk, "a.nka", "li $5, 0|li $6, 7|again: addi $5, $5, 2|bne $5, $6, again|stop");
    let finding = &errors(&desk.run("run a.nka --steps 100 --json").ends(1))[0];
    assert!(finding["line"] == 4 && finding["related"][0]["line"] == 3, "{finding:#}");
    write(&desk, "b.nka", "li $5, 1|log $5|stop");
    desk.run("run b.nka --steps 3").ends(0);
    assert_eq!(desk.run("run b.nka --steps 1").ends(1).says("limit").out, "");
}

#[test]
fn a_trace_has_each_instruction_and_leaves_the_output_alone() {
    let desk = Desk::new();
    write(
        &desk,
        "a.ebil",
        &main_of("push.i64 9007199254740993|push.u16 2|stloc.i64|push.u8 65|intrinsic PutChar"),
    );
    let run = desk.run("run a.ebil --trace --json").ends(0);
    let steps = errors(&run);
    assert_eq!((run.out.as_str(), steps.len()), ("A", 6));
    let written = serde_json::json!([{"place": "p", "type": "i64", "value": "9007199254740993"}]);
    assert!(steps[2]["step"] == 3 && steps[2]["writes"] == written, "{}", steps[2]);
    assert_eq!(steps[4]["reads"][0]["value"], 65);
    write(&desk, "a.nka", "lstr $5, \"\\u{1b}[2J\"|stop");
    assert!(
        !desk.run("run a.nka --trace").ends(0).says("$5 = \"\\u{1b}[2J\"").err.contains('\x1b')
    );
}

const BUTTONS: &str = "sss $rw, title, \"<b>&\"|ssi $rw, width, 100|ssi $rw, height, 50|sbind $rw, render, draw|slaunch $rw\
    |li $20, 0|snew $5, rectangle|ssi $5, width, 40|ssi $5, height, 40|ssi $5, z, 1|sbind $5, left_clicked, upper|slaunch $5\
    |ssi $5, x, 20|ssi $5, z, 0|sbind $5, left_clicked, lower|slaunch $5|stop\
    |upper: addi $20, $20, 1|jr $ra|lower: addi $20, $20, 16|stop\
    |draw: snew $6, rectangle|sset $6, background_red, $20|ssi $6, z, 2|slaunch $6|jr $ra";

#[test]
fn a_click_reaches_the_topmost_rectangle_before_the_picture_is_drawn() {
    let desk = Desk::new();
    write(&desk, "a.nka", BUTTONS);
    for (clicks, red) in [
        ("", 0),
        ("30,5", 1),
        ("45,5", 16),
        ("60,5", 0),
        ("5,5,right", 0),
        ("5,5 --click 59,39", 17),
    ] {
        let flag = if clicks.is_empty() { "" } else { "--click" };
        desk.run(&format!("run a.nka --screen a.svg {flag} {clicks}")).ends(0);
        let svg = String::from_utf8(desk.read("a.svg")).unwrap();
        let rectangles: Vec<_> = svg.lines().filter(|line| line.starts_with("<rect")).collect();
        assert!(
            svg.contains(r#"width="100" height="50""#) && svg.contains("<title>&lt;b&gt;&amp;<")
        );
        assert!(rectangles.len() == 3 && rectangles[0].contains(r#"x="20""#), "{svg}");
        assert!(rectangles[2].contains(&format!("#{red:02x}0000")), "{clicks}: {svg}");
    }
}

#[test]
fn a_picture_is_written_only_where_it_loses_nothing() {
    let desk = Desk::new();
    write(&desk, "a.nka", "log $5|stop");
    desk.write("a.svg", "old");
    desk.run("run a.nka --screen a.svg").ends(1);
    assert_eq!(desk.read("a.svg"), b"old");
    desk.run("run a.nka --screen a.nka").ends(2).says("also an input");
    desk.run("run a.nka --screen -").ends(2);
    desk.run("run corpus/noke/calls.nk --screen a.svg").ends(0).says("no-window");
}

#[test]
fn generate_writes_what_each_program_prints() {
    let desk = Desk::new();
    for (format, extension) in
        [("ail", "ail"), ("noke", "nk"), ("noke --dialect endiver", "nk"), ("evo", "bkg")]
    {
        desk.run(&format!("generate {format} --expect --count 2 --size 300 -o seeds")).ends(0);
        let printed = desk.run(&format!("run seeds/seed-1.{extension}")).ends(0).bytes;
        assert!(!printed.is_empty() && printed == desk.read("seeds/seed-1.out"), "{format}");
    }
    assert_eq!(fs::read_dir(desk.path("seeds")).unwrap().count(), 8);
    for refused in ["uix -o a.uib", "noke --damage -o a.nk", "noke -o -", "noke -o a.OUT"] {
        desk.run(&format!("generate --expect {refused}")).ends(2);
    }
    desk.write("a.out", b"\x7fELF\x02\x01\x01\0\0\0");
    desk.run("generate noke --expect -o a.nk").ends(0).says("backed-up");
    assert!(desk.read("a.out.1.bak").starts_with(b"\x7fELF"));
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn real_programs_print_what_their_vms_do() {
    let (desk, samples) = (Desk::new(), samples());
    let programs = files_in(&samples.join("runs"), &["ail", "nk", "bkg"]);
    for program in &programs {
        let expected = fs::read(program.with_extension("").with_extension("out")).unwrap();
        assert!(
            desk.run(&format!("run {}", quoted(program))).ends(0).bytes == expected,
            "{program:?}"
        );
    }
    assert!(programs.len() > 30);
    for (name, expected) in [("fib", "144"), ("geometry", "25"), ("squares", "140")] {
        let program = quoted(&samples.join(format!("evo/{name}.bkg")));
        assert_eq!(desk.run(&format!("run {program}")).ends(0).out, expected);
    }
}

#[test]
#[ignore = "needs BINSPECT_SAMPLES"]
fn what_the_verifier_finds_in_evo_samples_is_what_fails_to_run() {
    let (desk, folder) = (Desk::new(), samples().join("verify"));
    let mut rows = table(&folder.join("index.tsv"));
    // The others are faults of the VM, or need a package.
    rows.retain(|row| row["file"].ends_with(".ebil") && !row["file"].starts_with("vm-"));
    rows.retain(|row| !row["real_vm"].contains("console") && !row["real_vm"].contains("no Main"));
    for row in &rows {
        let run = desk.run(&format!("run {}", quoted(&folder.join(&row["file"]))));
        match row["verdict"].as_str() {
            "sound" => assert_eq!(
                format!("prints {}", run.ends(0).out.trim().replace('\n', " ")),
                row["real_vm"]
            ),
            _ => drop(run.ends(1)),
        }
    }
    assert!(rows.len() > 35);
}
