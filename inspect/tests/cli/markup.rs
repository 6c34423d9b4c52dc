//! `compile`, and markup in `validate` and `pack`.

use super::*;

fn source(imports: &str, definitions: &str) -> String {
    format!(
        "<UIX xmlns=\"http://schemas.microsoft.com/2007/uix\" {imports}>\n{definitions}\n</UIX>\n"
    )
}

/// Two files of the module `Farm` that import each other.
fn farm() -> Desk {
    let desk = Desk::new();
    let hen = r#"<Class Name="Hen"><Properties><Int32 Name="Age"/><e:Egg Name="Laid" Egg="{null}"/></Properties>
        <Methods>virtual int Weigh() { return 2; }</Methods><Scripts><Script>Laid.Size = #Age#;</Script></Scripts></Class>"#;
    let egg = r#"<Class Name="Egg" Base="h:Hen"><Properties><Int32 Name="Size"/></Properties>
        <Methods>override int Weigh() { return base.Weigh() - 1; }</Methods><Scripts><Script>Age = #Size#;</Script></Scripts></Class>"#;
    desk.write("Farm/Hen.uix", source(r#"xmlns:e="res://Farm!EGG.UIX""#, hen));
    desk.write("Farm/Egg.uix", source(r#"xmlns:h="res://Farm!Hen.uix""#, egg));
    desk
}

#[test]
fn a_folder_compiles_though_its_files_import_each_other() {
    let desk = farm();
    desk.run("compile Farm -o out/Farm").ends(0).says("wrote 2 files");
    assert_eq!(
        desk.run("validate out/Farm").ends(0).out,
        "checked 2 files: 0 errors, 0 warnings\n"
    );
    // Its listener comes after that of its base, which only the markup of that tells.
    assert!(desk.run("disasm --names out/Farm/Egg.uib").out.contains("LIS 1, symbol, Size"));
}

#[test]
fn markup_counts_for_more_than_what_was_compiled_from_it() {
    let desk = farm();
    desk.run("compile Farm -o Farm").ends(0);
    desk.edit("Farm/Egg.uix", "Name=\"Size\"", "Name=\"Sizes\"");
    desk.run("compile Farm/Hen.uix -o hen.uib").ends(1).says("did you mean `Sizes`?");
    desk.edit("Farm/Egg.uix", "</Class>", "");
    desk.run("compile Farm/Hen.uix -o hen.uib").ends(1).says("EGG.UIX` has errors");
    assert!(!desk.path("hen.uib").exists());
    desk.run("compile Farm/Hen.uib -o hen.uib").ends(1).says("not UIX markup");
}

#[test]
fn validate_takes_markup_by_name_and_in_folders_on_request() {
    let desk = farm();
    desk.write(
        "Farm/DATA.SCHEMA.XML",
        source("", "<DataType Name=\"D\"><Properties><Strin Name=\"S\"/></Properties></DataType>"),
    );
    desk.write("Farm/other.xml", "<notes>UIX</notes>");
    let found = desk.run("validate --json Farm/DATA.SCHEMA.XML").ends(1).json_lines();
    assert_eq!((&found[0]["code"], &found[0]["line"]), (&"uix-unknown-type".into(), &2.into()));
    assert!(desk.run("validate Farm").out.contains("0 files (4 others skipped)"));
    assert!(
        desk.run("validate --markup Farm")
            .ends(1)
            .out
            .contains("3 files (1 other skipped): 1 error")
    );
}

#[test]
fn a_compiled_file_is_checked_against_the_markup_that_it_imports() {
    let desk = farm();
    desk.run("compile Farm/Hen.uix -o Farm/Hen.uib").ends(0);
    assert!(desk.run("validate Farm").ends(0).out.ends_with("0 errors, 0 warnings\n"));
    desk.edit("Farm/Egg.uix", "Name=\"Size\"", "Name=\"Sizes\"");
    assert!(desk.run("validate Farm").ends(1).out.contains("did you mean `Sizes`?"));
}

#[test]
fn a_neighbour_that_lacks_an_import_is_not_taken_for_the_file_of_another_module() {
    let desk = Desk::new();
    desk.write("own/Hen.uix", source("", r#"<Class Name="Hen"/>"#));
    let imports = r#"xmlns:own="res://Farm!Hen.uix" xmlns:far="res://Zoo!Hen.uix""#;
    let user = r#"<Class Name="A" Base="far:Hen"/><Class Name="B" Base="far:Peacock"/>"#;
    let own = r#"<Class Name="C" Base="own:Hen"/>"#;
    desk.write("own/User.uix", source(imports, &format!("{user}{own}")));
    desk.run("validate own/User.uix").ends(0).says("not at hand: Zoo");
}

#[test]
fn pack_refuses_what_iris_would_whatever_its_name() {
    let desk = Desk::new();
    desk.write(
        "mod/DATA.SCHEMA.XML",
        source("", "<DataType Name=\"D\"><Properties><Strin Name=\"S\"/></Properties></DataType>"),
    );
    for flag in ["", "--compile"] {
        desk.run(&format!("pack corpus/uix/skin.dll mod -o out.dll {flag}"))
            .ends(1)
            .says("DATA.SCHEMA.XML:2:33");
    }
    assert!(!desk.path("out.dll").exists());
}

#[test]
fn pack_stores_markup_compiled_on_request() {
    let desk = Desk::new();
    desk.run("decompile corpus/uix/skin.dll!CLICKER.UIX -o mod/CLICKER.UIX").ends(0);
    desk.edit("mod/CLICKER.UIX", "1 click", "one click");
    desk.run("pack corpus/uix/skin.dll mod -o plain.dll").ends(0);
    assert!(
        desk.run("grep 'one click' plain.dll!CLICKER.UIX")
            .ends(0)
            .out
            .contains("return count == 1")
    );
    desk.run("pack --compile corpus/uix/skin.dll mod -o compiled.dll").ends(0);
    assert!(desk.run("grep 'one click' compiled.dll!CLICKER.UIX").ends(0).out.contains("PSHC"));
}

mod samples {
    use super::*;

    fn samples() -> PathBuf {
        std::path::absolute(std::env::var_os("BINSPECT_SAMPLES").unwrap()).unwrap()
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn each_source_is_the_program_beside_it() {
        let (desk, mut same) = (Desk::new(), 0);
        let with =
            format!("--with {} {}", quoted(&samples().join("markup/Other")), with_framework());
        for source in ["uix/pairs", "markup/tricky"]
            .iter()
            .flat_map(|it| files_in(&samples().join(it), &["uix"]))
        {
            let run = desk.run(&format!("compile {} -o ours.uib {with}", quoted(&source)));
            // These import from Iris's own DLLs, or from Mono's where that is not installed.
            if run.err.contains("markup-needs-module") {
                continue;
            }
            let is_bug = MISCOMPILED.iter().any(|name| source.ends_with(format!("{name}.uix")));
            assert_eq!(run.ends(0).err.contains("markup-iris-differs"), is_bug, "{source:?}");
            desk.run(&format!("diff --program {} ours.uib", quoted(&source.with_extension("uib"))))
                .ends(is_bug.into());
            same += usize::from(!is_bug);
        }
        assert!(same >= 36, "{same}");
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn a_missing_module_makes_no_error_of_sound_markup() {
        let desk = Desk::new();
        desk.run(&format!("decompile {} -o markup", quoted(&samples().join("uix/controls"))))
            .ends(0);
        desk.run("validate --markup markup").ends(0);
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn each_wrong_source_gets_an_error_at_its_line_and_no_right_one_does() {
        let (desk, folder) = (Desk::new(), samples().join("markup"));
        let with = format!("--with UIXControls={}", quoted(&samples().join("uix/controls")));
        desk.run(&format!("validate --markup --strict {} {with}", quoted(&folder.join("right"))))
            .ends(0);
        let found = desk
            .run(&format!("validate --markup --json {} {with}", quoted(&folder.join("wrong"))))
            .json_lines();
        let index = fs::read_to_string(folder.join("wrong/index.tsv")).unwrap();
        for row in index.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
            let is_own = |it: &&Value| {
                Path::new(it["file"].as_str().unwrap()).ends_with(row[0])
                    && it["severity"] == "error"
            };
            let lines: Vec<_> =
                found.iter().filter(is_own).map(|it| it["line"].to_string()).collect();
            assert!(
                lines.len() <= 3 && lines.iter().any(|line| line == row[2]),
                "{row:?}: {lines:?}"
            );
        }
    }
}

#[test]
fn an_import_with_errors_is_named_as_such() {
    let desk = Desk::new();
    let wrong_type =
        "<Class Name=\"Card\"><Properties><Integer Name=\"Width\"/></Properties></Class>";
    let user =
        "<Class Name=\"Page\"><Properties><b:Card Name=\"C\" Width=\"1\"/></Properties></Class>";
    for (base, page) in [
        (wrong_type, "<Class Name=\"Page\" Base=\"b:Card\"/>"),
        (wrong_type, user),
        ("<Class Name=\"Card\">", user),
        ("<Alias Name=\"Card\" Type=\"Integer\"/>", user),
    ] {
        desk.write("Base.uix", source("", base));
        desk.write("Page.uix", source("xmlns:b=\"file://Base.uix\"", page));
        for command in ["validate Page.uix", "compile Page.uix -o page.uib"] {
            let run = desk.run(command).ends(1);
            let said = run.out + &run.err;
            assert!(
                said.contains("`file://Base.uix` has errors") && !said.contains("at hand"),
                "{said}"
            );
        }
    }
}

#[test]
#[ignore = "needs mscorlib.dll"]
fn listeners_are_numbered_by_the_file_whatever_types_are_at_hand() {
    let (desk, with) = (Desk::new(), format!("--with corpus/dotnet {}", with_framework()));
    // Only its assembly tells that the properties of a Living notify.
    let class = |value: &str| {
        format!(
            r#"<Class Name="A"><Properties><s:Living Name="Plant"/><Int32 Name="N"/></Properties>
            <Locals><Timer Name="T"><Interval><Script>return {value};</Script></Interval></Timer></Locals>
            <Scripts><Script>N = #Plant.Age#;</Script></Scripts></Class>"#
        )
    };
    for value in ["N", "#N#"] {
        desk.write("a.uix", source(r#"xmlns:s="assembly://Soil/Soil""#, &class(value)));
        desk.run(&format!("compile a.uix -o a.uib {with}")).ends(0);
        desk.run("decompile a.uib -o again.uix").ends(0).says("uix-markup-unchecked");
        desk.run(&format!("diff --program a.uib again.uix {with}")).ends(0);
    }
}
