// Times the cases that timing.ts sends. It is a small process of its own, because starting a child takes longer the
// larger its parent is, and that time would be added to both sides of a ratio and flatter it.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";

const { cases, rounds, node } = JSON.parse(readFileSync(0, "utf8"));
const entries = Object.entries(cases);
const times = Object.fromEntries(entries.map(([name]) => [name, []]));

// Rounds -1 and 0 warm the disk's cache. The order turns and reverses, so that no case always follows the same other.
for (let round = -1; round <= rounds; round++) {
  for (const at of entries.keys()) {
    const [name, { args, cwd, given = {}, writes = [] }] = entries.at(
      ((round % 2 ? -at : at) + (round >> 1)) % entries.length,
    );
    for (const [path, content] of Object.entries(given)) writeFileSync(path, content);
    const start = performance.now();
    const { status, stderr } = spawnSync(node, args, { cwd, maxBuffer: 1 << 28 });
    if (round > 0) times[name].push(performance.now() - start);
    if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
    // This throws if the run did not write what it should have.
    for (const path of writes) rmSync(path, { recursive: true });
  }
}
console.log(JSON.stringify(times));
