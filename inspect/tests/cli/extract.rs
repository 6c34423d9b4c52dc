//! `extract`, on PE files that are built here.

use super::dlls::{counted, words};
use super::*;

const SECTION_ADDRESS: u32 = 0x1000;
const SUBDIRECTORY: u32 = 1 << 31;

/// A resource directory of type 10 with an entry for each name.
fn resource_section(resources: &[(&str, &[u8])]) -> Vec<u8> {
    let count = resources.len() as u32;
    let (languages, mut end) = (40 + 8 * count, 40 + 48 * count);
    let mut tables = words(&[0, 0, 0, 1 << 16, 10, SUBDIRECTORY | 24, 0, 0, 0, count]);
    let (mut leaves, mut content) = (Vec::new(), Vec::new());
    for (position, (name, bytes)) in (0..).zip(resources) {
        let name = counted(name);
        let (leaf, data) = (languages + 40 * position, end + name.len() as u32);
        tables.extend(words(&[SUBDIRECTORY | end, SUBDIRECTORY | leaf]));
        leaves.extend(words(&[
            0,
            0,
            0,
            1 << 16,
            1033,
            leaf + 24,
            SECTION_ADDRESS + data,
            bytes.len() as u32,
            0,
            0,
        ]));
        content.extend([&name, *bytes, &[0][..bytes.len() % 2]].concat());
        end = 40 + 48 * count + content.len() as u32;
    }
    [tables, leaves, content].concat()
}

fn dll(is_64_bit: bool, resources: &[(&str, &[u8])]) -> Vec<u8> {
    let section = resource_section(resources);
    let size = section.len() as u32;
    let (machine, magic, fields) =
        if is_64_bit { (0x8664, 0x20b, 112) } else { (0x14c, 0x10b, 96) };
    let mut file = vec![0; 0x200];
    let mut put =
        |offset: u32, bytes: &[u8]| file[offset as usize..][..bytes.len()].copy_from_slice(bytes);
    put(0, b"MZ");
    put(
        0x3c,
        &words(&[0x40, 0x4550, 1 << 16 | machine, 0, 0, 0, 0x2102 << 16 | (fields + 128), magic]),
    );
    put(0x58 + fields - 4, &words(&[16, 0, 0, 0, 0, SECTION_ADDRESS, size]));
    put(
        0x58 + fields + 128,
        &[b".rsrc\0\0\0".to_vec(), words(&[size, SECTION_ADDRESS, size, 0x200])].concat(),
    );
    [file, section].concat()
}

pub fn listing(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn both_kinds_of_pe_file_give_their_uix_resources() {
    let desk = Desk::new();
    let (badge, table) =
        (desk.read("corpus/uix/shared/badge.uib"), desk.read("corpus/uix/shared/_DATATABLE.uib"));
    let resources =
        [("BADGE.UIX", &badge[..]), ("LOGO.PNG", b"\x89PNG"), ("_DATATABLE.UIB", &table)];
    assert_stored(&root().join("corpus/uix/example.dll"), &dll(true, &resources));
    for is_64_bit in [false, true] {
        desk.write("a.dll", dll(is_64_bit, &resources));
        desk.run(&format!("extract a.dll -o {is_64_bit}")).ends(0);
        assert_eq!(listing(&desk.path(is_64_bit.to_string())), ["BADGE.UIX", "_DATATABLE.UIB"]);
        assert_eq!(desk.read(format!("{is_64_bit}/BADGE.UIX")), badge);
        assert!(desk.run("a.dll").ends(0).out.contains("binspect extract a.dll"));
    }
}

#[test]
fn a_name_neither_leaves_the_folder_nor_takes_that_of_another() {
    let desk = Desk::new();
    let names =
        ["../UP.UIX", "/ROOT.UIX", "C:\\X.UIX", "..", "NUL.UIX", "A.UIX", "a.uix", "\u{1b}[2J.UIX"];
    desk.write("a.dll", dll(false, &names.map(|name| (name, &b"UIB\x1a"[..]))));
    assert!(!desk.run("extract a.dll -o out").ends(0).out.contains('\u{1b}'));
    assert_eq!(
        listing(&desk.path("out")),
        ["A.UIX", "C__X.UIX", "_.uib", "_NUL.UIX", "_ROOT.UIX", "_UP.UIX", "__2J.UIX", "a~6.uix"]
    );
    assert_eq!(listing(&desk.path("")), ["a.dll", "corpus", "out"]);
}

#[test]
fn an_edited_file_is_replaced_only_by_force() {
    let desk = Desk::new();
    desk.write("a.dll", dll(true, &[("A.UIX", b"first"), ("B.UIX", b"second")]));
    desk.write("out/B.UIX", "edited");
    desk.run("extract a.dll -o out").ends(2).says("--force");
    assert_eq!(
        (listing(&desk.path("out")), desk.read("out/B.UIX")),
        (vec!["B.UIX".into()], b"edited".into())
    );
    desk.run("extract a.dll -o out --force").ends(0);
    assert_eq!(desk.read("out/B.UIX"), b"second");
}

#[test]
fn a_resource_outside_the_file_does_not_stop_the_rest() {
    let desk = Desk::new();
    let whole = dll(true, &[("A.UIX", b"ab"), ("B.UIX", b"second")]);
    let size_at = whole.windows(4).rposition(|word| word == 6_u32.to_le_bytes()).unwrap();
    desk.write("a.dll", [&whole[..size_at], &[0xff; 2], &whole[size_at + 2..]].concat());
    desk.run("extract a.dll -o out").ends(1).says("B.UIX");
    assert_eq!(listing(&desk.path("out")), ["A.UIX"]);
}
