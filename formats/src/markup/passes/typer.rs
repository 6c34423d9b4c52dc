//! The static types of expressions.

use std::rc::Rc;

use crate::iris::{Name, Type};
use crate::markup::bound::{Expr, ExprKind, Variable};
use crate::markup::program::Program;
use crate::uix::Origin;

/// What the types of a unit's expressions depend on.
pub(in crate::markup) struct Typer<'a> {
    pub program: &'a Program<'a>,
    pub this: Type,
    pub parameters: &'a [(Type, Name)],
    pub result: Option<Type>,
}

impl Typer<'_> {
    /// The type of an expression, if it is known. `local` gives those of locals.
    pub fn type_of(
        &self,
        expr: &Expr,
        local: &impl Fn(&Rc<Variable>) -> Option<Type>,
    ) -> Option<Type> {
        use ExprKind::*;
        match &expr.kind {
            Constant(constant) => Some(constant.ty.clone()),
            This => Some(self.this.clone()),
            TypeOf(_) => Type::built_in("Type"),
            Symbol(variable) if variable.origin == Origin::ScopedLocal => local(variable),
            Symbol(variable) => {
                let mut parameters =
                    self.parameters.iter().filter(|_| variable.origin == Origin::Parameter);
                let parameter = parameters.find(|(_, name)| *name == variable.name);
                parameter.map(|(ty, _)| ty).or(variable.ty.as_ref()).cloned()
            }
            Index { accessor, .. } if accessor.name == "set_Item" => {
                accessor.parameters.last().cloned()
            }
            Get { property: member, .. }
            | Call { method: member, .. }
            | Index { accessor: member, .. } => member.ty.clone(),
            New { ty, .. } | Cast { to: ty, .. } | As { ty, .. } => Some(ty.clone()),
            // The difference of two dates is no date.
            Unary { operator, ty, .. } | Binary { operator, ty, .. }
                if operator.is_arithmetic() =>
            {
                (!ty.is_like("DateTime")).then(|| ty.clone())
            }
            Unary { .. } | Binary { .. } | Is { .. } => Type::built_in("Boolean"),
            Assign { target: first, .. } | Coalesce { value: first, .. } | Trigger(first) => {
                self.type_of(first, local)
            }
            Conditional { then, otherwise, .. } => {
                let ty = self.type_of(then, local)?;
                (otherwise.kind == Null || self.type_of(otherwise, local)? == ty).then_some(ty)
            }
            Null | Event { .. } => None,
        }
    }
}
