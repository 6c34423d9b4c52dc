//! What is wrong with the tokens, members and code of a package.

mod code;
mod members;
mod names;

use binspect_core::{Report, ReportExt, map_pieces};

use self::code::BodyCheck;
pub(super) use self::members::unloadable;
use self::names::Declarations;
use super::load::File;

pub(super) fn check(file: &File<'_>, report: &mut Report) {
    members::tokens(file, report);
    members::duplicates(file, &file.package.members, &[], report);
    let (mut bodies, names) = (Vec::new(), &Declarations::of(file));
    file.visit_members(|site| {
        members::quirks(site, report);
        members::for_the_vm(site, names, report);
        members::duplicates(file, &site.member.members, site.path, report);
        bodies.extend(site.bodies().filter_map(|(steps, body)| {
            let shape = file.shape(body.code.range.start)?;
            Some(BodyCheck { path: site.path_to(&steps), member: site.member, body, shape, names })
        }));
    });
    map_pieces(&bodies, file.bytes.len(), BodyCheck::run)
        .into_iter()
        .for_each(|found| report.merge(found));
}
