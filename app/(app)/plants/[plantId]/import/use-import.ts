import { useRouter } from "next/navigation";
import { useEffect, useState, useTransition } from "react";
import { ownLocale, type PlantLocale } from "@/app/(app)/(home)/locale-fields.tsx";
import { type RequestFailure, requestJson } from "@/app/components/ui/request-json.ts";
import { toast } from "@/app/components/ui/toast.tsx";
import type { ImportResult } from "@/lib/exchange/import/apply-import.ts";
import { type FileChoices, MOST_FILES } from "@/lib/exchange/import/choices.ts";
import type { ImportPreview } from "@/lib/exchange/import/preview.ts";
import { FILE_LIMITS, megabytes } from "@/lib/exchange/limits.ts";
import type { TableName } from "@/lib/plant/tables/tables.ts";

export interface ImportTarget {
  /** Absent for a new plant. */
  plantId?: string;
  table?: TableName;
  /** Whether the plant has products, which a file's codes could be misspellings of. */
  hasProducts?: boolean;
}

export interface ChosenFile {
  file: File;
  choices: FileChoices;
}

interface Request {
  files: ChosenFile[];
  addMissing: boolean;
  removeAbsent: boolean;
  /** Null: as it was last time. */
  stockIsCurrent: boolean | null;
  /** For a new plant. Absent: the browser's own. */
  locale?: PlantLocale;
}

export interface Import extends Request {
  /** It may still be that of earlier choices, while `reading`. */
  preview?: ImportPreview;
  reading: boolean;
  importing: boolean;
  failure?: string;
  result?: ImportResult;
  change(changes: Partial<Request>): void;
  addFiles(files: File[]): Promise<void>;
  apply(name?: string): void;
  startOver(): void;
}

/** Keeps a preview in step with the files and the choices made about them. */
export function useImport({ plantId, table, hasProducts }: ImportTarget): Import {
  const router = useRouter();
  // An empty plant takes its products and machines from wherever they are named.
  const fresh: Request = {
    files: [],
    addMissing: !hasProducts,
    removeAbsent: false,
    stockIsCurrent: null,
  };
  const [request, setRequest] = useState(fresh);
  const [answer, setAnswer] = useState<{ to: Request; preview?: ImportPreview }>();
  const [failure, setFailure] = useState<string>();
  const [result, setResult] = useState<ImportResult>();
  const [importing, startImport] = useTransition();

  useEffect(() => {
    if (request.files.length === 0) return undefined;
    const asking = new AbortController();
    send<ImportPreview>({ plantId, table }, request, { signal: asking.signal }).then(
      (preview) => setAnswer({ to: request, preview }),
      (error: Error) => {
        if (asking.signal.aborted) return;
        setAnswer({ to: request });
        setFailure(error.message);
      },
    );
    return () => asking.abort();
  }, [plantId, table, request]);

  function change(changes: Partial<Request>): void {
    setFailure(undefined);
    setRequest((current) => ({ ...current, ...changes }));
  }

  async function addFiles(added: File[]): Promise<void> {
    // A file that was mended and dropped again takes the place of its namesake, and keeps its mapping.
    const files = new Map(request.files.map((chosen) => [chosen.file.name, chosen]));
    for (const file of added)
      files.set(file.name, {
        file,
        choices: { answers: {}, sheets: files.get(file.name)?.choices.sheets ?? {} },
      });
    const bytes = [...files.values()].reduce((total, { file }) => total + file.size, 0);
    if (bytes > FILE_LIMITS.bytes || files.size > MOST_FILES) {
      return toast(
        `One import takes up to ${MOST_FILES} files and ${megabytes(FILE_LIMITS.bytes)} in all.`,
        "bad",
      );
    }
    try {
      // A browser refuses to send a file again once it has changed on disk, so a copy is kept.
      const copies = [...files.values()].map(async ({ file, choices }) => ({
        choices,
        file: new File([await file.arrayBuffer()], file.name),
      }));
      change({ files: await Promise.all(copies) });
    } catch {
      toast("That could not be opened. Choose files rather than a folder.", "bad");
    }
  }

  function apply(name?: string): void {
    startImport(async () => {
      try {
        setResult(
          await send<ImportResult>({ plantId, table }, request, {
            name,
            fingerprint: answer?.preview?.fingerprint,
          }),
        );
        router.refresh();
      } catch (error) {
        const { code, message } = error as RequestFailure;
        if (code === "conflict") change({});
        setFailure(code === "conflict" ? `${message} Check the new preview, and import again.` : message);
      }
    });
  }

  function startOver(): void {
    change(fresh);
    setAnswer(undefined);
    setResult(undefined);
  }

  const preview = request.files.length > 0 ? answer?.preview : undefined;
  const reading = request.files.length > 0 && answer?.to !== request;
  return { ...request, preview, reading, importing, failure, result, change, addFiles, apply, startOver };
}

function send<Result>(
  { plantId, table }: ImportTarget,
  { files, locale = ownLocale(), ...options }: Request,
  { signal, name, fingerprint }: { signal?: AbortSignal; name?: string; fingerprint?: string },
): Promise<Result> {
  const body = new FormData();
  for (const { file } of files) body.append("file", file);
  body.set(
    "choices",
    JSON.stringify({ ...options, ...locale, files: files.map(({ choices }) => choices), table, name }),
  );
  if (fingerprint) body.set("fingerprint", fingerprint);
  return requestJson(plantId ? `/files/import?plant=${plantId}` : "/files/import", {
    method: "POST",
    body,
    signal,
  });
}
