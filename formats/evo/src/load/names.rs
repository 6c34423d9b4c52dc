//! The name that each token stands for.

use binspect_core::{
    Budget, Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Step, codes, limits, wire,
};

use crate::codes::TOKEN;
use crate::layout::{Token, TokenKind, TokenRef};

#[derive(Clone, Copy)]
enum VisitState {
    Unvisited,
    Open,
    /// How long its name is, and how deep it nests.
    Measured {
        length: usize,
        height: usize,
    },
    Faulty,
}

/// The name of each token. One that is part of a cycle or past a limit has none.
///
/// All names are measured before any is made, so a refusal costs no memory. Those of the paths may
/// take as much as an input of `size` bytes may expand to.
pub(crate) fn expand(tokens: &[Token], size: usize, report: &mut Report) -> Vec<Option<String>> {
    let mut ruler = PathMeasurer { tokens, states: vec![VisitState::Unvisited; tokens.len()] };
    let (limit, mut budget) = (limits::expansion(size), Budget::for_input(size));
    for (index, token) in tokens.iter().enumerate() {
        let fault = match ruler.measure(index, 0) {
            Ok(VisitState::Measured { length, .. })
                if token.kind == TokenKind::Path && budget.holds() =>
            {
                let message =
                    || format!("together, the path tokens expand past the limit of {limit} bytes");
                (!budget.spend(length)).then(|| codes::LIMIT.says(message()))
            }
            measured => measured.err(),
        };
        report.extend(
            fault.map(|fault| fault.at(token.range.clone()).in_field(Step::item("tokens", index))),
        );
    }
    let name = |(token, state): (&Token, VisitState)| match state {
        VisitState::Measured { length, .. } if token.kind == TokenKind::Text || budget.holds() => {
            let mut name = String::with_capacity(length);
            push_name(&mut name, token, tokens);
            Some(name)
        }
        _ => None,
    };
    tokens.iter().zip(ruler.states).map(name).collect()
}

fn push_name(name: &mut String, token: &Token, tokens: &[Token]) {
    name.push_str(&String::from_utf8_lossy(&token.text));
    let parts = token.parts.iter();
    for (position, part) in parts.filter_map(|part| tokens.get(wire::index(part.index))).enumerate()
    {
        name.push_str(if position > 0 { "." } else { "" });
        push_name(name, part, tokens);
    }
}

struct PathMeasurer<'a> {
    tokens: &'a [Token],
    states: Vec<VisitState>,
}

impl PathMeasurer<'_> {
    fn measure(&mut self, index: usize, depth: usize) -> Result<VisitState, Diagnostic> {
        let Some((token, state)) = self.tokens.get(index).zip(self.states.get_mut(index)) else {
            return Ok(VisitState::Faulty);
        };
        match *state {
            VisitState::Unvisited => *state = VisitState::Open,
            VisitState::Open => return Err(TOKEN.says("a path token contains itself")),
            settled => return Ok(settled),
        }
        let measured = match token.kind {
            TokenKind::Path => self.measure_path(&token.parts, depth),
            TokenKind::Text => Ok(VisitState::Measured { length: token.text.len(), height: 0 }),
        };
        if let Some(state) = self.states.get_mut(index) {
            *state = measured.as_ref().map_or(VisitState::Faulty, |measured| *measured);
        }
        measured
    }

    fn measure_path(&mut self, parts: &[TokenRef], depth: usize) -> Result<VisitState, Diagnostic> {
        let too_deep = || {
            codes::LIMIT.says(format!(
                "path tokens nest deeper than the limit of {} levels",
                limits::NESTING
            ))
        };
        if depth >= limits::NESTING {
            return Err(too_deep());
        }
        let (mut length, mut height) = (parts.iter().skip(1).count(), 1);
        for part in parts {
            let VisitState::Measured { length: more, height: below } =
                self.measure(wire::index(part.index), depth.plus(1))?
            else {
                return Ok(VisitState::Faulty);
            };
            (length, height) = (length.plus(more), below.plus(1).max(height));
        }
        if length > limits::PATH_LENGTH {
            return Err(codes::LIMIT.says(format!(
                "a path token expands past the limit of {} bytes",
                limits::PATH_LENGTH
            )));
        }
        if height > limits::NESTING {
            Err(too_deep())
        } else {
            Ok(VisitState::Measured { length, height })
        }
    }
}
