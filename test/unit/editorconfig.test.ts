import { join } from "node:path";
import { parseSync } from "editorconfig";
import { describe, expect, it } from "vitest";
import { CachedDisk } from "../../src/project/disk.js";
import { editorconfigFor } from "../../src/project/editorconfig.js";
import { scratch } from "../support/scratch.js";

const PATHS = `A.java a.ts a.test.ts b.kt .hidden.ts file3.ts file12.ts {x}.ts a,b.ts src/a.ts src/main/java/p/A.java
  src/test/java/p/ATest.java lib/src/a.ts lib/deep/er/b.tsx`.split(/\s+/);

const HEADINGS =
  String.raw`* ** *.java *.{ts,tsx} {*.kt,*.kts} **.ts **/*.ts /*.ts /src/** src/**.java src/**/*.ts src/*.ts
  **/test/** **/src/*.ts lib/**/b.* *Test.java ?.ts [ab].* [!a].* [a-c].kt file{1..5}.ts file{10..20}.ts {x}.ts \{x\}.ts
  *.{ts,{java,kt}} a{,.test}.ts {src,lib}/**/*.ts a,b.ts *.{ts *.JAVA (a|b).ts`.split(/\s+/);

function expectSameAsTheLibrary(files) {
  const [root, disk] = [scratch(files), new CachedDisk()];
  const answers = (read) => Object.fromEntries(PATHS.map((path) => [path, read(join(root, path))]));
  expect(answers((file) => editorconfigFor(file, disk))).toEqual(answers(parseSync));
}

describe("the .editorconfig reader agrees with the format's own library", () => {
  it.each(HEADINGS)("on the files of [%s]", (heading) => {
    expectSameAsTheLibrary({ ".editorconfig": `root = true\n[${heading}]\nindent_size = 3\n` });
  });

  it.each([
    "indent_style = tab",
    "indent_style = tab\ntab_width = 8",
    "indent_size = tab\ntab_width = 3",
    "indent_size = 2\ntab_width = 8\nmax_line_length = off",
    "  Indent_Style=SPACE  \r\nEND_OF_LINE = CRLF\r\ncharset = Latin1",
    "; one\n# two\nindent_size = 4\n\n[*.ts]\nindent_size = unset",
    "indent_size = 4 # four\nmax_line_length = 100 ; wide",
    "indent_size = 4\n[*.ts] # scripts\nindent_size = 2",
    'charset = "latin1"\nindent_size = 2.0',
    "ktlint_code_style = android_studio\nmax_line_length =",
  ])("on %j", (pairs) => {
    expectSameAsTheLibrary({ ".editorconfig": `root = true\n[*]\n${pairs}\n` });
  });

  it("on nested files, up to a root", () => {
    expectSameAsTheLibrary({
      ".editorconfig": "root = true\n[*]\nindent_size = 2\nend_of_line = lf\n",
      "src/.editorconfig": "[main/**]\nindent_size = 4\n",
      "lib/.editorconfig": "root = true\n[*]\nindent_style = tab\n",
    });
  });
});
