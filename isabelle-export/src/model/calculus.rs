//! The fields of the record `model`.

use super::variables;
use crate::notation::Notation;
use crate::{Result, list};
use psi_kernel::{Calculus, Data, Head, Id, Logic, Sort, SortInfo, Symbol, Type, Vars};
use psi_nodes::{Building, Reading, Substitution};

pub const FIELDS: [&str; 16] = [
    "refinements",
    "name_sorts",
    "restrictable",
    "substituted_by",
    "comparable",
    "sends",
    "receives",
    "symbols",
    "rules",
    "data",
    "vars",
    "deductions",
    "logic",
    "falsity",
    "connectives",
    "definitions",
];

/// The terms of a rewrite rule or a deduction.
fn schemas(notation: &mut Notation, terms: &[Id]) -> Result<Vec<String>> {
    let (sigma, _) = variables(notation, terms)?;
    let renamed = terms.iter().map(|&term| renamed(notation, term, &sigma));
    let renamed = renamed.collect::<Result<Vec<_>>>()?;
    notation.leave(0);
    notation.terms(&renamed)
}

/// Unlike substitution, this leaves a redex as it is.
fn renamed(notation: &mut Notation, term: Id, sigma: &Substitution) -> Result<Id> {
    let (head, args) = notation.store.view(term);
    if let Head::Name(name) = head {
        return Ok(sigma[&name]);
    }
    let args = args.iter().map(|&arg| renamed(notation, arg, sigma));
    let args = args.collect::<Result<Vec<_>>>()?;
    Ok(notation.store.intern(head, &args)?)
}

pub fn fields(notation: &mut Notation, definitions: &str) -> Result<[String; FIELDS.len()]> {
    let calculus = notation.store.calculus.clone();
    let (mut rules, mut deductions) = (Vec::new(), Vec::new());
    for &(left, right) in &calculus.rules {
        rules.push(format!(
            "({})",
            schemas(notation, &[left, right])?.join(", ")
        ));
    }
    for (deduced, from, given) in &calculus.deductions {
        let terms = schemas(notation, &[&[*deduced, *from], &given[..]].concat())?;
        deductions.push(format!(
            "({}, {}, {})",
            terms[0],
            terms[1],
            list(&terms[2..])
        ));
    }
    let sorts = || (0..Sort::MAX).zip(&calculus.sorts);
    let pair = |(s, t): (Sort, Sort)| format!("({}, {})", notation.sort(s), notation.sort(t));
    let related = |other: fn(&SortInfo) -> Option<Sort>| {
        list(sorts().filter_map(|(sort, info)| Some(pair((sort, other(info)?)))))
    };
    let those = |test: fn(&SortInfo) -> bool| {
        list(
            sorts()
                .filter(|(_, info)| test(info))
                .map(|(sort, _)| notation.sort(sort)),
        )
    };
    let symbols: Vec<String> = calculus
        .symbols
        .iter()
        .map(|f| signature(notation, f))
        .collect();
    Ok([
        related(|info| info.refines),
        those(|info| info.has_names),
        those(|info| info.restrictable),
        related(|info| info.substituted_by),
        those(|info| info.comparable),
        list(calculus.sends.iter().copied().map(pair)),
        list(calculus.receives.iter().copied().map(pair)),
        lines(&symbols),
        lines(&rules),
        data(notation, &calculus),
        match calculus.vars {
            Vars::All => "Binds_All".into(),
            Vars::Any => "Binds_Any".into(),
            Vars::Deducible => "Binds_Deducible".into(),
        },
        lines(&deductions),
        match calculus.logic {
            Logic::Unit => "Unit_Logic".into(),
            Logic::Equations => "Equations".into(),
            Logic::Facts => "Facts".into(),
        },
        truth(calculus.falsity).into(),
        truth(calculus.connectives).into(),
        definitions.into(),
    ])
}

fn data(notation: &Notation, calculus: &Calculus) -> String {
    match calculus.data {
        Data::Symbols => "Symbols".into(),
        Data::Values(sort) => format!("Values {}", notation.sort(sort)),
        Data::Lambda(sort) => format!("Lambda_Terms {}", notation.sort(sort)),
    }
}

fn signature(notation: &Notation, symbol: &Symbol) -> String {
    let argument = |&(sort, sealed)| format!("({}, {})", notation.sort(sort), truth(sealed));
    let arguments = list(symbol.arguments.iter().map(argument));
    let result = symbol
        .result
        .map(|sort| format!("(Some {})", notation.sort(sort)));
    let (variadic, rewrites) = (truth(symbol.variadic), truth(symbol.rewrites));
    format!(
        "Signature {arguments} {variadic} {} {rewrites}",
        result.as_deref().unwrap_or("None")
    )
}

pub fn domain(values: &Type) -> String {
    let constant = |head: &Head| match head {
        Head::Symbol(index) => format!("Symbol {index}"),
        Head::Integer(n) => format!("Integer ({n})"),
        _ => format!("Boolean {}", truth(*head == Head::Boolean(true))),
    };
    match values {
        Type::Integers => "Integers".into(),
        Type::Range(low, high) => format!("Between ({low}) ({high})"),
        Type::Constants(heads) => format!("Among {}", list(heads.iter().map(constant))),
    }
}

fn truth(value: bool) -> &'static str {
    if value { "True" } else { "False" }
}

/// A list with one item to a line.
pub fn lines(items: &[String]) -> String {
    format!("[{}]", items.join(",\n      "))
}
