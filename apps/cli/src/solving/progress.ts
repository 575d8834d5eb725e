/** Quick work shows no progress. After that, a terminal gets one live line and a log a few. */
const TERMINAL = { delay: 300, interval: 100 };
const LOG = { delay: 2000, interval: 2000 };

/** A line of progress on standard error. */
export class ProgressLine {
  private readonly live = process.stderr.isTTY && process.env.TERM !== "dumb";
  private readonly pace = this.live ? TERMINAL : LOG;
  private due = performance.now() + this.pace.delay;
  private shown = false;

  constructor(private readonly quiet: boolean) {}

  show(text: () => string): void {
    const now = performance.now();
    if (this.quiet || now < this.due) return;
    this.due = now + this.pace.interval;
    this.shown = true;
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(this.live ? `\r${text().slice(0, width)}\u001b[K` : `${text()}\n`);
  }

  clear(): void {
    if (this.live && this.shown) process.stderr.write("\r\u001b[K");
  }
}
