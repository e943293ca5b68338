"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const EVERY_MILLISECONDS = 3000;

/** Redraws the screen from the server every few seconds. Show it while the screen lists unfinished runs. */
export function KeepFresh(): null {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || router.refresh(), EVERY_MILLISECONDS);
    return () => clearInterval(timer);
  }, [router]);
  return null;
}
