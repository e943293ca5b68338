// Where the finder can lead.
import type { Actor } from "@/lib/access/actor.ts";
import { capitalise } from "@/lib/engines/figures.ts";
import type { FoundRow } from "@/lib/plant/rows/find-rows.ts";
import { TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";
import { GENERAL_NAVIGATION, linksFor, PLANT_NAVIGATION } from "./navigation.ts";

export interface Destination {
  label: string;
  detail?: string;
  /** What kind of thing it is. */
  noun: string;
  href: string;
}

/** Those with a word that begins with each word of the text. */
export function screensMatching(actor: Actor, plantId: string, text: string): Destination[] {
  const plant = `/plants/${plantId}`;
  const screens = [
    ...PLANT_NAVIGATION.flatMap((group) => linksFor(actor, group, plantId)).map(({ label, path }) => ({
      label,
      href: plant + path,
    })),
    { label: "Plant settings", href: `${plant}/data/settings` },
    ...linksFor(actor, GENERAL_NAVIGATION).map(({ label, path }) => ({ label, href: path })),
  ].map((screen) => ({ ...screen, noun: "Screen" }));
  const tables = TABLE_NAMES.map((table) => ({
    label: TABLES[table].label,
    noun: "Table",
    href: `${plant}/data/${table}`,
  }));
  const typed = text.toLowerCase().split(/\s+/).filter(Boolean);
  return [...screens, ...tables].filter(({ label }) =>
    typed.every((start) => ` ${label.toLowerCase()}`.includes(` ${start}`)),
  );
}

/** A product leads to its stock card, a purchase to its pegging, and anything else to its row. */
export function rowDestination(plantId: string, { table, id, code, detail }: FoundRow): Destination {
  const screens: Partial<Record<FoundRow["table"], string>> = {
    products: `stock?${new URLSearchParams({ product: code })}`,
    purchaseOrders: `supply?${new URLSearchParams({ purchase: code })}`,
  };
  const href = `/plants/${plantId}/${screens[table] ?? `data/${table}?row=${id}`}`;
  return { label: code, detail, noun: capitalise(TABLES[table].noun), href };
}
