% Types for Prolog
%
% Prolog answers a mistake with `false`, and no more. Tacit works out what each argument can be when a predicate
% succeeds, with no annotations, and marks a clause that cannot succeed at all.

% 1. Lists, integers, floats, atoms and strings are built in. Read the hints, and hover over Back and Whole.

% Whole is Front followed by Back.
join([], Back, Back).
join([X|Front], Back, [X|Whole]) :- join(Front, Back, Whole).

% Back may be anything: `join([], 7, 7)` is true. A query that says more gets a sharper answer.
?- join(Front, [Last], Whole).

% 2. That sharper answer carries over. Hover over the call of join, then run "Show inference" on backwards.

backwards([], []).
backwards([X|Rest], Reversed) :- backwards(Rest, Front), join(Front, [X], Reversed).

% Try it: write X for [X] in the clause above. Nothing is marked, but the second type widens to `any`.

size([], 0).
size([_|Rest], Size) :- size(Rest, Smaller), Size is Smaller + 1.

% 3. Types of your own are ordinary clauses between `type.` and `end.`

type.
  nat(zero).
  nat(s(N)) :- nat(N).
end.

less(zero, s(N)) :- nat(N).
less(s(M), s(N)) :- less(M, N).

count([], zero).
count([_|Rest], s(N)) :- count(Rest, N).

shorter(Left, Right) :- count(Left, M), count(Right, N), less(M, N).

% Try it: write size for count in the clause above. Tacit marks the goal that can no longer succeed, and names the
% earlier goal that it contradicts.
%
% Try it: add the goal less(N, M) at its end. The types agree, yet no two numbers are each less than the other.

% 4. The answer to a query can be written back into it. Put the cursor in this one and pick "Add the type conditions".

?- backwards(List, [First|Others]).
