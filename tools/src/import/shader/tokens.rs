//! Splits GLSL into tokens, and runs its preprocessor.

use std::collections::HashMap;
use std::rc::Rc;

use super::Fault;

/// Macros can double a text many times over.
const MAX_STEPS: usize = 200_000;
const MAX_MACRO_DEPTH: usize = 32;
const OPERATORS: [&str; 21] = [
    "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "+=", "-=",
    "*=", "/=", "%=", "&=", "|=", "^=",
];

#[derive(Clone)]
pub struct Token {
    pub text: Rc<str>,
    /// Zero in the engine's own part of the shader.
    pub line: usize,
    /// Whether it touches the token before it.
    is_joined: bool,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }
}

pub fn split(mut rest: &str) -> Vec<Token> {
    let (mut tokens, mut line, mut is_joined) = (Vec::new(), 1, false);
    while let Some(first) = rest.chars().next() {
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let (length, is_token) = match rest.as_bytes() {
            [b'/', b'/', ..] => (rest.find('\n').unwrap_or(rest.len()), false),
            [b'/', b'*', ..] => (rest[2..].find("*/").map_or(rest.len(), |end| end + 4), false),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (number_length(rest), true),
            _ if is_in_word(first) => (rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()), true),
            _ => {
                let operator = OPERATORS.iter().find(|it| rest.starts_with(**it));
                (operator.map_or(first.len_utf8(), |it| it.len()), !first.is_whitespace())
            }
        };
        let text;
        (text, rest) = rest.split_at(length);
        tokens.extend(is_token.then(|| Token { text: text.into(), line, is_joined }));
        (line, is_joined) = (line + text.matches('\n').count(), is_token);
    }
    tokens
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_part = |&at: &usize| match bytes[at] {
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E') && !text.starts_with("0x"),
        byte => byte.is_ascii_alphanumeric() || byte == b'.',
    };
    (0..bytes.len()).take_while(is_part).count()
}

struct Macro {
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

#[derive(Default)]
struct Preprocessor {
    macros: HashMap<Rc<str>, Rc<Macro>>,
    /// For each open `#if`: whether this branch is taken, and whether any has been.
    conditions: Vec<(bool, bool)>,
    tokens: Vec<Token>,
    faults: Vec<Fault>,
    steps: usize,
}

/// The tokens of the engine's `head` and then of the game's `own` source. There are none if the
/// source is past what this can follow.
pub fn preprocess(head: &str, own: &str) -> (Option<Vec<Token>>, Vec<Fault>) {
    let mut state = Preprocessor::default();
    let known = "#define GL_ES 1\n#define GL_FRAGMENT_PRECISION_HIGH 1\n#define __VERSION__ 100\n#define __LINE__ 1\n#define __FILE__ 0";
    let run = |state: &mut Preprocessor| {
        state.run(&format!("{known}\n{head}"))?;
        state.tokens.iter_mut().for_each(|token| token.line = 0);
        state.faults.clear();
        state.run(own)
    };
    (run(&mut state).map(|()| state.tokens), state.faults)
}

impl Preprocessor {
    fn run(&mut self, text: &str) -> Option<()> {
        let mut code = Vec::new();
        for line in split(text).chunk_by(|a, b| a.line == b.line) {
            let is_on = self.conditions.iter().all(|it| it.0);
            match line {
                [.., last] if &*last.text == "\\" => return None,
                [first, rest @ ..] if &*first.text == "#" => {
                    let expanded = self.expand(&std::mem::take(&mut code), &[])?;
                    self.tokens.extend(expanded);
                    rest.split_first()
                        .map_or(Some(()), |(name, rest)| self.directive(name, rest, is_on))?;
                }
                _ => code.extend(line.iter().filter(|_| is_on).cloned()),
            }
        }
        let expanded = self.expand(&code, &[])?;
        self.tokens.extend(expanded);
        Some(())
    }

    fn directive(&mut self, name: &Token, rest: &[Token], is_on: bool) -> Option<()> {
        match &*name.text {
            kind @ ("if" | "ifdef" | "ifndef") => {
                let is_defined = || rest.first().map(|it| self.macros.contains_key(&it.text));
                let holds = is_on
                    && if kind == "if" {
                        self.condition(rest)?
                    } else {
                        is_defined()? == (kind == "ifdef")
                    };
                self.conditions.push((holds, holds || !is_on));
            }
            kind @ ("elif" | "else") => {
                let (_, was_taken) = self.conditions.pop()?;
                let holds = !was_taken && (kind == "else" || self.condition(rest)?);
                self.conditions.push((holds, holds || was_taken));
            }
            "endif" => _ = self.conditions.pop()?,
            _ if !is_on => {}
            "define" => {
                let (name, mut body) = rest.split_first()?;
                let mut parameters = None;
                if body.first().is_some_and(|it| &*it.text == "(" && it.is_joined) {
                    let list = body.split_off(..=body.iter().position(|it| &*it.text == ")")?)?;
                    parameters = Some(
                        list.iter().filter(|it| it.is_word()).map(|it| it.text.clone()).collect(),
                    );
                }
                self.macros
                    .insert(name.text.clone(), Rc::new(Macro { parameters, body: body.into() }));
            }
            "undef" => _ = self.macros.remove(&rest.first()?.text),
            "pragma" | "line" => {}
            other => self.faults.push((
                name.line,
                format!("`#{other}` cannot be here, after the engine's own code"),
            )),
        }
        Some(())
    }

    /// Follows `||`, `&&`, `!`, `defined`, and comparisons of plain numbers.
    fn condition(&mut self, tokens: &[Token]) -> Option<bool> {
        let mut any = false;
        for choice in tokens.split(|it| &*it.text == "||") {
            let mut terms = choice.split(|it| &*it.text == "&&");
            any |= terms.try_fold(true, |all, term| Some(all & self.term(term)?))?;
        }
        Some(any)
    }

    fn term(&mut self, tokens: &[Token]) -> Option<bool> {
        fn words(tokens: &[Token]) -> Vec<&str> {
            tokens.iter().map(|it| &*it.text).collect()
        }
        match words(tokens)[..] {
            ["defined", name] | ["defined", "(", name, ")"] => Some(self.macros.contains_key(name)),
            ["!", "defined", ..] => self.term(&tokens[1..]).map(|holds| !holds),
            _ => match words(&self.expand(tokens, &[])?)[..] {
                [number] => Some(number.parse::<i64>().ok()? != 0),
                [a, operator, b] => {
                    let order = a.parse::<i64>().ok()?.cmp(&b.parse().ok()?);
                    let all = [
                        ("==", order.is_eq()),
                        ("!=", order.is_ne()),
                        ("<", order.is_lt()),
                        ("<=", order.is_le()),
                        (">", order.is_gt()),
                        (">=", order.is_ge()),
                    ];
                    all.into_iter().find(|it| it.0 == operator).map(|it| it.1)
                }
                _ => None,
            },
        }
    }

    /// `open` are the macros that are being expanded, which stand for themselves.
    fn expand(&mut self, mut rest: &[Token], open: &[Rc<str>]) -> Option<Vec<Token>> {
        let mut out = Vec::new();
        while let Some(token) = rest.split_off_first() {
            self.steps += 1;
            if self.steps > MAX_STEPS || open.len() > MAX_MACRO_DEPTH {
                return None;
            }
            let is_called = rest.first().is_some_and(|it| &*it.text == "(");
            let known = self.macros.get(&token.text).filter(|_| !open.contains(&token.text));
            let Some(known) = known.filter(|it| is_called || it.parameters.is_none()).cloned()
            else {
                out.push(token.clone());
                continue;
            };
            let mut arguments = Vec::new();
            for argument in
                if known.parameters.is_some() { take_arguments(&mut rest)? } else { Vec::new() }
            {
                arguments.push(self.expand(argument, &[open, &["".into()]].concat())?);
            }
            let mut body = Vec::new();
            for part in &known.body {
                match known.parameters.iter().flatten().position(|name| *name == part.text) {
                    Some(place) => body.extend_from_slice(arguments.get(place)?),
                    None if &*part.text == "#" => return None,
                    None => body.push(Token { line: token.line, ..part.clone() }),
                }
            }
            out.extend(self.expand(&body, &[open, std::slice::from_ref(&token.text)].concat())?);
        }
        Some(out)
    }
}

/// `rest` starts with the opening bracket.
fn take_arguments<'t>(rest: &mut &'t [Token]) -> Option<Vec<&'t [Token]>> {
    let (mut arguments, mut depth, mut start) = (Vec::new(), 0, 1);
    for (at, token) in rest.iter().enumerate() {
        depth += i32::from(&*token.text == "(") - i32::from(&*token.text == ")");
        if depth == 0 || depth == 1 && &*token.text == "," {
            arguments.push(&rest[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            *rest = &rest[start..];
            return Some(arguments);
        }
    }
    None
}
