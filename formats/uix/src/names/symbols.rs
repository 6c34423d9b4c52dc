//! Finds the symbols of an export by name.

use binspect_core::{Diagnostic, DiagnosticExt, Named, Shown, codes, suggestion, wire};
use foldhash::HashMap;

use super::parse::{whole, word};
use crate::document::{Export, Str, Symbol};
use crate::layout::Origin;

/// An index of the symbols of one export.
pub(super) struct SymbolIndex {
    /// For each name, the first position that it has with each origin.
    positions: HashMap<Str, Vec<(Origin, usize)>>,
    /// The origins of the symbols that the export declares, whether or not its code uses them.
    declared: HashMap<Str, Origin>,
}

impl SymbolIndex {
    pub fn of(export: &Export) -> Self {
        // Of two declarations of a name, the first counts.
        let declared = export.inheritable.iter().rev();
        let declared = declared.map(|symbol| (symbol.name.clone(), symbol.origin)).collect();
        let mut index = Self { positions: HashMap::default(), declared };
        for (position, symbol) in export.symbols.iter().enumerate() {
            index.add(symbol, position);
        }
        index
    }

    fn add(&mut self, symbol: &Symbol, position: usize) {
        let known = self.positions.entry(symbol.name.clone()).or_default();
        if known.iter().all(|&(origin, _)| origin != symbol.origin) {
            known.push((symbol.origin, position));
        }
    }

    /// The position of `Name` or `Name@Origin` among the symbols of `export`, which gains it if
    /// need be.
    pub fn position(&mut self, export: &mut Export, text: &str) -> Result<u16, Diagnostic> {
        let (name, origin) = parse(text)?;
        let known = self.positions.get(&name).into_iter().flatten();
        let mut found = known.filter(|(known, _)| origin.is_none_or(|origin| origin == *known));
        let position = match (found.next(), found.next()) {
            (Some(&(_, position)), None) => position,
            (Some(&(first, _)), Some(&(second, _))) => {
                return Err(ambiguous(&name, [first, second]));
            }
            (None, _) => {
                let origin = origin.or_else(|| self.declared.get(&name).copied());
                let origin = origin.ok_or_else(|| unknown(export, &name))?;
                let (symbol, position) =
                    (Symbol { name, origin, ..Symbol::default() }, export.symbols.len());
                self.add(&symbol, position);
                export.symbols.push(symbol);
                position
            }
        };
        wire::narrow(position, "the number of symbols")
    }
}

fn parse(text: &str) -> Result<(Str, Option<Origin>), Diagnostic> {
    whole(text, |lexer| {
        let name = word(lexer, "a symbol")?;
        if !lexer.eat('@') {
            return Ok((name, None));
        }
        Ok((name, Some(lexer.read("an origin", |origin| Origin::named("origin", origin))?)))
    })
}

fn ambiguous(name: &Str, origins: [Origin; 2]) -> Diagnostic {
    let name = name.text().unwrap_or_default();
    let [a, b] = origins.map(|origin| Shown(&format!("{name}@{}", origin.name())).to_string());
    codes::DUPLICATE
        .says(format!("two symbols are called {}", Shown(name)))
        .advising(format!("write {a} or {b}"))
}

fn unknown(export: &Export, name: &Str) -> Diagnostic {
    const ADVICE: &str = "give the origin of an inherited symbol or a new local, as in `Name@Properties` or `i@ScopedLocal`";
    let name = name.text().unwrap_or_default();
    let used = export.symbols.iter().map(|symbol| &symbol.name);
    let known = used.chain(export.inheritable.iter().map(|symbol| &symbol.name));
    codes::UNKNOWN_NAME
        .says(format!("the export has no symbol {}", Shown(name)))
        .marking(name)
        .advising(suggestion(name, known.filter_map(Str::text)).unwrap_or_else(|| ADVICE.into()))
}
