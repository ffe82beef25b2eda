import type { PlacedFile } from "../model/layout.js";
import type { Shape } from "../model/shape.js";
import type { Spec } from "../model/spec.js";
import { identifiersIn, own } from "../text/marks.js";
import { descriptionLines } from "./comments.js";

/** What every template of one spec gets. `known-values.ts` lists it all. */
export function sharedValues(spec: Spec, shape: Shape, files: readonly PlacedFile[]): Record<string, unknown> {
  const types = Object.fromEntries(
    files
      .filter(({ shared }) => !shared)
      .flatMap(({ id, name, exports = {} }) =>
        Object.entries({ [id]: name, ...exports }).map(([key, value]) => [key, own(value)]),
      ),
  );
  const implemented = shape.contract?.type ?? types.interface ?? "";
  const isBehindInterface = !spec.variant.options.includes("interface") || "interface" in types;
  const api = shape.held?.type ?? (isBehindInterface ? implemented : own(spec.name));
  const apiClass = shape.held?.erased ?? (isBehindInterface ? (shape.contract?.erased ?? api) : api);
  const isOwnInstance = spec.variant.options.includes("interface") && !shape.held;
  const owner = types.provider ?? types.factory ?? types.wiring ?? own(spec.name);
  const key = spec.variant.options.includes("keyType") ? shape.key : undefined;
  return {
    name: own(spec.name),
    types,
    interface: implemented,
    hasNewInterface: "interface" in types,
    api,
    apiClass,
    apiIsGeneric: api !== apiClass,
    legacy: shape.legacy?.name,
    legacyClass: shape.legacy?.runtimeName,
    adapterParams: shape.adapterParams,
    members: shape.members,
    fakeMembers: [...shape.members, ...(shape.defaults ?? [])],
    isThenable: shape.members.some(({ name }) => name === "then"),
    probe: shape.probe,
    params: shape.params,
    state: shape.state,
    key,
    owner,
    accessor: types.provider ? "get" : "getInstance",
    isOwnInstance,
    held: isOwnInstance ? own(spec.name) : api,
    heldClass: isOwnInstance ? own(spec.name) : apiClass,
    inputs: (key ? [{ name: "key", type: key.type, getter: "getKey", overrides: key.overrides }] : shape.params).map(
      (input) => ({ ...input, isUnused: shape.held?.unused?.includes(input.name) }),
    ),
    ...holdingValues(spec, shape),
    guard: spec.guard,
    serializable: spec.serializable,
    reflective: spec.reflective,
    explicitLock: spec.locking === "lock",
    doubleChecked: spec.locking !== "synchronized",
    ...spec.variant.values?.(spec, shape),
  };
}

function holdingValues(spec: Spec, { held, thrown, params, members }: Shape) {
  const { async, global, variant } = spec;
  const close = spec.closesByCode ? "close" : spec.close;
  return {
    holds: held !== undefined,
    createBody: held?.body,
    createExpression: held?.expression,
    closeBody: held?.closeBody,
    closeUsesInstance: identifiersIn(held?.closeBody?.join("\n") ?? "").others.has("instance"),
    heldIsInferred: held?.isInferred,
    createAwaits: held?.awaits,
    close,
    disposes: close !== undefined,
    closeKey: close?.includes(".") ? `[${close}]` : close,
    closeAccess: close?.includes(".") ? `[${close}]` : `.${close}`,
    closeIsWritten: members.some(({ closes }) => closes),
    thrown,
    declares: thrown !== undefined && variant.declaresThrows,
    wraps: thrown !== undefined && !variant.declaresThrows,
    async,
    global,
    closeIsSymbol: close?.includes("."),
    isEmpty: members.length + params.length === 0 && !variant.options.includes("keyType"),
    modules: [...new Set(params.flatMap(({ module }) => module ?? []))],
    isPlainlyMade: !held && !thrown && !async && params.length === 0,
    // A stand-in cannot be asked for what is passed on in its place.
    buildsReal: held === undefined && !params.some(({ argument }) => argument),
  };
}

export function fileValues(spec: Spec, file: PlacedFile, files: readonly PlacedFile[]): Record<string, unknown> {
  return {
    self: own(file.name),
    product: file.product,
    description: file === files[0] ? descriptionLines(spec.description, spec.language) : [],
  };
}
