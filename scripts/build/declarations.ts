import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The modules that the public declarations reach. */
const PUBLIC = ["index", "model/public-types", "model/errors"];

/** One set of declarations serves `import` and `require`, as one bundle does. */
export function writeDeclarations(): void {
  const all = mkdtempSync(join(tmpdir(), "singleton-gen-types-"));
  try {
    const tsc = ["node_modules/typescript/bin/tsc", "--declaration", "--emitDeclarationOnly", "--outDir", all];
    execFileSync(process.execPath, tsc, { stdio: "inherit" });
    mkdirSync("dist/types/model", { recursive: true });
    for (const name of PUBLIC) copyFileSync(join(all, `${name}.d.ts`), `dist/types/${name}.d.ts`);
  } finally {
    rmSync(all, { recursive: true });
  }
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const extension of ["cts", "mts"])
    writeFileSync(`dist/index.d.${extension}`, 'export * from "./types/index.js";\n');
}
