import { FREE, type Group, type Item, type Resource } from "../instance.ts";
import { NONE, type Setup } from "../model/flow-model.ts";

/** One item's or group's setups over the horizon. */
export interface Lane {
  id: number;
  /** By period: the setup, or NONE where there is no choice. */
  setups: Int32Array;
  /** The lanes next above and below it in the bills, with how much later their orders start. */
  above: Neighbour[];
  below: Neighbour[];
  /** The lanes that use one of its resources. */
  rivals: Lane[];
}

export interface Neighbour {
  lane: Lane;
  offset: number;
}

export function linkLanes(setups: readonly Setup[], periods: number): Lane[] {
  const lanes = new Map<Item | Group, Lane>();
  setups.forEach(({ owner, period, items }, index) => {
    if (items.some(({ fixed }) => fixed[period] !== FREE)) return;
    if (!lanes.has(owner))
      lanes.set(owner, {
        id: lanes.size,
        setups: new Int32Array(periods).fill(NONE),
        above: [],
        below: [],
        rivals: [],
      });
    lanes.get(owner)!.setups[period] = index;
  });
  const lanesOf = (item: Item): Lane[] => [item, ...item.groups].flatMap((owner) => lanes.get(owner) ?? []);
  const sharing = new Map<Resource, Set<Lane>>();
  for (const [owner, lane] of lanes) {
    const members = "items" in owner ? owner.items : [owner];
    // An item's own setup needs its groups', as it needs its parts'. Parts without a setup are looked through.
    const below = new Map("items" in owner ? [] : lanesOf(owner).map((other) => [other, 0]));
    const reached = new Map(members.map((item) => [item, 0]));
    for (const [item, offset] of reached) {
      for (const { resource } of [...item.loads, ...owner.loads]) {
        sharing.set(resource, (sharing.get(resource) ?? new Set()).add(lane));
      }
      for (const { item: part } of item.parts) {
        const own = lanesOf(part);
        for (const other of own) below.set(other, offset - part.leadTime);
        if (own.length === 0) reached.set(part, offset - part.leadTime);
      }
    }
    below.delete(lane);
    for (const [other, offset] of below) {
      lane.below.push({ lane: other, offset });
      other.above.push({ lane, offset: -offset });
    }
  }
  for (const together of sharing.values()) {
    for (const lane of together) lane.rivals.push(...[...together].filter((other) => other !== lane));
  }
  return [...lanes.values()];
}

/**
 * By lane, the lanes that are tied to it, itself among them. A lane that serves only one other, and whose setup costs no
 * more, mostly does best to keep time with it.
 */
export function tieLanes(lanes: readonly Lane[], setups: readonly Setup[]): Map<Lane, Neighbour[]> {
  const costOf = (lane: Lane): number => setups[lane.setups.find((setup) => setup !== NONE)!].cost;
  const leaders = new Map(lanes.map((lane) => [lane, { lane, offset: 0 }]));
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const lane of lanes) {
      const served = lane.above.map((up) => ({ ...leaders.get(up.lane)!, via: up.offset }));
      const [first] = served;
      if (
        !first ||
        first.lane === lane ||
        leaders.get(lane)!.lane !== lane ||
        costOf(lane) > costOf(first.lane)
      )
        continue;
      if (
        served.some((each) => each.lane !== first.lane || each.offset + each.via !== first.offset + first.via)
      )
        continue;
      for (const leader of leaders.values()) {
        if (leader.lane === lane)
          Object.assign(leader, { lane: first.lane, offset: leader.offset + first.offset + first.via });
      }
      isGrowing = true;
    }
  }
  return new Map(
    lanes.map((lane) => {
      const own = leaders.get(lane)!;
      const tied = [...leaders].filter(([, leader]) => leader.lane === own.lane);
      return [lane, tied.map(([other, { offset }]) => ({ lane: other, offset: own.offset - offset }))];
    }),
  );
}
