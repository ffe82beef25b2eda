import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Spec } from "../../../model/spec.js";
import { languageNotes } from "../../jvm/module-language.js";
import type { KotlinProject } from "./detect.js";

const COROUTINES = "org.jetbrains.kotlinx:kotlinx-coroutines-core";
/** These libraries bring it with them. */
const BRINGS_COROUTINES =
  /kotlinx-coroutines|^io\.ktor:|^androidx\.(lifecycle|compose|room|work)|^com\.arrow-kt:arrow-fx/m;

/** Why it is Kotlin, and what the build lacks to compile it. */
export function kotlinNotes(spec: Spec, { build, root }: KotlinProject, disk: Disk): string[] {
  if (!build) return [];
  const notes = languageNotes(spec, disk);
  const isKnownToLackKotlin = !/kotlin/i.test(build.plugins) && !build.android && !build.mayHideJUnit;
  if (isKnownToLackKotlin && disk.sample(join(root, "src"), /\.kt$/, { maxFolders: 100, enough: 1 }).length === 0) {
    const plugin = build.tool === "Maven" ? "kotlin-maven-plugin" : 'the plugin kotlin("jvm")';
    notes.push(`This build does not compile Kotlin yet: add ${plugin}.`);
  }
  return notes;
}

/** `main` and `tests` are the finished code of each kind. */
export function coroutineNotes(main: string, tests: string, { build }: KotlinProject): string[] {
  const needs = (code: string, has = "") => /^import kotlinx\.coroutines\./m.test(code) && !BRINGS_COROUTINES.test(has);
  if (needs(main, build?.mainDependencies)) return [`Add ${COROUTINES} to the build: the set-up runs on it.`];
  return needs(tests, build?.dependencies) ? [`Add ${COROUTINES} to the build: the test calls what suspends.`] : [];
}
