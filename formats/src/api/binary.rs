//! A binary of any format, opened for inspection.

use std::ops::{ControlFlow, Range};

use super::build::load;
use super::corruption;
use super::format::{Document, Format, with_backend};
use super::options::{Options, Settings};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::program::{
    Backend, CanonicalLine, Depth, Excerpt, Graph, GraphBuilder, Lift, Listing, Loaded, Source,
};
use crate::record::{Emitter, Record};
use crate::{ail, evo, markup, noke, uix};

/// A decoded file of any format.
trait Opened: Send + Sync {
    fn file(&self) -> &dyn Loaded;
    fn document(&self) -> Result<Document, Diagnostic>;
    fn literal_document(&self) -> Result<Document, Diagnostic>;
    fn named_document(&self) -> Result<Document, Diagnostic>;
    fn source(&self) -> Option<Result<Source, Diagnostic>>;
    fn summary(&self) -> Option<uix::Summary>;
}

/// A format, with what only one that has a source language can do.
trait Decompile: Backend {
    fn decompile(_: &Self::File<'_>) -> Option<Result<Source, Diagnostic>> {
        None
    }

    fn summary(_: &Self::File<'_>) -> Option<uix::Summary> {
        None
    }
}

impl Decompile for ail::Ail {}
impl Decompile for noke::Noke {}
impl Decompile for evo::Evo {}

impl Decompile for uix::Uix {
    fn decompile(file: &Self::File<'_>) -> Option<Result<Source, Diagnostic>> {
        Some(file.compiled().and_then(markup::decompile))
    }

    fn summary(file: &Self::File<'_>) -> Option<uix::Summary> {
        file.summary()
    }
}

struct Of<'a, B: Backend>(B::File<'a>);

impl<B: Decompile<Document: Into<Document>>> Opened for Of<'_, B> {
    fn file(&self) -> &dyn Loaded {
        &self.0
    }

    fn document(&self) -> Result<Document, Diagnostic> {
        self.0.document().map(Into::into)
    }

    fn literal_document(&self) -> Result<Document, Diagnostic> {
        self.0.literal_document().map(Into::into)
    }

    fn named_document(&self) -> Result<Document, Diagnostic> {
        self.0.named_document().map(Into::into)
    }

    fn source(&self) -> Option<Result<Source, Diagnostic>> {
        B::decompile(&self.0)
    }

    fn summary(&self) -> Option<uix::Summary> {
        B::summary(&self.0)
    }
}

fn open<'a, B>(bytes: &'a [u8], options: &Options) -> (Box<dyn Opened + 'a>, Report)
where
    B: Decompile<Settings: Settings, Document: Into<Document>> + 'static,
{
    let settings = Settings::of(options);
    let (file, mut report) = load::<B>(bytes, &settings, options.depth());
    if report.is_broken() {
        let cause = corruption::cause(bytes, |restored| {
            !load::<B>(restored, &settings, Depth::Structure).1.is_broken()
        });
        report = report.caused_by(cause);
    }
    (Box::new(Of::<B>(file)), report)
}

/// A binary that has been decoded and checked as far as it goes.
pub struct Binary<'a> {
    bytes: &'a [u8],
    format: Format,
    options: &'a Options,
    loaded: Box<dyn Opened + 'a>,
    report: Report,
}

impl<'a> Binary<'a> {
    /// Opens `bytes`. This cannot fail: what is wrong with them is in [`Self::report`].
    pub fn open(bytes: &'a [u8], format: Format, options: &'a Options) -> Self {
        let (loaded, report) = with_backend!(format, B => open::<B>(bytes, options));
        Self { bytes, format, options, loaded, report }
    }

    /// The bytes that were opened.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The format that they were opened as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What the checks found, in file order.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Named facts about the whole file, such as its version or dialect and the sizes of tables.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        self.loaded.file().facts()
    }

    /// The exports and imports of compiled UIX, unless it is broken or its shared table is not at hand.
    pub fn summary(&self) -> Option<uix::Summary> {
        self.unbroken().ok().and_then(|_| self.loaded.summary())
    }

    /// Visits the records in file order, until `visit` breaks. Their spans tile the file.
    pub fn walk(&self, visit: impl FnMut(&Record) -> ControlFlow<()>) {
        self.walk_range(0..self.bytes.len(), visit);
    }

    /// Visits only the records that have bytes in `range`.
    pub fn walk_range(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(&Record) -> ControlFlow<()>,
    ) {
        let mut out = Emitter::new(range, &mut visit);
        self.loaded.file().walk(&mut out);
        out.undecodable_until(self.bytes.len());
    }

    /// Ranges that tile the file, which threads can [walk](Self::walk_range) side by side.
    ///
    /// Each but the first starts at a record in the middle of a section. A small file is one
    /// piece, and so is one whose records depend on those before them.
    pub fn pieces(&self) -> impl Iterator<Item = Range<usize>> {
        let seams = self.unbroken().map(Loaded::seams).unwrap_or_default().into_iter();
        let ends = seams.clone().chain([self.bytes.len()]);
        [0].into_iter().chain(seams).zip(ends).map(|(start, end)| start..end)
    }

    /// The editable program, which builds these very bytes. In NoKe, a number that is used as an
    /// address is a label, and one that may be has a [pin](noke::Pin).
    ///
    /// # Errors
    /// The file [is broken](Report::is_broken), or its text expands past a limit.
    pub fn to_document(&self) -> Result<Document, Report> {
        let document = self.unbroken().map(|_| self.loaded.document())??;
        let rebuilt = document.build(&Options::default()).bytes;
        if rebuilt != self.bytes {
            let same = rebuilt.iter().zip(self.bytes).take_while(|(a, b)| a == b).count();
            return Err(codes::LOSSY.at(same..same).into());
        }
        Ok(document)
    }

    /// The program with each operand as its bytes have it.
    pub(super) fn to_literal_document(&self) -> Result<Document, Report> {
        self.unbroken()?;
        Ok(self.loaded.literal_document()?)
    }

    /// The YAML of [`Self::to_document`], which is made as it is written, and so takes little memory.
    ///
    /// # Errors
    /// As for that.
    pub fn to_yaml(&self) -> Result<Listing<'_>, Report> {
        Ok(self.unbroken()?.yaml()?)
    }

    /// The assembly text, which builds these very bytes.
    ///
    /// # Errors
    /// As for [`Self::to_document`].
    pub fn to_assembly(&self) -> Result<Listing<'_>, Report> {
        Ok(self.unbroken()?.listing()?)
    }

    /// The same program with names for the indices into the tables of compiled UIX. It builds a file
    /// that needs no shared table. The other formats have no such indices.
    ///
    /// # Errors
    /// As for [`Self::to_document`], or a file that the names are in is not at hand.
    pub fn to_named_document(&self) -> Result<Document, Report> {
        self.unbroken()?;
        self.loaded.named_document().map_err(|cause| self.refusal(cause))
    }

    /// The YAML of [`Self::to_named_document`], which is made as it is written.
    ///
    /// # Errors
    /// As for that.
    pub fn to_named_yaml(&self) -> Result<Listing<'_>, Report> {
        self.unbroken()?.named_yaml().map_err(|cause| self.refusal(cause))
    }

    /// The assembly text of [`Self::to_named_document`].
    ///
    /// # Errors
    /// As for that.
    pub fn to_named_assembly(&self) -> Result<Listing<'_>, Report> {
        self.unbroken()?.named_listing().map_err(|cause| self.refusal(cause))
    }

    /// Text for a line-by-line comparison, such as that of `git diff`: assembly with names and no
    /// offsets, whose labels are counted so that they stay when code moves. It is not made to be built.
    ///
    /// # Errors
    /// As for [`Self::to_named_document`].
    pub fn to_stable_text(&self) -> Result<Listing<'_>, Report> {
        self.unbroken()?.stable_listing().map_err(|cause| self.refusal(cause))
    }

    /// Its basic blocks, as far as it decodes.
    pub fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new(self.loaded.file().indirect_jumps());
        self.walk(|record| {
            builder.take(record);
            ControlFlow::Continue(())
        });
        builder.finish()
    }

    /// The lines of its assembly that are about `part` of its graph, `with_names` or without.
    ///
    /// # Errors
    /// As for [`Self::to_assembly`] and [`Self::to_named_assembly`].
    pub fn to_assembly_of(&self, part: &Graph, with_names: bool) -> Result<Listing<'_>, Report> {
        let offsets = part.blocks().iter().flat_map(|block| &block.instructions);
        let excerpt = Excerpt { instructions: offsets.copied().collect(), has_names: with_names };
        self.unbroken()?.excerpt(excerpt).map_err(|cause| self.refusal(cause))
    }

    /// For each instruction that can run, by its offset and in file order: the stack after it in
    /// evoBasic and UIX, and the types of the registers that it uses in NoKe. A broken file has none.
    pub fn states(&self) -> Vec<(usize, String)> {
        let mut states = self.unbroken().map(Loaded::states).unwrap_or_default();
        states.sort_unstable_by_key(|&(offset, _)| offset);
        states
    }

    /// The offset of each instruction that loads the address of another as a plain number, with that
    /// address, in file order. Only NoKe has them.
    pub fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        self.loaded.file().loaded_addresses()
    }

    pub(super) fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        self.loaded.file().opcode_number(mnemonic)
    }

    /// Other bytes, opened as these were.
    pub(super) fn reopen<'b>(&self, bytes: &'b [u8]) -> Binary<'b>
    where
        'a: 'b,
    {
        Binary::open(bytes, self.format, self.options)
    }

    /// Facts that are equal for two files exactly if they are the same program, whatever their
    /// indices, the order of their tables and their line records. Only compiled UIX has them.
    ///
    /// # Errors
    /// As for [`Self::to_named_document`].
    pub fn canonical_form(&self) -> Result<Option<Vec<CanonicalLine>>, Report> {
        self.unbroken()?.canonical_form().transpose().map_err(|cause| self.refusal(cause))
    }

    /// The markup of compiled UIX. It is compiled again and compared, if [`Options::neighbours`] and
    /// [`Options::installation`] have all that the file imports.
    ///
    /// # Errors
    /// As for [`Self::to_named_document`], or the file is of another format.
    pub fn decompile(&self) -> Result<Source, Report> {
        let other = || {
            codes::WRONG_KIND
                .says(format!("this is {}, which has no source to go back to", self.format))
                .advising("`binspect disasm` gives its assembly")
        };
        self.unbroken()?;
        self.loaded.source().ok_or_else(other)?.map_err(|cause| self.refusal(cause))
    }

    /// `cause` as an error, in the words of the checks if they have found it too.
    fn refusal(&self, cause: Diagnostic) -> Report {
        let found = self.report.diagnostics().iter().find(|found| found.code() == cause.code());
        found.cloned().unwrap_or(cause).refusing().into()
    }

    fn unbroken(&self) -> Result<&dyn Loaded, Report> {
        if self.report.is_broken() { Err(self.report.clone()) } else { Ok(self.loaded.file()) }
    }
}

impl std::fmt::Debug for Binary<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Binary");
        fields.field("format", &self.format).field("report", &self.report).finish_non_exhaustive()
    }
}
