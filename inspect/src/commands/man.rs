//! `binspect man`

use std::io::Write;

use binspect_command::failure::{Outcome, Status};
use clap_mangen::Man;

use crate::context::Context;

/// Print the manual page, in roff
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect man | man -l -")]
pub(crate) struct Args {}

pub(crate) fn run(context: &Context, command: clap::Command) -> Outcome {
    let mut page = Vec::new();
    let main = Man::new(command.clone().version(env!("CARGO_PKG_VERSION")));
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    main.render_synopsis_section(&mut page)?;
    main.render_description_section(&mut page)?;
    main.render_options_section(&mut page)?;
    main.render_extra_section(&mut page)?;
    // One page has it all, so each command is a section with the parts of a page below it.
    for subcommand in command.get_subcommands() {
        let (name, mut parts) = (subcommand.get_name(), Vec::new());
        let section = Man::new(subcommand.clone().bin_name(format!("binspect {name}")));
        section.render_description_section(&mut parts)?;
        section.render_synopsis_section(&mut parts)?;
        section.render_options_section(&mut parts)?;
        section.render_extra_section(&mut parts)?;
        let parts = String::from_utf8_lossy(&parts).replace(".SH ", ".SS ");
        write!(page, ".SH \"binspect {name}\"\n{parts}")?;
    }
    context.console.print(|out| out.write_all(&page))?;
    Ok(Status::Fine)
}
