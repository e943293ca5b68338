import "@fontsource-variable/ibm-plex-sans/wght.css";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { parseTheme, THEME_COOKIE } from "./components/ui/theme.ts";
import { Toaster } from "./components/ui/toast.tsx";

export const metadata: Metadata = {
  title: { default: "Takt", template: "%s · Takt" },
  description: "Production planning, from the monthly plan to the minute on each machine.",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        {children}
        <Toaster />
      </body>
    </html>
  );
}
