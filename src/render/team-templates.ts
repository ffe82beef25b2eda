import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGES } from "../languages/index.js";
import type { Disk } from "../model/disk.js";
import { badInput, ioError, SingletonGenError } from "../model/errors.js";
import type { Spec } from "../model/spec.js";
import { readInput } from "../project/input-files.js";
import { installedPath } from "../project/installation.js";
import { shownPath } from "../project/paths.js";
import { withUnixLineEnds } from "../text/decode.js";
import { decodeOrGuess } from "../text/guess-encoding.js";
import { didYouMean, listed } from "../text/wording.js";
import { templateMistakes } from "./check-template.js";
import { CURRENT_FORMAT, IN_EVERY_FORMAT, markedFormat } from "./formats.js";
import { currentNames, languageOf, partialsIn, templateNames } from "./template-files.js";

const MAX_TEMPLATE_BYTES = 16 * 1024 * 1024;

interface TemplateSource {
  source: string;
  /** Where it is, when it is the team's. */
  shown?: string;
}

/** Templates and partials, by names such as `java/lazy/class`. */
export type Sources = Map<string, TemplateSource>;

export interface TeamSources {
  /** Today's, without the team's. */
  builtIn: Sources;
  current: Sources;
  format1: Sources;
  /** The team's templates that fit only today's format, and those that fit only format 1. */
  onlyCurrent: Set<string>;
  onlyFormat1: Set<string>;
}

/** Reads and checks every template in a team's folder, and lays each over the built-in ones of its format. */
export function readTeamSources(folder: string, { cwd, encoding }: Spec, disk: Disk): TeamSources {
  const shownFolder = shownPath(cwd, folder);
  const names = ownNames(folder, shownFolder);
  const current = builtIn(installedPath("templates"), currentNames);
  const format1 = builtIn(installedPath("templates", "format-1"), templateNames);
  const team: TeamSources = {
    builtIn: new Map(current),
    current,
    format1,
    onlyCurrent: new Set(),
    onlyFormat1: new Set(),
  };
  const builtInNames = [...new Set([...current.keys(), ...format1.keys()])];
  const mistakes: string[] = [];

  const own = names.map((name) => {
    const shown = `${shownFolder}/${name}.hbs`;
    const bytes = readInput(join(folder, `${name}.hbs`), shown, MAX_TEMPLATE_BYTES);
    const source = withUnixLineEnds(decodeOrGuess(bytes, { shown, encoding, notes: disk.notes }));
    const isPartial = partialsIn(languageOf(name), [name]).length > 0;
    const marked = markedFormat(source);
    const format = marked ?? (format1.has(name) || isPartial ? 1 : CURRENT_FORMAT);
    const home = format === 1 ? format1 : current;
    if (format < 1 || format > CURRENT_FORMAT) {
      mistakes.push(`${shown}: it is of template format ${format}, which this release of singleton-gen does not know.`);
    } else if (!home.has(name) && !isPartial) {
      mistakes.push(`${shown}: no built-in template has this name.${didYouMean(name, builtInNames)}`);
    }
    const fitsBoth = IN_EVERY_FORMAT.test(name) || !builtInNames.includes(name);
    if (!fitsBoth) (format === 1 ? team.onlyFormat1 : team.onlyCurrent).add(name);
    for (const sources of fitsBoth ? [current, format1] : [home]) sources.set(name, { source, shown });
    return { name, source, shown, home };
  });
  for (const { name, source, shown, home } of own) {
    const sets = team.onlyCurrent.has(name) || team.onlyFormat1.has(name) ? [home] : [current, format1];
    const partials = sets.flatMap((sources) => partialsIn(languageOf(name), [...sources.keys()]));
    mistakes.push(...templateMistakes(source, partials).map(({ line, cause }) => `${shown}:${line}: ${cause}`));
  }
  if (mistakes.length > 0) throw badTemplate(mistakes);
  return team;
}

function builtIn(folder: string, namesIn: (folder: string) => string[]): Sources {
  return new Map(namesIn(folder).map((name) => [name, { source: readFileSync(join(folder, `${name}.hbs`), "utf8") }]));
}

export function badTemplate(
  mistakes: string[],
  wayOut = "Correct the template, or delete it to use the built-in one.",
) {
  return new SingletonGenError("bad-template", [...mistakes, wayOut].join("\n"));
}

function ownNames(folder: string, shown: string): string[] {
  let names: string[];
  try {
    names = templateNames(folder);
  } catch (error) {
    throw ioError("read", shown, error);
  }
  if (names.some((name) => LANGUAGES.some(({ family }) => name.startsWith(`${family}/`)))) return names;
  throw badInput(
    `${shown} has no templates in a ${listed([...new Set(LANGUAGES.map(({ family }) => family))].sort(), "or")} folder.`,
    'Give the folder that "singleton-gen eject" made, which holds those.',
  );
}
