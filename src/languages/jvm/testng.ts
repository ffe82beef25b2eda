// A TestNG test is rendered as one for JUnit 4, and then put into TestNG's words. So a team's templates serve it too.

/** How one language writes what differs. */
export interface Syntax {
  masked(code: string): string;
  /** A field with a value. Its groups are the type, if that comes first, the name and the value. */
  field: RegExp;
  /** That field as one which can be set again. */
  variable(type: string, name: string, value: string): string;
  method(name: string, statements: string[]): string;
  skipUnless(code: string, skip: (condition: string) => string): string;
  /** What ends a statement, and what comes before a constructor's name. */
  end: string;
  make: string;
}

const NAMES: Record<string, string> = {
  After: "AfterMethod",
  Before: "BeforeMethod",
  assertArrayEquals: "assertEquals",
  assertThrows: "expectThrows",
};
/** A value that is an object of the test's own, which a test may change. */
const FIXTURE = /^(new |\W*[A-Z]\w*\W*[<({ ]|.*\.create\(\)$)/;
/** Whether it makes no difference when this is worked out. */
const CONSTANT = /^(?:[^(]|(?:asList|singletonList|emptyList|listOf(?:<\w+>)?)\()*$/;

export function inTestNgsWords(code: string, syntax: Syntax): string {
  const renamed = code
    .replace(/^import (static )?org\.junit\.Assume\.assumeTrue/m, "import org.testng.SkipException")
    .replace(/^(import (?:static )?)org\.junit\.(Assert\.)?(\w+)/gm, (_, lead, owner, name: string) =>
      [lead, "org.testng.", owner ?? "annotations.", NAMES[name] ?? name].join(""),
    )
    .replace(/(?<=^ *@)(Before|After)$|\bassert(ArrayEquals|Throws)(?=\()/gm, (name) => NAMES[name] ?? name);
  const skipping = syntax.skipUnless(
    renamed,
    (condition) =>
      `if (${condition}) {\n            throw ${syntax.make}SkipException("Give this test two keys.")${syntax.end}\n        }`,
  );
  return withFreshFixtures(withActualFirst(skipping, syntax), syntax);
}

/** TestNG takes the actual value first. Where that would change the order of two calls, only a message is the worse. */
function withActualFirst(code: string, { masked }: Syntax): string {
  const calls = Array.from(masked(code).matchAll(/(?<![\w.])assert(?:Equals|Same|NotSame)\(/g));
  return calls.reduceRight((text, { index, 0: call }) => {
    const [bare, start] = [masked(text), index + call.length];
    let [comma, end] = [-1, start];
    for (let depth = 0; depth >= 0 && end < bare.length; end++) {
      if (bare[end] === "," && depth === 0 && comma < 0) comma = end;
      depth += /[([{]/.test(bare.charAt(end)) ? 1 : /[)\]}]/.test(bare.charAt(end)) ? -1 : 0;
    }
    if (comma < 0 || !CONSTANT.test(bare.slice(start, comma))) return text;
    const [expected, actual] = [text.slice(start, comma), text.slice(comma + 1, end - 1)];
    return `${text.slice(0, start)}${actual.trim()}, ${expected.trim()}${text.slice(end - 1)}`;
  }, code);
}

/** TestNG runs all the methods of a class on one object of it, where JUnit makes one for each. */
function withFreshFixtures(code: string, { field, variable, method, end }: Syntax): string {
  const statements: string[] = [];
  const declared = code.replace(field, (whole, type: string, name: string, value: string) => {
    if (name.endsWith("Sample") || !FIXTURE.test(value.trim())) return whole;
    statements.push(`${name} =${value.replaceAll("\n", "\n    ")}${end}`);
    return variable(type, name, value);
  });
  if (statements.length === 0) return code;
  // Such methods run in the order of their names, and the others may use the fixtures.
  const setUp = `    @BeforeMethod\n    ${method("buildFixtures", statements)}\n\n`;
  return declared.replace(/^(?= {4}@(Before|After|Test))/m, () => setUp);
}
