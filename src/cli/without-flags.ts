const FLAG = /(?<![\w-])--[a-z][a-z-]*/g;

/**
 * A message for someone who is answering questions: it cites no flag but those that were `typed`. What a flag was given
 * becomes "That", and advice that needs another flag is dropped. Indented lines are quoted code, and stay.
 */
export function withoutFlags(message: string, typed: readonly string[]): string {
  const citesNone = (text: string) => (text.match(FLAG) ?? []).every((flag) => typed.includes(flag));
  const unless = (text: string, replacement: string) => (citesNone(text) ? text : replacement);
  return message
    .replace(/^--[a-z-]+(?: "(?:[^"\\]|\\.)*")?/, (subject) =>
      citesNone(subject.split(" ")[0] ?? "") ? subject : "That",
    )
    .split("\n")
    .map((line, at) => {
      if (line.startsWith(" ") || citesNone(line)) return line;
      const clauses = line
        .replace(/,? with --[a-z-]+(?: <\w+>)?(?=[.;])/g, (words) => unless(words, ""))
        .split(/(?<=[.;]) /);
      const kept = clauses.filter((clause, place) => citesNone(clause) || (at === 0 && place === 0));
      return kept
        .join(" ")
        .replace(/;$/, ".")
        .replace(FLAG, (flag) => unless(flag, `"${flag.slice(2)}"`));
    })
    .filter(Boolean)
    .join("\n");
}
