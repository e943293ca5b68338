"use client";

import { createContext, use, useEffect } from "react";

export const SetPlace = createContext<(path: string | undefined) => void>(() => {});

/** Makes the sidebar treat this screen as lying at another path: a run lies under its plant and level. */
export function Place({ path }: { path: string }): null {
  const setPlace = use(SetPlace);
  useEffect(() => {
    setPlace(path);
    return () => setPlace(undefined);
  }, [setPlace, path]);
  return null;
}
