// Settings that instrumentation.ts gives must reach a route, though Next.js bundles the two apart.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { cleanEnvironment, cli, mustRun } from "../support/process.js";
import { writeTree } from "../support/scratch.js";
import { freePort } from "../toolchains/servers.js";

const NEXT = "node_modules/next/dist/bin/next";
const IMPORTS = 'import { Apart } from "@/lib/apart";\nimport { Settings } from "@/lib/settings";\n';

export async function readSettingsInRoute(cwd, env) {
  // The second is the control: without --global, the route has a copy of its own.
  for (const args of ["Settings", "Apart --no-global"]) {
    const { code, output } = await cli(cwd, `configured ${args} --param apiUrl:string`, { env });
    if (code !== 0) throw new Error(output);
  }
  writeTree(cwd, {
    "instrumentation.ts": `${IMPORTS}export function register() { Settings.init("given"); Apart.init("given"); }`,
    "app/settings/route.ts": `${IMPORTS}import { connection } from "next/server";
      export async function GET() {
        await connection();
        return Response.json([Settings.getInstance().apiUrl, Apart.isInitialized()]);
      }`,
  });
  await mustRun("node", [NEXT, "build"], { cwd, env });

  const port = await freePort();
  const args = [NEXT, "start", "-H", "127.0.0.1", "-p", String(port)];
  const server = spawn("node", args, { cwd, env: cleanEnvironment(env), stdio: "ignore" });
  try {
    let response = null;
    for (let tries = 0; !response && tries < 300; tries++)
      response = await fetch(`http://127.0.0.1:${port}/settings`).catch(() => setTimeout(200, null));
    const answer = await response?.json();
    if (!isDeepStrictEqual(answer, ["given", false])) throw new Error(`The route answered ${JSON.stringify(answer)}`);
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}
