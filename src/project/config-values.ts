import { isRecord } from "../text/data.js";

/** What only running a config would tell: a value from a package, or the result of a call. */
export class Opaque {
  /** The package, then the members that were taken from it: `node:path.join`. */
  readonly name: string;
  readonly args: unknown[];

  constructor(name: string, args: unknown[] = []) {
    this.name = name;
    this.args = args;
  }
}

export function isSettings(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Opaque);
}

/** The object that a config stands for, through wrappers such as `defineConfig(…)` and `mergeConfig(a, b)`. */
export function settingsOf(value: unknown): Record<string, unknown> {
  if (value instanceof Opaque) return value.args.map(settingsOf).reduce(mergeSettings, {});
  return isSettings(value) ? value : {};
}

function mergeSettings(base: Record<string, unknown>, over: Record<string, unknown>): Record<string, unknown> {
  const merged = Object.entries(over).map(([key, value]) => {
    const old = base[key];
    if (Array.isArray(old) && Array.isArray(value)) return [key, [...old, ...value]];
    return [key, isSettings(old) && isSettings(value) ? mergeSettings(old, value) : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

/** The names that a config written as a script may have. */
export function scriptNames(stem: string): string[] {
  return ["ts", "js", "mts", "mjs", "cts", "cjs"].map((extension) => `${stem}.${extension}`);
}
