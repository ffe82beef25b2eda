import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { jsonSchemas } from "../src/input/json-schema.js";
import { bundle } from "./build/bundle.js";
import { writeDeclarations } from "./build/declarations.js";
import { writeLicences } from "./build/licences.js";
import { precompileTemplates } from "./build/templates.js";

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/schema", { recursive: true });

writeLicences(await bundle());
precompileTemplates();
writeDeclarations();
for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`dist/schema/${name}.json`, `${JSON.stringify(schema, null, 2)}\n`);
}
