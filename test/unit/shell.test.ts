import { expect, it } from "vitest";
import { forThisShell, shellWord, singleQuotedIn } from "../../src/text/shell.js";

it.each([
  ["./mvnw test -Dtest=ATest", ".\\mvnw test -Dtest=ATest"],
  ["mvn spotless:apply -DspotlessFiles='.*(A|B).java'", 'mvn spotless:apply "-DspotlessFiles=.*(A|B).java"'],
  ["mvn test -Dtest=A,B -Dsurefire.skip=false", 'mvn test "-Dtest=A,B" "-Dsurefire.skip=false"'],
  ["FLAT='a b' npx eslint --config=a.js src/a.ts", 'set "FLAT=a b" && npx eslint --config=a.js src/a.ts'],
  ["cd 'my app' && ../gradlew :a:test", 'cd "my app" && ..\\gradlew :a:test'],
  [`x ${shellWord(`it's "100%PATH%" \\`)}`, `x "it's ""100"^%"PATH%"" \\\\"`],
])("%s is rewritten for Windows alone", (line, inCmd) => {
  expect([forThisShell(line, "linux"), forThisShell(line, "win32")]).toEqual([line, inCmd]);
});

it.each([
  [["--create", "'new(Date)'"], "'new(Date)'"],
  [["--create", "'new", "Date()'", "--plain"], "'new Date()'"],
  [["lazy", "--of='pg#Pool'"], "'pg#Pool'"],
  [["--create", "'a' + 'b'"], undefined],
  [["--create", "new Pool('u')", "--description", "The user's"], undefined],
])("finds in %j the single quotes that cmd left: %s", (argv, found) => {
  expect(singleQuotedIn(argv)).toBe(found);
});
