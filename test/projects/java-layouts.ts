// Look-alikes of real projects. Each says what `holder app-cache` alone must give there.

export const dependency = (coordinates) => {
  const [group, artifact, version] = coordinates.split(":");
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ""}</dependency>`;
};
const plugin = (name, version) =>
  `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`;
export const pom = (body) =>
  `<?xml version="1.0"?>\n<!-- <project> -->\n<project xmlns="http://maven.apache.org/POM/4.0.0"><modelVersion>4.0.0</modelVersion>${body}</project>`;
const property = (name) => `\${${name}}`;
const java = (main, test) => [`${main}/AppCache.java`, `${test}/AppCacheTest.java`];
const usual = (module, pkg) => java(`${module}src/main/java/${pkg}`, `${module}src/test/java/${pkg}`);

export const MAVEN_MODULES = {
  "pom.xml":
    pom(`<groupId>com.acme</groupId><artifactId>parent</artifactId><version>1</version><packaging>pom</packaging>
    <modules><module>core</module></modules>
    <properties><java.version>17</java.version><maven.compiler.release>${property("java.version")}</maven.compiler.release><junit>5.14.5</junit></properties>
    <dependencies>${dependency(`org.junit.jupiter:junit-jupiter:${property("junit")}`)}</dependencies>
    <build><plugins>${plugin("resources", "3.3.1")}${plugin("compiler", "3.13.0")}${plugin("surefire", "3.5.2")}</plugins></build>`),
  "core/pom.xml": pom(
    "<parent><groupId>com.acme</groupId><artifactId>parent</artifactId><version>1</version></parent><artifactId>core</artifactId>",
  ),
  "core/src/main/java/com/acme/core/App.java": "package com.acme.core;\n\nclass App {}\n",
  "core/src/main/java/com/acme/core/web/": "",
};

export const MIXED = {
  "pom.xml": pom(`<groupId>org.mixed</groupId><dependencies>${dependency("junit:junit:4.13.2")}</dependencies>`),
  "src/main/java/": "",
  "web/package.json": { devDependencies: { jest: "*", "@types/jest": "*" } },
};

export const JAVA_LAYOUTS = [
  {
    name: "a Maven module",
    files: MAVEN_MODULES,
    from: "core",
    summary: "Maven project, Java 17, JUnit 5",
    paths: usual("", "com/acme/core"),
  },
  {
    name: "a package folder of it",
    files: MAVEN_MODULES,
    from: "core/src/main/java/com/acme/core/web",
    paths: ["AppCache.java", "../../../../../../test/java/com/acme/core/web/AppCacheTest.java"],
    contains: "package com.acme.core.web;",
  },
  { name: "its parent", files: MAVEN_MODULES, paths: usual("core/", "com/acme/core"), note: "assumed core; -C" },
  {
    name: "Maven with its own folders, JUnit 4, tabs and CRLF",
    files: {
      "pom.xml": Buffer.from(
        `\ufeff${pom(`<groupId>org.my-shop</groupId><properties><maven.compiler.source>1.8</maven.compiler.source></properties>
        <build><sourceDirectory>${property("project.basedir")}/java</sourceDirectory><testSourceDirectory>checks</testSourceDirectory></build>
        <dependencies>${dependency("junit:junit:4.13.2")}</dependencies>`)}`,
        "utf16le",
      ),
      ".editorconfig": "\ufeffroot = true\r\n[*]\r\nend_of_line = crlf\r\n[*.{java,kt}]\r\nindent_style = tab\r\n",
    },
    summary: "Maven project, Java 8, JUnit 4",
    paths: java("java/org/my_shop", "checks/org/my_shop"),
    contains: "\r\n\t\treturn Holder.INSTANCE;\r\n\t}\r\n",
  },
  {
    name: "Maven with a JUnit 6 BOM, whose sources are indented by two",
    files: {
      "pom.xml": pom(
        `<dependencyManagement><dependencies>${dependency("org.junit:junit-bom:6.0.1")}</dependencies></dependencyManagement><dependencies>${dependency("org.junit.jupiter:junit-jupiter")}</dependencies>`,
      ),
      ".mvn/wrapper/maven-wrapper.properties": "distributionUrl=apache-maven-3.9.9-bin.zip",
      "src/main/java/io/app/a/A.java": "class A {\n  int a;\n}",
      "src/main/java/io/app/b/": "",
    },
    summary: "Maven project, Java, JUnit 6",
    paths: usual("", "io/app/a"),
    contains: "\n  private AppCache() {\n    //",
  },
  {
    name: "Maven whose JUnit comes from a parent that is not on disk",
    files: {
      "pom.xml": pom(
        "<parent><groupId>corp</groupId><artifactId>base</artifactId><version>1</version><relativePath/></parent>",
      ),
      "src/test/java/corp/OldTest.java": "import org.junit.Test;",
    },
    note: "Maven project, Java, JUnit 4\nThe parent corp:base:1 is not in the local repository",
    paths: usual("", "corp"),
  },
  {
    name: "Maven with TestNG",
    files: { "pom.xml": pom(`<groupId>a</groupId><dependencies>${dependency("org.testng:testng:7")}</dependencies>`) },
    paths: usual("", "a"),
    summary: "Maven project, Java, TestNG",
  },
  {
    name: "Spring Boot 2.1, with migrations in a package of their own",
    files: {
      "pom.xml":
        pom(`<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>2.1.18.RELEASE</version></parent>
        <groupId>com.my-co</groupId><dependencies>${dependency("org.springframework.boot:spring-boot-starter-test")}</dependencies>`),
      "src/main/java/com/acme/shop/A.java": "",
      "src/main/java/db/migration/V1.java": "",
    },
    paths: usual("", "com/acme/shop"),
    contains: "import org.junit.Test;",
    note: "Assumed the package com.acme.shop; --package",
  },
  {
    name: "a broken pom",
    files: { "pom.xml": "<project><groupId>a</build></project>" },
    paths: java("src/main/java", "src/test/java"),
    note: "Could not understand pom.xml",
  },
  {
    name: "Gradle in Groovy, with its own folders",
    files: {
      "build.gradle": `group 'net.tools' // testImplementation 'org.junit.jupiter:junit-jupiter:5'
        sourceCompatibility = JavaVersion.VERSION_11
        sourceSets { main { java { srcDirs = ['code'] } }\n test.java.srcDirs = ['specs'] }
        dependencies { testImplementation group: 'junit', name: 'junit', version: '4.13.2' }`,
    },
    summary: "Gradle project, Java 11, JUnit 4",
    paths: java("code/net/tools", "specs/net/tools"),
  },
  {
    name: "a Kotlin-script subproject with a version catalog",
    files: {
      "settings.gradle.kts": 'include("app", ":libs:cache")',
      "gradle/libs.versions.toml":
        '[versions]\nju = "6.0.0"\n[libraries]\nold = "junit:junit:4.13"\ntest-api = { module = "org.junit.jupiter:junit-jupiter", version.ref = "ju" }\n[bundles]\ntesting = ["test-api"]',
      "libs/cache/build.gradle.kts":
        'group = "dev.kit"\njava { toolchain { languageVersion.set(JavaLanguageVersion.of(21)) } }\ndependencies { testImplementation(libs.bundles.testing) }\ntasks.test { useJUnitPlatform() }',
    },
    from: "libs/cache",
    summary: "Gradle project, Java 21, JUnit 6",
    paths: usual("", "dev/kit"),
  },
  {
    name: "a Gradle subproject with no script of its own",
    files: {
      "settings.gradle": "include 'one',\n  'two'",
      "build.gradle": "subprojects { group = 'x.y'\n apply plugin: 'our.java' }",
      "buildSrc/src/main/groovy/our.java.gradle": "dependencies { testImplementation 'junit:junit:4.13.2' }",
      "two/": "",
    },
    from: "two",
    summary: "Gradle project, Java, JUnit 4",
    paths: usual("", "x/y"),
  },
  {
    name: "a broken Gradle script",
    files: { "build.gradle": "dependencies {" },
    paths: java("src/main/java", "src/test/java"),
    note: "Could not understand build.gradle",
  },
  { name: "the Java side of a mixed repository", files: MIXED, paths: usual("", "org/mixed") },
];
