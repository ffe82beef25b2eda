// npm run bench [part…]: prints the tables of docs/benchmarks.md, and fails when a figure misses its target.
import { cpus, loadavg } from "node:os";
import { benchAudit } from "./audit.js";
import { benchEmitted } from "./jmh.js";
import { benchScale } from "./scale.js";
import { benchStart } from "./start.js";

const PARTS = { start: benchStart, scale: benchScale, jmh: benchEmitted, audit: benchAudit };

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, ${process.platform}, Node ${process.version}\n`);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const start = Date.now();
  await PARTS[name]();
  console.log(`${name}: ${Math.round((Date.now() - start) / 1000)} s, load average ${loadavg()[0].toFixed(1)}\n`);
}
