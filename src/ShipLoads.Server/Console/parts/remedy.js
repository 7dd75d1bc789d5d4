/** Where the console has the control for a setting that the view in hand lacks. */
const ELSEWHERE = new Map([
  ["window", "Choose and save a window on the run's plot, under Runs."],
  ["speed", "Amend the run's speed under Runs."],
  ["heading", "Amend the run's heading under Runs."],
  ["wave_period", "Amend the run's wave period under Runs."],
  ["wave_height", "Amend the run's wave height under Runs."],
  ["band", "Amend the test's band under Runs."],
]);

/**
 * A refusal that ends by naming the API's field, told in terms of the console's control. The control gets the focus.
 * @param {string} message
 */
export function withRemedy(message) {
  const [, cause, setting] = /^([^]*) Set the field '(?:\w+\.)*(\w+)'\.$/.exec(message) ?? [];
  if (setting === undefined) {
    return message;
  }

  const words = setting.replaceAll("_", " ").replace(/s$/, "");
  const control = [...document.querySelectorAll("input, select")].find(
    (one) => one.checkVisibility() && one.ariaLabel?.toLowerCase().includes(words),
  );
  if (control instanceof HTMLElement) {
    control.focus();
    return `${cause} See '${control.ariaLabel}'.`;
  }

  return `${cause} ${ELSEWHERE.get(setting) ?? ""}`.trim();
}
