import { ConditionsForm } from "../parts/conditions.js";
import { Outcome, box, button, field, form, hint, numberIn, numberInput, select } from "../parts/controls.js";
import { Upload } from "../parts/upload.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { ChannelMap } from "./runs-import-channels.js";

/**
 * Takes a file that is chosen here or dropped anywhere on the view.
 * @param {(run: string) => unknown} onImported
 * @param {AbortSignal} leaving
 */
export function importArea(onImported, leaving) {
  const remarks = box("stack close");
  const picker = element("input", { type: "file", hidden: true, multiple: true });
  const channels = new ChannelMap();

  /** @param {FileList | null | undefined} files */
  async function take(files) {
    fill(remarks);
    const chosen = [...(files ?? [])];
    picker.value = "";
    for (const file of chosen) {
      const imported = await askAndImport(file, channels);
      if (imported) {
        remarks.append(
          notice("good", `Imported as run ${imported.run}.`, file.name),
          ...imported.warnings.map((text) => notice("warning", "Warning.", text)),
        );
        await onImported(imported.run);
      }
    }
  }

  const mark = (/** @type {boolean} */ dragging) => document.body.classList.toggle("dragging", dragging);
  picker.onchange = () => take(picker.files);
  addEventListener("dragover", () => mark(true), { signal: leaving });
  addEventListener("dragleave", () => mark(false), { signal: leaving });
  addEventListener(
    "drop",
    (event) => {
      mark(false);
      void take(event.dataTransfer?.files);
    },
    { signal: leaving },
  );
  return box(
    "stack close",
    box(
      "drop row apart",
      hint("Drop a file here, or"),
      button("Import a file…", () => picker.click()),
      picker,
    ),
    remarks,
  );
}

/**
 * @param {File} file
 * @param {ChannelMap} channels
 * @returns {Promise<Imported | null>} Null if the operator gave up, and then nothing is stored.
 */
function askAndImport(file, channels) {
  const upload = new Upload(file);
  const reading = new ReadingForm();
  const conditions = new ConditionsForm("other", field("Sample rate [Hz]", reading.rate));
  conditions.write({ kind: "other", notes: file.name });
  const [restFrom, restTo] = [numberInput(), numberInput()];
  const closing = new AbortController();
  const [contents, status] = [new Outcome(closing.signal), new Outcome(closing.signal)];

  /** @type {Promise<unknown>} */
  let previewing = Promise.resolve();
  /** @type {Promise<Imported | null>} */
  let importing = Promise.resolve(null);

  function preview() {
    channels.clear();
    previewing = contents.load(async (signal) => {
      const found = await upload.preview(reading.read(), signal);
      channels.show(found);
      const span = found.start === undefined || found.end === undefined
        ? "The file has no times: give its sample rate."
        : `The file runs from ${showNumber(found.start, 6)} to ${showNumber(found.end, 6)} s.`;
      return [hint(span), ...found.warnings.map((text) => notice("warning", "Warning.", text))];
    }, "Sending and reading the file…");
  }

  async function store() {
    await previewing;
    const [from, to] = [numberIn(restFrom), numberIn(restTo)];
    return upload.import({ ...reading.read(), ...channels.read(), conditions: conditions.read(), zeroWindow: { from, to } });
  }

  const send = button(
    "Import",
    () =>
      status.load(async () => {
        await (importing = store());
        dialog.close();
      }, "Importing…"),
    "primary",
  );
  reading.rate.onchange = reading.element.onchange = preview;
  /** @type {HTMLDialogElement} */
  const dialog = element(
    "dialog",
    { ariaLabel: "Import", className: "wide" },
    form(
      send,
      element("h2", {}, `Import ${file.name}`),
      channels.element,
      contents.element,
      conditions.element,
      box("fields", field("At rest from [s]", restFrom), field("At rest to [s]", restTo)),
      hint("The zero is the mean over that stretch. Without one, it comes from the last run imported with the kind Zero."),
      reading.element,
      status.element,
      box(
        "row even",
        send,
        button("Cancel", () => dialog.close()),
      ),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  preview();
  return new Promise((resolve) => {
    // An import that was stored before the server heard of Cancel is reported like any other.
    dialog.onclose = () => {
      closing.abort();
      dialog.remove();
      resolve(upload.cancel().then(() => importing.catch(() => null)));
    };
  });
}

/** What settles how a file is read. */
class ReadingForm {
  rate = Object.assign(numberInput(), { placeholder: "from the file" });
  #separator = choice("comma", "semicolon", "tab", "space", "bar");
  #decimalMark = choice("point", "comma");
  #timeUnit = choice("s", "ms", "us");
  #timeColumn = text();
  #sheet = text();
  #encoding = text();
  element = element(
    "details",
    {},
    element("summary", {}, "If the file is misread"),
    box(
      "fields",
      field("Separator", this.#separator),
      field("Decimal mark", this.#decimalMark),
      field("Time column", this.#timeColumn),
      field("Time unit", this.#timeUnit),
      field("Sheet", this.#sheet),
      field("Encoding", this.#encoding),
    ),
  );

  read() {
    return {
      rate: numberIn(this.rate),
      separator: this.#separator.value,
      decimalMark: this.#decimalMark.value,
      timeColumn: this.#timeColumn.value,
      timeUnit: this.#timeUnit.value,
      sheet: this.#sheet.value,
      encoding: this.#encoding.value,
    };
  }
}

/** @param {...string} names */
function choice(...names) {
  return select(["", ...names].map((name) => [name, name || "from the file"]));
}

function text() {
  return element("input", { placeholder: "from the file", autocomplete: "off" });
}
