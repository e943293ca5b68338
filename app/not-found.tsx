import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { LinkButton } from "./components/ui/button.tsx";
import { EmptyState } from "./components/ui/empty-state.tsx";

export default function NotFound(): ReactNode {
  return (
    <div className="pt-[15vh]">
      <h1 className="sr-only">Not found</h1>
      <EmptyState
        icon={<SearchX />}
        title="There is nothing here"
        action={<LinkButton href="/">Go to your plants</LinkButton>}
      >
        It may have been deleted, or your role may not reach it. An administrator can change your role.
      </EmptyState>
    </div>
  );
}
