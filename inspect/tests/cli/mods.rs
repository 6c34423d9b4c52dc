//! A mod does what it seems to do, or `pack` says why not.

use super::dlls::{Node, counted, in_english, linked, words};
use super::*;

fn png(width: u32, height: u32) -> Vec<u8> {
    let size = [width, height].map(u32::to_be_bytes).concat();
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".as_slice(), &size, &[8, 6, 0, 0, 0], b"IEND"].concat()
}

fn wave(samples: &str) -> Vec<u8> {
    [b"RIFF".to_vec(), words(&[4 + samples.len() as u32]), b"WAVE".into(), samples.into()].concat()
}

/// A desk with `a.dll`, which has programs, images, a sound, strings and a manifest.
fn desk() -> Desk {
    let desk = Desk::new();
    let file = |name: &str| in_english(desk.read(format!("corpus/uix/{name}")));
    let logos = vec![("1031", Node::Data(png(1, 1))), ("1033", Node::Data(png(2, 2)))];
    let strings = [counted(""), counted("Play"), counted("Pause"), vec![0; 26]].concat();
    let raw_data = vec![
        ("BACKDROP.PNG", in_english(png(24, 16))),
        ("BADGE.UIX", file("shared/badge.uib")),
        ("CLICKER.UIX", file("clicker.uib")),
        ("LOGO.PNG", Node::Table(logos)),
        ("_DATATABLE.UIB", file("shared/_DATATABLE.uib")),
    ];
    let resources = Node::Table(vec![
        ("WAVE", Node::Table(vec![("CHIME.WAV", in_english(wave("ding")))])),
        ("6", Node::Table(vec![("2", in_english(strings))])),
        ("10", Node::Table(raw_data)),
        ("24", Node::Table(vec![("2", in_english("<assembly/>"))])),
    ]);
    desk.write("a.dll", linked(false, &resources, ".reloc"));
    desk
}

/// Packs a mod of just these files into `b.dll`.
fn pack(desk: &Desk, files: &[(&str, &[u8])]) -> Run {
    _ = fs::remove_dir_all(desk.path("mod"));
    _ = fs::remove_file(desk.path("b.dll"));
    files.iter().for_each(|(name, content)| desk.write(Path::new("mod").join(name), content));
    desk.run("pack a.dll mod -o b.dll")
}

fn resource(desk: &Desk, name: &str) -> Vec<u8> {
    desk.run(&format!("extract 'b.dll!{name}' -o taken --force")).ends(0);
    desk.read(Path::new("taken").join(name))
}

#[test]
fn a_near_miss_names_what_was_probably_meant() {
    let desk = desk();
    let [markup, compiled, listing] =
        ["uix", "uib", "uixa"].map(|end| desk.read(format!("corpus/uix/clicker.{end}")));
    let (image, dll, strings) = (png(3, 3), desk.read("a.dll"), b"17 = \"Go\"".as_slice());
    let misspelt = br#"{"format": "uxi", "version": 1}"#.as_slice();
    for (name, content, words) in [
        ("CLICKER.UIX.txt", &*markup, "call the file `CLICKER.UIX`"),
        ("Clicker - Copy.uix", &markup, "call the file `CLICKER.UIX`"),
        ("Clicker - Kopie (2).uix", &markup, "call the file `CLICKER.UIX`"),
        ("Copy of Clicker.uix", &markup, "call the file `CLICKER.UIX`"),
        ("Cliker.uix", &markup, "call the file `CLICKER.UIX`"),
        ("CLICKER.uib", &compiled, "call the file `CLICKER.UIX`"),
        ("CLICKER.uixa", &listing, "call the file `CLICKER.UIX.uixa`"),
        ("CLICKER.UIX - Copy.uixa", &listing, "call the file `CLICKER.UIX.uixa`"),
        ("CLICKER.UIX.uixa.txt", &listing, "call the file `CLICKER.UIX.uixa`"),
        ("BACKDROP.PNG.png", &image, "call the file `BACKDROP.PNG`"),
        ("backdrop (1).png", &image, "call the file `BACKDROP.PNG`"),
        ("backdrop.jpg", &image, "call the file `BACKDROP.PNG`"),
        ("LOGO~1036.PNG", &image, "call the file `LOGO.PNG`"),
        ("new.png.png", &image, "call the file `new.png`"),
        ("strings@en-US.txt", strings, "call the file `strings@1033.txt`"),
        ("strings@de.txt", strings, "call the file `strings@1031.txt`"),
        ("strings@1031.txt.txt", strings, "call the file `strings@1031.txt`"),
        ("wording.txt", strings, "call the file `strings@1033.txt`"),
        ("a (1).dll", &dll, "an earlier output"),
        ("a.rc", b"LOGO.PNG RCDATA \"logo.png\"", "none of the resources that it lists"),
        ("a.RES", &[0; 32], "none of the resources that it lists"),
        ("CLICKER.UIX.json", misspelt, "did you mean `uix`?"),
        ("new.json", misspelt, "did you mean `uix`?"),
        ("#1.png", &image, "starts with `#`"),
    ] {
        let run = pack(&desk, &[(name, content), ("other.bin", b"x")]).ends(0).says(words);
        assert_eq!(run.err.matches("warning[").count(), 1, "{}", run.err);
    }
}

#[test]
fn a_name_that_is_plainly_new_gets_no_warning() {
    let desk = desk();
    let (markup, image) = (desk.read("corpus/uix/clicker.uix"), png(3, 3));
    let files: [(_, &[u8]); 9] = [
        ("Slider.uix", &markup),
        ("Clicker2.uix", &markup),
        ("Clicker.png", &image),
        ("Backdrop.Dark.png", &image),
        ("Backdrop_2.png", &image),
        ("Lego.png", &image),
        ("notes.txt", b"strings are fun"),
        ("settings.json", br#"{"format": "wide", "version": 2}"#),
        ("Thumbs.db", b"x"),
    ];
    let run = pack(&desk, &files).ends(0);
    assert!(!run.err.contains("warning") && run.out.contains("8 files packed"), "{}", run.err);
}

#[test]
fn what_iris_cannot_load_as_uix_is_an_error() {
    let desk = desk();
    for (name, source, code) in [
        ("CLICKER.UIX.yaml", "noke/countdown.yaml", "mod-not-uix"),
        ("CLICKER.UIX.aila", "ail/hello.aila", "mod-not-uix"),
        ("CLICKER.UIX", "ail/hello.ail", "mod-not-uix"),
        ("_DATATABLE.UIB", "uix/clicker.uix", "mod-not-a-table"),
        ("_DATATABLE.UIB", "uix/shared/badge.uib", "mod-not-a-table"),
    ] {
        pack(&desk, &[(name, &desk.read(format!("corpus/{source}")))])
            .ends(1)
            .says(&format!("error[{code}]"));
        assert!(!desk.path("b.dll").exists());
    }
}

#[test]
fn markup_that_iris_would_decode_otherwise_is_only_packed_compiled() {
    let desk = desk();
    let markup = "<UIX xmlns=\"http://schemas.microsoft.com/2007/uix\"><!-- é --></UIX>";
    let declaring =
        |name| format!("<?xml version=\"1.0\" encoding=\"{name}\"?>{markup}").into_bytes();
    for (bytes, code) in [
        (declaring("utf-16"), "markup-declared-encoding"),
        (declaring("us-ascii"), "markup-declared-encoding"),
        (format!("{markup}\u{1a}").into_bytes(), "markup-end-mark"),
    ] {
        pack(&desk, &[("NEW.UIX", &bytes)]).ends(1).says(&format!("error[{code}]"));
        assert!(!desk.path("b.dll").exists());
        desk.run("pack a.dll mod -o b.dll --compile").ends(0).says(&format!("warning[{code}]"));
    }
}

#[test]
fn a_json_document_that_does_not_decode_is_not_packed_as_data() {
    let desk = desk();
    let document = b"{\"format\": \"uix\", \"version\": 1, \"strings\": [\"\xcf\"]}";
    let wide: Vec<_> = document.iter().flat_map(|&byte| [byte, 0]).collect();
    for bytes in [&document[..], &wide] {
        pack(&desk, &[("NEW.UIX.json", bytes)]).ends(1).says("error[encoding]");
    }
}

#[test]
fn an_image_or_sound_that_will_not_play_gets_a_warning() {
    let desk = desk();
    let cases: [(_, &[u8], _); 9] = [
        ("BACKDROP.PNG", &png(2, 2)[..29], "cut short"),
        ("new.ttc", &png(2, 2), "no TrueType"),
        ("BACKDROP.PNG", b"", "empty"),
        ("BACKDROP.PNG", b"<!DOCTYPE html><html><svg/></html>", "a web page"),
        ("BACKDROP.PNG", b"RIFF\x20\0\0\0WEBPVP8 \0\0\0\0", "WebP"),
        ("new.png", b"\0\0\0\x1cftypavif\0\0\0\0avifmif1miaf", "AVIF"),
        ("new.svg", b"<svg xmlns='http://www.w3.org/2000/svg'/>", "SVG"),
        ("BACKDROP.PNG", &[7; 64], "no image"),
        ("chime.wav", b"ID3\x03\0\0\0\0\0\0", "no WAVE sound"),
    ];
    for (name, content, words) in cases {
        pack(&desk, &[(name, content)]).ends(0).says("warning[mod-content]").says(words);
    }
    let run = pack(&desk, &[("backdrop.png", &png(48, 16))]).ends(0);
    assert!(run.out.contains("was 24x16 pixels, is now 48x16") && !run.err.contains("warning"));
}

#[test]
fn a_resource_of_any_type_is_extracted_and_replaced() {
    let desk = desk();
    desk.run("extract --all a.dll -o all").ends(0);
    assert_eq!(desk.read("all/CHIME.WAV"), wave("ding"));
    let files: [(_, &[u8]); 2] = [("chime.wav", &wave("dong")), ("manifest 2 (1033)", b"<new/>")];
    assert!(!pack(&desk, &files).ends(0).out.contains("added"));
    assert_eq!(resource(&desk, "CHIME.WAV"), wave("dong"));
    assert_eq!(resource(&desk, "MANIFEST 2 (1033)"), b"<new/>");
    assert!(desk.run("b.dll").out.contains("  WAVE             1033        16  CHIME.WAV\n"));
}

#[test]
fn a_plain_name_is_the_usual_language() {
    let desk = desk();
    let logos = || [resource(&desk, "LOGO~1031.PNG"), resource(&desk, "LOGO.PNG")];
    assert!(pack(&desk, &[("logo.png", &png(5, 5))]).ends(0).out.contains("language 1033"));
    assert_eq!(logos(), [png(1, 1), png(5, 5)]);
    pack(&desk, &[("LOGO~1031.PNG", &png(5, 5))]).ends(0);
    assert_eq!(logos(), [png(5, 5), png(2, 2)]);
    pack(&desk, &[("LOGO.PNG", &png(5, 5)), ("LOGO~1033.PNG", &png(6, 6))]).ends(0);
    assert_eq!(logos(), [png(5, 5), png(6, 6)]);
}

#[test]
fn capitals_are_those_of_windows() {
    let (desk, image) = (desk(), png(1, 1));
    pack(&desk, &[("straße-éÿ-µ.png", &image), ("strasse-éÿ-µ.png", &image)]).ends(0);
    let listed = desk.run("b.dll").out;
    assert!(listed.contains("STRAßE-ÉŸ-µ.PNG") && listed.contains("STRASSE-ÉŸ-µ.PNG"), "{listed}");
}

#[test]
fn strings_keep_their_neighbours_and_are_told_apart() {
    let desk = desk();
    let lines = |language: u16| {
        let text = String::from_utf8(resource(&desk, &format!("strings@{language}.txt"))).unwrap();
        text.lines().skip(1).collect::<Vec<_>>().join(", ")
    };
    pack(&desk, &[("strings@1031.txt", b"17 = \"Start\"")]).ends(0);
    assert_eq!(
        [lines(1031), lines(1033)],
        [r#"17 = "Start", 18 = "Pause""#, r#"17 = "Play", 18 = "Pause""#]
    );

    for text in ["17 = \"\"", "17 = \"\"\n18 = \"Pause\""] {
        pack(&desk, &[("strings@1031.txt", text.as_bytes())]).ends(0);
        assert_eq!(lines(1031), r#"18 = "Pause""#);
    }

    let said =
        pack(&desk, &[("strings@1033.txt", b"17 = \"Go\"\n19 = \"A\"\n99 = \"B\"")]).ends(0).out;
    assert!(said.contains("replaced 1 string of") && said.contains("added 2 strings of"), "{said}");
    pack(&desk, &[("strings@1033.txt", b"17 = \"A\""), ("strings@01033.txt", b"99 = \"B\"")])
        .ends(1)
        .says("both sources of the strings of language 1033");

    desk.write("a.dll", linked(false, &Node::Table(Vec::new()), ".reloc"));
    pack(&desk, &[("strings@1033.txt", b"17 = \"A\"")]).ends(0).says("ZuneResources.dll.mui");
}

#[test]
fn a_pasted_string_gets_the_message_that_assembly_gives() {
    let desk = desk();
    for (value, words) in [
        ("“Play”", "this is a curly quote"),
        ("\u{2003}\"Play\"", "this is a typographic space"),
        (r#""C:\Music""#, r"write \\ for a backslash"),
        ("\"Play", "no closing quote"),
    ] {
        pack(&desk, &[("strings@1033.txt", format!("17 = {value}").as_bytes())])
            .ends(1)
            .says(words);
        desk.pipe("asm --format noke - -o x", format!("lstr $5, {value}").as_bytes())
            .ends(1)
            .says(words);
    }
    let long = |length| format!("17 = \"{}\"", "a".repeat(length));
    pack(&desk, &[("strings@1033.txt", long(65_535).as_bytes())]).ends(0);
    pack(&desk, &[("strings@1033.txt", long(65_536).as_bytes())]).ends(1).says("65,535");
}

/// A listing of `file` with only the directives that ZuneDev's assembler has.
fn in_zunedevs_style(desk: &Desk, file: &str) -> String {
    let ours = [
        ".define",
        ".symbol",
        ".inheritable",
        ".property",
        ".method ",
        ".alias",
        ".string",
        ".layout",
    ];
    let listing = desk.run(&format!("disasm {file}")).ends(0).out;
    let lines =
        listing.lines().filter(|line| !ours.iter().any(|it| line.trim_start().starts_with(it)));
    lines.map(|line| format!("{}\n", line.split(".line").next().unwrap())).collect()
}

#[test]
fn a_listing_takes_what_it_lacks_from_the_resource_that_it_replaces() {
    let desk = desk();
    for name in ["library", "clicker", "greeting"] {
        let original = desk.read(format!("corpus/uix/{name}.uib"));
        let resources =
            Node::Table(vec![("10", Node::Table(vec![("A.UIX", in_english(original.clone()))]))]);
        desk.write("a.dll", linked(false, &resources, ".reloc"));
        let listing = in_zunedevs_style(&desk, "a.dll!A.UIX");
        pack(&desk, &[("A.UIX.uixa", listing.as_bytes())]).ends(0);
        desk.run("diff --program a.dll!A.UIX b.dll!A.UIX").ends(0);
    }
}

#[test]
fn a_listing_without_an_original_is_told_so_and_not_sent_to_a_flag() {
    let desk = desk();
    let listing = in_zunedevs_style(&desk, "a.dll!BADGE.UIX");
    assert!(pack(&desk, &[("BADGE.UIX.uixa", listing.as_bytes())]).ends(0).out.contains("0 files"));
    let run =
        pack(&desk, &[("NEW.UIX.uixa", listing.as_bytes())]).ends(1).says("name the file after");
    assert!(!run.err.contains("--base"), "{}", run.err);

    let other = in_zunedevs_style(&desk, "corpus/uix/greeting.uib");
    pack(&desk, &[("BADGE.UIX.uixa", other.as_bytes())]).ends(0).says("mod-unrelated-listing");
    desk.run("diff --program corpus/uix/greeting.uib b.dll!BADGE.UIX").ends(0);
}

#[test]
fn files_that_add_up_to_more_than_the_limit_are_refused() {
    let desk = desk();
    (0..3).for_each(|number| desk.write(format!("mod/{number}.bin"), [1; 8000]));
    desk.run("pack a.dll mod -o b.dll --max-size 20000").ends(1).says("add up to 24000 bytes");
    desk.run("pack a.dll mod -o b.dll --max-size 24000").ends(0);
}

#[test]
fn a_misspelt_resource_of_the_same_dll_gets_a_warning() {
    let desk = desk();
    let [markup, listing] = ["uix", "uixa"]
        .map(|end| String::from_utf8(desk.read(format!("corpus/uix/clicker.{end}"))).unwrap());
    for (name, source) in [("CLICKER.UIX", markup), ("CLICKER.UIX.uixa", listing)] {
        let naming = |uri| pack(&desk, &[(name, source.replace("1 click", uri).as_bytes())]);
        naming("res://a!Backdrp.png").ends(0).says("mod-missing-resource").says("`BACKDROP.PNG`");
        for uri in ["res://a!Backdrop.png", "res://other!Backdrp.png", "res://a!Icon{0}.png"] {
            assert!(!naming(uri).ends(0).err.contains("warning"), "{uri}");
        }
    }
}
