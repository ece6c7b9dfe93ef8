//! Sorts of terms and well-formedness of agents (Definition 2.9), one node at a time.

use crate::Class::Term;
use crate::Operator::{And, Equal, Not, Or};
use crate::*;

impl Store {
    /// SORT(·), of a term or a pattern.
    pub fn sort_of(&self, id: Id) -> Result<Sort> {
        match self[id].class {
            Class::Term(sort) => Ok(sort),
            _ => Err(Rejected("a term is expected")),
        }
    }

    pub fn fits(&self, id: Id, sort: Sort) -> bool {
        let actual = self.sort_of(id);
        actual.is_ok_and(|actual| actual == sort || self.calculus.coarse(actual) == sort)
    }

    pub(super) fn classify(&mut self, head: Head, args: &[Id]) -> Result<Class> {
        use {Class::Abstraction, Class::Agent, Head::Call, Head::New, Head::Par};
        let is = |id: Id, class: Class| self[id].class == class;
        let names = |id: Id| self[id].args.iter().all(|&a| self.as_name(a).is_some());
        let terms = |ids: &[Id]| ids.iter().all(|&id| self.sort_of(id).is_ok());
        match (head, args) {
            (Head::Output, &[m, n, p]) if is(p, Agent) => {
                let sorts = (self.sort_of(m)?, self.sort_of(n)?);
                ensure!(self.calculus.sends.binary_search(&sorts).is_ok()
                    => "the subject cannot send this sort");
            }
            (Head::Input, &[m, abstraction]) if is(abstraction, Abstraction) => {
                let (binders, x, _) = self.unbind(abstraction);
                let sorts = (self.sort_of(m)?, self.sort_of(x)?);
                ensure!(self.calculus.receives.binary_search(&sorts).is_ok()
                    => "the subject cannot receive this sort");
                self.check_vars(&binders, x)?;
            }
            (Head::Variable(binder), &[rest]) if is(rest, Abstraction) => {
                self.calculus.check_variable(binder)?;
                return Ok(Abstraction);
            }
            (Head::Pattern, &[x, p]) if terms(&[x]) && is(p, Agent) => return Ok(Abstraction),
            (Head::Tau, &[p]) if is(p, Agent) => {}
            (Head::Case, _) if args.len().is_multiple_of(2) => {
                for branch in args.chunks(2) {
                    ensure!(self.is_condition(branch[0]) && is(branch[1], Agent)
                        => "a branch is a condition and an agent");
                    ensure!(!self[branch[1]].framed => "an unguarded assertion in a branch");
                }
            }
            (Head::New(Binder(sort, Domain::Any, _)), &[p]) if is(p, Agent) => {
                ensure!(self.calculus.sort(sort)?.restrictable
                    => "names of this sort cannot be restricted");
            }
            (Head::Par, &[p, q]) if is(p, Agent) && is(q, Agent) => {}
            (Head::Bang, &[p]) if is(p, Agent) => {
                ensure!(!self[p].framed => "an unguarded assertion under replication");
            }
            (Head::Assertion, &[atoms]) => self.check_assertion(atoms)?,
            (Head::Call(a), &[list]) if is(list, Class::List) => self.check_call(a, list)?,
            (Head::Silent, []) => return Ok(Class::Label),
            (Head::Receive, [_, _]) if terms(args) => return Ok(Class::Label),
            (Head::Send, &[k, n, bound]) if terms(&[k, n]) && is(bound, Class::Set) => {
                let opened = |a: &Name| !self.is_fresh(*a, &[n]) && self.is_fresh(*a, &[k]);
                ensure!(names(bound) && self[bound].names.iter().all(opened)
                    => "a label binds names of its object only");
                return Ok(Class::Label);
            }
            (Head::List, _) if terms(args) => return Ok(Class::List),
            (Head::Set, _) if args.is_sorted_by(|a, b| a < b) => return Ok(Class::Set),
            (Head::State, _) if args.is_sorted() => {
                let splits = |p: Id| matches!(self[p].head, Par | New(_) | Call(_));
                let closed = |p: Id| is(p, Agent) && !self.mentions(p, Name::is_bound);
                ensure!(args.iter().all(|&p| closed(p) && !splits(p))
                    => "a state is made of closed sequential agents");
                return Ok(Class::State);
            }
            (Head::Constraint(constraint), _) => return self.classify_constraint(constraint, args),
            _ => return self.classify_term(head, args),
        }
        Ok(Agent)
    }

    fn classify_term(&self, head: Head, args: &[Id]) -> Result<Class> {
        let calculus = &self.calculus;
        let all_fit = |sort: Sort| args.iter().all(|&arg| self.fits(arg, sort));
        let arity = |operator| if operator == Not { 1 } else { 2 };
        Ok(match (head, args, calculus.data) {
            (Head::Name(name), [], _) => {
                let variable = name.is_parameter() || name.is_bound();
                ensure!(calculus.sort(name.sort)?.has_names || variable
                    => "this sort has no names");
                ensure!(self.has_domain(name) => "a parameter has a domain that its sort does not");
                ensure!(name.index < 1 << 31 => "a name's index is too large");
                Term(name.sort)
            }
            (Head::Symbol(index), ..) => self.classify_application(index, args)?,
            (Head::Integer(_) | Head::Boolean(_) | Head::Undefined, [], Data::Values(sort)) => {
                Term(calculus.fine(sort))
            }
            (Head::Operator(op), _, Data::Values(sort)) if args.len() == arity(op) => {
                ensure!(all_fit(sort) => "an operand must be an expression");
                Term(sort)
            }
            (Head::Boolean(truth), [], _) => {
                ensure!(truth || calculus.falsity => "this calculus has no condition `false`");
                Class::Condition
            }
            (Head::Operator(Equal), &[m, n], _) => {
                let comparable = |id| self.sort_of(id).is_ok_and(|s| calculus.is_comparable(s));
                ensure!(comparable(m) && comparable(n)
                    => "this calculus cannot compare these terms");
                Class::Condition
            }
            (Head::Operator(op @ (And | Or | Not)), ..) => {
                ensure!(calculus.connectives => "this calculus has no `not`, `!=`, `and` or `or`");
                ensure!(args.len() == arity(op) && args.iter().all(|&c| self.is_condition(c))
                    => "a connective joins conditions");
                Class::Condition
            }
            (Head::Lambda(x), [_], Data::Lambda(t))
                if x.1 == Domain::Any && x.0 == t && all_fit(t) =>
            {
                Term(t)
            }
            (Head::Apply | Head::Choice, [_, _], Data::Lambda(t)) if all_fit(t) => Term(t),
            _ => return Err(Rejected("this calculus has no such form")),
        })
    }

    /// A constructor applied to terms of refined sorts has the refined sort.
    fn classify_application(&self, index: u32, args: &[Id]) -> Result<Class> {
        let calculus = &self.calculus;
        let symbol = calculus.symbol(index)?;
        let sorts = symbol.argument_sorts(args.len())?;
        ensure!(args.iter().zip(&sorts).all(|(&arg, &sort)| self.fits(arg, sort))
            => "an argument has the wrong sort");
        let refined = |(&arg, &sort)| self.fits(arg, calculus.fine(sort));
        Ok(match symbol.result {
            None => Class::Condition,
            Some(sort) if symbol.rewrites || !args.iter().zip(&sorts).all(refined) => Term(sort),
            Some(sort) => Term(calculus.fine(sort)),
        })
    }

    pub fn is_condition(&self, id: Id) -> bool {
        match self.calculus.data {
            Data::Values(sort) => self.fits(id, sort),
            _ => self[id].class == Class::Condition,
        }
    }

    pub fn check_assertion(&self, atoms: Id) -> Result<()> {
        let equations = self.calculus.logic == Logic::Equations;
        let assertable = |&atom: &Id| match (self[atom].head, &*self[atom].args) {
            (Head::Operator(Equal), &[a, b]) => equations && self[a].class == self[b].class,
            (Head::Symbol(_), _) => self[atom].class == Class::Condition,
            _ => false,
        };
        ensure!(self.get(atoms)?.class == Class::Set && self[atoms].args.iter().all(assertable)
            => "this calculus cannot assert this");
        Ok(())
    }

    fn check_call(&self, index: u32, arguments: Id) -> Result<()> {
        let definition = self.definitions.get(index as usize);
        let definition = definition.ok_or(Rejected("no such definition"))?;
        let parameters = &self.get(definition.parameters)?.args;
        ensure!(parameters.len() == self[arguments].args.len()
            => "a call has the wrong number of arguments");
        let substitutable = |sort| {
            self.calculus.sorts[usize::from(sort)]
                .substituted_by
                .is_some()
        };
        for (&parameter, &argument) in parameters.iter().zip(self[arguments].args.iter()) {
            let sort = self.sort_of(parameter)?;
            // A name of the refinement fits too, and so must whatever can be substituted for it.
            let takes_terms = || substitutable(sort) || substitutable(self.calculus.fine(sort));
            let is_name = self.as_name(argument).is_some();
            ensure!(self.fits(argument, sort) && (is_name || takes_terms())
                => "a parameter cannot take this argument");
        }
        Ok(())
    }
}
