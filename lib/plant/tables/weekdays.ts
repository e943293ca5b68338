// Sets of weekdays as planners write them: "Mon-Fri", "Mon, Wed", "seg a sex", "2ª a 6ª".

const ENGLISH = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const PORTUGUESE = ["seg", "ter", "qua", "qui", "sex", "sab", "dom"];

function weekdayOf(word: string): number {
  const start = word.trim().slice(0, 3);
  if (!/^[a-z]+\.?$/.test(word.trim())) return -1;
  return Math.max(
    ENGLISH.findIndex((day) => day.toLowerCase() === start),
    PORTUGUESE.indexOf(start),
  );
}

/** The weekdays named, Monday being 0, or undefined where the text names none. */
export function parseWeekdays(text: string): number[] | undefined {
  const plain = text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[- ]feira|^de /g, "")
    .replace(/\b([2-6])[aª](?![a-z])/g, (_, ordinal) => PORTUGUESE[ordinal - 2])
    .replace(/^(weekdays|dias uteis|m-f)$/, "mon-fri")
    .replace(/^(weekends?|fi(m|ns) de semana)$/, "sat-sun")
    .replace(/\s*[-–]\s*| (?:to|through|thru|a|ate) /g, "-");
  if (/^(all|daily|every day|todos( os dias)?)$/.test(plain)) return [0, 1, 2, 3, 4, 5, 6];
  const days = new Set<number>();
  for (const part of plain.split(/(?:[,;/\s]|\band\b|\be\b)+/).filter(Boolean)) {
    const ends = part.split("-").map(weekdayOf);
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    const length = ((ends.at(-1)! - ends[0] + 7) % 7) + 1;
    for (let offset = 0; offset < length; offset++) days.add((ends[0] + offset) % 7);
  }
  return days.size > 0 ? [...days].sort((a, b) => a - b) : undefined;
}

export function formatWeekdays(days: readonly number[]): string {
  const firsts = days.filter((day) => !days.includes(day - 1));
  const runs = firsts.map((first) => {
    const last = days.find((day) => day >= first && !days.includes(day + 1))!;
    return last === first ? ENGLISH[first] : `${ENGLISH[first]}-${ENGLISH[last]}`;
  });
  return runs.join(", ");
}
