import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { cleanEnvironment } from "../support/process.js";

// The first two slow every start of Node, which would flatter the ratios. Caches are left to their defaults.
const UNSET = /^NODE_(EXTRA_CA_CERTS|OPTIONS|(DISABLE_)?COMPILE_CACHE)$/;
const env = Object.fromEntries(Object.entries(cleanEnvironment()).filter(([name]) => !UNSET.test(name)));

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
export function interleaved(cases, rounds, binary = process.execPath) {
  const times = JSON.parse(
    node([join(import.meta.dirname, "rounds.mjs")], { input: JSON.stringify({ cases, rounds, node: binary }) }).stdout,
  );
  return {
    milliseconds: (name) => median(times[name]),
    ratio: (name, base) => median(times[name].map((time, round) => time / times[base][round])),
  };
}

/** A run that must write exactly these files, which are removed again. */
export const writing = (args, cwd, paths) => ({ args, cwd, writes: paths.map((path) => join(cwd, path)) });
