//! Each directive of a field, and each kind of type.

use std::num::NonZeroU8;

use binrw::helpers::{read_u24, until_exclusive};
use binrw::{NullWideString, PosValue, binrw};
use binspect_explain::{Role, scope};

use super::*;

#[test]
fn numbers_follow_the_byte_order_of_their_field() {
    #[explain]
    #[binrw]
    #[brw(little, magic = 0x0102_u16)]
    struct Numbers {
        flag: u8,
        little: i16,
        #[brw(big)]
        big: f32,
        #[brw(is_big = flag.eq(&1))]
        chosen: u16,
        r#type: NonZeroU8,
        wide: u128,
    }
    let bytes = [b"\x02\x01\x01\xfe\xff\x3f\xc0\0\0\x01\0\x07\x09".as_slice(), &[0; 15]].concat();
    assert_shows::<Numbers>(
        &bytes,
        "0..2 magic 258
        2..3 flag 1
        3..5 little -2
        5..9 big 1.5
        9..11 chosen 256
        11..12 type 7
        12..28 wide 9",
    );
}

#[test]
fn counts_arguments_and_fields_with_no_bytes() {
    #[explain]
    #[binread]
    #[br(import(width: u8))]
    struct Row {
        #[br(count = width)]
        cells: Vec<u16>,
    }
    #[explain]
    #[binread]
    struct Table {
        #[br(temp)]
        width: u8,
        #[br(calc = width * 2)]
        double: u8,
        #[br(temp, ignore)]
        _nothing: u8,
        #[br(if(width > 2))]
        absent: Option<Point>,
        #[br(if(width == 2))]
        present: Option<Point>,
        #[br(count = 2, args { inner: (width,) })]
        rows: Vec<Row>,
        #[br(magic = b"ID", count = 3)]
        id: Vec<u8>,
    }
    assert_shows::<Table>(
        b"\x02\x08\x09\0\x01\0\x02\0\x03\0\x04IDab\0",
        r#"0..1 width 2
        1..2 present.x 8
        2..3 present.y 9
        3..5 rows[0].cells[0] 1
        5..7 rows[0].cells[1] 2
        7..9 rows[1].cells[0] 3
        9..11 rows[1].cells[1] 4
        11..13 id.magic "ID"
        13..16 id "ab""#,
    );
}

#[test]
fn a_mapped_field_has_the_number_of_its_bytes_and_its_value_as_meaning() {
    #[derive(Debug)]
    struct Level(u8);
    impl From<u8> for Level {
        fn from(number: u8) -> Self {
            Self(number)
        }
    }
    #[explain]
    #[binread]
    struct Mapped {
        #[br(map = |byte: u8| byte != 0)]
        flag: bool,
        #[br(map = |tenths: u16| f32::from(tenths) / 10.0)]
        degrees: f32,
        #[br(map = |byte: u8| byte.into())]
        widened: usize,
        #[br(count = 2, try_map = String::from_utf8)]
        name: String,
        #[br(repr = u8)]
        level: Level,
        #[br(map = |point: Point| point.x + point.y)]
        sum: u8,
        #[br(count = 1, map = |points: Vec<Point>| points.len())]
        many: usize,
    }
    assert_shows::<Mapped>(
        b"\x01\0\xd7\x05hi\x03\x01\x02\x03\x04",
        r#"0..1 flag 1 true
        1..3 degrees 215 21.5
        3..4 widened 5
        4..6 name "hi"
        6..7 level 3 Level(3)
        7..8 sum.x 1
        8..9 sum.y 2
        9..10 many[0].x 3
        10..11 many[0].y 4"#,
    );
}

#[test]
fn a_type_that_a_map_makes_is_its_input() {
    #[explain]
    #[derive(BinRead, Debug)]
    #[br(map = |byte: u8| Self { high: byte >> 4, low: byte & 15 })]
    struct Nibbles {
        high: u8,
        low: u8,
    }
    #[explain]
    #[derive(BinRead)]
    #[br(magic = b"SUM", try_map = |point: Point| point.x.checked_add(point.y).map(Self).ok_or("too large"))]
    struct Sum(u8);
    #[explain]
    #[binread]
    struct Both {
        nibbles: [Nibbles; 2],
        sum: Sum,
    }
    let start = r#"0..1 nibbles[0] 18 Nibbles { high: 1, low: 2 }
        1..2 nibbles[1] 52 Nibbles { high: 3, low: 4 }
        2..5 sum.magic "SUM"
        5..6 sum.x 200"#;
    assert_shows::<Both>(b"\x12\x34SUM\xc8\x01", &format!("{start}\n6..7 sum.y 1"));
    let failed = "6..7 sum.y 200\nerror[bad-value]: too large, in sum, at byte 2";
    assert_shows::<Both>(b"\x12\x34SUM\xc8\xc8", &format!("{start}\n{failed}"));
}

#[test]
fn padding_is_named_and_so_is_what_a_seek_passes_over() {
    #[explain]
    #[binread]
    struct Padded {
        #[br(magic = 9_u8, pad_before = 1, align_after = 4)]
        first: u8,
        #[br(pad_before = 1, pad_after = 1)]
        point: Point,
        #[br(pad_size_to = 4)]
        name: NullString,
        #[br(ignore, pad_before = 1)]
        nothing: (),
        #[br(seek_before = std::io::SeekFrom::Current(2))]
        last: u8,
    }
    let bytes = b"\x09.\x01..\x02\x03.a\0.....\x04\0";
    assert_shows::<Padded>(
        bytes,
        r#"0..1 first.magic 9
        1..2 padding
        2..3 first 1
        3..4 padding
        4..5 padding
        5..6 point.x 2
        6..7 point.y 3
        7..8 padding
        8..10 name "a"
        10..12 padding
        12..13 padding
        13..15 unread
        15..16 last 4
        16..17 unread"#,
    );
    let file = explain_with::<Padded>(bytes, Endian::Big, ());
    assert!(
        file.spans()
            .all(|it| (it.role == Role::Padding) == ["padding", "unread"].contains(&&*it.path))
    );
}

#[test]
fn a_parser_gives_one_span_with_its_value_unless_its_parts_are_proved() {
    #[binrw::parser(reader)]
    fn counted() -> BinResult<Vec<Point>> {
        (0..u8::read(reader)?).map(|_| Point::read_be(reader)).collect()
    }
    #[binrw::parser(reader)]
    fn doubled() -> BinResult<Vec<u16>> {
        Ok(vec![u16::read_be(reader)? * 2, u16::read_be(reader)? * 2])
    }
    #[explain]
    #[binread]
    struct Parsed {
        #[br(parse_with = read_u24)]
        odd: u32,
        #[br(parse_with = counted)]
        points: Vec<Point>,
        #[br(parse_with = doubled)]
        doubled: Vec<u16>,
        #[br(parse_with = until_exclusive(|&byte| byte == 0), map = |it: Vec<u8>| String::from_utf8_lossy(&it).into())]
        text: String,
        #[br(parse_with = until_eof)]
        rest: Vec<u16>,
    }
    assert_shows::<Parsed>(
        b"\0\x01\0\x01\x05\x06\0\x01\0\x02ok\0\0\x07\0\x08",
        r#"0..3 odd 256
        3..4 points
        4..5 points[0].x 5
        5..6 points[0].y 6
        6..10 doubled [2, 4]
        10..13 text "ok"
        13..15 rest[0] 7
        15..17 rest[1] 8"#,
    );
}

#[test]
fn a_type_without_the_attribute_is_one_span_whatever_is_in_it() {
    #[explain]
    #[binread]
    struct Outer {
        one: Plain,
        #[br(count = 2)]
        many: Vec<Plain>,
        pair: (Point, u8),
    }
    assert_shows::<Outer>(
        b"\x01\x02\x03\x04\x05\x06\x07\x08\x09",
        "0..2 one Plain { inner: Point { x: 1, y: 2 } }
        2..6 many [Plain { inner: Point { x: 3, y: 4 } }, Plain { inner: Point { x: 5, y: 6 } }]
        6..9 pair (Point { x: 7, y: 8 }, 9)",
    );
}

#[test]
fn wrappers_aliases_and_lists_of_lists() {
    type Points = Option<Box<[Point; 1]>>;
    #[explain]
    #[binread]
    struct Wrapped {
        points: Points,
        placed: PosValue<u8>,
        #[br(count = 2, args { inner: binrw::args! { count: 2 } })]
        grid: Vec<Vec<Tile>>,
        matrix: [[i8; 2]; 2],
        pair: (u8, NullWideString),
        #[br(count = 2)]
        names: Vec<NullString>,
    }
    #[explain]
    #[binread]
    struct Tile(u8);
    assert_shows::<Wrapped>(
        b"\x01\x02\x03abcd\x01\x02\x03\xff\x04\0\xe9\0\0x\0\0",
        r#"0..1 points[0].x 1
        1..2 points[0].y 2
        2..3 placed 3
        3..4 grid[0][0] 97
        4..5 grid[0][1] 98
        5..6 grid[1][0] 99
        6..7 grid[1][1] 100
        7..8 matrix[0][0] 1
        8..9 matrix[0][1] 2
        9..10 matrix[1][0] 3
        10..11 matrix[1][1] -1
        11..12 pair.0 4
        12..16 pair.1 "é"
        16..18 names[0] "x"
        18..19 names[1] """#,
    );
}

#[test]
fn tuple_structs_and_generics() {
    #[explain]
    #[binread]
    struct Counted<T: for<'a> BinRead<Args<'a> = ()> + 'static, const N: usize>(
        #[br(temp)] u8,
        #[br(count = self_0)] Vec<T>,
        [T; N],
    );
    #[explain]
    #[binread]
    #[br(magic = b"!")]
    struct Mark;
    #[explain]
    #[binread]
    struct All(Counted<u16, 1>, Counted<Point, 0>, Mark);
    assert_shows::<All>(
        b"\x01\0\x05\0\x06\x01\x07\x08!",
        "0..1 0.0 1
        1..3 0.1[0] 5
        3..5 0.2[0] 6
        5..6 1.0 1
        6..7 1.1[0].x 7
        7..8 1.1[0].y 8
        8..9 2.magic",
    );
}

#[test]
fn a_reader_that_is_written_by_hand_names_its_fields_with_a_scope() {
    struct Labelled;
    impl BinRead for Labelled {
        type Args<'a> = ();

        fn read_options<R: std::io::Read + std::io::Seek>(
            reader: &mut R,
            endian: Endian,
            (): (),
        ) -> BinResult<Self> {
            scope(reader, endian, |scope| {
                scope.field("label", |reader| u16::read_options(reader, endian, ()))?;
                scope.field("at", |reader| Point::read_options(reader, endian, ()))?;
                Ok(Self)
            })
        }
    }
    #[explain]
    #[binread]
    struct Map {
        #[br(count = 2)]
        labels: Vec<Labelled>,
    }
    assert_shows::<Map>(
        b"\0\x01\x02\x03\0\x04\x05",
        "0..2 labels[0].label 1
        2..3 labels[0].at.x 2
        3..4 labels[0].at.y 3
        4..6 labels[1].label 4
        6..7 labels[1].at.x 5
        error[truncated]: the data ends in the middle of a field, in labels[1].at.y, at byte 7: expected 1 byte, found 0",
    );
}

#[test]
fn what_a_debug_prints_stays_text_and_short() {
    #[binread]
    struct Loud(u8);
    impl std::fmt::Debug for Loud {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("\x1b[2J\u{202e}")?;
            // It also reads something, which must not disturb the log.
            assert!(explain_with::<Point>(b"ab", Endian::Big, ()).value().is_some());
            std::iter::repeat("x").try_for_each(|text| f.write_str(text))
        }
    }
    #[explain]
    #[binread]
    struct Outer(Loud, u8);
    let expected = format!("0..1 0 \\u{{1b}}[2J\\u{{202e}}{}…\n1..2 1 2", "x".repeat(195));
    assert_shows::<Outer>(b"\x01\x02", &expected);
}

#[test]
fn a_long_file_has_each_of_its_spans() {
    #[explain]
    #[binread]
    #[br(little)]
    struct Long(#[br(parse_with = until_eof)] Vec<Point>);
    let bytes: Vec<_> = (0..=u8::MAX).cycle().take(100_000).collect();
    let file = explain::<Long>(&bytes);
    assert_eq!(file.spans().count(), bytes.len());
    for (offset, span) in file.spans().enumerate() {
        assert_eq!(span.path, format!("[{}].{}", offset / 2, ["x", "y"][offset % 2]));
        assert_eq!(span.value.to_string(), (offset % 256).to_string());
    }
}
