import { isRecord } from "../../../text/data.js";
import type { Rules } from "../project/lint-rules.js";
import type { LinterId } from "../project/linters.js";

/** A rule's name, and whether it reports this code under these options. Without that, it always does. */
type Rule = [name: string, reports?: (code: string, options: Record<string, unknown>, all: unknown[]) => boolean];

interface Allowance {
  reason: string;
  /** xo's rules are ESLint's. */
  rules: Partial<Record<Exclude<LinterId, "xo">, Rule[]>>;
  /** Whether what is reported may lie below the first line, so that the whole declaration needs the suppression. */
  spans?(firstLine: string): boolean;
}

const EXTRANEOUS = "@typescript-eslint/no-extraneous-class";
/** No formatter's usual width breaks a shorter line, even once it is indented more deeply. */
const mayBeWrapped = (line: string) => line.length > 76;
const namesItself: Rule[1] = (code) => {
  const name = /\bclass (\S+)/.exec(code)?.[1];
  const methods = code.match(/^ {2}(private )?static .*\{\n( {4}.*\n|\n)*/gm) ?? [];
  return methods.some((method) => method.replace(/".*"|`.*`|\/\/.*/g, "").includes(`${name}.`));
};
const lacksConstructor = (code: string) => !/\bconstructor\(/.test(code);
/** A function with no statement is let off. */
const hasStatement = (code: string) => /\{\n(?:\s*\/\/.*\n)*\s*[^\s/}]/.test(code);
const countsUnderscores: Rule[1] = (_, { args, argsIgnorePattern }) =>
  args !== "none" && !String(argsIgnorePattern).includes("_");
const forbidsPascal: Rule[1] = (_code, _first, formats) =>
  !formats.some(
    (each) =>
      isRecord(each) &&
      /variable|default/.test(String(each.selector)) &&
      /PascalCase/.test(String(each.format)) &&
      !each.types,
  );

/** What a template may ask for with `// lint-allow: <id>`. */
const ALLOWANCES: Record<string, Allowance> = {
  "static-only-class": {
    reason: "until it has an instance member",
    rules: {
      eslint: [[EXTRANEOUS, (_, { allowStaticOnly }) => !allowStaticOnly]],
      biome: [["complexity/noStaticOnlyClass", lacksConstructor]],
      oxlint: [
        ["typescript/no-extraneous-class", (code, options) => lacksConstructor(code) && !options.allowStaticOnly],
      ],
    },
  },
  "empty-class": {
    reason: "until it has a member",
    rules: {
      eslint: [[EXTRANEOUS, (_, { allowEmpty }) => !allowEmpty]],
      oxlint: [["typescript/no-extraneous-class", (_, { allowEmpty }) => !allowEmpty]],
    },
  },
  "empty-interface": {
    reason: "until it has a member",
    rules: {
      eslint: [
        ["@typescript-eslint/no-empty-object-type", (_, { allowInterfaces }) => allowInterfaces !== "always"],
        ["@typescript-eslint/no-empty-interface"],
      ],
      biome: [["suspicious/noEmptyInterface"]],
      oxlint: [["typescript/no-empty-object-type"], ["typescript/no-empty-interface"]],
    },
  },
  "decorated-class": {
    reason: "the decorator says it all",
    rules: {
      eslint: [[EXTRANEOUS, (_, options) => !options.allowWithDecorator && !options.allowEmpty]],
      oxlint: [["typescript/no-extraneous-class", (_, options) => !options.allowWithDecorator && !options.allowEmpty]],
    },
  },
  "unused-parameters": {
    reason: "until it is implemented",
    spans: mayBeWrapped,
    rules: {
      eslint: [
        ["@typescript-eslint/no-unused-vars", countsUnderscores],
        ["no-unused-vars", countsUnderscores],
      ],
    },
  },
  "no-await": {
    reason: "until it awaits something",
    rules: {
      eslint: [
        ["@typescript-eslint/require-await", hasStatement],
        ["require-await", hasStatement],
      ],
      biome: [["suspicious/useAwait", hasStatement]],
      oxlint: [["require-await", hasStatement]],
    },
  },
  "static-accessors": {
    reason: "the accessors follow the constructor, and work without `this`",
    spans: () => true,
    rules: {
      eslint: [
        ["unicorn/class-reference-in-static-methods", namesItself],
        ["unicorn/consistent-class-member-order", (code) => /\bconstructor\(.*^ {2}(private )?static /ms.test(code)],
      ],
    },
  },
  "public-first": {
    reason: "the public methods come first",
    spans: () => true,
    rules: { eslint: [["unicorn/consistent-class-member-order"]] },
  },
  "foreign-name": {
    reason: "the library names it",
    spans: mayBeWrapped,
    rules: { eslint: [["@typescript-eslint/naming-convention"]] },
  },
  "no-arguments": {
    reason: "the method takes no arguments",
    rules: {
      eslint: [
        [
          "@typescript-eslint/no-restricted-types",
          (code, { types }) => code.includes(", []>") && isRecord(types) && "[]" in types,
        ],
      ],
    },
  },
  "types-reference": {
    reason: "the tsconfig does not load these types",
    rules: { eslint: [["@typescript-eslint/triple-slash-reference", (_, { types }) => types === "never"]] },
  },
  "pascal-constant": {
    reason: "it is used like a class",
    rules: { eslint: [["@typescript-eslint/naming-convention", forbidsPascal]] },
  },
};

/** Markers in a row are about the same line. */
const MARKERS = /^( *)\/\/ lint-allow: [a-z -]+\n(?: *\/\/ lint-allow: [a-z -]+\n)*/gm;

type Linters = { id: LinterId; rules: Rules }[];

/** A rule that is on for the file, and that a marker asks to be let off. */
interface Excused extends Pick<Allowance, "reason" | "spans"> {
  linter: keyof Allowance["rules"];
  name: string;
  reports(code: string): boolean;
}

export function asksForSuppressions(code: string): boolean {
  return code.includes("// lint-allow: ");
}

/** Turns each `// lint-allow:` line into a suppression for the rules that would report the next line, or drops it. */
export function withSuppressions(code: string, linters: Linters): string {
  // From the last one back, so that the places of the others stay as they were found.
  return Array.from(code.matchAll(MARKERS)).reduceRight((text, { 0: markers, 1: indent = "", index }) => {
    const rules = linters.flatMap((linter) => excusedBy(markers, linter));
    const rest = text.slice(index + markers.length);
    return text.slice(0, index) + (rules.length > 0 ? withFirstExcused(rest, indent, rules) : rest);
  }, code);
}

function excusedBy(markers: string, { id, rules }: Linters[number]): Excused[] {
  const linter = id === "xo" ? "eslint" : id;
  return markers
    .split(/\s+/)
    .flatMap((word) => (Object.hasOwn(ALLOWANCES, word) && ALLOWANCES[word]) || [])
    .flatMap(({ reason, spans, rules: known }) =>
      (known[linter] ?? []).flatMap(([name, reportsUnder = () => true]) => {
        const options = rules.get(name);
        if (!options) return [];
        const reports = (code: string) => reportsUnder(code, isRecord(options[0]) ? options[0] : {}, options);
        return { linter, name, reason, spans, reports };
      }),
    );
}

/** Puts comments around the declaration that `code` starts with. */
function withFirstExcused(code: string, indent: string, rules: Excused[]): string {
  const lines = code.split("\n");
  const last = lines.findIndex((line) => line.startsWith(indent) && /^\S.*[};,]$|^\}/.test(line.slice(indent.length)));
  const subject = lines.splice(0, Math.max(last, 0) + 1);
  const text = subject.join("\n");
  const reporting = rules.filter(({ reports }) => reports(text));
  const { above, below } = commentsFor(reporting, subject[0] ?? "");
  const indented = (comments: string[]) => comments.map((comment) => indent + comment);
  return [...indented(above), ...subject, ...indented(below), ...lines].join("\n");
}

/** Only one linter's comment can be on the line above. Biome needs that place, so the others then take a range. */
function commentsFor(reporting: Excused[], firstLine: string): { above: string[]; below: string[] } {
  const of = (linter: Excused["linter"]) => reporting.filter((rule) => rule.linter === linter);
  const names = (rules: Excused[]) => [...new Set(rules.map(({ name }) => name))].join(", ");
  const explained = (rules: Excused[]) => `${names(rules)} -- ${rules[0]?.reason}`;

  const spanning = of("eslint").filter(({ spans }) => spans?.(firstLine));
  // oxlint heeds ESLint's comment on the line.
  const tool = spanning.length < of("eslint").length ? "eslint" : "oxlint";
  const onLine = of(tool).filter((rule) => tool === "oxlint" || !spanning.includes(rule));
  const isTaken = of("biome").length > 0;
  const ranges = [{ tool: "eslint", rules: spanning }, ...(isTaken ? [{ tool, rules: onLine }] : [])].filter(
    ({ rules }) => rules.length > 0,
  );
  return {
    above: [
      ...ranges.map(({ tool, rules }) => `/* ${tool}-disable ${explained(rules)} */`),
      ...of("biome").map(({ name, reason }) => `// biome-ignore lint/${name}: ${reason}`),
      ...(!isTaken && onLine.length > 0 ? [`// ${tool}-disable-next-line ${explained(onLine)}`] : []),
    ],
    below: ranges.map(({ tool, rules }) => `/* ${tool}-enable ${names(rules)} */`),
  };
}
