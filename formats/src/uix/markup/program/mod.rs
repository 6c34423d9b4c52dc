//! What the tables of a file and of its neighbours say about the things that its code names.

mod constants;
mod types;

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

pub(super) use self::constants::{default_text, value_of};
use super::tree::{Constant, Member, Type, Variable};
use crate::uix::document;
use crate::uix::document::{Document, Instruction, Referent, Str};
use crate::uix::layout::Origin;
use crate::uix::lift::Standalone;
use crate::uix::link::Linker;
use crate::uix::load::File;

pub(super) fn text(string: &Str) -> String {
    string.text().unwrap_or_default().to_owned()
}

pub(super) struct Program<'a> {
    file: &'a File<'a>,
    pub whole: &'a Standalone,
    pub document: &'a Document,
    pub code: &'a [Instruction],
    /// The instruction at each label.
    pub labels: HashMap<&'a str, usize>,
    linker: Linker<'a>,
    types: Vec<Type>,
    members: HashMap<(Referent, usize), Rc<Member>>,
    constants: Vec<Option<Rc<Constant>>>,
}

impl<'a> Program<'a> {
    pub fn new(file: &'a File<'a>, whole: &'a Standalone, linker: Linker<'a>) -> Self {
        let document = &whole.document;
        let labels = document.code.iter().enumerate().flat_map(|(at, instruction)| {
            instruction.labels.iter().map(move |label| (label.as_str(), at))
        });
        let (types, members, constants) = Default::default();
        let mut program = Self {
            file,
            whole,
            document,
            code: &document.code,
            labels: labels.collect(),
            linker,
            types,
            members,
            constants,
        };
        program.types = program.imported_types();
        for kind in [Referent::Constructor, Referent::Property, Referent::Method, Referent::Event] {
            let imports = (0..).map_while(|index| Some((index, document.member(kind, index)?)));
            let members: Vec<_> = imports
                .filter_map(|(index, import)| {
                    Some(((kind, index), Rc::new(program.resolve(kind, &import)?)))
                })
                .collect();
            program.members.extend(members);
        }
        let constant = |constant: &document::Constant| {
            Some(Rc::new(constants::spelt(constant, program.r#type(constant.r#type)?, document)))
        };
        program.constants = document.constants.iter().map(constant).collect();
        program
    }

    pub fn r#type(&self, index: u16) -> Option<Type> {
        self.types.get(usize::from(index)).cloned()
    }

    pub fn member(&self, kind: Referent, index: u16) -> Option<Rc<Member>> {
        self.members.get(&(kind, index.into())).cloned()
    }

    pub fn constant(&self, index: u16) -> Option<Rc<Constant>> {
        self.constants.get(usize::from(index))?.clone()
    }

    /// The symbols that the code of the export at `index` refers to.
    pub fn variables(&self, index: usize) -> Vec<Rc<Variable>> {
        let declared = self.declared_symbols(index);
        let symbols =
            self.document.exports.get(index).into_iter().flat_map(|export| &export.symbols);
        let variable = |symbol: &document::Symbol| {
            let name = text(&symbol.name);
            let r#type = match (symbol.origin, name.as_str()) {
                (Origin::ScopedLocal, _) => None,
                (Origin::Parameter, "RepeatedItem") => self.built_in("Object"),
                (Origin::Parameter, "RepeatedItemIndex") => self.built_in("Index"),
                (Origin::Parameter, _) => None,
                (Origin::Reserved, _) => self.built_in(&format!("{name}State")),
                _ => declared.get(&name).cloned(),
            };
            Rc::new(Variable { name, origin: symbol.origin, r#type })
        };
        symbols.map(variable).collect()
    }

    /// Where the instructions `span` are in the file.
    pub fn bytes_of(&self, span: Range<usize>) -> Option<Range<usize>> {
        let code = &self.file.code;
        let offset = |at: usize| {
            self.whole.offsets.get(at).map_or(code.room.end, |&offset| code.absolute(offset))
        };
        (!span.is_empty()).then(|| offset(span.start)..offset(span.end))
    }

    /// The first place in the source that the instructions `span` have a record of.
    pub fn place(&self, span: Range<usize>) -> Option<(u32, u32)> {
        let line = self.code.get(span)?.iter().find_map(|instruction| instruction.lines.first())?;
        Some((line.line, line.column))
    }
}
