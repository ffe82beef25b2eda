import { basename, dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { badInput } from "../../model/errors.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { whitespaceOf } from "../../project/whitespace.js";
import { own } from "../../text/marks.js";
import { hasOldSpring } from "../jvm/build.js";
import { needsNotes } from "../jvm/needs.js";
import { neighboursIn, packageFolders } from "../jvm/neighbours.js";
import { checkPackage } from "../jvm/packages.js";
import { reviewFiles } from "../jvm/review.js";
import { jvmSteps } from "../jvm/steps.js";
import { testNamer } from "../jvm/test-names.js";
import { runsTests, testNotes } from "../jvm/test-notes.js";
import { detectKotlin, folderOf, packageFor } from "./project/detect.js";
import { coroutineNotes, kotlinNotes } from "./project/notes.js";
import { KOTLIN_SOURCES, packageIn } from "./project/sources.js";
import { lineStyleFor } from "./project/style.js";
import { finishKotlin } from "./writing/finish.js";
import { masked } from "./writing/masked.js";
import type { KotlinShape } from "./writing/shape.js";

export async function kotlinLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor, source } = spec;
  const project = await disk.remember(`kotlin:${cwd}:${anchor}`, () => detectKotlin(cwd, anchor, disk));
  const { build, testing, version } = project;
  const sourceRoot = spec.out ?? project.sourceRoot;
  const testRoot = spec.testOut ?? (sourceRoot === project.sourceRoot ? project.testRoot : testRootFor(sourceRoot));
  const read = source && anchor === dirname(source.path) ? source.path : undefined;
  const base = spec.package ?? packageFor(cwd, read, [sourceRoot, project.sourceRoot, project.testRoot], project, disk);
  const pkg = checkPackage([base, ...spec.subfolder.split("/")].filter(Boolean).join("."));
  const testFramework = spec.testFramework ?? (testing.junit?.major === 4 ? "junit4" : "junit5");
  const junit4 = testFramework === "junit4";
  const junit = `JUnit ${junit4 ? 4 : Math.max(5, testing.junit?.major ?? 5)}`;
  const nameTest = await testNamer(build, pkg);
  const hasRunner = runsTests(spec, project);

  const folder = folderOf(sourceRoot, pkg, project);
  const neighbours = neighboursIn([folder, ...packageFolders(sourceRoot, pkg)], KOTLIN_SOURCES, disk);
  const habits = neighbours.map((file) => whitespaceOf(disk.text(file)));
  const sharedPackage = project.basePackage || pkg;
  const packageOf = ({ path, shared }: PlacedFile) =>
    shared
      ? disk.remember(`kotlin-package:${path}`, () => (disk.isFile(path) ? packageIn(disk.text(path)) : sharedPackage))
      : pkg;

  const notes = [...project.notes, ...kotlinNotes(spec, project, disk)];
  if (spec.package === undefined && (pkg === "" || (pkg === project.basePackage && project.basePackageIsGuess))) {
    notes.push(`Assumed the ${pkg ? `package ${pkg}` : "default package"}; --package changes it.`);
  }
  if (spec.tests) notes.push(...testNotes(spec, project, junit4));
  notes.push(...needsNotes(spec, project));

  return {
    root: project.root,
    summary: [project.label, version ? `Kotlin ${version}` : "Kotlin", spec.tests && hasRunner && junit]
      .filter(Boolean)
      .join(", "),
    notes,
    whitespace: habits.find(({ indent }) => indent) ?? habits[0] ?? whitespaceOf(),
    // The compiler reads nothing else, whatever the build tells javac.
    encoding: "UTF-8",
    neighbours,
    runsTests: hasRunner,
    settled: { package: pkg, testFramework },
    place(file) {
      if (file.shared) {
        // Java's may stand in the same package.
        const name = `Kotlin${file.name}`;
        const usual = join(folderOf(testRoot, sharedPackage, project), `${name}.kt`);
        return { ...file, name, root: testRoot, path: sharedPath(testRoot, usual, disk) };
      }
      const { name, isFound } = file.role === "test" ? nameTest(file.name) : { name: file.name, isFound: true };
      if (!isFound) notes.push(`The build's test patterns leave out ${name}: widen them, or rename it.`);
      const root = file.role === "test" || file.role === "fake" ? testRoot : sourceRoot;
      const path = join(folderOf(root, pkg, project), `${name}.kt`);
      refuseRedeclaring(path, join(root, "../java", ...pkg.split(".")), cwd, disk);
      return { ...file, name, root, path };
    },
    async readShape() {
      const { readKotlinShape } = await import("./shape.js");
      const sourceRoots = [...new Set([sourceRoot, project.sourceRoot, ...project.otherRoots])];
      const encoding = spec.encoding ?? build?.encoding;
      return readKotlinShape(
        { ...spec, encoding },
        { pkg, isAndroid: build?.android !== undefined, sourceRoots },
        disk,
      );
    },
    values(file, all, shape: KotlinShape) {
      const emitted = all.find(({ id }) => id === "interface");
      const inherits = shape.contract?.serializable ?? false;
      const supertypes = [
        shape.contract?.type ?? (emitted && own(emitted.name)),
        spec.serializable && !inherits && "Serializable",
      ];
      return {
        ...Object.fromEntries(
          all
            .filter(({ shared }) => shared)
            .map((each) => [`${each.id}Class`, [packageOf(each), each.name].filter(Boolean).join(".")]),
        ),
        implementsList: supertypes.filter(Boolean).join(", "),
        isSerializable: spec.serializable || inherits,
        inputsAreInherited: Boolean(spec.interface) && file.id === "class",
        hasGenericInput: [...shape.params, shape.held].some((each) => /<|->/.test(each?.type ?? "")),
        createExcuses: shape.createExcuses,
        suspends: spec.async || (shape.probe?.async && all.some(({ id }) => id === "fake")),
        oldKotlin: /^1\.[0-8]$/.test(version ?? ""),
        oldSpring: hasOldSpring(build?.dependencies ?? ""),
        junit4,
      };
    },
    async finish(body, file, all, shape: KotlinShape) {
      const isMain = file.role === "source" || file.role === "interface";
      return finishKotlin(body, {
        pkg: packageOf(file),
        chosen: all.filter(({ shared }) => !shared).map(({ name }) => name),
        isShared: file.shared ?? false,
        isMain,
        visibility:
          shape.namesInternal && (isMain || file.id === "fake")
            ? "internal"
            : isMain && build?.hasExplicitApi
              ? "public"
              : undefined,
        style: lineStyleFor(file.path, disk),
      });
    },
    review(files) {
      const codeIn = (root: string) => files.flatMap(({ path, content }) => (isInside(root, path) ? content : []));
      return [
        ...coroutineNotes(codeIn(sourceRoot).join("\n"), codeIn(testRoot).join("\n"), project),
        ...reviewFiles(files, project, masked, disk),
      ];
    },
    steps: jvmSteps(project, testRoot),
  };
}

/** `…/src/main/kotlin` has its tests in `…/src/test/kotlin`, and `jvmMain` in `jvmTest`; any other root keeps them itself. */
function testRootFor(sourceRoot: string): string {
  return sourceRoot.replace(/(^|[\\/])main([\\/](?:kotlin|java))$/, "$1test$2").replace(/Main([\\/]kotlin)$/, "Test$1");
}

/** A Java class, or one in a Kotlin file of another name, would not show as a conflict of files. */
function refuseRedeclaring(path: string, javaFolder: string, cwd: string, disk: Disk): void {
  const [folder, name] = [dirname(path), basename(path, ".kt")];
  const declares = new RegExp(
    String.raw`^(?:\w+ )*(?:class|interface|object|typealias) ${name}(?![\w\x80-\uffff])`,
    "m",
  );
  const inKotlin = disk.list(folder).files.filter((file) => KOTLIN_SOURCES.file.test(file) && file !== basename(path));
  const other =
    [folder, javaFolder].map((each) => join(each, `${name}.java`)).find((file) => disk.isFile(file)) ??
    inKotlin.map((file) => join(folder, file)).find((file) => declares.test(disk.text(file) ?? ""));
  if (other === undefined) return;
  throw badInput(`${shownPath(cwd, other)} declares ${name} already.`, "Choose another name or package.", "name");
}
