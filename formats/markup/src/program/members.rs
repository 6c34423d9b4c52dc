//! Finds the declaration of each member that a file imports, for the types that its import lacks.

use std::rc::Rc;

use binspect_iris::{ExportId, Member, MemberKind, Reach, Sought, Type};
use binspect_uix::{Members, MethodImport, Referent};
use foldhash::HashMap;

use super::{Program, name};

impl Program<'_> {
    pub(super) fn imported_members(&self) -> HashMap<(Referent, usize), Rc<Member>> {
        let mut members = HashMap::default();
        for kind in
            [MemberKind::Constructor, MemberKind::Property, MemberKind::Method, MemberKind::Event]
        {
            let table = kind.into();
            let imports = (0..).map_while(|index| self.document.member(table, index));
            for (index, import) in imports.enumerate() {
                members
                    .extend(self.imported(kind, &import).map(|it| ((table, index), Rc::new(it))));
            }
        }
        members
    }

    fn imported(&self, kind: MemberKind, import: &MethodImport) -> Option<Member> {
        let stated = Member {
            parameters: import
                .parameters
                .iter()
                .map(|it| self.referenced(it))
                .collect::<Option<_>>()?,
            virtual_id: import.virtual_id,
            ..Member::named(self.referenced(&import.r#type)?, name(&import.name))
        };
        if let Some(id) = import.virtual_id {
            let found = self.virtual_method(&stated.owner, id);
            return Some(found.map_or(stated.clone(), |it| Member { owner: stated.owner, ..it }));
        }
        let overloads =
            self.world.members(&stated.owner, Sought::Named(kind, &stated.name), Reach::Declared);
        let declared = overloads.into_iter().flatten().find(|it| it.has_parameters_of(&stated));
        Some(match declared {
            Some(Member { ty, items, range, access, .. }) => {
                Member { ty, items, range, access, ..stated }
            }
            None => stated,
        })
    }

    /// If the file of `owner` is not at hand, an override here has the same ID, name and types.
    fn virtual_method(&self, owner: &Type, id: i32) -> Option<Member> {
        let declared =
            |ty: &Type| self.world.members(ty, Sought::VirtualId(id), Reach::Declared)?.pop();
        let mut own =
            (0..self.document.exports.len()).map(|index| self.world.own_type(ExportId(index)));
        declared(owner).or_else(|| {
            own.find_map(|ty| declared(&ty).filter(|_| self.world.lineage(&ty).contains(owner)))
        })
    }
}
