//! A binary of any format, opened for inspection.

use std::ops::{ControlFlow, Range};

use binspect_core::{
    Diagnostic, DiagnosticExt, Emitter, Excerpt, Explained, Graph, GraphBuilder, Inspect, Listing,
    Loaded, Record, Report, codes,
};

use super::format::{Document, Format, Opened};
use super::options::Options;

/// A binary that has been decoded and checked as far as it goes.
pub struct Binary<'a> {
    bytes: &'a [u8],
    format: Format,
    pub(super) options: &'a Options,
    pub(super) loaded: Opened<'a>,
    report: Report,
}

impl<'a> Binary<'a> {
    /// Opens `bytes`. This cannot fail: what is wrong with them is in [`Self::report`].
    pub fn open(bytes: &'a [u8], format: Format, options: &'a Options) -> Self {
        let (loaded, report) = Opened::new(bytes, format, options);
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

    /// Visits the records in file order, until `visit` breaks. Their spans tile the file.
    pub fn walk(&self, mut visit: impl FnMut(&Record) -> ControlFlow<()>) {
        self.walk_range(0..self.bytes.len(), &mut visit);
    }

    /// The editable program, which builds these very bytes. In NoKe, a number that is used as an
    /// address is a label, and one that may be has a pin.
    ///
    /// # Errors
    /// The file [is broken](Report::is_broken), or its text expands past a limit.
    pub fn to_document(&self) -> Result<Document, Report> {
        let document = self.unbroken().map(|_| self.loaded.document(false))??;
        let rebuilt = document.build(&Options::default()).bytes;
        if rebuilt != self.bytes {
            let same = rebuilt.iter().zip(self.bytes).take_while(|(a, b)| a == b).count();
            return Err(codes::LOSSY.at(same..same).into());
        }
        Ok(document)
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

    /// Its basic blocks, as far as it decodes.
    pub fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new(self.loaded.file().indirect_jumps());
        self.walk(|record| {
            builder.take(record);
            ControlFlow::Continue(())
        });
        builder.finish()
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

    /// `cause` as an error, in the words of the checks if they have found it too.
    pub(super) fn refusal(&self, cause: Diagnostic) -> Report {
        let found = self.report.diagnostics().iter().find(|found| found.code() == cause.code());
        found.cloned().unwrap_or(cause).refusing().into()
    }

    pub(super) fn unbroken(&self) -> Result<&dyn Loaded, Report> {
        if self.report.is_broken() { Err(self.report.clone()) } else { Ok(self.loaded.file()) }
    }
}

impl Explained for Binary<'_> {
    fn bytes(&self) -> &[u8] {
        self.bytes
    }

    fn title(&self) -> &str {
        self.format.info().title
    }

    fn report(&self) -> &Report {
        &self.report
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        Binary::facts(self)
    }

    fn walk_range(&self, range: Range<usize>, visit: &mut dyn FnMut(&Record) -> ControlFlow<()>) {
        let mut out = Emitter::new(range, visit);
        self.loaded.file().walk(&mut out);
        out.undecodable_until(self.bytes.len());
    }

    fn seams(&self) -> Vec<usize> {
        self.unbroken().map(Loaded::seams).unwrap_or_default()
    }

    fn instruction_width(&self) -> Option<usize> {
        self.format.info().instruction_width
    }

    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        self.loaded.file().loaded_addresses()
    }
}

impl Inspect for Binary<'_> {
    fn to_stable_text(&self) -> Result<Listing<'_>, Report> {
        self.unbroken()?.stable_listing().map_err(|cause| self.refusal(cause))
    }

    fn to_assembly_of(&self, part: &Graph, with_names: bool) -> Result<Listing<'_>, Report> {
        let offsets = part.blocks().iter().flat_map(|block| &block.instructions);
        let excerpt = Excerpt { instructions: offsets.copied().collect(), has_names: with_names };
        self.unbroken()?.excerpt(excerpt).map_err(|cause| self.refusal(cause))
    }

    fn states(&self) -> Vec<(usize, String)> {
        let mut states = self.unbroken().map(Loaded::states).unwrap_or_default();
        states.sort_unstable_by_key(|&(offset, _)| offset);
        states
    }
}

impl std::fmt::Debug for Binary<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Binary");
        fields.field("format", &self.format).field("report", &self.report).finish_non_exhaustive()
    }
}
