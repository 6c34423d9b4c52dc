//! AIL as other compilers write it: with their own numbers, readings and mistakes.

use binspect_formats::Format::Ail;
use binspect_formats::ail::Numbering;

use super::*;

const PROGRAM: &str =
    "assign %0, 6\nsubtract %1, %0, 0.5\nlookup %2, \"print\"\ncall %3, %2, \"it\", %1";

/// The choices of a compiler. The default is binspect's.
#[derive(Clone, Copy, Default)]
struct Writer {
    opcode: Option<fn(u64) -> u64>,
    ty: Option<fn(u64) -> u64>,
    string: Option<fn(u64, u64) -> u64>,
    counts_heads: bool,
    counts_arguments: bool,
    aligns_in_file: bool,
    aligns_to_words: bool,
    has_relative_table: bool,
    has_absolute_offsets: bool,
    is_big_endian: bool,
}

impl Writer {
    fn put(self, out: &mut Vec<u8>, size: usize, number: u64) {
        match self.is_big_endian {
            true => out.extend(&number.to_be_bytes()[8 - size..]),
            false => out.extend(&number.to_le_bytes()[..size]),
        }
    }

    /// [`PROGRAM`], with its literals first so that the other tables start at an odd multiple of 8.
    fn write(self) -> Vec<u8> {
        let string = |offset, index| self.string.map_or(offset, |string| string(offset, index));
        let program: [(u64, &[(u64, u64)]); 4] = [
            (11, &[(4, 0), (1, 6)]),
            (2, &[(4, 1), (4, 0), (2, 0.5_f64.to_bits())]),
            (13, &[(4, 2), (3, string(0, 0))]),
            (16, &[(4, 3), (4, 2), (3, string(16, 1)), (4, 1)]),
        ];
        let (literals, offsets, table) = (64, 104, 136);
        let (mut entries, mut code) = (Vec::new(), Vec::new());
        for (opcode, arguments) in program {
            let origin = if self.aligns_in_file { table } else { 0 };
            let alignment = if self.aligns_to_words { 8 } else { 16 };
            code.resize((origin + code.len()).next_multiple_of(alignment) - origin, 0);
            let offset = code.len() + if self.has_absolute_offsets { table } else { 0 };
            self.put(&mut entries, 8, offset as u64);
            let count = arguments.len() as u64;
            self.put(&mut code, 4, self.opcode.map_or(opcode, |number| number(opcode)));
            self.put(&mut code, 4, if self.counts_arguments { count } else { 8 + 16 * count });
            for &(ty, payload) in arguments {
                self.put(&mut code, 4, self.ty.map_or(ty, |number| number(ty)));
                self.put(&mut code, 4, if self.counts_heads { 16 } else { 8 });
                self.put(&mut code, 8, payload);
            }
        }
        let mut file = b"Aise".to_vec();
        self.put(&mut file, 4, 1);
        let stated = table as u64 - if self.has_relative_table { 64 } else { 0 };
        [4, offsets, stated, literals, 0, 0, 0]
            .iter()
            .for_each(|&word| self.put(&mut file, 8, word));
        for text in ["print\0\0\0", "it\0\0\0\0\0\0"] {
            self.put(&mut file, 8, text.trim_end_matches('\0').len() as u64);
            file.extend(text.bytes());
        }
        [file, vec![0; 8], entries, code].concat()
    }
}

fn from_zero() -> Writer {
    Writer { opcode: Some(|number| number - 1), ty: Some(|number| number - 1), ..Writer::default() }
}

/// Opcodes with gaps between them, and the types in reverse.
fn scattered() -> (Writer, Options) {
    let writer = Writer {
        opcode: Some(|number| number * 10),
        ty: Some(|number| 5 - number),
        ..Writer::default()
    };
    let numbering = "opcodes: {assign: 110, subtract: 20, Lookup: 130, call: 0xa0}
types: {integer: 4, float: 3, string: 2, value: 1}";
    (writer, numbered(numbering))
}

fn numbered(text: &str) -> Options {
    let mut options = Options::default();
    options.numbering = Some(Numbering::from_yaml(text).unwrap());
    options
}

fn first_finding(file: &[u8]) -> (&'static str, String) {
    let report = Binary::open(file, Ail, &Options::default()).report().clone();
    let first = &report.diagnostics()[0];
    (first.code(), format!("{} / {}", first.message(), first.help()))
}

/// The listing of a sound file, once it is seen to be of [`PROGRAM`] and to build the file again.
fn listing(file: &[u8], options: &Options) -> String {
    let binary = Binary::open(file, Ail, options);
    assert_eq!(codes(binary.report()), [""; 0]);
    let text = binary.to_assembly().unwrap().to_string();
    let code: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("    ")).collect();
    assert_eq!(code.join("\n").split("  .").next().unwrap(), PROGRAM);
    assert_eq!(assemble(Ail, &text), file);
    assert_eq!(build(&binary.to_yaml().unwrap().to_string()), file);
    assert_eq!(binary.to_document().unwrap().to_bytes().unwrap(), file);
    text
}

#[test]
fn each_allowed_reading_is_found_and_kept_with_any_other_and_any_numbering() {
    for choices in 0..16 {
        let [counts_heads, aligns_in_file, has_relative_table, is_scattered] =
            [1, 2, 4, 8].map(|bit| choices & bit != 0);
        let (numbers, options) = if is_scattered { scattered() } else { Default::default() };
        let file = Writer { counts_heads, aligns_in_file, has_relative_table, ..numbers }.write();
        let text = listing(&file, &options);
        let facts = Binary::open(&file, Ail, &options).facts();
        for (is_chosen, key, name) in [
            (counts_heads, "argument_lengths", "arg lengths"),
            (aligns_in_file, "alignment", "alignment"),
            (has_relative_table, "table_start", "table start"),
            (is_scattered, ".numbering", "numbering"),
        ] {
            assert_eq!(text.contains(key), is_chosen, "{text}");
            assert_eq!(facts.iter().any(|fact| fact.0 == name), is_chosen, "{facts:?}");
        }
    }
}

#[test]
fn an_edit_keeps_the_instructions_aligned_in_the_file() {
    let text =
        listing(&Writer { aligns_in_file: true, ..Writer::default() }.write(), &Options::default());
    for extra in 1..3 {
        let file = assemble(Ail, &format!("{text}{}", "not %0, %0\n".repeat(extra)));
        let word = |at: usize| u64::from_le_bytes(file[at..at + 8].try_into().unwrap()) as usize;
        assert!((0..4 + extra).all(|index| (word(24) + word(word(16) + 8 * index)) % 16 == 0));
    }
}

#[test]
fn a_fault_in_another_reading_is_found_where_it_is() {
    let mut file = Writer { counts_heads: true, aligns_in_file: true, ..Writer::default() }.write();
    let length = file.len() - 12;
    file[length] = 24;
    let options = Options::default();
    let binary = Binary::open(&file, Ail, &options);
    let [only] = binary.report().diagnostics() else { panic!("{}", binary.report()) };
    assert!(only.path().unwrap().starts_with("instructions[3]"), "{only}");
}

#[test]
fn the_first_finding_names_the_mistake() {
    let usual = Writer::default();
    for (writer, words) in [
        (Writer { has_absolute_offsets: true, ..usual }, "instructions are absolute"),
        (Writer { has_absolute_offsets: true, counts_heads: true, ..from_zero() }, "are absolute"),
        (Writer { counts_arguments: true, ..usual }, "number of arguments"),
        (Writer { aligns_to_words: true, ..usual }, "aligned to 8"),
        (Writer { is_big_endian: true, ..usual }, "big-endian"),
        (Writer { string: Some(|offset, _| offset + 64), ..usual }, "strings are absolute"),
        (Writer { string: Some(|offset, _| offset + 8), ..usual }, "point at the text"),
        (Writer { string: Some(|_, index| index), ..usual }, "indices"),
    ] {
        let (code, text) = first_finding(&writer.write());
        assert!(code == "wrong-reading" && text.contains(words), "{words}: {text}");
    }
}

#[test]
fn other_numbers_get_a_finding_that_names_the_flag_and_still_convert() {
    let usual = Writer::default();
    let swapped: fn(u64) -> u64 = |ty| [0, 1, 3, 2, 4][ty as usize];
    for (writer, code, words) in [
        (from_zero(), "ail-unnumbered", "opcodes that start at 0 (a shift of -1) and types that"),
        (Writer { ty: None, ..from_zero() }, "ail-numbering", "start at 0 (a shift of -1) /"),
        (Writer { opcode: Some(|number| number + 99), ..usual }, "ail-numbering", "of +99"),
        (Writer { counts_heads: true, ..scattered().0 }, "ail-unnumbered", "4 of its 4"),
        (Writer { ty: Some(swapped), ..usual }, "ail-unnumbered", "1 of its 4"),
    ] {
        let file = writer.write();
        let (found, text) = first_finding(&file);
        assert!(
            found == code && text.contains(words) && text.contains("--numbering"),
            "{found} {text}"
        );
        round_trip(Ail, &file);
    }
}

#[test]
fn one_wrong_number_is_no_other_numbering() {
    for wrong in [0, 17, 99] {
        let mut file = Writer::default().write();
        file[136] = wrong;
        assert_eq!(check(Ail, &file), ["ail-unknown-opcode"]);
    }
}

#[test]
fn a_given_numbering_comes_before_a_stated_one_and_deleting_that_renumbers() {
    let (writer, options) = scattered();
    let (theirs, ours) = (writer.write(), Writer::default().write());
    let text = listing(&theirs, &options);
    assert_eq!(assemble(Ail, text.split_once('\n').unwrap().1), ours);
    let usual = numbered(&Numbering::default().to_yaml().unwrap());
    for (from, stated, given, to) in
        [(&theirs, &options, &usual, &ours), (&ours, &usual, &options, &theirs)]
    {
        let binary = Binary::open(from, Ail, stated);
        let (text, yaml) = (binary.to_assembly().unwrap(), binary.to_yaml().unwrap());
        assert_eq!(Built::from_assembly(&text.to_string(), Ail, given).unwrap().bytes, *to);
        assert_eq!(Built::from_yaml(&yaml.to_string(), given).unwrap().bytes, *to);
    }
    let wrong = Binary::open(&ours, Ail, &options).report().diagnostics()[0].clone();
    assert_eq!(wrong.help(), "leave --numbering out");
}

#[test]
fn a_name_that_has_lost_its_number_is_refused_and_a_raw_number_stays() {
    let numbering = ".numbering {opcodes: {add: 2}, types: {integer: 5}}\n";
    for (line, name) in
        [("subtract %0, %0, %0", "`subtract`"), ("not ref(1, 2), %0", "`reference`")]
    {
        let report = try_assemble(Ail, &format!("{numbering}{line}")).unwrap_err();
        assert!(
            report.to_string().contains("has no number for the")
                && report.to_string().contains(name)
        );
    }
    let yaml = "format: ail\nversion: 1\nnumbering: {opcodes: {not: 40}}
instructions: [{op: op9, result: {value: 0}, rval: {value: 1}}]";
    assert_eq!(build(yaml)[80], 9);
}

#[test]
fn a_wrong_numbering_is_refused_at_its_place() {
    for (text, marked, help) in [
        ("opcodes:\n  sub: 1\n", "sub", "`subtract`"),
        ("opcodes:\n  add: 1\n  not: 1\n", "1", "of its own"),
        ("types:\n  value: -1\n", "-1", "from 0 to 4294967295"),
        ("opcode:\n  add: 1\n", "opcode", "`opcodes`"),
    ] {
        let report = Numbering::from_yaml(text).unwrap_err();
        let (found, advice) = marks(text, &report)[0];
        assert!(found == marked && advice.contains(help), "{report}{found} {advice}");
    }
    for text in ["", "{}", "# nothing", "types: {value: 1, VALUE: 2}"] {
        assert!(Numbering::from_yaml(text).is_err(), "{text}");
    }
}

#[test]
fn a_wrong_size_is_not_blamed_on_the_numbering() {
    let narrow = "op11 raw(4, \"01000000\"), 1\n".repeat(3);
    assert_eq!(codes(&try_assemble(Ail, &narrow).unwrap_err()), ["length"; 3]);

    let mut file = assemble(Ail, "lookup %0, \"héllo w\"");
    file[128] = 7;
    let mut cut = assemble(Ail, "lookup %0, \"héllo\"");
    cut[128] = 5;
    for file in [file, cut] {
        assert!(first_finding(&file).1.contains("counts characters"));
    }
}

#[test]
fn each_way_to_count_an_instruction_goes_with_each_way_to_count_an_argument() {
    // assign %0, 5, in which the instruction counts only its arguments and each of those its head
    let by_hand = bytes(
        "'Aise' 01000000 0100000000000000 4000000000000000 5000000000000000 8000000000000000
        000000000000000000000000000000000000000000000000 00000000000000000000000000000000
        0b000000 20000000  04000000 10000000 0000000000000000  01000000 10000000 0500000000000000
        0000000000000000",
    );
    assert_eq!(check(Ail, &by_hand), [""; 0]);
    assert_eq!(instructions(Ail, &by_hand), ["assign %0, 5"]);
    for code in [
        "assign %0, 5",
        "lookup %0, \"print\"\nassign %1, 5",
        "not %0, ref(1, 2)",
        "add %0, ref(0, 0), 1",
        PROGRAM,
    ] {
        for lengths in ["instruction", "arguments", "padded"] {
            for arguments in ["payload", "argument"] {
                let text = format!(
                    ".lengths {lengths}\n.layout {{argument_lengths: {arguments}}}\n{code}"
                );
                let file = assemble(Ail, &text);
                assert_eq!(check(Ail, &file), [""; 0], "{text}");
                assert_eq!(instructions(Ail, &file).join("\n"), code, "{text}");
            }
        }
    }
}
