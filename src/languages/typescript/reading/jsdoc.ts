export interface Tag {
  tag: string;
  /** In TypeScript's syntax, as far as JSDoc's own forms can be turned into it. */
  type: string | undefined;
  name: string;
  isOptional: boolean;
  isRest: boolean;
  /** All that follows the type. */
  text: string;
}

/** JSDoc's own spellings, which the compiler reads as these. */
const SPELLINGS: [RegExp, string | ((whole: string) => string)][] = [
  [/\.</g, "<"],
  [/(?<=^|[<,(|:]\s*)(\*|\?(?=\s*($|[>,)|])))/g, "any"],
  [/(?<=^|[<,(|:]\s*)!/g, ""],
  [/(?<=^|[<,(|:]\s*)\?([\w$.]+(?:<[^<>]*>)?(?:\[\])*)/g, "$1 | null"],
  [/\bObject</g, "Record<"],
  [/(?<![\w$."'])(String|Number|Boolean)\b(?!\s*[:(?])/g, (name) => name.toLowerCase()],
  [/(?<![\w$."'])(Array|Promise|Set)\b(?!\s*[<:(?])/g, "$1<any>"],
  [/(?<![\w$."'])Map\b(?!\s*[<:(?])/g, "Map<any, any>"],
  [/(?<![\w$."'])function\b(?!\s*[:(?])/g, "Function"],
];

export function tagsIn(comment: string): Tag[] {
  const text = comment.replace(/^[ \t]*\*+ ?/gm, "");
  return text
    .split(/(?<=^|\s)@(?=\w)/)
    .slice(1)
    .map((part) => {
      const [, tag = "", after = ""] = /^(\w+)\s*(.*)$/s.exec(part) ?? [];
      const length = tag === "import" ? 0 : bracedLength(after);
      const written = after.slice(1, Math.max(1, length - 1)).trim();
      const rest = after.slice(length).trim();
      const type = SPELLINGS.reduce(
        (each, [pattern, spelling]) => each.replace(pattern, spelling as string),
        written.replace(/^\.\.\.|=$/g, ""),
      );
      return {
        tag,
        type: type || undefined,
        name: /^\[?\s*([\p{ID_Continue}$.]*)/u.exec(rest)?.[1] ?? "",
        isOptional: rest.startsWith("[") || written.endsWith("="),
        isRest: written.startsWith("..."),
        text: rest,
      };
    });
}

function bracedLength(text: string): number {
  let depth = 0;
  for (let at = 0; text.startsWith("{") && at < text.length; at++) {
    depth += text[at] === "{" ? 1 : text[at] === "}" ? -1 : 0;
    if (depth === 0) return at + 1;
  }
  return 0;
}

export const isParam = ({ tag }: Tag) => /^(param|arg|argument)$/.test(tag);

/** A tag's type, with the fields that `name.field` tags among `all` give it. */
export function typeOfTag(tag: Tag, all: Tag[]): string {
  const fields = objectOf(all, `${tag.name}.`);
  const type = fields && /^object$/i.test(tag.type ?? "") ? fields : (tag.type ?? "any");
  return tag.isRest ? `Array<${type}>` : type;
}

function objectOf(tags: Tag[], prefix: string): string | undefined {
  const fields = tags
    .filter(({ name }) => name.startsWith(prefix) && /^[^.]+$/.test(name.slice(prefix.length)))
    .map((each) => `${each.name.slice(prefix.length)}${each.isOptional ? "?" : ""}: ${typeOfTag(each, tags)}`);
  return fields.length > 0 ? `{ ${fields.join("; ")} }` : undefined;
}

export function resultIn(tags: Tag[]): string | undefined {
  return tags.find(({ tag }) => /^returns?$/.test(tag))?.type;
}

/** What `@template` declares, with the angle brackets. */
export function genericsIn(tags: Tag[]): string {
  const parameters = tags
    .filter(({ tag }) => tag === "template")
    .flatMap(({ type, text }) => {
      const [, defaulted, plain = ""] = /^(?:\[(.*)\]|([\w$]+(?:\s*,\s*[\w$]+)*))/.exec(text) ?? [];
      return (defaulted ? [defaulted] : plain.split(",")).map((each, at) =>
        type && at === 0 ? each.replace(/[\w$]+/, (name) => `${name} extends ${type}`) : each,
      );
    });
  return parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
}

/** What `@typedef`, `@callback` and `@import` declare, each as a TypeScript statement. */
export function statementsIn(tags: Tag[]): string[] {
  return tags.flatMap(({ tag, type, name, text }, at) => {
    if (tag === "import") return `import ${text}`;
    if (tag !== "typedef" && tag !== "callback") return [];
    const later = tags.slice(at + 1);
    const end = later.findIndex((each) => each.tag === "typedef" || each.tag === "callback");
    const own = end < 0 ? later : later.slice(0, end);
    const head = `export type ${name}${genericsIn(tags)} =`;
    if (tag === "typedef") {
      const properties = own.filter((each) => /^prop(erty)?$/.test(each.tag));
      return `${head} ${objectOf(properties, "") ?? type ?? own.find((each) => each.tag === "type")?.type}`;
    }
    const parameters = own
      .filter((each) => isParam(each) && !each.name.includes("."))
      .map((each) => `${each.isRest ? "..." : ""}${each.name}${each.isOptional ? "?" : ""}: ${typeOfTag(each, own)}`);
    return `${head} (${parameters.join(", ")}) => ${resultIn(own) ?? "any"}`;
  });
}
