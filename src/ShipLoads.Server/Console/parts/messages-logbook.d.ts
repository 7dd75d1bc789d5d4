// What the logbook adds to the messages in messages.d.ts.

interface Campaign {
  loadings: string[];
}

interface Conditions {
  loading?: string;
  mode?: string;
  band?: Interval;
}

interface Run {
  loading: string;
  setAside: boolean;
  accepted: boolean;
  amendments: { time: string; reason: string; changes: string[] }[];
}

interface RunSummary {
  setupDifferences: string[];
  setupUnknown?: string;
}

interface TrialSetup {
  gauges: { channel: string; station: number; sectionModulus?: number }[];
  sectionModulus?: number;
  youngsModulus?: number;
  unit?: string;
  wave?: string;
  waveFixed: boolean;
  shortCrested: boolean;
}

interface ReportSettings {
  title: string;
  client: string;
  author: string;
  remarks: string;
  sections: string[];
  loadings: string[];
  runs: string;
  plating: boolean;
  method: string;
  springing: boolean;
}
