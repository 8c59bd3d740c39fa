import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Failure, Scenario } from "../../core";
import type { Xy } from "../../map/geometry";
import { Slider } from "../../ui/fields";
import { RecoveryMap } from "./RecoveryMap";
import type { Response } from "./response";
import { Timelines } from "./Timelines";

const PLAY_MS = 7000;
/** The clock runs slowly at first, where nearly everything happens. */
const EASING = 2.5;

const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

interface Props {
  scenario: Scenario;
  positions: Xy[] | undefined;
  cut: number[];
  failures: Failure[];
  responses: Response[];
  picker: ComponentChildren;
}

/** Holds the clock, so that a frame redraws these views and not the page. */
export function Playback({ responses, picker, ...map }: Props): JSX.Element {
  const end = Math.max(
    0,
    ...responses.flatMap(({ situation }) => situation?.timelines.map(({ total_ms }) => total_ms) ?? []),
  );
  const [share, setShare] = useState(1);
  const [playing, setPlaying] = useState(false);
  const play = (): void => {
    if (share >= 1) setShare(0);
    setPlaying(true);
  };
  useLayoutEffect(() => {
    const starts = map.cut.length > 0 && !prefersStillness();
    setShare(starts ? 0 : 1);
    setPlaying(starts);
  }, [map.cut.join()]);
  useLayoutEffect(() => {
    if (!playing || end === 0) return;
    const start = performance.now() - share * PLAY_MS;
    let frame = requestAnimationFrame(function tick(): void {
      const next = Math.min(1, (performance.now() - start) / PLAY_MS);
      setShare(next);
      if (next < 1) frame = requestAnimationFrame(tick);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing, end === 0, map.cut.join()]);
  const time = end * share ** EASING;
  const seek = (ms: number): void => {
    setPlaying(false);
    setShare(Math.min(1, ms / (end || 1)) ** (1 / EASING));
  };
  return (
    <>
      {responses.map((response) => (
        <RecoveryMap key={response.scheme} {...map} response={response} time={time} />
      ))}
      <div class="row wide">
        {picker}
        {end > 0 && (
          <>
            <button type="button" onClick={playing ? () => setPlaying(false) : play}>
              {playing ? "Pause" : "Play"}
            </button>
            <Slider
              label="Time"
              value={time}
              max={Math.ceil(end)}
              step={0.5}
              text={`${time.toFixed(1)} ms`}
              onChange={seek}
            />
          </>
        )}
      </div>
      {map.cut.length > 0 && <Timelines responses={responses} time={time} end={end} />}
    </>
  );
}
