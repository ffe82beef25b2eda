import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { classPath, javac, javaFiles, newerJdk, tool } from "../toolchains/java.js";
import { attempt } from "./attempt.js";

/** Every file in the packages that the JDK's java.* modules export to all. */
async function jdkSources(jdk) {
  const root = join(scratch({ "jdk-sources/": "" }), "jdk-sources");
  await mustRun(tool("jar", jdk), ["xf", join(jdk, "lib/src.zip")], { cwd: root });
  return readdirSync(root)
    .filter((module) => module.startsWith("java."))
    .flatMap((module) => {
      const exported = readFileSync(join(root, module, "module-info.java"), "utf8").matchAll(/^\s*exports ([\w.]+);/gm);
      return Array.from(exported, ([, pkg]) => join(root, module, ...pkg.split(".")));
    })
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(".java"))
        .map((name) => join(folder, name)),
    )
    .sort()
    .map((path) => ({ path, text: readFileSync(path, "utf8").replace(/\/\*[\s\S]*?\*\//g, "") }));
}

export async function javaCorpus() {
  const jdk = newerJdk();
  if (!jdk) throw new Error("This needs a JDK 21 or later with its src.zip. Set NEWER_JAVA_HOME.");
  // Its javap must describe the same JDK as the sources.
  process.env.JAVA_HOME = jdk;
  const release = /JAVA_VERSION="(\d+)/.exec(readFileSync(join(jdk, "release"), "utf8"))[1];
  const files = await jdkSources(jdk);
  const having = (pattern) => files.filter(({ text }) => pattern.test(text));

  const run = (label, specs) => {
    const cwd = scratch();
    const compile = async () => {
      if (javaFiles(cwd).length === 0) return [];
      const args = [
        "--enable-preview",
        "--release",
        release,
        "-nowarn",
        "-proc:none",
        "-Xmaxerrs",
        "100000",
        "-XDshould-stop.ifError=FLOW",
      ];
      const { code, output } = await javac(
        javaFiles(cwd),
        [...args, "-cp", await classPath("tests"), "-d", scratch()],
        jdk,
      );
      const errors = output.split("\n").filter((line) => line.includes("error:"));
      return code !== 0 && errors.length === 0 ? [output] : errors;
    };
    return attempt(label, specs, cwd, (name) => ({ package: name }), compile);
  };
  const interfaces = having(/^public (abstract |sealed |non-sealed )*interface /m);
  const implementing = (sources) =>
    sources.map(({ path }, at) => ({ variant: ["di", "lazy", "factory"][at % 3], name: "Subject", implements: path }));
  const isSealed = ({ text }) => /^public (abstract )?sealed /m.test(text);

  return [
    {
      ...(await run("Java --implements, open interfaces", implementing(interfaces.filter((file) => !isSealed(file))))),
      mustCompile: 0.97,
    },
    {
      ...(await run("Java --implements, sealed interfaces", implementing(interfaces.filter(isSealed)))),
      mustCompile: 0,
    },
    {
      ...(await run(
        "Java wrap, classes with a public static method",
        having(/^public (\w+ )*(class|enum) [\s\S]*^ {4}public static [^=;{]*\)[^=;{]*\{/m).map(({ path }) => ({
          wrap: path,
        })),
      )),
      mustCompile: 0.97,
    },
  ];
}
