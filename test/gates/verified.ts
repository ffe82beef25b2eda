// Builds whose rules are stricter than any template could meet, so that `--verify` has to suppress.
import type { Gate } from "./gates.js";
import { KOTLIN_GATES } from "./kotlin.js";
import { countTests } from "./maven.js";
import { artifact, dependencies, ERROR_PRONE, JUNIT, pom } from "./maven-projects.js";

/** Bound to the phase that is its own, `verify`. */
const bound = (coordinates, configuration, goals = ["check"], more = "") =>
  `<plugin>${artifact(coordinates)}<configuration>${configuration}</configuration>${more}
  <executions><execution><goals>${goals.map((goal) => `<goal>${goal}</goal>`).join("")}</goals></execution></executions></plugin>`;

const checkstyle = (location, more = "") =>
  bound(
    "org.apache.maven.plugins:maven-checkstyle-plugin:3.6.0",
    `<configLocation>${location}</configLocation>${more}`,
    ["check"],
    dependencies("com.puppycrawl.tools:checkstyle:12.3.1"),
  );
const PMD = bound(
  "org.apache.maven.plugins:maven-pmd-plugin:3.28.0",
  "<rulesets><ruleset>pmd.xml</ruleset></rulesets><minimumTokens>50</minimumTokens><includeTests>true</includeTests>",
  ["check", "cpd-check"],
);
const SPOTBUGS = bound(
  "com.github.spotbugs:spotbugs-maven-plugin:4.9.8.5",
  "<threshold>Low</threshold><effort>Max</effort><includeTests>true</includeTests>",
);
const CATEGORIES = "bestpractices codestyle design documentation errorprone multithreading performance".split(" ");
const PMD_RULES = `<ruleset name="all" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0"><description>All</description>
  ${CATEGORIES.map((name) => `<rule ref="category/java/${name}.xml"/>`).join("")}</ruleset>`;

const module = (name, settings = {}, inner = "") =>
  `<module name="${name}">${Object.entries(settings)
    .map(([key, value]) => `<property name="${key}" value="${value}"/>`)
    .join("")}${inner}</module>`;
const STRICT = `JavadocVariable MissingJavadocMethod JavadocMethod MagicNumber HiddenField DesignForExtension
  AvoidInlineConditionals IllegalCatch IllegalThrows ReturnCount InnerTypeLast DeclarationOrder MultipleStringLiterals`;
const COMMENT_RULES = `<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
${module(
  "Checker",
  {},
  module(
    "TreeWalker",
    {},
    STRICT.replace(/\w+/g, (name) => module(name)) +
      module("SuppressionCommentFilter", {
        offCommentFormat: String.raw`CSOFF\: ([\w\|]+)`,
        onCommentFormat: String.raw`CSON\: ([\w\|]+)`,
        checkFormat: "$1",
      }),
  ),
)}`;

const OPTIONAL_CHECKS = `NonFinalStaticField Var UnnecessaryFinal MethodCanBeStatic ConstantField FieldCanBeFinal
  CheckedExceptionNotThrown UnusedException ThrowSpecificExceptions CatchingUnchecked ReturnMissingNullable`;
const DETEKT_RULES = Object.entries({
  comments: "UndocumentedPublicFunction UndocumentedPublicProperty CommentOverPrivateFunction",
  complexity: "LabeledExpression StringLiteralDuplication",
  style: "ExpressionBodySyntax ClassOrdering BracesOnIfStatements",
  "potential-bugs": "LateinitUsage",
})
  .map(([set, rules]) => `${set}:${rules.replace(/ ?(\w+)/g, "\n  $1:\n    active: true")}\n`)
  .join("");
const PACKAGE = { "src/main/java/com/acme/shop/package-info.java": "/** The shop. */\npackage com.acme.shop;\n" };
const SOME = ["Glossary", "Courier", "Channel", "Services", "Notifier", "Mailer"];

function gate(name, title, files, ...more): Gate {
  return {
    name: `verified-${name}`,
    title: `Maven, ${title}`,
    language: "java",
    create: [{ ".gitignore": "target\n", ...PACKAGE, ...files }, ...more],
    checks: ["mvn -B verify"],
    countTests,
    applies: (spec) => SOME.includes(spec.name),
  };
}

const project = (plugins, compiler = "") => ({ "pom.xml": pom({ libraries: [JUNIT], plugins, compiler }) });
const [kotlin] = KOTLIN_GATES;

export const VERIFIED_GATES: Gate[] = [
  gate(
    "sun",
    "Checkstyle 12.3.1 with Sun's rules and `SuppressWarningsFilter`",
    project(checkstyle("sun_checks.xml")),
    "mvn -B -q checkstyle:check",
    `sed 's#<module name="TreeWalker">#${module("SuppressWarningsFilter")}&${module("SuppressWarningsHolder")}#' target/checkstyle-checker.xml > sun.xml && rm -r target`,
    project(checkstyle("sun.xml")),
  ),
  gate("comments", "Checkstyle 12.3.1: 13 strict checks and a comment filter of its own, on tests too", {
    ...project(checkstyle("rules.xml", "<includeTestSourceDirectory>true</includeTestSourceDirectory>")),
    "rules.xml": COMMENT_RULES,
  }),
  gate("pmd", "seven whole categories of PMD, and CPD from 50 tokens, on tests too", {
    ...project(PMD),
    "pmd.xml": PMD_RULES,
  }),
  gate("spotbugs", "SpotBugs 4.9.8 at its lowest threshold, on tests too", project(SPOTBUGS)),
  gate("error-prone", "Error Prone 2.42.0 with 11 optional checks, under `-Xlint:all -Werror`", {
    ...project(
      "",
      `<showWarnings>true</showWarnings><compilerArgs><arg>-Werror</arg><arg>-Xlint:all,-processing</arg>
      <arg>-XDcompilePolicy=simple</arg><arg>--should-stop=ifError=FLOW</arg>
      <arg>-Xplugin:ErrorProne ${OPTIONAL_CHECKS.replace(/(\w+)\s*/g, "-Xep:$1:WARN ").trim()}</arg></compilerArgs>
      <annotationProcessorPaths><path>${artifact("com.google.errorprone:error_prone_core:2.42.0")}</path></annotationProcessorPaths>`,
    ),
    ".mvn/jvm.config": ERROR_PRONE.jvmConfig,
  }),
  {
    ...kotlin,
    name: "verified-kotlin",
    title: "Maven, Kotlin under `-Werror`, with ktlint at 100 columns and nine optional rules of detekt 1.23.8",
    create: [
      ...kotlin.create,
      {
        ".editorconfig": "root = true\n[*.kt]\nmax_line_length = 100\n",
        "detekt.yml": DETEKT_RULES,
        "pom.xml": kotlin.create[0]["pom.xml"].replace(
          "</plugins>",
          `${bound("com.github.ozsie:detekt-maven-plugin:1.23.8", "<config>detekt.yml</config><buildUponDefaultConfig>true</buildUponDefaultConfig>")}$&`,
        ),
        "src/main/kotlin/com/acme/shop/Till.kt":
          "package com.acme.shop\n\n/** Part of the shop. */\npublic interface Till\n",
      },
    ],
    checks: ["mvn -B verify"],
    applies: (spec) => SOME.includes(spec.name),
  },
];
