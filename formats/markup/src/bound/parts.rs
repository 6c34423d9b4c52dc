//! Walks the tree, for the passes that care about only a few kinds of node.

use std::ops::Range;

use binspect_core::Offset;

use super::nodes::{
    Block, Branch, Expr, ExprKind, Node, Setting, SettingKind, Stmt, StmtKind, Tag, Value,
};

/// Declares a reference to a node of any kind, with the one list of each node's children.
macro_rules! part {
    ($(#[$attribute:meta])* $Part:ident, $of_value:ident $(, $mut:tt)?) => {
        $(#[$attribute])*
        pub(crate) enum $Part<'a> {
            Expr(&'a $($mut)? Expr),
            Stmt(&'a $($mut)? Stmt),
            Block(&'a $($mut)? Block),
            /// The outermost block of a script or a method.
            Script(&'a $($mut)? Block),
            Tag(&'a $($mut)? Tag),
            Setting(&'a $($mut)? Setting),
        }

        impl Value {
            /// Text has nothing inside it.
            pub fn $of_value(& $($mut)? self) -> Option<$Part<'_>> {
                match self {
                    Self::Text(_) => None,
                    Self::Expr(expr) => Some($Part::Expr(expr)),
                    Self::Script(script) => Some($Part::Script(script)),
                    Self::Tag(tag) => Some($Part::Tag(tag)),
                }
            }
        }

        impl<'a> $Part<'a> {
            /// Visits its children in the order in which they are written.
            pub fn each_child(self, mut visit: impl FnMut(Self)) {
                match self {
                    Self::Expr(expr) => Self::each_operand(& $($mut)? expr.kind, |it| visit(Self::Expr(it))),
                    Self::Stmt(stmt) => Self::each_clause(& $($mut)? stmt.kind, visit),
                    Self::Block(Node { kind: all, .. }) | Self::Script(Node { kind: all, .. }) => {
                        all.into_iter().map(Self::Stmt).for_each(visit)
                    }
                    Self::Tag(Tag { settings, .. }) => settings.into_iter().map(Self::Setting).for_each(visit),
                    Self::Setting(Node { kind, .. }) => match kind {
                        SettingKind::Set { value, .. }
                        | SettingKind::Item { value, .. }
                        | SettingKind::Itself(value)
                        | SettingKind::Dynamic(value) => value.$of_value().into_iter().for_each(visit),
                        SettingKind::Name(_) | SettingKind::Required { .. } => {}
                    },
                }
            }

            fn each_operand(kind: &'a $($mut)? ExprKind, mut visit: impl FnMut(&'a $($mut)? Expr)) {
                use ExprKind::*;
                match kind {
                    Constant(_) | Null | This | TypeOf(_) | Symbol(_) | Get { object: None, .. } => {}
                    Get { object: Some(only), .. }
                    | Event { object: only, .. }
                    | Cast { value: only, .. }
                    | Is { value: only, .. }
                    | As { value: only, .. }
                    | Unary { operand: only, .. }
                    | Trigger(only) => visit(only),
                    Call { object: Some(object), arguments, .. } | Index { object, indices: arguments, .. } => {
                        visit(object);
                        arguments.into_iter().for_each(visit);
                    }
                    Call { object: None, arguments, .. } | New { arguments, .. } => {
                        arguments.into_iter().for_each(visit)
                    }
                    Assign { target: first, value: second }
                    | Binary { left: first, right: second, .. }
                    | Coalesce { value: first, fallback: second } => {
                        [first, second].into_iter().for_each(|it| visit(it))
                    }
                    Conditional { condition, then, otherwise } => {
                        [condition, then, otherwise].into_iter().for_each(|it| visit(it))
                    }
                }
            }

            fn each_clause(kind: &'a $($mut)? StmtKind, mut visit: impl FnMut(Self)) {
                use StmtKind::*;
                match kind {
                    Break | Continue | Return(None) | Declare { value: None, .. } => {}
                    StmtKind::Block(block) => visit(Self::Block(block)),
                    Expression(only)
                    | Return(Some(only))
                    | Declare { value: Some(only), .. }
                    | Attribute { argument: only, .. } => visit(Self::Expr(only)),
                    If { branches, otherwise } => {
                        for Branch { condition, body } in branches {
                            [Self::Expr(condition), Self::Block(body)].into_iter().for_each(&mut visit);
                        }
                        otherwise.into_iter().map(Self::Block).for_each(visit);
                    }
                    While { condition: head, body } | ForEach { list: head, body, .. } => {
                        [Self::Expr(head), Self::Block(body)].into_iter().for_each(visit)
                    }
                    Do { body, condition } => {
                        [Self::Block(body), Self::Expr(condition)].into_iter().for_each(visit)
                    }
                    For { start, condition, step, body } => {
                        let head = [Self::Stmt(start), Self::Expr(condition), Self::Stmt(step)];
                        head.into_iter().chain([Self::Block(body)]).for_each(visit);
                    }
                }
            }
        }
    };
}

part!(
    #[derive(Clone, Copy)]
    Part,
    part
);
part!(PartMut, part_mut, mut);

impl<'a> Part<'a> {
    /// Its instructions and its height.
    pub fn extent(self) -> (&'a Range<usize>, usize) {
        match self {
            Self::Expr(Node { span, height, .. })
            | Self::Stmt(Node { span, height, .. })
            | Self::Block(Node { span, height, .. })
            | Self::Script(Node { span, height, .. })
            | Self::Setting(Node { span, height, .. })
            | Self::Tag(Tag { span, height, .. }) => (span, *height),
        }
    }

    /// The first result of `test`, from the top.
    pub fn find_map<T>(self, test: &mut impl FnMut(Self) -> Option<T>) -> Option<T> {
        let mut found = test(self);
        self.each_child(|child| {
            if found.is_none() {
                found = child.find_map(test);
            }
        });
        found
    }

    pub fn any(self, mut test: impl FnMut(Self) -> bool) -> bool {
        self.find_map(&mut |part| test(part).then_some(())).is_some()
    }

    /// Visits each node before its children.
    pub fn each(self, mut visit: impl FnMut(Self)) {
        self.find_map(&mut |part| {
            visit(part);
            None::<()>
        });
    }

    /// How many levels it has, counted anew.
    pub fn depth(self) -> usize {
        let mut deepest = 0;
        self.each_child(|child| deepest = child.depth().max(deepest));
        deepest.plus(1)
    }
}

impl PartMut<'_> {
    pub fn reborrow(&mut self) -> PartMut<'_> {
        match self {
            Self::Expr(it) => PartMut::Expr(it),
            Self::Stmt(it) => PartMut::Stmt(it),
            Self::Block(it) => PartMut::Block(it),
            Self::Script(it) => PartMut::Script(it),
            Self::Tag(it) => PartMut::Tag(it),
            Self::Setting(it) => PartMut::Setting(it),
        }
    }

    pub fn as_part(&self) -> Part<'_> {
        match self {
            Self::Expr(it) => Part::Expr(it),
            Self::Stmt(it) => Part::Stmt(it),
            Self::Block(it) => Part::Block(it),
            Self::Script(it) => Part::Script(it),
            Self::Tag(it) => Part::Tag(it),
            Self::Setting(it) => Part::Setting(it),
        }
    }

    /// Visits each node after its children.
    pub fn walk(mut self, visit: &mut impl FnMut(PartMut<'_>)) {
        self.reborrow().each_child(|child| child.walk(visit));
        visit(self);
    }
}

impl Tag {
    /// Visits it and each tag in it, after the tags in that.
    pub fn each_tag(&mut self, mut visit: impl FnMut(&mut Tag)) {
        PartMut::Tag(self).walk(&mut |part| {
            if let PartMut::Tag(tag) = part {
                visit(tag);
            }
        });
    }
}
