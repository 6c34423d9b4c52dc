//! Gives the elements of an effect back the expressions that the compiler moved out of them.

use crate::uix::markup::tree::{Kind, Node, Outcome};

/// Moves the settings of `elements` to the tags of those names in `techniques`.
pub(in crate::uix::markup) fn run(techniques: &mut [Node], elements: Vec<Node>) -> Outcome {
    for mut element in elements {
        let (name, fault) =
            (element.name().map(str::to_owned), element.fault("no technique has this element"));
        let mut settings = Some(element.children.drain(..).skip(1).rev().collect::<Vec<_>>());
        for technique in techniques.iter_mut() {
            technique.each_mut(&mut |tag| {
                let named = tag.children.iter().position(|setting| matches!(&setting.kind, Kind::Name(own) if Some(own) == name.as_ref()));
                if let Some(position) = named.map(|named| named.saturating_add(1)) {
                    tag.children.splice(position..position, settings.take().into_iter().flatten());
                }
            });
        }
        settings.map_or(Ok(()), |_| Err(fault))?;
    }
    Ok(())
}
