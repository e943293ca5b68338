"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const EVERY_MILLISECONDS = 3000;

/** Redraws the screen from the server every few seconds. Show it while the screen lists unfinished runs. */
export function KeepFresh(): null {
  const router = useRouter();
  const [isWaiting, startTransition] = useTransition();
  useEffect(() => {
    // On a busy server, requests must not pile up behind the one that is not yet answered.
    if (isWaiting) return undefined;
    const timer = setInterval(
      () => document.hidden || startTransition(() => router.refresh()),
      EVERY_MILLISECONDS,
    );
    return () => clearInterval(timer);
  }, [router, isWaiting]);
  return null;
}
