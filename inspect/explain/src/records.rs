//! A tiling as the records that binspect's views show.

use std::any::TypeId;
use std::ops::{ControlFlow, Range};

use binspect_core::{
    Explained, FieldRead, Offset, Record, RecordBuilder, Report, Step, piece_size,
};

use crate::ledger::Place;
use crate::tiling::{Tile, Tiling};

/// A struct with more fields is several records, so that none takes much memory.
const MOST_SPANS: usize = 64;
/// How many bytes of the file a thread dumps at a time, at the least.
const PIECE: usize = piece_size(16 << 10, 64);
/// The dump of a piece is held in memory, so a file that has a longer one is dumped on one thread.
const LONGEST_PIECE: usize = 1 << 20;

impl Tiling {
    /// The place of the record that has `tile`, with its indices, and the last step of its path.
    #[inline]
    fn split_path<'a>(&self, tile: &Tile<'_>, indices: &'a [usize]) -> (Place, &'a [usize], Step) {
        let Some(tail) = self.ledger.places.tail(tile.kind.place) else {
            return (Place::ROOT, &[], Step::field(self.ty.name));
        };
        let (step, outer) = tail.step(indices);
        (tail.parent, outer, step)
    }

    /// The path of `tile` as steps.
    pub fn path(&self, tile: &Tile<'_>, indices: &[usize]) -> Vec<Step> {
        let (parent, outer, step) = self.split_path(tile, indices);
        let mut steps = self.ledger.path(parent, outer);
        steps.push(step);
        steps
    }

    /// Whether the tiles on the two sides of `offset` are in one section.
    fn is_inside_section(&self, offset: usize) -> bool {
        let mut sections = Vec::new();
        for side in [offset.minus(1), offset] {
            self.walk_range(side.span(1), &mut |record| {
                sections.push(record.section());
                ControlFlow::Break(())
            });
        }
        sections.first() == sections.last()
    }
}

impl Explained for Tiling {
    fn bytes(&self) -> &[u8] {
        &self.file
    }

    fn title(&self) -> &str {
        self.ty.name
    }

    fn report(&self) -> &Report {
        &self.report
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    fn walk_range(&self, range: Range<usize>, visit: &mut dyn FnMut(&Record) -> ControlFlow<()>) {
        let (mut tiles, mut record) = (self.tiles(range.start), RecordBuilder::default());
        let (mut place, mut indices) = (None, Vec::new());
        while let Some(mut tile) = tiles.next().filter(|tile| tile.range.start < range.end) {
            let (mut parent, outer, mut step) = self.split_path(&tile, tiles.indices());
            if self.is_gap(&tile) {
                // As in binspect's own formats, a gap is a section, and only the part that is asked for.
                (parent, step) = (tile.kind.place, Step::default());
                tile.range = tile.range.start.max(range.start)..tile.range.end.min(range.end);
            }
            if place != Some(parent)
                || !indices.iter().eq(outer)
                || record.entries.len() >= MOST_SPANS
            {
                if place.replace(parent).is_some() && visit(&record).is_break() {
                    return;
                }
                record.clear();
                indices.clear();
                outer.iter().for_each(|&index| indices.push(index));
                self.ledger.places.spell(parent, outer, &mut record.path);
            }
            let (span, range, value) = (record.entries.len(), tile.range.clone(), tile.value());
            let (role, meaning, kind) = (tile.kind.role, tile.kind.meaning.0, TypeId::of::<()>);
            record.push(0..0, FieldRead { range, step, role, kind, value, meaning });
            if let Some(target) = tile.target() {
                record.link(span, Some(target));
            }
            if let Some(write) = tile.own_meaning() {
                record.explain(span, write);
            }
        }
        if place.is_some() {
            _ = visit(&record);
        }
    }

    fn seams(&self) -> Vec<usize> {
        let (mut seams, mut last) = (Vec::new(), 0);
        for offset in self.ledger.tape.runs().iter().map(|run| run.offset).chain([self.file.len()])
        {
            match offset.minus(last) {
                LONGEST_PIECE.. => return Vec::new(),
                PIECE.. if offset < self.file.len() && self.is_inside_section(offset) => {
                    seams.push(offset);
                    last = offset;
                }
                _ => {}
            }
        }
        seams
    }

    fn instruction_width(&self) -> Option<usize> {
        None
    }

    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        Vec::new()
    }
}
