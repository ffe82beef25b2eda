import type { Role } from "../api.js";
import { badInput } from "../errors.js";
import type { PlacedFile } from "../languages/language.js";
import type { Disk } from "../project/disk.js";
import { shownPath } from "../project/paths.js";
import { formatted, prettierHome } from "../project/prettier.js";
import { applyWhitespace, whitespaceFor } from "../project/whitespace.js";
import type { Spec } from "../spec/spec.js";
import { needsReading, plainShape } from "./shape.js";
import { renderBuiltIn } from "./templates.js";
import { headerComment } from "./text.js";
import { fileValues, sharedValues } from "./values.js";

/** Leaves room for the name of a compiled class that is nested in the file's. */
const MAX_FILE_NAME_BYTES = 240;

export interface PlannedFile {
  /** Absolute. */
  path: string;
  /** The output folder that the file must stay inside. */
  root: string;
  role: Role;
  /** As bytes, which keeps a large batch out of the JavaScript heap, where it would cost several times its size. */
  content: Buffer;
  /** What its own spec says to do when the file exists and differs. */
  onConflict?: "overwrite" | "skip";
}

export interface SpecPlan {
  spec: Spec;
  files: PlannedFile[];
  summary: string;
  notes: string[];
  usage: string[];
  test: { command: string; folder: string } | undefined;
}

/** Spec in, files out. It reads the project and writes nothing. */
export async function planSpec(given: Spec, disk: Disk): Promise<SpecPlan> {
  const { language, variant, templates } = given;
  const layout = await language.layout(given, disk);
  const shape = needsReading(given) ? await layout.readShape() : plainShape(given);
  const spec: Spec = { ...given, name: shape.legacy?.name ?? given.name };
  const placed = variant
    .files(spec)
    .filter(({ role }) => spec.tests || role === "source" || role === "interface")
    .map(layout.place);
  checkPaths(placed, spec);

  const render =
    templates === undefined
      ? renderBuiltIn
      : await disk.remember(`templates:${templates}`, async () =>
          (await import("./overrides.js")).loadOverrides(templates, spec.cwd),
        );
  const shared = sharedValues(spec, shape, placed);
  const header = headerComment(spec.header, language);
  const notes = new Set([...layout.notes, ...shape.notes]);
  const prettier = spec.format && prettierHome(layout.root, disk);
  const files: PlannedFile[] = [];
  for (const file of placed) {
    const values = { ...shared, ...fileValues(spec, file, placed), ...layout.values(file, placed, shape) };
    const code = header + layout.finish(render(`${language.id}/${file.template}`, values), file, placed, shape);
    const whitespace = await whitespaceFor(file.path, layout.whitespace, language.indent, disk);
    const content = applyWhitespace(code, whitespace, language.indent);
    files.push({
      path: file.path,
      root: file.root,
      role: file.role,
      content: Buffer.from(prettier ? await formatted(file.path, content, prettier, disk, notes) : content),
      onConflict: spec.force ? "overwrite" : spec.skipExisting ? "skip" : undefined,
    });
  }

  const test = placed.find(({ role }) => role === "test");
  return {
    spec,
    files,
    summary: layout.summary,
    notes: [...notes],
    usage: variant.usage(spec),
    test: test && layout.testCommand(test),
  };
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
