import type { ProgressListener } from "../base/listeners.ts";

/** Where a meter shows its lines, and the time by which it goes. */
export interface ProgressDisplay {
  /** Whether each line replaces the last, as on a terminal. In a log they pile up, and so are rare. */
  readonly isRedrawn: boolean;
  /** The milliseconds since any fixed moment. */
  now(): number;
  show(line: string): void;
}

/** What a part of a job is called, which may tell its counts. */
type Label = string | ((done: number, total: number) => string);

/** A part of a job that counts its steps. Its pace is measured from the first count that was heard. */
interface Task {
  readonly label: Label;
  readonly first: { readonly time: number; readonly done: number };
  done: number;
  total: number;
  countedAt: number;
}

/** The milliseconds before the first line, so that quick work shows none, and between lines. */
const TERMINAL = { delay: 1000, interval: 100 };
const LOG = { delay: 2000, interval: 5000 };
const BAR = 24;

/** Words the progress of one command: the share that is done and the time left, or else the time so far. */
export class ProgressMeter {
  readonly #display: ProgressDisplay;
  readonly #timing: typeof LOG;
  readonly #start: number;
  #due: number;
  #task: Task | undefined;

  constructor(display: ProgressDisplay) {
    this.#display = display;
    this.#timing = display.isRedrawn ? TERMINAL : LOG;
    this.#start = display.now();
    this.#due = this.#start + this.#timing.delay;
  }

  /** The milliseconds before the first line. */
  get delay(): number {
    return this.#timing.delay;
  }

  /** A listener for a part of the job. A count that falls starts the part again. */
  listener(label: Label): ProgressListener {
    let task: Task | undefined;
    return (done, total) => {
      const time = this.#display.now();
      if (!task || done < task.done) task = { label, first: { time, done }, done, total, countedAt: time };
      if (done > task.done) task.countedAt = time;
      task.done = done;
      task.total = total;
      if (done < total) this.#task = task;
      else if (this.#task?.label === label) this.#task = undefined;
      if (this.#task) this.update();
    };
  }

  /** Shows a line, if one is due. */
  update(): void {
    const time = this.#display.now();
    if (time < this.#due) return;
    this.#due = time + this.#timing.interval;
    const elapsed = `${formatDuration(Math.floor((time - this.#start) / 1000))} so far`;
    this.#display.show(this.#task ? this.#describe(this.#task, elapsed) : `Working, ${elapsed}`);
  }

  /** Shows nothing for a while. */
  postpone(): void {
    this.#due = this.#display.now() + this.#timing.delay;
  }

  #describe({ label, first, done, total, countedAt }: Task, elapsed: string): string {
    const share = done / total;
    const bar = this.#display.isRedrawn ? ` [${"#".repeat(Math.floor(BAR * share)).padEnd(BAR, "-")}]` : "";
    const secondsEach = (countedAt - first.time) / (done - first.done) / 1000;
    const time = done > first.done ? `${formatDuration(Math.ceil(secondsEach * (total - done)))} left` : elapsed;
    const name = typeof label === "string" ? label : label(done, total);
    return `${name}${bar} ${Math.floor(100 * share)}%, ${time}`;
  }
}

function formatDuration(seconds: number): string {
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  if (hours) return `${hours} h ${minutes} min`;
  if (minutes) return `${minutes} min ${seconds % 60} s`;
  return `${seconds} s`;
}
