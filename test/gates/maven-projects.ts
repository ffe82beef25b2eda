// The parts that the Maven gates are made of. Everything is pinned by version.

const tags = (values) =>
  Object.entries(values)
    .map(([tag, value]) => (value ? `<${tag}>${value}</${tag}>` : ""))
    .join("");

export function artifact(coordinates) {
  const [groupId, artifactId, version, scope] = coordinates.split(":");
  return tags({ groupId, artifactId, version, scope });
}

export const dependencies = (...all) =>
  tags({ dependencies: all.map((each) => tags({ dependency: artifact(each) })).join("") });

/** With a `goal`, it runs before anything is compiled. */
export function plugin(coordinates, { configuration = "", goal = "", more = "" } = {}) {
  const executions = goal && tags({ execution: tags({ phase: "validate", goals: tags({ goal }) }) });
  return tags({ plugin: artifact(coordinates) + tags({ configuration, executions }) + more });
}

export const JUNIT = "org.junit.jupiter:junit-jupiter:5.13.4:test";
export const CONTAINERS = ["org.springframework:spring-context:6.2.11", "com.google.inject:guice:7.0.0"];

export function pom({ libraries = [JUNIT, ...CONTAINERS], plugins = "", compiler = "", more = "" } = {}) {
  const usual = [
    plugin("org.apache.maven.plugins:maven-resources-plugin:3.3.1"),
    plugin("org.apache.maven.plugins:maven-compiler-plugin:3.13.0", { configuration: compiler }),
    plugin("org.apache.maven.plugins:maven-surefire-plugin:3.5.2"),
  ];
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>${artifact("com.acme:shop:1")}${more}
  <properties>${tags({ "maven.compiler.release": 17, "project.build.sourceEncoding": "UTF-8" })}</properties>
  ${dependencies(...libraries)}
  <build><plugins>${usual.join("\n")}\n${plugins}</plugins></build>
</project>
`;
}

/** Two classes and a test, as Google's style has them. */
export function sources(header = "") {
  const type = (name) => `${header}package com.acme.shop;\n\n/** Part of the shop. */\npublic interface ${name} {}\n`;
  return {
    "src/main/java/com/acme/shop/Basket.java": type("Basket"),
    "src/main/java/com/acme/shop/Till.java": type("Till"),
    "src/test/java/com/acme/shop/TillTest.java": `${header}package com.acme.shop;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TillTest {
  @Test
  void isAnInterface() {
    assertTrue(Till.class.isInterface());
  }
}
`,
  };
}

export const LICENCE = `/*
 * Copyright The Shop Authors
 *
 * SPDX-License-Identifier: Apache-2.0
 */

`;

export function checkstyle(location, version) {
  return plugin("org.apache.maven.plugins:maven-checkstyle-plugin:3.6.0", {
    goal: "check",
    configuration: tags({ configLocation: location, violationSeverity: "warning", includeTestSourceDirectory: true }),
    more: dependencies(`com.puppycrawl.tools:checkstyle:${version}`),
  });
}

export const HOUSE_RULES = `<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
  <property name="fileExtensions" value="java"/>
  <module name="Header"><property name="headerFile" value="header.txt"/></module>
  <module name="LineLength"><property name="ignorePattern" value="^import "/></module>
  <module name="TreeWalker">
    <module name="FinalParameters"><property name="tokens" value="METHOD_DEF, CTOR_DEF, LITERAL_CATCH"/></module>
    <module name="FinalLocalVariable"><property name="validateEnhancedForLoopVariable" value="true"/></module>
    <module name="RedundantModifier"/>
    <module name="ModifierOrder"/>
    <module name="UnusedImports"/>
    <module name="Indentation"><property name="basicOffset" value="2"/><property name="caseIndent" value="2"/></module>
    <module name="ImportOrder">
      <property name="option" value="top"/>
      <property name="groups" value="com.acme,*,java"/>
      <property name="separated" value="true"/>
    </module>
  </module>
</module>
`;

const STOCK_CHECKS = `WhitespaceAround WhitespaceAfter NoWhitespaceAfter NoWhitespaceBefore GenericWhitespace ParenPad
  MethodParamPad OperatorWrap EmptyLineSeparator JavadocType JavadocMethod JavadocStyle JavadocVariable JavadocParagraph
  MissingJavadocType MissingJavadocMethod SummaryJavadoc AtclauseOrder VisibilityModifier AvoidStaticImport Indentation`;

export const STOCK_RULES = `${HOUSE_RULES.slice(0, HOUSE_RULES.indexOf("<module"))}<module name="Checker">
  <module name="TreeWalker">
    ${STOCK_CHECKS.replace(/\w+/g, '<module name="$&"/>')}
    <module name="LeftCurly"><property name="option" value="nl"/></module>
    <module name="RightCurly">
      <property name="option" value="alone"/>
      <property name="tokens" value="LITERAL_TRY, LITERAL_CATCH, LITERAL_FINALLY, LITERAL_IF, LITERAL_ELSE, CLASS_DEF, METHOD_DEF, CTOR_DEF"/>
    </module>
  </module>
</module>
`;

/** Each at its defaults, but that it reads the tests too. */
export const ANALYSERS = [
  "com.github.spotbugs:spotbugs-maven-plugin:4.9.8.5",
  "org.apache.maven.plugins:maven-pmd-plugin:3.28.0",
]
  .map((each) => plugin(each, { configuration: tags({ includeTests: true }) }))
  .join("");

const JAVAC_INTERNALS = "api code comp file main model parser processing tree util".split(" ");

/** Error Prone runs inside javac, and so inside Maven. */
export const ERROR_PRONE = {
  jvmConfig: JAVAC_INTERNALS.map((name) => `--add-opens=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`).join(
    "\n",
  ),
  compiler: tags({
    showWarnings: true,
    compilerArgs: [
      "-Werror",
      "-XDcompilePolicy=simple",
      "-XDaddTypeAnnotationsToSymbol=true",
      "--should-stop=ifError=FLOW",
      "-Xplugin:ErrorProne -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true",
    ]
      .map((arg) => tags({ arg }))
      .join(""),
    annotationProcessorPaths: ["com.google.errorprone:error_prone_core:2.53.0", "com.uber.nullaway:nullaway:0.14.4"]
      .map((each) => tags({ path: artifact(each) }))
      .join(""),
  }),
};
