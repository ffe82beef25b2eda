import { describe, expect, it } from "vitest";
import { audit } from "../support/library.js";
import { readTree, scratch } from "../support/scratch.js";
import { EXTENSIONS, filesOf, PROBES, samplesOf } from "./samples.js";

const all = (kind) => EXTENSIONS.flatMap((extension) => samplesOf(kind, extension));
const [broken, sound] = [all("broken"), all("sound")];
const cwd = scratch({ ...PROBES, ...filesOf(broken), ...filesOf(sound) });
const before = await audit([], { cwd });
const fixing = await audit([], { cwd, fix: true });

const within = (list, { path }) => list.filter((each) => each.path === path);
const rulesIn = ({ findings }, sample) =>
  within(findings, sample).map(({ rule, fixable }) => (fixable ? rule : `${rule}!`));

it("reads every sample, of which there are 80 of each kind", () => {
  expect(before.skipped).toEqual([]);
  expect(Math.min(broken.length, sound.length)).toBeGreaterThanOrEqual(80);
});

describe("what is broken", () => {
  it.each(broken)("$path: $title", (sample) => {
    expect(rulesIn(before, sample)).toEqual(sample.expected);
    expect(rulesIn(fixing, sample)).toEqual(sample.expected.filter((rule) => rule.endsWith("!")));
  });
});

describe("what is sound", () => {
  const tree = readTree(cwd);

  it.each(sound)("$path: $title", (sample) => {
    expect(rulesIn(before, sample)).toEqual([]);
    expect(within(before.singletons, sample).map(({ variant }) => variant)).toEqual(sample.expected);
    expect(tree[sample.path]).toBe(sample.source);
  });
});

it("changes nothing the second time", async () => {
  const tree = readTree(cwd);

  const again = await audit([], { cwd, fix: true });

  expect(again).toEqual({ ...fixing, fixed: [] });
  expect(readTree(cwd)).toEqual(tree);
});
