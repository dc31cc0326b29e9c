//! Properties of coercion inference.

use crate::support::{errors, open, types};
use expect_test::expect;
use fastrand::Rng;
use tacit_ide::{Level, Trace, TraceTarget};

fn elaborated(text: &str) -> String {
    let snapshot = open(Level::Coerce, text);
    assert_eq!(errors(&snapshot), []);
    snapshot.elaborate().unwrap()
}

#[test]
fn elaboration_keeps_comments_and_layout() {
    let text = "let r =\r\n  (* half *) 1 /  2.0 (* done *)\r\n";
    assert_eq!(elaborated(text), "let r =\r\n  (* half *) float_of_int 1 /.  2.0 (* done *)\r\n");
}

#[test]
fn the_shortest_path_wins_and_then_the_first_declared() {
    let declarations = "type a = A type b = B type c = C type d = D
        let ac A = C [@@coercion] let ab A = B [@@coercion] let bd B = D [@@coercion] let cd C = D [@@coercion]\n";
    assert!(elaborated(&format!("{declarations}let r : d = A")).ends_with("= cd (ac A)"));
    assert!(elaborated(&format!("{declarations}let ad A = D [@@coercion] let r : d = A")).ends_with("= ad A"));
}

#[test]
fn a_coercion_holds_from_its_declaration_on_and_stays_behind_a_signature() {
    let declaration = "let count (b : bool) = 1 [@@coercion]";
    let clashes = |text: String| errors(&open(Level::Coerce, &text)).len();
    assert_eq!(clashes(format!("let early = succ true {declaration} let late = succ true")), 1);
    assert_eq!(clashes(format!("module M = struct {declaration} end let r = succ true")), 0);
    assert_eq!(
        clashes(format!("module M : sig end = struct {declaration} let r = succ true end let r = succ true")),
        1
    );
}

#[test]
fn a_clash_that_a_let_causes_says_so_and_an_annotation_mends_it() {
    let message = |text| {
        open(Level::Coerce, text).diagnostics().into_iter().find(|found| found.code == "type-clash").unwrap().message
    };
    let caused = message("let r = let one = 1 in let next x = x + one in next 0.5");
    assert!(caused.contains("`let` of `next`") && caused.contains("annotation"), "{caused}");
    assert!(!message("let r = let next x = x + 1 in succ (next 1 + 0.5)").contains("annotation"));
    elaborated("let r = let next (x : float) = x + 1 in next 0.5");
}

#[test]
fn an_elaborated_program_passes_plain_with_the_same_types() {
    let mut coercions = 0;
    for seed in 0..120 {
        let snapshot = open(Level::Coerce, &program_generator::coerce(seed));
        if errors(&snapshot).is_empty() {
            let plain = open(Level::Plain, &snapshot.elaborate().unwrap());
            assert_eq!(errors(&plain), [], "seed {seed}");
            let own: Vec<String> = types(&plain).into_iter().filter(|line| !line.starts_with("coerce_")).collect();
            assert_eq!(own, types(&snapshot), "seed {seed}");
            coercions += snapshot.diagnostics().iter().filter(|found| found.code == "coercion").count();
        }
    }
    assert!(coercions > 100, "only {coercions} coercions were tried");
}

/// Base types as sets of bits, ordered by inclusion. The top bits say which lattice a type is in.
struct Lattices(Vec<u32>);

impl Lattices {
    /// A family of sets with a largest one that is closed under intersection is a lattice, and each finite lattice is one.
    fn random(rng: &mut Rng) -> Lattices {
        let mut types = Vec::new();
        for component in 0..rng.u32(1..3) {
            let mut family = vec![15];
            for _ in 0..rng.u32(1..5) {
                let set = rng.u32(..16);
                family = family.iter().flat_map(|other| [*other, other & set]).collect();
                family.sort_unstable();
                family.dedup();
            }
            types.extend(family.iter().map(|set| component << 4 | set));
        }
        Lattices(types)
    }

    fn is_below(a: u32, b: u32) -> bool {
        a >> 4 == b >> 4 && a & b == a
    }

    fn declarations(&self) -> String {
        let types = self.0.iter().map(|ty| format!("type t{ty} = T{ty}\n"));
        let pairs = self
            .0
            .iter()
            .flat_map(|&a| self.0.iter().map(move |&b| (a, b)))
            .filter(|&(a, b)| a != b && Lattices::is_below(a, b));
        types.chain(pairs.map(|(a, b)| format!("let up_{a}_{b} T{a} = T{b} [@@coercion]\n"))).collect()
    }
}

#[derive(Clone, Copy)]
enum End {
    Variable(usize),
    Base(u32),
}

#[test]
fn on_lattices_the_solver_succeeds_exactly_when_brute_force_does() {
    const VARIABLES: usize = 3;
    let mut verdicts = [0, 0];
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let lattices = Lattices::random(&mut rng);
        let (bases, mut text, mut solvable) = (&lattices.0, lattices.declarations(), Vec::new());
        let first_line = text.lines().count();
        for _ in 0..10 {
            let end = |rng: &mut Rng| {
                if rng.u32(..3) > 0 {
                    End::Variable(rng.usize(..VARIABLES))
                } else {
                    End::Base(bases[rng.usize(..bases.len())])
                }
            };
            let constraints: Vec<[End; 2]> = (0..rng.u32(2..8)).map(|_| [end(&mut rng), end(&mut rng)]).collect();
            solvable.push((0..bases.len().pow(VARIABLES as u32)).any(|choice| {
                let value = |end| match end {
                    End::Variable(index) => bases[choice / bases.len().pow(index as u32) % bases.len()],
                    End::Base(ty) => ty,
                };
                constraints.iter().all(|&[lower, upper]| Lattices::is_below(value(lower), value(upper)))
            }));
            let written = constraints.iter().map(|ends| {
                let [(value, _), (_, ty)] = ends.map(|end| match end {
                    End::Variable(index) => (format!("x{index}"), format!("'v{index}")),
                    End::Base(ty) => (format!("T{ty}"), format!("t{ty}")),
                });
                format!("({value} : {ty})")
            });
            text += &format!("let f (x0 : 'v0) (x1 : 'v1) (x2 : 'v2) = ({})\n", written.collect::<Vec<_>>().join(", "));
        }
        let mut solved = vec![true; solvable.len()];
        for diagnostic in open(Level::Coerce, &text).diagnostics() {
            assert_ne!(diagnostic.code, "not-a-lattice", "{text}");
            if diagnostic.code == "type-clash" {
                solved[text[..diagnostic.range.start().into()].matches('\n').count() - first_line] = false;
            }
        }
        assert_eq!(solved, solvable, "{text}");
        solvable.into_iter().for_each(|verdict| verdicts[usize::from(verdict)] += 1);
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn swapping_the_arguments_of_leq_never_changes_the_verdict() {
    fn term(rng: &mut Rng, bases: &[u32], depth: u32) -> [String; 2] {
        let base = bases[rng.usize(..bases.len())];
        let (choice, mut part) = (rng.u32(..if depth == 0 { 2 } else { 6 }), || term(rng, bases, depth - 1));
        match choice {
            0 => [(); 2].map(|()| format!("T{base}")),
            1 => [(); 2].map(|()| format!("x{}", base % 2)),
            2 => part().map(|part| format!("(Fun.id {part})")),
            3 => part().map(|part| format!("(List.hd [{part}] : t{base})")),
            _ => {
                let ([a, swapped_a], [b, swapped_b]) = (part(), part());
                [
                    format!("(if leq {a} {b} then x0 else T{base})"),
                    format!("(if leq {swapped_b} {swapped_a} then x0 else T{base})"),
                ]
            }
        }
    }
    let mut verdicts = [0, 0];
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let lattices = Lattices::random(&mut rng);
        let ([a, swapped_a], [b, swapped_b]) = (term(&mut rng, &lattices.0, 2), term(&mut rng, &lattices.0, 2));
        let accepts = |a, b| {
            let text = format!("{}let leq a b = a <= b\nlet f x0 x1 = leq [{a}] [{b}]", lattices.declarations());
            errors(&open(Level::Coerce, &text)).is_empty()
        };
        let verdict = accepts(&a, &b);
        assert_eq!(verdict, accepts(&swapped_b, &swapped_a), "seed {seed}");
        verdicts[usize::from(verdict)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

fn rules(text: &str) -> (Vec<String>, Trace) {
    let trace = open(Level::Coerce, text).trace(TraceTarget::Name("r")).unwrap();
    let solving = trace.steps.iter().filter(|step| step.phase != "Constraints");
    (solving.map(|step| format!("{}: {}", step.rule, step.formula)).collect(), trace)
}

#[test]
fn the_trace_names_each_rule_and_ends_with_the_term() {
    let (rules, trace) = rules("let r = List.map sqrt [1]");
    expect![[r#"
        Clash: int ≠ float
        Weak unification: int ≈ float
        Decompose: float -> float <: 'a -> 'b  gives  'a <: float,  float <: 'b
        Decompose: 'c list <: 'a list  gives  'c <: 'a
        Atomic constraints: 'a <: float,  float <: 'b,  int <: 'c,  'c <: 'a
        Assign-Sup: 'c := int
        Assign-Sup: 'a := int
        Assign-Sup: 'b := float
        Generalise: r : float list
        Coerce: float -> float <: int -> float
        Result: let r = List.map ((fun f x -> f (float_of_int x)) sqrt) [1]"#]]
    .assert_eq(&rules.join("\n"));
    assert_eq!(trace.outcome, "r : float list");
}

#[test]
fn the_graph_shows_a_cycle_collapse_and_a_bound_be_taken() {
    let (_, trace) = rules("let rec r x y = if sqrt x > 0 then r y x else ()");
    let nodes = |rule: &str| {
        let graph = trace.steps.iter().find(|step| step.rule == rule).unwrap().graph.as_ref().unwrap();
        graph.nodes.iter().map(|node| node.label.clone()).collect::<Vec<_>>()
    };
    assert_eq!(nodes("Cycle-Elim").len(), nodes("Atomic constraints").len() - 1);
    assert!(nodes("Assign-Inf").iter().any(|label| label.ends_with(":= float")));
}

#[test]
fn the_trace_stops_at_the_rule_that_fails() {
    let last = |text| rules(text).1.steps.pop().filter(|step| step.failed).unwrap().rule;
    assert_eq!(last("let r = succ 0.5"), "Eliminate");
    assert_eq!(last("let r = succ (1 + 0.5)"), "Fail-Sup");
}
