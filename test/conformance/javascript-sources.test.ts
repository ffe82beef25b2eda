import { describe, expect, it } from "vitest";
import { plan } from "../support/library.js";
import { writeTree } from "../support/scratch.js";
import { tsc, typescriptProject } from "../toolchains/typescript.js";

/** Each source, and what the files made from it must say. */
const WRAPPED = {
  "meter.js": [
    `const { EventEmitter } = require("node:events");
class Meter extends EventEmitter {
  constructor() {
    super();
    /** @type {Array.<String>} */
    this.log = [];
    this._ticks = 0;
  }
  /**
   * @param {string} name - what to count
   * @param {Object} [options]
   * @param {?number} options.by
   * @returns {Promise<number>}
   */
  async count(name, options) { return name.length + (options?.by ?? this._ticks); }
  /** @param {...string} names */
  drop(...names) { return names.map((name) => name.length); }
}
module.exports = new Meter();`,
    ["{ by: number | null }", "Promise<number>", "Array<string>", "drop(...names", "off(eventName"],
  ],
  "vault.cjs": [
    `class Vault {
  /** @type {Vault | undefined} */
  static one;
  static getInstance() {
    if (!Vault.one) Vault.one = new Vault();
    return Vault.one;
  }
  /** @template T
   * @param {T} value
   * @return {T} */
  keep(value) { return value; }
}
module.exports = Vault;`,
    ["@template T", "Vault.getInstance()"],
  ],
  "rates.js": [
    `/** @param {string} code */
function rate(code) { return code.length; }
module.exports = { rate, /** @returns {boolean} */ isOpen() { return true; } };`,
    ["@param {string} code", "@returns {boolean}"],
  ],
  "mail.js": [
    `/** @typedef {{ to: string }} Letter */
/** @param {Letter} letter @returns {void} */
exports.send = function (letter) { void letter; };
module.exports.pending = () => 0;`,
    ["Letter} letter", "pending()"],
  ],
  "pool.js": [
    `class Pool { size() { return 1; } }
/** @type {any} */
let shared;
function getPool() {
  shared ??= new Pool();
  return shared;
}
module.exports = { Pool, getPool };`,
    ["getPool().size()"],
  ],
  "settings.js": [
    `class Settings {
  /** @type {Settings | undefined} */
  static #one;
  constructor() {
    if (Settings.#one) return Settings.#one;
    Settings.#one = this;
  }
  theme() { return "dark"; }
}
module.exports = Settings;`,
    ["new Settings().theme()"],
  ],
  "clock.mjs": [
    `class Clock { now(offset = 0) { return Date.now() + offset; } }
export default Object.freeze(new Clock());`,
    ["@param {number} [offset]"],
  ],
};

const STORE = `/**
 * @callback Listener
 * @param {string} key
 * @returns {void}
 */
/**
 * @typedef {Object} Store
 * @property {(key: string) => Promise<string>} load
 * @property {(listener: Listener) => void} watch
 * @property {number} [limit]
 */
module.exports = {};`;

describe("JavaScript sources", () => {
  it("are wrapped and implemented, with the types that their comments give", async () => {
    const sources = Object.entries(WRAPPED).map(([name, [text]]) => [`src/${name}`, text]);
    const cwd = typescriptProject({
      commonJs: true,
      options: { allowJs: true, checkJs: true, noEmit: true, declaration: false },
      files: { ...Object.fromEntries(sources), "src/store.js": STORE },
    });
    const specs = [
      ...Object.entries(WRAPPED).map(([name, [, wanted]]) => [{ wrap: `src/${name}` }, wanted]),
      [{ variant: "di", name: "Disk", implements: "src/store.js" }, ["Listener} _listener"]],
    ];
    for (const [spec, wanted] of specs) {
      const { files } = await plan({ ...spec, testFramework: "node" }, { cwd });
      const text = files.map(({ content }) => content).join("\n");
      for (const piece of wanted) expect.soft(text).toContain(piece);
      expect(text).not.toContain("_ticks");
      writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
    }

    expect((await tsc(cwd)).output).toBe("");
  });
});
