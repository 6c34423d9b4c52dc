//! Runs a process within a time limit, and leaves nothing running that it has started.

use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{io, thread};

use binspect_command::output::Hold;

const LONGEST_NAP: Duration = Duration::from_millis(20);

/// How `command` ends, unless it is stopped at the `limit` or for a signal.
pub(super) fn run(
    command: &mut Command,
    limit: Duration,
    hold: &Hold,
) -> io::Result<Option<ExitStatus>> {
    // In a group of its own it gets no Ctrl-C, which could change its verdict.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let (mut child, start) = (command.spawn()?, Instant::now());
    let mut status = None;
    while status.is_none() && start.elapsed() < limit && hold.check().is_ok() {
        thread::sleep(start.elapsed().mul_f32(0.05).min(LONGEST_NAP));
        status = child.try_wait()?;
    }
    kill(&mut child);
    child.wait().map(|_| status)
}

#[cfg(unix)]
fn kill(child: &mut Child) {
    use rustix::process::{Pid, Signal, kill_process_group};

    // A descendant such as `timeout` makes a group of its own. Linux tells which there are.
    let (mut family, mut pending) = (Vec::new(), vec![Pid::from_child(child)]);
    while let Some(parent) = pending.pop() {
        let id = parent.as_raw_nonzero();
        let children =
            std::fs::read_to_string(format!("/proc/{id}/task/{id}/children")).unwrap_or_default();
        pending
            .extend(children.split_whitespace().filter_map(|it| Pid::from_raw(it.parse().ok()?)));
        family.push(parent);
    }
    // Only the leader of a group has its number.
    family.into_iter().for_each(|leader| _ = kill_process_group(leader, Signal::KILL));
}

#[cfg(not(unix))]
fn kill(child: &mut Child) {
    _ = child.kill();
}
