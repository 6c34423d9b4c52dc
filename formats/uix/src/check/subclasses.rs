//! A subclass stores numbers that come from its bases, and a base can change after it was compiled.

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown};
use binspect_iris::{Home, Member, Reach, Sought, Type, World, whence};

use crate::codes::{DEPTH, LISTENER, STALE_SUBCLASS};
use crate::layout::Script;

/// What the code of an export must agree with, where that is known.
#[derive(Default)]
pub(super) struct Standing {
    pub depth: Option<usize>,
    /// How many listeners its bases make room for.
    pub inherited_listeners: Option<usize>,
    /// How many its own locals make room for, even after a loop that never ends.
    pub own_listeners: usize,
    /// The nearest of them that lies in another file, and that file.
    pub base_elsewhere: Option<String>,
}

impl Standing {
    pub fn check_depth(&self, script: Script) -> Option<Diagnostic> {
        let depth = self
            .depth
            .filter(|&depth| script.offset().is_some() && depth != usize::from(script.depth()))?;
        Some(DEPTH.says(DEPTH.summary).versus(depth, script.depth()))
    }
}

/// What the code of an export does with listeners.
#[derive(Clone, Copy, Default)]
pub(super) struct Listeners {
    pub room: usize,
    /// The lowest and the highest number that it uses, and where.
    pub lowest: Option<(u16, usize)>,
    pub highest: Option<(u16, usize)>,
}

/// The fault of a listener's number, and the offset of its instruction.
pub(super) fn misnumbered(
    listeners: &Listeners,
    standing: &Standing,
) -> Option<(Diagnostic, usize)> {
    let (inherited, (lowest, highest)) =
        (standing.inherited_listeners?, listeners.lowest.zip(listeners.highest)?);
    let room = inherited.plus(listeners.room.max(standing.own_listeners));
    let of_base = |base: &str| format!("the listeners of {base}");
    if room <= highest.0.into() {
        let diagnostic = LISTENER
            .says(LISTENER.summary)
            .versus(format_args!("a number below {room}"), highest.0);
        let Some(base) = &standing.base_elsewhere else { return Some((diagnostic, highest.1)) };
        let message = format!("{}; {base} may have lost a trigger", LISTENER.summary);
        return Some((
            diagnostic.saying(message).advising(STALE_SUBCLASS.help).originating(of_base(base)),
            highest.1,
        ));
    }
    let base = standing.base_elsewhere.as_ref().filter(|_| inherited > lowest.0.into())?;
    let message = format!("a listener has a number of its bases; {base} may have gained a trigger");
    let diagnostic = STALE_SUBCLASS.says(message).originating(of_base(base));
    Some((diagnostic.versus(format_args!("a number from {inherited} on"), lowest.0), lowest.1))
}

/// The bases that lie in other files. Within one file, Iris itself can use an ID twice.
pub(super) fn bases_elsewhere(lineage: &[Type]) -> impl Iterator<Item = &Type> {
    lineage.iter().filter(|it| it.as_export().is_some() && *it.home() != Home::ThisFile)
}

/// The fault of the virtual method with this `id` of the first type of a whole `lineage`.
pub(super) fn stale_id(
    world: &World<'_>,
    lineage: &[Type],
    id: i32,
    is_override: bool,
) -> Option<Diagnostic> {
    let with_id = |ty: &Type| world.members(ty, Sought::VirtualId(id), Reach::Declared)?.pop();
    let (own, nearest_elsewhere) = (with_id(lineage.first()?)?, bases_elsewhere(lineage).next()?);
    let name = Shown(&own.name);
    let (message, base) = match lineage.iter().skip(1).find_map(with_id) {
        None if is_override => {
            let base = whence(world, nearest_elsewhere);
            (format!("{name} overrides the ID {id}, which {base} no longer has"), base)
        }
        Some(other)
            if *other.owner.home() != Home::ThisFile && !(is_override && matches(&own, &other)) =>
        {
            let base = whence(world, &other.owner);
            (
                format!("{name} has the ID {id}, which in {base} is that of {}", signature(&other)),
                base,
            )
        }
        _ => return None,
    };
    Some(STALE_SUBCLASS.says(message).originating(format!("the virtual methods of {base}")))
}

fn matches(own: &Member, other: &Member) -> bool {
    let may_be_same = |(a, b): (&Type, &Type)| a.is_same(b) || !a.is_known() || !b.is_known();
    own.name == other.name
        && own.parameters.len() == other.parameters.len()
        && own.parameters.iter().zip(&other.parameters).all(may_be_same)
}

fn signature(method: &Member) -> String {
    Shown(&format!("{}{}", method.name, method.parameter_list())).to_string()
}
