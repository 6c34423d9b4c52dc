//! PE files that are put together here, byte by byte, as a linker would.

const PAGE: u32 = 0x1000;
const SECTOR: usize = 0x200;
const FLAG: u32 = 1 << 31;

pub fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

pub fn counted(text: &str) -> Vec<u8> {
    let units = [text.encode_utf16().count() as u16].into_iter().chain(text.encode_utf16());
    units.flat_map(u16::to_le_bytes).collect()
}

/// A table of the resource directory, whose names are numbers if they look so, or a resource.
pub enum Node {
    Table(Vec<(&'static str, Node)>),
    Data(Vec<u8>),
}

pub fn in_english(bytes: impl Into<Vec<u8>>) -> Node {
    Node::Table(vec![("1033", Node::Data(bytes.into()))])
}

/// Appends a node, depth first, and gives what an entry for it holds.
fn append(node: &Node, address: u32, out: &mut Vec<u8>) -> u32 {
    out.resize(out.len().next_multiple_of(4), 0);
    let start = out.len() as u32;
    let entries = match node {
        Node::Table(entries) => entries,
        Node::Data(bytes) => {
            out.extend(
                [words(&[address + start + 16, bytes.len() as u32, 1252, 0]), bytes.clone()]
                    .concat(),
            );
            return start;
        }
    };
    let numbered = entries.iter().filter(|(name, _)| name.parse::<u32>().is_ok()).count() as u32;
    out.extend(words(&[0, 0, 0, numbered << 16 | (entries.len() as u32 - numbered)]));
    out.resize(out.len() + 8 * entries.len(), 0);
    for (slot, (name, child)) in (start as usize + 16..).step_by(8).zip(entries) {
        let child = append(child, address, out);
        out.resize(out.len().next_multiple_of(2), 0);
        let name = name.parse().unwrap_or_else(|_| {
            out.extend(counted(name));
            FLAG | (out.len() - counted(name).len()) as u32
        });
        out[slot..][..8].copy_from_slice(&words(&[name, child]));
    }
    FLAG | start
}

/// A signed DLL with code, the resources of `root`, and then a section called `last`.
pub fn linked(is_64_bit: bool, root: &Node, last: &str) -> Vec<u8> {
    let mut resources = Vec::new();
    append(root, 2 * PAGE, &mut resources);
    let last_at = 2 * PAGE + (resources.len() as u32).next_multiple_of(PAGE);
    let sections = [
        (".text", PAGE, vec![0xc3; 40], 0x6000_0020),
        (".rsrc", 2 * PAGE, resources, 0x4000_0040),
        (last, last_at, words(&[PAGE, 12, 0]), 0x4000_0040),
    ];
    let (mut file, mut table) = (vec![0; 2 * SECTOR], Vec::new());
    for (name, address, bytes, flags) in &sections {
        let size = bytes.len().next_multiple_of(SECTOR);
        table.extend(format!("{name:\0<8}").bytes());
        table.extend(words(&[
            bytes.len() as u32,
            *address,
            size as u32,
            file.len() as u32,
            0,
            0,
            0,
            *flags,
        ]));
        file.extend(bytes);
        file.resize(file.len().next_multiple_of(SECTOR), 0);
    }
    let mut directories = [0; 32];
    directories[4..6].copy_from_slice(&[2 * PAGE, sections[1].2.len() as u32]);
    directories[8..10].copy_from_slice(&[file.len() as u32, 24]);
    if last == ".reloc" {
        directories[10..12].copy_from_slice(&[last_at, 12]);
    }
    file.extend([words(&[24, 0x2_0200]), b"not a real stamp".to_vec()].concat());
    let (machine, magic, base, sizes) = match is_64_bit {
        true => (0x8664, 0x20b, [0x1000_0000, 0], 8),
        false => (0x14c, 0x10b, [0, 0x1000_0000], 4),
    };
    let optional = [
        words(&[magic, SECTOR as u32, 2 * SECTOR as u32, 0, 0, PAGE]),
        words(&base),
        words(&[PAGE, SECTOR as u32, 4, 0, 4, 0, last_at + PAGE, 2 * SECTOR as u32, 0, 2]),
        words(&vec![0; sizes]),
        words(&[0, 16]),
        words(&directories),
    ]
    .concat();
    let start =
        words(&[0x40, 0x4550, 3 << 16 | machine, 0, 0, 0, 0x2102 << 16 | optional.len() as u32]);
    let headers = [b"MZ".to_vec(), vec![0; 0x3a], start, optional, table].concat();
    file[..headers.len()].copy_from_slice(&headers);
    file
}
