import Handlebars from "handlebars";
import type { Disk } from "../model/disk.js";
import { firstLine, SingletonGenError } from "../model/errors.js";
import type { Spec } from "../model/spec.js";
import { CURRENT_FORMAT, laterValuesOf, MARKER, unknownToFormat1 } from "./formats.js";
import type { Sources } from "./team-templates.js";
import { badTemplate, readTeamSources } from "./team-templates.js";
import { COMPILE_OPTIONS, languageOf, partialsIn } from "./template-files.js";
import { type TemplateSet, templateSet } from "./templates.js";

const EJECT_AGAIN = 'Run "singleton-gen eject" into a new folder, and carry your changes over';

/** Picks the templates for one spec, given the names of those that its files need. */
export type ChooseTemplates = (spec: Spec, names: string[]) => TemplateSet;

/** Renders with a team's templates in place of the built-in ones. */
export function loadOverrides(folder: string, first: Spec, disk: Disk): ChooseTemplates {
  const { builtIn, current, format1, onlyCurrent, onlyFormat1 } = readTeamSources(folder, first, disk);
  const [todays, older] = [compiled(current, CURRENT_FORMAT), compiled(format1, 1)];

  return (spec, names) => {
    // Format 1 has no plain form, so what counts is the template that it would have used.
    const used = spec.plain ? [`${spec.language.family}/${spec.variant.id}/class`] : names;
    const old = reached(used, format1).find((name) => onlyFormat1.has(name));
    if (old === undefined) {
      refuseOlderCopies(spec, names, current, builtIn);
      return todays;
    }
    const shown = format1.get(old)?.shown;
    const newer = reached(names, current).find((name) => onlyCurrent.has(name));
    if (newer !== undefined) {
      throw badTemplate(
        [
          `${shown} is of template format 1, and cannot work with ${current.get(newer)?.shown}, of format ${CURRENT_FORMAT}.`,
        ],
        `${EJECT_AGAIN}. If it was written for format ${CURRENT_FORMAT}, start it with ${MARKER.trim()}`,
      );
    }
    const unknown = unknownToFormat1(spec);
    if (unknown) {
      throw badTemplate(
        [`${shown} is of template format 1, where ${spec.variant.id} has no ${unknown.flag}.`],
        `${EJECT_AGAIN}; or ${unknown.wayOut ?? `leave ${unknown.flag} out`}.`,
      );
    }
    return older;
  };
}

function refuseOlderCopies(spec: Spec, names: string[], team: Sources, builtIn: Sources): void {
  for (const { value, what } of laterValuesOf(spec)) {
    const uses = (name: string, sources: Sources) =>
      reached([name], sources).some((each) => sources.get(each)?.source.includes(value));
    const stale = reached(names, team).find(
      (name) => team.get(name)?.shown && uses(name, builtIn) && !uses(name, team),
    );
    if (stale)
      throw badTemplate([`${team.get(stale)?.shown} does not use "${value}", which ${what} needs.`], `${EJECT_AGAIN}.`);
  }
}

/** The templates, and the partials that they include at any depth. */
function reached(names: string[], sources: Sources): string[] {
  const found = new Set(names);
  for (const name of found) {
    const included = sources.get(name)?.source.matchAll(/\{\{~?#?>\s*["']?([^\s"'~}]+)/g) ?? [];
    for (const [, partial] of included) found.add(`${languageOf(name)}/partials/${partial}`);
  }
  return [...found];
}

function compiled(sources: Sources, format: number): TemplateSet {
  const load = (name: string) => {
    const { source = "", shown } = sources.get(name) ?? {};
    const template = Handlebars.compile(source, COMPILE_OPTIONS);
    return shown === undefined ? template : namingFaults(template, shown);
  };
  return templateSet(format, load, (language) =>
    partialsIn(language, [...sources.keys()]).map((name) => [name, load(`${language}/partials/${name}`)]),
  );
}

function namingFaults(template: Handlebars.TemplateDelegate, shown: string): Handlebars.TemplateDelegate {
  return (values, options) => {
    try {
      return template(values, options);
    } catch (error) {
      if (error instanceof SingletonGenError) throw error;
      throw badTemplate([
        `${shown}: ${error instanceof RangeError ? "it includes itself without end" : firstLine(error)}.`,
      ]);
    }
  };
}
