import { needsReading, plainShape } from "../languages/shared/plain-shape.js";
import type { Disk } from "../model/disk.js";
import { badInput } from "../model/errors.js";
import type { FileSpec, PlacedFile } from "../model/layout.js";
import type { PlannedFile, SpecPlan } from "../model/plan.js";
import type { Spec } from "../model/spec.js";
import type { Text } from "../project/formatters.js";
import { formatAll } from "../project/formatters.js";
import { shownPath } from "../project/paths.js";
import { applyWhitespace, whitespaceFor } from "../project/whitespace.js";
import { headerComment } from "./comments.js";
import type { TemplateSet } from "./templates.js";
import { BUILT_IN } from "./templates.js";
import { fileValues, sharedValues } from "./values.js";

/** Leaves room for the name of a compiled class that is nested in the file's. */
const MAX_FILE_NAME_BYTES = 240;

/** Spec in, files out. It reads the project and writes nothing. */
export async function planSpec(given: Spec, disk: Disk): Promise<SpecPlan> {
  const { language, variant } = given;
  const layout = await language.layout(given, disk);
  const shape = needsReading(given) ? await layout.readShape() : plainShape(given);
  const spec: Spec = { ...given, name: shape.legacy?.name ?? given.name };
  const placed = variant
    .files(spec)
    .filter(({ role }) => spec.tests || role === "source" || role === "interface")
    .filter(({ role }) => layout.runsTests || role !== "test")
    .map(layout.place);
  checkPaths(placed, spec);

  const { render } = await templatesFor(spec, placed, disk);
  const shared = sharedValues(spec, shape, placed);
  const header = headerComment(spec.header, language);
  const notes = new Set([...layout.notes, ...shape.notes]);
  const texts: Text[] = [];
  for (const file of placed) {
    const values = { ...shared, ...fileValues(spec, file, placed), ...layout.values(file, placed, shape) };
    const code = header + (await layout.finish(render(`${language.id}/${file.template}`, values), file, placed, shape));
    const whitespace = await whitespaceFor(file.path, layout.whitespace, language.indent, disk);
    texts.push({ path: file.path, content: applyWhitespace(code, whitespace, language.indent) });
  }
  for (const note of layout.review?.(texts) ?? []) notes.add(note);
  const contents = spec.format ? await formatAll(texts, layout.root, disk, notes) : texts.map(({ content }) => content);
  const files = placed.map(
    ({ path, root, role, shared }, at): PlannedFile => ({
      path,
      root,
      role,
      shared,
      content: Buffer.from(contents[at] ?? ""),
      onConflict: spec.force ? "overwrite" : spec.skipExisting ? "skip" : undefined,
    }),
  );

  return {
    spec,
    files,
    summary: layout.summary,
    notes: [...notes],
    usage: variant.usage(spec),
    steps: layout.steps.filter(({ kind }) => spec.format || kind !== "format"),
  };
}

async function templatesFor(spec: Spec, files: FileSpec[], disk: Disk): Promise<TemplateSet> {
  const { templates, language, cwd } = spec;
  if (templates === undefined) return BUILT_IN;
  const choose = await disk.remember(`templates:${templates}`, async () =>
    (await import("./overrides.js")).loadOverrides(templates, cwd),
  );
  return choose(
    spec,
    files.map(({ template }) => `${language.id}/${template}`),
  );
}

function checkPaths(files: PlacedFile[], { cwd, source }: Spec): void {
  const seen = new Set<string>();
  for (const { path, name, role } of files) {
    const shown = shownPath(cwd, path);
    const folded = path.toLowerCase();
    if (folded === source?.path.toLowerCase()) {
      throw badInput(`${shown} would replace the source that it is made from.`, "Choose another name.", "name");
    }
    if (seen.has(folded) || (role !== "test" && seen.has(name))) {
      throw badInput(
        `two of the emitted types would be ${shown}.`,
        "Give the class, interface and products their own names.",
      );
    }
    if (shown.split("/").some((part) => Buffer.byteLength(part) > MAX_FILE_NAME_BYTES)) {
      throw badInput(`"${name.slice(0, 40)}…" is too long for a file name.`, "Choose a shorter name.", "name");
    }
    seen.add(folded).add(name);
  }
}
