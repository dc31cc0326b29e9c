// SYNTAX TEST "source.prolog.tacit"

count([_|Rest], N) :- count(Rest, M), N is M + 1, !. % why
// <----- entity.name.function.prolog
//       ^^^^ variable.other.prolog
//                 ^^ keyword.control.prolog
//                    ^^^^^ entity.name.function.call.prolog
//                                      ^^ keyword.operator.word.prolog
//                                                ^ keyword.control.prolog
//                                                   ^^^^^ comment.line.percentage.prolog
?- X = 'it''s %', Y = 0'", this = /* c */ 16'FF.
//     ^^^^^^^^^ string.quoted.single.prolog
//                    ^^^ constant.numeric.character.prolog
//                         ^^^^ constant.other.atom.prolog
//                                ^^^^^^^ comment.block.prolog
//                                        ^^^^^ constant.numeric.prolog
type.
// <---- keyword.other.declaration.prolog
