//! Seeded random programs. They lean to structural recursion, so that many clauses have answers.

use fastrand::Rng;

const DECLARATIONS: [&str; 5] = [
    "",
    "type. nat(0). nat(s(X)) :- nat(X). end.\n",
    "type. even(0). even(s(X)) :- odd(X). odd(s(X)) :- even(X). end.\n",
    "type. pairs(0). pairs(s(s(X))) :- pairs(X). letter(a). letter(b). end.\n",
    "type. atoms([]). atoms([X|L]) :- atom(X), atoms(L). tree(0). tree(f(L, R)) :- tree(L), tree(R). end.\n",
];

const BUILT_IN: [(&str, usize); 16] = [
    ("append", 3),
    ("member", 2),
    ("length", 2),
    ("reverse", 2),
    ("select", 3),
    ("union", 3),
    ("succ", 2),
    ("integer", 1),
    ("atom", 1),
    ("is_list", 1),
    ("compound", 1),
    ("var", 1),
    ("==", 2),
    ("\\=", 2),
    ("=..", 2),
    ("<", 2),
];

struct Writer<'a> {
    random: &'a mut Rng,
    arities: Vec<usize>,
}

pub fn program(random: &mut Rng) -> String {
    let arities = (0..random.usize(2..6)).map(|_| random.usize(1..4)).collect();
    let mut writer = Writer { random, arities };
    let mut text = writer.pick(&DECLARATIONS).to_owned();
    for predicate in 0..writer.arities.len() {
        text += &format!("{}.\n", writer.call(predicate, 1));
        for _ in 0..writer.random.usize(0..3) {
            text += &writer.rule(predicate);
        }
    }
    let last = writer.arities.len() - 1;
    text + &format!("?- {}, {}.\n", writer.call(last, 2), writer.goal(last, 1))
}

impl Writer<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn variable(&mut self) -> String {
        self.pick(&["X", "Y", "Z", "W"]).into()
    }

    fn term(&mut self, depth: usize) -> String {
        match self.random.usize(..if depth == 0 { 7 } else { 12 }) {
            0..5 => self.variable(),
            5 => self.pick(&["0", "[]"]).into(),
            6 => self.pick(&["0", "[]", "a", "b", "c", "1", "2.5", "\"s\""]).into(),
            7 | 8 => format!("s({})", self.term(depth - 1)),
            9 | 10 => format!("[{}|{}]", self.term(depth - 1), self.term(depth - 1)),
            _ => format!("f({}, {})", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    fn apply(&mut self, name: &str, arity: usize, depth: usize) -> String {
        format!("{name}({})", (0..arity).map(|_| self.term(depth)).collect::<Vec<_>>().join(", "))
    }

    fn call(&mut self, predicate: usize, depth: usize) -> String {
        self.apply(&format!("p{predicate}"), self.arities[predicate], depth)
    }

    fn goal(&mut self, owner: usize, depth: usize) -> String {
        match self.random.usize(..if depth == 0 { 11 } else { 16 }) {
            0..5 => {
                let (callee, depth) = (self.random.usize(..=owner), self.random.usize(..2));
                self.call(callee, depth)
            }
            5 => {
                let callee = self.random.usize(..self.arities.len());
                self.call(callee, 0)
            }
            6 | 7 => format!("{} = {}", self.variable(), self.term(2)),
            8 => format!(
                "{} is {} {} {}",
                self.variable(),
                self.term(0),
                self.pick(&["+", "*", "/", "//"]),
                self.pick(&["1", "2.0"])
            ),
            9 | 10 => {
                let (name, arity) = self.pick(&BUILT_IN);
                self.apply(name, arity, 0)
            }
            11 => format!("({} ; {})", self.goal(owner, 0), self.goal(owner, 0)),
            12 => format!("({} -> {} ; {})", self.goal(owner, 0), self.goal(owner, 0), self.goal(owner, 0)),
            13 => format!("\\+ {}", self.goal(owner, 0)),
            14 => format!("findall({}, {}, {})", self.variable(), self.goal(owner, 0), self.variable()),
            _ => "!".into(),
        }
    }

    fn rule(&mut self, predicate: usize) -> String {
        let mut goals: Vec<String> = (0..self.random.usize(0..3)).map(|_| self.goal(predicate, 1)).collect();
        if !goals.is_empty() && self.random.bool() {
            return format!("{} :- {}.\n", self.call(predicate, 1), goals.join(", "));
        }
        let inner = &["X", "Y", "Z"][..self.arities[predicate]];
        let outer: Vec<String> =
            inner.iter().map(|name| self.pick(&["s(#)", "[W|#]", "#", "s(s(#))"]).replace('#', name)).collect();
        goals.insert(self.random.usize(..=goals.len()), format!("p{predicate}({})", inner.join(", ")));
        format!("p{predicate}({}) :- {}.\n", outer.join(", "), goals.join(", "))
    }
}
