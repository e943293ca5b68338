import { randomBytes } from "node:crypto";

/** Too many bits to guess, so a fast hash is enough to store it by. */
export function newSecret(): string {
  return randomBytes(32).toString("base64url");
}
