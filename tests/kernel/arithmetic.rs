//! The evaluation of each operator.

use crate::forge::*;
use psi_kernel::Head::{Boolean, Integer, Undefined};
use psi_kernel::Operator::*;
use psi_kernel::*;

fn value(f: &Forge, operator: Operator, operands: &[Head]) -> Head {
    let operands = Vec::from_iter(operands.iter().map(|&head| f.make(head, &[])));
    let result = f.make(Head::Operator(operator), &operands);
    f.store.borrow()[result].head
}

#[test]
fn division_rounds_down() {
    let f = Forge::new("vpccs");
    for (m, n, quotient, remainder) in [
        (7, 2, 3, 1),
        (-7, 2, -4, 1),
        (7, -2, -4, -1),
        (-7, -2, 3, -1),
    ] {
        let operands = [Integer(m), Integer(n)];
        assert_eq!(value(&f, Divide, &operands), Integer(quotient));
        assert_eq!(value(&f, Remainder, &operands), Integer(remainder));
    }
}

#[test]
fn comparisons() {
    let f = Forge::new("vpccs");
    for (operator, truths) in [
        (Less, [true, false, false]),
        (AtMost, [true, true, false]),
        (Equal, [false, true, false]),
        (Unequal, [true, false, true]),
        (AtLeast, [false, true, true]),
        (Greater, [false, false, true]),
    ] {
        let values = [-1, 0, 1].map(|m| value(&f, operator, &[Integer(m), Integer(0)]));
        assert_eq!(values, truths.map(Boolean), "{operator:?}");
    }
}

#[test]
fn connectives() {
    let f = Forge::new("vpccs");
    let rows = [[false, false], [false, true], [true, false], [true, true]];
    for (operator, truths) in [
        (And, [false, false, false, true]),
        (Or, [false, true, true, true]),
    ] {
        let values = rows.map(|row| value(&f, operator, &row.map(Boolean)));
        assert_eq!(values, truths.map(Boolean), "{operator:?}");
    }
}

#[test]
fn nonsense_is_undefined_and_spreads() {
    let f = Forge::new("vpccs");
    for (operator, operands) in [
        (Divide, [Integer(1), Integer(0)]),
        (Remainder, [Integer(1), Integer(0)]),
        (And, [Integer(1), Integer(1)]),
        (Less, [Boolean(false), Boolean(true)]),
        (Equal, [Undefined, Undefined]),
        (Unequal, [Undefined, Integer(1)]),
        (Or, [Boolean(true), Undefined]),
    ] {
        assert_eq!(value(&f, operator, &operands), Undefined, "{operator:?}");
    }
}
