import type { ReactNode } from "react";
import type { PlantName } from "@/app/components/frame/plant-switcher.tsx";
import { Disclosure } from "@/app/components/ui/disclosure.tsx";
import { Field, Select } from "@/app/components/ui/field.tsx";
import { ROLE_LABELS, ROLES, type Role } from "@/lib/access/roles.ts";
import type { Roles } from "@/lib/access/team/team-rules.ts";

const ROLE_OPTIONS = ROLES.map((role) => (
  <option key={role} value={role}>
    {ROLE_LABELS[role]}
  </option>
));

/** The roles in the values of a form that holds RoleFields. */
export function readRoles(values: Record<string, string>, plants: PlantName[]): Roles {
  const chosen = plants.map(({ id }) => [id, values[`plant:${id}`]]).filter(([, role]) => role);
  return { role: (values.role as Role) || null, plantRoles: Object.fromEntries(chosen) };
}

export function RoleFields({
  roles,
  plants,
  error,
}: {
  roles: Roles;
  plants: PlantName[];
  error?: string;
}): ReactNode {
  return (
    <>
      <Field
        label="Role in all plants"
        hint="Viewers look. Operators only see work lists and record their work. Planners edit data, plan and publish. Administrators also manage the team."
        error={error}
      >
        <Select name="role" defaultValue={roles.role ?? ""}>
          {ROLE_OPTIONS}
          <option value="">None: only the plants chosen below</option>
        </Select>
      </Field>
      {plants.length > 0 && (
        <Disclosure summary="Roles in single plants" open={Object.keys(roles.plantRoles).length > 0}>
          <div className="flex flex-col gap-1.5">
            {plants.map(({ id, name }) => (
              <label key={id} className="flex items-center justify-between gap-3">
                <span className="truncate">{name}</span>
                <Select name={`plant:${id}`} defaultValue={roles.plantRoles[id] ?? ""}>
                  <option value="">As in all plants</option>
                  {ROLE_OPTIONS}
                </Select>
              </label>
            ))}
            <p className="text-xs text-faint">In each plant, both roles apply.</p>
          </div>
        </Disclosure>
      )}
    </>
  );
}
