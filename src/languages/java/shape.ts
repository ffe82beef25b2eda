import type { Disk } from "../../model/disk.js";
import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";
import { describeJava } from "./reading/describe.js";
import type { Destination } from "./reading/snippets.js";
import { javaShape } from "./writing/shape.js";

/** Reading, then writing. It is loaded on demand, with the parser. */
export async function readJavaShape(spec: Spec, destination: Destination, disk: Disk): Promise<Shape> {
  return javaShape(await describeJava(spec, destination, disk), spec);
}
