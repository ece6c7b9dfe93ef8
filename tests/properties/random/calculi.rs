//! Random calculi, as text, that meet the requisites.
//!
//! The first sort has names that can be restricted and are channels. Every sort has a term, and a
//! pattern of each kind. Each sort has an initial of its own, by which its names are spelled.

use super::Random;
use crate::naive::*;

const SORTS: [Word; 3] = ["s", "t", "u"];
const REFINEMENTS: [Word; 3] = ["p", "q", "r"];

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Symbols,
    /// Channels carry only tuples of names, so prefixes are written as in the pi-calculus.
    Tuples,
    Values,
    Lambda,
}

pub fn header(items: &[String]) -> String {
    format!("calculus user {{\n  {}\n}}\n", list(items, "\n  "))
}

impl Random {
    pub(super) fn invent_calculus(&mut self) {
        use Family::*;
        let family =
            self.pick(&[[Symbols; 11].as_slice(), &[Values; 4], &[Tuples, Lambda]].concat());
        let asserts = match family {
            Values => "unit",
            Lambda => self.pick(&["unit", "unit", "facts"]),
            _ => self.pick(&["unit", "unit", "unit", "unit", "facts", "equations"]),
        };
        let binds = match family {
            Lambda => "all",
            _ => self.pick(&["any", "any", "all", "deducible"]),
        };
        self.add(format!("patterns bind {binds} assertions {asserts}"));
        let (atomic, built) = self.add_sorts(family, asserts);
        self.add_symbols(family, &built);
        self.add_compatibilities(family, &atomic);
        if asserts == "facts" {
            for index in 0..=self.below(2) {
                // Two arguments of one sort would give too many extensions to list.
                let sorts: Vec<_> = atomic.iter().take(2).filter(|_| !self.one_in(3)).collect();
                self.add(format!("fact {}", form(&format!("h{index}"), &sorts)));
            }
        }
        for kind in ["false", "connectives"] {
            if family != Values && self.one_in(2) {
                self.add(format!("conditions {kind}"));
            }
        }
        if family != Lambda && !self.one_in(4) {
            self.add_functions(&built);
        }
        self.add_deductions();
    }

    pub(super) fn add(&mut self, item: String) {
        self.items.push(item);
        self.adopt(header(&self.items));
    }

    fn add_sort(&mut self, head: &str, features: &[(&str, bool)]) {
        let features = list(
            features
                .iter()
                .filter(|(_, has)| *has)
                .map(|(text, _)| text),
            ", ",
        );
        let with = if features.is_empty() { "" } else { " with " };
        self.add(format!("sort {head}{with}{features}"));
    }

    /// Returns the sorts whose terms are all names, and the other coarse ones.
    fn add_sorts(&mut self, family: Family, asserts: Word) -> (Vec<Word>, Vec<Word>) {
        let (mut atomic, mut built) = (Vec::new(), Vec::new());
        let count = match family {
            Family::Lambda | Family::Values => {
                1 + usize::from(family == Family::Values && self.one_in(2))
            }
            _ if asserts != "unit" => self.pick(&[1, 2, 2]),
            _ => self.pick(&[1, 2, 2, 2, 3]),
        };
        for (index, (sort, fine)) in SORTS.into_iter().zip(REFINEMENTS).take(count).enumerate() {
            let (first, lambda) = (index == 0, family == Family::Lambda);
            let only_names = !lambda
                && (family == Family::Tuples
                    || (first && asserts != "unit")
                    || self.one_in(if first || asserts != "unit" { 2 } else { 6 }));
            let names = first || only_names || !self.one_in(4);
            let refined = !only_names && !lambda && self.one_in(2);
            let substitution = match refined && self.one_in(2) {
                true => format!("substitution by {fine}"),
                false => "substitution".to_string(),
            };
            let comparable = match asserts {
                "equations" => first || (only_names && self.one_in(2)),
                _ => family != Family::Values && !self.one_in(4),
            };
            let features = [
                ("names", names),
                ("restriction", first || (names && !self.one_in(3))),
                (&substitution, lambda || (names && !self.one_in(5))),
                ("equality", comparable),
            ];
            self.add_sort(sort, &features);
            let fine_names = refined && self.one_in(2);
            if refined {
                let [restricts, substitutes] = [2, 3].map(|odds| fine_names && !self.one_in(odds));
                let features = [
                    ("names", fine_names),
                    ("restriction", restricts),
                    ("substitution", substitutes),
                ];
                self.add_sort(&format!("{fine} refines {sort}"), &features);
            }
            if !fine_names && (refined || !names) {
                self.add(format!("fun k{sort}: {sort}"));
            }
            if only_names { &mut atomic } else { &mut built }.push(sort);
        }
        match family {
            Family::Symbols => {}
            Family::Tuples => self.add("sort w".into()),
            Family::Lambda => self.add("builtin lambda: s".into()),
            Family::Values => {
                self.add_values();
                built.extend(["exp"; 2]);
            }
        }
        (atomic, built)
    }

    fn add_values(&mut self) {
        let (by, restricts) = (self.pick(&["value", "value", "exp"]), self.one_in(4));
        let substitution = format!("substitution by {by}");
        self.add_sort(
            "exp",
            &[
                ("names", true),
                ("restriction", restricts),
                (&substitution, true),
            ],
        );
        self.add("sort value refines exp builtin values: exp fun red: exp".into());
        self.add("type int = integers".into());
        for name in ["few", "some"] {
            let values = self.some_type();
            self.add(format!("type {name} = {values}"));
        }
    }

    fn some_type(&mut self) -> Word {
        self.pick(&[
            "0..1",
            "-1..1",
            "2..2",
            "{false, true}",
            "{true}",
            "{red, 1}",
            "{0, false}",
        ])
    }

    pub(super) fn coarse_sorts(&self) -> Vec<Word> {
        let coarse = self
            .calculus
            .sorts
            .iter()
            .filter(|sort| sort.refines.is_none());
        coarse
            .map(|sort| sort.name)
            .filter(|&sort| sort != "w")
            .collect()
    }

    fn add_symbols(&mut self, family: Family, built: &[Word]) {
        let (sorts, layered) = (self.coarse_sorts(), self.one_in(2));
        if family == Family::Tuples {
            let arguments = [(); 2].map(|()| self.pick(&sorts));
            let forms = [
                format!("{}...", arguments[0]),
                list(arguments, ", "),
                arguments[0].into(),
            ];
            let form = self.pick(&forms);
            return self.add(format!("fun <{form}>: w"));
        }
        for index in 0..self.pick(&[1, 2, 2, 3, 4]) {
            let Some(&result) = self.pick_any(built) else {
                return;
            };
            // A sort that is built from earlier ones only has finitely many terms. A value has no name.
            let usable = match (result, layered) {
                ("exp", _) => vec!["exp"],
                (_, true) => sorts
                    .iter()
                    .copied()
                    .take_while(|&sort| sort != result)
                    .collect(),
                _ => sorts.clone(),
            };
            let arity = self.pick(&[0, 1, 1, 2, 2]);
            let arguments: Vec<_> = (0..arity)
                .filter_map(|_| self.pick_any(usable.clone()))
                .collect();
            let sealed =
                |sort: &Word| format!("{}{sort}", if self.one_in(6) { "sealed " } else { "" });
            let written: Vec<_> = arguments.iter().map(sealed).collect();
            let (calculus, inner) = (self.calculus.clone(), list(&written, ", "));
            let mut tuples = calculus.symbols.iter().filter(|f| f.name == "<>");
            let paired = calculus
                .symbols
                .iter()
                .any(|f| f.name == "()" && f.takes(written.len()));
            let apart = |f: &Symbol| {
                !f.variadic
                    && f.result != result
                    && !f.arguments.iter().map(|a| &a.0).eq(&arguments)
            };
            let form = match (self.below(8), written.len()) {
                (0, 1) if tuples.clone().count() == 0 => format!("<{inner}...>"),
                (1 | 2, _) if tuples.all(apart) => format!("<{inner}>"),
                (3, 0 | 2) if !paired => format!("({inner})"),
                _ => form(&format!("c{index}"), &written),
            };
            self.add(format!("fun {form}: {result}"));
        }
    }

    fn add_compatibilities(&mut self, family: Family, atomic: &[Word]) {
        let calculus = self.calculus.clone();
        let with_refinement = |sort| {
            list(
                std::collections::BTreeSet::from([sort, calculus.fine(sort)]),
                ", ",
            )
        };
        let objects: Vec<_> = match family {
            Family::Tuples => vec!["w"],
            _ => calculus.sorts.iter().map(|sort| sort.name).collect(),
        };
        let last = calculus.coarse(objects[objects.len() - 1]);
        self.add(format!(
            "carry {} on {}",
            with_refinement(last),
            with_refinement("s")
        ));
        let subjects = calculus.sorts.iter().filter(|sort| {
            calculus.asserts != "equations" || (sort.comparable && atomic.contains(&sort.name))
        });
        for _ in 0..self.below(4) {
            let other = self.pick_any(subjects.clone()).unwrap().name;
            let subject = with_refinement(self.pick(&["s", other]));
            let object = with_refinement(self.pick(&objects));
            let verb = self.pick(&["carry", "carry", "carry", "send", "receive"]);
            self.add(format!("{verb} {object} on {subject}"));
        }
    }

    /// The items of a calculus that differs in one of them. It need not meet the requisites.
    pub fn neighbour(&mut self) -> Vec<String> {
        let (mut items, sort) = (self.items.clone(), self.pick(&self.coarse_sorts()));
        let starting = |words: &[&str]| {
            let starts = |&place: &usize| words.iter().any(|word| items[place].starts_with(word));
            (0..items.len()).filter(starts).collect::<Vec<_>>()
        };
        let rules = [(); 2].map(|()| self.pick_any(starting(&["rule"])));
        let optional = self.pick_any(starting(&["rule", "deduce", "conditions"]));
        let typed = self.pick_any(starting(&["type"]));
        match (self.below(10), rules, optional, typed) {
            (0, [Some(one), Some(other)], ..) => items.swap(one, other),
            (1 | 2, _, Some(place), _) => _ = items.remove(place),
            (3..6, [Some(place), _], ..) => items.splice(place..place, self.rule()).for_each(drop),
            (0..8, .., Some(place)) => {
                let name = items[place].split('=').next().unwrap().to_string();
                items[place] = format!("{name}= {}", self.some_type());
            }
            _ => {
                let fine = self.calculus.fine(sort);
                items.push(self.pick(&[
                    format!("sort {sort} with names, substitution"),
                    format!("sort {sort} with names, substitution by {fine}"),
                    format!("sort {fine} with names, substitution"),
                    format!("sort {sort} with equality"),
                    format!("sort z refines {sort}"),
                    format!("fun extra: {sort}"),
                    format!("fun extra({sort}): {sort}"),
                    format!("assertions facts fact extra({sort})"),
                    "assertions equations".to_string(),
                    "conditions connectives".to_string(),
                ]));
            }
        }
        items
    }
}

/// A symbol with its arguments, if it has any.
pub fn form<T: ToString>(name: &str, arguments: &[T]) -> String {
    match arguments {
        [] => name.to_string(),
        _ => format!("{name}({})", list(arguments.iter().map(T::to_string), ", ")),
    }
}
