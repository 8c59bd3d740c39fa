interface Pressable {
  role: "button";
  tabindex: number;
  "aria-label": string;
  "aria-pressed": boolean;
  onClick: (event: MouseEvent) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** Makes an SVG shape work as a button, by pointer and by keyboard. */
export function pressable(
  label: string,
  pressed: boolean,
  onPress: () => void,
  onOtherKey?: (event: KeyboardEvent) => void,
): Pressable {
  return {
    role: "button",
    tabindex: 0,
    "aria-label": label,
    "aria-pressed": pressed,
    onClick: (event: MouseEvent): void => {
      event.stopPropagation();
      onPress();
    },
    onKeyDown: (event: KeyboardEvent): void => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        onPress();
      } else {
        onOtherKey?.(event);
      }
    },
  };
}
