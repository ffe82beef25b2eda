/** Checkstyle's names for what has braces, by the kinds that a style treats alike. Each kind is a guide to the next. */
const KINDS = [
  {
    tokens: "CLASS_DEF INTERFACE_DEF ENUM_DEF RECORD_DEF ANNOTATION_DEF",
    heading: /^(?:\w+ )*@?(?:class|interface|enum|record) /,
  },
  {
    tokens: "METHOD_DEF CTOR_DEF STATIC_INIT",
    heading: /^(?!(?:else|if|for|while|switch|try|catch|return|new)\b|synchronized ?\()[\w<][^=(]*\w\((?!.*->|.*new )/,
  },
  {
    tokens: "IF ELSE FOR WHILE DO SWITCH TRY CATCH FINALLY SYNCHRONIZED".replace(/\w+/g, "LITERAL_$&"),
    heading: /^(?:\} ?)?(?:else|if|for|while|do|switch|try|catch|finally|synchronized(?= ?\())\b/,
  },
  { tokens: "LAMBDA OBJBLOCK ENUM_CONSTANT_DEF", heading: /-> ?\{?$/ },
];
const ALL = KINDS.flatMap(({ tokens }) => tokens.split(" "));
const CONTINUED = ["LITERAL_TRY", "LITERAL_CATCH", "LITERAL_FINALLY", "LITERAL_IF", "LITERAL_ELSE"];

/** The settings of one `LeftCurly` or `RightCurly` check. */
export interface CurlyRule {
  option?: string | undefined;
  tokens?: string | undefined;
}

/** Where braces stand otherwise than in the templates, by Checkstyle's token. */
export interface Braces {
  /** `nl` is on a new line, and `nlow` on a new line after a heading of several. */
  opening: ReadonlyMap<string, string>;
  /** The closing brace has its line to itself. */
  closingAlone: ReadonlySet<string>;
}

/** As Checkstyle asks, and where it is silent, as most of `sources` have it. Nothing where the templates agree. */
export function bracesOf(left: CurlyRule[], right: CurlyRule[], sources: readonly string[]): Braces | undefined {
  const text = sources.join("\n");
  const lines = text.split("\n").map((line) => line.trim());
  const opening = new Map<string, string>();
  let isOnNewLine = false;
  for (const { tokens, heading } of KINDS) {
    const votes = lines.map((line, at) => {
      const vote = line.endsWith("{") ? -1 : lines[at + 1] === "{" ? 1 : 0;
      return vote && heading.test(line) ? vote : 0;
    });
    const lead = votes.reduce((sum: number, vote) => sum + vote, 0);
    isOnNewLine = lead === 0 ? isOnNewLine && left.length === 0 : lead > 0;
    for (const token of tokens.split(" ")) opening.set(token, isOnNewLine ? "nl" : "eol");
  }
  for (const { option = "eol", tokens } of left)
    for (const token of tokens?.match(/\w+/g) ?? ALL) opening.set(token, option.toLowerCase());

  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const lead = count(/\}\r?\n\s*(else|catch|finally)\b/g) - count(/\} (else|catch|finally)\b/g);
  const isAlone = lead === 0 ? opening.get("LITERAL_IF") === "nl" : lead > 0;
  const closingAlone = new Set(isAlone ? CONTINUED : []);
  for (const { option = "same", tokens } of right)
    for (const token of tokens?.match(/\w+/g) ?? CONTINUED)
      closingAlone[/^alone$/i.test(option) || (/^alone/i.test(option) && CONTINUED.includes(token)) ? "add" : "delete"](
        token,
      );

  for (const [token, option] of opening) if (option === "eol") opening.delete(token);
  return opening.size + closingAlone.size > 0 ? { opening, closingAlone } : undefined;
}
