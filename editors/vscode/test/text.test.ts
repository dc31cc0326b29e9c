import assert from "node:assert/strict";
import { test } from "node:test";
import { setLevelAttribute } from "../src/text/level-attribute";
import { asNotification } from "../src/text/notification";
import { readsAsProlog } from "../src/text/prolog-or-perl";

function withPartial(source: string): string {
  const { start, end, text } = setLevelAttribute(source, "partial");
  return source.slice(0, start) + text + source.slice(end);
}

test("the level attribute is rewritten behind comments and other attributes", () => {
  const before = `(* a (* b *) "*)" '"' *)\n[@@@warning "-8"];;\n`;
  assert.equal(withPartial(`${before}[@@@ level "plain" ] let x = 1`), `${before}[@@@level "partial"] let x = 1`);
});

test("an attribute in a comment or after a definition is not the file's level", () => {
  for (const source of ["", `(* [@@@level "plain"] *)`, `(* [@@@level "plain"]`, `let x = 1 [@@@level "plain"]`]) {
    assert.equal(withPartial(source), `[@@@level "partial"]\n\n${source}`);
  }
});

test("facts, rules, directives and grammars read as Prolog", () => {
  for (const source of [
    "parent(ann, bob).\r\n",
    "main :- write(hello).",
    "len([_|T], N) :-\n  len(T, M),\n  N is M + 1.",
    ":- use_module(library(lists)).",
    "greeting --> [hello].",
    "% Exercise 1\n",
  ]) {
    assert.ok(readsAsProlog(source), source);
  }
});

test("Perl and doubtful files stay Perl", () => {
  for (const source of [
    "",
    'print "hello\\n";',
    "%ages = (ann => 3);",
    'print join(", ", @names).\n  "\\n";',
    "use strict;\nprint <<END;\nparent(ann, bob).\nEND\n",
    `#!/usr/bin/env perl\n${"fact(a).\n".repeat(50)}`,
  ]) {
    assert.ok(!readsAsProlog(source), source);
  }
});

test("a name cannot put a link into a notification", () => {
  assert.equal(asNotification(new Error("no '[a](command:b)'")), "no '[a] (command:b)'");
});
