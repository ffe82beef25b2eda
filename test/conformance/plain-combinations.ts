import { variants } from "../support/library.js";

const onTheJvm = (create, statements, closing) => ({
  holding: [{}, { of: "contract.Port" }, { of: "contract.Port", create }, { create: statements }],
  close: ["shutdown", closing],
  params: [["url:String"]],
  keyType: ["java.util.concurrent.TimeUnit"],
});

const inScripts = (module) => ({
  holding: [
    {},
    { of: `./src/${module}#Port` },
    // Its type has no name.
    { create: "openPort(5)" },
    { create: "const port = new Port(); port.open = true; port" },
  ],
  close: ["shutdown", "self.shutdown"],
  params: [["url:string"]],
  keyType: ["number"],
  async: [true],
  global: [true],
});

/** The values that each option is tried with beside `--plain`. Unlike an Engine, a Port can be made. */
const VALUES = {
  java: {
    ...onTheJvm("Port.open(5)", "Port port = new Port(); port.toString(); return port;", "instance.self().stop();"),
    throws: [["IOException"]],
  },
  kotlin: {
    ...onTheJvm("Port.open(5)", "val port = Port()\nport.toString()\nport", "instance.self().stop()"),
    async: [true],
  },
  typescript: inScripts("port.ts"),
  javascript: inScripts("port.js"),
};

const holds = ({ of, create }) => Boolean(of ?? create);

function isValid({ variant, lang, close, global, ...spec }) {
  if (variant === "holder" && (/java$|kotlin/.test(lang) ? close : global)) return false;
  return holds(spec) || !close?.includes(".");
}

/** Every valid combination of variant and shape options with `--plain`. JUnit 4 and 5 take turns. */
export function everyPlain(lang) {
  const { holding, ...values } = VALUES[lang];
  return variants
    .filter(({ languages, options }) => languages.includes(lang) && options.includes("plain"))
    .flatMap(({ id, options }) =>
      Object.entries(values)
        .filter(([key]) => options.includes(key))
        .reduce(
          (specs, [key, each]) =>
            specs.flatMap((spec) => [undefined, ...each].map((value) => ({ ...spec, [key]: value }))),
          holding.map((held) => ({ variant: id, lang, plain: true, of: undefined, create: undefined, ...held })),
        ),
    )
    .filter(isValid)
    .map((spec, at) => (/java$|kotlin/.test(lang) && at % 3 === 0 ? { ...spec, testFramework: "junit4" } : spec));
}

export const JAVA_PORT = {
  "src/main/java/contract/Port.java": `package contract; public class Port {
    public Port(Object... arguments) {}
    public static Port open(int wait) { return new Port(wait); }
    public Port self() { return this; }
    public void stop() {}
    public void shutdown() throws java.io.IOException {} }`,
};

export const TYPESCRIPT_PORT = {
  "src/port.ts": `export class Port {
    open = false;
    readonly self = this;
    constructor(..._given: unknown[]) {}
    async shutdown(): Promise<void> {} }
    export const openPort = (wait: number) => ({ wait, self: new Port(), shutdown() {} });`,
};

export const javascriptPort = (commonJs) => ({
  "src/port.js": `class Port {
    open = false;
    self = this;
    /** @param {...unknown} _given */
    constructor(..._given) {}
    async shutdown() {} }
    /** @param {number} wait */
    const openPort = (wait) => ({ wait, self: new Port(), shutdown() {} });
    ${commonJs ? "exports.Port = Port; exports.openPort = openPort;" : "export { Port, openPort };"}`,
});
