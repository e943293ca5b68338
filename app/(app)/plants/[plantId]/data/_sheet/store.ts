import { useSyncExternalStore } from "react";

/** State that changes in place, because it is too large to copy at every key press. */
export class Store {
  private readonly listeners = new Set<() => void>();
  private stamp = 0;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): number => this.stamp;

  changed(): void {
    this.stamp++;
    for (const listener of this.listeners) listener();
  }
}

/** Draws the component again whenever the store has changed. */
export function useStore(store: Store): void {
  useSyncExternalStore(store.subscribe, store.snapshot, store.snapshot);
}
