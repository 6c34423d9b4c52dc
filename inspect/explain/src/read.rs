//! Runs a read under a log, and concludes from how it has ended.

use std::cell::RefCell;
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use binrw::{BinRead, BinResult, Endian};
use binspect_core::{BEYOND, DiagnosticExt, Offset, Report, ReportExt, codes};
use bytes::Bytes;

use crate::declaration::{Explain, Type};
use crate::fault::of_panic;
use crate::held::Held;
use crate::hooks::follow;
use crate::log::Log;
use crate::reader::{Watch, WatchedReader};
use crate::shape::Shape;
use crate::tiling::Tiling;
use crate::{anomaly, overlap};

/// Reads `file` as a `T`, in at most `stack` bytes of the stack. There is no value if that fails.
pub fn read<T: BinRead + Explain>(
    file: Bytes,
    endian: Endian,
    args: T::Args<'_>,
    stack: usize,
) -> (Option<T>, Tiling) {
    let (mut value, mut args) = (None, Some(args));
    let (tiling, is_read) =
        run(file, T::TYPE, Shape::of_explained::<T>, endian, stack, &mut |reader| {
            value = args.take().map(|args| T::read_options(reader, endian, args)).transpose()?;
            Ok(())
        });
    (value.filter(|_| is_read), tiling)
}

/// Apart from its generic caller, so that it is compiled once.
fn run(
    file: Bytes,
    ty: &'static Type,
    shape: fn() -> Shape,
    endian: Endian,
    stack: usize,
    read: &mut dyn FnMut(&mut WatchedReader) -> BinResult<()>,
) -> (Tiling, bool) {
    let watch = Rc::<Watch>::default();
    let mut reader = WatchedReader::new(file.clone(), Rc::clone(&watch));
    let address = std::ptr::from_mut(&mut reader).addr();
    let log = Log::new(file.clone(), watch, address, shape, endian == Endian::Big, stack);
    let log = Rc::new(RefCell::new(log));
    let result = follow(&log, || catch_unwind(AssertUnwindSafe(|| read(&mut reader))));

    let log = &mut *log.borrow_mut();
    log.unwind_to(0);
    let failure = match result {
        Ok(Ok(())) => {
            log.close_field(&Held::default());
            None
        }
        Ok(Err(error)) => Some(log.blame().explain(&error, &log.ledger, &file)),
        Err(panic) => {
            let finding = of_panic(&*panic, log.panicked_at.as_deref());
            Some(log.blame().place(finding, &log.ledger, file.len()))
        }
    };
    let (mut ledger, anomalies) = (take(&mut log.ledger), take(&mut log.anomalies));
    let failure = log.halt.take().or(failure).map(|failure| match file.is_empty() {
        true => codes::EMPTY.says(codes::EMPTY.summary),
        false => failure,
    });
    let mut report = Report::default();
    let mut damage =
        anomaly::conclude(anomalies, &mut ledger, file.len(), failure.is_some(), &mut report);
    damage.extend(failure.iter().map(|failure| failure.range().unwrap_or_default().start..BEYOND));
    let is_read = failure.is_none();
    report.extend(failure);
    overlap::resolve(&mut ledger, file.len());
    let mut tiling = Tiling::new(file, ty, ledger, report.sorted(), damage);
    check_end(&mut tiling);
    (tiling, is_read)
}

/// Warns of data after all that was read, which a count that is too small leaves.
fn check_end(tiling: &mut Tiling) {
    let last = tiling.tiles(tiling.file.len().minus(1)).next();
    let rest =
        last.filter(|last| tiling.is_unread(last) && last.bytes.iter().any(|&byte| byte != 0));
    if let Some(range) = rest.map(|rest| rest.range).filter(|_| !tiling.report.has_errors()) {
        let warning = codes::STRAY_BYTES.says("the file goes on after all that was read");
        let help =
            "correct a count or length before these bytes, or give the format a field for them";
        tiling.report.add(warning.advising(help).at(range).in_field("unread"));
    }
}
