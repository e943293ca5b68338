import { authenticate } from "../../access/authenticate.ts";
import { inviteFirstAdministrator } from "../../access/team/invite-user.ts";
import { openQueues } from "../../runs/queue/queues.ts";
import { openDatabase } from "../../runtime/open-database.ts";
import { runUntilStopped } from "../../runtime/shutdown.ts";
import { supervise } from "../../runtime/supervise.ts";
import { buildWebApp } from "../../runtime/web/build-web-app.ts";
import { WebServer } from "../../runtime/web/web-server.ts";

export interface ServeFlags {
  port: number;
  host: string;
  data?: string;
  worker: boolean;
  dev?: boolean;
}

export async function serve({ port, host, data, worker, dev = false }: ServeFlags): Promise<void> {
  await runUntilStopped(async (onStop, stopping) => {
    const isSignedIn = async (credentials: Headers): Promise<boolean> =>
      Boolean(await authenticate(credentials));
    const web = new WebServer({ port, host, dev, isSignedIn });
    await web.listen();
    if (!dev) await buildWebApp(stopping);
    onStop(await openDatabase({ data }));
    await openQueues();
    if (worker) onStop(supervise(["worker"], stopping));
    onStop(() => web.close());
    const invitation = await inviteFirstAdministrator();
    await web.serveApp();
    console.log(
      invitation
        ? `Takt is running. Open this link to make the first administrator; it works once:\n\n  ${web.url}${invitation.path}\n`
        : `Takt is running at ${web.url}`,
    );
  });
}
