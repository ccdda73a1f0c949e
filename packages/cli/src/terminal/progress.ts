import type { Progress } from "@scatterkit/kernel";
import { printable } from "./text.ts";

/** Quick jobs show nothing. */
const QUIET_MILLISECONDS = 700;
/** How often the bar is redrawn on a terminal, and how often a line is added to a log. */
const REDRAW_MILLISECONDS = 100;
const LOG_MILLISECONDS = 10_000;
const BAR_WIDTH = 24;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function describeProgress({ fraction, message }: Progress, seconds: number): string {
  const done = Math.min(1, Math.max(0, fraction || 0));
  const bar = "#".repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  const left = done > 0.005 ? `about ${duration((seconds * (1 - done)) / done)} left` : undefined;
  return [`[${bar}] ${Math.floor(100 * done)}%`, left, message].filter(Boolean).join("  ");
}

/** A progress bar on standard error. Clear it before printing anything else. */
export function progressBar(): { update(progress: Progress): void; clear(): void } {
  const { stderr } = process;
  const start = performance.now();
  let due = start + (stderr.isTTY ? QUIET_MILLISECONDS : LOG_MILLISECONDS);
  let isShown = false;
  return {
    update(progress) {
      const now = performance.now();
      if (now < due) return;
      due = now + (stderr.isTTY ? REDRAW_MILLISECONDS : LOG_MILLISECONDS);
      const text = printable(describeProgress(progress, (now - start) / 1000));
      isShown = stderr.isTTY;
      stderr.write(isShown ? `\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K` : `${text}\n`);
    },
    clear() {
      if (isShown) stderr.write("\r\x1b[K");
      isShown = false;
    },
  };
}
