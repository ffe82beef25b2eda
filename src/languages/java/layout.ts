import { dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { detectJvm, type JvmProject } from "../jvm/detect.js";
import { languageNotes } from "../jvm/module-language.js";
import { packageFault, packagePartFault } from "../jvm/packages.js";
import { reviewFiles } from "../jvm/review.js";
import { jvmSite } from "../jvm/site.js";
import { refuseClashes } from "../shared/finishing.js";
import { JAVA_SOURCES } from "./project/sources.js";
import { analysersOf, lineLimitFor, styleOf } from "./project/style.js";
import { finishJava } from "./writing/finish.js";
import { masked } from "./writing/masked.js";
import { restyle } from "./writing/restyle.js";
import { JAVA_SYNTAX } from "./writing/testng.js";

export async function javaLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor } = spec;
  const project = await disk.remember(`java:${cwd}:${anchor}`, () => detectJvm(cwd, anchor, JAVA_SOURCES, disk));
  const { build, testing } = project;
  const site = await jvmSite(spec, project, disk, {
    version: project.release,
    notes: [
      ...(build ? languageNotes(spec, disk) : []),
      ...(Number(project.release) < 8 ? ["The emitted code needs Java 8: raise the build's source level."] : []),
    ],
    packageAt: (root) => choosePackage(spec, project, root, disk),
  });
  const { sourceRoot, testRoot, pkg, junit4 } = site;

  const folderOf = (root: string, name: string) => join(root, ...name.split("."));
  const packageOf = ({ path, shared }: PlacedFile) =>
    shared ? shownPath(testRoot, dirname(path)).replace(/^\.$/, "").replaceAll("/", ".") : pkg;

  const style = disk.remember(`java-style:${project.root}:${sourceRoot}:${pkg}`, () =>
    styleOf(project, sourceRoot, pkg, disk),
  );

  const sourceRoots = () => [sourceRoot, project.sourceRoot, ...project.otherRoots];

  return {
    ...site.layout,
    whitespace: style.whitespace,
    encoding: build?.encoding,
    neighbours: style.neighbours,
    place(file) {
      if (file.shared) {
        const usual = join(folderOf(testRoot, project.basePackage || pkg), `${file.name}.java`);
        // Nothing can be imported from the default package.
        const path = sharedPath(testRoot, usual, disk, (copy) => pkg === "" || dirname(copy) !== testRoot);
        return { ...file, root: testRoot, path };
      }
      const { name, root } = site.nameAndRoot(file);
      return { ...file, name, root, path: join(folderOf(root, pkg), `${name}.java`) };
    },
    async readShape(encoding) {
      const { readJavaShape } = await import("./shape.js");
      return readJavaShape(
        { ...spec, encoding },
        {
          pkg,
          isAndroid: build?.android !== undefined,
          sourceRoots: sourceRoots(),
        },
        disk,
      );
    },
    values(_file, all, shape) {
      return {
        ...site.values(all, shape, packageOf),
        inheritsSerializable: shape.contract?.serializable,
        inheritsCloneable: shape.contract?.cloneable,
        hasObjectState: shape.state.some(({ type }) => !/^[a-z]+$/.test(type)),
        errorProne: build?.hasErrorProne,
        closeExpression: /^(?![\w.<>]+ \w+ =|throw )([^;\n]*\));$/.exec(shape.held?.closeBody?.join("\n") ?? "")?.[1],
        junit412: site.layout.settled.testFramework === "junit4" && testing.junit?.lacksAssertThrows,
        commentsMethods: Boolean(style.comments?.methods?.includes("public")),
        testPublic: junit4 ? "public " : "",
      };
    },
    async finish(rendered, file, all, shape) {
      const body = site.inRunnersWords(rendered, file, JAVA_SYNTAX);
      const names = all.filter(({ shared }) => !shared).map(({ name }) => name);
      if (file.shared) refuseClashes(names, new Set([file.name]));
      // A shared file imports or declares each name that it uses, bar java.lang's, which a class beside it would hide.
      const isOwn = (name: string) =>
        name.length === 1 || new RegExp(String.raw`^import .*\.${name};|(class|interface) ${name}\b`, "m").test(body);
      const chosen = file.shared ? names.filter((name) => !isOwn(name)) : names;
      const inherited = file.role === "test" || file.shared ? [] : shape.inheritedTypes;
      const isForTests = file.role === "test" || file.role === "fake";
      const analysers = analysersOf(build, isForTests);
      // PMD's default rules allow four.
      const staticImports = analysers.checkstyle && style.avoidsStaticImports ? 0 : analysers.pmd ? 4 : Infinity;
      const code = finishJava(body, { pkg: packageOf(file), chosen, inherited, staticImports }, style);
      let mutableFields: Set<string> | undefined;
      if (analysers.spotBugs && !isForTests) {
        const generation = { spec, shape, names, sourceRoots: sourceRoots(), spotBugsVersion: build?.spotBugsVersion };
        mutableFields = await (await import("./mutable-fields.js")).mutableFields(code, generation, disk);
      }
      return restyle(code, style, { analysers, names, mutableFields, limit: lineLimitFor(file.path, style, disk) });
    },
    compiler: {
      id: ["javac", project.root, sourceRoot, ...spec.classpath].join("\0"),
      async compile(drafts) {
        const { compileJava } = await import("./javac.js");
        const roots = [sourceRoot, testRoot, ...rootOfSource(spec, disk)];
        return compileJava(drafts, { project, roots, classpath: spec.classpath, disk });
      },
    },
    review: (files) => reviewFiles(files, project, masked, disk),
  };
}

/** The package of the current folder, else of the source being read, else the project's base package. */
function choosePackage({ cwd, source, anchor }: Spec, project: JvmProject, sourceRoot: string, disk: Disk): string {
  for (const root of [sourceRoot, project.sourceRoot, project.testRoot]) {
    if (root === cwd || !isInside(root, cwd)) continue;
    const parts = shownPath(root, cwd).split("/");
    if (!parts.some(packagePartFault)) return parts.join(".");
  }
  if (source && anchor === dirname(source.path)) {
    const declared = packageIn(source.path, disk);
    if (!packageFault(declared)) return declared;
  }
  return project.basePackage;
}

function packageIn(path: string, disk: Disk): string {
  const code = disk.text(path)?.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "") ?? "";
  return /^\s*package\s+([^;]+);/.exec(code)?.[1]?.replace(/\s/g, "") ?? "";
}

/** The file that is read may lie outside the build's roots. */
function rootOfSource({ source }: Spec, disk: Disk): string[] {
  const parts = source && packageIn(source.path, disk).split(".").filter(Boolean);
  return parts ? [join(dirname(source.path), ...parts.map(() => ".."))] : [];
}
