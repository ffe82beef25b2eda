import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isRecord } from "../../../text/data.js";
import { blocks, type Scripts, variableIn } from "./script.js";

type Table = Record<string, unknown>;

const table = (value: unknown): Table => (isRecord(value) ? value : {});
const dotted = (alias: string) => alias.replace(/[-_]/g, ".");

/** The version catalog. Empty when there is none. */
export async function readCatalog({ top, broken }: Scripts, disk: Disk): Promise<Table> {
  const file = join(top, "gradle/libs.versions.toml");
  const text = disk.text(file);
  if (text === undefined) return {};
  const { parse } = await import("smol-toml");
  try {
    return parse(text);
  } catch {
    broken.push(file);
    return {};
  }
}

/** The entry of one of the catalog's tables that an accessor such as `min.sdk` names. */
export function catalogEntry(catalog: Table, section: string, accessor: string): unknown {
  return Object.entries(table(catalog[section])).find(([alias]) => dotted(alias) === dotted(accessor))?.[1];
}

function versionOf({ version }: Table, catalog: Table): string {
  const found = isRecord(version) ? table(catalog.versions)[String(version.ref)] : version;
  return typeof found === "string" ? found : "";
}

/** The plugins that the code applies, as `id:version`. One that cannot be looked up keeps its alias. */
export function pluginsIn(code: string, catalog: Table): string[] {
  const statements = blocks(code, String.raw`\bplugins`)
    .flatMap((body) => body.split(/[\n;]|(?=\b(?:id|alias)\b)/))
    .map((statement) => statement.trim())
    .filter((statement) => statement !== "" && !/apply\W+false/.test(statement));
  const declared = statements.map((statement) => {
    const alias = /\blibs\.plugins\.([\w.]+?)(?:\.get\b|[^\w.]|$)/.exec(statement)?.[1];
    const entry = alias === undefined ? undefined : catalogEntry(catalog, "plugins", alias);
    if (entry) return isRecord(entry) ? `${entry.id}:${versionOf(entry, catalog)}` : `${entry}:`;
    const id = /^(?:id\W+)?`?([\w.-]+)/.exec(statement)?.[1];
    return `${alias ?? id}:${/\bversion\W+([\w.-]+)/.exec(statement)?.[1] ?? ""}`;
  });
  const applied = code.matchAll(/\bapply\s*(?:\(?\s*plugin\s*[:=]|[(<])\s*["']?(?!false|from)([\w.-]+)/g);
  return [...declared, ...Array.from(applied, ([, id]) => `${id}:`)];
}

/** The coordinates that the code declares, itself or through the catalog. Versions may be `variables`. */
export function dependenciesIn(code: string, variables: string, catalog: Table): string[] {
  const compact = Array.from(code.matchAll(/["']([\w.-]+:[\w.-]+)(?::([^"']*))?["']/g), ([, module, version = ""]) => {
    return `${module}:${version.replace(/\$\{?(?:\w+\.)*(\w+)\}?/, (_, name: string) => variableIn(variables, name) ?? "")}`;
  });
  const spelledOut = Array.from(
    code.matchAll(
      /group\s*[:=]\s*["']([^"']+)["']\s*,\s*name\s*[:=]\s*["']([^"']+)["'](?:\s*,\s*version\s*[:=]\s*["']([^"']+))?/g,
    ),
    ([, group, name, version = ""]) => `${group}:${name}:${version}`,
  );
  // A suite that names no version gets JUnit 4.13.
  const suites = Array.from(
    code.matchAll(/\buseJUnit(Jupiter)?\b\s*\(?\s*(?:["']([^"']+))?/g),
    ([, jupiter, version]) =>
      jupiter
        ? `org.junit.jupiter:junit-jupiter:${version ?? ""}`
        : `junit:junit:${version ?? (/\bsuites\b/.test(code) ? "4.13" : "")}`,
  );
  const ofKotlin = Array.from(
    code.matchAll(/\(\s*kotlin\(["']([\w-]+)/g),
    ([, name]) => `org.jetbrains.kotlin:kotlin-${name}:`,
  );
  const declared = [...compact, ...spelledOut, ...ofKotlin, ...fromCatalog(code, catalog)];
  // Gradle gives kotlin-test the JUnit that the test task runs.
  const runner = /\buseJUnitPlatform\b/.test(code) ? "junit5" : /\buseTestNG\b/.test(code) ? "testng" : "junit";
  return [...declared.map((each) => each.replace(/:kotlin-test:/, `:kotlin-test-${runner}:`)), ...suites];
}

function fromCatalog(code: string, catalog: Table): string[] {
  const accessors = Array.from(
    code.matchAll(/\blibs\.(?:findLibrary\(["']([\w.-]+)|([\w.]+))/g),
    ([, found, accessor = ""]) => found ?? accessor.replace(/\.get$/, ""),
  );
  return accessors
    .flatMap((accessor) =>
      accessor.startsWith("bundles.") ? catalogEntry(catalog, "bundles", accessor.slice("bundles.".length)) : accessor,
    )
    .flatMap((accessor) => catalogEntry(catalog, "libraries", String(accessor)) ?? [])
    .map((library) =>
      isRecord(library)
        ? `${library.module ?? `${library.group}:${library.name}`}:${versionOf(library, catalog)}`
        : `${library}:`,
    );
}
