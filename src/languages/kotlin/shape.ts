import type { Disk } from "../../model/disk.js";
import type { Spec } from "../../model/spec.js";
import type { Destination } from "../java/reading/snippets.js";
import { describeKotlin } from "./reading/describe.js";
import { type KotlinShape, kotlinShape } from "./writing/shape.js";

/** Reading, then writing. It is loaded on demand, with the parsers. */
export async function readKotlinShape(spec: Spec, destination: Destination, disk: Disk): Promise<KotlinShape> {
  return kotlinShape(await describeKotlin(spec, destination, disk), spec);
}
