//! A damaged file shows all that was read, and the field that failed.

use super::*;

#[explain]
#[binread]
#[br(magic = b"S:")]
struct Slot {
    #[br(assert(level < 100, "level {} is too high", level))]
    level: u16,
    name: NullString,
}

#[explain]
#[binread]
#[br(magic = b"SAVE")]
struct Save {
    #[br(parse_with = until_eof)]
    slots: Vec<Slot>,
}

const FIRST: &str = r#"0..4 magic "SAVE"
    4..6 slots[0].magic "S:"
    6..8 slots[0].level 1
    8..10 slots[0].name "a""#;

#[track_caller]
fn assert_second(second: &[u8], expected: &str) {
    assert_shows::<Save>(&[b"SAVES:\0\x01a\0", second].concat(), &format!("{FIRST}\n{expected}"));
}

#[test]
fn a_last_item_that_is_dropped_is_a_finding() {
    const DROPPED: &str = "error[truncated]: the last item of a list is cut short, and is dropped";
    assert_second(b"", "");
    let expected = format!(
        "10..11 undecodable\n{DROPPED}, in slots[1].magic, at byte 10: expected 2 bytes, found 1"
    );
    assert_second(b"S", &expected);
    let magic = "10..12 slots[1].magic \"S:\"";
    let expected = format!(
        "{magic}\n12..13 undecodable\n{DROPPED}, in slots[1].level, at byte 12: expected 2 bytes, found 1"
    );
    assert_second(b"S:\0", &expected);
    let finding = format!(
        "{DROPPED}, in slots[1].name, at byte 14: expected the whole field, found 2 of its bytes"
    );
    assert_second(
        b"S:\0\x02bo",
        &format!("{magic}\n12..14 slots[1].level 2\n14..16 undecodable\n{finding}"),
    );

    #[explain]
    #[binread]
    struct Numbers {
        #[br(parse_with = until_eof)]
        all: Vec<u16>,
    }
    let finding = format!("{DROPPED}, in all[1], at byte 2: expected 2 bytes, found 1");
    assert_shows::<Numbers>(b"\0\x01\0", &format!("0..2 all[0] 1\n2..3 undecodable\n{finding}"));

    #[explain]
    #[binread]
    struct Names {
        #[br(parse_with = until_eof)]
        all: Vec<NullString>,
    }
    let finding =
        format!("{DROPPED}, in all, at byte 2: expected the whole field, found 1 of its bytes");
    assert_shows::<Names>(b"a\0b", &format!("0..2 all[0] \"a\"\n2..3 undecodable\n{finding}"));
}

#[test]
fn what_is_given_up_and_then_read_as_something_else_is_no_finding() {
    #[explain]
    #[binread]
    struct Lenient {
        #[br(try)]
        slot: Option<Slot>,
        #[br(parse_with = until_eof)]
        points: Vec<Point>,
        last: u8,
    }
    assert_shows::<Lenient>(b"S:\xff", "0..1 points[0].x 83\n1..2 points[0].y 58\n2..3 last 255");
}

#[test]
fn a_parser_that_reads_until_an_item_fails_drops_only_one_that_is_cut_short() {
    #[explain]
    #[binread]
    struct Item(#[br(assert(self_0 != 0))] u16);
    #[binrw::parser(reader)]
    fn while_sound() -> BinResult<Vec<Item>> {
        Ok(std::iter::from_fn(|| Item::read_be(reader).ok()).collect())
    }
    #[explain]
    #[binread]
    struct Items(#[br(parse_with = while_sound)] Vec<Item>);
    assert_shows::<Items>(b"\0\x01\0\0", "0..2 [0] 1\n2..4 unread");
    assert_shows::<Items>(
        b"\0\x01\x02",
        "0..2 [0] 1
        2..3 undecodable
        error[truncated]: the last item of a list is cut short, and is dropped, in [1], at byte 2: expected 2 bytes, found 1",
    );
}

#[test]
fn a_value_that_is_refused_is_shown() {
    assert_second(
        b"S:\x01\0b\0",
        r#"10..12 slots[1].magic "S:"
        12..14 slots[1].level 256
        14..16 undecodable
        error[bad-value]: level 256 is too high, in slots[1].level, at byte 12"#,
    );
}

#[test]
fn a_wrong_magic_says_what_it_should_be() {
    assert_shows::<Save>(
        b"RIFF..",
        r#"0..4 magic "RIFF"
        4..6 undecodable
        error[magic]: the file does not start with its format's magic, in magic, at byte 0: expected "SAVE", found "RIFF""#,
    );
    assert_second(
        b"T:..",
        r#"10..12 slots[1].magic "T:"
        12..14 undecodable
        error[magic]: a part does not start with its magic, in slots[1].magic, at byte 10: expected "S:", found "T:""#,
    );
    #[explain]
    #[binread]
    struct Field(u8, #[br(magic = 0xcafe_u16)] u8);
    assert_shows::<Field>(
        b"\x01\xbe\xef\x02",
        "0..1 0 1
        1..3 1.magic 48879
        3..4 undecodable
        error[magic]: a part does not start with its magic, in 1.magic, at byte 1: expected 0xcafe, found 0xbeef",
    );
}

#[test]
fn a_count_that_is_too_large_fails_at_the_first_item_that_is_missing() {
    #[explain]
    #[binread]
    struct Counted<T: for<'a> BinRead<Args<'a> = ()> + 'static> {
        count: u64,
        #[br(count = count)]
        items: Vec<T>,
    }
    const CUT: &str = "error[truncated]: the data ends in the middle of a field";
    let (bytes, count) = (b"\x01\0\0\0\0\0\0\0\x01\x02\x03", "0..8 count 72057594037927936");
    let expected = format!(
        "{count}\n8..10 items[0] 258\n10..11 undecodable\n{CUT}, in items[1], at byte 10: expected 2 bytes, found 1"
    );
    assert_shows::<Counted<u16>>(bytes, &expected);
    // binrw alone would ask for that much memory, and abort.
    let expected = format!(
        "{count}\n8..11 undecodable\n{CUT}, in items, at byte 8: expected the whole field, found 3 of its bytes\n"
    );
    assert_eq!(lines(&explain_with::<Counted<u8>>(bytes, Endian::Big, ()), bytes.len()), expected);
}

#[test]
fn an_assertion_of_a_struct_is_about_all_of_it() {
    #[explain]
    #[binread]
    #[br(assert(self.low <= self.high, "the range is empty"))]
    struct Range {
        low: u8,
        high: u8,
    }
    #[explain]
    #[binread]
    struct Ranges {
        all: [Range; 2],
    }
    assert_shows::<Ranges>(
        b"\x01\x02\x04\x03",
        "0..1 all[0].low 1
        1..2 all[0].high 2
        2..3 all[1].low 4
        3..4 all[1].high 3
        error[bad-value]: the range is empty, in all[1], at byte 2",
    );
}

#[test]
fn padding_that_the_file_does_not_have_is_a_warning() {
    #[explain]
    #[binread]
    struct Chunk {
        size: u8,
        #[br(parse_with = until_eof, pad_size_to = size)]
        data: Vec<u8>,
    }
    assert_shows::<Chunk>(
        b"\x09\x01\x02",
        "0..1 size 9
        1..3 data
        warning[truncated]: the file ends before its padding does, in padding, at byte 3: expected 7 bytes, found 0",
    );
}

#[test]
fn a_file_that_ends_in_padding_before_a_field_is_cut_there() {
    #[explain]
    #[binread]
    struct Header {
        #[br(pad_after = 4)]
        version: u8,
        point: Point,
    }
    assert_shows::<Header>(
        b"\x01\0",
        "0..1 version 1
        1..2 padding
        error[truncated]: the data ends in the middle of a field, in padding, at byte 1: expected 4 bytes, found 1",
    );
}

#[test]
fn a_bound_or_a_seek_beyond_the_end_is_a_finding_though_binrw_accepts_it() {
    use binrw::io::{SeekFrom, TakeSeekExt};
    #[explain]
    #[binread]
    struct Lists {
        size: u8,
        #[br(map_stream = |it| it.take_seek(size.into()), parse_with = until_eof)]
        bounded: Vec<Point>,
        #[br(seek_before = SeekFrom::Start(4), parse_with = until_eof)]
        far: Vec<Point>,
    }
    let point = "1..2 bounded[0].x 1\n2..3 bounded[0].y 2";
    assert_shows::<Lists>(b"\x02\x01\x02\0", &format!("0..1 size 2\n{point}\n3..4 unread"));
    let finding = "error[truncated]: the data ends in the middle of a field, in bounded, at byte 1: expected the whole field, found 2 of its bytes";
    assert_shows::<Lists>(b"\x04\x01\x02", &format!("0..1 size 4\n{point}\n{finding}"));
    let finding = "error[bounds]: this field lies outside the file, in far, at byte 3: expected an offset below 0x3, found 0x4";
    assert_shows::<Lists>(b"\x02\x01\x02", &format!("0..1 size 2\n{point}\n{finding}"));
}

#[test]
fn the_error_of_a_read_inside_a_map_has_no_backtrace() {
    #[explain]
    #[binread]
    struct Nested(#[br(try_map = |raw: [u8; 1]| Point::read_be(&mut Cursor::new(raw)))] Point);
    assert_shows::<Nested>(
        b"\x01",
        "0..1 Nested\nerror[bad-value]: the data ends in the middle of a field, at byte 0",
    );
}

#[test]
fn a_panic_of_the_format_is_a_finding() {
    #[explain]
    #[binread]
    struct Careless {
        size: u8,
        #[br(count = size.checked_sub(4).expect("too small"))]
        data: Vec<u8>,
    }
    assert_shows::<Careless>(
        b"\x01\x02",
        "0..1 size 1\n1..2 undecodable\nerror[panic]: the format's own code has panicked: too small, in data, at byte 1",
    );
}

#[test]
fn data_after_the_end_is_a_warning_and_an_empty_file_an_error() {
    let warning =
        "warning[stray-bytes]: the file goes on after all that was read, in unread, at byte 2";
    assert_shows::<Point>(b"\x01\x02\x03", &format!("0..1 x 1\n1..2 y 2\n2..3 unread\n{warning}"));
    assert_shows::<Point>(b"", "error[empty]: the input is empty");
}
