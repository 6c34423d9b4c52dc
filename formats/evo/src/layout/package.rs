//! A package and its tree of members.

use std::io::{Read, Seek};

use binrw::BinResult;
use binspect_core::wire::{self, Field, Trace, layout};
use binspect_core::{DiagnosticExt, Offset, limits};

use super::code::Body;
use super::sequences::{Maybe, Tagged, While, is_not_end, peek, read_while};
use super::tags::{
    Access, DependencyTag, End, ImplementsTag, LocalTag, MemberKind, PackageTag, PairTag,
    ParameterKind, Passing, ResultTag, TokenTag,
};
use super::token::{Token, TokenRef};
use crate::codes::too_deep;

layout! {
    /// A whole file.
    pub struct Package {
        /// Says that a package follows.
        package: PackageTag,
        /// All names.
        tokens: Vec<Token> as While<Token>,
        /// The packages that it needs.
        dependencies: Vec<Dependency> as While<Dependency>,
        /// What it declares.
        #[br(args(0))]
        members: Vec<Member> as Members,
        /// Ends the members.
        end: End,
    }

    /// A package that another needs.
    pub record Dependency {
        /// Says that a dependency follows.
        tag: DependencyTag,
        /// The name of the package.
        name: TokenRef,
    }

    /// A declaration. Its kind decides which fields it has; the others are empty.
    pub record Member[depth: usize] at range {
        /// What it is.
        kind: MemberKind,
        /// The kind again, as the compiler writes it for an enum or interface.
        #[br(if(kind.may_be_doubled()), args(kind))]
        doubled_kind: Option<MemberKind> as Doubled,
        /// Who may use it.
        access: Access,
        /// Its name.
        name: TokenRef,
        /// The base of a class.
        #[br(if(kind == MemberKind::Class))]
        extends: Option<TokenRef>,
        /// The interfaces of a class.
        #[br(if(kind == MemberKind::Class))]
        implements: Vec<Implements> as While<Implements>,
        /// The members of a class, module, interface or record.
        #[br(if(kind.has_members()), args(depth.plus(1)))]
        members: Vec<Member> as Members,
        /// The values of an enum.
        #[br(if(kind == MemberKind::Enum))]
        pairs: Vec<Pair> as While<Pair>,
        /// The type of a field.
        #[br(if(kind.is_field()))]
        r#type: Option<TokenRef>,
        /// The parameters of a function.
        #[br(if(kind.has_signature()))]
        parameters: Vec<Parameter> as While<Parameter>,
        /// The result of a function that has one.
        #[br(if(kind.has_signature()))]
        result: Option<ResultType> as Maybe<ResultType>,
        /// The locals of a function with a body.
        #[br(if(kind.has_body()))]
        locals: Vec<Local> as While<Local>,
        /// The code of a method, virtual, static or constructor.
        #[br(if(kind.has_body()))]
        body: Option<Body>,
        /// The library of an external function.
        #[br(if(kind == MemberKind::External))]
        library: Option<TokenRef>,
        /// The name of an external function in its library.
        #[br(if(kind == MemberKind::External))]
        alias: Option<TokenRef>,
        /// Ends the members or the values.
        #[br(if(kind.has_members() || kind == MemberKind::Enum))]
        end: Option<End>,
    }

    /// An interface of a class.
    pub struct Implements {
        /// Says that an interface follows.
        tag: ImplementsTag,
        /// The name of the interface.
        interface: TokenRef,
    }

    /// A value of an enum.
    pub struct Pair at range {
        /// Says that a pair follows. The compiler leaves it out.
        tag: Option<PairTag> as Maybe<PairTag>,
        /// Its name.
        name: TokenRef,
        /// Its number.
        value: u32,
    }

    /// A parameter of a function.
    pub struct Parameter {
        /// How it is given.
        kind: ParameterKind,
        /// Its name.
        name: TokenRef,
        /// The name of its type.
        r#type: TokenRef,
        /// How it is passed.
        passing: Passing,
        /// The code that computes the default of an optional parameter.
        #[br(if(kind == ParameterKind::Optional))]
        default: Option<Body>,
    }

    /// What a function returns.
    pub struct ResultType {
        /// Says that a result follows.
        tag: ResultTag,
        /// The name of its type.
        r#type: TokenRef,
    }

    /// A local variable.
    pub struct Local {
        /// Says that a local follows.
        tag: LocalTag,
        /// Its name.
        name: TokenRef,
        /// The name of its type.
        r#type: TokenRef,
    }
}

impl Member {
    /// The bytes of its tag, access and name.
    pub(crate) fn head(&self) -> std::ops::Range<usize> {
        self.range.start..self.range.start.plus(TokenRef::SIZE).plus(2).min(self.range.end)
    }
}

impl Tagged for Dependency {
    fn starts_with(byte: u8) -> bool {
        DependencyTag::from_number(byte).is_some()
    }
}

impl Tagged for Implements {
    fn starts_with(byte: u8) -> bool {
        ImplementsTag::from_number(byte).is_some()
    }
}

impl Tagged for Pair {
    fn starts_with(byte: u8) -> bool {
        PairTag::from_number(byte).is_some() || TokenTag::from_number(byte).is_some()
    }
}

impl Tagged for PairTag {
    fn starts_with(byte: u8) -> bool {
        PairTag::from_number(byte).is_some()
    }
}

impl Tagged for Parameter {
    fn starts_with(byte: u8) -> bool {
        ParameterKind::from_number(byte).is_some()
    }
}

impl Tagged for ResultType {
    fn starts_with(byte: u8) -> bool {
        ResultTag::from_number(byte).is_some()
    }
}

impl Tagged for Local {
    fn starts_with(byte: u8) -> bool {
        LocalTag::from_number(byte).is_some()
    }
}

/// Reads members up to an end tag.
#[derive(Default)]
struct Members(Vec<Member>);

impl Field for Members {
    /// How many members enclose these.
    type Args<'a> = (usize,);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (depth,): (usize,),
    ) -> BinResult<Self> {
        if depth >= limits::NESTING && peek(reader).is_some_and(is_not_end) {
            return Err(wire::fault(too_deep().at(wire::position(reader)?.span(1))));
        }
        read_while(reader, trace, is_not_end, (depth,)).map(Self)
    }
}

impl From<Members> for Vec<Member> {
    fn from(read: Members) -> Self {
        read.0
    }
}

/// Reads a member's tag for a second time, if it is there.
#[derive(Default)]
struct Doubled(Option<MemberKind>);

impl Field for Doubled {
    type Args<'a> = (MemberKind,);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (kind,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let is_there = peek(reader) == Some(kind.number());
        is_there.then(|| trace.read(reader, ())).transpose().map(Self)
    }
}

impl From<Doubled> for Option<MemberKind> {
    fn from(read: Doubled) -> Self {
        read.0
    }
}
