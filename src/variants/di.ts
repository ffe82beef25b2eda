import type { FileSpec } from "../model/layout.js";
import type { Spec, Variant } from "../model/spec.js";
import type { OptionKey } from "../model/values.js";
import { camelCase, constantCase } from "../text/case.js";
import { awaited, CHECKS, disposeUsage, HOLDING_OPTIONS, initUsage, ownInterface, STUBS } from "./files.js";

const PLAIN = "its class is plain on purpose, so that tests and containers can construct it";

/** Every Spring context has beans of these names already. */
const SPRING_BEANS = [
  "environment",
  "messageSource",
  "applicationEventMulticaster",
  "lifecycleProcessor",
  "systemProperties",
  "systemEnvironment",
];

const BEYOND_CONTAINER: Record<string, Partial<Record<OptionKey, string>>> = {
  spring: { async: "Spring cannot await a bean's method" },
  guice: { close: "Guice never closes what it built", async: "Guice cannot await a provider" },
  tsyringe: { close: "tsyringe never closes what a factory built", async: "tsyringe cannot await a factory" },
};

interface Wiring extends Pick<FileSpec, "name" | "exports" | "dottedSuffix"> {
  usage: string;
}

function wiringOf(spec: Spec): Wiring {
  const { name, framework, params } = spec;
  const token = constantCase(name) === name ? `${name}_TOKEN` : constantCase(name);
  const isKotlin = spec.language.id === "kotlin";
  switch (framework) {
    case "spring":
      return {
        name: `${name}Configuration`,
        usage: `@Import(${name}Configuration${isKotlin ? "::" : "."}class), then inject it`,
      };
    case "guice":
      return { name: `${name}Module`, usage: `install(${isKotlin ? "" : "new "}${name}Module()), then inject it` };
    case "nest":
      return {
        name: `${name}Module`,
        dottedSuffix: "Module",
        exports: { token },
        usage: `imports: [${name}Module], then @Inject(${token})`,
      };
    case "tsyringe":
      return {
        name: `${name}Registration`,
        exports: { token, register: `register${name}` },
        usage: `register${name}(container), then @inject(${token})`,
      };
    default:
      return {
        name: `${name}Provider`,
        usage: `${params.length > 0 ? initUsage(`${name}Provider`, spec) : ""}${awaited(spec)}${name}Provider.get()`,
      };
  }
}

export const di: Variant = {
  id: "di",
  aliases: ["di-friendly", "dependency-injection"],
  summary: "An interface, a plain class, an overridable provider and a fake.",
  useWhen: "tests must be able to replace it",
  api: ["NameProvider.get()", "NameProvider.override(fake)", "FakeName"],
  guarantees: [
    "The class knows nothing of being single; the provider is as safe as lazy.",
    "override() returns a handle that undoes it, nests, and never builds the real one.",
    "The fake records calls and takes canned results.",
    "--framework emits that container's own wiring in place of the provider.",
  ],
  limits: ["An override is seen by every thread, so tests that use it cannot run in parallel in one process."],
  options: [...HOLDING_OPTIONS, "close", "throws", "params", "async", "global", "implements", "methods", "framework"],
  objection(key, { framework = "none", ...values }) {
    if (framework === "none" || !values[key as keyof typeof values]) return undefined;
    return key === "global" ? "the container holds the instance" : BEYOND_CONTAINER[framework]?.[key];
  },
  notByDefault: ["params"],
  refuses: { interface: "its name already is the interface's", guard: PLAIN, serializable: PLAIN },
  files(spec) {
    const { usage: _, ...wiring } = wiringOf(spec);
    const kind = spec.framework ?? "provider";
    const implementation = spec.framework === "nest" ? "di/nest-class" : "shared/implementation";
    const wired: FileSpec = {
      ...wiring,
      id: spec.framework ? "wiring" : "provider",
      role: "source",
      template: `di/${kind}`,
    };
    const test: FileSpec = { ...wiring, exports: {}, id: "test", role: "test", template: `di/${kind}-test` };
    if (spec.holds) return [wired, test, CHECKS];
    return [
      ...ownInterface(spec),
      { id: "class", role: "source", name: `Default${spec.name}`, template: implementation },
      wired,
      { id: "fake", role: "fake", name: `Fake${spec.name}`, template: "shared/fake" },
      test,
      CHECKS,
      STUBS,
    ];
  },
  values({ name, language, params }) {
    const variable = camelCase(name);
    return {
      inits: params.length > 0,
      variable:
        language.keywords.has(variable) || variable in Object.prototype || SPRING_BEANS.includes(variable)
          ? `the${name}`
          : variable,
    };
  },
  usage: (spec) => [wiringOf(spec).usage, ...(spec.framework ? [] : disposeUsage(`${spec.name}Provider`, spec))],
};
