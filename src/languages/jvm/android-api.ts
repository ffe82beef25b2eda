import { listed } from "../../text/wording.js";
import type { Android } from "./build.js";

/** Parts of the Java library, by the API level that first has them. The first group of each pattern names the part. */
const NEWER_APIS: readonly (readonly [level: number, pattern: RegExp])[] = [
  [24, /\b(java\.util\.(?:function|stream|Optional|StringJoiner|concurrent\.atomic\.LongAdder))/g],
  [
    24,
    /\.(computeIfAbsent|computeIfPresent|compute|getOrDefault|merge|newKeySet|removeIf|forEach|stream|updateAndGet|getAndUpdate)\(/g,
  ],
  [26, /\b(java\.time|java\.nio\.file|ThreadLocal\.withInitial)\b/g],
];
/** Desugaring does not supply this one. */
const FUTURES = {
  level: 24,
  pattern: /\bjava\.util\.concurrent\.Completion(?:Stage|Exception)\b|\bCompletableFuture\b/,
};

/** What would crash on the oldest devices that the app allows. `code` is without comments and strings. */
export function androidNotes(code: string, { minSdk = Number.POSITIVE_INFINITY, desugars }: Android): string[] {
  const notes: string[] = [];
  const uses = NEWER_APIS.filter(([level]) => !desugars && minSdk < level).flatMap(([level, pattern]) =>
    Array.from(code.matchAll(pattern), ([, name = ""]) => ({ name, level })),
  );
  if (uses.length > 0) {
    const names = listed([...new Set(uses.map(({ name }) => name))], "and");
    const level = Math.max(...uses.map((use) => use.level));
    notes.push(
      `minSdk is ${minSdk}, and the code uses ${names}: turn on core library desugaring (coreLibraryDesugaringEnabled), or raise minSdk to ${level}.`,
    );
  }
  if (minSdk < FUTURES.level && FUTURES.pattern.test(code))
    notes.push(`minSdk is ${minSdk}, and CompletableFuture needs ${FUTURES.level}, even with desugaring.`);
  return notes;
}
