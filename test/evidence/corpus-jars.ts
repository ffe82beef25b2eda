import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, sep } from "node:path";
import { mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { classPath, javac, javaFiles } from "../toolchains/java.js";
import { attempt, merged, spread } from "./attempt.js";

/** Libraries and applications whose published pom names all that their sources need. Changing them changes the figures. */
export const ARTIFACTS = [
  "org.springframework.data:spring-data-jpa:3.5.4",
  "org.springframework.batch:spring-batch-core:5.2.3",
  "org.apache.maven:maven-core:3.9.9",
  "org.apache.activemq:activemq-broker:5.18.7",
  "org.apache.curator:curator-recipes:5.7.1",
  "org.liquibase:liquibase-core:4.29.2",
  "redis.clients:jedis:5.2.0",
  "org.apache.zookeeper:zookeeper:3.9.3",
  "org.mybatis:mybatis:3.5.19",
];
const PER_ARTIFACT = 20;
const PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "singleton-gen/jars");

/** Fetches an artifact's pom, jar and sources, and the jars that its pom asks for. */
async function fetched(artifact) {
  const [group, name, version] = artifact.split(":");
  const home = join(CACHE, `${name}-${version}`);
  const [pom, list] = [join(home, "pom.xml"), join(home, "class-path")];
  const file = (suffix) => join(home, `${name}-${version}${suffix}`);
  if (!existsSync(list) || !readFileSync(list, "utf8").split(delimiter).every(existsSync)) {
    mkdirSync(home, { recursive: true });
    const item = (more) =>
      `<artifactItem><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>${more}</artifactItem>`;
    const cwd = scratch({
      "pom.xml": `<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version>
        <build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId><configuration><artifactItems>
        ${["", "<type>pom</type>", "<classifier>sources</classifier>"].map(item).join("")}
        </artifactItems></configuration></plugin></plugins></build></project>`,
    });
    const maven = (...args) =>
      mustRun("mvn", ["-B", "-q", ...args], { cwd, env: { MAVEN_OPTS: "-XX:TieredStopAtLevel=1" } });
    await maven(`${PLUGIN}:copy`, `-DoutputDirectory=${home}`);
    copyFileSync(file(".pom"), pom);
    await maven("-f", pom, `${PLUGIN}:build-classpath`, "-DincludeScope=compile", `-Dmdep.outputFile=${list}`);
  }
  return { pom, sources: file("-sources.jar"), jars: [file(".jar"), readFileSync(list, "utf8").trim()] };
}

/** Each artifact becomes a project again: its own pom, and its sources. The readers must find its jars themselves. */
async function tryArtifact(artifact) {
  const { pom, sources, jars } = await fetched(artifact);
  const cwd = scratch({ ".git/": "", "src/main/java/": "" });
  const root = join(cwd, "src/main/java");
  copyFileSync(pom, join(cwd, "pom.xml"));
  await mustRun("jar", ["xf", sources], { cwd: root });
  const files = javaFiles(root)
    .sort()
    .map((path) => ({ path, text: readFileSync(path, "utf8").replace(/\/\*[\s\S]*?\*\//g, "") }));
  const having = (pattern) =>
    spread(
      files.filter(({ text }) => pattern.test(text)),
      PER_ARTIFACT,
    );

  const run = (prefix, specs) => {
    const compile = async () => {
      const emitted = javaFiles(cwd).filter(
        (path) => path.includes(`${sep}${prefix}${sep}case`) || /Singleton(Checks|Stubs)\.java$/.test(path),
      );
      if (emitted.length === 0) return [];
      const path = [await classPath("tests"), ...jars].join(delimiter);
      const args = ["-nowarn", "-proc:none", "-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW"];
      const { code, output } = await javac(emitted, [...args, "-cp", path, "-d", scratch()]);
      const errors = output.split("\n").filter((line) => line.includes("error:"));
      return code !== 0 && errors.length === 0 ? [output] : errors;
    };
    const place = (name) => ({
      package: `${prefix}.${name}`,
      testFramework: "junit5",
    });
    return attempt(artifact, specs, cwd, place, compile);
  };
  return [
    await run(
      "implemented",
      having(/^public (abstract )?interface /m).map(({ path }, at) => ({
        variant: ["di", "lazy", "factory"][at % 3],
        name: "Corpus",
        implements: path,
      })),
    ),
    await run(
      "wrapped",
      having(/^public (\w+ )*(class|enum) [\s\S]*^( {2}| {4}|\t)public static [^=;{]*\)[^=;{]*\{/m).map(({ path }) => ({
        wrap: path,
      })),
    ),
  ];
}

export async function jarsCorpus() {
  const results = [];
  for (const artifact of ARTIFACTS) results.push(await tryArtifact(artifact));
  return ["--implements, interfaces", "wrap, classes with a public static method"].map((what, at) => ({
    ...merged(results.map((pair) => pair[at])),
    label: `Java ${what}, from source jars`,
    mustCompile: 0.97,
  }));
}
