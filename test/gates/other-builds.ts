// Builds that are not on Maven with JUnit.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Gate } from "./gates.js";
import { countTests } from "./maven.js";
import { CONTAINERS, pom, sources } from "./maven-projects.js";

/** The usual sources, with their test on another framework. */
const sourcesOn = (asserts, annotation) =>
  Object.fromEntries(
    Object.entries(sources()).map(([path, text]) => [
      path,
      text
        .replace("org.junit.jupiter.api.Assertions", asserts)
        .replace("org.junit.jupiter.api.Test", annotation)
        .replace(/^( *)(class TillTest|void )/gm, "$1public $2"),
    ]),
  );

export const OTHER_BUILDS: Gate[] = [
  {
    name: "testng",
    title: "Maven, TestNG 7.10.2",
    language: "java",
    create: [
      {
        ".gitignore": "target\n",
        "pom.xml": pom({ libraries: ["org.testng:testng:7.10.2:test", ...CONTAINERS] }),
        ...sourcesOn("org.testng.Assert", "org.testng.annotations.Test"),
      },
    ],
    checks: ["mvn -B test"],
    countTests,
    frameworks: ["spring", "guice"],
  },
  {
    name: "gradle",
    title: "Gradle 4.4.1 as Debian has it, JUnit 4.13.2, in a subproject",
    language: "java",
    create: [
      {
        ".gitignore": "build\n.gradle\n",
        "gradle.properties": "org.gradle.daemon=false\n",
        "settings.gradle": "include 'shop'\n",
        "shop/build.gradle":
          "apply plugin: 'java'\nrepositories { mavenCentral() }\ndependencies { testImplementation 'junit:junit:4.13.2' }\n",
        ...Object.fromEntries(
          Object.entries(sourcesOn("org.junit.Assert", "org.junit.Test")).map(([path, text]) => [`shop/${path}`, text]),
        ),
      },
    ],
    checks: ["gradle cleanTest check"],
    countTests(_, folder) {
      const reports = join(folder, "shop/build/test-results/test");
      return readdirSync(reports)
        .filter((name) => name.endsWith(".xml"))
        .reduce((sum, name) => sum + Number(/ tests="(\d+)"/.exec(readFileSync(join(reports, name), "utf8"))[1]), 0);
    },
  },
];
