// The HTTP server, and the one place that knows how the Next.js app is launched.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import type createNextApp from "next";
import { AppError, STATUS_OF_CODE } from "../app-error.ts";
import { isDatabaseDown } from "../database.ts";
import { listen } from "../listen.ts";
import { log } from "../log.ts";
import { packageRoot } from "../paths.ts";
import { settings } from "../settings.ts";
import { within } from "../timing.ts";
import { addressOf, isPublicOrigin, refusalOf, securityHeaders } from "./guard.ts";
import { observeRequest } from "./observe-request.ts";
import { showOutageInStatus } from "./outage.ts";
import { CLIENT_ADDRESS_HEADER, PATH_HEADER } from "./request-headers.ts";

export interface WebOptions {
  port: number;
  host: string;
  /** Compiles pages as they change, instead of serving the build. */
  dev: boolean;
  isSignedIn(credentials: Headers): Promise<boolean>;
}

type NextApp = ReturnType<typeof createNextApp>;

/** How long requests in flight have to finish at shutdown. */
const DRAIN_MS = 5000;

export class WebServer {
  private readonly server = createServer((request, response) =>
    this.answer(request, response).catch((err: unknown) => {
      log().error({ err }, "The web app failed to answer");
      response.destroy();
    }),
  );
  private readonly inFlight = new Set<ServerResponse>();
  private app: NextApp | undefined;
  private port = 0;

  constructor(private readonly options: WebOptions) {
    // Longer than a proxy's usual minute, so that it never reuses a connection just as this side closes it.
    this.server.keepAliveTimeout = 65_000;
  }

  /** The address to open in a browser. */
  get url(): string {
    const { host } = this.options;
    const name = host === "0.0.0.0" || host === "::" ? "localhost" : host.includes(":") ? `[${host}]` : host;
    return new URL(settings().TAKT_URL ?? `http://${name}:${this.port}`).origin;
  }

  /** Takes the port at once, so that a clash is reported before anything slow. Requests get 503 until `serveApp`. */
  async listen(): Promise<void> {
    this.port = await listen(this.server, this.options);
  }

  async serveApp(): Promise<void> {
    const { dev, host } = this.options;
    const dir = packageRoot();
    Object.assign(process.env, {
      NODE_ENV: dev ? "development" : "production",
      NEXT_TELEMETRY_DISABLED: "1",
      TAKT_PACKAGE_ROOT: dir,
      // Where Next.js fetches the page that an action redirects to. It would otherwise use the proxy's scheme.
      __NEXT_PRIVATE_ORIGIN: this.ownOrigin(),
    });
    // Loaded only now, because it reads NODE_ENV as it loads.
    const next = createRequire(import.meta.url)("next") as typeof createNextApp;
    const hostname = host.includes(":") ? `[${host}]` : host;
    const app = next({ dev, dir, hostname, port: this.port, httpServer: this.server });
    await app.prepare();
    this.app = app;
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), "close");
    for (const response of this.inFlight) {
      // Browsers reconnect to an event stream by themselves.
      if (String(response.getHeader("content-type")).startsWith("text/event-stream")) response.destroy();
    }
    const sweep = setInterval(() => this.inFlight.size === 0 && this.server.closeAllConnections(), 20);
    await within(DRAIN_MS, closed).catch(() => this.server.closeAllConnections());
    clearInterval(sweep);
    await within(DRAIN_MS, this.app?.close() ?? Promise.resolve());
  }

  private ownOrigin(): string {
    const { address, family } = this.server.address() as AddressInfo;
    const host = { "0.0.0.0": "127.0.0.1", "::": "::1" }[address] ?? address;
    return `http://${family === "IPv6" ? `[${host}]` : host}:${this.port}`;
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { headers } = request;
    const address = (headers[CLIENT_ADDRESS_HEADER] = addressOf(request));
    headers[PATH_HEADER] = request.url;
    const security = securityHeaders(this.options.dev);
    for (const [name, value] of Object.entries(security)) response.setHeader(name, value);
    // Next.js takes the nonce from the request.
    headers["content-security-policy"] = security["content-security-policy"];
    if (!this.app) return refuse(response, new AppError("unavailable", "Takt is starting."));
    observeRequest(request, response, address);
    this.inFlight.add(response);
    response.once("close", () => this.inFlight.delete(response));
    const refusal = await refusalOf(request, this.options.isSignedIn).catch((error: unknown) => {
      if (!isDatabaseDown(error)) throw error;
      return AppError.databaseDown();
    });
    if (refusal) return refuse(response, refusal);
    // Next.js checks the origin of a server action against this header.
    headers["x-forwarded-host"] = isPublicOrigin(headers.origin) ? new URL(this.url).host : headers.host;
    showOutageInStatus(response);
    await this.app.getRequestHandler()(request, response);
  }
}

function refuse(response: ServerResponse, { code, message }: AppError): void {
  response.writeHead(STATUS_OF_CODE[code], {
    "content-type": "application/json",
    "cache-control": "no-store",
  });
  response.end(JSON.stringify({ error: { code, message } }));
}
