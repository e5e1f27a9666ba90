/** Makes some buttons one stop for Tab, among which the arrow keys move. */
export function rove(container: HTMLElement, buttons: HTMLElement[]): void {
  const enter = (entered: HTMLElement | undefined) => {
    for (const button of buttons) {
      button.tabIndex = button === entered ? 0 : -1;
    }
  };
  enter(buttons[0]);

  container.addEventListener("keydown", (event) => {
    const rightwards = container.dir === "rtl" ? -1 : 1;
    const steps: Record<string, number> = { ArrowRight: rightwards, ArrowLeft: -rightwards };
    const step = steps[event.key];
    if (step === undefined || event.altKey) {
      return;
    }
    event.preventDefault();
    const next = buttons[buttons.indexOf(event.target as HTMLElement) + step];
    if (next !== undefined) {
      enter(next);
      next.focus();
    }
  });
}
