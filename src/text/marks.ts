// Rendered text carries two kinds of mark until a language finishes it. Users' text never holds control codes.
const OWN = "\x01";
const [OPEN, BETWEEN, CLOSE] = ["\x02", "\x03", "\x04"];
const REFERENCE = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, "g");
const TOKEN = new RegExp(
  [
    String.raw`//.*|/\*[^]*?\*/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    `${OPEN}[^${CLOSE}]*${CLOSE}`,
    String.raw`\.\.\.|\.[\w$${OWN}\u0080-\uffff]+`,
    String.raw`([\w$${OWN}\u0080-\uffff]+)`,
  ].join("|"),
  "g",
);

/** Marks a name that the user chose, to tell their `Map` from the template's. */
export function own(name: string): string {
  return OWN + name;
}

/** Marks a type from elsewhere. The language that wrote the parts decides how to spell and import it. */
export function reference(...parts: string[]): string {
  return OPEN + parts.join(BETWEEN) + CLOSE;
}

/** Spells each reference, and removes every mark. */
export function unmark(text: string, spell: (parts: string[]) => string): string {
  return text.replace(REFERENCE, (_, parts: string) => spell(parts.split(BETWEEN))).replaceAll(OWN, "");
}

export function withoutMarks(text: string): string {
  return text.replace(new RegExp(`[${OWN}-${CLOSE}]`, "g"), " ");
}

/** The identifiers in code, outside comments and strings and not after a dot: the user's, and all the others. */
export function identifiersIn(code: string): { owned: Set<string>; others: Set<string> } {
  const owned = new Set<string>();
  const others = new Set<string>();
  for (let token = TOKEN.exec(code); token; token = TOKEN.exec(code)) {
    const identifier = token[1];
    if (identifier?.includes(OWN)) owned.add(identifier.replaceAll(OWN, ""));
    else if (identifier) others.add(identifier);
  }
  return { owned, others };
}
