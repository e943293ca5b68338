import { Download } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { buttonClass } from "@/app/components/ui/button.tsx";
import { ConfirmButton } from "@/app/components/ui/confirm-button.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { deletePlantAction } from "./actions.ts";
import { SettingsForm } from "./settings-form.tsx";

export const metadata: Metadata = { title: "Plant settings" };

export default async function SettingsPage({
  params,
}: {
  params: Promise<{ plantId: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const { plantId } = await params;
  const { name, description, settings } = await orNotFound(getPlant({ actor, plantId }));
  const stored = { name, description: description || null, ...settings };
  const actions = (
    <>
      {hasRole(actor, "admin", plantId) && (
        <ConfirmButton
          label="Delete the plant"
          question={`Delete ${name}?`}
          consequence="Its data and all of its plans go with it, for everyone. This cannot be undone."
          action={deletePlantAction.bind(null, plantId)}
        />
      )}
      <a download href={`/files/plants/${plantId}`} className={buttonClass()}>
        <Download /> Export the plant
      </a>
    </>
  );
  return (
    <Screen narrow>
      <PageHeader
        title="Plant settings"
        description="They apply to the next plan. Plans already made stay as they are."
        actions={actions}
      />
      <SettingsForm
        key={JSON.stringify(stored)}
        plantId={plantId}
        stored={stored}
        canEdit={hasRole(actor, "planner", plantId)}
      />
    </Screen>
  );
}
