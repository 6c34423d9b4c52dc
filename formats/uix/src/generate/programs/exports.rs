//! Classes and UIs, each with its declarations and its units of code.

use binspect_core::Offset;
use binspect_core::generate::emit;

use super::writer::{Method, Scalar, Scope, Writer};

/// About how many instructions the first script of a part has.
const SCRIPT_SIZE: usize = 400;
/// The listeners that [`Writer::triggers`] numbers.
const LISTENERS: usize = 3;

impl Writer<'_, '_, '_> {
    /// Writes the two classes that the parts use: one that is shared, and one to make objects of.
    pub(super) fn helpers(&mut self) {
        for (name, is_shared) in [("Shared", true), ("Cell", false)] {
            self.out.declare(format_args!(".export {name} 0 Class"));
            self.out.declare(format_args!(
                ".define {{depth: 1, total_symbols: 1, shared: {is_shared}}}"
            ));
            self.property("Class", name, "Value");
            self.out.place(&format!("{name}_locl"));
            emit!(self.out, "RETV");
        }
    }

    /// Writes a class or a UI. Its first script ends early if the file has `size` instructions.
    pub(super) fn part(&mut self, size: usize) {
        let (name, kind) = (self.out.new_label("Part"), self.dice.pick(["Class", "UI"]));
        let mut locals = Vec::from(Scalar::ALL.map(|ty| (format!("My{ty}"), ty.to_string())));
        locals.extend([("Items".into(), "List".into()), ("Go".into(), "Command".into())]);
        let total = locals.len().plus(1);
        self.out.declare(format_args!(".export {name} {LISTENERS} {kind}"));
        self.out.declare(format_args!(".define {{depth: 1, total_symbols: {total}}}"));
        self.property(kind, &name, "Watched");
        for (local, ty) in &locals {
            self.symbol(local, "Locals", Some(ty));
        }
        for (symbol, origin) in
            [("given", "Parameter"), ("counter", "ScopedLocal"), ("item", "ScopedLocal")]
        {
            self.symbol(symbol, origin, None);
        }
        let methods = (0..self.dice.index(3)).map(|index| self.method(&name, index)).collect();
        self.scope = Scope { methods, ..Scope::default() };
        self.first_script(&name, size.min(self.out.size().plus(SCRIPT_SIZE)));
        self.triggers(&name);
        if kind == "UI" {
            self.content(&name);
        }
        self.locals(&name, kind);
    }

    /// Declares a symbol. One with a type is a member of the export.
    fn symbol(&mut self, name: &str, origin: &str, ty: Option<&str>) {
        self.out.declare(format_args!(".symbol {{name: {name}, origin: {origin}}}"));
        if let Some(ty) = ty {
            self.out.declare(format_args!(
                ".inheritable {{name: {name}, origin: {origin}, type: {ty}}}"
            ));
        }
    }

    /// Gives `export` its only property, which is an integer.
    fn property(&mut self, kind: &str, export: &str, name: &str) {
        let given = self.out.new_label("given");
        self.symbol(name, "Properties", Some("Int32"));
        self.out.declare(format_args!(".property {{name: {name}, type: Int32}}"));
        self.out.place(&format!("{export}_prop"));
        emit!(self.out, "JMPD {kind}.Properties, \"{name}\", {given}");
        self.constant(Scalar::Int32);
        emit!(self.out, "PDAD {kind}.Properties, \"{name}\"");
        self.out.place(&given);
        emit!(self.out, "RETV");
    }

    fn method(&mut self, export: &str, index: usize) -> Method {
        let (parameter, result) = (self.any_type(), self.any_type());
        let label = format!("{export}_mthd_{index}");
        self.out.declare(format_args!(
            ".method {{name: Method{index}, result: {result}, parameters: [{parameter}], \
             parameter_names: [given], virtual_id: -1, code: {label}}}"
        ));
        self.out.place(&label);
        self.scope = Scope { parameter: Some(parameter), ..Scope::default() };
        self.statement(1);
        self.expression(result, 1);
        emit!(self.out, "RET");
        Method { name: format!("me:{export}.Method{index}({parameter})"), parameter, result }
    }

    fn first_script(&mut self, export: &str, end: usize) {
        self.out.place(&format!("{export}_evali_0"));
        loop {
            self.out.mark_site();
            if self.out.size() >= end {
                break;
            }
            self.statement(0);
        }
        // Nothing else sets off a trigger, so none can set off itself.
        self.expression(Scalar::Int32, 1);
        emit!(self.out, "WSYMP Watched", "DIS", "LSYM Go", "MINV Command.Invoke()", "RETV");
    }

    fn triggers(&mut self, export: &str) {
        let handler = self.out.new_label("handler");
        self.out.place(&handler);
        self.statement(1);
        emit!(self.out, "RETV");
        self.out.place(&format!("{export}_rfsh_0"));
        emit!(self.out, "LIS 0, symbol, Watched, {handler}", "RETV");
        let refresh = format!("{export}_rfsh_1");
        self.out.place(&refresh);
        emit!(self.out, "LISD 1, symbol, Go, none, {refresh}", "LSYM Go");
        emit!(self.out, "LIS 2, event, Command.Invoked, {handler}", "RETV");
    }

    fn content(&mut self, export: &str) {
        self.out.place(&format!("{export}_cont"));
        emit!(self.out, "COBJ Panel");
        for _ in 0..self.dice.within(1..=3) {
            let (shade, gap) = (self.dice.within(0..=255), self.dice.within(0..=12));
            emit!(self.out, "COBJ Text", "LSYM MyString", "PINI Text.Content");
            emit!(self.out, "PSHC Color(#FF{shade:02X}A7F9)", "PINI Text.Color");
            emit!(self.out, "PSHC Inset({gap}, 4, {gap}, 4)", "PINI ViewItem.Padding");
            emit!(self.out, "PLAD Panel.Children");
        }
        emit!(self.out, "PINI UI.Content", "RETV");
    }

    fn locals(&mut self, export: &str, kind: &str) {
        self.out.place(&format!("{export}_locl"));
        for ty in Scalar::ALL {
            self.constant(ty);
            emit!(self.out, "PDAD {kind}.Locals, \"My{ty}\"");
        }
        emit!(self.out, "COBJ List");
        for _ in 0..2 {
            self.constant(Scalar::Int32);
            emit!(self.out, "PLAD List.Source");
        }
        emit!(self.out, "PDAD {kind}.Locals, \"Items\"");
        emit!(self.out, "COBJ Command", "PDAD {kind}.Locals, \"Go\"", "CLIS {LISTENERS}", "RETV");
    }
}
