import { alternativesOf, topLevelOf } from "../type-text.js";

const HARMLESS: [RegExp, string][] = [
  [/^(void|undefined|unknown|any)$/, "undefined"],
  [/^null$/, "null"],
  [/^boolean$/, "false"],
  [/^number$/, "0"],
  [/^bigint$/, "BigInt(0)"],
  [/^string$/, '""'],
  [/^(readonly )?[\w.]*(<_*>|\(_*\)|\{_*\})?(\[\])+$|^((Readonly)?Array|Iterable)<_*>$/, "[]"],
  [/^(Readonly)?Map<_*>$/, "new Map()"],
  [/^(Readonly)?Set<_*>$/, "new Set()"],
];

/** What a fake returns when the test set nothing, where the type has an empty or zero value. */
export function harmlessValue(type: string): string | undefined {
  const shapes = alternativesOf(type).map(topLevelOf);
  if (type.startsWith("Record<string, ") && /^Record<_*>$/.test(topLevelOf(type))) return "({})";
  return HARMLESS.find(([pattern]) => shapes.some((shape) => pattern.test(shape)))?.[1];
}

const SAMPLES: Record<string, string[]> = {
  string: ['"sample"', '"other"'],
  unknown: ['"sample"', '"other"'],
  any: ['"sample"', '"other"'],
  number: ["1", "2"],
  boolean: ["true", "false"],
  bigint: ["BigInt(1)", "BigInt(2)"],
  Date: ["new Date(1)", "new Date(2)"],
  URL: ['new URL("https://example.com")'],
  "string[]": ['["sample"]'],
  "number[]": ["[1]"],
};

/** Different values of the type, for tests. */
export function samplesOf(type: string): string[] {
  return alternativesOf(type).flatMap((each) =>
    Object.hasOwn(SAMPLES, each)
      ? (SAMPLES[each] ?? [])
      : /^("[^"]*"|'[^']*'|-?\d+|true|false)$/.test(each)
        ? [each]
        : [],
  );
}
