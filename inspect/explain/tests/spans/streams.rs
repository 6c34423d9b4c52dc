//! Streams that bound, buffer or decode the file, and those that are not the file at all.

use binrw::io::{BufReader, TakeSeekExt};

use super::xor::Xor;
use super::*;

#[explain]
#[binread]
struct Keyed {
    key: u8,
    #[br(map_stream = |stream| Xor(stream, key), count = 2)]
    points: Vec<Point>,
    last: u8,
}

#[test]
fn a_stream_that_changes_nothing_is_seen_through() {
    assert_shows::<Keyed>(
        b"\0\x01\x02\x03\x04\x05",
        "0..1 key 0
        1..2 points[0].x 1
        2..3 points[0].y 2
        3..4 points[1].x 3
        4..5 points[1].y 4
        5..6 last 5",
    );
}

#[test]
fn a_stream_that_decodes_is_one_span() {
    let expected =
        "0..1 key 1\n1..5 points [Point { x: 0, y: 3 }, Point { x: 2, y: 5 }]\n5..6 last 5";
    assert_shows::<Keyed>(b"\x01\x01\x02\x03\x04\x05", expected);

    #[explain]
    #[binread]
    #[br(magic = b"X!", map_stream = |stream| Xor(stream, 1))]
    struct Secret(Point);
    #[explain]
    #[binread]
    struct Outer(u8, Secret);
    assert_shows::<Outer>(b"\x01X!\x02\x03", "0..1 0 1\n1..5 1");
}

#[test]
fn a_stream_that_buffers_is_one_span() {
    #[explain]
    #[binread]
    struct Blobs([u8; 1], [u8; 2]);
    #[explain]
    #[binread]
    struct Buffered {
        #[br(map_stream = |stream| BufReader::new(stream.take_seek(3)))]
        blobs: Blobs,
        last: u8,
    }
    assert_shows::<Buffered>(b"\x01\x02\x03\x04", "0..3 blobs\n3..4 last 4");
}

#[test]
fn what_is_read_from_another_cursor_has_no_spans_in_the_file() {
    #[explain]
    #[binread]
    #[br(repr = u8)]
    enum Bit {
        Off = 0,
        On = 1,
    }
    fn reversed<T: for<'a> BinRead<Args<'a> = ()>>(mut bytes: [u8; 2]) -> BinResult<T> {
        bytes.reverse();
        T::read_be(&mut Cursor::new(bytes))
    }
    #[binrw::parser(reader)]
    fn unpacked<T: for<'a> BinRead<Args<'a> = ()>>() -> BinResult<T> {
        reversed(<[u8; 2]>::read(reader)?)
    }
    #[explain]
    #[binread]
    struct Inner {
        #[br(try_map = reversed)]
        mapped: Point,
        #[br(parse_with = unpacked)]
        parsed: Point,
        #[br(parse_with = unpacked)]
        bits: [Bit; 2],
    }
    assert_shows::<Inner>(
        b"\x01\x02\x03\x04\x01\x01",
        "0..2 mapped Point { x: 2, y: 1 }\n2..4 parsed Point { x: 4, y: 3 }\n4..6 bits",
    );
}

#[test]
fn an_item_that_a_bounded_stream_cuts_short_is_a_finding() {
    #[explain]
    #[binread]
    struct Padded(
        #[br(map_stream = |it| it.take_seek(4), parse_with = until_eof, pad_size_to = 4)]
        Vec<Point>,
    );
    #[explain]
    #[binread]
    struct Chunk {
        size: u8,
        #[br(map_stream = |stream| stream.take_seek(size.into()), parse_with = until_eof, pad_size_to = size)]
        points: Vec<Point>,
        last: u8,
    }
    assert_shows::<Chunk>(
        b"\x02\x01\x02\x09",
        "0..1 size 2\n1..2 points[0].x 1\n2..3 points[0].y 2\n3..4 last 9",
    );
    let cut = explain_with::<Padded>(b"\x01\x02", Endian::Big, ());
    assert!(cut.report().has_errors() && cut.report().diagnostics().len() == 1, "{}", cut.report());
    assert_shows::<Chunk>(
        b"\x01\x01\x09",
        "0..1 size 1
        1..2 points[0].x 1
        2..3 last 9
        error[truncated]: the last item of a list is cut short, and is dropped, in points[0].y, at byte 2: expected 1 byte, found 0",
    );
}
