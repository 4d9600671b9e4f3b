//! The types of GLSL ES 1.00, none of which turns into another by itself.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Number {
    Bool,
    Int,
    Float,
}

#[derive(Clone, PartialEq)]
pub enum Type {
    /// That of something which was already complained of.
    Unknown,
    Void,
    /// With one part, it is a plain number.
    Vector(Number, usize),
    Matrix(usize),
    Sampler,
    Struct(Rc<str>, Rc<[(Rc<str>, Type)]>),
    Array(Box<Type>),
}

pub const BOOL: Type = Type::Vector(Number::Bool, 1);
pub const INT: Type = Type::Vector(Number::Int, 1);
pub const FLOAT: Type = Type::Vector(Number::Float, 1);

const NUMBERS: [(Number, &str, &str); 3] =
    [(Number::Bool, "bool", "bvec"), (Number::Int, "int", "ivec"), (Number::Float, "float", "vec")];

impl Type {
    pub fn named(word: &str) -> Option<Self> {
        let size =
            |stem| word.strip_prefix(stem)?.parse().ok().filter(|size| (2..=4).contains(size));
        let vector = |&(number, one, many)| {
            size(many).or((word == one).then_some(1)).map(|it| Self::Vector(number, it))
        };
        match word {
            "void" => Some(Self::Void),
            "sampler2D" | "samplerCube" => Some(Self::Sampler),
            _ => NUMBERS.iter().find_map(vector).or(size("mat").map(Self::Matrix)),
        }
    }

    pub fn fits(&self, other: &Self) -> bool {
        self == other || *self == Self::Unknown || *other == Self::Unknown
    }

    /// How many numbers it has, if it is made of nothing else.
    pub fn parts(&self) -> Option<usize> {
        match *self {
            Self::Vector(_, size) => Some(size),
            Self::Matrix(size) => Some(size * size),
            _ => None,
        }
    }

    /// The result of `+`, `-`, `*` or `/`.
    pub fn arithmetic(&self, operator: &str, other: &Self) -> Option<Self> {
        use {Number::*, Type::*};
        match (self, other) {
            (Unknown, _) | (_, Unknown) => Some(Unknown),
            (&Vector(a, n), &Vector(b, m)) if a == b && a != Bool && (n == m || n.min(m) == 1) => {
                Some(Vector(a, n.max(m)))
            }
            (Matrix(n), Matrix(m)) if n == m => Some(self.clone()),
            (&Matrix(n), Vector(Float, 1)) | (Vector(Float, 1), &Matrix(n)) => Some(Matrix(n)),
            (&Matrix(n), &Vector(Float, m)) | (&Vector(Float, m), &Matrix(n))
                if n == m && operator == "*" =>
            {
                Some(Vector(Float, n))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("?"),
            Self::Void => f.write_str("void"),
            Self::Vector(number, 1) => f.write_str(NUMBERS[*number as usize].1),
            Self::Vector(number, size) => write!(f, "{}{size}", NUMBERS[*number as usize].2),
            Self::Matrix(size) => write!(f, "mat{size}"),
            Self::Sampler => f.write_str("sampler2D"),
            Self::Struct(name, _) => f.write_str(name),
            Self::Array(item) => write!(f, "{item}[]"),
        }
    }
}
