import { basename, dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { badInput } from "../../model/errors.js";
import type { Layout, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { whitespaceOf } from "../../project/whitespace.js";
import { neighboursIn, packageFolders } from "../jvm/neighbours.js";
import { reviewFiles } from "../jvm/review.js";
import { jvmSite } from "../jvm/site.js";
import { refuseClashes } from "../shared/finishing.js";
import { detectKotlin, folderOf, packageFor } from "./project/detect.js";
import { coroutineNotes, kotlinNotes } from "./project/notes.js";
import { KOTLIN_SOURCES, packageIn } from "./project/sources.js";
import { lineStyleFor } from "./project/style.js";
import { finishKotlin } from "./writing/finish.js";
import { masked } from "./writing/masked.js";
import type { KotlinShape } from "./writing/shape.js";
import { KOTLIN_SYNTAX } from "./writing/testng.js";

export async function kotlinLayout(spec: Spec, disk: Disk): Promise<Layout> {
  const { cwd, anchor, source } = spec;
  const project = await disk.remember(`kotlin:${cwd}:${anchor}`, () => detectKotlin(cwd, anchor, disk));
  const { build, version } = project;
  const read = source && anchor === dirname(source.path) ? source.path : undefined;
  const site = await jvmSite(spec, project, disk, {
    version,
    notes: kotlinNotes(spec, project, disk),
    packageAt: (root) => packageFor(cwd, read, [root, project.sourceRoot, project.testRoot], project, disk),
  });
  const { sourceRoot, testRoot, pkg } = site;

  const folder = folderOf(sourceRoot, pkg, project);
  const neighbours = neighboursIn([folder, ...packageFolders(sourceRoot, pkg)], KOTLIN_SOURCES, disk);
  const habits = neighbours.map((file) => whitespaceOf(disk.text(file)));
  const sharedPackage = project.basePackage || pkg;
  const packageOf = ({ path, shared }: PlacedFile) =>
    shared
      ? disk.remember(`kotlin-package:${path}`, () => (disk.isFile(path) ? packageIn(disk.text(path)) : sharedPackage))
      : pkg;

  return {
    ...site.layout,
    whitespace: habits.find(({ indent }) => indent) ?? habits[0] ?? whitespaceOf(),
    // The compiler reads nothing else, whatever the build tells javac.
    encoding: "UTF-8",
    neighbours,
    place(file) {
      if (file.shared) {
        // Java's may stand in the same package.
        const name = `Kotlin${file.name}`;
        const usual = join(folderOf(testRoot, sharedPackage, project), `${name}.kt`);
        return { ...file, name, root: testRoot, path: sharedPath(testRoot, usual, disk) };
      }
      const { name, root } = site.nameAndRoot(file);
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
      return {
        ...site.values(all, shape, packageOf),
        isSerializable: spec.serializable || shape.contract?.serializable,
        inputsAreInherited: Boolean(spec.interface) && file.id === "class",
        hasGenericInput: [...shape.params, shape.held].some((each) => /<|->/.test(each?.type ?? "")),
        createExcuses: shape.createExcuses,
        ...(shape.closer && { closeKey: shape.closer }),
        suspends: spec.async || (shape.probe?.async && all.some(({ id }) => id === "fake")),
        oldKotlin: /^1\.[0-8]$/.test(version ?? ""),
      };
    },
    async finish(body, file, all, shape: KotlinShape) {
      const isMain = file.role === "source" || file.role === "interface";
      const chosen = all.filter(({ shared }) => !shared).map(({ name }) => name);
      if (file.shared) refuseClashes(chosen, new Set([file.name]));
      return finishKotlin(site.inRunnersWords(body, file, KOTLIN_SYNTAX), {
        pkg: packageOf(file),
        chosen,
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
    compiler: { id: "kotlin", compile: async () => "only the build can compile Kotlin; --verify has it do so" },
    review(files) {
      const codeIn = (root: string) => files.flatMap(({ path, content }) => (isInside(root, path) ? content : []));
      return [
        ...coroutineNotes(codeIn(sourceRoot).join("\n"), codeIn(testRoot).join("\n"), project),
        ...reviewFiles(files, project, masked, disk),
      ];
    },
  };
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
