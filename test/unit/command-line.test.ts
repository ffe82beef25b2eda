import { describe, expect, it } from "vitest";
import { parseCommandLine } from "../../src/cli/program.js";

const parse = (line, print) => parseCommandLine(line.split(" "), "1.2.3", print);

describe("the command line", () => {
  it.each([
    ["lazy --out a X --out=b", ["lazy", "X"], { out: "b" }],
    ["-yC dir X", ["X"], { yes: true, cwd: "dir" }],
    ["-Cdir X", ["X"], { cwd: "dir" }],
    ["X --close end Y", ["X", "Y"], { close: "end" }],
    ["X --close --guard Y", ["X", "Y"], { close: true, guard: true }],
    ["--close -- X", ["X"], { close: true }],
    ["--interface --no-interface X", ["X"], { interface: false }],
    ["--no-tests --tests --no-header X", ["X"], { tests: true, header: false }],
    ["--method a --method=b", [], { methods: ["a", "b"] }],
    ["--description -5 --header=--check", [], { description: "-5", header: "--check" }],
    ["-- --help", ["--help"], {}],
    ["--json wrap a.ts --only", ["a.ts"], { json: true, only: [""] }],
    ["apply -", ["-"], {}],
    ["audit a b", ["a", "b"], {}],
  ])("reads %s", (line, args, flags) => {
    const parsed = parse(line);
    expect([parsed.args, parsed.flags]).toEqual([args, flags]);
  });

  it.each([
    ["help", /^Usage: singleton-gen \[variant\]/],
    ["help audit", /^Usage: singleton-gen audit /],
    ["apply --unknown -h", /^Usage: singleton-gen apply /],
    ["-h -V", /^\d+\.\d+\.\d+\n$/],
  ])("answers %s without running anything", (line, answer) => {
    let printed = "";

    expect(parse(line, (text) => (printed += text))).toBeUndefined();
    expect(printed).toMatch(answer);
  });

  it.each([
    ["-yC --check", "--cwd needs a value, and --check is a flag"],
    ["X --of", "--of needs a value"],
    ["X -C", "as in --cwd <dir>"],
    ["--no-header=x", "--no-header takes no value"],
    ["--help=x", "--help takes no value"],
    ["--y", 'unknown option "--y"'],
    ["-v", 'Did you mean "--version"?'],
    ["apply", "missing required argument 'file'"],
    ["list a b", '"b" is one too many'],
    ["help lazy", "no such command"],
  ])("refuses %s", (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });
});
