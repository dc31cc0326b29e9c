const perlLine = /^\s*(#!.*\bperl|use\s+[\w:]+.*;|package\s+[\w:]+\s*;|sub\s+\w+|(my|our|local)\s*[$@%(]|\$\w+.*;\s*$)/;
const prologLine = /^(#!.*\bswipl|[:?]-|[a-z]\w*(\(.*\))?\s*(:-|-->)|[a-z]\w*\(.*\)\.\s*(%.*)?$|%+(\s|$)|\/\*)/;

/** Whether the start of a `.pl` file has more lines that look like Prolog than like Perl. */
export function readsAsProlog(text: string): boolean {
  const lines = text
    .slice(0, 20_000)
    .split(/\r?\n/)
    .map((line) => line.slice(0, 300));
  const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;
  // Perl scripts can hold other text in strings, so a doubtful file stays Perl.
  return count(prologLine) > 4 * count(perlLine) && !/^#!.*\bperl/.test(lines[0] ?? "");
}
