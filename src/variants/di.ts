import type { FileSpec } from "../model/layout.js";
import type { Spec, Variant } from "../model/spec.js";
import { camelCase, constantCase } from "../text/case.js";
import { ownInterface } from "./files.js";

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

interface Wiring extends Pick<FileSpec, "name" | "exports" | "dottedSuffix"> {
  usage: string;
}

function wiringOf({ name, framework }: Spec): Wiring {
  const token = constantCase(name) === name ? `${name}_TOKEN` : constantCase(name);
  switch (framework) {
    case "spring":
      return { name: `${name}Configuration`, usage: `@Import(${name}Configuration.class), then inject it` };
    case "guice":
      return { name: `${name}Module`, usage: `install(new ${name}Module()), then inject it` };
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
      return { name: `${name}Provider`, usage: `${name}Provider.get()` };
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
  options: ["implements", "methods", "framework"],
  refuses: { interface: "its name already is the interface's", guard: PLAIN, serializable: PLAIN },
  files(spec) {
    const { usage: _, ...wiring } = wiringOf(spec);
    const kind = spec.framework ?? "provider";
    const implementation = spec.framework === "nest" ? "di/nest-class" : "shared/implementation";
    return [
      ...ownInterface(spec),
      { id: "class", role: "source", name: `Default${spec.name}`, template: implementation },
      { ...wiring, id: spec.framework ? "wiring" : "provider", role: "source", template: `di/${kind}` },
      { id: "fake", role: "fake", name: `Fake${spec.name}`, template: "shared/fake" },
      { ...wiring, exports: {}, id: "test", role: "test", template: `di/${kind}-test` },
    ];
  },
  values({ name, language }) {
    const variable = camelCase(name);
    return {
      variable:
        language.keywords.has(variable) || variable in Object.prototype || SPRING_BEANS.includes(variable)
          ? `the${name}`
          : variable,
    };
  },
  usage: (spec) => [wiringOf(spec).usage],
};
