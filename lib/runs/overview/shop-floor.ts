// All that an operator may know of a plant.
import { actingAs, hasRole, requireRole, type Actor } from "../../access/actor.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import type { Row } from "../../plant/tables/tables.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPublication } from "../publishing/published-plan.ts";
import { listWork, stationName, type WorkItem } from "./work-list.ts";

export interface Station {
  machine: string;
  which: number | null;
  /** As the schedule names it, such as "SAW #2". */
  station: string;
  name: string | null;
  /** The one in force now. */
  breakdown: Omit<Row<"breakdowns">, "machine"> | null;
}

export interface ShopFloor {
  timeZone: string;
  /** The time that a record made now would get. */
  now: string;
  /** The number of the published shop schedule. */
  publication: number | null;
  stations: Station[];
  items: WorkItem[];
}

export interface ShopFloorOptions {
  actor: Actor;
  plantId: string;
  /** Absent: all of them. */
  station?: string;
  ahead?: number;
}

/** Screens at the machines ask every few seconds, so the lists are kept until the plant or its schedule changes. */
export async function getShopFloor({ actor, plantId, station, ahead }: ShopFloorOptions): Promise<ShopFloor> {
  if (!hasRole(actor, "viewer", plantId)) requireRole(actor, "operator", plantId);
  const reader = { actor: actingAs(actor, "viewer", plantId), plantId };
  const { revision, settings } = await getPlant(reader);
  const publication = await getPublication({ ...reader, kind: "shop" });
  const { items, machines, breakdowns, start } = await remembered(
    `${ahead} jobs ahead in ${plantId}`,
    `${revision} ${publication?.id}`,
    async () => {
      const data = await loadPlantData(reader);
      const listed = (await listWork({ ...reader, ahead })) ?? [];
      return {
        items: listed,
        machines: data.tables.machines,
        breakdowns: data.tables.breakdowns,
        start: planningInstant(data),
      };
    },
  );
  const clock = new PlantClock(settings.timeZone);
  const now = Math.max(Date.now(), start.getTime());
  const inForce = breakdowns.filter(({ from, to }) => clock.startOf(from) <= now && now < clock.endOf(to));
  const isWanted = (each: { station: string }): boolean => (station ?? each.station) === each.station;
  return {
    timeZone: settings.timeZone,
    now: new Date(now).toISOString(),
    publication: publication?.number ?? null,
    stations: machines.flatMap((machine) => stationsOf(machine, inForce)).filter(isWanted),
    items: items.filter(isWanted),
  };
}

function stationsOf({ code, name, count }: Row<"machines">, breakdowns: Row<"breakdowns">[]): Station[] {
  return Array.from({ length: count ?? 1 }, (_, index) => {
    const which = (count ?? 1) === 1 ? null : index + 1;
    const found = breakdowns.find((row) => row.machine === code && (row.which ?? index + 1) === index + 1);
    const breakdown = found ? { which: found.which, from: found.from, to: found.to, note: found.note } : null;
    return { machine: code, which, station: stationName(code, which), name, breakdown };
  });
}
