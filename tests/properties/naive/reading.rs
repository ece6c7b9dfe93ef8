//! Reads a calculus from the start of a `.psi` file that is known to be well-formed.

use super::calculus::{Calculus, Sort, Symbol, Type};
use super::rewriting::{UNDEFINED, is_operator};
use super::syntax::*;
use std::collections::{BTreeSet, VecDeque};
use std::sync::Mutex;

/// The one copy of a word.
pub fn word(text: &str) -> Word {
    static WORDS: Mutex<BTreeSet<Word>> = Mutex::new(BTreeSet::new());
    let mut words = WORDS.lock().unwrap();
    if !words.contains(text) {
        words.insert(text.to_string().leak());
    }
    words.get(text).unwrap()
}

/// The tokens that come before the first name, definition or claim.
fn tokens(text: &str) -> VecDeque<Word> {
    let mut found = VecDeque::new();
    for line in text.lines() {
        let mut rest = line.split("//").next().unwrap().trim();
        while !rest.is_empty() {
            let letters = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            let signs = ["...", "..", "->", "<=", ">=", "!="].into_iter();
            let sign = signs.filter(|sign| rest.starts_with(sign)).map(str::len);
            let length = sign.fold(letters.unwrap_or(rest.len()).max(1), usize::max);
            if matches!(&rest[..length], "name" | "def" | "claim") {
                return found;
            }
            found.push_back(word(&rest[..length]));
            rest = rest[length..].trim_start();
        }
    }
    found
}

struct Reader {
    tokens: VecDeque<Word>,
    calculus: Calculus,
}

impl Calculus {
    /// `library` has the text of each calculus that can be named.
    pub fn read(text: &str, library: &[(&str, &str)]) -> Calculus {
        let calculus = Calculus {
            binds: "any",
            asserts: "unit",
            ..Calculus::default()
        };
        let tokens = tokens(text);
        let mut reader = Reader { tokens, calculus };
        while !reader.tokens.is_empty() {
            reader.item(library);
        }
        reader.calculus
    }
}

impl Reader {
    fn next(&mut self) -> Word {
        self.tokens.pop_front().expect("more of the calculus")
    }

    fn skips(&mut self, token: &str) -> bool {
        let found = self.tokens.front() == Some(&token);
        found && self.tokens.pop_front().is_some()
    }

    /// What `read` finds after a token that must come next.
    fn after<T>(&mut self, token: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        assert!(self.skips(token), "no `{token}` at {:?}", self.tokens);
        read(self)
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![read(self)];
        while self.skips(",") {
            items.push(read(self));
        }
        items
    }

    /// A list that may be empty, and the bracket that closes it.
    fn until<T>(&mut self, bracket: &str, read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        if self.skips(bracket) {
            return Vec::new();
        }
        let items = self.list(read);
        self.after(bracket, |_| items)
    }

    fn item(&mut self, library: &[(&str, &str)]) {
        match self.next() {
            "calculus" => {
                let name = self.next();
                let base = match self.skips("extends") {
                    true => self.next(),
                    false if self.skips("{") => return,
                    false => name,
                };
                let (_, text) = library.iter().find(|(name, _)| *name == base).unwrap();
                let rest = std::mem::replace(&mut self.tokens, tokens(text));
                self.tokens.extend(rest);
            }
            "{" | "}" => {}
            "sorting" => self.after("milner", |_| ()),
            "sort" => self.sorts(),
            "fun" => {
                let symbols = self.list(Self::symbol);
                let result = self.after(":", Self::next);
                let symbols = symbols.into_iter().map(|f| Symbol { result, ..f });
                self.calculus.symbols.extend(symbols);
            }
            "fact" => {
                for fact in self.list(Self::symbol) {
                    let sorts = fact.arguments.iter().map(|&(sort, _)| sort).collect();
                    self.calculus.facts.push((fact.name, sorts));
                }
            }
            "rule" => {
                let rule = (self.term(), self.after("->", Self::term));
                self.calculus.rules.push(rule);
            }
            "deduce" => {
                let (deduced, from) = (self.term(), self.after("from", Self::term));
                let given = self.skips("given").then(|| self.list(Self::term));
                let deduction = (deduced, from, given.unwrap_or_default());
                self.calculus.deductions.push(deduction);
            }
            verb @ ("send" | "receive" | "carry") => {
                let objects = self.list(Self::next);
                for subject in self.after("on", |reader| reader.list(Self::next)) {
                    objects.iter().for_each(|t| self.carry(verb, subject, t));
                }
            }
            "patterns" => self.calculus.binds = self.after("bind", Self::next),
            "assertions" => self.calculus.asserts = self.next(),
            "conditions" => {
                let kinds = self.list(Self::next);
                self.calculus.falsity |= kinds.contains(&"false");
                self.calculus.connectives |= kinds.contains(&"connectives");
            }
            "builtin" => match (self.next(), self.after(":", Self::next)) {
                ("values", sort) => self.calculus.values = Some(sort),
                (_, sort) => self.calculus.lambda = Some(sort),
            },
            "type" => {
                let (name, values) = (self.next(), self.after("=", Self::values));
                self.calculus.types.insert(name, values);
            }
            other => panic!("`{other}` starts no item"),
        }
    }

    fn carry(&mut self, verb: Word, subject: Word, object: Word) {
        let pair = |other| (verb != other).then_some((subject, object));
        self.calculus.sends.extend(pair("receive"));
        self.calculus.receives.extend(pair("send"));
    }

    fn sort(&mut self, name: Word) -> &mut Sort {
        let sorts = &mut self.calculus.sorts;
        if sorts.iter().all(|sort| sort.name != name) {
            sorts.push(Sort {
                name,
                ..Sort::default()
            });
        }
        sorts.iter_mut().find(|sort| sort.name == name).unwrap()
    }

    fn sorts(&mut self) {
        let names = self.list(Self::next);
        let refines = self.skips("refines").then(|| self.next());
        let feature =
            |reader: &mut Self| (reader.next(), reader.skips("by").then(|| reader.next()));
        let mut features = self.skips("with").then(|| self.list(feature));
        let carried = self.skips("=").then(|| self.symbol());
        if carried.is_some() {
            let all = ["names", "restriction", "substitution", "equality"];
            features = Some(all.map(|feature| (feature, None)).into());
        }
        for &name in &names {
            let sort = self.sort(name);
            sort.refines = refines.or(sort.refines);
            for &(feature, by) in features.iter().flatten() {
                match feature {
                    "names" => sort.has_names = true,
                    "restriction" => sort.restrictable = true,
                    "substitution" => sort.substituted_by = by.or(Some(name)),
                    _ => sort.comparable = true,
                }
            }
        }
        // In Milner's sorting, each list of sorts is a sort of tuples.
        if let Some(tuple) = carried {
            let result = self.sort(word(&format!("{:?}", tuple.arguments))).name;
            self.calculus.symbols.push(Symbol { result, ..tuple });
            self.carry("carry", names[0], result);
        }
    }

    fn symbol(&mut self) -> Symbol {
        let (first, mut variadic) = (self.next(), false);
        let argument = |reader: &mut Self| {
            let (sealed, sort) = (reader.skips("sealed"), reader.next());
            variadic = reader.skips("...");
            (sort, sealed)
        };
        let (name, arguments) = self.applied(first, argument);
        Symbol {
            name,
            arguments,
            variadic,
            result: "",
        }
    }

    /// The symbol that starts with this token, and its arguments.
    fn applied<T>(&mut self, first: Word, read: impl FnMut(&mut Self) -> T) -> (Word, Vec<T>) {
        match first {
            "<" => ("<>", self.until(">", read)),
            "(" => ("()", self.until(")", read)),
            name if self.skips("(") => (name, self.until(")", read)),
            name => (name, Vec::new()),
        }
    }

    fn values(&mut self) -> Type {
        if self.skips("integers") {
            return Type::Integers;
        } else if self.skips("{") {
            return Type::Listed(self.until("}", Self::term));
        }
        match (self.operand(), self.after("..", Self::operand)) {
            (Term::Integer(low), Term::Integer(high)) => Type::Range(low, high),
            bounds => panic!("{bounds:?} is no range"),
        }
    }

    fn term(&mut self) -> Term {
        self.operation(false)
    }

    /// There is no precedence: the printer and the generator put each operation in parentheses.
    fn operation(&mut self, angled: bool) -> Term {
        if self.skips("not") {
            return Term::Apply("not", vec![self.operand()]);
        }
        let left = self.operand();
        match self.tokens.front() {
            Some(&operator) if is_operator(operator) && !(angled && operator == ">") => {
                match (left, self.after(operator, Self::operand)) {
                    (Term::Integer(1), Term::Integer(0)) if operator == "/" => UNDEFINED,
                    (left, right) => Term::Apply(operator, vec![left, right]),
                }
            }
            _ => left,
        }
    }

    fn operand(&mut self) -> Term {
        let (sign, first) = (if self.skips("-") { -1 } else { 1 }, self.next());
        if let Ok(n) = first.parse::<i64>() {
            return Term::Integer(sign * n);
        }
        let (symbol, mut parts) = self.applied(first, |reader| reader.operation(first == "<"));
        let declared = self.calculus.symbols.iter().any(|f| f.name == symbol);
        match (symbol, parts.len()) {
            ("()", 1) => parts.remove(0),
            (sort, 0) if !declared && !matches!(sort, "true" | "false") => {
                Term::Name(Name { sort, index: 0 })
            }
            _ => Term::Apply(symbol, parts),
        }
    }
}
