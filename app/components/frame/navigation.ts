// Every link of the sidebar.
import {
  AlarmClock,
  BookOpenCheck,
  Boxes,
  CalendarRange,
  ChartColumnStacked,
  ChartGantt,
  ClipboardPen,
  Factory,
  FlaskConical,
  Gauge,
  History,
  KeyRound,
  ListChecks,
  Network,
  Rows3,
  ScrollText,
  ShoppingCart,
  Table2,
  TabletSmartphone,
  TrendingUp,
  Upload,
  Users,
  Waypoints,
  type LucideIcon,
} from "lucide-react";
import { hasRole, hasRoleSomewhere, type Actor } from "@/lib/access/actor.ts";
import type { Role } from "@/lib/access/roles.ts";
import { KIND_LABELS, KINDS, type Kind } from "@/lib/engines/kinds.ts";

export interface NavigationLink {
  label: string;
  /** In PLANT_NAVIGATION, below `/plants/ID`. */
  path: string;
  icon: LucideIcon;
  /** It is not the current link on the screens below its path. */
  exact?: boolean;
  /** The role without which it is hidden. In a plant, viewer unless given. */
  needs?: Role;
}

export interface NavigationGroup {
  title?: string;
  links: NavigationLink[];
}

export const LEVEL_ICONS: Record<Kind, LucideIcon> = {
  aggregate: ChartColumnStacked,
  master: CalendarRange,
  materials: Network,
  lots: Rows3,
  shop: ChartGantt,
};

export const PLANT_NAVIGATION: NavigationGroup[] = [
  { links: [{ label: "Overview", path: "", icon: Gauge, exact: true }] },
  {
    title: "Plan",
    links: [
      { label: "Sales forecast", path: "/forecast", icon: TrendingUp },
      ...KINDS.map((kind) => ({ label: KIND_LABELS[kind], path: `/plan/${kind}`, icon: LEVEL_ICONS[kind] })),
      { label: "What if", path: "/what-if", icon: FlaskConical },
      { label: "Recurring replans", path: "/schedules", icon: AlarmClock },
    ],
  },
  {
    title: "Plant",
    links: [
      { label: "Order book", path: "/orders", icon: BookOpenCheck },
      { label: "Buy and make", path: "/supply", icon: ShoppingCart },
      { label: "Stock", path: "/stock", icon: Boxes },
      { label: "Record what happened", path: "/record", icon: ClipboardPen, needs: "planner" },
      { label: "Shop floor", path: "/floor", icon: TabletSmartphone, needs: "operator" },
      { label: "Data", path: "/data", icon: Table2 },
      { label: "Import", path: "/import", icon: Upload, needs: "planner" },
    ],
  },
  {
    title: "Review",
    links: [
      { label: "Published plans", path: "/history", icon: History },
      { label: "Runs", path: "/runs", icon: ListChecks },
      { label: "Audit trail", path: "/audit", icon: ScrollText },
    ],
  },
];

export function linksFor(actor: Actor, { links }: NavigationGroup, plantId?: string): NavigationLink[] {
  return links.filter(({ needs }) =>
    needs || plantId ? hasRole(actor, needs ?? "viewer", plantId) : hasRoleSomewhere(actor, "viewer"),
  );
}

export const GENERAL_NAVIGATION: NavigationGroup = {
  links: [
    { label: "All plants", path: "/", icon: Factory, exact: true },
    { label: "All runs", path: "/runs", icon: Waypoints, exact: true },
    { label: "Team", path: "/team", icon: Users, needs: "admin" },
    { label: "All activity", path: "/audit", icon: ScrollText, needs: "admin" },
    { label: "API tokens", path: "/tokens", icon: KeyRound },
  ],
};
