import { mkdirSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import type { CompileError, Draft } from "../../model/compiler.js";
import type { Disk } from "../../model/disk.js";
import { isInside } from "../../project/paths.js";
import { inTemporaryFolder, runTool } from "../../project/tools.js";
import { asPattern } from "../../text/wording.js";
import { surroundingsOf } from "../jvm/class-path/index.js";
import { entriesOf } from "../jvm/class-path/jars.js";
import type { JvmProject } from "../jvm/detect.js";
import { jdkTool, PLAIN_OUTPUT } from "../jvm/jdk.js";
import { JAVA_SOURCES } from "./project/sources.js";

/** It goes on after an error elsewhere, runs no processor, and only reads the sources that the new files name. */
const OPTIONS =
  "-proc:none -implicit:none -nowarn -Xlint:none -Xmaxerrs 100000 -verbose -XDshould-stop.ifError=FLOW -XDshouldStopPolicyIfError=FLOW";
const ERROR = /^(.+\.java):(\d+): error: (.*)\n(.*)\n *\^\n((?: {2}.*\n)*)/gm;
const NOT_THERE =
  /^(package \S+ does not exist|cannot access |cannot find symbol: (class |static |variable \p{Lu}\w*\p{Ll}))/u;
/** The build may turn these on. */
const PREVIEW = /use --enable-preview/;

export interface JavacSetting {
  project: JvmProject;
  /** Where sources are that the build does not know of. */
  roots: string[];
  classpath: readonly string[];
  disk: Disk;
}

/** Compiles the drafts with the JDK's javac, against the project's sources and jars. */
export function compileJava(drafts: readonly Draft[], setting: JavacSetting): Promise<CompileError[] | string> {
  return inTemporaryFolder(async (folder) => {
    const { project, disk } = setting;
    const copies = new Map(drafts.map((draft) => [copyOf(draft, join(folder, "sources")), draft]));
    const classPath = [join(folder, "sources"), ...(await classPathOf(setting))].join(delimiter);
    const files = [...copies].flatMap(([copy, { isJudged }]) => (isJudged ? copy : []));
    const level = Math.max(8, Number(project.release ?? 0));
    const javac = async (...more: string[]) => {
      // Sources are found on the class path too, and there no module-info.java is looked for.
      const words = ["-d", folder, "-encoding", project.build?.encoding ?? "UTF-8", "-cp", classPath, ...more];
      const quoted = [...words, ...files].map((word) => `"${word.replace(/["\\]/g, "\\$&")}"`);
      writeFileSync(join(folder, "arguments"), [OPTIONS, ...quoted].join("\n"));
      return runTool(jdkTool("javac"), [...PLAIN_OUTPUT, "@arguments"], { cwd: folder });
    };

    let output = await javac(...(project.release ? ["-source", String(level)] : []));
    const isTooOld = /invalid source release/.test(output.stderr);
    if (isTooOld) output = await javac();
    if (output.failure) return `javac gave no answer: ${output.failure}`;
    const text = output.stderr.replaceAll("\r", "");
    const errors = Array.from(text.matchAll(ERROR), ([, path = "", line, first = "", code = "", details = ""]) => ({
      path,
      code,
      line: Number(line),
      rule: "javac",
      message: `${first}\n${details}`.replace(/^(cannot find symbol)\n +symbol: +/, "$1: ").trimEnd(),
    }));
    if (output.code !== 0 && errors.length === 0)
      return `javac stopped: ${/^(?:error|javac): (.*)/m.exec(text)?.[1] ?? `exit code ${output.code}`}`;
    const ours = errors.filter(({ path }) => copies.has(path));
    if (isTooOld && ours.length > 0) return `this JDK is older than the project's Java ${level}`;

    // A class of the project may have members that javac did not see.
    const unsure = Array.from(text.matchAll(/^\[parsing started \w+\[(.*\.java)\]\]$/gm), ([, path = ""]) => path)
      .map((path) => path.replace(/(?<=..):(?![\\/])/, "/"))
      .filter((path) => !isInside(folder, path))
      .filter((path) => disk.text(path)?.includes("lombok") || errors.some((error) => error.path === path))
      .map((path) => new RegExp(`\\b${asPattern(basename(path, ".java"))}(Builder)?\\b`));
    return ours.map(({ code, ...error }) => ({
      ...error,
      path: copies.get(error.path)?.path ?? "",
      isDoubtful:
        NOT_THERE.test(error.message) ||
        PREVIEW.test(error.message) ||
        (unsure.length > 0 && /^method does not override/.test(error.message)) ||
        unsure.some((name) => name.test(error.message) || name.test(code)),
    }));
  });
}

/** It is all ASCII, so that it reads the same in the encoding of the project's sources. */
function copyOf({ path, text }: Draft, root: string): string {
  const pkg = /^package ([^;]+);/m.exec(text)?.[1] ?? "";
  const copy = join(root, ...pkg.split("."), basename(path));
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(
    copy,
    text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  return copy;
}

async function classPathOf({ project, roots, classpath, disk }: JavacSetting): Promise<string[]> {
  const around = await surroundingsOf(project.sourceRoot, JAVA_SOURCES, disk);
  const sources = [...roots, project.sourceRoot, project.testRoot, ...around.sourceRoots(), ...project.otherRoots];
  const all = [...sources, ...classpath.flatMap((entry) => entriesOf(entry, disk)), ...around.classPath()];
  return [...new Set(all)].filter((entry) => disk.isFolder(entry) || disk.isFile(entry));
}
