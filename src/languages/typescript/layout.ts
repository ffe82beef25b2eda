import { dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { installedAt } from "../../project/packages.js";
import { isInside, shownPath } from "../../project/paths.js";
import { whitespaceOf } from "../../project/whitespace.js";
import { commonest } from "../../text/data.js";
import { lintersOf } from "./linting/linters.js";
import { lintingOf, unasked } from "./linting/rules.js";
import { lintSteps } from "./linting/steps.js";
import { placer, sourceFolder } from "./placing.js";
import { dependencyNotes, nestBuildCheck, runnerNotes } from "./project/advice.js";
import { testStep } from "./project/commands.js";
import { caseOf, detectTypeScript, type TypeScriptProject } from "./project/detect.js";
import type { Dialect } from "./project/dialect.js";
import { neighboursOf } from "./project/neighbours.js";
import type { Coverage } from "./project/runners/index.js";
import { styleOf } from "./project/style.js";
import { loadsTypeScript, type Runner } from "./project/test-script.js";
import { typeCheckSteps } from "./project/type-check.js";
import { specifierOf } from "./specifier.js";
import { sourceFile } from "./writing/source-file.js";

const RUNNER_LABELS: Record<Runner, string> = {
  vitest: "Vitest",
  jest: "Jest",
  node: "node:test",
  mocha: "Mocha",
  jasmine: "Jasmine",
};

export async function typescriptLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor, format } = spec;
  const dialect = spec.language.id as Dialect;
  const isTyped = dialect === "typescript";
  const project = await disk.remember(`${dialect}:${cwd}:${anchor}:${format}`, () =>
    detectTypeScript(dialect, cwd, anchor, format, disk),
  );
  const { sourceRoot, tests } = project;
  const loadsTypes = isTyped || project.compilerOptions ? project.loadsTypes : () => true;
  const root = project.root ?? cwd;
  const runner = (spec.testFramework as Runner | undefined) ?? tests.runner ?? "vitest";
  const runsTests = Boolean(
    spec.testFramework ?? tests.runner ?? (!project.isKnown || installedAt("vitest", root, disk)),
  );
  const coverage =
    project.root && runner === tests.runner
      ? await disk.remember(`coverage:${root}:${tests.angular?.name}`, async () =>
          (await import("./project/runners/index.js")).coverageOf(runner, tests, root, disk),
        )
      : undefined;

  const folder = join(spec.out ?? sourceFolder(spec, project), spec.subfolder);
  const { neighbours, whitespace, style, fileCase } = disk.remember(`habits:${dialect}:${root}:${folder}`, () =>
    habitsAt(folder, dialect, project, disk),
  );
  const commonJs = project.commonJs ?? runner === "jest";
  const isNative = isTyped && runsAsWritten(project, coverage);
  const suffix = isNative && !commonJs ? ".ts" : (project.suffix ?? (commonJs ? "" : ".js"));
  // Vitest cannot be required, so among CommonJS files its tests are ES modules.
  const hasModuleTests = !isTyped && commonJs && runner === "vitest";
  const { extension } = project;
  const testExtension = hasModuleTests ? ".mjs" : extension;
  const isModuleTest = ({ role, shared }: PlacedFile) => hasModuleTests && role === "test" && !shared;
  const suffixIn = (file: PlacedFile) => (isModuleTest(file) ? ".js" : suffix);
  const loadingOf = (file: PlacedFile) =>
    isTyped ? undefined : isModuleTest(file) ? "mixed" : commonJs ? "require" : "import";
  const loaderOf = (file: PlacedFile) =>
    commonJs
      ? isTyped || isModuleTest(file)
        ? undefined
        : "require"
      : importsNatively(project, isTyped, disk)
        ? "import"
        : undefined;
  // Jest's globals need their types only where a compiler looks.
  const knowsJest = project.has("@types/jest") || (project.isKnown && !isTyped && !project.compilerOptions);
  const usesGlobals =
    runner === "jasmine" ||
    (runner === "jest" && knowsJest && !project.has("@jest/globals") && coverage?.injectsGlobals !== false);
  const linters = disk.remember(`linters:${root}`, () => lintersOf(project, disk));
  const lintingAt = (file: string) => lintingOf(file, format ? linters : [], disk);

  const notes = [
    ...project.notes,
    ...(coverage?.unread ?? []).map(
      (file) =>
        `Could not understand ${shownPath(cwd, file)}, so assumed the runner's defaults; --test-out picks the folder.`,
    ),
    ...runnerNotes(spec, project, runner, runsTests, usesGlobals),
    ...(format ? linters : [])
      .filter(({ isInstalled }) => !isInstalled)
      .map((each) => unasked(each, "it is not installed")),
    ...(isNative && spec.tests ? nativeNotes(project, commonJs) : []),
    ...dependencyNotes(spec, project, spec.tests && runsTests),
  ];
  const site = { root, sourceRoot, custom: project.custom, existing: tests.existing, selection: coverage };
  const place = placer(
    spec,
    { ...site, folder, runner, extension, testExtension, fileCase: spec.fileCase ?? fileCase },
    disk,
    (note) => notes.push(note),
  );
  const shipped = await nestBuildCheck(root, disk);
  const subjectOf = (file: PlacedFile, all: readonly PlacedFile[]) =>
    all.find(({ name }) => name === file.name) ?? file;

  return {
    root,
    summary: [
      project.root ? `${spec.language.label} project` : `No project found, ${spec.language.label}`,
      project.root && (commonJs ? "CommonJS" : "ES modules"),
      spec.tests && runsTests && RUNNER_LABELS[runner],
    ]
      .filter(Boolean)
      .join(", "),
    notes,
    whitespace,
    neighbours,
    hotReloads: project.framework?.name,
    runsTests,
    settled: { testFramework: runner },
    place(file) {
      const placed = place(file);
      if (file.role === "fake" || file.role === "test") notes.push(...shipped(placed));
      return placed;
    },
    async readShape(encoding) {
      const { readTypeScriptShape } = await import("./shape.js");
      return readTypeScriptShape(
        { ...spec, encoding },
        { folder, sourceRoot, aliases: project.aliases, commonJs, compilerOptions: project.compilerOptions },
        disk,
      );
    },
    values(file, all) {
      const subject = subjectOf(file, all);
      const place = shownPath(isInside(sourceRoot, folder) ? sourceRoot : root, folder);
      const key = [project.name ?? "app", place, subject.name].filter((part) => part !== ".").join("/");
      return {
        ...Object.fromEntries(all.map(({ id, path }) => [`${id}Path`, specifierOf(file.path, path, suffixIn(file))])),
        [runner]: true,
        jestGlobals: runner === "jest" && usesGlobals,
        // The others load every test into one process, where another file may have used a singleton first.
        isolatesFiles: runner !== "mocha" && runner !== "jasmine",
        commonJs,
        javascript: !isTyped,
        // import() follows the rules of ES modules, even in a CommonJS file.
        subjectPath: specifierOf(file.path, subject.path, suffix || (runner === "vitest" ? ".js" : "")),
        subjectStem: specifierOf(file.path, subject.path, ""),
        globalKey: JSON.stringify(key),
        pendingKey: JSON.stringify(`${key}#pending`),
      };
    },
    finish: (body, file, all) =>
      sourceFile(body, file, all, {
        runner,
        usesGlobals,
        isModule: !commonJs,
        erasesTypes: !isTyped || isNative || project.compilerOptions?.erasableSyntaxOnly === true,
        suffix: suffixIn(file),
        loading: loadingOf(file),
        loader: loaderOf(file),
        isPlain: spec.plain,
        style,
        lintingAt,
        loadsTypes,
        disk,
      }),
    compiler: {
      id: `${dialect}:${root}`,
      compile: async (drafts) => (await import("./compiling/index.js")).compileScripts(drafts, root, disk),
    },
    steps: [
      ...(await lintSteps(linters, project, format, disk)),
      ...(await typeCheckSteps([folder, ...tests.existing.slice(0, 1).map(dirname)], project, disk)),
      testStep(runner, dialect, project, root, coverage),
    ],
  };
}

function habitsAt(folder: string, dialect: Dialect, { root, sourceRoot, fileCase }: TypeScriptProject, disk: Disk) {
  const neighbours = root ? neighboursOf(folder, sourceRoot, dialect, disk) : [];
  const texts = neighbours.map((file) => disk.text(file) ?? "");
  return {
    neighbours,
    whitespace: whitespaceOf(texts.find((text) => whitespaceOf(text).indent) ?? texts[0]),
    style: styleOf(texts),
    fileCase: (isInside(sourceRoot, folder) ? undefined : commonest(neighbours.flatMap(caseOf))) ?? fileCase,
  };
}

/** Whether its ES modules reach Node as they are, with no bundler or Babel to bridge them to CommonJS. */
function importsNatively(project: TypeScriptProject, isTyped: boolean, disk: Disk): boolean {
  const { root, extension, compilerOptions, framework } = project;
  if (isTyped) return /^node/i.test(String(compilerOptions?.module));
  const isModule = extension === ".mjs" || (root && disk.json(join(root, "package.json"))?.type === "module");
  return Boolean(isModule) && !framework && !["vite", "webpack", "parcel"].some(project.has);
}

/** Node then only strips the types, and finds a file by its real name alone. */
function runsAsWritten({ tests: { script } }: TypeScriptProject, coverage: Coverage | undefined): boolean {
  return script?.tool === "node" && coverage?.isCompiled === false && !loadsTypeScript(script);
}

function nativeNotes({ compilerOptions: options }: TypeScriptProject, commonJs: boolean): string[] {
  if (commonJs)
    return ['node --test runs TypeScript\'s imports only in ES modules: set "type": "module" in package.json.'];
  if (!options || options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return [];
  const setting = options.noEmit ? "allowImportingTsExtensions" : "rewriteRelativeImportExtensions";
  return [`node --test needs imports that end in .ts: for tsc to accept them, set "${setting}" in tsconfig.json.`];
}
