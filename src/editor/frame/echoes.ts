/** How late a parent may hand a text back. It gets longer while the user may still be typing. */
const PATIENCE = { focused: 10_000, blurred: 2_000 };

/** Distinguishes a `value` prop that only echoes the bar's own `onChange` from one that the parent means to set. */
export class Echoes {
  private expected: { text: string; at: number }[] = [];

  expect(text: string): void {
    this.expire(PATIENCE.focused);
    this.expected.push({ text, at: Date.now() });
  }

  /** Whether a text is an echo. Those before it won't come any more: the parent has skipped them. */
  take(text: string, hasFocus: boolean): boolean {
    this.expire(hasFocus ? PATIENCE.focused : PATIENCE.blurred);
    const index = this.expected.findIndex((echo) => echo.text === text);
    this.expected.splice(0, index + 1);
    return index >= 0;
  }

  forget(): void {
    this.expected = [];
  }

  private expire(patience: number): void {
    const oldest = Date.now() - patience;
    this.expected = this.expected.filter(({ at }) => at >= oldest);
  }
}
