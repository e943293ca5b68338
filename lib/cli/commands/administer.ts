// Whoever can run these can read the database anyway, so they act as an administrator.
import { systemActor } from "../../access/actor.ts";
import type { Role } from "../../access/roles.ts";
import { createToken } from "../../access/tokens/create-token.ts";
import { withData, type DataFlags } from "../with-data.ts";

export interface TokenFlags extends DataFlags {
  role: Role;
  name: string;
}

const actor = systemActor("Command line");

export async function printToken({ data, role, name }: TokenFlags): Promise<void> {
  const { token } = await withData({ data }, () => createToken({ actor, role, name }));
  console.log(token);
}

export async function printNewPassword(email: string, { data }: DataFlags): Promise<void> {
  const { resetPassword } = await import("../../access/sign-in/passwords.ts");
  console.log(await withData({ data, mustExist: true }, () => resetPassword({ actor, email })));
}
