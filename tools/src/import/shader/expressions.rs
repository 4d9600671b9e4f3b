//! Expressions, and their types.

use super::built_in;
use super::statements::{Checker, Meaning, Step};
use super::types::{BOOL, FLOAT, INT, Number, Type};

/// From those that bind least to those that bind most.
const OPERATORS: [&[&str]; 11] = [
    &["||"],
    &["^^"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];

pub struct Value {
    pub kind: Type,
    pub is_constant: bool,
}

impl Checker {
    fn unknown(&mut self, cause: String) -> Type {
        self.fault(cause);
        Type::Unknown
    }

    pub fn expression(&mut self) -> Step<Value> {
        let mut value = self.assignment()?;
        while self.eat(",") {
            value = self.assignment()?;
        }
        Some(value)
    }

    pub fn assignment(&mut self) -> Step<Value> {
        let left = self.binary(0)?;
        if self.eat("?") {
            let first = self.nested(Self::expression)?;
            self.expect(":")?;
            let second = self.nested(Self::assignment)?;
            self.require(&BOOL, &left.kind);
            self.require(&first.kind, &second.kind);
            return Some(Value {
                is_constant: left.is_constant && first.is_constant && second.is_constant,
                ..first
            });
        }
        let Some(operator) = ASSIGNMENTS.into_iter().find(|it| self.eat(it)) else {
            return Some(left);
        };
        let right = self.nested(Self::assignment)?.kind;
        let kind = match &operator[..operator.len() - 1] {
            "" if matches!(right, Type::Array(_)) => {
                self.unknown("an array cannot be assigned as a whole".into())
            }
            "" => right,
            operator => self.operate(&left.kind, operator, &right),
        };
        self.require(&left.kind, &kind);
        Some(Value { is_constant: false, ..left })
    }

    fn binary(&mut self, least: usize) -> Step<Value> {
        let mut left = self.nested(Self::unary)?;
        while let Some(level) =
            (least..OPERATORS.len()).find(|&it| OPERATORS[it].contains(&self.peek(0)))
        {
            let (operator, right) = (self.take()?.text, self.binary(level + 1)?);
            let kind = self.operate(&left.kind, &operator, &right.kind);
            left = Value { kind, is_constant: left.is_constant && right.is_constant };
        }
        Some(left)
    }

    fn operate(&mut self, left: &Type, operator: &str, right: &Type) -> Type {
        let are = |kind: &Type| left.fits(kind) && right.fits(kind);
        let kind = match operator {
            "+" | "-" | "*" | "/" => left.arithmetic(operator, right),
            "==" | "!=" => left.fits(right).then_some(BOOL),
            "<" | ">" | "<=" | ">=" => (are(&INT) || are(&FLOAT)).then_some(BOOL),
            "&&" | "||" | "^^" => are(&BOOL).then_some(BOOL),
            "%" => return self.unknown("GLSL ES 1.00 has no `%`; use `mod` on floats".into()),
            _ => return self.unknown(format!("GLSL ES 1.00 has no `{operator}`")),
        };
        let hint =
            if *left == INT || *right == INT { "; write 2.0 for 2, or float(n)" } else { "" };
        kind.unwrap_or_else(|| self.unknown(format!("there is no {left} {operator} {right}{hint}")))
    }

    fn unary(&mut self) -> Step<Value> {
        if let Some(operator) = ["+", "-", "++", "--", "!", "~"].into_iter().find(|it| self.eat(it))
        {
            let value = self.nested(Self::unary)?;
            match operator {
                "!" => self.require(&BOOL, &value.kind),
                "~" => self.fault("GLSL ES 1.00 has no `~`"),
                _ => {}
            }
            return Some(value);
        }
        let mut value = self.primary()?;
        loop {
            if self.eat("[") {
                let index = self.expression()?;
                self.require(&INT, &index.kind);
                self.expect("]")?;
                value.is_constant &= index.is_constant;
                value.kind = match value.kind {
                    Type::Array(item) => *item,
                    Type::Matrix(size) => Type::Vector(Number::Float, size),
                    Type::Vector(number, 2..) => Type::Vector(number, 1),
                    Type::Unknown => Type::Unknown,
                    other => self.unknown(format!("{other} has no items")),
                };
            } else if self.eat(".") {
                let name = self.take()?.text;
                let member = member(&value.kind, &name);
                value.kind =
                    member.or_else(|| self.stop(format!("{} has no `.{name}`", value.kind)))?;
            } else if !self.eat("++") && !self.eat("--") {
                return Some(value);
            }
        }
    }

    fn primary(&mut self) -> Step<Value> {
        let constant = |kind| Some(Value { kind, is_constant: true });
        let text = self.take()?.text;
        if text.starts_with(|c: char| c.is_ascii_digit()) || text.len() > 1 && text.starts_with('.')
        {
            let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
            return constant(
                match u64::from_str_radix(
                    digits.unwrap_or(&text),
                    if digits.is_some() { 16 } else { 10 },
                ) {
                    Ok(_) => INT,
                    Err(_) if text.parse::<f64>().is_ok() => FLOAT,
                    Err(_) => self.unknown(format!(
                        "`{text}` is not a number of GLSL ES 1.00, which has no suffixes"
                    )),
                },
            );
        }
        match &*text {
            "true" | "false" => return constant(BOOL),
            "(" => return self.expression().filter(|_| self.expect(")").is_some()),
            _ => self.put_back(),
        }
        let name = self.name()?;
        if self.eat("(") {
            return self.call(&name);
        }
        let known = match self.meaning(&name) {
            Some(Meaning::Variable(kind, is_constant)) => Some((kind.clone(), *is_constant)),
            _ => built_in::variable(&name),
        };
        let (kind, is_constant) =
            known.unwrap_or_else(|| (self.unknown(format!("`{name}` is not a variable")), true));
        Some(Value { kind, is_constant })
    }

    fn call(&mut self, name: &str) -> Step<Value> {
        let (mut kinds, mut is_constant) = (Vec::new(), true);
        self.eat("void");
        while !self.eat(")") {
            if !kinds.is_empty() {
                self.expect(",")?;
            }
            let value = self.assignment()?;
            is_constant &= value.is_constant;
            kinds.push(value.kind);
        }
        let mut forms = built_in::forms(name);
        match (self.type_named(name), self.meaning(name)) {
            (Some(ref made @ Type::Struct(_, ref members)), _) => {
                forms = vec![
                    [made].into_iter().chain(members.iter().map(|it| &it.1)).cloned().collect(),
                ];
            }
            (Some(made), _) if is_made_of(&made, &kinds) => {
                return Some(Value { kind: made, is_constant });
            }
            (Some(made), _) => forms = vec![vec![made]],
            (_, Some(Meaning::Function(own))) => {
                is_constant = false;
                forms.extend_from_slice(own);
            }
            _ => {}
        }
        let takes = |form: &&Vec<Type>| {
            form.len() == kinds.len() + 1 && form[1..].iter().zip(&kinds).all(|(a, b)| a.fits(b))
        };
        let kind = match forms.iter().find(takes) {
            _ if forms.is_empty() => self.unknown(format!("GLSL ES 1.00 has no function `{name}`")),
            _ if kinds.contains(&Type::Unknown) => Type::Unknown,
            Some(form) => form[0].clone(),
            None => {
                let given: Vec<_> = kinds.iter().map(Type::to_string).collect();
                self.unknown(format!("there is no {name}({})", given.join(", ")))
            }
        };
        Some(Value { kind, is_constant })
    }
}

/// Whether a constructor has enough numbers, and no argument that it would not use.
fn is_made_of(made: &Type, kinds: &[Type]) -> bool {
    let parts: Option<Vec<_>> = kinds.iter().map(Type::parts).collect();
    match (made.parts(), parts.as_deref()) {
        (Some(_), Some([1])) => true,
        _ if matches!((made, kinds), (Type::Matrix(_), [Type::Matrix(_)])) => true,
        (Some(needed), Some([before @ .., last])) => {
            (1..=*last).contains(&needed.saturating_sub(before.iter().sum()))
        }
        _ => kinds.contains(&Type::Unknown),
    }
}

fn member(kind: &Type, name: &str) -> Option<Type> {
    match kind {
        Type::Unknown => Some(Type::Unknown),
        Type::Struct(_, members) => members.iter().find(|it| &*it.0 == name).map(|it| it.1.clone()),
        &Type::Vector(number, size @ 2..) if name.len() <= 4 => {
            let is_from =
                |letters: &&str| name.chars().all(|letter| letters[..size].contains(letter));
            ["xyzw", "rgba", "stpq"].iter().any(is_from).then_some(Type::Vector(number, name.len()))
        }
        _ => None,
    }
}
