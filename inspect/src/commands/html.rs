//! `binspect html`

use std::path::{Path, PathBuf};

use binspect_command::failure::{Outcome, Status};
use binspect_command::input::is_dll;
use binspect_command::output::Content;
use binspect_command::paths::shown;
use binspect_formats::installation::{Image, Member, Module};
use binspect_view as view;

use crate::batch::{self, FileFilter};
use crate::context::Context;
use crate::input::{Input, StringNames};
use crate::output;
use crate::render::{self, Catalogue};

/// Write an interactive page of a file or a whole DLL, which needs no network or server
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect html BUTTON.UIX -o button.html\n  binspect html Zune/ZuneShellResources.dll -o shell.html"
)]
pub(crate) struct Args {
    /// The binary, markup or DLL
    file: PathBuf,
    /// Where to write the page
    #[arg(short, long, value_name = "PAGE")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let entry = context.workspace.only(&args.file)?;
    // The page may be shared, so it has the file's name and not the folders above it.
    let name = shown(&entry.name);
    if is_dll(&entry.path) {
        return of_dll(context, &entry.path, &name, &args.output);
    }
    let input = context.open(entry)?;
    if input.is_markup {
        let mut catalogue = Catalogue::new(&name, "");
        catalogue.add_markup(name, input.markup()?.text().to_owned(), Vec::new());
        return output::write(
            context,
            &args.output,
            Content::Written(&|out| render::dll_page(out, &catalogue)),
        );
    }
    let binary = input.binary()?;
    output::write(
        context,
        &args.output,
        Content::Written(&|out| {
            view::file_page(out, &name, &binary, binary.decompile().ok().as_ref())
        }),
    )?;
    Ok(super::conclude(context, &input, &binary))
}

fn members(module: &Module) -> impl Iterator<Item = &Member> {
    module.package().into_iter().flat_map(|it| it.members()).filter(|it| it.is_file())
}

fn of_dll(context: &Context, path: &Path, name: &str, output: &Path) -> Outcome {
    let module = match context.workspace.dll(path) {
        (Some(module), _) => module,
        (None, failure) => return failure.map_or(Ok(Status::Trouble), Err),
    };
    let (mut catalogue, mut status) = (Catalogue::new(name, module.name()), Status::Fine);
    let markup = |input: &Input| Ok((input.entry.file_name(), markup_of(input)?));
    batch::run(context, &[path.to_owned()], FileFilter::Decompilable, markup, |result| {
        match result {
            Ok((name, Some((text, faults)))) => catalogue.add_markup(name, text, faults),
            Ok((_, None)) => {}
            Err(failure) => status = status.max(context.console.fail(&failure)),
        }
        Ok(())
    })?;
    let names = StringNames::of(&context.workspace.installation(Some(path)));
    for member in members(&module) {
        match Image::of(&member.bytes) {
            _ if member.strings().is_some() => {
                catalogue.add_strings(&member.name, names.wording(member))
            }
            Some(image) => catalogue.add_image(member, image),
            None => catalogue.add_other(member),
        }
    }
    // The Zune keeps the wording of its UI in another file, and one language of that is enough here.
    let translations = context.workspace.translations_for(Some(path));
    let language = translations.first().and_then(|it| it.parent());
    let is_wanted = |it: &&PathBuf| it.parent() == language && members(&module).any(Member::is_uix);
    for translation in translations.iter().filter(is_wanted) {
        let place =
            translation.iter().rev().take(2).map(|it| it.to_string_lossy()).collect::<Vec<_>>();
        let place = place.into_iter().rev().collect::<Vec<_>>().join("/");
        for table in context.workspace.dll(translation).0.iter().flat_map(|it| members(it)) {
            catalogue.add_strings(&format!("{place}!{}", table.name), names.wording(table));
        }
    }
    output::write(context, output, Content::Written(&|out| render::dll_page(out, &catalogue)))?;
    Ok(status)
}

/// The markup of a resource and what is wrong with that, unless it is a shared table.
fn markup_of(input: &Input) -> Outcome<Option<(String, Vec<String>)>> {
    if input.is_markup {
        return Ok(Some((input.markup()?.text().to_owned(), Vec::new())));
    }
    let (text, report) = match input.binary()?.decompile() {
        Ok(source) => (source.text, source.report),
        Err(report) if report.diagnostics().iter().all(|it| it.code() == "wrong-kind") => {
            return Ok(None);
        }
        Err(report) => (String::new(), report),
    };
    let faults = report
        .diagnostics()
        .iter()
        .map(|it| format!("{}: {}; {}", it.severity(), it.message(), it.help()));
    Ok(Some((text, faults.collect())))
}
