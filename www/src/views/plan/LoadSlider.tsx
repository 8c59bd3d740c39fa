import type { JSX } from "preact";
import { store } from "../../state/store";
import { Slider } from "../../ui/fields";
import { colorOf, counted, figure, SCHEME_WORDS } from "../../words";
import type { Inspection } from "./inspection";

/** A lightpath counts as full from this load on. */
export const FULL = 0.995;

export function LoadSlider({ plan, loads, alpha }: Inspection): JSX.Element {
  const intact = Math.max(plan.alpha, loads?.alpha ?? 0);
  const most = Math.max(1.25 * intact, alpha);
  const premium = Math.min(alpha, plan.alpha);
  const color = colorOf(plan.scheme);
  const parts = [
    {
      amount: premium,
      color,
      mark: "block",
      text: SCHEME_WORDS[plan.scheme].guaranteed,
    },
    { amount: Math.min(alpha, intact) - premium, color, mark: "wash", text: "non-premium, dropped at a failure" },
    { amount: Math.max(0, alpha - intact), color: "var(--alarm)", mark: "block", text: "does not fit" },
  ];
  const full = loads?.lightpaths.filter((load) => (load ?? 0) * alpha >= FULL).length ?? 0;
  return (
    <section class="figure wide" aria-label="Offered load">
      <div class="row centered">
        <Slider
          label="Offered load α"
          value={alpha}
          max={most}
          step="any"
          text={figure(alpha)}
          onChange={(value) => store.look({ alpha: value })}
        />
        <button type="button" onClick={() => store.look({ alpha: undefined })}>
          Guaranteed α
        </button>
      </div>
      <div class="gauge">
        {parts.map(({ amount, color, mark, text }) => (
          <i key={text} class={mark} style={{ background: color, width: `${(100 * amount) / (most || 1)}%` }} />
        ))}
      </div>
      <ul class="legend">
        {parts.map(({ amount, color, mark, text }) => (
          <li key={text}>
            <i class={mark} style={{ color }} />
            {figure(amount < 1e-6 * most ? 0 : amount)} {text}
          </li>
        ))}
        <li>
          <b>
            {full} of {counted(plan.lightpaths.length, "lightpath")} full
          </b>
        </li>
      </ul>
    </section>
  );
}
