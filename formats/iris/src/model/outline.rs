//! The public types of an assembly as text.

use std::fmt::{self, Display, Formatter};

use binspect_core::Escaped;

use super::assembly::{Assembly, Category, Class, ClassMember, Signature};
use crate::builtins::{Access, MemberKind};

impl Display for Assembly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.public_classes().try_for_each(|class| self.write_class(f, class))
    }
}

impl Assembly {
    fn write_class(&self, f: &mut Formatter<'_>, class: &Class) -> fmt::Result {
        let name = class.name.dotted();
        let (name, word) = match &class.category {
            Category::Class => (Escaped(&name), "class"),
            Category::Interface => (Escaped(&name), "interface"),
            Category::Struct => (Escaped(&name), "struct"),
            Category::Enum(it) => {
                writeln!(f, "enum {}: System.{}", Escaped(&name), it.over)?;
                let mut members = it.members.iter();
                return members
                    .try_for_each(|(name, it)| writeln!(f, "  {} = {it}", Escaped(name)));
            }
        };
        write!(f, "{word} {name}")?;
        for (position, above) in class.base.iter().chain(&class.interfaces).enumerate() {
            write!(f, "{}{}", if position == 0 { ": " } else { ", " }, DotNetName(self, above))?;
        }
        writeln!(f)?;
        class.members.iter().try_for_each(|member| self.write_member(f, member))
    }

    fn write_member(&self, f: &mut Formatter<'_>, member: &ClassMember) -> fmt::Result {
        let word = |flag, word| if member.access.contains(flag) { word } else { "" };
        let (name, parameters) = (Escaped(&member.name), Joined(self, &member.parameters, ", "));
        write!(f, "  {}", word(Access::STATIC, "static "))?;
        match member.kind {
            MemberKind::Constructor => write!(f, "new({parameters})"),
            MemberKind::Method => write!(f, "{name}({parameters})"),
            MemberKind::Property => write!(f, "{name}"),
            MemberKind::Event => write!(f, "event {name}"),
        }?;
        if let Some(ty) = &member.ty {
            write!(f, ": {}", DotNetName(self, ty))?;
        }
        writeln!(f, "{}{}", word(Access::READ, " get"), word(Access::WRITE, " set"))
    }
}

/// A type of an assembly, as .NET writes it.
struct DotNetName<'a>(&'a Assembly, &'a Signature);

/// Some of them, with a mark between each two.
struct Joined<'a>(&'a Assembly, &'a [Signature], &'a str);

impl Display for DotNetName<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let &Self(assembly, signature) = self;
        match signature {
            Signature::Own(id) => {
                let name = assembly.classes.get(id.0).map(|class| class.name.dotted());
                Escaped(&name.unwrap_or_default()).fmt(f)
            }
            Signature::Named(name) => Escaped(&name.dotted()).fmt(f),
            Signature::Array(element) => write!(f, "{}[]", DotNetName(assembly, element)),
            Signature::Instance(generic, arguments) => {
                write!(f, "{}[{}]", DotNetName(assembly, generic), Joined(assembly, arguments, ","))
            }
            Signature::Parameter(position) => write!(f, "!{position}"),
            Signature::MethodParameter(position) => write!(f, "!!{position}"),
            Signature::Unusable(inner, mark) => write!(f, "{}{mark}", DotNetName(assembly, inner)),
        }
    }
}

impl Display for Joined<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (position, signature) in self.1.iter().enumerate() {
            write!(
                f,
                "{}{}",
                if position == 0 { "" } else { self.2 },
                DotNetName(self.0, signature)
            )?;
        }
        Ok(())
    }
}
