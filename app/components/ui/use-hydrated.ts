import { useSyncExternalStore } from "react";

const neverChanges = () => (): void => {};

/** False on the server and while hydrating; true once the page's script is in charge. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
}
