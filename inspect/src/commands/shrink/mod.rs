//! `binspect shrink`

mod best;
mod judge;
mod process;
mod scratch;
mod subject;

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use binspect_command::failure::{Outcome, Status};
use binspect_command::output::Hold;

use self::best::Best;
use self::judge::Judge;
use self::scratch::Scratch;
use self::subject::Subject;
use crate::context::Context;
use crate::output;

/// Find a small program for which a command still succeeds
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect shrink crash.bkg -o small.bkg -- ./still-crashes.sh\n  binspect shrink big.nk -o small.nk -- binspect grep div {}"
)]
pub(crate) struct Args {
    /// The binary, assembly or document; any other file is shrunk as bytes
    file: PathBuf,
    /// Where to write the result. Its extension says whether the candidates are binaries or text
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The time limit of each try [default: 10 for the first, then ten times what that took, or 1]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// What must exit with 0. The path of the candidate replaces `{}`, or comes last
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds, such as 5 or 0.5")
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let mut subject = Subject::open(context, &args.file, &args.output)?;
    let is_stream = !output::check(context, &args.output)?.is_file();
    let hold = Hold::new();
    let scratch = Scratch::new(context, &subject)?;
    let mut judge = Judge::new(&args.command, args.timeout, scratch, &hold);
    judge.check(&subject)?;
    // The command may hinge on what only the text has, such as a comment or a name.
    if let Some(rewritten) = subject.rewritten()
        && !judge.accepts(&rewritten)?
    {
        subject.program = None;
    }
    let mut best = Best::start(context, &args.output, is_stream, &subject)?;

    // The search has a thread of its own, since it can be long between two tries, and Ctrl-C must not wait.
    let ((propose, candidates), (answer, verdicts)) = (mpsc::channel(), mpsc::channel());
    thread::spawn(move || {
        subject.shrink(|candidate| {
            match propose.send(candidate).ok().and_then(|()| verdicts.recv().ok()) {
                Some(verdict) => ControlFlow::Continue(verdict),
                None => ControlFlow::Break(()),
            }
        });
    });
    let mut serve = || loop {
        hold.check()?;
        best.show_progress(judge.tries);
        match candidates.recv_timeout(Duration::from_millis(50)) {
            Ok(candidate) => {
                let is_accepted = judge.accepts(&candidate.file)?;
                if is_accepted {
                    best.offer(candidate)?;
                }
                _ = answer.send(is_accepted);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(Status::Fine),
        }
    };
    let served: Outcome = serve();
    best.finish(judge.tries, judge.timeouts, hold.check().is_err())?;
    served
}
