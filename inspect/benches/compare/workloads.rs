//! Valid programs of any size, with a mix of instructions like that of compiled code.

use std::fmt::Write;

use fastrand::Rng;

fn lines(count: usize, mut line: impl FnMut(&mut Rng, usize) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    (0..count).fold(String::new(), |text, position| text + &line(&mut rng, position) + "\n")
}

/// A label on every sixteenth instruction, and a jump to one of the last few.
fn label(position: usize) -> String {
    if position.is_multiple_of(16) { format!("l{position}: ") } else { String::new() }
}

fn target(rng: &mut Rng, position: usize) -> String {
    format!("l{}", (position / 16).saturating_sub(rng.usize(..3)) * 16)
}

pub fn noke(count: usize) -> String {
    let code = lines(count - 1, |rng, position| {
        let [a, b, c] = [(); 3].map(|()| rng.u8(5..21));
        let operator = ["add", "mul", "sub"][rng.usize(..3)];
        let instruction = match rng.u8(..100) {
            0..25 => format!("li ${a}, {}", rng.u32(..100_000)),
            25..60 => format!("{operator} ${a}, ${b}, ${c}"),
            60..85 => format!("{operator}i ${a}, ${b}, {}", rng.u32(1..999)),
            85..92 => format!("beq ${a}, ${b}, {}", target(rng, position)),
            92..96 => "lstr $21, \"hello world\"".into(),
            _ => format!("log ${a}"),
        };
        label(position) + &instruction
    });
    code + "stop\n"
}

/// Functions of twenty instructions, each of which keeps a frame and calls two earlier ones.
pub fn noke_calls(count: usize) -> String {
    let functions = count / 20;
    let code = lines(functions, |rng, function| {
        let mut call = |name| {
            let (argument, callee) = (rng.u32(..1000), rng.usize(..=function));
            format!(
                "li $8, {argument}\nli $ra, {name}{function}\nj f{callee}\n\
                 {name}{function}: lst $9, -1, $sp\nadd $9, $9, $v0\nsst $9, -1, $sp"
            )
        };
        format!(
            "f{0}: sst $ra, 0, $sp\nsst $8, 1, $sp\naddi $sp, $sp, 2\nbeqz $8, e{function}\n{1}\n{2}\n\
             e{function}: lst $v0, -1, $sp\nlst $ra, -2, $sp\naddi $sp, $sp, -2\njr $ra",
            function + 1,
            call("a"),
            call("b"),
        )
    });
    format!(
        "li $8, 1\nli $ra, end\nj f{functions}\nend: log $v0\nstop\nf0: la $v0, $8\njr $ra\n{code}"
    )
}

pub fn ail(count: usize) -> String {
    lines(count, |rng, position| {
        let (operator, earlier) = (
            ["add", "subtract", "multiply", "compare", "call"][rng.usize(..5)],
            rng.usize(..=position),
        );
        match rng.u8(..5) {
            0 => format!("lookup %{position}, \"name{}\"", position % 500),
            1 | 2 => format!("{operator} %{position}, %{earlier}, {}", rng.i32(-999..999)),
            _ => format!("{operator} %{position}, %{earlier}, {}.25", rng.i32(-99..99)),
        }
    })
}

/// One export: runs of eight instructions, each with a short jump back, over 400 constants.
pub fn uix(count: usize) -> String {
    let mut text = ".export Big 0 UI\n.symbol {name: Count, origin: Locals}\n".to_owned();
    text += ".import-type Text\n.import-type String\n.import-mbrs Text{Content, Font}\n";
    for index in 0..400 {
        writeln!(text, ".constant const{index} = String(\"text {index}\")").unwrap();
    }
    let runs = lines(count / 8, |rng, run| {
        let (constant, back) = (rng.u32(..400), run.saturating_sub(rng.usize(..3)));
        format!(
            "l{run}: COBJ 0\nPSHC @const{constant}\nPINI 0\nPGETP 1\nWSYM 0\nDIS\nLSYM 0\nJMPF l{back}"
        )
    });
    text + "Big_cont:\n" + &runs + "RETV\n"
}

/// UIX with names that decompiles: scripts of a hundred statements like `if (Count < 7) Count = Count + 1;`.
pub fn uix_scripts(count: usize) -> String {
    let head = ".export Big 0 UI\n.define {depth: 1, total_symbols: 1}\n\
                .symbol {name: Count, origin: Locals}\n\
                .inheritable {name: Count, origin: Locals, type: Int32}\n";
    let scripts = lines(count / 900, |rng, script| {
        let mut statement = |number| {
            format!(
                "LSYM Count\nPSHC Int32({})\nRLT Int32\nJMPF l{number}\nLSYM Count\nPSHC Int32(1)\n\
                 ADD Int32\nWSYMP Count\nDIS\nl{number}:\n",
                rng.u32(..400)
            )
        };
        let code: String = (script * 100..).take(100).map(&mut statement).collect();
        format!("Big_evali_{script}:\n{code}RETV")
    });
    format!("{head}{scripts}Big_locl:\nPSHC Int32(0)\nPDAD UI.Locals, \"Count\"\nRETV\n")
}

/// A new register and a branch for every sixteen instructions, all inside one loop.
pub fn noke_registers(count: usize) -> String {
    let blocks = lines(count / 16, |rng, block| {
        let (new, old) = (block + 5, rng.usize(..=block) + 5);
        let sums = format!("add ${new}, ${new}, ${old}\n").repeat(14);
        format!("li ${new}, 1\nbeqz ${old}, l{block}\n{sums}l{block}:")
    });
    format!("top:\n{blocks}bnez $5, top\nstop\n")
}

/// Markup with one script that has `count` triggers.
pub fn uix_triggers(count: usize) -> String {
    format!(
        "<UIX xmlns=\"http://schemas.microsoft.com/2007/uix\"><Class Name=\"A\">\
         <Properties><Int32 Name=\"M\"/><Int32 Name=\"N\"/></Properties>\
         <Scripts><Script>{}</Script></Scripts></Class></UIX>",
        "M = #N#;\n".repeat(count)
    )
}

/// Functions of a thousand instructions each.
pub fn evo(count: usize) -> String {
    evo_functions(count / 1000, 100)
}

/// `total` functions, each of so many `runs` of ten instructions with a jump and a call.
pub fn evo_functions(total: usize, runs: usize) -> String {
    let functions = lines(total, |rng, function| {
        let run = |run: usize| {
            let (local, number) = (rng.u8(..2), rng.u32(..100_000));
            let (callee, back) = (rng.usize(..total), run.saturating_sub(rng.usize(..3)));
            format!(
                ".l{run}:\npush.u16 {local}\nldloc.i32\npush.i32 {number}\nadd.i32\nldsftn global.f{callee}\n\
                 callstatic\npush.i32 1\nlt.i32\njif .l{back}\n{}\n",
                if run + 1 == runs { "ret" } else { "nop" }
            )
        };
        let code: String = (0..runs).map(run).collect();
        format!("(sftn f{function} (local a global.integer) (local b global.integer)\n{code})")
    });
    format!("(mod global\n{functions})")
}

/// Functions of a thousand instructions each.
pub fn wasm(count: usize) -> String {
    let functions = lines(count.div_ceil(1000), |rng, _| {
        let mut statement = || {
            let operator = ["add", "sub", "mul"][rng.usize(..3)];
            format!(
                "local.get {} i32.const {} i32.{operator} local.set {}\n",
                rng.u8(..16),
                rng.u32(..100_000),
                rng.u8(..16)
            )
        };
        format!(
            "(func (local{})\n{})",
            " i32".repeat(16),
            (0..250).map(|_| statement()).collect::<String>()
        )
    });
    format!("(module {functions})")
}

/// One small file of a mod for `skin.dll`, which has a warning.
pub fn uix_with_missing_image(number: usize) -> String {
    format!(
        r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix">
  <UI Name="Page"><Content><Graphic Content="res://skin!Image{number}.png"/></Content></UI>
</UIX>"#
    )
}

/// Markup that exports `Base`, with these scripts.
pub fn uix_base(scripts: &str) -> String {
    format!(
        r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix"><UI Name="Base">
  <Properties><String Name="A" String="a"/><String Name="B" String="b"/></Properties>
  <Scripts>{scripts}</Scripts>
</UI></UIX>"#
    )
}

/// A subclass of that with a trigger, whose number depends on those of its base.
pub const UIX_SUBCLASS: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" xmlns:base="res://skin!base.uix">
  <UI Name="Page" Base="base:Base"><Scripts><Script>A = #B#;</Script></Scripts></UI>
</UIX>"#;
