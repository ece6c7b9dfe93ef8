//! Expressions with parameters. A comparison is an opaque proposition: there is no solver.

use crate::Operator::*;
use crate::*;

/// What every instance of an expression evaluates to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Integer,
    Boolean,
    /// Any value, perhaps the undefined one.
    Value,
}

impl Store {
    pub(super) fn is_arithmetic(&self, term: Id) -> bool {
        self[term].symbolic && matches!(self[term].head, Head::Operator(_))
    }

    /// The boolean that an expression evaluates to, if it does to one.
    pub(crate) fn truth(&mut self, context: Id, e: Id) -> Result<Option<bool>> {
        let (head, args) = self.view(e);
        self.spend(self[e].size as usize)?;
        let Head::Operator(operator) = head else {
            return self.opaque_truth(context, e);
        };
        Ok(match (operator, &*args) {
            (Not, &[a]) => self.truth(context, a)?.map(|a| !a),
            (And | Or, &[a, b]) => {
                let both = self.truth(context, a)?.zip(self.truth(context, b)?);
                both.map(|(a, b)| if operator == And { a && b } else { a || b })
            }
            (Equal | Unequal, &[a, b]) if self.shape(e).is_some() => {
                let undefined = self.is_undefined(context, a)? || self.is_undefined(context, b)?;
                match undefined {
                    true => None,
                    false => Some(self.equal(context, a, b)? == (operator == Equal)),
                }
            }
            (Greater | AtMost | AtLeast, &[a, b]) => {
                let operands = if operator == AtLeast { [a, b] } else { [b, a] };
                let less = self.make(Head::Operator(Less), &operands)?;
                let less = self.opaque_truth(context, less)?;
                less.map(|less| less == (operator == Greater))
            }
            _ => self.opaque_truth(context, e)?,
        })
    }

    fn opaque_truth(&mut self, context: Id, e: Id) -> Result<Option<bool>> {
        let [yes, no] = [true, false].map(|truth| self.make(Head::Boolean(truth), &[]));
        if self.equal(context, e, yes?)? {
            return Ok(Some(true));
        }
        let boolean = self.shape(e) == Some(Shape::Boolean);
        Ok((boolean || self.equal(context, e, no?)?).then_some(false))
    }

    fn is_undefined(&mut self, context: Id, e: Id) -> Result<bool> {
        let undefined = self.make(Head::Undefined, &[])?;
        Ok(self.shape(e) == Some(Shape::Value) && self.equal(context, e, undefined)?)
    }

    pub(super) fn always_within(&self, index: u8, e: Id) -> Result<bool> {
        let values = self.calculus.type_of(index)?;
        Ok(match self.shape(e) {
            Some(Shape::Integer) => *values == Type::Integers,
            Some(Shape::Boolean) => {
                values.contains(Head::Boolean(true)) && values.contains(Head::Boolean(false))
            }
            _ => false,
        })
    }

    pub(super) fn shape(&self, e: Id) -> Option<Shape> {
        let (Data::Values(sort), Node { head, args, .. }) = (self.calculus.data, &self[e]) else {
            return None;
        };
        let shapes = args.iter().map(|&arg| self.shape(arg));
        let shapes: Vec<Shape> = shapes.collect::<Option<_>>()?;
        let all = |shape| shapes.iter().all(|&other| other == shape);
        let divides = || matches!(self[args[1]].head, Head::Integer(n) if n != 0);
        let booleans = |heads: &[Head]| heads.iter().all(|head| matches!(head, Head::Boolean(_)));
        Some(match (*head, self.parameter(e)) {
            (Head::Integer(_), _) => Shape::Integer,
            (Head::Boolean(_), _) => Shape::Boolean,
            (Head::Operator(Add | Subtract | Multiply), _) if all(Shape::Integer) => Shape::Integer,
            (Head::Operator(Divide | Remainder), _) if all(Shape::Integer) && divides() => {
                Shape::Integer
            }
            (Head::Operator(Less | AtMost | Greater | AtLeast | Equal | Unequal), _)
                if all(Shape::Integer) =>
            {
                Shape::Boolean
            }
            (Head::Operator(And | Or | Not | Equal | Unequal), _) if all(Shape::Boolean) => {
                Shape::Boolean
            }
            (_, Some((_, Domain::Type(index)))) => match self.calculus.type_of(index).ok()? {
                Type::Constants(heads) if booleans(heads) => Shape::Boolean,
                Type::Constants(_) => Shape::Value,
                _ => Shape::Integer,
            },
            (Head::Operator(_), _) => Shape::Value,
            (Head::Symbol(_), _) if self.fits(e, sort) && !self.calculus.computes(*head) => {
                Shape::Value
            }
            _ if self.fits(e, self.calculus.fine(sort)) => Shape::Value,
            _ => return None,
        })
    }
}
