use binspect_formats::Format::Uix;

use super::*;

const NONE: &str = "ffffffff";

/// A count, the offsets and the entries.
fn indexed(count: &[u8], entries: &[Vec<u8>]) -> Vec<u8> {
    let (mut table, mut offset) = (count.to_vec(), 4 * (entries.len() as u32 + 1));
    for entry in entries.iter().chain([&Vec::new()]) {
        table.extend(offset.to_le_bytes());
        offset += entry.len() as u32;
    }
    [table, entries.concat()].concat()
}

fn latin_1(text: &str) -> Vec<u8> {
    [(0x8000 | text.len() as u16).to_le_bytes().to_vec(), text.into()].concat()
}

/// A self-contained file. `tables` is all from the dependencies to the mappings.
fn file(tables: &str, constants: &[&str], strings: &[Vec<u8>], code: &str, lines: &str) -> Vec<u8> {
    let constants: Vec<_> = constants.iter().map(|constant| bytes(constant)).collect();
    let tables =
        [bytes(tables), indexed(&(constants.len() as u16).to_le_bytes(), &constants)].concat();
    let (strings, code, lines) =
        (indexed(&(strings.len() as u32).to_le_bytes(), strings), bytes(code), bytes(lines));
    let string_start = 30 + tables.len();
    let (code_start, code_end) =
        (string_start + strings.len(), string_start + strings.len() + code.len());
    let offsets = [code_start, code_end, code_end, code_end + lines.len()]
        .map(|offset| (offset as u32).to_le_bytes());
    let string_start = (string_start as u32).to_le_bytes().to_vec();
    [
        bytes("'UIB' 1a f4030000"),
        offsets.concat(),
        bytes("ffff"),
        string_start,
        tables,
        strings,
        code,
        lines,
    ]
    .concat()
}

/// A file that imports one built-in type.
fn with_type(name: &str, constants: &[&str], code: &str) -> Vec<u8> {
    file(
        "0000 0000 0000  0100 feff 00000000  0000 0000 0000 0000 0000",
        constants,
        &[latin_1(name)],
        code,
        "0000",
    )
}

#[test]
fn each_blob_has_its_layout_inline_and_as_a_constant() {
    for (name, value, blob, shown) in [
        ("Boolean", "boolean: true", "01", "Boolean true"),
        ("Byte", "byte: 200", "c8", "Byte 200"),
        ("Char", "char: 0x20ac", "ac20", "Char 8364"),
        ("Int32", "int32: -2", "feffffff", "Int32 -2"),
        ("Int64", "int64: 0x100000000", "0000000001000000", "Int64 4294967296"),
        ("Single", "single: 1.5", "0000c03f", "Single 1.5"),
        ("Double", "double: -2", "00000000000000c0", "Double -2.0"),
        ("String", "string: é", "0180 e9", "\"é\""),
        ("String", "string: €🎵", "0300 ac20 3cd8 b5df", "\"€🎵\""),
        ("String", "string: null", "ffff", "String null"),
        ("String", "wide_string: a", "0100 6100", "\"a\""),
        ("Color", "color: '#80FF0001'", "0100ff80", "Color #80FF0001"),
        ("Point", "point: {x: 1, y: 2}", "01000000 02000000", "Point(1, 2)"),
        ("Size", "size: {height: 2, width: 1}", "01000000 02000000", "Size(1, 2)"),
        (
            "MajorMinor",
            "major_minor: {major: 1, minor: 2}",
            "01000000 02000000",
            "MajorMinor(1, 2)",
        ),
        (
            "Inset",
            "inset: {left: 0, top: 20, right: 1, bottom: 2}",
            "00000000 14000000 01000000 02000000",
            "Inset(0, 20, 1, 2)",
        ),
        (
            "Rectangle",
            "rectangle: {left: 1, top: 2, right: 3, bottom: 4}",
            "01000000 02000000 03000000 04000000",
            "Rectangle(1, 2, 3, 4)",
        ),
        ("Vector2", "vector2: {x: 1, y: 2}", "0000803f 00000040", "Vector2(1.0, 2.0)"),
        (
            "Vector3",
            "vector3: {x: 1, y: 2, z: -0.0}",
            "0000803f 00000040 00000080",
            "Vector3(1.0, 2.0, -0.0)",
        ),
        (
            "Rotation",
            "rotation: {x: 0, y: 0, z: 1, radians: 2}",
            "00000000 00000000 0000803f 00000040",
            "Rotation(0.0, 0.0, 1.0, 2.0)",
        ),
        (
            "ItemAlignment",
            "item_alignment: {horizontal: Near, vertical: fill}",
            "01 04",
            "ItemAlignment(Near, Fill)",
        ),
        (
            "Interpolation",
            "interpolation: {kind: EaseOut, weight: 1, handle1: 2, handle2: 0, ease: 0.5}",
            "08000000 0000803f 00000040 00000000 0000003f",
            "Interpolation(EaseOut, 1.0, 2.0, 0.0, 0.5)",
        ),
        (
            "Guid",
            "guid: 00112233-4455-6677-8899-aabbccddeeff",
            "33221100 5544 7766 8899aabbccddeeff",
            "Guid 00112233-4455-6677-8899-aabbccddeeff",
        ),
        ("Orientation", "enum: Orientation.Vertical", "01000000", "Orientation.Vertical"),
        ("FontStyles", "enum: FontStyles.Bold|Italic", "03000000", "FontStyles.Bold|Italic"),
    ] {
        let expected =
            with_type(name, &[&format!("0000 00 {blob}")], &format!("05 0000 {blob}  21 0000"));
        let yaml = format!(
            "{{format: uix, version: 1, types: [{{name: {name}}}], constants: [{{type: 0, value: {{{value}}}}}],
            code: [{{op: CBIN, type: 0, value: {{{value}}}}}, {{op: PSHC, constant: 0}}]}}"
        );
        assert_eq!(build(&yaml), expected, "{value}");
        assert_eq!(
            instructions(Uix, &expected),
            [format!("CBIN 0, {shown} ; {name}"), format!("PSHC 0 ; {shown}")]
        );
        round_trip(Uix, &expected);
    }
}

#[test]
fn the_owner_decides_what_a_type_name_means() {
    let owned_by = |uri, name, code| {
        let tables = "0100 00 00000000  0000 0000  0100 0000 01000000  0000 0000 0000 0000 0000";
        instructions(Uix, &file(tables, &[], &[latin_1(uri), latin_1(name)], code, "0000"))
    };
    assert_eq!(
        owned_by("assembly://App/App", "Size", "05 0000 02000000 25"),
        ["CBIN 0, Size(2) ; Size", "RETV"]
    );
    assert_eq!(
        owned_by("assembly://mscorlib/System", "Byte", "05 0000 02 25"),
        ["CBIN 0, Byte 2 ; Byte", "RETV"]
    );
}

#[test]
fn each_mnemonic_has_its_number_and_operands() {
    let head = ".import-type String\n.import-ctor String()\n.import-mbrs String{A}\n.import-mthd String.B()\n.constant c = String(\"\")
        .export E 0 UI\n.symbol {name: s, origin: Locals}\n.section object\nE_cont: RETV\n";
    let forms = "COBJ 0,COBJI 0,COBP 0 0,CSTR 0 @c,CBIN 0 String(\"\"),INIT 0,INITI,LSYM 0,WSYM 0,WSYMP 0,CSYM 0,PINI 0,PINII 0,\
        PLAD 0,PDAD 0 @c,PASS 0,PASST 0,PGET 0,PGETP 0,PGETT 0,MINV 0,MINVP 0,MINVT 0,MINVA 0,MINVAT 0,VTC 0,CON 0 0,OPR 0 1,\
        ISC 0,ASC 0,TYP 0,PSHN,PSHC @c,PSHT,DIS,RET,RETV,JMPF 0,JMPFP 0,JMPTP 0,JMPD 0 @c 0,JMPNP 0,JMP 0,CLIS 0,\
        LIS 0 0 0 none,LISD 0 0 0 none none,DBG 0";
    let sizes = [
        3, 3, 5, 5, 5, 3, 1, 3, 3, 3, 3, 3, 3, 3, 5, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 5, 4, 3, 3,
        3, 1, 3, 1, 1, 1, 1, 5, 5, 5, 9, 5, 5, 3, 10, 14, 5,
    ];
    let code_of = |line: &str| {
        let built = assemble(Uix, &format!("{head}{line}"));
        built[built[8] as usize + 256 * built[9] as usize + 1..built.len() - 2].to_vec()
    };
    assert_eq!(forms.split(',').count(), 47);
    for ((number, form), size) in (1..).zip(forms.split(',')).zip(sizes) {
        assert_eq!((code_of(form)[0], code_of(form).len()), (number, size), "{form}");
    }
    for (operation, name) in (1..)
        .zip("ADD SUB MUL DIV MOD AND ORR REQ RNE RLT RGT RLE RGE RIS NOT NEG INC DEC".split(' '))
    {
        assert_eq!(code_of(&format!("{name} 0")), [0x1c, 0, 0, operation]);
    }
    assert_eq!(code_of("DBG -2"), bytes("2f feffffff"));
    assert_eq!(
        code_of("x: LISD 1, symbol, 0, x, E_cont@3"),
        bytes("2e 0100 02 0000 01000008 00000018")
    );
}

/// The start of a definition with no base, scripts or symbols.
fn plain_definition() -> String {
    format!(
        "0100 {NONE} {NONE} {NONE} 00000000 00000000 00000000  00000000  00000000  04000000 00000000  00000000 00"
    )
}

fn data_file(owner: &str) -> Vec<u8> {
    let start = plain_definition();
    let tables = format!(
        "0000  0200 00000000 04000000 01000000 05000000  0000  0200 feff 02000000 {owner} 00000000
        {start}  0100 03000000 00 00 0000 ffff  0000 0000
        {start} 04000000 0100  0100 03000000 01 01 0000 0100 0000 01 07000000 01 0000  0000 0000
        0000  0100 0100 03000000  0000 0000
        0100 0100 04000000 0100 05000000 06000000 0000 01 b2070000"
    );
    let names = ["Album", "Albums", "Int32", "Year", "Library", "year"].map(latin_1);
    file(&tables, &[], &[&names[..], &[bytes("ffff")]].concat(), "", "0000")
}

#[test]
fn data_types_queries_and_mappings_have_their_layouts() {
    let yaml = "
        format: uix
        version: 1
        exports:
        - {name: Album, kind: DataType, properties: [{name: Year, type: 0}]}
        - name: Albums
          kind: DataQuery
          query: {provider: Library, result: 1}
          properties:
          - {name: Year, type: 0, required: true, constraint: {constraint: 0, use: 1}, default: {int32: 7}, invalidates: true, elements: 0}
        types: [{name: Int32}, {owner: self, name: Album}]
        properties: [{type: 1, name: Year}]
        mappings:
        - {target: 1, provider: Library, entries: [{source: year, target: null, property: 0, default: {int32: 1970}}]}";
    assert_eq!(build(yaml), data_file("fdff"));
    assert!(round_trip(Uix, &data_file("fdff")).contains("int32: 1970"));
}

#[test]
fn a_mapping_of_another_files_type_is_kept_as_bytes() {
    assert_eq!(check(Uix, &data_file("feff")), ["uix-unknown-type", "uix-opaque"]);
    assert!(round_trip(Uix, &data_file("feff")).contains("opaque"));
}

#[test]
fn a_constant_that_does_not_fit_its_type_is_kept_as_bytes() {
    let misfit = with_type("Color", &["0000 00 010203", "0000 00 01020304"], "");
    assert_eq!(check(Uix, &misfit), ["uix-blob"]);
    assert!(round_trip(Uix, &misfit).contains("bytes: \"010203\""));
}

#[test]
fn an_unusual_string_table_is_kept() {
    let strings = [latin_1("unused"), latin_1("UI"), bytes("0200 5500 4900"), latin_1("UI")];
    round_trip(
        Uix,
        &file(
            "0000 0000 0000  0200 feff 03000000 feff 02000000  0000 0000 0000 0000 0000",
            &[],
            &strings,
            "",
            "0000",
        ),
    );
}

#[test]
fn a_new_string_leaves_the_others_of_a_shared_table_in_place() {
    let table = |constant, strings: &[_]| {
        let strings: Vec<_> = strings.iter().copied().map(latin_1).collect();
        file(
            "0000 0000 0000  0100 feff 01000000  0000 0000 0000 0000 0000",
            &[constant],
            &strings,
            "",
            "0000",
        )
    };
    let yaml = round_trip(Uix, &table("0000 01 00000000", &["old", "String", "theirs"]));
    assert_eq!(
        build(&yaml.replace("text: old", "text: new")),
        table("0000 01 03000000", &["old", "String", "theirs", "new"])
    );
}

#[test]
fn line_records_are_packed_and_follow_their_instruction() {
    let with =
        |code, lines| file("0000 0000 0000 0000 0000 0000 0000 0000 0000", &[], &[], code, lines);
    let yaml = round_trip(Uix, &with("20 2c0000 25", "0200 0100c00000280000 0200000100000000"));
    assert!(yaml.contains("line: 3\n    column: 5") && yaml.contains("skip: 1"), "{yaml}");
    assert_eq!(
        build(&yaml.replace("code:\n", "code:\n- op: PSHT\n")),
        with("22 20 2c0000 25", "0200 0200c00000280000 0300000100000000")
    );
}

#[test]
fn underflow_is_found_on_any_path_and_only_where_it_is_certain() {
    let run = |code: &str| {
        codes(
            &try_assemble(
                Uix,
                &format!(".import-ns assembly://X/Y as x\n.import-type x:A\n.import-mthd x:A.B(x:A)\n.export E 0 UI\nE_cont: {code}"),
            )
            .unwrap()
            .report,
        )
    };
    assert_eq!(run("MINVT 0\nDIS\nRETV"), [""; 0]);
    assert_eq!(run("MINV 0\nRETV"), ["uix-stack-underflow"]);
    assert_eq!(run("JMPF short\nPSHN\nshort: DIS\nRETV"), ["uix-stack-underflow"]);
    assert_eq!(run("RETV\nDIS\nDIS"), [""; 0]);
}

#[test]
fn other_revisions_are_named() {
    for (start, name) in [
        ("'UIB' 1a 6d040000", "Windows Phone 7"),
        ("'UIB' 1a 91040000", "Windows Phone 7"),
        ("'UIB' 1a 0c050000", "Windows 10 Mobile"),
        ("'UIX2008' 00", "Iris 3"),
    ] {
        let report = Binary::open(&bytes(start), Uix, &Options::default()).report().to_string();
        assert!(report.contains(name) && report.lines().count() == 1, "{report}");
    }
}

#[test]
fn a_long_blob_is_not_blamed_on_the_offsets_when_its_tail_reads_as_a_constant() {
    // From its fifth byte on, the first constant and the second are also one blob of type 4.
    let types = ["Orientation", "String", "Byte", "Char", "Int64"]
        .map(|name| format!(".import-type {name}\n"));
    let constants =
        ".constant a = Orientation.bin(3, 0, 0, 0, 4, 0, 0, 0)\n.constant b = String(\"x\")";
    let built =
        Built::from_assembly(&(types.concat() + constants), Format::Uix, &Options::default());
    assert_eq!(codes(&built.unwrap().report), ["uix-blob"]);
}

#[test]
fn the_names_that_could_be_meant_are_listed_in_their_order() {
    let types =
        ["Text", "Panel", "Color", "UI", "Timer"].map(|name| format!(".import-type {name}\n"));
    let report =
        try_assemble(Format::Uix, &(types.concat() + ".import-mbrs Unheard{Of}")).unwrap_err();
    assert_eq!(
        report.diagnostics()[0].help(),
        "use one of `Text`, `Panel`, `Color`, `UI`, `Timer`"
    );
}
