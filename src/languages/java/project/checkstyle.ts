import { orNothing } from "../../../model/errors.js";
import type { CheckstyleConfig } from "../../jvm/build.js";
import { descendants, elements } from "../../jvm/xml.js";
import { byPrefix, type ImportGroup, type ImportOrder, USUAL_ORDER } from "./import-order.js";

/** The declarations that must be `final` where nothing assigns to them again. */
export type Final = "parameter" | "catch" | "forEach" | "local";

/** What a project's Checkstyle asks of the layout of code. */
export interface CheckstyleRules {
  indent?: string | undefined;
  lineLimit?: number | undefined;
  tabWidth?: number | undefined;
  finals?: ReadonlySet<Final>;
  importOrder?: ImportOrder | undefined;
  /** Every method that others can call needs Javadoc. */
  methodComments?: { exemptsAccessors: boolean } | undefined;
  /** A later paragraph of Javadoc starts with `<p>`. */
  marksParagraphs?: boolean;
}

type Settings = Partial<Record<string, string>>;

export function checkstyleRules(config: CheckstyleConfig | undefined, pkg: string): CheckstyleRules {
  if (config === undefined) return {};
  if (config === "google")
    return {
      indent: "  ",
      lineLimit: 100,
      importOrder: USUAL_ORDER,
      methodComments: { exemptsAccessors: true },
      marksParagraphs: true,
    };
  if (config === "sun") return { lineLimit: 80, finals: new Set(["parameter"]) };

  const modules = descendants([config], "module").map((module) => ({
    name: module.attributes.name?.replace(/^.*\.|Check$/g, ""),
    settings: Object.fromEntries(
      elements(module, "property").map(({ attributes: { name, value, default: fallback } }) => [
        name,
        value?.includes("${") ? fallback : value,
      ]),
    ) as Settings,
  }));
  const check = (wanted: string) =>
    modules.find(({ name, settings }) => name === wanted && settings.severity !== "ignore")?.settings;
  const [indentation, length] = [check("Indentation"), check("LineLength")];
  const [plain, custom] = [check("ImportOrder"), check("CustomImportOrder")];
  const comments = check("MissingJavadocMethod");
  return {
    methodComments: comments && { exemptsAccessors: comments.allowMissingPropertyJavadoc === "true" },
    marksParagraphs: check("JavadocParagraph") !== undefined,
    indent: indentation && " ".repeat(Math.min(16, count(indentation.basicOffset) ?? 4)),
    lineLimit: length && (count(length.max) ?? 80),
    tabWidth: count(length?.tabWidth ?? check("Checker")?.tabWidth) ?? 8,
    finals: finalsFrom(check("FinalParameters"), check("FinalLocalVariable")),
    importOrder: plain ? plainOrder(plain) : custom && customOrder(custom, pkg),
  };
}

function count(text: string | undefined): number | undefined {
  return /^[1-9]\d*$/.test(text ?? "") ? Number(text) : undefined;
}

function finalsFrom(parameters: Settings | undefined, locals: Settings | undefined): Set<Final> {
  const tokens = [
    parameters && (parameters.tokens ?? "METHOD_DEF"),
    locals && (locals.tokens ?? "VARIABLE_DEF"),
  ].join();
  const asked: [Final, boolean][] = [
    ["parameter", /METHOD_DEF|CTOR_DEF|PARAMETER_DEF/.test(tokens)],
    ["catch", /LITERAL_CATCH|PARAMETER_DEF/.test(tokens)],
    ["forEach", /FOR_EACH_CLAUSE/.test(tokens) || locals?.validateEnhancedForLoopVariable === "true"],
    ["local", /\bVARIABLE_DEF/.test(tokens)],
  ];
  return new Set(asked.flatMap(([kind, isAsked]) => (isAsked ? kind : [])));
}

/** The earliest match fits best, and of those the longest. A pattern that only Java understands fits nothing. */
function byPattern(source: string): ImportGroup["fit"] {
  const pattern = orNothing(() => new RegExp(source));
  return (name) => {
    const match = pattern?.exec(name);
    return match ? (1 + match[0].length) / 1000 ** match.index : -1;
  };
}

/** The `ImportOrder` check. */
function plainOrder(settings: Settings): ImportOrder {
  const { option = "under", separated, separatedStaticGroups, caseSensitive } = settings;
  const fits = (list = "") => {
    const names = list
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean);
    return [...names, ...(names.includes("*") ? [] : ["*"])].map((name) =>
      /^\/.*\/$/.test(name) ? byPattern(name.slice(1, -1)) : byPrefix(name),
    );
  };
  const within: Record<string, ImportGroup["holds"][]> = {
    above: ["static", "types"],
    under: ["types", "static"],
    inflow: ["both"],
  };
  const types = fits(settings.groups).flatMap((fit, at) =>
    (within[option] ?? ["types" as const]).map((holds) => ({ holds, fit, section: separated === "true" ? at : 0 })),
  );
  const statics = fits(settings.staticGroups).map((fit, at): ImportGroup => {
    const first = separated === "true" ? types.length : 0;
    return { holds: "static", fit, section: first + (separatedStaticGroups === "true" ? at : 0) };
  });
  const groups = option === "top" ? [...statics, ...types] : option === "bottom" ? [...types, ...statics] : types;
  return { groups, ignoresCase: caseSensitive === "false" };
}

/** The `CustomImportOrder` check. */
function customOrder(settings: Settings, pkg: string): ImportOrder {
  const thirdParty = byPattern(settings.thirdPartyPackageRegExp ?? ".*");
  const fitOf = (rule: string): ImportGroup["fit"] => {
    if (rule === "STATIC") return () => Number.POSITIVE_INFINITY;
    if (rule === "STANDARD_JAVA_PACKAGE") return byPattern(settings.standardPackageRegExp ?? "^(java|javax)\\.");
    if (rule === "SPECIAL_IMPORTS") return byPattern(settings.specialImportsRegExp ?? "^$");
    if (rule === "THIRD_PARTY_PACKAGE") return (name) => Math.min(0, thirdParty(name));
    if (rule === "") return () => -1;
    const same = byPrefix(
      pkg
        .split(".")
        .slice(0, Number(/\d+/.exec(rule)?.[0]))
        .join("."),
    );
    return (name) => same(name) * 1000;
  };
  const rules = (settings.customImportOrderRules ?? "").split(/\s*(?:###|,)\s*/);
  const isSeparated = settings.separateLineBetweenGroups !== "false";
  return {
    groups: rules.map((rule, at) => ({
      holds: rule === "STATIC" ? "static" : "both",
      fit: fitOf(rule.trim()),
      section: isSeparated ? at : -1,
    })),
  };
}
