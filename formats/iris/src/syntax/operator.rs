//! The operators of scripts.

/// How tightly an expression holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    As,
    Assignment,
    Conditional,
    Coalescing,
    Or,
    And,
    Equality,
    Relation,
    Sum,
    Product,
    Prefix,
    /// A number, after which a dot would be read as part of it.
    Number,
    Primary,
}

impl Precedence {
    /// That of the right operand of an operator which groups to the left.
    pub(super) fn tighter(self) -> Self {
        use Precedence::*;
        let ladder = [Or, And, Equality, Relation, Sum, Product];
        ladder.into_iter().find(|&next| next > self).unwrap_or(Prefix)
    }
}

macro_rules! operators {
    ($($name:ident = $number:literal $sign:literal $precedence:ident,)*) => {
        /// An operator that a type can define.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Operator {
            $($name,)*
        }

        impl Operator {
            const ALL: &[Self] = &[$(Self::$name),*];

            pub fn number(self) -> u8 {
                match self { $(Self::$name => $number,)* }
            }

            /// The one that Iris gives `number`. Scripts have no way to write the others.
            pub fn numbered(number: u8) -> Option<Self> {
                match number {
                    $($number => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub fn sign(self) -> &'static str {
                match self { $(Self::$name => $sign,)* }
            }

            /// Those with two operands all group to the left.
            pub fn precedence(self) -> Precedence {
                match self { $(Self::$name => Precedence::$precedence,)* }
            }
        }
    };
}

operators! {
    Add = 1 "+" Sum,
    Subtract = 2 "-" Sum,
    Multiply = 3 "*" Product,
    Divide = 4 "/" Product,
    Modulo = 5 "%" Product,
    And = 6 "&&" And,
    Or = 7 "||" Or,
    Equal = 8 "==" Equality,
    NotEqual = 9 "!=" Equality,
    Less = 10 "<" Relation,
    Greater = 11 ">" Relation,
    LessOrEqual = 12 "<=" Relation,
    GreaterOrEqual = 13 ">=" Relation,
    Not = 15 "!" Prefix,
    Negate = 16 "-" Prefix,
}

impl Operator {
    /// The one with two operands that is written so.
    pub(super) fn binary(sign: &str) -> Option<Self> {
        match sign {
            "and" | "AND" => Some(Self::And),
            "or" | "OR" => Some(Self::Or),
            _ => Self::ALL
                .iter()
                .copied()
                .find(|it| it.sign() == sign && it.precedence() != Precedence::Prefix),
        }
    }

    /// Whether its result has the type of its first operand. Otherwise that is Boolean.
    pub fn is_arithmetic(self) -> bool {
        self == Self::Negate || matches!(self.precedence(), Precedence::Sum | Precedence::Product)
    }
}
