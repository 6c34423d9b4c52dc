//! Pointers, seeks and peeks, which read out of order and more than once.

use std::io::SeekFrom;

use binrw::FilePtr8;

use super::*;

#[test]
fn a_pointer_is_a_span_of_its_own_even_right_before_its_target() {
    #[explain]
    #[binread]
    struct Near(FilePtr8<u8>);
    assert_shows::<Near>(b"\x01\x07", "0..1 ptr 1 -> 1\n1..2 Near 7");

    #[explain]
    #[binread]
    struct Pointers {
        point: FilePtr8<Point>,
        #[br(parse_with = FilePtr8::parse)]
        name: NullString,
        #[br(offset = 4)]
        plain: FilePtr8<Plain>,
        #[br(args { inner: binrw::args! { count: 1 } })]
        list: FilePtr8<Vec<Point>>,
    }
    assert_shows::<Pointers>(
        b"\x0b\x08\x02\x04\x01\x02\x03\x04a\0.\x05\x06",
        r#"0..1 point.ptr 11 -> 11
        1..2 name.ptr 8 -> 8
        2..3 plain.ptr 2 -> 6
        3..4 list.ptr 4 -> 4
        4..5 list[0].x 1
        5..6 list[0].y 2
        6..8 plain FilePtr { ptr: 2, value: Plain { inner: Point { x: 3, y: 4 } } }
        8..10 name "a"
        10..11 unread
        11..12 point.x 5
        12..13 point.y 6"#,
    );
}

#[explain]
#[binread]
struct Table {
    points: [FilePtr8<Point>; 2],
    names: [FilePtr8<NullString>; 2],
}

#[test]
fn bytes_that_two_pointers_share_are_shown_once() {
    assert_shows::<Table>(
        b"\x04\x04\x06\x07\x01\x02ab\0",
        r#"0..1 points[0].ptr 4 -> 4
        1..2 points[1].ptr 4 -> 4
        2..3 names[0].ptr 6 -> 6
        3..4 names[1].ptr 7 -> 7
        4..5 points[0].x 1
        5..6 points[0].y 2
        6..9 names[0] "ab""#,
    );
}

#[test]
fn a_pointer_out_of_the_file_is_the_place_of_the_fault() {
    assert_shows::<Table>(
        b"\x02\x63\x01\x02",
        "0..1 points[0].ptr 2 -> 2
        1..2 points[1].ptr 99
        2..3 points[0].x 1
        3..4 points[0].y 2
        error[bounds]: this field lies outside the file, in points[1], at byte 1: expected an offset below 0x4, found 0x63",
    );
    #[explain]
    #[binread]
    struct Far {
        name: FilePtr8<NullString>,
    }
    assert_shows::<Far>(
        b"\x63",
        "0..1 name.ptr 99
        error[bounds]: this field lies outside the file, in name, at byte 0: expected an offset below 0x1, found 0x63",
    );
}

#[test]
fn a_peek_and_a_blob_give_way_to_the_fields_in_them() {
    #[explain]
    #[binread]
    struct Overlapping {
        #[br(restore_position)]
        peek: u32,
        first: u8,
        blob: [u8; 5],
        #[br(seek_before = SeekFrom::Start(2), restore_position)]
        inside: Point,
        numbers: [u16; 2],
        #[br(restore_position)]
        ahead: Point,
    }
    assert_shows::<Overlapping>(
        b"\x01.\x02\x03..\0\x04\0\x05\x06\x07",
        "0..1 first 1
        1..2 blob (a part of it)
        2..3 inside.x 2
        3..4 inside.y 3
        4..6 blob (a part of it)
        6..8 numbers[0] 4
        8..10 numbers[1] 5
        10..11 ahead.x 6
        11..12 ahead.y 7",
    );
}

#[test]
fn a_list_keeps_the_items_that_nothing_else_has() {
    #[explain]
    #[binread]
    struct Shared {
        #[br(seek_before = SeekFrom::Start(3), restore_position)]
        low: u8,
        numbers: [u16; 3],
    }
    assert_shows::<Shared>(
        b"\0\x01\0\x02\0\x03",
        "0..2 numbers[0] 1\n2..3 numbers[1] (a part of it)\n3..4 low 2\n4..6 numbers[2] 3",
    );
}

#[test]
fn pointers_that_lead_round_in_a_circle_are_refused() {
    #[explain]
    #[binread]
    struct Node {
        #[br(try)]
        left: Option<FilePtr8<Box<Node>>>,
        #[br(try)]
        right: Option<FilePtr8<Box<Node>>>,
    }
    let file = explain_with::<Node>(b"\0\0", Endian::Big, ());
    lines(&file, 2);
    assert!(file.value().is_none());
    assert!(file.report().diagnostics()[0].message().starts_with("the file nests deeper than"));
}

#[test]
fn a_long_chain_is_read_and_large_values_do_not_overflow_the_stack() {
    #[explain]
    #[binread]
    struct Link<const N: usize> {
        more: u8,
        #[br(calc = [more; N])]
        room: [u8; N],
        #[br(if(more > 0))]
        next: Option<Box<Link<N>>>,
    }
    let chain = [[1; 300].as_slice(), &[0]].concat();
    assert!(explain_with::<Link<1>>(&chain, Endian::Big, ()).value().is_some());
    let large = explain_with::<Link<8192>>(&chain, Endian::Big, ());
    assert_eq!(
        large.report().diagnostics()[0].message(),
        "the file nests deeper than the stack has room for"
    );
}

#[test]
fn a_small_file_cannot_make_a_read_without_end() {
    #[explain]
    #[binread]
    struct Empty;
    #[explain]
    #[binread]
    struct Endless(#[br(parse_with = until_eof)] Vec<Empty>);
    let file = explain_with::<Endless>(b"x", Endian::Big, ());
    assert_eq!(file.report().diagnostics()[0].code(), "limit");
}
