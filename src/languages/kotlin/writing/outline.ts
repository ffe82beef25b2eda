import { masked } from "./masked.js";

const DECLARATION = /^( *)((?:[a-z]+ )*?)(class|interface|object|fun|val|var)\b(?! :)/;
const MAX_FUNCTIONS = 10;
const MAX_PARAMETERS = 5;

interface Declared {
  line: number;
  modifiers: string;
  keyword: string;
  /** What it is a member of. */
  owner: Declared | undefined;
}

/** The declarations that are not local, by their indentation. */
function declarationsIn(lines: string[]): Declared[] {
  const found: Declared[] = [];
  const open: { depth: number; declared: Declared | undefined }[] = [];
  lines.forEach((text, line) => {
    const depth = text.search(/\S/);
    if (depth < 0 || /^ *[)}]/.test(text)) return;
    while ((open.at(-1)?.depth ?? -1) >= depth) open.pop();
    const [, , modifiers = "", keyword] = DECLARATION.exec(text) ?? [];
    const owner = open.at(-1)?.declared;
    const isMember = open.length === 0 || /class|interface|object/.test(owner?.keyword ?? "");
    const declared = keyword && isMember ? { line, modifiers, keyword, owner } : undefined;
    if (declared) found.push(declared);
    open.push({ depth, declared });
  });
  return found;
}

/** `internal` goes on what is at the top of the file. `public` goes on all that is, as explicit API mode asks. */
export function withVisibility(code: string, visibility: "public" | "internal"): string {
  const lines = code.split("\n");
  const isHidden = (declared: Declared | undefined): boolean =>
    declared !== undefined && (/private|internal/.test(declared.modifiers) || isHidden(declared.owner));
  for (const declared of declarationsIn(masked(code).split("\n"))) {
    if (isHidden(declared) || declared.modifiers.includes("override")) continue;
    if (visibility === "public" || !declared.owner) {
      const line = lines[declared.line]?.replace(/\S/, `${visibility} $&`) ?? "";
      const hasProperties = visibility === "public" && declared.keyword === "class";
      lines[declared.line] = hasProperties ? line.replace(/(?<=\(|, )val /g, "public $&") : line;
    }
  }
  return lines.join("\n");
}

/** detekt's rules on size that the user's own functions and parameters make the file break. */
export function sizeExcuses(code: string): string[] {
  const bare = masked(code);
  const functions = declarationsIn(bare.split("\n")).filter(({ keyword }) => keyword === "fun");
  const crowded = functions.some(
    ({ owner }) => functions.filter((other) => other.owner === owner).length > MAX_FUNCTIONS,
  );
  const longList = new RegExp(
    String.raw`^(?!.*\b(?:override|data)\b).*\b(?:fun|class) .*\(\n(?:.*,\n){${MAX_PARAMETERS + 1}}`,
    "m",
  );
  return [...(longList.test(bare) ? ["LongParameterList"] : []), ...(crowded ? ["TooManyFunctions"] : [])];
}
