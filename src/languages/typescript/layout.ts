import { dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { badInput } from "../../model/errors.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { installedAt, installedVersion } from "../../project/packages.js";
import { isInside, shownPath } from "../../project/paths.js";
import { whitespaceOf } from "../../project/whitespace.js";
import { commonest } from "../../text/data.js";
import { listed } from "../../text/wording.js";
import { THRESHOLD_NOTE } from "../shared/notes.js";
import { lintersOf } from "./linting/linters.js";
import { lintingOf, unasked } from "./linting/rules.js";
import { lintSteps } from "./linting/steps.js";
import { placer, sourceFolder } from "./placing.js";
import { dependencyNotes, platformNotes, runnerNotes } from "./project/advice.js";
import { testStep } from "./project/commands.js";
import { caseOf, detectTypeScript, type TypeScriptProject } from "./project/detect.js";
import type { Dialect } from "./project/dialect.js";
import { neighboursOf } from "./project/neighbours.js";
import { platformWithoutNode } from "./project/platform.js";
import { type Hazard, shippingHazards } from "./project/shipping.js";
import { styleOf } from "./project/style.js";
import { typeCheckSteps } from "./project/type-check.js";
import { RUNNERS, runnerFor } from "./runners/index.js";
import { type Reach, reachOf } from "./runners/reach.js";
import { loadsTypeScript } from "./runners/script.js";
import { specifierOf } from "./specifier.js";
import { sourceFile } from "./writing/source-file.js";

export async function typescriptLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor, format } = spec;
  const dialect = spec.language.id as Dialect;
  const isTyped = dialect === "typescript";
  const project = await disk.remember(`${dialect}:${cwd}:${anchor}:${format}`, () =>
    detectTypeScript(dialect, cwd, anchor, format, disk),
  );
  const { sourceRoot, tests } = project;
  // Tests that use Jest's globals without their types are not checked, and a reference to those would fail.
  const loadsTypes = (name: string, isTest: boolean) =>
    !(isTyped || project.compilerOptions) ||
    (name === "jest" && !project.has("@types/jest")) ||
    project.loadsTypes(name, isTest);
  const root = project.root ?? cwd;
  const runner = runnerFor(spec.testFramework) ?? tests.runner ?? RUNNERS[0];
  const runsTests = Boolean(
    spec.testFramework ?? tests.runner ?? (!project.isKnown || installedAt("vitest", root, disk)),
  );
  const reach =
    project.root && runner === tests.runner
      ? await disk.remember(`runner-reach:${root}:${tests.angular?.name}`, () => reachOf(runner, tests, root, disk))
      : undefined;

  const folder = join(spec.out ?? sourceFolder(spec, project), spec.subfolder);
  const { neighbours, whitespace, style, fileCase } = disk.remember(`habits:${dialect}:${root}:${folder}`, () =>
    habitsAt(folder, dialect, project, disk),
  );
  const commonJs = project.commonJs ?? runner.id === "jest";
  const isNative = isTyped && runsAsWritten(project, reach);
  const suffix = isNative && !commonJs ? ".ts" : (project.suffix ?? (commonJs ? "" : ".js"));
  // Vitest cannot be required, so among CommonJS files its tests are ES modules.
  const hasModuleTests = !isTyped && commonJs && runner.id === "vitest";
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
  const hasBareTest = () => tests.existing.slice(0, 3).some((file) => !runner.mark?.test(disk.text(file) ?? ""));
  const isChecked =
    !project.isKnown || ((isTyped || project.compilerOptions !== undefined) && !(reach && hasBareTest()));
  const usesGlobals = runner.usesGlobals?.({ has: project.has, isChecked }, reach) ?? false;
  const platform = project.root ? disk.remember(`platform:${root}`, () => platformWithoutNode(root, disk)) : undefined;
  const meter = spec.tests ? reach?.meter : undefined;
  const linters = disk.remember(`linters:${root}`, () => lintersOf(project, disk));
  const lintingAt = (file: string) => lintingOf(file, format ? linters : [], disk);

  const notes = [
    ...project.notes,
    ...(reach?.unread ?? []).map(
      (file) =>
        `Could not understand ${shownPath(cwd, file)}, so assumed the runner's defaults; --test-out picks the folder.`,
    ),
    ...runnerNotes(spec, project, runner, runsTests, usesGlobals),
    ...(format ? linters : [])
      .filter(({ isInstalled }) => !isInstalled)
      .map((each) => unasked(each, "it is not installed")),
    ...(isNative && spec.tests ? nativeNotes(project, commonJs) : []),
    ...dependencyNotes(spec, project, spec.tests && runsTests, !platform || platform.wayOut !== undefined),
    ...(meter?.hasThreshold ? [THRESHOLD_NOTE] : []),
  ];
  const hazards: Hazard[] = [
    ...(project.root && spec.tests ? await disk.remember(`shipping:${root}`, () => shippingHazards(root, disk)) : []),
    ...(meter ? [measuring(meter)] : []),
  ];
  /** A note counts only for the files that are written, which one that the module shares need not be. */
  const warned = new Map<(shown: string) => string, string[]>();
  const site = { root, sourceRoot, custom: project.custom, existing: tests.existing, selection: reach };
  const place = placer(
    spec,
    { ...site, folder, runner, extension, testExtension, hazards, fileCase: spec.fileCase ?? fileCase },
    disk,
    (note, path) => warned.set(note, [...(warned.get(note) ?? []), path]),
  );
  const subjectOf = (file: PlacedFile, all: readonly PlacedFile[]) =>
    all.find(({ name }) => name === file.name) ?? file;

  return {
    root,
    summary: [
      project.root
        ? `${project.isDeno ? "Deno" : spec.language.label} project`
        : `No project found, ${spec.language.label}`,
      project.root && (commonJs ? "CommonJS" : "ES modules"),
      spec.tests && runsTests && runner.label,
    ]
      .filter(Boolean)
      .join(", "),
    notes,
    whitespace,
    neighbours,
    hotReloads: project.framework?.name,
    runsTests,
    settled: { testFramework: runner.id },
    place,
    review: (files) => [
      ...Array.from(warned).flatMap(([note, paths]) => {
        const written = paths.filter((path) => files.some((file) => file.path === path));
        return written.length > 0
          ? note(
              listed(
                written.map((path) => shownPath(cwd, path)),
                "and",
              ),
            )
          : [];
      }),
      ...(platform
        ? platformNotes(
            files.filter(({ role }) => role === "source").map(({ content }) => content),
            platform,
          )
        : []),
    ],
    async readShape(encoding) {
      const { readTypeScriptShape } = await import("./shape.js");
      const shape = await readTypeScriptShape(
        { ...spec, encoding },
        { folder, sourceRoot, aliases: project.aliases, commonJs, compilerOptions: project.compilerOptions },
        disk,
      );
      if (!isTyped || !shape.held?.isInferred || !project.compilerOptions?.isolatedDeclarations) return shape;
      throw badInput(
        "the instance's type would be left to the compiler, which isolatedDeclarations forbids.",
        'Name it with --of, as in --of "pg#Pool".',
        "create",
      );
    },
    values(file, all) {
      const subject = subjectOf(file, all);
      const place = shownPath(isInside(sourceRoot, folder) ? sourceRoot : root, folder);
      const key = [project.name ?? "app", place, subject.name].filter((part) => part !== ".").join("/");
      return {
        ...Object.fromEntries(all.map(({ id, path }) => [`${id}Path`, specifierOf(file.path, path, suffixIn(file))])),
        [runner.id]: true,
        testImports: runner.imports(usesGlobals),
        jestGlobals: runner.id === "jest" && usesGlobals,
        isolatesFiles: !runner.sharesModules,
        commonJs,
        javascript: !isTyped,
        // import() follows the rules of ES modules, even in a CommonJS file.
        subjectPath: specifierOf(file.path, subject.path, suffix || (runner.id === "vitest" ? ".js" : "")),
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
        readsImportTags: !(
          project.compilerOptions?.checkJs && /^([34]\.|5\.[0-4]\.)/.test(installedVersion("typescript", root, disk))
        ),
        exemption:
          (file.role === "fake" || (file.shared && file.role === "test")) && meter?.counts(file.path)
            ? meter.exemption
            : undefined,
        style,
        lintingAt,
        loadsTypes,
        disk,
      }),
    compiler: {
      id: `${dialect}:${root}`,
      compile: async (drafts) =>
        project.isDeno
          ? (await import("./compiling/deno.js")).checkWithDeno(drafts, project.homes.at(-1) ?? root)
          : (await import("./compiling/index.js")).compileScripts(drafts, root, disk),
    },
    ...(project.isDeno && { formatter: async (file) => (await import("./deno-fmt.js")).withDenoFmt(file, root, disk) }),
    steps: [
      ...(await disk.remember(`lint-steps:${dialect}:${root}:${format}`, () =>
        lintSteps(linters, project, format, disk),
      )),
      ...(await typeCheckSteps([folder, ...tests.existing.slice(0, 1).map(dirname)], project, disk)),
      testStep(runner, dialect, project, root, reach),
    ],
  };
}

/** A file that cannot lie elsewhere says so itself, where the tool lets it. */
function measuring({ counts, exemption }: NonNullable<Reach["meter"]>): Hazard {
  const note = (shown: string) => `Coverage would count what is for tests: exclude ${shown} there.`;
  return { befalls: counts, harm: "some", ...(!exemption && { note }) };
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
  if (project.isDeno) return true;
  if (isTyped) return /^node/i.test(String(compilerOptions?.module));
  const isModule = extension === ".mjs" || (root && disk.json(join(root, "package.json"))?.type === "module");
  return Boolean(isModule) && !framework && !["vite", "webpack", "parcel"].some(project.has);
}

/** Node then only strips the types, and finds a file by its real name alone. */
function runsAsWritten({ tests: { script } }: TypeScriptProject, reach: Reach | undefined): boolean {
  return script?.tool === "node" && reach?.isCompiled === false && !loadsTypeScript(script);
}

function nativeNotes({ compilerOptions: options }: TypeScriptProject, commonJs: boolean): string[] {
  if (commonJs)
    return ['node --test runs TypeScript\'s imports only in ES modules: set "type": "module" in package.json.'];
  if (!options || options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return [];
  const setting = options.noEmit ? "allowImportingTsExtensions" : "rewriteRelativeImportExtensions";
  return [`node --test needs imports that end in .ts: for tsc to accept them, set "${setting}" in tsconfig.json.`];
}
