import { badSource } from "../../model/errors.js";
import type { SourceChoice } from "../../model/spec.js";
import { didYouMean, listed } from "../../text/wording.js";

/**
 * The candidate that the user named after `#`; else the only one; else the only one that a `preference` picks.
 * `what` is its kind, such as "interface".
 */
export function chooseCandidate<T extends { name: string }>(
  candidates: T[],
  { shown, type }: SourceChoice,
  what: string,
  preferences: ((candidate: T) => boolean)[],
): T {
  const names = candidates.map(({ name }) => name);
  const wanted = type?.replace(/\s*<.*/s, "");
  const picks =
    wanted === undefined
      ? [candidates, ...preferences.map((preferred) => candidates.filter(preferred))]
      : [
          candidates.filter(({ name }) => name === wanted),
          candidates.filter(({ name }) => name.endsWith(`.${wanted}`)),
        ];
  const [chosen] = picks.find(({ length }) => length === 1) ?? [];
  if (chosen) return chosen;
  const some = listed(names.length > 10 ? [...names.slice(0, 10), "more"] : names, "and");
  throw badSource(
    wanted === undefined
      ? `${shown} has more than one ${what}: ${some}.`
      : `${shown} has no ${what} named ${wanted}, only ${some}.${didYouMean(wanted, names)}`,
    `Name the one you mean, as in ${shown}#${names[0]}.`,
  );
}
