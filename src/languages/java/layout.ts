import { dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { own } from "../../text/marks.js";
import { hasOldSpring } from "../jvm/build.js";
import { detectJvm, type JvmProject } from "../jvm/detect.js";
import { languageNotes } from "../jvm/module-language.js";
import { needsNotes } from "../jvm/needs.js";
import { checkPackage, packageFault, packagePartFault } from "../jvm/packages.js";
import { reviewFiles } from "../jvm/review.js";
import { jvmSteps } from "../jvm/steps.js";
import { testNamer } from "../jvm/test-names.js";
import { runsTests, testNotes } from "../jvm/test-notes.js";
import { JAVA_SOURCES } from "./project/sources.js";
import { styleOf } from "./project/style.js";
import { finishJava } from "./writing/finish.js";
import { masked } from "./writing/masked.js";
import { restyle } from "./writing/restyle.js";

export async function javaLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor } = spec;
  const project = await disk.remember(`java:${cwd}:${anchor}`, () => detectJvm(cwd, anchor, JAVA_SOURCES, disk));
  const { build, testing } = project;
  const dependencies = build?.dependencies ?? "";
  const sourceRoot = spec.out ?? project.sourceRoot;
  const testRoot = spec.testOut ?? (sourceRoot === project.sourceRoot ? project.testRoot : testRootFor(sourceRoot));
  const base = spec.package ?? choosePackage(spec, project, sourceRoot, disk);
  const pkg = checkPackage([base, ...spec.subfolder.split("/")].filter(Boolean).join("."));
  const testFramework = spec.testFramework ?? (testing.junit?.major === 4 ? "junit4" : "junit5");
  const junit4 = testFramework === "junit4";
  const junit = `JUnit ${junit4 ? 4 : Math.max(5, testing.junit?.major ?? 5)}`;

  const folderOf = (root: string, name: string) => join(root, ...name.split("."));
  const packageOf = ({ path, shared }: PlacedFile) =>
    shared ? shownPath(testRoot, dirname(path)).replace(/^\.$/, "").replaceAll("/", ".") : pkg;

  const style = disk.remember(`java-style:${project.root}:${sourceRoot}:${pkg}`, () =>
    styleOf(project, sourceRoot, pkg, disk),
  );
  const nameTest = await testNamer(build, pkg);
  const hasRunner = runsTests(spec, project);

  const notes = [...project.notes, ...(build ? languageNotes("java", cwd, disk) : [])];
  if (spec.package === undefined && (pkg === "" || (pkg === project.basePackage && project.basePackageIsGuess))) {
    notes.push(`Assumed the ${pkg ? `package ${pkg}` : "default package"}; --package changes it.`);
  }
  if (Number(project.release) < 8) notes.push("The emitted code needs Java 8: raise the build's source level.");
  if (spec.tests) notes.push(...testNotes(spec, project, junit4));
  notes.push(...needsNotes(spec, project));

  return {
    root: project.root,
    summary: [project.label, project.release ? `Java ${project.release}` : "Java", spec.tests && hasRunner && junit]
      .filter(Boolean)
      .join(", "),
    notes,
    whitespace: style.whitespace,
    encoding: build?.encoding,
    neighbours: style.neighbours,
    runsTests: hasRunner,
    settled: { package: pkg, testFramework },
    place(file) {
      if (file.shared) {
        const usual = join(folderOf(testRoot, project.basePackage || pkg), `${file.name}.java`);
        // Nothing can be imported from the default package.
        const path = sharedPath(testRoot, usual, disk, (copy) => pkg === "" || dirname(copy) !== testRoot);
        return { ...file, root: testRoot, path };
      }
      const { name, isFound } = file.role === "test" ? nameTest(file.name) : { name: file.name, isFound: true };
      if (!isFound) notes.push(`The build's test patterns leave out ${name}: widen them, or rename it.`);
      const root = file.role === "test" || file.role === "fake" ? testRoot : sourceRoot;
      return { ...file, name, root, path: join(folderOf(root, pkg), `${name}.java`) };
    },
    async readShape(encoding) {
      const { readJavaShape } = await import("./shape.js");
      return readJavaShape(
        { ...spec, encoding },
        {
          pkg,
          isAndroid: build?.android !== undefined,
          sourceRoots: [sourceRoot, project.sourceRoot, ...project.otherRoots],
        },
        disk,
      );
    },
    values(_file, all, shape) {
      const emitted = all.find(({ id }) => id === "interface");
      const implemented = shape.contract?.type ?? (emitted && own(emitted.name));
      const supertypes = [implemented, spec.serializable && !shape.contract?.serializable && "Serializable"].filter(
        Boolean,
      );
      return {
        ...Object.fromEntries(
          all
            .filter(({ shared }) => shared)
            .map((file) => [`${file.id}Class`, [packageOf(file), file.name].filter(Boolean).join(".")]),
        ),
        implementsList: supertypes.join(", "),
        inheritsSerializable: shape.contract?.serializable,
        inheritsCloneable: shape.contract?.cloneable,
        hasObjectState: shape.state.some(({ type }) => !/^[a-z]+$/.test(type)),
        oldSpring: hasOldSpring(dependencies),
        junit4,
        junit412: junit4 && testing.junit?.lacksAssertThrows,
        testPublic: junit4 ? "public " : "",
      };
    },
    finish(body, file, all, shape) {
      const names = all.filter(({ shared }) => !shared).map(({ name }) => name);
      // A shared file imports or declares each name that it uses, bar java.lang's, which a class beside it would hide.
      const isOwn = (name: string) =>
        new RegExp(String.raw`(\.${name};|(class|interface) ${name}\b|[<,] ?${name}[>,])`).test(body);
      const chosen = file.shared ? names.filter((name) => !isOwn(name)) : names;
      const inherited = file.role === "test" || file.shared ? [] : shape.inheritedTypes;
      return restyle(finishJava(body, packageOf(file), chosen, inherited, style), file.path, style, disk);
    },
    review: (files) => reviewFiles(files, project, masked, disk),
    steps: jvmSteps(project, testRoot),
  };
}

/** `…/src/main/java` has its tests in `…/src/test/java`; any other root keeps them itself. */
function testRootFor(sourceRoot: string): string {
  return sourceRoot.replace(/(^|[\\/])main([\\/]java)$/, "$1test$2");
}

/** The package of the current folder, else of the source being read, else the project's base package. */
function choosePackage({ cwd, source, anchor }: Spec, project: JvmProject, sourceRoot: string, disk: Disk): string {
  for (const root of [sourceRoot, project.sourceRoot, project.testRoot]) {
    if (root === cwd || !isInside(root, cwd)) continue;
    const parts = shownPath(root, cwd).split("/");
    if (!parts.some(packagePartFault)) return parts.join(".");
  }
  if (source && anchor === dirname(source.path)) {
    const code = disk.text(source.path)?.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "") ?? "";
    const declared = /^\s*package\s+([^;]+);/.exec(code)?.[1]?.replace(/\s/g, "") ?? "";
    if (!packageFault(declared)) return declared;
  }
  return project.basePackage;
}
