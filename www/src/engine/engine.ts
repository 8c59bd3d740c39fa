// Each render asks for the results that it needs. What is asked for gets computed, what is no
// longer asked for is dropped, and what is known is answered at once.
import type { CallName, Calls, News } from "../core";
import { identity } from "./identity";
import type { FromWorker } from "./messages";
import { Solver } from "./solver";

/** Separate workers, so that a long search never holds up a click, or the review of a design. */
export type Lane = "instant" | "analysis" | "review" | "search";

export interface Answer<T> {
  value?: T;
  error?: string;
  progress?: News;
}

interface Job extends Answer<unknown> {
  lane: Lane;
  name: CallName;
  args: unknown[];
  priority: number;
  crashed?: boolean;
}

export interface Activity {
  pending: number;
  /** Searches that the user has stopped. */
  stopped: number;
  fraction: number;
  crash: string | undefined;
}

const MOST_KEPT = 1500;
/** Stale work is dropped after this long. Shorter jobs end sooner than a new worker starts. */
const GRACE_MS = 60;
const SEARCH_WORKERS = Math.min(8, Math.max(2, navigator.hardwareConcurrency ?? 2));

/** It may take long, so it shows its progress and can be stopped. */
const isLong = ({ lane }: Job): boolean => lane === "search" || lane === "review";

const isDone = (job: Job): boolean => job.value !== undefined || job.error !== undefined;

class Engine {
  onChange: () => void = () => {};
  private jobs = new Map<string, Job>();
  private wanted = new Set<Job>();
  private paused = false;
  private isRendering = false;
  private slots: { lane: Lane; solver: Solver; job?: Job | undefined }[] = (
    ["instant", "analysis", "review", ...Array<Lane>(SEARCH_WORKERS).fill("search")] as const
  ).map((lane) => ({ lane, solver: new Solver() }));

  /** Within a lane, a lower priority goes first. */
  ask<Name extends CallName>(
    lane: Lane,
    priority: number,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Answer<ReturnType<Calls[Name]>> {
    const key = [name, ...args.map(identity)].join();
    const job = this.jobs.get(key) ?? { lane, name, args, priority };
    // A part that redraws by itself, such as a dialog, needs a render of the whole page to start its work.
    if (!this.isRendering && !this.wanted.has(job) && !isDone(job)) this.onChange();
    job.priority = this.wanted.has(job) ? Math.min(job.priority, priority) : priority;
    this.jobs.set(key, job);
    this.wanted.add(job);
    return job as Answer<ReturnType<Calls[Name]>>;
  }

  /** One call outside the render, on a worker of its own. */
  call<Name extends CallName>(name: Name, ...args: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    const solver = new Solver();
    return new Promise((resolve, reject) => {
      solver.run(name, args, (message) => {
        if (message.kind === "progress") return;
        solver.stop();
        if (message.kind === "value") resolve(message.value as ReturnType<Calls[Name]>);
        else reject(new Error(message.message));
      });
    });
  }

  beginRender(): void {
    this.isRendering = true;
    this.wanted = new Set();
  }

  endRender(): Activity {
    this.isRendering = false;
    this.schedule();
    for (const [key, job] of this.jobs) {
      if (this.jobs.size > MOST_KEPT && !this.wanted.has(job)) this.jobs.delete(key);
    }
    const wanted = [...this.wanted];
    const searches = wanted.filter(isLong);
    const spent = searches.reduce((sum, job) => sum + (isDone(job) ? 1 : (job.progress?.fraction ?? 0)), 0);
    const pending = wanted.filter((job) => this.isDue(job)).length;
    return {
      pending,
      stopped: wanted.filter((job) => !isDone(job)).length - pending,
      fraction: spent / Math.max(1, searches.length),
      crash: wanted.find((job) => job.crashed)?.error,
    };
  }

  pause(): void {
    this.paused = true;
    this.onChange();
  }

  /** Goes on after a pause, and tries failed work again. */
  resume(): void {
    this.paused = false;
    for (const [key, job] of this.jobs) if (job.crashed) this.jobs.delete(key);
    this.onChange();
  }

  private isDue(job: Job): boolean {
    return this.wanted.has(job) && !isDone(job) && !(this.paused && isLong(job));
  }

  private schedule(): void {
    const waiting = [...this.wanted].filter((job) => this.isDue(job)).sort((a, b) => a.priority - b.priority);
    for (const slot of this.slots) {
      const running = slot.job;
      if (running && !this.isDue(running) && slot.lane !== "instant") {
        setTimeout(() => {
          if (slot.job !== running || this.isDue(running)) return;
          slot.solver.stop();
          slot.job = undefined;
          this.schedule();
        }, GRACE_MS);
      }
      const job = waiting.find((job) => job.lane === slot.lane && !this.slots.some((other) => other.job === job));
      if (running || !job) continue;
      slot.job = job;
      slot.solver.run(job.name, job.args, (message) => {
        record(job, message);
        if (isDone(job)) {
          slot.job = undefined;
          this.schedule();
        }
        this.onChange();
      });
    }
  }
}

function record(job: Job, message: FromWorker): void {
  if (message.kind === "progress") job.progress = { ...job.progress, ...message.progress };
  else if (message.kind === "value") job.value = message.value;
  else job.error = message.message;
  job.crashed = message.kind === "crashed";
}

export const engine = new Engine();
