import type { ReactNode } from "react";
import { Logo } from "@/app/components/frame/logo.tsx";

export default function PublicLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex w-full max-w-sm flex-col gap-5 px-4 pt-[16vh] pb-8">
      <Logo />
      <div className="flex flex-col gap-4 rounded-xl border bg-surface p-6 shadow-card">{children}</div>
      <p className="text-xs text-muted">
        Production planning, from the monthly plan to the minute on each machine.
      </p>
    </main>
  );
}
