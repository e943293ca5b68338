import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Menu, MenuItem, MenuLink, MenuSeparator } from "@/app/components/ui/menu.tsx";

interface ExportMenuProps {
  runId: string;
  problem: { name: string };
  /** Absent when the run found none. */
  plan: object | undefined;
}

function saveJson(name: string, content: object): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([JSON.stringify(content)], { type: "application/json" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function ExportMenu({ runId, problem, plan }: ExportMenuProps): ReactNode {
  const trigger = (
    <Button>
      <Download />
      Export
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {plan && (
        <>
          <MenuLink download href={`/files/runs/${runId}?format=xlsx`}>
            Excel workbook
          </MenuLink>
          <MenuLink download href={`/files/runs/${runId}?format=csv`}>
            CSV
          </MenuLink>
          <MenuSeparator />
          <MenuItem onSelect={() => saveJson(`${problem.name}.plan.json`, plan)}>
            Plan document (JSON)
          </MenuItem>
        </>
      )}
      <MenuItem onSelect={() => saveJson(`${problem.name}.json`, problem)}>Problem document (JSON)</MenuItem>
    </Menu>
  );
}
