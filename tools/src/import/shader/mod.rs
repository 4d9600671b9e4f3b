//! Checks a game's shader as GLSL ES 1.00, which is what a Pi takes. A PC's driver is more lenient.
//!
//! `tokens` runs the preprocessor, and `statements` and `expressions` work out every type as they
//! parse. What the check cannot follow, it does not complain of.

mod built_in;
mod expressions;
mod statements;
mod tokens;
mod types;

use std::path::Path;

use mode13_shaders::{Dialect, Program};

use crate::error::{Problem, Result};
use crate::source::Reader;
use tokens::Token;

/// After this many, the rest are probably their consequences.
const MAX_FAULTS: usize = 5;

/// A line of the game's own source, and what is wrong on it.
type Fault = (usize, String);

/// The shader's text. One that is not written for this engine is unusable.
pub fn import(path: &Path, reader: &mut Reader) -> Result<String> {
    let text = reader.text(path)?;
    let (tokens, mut faults) =
        tokens::preprocess(&Program::Custom("").fragment(Dialect::Embedded), &text);
    let written = tokens::split(&text);
    let own =
        tokens.as_ref().map_or(&written[..], |all| &all[all.partition_point(|it| it.line == 0)..]);
    let remedy = "this engine's shaders define `vec4 effect(vec2 at)`";
    if let Some(main) = parameters(own, "void", "main").and_then(|rest| rest.first()) {
        let cause = format!("it has its own `main`, so it is for another engine; {remedy}");
        return Err(Problem::unusable(path, cause).on_line(main.line));
    }
    let takes_a_place = |rest: &[Token]| {
        let mut words = rest.iter().map(|it| &*it.text).take_while(|&it| it != ")");
        // A list that is never closed is a slip in a shader for this engine.
        let is_unfinished = words.clone().count() == rest.len();
        (is_unfinished || words.clone().any(|it| it == "vec2")) && !words.any(|it| it == ",")
    };
    if !parameters(own, "vec4", "effect").is_some_and(takes_a_place) {
        return Err(Problem::unusable(
            path,
            format!("it is for another engine, or is only a part of one; {remedy}"),
        ));
    }
    faults.extend(tokens.map(statements::check).unwrap_or_default());
    faults.sort();
    for (line, cause) in faults.into_iter().take(MAX_FAULTS) {
        reader.warn(
            Problem::new(path, format!("a Pi or a browser would refuse this: {cause}"))
                .on_line(line.max(1)),
        );
    }
    Ok(text)
}

/// What follows the opening bracket of a function.
fn parameters<'t>(tokens: &'t [Token], result: &str, name: &str) -> Option<&'t [Token]> {
    let at =
        tokens.windows(3).position(|it| it.iter().map(|it| &*it.text).eq([result, name, "("]))?;
    Some(&tokens[at + 3..])
}
