import { beforeAll, describe, expect, test } from "vitest";
import { hasRole, requireRole, systemActor, type Actor } from "@/lib/access/actor.ts";
import { authenticate } from "@/lib/access/authenticate.ts";
import { listAudit } from "@/lib/access/list-audit.ts";
import type { Role } from "@/lib/access/roles.ts";
import { endSession } from "@/lib/access/sign-in/end-session.ts";
import { changePassword, resetPassword } from "@/lib/access/sign-in/passwords.ts";
import { startSession } from "@/lib/access/sign-in/start-session.ts";
import { acceptInvitation } from "@/lib/access/team/accept-invitation.ts";
import { describeInvitation, listInvitations, revokeInvitation } from "@/lib/access/team/invitations.ts";
import { inviteFirstAdministrator, inviteUser } from "@/lib/access/team/invite-user.ts";
import { removeUser } from "@/lib/access/team/remove-user.ts";
import { setUserRoles } from "@/lib/access/team/set-user-roles.ts";
import { createToken } from "@/lib/access/tokens/create-token.ts";
import { listTokens } from "@/lib/access/tokens/list-tokens.ts";
import { revokeToken } from "@/lib/access/tokens/revoke-token.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { db } from "@/lib/runtime/database.ts";
import { actorWith, withDatabase } from "../support/database.ts";

withDatabase();

const password = "a long enough password";
const actor = systemActor();
const secretOf = ({ path }: { path: string }) => path.split("/")[2];
const accept = (link: { path: string }, name: string) =>
  acceptInvitation({ secret: secretOf(link), name, email: `${name}@example.test`, password });
const join = async (name: string, role: Role | null, plantRoles = {}) =>
  accept(await inviteUser({ actor, role, plantRoles }), name);
const bearer = (token: string) => new Headers({ authorization: `Bearer ${token}` });
const codes = (results: PromiseSettledResult<unknown>[]) =>
  results.map((result) => (result.status === "fulfilled" ? "ok" : result.reason.code)).toSorted();

async function signIn(name: string, given = password, address = "here") {
  const [cookie] = await startSession({ email: `${name}@example.test`, password: given, address });
  return new Headers({ cookie: cookie.split(";")[0] });
}

let first: Actor;
let race: PromiseSettledResult<Actor>[];
beforeAll(async () => {
  const links = [await inviteFirstAdministrator(), await inviteFirstAdministrator()];
  race = await Promise.allSettled(links.map((link, index) => accept(link!, `first${index}`)));
  first = race.find((result) => result.status === "fulfilled")!.value;
});

test("of two who race to be the first administrator one wins, and no more links are given", async () => {
  expect(codes(race)).toEqual(["not-found", "ok"]);
  expect(first.role).toBe("admin");
  expect(await inviteFirstAdministrator()).toBeUndefined();
});

test("the higher of the role in all plants and the role in one applies", () => {
  const mixed = actorWith("viewer", { north: "planner" });
  expect([hasRole(mixed, "planner", "north"), hasRole(mixed, "planner", "south")]).toEqual([true, false]);
  const local = actorWith(null, { north: "admin" });
  expect(() => requireRole(local, "viewer", "constructor")).toThrow("does not exist");
  expect(() => requireRole(local, "admin")).toThrow("for all plants");
});

describe("an invitation", () => {
  test("gives its roles once, to its address", async () => {
    const plant = await createPlant({ actor, name: "North" });
    const plantRoles = { [plant.id]: "planner" as const };
    const link = await inviteUser({ actor, email: " Invited@Example.test", role: null, plantRoles });
    await expect(accept(link, "other")).rejects.toThrow("is for invited@example.test");
    await accept(link, "invited");
    expect(await authenticate(await signIn("INVITED"))).toMatchObject({ role: null, plantRoles });
    await expect(accept(link, "invited")).rejects.toMatchObject({ code: "not-found" });
  });

  test("ends when it is revoked, when it expires, and when its sender is demoted", async () => {
    const sender = await join("sender", "admin");
    const isOpen = async (link: { path: string }) =>
      Boolean(await describeInvitation({ secret: secretOf(link) }));
    const endings = [
      (invitationId: string) => revokeInvitation({ actor, invitationId }),
      (id: string) => db().invitation.update({ where: { id }, data: { expiresAt: new Date(0) } }),
      () => setUserRoles({ actor, userId: sender.id, role: "planner" }),
    ];
    for (const end of endings) {
      const link = await inviteUser({ actor: sender, role: "admin" });
      expect(await isOpen(link)).toBe(true);
      await end((await listInvitations({ actor }))[0].id);
      expect(await isOpen(link)).toBe(false);
    }
  });
});

test("two administrators cannot demote each other and leave none", async () => {
  const second = await join("second", "admin");
  const results = await Promise.allSettled([
    setUserRoles({ actor: first, userId: second.id, role: "viewer" }),
    setUserRoles({ actor: second, userId: first.id, role: "viewer" }),
  ]);
  expect(codes(results)).toEqual(["conflict", "ok"]);
  const last = await db().user.findFirstOrThrow({ where: { role: "admin" } });
  await expect(removeUser({ actor, userId: last.id })).rejects.toMatchObject({ code: "conflict" });
});

test("a token is stored only as a hash, never does more than its owner now may, and can be revoked", async () => {
  const owner = await join("owner", "planner");
  await expect(createToken({ actor: owner, name: "Up", role: "admin" })).rejects.toMatchObject({
    code: "forbidden",
  });
  const { id: tokenId, token } = await createToken({ actor: owner, name: "ERP", role: "planner" });
  const stored = JSON.stringify([await db().apiToken.findMany(), await db().auditEntry.findMany()]);
  expect(stored).not.toContain(token.slice(10));
  expect(await authenticate(bearer(token))).toMatchObject({ id: owner.id, via: "token", role: "planner" });
  await setUserRoles({ actor, userId: owner.id, role: "viewer" });
  expect((await authenticate(bearer(token)))?.role).toBe("viewer");

  const colleague = actorWith("planner");
  expect(await listTokens({ actor: colleague })).toEqual([]);
  expect(await listTokens({ actor: owner })).toMatchObject([{ name: "ERP", lastUsedAt: expect.any(Date) }]);
  await expect(revokeToken({ actor: colleague, tokenId })).rejects.toMatchObject({ code: "not-found" });
  await revokeToken({ actor: owner, tokenId });
  expect(await authenticate(bearer(token))).toBeUndefined();
});

test("removing a user ends their sessions and tokens, and the trail keeps their name", async () => {
  const leaver = await join("leaver", "planner");
  const { token } = await createToken({ actor: leaver, name: "Mine", role: "viewer" });
  const [kept, closed] = [await signIn("leaver"), await signIn("leaver")];
  await endSession({ headers: closed });
  expect([(await authenticate(kept))?.id, await authenticate(closed)]).toEqual([leaver.id, undefined]);
  await removeUser({ actor, userId: leaver.id });
  expect([await authenticate(kept), await authenticate(bearer(token))]).toEqual([undefined, undefined]);
  expect((await listAudit({ actor, limit: 2 })).items).toMatchObject([
    { action: "user.remove" },
    { action: "token.create", actorName: "leaver" },
  ]);
});

test("guesses are limited even in a burst, the owner still signs in elsewhere, and a reset lifts the lock", async () => {
  await join("guessed", "viewer");
  const guesses = await Promise.allSettled(
    Array.from({ length: 12 }, () => signIn("guessed", "wrong", "afar")),
  );
  expect(codes(guesses)).toEqual(["limit", "limit", ...Array(10).fill("unauthenticated")]);
  await expect(signIn("guessed", password, "afar")).rejects.toThrow(/Try again in \d+ minutes/);
  const session = await signIn("guessed");

  const fresh = await resetPassword({ actor, email: "guessed@example.test" });
  expect(await authenticate(session)).toBeUndefined();
  expect((await authenticate(await signIn("guessed", fresh, "afar")))?.name).toBe("guessed");
});

test("changing a password needs the old one", async () => {
  const user = await join("changer", "viewer");
  const newPassword = "another long password";
  await expect(changePassword({ actor: user, currentPassword: "wrong", newPassword })).rejects.toThrow(
    "is wrong",
  );
  await changePassword({ actor: user, currentPassword: password, newPassword });
  expect((await authenticate(await signIn("changer", newPassword)))?.id).toBe(user.id);
});
