//! The words, variables and functions of GLSL ES 1.00's fragment shaders.

use super::types::{BOOL, FLOAT, INT, Number, Type};

/// Those that are kept for later versions, or belong to them.
const RESERVED: &str = "asm class union enum typedef template this packed goto switch default inline \
    noinline volatile public static extern external interface flat long short double half fixed unsigned \
    superp input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D \
    sampler1DShadow sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast namespace using";

/// Names, and their forms: a letter for the result, and one for each parameter. Within a form, `G` is
/// a float or a vector of them, `V`, `I` and `B` are vectors of floats, ints and bools, and `M` is a
/// matrix, all of one size.
const FUNCTIONS: [(&str, &str); 21] = [
    ("radians degrees sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt", "GG"),
    ("abs sign floor ceil fract normalize", "GG"),
    ("atan", "GG GGG"),
    ("pow reflect", "GGG"),
    ("mod min max", "GGG GGf"),
    ("clamp", "GGGG GGff"),
    ("mix", "GGGG GGGf"),
    ("step", "GGG GfG"),
    ("smoothstep", "GGGG GffG"),
    ("length", "fG"),
    ("distance dot", "fGG"),
    ("cross", "333"),
    ("faceforward", "GGGG"),
    ("refract", "GGGf"),
    ("matrixCompMult", "MMM"),
    ("lessThan lessThanEqual greaterThan greaterThanEqual", "BVV BII"),
    ("equal notEqual", "BVV BII BBB"),
    ("any all", "bB"),
    ("not", "BB"),
    ("texture2D", "4s2 4s2f"),
    ("texture2DProj textureCube", "4s3 4s4 4s3f 4s4f"),
];

pub fn is_reserved(word: &str) -> bool {
    RESERVED.split(' ').any(|it| it == word)
}

/// Its type, and whether it is a constant.
pub fn variable(name: &str) -> Option<(Type, bool)> {
    let vector = |size| Type::Vector(Number::Float, size);
    Some(match name {
        "gl_FragCoord" | "gl_FragColor" => (vector(4), false),
        "gl_FragData" => (Type::Array(vector(4).into()), false),
        "gl_PointCoord" => (vector(2), false),
        "gl_FrontFacing" => (BOOL, false),
        "gl_DepthRange" => (Type::Unknown, false),
        _ if name.starts_with("gl_Max") => (INT, true),
        _ => return None,
    })
}

/// Every form of a function, as its result and then its parameters.
pub fn forms(name: &str) -> Vec<Vec<Type>> {
    let forms = FUNCTIONS
        .iter()
        .filter(|it| it.0.split(' ').any(|it| it == name))
        .flat_map(|it| it.1.split(' '));
    let of_size = |form: &str, size| {
        let kind = |letter| match letter {
            'G' => Some(Type::Vector(Number::Float, size)),
            'V' | 'I' | 'B' | 'M' if size == 1 => None,
            'V' => Some(Type::Vector(Number::Float, size)),
            'I' => Some(Type::Vector(Number::Int, size)),
            'B' => Some(Type::Vector(Number::Bool, size)),
            'M' => Some(Type::Matrix(size)),
            'f' => Some(FLOAT),
            'b' => Some(BOOL),
            's' => Some(Type::Sampler),
            digit => Some(Type::Vector(Number::Float, digit.to_digit(10)? as usize)),
        };
        form.chars().map(kind).collect::<Option<Vec<_>>>()
    };
    forms.flat_map(|form| (1..=4).filter_map(move |size| of_size(form, size))).collect()
}
