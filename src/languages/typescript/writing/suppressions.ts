import { isRecord, strings } from "../../../text/data.js";
import { type Request, withDirectives } from "../linting/directives.js";
import type { Heard } from "../linting/rules.js";
import type { Voice } from "../linting/tool.js";
import type { Marked } from "./markers.js";

/** A rule's name, and whether it reports this code under these options. Without that, it always does. */
type Rule = [name: string, reports?: (code: string, options: Record<string, unknown>, all: unknown[]) => boolean];

interface Allowance {
  reason: string;
  rules: Partial<Record<Voice, Rule[]>>;
  /** Whether what is reported may lie below the first line, so that the whole declaration needs the suppression. */
  spans?(firstLine: string): boolean;
  /** It is about all that follows it in the file. */
  isForTheRest?: true;
}

const EXTRANEOUS = "@typescript-eslint/no-extraneous-class";
/** No formatter's usual width breaks a shorter line, even once it is indented more deeply. */
const mayBeWrapped = (line: string) => line.length > 76;
const namesItself: Rule[1] = (code, { preferThis }) => {
  const name = /\bclass (\S+)/.exec(code)?.[1];
  const methods = code.match(/^ {2}(private )?static .*\{\n( {4}.*\n|\n)*/gm) ?? [];
  return preferThis !== false && methods.some((method) => method.replace(/".*"|`.*`|\/\/.*/g, "").includes(`${name}.`));
};
const lacksConstructor = (code: string) => !/\bconstructor\(/.test(code);
/** A function with no statement is let off. */
const hasStatement = (code: string) => /\{\n(?:\s*\/\/.*\n)*\s*[^\s/}]/.test(code);
const countsUnderscores: Rule[1] = (_, { args, argsIgnorePattern }) =>
  args !== "none" && !String(argsIgnorePattern).includes("_");
const exceptsNothing: Rule[1] = (_, options) =>
  strings(options.exceptMethods).length === 0 &&
  !options.ignoreClassesWithImplements &&
  !options.ignoreClassesThatImplementAnInterface;
/** Whether `naming-convention` refuses a format, by the first of these selectors that it has a setting for. */
const forbids =
  (format: string, selectors: string[]): Rule[1] =>
  (_code, _first, all) => {
    const general = all
      .filter(isRecord)
      .filter(({ types, filter }) => !types && (!filter || (isRecord(filter) && !filter.match)))
      .filter(({ modifiers }) => strings(modifiers).every((each) => /^(const|exported|global)$/.test(each)));
    const [settings] = selectors
      .map((name) => general.filter(({ selector }) => strings(selector).includes(name)))
      .filter((found) => found.length > 0);
    const refuses = (each: Record<string, unknown>) =>
      strings(each.format).length > 0 && !strings(each.format).some((allowed) => allowed.endsWith(format));
    return all.length === 0 || (settings?.every(refuses) ?? false);
  };
/** A doc comment that has only tags, on a function: one with a parameter or a result, or a private one. */
const hasBareFunction = (code: string) =>
  /\/\*\*(?:\s*\*? @.*\n)*?\s*\*? @(param|returns) |\/\*\* @private \*\/\n *[\w ]+\(/.test(code);
const VARIABLES = ["variable", "variableLike", "default"];
/** A private one is let off, and JavaScript has none. */
const isBareConstructor = (code: string) => /^ *constructor\(\) /.test(code) && !hasStatement(code);
const NAMING = "@typescript-eslint/naming-convention";
const MEMBER_ORDER = "unicorn/consistent-class-member-order";

/** What a template may ask for with `// lint-allow: <id>`. */
const ALLOWANCES: Record<string, Allowance> = {
  "static-only-class": {
    reason: "until it has an instance member",
    rules: {
      eslint: [
        [EXTRANEOUS, (_, { allowStaticOnly }) => !allowStaticOnly],
        ["unicorn/no-static-only-class", lacksConstructor],
      ],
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
      deno: [["no-empty-interface"]],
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
      deno: [["require-await", hasStatement]],
      oxlint: [["require-await", hasStatement]],
    },
  },
  "no-this": {
    reason: "until it is implemented",
    rules: {
      eslint: [
        ["class-methods-use-this", exceptsNothing],
        ["@typescript-eslint/class-methods-use-this", exceptsNothing],
      ],
      oxlint: [["class-methods-use-this", exceptsNothing]],
    },
  },
  "static-accessors": {
    reason: "the accessors work without `this`",
    spans: () => true,
    rules: {
      eslint: [
        ["unicorn/class-reference-in-static-methods", namesItself],
        [MEMBER_ORDER, (code) => /\bconstructor\(.*^ {2}(private )?static /ms.test(code)],
      ],
    },
  },
  "public-first": {
    reason: "the public methods come first",
    spans: () => true,
    rules: { eslint: [[MEMBER_ORDER]] },
  },
  "foreign-name": {
    reason: "the library names it",
    spans: mayBeWrapped,
    rules: {
      eslint: [
        [NAMING, forbids("snake_case", ["objectLiteralProperty", "property", "memberLike", "default"])],
        ["camelcase", (_, { properties }) => properties !== "never"],
      ],
    },
  },
  "upper-constant": {
    reason: "a parameter has the other spelling",
    rules: { eslint: [[NAMING, forbids("UPPER_CASE", VARIABLES)]] },
  },
  "empty-constructor": {
    reason: "until it sets something up",
    rules: {
      eslint: [
        ["no-useless-constructor", isBareConstructor],
        ["@typescript-eslint/no-useless-constructor", isBareConstructor],
      ],
      biome: [["complexity/noUselessConstructor", isBareConstructor]],
      oxlint: [["no-useless-constructor", isBareConstructor]],
    },
  },
  "field-first": {
    reason: "the field comes first",
    rules: {
      eslint: [
        [
          "@typescript-eslint/member-ordering",
          (_, options) =>
            /public-static-method.*private-static-field/.test(JSON.stringify(options.classes ?? options.default)),
        ],
      ],
    },
  },
  "bare-tags": {
    reason: "the tags are there for their types",
    spans: () => true,
    isForTheRest: true,
    rules: {
      eslint: [
        ["jsdoc/require-description", hasBareFunction],
        ["jsdoc/require-param-description", (code) => code.includes("@param ")],
        ["jsdoc/require-returns-description", (code) => /@returns (?!\{Promise<(void|undefined)>\})/.test(code)],
        ["jsdoc/require-property-description", (code) => /@property \{.*\} \S+$/m.test(code)],
        ["jsdoc/require-property", (code) => /@typedef \{object\} \S+\s+\*\//.test(code)],
        ["jsdoc/reject-any-type", (code) => code.includes(" {any}")],
      ],
    },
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
    rules: { eslint: [[NAMING, forbids("PascalCase", VARIABLES)]] },
  },
};

/** Suppresses the rules that would report the line below each marker. */
export function withSuppressions({ lines, asked }: Marked, heard: Heard[]): string {
  const requests = asked.flatMap(({ id, line }) => {
    const allowance = Object.hasOwn(ALLOWANCES, id) && ALLOWANCES[id];
    return allowance ? heard.flatMap((each) => requestsFor(allowance, each, lines, line)) : [];
  });
  return requests.length > 0 ? withDirectives(lines.join("\n"), requests, heard) : lines.join("\n");
}

function requestsFor(allowance: Allowance, { voice, rules }: Heard, lines: string[], line: number): Request[] {
  const first = lines[line] ?? "";
  const indent = /^ */.exec(first)?.[0] ?? "";
  const ends = (text: string) => text.startsWith(indent) && /^\S.*[};,]$|^\}|^\/\/\//.test(text.slice(indent.length));
  const { reason, spans, isForTheRest } = allowance;
  const last = isForTheRest ? lines.findLastIndex(Boolean) : line + Math.max(lines.slice(line).findIndex(ends), 0);
  const declaration = lines.slice(line, last + 1).join("\n");
  return (allowance.rules[voice] ?? []).flatMap(([rule, reports = () => true]) => {
    const options = rules[rule];
    const isReported = options && reports(declaration, isRecord(options[0]) ? options[0] : {}, options);
    return isReported ? { voice, rule, reason, line, last, isRange: spans?.(first) } : [];
  });
}
