import { notify } from "../../runtime/notifications.ts";
import { auth } from "./auth.ts";

/** Ends the session whose cookie is in `headers`, and returns the Set-Cookie headers that clear it. */
export async function endSession({ headers }: { headers: Headers }): Promise<string[]> {
  const response = await (await auth()).api.signOut({ headers, returnHeaders: true });
  await notify("access");
  return response.headers.getSetCookie();
}
