import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { CheckOutput, CheckReader, Complaint } from "../../../model/step.js";
import type { Build } from "../build.js";
import type { Analyser, Finding } from "./analyser.js";
import { ANALYSERS } from "./analysers/index.js";
import { gradleLog } from "./gradle-log.js";
import type { Part } from "./log.js";
import { mavenLog } from "./maven-log.js";
import { Sources } from "./sources.js";

const SOURCE_NAMED = /((?:[A-Z]:)?[^\s:()[\]'"]+\.(?:java|kt))\b(?::[[L]?(\d+))?/;

/** `roots` are the module's source folders. */
export function checkReader(build: Build, roots: readonly string[]): CheckReader {
  const log = build.tool === "Maven" ? mavenLog : gradleLog;
  const textOf = ({ stdout, stderr }: CheckOutput) =>
    stripVTControlCharacters(`${stdout}\n${stderr}`).replaceAll("\r", "");
  const authors = new WeakMap<Complaint, Analyser>();

  const read = (part: Part, sources: Sources): Finding[] => {
    // A plugin that we do not know may only start an analyser that we do.
    const known = ANALYSERS.filter(({ runs }) => runs.test(part.name));
    const guessed = part.failure === undefined ? [] : ANALYSERS.filter(({ compiles }) => !compiles);
    const found = (known.length > 0 ? known : guessed).flatMap((analyser) =>
      analyser.read(part.output, sources).map((finding) => {
        authors.set(finding, analyser);
        return finding;
      }),
    );
    return found.length > 0 || part.failure === undefined ? found : unread(part, part.failure, sources);
  };

  return {
    flags: log.flags,
    attempts: 4,
    complaints(run) {
      const own = new Sources(build.root, roots);
      // Another module's paths and reports must not be taken for this one's. Its name stands for its folder.
      const sourcesOf = ({ otherModule }: Part) =>
        otherModule ? new Sources(join(build.root, "..", `(${otherModule})`), []) : own;
      const found = log.parts(textOf(run), run, build).flatMap((part) => read(part, sourcesOf(part)));
      // A build repeats them in its summary.
      const keyOf = ({ path, line, column, rule, message }: Finding) => [path, line, column, rule, message].join();
      return [...new Map(found.map((finding) => [keyOf(finding), finding])).values()];
    },
    obstacle(run) {
      return log.parts(textOf(run), run, build).flatMap((part) => {
        const passes = part.failure === undefined ? undefined : log.passes(part);
        return passes ? { name: part.name, pass: passes.find(({ flag }) => !run.passes.includes(flag)) } : [];
      })[0];
    },
    async suppress(text, complaints, limits) {
      const { suppressed } = await import("./suppress.js");
      const known = complaints.flatMap((finding) => {
        const analyser = authors.get(finding);
        return analyser ? { finding, analyser } : [];
      });
      return suppressed(text, known, limits, build);
    },
  };
}

/** Of any other failure: the lines that name a source file, and its reason, as a complaint about the module. */
function unread({ name, output }: Part, failure: string, sources: Sources): Finding[] {
  const named = output.split("\n").flatMap((text, at, lines) => {
    const [, path, line] = SOURCE_NAMED.exec(text) ?? [];
    if (!path || /^\s*at |^\[INFO\]/.test(text)) return [];
    // An indented line is the place of what the line above it says.
    const message = (/^\[\w+\] {2,}in /.test(text) ? (lines[at - 1] ?? text) : text).replace(/^\[\w+\]/, "").trim();
    return { path: sources.locate(path), line: Number(line) || 1, rule: name, message };
  });
  const script = ["pom.xml", "build.gradle.kts", "build.gradle"].find((file) => sources.text(file)) ?? "";
  return [...named, { path: sources.locate(script), line: 1, rule: name, message: failure }];
}
