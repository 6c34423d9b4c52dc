//! The static types of expressions.

use binspect_iris::{Name, Type};
use binspect_uix::Origin;

use crate::bound::{Expr, ExprKind};
use crate::program::Program;

/// What the types of a unit's expressions depend on.
pub(crate) struct Typer<'a> {
    pub program: &'a Program<'a>,
    pub this: Type,
    pub parameters: &'a [(Type, Name)],
    pub result: Option<Type>,
}

impl Typer<'_> {
    /// The type of an expression, if it is known and depends on no local.
    pub fn type_of(&self, expr: &Expr) -> Option<Type> {
        use ExprKind::*;
        match &expr.kind {
            Constant(constant) => Some(constant.ty.clone()),
            This => Some(self.this.clone()),
            TypeOf(_) => Type::built_in("Type"),
            Null => Type::built_in("Null"),
            Symbol(variable) => {
                let mut parameters =
                    self.parameters.iter().filter(|_| variable.origin == Origin::Parameter);
                let parameter = parameters.find(|(_, name)| *name == variable.name);
                parameter.map(|(ty, _)| ty).or(variable.ty.as_ref()).cloned()
            }
            Assign { target, value } if matches!(target.kind, Index { .. }) => self.type_of(value),
            Get { property: member, .. }
            | Call { method: member, .. }
            | Index { accessor: member, .. } => member.ty.clone(),
            New { ty, .. } | Cast { to: ty, .. } | As { ty, .. } => Some(ty.clone()),
            Unary { operator, ty, .. } | Binary { operator, ty, .. } => Some(ty.after(*operator)),
            Is { .. } => Type::built_in("Boolean"),
            Assign { target: first, .. } | Coalesce { value: first, .. } | Trigger(first) => {
                self.type_of(first)
            }
            Conditional { then, otherwise, .. } => {
                let wider =
                    self.program.world.wider(&self.type_of(then)?, &self.type_of(otherwise)?);
                wider.filter(|ty| !ty.is_error())
            }
            Event { .. } => None,
        }
    }
}
