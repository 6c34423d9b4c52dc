//! Puts resources into a PE file.
//!
//! `editpe` would leave a stale signature and no checksum, so this writes `object`'s declarations itself.

mod directory;
mod image;

use std::collections::BTreeMap;

use binspect_core::{Diagnostic, Report, ReportExt, Shown};
use object::FileKind;
use object::pe::{ImageNtHeaders32, ImageNtHeaders64};

use self::directory::ResourceData;
use super::codes::UNUSUAL;
use super::layout::Key;
use super::load::read_resources;

/// A PE file with new resources.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Packed {
    /// The file.
    pub bytes: Vec<u8>,
    /// Whether the original had an Authenticode signature, which no longer fits and is gone.
    pub lost_signature: bool,
}

/// Replaces or adds the resources of `changes`, and keeps the rest. If none of them differs from
/// what `original` holds, the result is its very bytes.
pub fn pack(original: &[u8], changes: &[(Key, &[u8])]) -> Result<Packed, Report> {
    let (resources, mut report) = read_resources(original, None);
    if report.is_broken() {
        return Err(report);
    }
    let rewrite = || -> Result<Packed, Diagnostic> {
        let mut leaves = BTreeMap::new();
        for resource in &resources {
            let leaf = ResourceData { bytes: resource.bytes, code_page: resource.code_page };
            if leaves.insert(&resource.key, leaf).is_some() {
                let name = Shown(&resource.name);
                return Err(
                    UNUSUAL.says(format!("the resource {name} occurs twice in one language"))
                );
            }
        }
        // Of two changes to one resource, the later counts.
        let changes: BTreeMap<_, _> = changes.iter().map(|(key, bytes)| (key, *bytes)).collect();
        if changes.iter().all(|(key, bytes)| leaves.get(key).is_some_and(|old| old.bytes == *bytes))
        {
            return Ok(Packed { bytes: original.to_vec(), lost_signature: false });
        }
        for (key, bytes) in changes {
            leaves.entry(key).or_default().bytes = bytes;
        }
        let section = |address| directory::write(&leaves, address);
        let packed = match FileKind::parse(original) {
            Ok(FileKind::Pe64) => image::rewrite::<ImageNtHeaders64>(original, section),
            _ => image::rewrite::<ImageNtHeaders32>(original, section),
        }?;
        // Headers can overlap each other in more ways than are worth naming.
        let (again, faults) = read_resources(&packed.bytes, None);
        let found = again.iter().map(|resource| (&resource.key, resource.bytes));
        if faults.is_broken() || !found.eq(leaves.iter().map(|(key, leaf)| (*key, leaf.bytes))) {
            return Err(
                UNUSUAL.says(format!("{}: the result would not read back", UNUSUAL.summary))
            );
        }
        Ok(packed)
    };
    rewrite().map_err(|diagnostic| {
        report.add(diagnostic);
        report
    })
}
