import clsx from "clsx";
import type { ReactNode } from "react";

interface PageHeaderProps {
  title: ReactNode;
  /** Shown beside the title. */
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, badges, description, actions }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-wrap items-center gap-x-6 gap-y-2">
      <div className="min-w-56 flex-[1_1_24rem]">
        <div className="flex flex-wrap items-center gap-x-2.5">
          <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {badges}
        </div>
        {description && <p className="wrap-anywhere text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </header>
  );
}

/** The margins and vertical rhythm of a screen. `narrow` suits forms and short lists. */
export function Screen({ narrow, children }: { narrow?: boolean; children: ReactNode }): ReactNode {
  return (
    <div
      className={clsx(
        "flex min-w-0 flex-col gap-4 p-4 md:px-6 md:py-5 print:p-0",
        narrow && "mx-auto w-full max-w-5xl",
      )}
    >
      {children}
    </div>
  );
}
