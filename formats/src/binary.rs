//! A binary of any format, opened for inspection.

use std::fmt::Display;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use crate::diagnostic::Report;
use crate::emit::Emitter;
use crate::format::{Backend, Document, Format, Loaded, with_backend};
use crate::record::Record;
use crate::{codes, noke, uix};

/// What the bytes or text of an input do not say themselves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of NoKe code. Without it, the dialect is detected.
    pub dialect: Option<noke::Dialect>,
    /// Where compiled UIX finds the data table that it shares with other files.
    pub data_tables: Option<Arc<dyn uix::DataTables>>,
    /// The compiled UIX file from which assembly takes what it does not state.
    pub base: Option<Arc<[u8]>>,
}

/// A binary that has been decoded and checked as far as it goes.
pub struct Binary<'a> {
    bytes: &'a [u8],
    format: Format,
    loaded: Box<dyn Loaded + 'a>,
    report: Report,
}

impl<'a> Binary<'a> {
    /// Opens `bytes`. This cannot fail: what is wrong with them is in [`Self::report`].
    pub fn open(bytes: &'a [u8], format: Format, options: &'a Options) -> Self {
        let mut report = Report::default();
        let loaded = with_backend!(format, B => B::load(bytes, options, &mut report));
        if bytes.is_empty() {
            report = codes::EMPTY.says("the file has no bytes and no instructions").into();
        }
        Self { bytes, format, loaded, report: report.sorted() }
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
        self.loaded.facts()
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
        self.loaded.walk(&mut out);
        out.undecodable_until(self.bytes.len());
    }

    /// Ranges that tile the file, which threads can [walk](Self::walk_range) side by side.
    ///
    /// Each but the first starts at a record in the middle of a section. A small file is one
    /// piece, and so is one whose records depend on those before them.
    pub fn pieces(&self) -> impl Iterator<Item = Range<usize>> {
        pieces(self.loaded.seams(), self.bytes.len())
    }

    /// The editable program, which builds these very bytes.
    ///
    /// # Errors
    /// The file [is broken](Report::is_broken), or its text expands past a limit.
    pub fn to_document(&self) -> Result<Document, Report> {
        let document = self.unbroken()?.document()?;
        let rebuilt = document.build(&mut Options::default(), &mut Report::default());
        if rebuilt != self.bytes {
            let same = rebuilt.iter().zip(self.bytes).take_while(|(a, b)| a == b).count();
            return Err(codes::LOSSY.at(same..same).into());
        }
        Ok(document)
    }

    /// The assembly text, which builds these very bytes.
    ///
    /// # Errors
    /// As for [`Self::to_document`].
    pub fn to_assembly(&self) -> Result<Listing<'_>, Report> {
        Ok(self.unbroken()?.listing()?)
    }

    fn unbroken(&self) -> Result<&(dyn Loaded + 'a), Report> {
        if self.report.is_broken() { Err(self.report.clone()) } else { Ok(&*self.loaded) }
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }
}

impl std::fmt::Debug for Binary<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Binary");
        fields.field("format", &self.format).field("report", &self.report).finish_non_exhaustive()
    }
}

/// The ranges into which `seams` cut `size` bytes.
pub(crate) fn pieces(seams: Vec<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    let seams = seams.into_iter();
    [0].into_iter().chain(seams.clone()).zip(seams.chain([size])).map(|(start, end)| start..end)
}

/// Assembly text, which is made as it is written. Write it, or call `to_string` on it.
pub struct Listing<'a>(pub(crate) Vec<Box<dyn Display + Send + Sync + 'a>>);

impl Listing<'_> {
    /// Its text in pieces, which threads can make side by side.
    pub fn pieces(&self) -> impl Iterator<Item = &(dyn Display + Sync)> {
        self.0.iter().map(|piece| &**piece as _)
    }

    pub(crate) fn whole(text: String) -> Self {
        Self(vec![Box::new(text)])
    }
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.pieces().try_for_each(|piece| piece.fmt(f))
    }
}

impl std::fmt::Debug for Listing<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Listing").finish_non_exhaustive()
    }
}
