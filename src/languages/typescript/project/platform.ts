import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { declares } from "./dialect.js";

const FOR_BROWSERS = ["@angular/core", "react-scripts", "@vue/cli-service", "@ionic/core", "@types/chrome"];
const FOR_SERVERS = ["express", "fastify", "koa", "hono", "next", "nuxt", "@sveltejs/kit", "@angular/ssr", "electron"];

/** The platform that a package runs on, if that lacks Node's modules, and what brings them there. */
export function platformWithoutNode(root: string, disk: Disk): { name: string; wayOut?: string } | undefined {
  const uses = (...names: string[]) => names.some((name) => declares(root, name, disk));
  const worker = disk.find([root], ["wrangler.toml", "wrangler.json", "wrangler.jsonc"]);
  if (worker) {
    if (/^[^#/\n]*nodejs_(compat|als)/m.test(disk.text(worker) ?? "")) return undefined;
    return { name: "A Cloudflare Worker", wayOut: 'add "nodejs_compat" to its compatibility_flags' };
  }
  if (uses("expo", "react-native")) return { name: "React Native" };
  const isPage = uses("vite", "parcel", "webpack") && disk.isFile(join(root, "index.html"));
  return (isPage || uses(...FOR_BROWSERS)) && !uses(...FOR_SERVERS) ? { name: "A browser" } : undefined;
}
