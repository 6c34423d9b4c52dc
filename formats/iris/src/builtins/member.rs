//! A member of a built-in type.

/// The kinds of member that a type can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MemberKind {
    Constructor,
    Property,
    Method,
    Event,
}

impl MemberKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Constructor => "constructor",
            Self::Property => "property",
            Self::Method => "method",
            Self::Event => "event",
        }
    }
}

bitflags::bitflags! {
    /// How a member of any type can be used.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Access: u16 {
        const STATIC = 1;
        const READ = 1 << 1;
        const WRITE = 1 << 2;
        /// A .NET method with type parameters, which markup has no way to give.
        const GENERIC = 1 << 3;
        /// A change of it can be a trigger. In .NET that depends on the owner alone.
        const NOTIFIES = 1 << 4;
        /// Only a tag can use it.
        const NO_SCRIPT = 1 << 5;
        /// Only a tag can set it.
        const SCRIPT_READ_ONLY = 1 << 6;
        /// A tag that makes its owner must set it.
        const REQUIRED = 1 << 7;
    }
}

/// What a property demands of a value that is given as text. An expression is not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    ZeroToOne,
    NotNegative,
    NotZero,
    /// At least -1.
    LoopCount,
    RightAngle,
    /// Between 0 and 1, and neither.
    Ease,
    FontName,
}

#[derive(Debug)]
pub struct BuiltInMember {
    pub kind: MemberKind,
    /// That of a constructor is empty.
    pub name: &'static str,
    pub parameters: Vec<&'static str>,
    /// The type of a property, or of a method's result.
    pub ty: Option<&'static str>,
    /// The type of the items of a list.
    pub items: Option<&'static str>,
    /// The rest of its line in the table.
    pub(super) flags: &'static str,
}

impl BuiltInMember {
    pub(super) fn parse(line: &'static str) -> Self {
        let (head, rest) = split_off(line, ": ");
        let (ty, flags) = split_off(rest.unwrap_or_default(), " ");
        let (ty, items) = split_off(ty.trim_end_matches('>'), "<");
        let (kind, name, parameters) = match split_off(head.trim_end_matches(')'), "(") {
            ("new", Some(parameters)) => (MemberKind::Constructor, "", parameters),
            (name, Some(parameters)) => (MemberKind::Method, name, parameters),
            (name, None) => match name.strip_prefix("event ") {
                Some(name) => (MemberKind::Event, name, ""),
                None => (MemberKind::Property, name, ""),
            },
        };
        let parameters = parameters.split_terminator(", ").collect();
        Self { kind, name, parameters, ty: rest.and(Some(ty)), items, flags: flags.unwrap_or("") }
    }

    pub fn access(&self) -> Access {
        let flag = |word: &str| match word {
            "static" => Access::STATIC,
            "no-script" => Access::NO_SCRIPT,
            "script-read-only" => Access::SCRIPT_READ_ONLY,
            _ if word.starts_with("range=") => Access::empty(),
            letters => [('r', Access::READ), ('w', Access::WRITE), ('n', Access::NOTIFIES)]
                .into_iter()
                .filter_map(|(letter, flag)| letters.contains(letter).then_some(flag))
                .collect(),
        };
        self.flags.split(' ').map(flag).collect()
    }

    pub fn range(&self) -> Option<Range> {
        Some(match self.flags.split(' ').find_map(|flag| flag.strip_prefix("range="))? {
            "0to1" => Range::ZeroToOne,
            "NotNegative" => Range::NotNegative,
            "NotZero" => Range::NotZero,
            "LoopValue" => Range::LoopCount,
            "RightAngle" => Range::RightAngle,
            "EasePercent" => Range::Ease,
            _ => Range::FontName,
        })
    }
}

pub(super) fn split_off(text: &'static str, mark: &str) -> (&'static str, Option<&'static str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}
