import type { Disk } from "../../model/disk.js";
import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";
import { describeTypeScript } from "./reading/describe.js";
import type { Destination } from "./reading/snippets.js";
import { typescriptShape } from "./writing/shape.js";

/** Reading, then writing. It is loaded on demand, with the parser. */
export async function readTypeScriptShape(spec: Spec, destination: Destination, disk: Disk): Promise<Shape> {
  return typescriptShape(await describeTypeScript(spec, destination, disk), spec);
}
