// Real servers from Debian, each started on loopback for one test file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeTree } from "../support/scratch.js";

const POSTGRES = "/usr/lib/postgresql";
/** PostgreSQL and PgBouncer refuse to run as root. */
const ACCOUNT = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};

function binary(name) {
  const versions = existsSync(POSTGRES) ? readdirSync(POSTGRES).map((each) => join(POSTGRES, each, "bin")) : [];
  return [...process.env.PATH.split(delimiter), "/usr/sbin", ...versions]
    .map((dir) => join(dir, name))
    .find(existsSync);
}

/** Whether a server is missing, so that its tests must be skipped. Under CI that is a failure. */
export function lacks(...names) {
  const missing = names.filter((name) => !binary(name)).join(" and ");
  if (missing && process.env.CI === "true") throw new Error(`${missing} must be installed.`);
  if (missing) console.warn(`Skipping the tests that need ${missing}, which is not installed.`);
  return missing !== "";
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function home(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "singleton-gen-server-"));
  writeTree(folder, files);
  if (ACCOUNT.uid) chownSync(folder, ACCOUNT.uid, ACCOUNT.gid);
  return folder;
}

const exitOf = async (name, args, cwd) =>
  (await once(spawn(binary(name), args, { ...ACCOUNT, cwd, stdio: "ignore" }), "exit"))[0];

function listens(port) {
  return new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy())));
    socket.on("error", () => resolve(false));
  });
}

async function serve(name, args, cwd, isReady, signal = "SIGTERM") {
  let child = null;
  const start = async () => {
    child = spawn(binary(name), args, { ...ACCOUNT, cwd, stdio: "ignore" });
    for (let tries = 0; !(await isReady()); tries++) {
      if (child.exitCode !== null || tries > 1200) throw new Error(`${name} did not start`);
      await setTimeout(50);
    }
  };
  const halt = () => (child.kill(signal) ? once(child, "exit") : undefined);
  await start();
  return {
    async restart() {
      await halt();
      await start();
    },
    async stop() {
      await halt();
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}

export async function startPostgres() {
  const [cwd, port] = [home(), await freePort()];
  if ((await exitOf("initdb", ["-D", "data", "-U", "test", "-A", "trust", "--no-sync"], cwd)) !== 0)
    throw new Error("initdb failed");
  const args = ["-D", "data", "-h", "127.0.0.1", "-p", String(port), "-k", "", "-c", "fsync=off"];
  const isReady = async () =>
    (await exitOf("pg_isready", ["-h", "127.0.0.1", "-p", String(port), "-U", "test"], cwd)) === 0;
  return { port, ...(await serve("postgres", args, cwd, isReady, "SIGINT")) };
}

export async function startRedis() {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  return { port, ...(await serve("redis-server", args, home(), () => listens(port))) };
}

/** In transaction mode, before a PostgreSQL of its own, which is what a restart restarts. */
export async function startPgBouncer() {
  const [postgres, port] = [await startPostgres(), await freePort()];
  const settings = [
    "[databases]",
    `postgres = host=127.0.0.1 port=${postgres.port} user=test`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    "pool_mode = transaction",
    "default_pool_size = 2",
    "server_round_robin = 1",
    "server_login_retry = 0.2",
    "ignore_startup_parameters = extra_float_digits",
  ];
  const cwd = home({ "pgbouncer.ini": settings.join("\n") });
  const bouncer = await serve("pgbouncer", ["pgbouncer.ini"], cwd, () => listens(port), "SIGKILL");
  return { port, restart: postgres.restart, stop: () => bouncer.stop().then(postgres.stop) };
}
