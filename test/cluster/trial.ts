// Several processes on one lease, whose leader is made to fail again and again. They all read one monotonic clock.
import { setTimeout } from "node:timers/promises";
import { freePort, startPgBouncer, startPostgres } from "../toolchains/servers.js";
import { buildMembers, listenTo } from "./members.js";
import { startProxy } from "./proxy.js";

export const FAULTS = ["kill", "stop", "freeze", "cut", "stall", "restart"];
const PATIENCE_MS = 90_000;

const now = () => process.hrtime.bigint();
const closesOf = ({ closed, token }) => closed.filter((each) => each === token).length;

async function startServer(server, members) {
  if (server === "postgres") return startPostgres();
  if (server === "pgbouncer") return startPgBouncer();
  const port = await freePort();
  const child = members.java("rig.Ensemble", String(port));
  const { next, ended } = listenTo(child);
  await next("started");
  return {
    port,
    restart: () => child.stdin.write("\n") && next("started"),
    stop: () => child.stdin.end() && ended,
  };
}

async function until(what, holds) {
  for (const end = Date.now() + PATIENCE_MS; !holds(); await setTimeout(10))
    if (Date.now() > end) throw new Error(`Waited in vain for ${what}`);
}

/** Returns the terms in the order of their start, and for each fault how many leases passed until a new leader stood. */
export async function runTrial({ server: kind, languages, faults, leaseMs, checksExpiry = true }) {
  const members = await buildMembers(kind === "zookeeper" ? kind : "postgres", languages, { checksExpiry });
  const server = await startServer(kind, members);
  const terms = [];
  const seats = await Promise.all(languages.map(async (lang) => ({ lang, proxy: await startProxy(server.port) })));

  async function fill(seat) {
    const child = members.launch(seat.lang, seat.proxy.port, leaseMs);
    const closed = [];
    const { next, ended } = listenTo(child, (line) => {
      const [event, ...numbers] = line.split(" ");
      if (event !== "leads" && event !== "closed") return;
      const [token, before, after] = numbers.map(BigInt);
      if (event === "closed") return void closed.push(token);
      const term = terms.find((each) => each.child === child && each.token === token);
      if (term) term.last = before;
      else terms.push({ seat, child, token, first: after, last: before, closed });
    });
    Object.assign(seat, { child, ended });
    await next("started");
  }
  async function stop({ child, ended }) {
    child.stdin.end();
    await until("a stopped process to end by itself", () => child.exitCode !== null);
    await ended;
    if (child.exitCode !== 0) throw new Error(`A stopped process exited with ${child.exitCode}`);
  }
  const standing = () => terms.findLast((term) => closesOf(term) === 0 && now() - term.last < 100_000_000n);

  const inflict = {
    kill: ({ child }) => child.kill("SIGKILL"),
    stop: ({ child }) => child.stdin.end(),
    freeze: ({ child }) => child.kill("SIGSTOP"),
    cut: ({ proxy }) => proxy.cut(),
    stall: ({ proxy }) => proxy.stall(),
  };
  const takeovers = [];
  try {
    // All at once, so that they race to create the table.
    await Promise.all(seats.map(fill));
    for (const [at, fault] of faults.entries()) {
      // Faults fall at every point between two renewals.
      await setTimeout((leaseMs * (2 + ((at * 7) % 20))) / 100);
      await until("a leader", standing);
      const { seat, token } = standing();
      const began = now();
      if (fault === "restart") {
        await server.restart();
        await setTimeout(leaseMs);
        continue;
      }
      inflict[fault](seat);
      const successor = () => terms.find((term) => term.token !== token && term.first > began);
      await until(`a new leader after a ${fault}`, successor);
      takeovers.push({ fault, leases: Number(successor().first - began) / 1e6 / leaseMs });
      await setTimeout(50);

      seat.child.kill("SIGCONT");
      seat.proxy.mend();
      if (fault === "stop") await stop(seat);
      if (fault === "stop" || fault === "kill") await fill(seat);
    }
    await setTimeout(leaseMs / 2);
    await Promise.all(seats.map(stop));
  } finally {
    for (const { child, proxy } of seats) {
      child?.kill("SIGKILL");
      proxy.close();
    }
    await server.stop();
  }
  terms.sort((a, b) => Number(a.first - b.first));
  return { terms, takeovers, problems: problemsIn(terms) };
}

/** A term was seen for certain from `first` to `last`, so two that cross were both told they led. */
function problemsIn(terms) {
  return terms.flatMap((term, at) => {
    const name = `${term.seat.lang}'s term ${term.token}`;
    const next = terms[at + 1];
    return [
      next && term.last > next.first && `${name} overlaps the next`,
      next && term.token >= next.token && `${name} is followed by a token that is no greater`,
      closesOf(term) !== 1 && term.child.signalCode !== "SIGKILL" && `${name} was closed ${closesOf(term)} times`,
    ].filter(Boolean);
  });
}

/** The control. Whether, with `current()` made blind to the clock, a leader that wakes is caught beside its successor. */
export async function catchesTwoLeaders(server, lang, leaseMs) {
  const trial = { server, languages: [lang, lang], faults: ["freeze"], leaseMs, checksExpiry: false };
  return (await runTrial(trial)).problems.some((problem) => problem.includes("overlaps"));
}

export const MIXED = ["java", "typescript", "kotlin", "javascript", "java"];
export const ON_THE_JVM = ["java", "kotlin", "java", "kotlin", "java"];
