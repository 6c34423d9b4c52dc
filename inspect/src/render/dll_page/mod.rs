//! The page of a DLL: its images, its strings and its markup. The script finds the links between them.

use std::io::{self, Write};
use std::sync::Arc;

use base64::display::Base64Display;
use base64::prelude::BASE64_STANDARD;
use binspect_formats::installation::{Image, Member};
use binspect_view::page::{self, Template};
use serde::{Serialize, Serializer};

use crate::input::Wording;

const TEMPLATE: Template = Template {
    body: include_str!("dll.html"),
    style: include_str!("dll.css"),
    script: concat!(include_str!("links.js"), include_str!("dll.js")),
};

/// All that the page shows.
#[derive(Default, Serialize)]
pub(crate) struct Catalogue {
    name: String,
    module: String,
    images: Vec<Picture>,
    tables: Vec<StringTable>,
    files: Vec<File>,
    /// The names and sizes of the other resources.
    others: Vec<(String, usize)>,
}

#[derive(Serialize)]
struct Picture {
    name: String,
    width: usize,
    height: usize,
    size: usize,
    /// Only a raster image has one, so nothing in it can run.
    url: Option<DataUrl>,
}

struct DataUrl(&'static str, Arc<[u8]>);

impl Serialize for DataUrl {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(media_type, bytes) = self;
        serializer.collect_str(&format_args!(
            "data:{media_type};base64,{}",
            Base64Display::new(bytes, &BASE64_STANDARD)
        ))
    }
}

#[derive(Serialize)]
struct StringTable {
    name: String,
    /// The number, the names and the text of each.
    strings: Vec<(u16, Vec<String>, String)>,
}

#[derive(Serialize)]
struct File {
    name: String,
    text: String,
    faults: Vec<String>,
}

impl Catalogue {
    /// An empty one for the DLL `name`, which UIX imports as `module`.
    pub fn new(name: &str, module: &str) -> Self {
        Self { name: name.into(), module: module.into(), ..Self::default() }
    }

    pub fn add_markup(&mut self, name: String, text: String, faults: Vec<String>) {
        self.files.push(File { name, text, faults });
    }

    pub fn add_image(&mut self, member: &Member, Image { width, height, media_type, .. }: Image) {
        let url = media_type.map(|it| DataUrl(it, Arc::clone(&member.bytes)));
        self.images.push(Picture {
            name: member.name.clone(),
            width,
            height,
            size: member.bytes.len(),
            url,
        });
    }

    pub fn add_strings<'a>(&mut self, name: &str, strings: impl Iterator<Item = Wording<'a>>) {
        let strings: Vec<_> = strings.map(|it| (it.number, it.names.to_vec(), it.text)).collect();
        if !strings.is_empty() {
            self.tables.push(StringTable { name: name.into(), strings });
        }
    }

    /// Lists a resource by its name, unless its markup has been added.
    pub fn add_other(&mut self, member: &Member) {
        // They have been added in the order of their names.
        if self.files.binary_search_by(|it| it.name.cmp(&member.name)).is_err() {
            self.others.push((member.name.clone(), member.bytes.len()));
        }
    }
}

pub(crate) fn dll_page(out: &mut dyn Write, catalogue: &Catalogue) -> io::Result<()> {
    page::write(out, &TEMPLATE, catalogue)
}
