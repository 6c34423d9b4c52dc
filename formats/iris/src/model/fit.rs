//! Which types go where others are wanted.

use super::lineage::End;
use super::types::{Meaning, TWINS, Type};
use super::world::World;
use crate::builtins::BuiltIn;

/// Whether a value of one type can stand where another is wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    Unknown,
    Yes,
}

impl Fit {
    /// Of what was not found, in a search that may not have seen everything.
    pub(super) fn unless_hidden(is_complete: bool) -> Self {
        if is_complete { Self::No } else { Self::Unknown }
    }
}

impl From<bool> for Fit {
    fn from(is_so: bool) -> Self {
        if is_so { Self::Yes } else { Self::No }
    }
}

/// A .NET type that implements several of these goes only where the built-in type of the first does.
const EQUIVALENT_INTERFACES: [(&str, &str); 5] = [
    ("Microsoft.Iris.ICommand", "Command"),
    ("Microsoft.Iris.IValueRange", "ValueRange"),
    ("System.Collections.IList", "List"),
    ("System.Collections.IDictionary", "Dictionary"),
    ("System.Collections.IEnumerator", "Enumerator"),
];

/// The classes that go, with all that derives from them, where a built-in type does.
const EQUIVALENT_CLASSES: [(&str, &str); 14] = [
    ("System.Type", "Type"),
    ("Microsoft.Iris.Image", "Image"),
    ("Microsoft.Iris.Group", "Group"),
    ("Microsoft.Iris.VideoStream", "VideoStream"),
    ("Microsoft.Iris.BooleanChoice", "BooleanChoice"),
    ("Microsoft.Iris.IntRangedValue", "IntRangedValue"),
    ("Microsoft.Iris.ByteRangedValue", "ByteRangedValue"),
    ("Microsoft.Iris.Choice", "Choice"),
    ("Microsoft.Iris.Choice", "ValueRange"),
    ("Microsoft.Iris.RangedValue", "RangedValue"),
    ("Microsoft.Iris.RangedValue", "ValueRange"),
    DATA_CLASSES[0],
    DATA_CLASSES[1],
    DATA_CLASSES[2],
];

/// For these it also holds the other way.
const DATA_CLASSES: [(&str, &str); 3] = [
    ("Microsoft.Iris.DataProviderQuery", "MarkupDataQueryInstance"),
    ("Microsoft.Iris.DataProviderObject", "MarkupDataTypeInstance"),
    ("Microsoft.Iris.DataProviderQueryStatus", "DataQueryStatus"),
];

/// The public types of Iris's own assemblies that hold the values of a built-in type.
const HOLDING_TYPES: [(&str, &str); 16] = [
    ("Microsoft.Iris.Input.CursorID", "Cursor"),
    ("Microsoft.Iris.MaximizeMode", "MaximizeMode"),
    ("Microsoft.Iris.RenderingType", "GraphicsDeviceType"),
    ("Microsoft.Iris.VideoStream", "VideoStream"),
    ("Microsoft.Iris.WindowState", "WindowState"),
    ("Microsoft.Iris.Render.AlphaOperation", "AlphaOperation"),
    ("Microsoft.Iris.Render.ColorOperation", "ColorOperation"),
    ("Microsoft.Iris.Render.EmbossDirection", "EmbossDirection"),
    ("Microsoft.Iris.Render.GaussianBlurMode", "GaussianBlurMode"),
    ("Microsoft.Iris.Render.Inset", "Inset"),
    ("Microsoft.Iris.Render.Orientation", "Orientation"),
    ("Microsoft.Iris.Render.Point", "Point"),
    ("Microsoft.Iris.Render.Rectangle", "Rectangle"),
    ("Microsoft.Iris.Render.Size", "Size"),
    ("Microsoft.Iris.Render.Vector2", "Vector2"),
    ("Microsoft.Iris.Render.Vector3", "Vector3"),
];

/// A .NET type, its bases and their interfaces, as far as they are at hand.
struct Supertypes {
    all: Vec<Type>,
    is_whole: bool,
}

impl World<'_> {
    /// View items, input handlers and the elements of effects have no base, and so are no Objects.
    pub fn fits(&self, given: &Type, wanted: &Type) -> Fit {
        // .NET holds all values of Iris as objects, even view items.
        if given == wanted || (wanted.is_system("Object") && !given.is_like("Void")) {
            return Fit::Yes;
        }
        // A twin in `System` goes wherever its built-in type does, and back.
        let [given, wanted] = [given, wanted].map(|ty| match ty.twin() {
            Some(twin) if ty.is_dotnet() => twin.into(),
            _ => ty.clone(),
        });
        let either_is = |meaning| *given.meaning() == meaning || *wanted.meaning() == meaning;
        if given.is_same(&wanted) {
            Fit::Yes
        } else if either_is(Meaning::Error) {
            Fit::Unknown
        } else if given.is("Object") || either_is(Meaning::Unusable) {
            Fit::No
        } else if given.is_dotnet() && wanted.is("Object") {
            Fit::Yes
        } else if given.is("Null") {
            if wanted.is_known() { wanted.may_be_null().into() } else { Fit::Unknown }
        } else {
            match (given.is_dotnet(), wanted.is_dotnet()) {
                _ if either_is(Meaning::Absent) => Fit::Unknown,
                (false, false) => self.derives(&given, &wanted),
                (true, false) => self.has_equivalent(&given, &wanted),
                (false, true) => self.is_held_as(&given, &wanted),
                (true, true) => self.is_assignable(&given, &wanted),
            }
        }
    }

    /// Whether `given` is not known not to fit `wanted`.
    pub fn may_fit(&self, given: &Type, wanted: &Type) -> bool {
        self.fits(given, wanted) != Fit::No
    }

    fn derives(&self, given: &Type, wanted: &Type) -> Fit {
        let lineage = self.lineage(given);
        if lineage.contains(wanted) { Fit::Yes } else { Fit::unless_hidden(lineage.is_whole()) }
    }

    fn supertypes(&self, ty: &Type) -> Supertypes {
        let lineage = self.lineage(ty);
        let interfaces: Vec<_> = lineage.types.iter().flat_map(|it| self.interfaces(it)).collect();
        // A compiler of .NET also lists what an interface extends, so those need not be at hand.
        let is_whole = lineage.is_whole() || lineage.lacks_only_object();
        let last = if let End::Unknown(last) = lineage.end { Some(last) } else { None };
        let all = lineage.types.into_iter().chain(last).chain(interfaces).collect();
        Supertypes { all, is_whole }
    }

    /// Whether a .NET type implements the interface of this name, which has its namespace.
    pub(super) fn implements(&self, ty: &Type, dotted: &str) -> Fit {
        let Supertypes { all, is_whole } = self.supertypes(ty);
        let is_met = all.iter().any(|it| it.declared_name().dotted() == dotted);
        if is_met { Fit::Yes } else { Fit::unless_hidden(is_whole) }
    }

    /// Of a .NET type, and one of Iris's own.
    fn has_equivalent(&self, given: &Type, wanted: &Type) -> Fit {
        let pairs = || EQUIVALENT_INTERFACES.iter().chain(&EQUIVALENT_CLASSES);
        if !pairs().any(|(_, built_in)| wanted.is(built_in)) {
            // A type that is not at hand may be an alias's target, and so a twin under another name.
            return Fit::unless_hidden(
                given.is_known() || given.declared_name().namespace().is_some(),
            );
        }
        let Supertypes { all, is_whole } = self.supertypes(given);
        let names: Vec<_> = all.iter().map(|it| it.declared_name().dotted()).collect();
        let is_met = |(dotted, _): &&(&str, &str)| names.iter().any(|name| name == dotted);
        let first_interface = EQUIVALENT_INTERFACES.iter().find(is_met);
        let mut equivalents =
            first_interface.into_iter().chain(EQUIVALENT_CLASSES.iter().filter(is_met));
        match equivalents.any(|(_, built_in)| wanted.is(built_in)) {
            true => Fit::Yes,
            false => Fit::unless_hidden(is_whole),
        }
    }

    /// Of one of Iris's own types, and a .NET type. That goes by the class that holds the value.
    fn is_held_as(&self, given: &Type, wanted: &Type) -> Fit {
        if let Some(class) = given.as_built_in().and_then(holding_class) {
            return self.is_assignable(&self.core(&class), wanted);
        }
        let (lineage, name) = (self.lineage(given), wanted.declared_name().dotted());
        let is_equivalent = |(dotted, built_in): &(&str, &str)| {
            name == *dotted && lineage.types.iter().any(|it| it.is(built_in))
        };
        if DATA_CLASSES.iter().chain(&HOLDING_TYPES).any(is_equivalent) {
            return Fit::Yes;
        }
        Fit::unless_hidden(lineage.is_whole())
    }

    /// Of two .NET types.
    fn is_assignable(&self, given: &Type, wanted: &Type) -> Fit {
        let Supertypes { all, is_whole } = self.supertypes(given);
        let is_nullable = |name: &str| name.starts_with("Nullable`1");
        let inner = wanted.as_instance().filter(|_| is_nullable(wanted.name()));
        let inner = inner.and_then(|nullable| nullable.arguments.first());
        if all.iter().any(|it| it.is_same(wanted)) || inner.is_some_and(|it| it.is_same(given)) {
            return Fit::Yes;
        }
        if let (Meaning::Array(given), Meaning::Array(wanted)) = (given.meaning(), wanted.meaning())
            && given.may_be_null()
        {
            return self.fits(given, wanted);
        }
        // What is in the core assembly derives from nothing outside it.
        let is_outside =
            !wanted.is_in_core() && all.iter().all(|it| it.is_known() || it.is_in_core());
        Fit::unless_hidden(wanted.is_known() && (is_whole || is_outside))
    }
}

/// The class of the core assembly that holds the values of a built-in type, if one does.
fn holding_class(built_in: &BuiltIn) -> Option<String> {
    let mut interfaces = EQUIVALENT_INTERFACES.iter().filter(|(it, _)| it.starts_with("System."));
    let held_as = if built_in.name == "Group" { "List" } else { built_in.name };
    let interface = interfaces.find(|(_, name)| *name == held_as);
    interface.map(|(it, _)| (*it).to_owned()).or_else(|| {
        let is_in_system = TWINS.contains(&built_in.name) || built_in.name == "Random";
        is_in_system.then(|| format!("System.{}", built_in.name))
    })
}
