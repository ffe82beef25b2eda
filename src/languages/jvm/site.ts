// What Java's and Kotlin's layouts settle alike: the roots, the package, the test framework, and the notes on those.
import type { Disk } from "../../model/disk.js";
import { badInput } from "../../model/errors.js";
import type { FileSpec, PlacedFile } from "../../model/layout.js";
import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";
import { own } from "../../text/marks.js";
import { THRESHOLD_NOTE } from "../shared/notes.js";
import { hasOldSpring } from "./build.js";
import type { JvmProject } from "./detect.js";
import { needsNotes } from "./needs.js";
import { checkPackage } from "./packages.js";
import { jvmSteps } from "./steps.js";
import { testNamer } from "./test-names.js";
import { runsTests, testNotes } from "./test-notes.js";
import { inTestNgsWords, type Syntax } from "./testng.js";
import { qualifiedName } from "./type-names.js";

interface Choices {
  /** The version of the language that the build asks for. */
  version: string | undefined;
  /** The language's own notes, which come first. */
  notes: string[];
  /** The package, where none is given. */
  packageAt(sourceRoot: string): string;
}

export async function jvmSite(
  spec: Spec,
  project: JvmProject,
  disk: Disk,
  { version, packageAt, ...choices }: Choices,
) {
  const { build, testing } = project;
  if (build?.hasNoJvm && spec.out === undefined) {
    throw badInput(
      "this multiplatform module has no JVM or Android target, and the code is for the JVM alone.",
      "Add jvm() to its targets; or pass --out with the folder of a source set for the JVM.",
    );
  }
  const sourceRoot = spec.out ?? project.sourceRoot;
  const testRoot = spec.testOut ?? (sourceRoot === project.sourceRoot ? project.testRoot : testRootFor(sourceRoot));
  const pkg = checkPackage(
    [spec.package ?? packageAt(sourceRoot), ...spec.subfolder.split("/")].filter(Boolean).join("."),
  );
  const testFramework = spec.testFramework ?? testing.framework ?? "junit5";
  // TestNG's tests are made from JUnit 4's.
  const junit4 = testFramework !== "junit5";
  const junit = testFramework === "testng" ? "TestNG" : `JUnit ${junit4 ? 4 : Math.max(5, testing.junit?.major ?? 5)}`;
  /** The packages of the batch's tests, by their simple names. */
  const testPackages = disk.remember(`test-packages:${project.root}`, () => new Map<string, string[]>());
  const nameTest = await testNamer(build, pkg);
  const hasRunner = runsTests(spec, project);

  const notes = [...project.notes, ...choices.notes];
  if (spec.package === undefined && (pkg === "" || (pkg === project.basePackage && project.basePackageIsGuess))) {
    notes.push(`Assumed the ${pkg ? `package ${pkg}` : "default package"}; --package changes it.`);
  }
  if (spec.tests) notes.push(...testNotes(spec, project, testFramework));
  if (spec.tests && build?.commands.hasThreshold) notes.push(THRESHOLD_NOTE);
  notes.push(...needsNotes(spec, project));

  const language = [spec.language.label, version].filter(Boolean).join(" ");
  return {
    sourceRoot,
    testRoot,
    pkg,
    junit4,
    layout: {
      root: project.root,
      summary: [project.label, language, spec.tests && hasRunner && junit].filter(Boolean).join(", "),
      notes,
      runsTests: hasRunner,
      settled: { package: pkg, testFramework },
      steps: jvmSteps(project, testRoot, testPackages),
    },
    /** The name and the root of a file that is not shared. */
    nameAndRoot(file: FileSpec) {
      const { name, isFound } = file.role === "test" ? nameTest(file.name) : { name: file.name, isFound: true };
      if (!isFound) notes.push(`The build's test patterns leave out ${name}: widen them, or rename it.`);
      if (file.role === "test") testPackages.set(name, [...(testPackages.get(name) ?? []), pkg]);
      return { name, root: file.role === "test" || file.role === "fake" ? testRoot : sourceRoot };
    },
    inRunnersWords: (body: string, { role, shared }: PlacedFile, syntax: Syntax) =>
      testFramework === "testng" && role === "test" && !shared ? inTestNgsWords(body, syntax) : body,
    values(all: readonly PlacedFile[], { contract }: Shape, packageOf: (file: PlacedFile) => string) {
      const emitted = all.find(({ id }) => id === "interface");
      const implemented = contract?.type ?? (emitted && own(emitted.name));
      const supertypes = [implemented, spec.serializable && !contract?.serializable && "Serializable"];
      const fullName = (file: PlacedFile) => qualifiedName({ pkg: packageOf(file), name: file.name });
      return {
        ...Object.fromEntries(all.filter(({ shared }) => shared).map((file) => [`${file.id}Class`, fullName(file)])),
        implementsList: supertypes.filter(Boolean).join(", "),
        oldSpring: hasOldSpring(build?.dependencies ?? ""),
        junit4,
      };
    },
  };
}

/** `…/src/main/java` has its tests in `…/src/test/java`, and `jvmMain` in `jvmTest`; any other root keeps them itself. */
function testRootFor(sourceRoot: string): string {
  return sourceRoot.replace(/(^|[\\/])main([\\/](?:kotlin|java))$/, "$1test$2").replace(/Main([\\/]kotlin)$/, "Test$1");
}
