/** Makes an SVG shape work as a button, by pointer and by keyboard. */
export function pressable(label: string, pressed: boolean, onPress: () => void, onOtherKey?: (event: KeyboardEvent) => void) {
  return {
    role: "button" as const,
    tabindex: 0,
    "aria-label": label,
    "aria-pressed": pressed,
    onClick: (event: MouseEvent): void => {
      event.stopPropagation();
      onPress();
    },
    onKeyDown: (event: KeyboardEvent): void => {
      if (event.key !== "Enter" && event.key !== " ") return onOtherKey?.(event);
      event.preventDefault();
      onPress();
    },
  };
}
