import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { whenChartsAreDrawn } from "../charts/Chart";
import { type Activity, engine } from "../engine/engine";

/** Ends each render of the whole page: starts the work that it asked for, and shows how that goes. */
export function Status({ render, failed }: { render: number; failed: boolean }): JSX.Element {
  const [activity, setActivity] = useState<Activity>({ pending: 1, stopped: 0, fraction: 0, crash: undefined });
  useLayoutEffect(() => {
    let forget = (): void => {};
    // After the other components' effects, which queue their charts.
    let isCurrent = true;
    queueMicrotask(() => {
      if (!isCurrent) return;
      const now = engine.endRender();
      setActivity(now);
      const { dataset } = document.documentElement;
      if (failed || now.crash) dataset.state = "error";
      else if (now.pending > 0) dataset.state = "solving";
      else forget = whenChartsAreDrawn(() => Object.assign(dataset, { state: "ready" }));
    });
    return () => {
      isCurrent = false;
      forget();
    };
  }, [render]);
  const { pending, stopped, fraction, crash } = activity;
  return (
    <div class="status">
      {crash && (
        <span class="fault" role="alert">
          A solver failed and was replaced ({crash}).
        </span>
      )}
      {pending > 0 && <progress aria-label="Solving" value={fraction} />}
      {stopped > 0 && <span>Stopped early.</span>}
      {(pending > 0 || stopped > 0 || crash) && (
        <button type="button" onClick={() => (stopped > 0 || crash ? engine.resume() : engine.pause())}>
          {crash ? "Try again" : stopped > 0 ? "Resume" : "Cancel"}
        </button>
      )}
    </div>
  );
}
