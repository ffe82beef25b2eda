import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Stands between one process and a server on loopback. A cut drops its connections; a stall holds their bytes back. */
export async function startProxy(target) {
  const sockets = new Set();
  let mode = "open";
  const relay = (from, to) => {
    sockets.add(from);
    from.setNoDelay().on("data", (chunk) => to.write(chunk));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      if (mode === "stalled") held.push(to);
      else to.end();
    });
    if (mode === "stalled") from.pause();
  };
  const held = [];
  const server = createServer((client) => {
    if (mode === "cut") return void client.destroy();
    const upstream = connect(target, "127.0.0.1");
    relay(client, upstream);
    relay(upstream, client);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const set = (next, action) => {
    mode = next;
    for (const socket of sockets) socket[action]();
  };
  return {
    port: server.address().port,
    cut: () => set("cut", "destroy"),
    stall: () => set("stalled", "pause"),
    mend() {
      set("open", "resume");
      for (const socket of held.splice(0)) socket.end();
    },
    close() {
      set("cut", "destroy");
      server.close();
    },
  };
}
