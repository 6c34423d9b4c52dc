//! Holds Ctrl-C and the like back while a file is half written, so that none is left behind.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use binspect_view::parallel::lock;
use signal_hook::consts::TERM_SIGNALS;
use signal_hook::{flag, low_level};

/// The signals that ask a program to end, less those that it was started to ignore, as by `nohup`.
fn ending_signals() -> impl Iterator<Item = c_int> {
    #[cfg(unix)]
    let hang_up = Some(signal_hook::consts::SIGHUP);
    #[cfg(not(unix))]
    let hang_up = None;
    // Only Linux tells which those are without `unsafe`.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|it| u64::from_str_radix(it.trim(), 16).ok()).unwrap_or_default();
    let is_heeded = move |signal: &c_int| (mask << 1 >> signal.unsigned_abs()) & 1 == 0;
    TERM_SIGNALS.iter().copied().chain(hang_up).filter(is_heeded)
}

struct Signals {
    holds: Mutex<usize>,
    /// Whether a signal ends the process at once.
    is_idle: Arc<AtomicBool>,
    /// The signal that has been held back, or 0.
    pending: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let (is_idle, pending) = (Arc::new(AtomicBool::new(true)), Arc::<AtomicUsize>::default());
    for signal in ending_signals() {
        // Without a handler the signal only leaves a file behind, which is no reason to fail.
        // The signal is noted first, so that none is lost just as the last hold ends.
        _ = flag::register_usize(signal, Arc::clone(&pending), signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, Arc::clone(&is_idle)));
    }
    Signals { holds: Mutex::new(0), is_idle, pending }
});

/// While one exists, a signal waits.
pub struct Hold(());

impl Hold {
    #[allow(clippy::new_without_default, reason = "making one has an effect")]
    pub fn new() -> Self {
        let mut holds = lock(&SIGNALS.holds);
        *holds = holds.saturating_add(1);
        SIGNALS.is_idle.store(false, Ordering::SeqCst);
        Self(())
    }

    /// Fails if a signal is waiting, so that the work is given up.
    pub fn check(&self) -> io::Result<()> {
        match SIGNALS.pending.load(Ordering::SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("the run was interrupted")),
        }
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let mut holds = lock(&SIGNALS.holds);
        *holds = holds.saturating_sub(1);
        if *holds == 0 {
            SIGNALS.is_idle.store(true, Ordering::SeqCst);
            if let Ok(signal @ 1..) = SIGNALS.pending.load(Ordering::SeqCst).try_into() {
                _ = low_level::emulate_default_handler(signal);
            }
        }
    }
}
