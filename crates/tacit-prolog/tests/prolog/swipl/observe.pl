% Runs every clause of the programs on standard input, and prints the types that its variables and arguments took.
% A program ends with `next_program.` Each line of output is: program, clause, and `succeeds` or a subject and a type.

:- op(1200, fx, ??-).
:- dynamic declared/2, seen/1.

main :-
    current_prolog_flag(argv, [Text]), atom_number(Text, Tries), set_random(seed(1)),
    set_stream(user_input, encoding(utf8)), prompt(_, ''),
    between(0, inf, Program), atom_concat(program, Program, Module),
    load(Module, 0, procedures, Clauses),
    (   Clauses == []
    ->  !
    ;   forall(member(Clause, Clauses), observe(Module, Tries, Clause)),
        forall(retract(seen(Line)), format("~w ~w~n", [Program, Line])),
        fail
    ).

load(Module, Index, Section, Clauses) :-
    read_term(Term, [variable_names(Names), module(Module)]),
    (   ( Term == next_program ; Term == end_of_file )
    ->  Clauses = []
    ;   add(Term, Module, Section, Following, Head, Body),
        Clauses = [clause(Index, Head, Body, Names)|Rest],
        Next is Index + 1,
        load(Module, Next, Following, Rest)
    ).

add(type, _, _, types, type, fail) :- !.
add(end, _, types, procedures, end, fail) :- !.
add((:- Goal), Module, Section, Section, directive, fail) :- !, call(Module:Goal).
add((?- Goal), _, Section, Section, query, Goal) :- !.
add((??- Goal), _, Section, Section, query, Goal) :- !.
add(Term, Module, Section, Section, Head, Body) :-
    ( Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ),
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    assertz(Module:Clause),
    ( Section == types -> functor(Head, Type, 1), assertz(declared(Module, Type)) ; true ).

% The first try leaves the arguments free. The others bind them to samples.
observe(Module, Tries, clause(Index, Head, Body, Names)) :-
    Head =.. [_|Arguments],
    findall(Place, nth0(Place, Arguments, _), Places),
    maplist([Place, Argument, Place=Argument]>>true, Places, Arguments, Placed),
    append(Placed, Names, Subjects),
    ( Arguments == [] -> Last = 0 ; Last = Tries ),
    forall(( between(0, Last, Try), ( Try == 0 -> Most = 25 ; Most = 3, maplist(try_sample, Arguments) ) ),
           catch(call_with_inference_limit(forall(limit(Most, solve(Module:Body)), note(Module, Index, Subjects)), 20000, _),
                 _, true)).

solve(Goal) :- call_with_depth_limit(Goal, 12, Depth), Depth \== depth_limit_exceeded.

try_sample(Argument) :-
    random_member(Sample, [_, _, _, _, _, [], [], 0, 1, 2, 2.5, 1r2, a, '1', <, "s", "1", s(0), f(a, b), [a], [1, 2], `1`,
                           [a|b], [a|_], [a-1], [[a]], always]),
    ignore(Argument = Sample).

always(_).
always(_, _).
always(_, _, _).
always(_, _, _, _).

% An answer with variables stands for all its instances.
note(Module, Index, Subjects) :-
    remember([Index, succeeds]),
    forall(( member(Subject=Term, Subjects), acyclic_term(Term), instance_of(Term, Ground), type_of(Module, Ground, Type) ),
           remember([Index, Subject, Type])).

instance_of(Term, Term) :- ground(Term), !.
instance_of(Term, Ground) :-
    member(Filler, [[], 0, 7, 2.5, a, z, "s", s(0), g(z)]),
    copy_term_nat(Term, Ground), term_variables(Ground, Variables), maplist(=(Filler), Variables).

type_of(Module, Term, Type) :- declared(Module, Type), call(Module:Type, Term), !.
type_of(_, Term, list) :- is_list(Term), !.
type_of(_, Term, integer) :- integer(Term), !.
type_of(_, Term, float) :- number(Term), !.
type_of(_, Term, atom) :- atom(Term), !.
type_of(_, Term, string) :- string(Term), !.
type_of(_, _, other).

remember(Words) :- atomic_list_concat(Words, ' ', Line), ( seen(Line) -> true ; assertz(seen(Line)) ).
