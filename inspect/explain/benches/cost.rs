//! Measures what the attribute costs, and prints those figures of `docs/performance.md`.
//!
//! It needs hyperfine, GNU time, and `binspect` on the path or in `BINSPECT`.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::unwrap_used
)]
#![allow(
    dead_code,
    reason = "the fields are only read, and binspect's benchmark has other workloads"
)]

#[path = "../../benches/compare/timing.rs"]
mod timing;
#[path = "../../benches/compare/workloads.rs"]
mod workloads;

use std::hint::black_box;
use std::io::Cursor;
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use binrw::BinRead;
use binspect_explain::Tool;

use self::timing::{median, peak, run, times};

const RECORDS: usize = 1_000_000;
const ROUNDS: usize = 21;

/// Declares the formats in a module that has the attribute, and in one that has not.
macro_rules! twice {
    ($($item:item)*) => {
        mod plain {
            $($item)*
        }
        mod explained {
            $(#[binspect_explain::explain] $item)*
        }
    };
}

twice! {
    /// The manual's example.
    #[binrw::binread]
    #[br(big, magic = b"SAVE")]
    pub struct Save {
        version: u16,
        #[br(parse_with = binrw::helpers::until_eof)]
        slots: Vec<Slot>,
    }

    #[binrw::binread]
    struct Slot {
        #[br(try_map = |name: binrw::NullString| name.try_into())]
        name: String,
        class: Class,
        gold: u32,
    }

    #[binrw::binread]
    #[br(repr = u8)]
    enum Class {
        Knight = 1,
        Mage = 2,
    }

    /// Nothing is quicker to read, so the markers weigh the most here.
    #[binrw::binread]
    #[br(big, magic = b"MESH")]
    pub struct Mesh {
        #[br(parse_with = binrw::helpers::until_eof)]
        vertices: Vec<Vertex>,
    }

    #[binrw::binread]
    struct Vertex {
        x: i32,
        y: i32,
        z: i32,
        colour: u16,
    }
}

fn save() -> Vec<u8> {
    let slot =
        |number: u32| [format!("hero {number}\0\x02").as_bytes(), &number.to_be_bytes()].concat();
    b"SAVE\0\x01".iter().copied().chain((0..).take(RECORDS).flat_map(slot)).collect()
}

fn mesh() -> Vec<u8> {
    let vertex = |number: i32| {
        [[number, -number, number % 100].map(i32::to_be_bytes).as_flattened(), &[0, 7]].concat()
    };
    b"MESH".iter().copied().chain((0..).take(RECORDS).flat_map(vertex)).collect()
}

/// How many milliseconds it takes to read `bytes` as a `T`, with no log.
#[inline(never)]
fn read<T: for<'a> BinRead<Args<'a> = ()>>(bytes: &[u8]) -> f64 {
    let start = Instant::now();
    let _value = black_box(T::read_be(&mut Cursor::new(black_box(bytes))).unwrap());
    start.elapsed().as_secs_f64() * 1e3
}

fn measure(name: &str, bytes: &[u8], [plain, explained]: [fn(&[u8]) -> f64; 2], noke: &str) {
    let (plain, explained): (Vec<_>, Vec<_>) =
        (0..ROUNDS).map(|_| (plain(bytes), explained(bytes))).unzip();
    let (plain, explained) = (median(plain), median(explained));
    fs::write(name, bytes).unwrap();
    let own = env::current_exe().unwrap();
    let job = |job: &str| {
        format!("env JOB={job}-{name} {} {name}", shlex::try_quote(own.to_str().unwrap()).unwrap())
    };
    let [dump, theirs] = times([&job("dump"), noke], ROUNDS);
    let beyond = peak(&job("dump")) - peak(&job("read")) + bytes.len() as f64 / f64::from(1 << 20);
    let (overhead, ratio) = (explained / plain, dump / theirs);
    println!("| {name} | {plain:.1} | {overhead:.2} | {dump:.0} | {ratio:.2} | {beyond:.0} |");
}

fn main() -> ExitCode {
    match env::var("JOB").as_deref() {
        Ok("dump-save") => return Tool::<explained::Save>::new().run(),
        Ok("dump-mesh") => return Tool::<explained::Mesh>::new().run(),
        Ok("read-save") => _ = read::<plain::Save>(&fs::read("save").unwrap()),
        Ok("read-mesh") => _ = read::<plain::Mesh>(&fs::read("mesh").unwrap()),
        _ => measure_all(),
    }
    ExitCode::SUCCESS
}

fn measure_all() {
    let binspect = env::var("BINSPECT").unwrap_or("binspect".into());
    let (binspect, scratch) = (shlex::try_quote(&binspect).unwrap(), tempfile::tempdir().unwrap());
    env::set_current_dir(&scratch).unwrap();
    fs::write("big.nka", workloads::noke(RECORDS)).unwrap();
    run(&format!("{binspect} asm big.nka -o big.nk"));
    let noke = format!("{binspect} dump big.nk");
    println!(
        "| format | read, ms | × with the attribute | `dump`, ms | × NoKe | MiB beyond the value |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    measure("save", &save(), [read::<plain::Save>, read::<explained::Save>], &noke);
    measure("mesh", &mesh(), [read::<plain::Mesh>, read::<explained::Mesh>], &noke);
}
