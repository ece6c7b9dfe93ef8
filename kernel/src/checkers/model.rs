//! Validates a model, so that its claims mean something and can be printed.

use crate::*;

/// Printing costs memory in proportion to the unshared size.
const PRINTING_COST: usize = 8;

impl Model {
    /// A store whose first nodes are the model's, in order.
    pub fn load(&self, fuel: u64, place: &mut Place) -> Result<Store> {
        *place = ("calculus", 0);
        let mut store = Store::new(self.calculus.clone(), fuel)?;
        (store.spellings, store.definitions) = (self.spellings.clone(), self.definitions.clone());
        let is_symbol = |word: &String| self.calculus.symbols.iter().any(|f| f.name == *word);
        ensure!(self.spellings.iter().all(|word| is_lower_word(word) && !is_symbol(word))
            => "a name has an unprintable spelling");
        store.reserve(self.nodes.len());
        // Deciding VARS reads the rules, so they come before every agent.
        let first_pattern = self.nodes.iter().position(|node| node.0 == Head::Pattern);
        for (index, (head, args)) in self.nodes.iter().enumerate() {
            if Some(index) == first_pattern {
                store.check_rules(place)?;
            }
            *place = ("node", index);
            ensure!(store.intern(*head, args)?.0 as usize == index => "a node is listed twice");
        }
        store.check_rules(place)?;
        store.check_normal_forms(place)?;
        ensure!(distinct(self.definitions.iter().map(|d| &d.name)) => "an agent is defined twice");
        for (index, definition) in self.definitions.iter().enumerate() {
            *place = ("definition", index);
            store.check_definition(index, definition)?;
        }
        let mut given = Names::new();
        for (index, claim) in self.claims.iter().enumerate() {
            *place = ("claim", index);
            given.extend(store.check_statement(claim)?);
        }
        ensure!(distinct(self.claims.iter().map(|claim| &claim.name))
            => "two claims have one name");
        let spelling = |a: &Name| self.spellings.get(a.index as usize);
        let spellings: Option<Vec<_>> = given.iter().map(spelling).collect();
        ensure!(spellings.is_some_and(distinct) => "each free name needs a spelling of its own");
        Ok(store)
    }
}

impl Store {
    fn check_rules(&mut self, place: &mut Place) -> Result<()> {
        let calculus = self.calculus.clone();
        for (index, &(left, right)) in calculus.rules.iter().enumerate() {
            *place = ("rule", index);
            self.check_rule(left, right)?;
            self.spend(PRINTING_COST * (self[left].size + self[right].size) as usize)?;
        }
        for (index, (deduced, from, given)) in calculus.deductions.iter().enumerate() {
            *place = ("deduction", index);
            self.check_deduction(*deduced, *from, given)?;
            self.spend(PRINTING_COST * self[*from].size as usize)?;
        }
        let heads: Set<Head> = calculus.rules.iter().map(|r| self[r.0].head).collect();
        for (index, symbol) in (0..).zip(&calculus.symbols) {
            ensure!(symbol.rewrites == heads.contains(&Head::Symbol(index))
                => "a symbol said to rewrite has no rule");
        }
        Ok(())
    }

    /// Only the rules may hold a term that is not in normal form.
    fn check_normal_forms(&mut self, place: &mut Place) -> Result<()> {
        let mut reducible = Vec::new();
        for (index, id) in (0..self.count()).zip((0..).map(Id)) {
            *place = ("node", index);
            let within = self[id].args.iter().any(|arg| reducible[arg.0 as usize]);
            ensure!(!within || self.sort_of(id).is_ok() => "a term is not in normal form");
            reducible.push(within || self.is_redex(id)?);
        }
        Ok(())
    }

    fn check_definition(&mut self, index: usize, definition: &Definition) -> Result<()> {
        let (name, parameters, body) = (&definition.name, &definition.parameters, &definition.body);
        ensure!(is_identifier(name) && name.starts_with(|c: char| c.is_ascii_uppercase())
            => "an agent has an unprintable name");
        ensure!(self.is(*parameters, Class::List) && self.is_agent(*body)
            => "a definition has a list of parameters and an agent");
        let (list, names) = (&self[*parameters].args, &self[*parameters].names);
        let given = |&id: &Id| self.as_name(id).is_some_and(|x| x.kind == Kind::Given);
        ensure!(list.iter().all(given) && list.len() == names.len()
            => "parameters are distinct names");
        let closed = self[*body].names == *names
            || !self.mentions(*body, |&a| self.is_fresh(a, &[*parameters]));
        ensure!(closed => "a definition has a free name that is no parameter");
        ensure!(self[*body].framed == definition.framed => "a definition misstates its frame");
        self.spend(PRINTING_COST * (self[*body].size + self[*parameters].size) as usize)?;
        let mut unguarded = vec![*body];
        while let Some(agent) = unguarded.pop() {
            let Node { head, args, .. } = &self[agent];
            ensure!(!matches!(*head, Head::Call(callee) if callee as usize >= index)
                => "recursion does not pass through a prefix");
            if let Head::Case | Head::Par | Head::New(_) | Head::Bang = head {
                unguarded.extend(args.iter());
            }
        }
        Ok(())
    }

    /// Returns the claim's free names. Its `Fresh` names are those that its labels bind.
    fn check_statement(&mut self, claim: &Claim) -> Result<Names> {
        ensure!(is_identifier(&claim.name) => "a claim has an unprintable name");
        self.check_assertion(claim.environment)?;
        let mut scope = Names::new();
        let label = |s: &Step| self.is_concrete(s.label) && self.is(s.label, Class::Label);
        let step = |s: &Step| label(s) && s.target.is_none_or(|q| self.is_agent(q));
        let formed = match &claim.statement {
            Statement::Related(_, p, q) => self.is_agent(*p) && self.is_agent(*q),
            Statement::Trace(p, s) => self.is_agent(*p) && !s.is_empty() && s.iter().all(step),
        };
        ensure!(formed => "a statement is made of closed agents and labels");
        for root in claim.roots() {
            self.spend(PRINTING_COST * self[root].size as usize)?;
            if let (Class::Label, Some(&object)) = (self[root].class, self[root].args.get(1)) {
                ensure!(self.is_symbol(object, "<>") || !self.calculus.sends_tuples()
                    => "the object of a label is not a tuple");
            }
            for a in self.bound_names(root).iter() {
                ensure!(a.kind == Kind::Fresh && scope.insert(*a)
                    => "a label binds a name that is in use");
            }
            ensure!(!self.mentions(root, |a| a.kind != Kind::Given && !scope.contains(a))
                => "a statement has a name that nothing binds or spells");
        }
        Ok(&self.names_of(&claim.roots()) - &scope)
    }

    /// Whether a node exists and has free names only.
    pub fn is_concrete(&self, id: Id) -> bool {
        self.get(id).is_ok() && !self.mentions(id, |name| !name.is_free())
    }

    pub(crate) fn is_agent(&self, id: Id) -> bool {
        self.is_concrete(id) && self[id].class == Class::Agent
    }

    /// bn(α)
    pub fn bound_names(&self, label: Id) -> std::rc::Rc<[Name]> {
        let sends = self[label].head == Head::Send;
        let bound = if sends { self[label].args[2] } else { EMPTY };
        self[bound].names.clone()
    }

    pub(crate) fn check_label(&self, label: Id, in_use: &Names) -> Result<()> {
        ensure!(self.is_concrete(label) && self[label].class == Class::Label
            => "a label of free names is expected");
        ensure!(!self.bound_names(label).iter().any(|a| in_use.contains(a))
            => "a label binds a name that is in use");
        Ok(())
    }
}
