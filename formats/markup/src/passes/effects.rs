//! Gives the elements of an effect back the expressions that the compiler moved out of them.

use binspect_core::Offset;

use crate::bound::{SettingKind, Tag};
use crate::fault::{Outcome, require};

/// Moves the settings of `elements` to the tags of those names in `techniques`.
pub(crate) fn run(techniques: &mut [Tag], elements: Vec<Tag>) -> Outcome {
    for element in elements {
        let (name, at) = (element.name().cloned(), element.span.start);
        // The compiler writes them last first.
        let mut moved = Some(element.settings.into_iter().skip(1).rev());
        for technique in techniques.iter_mut() {
            technique.each_tag(|tag| {
                let mut settings = tag.settings.iter();
                let named = settings.position(
                    |it| matches!(&it.kind, SettingKind::Name(own) if Some(own) == name.as_ref()),
                );
                if let Some(after) = named.map(|named| named.plus(1)) {
                    tag.settings.splice(after..after, moved.take().into_iter().flatten());
                }
            });
        }
        require(moved.is_none(), at, "no technique has this element")?;
    }
    Ok(())
}
