//! Declarations and statements.

use std::collections::HashMap;
use std::rc::Rc;

use super::tokens::Token;
use super::types::{BOOL, INT, Type};
use super::{Fault, built_in};

/// Far deeper than a real shader nests. It protects the stack.
const MAX_DEPTH: usize = 100;
const PRECISIONS: [&str; 3] = ["lowp", "mediump", "highp"];

/// `None` ends the check: after a fault that it cannot go on from, or at its limit.
pub type Step<T = ()> = Option<T>;

#[derive(Clone)]
pub enum Meaning {
    /// With whether it is a constant.
    Variable(Type, bool),
    Struct(Type),
    /// Each form is its result, and then its parameters.
    Function(Vec<Vec<Type>>),
}

pub struct Checker {
    tokens: Vec<Token>,
    next: usize,
    scopes: Vec<HashMap<Rc<str>, Meaning>>,
    /// That of the function that is being read.
    result: Type,
    depth: usize,
    faults: Vec<Fault>,
}

pub fn check(tokens: Vec<Token>) -> Vec<Fault> {
    let scopes = vec![HashMap::new()];
    let mut checker =
        Checker { tokens, next: 0, scopes, result: Type::Void, depth: 0, faults: Vec::new() };
    while !checker.peek(0).is_empty() && (checker.eat(";") || checker.declaration().is_some()) {}
    checker.faults
}

impl Checker {
    /// Empty past the end.
    pub fn peek(&self, ahead: usize) -> &str {
        self.tokens.get(self.next + ahead).map_or("", |token| &token.text)
    }

    pub fn take(&mut self) -> Step<Token> {
        let token =
            self.tokens.get(self.next).cloned().or_else(|| self.stop("the file ends too soon"))?;
        self.next += 1;
        Some(token)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek(0) == text;
        self.next += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Step {
        let found = self.take()?.text;
        if &*found == text {
            Some(())
        } else {
            self.stop(format!("`{text}` should come before `{found}`"))
        }
    }

    /// Complains about the token that was last taken.
    pub fn fault(&mut self, cause: impl ToString) {
        let line = self.tokens.get(self.next.saturating_sub(1)).map_or(0, |token| token.line);
        self.faults.push((line, cause.to_string()));
    }

    pub fn stop<T>(&mut self, cause: impl ToString) -> Step<T> {
        self.fault(cause);
        None
    }

    pub fn require(&mut self, wanted: &Type, found: &Type) {
        if !wanted.fits(found) {
            self.fault(format!(
                "this is {found} where {wanted} is needed, and nothing is converted by itself"
            ));
        }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.depth += 1;
        let result = if self.depth < MAX_DEPTH { read(self) } else { None };
        self.depth -= 1;
        result
    }

    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    pub fn type_named(&self, word: &str) -> Option<Type> {
        match self.meaning(word) {
            Some(Meaning::Struct(kind)) => Some(kind.clone()),
            _ => Type::named(word),
        }
    }

    pub fn name(&mut self) -> Step<Rc<str>> {
        let token = self.take()?;
        if !token.is_word() || built_in::is_reserved(&token.text) {
            return self.stop(format!("`{}` cannot be used here in GLSL ES 1.00", token.text));
        }
        Some(token.text)
    }

    fn declare(&mut self, name: Rc<str>, meaning: Meaning) -> Step {
        if self.scopes.last_mut()?.insert(name.clone(), meaning).is_some() {
            self.fault(format!("`{name}` is declared already, here or by the engine"));
        }
        Some(())
    }

    fn scoped(&mut self, read: impl FnOnce(&mut Self) -> Step) -> Step {
        self.scopes.push(HashMap::new());
        self.nested(read)?;
        self.scopes.pop().map(drop)
    }

    fn eat_any(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.eat(word))
    }

    fn kind(&mut self) -> Step<Type> {
        self.eat_any(&PRECISIONS);
        if !self.eat("struct") {
            let word = self.take()?.text;
            return self
                .type_named(&word)
                .or_else(|| self.stop(format!("`{word}` is not a type of GLSL ES 1.00")));
        }
        let name = if self.peek(0) == "{" { "struct".into() } else { self.name()? };
        self.expect("{")?;
        let mut members = Vec::new();
        while !self.eat("}") {
            let kind = self.nested(Self::kind)?;
            loop {
                members.push((self.name()?, self.array_of(kind.clone())?));
                if !self.eat(",") {
                    break self.expect(";")?;
                }
            }
        }
        let kind = Type::Struct(name.clone(), members.into());
        self.scopes.last_mut()?.insert(name, Meaning::Struct(kind.clone()));
        Some(kind)
    }

    fn array_of(&mut self, item: Type) -> Step<Type> {
        if !self.eat("[") {
            return Some(item);
        }
        if self.eat("]") {
            return self.stop("an array needs its length, and is filled one item at a time");
        }
        let length = self.expression()?;
        self.require(&INT, &length.kind);
        if !length.is_constant {
            self.fault("an array's length must be a constant");
        }
        self.expect("]").map(|()| Type::Array(item.into()))
    }

    fn declaration(&mut self) -> Step {
        if self.eat("precision") {
            // The engine has declared `effect` in high precision, and its definition must agree.
            let effect_is_ahead = self.tokens[self.next..]
                .windows(2)
                .any(|it| &*it[0].text == "vec4" && &*it[1].text == "effect");
            let is_own = self.tokens[self.next - 1].line > 0;
            if self.peek(0) != "highp"
                && self.peek(1) == "float"
                && is_own
                && effect_is_ahead
                && self.scopes.len() == 1
            {
                self.fault("the engine sets the precision; remove this line");
            }
            return self.kind().and_then(|_| self.expect(";"));
        }
        self.eat("invariant");
        let (is_constant, is_given) = (self.eat("const"), self.eat_any(&["uniform", "varying"]));
        let kind = self.kind().and_then(|kind| self.array_of(kind))?;
        if self.peek(1) == "(" {
            return self.function(kind);
        }
        while !self.eat(";") {
            let (name, kind) = (self.name()?, self.array_of(kind.clone())?);
            if self.eat("=") {
                if is_given || matches!(kind, Type::Array(_)) {
                    return self.stop(
                        "an array or a uniform cannot be given a value where it is declared",
                    );
                }
                let value = self.assignment()?;
                self.require(&kind, &value.kind);
                if !value.is_constant && (is_constant || self.scopes.len() == 1) {
                    self.fault(format!(
                        "`{name}` must start as a constant; set it inside a function"
                    ));
                }
            }
            self.declare(name, Meaning::Variable(kind, is_constant))?;
            if self.peek(0) != ";" && !self.eat(",") {
                self.expect(";")?;
            }
        }
        Some(())
    }

    fn function(&mut self, result: Type) -> Step {
        let name = self.name()?;
        self.expect("(")?;
        let (mut form, mut parameters) = (vec![result.clone()], Vec::new());
        while !self.eat(")") {
            while self.eat_any(&["const", "in", "out", "inout"]) {}
            let kind = self.kind().and_then(|kind| self.array_of(kind))?;
            let name = if matches!(self.peek(0), "," | ")") { None } else { Some(self.name()?) };
            let kind = self.array_of(kind)?;
            parameters.extend(name.map(|name| (name, kind.clone())));
            form.extend(Some(kind).filter(|kind| *kind != Type::Void));
            self.eat(",");
        }
        if built_in::forms(&name).iter().any(|known| known[1..] == form[1..]) {
            self.fault(format!("`{name}` is built in, and cannot be replaced"));
        }
        match self.scopes.first_mut()?.get_mut(&name) {
            Some(Meaning::Function(forms)) => forms.push(form),
            _ => self.declare(name, Meaning::Function(vec![form]))?,
        }
        if self.eat(";") {
            return Some(());
        }
        self.result = result;
        self.scoped(|this| {
            parameters
                .into_iter()
                .try_for_each(|(name, kind)| this.declare(name, Meaning::Variable(kind, false)))?;
            this.expect("{")?;
            this.scoped(Self::rest_of_block)
        })
    }

    fn rest_of_block(&mut self) -> Step {
        while !self.eat("}") {
            self.statement()?;
        }
        Some(())
    }

    fn condition(&mut self, before: &str, after: &str) -> Step {
        self.expect(before)?;
        // A loop's condition may declare a variable, which nobody does.
        if self.peek(2) == "=" && self.peek(0) == "bool" {
            return None;
        }
        if self.peek(0) != after {
            let condition = self.expression()?;
            self.require(&BOOL, &condition.kind);
        }
        self.expect(after)
    }

    fn statement(&mut self) -> Step {
        let (first, second) = (self.peek(0), self.tokens.get(self.next + 1));
        let is_type = self.type_named(first).is_some() && self.peek(1) != "(";
        let is_keyword = ["return", "else", "do"].contains(&first);
        let is_two_words = self.tokens.get(self.next).is_some_and(Token::is_word)
            && second.is_some_and(Token::is_word);
        if is_type || first == "struct" || is_two_words && !is_keyword {
            return self.declaration();
        }
        match &*self.take()?.text {
            ";" => Some(()),
            "{" => self.scoped(Self::rest_of_block),
            "break" | "continue" | "discard" => self.expect(";"),
            "return" => {
                let kind = if self.peek(0) == ";" { Type::Void } else { self.expression()?.kind };
                self.require(&self.result.clone(), &kind);
                self.expect(";")
            }
            "if" => {
                self.condition("(", ")")?;
                self.scoped(Self::statement)?;
                if self.eat("else") { self.scoped(Self::statement) } else { Some(()) }
            }
            "while" => self.condition("(", ")").and_then(|()| self.scoped(Self::statement)),
            "do" => {
                self.scoped(Self::statement)?;
                self.expect("while")?;
                self.condition("(", ")").and_then(|()| self.expect(";"))
            }
            "for" => self.scoped(|this| {
                this.expect("(")?;
                this.statement()?;
                // The first part has taken the semicolon that opens the second.
                this.put_back();
                this.condition(";", ";")?;
                if this.peek(0) != ")" {
                    this.expression()?;
                }
                this.expect(")").and_then(|()| this.scoped(Self::statement))
            }),
            _ => {
                self.put_back();
                self.expression().and_then(|_| self.expect(";"))
            }
        }
    }

    pub fn put_back(&mut self) {
        self.next -= 1;
    }
}
