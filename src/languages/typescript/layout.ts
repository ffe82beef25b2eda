import { basename, dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { FileSpec, Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { camelCase, kebabCase } from "../../text/case.js";
import { shellWord } from "../../text/wording.js";
import { detectTypeScript, type TypeScriptProject } from "./project/detect.js";
import type { Runner } from "./project/tests.js";
import { specifierOf } from "./specifier.js";
import { withNodeAssertions } from "./writing/assertions.js";
import { finishTypeScript } from "./writing/finish.js";
import { asksForSuppressions, withSuppressions } from "./writing/suppressions.js";

const RUNNER_LABELS: Record<Runner, string> = { vitest: "Vitest", jest: "Jest", node: "node:test" };
const CASES = { kebab: kebabCase, camel: camelCase, pascal: (name: string) => name };
const CONTAINER_PACKAGES: Record<string, { always: string[]; forTests: string[] }> = {
  nest: { always: ["@nestjs/common", "@nestjs/core", "reflect-metadata"], forTests: ["@nestjs/testing"] },
  tsyringe: { always: ["tsyringe", "reflect-metadata"], forTests: [] },
};

export async function typescriptLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor } = spec;
  const project = disk.remember(`typescript:${cwd}:${anchor}`, () => detectTypeScript(cwd, anchor, disk));
  const root = project.root ?? cwd;
  const runner = (spec.testFramework as Runner | undefined) ?? project.tests.runner ?? "vitest";
  const folder = join(spec.out ?? sourceFolder(spec, project), spec.subfolder);
  const testFolder = spec.testOut ? join(spec.testOut, spec.subfolder) : testFolderFor(folder, project);
  // Jest takes every file in __tests__ for a test.
  const fakeFolder =
    runner === "jest" && !spec.testOut ? testFolder.replace(/__tests__(?=[\\/]|$)/, "__fakes__") : testFolder;
  const fileCase = CASES[spec.fileCase ?? project.fileCase];
  const commonJs = project.commonJs ?? runner === "jest";
  const suffix = project.suffix ?? (commonJs ? "" : ".js");

  const stemOf = ({ name, dottedSuffix }: FileSpec) =>
    dottedSuffix ? `${fileCase(name.slice(0, -dottedSuffix.length))}.${dottedSuffix.toLowerCase()}` : fileCase(name);
  const subjectOf = (file: PlacedFile, all: readonly PlacedFile[]) =>
    all.find(({ name }) => name === file.name) ?? file;

  return {
    root,
    summary: [
      project.root ? "TypeScript project" : "No project found, TypeScript",
      project.root && (commonJs ? "CommonJS" : "ES modules"),
      spec.tests && RUNNER_LABELS[runner],
    ]
      .filter(Boolean)
      .join(", "),
    notes: [...project.notes, ...testNotes(spec, project, runner), ...dependencyNotes(spec, project)],
    whitespace: project.whitespace,
    neighbours: disk.sample(project.sourceRoot, /\.[cm]?tsx?$/, { enough: 8 }),
    hotReloads: project.framework?.name,
    runsTests: true,
    settled: { testFramework: runner },
    place(file) {
      // Like a fake, a support file must match none of the runner's patterns.
      if (file.shared) {
        const path = sharedPath(root, join(fakeFolder, `${stemOf(file)}.ts`), disk);
        return { ...file, root: dirname(path), path };
      }
      const output = file.role === "test" ? testFolder : file.role === "fake" ? fakeFolder : folder;
      const infix = file.role === "test" ? `.${project.tests.infix}` : "";
      return { ...file, root: output, path: join(output, `${stemOf(file)}${infix}.ts`) };
    },
    async readShape(encoding) {
      const { readTypeScriptShape } = await import("./shape.js");
      return readTypeScriptShape(
        { ...spec, encoding },
        { folder, sourceRoot: project.sourceRoot, aliases: project.aliases },
        disk,
      );
    },
    values(file, all) {
      const subject = subjectOf(file, all);
      const place = isInside(project.sourceRoot, folder)
        ? shownPath(project.sourceRoot, folder)
        : shownPath(root, folder);
      return {
        ...Object.fromEntries(
          all.filter(({ shared }) => shared).map(({ id, path }) => [`${id}Path`, specifierOf(file.path, path, suffix)]),
        ),
        [runner]: true,
        jestGlobals: runner === "jest" && commonJs && project.hasJestGlobals,
        commonJs,
        // import() follows the rules of ES modules, even in a CommonJS file.
        subjectPath: specifierOf(file.path, subject.path, suffix || (runner === "vitest" ? ".js" : "")),
        fakePath: specifierOf(file.path, (all.find(({ role }) => role === "fake") ?? file).path, suffix),
        subjectStem: specifierOf(file.path, subject.path, ""),
        globalKey: JSON.stringify(
          [project.name ?? "app", place, subject.name].filter((part) => part !== ".").join("/"),
        ),
      };
    },
    async finish(body, file, all) {
      const code = runner === "node" && file.role === "test" ? withNodeAssertions(body) : body;
      const linters =
        project.linters.length > 0 && asksForSuppressions(code)
          ? await (await import("./project/lint-rules.js")).rulesAt(file.path, project.linters, disk)
          : [];
      return finishTypeScript(withSuppressions(code, linters), file, all, suffix);
    },
    steps: [
      {
        kind: "test",
        id: runner,
        folder: root,
        command(paths) {
          const files = paths.map((path) => shellWord(shownPath(root, path))).join(" ");
          const byRunner = {
            vitest: `npx vitest run ${files}`,
            jest: `npx jest ${files}`,
            node: `npx tsx --test ${files}`,
          };
          // These two need flags or a loader that only the project's own script knows.
          const needsScript = runner === "node" || (runner === "jest" && !commonJs);
          return needsScript && project.tests.scriptRunner === runner ? "npm test" : byRunner[runner];
        },
      },
    ],
  };
}

/** Beside what is wrapped; else the current folder, when that is among the sources; else the source root. */
function sourceFolder(
  { cwd, anchor, source, variant }: Spec,
  { sourceRoot, tests, framework }: TypeScriptProject,
): string {
  const here = variant.wraps && source && anchor === dirname(source.path) ? anchor : cwd;
  if (tests.folder && tests.folder !== sourceRoot && isInside(tests.folder, here)) return sourceRoot;
  if (framework?.routes.some((routes) => isInside(routes, here))) return framework.home;
  if (!isInside(sourceRoot, here)) return framework?.home ?? sourceRoot;
  return basename(here) === "__tests__" ? dirname(here) : here;
}

function testFolderFor(folder: string, { sourceRoot, tests }: TypeScriptProject): string {
  if (tests.inSubfolder) return join(folder, "__tests__");
  return tests.folder && isInside(sourceRoot, folder) ? join(tests.folder, shownPath(sourceRoot, folder)) : folder;
}

function testNotes(spec: Spec, { root, tests, has }: TypeScriptProject, runner: Runner): string[] {
  if (!spec.tests || tests.runner === runner) return [];
  if (spec.testFramework) {
    return root && runner !== "node" && !has(runner) ? [`To run the tests, add ${runner} as a dev dependency.`] : [];
  }
  const found = tests.unsupported ? `${tests.unsupported} is not supported` : "Found no test runner";
  return [`${found}, so assumed Vitest: run "npm install -D vitest", or pass --test-framework or --no-tests.`];
}

function dependencyNotes({ framework, tests, variant }: Spec, { has, root }: TypeScriptProject): string[] {
  const { always = [], forTests = [] } = CONTAINER_PACKAGES[framework ?? ""] ?? {};
  const own = (root && variant.needs?.typescript) || [];
  const missing = [...always, ...(tests ? forTests : []), ...own].filter((name) => !has(name));
  return missing.length > 0 ? [`Add what the emitted code needs: npm install ${missing.join(" ")}`] : [];
}
