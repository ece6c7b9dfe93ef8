//! The text of evidence: one value to a line, built from those on earlier lines.

use psi_kernel::Map;
use std::fmt::{Display, Write};

/// The number of a line.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row(usize);

/// No line stands twice. Isabelle reads each by the type that it expects there.
#[derive(Default)]
pub struct Rows {
    numbers: Map<String, Row>,
    text: String,
}

impl Rows {
    /// A constructor of a datatype, applied to its arguments.
    pub fn apply(&mut self, constructor: &str, arguments: &[Row]) -> Row {
        self.add(line(constructor, arguments))
    }

    pub fn list(&mut self, items: &[Row]) -> Row {
        self.apply("[", items)
    }

    pub fn number(&mut self, value: impl Display) -> Row {
        self.add(format!("= {value}"))
    }

    pub fn truth(&mut self, value: bool) -> Row {
        self.apply(if value { "True" } else { "False" }, &[])
    }

    pub fn pair(&mut self, first: Row, second: Row) -> Row {
        self.apply("Pair", &[first, second])
    }

    pub fn option(&mut self, value: Option<Row>) -> Row {
        match value {
            Some(value) => self.apply("Some", &[value]),
            None => self.apply("None", &[]),
        }
    }

    /// A table of `Psi_Tables`, in which the items have the keys 1, 2, 3 and so on.
    pub fn table(&mut self, items: &[Row]) -> Row {
        let Some(&root) = items.first() else {
            return self.apply("Leaf", &[]);
        };
        let [evens, odds] = [1, 2].map(|first| {
            let half = Vec::from_iter(items.iter().copied().skip(first).step_by(2));
            self.table(&half)
        });
        self.apply("Node", &[root, evens, odds])
    }

    /// The text, whose last line is the evidence as a whole.
    pub fn finish(self, constructor: &str, arguments: &[Row]) -> String {
        self.text + &line(constructor, arguments) + "\n"
    }

    fn add(&mut self, line: String) -> Row {
        let next = Row(self.numbers.len());
        *self.numbers.entry(line).or_insert_with_key(|line| {
            _ = writeln!(self.text, "{line}");
            next
        })
    }
}

fn line(head: &str, arguments: &[Row]) -> String {
    let mut line = String::from(head);
    for Row(number) in arguments {
        _ = write!(line, " {number}");
    }
    line
}
