//! With the attribute, a type reads, writes and fails as it does without, and brings no warning.
#![deny(warnings)]

use std::io::Cursor;

/// Declares the same types in two modules, of which one has the attribute.
macro_rules! twice {
    ($($item:item)*) => {
        mod without {
            use binrw::{BinRead, BinWrite, binrw};
            $($item)*
        }
        mod with {
            use binrw::{BinRead, BinWrite, binrw};
            $(#[binspect_explain::explain] $item)*
        }
    };
}

twice! {
    #[derive(Clone, BinRead, Debug, BinWrite)]
    #[brw(big, magic = 7_u8)]
    pub struct Derived {
        pub size: u8,
        #[br(count = size)]
        pub data: Vec<u8>,
        pub choice: Choice,
    }

    #[derive(Clone, Debug)]
    #[binrw]
    #[br(assert(first < 200, "too large"))]
    pub enum Choice {
        #[brw(magic = 0_u8)]
        Nothing,
        #[brw(magic = 1_u8)]
        One { first: u8 },
    }
}

#[test]
fn a_derived_type_reads_and_writes_the_same() {
    use binrw::{BinRead, BinWrite};
    let bytes = b"\x07\x02ab\x01\x09";
    let (with, without) = (
        with::Derived::read(&mut Cursor::new(bytes)),
        without::Derived::read(&mut Cursor::new(bytes)),
    );
    assert_eq!(format!("{with:?}"), format!("{without:?}"));
    let mut written = Cursor::new(Vec::new());
    with.unwrap().write(&mut written).unwrap();
    assert_eq!(written.into_inner(), bytes);
    assert!(with::Derived::read(&mut Cursor::new(b"\x07\0\x01\xff")).is_err());
    assert_eq!(size_of::<with::Derived>(), size_of::<without::Derived>());
}

#[test]
fn the_fields_of_a_tuple_keep_their_numbers_in_expressions_and_messages() {
    use binrw::{BinRead, BinWrite, binrw};
    #[binspect_explain::explain]
    #[binrw]
    #[brw(big)]
    #[br(assert(self_0 != 9, "self_0 is {self_0}"))]
    #[derive(Debug)]
    struct Sized(
        #[br(assert(self_0 != 8))] u8,
        #[br(temp)]
        #[bw(calc = self_2.len() as u8)]
        u8,
        #[br(count = self_1)] Vec<u8>,
    );
    let error = |bytes: &[u8]| Sized::read(&mut Cursor::new(bytes)).unwrap_err().to_string();
    assert!(error(b"\x08").starts_with("assertion failed: `self_0 != 8`"));
    assert!(error(b"\x09\0").starts_with("self_0 is 9"));
    assert!(error(b"\x01").contains("While parsing field 'self_1' in Sized"));
    let mut written = Cursor::new(Vec::new());
    Sized(1, vec![5, 6]).write(&mut written).unwrap();
    assert_eq!(written.into_inner(), b"\x01\x02\x05\x06");
}
