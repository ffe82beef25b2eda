// npm run audit-corpus [jdk | jars | packages]…: audits and fixes code that nobody here wrote, and compiles the fixes.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parse } from "@babel/parser";
import { jdkSources, MODULES } from "../audit/jdk-sources.js";
import { audit } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { javac } from "../toolchains/java.js";
import { packagesOf } from "../toolchains/npm.js";
import { ARTIFACTS, CACHE } from "./corpus-jars.js";

const CLIENTS = /^(mongodb|ioredis|pg|pg-pool|mysql2|knex|kafkajs|bullmq|kysely|nodemailer|undici|@redis)$/;

/** Prints every error, for a person to read. `compile` gets the fixed files, and throws if one is broken. */
async function tryOn(label, cwd, paths, compile) {
  const { singletons, findings, skipped, fixed } = await audit(paths, { cwd, fix: true });
  const all = [...fixed, ...findings];
  const files = [...new Set(fixed.map(({ path }) => path))];
  const counts = ["error", "warning", "note"].map(
    (level) => `${all.filter((f) => f.severity === level).length} ${level}s`,
  );
  if (files.length > 0) {
    await compile(files.map((path) => join(cwd, path)));
    const again = await audit(paths, { cwd, fix: true });
    if (again.fixed.length > 0) throw new Error(`A second fix changed ${again.fixed[0].path}`);
  }
  console.log(`${label}: ${singletons.length} singletons, ${counts.join(", ")}, ${skipped.length} skipped;`);
  console.log(`  ${fixed.length} fixes in ${files.length} files`);
  for (const { path, line, rule, severity } of all)
    if (severity === "error" || process.env.VERBOSE) console.log(`  ${path}:${line} ${rule}`);
}

function compiled(files, args, jdk = undefined) {
  return javac(files, [...args, "-nowarn", "-proc:none", "-implicit:none", "-d", scratch()], jdk);
}

async function jdk() {
  const { jdk, root } = await jdkSources();
  for (const module of MODULES) {
    await tryOn(module, root, [module], async (files) => {
      // Alone in the patch, the fixed files are compiled against the JDK's own classes.
      const patch = scratch();
      const copies = files.map((file) => join(patch, file.slice(join(root, module).length)));
      for (const [at, file] of files.entries()) cpSync(file, copies[at]);
      const { code, output } = await compiled(copies, ["--patch-module", `${module}=${patch}`], jdk);
      if (code !== 0) throw new Error(output.slice(0, 8000));
    });
  }
}

async function jars() {
  const names = ARTIFACTS.map((artifact) => artifact.split(":").slice(1).join("-"));
  const missing = names.find((name) => !existsSync(join(CACHE, name, "class-path")));
  if (missing) throw new Error(`${missing} is not there. Run "npm run corpus jars" first, which fetches it.`);
  for (const name of names) {
    const [cwd, home] = [scratch(), join(CACHE, name)];
    await mustRun("jar", ["xf", join(home, `${name}-sources.jar`)], { cwd });
    const classes = [join(home, `${name}.jar`), readFileSync(join(home, "class-path"), "utf8").trim()];
    await tryOn(name, cwd, [], async (files) => {
      const errorsOf = async () =>
        (await compiled(files, ["-cp", classes.join(delimiter)])).output.match(/error: .*/g) ?? [];
      const after = await errorsOf();
      if (after.length === 0) return;
      // Some files need an optional library. They must fail in just the same way without their fixes.
      const fixed = files.map((file) => readFileSync(file));
      await mustRun("jar", ["xf", join(home, `${name}-sources.jar`)], { cwd });
      if (String(await errorsOf()) !== String(after)) throw new Error(after.join("\n"));
      for (const [at, file] of files.entries()) writeFileSync(file, fixed[at]);
      console.log(`${name}: ${after.length} compiler errors, the same with and without the fixes`);
    });
  }
}

async function packages() {
  const [cwd, installed] = [scratch(), await packagesOf("clients")];
  const names = readdirSync(installed).filter((name) => CLIENTS.test(name));
  for (const name of names) cpSync(join(installed, name), join(cwd, name), { recursive: true });
  await tryOn(names.join(", "), cwd, names, (files) => {
    for (const file of files)
      parse(readFileSync(file, "utf8"), { sourceType: "unambiguous", plugins: /ts$/.test(file) ? ["typescript"] : [] });
  });
}

const asked = process.argv.slice(2);
for (const part of [jdk, jars, packages]) if (asked.length === 0 || asked.includes(part.name)) await part();
