// The Kotlin project. Each check is bound to the build, so `mvn test` runs them all.
import type { Gate } from "./gates.js";
import { countTests } from "./maven.js";
import { artifact, CONTAINERS, JUNIT, plugin, pom } from "./maven-projects.js";

const KOTLIN = "2.2.21";

const execution = (goal, ...args) =>
  `<execution><id>${goal}</id><goals><goal>${goal}</goal></goals><configuration><args>${args.map((arg) => `<arg>${arg}</arg>`).join("")}</args></configuration></execution>`;
const COMPILER = `<plugin>${artifact(`org.jetbrains.kotlin:kotlin-maven-plugin:${KOTLIN}`)}<executions>
  ${execution("compile", "-Werror", "-Xexplicit-api=strict")}${execution("test-compile", "-Werror")}</executions></plugin>`;

export const KOTLIN_GATES: Gate[] = [
  {
    name: "kotlin-ktlint",
    title: `Maven, Kotlin ${KOTLIN} under \`-Werror\` and in explicit API mode, with ktlint-maven-plugin 3.7.1`,
    language: "kotlin",
    create: [
      {
        ".gitignore": "target\n",
        // The daemon would outlive the run.
        ".mvn/maven.config": "-Dkotlin.compiler.daemon=false\n",
        "pom.xml": pom({
          libraries: [
            JUNIT,
            ...CONTAINERS,
            `org.jetbrains.kotlin:kotlin-stdlib:${KOTLIN}`,
            "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.10.2",
          ],
          plugins: COMPILER + plugin("com.github.gantsign.maven:ktlint-maven-plugin:3.7.1", { goal: "check" }),
        }).replace(
          "<build>",
          "$&<sourceDirectory>src/main/kotlin</sourceDirectory><testSourceDirectory>src/test/kotlin</testSourceDirectory>",
        ),
        "src/main/kotlin/com/acme/shop/Till.kt": "package com.acme.shop\n\npublic interface Till\n",
        "src/test/kotlin/com/acme/shop/TillTest.kt": `package com.acme.shop

import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test

class TillTest {
    @Test
    fun isAnInterface() = assertTrue(Till::class.java.isInterface)
}
`,
      },
    ],
    checks: ["mvn -B test"],
    countTests,
    frameworks: ["spring", "guice"],
  },
];
