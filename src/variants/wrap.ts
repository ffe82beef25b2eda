import type { Variant } from "../model/spec.js";
import { camelCase } from "../text/case.js";
import { CHECKS, interfaceName, STUBS } from "./files.js";

/** A command of its own, and not in the catalogue, but planned like any variant. */
export const wrap: Variant = {
  id: "wrap",
  summary: "Put a legacy singleton or static class behind an interface.",
  useWhen: "an existing singleton stands in the way of a test",
  api: [],
  guarantees: [],
  limits: [],
  options: ["interface", "accessor", "only"],
  wraps: true,
  files(spec) {
    const [api, adapter] = [interfaceName(spec), `${spec.name}Adapter`];
    return [
      { id: "interface", role: "interface", name: api, template: "shared/interface" },
      { id: "adapter", role: "source", name: adapter, template: "wrap/adapter" },
      { id: "fake", role: "fake", name: `Fake${api}`, template: "shared/fake" },
      { id: "test", role: "test", name: adapter, template: "wrap/test" },
      CHECKS,
      STUBS,
    ];
  },
  usage(spec, shape) {
    const [api, variable] = [interfaceName(spec), camelCase(spec.name)];
    const parameter = spec.language.id === "java" ? `${api} ${variable}` : `${variable}: ${api}`;
    return [
      `give each caller a constructor parameter (${parameter})`,
      `pass new ${spec.name}Adapter(${(shape?.adapterParams ?? []).map(({ name }) => name).join(", ")}) in production`,
      ...(spec.tests ? [`pass new Fake${api}() in tests`] : []),
    ];
  },
};
