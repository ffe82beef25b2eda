import { plan } from "../../dist/index.mjs";
import { scratch } from "./scratch.js";

export { audit, generate, plan, SingletonGenError, variants } from "../../dist/index.mjs";

/** The planned files, as `writeTree` takes them. */
export async function filesOf(specs, cwd = scratch()) {
  const { files } = await plan(specs, { cwd });
  return Object.fromEntries(files.map(({ path, content }) => [path, content]));
}

/** The error that planning ends in. */
export function refusal(specs, cwd = scratch()) {
  return plan(specs, { cwd }).then(
    () => Promise.reject(new Error(`Not refused: ${JSON.stringify(specs)}`)),
    (error) => error,
  );
}
