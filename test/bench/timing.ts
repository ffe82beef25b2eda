import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { cleanEnvironment } from "../support/process.js";

// Both slow every start of Node, which would flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = cleanEnvironment();

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function node(args, options) {
  const result = spawnSync(process.execPath, args, { ...options, env, maxBuffer: 1 << 28 });
  if (result.status !== 0) throw new Error(`${args.join(" ")} failed:\n${result.stdout}${result.stderr}`);
  return result;
}

/** Runs each case once a round. Ratios are taken within a round, so that drift cancels out. */
export function interleaved(cases, rounds) {
  const times = JSON.parse(
    node([join(import.meta.dirname, "rounds.mjs")], { input: JSON.stringify({ cases, rounds }) }).stdout,
  );
  return {
    milliseconds: (name) => median(times[name]),
    ratio: (name, base) => median(times[name].map((time, round) => time / times[base][round])),
  };
}

/** Prints a figure beside its target, and fails the run when it misses. */
export function report(what, value, unit, { atMost = Infinity, atLeast = 0 } = {}, detail = "") {
  const isMet = value <= atMost && value >= atLeast;
  const target = atLeast ? `at least ${atLeast}` : atMost < Infinity ? `at most ${atMost}` : "";
  const verdict = target && `${isMet ? "meets" : "MISSES"} ${target}`;
  console.log(
    `${what.padEnd(58)} ${`${value.toFixed(2)}${unit}`.padStart(10)}  ${verdict.padEnd(20)} ${detail}`.trimEnd(),
  );
  if (!isMet) process.exitCode = 1;
}
