/** A missing number is null in a page's JSON and "NaN" in the API's. */
type Value = number | string | null;

interface Trace {
  name?: string;
  x?: Value[];
  y?: Value[];
  style?: string;
  error?: Value[];
  group?: string;
}

interface Chart {
  title?: string;
  xLabel?: string;
  yLabel?: string;
  traces?: Trace[];
  logX?: boolean;
  logY?: boolean;
  detail?: boolean;
  equalScales?: boolean;
}

interface Cell {
  text?: string | null;
  number?: number | null;
}

interface Table {
  title?: string;
  headers?: string[];
  /** The API wraps each row, since protobuf has no list of lists. */
  rows?: (Cell[] | { cells?: Cell[] })[];
  detail?: boolean;
  equalScales?: boolean;
}

interface Sheet {
  title?: string;
  facts?: { label?: string; value?: string }[];
  tables?: Table[];
  charts?: Chart[];
  notes?: string[];
}

/** A result as it is shown, or the reason why there is none. */
interface Shown {
  sheet?: Sheet | null;
  warnings?: string[];
  problem?: string | null;
}

/** What HtmlPage.cs puts in a page. */
interface Page {
  title: string;
  subtitle: string;
  software: string;
  simulated: boolean;
  sections: { title: string; introduction: string; parts: Shown[] }[];
}

interface PlotElement extends HTMLElement {
  on?(event: string, listener: (change: Record<string, unknown>) => void): void;
}

/** The part of plotly.js that is used. */
declare const Plotly: {
  react(plot: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
  purge(plot: HTMLElement): void;
};
