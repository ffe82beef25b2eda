import { orNothing } from "../../../model/errors.js";
import type { CheckstyleConfig } from "../../jvm/build.js";
import { descendants, type Element, elements } from "../../jvm/xml.js";
import type { CurlyRule } from "./braces.js";
import { byPrefix, type ImportGroup, type ImportOrder, USUAL_ORDER } from "./import-order.js";

/** The declarations that must be `final` where nothing assigns to them again. */
export type Final = "parameter" | "catch" | "forEach" | "local";

export type Access = "public" | "protected" | "package" | "private";

/** Which declarations need Javadoc. */
export interface CommentRules {
  methods?: readonly Access[] | undefined;
  types?: readonly Access[] | undefined;
  fields?: readonly Access[] | undefined;
  exemptsAccessors: boolean;
  exemptAnnotations: readonly string[];
}

/** Whose Javadoc needs tags, and which tags a method's needs. */
export interface TagRules {
  methods?: readonly Access[] | undefined;
  types?: readonly Access[] | undefined;
  parameters: boolean;
  result: boolean;
  throws: boolean;
}

/** The annotation by which `VisibilityModifier` lets a public field pass. */
export type FieldExcuse = "SuppressWarnings" | "VisibleForTesting";

/** What a project's Checkstyle asks of the layout of code. */
export interface CheckstyleRules {
  indent?: string | undefined;
  lineLimit?: number | undefined;
  tabWidth?: number | undefined;
  finals?: ReadonlySet<Final>;
  importOrder?: ImportOrder | undefined;
  comments?: CommentRules | undefined;
  tags?: TagRules | undefined;
  /** A later paragraph of Javadoc starts with `<p>`. */
  marksParagraphs?: boolean;
  /** A comment with a tag such as `{@link}` takes more than one line. */
  spreadsInlineTags?: boolean;
  leftCurly?: CurlyRule[];
  rightCurly?: CurlyRule[];
  /** Whether an empty body needs a space in it, by Checkstyle's token for what has the body. */
  spacesEmptyBody?: ((token: string) => boolean) | undefined;
  separatesFields?: boolean | undefined;
  avoidsStaticImports?: boolean | undefined;
  fieldExcuse?: FieldExcuse | undefined;
}

type Settings = Partial<Record<string, string>>;
type Check = (name: string) => Settings | undefined;

const ACCESSES: readonly Access[] = ["public", "protected", "package", "private"];
/** The checks in Sun's rules that are followed. Each has its default settings there. */
const SUN =
  "LineLength FinalParameters WhitespaceAround LeftCurly RightCurly JavadocMethod JavadocType JavadocVariable MissingJavadocMethod VisibilityModifier";
/** The settings of `WhitespaceAround` that allow `{}`, with the tokens that each is for. */
const ALLOWS_EMPTY = {
  allowEmptyConstructors: /CTOR_DEF/,
  allowEmptyMethods: /METHOD_DEF/,
  allowEmptyTypes: /(CLASS|INTERFACE|ENUM|RECORD|ANNOTATION)_DEF|OBJBLOCK/,
  allowEmptyLambdas: /LAMBDA/,
  allowEmptyCatches: /CATCH/,
  allowEmptyLoops: /FOR|WHILE|DO/,
};

export function checkstyleRules(config: CheckstyleConfig | undefined, pkg: string): CheckstyleRules {
  if (config === undefined) return {};
  if (config === "google")
    return {
      indent: "  ",
      lineLimit: 100,
      importOrder: USUAL_ORDER,
      comments: { methods: ["public", "protected"], exemptsAccessors: true, exemptAnnotations: ["Override", "Test"] },
      leftCurly: [{}],
      rightCurly: [{}],
      marksParagraphs: true,
    };

  const modules =
    config === "sun" ? SUN.split(" ").map((name) => ({ name, settings: {} as Settings })) : modulesIn(config);
  const checks = (wanted: string) =>
    modules
      .filter(({ name, settings }) => name === wanted && settings.severity !== "ignore")
      .map(({ settings }) => settings);
  const check: Check = (wanted) => checks(wanted)[0];
  const [indentation, length] = [check("Indentation"), check("LineLength")];
  const [plain, custom] = [check("ImportOrder"), check("CustomImportOrder")];
  const [around, separator] = [check("WhitespaceAround"), check("EmptyLineSeparator")];
  return {
    comments: commentRules(check),
    tags: tagRules(check),
    leftCurly: checks("LeftCurly"),
    rightCurly: checks("RightCurly"),
    spacesEmptyBody:
      around && /CURLY|SLIST/.test(around.tokens ?? "SLIST")
        ? (token) => !Object.entries(ALLOWS_EMPTY).some(([name, kinds]) => around[name] === "true" && kinds.test(token))
        : undefined,
    separatesFields:
      separator &&
      separator.allowNoEmptyLineBetweenFields !== "true" &&
      /VARIABLE_DEF/.test(separator.tokens ?? "VARIABLE_DEF"),
    avoidsStaticImports:
      check("AvoidStaticImport") && !/org\.(junit|testng)/.test(check("AvoidStaticImport")?.excludes ?? ""),
    fieldExcuse: fieldExcuse(check),
    spreadsInlineTags: check("SingleLineJavadoc")?.ignoreInlineTags === "false",
    marksParagraphs: check("JavadocParagraph") !== undefined,
    indent: indentation && " ".repeat(Math.min(16, count(indentation.basicOffset) ?? 4)),
    lineLimit: length && (count(length.max) ?? 80),
    tabWidth: count(length?.tabWidth ?? check("Checker")?.tabWidth) ?? 8,
    finals: finalsFrom(check("FinalParameters"), check("FinalLocalVariable")),
    importOrder: plain ? plainOrder(plain) : custom && customOrder(custom, pkg),
  };
}

function modulesIn(config: Element): { name: string | undefined; settings: Settings }[] {
  return descendants([config], "module").map((module) => ({
    name: module.attributes.name?.replace(/^.*\.|Check$/g, ""),
    settings: Object.fromEntries(
      elements(module, "property").map(({ attributes: { name, value, default: fallback } }) => [
        name,
        value?.includes("${") ? fallback : value,
      ]),
    ) as Settings,
  }));
}

/** What a Javadoc check looks at: a list, or all from `public` down to a scope. */
function accessesOf(settings: Settings | undefined, usualScope: Access): Access[] | undefined {
  if (!settings) return undefined;
  const { accessModifiers, scope = usualScope } = settings;
  const last = ACCESSES.indexOf(scope.toLowerCase().replace("anoninner", "private") as Access);
  return ACCESSES.filter((access, at) => accessModifiers?.toLowerCase().includes(access) ?? at <= last);
}

function commentRules(check: Check): CommentRules | undefined {
  const [methods, types, fields] = ["MissingJavadocMethod", "MissingJavadocType", "JavadocVariable"].map(check);
  if (!methods && !types && !fields) return undefined;
  return {
    methods: accessesOf(methods, "public"),
    types: accessesOf(types, "public"),
    fields: accessesOf(fields, "private"),
    exemptsAccessors: methods?.allowMissingPropertyJavadoc === "true",
    exemptAnnotations: methods?.allowedAnnotations?.match(/\w+/g) ?? ["Override"],
  };
}

function tagRules(check: Check): TagRules | undefined {
  const [methods, types] = ["JavadocMethod", "JavadocType"].map(check);
  if (!methods && !types) return undefined;
  return {
    methods: accessesOf(methods, "private"),
    types: types?.allowMissingParamTags === "true" ? undefined : accessesOf(types, "private"),
    parameters: methods?.allowMissingParamTags !== "true",
    result: methods?.allowMissingReturnTag !== "true",
    throws: methods?.validateThrows === "true",
  };
}

function fieldExcuse(check: Check): FieldExcuse | undefined {
  const visibility = check("VisibilityModifier");
  if (!visibility || visibility.allowPublicFinalFields === "true") return undefined;
  if (check("SuppressWarningsFilter") && check("SuppressWarningsHolder")) return "SuppressWarnings";
  return (visibility.ignoreAnnotationCanonicalNames?.includes("VisibleForTesting") ?? true)
    ? "VisibleForTesting"
    : undefined;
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
