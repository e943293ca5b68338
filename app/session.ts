// The signed-in user, for pages and server actions. Routes use app/api/handle.ts.
import { parseSetCookieHeader, toCookieOptions } from "better-auth/cookies";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import type { Actor } from "@/lib/access/actor.ts";
import { authenticate } from "@/lib/access/authenticate.ts";
import { endSession } from "@/lib/access/sign-in/end-session.ts";
import { startSession, type Credentials } from "@/lib/access/sign-in/start-session.ts";
import { noteOutage } from "@/lib/runtime/web/outage.ts";
import { clientAddress, PATH_HEADER } from "@/lib/runtime/web/request-headers.ts";

/** Looked up once for each render, however many components ask. */
export const currentActor = cache(async (): Promise<Actor | undefined> =>
  authenticate(await cookieHeaders()).catch(noteOutage),
);

/** The first step of every page and server action. It sends a stranger to sign in, and from there back. */
export async function requireActor(): Promise<Actor> {
  const actor = await currentActor();
  if (actor) return actor;
  const next = ((await headers()).get(PATH_HEADER) ?? "/").replace(/[?&]_rsc=[^&]*/, "");
  redirect(next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
}

export async function signIn({ email, password }: Credentials): Promise<void> {
  await setCookies(await startSession({ email, password, address: clientAddress(await headers()) }));
}

export async function signOut(): Promise<void> {
  await setCookies(await endSession({ headers: await cookieHeaders() }));
}

/** Unlike the request's own headers, these include a cookie that the action has just set. */
async function cookieHeaders(): Promise<Headers> {
  return new Headers({ cookie: (await cookies()).toString() });
}

async function setCookies(lines: string[]): Promise<void> {
  const store = await cookies();
  for (const [name, cookie] of lines.flatMap((line) => [...parseSetCookieHeader(line)])) {
    store.set(name, cookie.value, toCookieOptions(cookie));
  }
}
