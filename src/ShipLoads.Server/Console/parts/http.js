import { element, notice } from "../sheet/dom.js";
import { button, field, form, hint } from "./controls.js";

const TOKEN_KEY = "shiploads-token";

/** @type {Promise<void> | null} */
let asking = null;

/** The server did not answer at all, as opposed to refusing. */
export class NoAnswer extends Error {
  constructor() {
    super("The server does not answer.");
  }
}

/**
 * Calls a JSON route: a POST where there is a body, else a GET. A refusal is thrown with the server's own words.
 * @template Reply
 * @param {string} route
 * @param {{ body?: object, signal?: AbortSignal, patience?: number }} [options] Patience is in ms, and endless if absent.
 * @returns {Promise<Reply>}
 */
export async function call(route, options = {}) {
  const response = await send(route, options);
  return response.json().catch(() => Promise.reject(new NoAnswer()));
}

/**
 * The messages of a server stream, which arrive one to a line.
 * @template Message
 * @param {string} route
 * @param {{ body?: object, signal?: AbortSignal }} options
 * @param {(message: Message) => void} [onMessage] Sees each as it arrives.
 * @returns {Promise<Message[]>}
 */
export async function collect(route, options, onMessage) {
  const reader = (await send(route, options)).body?.pipeThrough(new TextDecoderStream()).getReader();
  const messages = [];
  for (let rest = "", done = false; reader && !done; ) {
    const part = await reader.read().catch(() => Promise.reject(new NoAnswer()));
    done = part.done;
    const lines = (rest + (part.value ?? "\n")).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.filter(Boolean)) {
      messages.push(JSON.parse(line));
      onMessage?.(messages.at(-1));
    }
  }

  // A stream that fails after its first message has already sent status 200, and ends with the error instead.
  const last = messages.at(-1);
  if (last && typeof last.code === "number" && "message" in last) {
    throw new Error(last.message);
  }

  return messages;
}

/**
 * @param {string} route
 * @param {{ body?: object, signal?: AbortSignal, patience?: number }} options
 */
async function send(route, { body, signal, patience }) {
  for (;;) {
    const token = sessionStorage.getItem(TOKEN_KEY);
    const limits = [signal ?? [], patience ? AbortSignal.timeout(patience) : []].flat();
    const response = await fetch(route, {
      method: body ? "POST" : "GET",
      headers: { ...(body && { "Content-Type": "application/json" }), ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.any(limits),
    }).catch((/** @type {unknown} */ error) => Promise.reject(signal?.aborted ? error : new NoAnswer()));
    if (response.ok) {
      return response;
    }

    if (response.status !== 401) {
      const refusal = await response.json().catch(() => ({}));
      throw new Error(refusal.message || `The server answered ${response.status} ${response.statusText}.`);
    }

    if (token === sessionStorage.getItem(TOKEN_KEY)) {
      await (asking ??= askForToken(token !== null).finally(() => (asking = null)));
    }
  }
}

/**
 * @param {boolean} refused A token was sent, and it was wrong.
 * @returns {Promise<void>}
 */
function askForToken(refused) {
  return new Promise((resolve) => {
    const input = element("input", { type: "password", autocomplete: "off", required: true, pattern: "[ -~]+" });
    const connect = button(
      "Connect",
      () => {
        if (input.reportValidity()) {
          sessionStorage.setItem(TOKEN_KEY, input.value.trim());
          dialog.close();
        }
      },
      "primary",
    );
    const dialog = element(
      "dialog",
      { ariaLabel: "Token" },
      form(
        connect,
        element("h2", {}, "This server asks for its token"),
        hint("Whoever started the server has it. This tab keeps it until it is closed."),
        refused && notice("problem", "Refused.", "That was not the server's token."),
        field("Token", input),
        connect,
      ),
    );
    dialog.onclose = () => {
      dialog.remove();
      resolve();
    };
    document.body.append(dialog);
    dialog.showModal();
  });
}

/**
 * Does the work again and again until the signal fires. It rests between turns, so a slow tablet or network only lowers the pace.
 * @param {number} rest ms.
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} work
 */
export async function repeat(rest, signal, work) {
  while (!signal.aborted) {
    await work();
    await new Promise((resolve) => setTimeout(resolve, rest));
  }
}
