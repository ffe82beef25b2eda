import { expect, inject, it } from "vitest";
import { GENERATIONS } from "../gates/generations.js";
import { filesOf } from "../support/library.js";
import { scratch, writeTree } from "../support/scratch.js";
import { compileJava } from "../toolchains/java.js";
import { dependency, pom } from "./java-layouts.js";

const TEMPLATE = `{{!-- singleton-gen template format 2 --}}
import java.util.List;
import java.util.Map;

/** Not @Nullable here. */
class {{name}} {
    private static volatile @Nullable {{name}} instance;
    @Nullable java.util.Date day;
    @Nullable Map.Entry<String, String> entry;
    @Nullable int[] sizes;
    @Nullable int size;
    List<@Nullable String> names;

    static <T> @Nullable T first(@Nullable T one, String other) {
        @Nullable T local = one;
        return local;
    }
}
`;
const TYPE_USE = "TYPE_USE";
const DECLARATION = "FIELD, METHOD, PARAMETER";
const needing = (coordinates) => ({ "pom.xml": pom(`<dependencies>${dependency(coordinates)}</dependencies>`) });

async function emitted(files, template = TEMPLATE) {
  const cwd = scratch({ ...files, "team/java/holder/class.hbs": template });
  const spec = { variant: "holder", name: "Cache", package: "a", tests: false, templates: "team" };
  return (await filesOf(spec, cwd))["src/main/java/a/Cache.java"];
}

it.skipIf(inject("noJava")).each([
  [
    "org.jspecify.annotations",
    TYPE_USE,
    needing("org.jspecify:jspecify:1.0.0"),
    ["volatile @Nullable Cache", "java.util.@Nullable Date", "Map.@Nullable Entry", "int @Nullable [] sizes"],
  ],
  [
    "org.springframework.lang",
    DECLARATION,
    { "pom.xml": pom(""), "src/main/java/a/B.java": "package a;\nimport org.springframework.lang.Nullable;" },
    ["    @Nullable\n    private static volatile Cache", "@Nullable\n    static <T> T first(@Nullable T one"],
  ],
])("places the Nullable of %s where it compiles, in every variant too", async (pkg, targets, files, expected) => {
  const code = await emitted(files);
  const folder = scratch();
  writeTree(folder, {
    ...(await filesOf(
      GENERATIONS.java.map((spec) => ({ ...spec, package: "a", testFramework: "junit5" })),
      scratch(files),
    )),
    "src/main/java/Cache.java": code,
    "src/main/java/Nullable.java": `package ${pkg}; import static java.lang.annotation.ElementType.*;
      @java.lang.annotation.Target({${targets}}) public @interface Nullable {}`,
  });

  for (const text of [`import ${pkg}.Nullable;`, ";\n    int size;", ...expected]) expect(code).toContain(text);
  await compileJava(folder);
});

it.each([
  ["no annotation", needing("org.springframework:spring-context:6.2.0")],
  ["a Jakarta that lacks it", needing("jakarta.annotation:jakarta.annotation-api:1.3.5")],
  ["one for tests only", { "build.gradle": "dependencies { testImplementation 'org.jspecify:jspecify:1.0.0' }" }],
  [
    "one that its module does not read",
    { ...needing("org.jspecify:jspecify:1.0.0"), "src/main/java/module-info.java": "module a {}" },
  ],
])("leaves no trace in a project with %s", async (_, files) => {
  expect(await emitted(files)).toBe(await emitted(files, TEMPLATE.replace(/@Nullable (?!here)/g, "")));
  expect(await emitted(files)).toContain("Not @Nullable here.");
});

it("leaves a template's own Nullable alone", async () => {
  const code = await emitted(needing("org.jspecify:jspecify:1.0.0"), `${TEMPLATE}import my.Nullable;\n`);

  expect(code).toContain("@Nullable int[] sizes");
  expect(code).not.toContain("jspecify");
});
