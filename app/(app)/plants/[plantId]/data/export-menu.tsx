"use client";

import { ChevronDown, Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Menu, MenuLabel, MenuLink, MenuSeparator } from "@/app/components/ui/menu.tsx";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import type { TableAddress } from "./rows-client.ts";

export function ExportMenu({ plantId, table }: TableAddress): ReactNode {
  const plant = `/files/plants/${plantId}`;
  const trigger = (
    <Button>
      <Download /> Export <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuLabel>{TABLES[table].label}</MenuLabel>
      <MenuLink download href={`${plant}/${table}?format=xlsx`}>
        Excel workbook
      </MenuLink>
      <MenuLink download href={`${plant}/${table}?format=csv`}>
        CSV, 13.75
      </MenuLink>
      <MenuLink download href={`${plant}/${table}?format=csv&decimal=comma`}>
        CSV with semicolons, 13,75
      </MenuLink>
      <MenuLink download href={`/files/templates/${table}`}>
        Empty template
      </MenuLink>
      <MenuSeparator />
      <MenuLink download href={plant}>
        The whole plant as a workbook
      </MenuLink>
    </Menu>
  );
}
