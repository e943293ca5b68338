import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Frame } from "@/app/components/frame/frame.tsx";
import { PLANT_COOKIE } from "@/app/components/frame/plant-cookie.ts";
import { parseTheme, THEME_COOKIE } from "@/app/components/ui/theme.ts";
import { requireActor } from "@/app/session.ts";
import { listPlantNames } from "@/lib/plant/plants/list-plants.ts";

export default async function SignedInLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = await requireActor();
  const [plants, choices] = await Promise.all([listPlantNames({ actor }), cookies()]);
  return (
    <Frame
      actor={actor}
      plants={plants}
      lastPlantId={choices.get(PLANT_COOKIE)?.value}
      theme={parseTheme(choices.get(THEME_COOKIE)?.value)}
    >
      {children}
    </Frame>
  );
}
