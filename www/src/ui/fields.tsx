import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";

function Hint({ id, hint }: { id: string; hint: string | undefined }): JSX.Element | null {
  return hint ? <small id={`${id}-hint`}>{hint}</small> : null;
}

interface TextProps {
  label: string;
  /** What the label means, in a few plain words. */
  hint?: string | undefined;
  /** Leave the label to screen readers, as in a table cell. */
  bare?: boolean;
  value: string;
  placeholder?: string;
  /** Applies the text, or returns what is wrong with it. */
  onCommit: (text: string) => string | undefined;
  input?: Record<string, string | number>;
  /** Makes it a box for this many lines. */
  lines?: number;
}

/** Keeps a wrong entry on screen beside its fault, and out of the state. */
export function TextField({ label, hint, bare, value, placeholder, onCommit, input, lines }: TextProps): JSX.Element {
  const [id, Input] = [useId(), (lines ? "textarea" : "input") as "input"];
  const [draft, setDraft] = useState<{ text: string; fault?: string } | undefined>();
  // At once, or it could wipe what is typed just after the field appears.
  useLayoutEffect(() => setDraft(undefined), [value]);
  return (
    <div class="field">
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <Input
        id={id}
        {...input}
        {...(lines && { rows: lines })}
        value={draft?.text ?? value}
        placeholder={placeholder}
        aria-invalid={draft?.fault !== undefined}
        aria-describedby={draft?.fault ? `${id}-fault` : hint && `${id}-hint`}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value })}
        onChange={({ currentTarget }) => {
          const fault = currentTarget.validity.badInput ? "Enter a number." : onCommit(currentTarget.value.trim());
          setDraft(fault === undefined ? undefined : { text: currentTarget.value, fault });
        }}
      />
      <Hint id={id} hint={hint} />
      {draft?.fault && (
        <span id={`${id}-fault`} class="fault" role="alert">
          {draft.fault}
        </span>
      )}
    </div>
  );
}

interface NumberProps extends Pick<TextProps, "label" | "hint" | "bare" | "placeholder"> {
  value: number | undefined;
  min: number;
  max: number;
  /** 1 asks for whole numbers. */
  step?: number;
  onChange: (value: number) => void;
  /** Makes an empty field valid. */
  onClear?: () => void;
}

export function NumberField({ value, min, max, step, onChange, onClear, ...text }: NumberProps): JSX.Element {
  const commit = (entry: string): string | undefined => {
    const number = entry === "" ? Number.NaN : Number(entry);
    if (entry === "" && onClear) onClear();
    else if (number >= min && number <= max && (step !== 1 || Number.isInteger(number))) onChange(number);
    else return `Enter a ${step === 1 ? "whole " : ""}number from ${min} to ${max}.`;
    return undefined;
  };
  const input = { type: "number", min, max, step: step ?? "any" };
  return <TextField {...text} input={input} value={value?.toString() ?? ""} onCommit={commit} />;
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  options: readonly (readonly [T, string])[];
  onChange: (value: T) => void;
}

export function Select<T extends string>({
  label,
  hint,
  bare,
  value,
  options,
  onChange,
}: ChoiceProps<T> & Pick<TextProps, "bare" | "hint">): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <select
        id={id}
        aria-describedby={hint && `${id}-hint`}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value as T)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
      <Hint id={id} hint={hint} />
    </div>
  );
}

export function Segments<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={option}
          type="button"
          class={option}
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

interface CheckProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Check({ checked, onChange, children }: CheckProps): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {children}
    </label>
  );
}

export const entries = <K extends string, V>(record: Record<K, V>): [K, V][] => Object.entries(record) as [K, V][];

interface SliderProps {
  label: string;
  value: number;
  max: number;
  step: number | "any";
  /** The value in words. */
  text: string;
  onChange: (value: number) => void;
}

export function Slider({ label, value, max, step, text, onChange }: SliderProps): JSX.Element {
  const id = useId();
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        min={0}
        max={max}
        step={step}
        value={value}
        aria-valuetext={text}
        onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
      />
      <span>{text}</span>
    </div>
  );
}

interface ChoicesProps<T extends string> {
  legend: string;
  names: Record<T, string>;
  chosen: T[];
  onChange: (chosen: T[]) => void;
}

export function Choices<T extends string>({ legend, names, chosen, onChange }: ChoicesProps<T>): JSX.Element {
  return (
    <fieldset class="row">
      <legend class="note">{legend}</legend>
      {entries(names).map(([name, text]) => (
        <Check
          key={name}
          checked={chosen.includes(name)}
          onChange={(on) => onChange(on ? [...chosen, name] : chosen.filter((other) => other !== name))}
        >
          {text}
        </Check>
      ))}
    </fieldset>
  );
}
