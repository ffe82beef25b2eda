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

const MARKER = /^( *)\/\/ lint-allow: ([a-z -]+)$/;

export function asksForSuppressions(code: string): boolean {
  return code.includes("// lint-allow: ");
}

/** Turns each `// lint-allow:` line into a suppression for the rules that would report the next line, or drops it. */
export function withSuppressions(code: string, linters: { id: LinterId; rules: Rules }[]): string {
  if (linters.length === 0) return code.replace(new RegExp(`${MARKER.source}\n`, "gm"), "");
  const lines = code.split("\n");
  for (let at = lines.length - 1; at >= 0; at--) {
    const [, indent = "", first] = MARKER.exec(lines[at] ?? "") ?? [];
    if (first === undefined) continue;
    const ids = first.split(" ");
    // Markers in a row are about the same line.
    for (let more = MARKER.exec(lines[at - 1] ?? ""); more; more = MARKER.exec(lines[at - 1] ?? "")) {
      ids.unshift(...(more[2] ?? "").split(" "));
      lines.splice(--at, 1);
    }
    const length = Math.max(
      1,
      lines
        .slice(at + 1)
        .findIndex((line) => line.startsWith(indent) && /^\S.*[};,]$|^\}/.test(line.slice(indent.length))) + 1,
    );
    const subject = lines.slice(at + 1, at + 1 + length);
    const { above, below } = commentsFor(ids, subject, linters);
    const indented = (comments: string[]) => comments.map((comment) => indent + comment);
    lines.splice(at, length + 1, ...indented(above), ...subject, ...indented(below));
  }
  return lines.join("\n");
}

function commentsFor(ids: string[], subject: string[], linters: { id: LinterId; rules: Rules }[]) {
  const code = subject.join("\n");
  const needed = (kind: keyof Allowance["rules"]) =>
    ids
      .flatMap((id) => (Object.hasOwn(ALLOWANCES, id) && ALLOWANCES[id]) || [])
      .flatMap((allowance) =>
        (allowance.rules[kind] ?? [])
          .filter(([name, reports = () => true]) =>
            linters.some(({ id, rules }) => {
              const options = (id === "xo" ? "eslint" : id) === kind && rules.get(name);
              return options && reports(code, isRecord(options[0]) ? options[0] : {}, options);
            }),
          )
          .map(([name]) => ({ name, ...allowance })),
      );
  const names = (rules: { name: string }[]) => [...new Set(rules.map(({ name }) => name))].join(", ");

  const spans = (rule: Allowance) => rule.spans?.(subject[0] ?? "") ?? false;
  const wide = needed("eslint").filter(spans);
  const narrow = needed("eslint").filter((rule) => !spans(rule));
  const comment = (form: string, rules: typeof wide, end = "") =>
    rules[0] ? [`${form} ${names(rules)} -- ${rules[0].reason}${end}`] : [];
  return {
    above: [
      ...comment("/* eslint-disable", wide, " */"),
      ...needed("biome").map(({ name, reason }) => `// biome-ignore lint/${name}: ${reason}`),
      // Only one comment can be on the line above, and oxlint heeds ESLint's.
      ...(narrow.length > 0
        ? comment("// eslint-disable-next-line", narrow)
        : comment("// oxlint-disable-next-line", needed("oxlint"))),
    ],
    below: wide.length > 0 ? [`/* eslint-enable ${names(wide)} */`] : [],
  };
}
