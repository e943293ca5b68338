import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../engines/input-error.ts";

/** Returns the port, which the system chooses when `port` is 0. `flag` is what an error calls it. */
export async function listen(
  server: Server,
  { port, host, flag = "--port" }: { port: number; host: string; flag?: string },
): Promise<number> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw InputError.at(flag, "must be from 0 to 65535");
  try {
    await once(server.listen({ port, host, backlog: 2048 }), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw InputError.at(flag, `${port} is already in use; choose another`);
    if (code === "EACCES") throw InputError.at(flag, `this user may not listen on ${port}`);
    throw InputError.at("--host", `cannot listen on ${host} (${code})`);
  }
  return (server.address() as AddressInfo).port;
}
