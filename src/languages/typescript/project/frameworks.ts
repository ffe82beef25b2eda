import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";

/** A web framework that reloads modules, and gives some folders a meaning of their own. Paths are absolute. */
export interface Framework {
  name: string;
  sourceRoot: string;
  /** Where a module goes when nothing says otherwise. */
  home: string;
  /** The folders in which a file may become a page or an endpoint. */
  routes: string[];
}

/** `roots` are tried in order, and the last is the fallback. `routes` lie below the root. */
const FRAMEWORKS = [
  { name: "Next.js", package: "next", roots: ["src", "."], routes: ["app", "pages"] },
  { name: "Nuxt", package: "nuxt", roots: ["."], routes: ["pages", "app/pages", "server/api", "server/routes"] },
  { name: "SvelteKit", package: "@sveltejs/kit", roots: ["src"], routes: ["routes", "params"] },
  { name: "Astro", package: "astro", roots: ["src"], routes: ["pages", "content"] },
  { name: "React Router", package: "@react-router/dev", roots: ["app", "src", "app"], routes: ["routes"] },
];

export function frameworkOf(root: string, uses: (dependency: string) => boolean, disk: Disk): Framework | undefined {
  const found = FRAMEWORKS.find((framework) => uses(framework.package));
  if (!found) return undefined;
  const roots = found.roots.map((name) => join(root, name));
  const sourceRoot = roots.find((folder) => disk.isFolder(folder)) ?? roots.at(-1) ?? root;
  // Nuxt's tsconfigs cover only the folders that it knows, and both the app and the server can import from shared/.
  const home = join(sourceRoot, found.name === "Nuxt" ? "shared" : "lib");
  return { name: found.name, sourceRoot, home, routes: found.routes.map((name) => join(sourceRoot, name)) };
}
