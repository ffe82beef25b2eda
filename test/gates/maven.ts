// The Maven projects. Most checks are bound to the build, so that `mvn test` runs them.
import { newerJdk } from "../toolchains/java.js";
import type { Gate } from "./gates.js";
import {
  ANALYSERS,
  artifact,
  CONTAINERS,
  checkstyle,
  dependencies,
  ERROR_PRONE,
  HOUSE_RULES,
  JUNIT,
  LICENCE,
  plugin,
  pom,
  STOCK_RULES,
  sources,
} from "./maven-projects.js";

/** From the totals of each module, which are the lines that name no class. */
export function countTests(output) {
  const totals = output.matchAll(/Tests run: (\d+), Failures: 0, Errors: 0, Skipped: (\d+)$/gm);
  return Array.from(totals).reduce((sum, [, run, skipped]) => sum + Number(run) - Number(skipped), 0);
}

function gate(name, title, files, ...commands): Gate {
  return {
    name,
    title: `Maven, ${title}`,
    language: "java",
    create: [{ ".gitignore": "target\n", ...files }, ...commands],
    checks: ["mvn -B test"],
    countTests,
    frameworks: ["spring", "guice"],
  };
}

const project = (plugins, header = "") => ({ "pom.xml": pom({ plugins }), ...sources(header) });
const inModule = (module, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${module}/${path}`, text]));
const modulePom = (name, more = "") =>
  `<project><modelVersion>4.0.0</modelVersion><parent>${artifact("com.acme:shop:1")}</parent><artifactId>${name}</artifactId>${more}</project>`;

const SPOTLESS = plugin("com.diffplug.spotless:spotless-maven-plugin:2.46.1", {
  goal: "check",
  configuration: "<java><googleJavaFormat><version>1.28.0</version></googleJavaFormat></java>",
});

export const MAVEN_GATES: Gate[] = [
  gate("spotless", "Spotless 2.46.1 with google-java-format 1.28.0", project(SPOTLESS)),
  gate("maven-modules", "the same Spotless, in a module that needs its sibling", {
    "pom.xml": pom({
      plugins: SPOTLESS,
      more: "<packaging>pom</packaging><modules><module>app</module><module>core</module></modules>",
    }),
    "app/pom.xml": modulePom("app", dependencies("com.acme:core:1")),
    ...inModule("app", sources()),
    "core/pom.xml": modulePom("core"),
    "core/src/main/java/com/acme/core/Money.java": "package com.acme.core;\n\npublic interface Money {}\n",
  }),
  gate(
    "spring-javaformat",
    "spring-javaformat 0.0.47",
    project(plugin("io.spring.javaformat:spring-javaformat-maven-plugin:0.0.47", { goal: "validate" })),
    "mvn -B spring-javaformat:apply",
  ),
  gate("fmt", "fmt-maven-plugin 2.25", project(plugin("com.spotify.fmt:fmt-maven-plugin:2.25", { goal: "check" }))),
  ...["12.3.1", "9.3"].map((version) =>
    gate(
      `checkstyle-google-${Number.parseInt(version, 10)}`,
      `Checkstyle ${version} with Google's rules, on tests too, failing on warnings`,
      project(checkstyle("google_checks.xml", version)),
    ),
  ),
  gate(
    "checkstyle-final",
    "Checkstyle 12.3.1: a header, `FinalParameters`, `FinalLocalVariable`, an import order and 80 columns",
    {
      ...project(checkstyle("checkstyle.xml", "12.3.1"), LICENCE),
      "checkstyle.xml": HOUSE_RULES,
      "header.txt": LICENCE.trimEnd(),
    },
  ),
  gate(
    "checkstyle-stock",
    "Checkstyle 12.3.1: stock whitespace and Javadoc checks, `VisibilityModifier` and braces on new lines, on tests too",
    {
      "pom.xml": pom({ plugins: checkstyle("checkstyle.xml", "12.3.1") }),
      "checkstyle.xml": STOCK_RULES,
      "src/main/java/com/acme/shop/Till.java":
        "package com.acme.shop;\n\n/** Part of the shop. */\npublic interface Till\n{\n}\n",
    },
  ),
  {
    ...gate(
      "analysers",
      "SpotBugs 4.9.8 and maven-pmd-plugin 3.28.0's PMD and CPD at their defaults, on tests too",
      project(ANALYSERS),
    ),
    checks: ["mvn -B test spotbugs:check pmd:check pmd:cpd-check"],
  },
  gate(
    "rat",
    "Apache RAT 0.16.1",
    project(
      plugin("org.apache.rat:apache-rat-plugin:0.16.1", {
        goal: "check",
        configuration: "<excludes><exclude>pom.xml</exclude></excludes>",
      }),
      LICENCE,
    ),
  ),
  {
    ...gate("error-prone", "Error Prone 2.53.0 and NullAway 0.14.4 in JSpecify mode, on tests too, under `-Werror`", {
      "pom.xml": pom({
        libraries: [JUNIT, ...CONTAINERS, "org.jspecify:jspecify:1.0.0"],
        compiler: ERROR_PRONE.compiler,
      }),
      ".mvn/jvm.config": ERROR_PRONE.jvmConfig,
      ...sources(),
      "src/main/java/com/acme/shop/package-info.java":
        "@NullMarked\npackage com.acme.shop;\n\nimport org.jspecify.annotations.NullMarked;\n",
    }),
    env() {
      const JAVA_HOME = newerJdk();
      if (!JAVA_HOME) throw new Error("Error Prone needs JDK 21 or later: set NEWER_JAVA_HOME.");
      return { JAVA_HOME };
    },
  },
  {
    ...gate("no-junit", "no JUnit", {
      "pom.xml": pom({ libraries: CONTAINERS }),
      ...Object.fromEntries(Object.entries(sources()).filter(([path]) => path.startsWith("src/main"))),
    }),
    countTests: undefined,
  },
];
