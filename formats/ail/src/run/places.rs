//! Where a run keeps its values: IDs, references, the names of the host and the entries of tables.

use binspect_core::run::codes::{UNDEFINED, UNWRITTEN};
use binspect_core::run::{Datum, Definition, Text};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, clip, suggestion};
use foldhash::HashMap;

use super::values::{TableId, Value};

/// The table that has the names of the host.
pub(super) const HOST: TableId = TableId(0);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Id(u64),
    Reference {
        context: u64,
        field: u64,
    },
    /// The text is the [`Value::key`]s of its index, with commas between them.
    Entry(TableId, String),
}

impl Place {
    /// The entry that `lookup` and `fieldlookup` mean, and also an index of that one string.
    pub fn field(table: TableId, name: &str) -> Self {
        Self::Entry(table, Value::String(Text::given(name.into())).key())
    }

    pub fn name(&self) -> String {
        match self {
            Self::Id(id) => format!("%{id}"),
            Self::Reference { context, field } => format!("ref({context}, {field})"),
            Self::Entry(HOST, key) => clip(key.trim_matches('"')).0.into(),
            Self::Entry(_, key) => format!("[{}]", clip(key).0),
        }
    }
}

pub(super) struct Places {
    values: HashMap<Place, Value>,
    /// The entries that IDs and references stand for, after a lookup.
    bindings: HashMap<Place, Place>,
    tables: usize,
}

impl Places {
    pub fn new(definitions: &[Definition]) -> Result<Self, Diagnostic> {
        let (values, bindings) = Default::default();
        let mut places = Self { values, bindings, tables: 0 };
        places.set(Place::field(HOST, "print"), Value::Print);
        // No instruction makes a table, so without this one three opcodes could never run.
        places.table_at(Place::field(HOST, "table"));
        for Definition { name, value } in definitions {
            let value = match value {
                &Datum::Signed(number) => Value::Integer(number),
                Datum::Double(number) => Value::Float(number.0),
                Datum::Text(text) => Value::String(Text::given(text.clone())),
                other => {
                    let message = format!("AIL has no such value as {other}, for {}", Shown(name));
                    return Err(UNDEFINED.says(message).advising("give it a number or a string"));
                }
            };
            let place = reference(name).unwrap_or_else(|| places.entry_at(name));
            places.set(place, value);
        }
        Ok(places)
    }

    /// The entry of a name such as `point.x`, in tables that are made as they are needed.
    fn entry_at(&mut self, path: &str) -> Place {
        let mut names = path.split('.');
        let first = Place::field(HOST, names.next().unwrap_or_default());
        names.fold(first, |outer, name| Place::field(self.table_at(outer), name))
    }

    fn table_at(&mut self, place: Place) -> TableId {
        if let Some(&Value::Table(table)) = self.values.get(&place) {
            return table;
        }
        self.tables = self.tables.plus(1);
        self.set(place, Value::Table(TableId(self.tables)));
        TableId(self.tables)
    }

    pub fn get(&self, place: &Place) -> Result<&Value, Diagnostic> {
        let place = self.bindings.get(place).unwrap_or(place);
        self.values.get(place).ok_or_else(|| self.missing(place))
    }

    pub fn set(&mut self, place: Place, value: Value) {
        self.bindings.remove(&place);
        self.values.insert(place, value);
    }

    /// As [`Self::set`], but what was looked up is changed where it is.
    pub fn assign(&mut self, place: Place, value: Value) {
        self.values.insert(self.bindings.get(&place).cloned().unwrap_or(place), value);
    }

    pub fn bind(&mut self, place: Place, entry: Place) -> Result<(), Diagnostic> {
        self.get(&entry)?;
        self.bindings.insert(place, entry);
        Ok(())
    }

    #[cold]
    fn missing(&self, place: &Place) -> Diagnostic {
        let name = place.name();
        match place {
            Place::Id(_) => UNWRITTEN.says(format!("{name} was never written")),
            Place::Reference { .. } => UNWRITTEN
                .says(format!("{name} was never written"))
                .advising(format!("write it first, or pass --define \"{name}=VALUE\"")),
            Place::Entry(HOST, _) => {
                let of_host = self.values.keys().filter(|it| matches!(it, Place::Entry(HOST, _)));
                let mut known: Vec<_> = of_host.map(Place::name).collect();
                known.sort_unstable();
                let guess = suggestion(&name, known.iter().map(String::as_str));
                let guess = guess.map(|guess| guess + " ").unwrap_or_default();
                UNDEFINED
                    .says(format!("the host has no {}", Shown(&name)))
                    .advising(format!("{guess}--define NAME=VALUE gives the host a name"))
            }
            Place::Entry(..) => UNWRITTEN
                .says(format!("the table has no entry {name}"))
                .advising("store it with `indexassign`, or pass --define TABLE.FIELD=VALUE"),
        }
    }
}

fn reference(name: &str) -> Option<Place> {
    let (context, field) = name.strip_prefix("ref(")?.strip_suffix(')')?.split_once(',')?;
    Some(Place::Reference {
        context: context.trim().parse().ok()?,
        field: field.trim().parse().ok()?,
    })
}
