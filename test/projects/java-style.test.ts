import { describe, expect, inject, it } from "vitest";
import { GENERATIONS } from "../gates/generations.js";
import { filesOf } from "../support/library.js";
import { scratch } from "../support/scratch.js";
import { compileJava } from "../toolchains/java.js";
import { dependency, pom } from "./java-layouts.js";

const checked = (location) => ({
  "pom.xml":
    pom(`<groupId>shop</groupId><dependencies>${dependency("org.junit.jupiter:junit-jupiter:5.13.4")}</dependencies>
    <build><plugins><plugin><artifactId>maven-checkstyle-plugin</artifactId><configuration><configLocation>${location}</configLocation></configuration></plugin></plugins></build>`),
});
const check = (name, settings = {}) =>
  `<module name="${name}">${Object.entries(settings)
    .map(([key, value]) => `<property name="${key}" value="${value}"/>`)
    .join("")}</module>`;
const rules = (...checks) => `<module name="Checker"><module name="TreeWalker">${checks.join("")}</module></module>`;
const withRules = (...checks) => ({ ...checked("rules.xml"), "rules.xml": rules(...checks) });

/** What becomes of a template's text in that project. */
async function finished(files, text) {
  const cwd = scratch({
    ...files,
    "team/java/holder/class.hbs": `{{!-- singleton-gen template format 2 --}}\n${text.replaceAll("Cache", "{{name}}")}`,
  });
  const spec = { variant: "holder", name: "Cache", package: "shop", tests: false, templates: "team" };
  return (await filesOf(spec, cwd))["src/main/java/shop/Cache.java"].replace("package shop;\n\n", "");
}

describe("imports", () => {
  const NAMES = { s: "static org.a.S.s", j: "java.b.J", x: "javax.c.X", o: "org.d.O", c: "com.e.C", _: "" };
  const block = (letters) => [...letters].map((letter) => NAMES[letter] && `import ${NAMES[letter]};`).join("\n");
  const neighbour = (letters) => ({
    "pom.xml": pom(""),
    "src/main/java/shop/A.java": `package shop;\n\n${block(letters)}\n`,
  });

  it.each([
    ["no example", { "pom.xml": pom("") }, "s_cjxo"],
    ["IntelliJ's", neighbour("co_j"), "co_xj_s"],
    ["Eclipse's", neighbour("j_o_c"), "s_j_x_o_c"],
    ["static ones last", neighbour("cjo_s"), "cjxo_s"],
    [
      "ImportOrder",
      withRules(check("ImportOrder", { groups: "/^javax?\\./,org", separated: true, option: "bottom" })),
      "jx_o_c_s",
    ],
    ["ImportOrder's defaults", withRules(check("ImportOrder")), "cjxos"],
    [
      "CustomImportOrder",
      withRules(
        check("CustomImportOrder", {
          customImportOrderRules: "THIRD_PARTY_PACKAGE###SPECIAL_IMPORTS###STANDARD_JAVA_PACKAGE###STATIC",
          specialImportsRegExp: "^org\\.",
        }),
      ),
      "c_o_jx_s",
    ],
    ["Google's rules over a neighbour", { ...neighbour("co_j"), ...checked("google_checks.xml") }, "s_cjxo"],
  ])("follow %s", async (_, files, expected) => {
    const code = "class Cache implements J, X, O, C { int a = s; }\n";

    expect(await finished(files, `${block("ocxjs")}\n${code}`)).toBe(`${block(expected)}\n\n${code}`);
  });
});

it("adds final wherever it is asked for and allowed", async () => {
  const expected = `abstract class Cache {
    abstract void none(int a);

    Cache(final int a, int b, final String... rest) {
        b++;
        final int kept = a;
        int changed = a;
        changed += 1;
        final int either;
        if (a > 0) { either = 1; } else { either = 2; }
        int tried;
        try { tried = 1; } catch (RuntimeException e) { tried = 2; }
        for (int i = 0; i < 1; ) {}
        for (final String each : rest) {}
        final Op op = (int x) -> x;
    }
}
`;
  const asked = [check("FinalParameters"), check("FinalLocalVariable", { validateEnhancedForLoopVariable: true })];
  const gradle = { "build.gradle": "plugins { id 'checkstyle' }", "config/checkstyle/checkstyle.xml": rules(...asked) };
  const plain = expected.replaceAll("final ", "");

  expect(await finished(withRules(...asked), plain)).toBe(expected);
  expect(await finished(gradle, expected)).toBe(expected);
  expect(await finished(gradle, plain)).toBe(expected);
  expect(await finished(withRules(check("FinalParameters", { severity: "ignore" })), plain)).toBe(plain);
});

describe("long lines", () => {
  const limited = (columns, more = "") => ({
    "pom.xml": pom(""),
    ".editorconfig": `[*]\nmax_line_length = ${columns}\n${more}`,
  });

  it("are broken near the top of the statement, and measured as they will be indented", async () => {
    const text = `/** Keeps what was {@code asked for} and mentions @deprecated only in passing. */
class Cache {
    void fill(String firstName, String secondName) throws Exception {
        final Object everything = gather(firstName, secondName); // Both of them.
        if (firstName.isEmpty() && secondName.isEmpty() || isClosed()) {
            throw new Error("There is nothing here that could be kept for later.");
        }
        runLaterOnAnotherThread(firstName, secondName, () -> {
            go();
        });
    }
}
`;
    expect(await finished(limited(50, "indent_size = 2"), text)).toMatchInlineSnapshot(`
      "/**
       * Keeps what was {@code asked for} and
       * mentions @deprecated only in passing.
       */
      class Cache {
        void fill(String firstName, String secondName)
            throws Exception {
          // Both of them.
          final Object everything =
              gather(firstName, secondName);
          if (firstName.isEmpty()
              && secondName.isEmpty()
              || isClosed()) {
            throw new Error("There is nothing here "
                + "that could be kept for later.");
          }
          runLaterOnAnotherThread(
              firstName, secondName, () -> {
                go();
              });
        }
      }
      "
    `);
  });

  it.skipIf(inject("noJava"))("fit in every variant, which still compiles and keeps the user's words", async () => {
    const description =
      "Holds whatever the till has seen since the shop opened, and says @deprecated to nobody at all.";
    const specs = GENERATIONS.java.map((spec) => ({ ...spec, description }));
    const cwd = scratch(
      withRules(check("LineLength", { max: 80 }), check("FinalParameters"), check("FinalLocalVariable")),
    );
    const files = await filesOf(specs, cwd);
    const lines = Object.values(files).flatMap((content) => content.split("\n"));

    expect(lines.filter((line) => line.length > 80 && !line.startsWith("import "))).toEqual([]);
    expect(files["src/main/java/shop/Palette.java"].replaceAll("\n * ", " ")).toContain(description);
    await compileJava(scratch(files));
  });
});

it("indents as Google's rules ask, with no neighbour to show it", async () => {
  expect(await finished(checked("google_checks.xml"), "class Cache {\n    int a;\n}")).toBe(
    "class Cache {\n  int a;\n}\n",
  );
});

it("gives Javadoc what Checkstyle asks for", async () => {
  const expected = `/**
 * One.
 *
 * <p>Two.
 *
 * @since 1
 */
public class Cache {
    /** Describe {@code send} here. */
    @Deprecated
    public void send() {}

    /** Has one. */
    public void flush() {}

    @Override
    public void close() {}

    public int getSize() {
        return 0;
    }

    private interface Hidden {
        void run();
    }
}
`;
  const plain = expected.replace("<p>", "").replace(/.*Describe.*\n/, "");
  const asked = [check("JavadocParagraph"), check("MissingJavadocMethod", { allowMissingPropertyJavadoc: true })];

  expect(await finished(withRules(...asked), plain)).toBe(expected);
  expect(await finished(withRules(), plain)).toBe(plain);
});

it("spreads a comment that has a tag over three lines, where Checkstyle asks for that", async () => {
  const plain = "class Cache {\n    /** See {@link Map} too. */\n    int size;\n}\n";

  expect(await finished(withRules(check("SingleLineJavadoc", { ignoreInlineTags: false })), plain)).toContain(
    "    /**\n     * See {@link Map} too.\n     */\n",
  );
  expect(await finished(withRules(check("SingleLineJavadoc")), plain)).toBe(plain);
});

it("suppresses what Error Prone says of an unwritten method, where the project has it", async () => {
  const expected = `class Cache {
    @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
    public void send() {
        throw new UnsupportedOperationException("later");
    }

    @SuppressWarnings("UnusedVariable")
    private int create(int used, int idle) {
        return used;
    }

    private int twice(int used) {
        return used * 2;
    }
}
`;
  const plain = expected.replace(/\{("unchecked").*\}/, "$1").replace(/.*UnusedVariable.*\n/, "");

  expect(await finished({ "build.gradle": "plugins { id 'net.ltgt.errorprone' }" }, plain)).toBe(expected);
  expect(await finished({ "build.gradle": "" }, plain)).toBe(plain);
});

it("gives each statement of --create a line, at any depth", async () => {
  const create = `{ StringBuilder all = new StringBuilder(); // Why.
    try { if (all.length() == 0) { all.append("{ a; }"); } else { all.append(new int[] {1}[0]); } } finally {}
    return all; }`;

  const files = await filesOf({ variant: "holder", name: "Text", lang: "java", of: "StringBuilder", create });

  expect(Object.values(files)[0]).toContain(`
        StringBuilder all = new StringBuilder(); // Why.
        try {
            if (all.length() == 0) {
                all.append("{ a; }");
            } else {
                all.append(new int[] {1}[0]);
            }
        } finally {}
        return all;
    }
`);
});

describe("braces", () => {
  const PLAIN = `class Cache {
    private Cache() {}

    void fill(int a) {
        if (a > 0) {
            run(() -> {
                go("{");
            });
        } else {
            a++;
        }
    }
}
`;
  const moved = (heading) =>
    PLAIN.replace(/^( *)(.*) \{(\}?)$/gm, (line, margin, text, end) =>
      heading.test(text) ? `${margin}${text}\n${margin}{${end && `\n${margin}}`}` : line,
    );
  const alone = (text) => text.replace(/^( *)\} else/m, "$1}\n$1else");
  const [MEMBERS, ALLMAN] = [moved(/Cache|fill/), alone(moved(/./))];
  const beside = (text) => ({ "pom.xml": pom(""), "src/main/java/shop/A.java": text.replaceAll("Cache", "A") });

  it.each([
    [
      "LeftCurly's tokens",
      withRules(check("LeftCurly", { option: "nl", tokens: "CLASS_DEF, CTOR_DEF, METHOD_DEF" })),
      MEMBERS,
    ],
    ["RightCurly", withRules(check("RightCurly", { option: "alone" })), alone(PLAIN)],
    ["neighbours with every brace on a new line", beside(ALLMAN), ALLMAN],
    ["neighbours with only those of members there", beside(MEMBERS), MEMBERS],
    ["a neighbour that shows only a class", beside("class A\n{\n}\n"), ALLMAN],
    ["neighbours like the templates", beside(PLAIN), PLAIN],
    [
      "Checkstyle over the neighbours",
      { ...beside(ALLMAN), ...withRules(check("LeftCurly"), check("RightCurly")) },
      PLAIN,
    ],
    ["WhitespaceAround", withRules(check("WhitespaceAround")), PLAIN.replace("{}", "{ }")],
    ["its exceptions", withRules(check("WhitespaceAround", { allowEmptyConstructors: true })), PLAIN],
  ])("follow %s", async (_, files, expected) => {
    expect(await finished(files, PLAIN)).toBe(expected);
  });

  it("move only after a wrapped heading under nlow", async () => {
    const text = "class Cache {\n    void fill(\n            int a) {\n        go();\n    }\n}\n";

    expect(await finished(withRules(check("LeftCurly", { option: "nlow" })), text)).toBe(
      text.replace(") {", ")\n    {"),
    );
  });
});

it("completes Javadoc with the tags that Checkstyle asks for", async () => {
  const plain = `class Cache {
    /** Returns the oldest entry, if any. */
    <T> T find(T shelfMark, int... rest) throws Exception;
}
`;

  expect(await finished(withRules(check("JavadocMethod", { validateThrows: true })), plain)).toContain(`
     * @param <T> the type of the value
     * @param shelfMark the shelf mark
     * @param rest the rest
     * @return the oldest entry
     * @throws Exception if it fails
     */`);
  expect(await finished(withRules(check("JavadocMethod", { accessModifiers: "public" })), plain)).toBe(plain);
});

describe("analysers", () => {
  const having = (plugin, setUp = "", library = "a:b:1") => ({
    "pom.xml":
      pom(`<groupId>shop</groupId><dependencies>${dependency("org.junit.jupiter:junit-jupiter:5.13.4")}${dependency(library)}</dependencies>
      <build><plugins><plugin><artifactId>${plugin}</artifactId>${setUp}</plugin></plugins></build>`),
  });
  const textOf = async (spec, files) => Object.values(await filesOf(spec, scratch(files))).join("\n");
  const SPOTBUGS = having("spotbugs-maven-plugin");
  const type = (name, body) => ({ [`src/main/java/shop/${name}.java`]: `package shop; public class ${name} ${body}` });

  it("leave no trace in a project that has none", async () => {
    expect(await textOf(GENERATIONS.java, having("other"))).not.toMatch(
      /FBWarnings|CPD-|PMD\.|VisibleFor|ReferenceEquality/,
    );
  });

  it.each([
    ["a setter", type("Shelf", "{ public void addBook() {} }"), true],
    ["an inherited one", { ...type("Shelf", "extends Rack {}"), ...type("Rack", "{ void clear() {} }") }, true],
    ["a method that makes a copy", type("Shelf", "{ public Shelf addBook() { return null; } }"), false],
  ])("tell SpotBugs only of a type that it takes for mutable: %s", async (_, files, isTold) => {
    const text = await textOf({ variant: "eager", name: "Cache", of: "shop.Shelf" }, { ...SPOTBUGS, ...files });

    expect(text.includes('@SuppressFBWarnings("MS_EXPOSE_REP")\n    public static Shelf getInstance')).toBe(isTold);
    expect(text.includes("@interface SuppressFBWarnings")).toBe(isTold);
  });

  it("use SpotBugs's own annotation where the project has it", async () => {
    const files = having("spotbugs-maven-plugin", "", "com.github.spotbugs:spotbugs-annotations:4.9.8");

    const text = await textOf({ variant: "eager", name: "Cache", serializable: true, tests: false }, files);

    expect(text).toContain("import edu.umd.cs.findbugs.annotations.SuppressFBWarnings;\nimport java.io.");
    expect(text).toContain('@SuppressFBWarnings("SING_SINGLETON_IMPLEMENTS_SERIALIZABLE")\npublic final class');
    expect(text).not.toContain("@interface");
  });

  it("switch CPD off only for long code that another class could repeat, where CPD runs", async () => {
    const goal = (name) => `<executions><execution><goals><goal>${name}</goal></goals></execution></executions>`;
    const fences = async (variant, name) =>
      (await textOf({ variant, name: "Cache" }, having("maven-pmd-plugin", goal(name)))).match(/CPD-O\w+/g);

    expect(await fences("multiton", "cpd-check")).toEqual(["CPD-OFF", "CPD-ON"]);
    expect(await fences("lazy", "cpd-check")).toBeNull();
    expect(await fences("multiton", "check")).toBeNull();
  });

  it.each([
    [[], "@VisibleForTesting\n    public final Stub<Void> flushStub"],
    [
      [check("SuppressWarningsHolder"), check("SuppressWarningsFilter")],
      '@SuppressWarnings("checkstyle:VisibilityModifier")\npublic final class FakeCache',
    ],
  ])("excuse a fake's public stubs in the form that Checkstyle is set to honour", async (more, expected) => {
    const setUp =
      "<configuration><configLocation>rules.xml</configLocation><includeTestSourceDirectory>true</includeTestSourceDirectory></configuration>";
    const files = {
      ...having("maven-checkstyle-plugin", setUp),
      "rules.xml": rules(check("VisibilityModifier"), ...more),
    };

    expect(await textOf({ variant: "di", name: "Cache", methods: ["void flush()"] }, files)).toContain(expected);
  });
});
