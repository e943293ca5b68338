import { isAPIError } from "better-auth/api";
import { z } from "zod";
import { parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { emailField } from "../fields.ts";
import { auth } from "./auth.ts";
import { throttled } from "./throttle.ts";

export const credentialsSchema = z.object({ email: emailField, password: z.string().min(1, "is required") });
export type Credentials = z.input<typeof credentialsSchema>;

/** Returns the Set-Cookie headers of a new session. `address` is the client's. */
export async function startSession({
  address,
  ...given
}: Credentials & { address: string }): Promise<string[]> {
  const body = parseInput(credentialsSchema, given);
  // The tight limit is on the pair, so that a stranger's few guesses cannot lock the owner out.
  const limits = { [`${body.email} ${address}`]: 10, [`address ${address}`]: 100, [body.email]: 100 };
  return throttled(limits, async () => {
    try {
      const { headers } = await (await auth()).api.signInEmail({ body, returnHeaders: true });
      return headers.getSetCookie();
    } catch (error) {
      if (!isAPIError(error) || error.statusCode >= 500) throw error;
      throw new AppError("unauthenticated", "The email address or the password is wrong.");
    }
  });
}
