import { basename, extname } from "node:path";
import { needsReading, plainShape } from "../languages/shared/plain-shape.js";
import type { Disk } from "../model/disk.js";
import { badInput } from "../model/errors.js";
import type { FileSpec, Layout, PlacedFile } from "../model/layout.js";
import type { PlannedFile, SpecPlan } from "../model/plan.js";
import type { Language, Spec } from "../model/spec.js";
import { charsetFor } from "../project/editorconfig.js";
import type { Text } from "../project/formatters.js";
import { formatAll } from "../project/formatters.js";
import { sharedHeader } from "../project/header.js";
import { shownPath } from "../project/paths.js";
import { applyWhitespace, whitespaceFor, withLineEnds } from "../project/whitespace.js";
import { strings } from "../text/data.js";
import { encode } from "../text/encode.js";
import { withoutMarks } from "../text/marks.js";
import { headerComment } from "./comments.js";
import { CURRENT_FORMAT, withNeedsOf } from "./formats.js";
import type { TemplateSet } from "./templates.js";
import { BUILT_IN } from "./templates.js";
import { fileValues, sharedValues } from "./values.js";

/** Leaves room for the name of a compiled class that is nested in the file's. */
const MAX_FILE_NAME_BYTES = 240;

/** Spec in, files out. It reads the project and writes nothing. */
export async function planSpec(given: Spec, disk: Disk): Promise<SpecPlan> {
  const { language, variant } = given;
  const layout = await language.layout(given, disk);
  const shape = needsReading(given)
    ? await layout.readShape(given.encoding ?? layout.encoding ?? (given.source && charsetFor(given.source.path, disk)))
    : plainShape(given);
  const named: Spec = shape.legacy ? { ...given, name: shape.legacy.name } : given;
  const test = named.tests && layout.runsTests ? variant.test?.(named, shape) : undefined;
  const wanted = variant
    .files(named)
    .filter(({ role }) => named.tests || role === "source" || role === "interface")
    .filter(({ role }) => (layout.runsTests && test?.isPossible !== false) || role !== "test");
  const { render, format } = await templatesFor(withNeedsOf(shape, named), wanted, disk);
  const isCurrent = format === CURRENT_FORMAT;
  const reloader = named.mayBeGlobal && isCurrent ? layout.hotReloads : undefined;
  const spec: Spec = reloader ? { ...named, global: true } : named;
  const placed = wanted.filter(({ shared }) => isCurrent || !shared).map(layout.place);
  checkPaths(placed, spec);

  const shared = sharedValues(spec, shape, placed);
  const encoding = encodingFor(placed, layout, language, disk);
  const header =
    spec.header === undefined
      ? neighboursHeader(layout, encoding, disk)
      : headerComment(spec.header || undefined, language);
  const hasTest = placed.some(({ role, shared }) => role === "test" && !shared);
  const notes = new Set([...layout.notes, ...shape.notes, ...(test ? [test.note] : hasTest ? shape.testNotes : [])]);
  const making = shape.held?.expression ? [shape.held.expression] : shape.held?.body;
  const texts: (Text & Pick<PlacedFile, "role">)[] = [];
  const emitted: PlacedFile[] = [];
  for (const file of placed) {
    if (file.shared && !isFirstToNeed(file, texts, disk)) continue;
    emitted.push(file);
    const values = Object.assign({}, shared, fileValues(spec, file, placed), layout.values(file, placed, shape));
    const body = render(`${language.family}/${file.template}`, values);
    const imports = holds(body, making) ? (shape.held?.imports ?? []) : [];
    const code = await layout.finish([...imports, body].join("\n"), file, placed, shape);
    const whitespace = whitespaceFor(file.path, layout.whitespace, language.indent, disk);
    texts.push({
      path: file.path,
      role: file.role,
      content: withLineEnds(header, whitespace) + applyWhitespace(code, whitespace, language.indent),
    });
  }
  for (const note of layout.review?.(texts) ?? []) notes.add(note);
  const contents = spec.format
    ? await (layout.formatter ? Promise.all(texts.map(layout.formatter)) : formatAll(texts, layout.root, disk, notes))
    : texts.map(({ content }) => content);
  const files = emitted.map(
    ({ path, root, role, shared }, at): PlannedFile => ({
      path,
      root,
      role,
      shared,
      content: encode(contents[at] ?? "", encoding),
      ...(encoding && { encoding, text: contents[at] }),
      onConflict: spec.force ? "overwrite" : spec.skipExisting ? "skip" : undefined,
    }),
  );

  return {
    spec,
    files,
    summary: reloader ? `${layout.summary}, --global for ${reloader}` : layout.summary,
    notes: [...notes],
    usage: variant.usage(spec, shape),
    offered: shape.legacy?.offered,
    steps: layout.steps.filter(({ kind }) => spec.format || kind !== "format"),
    compiler: layout.compiler,
    closers: shape.held?.closers,
    usersText: {
      statements: strings([spec.create, spec.closesByCode && `built ${spec.close}`]),
      signatures: [
        ...shape.members.flatMap(({ declaration }) => withoutMarks(declaration.join(" "))),
        ...[...spec.params, ...spec.state].map(({ name, type }) => `(${name}: ${type})`),
      ],
    },
  };
}

function holds(text: string, lines: string[] | undefined): boolean {
  return lines?.every((line) => text.includes(line)) ?? false;
}

/** A file that the module shares comes once in a run, with the first spec whose code uses it. */
function isFirstToNeed({ path }: PlacedFile, texts: Text[], disk: Disk): boolean {
  const planned = disk.remember("shared-files", () => new Set<string>());
  const stem = basename(path, extname(path));
  if (planned.has(path) || !texts.some(({ content }) => content.includes(stem))) return false;
  planned.add(path);
  return true;
}

/** The build's word counts first, since it decides whether the files compile. Nothing means UTF-8. */
function encodingFor([file]: PlacedFile[], layout: Layout, language: Language, disk: Disk): string | undefined {
  const named = layout.encoding ?? (file && charsetFor(file.path, disk));
  const isPlain = named === "utf-8-bom" ? language.rejectsByteOrderMark : /^utf-?8$/i.test(named ?? "");
  return isPlain ? undefined : named;
}

function neighboursHeader({ neighbours }: Layout, encoding: string | undefined, disk: Disk): string {
  return disk.remember(
    `header:${encoding}:${neighbours.join("\0")}`,
    () => sharedHeader(neighbours, encoding, disk) ?? "",
  );
}

async function templatesFor(spec: Spec, files: FileSpec[], disk: Disk): Promise<TemplateSet> {
  const { templates, language } = spec;
  if (templates === undefined) return BUILT_IN;
  const choose = await disk.remember(`templates:${templates}`, async () =>
    (await import("./overrides.js")).loadOverrides(templates, spec, disk),
  );
  return choose(
    spec,
    files.map(({ template }) => `${language.family}/${template}`),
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
