// npm run cluster: the figures on `cluster` in docs/evidence.md.
import { catchesTwoLeaders, FAULTS, MIXED, ON_THE_JVM, runTrial } from "../cluster/trial.js";

const LEASE_MS = 2000;
const ROUNDS = 21;
const TARGETS = { kill: 1.5, stop: 0.5 };
const SERVERS = { postgres: MIXED, pgbouncer: MIXED, zookeeper: ON_THE_JVM };

const fail = (why) => {
  console.error(why);
  process.exitCode = 1;
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SERVERS);
const timed = FAULTS.filter((fault) => fault !== "restart");

console.log(`| Server | Changes of leader | Problems | ${timed.join(" | ")} | Controls that failed |`);
for (const server of chosen) {
  const trial = { server, languages: SERVERS[server], leaseMs: LEASE_MS };
  const { terms, takeovers, problems } = await runTrial({ ...trial, faults: Array(ROUNDS).fill(FAULTS).flat() });
  const languages = [...new Set(trial.languages)];
  let caught = 0;
  for (const lang of languages) caught += Number(await catchesTwoLeaders(server, lang, LEASE_MS));

  const slowest = (fault) => Math.max(...takeovers.filter((each) => each.fault === fault).map(({ leases }) => leases));
  const cells = timed.map((fault) => slowest(fault).toFixed(2));
  console.log(
    `| ${server} | ${terms.length - 1} | ${problems.length} | ${cells.join(" | ")} | ${caught} of ${languages.length} |`,
  );
  const led = (lang) => `${lang} ${terms.filter(({ seat }) => seat.lang === lang).length}`;
  console.error(`Terms: ${languages.map(led).join(", ")}`);

  problems.forEach(fail);
  if (terms.length <= 100) fail("There were fewer than 100 changes of leader.");
  if (caught < languages.length) fail("A control did not fail.");
  for (const [fault, most] of Object.entries(TARGETS))
    if (slowest(fault) > most) fail(`After a ${fault}, a new leader took more than ${most} leases.`);
}
