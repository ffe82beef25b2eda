import { basename, dirname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { biomeLayers } from "../../../project/biome-config.js";
import { readConfig } from "../../../project/config-files.js";
import { isSettings, Opaque, SPREAD } from "../../../project/config-values.js";
import { loadGlobs } from "../../../project/globs.js";
import { installedAt } from "../../../project/packages.js";
import { shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import type { Linter } from "./linters.js";

/** The rules that are on for a file, each with its options. Of a preset, only those that a scaffold can trip. */
export type Rules = Map<string, unknown[]>;

const TS = "@typescript-eslint/";
const TYPE_CHECKED = [`${TS}require-await`, `${TS}no-floating-promises`];
const XO = {
  [`${TS}no-extraneous-class`]: ["error", { allowWithDecorator: true }],
  [`${TS}no-empty-object-type`]: "error",
  [`${TS}no-unused-vars`]: ["error", { argsIgnorePattern: "^_" }],
  [`${TS}no-floating-promises`]: "error",
  [`${TS}naming-convention`]: "error",
  [`${TS}no-restricted-types`]: ["error", { types: { "[]": true } }],
  "unicorn/class-reference-in-static-methods": "error",
  "unicorn/consistent-class-member-order": "error",
  [`${TS}triple-slash-reference`]: ["error", { types: "never" }],
};
const BIOME_RECOMMENDED = ["complexity/noStaticOnlyClass", "suspicious/noEmptyInterface"];
const OXLINT_CATEGORIES: Record<string, string[]> = {
  suspicious: ["typescript/no-extraneous-class"],
  pedantic: ["require-await"],
  restriction: ["typescript/no-empty-object-type"],
  style: ["typescript/no-empty-interface"],
};

const all = (rules: string[], level: unknown) => Object.fromEntries(rules.map((rule) => [rule, level]));
const inner = (value: unknown, key: string) => (isSettings(value) ? value[key] : undefined);
const entriesOf = (value: unknown) => Object.entries(isSettings(value) ? value : {});

/** Each linter, with the rules that it has on for a file. */
export function rulesAt(file: string, linters: Linter[], disk: Disk) {
  return Promise.all(linters.map(async (linter) => ({ id: linter.id, rules: await rulesFor(linter, file, disk) })));
}

async function rulesFor(linter: Linter, file: string, disk: Disk): Promise<Rules> {
  const { id, folder, config } = linter;
  const matches = await loadGlobs();
  const path = shownPath(folder, file);
  // A folder stands for all below it. Outside a flat config, a bare name matches at any depth.
  const isFlat = /(eslint|xo)\.config\./.test(config ?? "");
  const covers = (globs: unknown) =>
    matches(
      path,
      strings([globs].flat(2)).flatMap((glob) => [
        isFlat || glob.includes("/") ? glob : glob.replace(/^!?/, "$&**/"),
        ...(glob.includes("*") ? [] : [`${glob.replace(/\/$/, "")}/**`]),
      ]),
    );
  const layers =
    id === "biome"
      ? biomeRules(config, covers, disk)
      : await eslintRules(linter, covers, typescriptEslint(file, disk), disk);

  const rules: Rules = new Map();
  for (const [written, setting] of layers.flatMap(entriesOf)) {
    const rule = id === "oxlint" ? written.replace(TS, "typescript/").replace(/^eslint\//, "") : written;
    const [level, ...options] = [inner(setting, "level") ?? setting].flat();
    if (level === 0 || level === "off" || level === "allow") rules.delete(rule);
    else rules.set(rule, options.length > 0 ? options : (rules.get(rule) ?? []));
  }
  return withoutUnknownRules(rules, file, disk);
}

/** xo's rules differ with its version of this plugin, and a suppression of one that it lacks is an error. */
function withoutUnknownRules(rules: Rules, file: string, disk: Disk): Rules {
  const plugin = installedAt("eslint-plugin-unicorn", dirname(file), disk);
  const isUnknown = (rule: string) =>
    plugin && rule.startsWith("unicorn/") && !disk.isFile(join(plugin, "rules", `${basename(rule)}.js`));
  return new Map([...rules].filter(([rule]) => !isUnknown(rule)));
}

function biomeRules(config: string | undefined, covers: (globs: unknown) => boolean, disk: Disk): unknown[] {
  const layers = config ? biomeLayers(config, disk) : [];
  const overrides = layers
    .flatMap(({ overrides }) => (Array.isArray(overrides) ? overrides : []))
    .filter((each) => covers(inner(each, "includes") ?? inner(each, "include")));
  const linters = [...layers, ...overrides].map((layer) => inner(layer, "linter"));
  if (linters.map((linter) => inner(linter, "enabled")).findLast((on) => on !== undefined) === false) return [];
  const named = (rules: unknown) =>
    entriesOf(rules).flatMap(([group, settings]) => {
      const usual = BIOME_RECOMMENDED.filter((rule) => rule.startsWith(`${group}/`));
      const isOff = settings === "off" || inner(settings, "recommended") === false;
      return [
        all(isOff ? usual : [], "off"),
        ...entriesOf(settings).map(([rule, to]) => ({ [`${group}/${rule}`]: to })),
      ];
    });
  return [
    all(BIOME_RECOMMENDED, "on"),
    ...linters
      .map((linter) => inner(linter, "rules"))
      .flatMap((rules) => {
        const isOff = inner(rules, "recommended") === false || inner(rules, "preset") === "none";
        return [all(isOff ? BIOME_RECOMMENDED : [], "off"), ...named(rules)];
      }),
  ];
}

/** ESLint's flat and older formats, and xo's and oxlint's, which follow them. */
async function eslintRules({ id, config }: Linter, covers: (globs: unknown) => boolean, major: number, disk: Disk) {
  const seen = new Set<string>();
  async function fromFile(file: string): Promise<unknown[]> {
    if (seen.has(file)) return [];
    seen.add(file);
    const value = await readConfig(file, disk);
    const key = id === "xo" ? "xo" : "eslintConfig";
    return layersOf(basename(file) === "package.json" ? inner(value, key) : value, dirname(file));
  }
  async function layersOf(entry: unknown, folder: string): Promise<unknown[]> {
    if (typeof entry === "string")
      return entry.startsWith(".") ? fromFile(resolve(folder, entry)) : [preset(entry, major)];
    if (Array.isArray(entry)) return (await Promise.all(entry.map((each) => layersOf(each, folder)))).flat();
    if (entry instanceof Opaque)
      return /ignore/i.test(entry.name) ? [] : [preset(entry.name, major), ...(await layersOf(entry.args, folder))];
    if (!isSettings(entry) || covers(entry.ignores ?? entry.excludedFiles)) return [];
    if (strings([entry.files].flat(2)).length > 0 && !covers(entry.files)) return [];
    return [
      ...(await layersOf([entry[SPREAD], entry.extends, inner(entry.rules, SPREAD)], folder)),
      ...Object.entries(OXLINT_CATEGORIES).map(([name, rules]) => {
        const level = inner(entry.categories, name);
        return level === undefined ? {} : all(rules, level);
      }),
      entry.rules,
      ...(await layersOf(entry.overrides, folder)),
    ];
  }
  return [id === "xo" ? XO : {}, ...(config ? await fromFile(config) : [])];
}

/** What a shared config turns on or off, by its name. */
function preset(name: string, major: number): Record<string, unknown> {
  if (/^(eslint-config-)?xo\b/.test(name)) return XO;
  if (/^(eslint:|js\/|@eslint\/js\b.*)(recommended|all)\b/.test(name)) return { "no-unused-vars": "error" };
  const isNext = /next\/typescript/.test(name);
  if (!isNext && !/typescript-eslint|eslint-config-typescript/.test(name)) return {};
  const set = isNext ? "recommended" : (/([\w-]+)(\.rules)?$/.exec(name)?.[1] ?? "").replaceAll("-", "").toLowerCase();
  if (set === "disabletypechecked") return all(TYPE_CHECKED, "off");
  const isStrict = /^(strict|all)/.test(set);
  const isUsual = isStrict || set.startsWith("recommended");
  const isUntyped = isUsual && !/only$|requiring/.test(set);
  const hasOldRule = major < 6 ? isUntyped : major < 8 && set.startsWith("stylistic");
  const on = all(
    [
      ...(isUntyped ? [`${TS}no-unused-vars`] : []),
      ...(isUntyped && major >= 8 ? [`${TS}no-empty-object-type`] : []),
      ...(hasOldRule ? [`${TS}no-empty-interface`] : []),
      ...(isUntyped && isStrict ? [`${TS}no-extraneous-class`] : []),
      ...(isUsual && /typecheck|^all$/.test(set) ? TYPE_CHECKED : []),
    ],
    "error",
  );
  return isUntyped ? { ...on, "no-unused-vars": "off" } : on;
}

/** The major version that is installed; else the newest whose presets differ. */
function typescriptEslint(file: string, disk: Disk): number {
  const plugin = installedAt(`${TS}eslint-plugin`, dirname(file), disk);
  return Number.parseInt(String((plugin && disk.json(join(plugin, "package.json"))?.version) ?? 8), 10);
}
