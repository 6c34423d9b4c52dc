//! The names of the instances and enum members of built-in types.

use binspect_core::{Diagnostic, integer, unknown};

use super::table::{BuiltIn, Trait};

impl BuiltIn {
    pub fn enum_named(name: &str) -> Option<&'static Self> {
        Self::named(name).filter(|known| known.is(Trait::Enum))
    }

    fn numbers(&self) -> impl Iterator<Item = (&'static str, i32)> + Clone {
        self.instances().iter().filter_map(|&(name, number)| Some((name, number?)))
    }

    /// The instance that Iris finds under `name`.
    pub fn instance(&self, name: &str) -> Option<(&'static str, Option<i32>)> {
        let is_meant = |known: &str| {
            known == name || (known.eq_ignore_ascii_case(name) && self.is(Trait::AnyCase))
        };
        self.instances().iter().copied().find(|(known, _)| is_meant(known))
    }

    /// The number of a colour or of a member by name, or of flags with commas between them.
    pub fn number_of(&self, text: &str) -> Option<i32> {
        match self.is(Trait::Flags) && text.contains(',') {
            true => {
                text.split(',').try_fold(0, |all, name| Some(all | self.instance(name.trim())?.1?))
            }
            false => self.instance(text)?.1,
        }
    }

    /// The member with this value, or for flags several joined by `|`.
    pub fn members_of(&self, number: i32) -> Option<String> {
        if let Some((name, _)) = self.numbers().find(|&(_, value)| value == number) {
            return Some(name.to_owned());
        }
        let bits = self.numbers().filter(|(_, bit)| bit.count_ones() == 1 && number & bit != 0);
        let covered = bits.clone().fold(0, |covered, (_, bit)| covered | bit);
        (self.is(Trait::Flags) && number != 0 && covered == number)
            .then(|| bits.map(|(name, _)| name).collect::<Vec<_>>().join("|"))
    }

    /// Reads `Orientation.Vertical` or `FontStyles.Bold|Italic`, in any letter case.
    pub fn parse_members(name: &str, members: &str) -> Result<(&'static Self, i32), Diagnostic> {
        let enums = Self::all().iter().filter(|known| known.is(Trait::Enum));
        let found = enums.clone().find(|known| known.name.eq_ignore_ascii_case(name));
        let found = found.ok_or_else(|| unknown("enum", name, enums.map(|known| known.name)))?;
        let number = members.split('|').map(str::trim).try_fold(0, |number, member| {
            let known = found.numbers().find(|(name, _)| name.eq_ignore_ascii_case(member));
            let value = known.map(|(_, value)| value).or_else(|| integer(member).ok());
            value
                .map(|value| number | value)
                .ok_or_else(|| unknown("member", member, found.numbers().map(|(name, _)| name)))
        })?;
        Ok((found, number))
    }
}
