//! Both kinds of enum, and the variants that are tried and fail.

use super::*;

#[explain]
#[binread]
#[br(repr = i16)]
#[derive(Debug)]
enum Direction {
    Back = -1,
    Forth = 1,
}

#[explain]
#[binread]
enum Command {
    #[br(magic = b"STOP")]
    Stop,
    #[br(magic = 1_u8)]
    Move { direction: Direction, by: u8 },
    #[br(magic = 2_u8)]
    Jump(Point),
    #[br(magic = 3_u8)]
    Swap(u8, #[br(assert(self_1 != self_0))] u8),
}

#[explain]
#[binread]
struct Program {
    #[br(parse_with = until_eof)]
    commands: Vec<Command>,
}

#[test]
fn a_tag_means_its_variant_and_the_fields_are_under_that() {
    assert_shows::<Program>(
        b"\x01\xff\xff\x05\x02\x06\x07\x03\x08\x09STOP",
        r#"0..1 commands[0].tag 1 Move
        1..3 commands[0].Move.direction -1 Back
        3..4 commands[0].Move.by 5
        4..5 commands[1].tag 2 Jump
        5..6 commands[1].Jump.x 6
        6..7 commands[1].Jump.y 7
        7..8 commands[2].tag 3 Swap
        8..9 commands[2].Swap.0 8
        9..10 commands[2].Swap.1 9
        10..14 commands[3].tag "STOP" Stop"#,
    );
}

#[test]
fn the_fault_is_that_of_the_variant_whose_magic_is_there() {
    assert_shows::<Program>(
        b"\x01\0\x07\x05",
        "0..1 commands[0].tag 1 Move
        1..3 commands[0].Move.direction 7
        3..4 undecodable
        error[bad-value]: no variant of `Direction` matches, in commands[0].Move.direction, at byte 1: expected -1 (Back), 1 (Forth), found 7",
    );
    assert_shows::<Program>(
        b"\x03\x08\x08",
        "0..1 commands[0].tag 3 Swap
        1..2 commands[0].Swap.0 8
        2..3 commands[0].Swap.1 8
        error[bad-value]: assertion failed: `self_1 != self_0`, in commands[0].Swap.1, at byte 2",
    );
}

#[test]
fn an_unknown_tag_lists_the_known_ones() {
    assert_shows::<Program>(
        b"STOPSTEP.",
        r#"0..4 commands[0].tag "STOP" Stop
        4..8 commands[1].tag "STEP"
        8..9 undecodable
        error[bad-value]: no variant of `Command` matches, in commands[1].tag, at byte 4: expected "STOP" (Stop), 1 (Move), 2 (Jump), 3 (Swap), found "STEP""#,
    );
}

#[test]
fn a_variant_that_fails_leaves_no_span() {
    #[explain]
    #[binread]
    #[br(magic = b"V:", assert(true))]
    enum Versioned {
        #[br(assert(version == 1))]
        Old { version: u8, at: Point },
        #[br(assert(version == 2))]
        New { version: u8, size: u8 },
    }
    assert_shows::<Versioned>(
        b"V:\x02\x05\0",
        "0..2 magic \"V:\"\n2..3 New.version 2\n3..4 New.size 5\n4..5 unread",
    );
    let file = explain_with::<Versioned>(b"V:\x03\x05\0", Endian::Big, ());
    let [finding] = file.report().diagnostics() else { panic!() };
    assert_eq!(finding.message(), "no variant of `Versioned` matches");
    assert!(
        finding.help().ends_with(
            "Old: assertion failed: `version == 1`; New: assertion failed: `version == 2`"
        )
    );
}

#[test]
fn a_condition_or_the_magic_of_a_struct_selects_a_variant_too() {
    #[explain]
    #[binread]
    #[br(magic = b"AT")]
    struct At(Point);
    #[explain]
    #[binread]
    #[br(import(kind: u8))]
    enum Body {
        #[br(pre_assert(kind == 0))]
        Nothing,
        #[br(pre_assert(kind == 1))]
        Number(u16),
        At(At),
        Long(u64),
    }
    #[explain]
    #[binread]
    struct Message {
        kind: u8,
        #[br(args(kind))]
        body: Body,
    }
    assert_shows::<Message>(b"\0", "0..1 kind 0");
    assert_shows::<Message>(b"\x01\0\x02", "0..1 kind 1\n1..3 body.Number 2");
    assert_shows::<Message>(
        b"\x02AT\x01",
        r#"0..1 kind 2
        1..3 body.At.magic "AT"
        3..4 body.At.x 1
        error[truncated]: the data ends in the middle of a field, in body.At.y, at byte 4: expected 1 byte, found 0"#,
    );
}

#[test]
fn an_enum_of_magics_with_a_variant_for_all_others() {
    #[explain]
    #[derive(BinRead)]
    enum Known {
        #[br(magic = b"long")]
        Long,
        #[br(magic = 1_u8)]
        Short,
    }
    #[explain]
    #[derive(BinRead)]
    enum Lenient {
        #[br(magic = 1_u16)]
        One,
        Other,
    }
    #[explain]
    #[binread]
    struct Tags([Known; 3], [Lenient; 2]);
    assert_shows::<Tags>(
        b"\x01long\x01\0\x09\0\x01",
        r#"0..1 0[0] 1 Short
        1..5 0[1] "long" Long
        5..6 0[2] 1 Short
        6..8 1[0] 9 Other
        8..10 1[1] 1 One"#,
    );
}

#[test]
fn an_enum_that_is_made_of_a_number_means_its_variant_without_debug() {
    #[explain]
    #[derive(BinRead)]
    #[br(repr = u8)]
    enum Level {
        Low,
        High(u8),
    }
    impl From<u8> for Level {
        fn from(number: u8) -> Self {
            if number == 0 { Self::Low } else { Self::High(number) }
        }
    }
    #[explain]
    #[binread]
    struct Levels([Level; 2]);
    assert_shows::<Levels>(b"\0\x09", "0..1 [0] 0 Low\n1..2 [1] 9 High");
}

#[test]
fn a_variant_that_takes_anything_does_not_hide_that_another_has_failed() {
    #[explain]
    #[binread]
    #[br(import(wanted: u8), magic = b"V")]
    struct Versioned(#[br(assert(self_0 == wanted))] u8);
    #[explain]
    #[binread]
    enum Chunk {
        Old(#[br(args(1))] Versioned),
        New(#[br(args(2))] Versioned),
        Other(u16),
    }
    assert_shows::<Chunk>(b"V\x02", "0..1 New.magic\n1..2 New 2");
    assert_shows::<Chunk>(b"\0\x03", "0..2 Other 3");
    assert_shows::<Chunk>(
        b"V\x03",
        "0..2 Other 22019
        warning[misread]: this field does not read, so its `Old` is read as `Other`, in Old, at byte 1",
    );
}

#[test]
fn an_enum_without_the_attribute_has_only_the_bytes_of_its_variant() {
    #[binread]
    #[derive(Debug)]
    enum Either {
        Wide(#[br(assert(self_0 == 0))] u32),
        Narrow(u8),
    }
    #[explain]
    #[binread]
    struct Outer(Either, u8);
    assert_shows::<Outer>(b"\x01\x02\0\0", "0..1 0 Narrow(1)\n1..2 1 2\n2..4 unread");
}
