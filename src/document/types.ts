// What the user reads, as plain data. Each format has a renderer that knows these blocks, and nothing about visibility.

export type Tone = "good" | "bad" | "warning" | "muted";

/** Which records to show: for each filter's name, one of its values. */
export type Selection = Record<string, string>;

/** Its text is never markup, wherever it came from. */
export type Phrase = {
  text: string;
  style?: "strong" | "code" | "badge" | "small";
  tone?: Tone;
  /** Highlights the text in a series' colour, where 0 is the user's own. */
  mark?: number;
  /** A web address, or "#" and an id in the document. */
  href?: string | null;
  /** For a link to the records. */
  select?: Selection;
  /** Only points the way, as "Details" does, so a format without links inside the document leaves it out. */
  signpost?: true;
};

/** What is false or missing is left out, so that a condition can stand in a list. */
export type Maybe<Part> = Part | false | null | undefined;

export type Text = Maybe<string | Phrase> | Text[];

/** The drawings only repeat what the text says, so a format can leave them out. Shares are from 0 to 1. */
export type Figure = {
  content: Text;
  sort?: number | null;
  bar?: { share: number; low?: number | null; high?: number | null; colour?: number };
  heat?: number;
  spark?: (number | null)[];
};

export type Column = {
  heading: string;
  numeric?: boolean;
  /** Left out on a narrow screen. */
  minor?: boolean;
  /** Holds only a drawing, so it is left out of text. */
  drawing?: boolean;
  /** Never cut short in a terminal, as for an address. */
  whole?: boolean;
};

export type Row = { cells: (Text | Figure)[]; highlighted?: boolean };

export type Table = {
  type: "table";
  columns: Column[];
  rows: Row[];
  sortable?: boolean;
  /** The headings are only for screen readers. */
  bare?: boolean;
};

/** `times` are in milliseconds, with one value for each in every line. */
export type Chart = {
  type: "chart";
  /** What it shows, for someone who cannot see it. */
  summary: string;
  times: number[];
  lines: { name: string; colour: number; values: (number | null)[] }[];
  events: { time: number; label: string }[];
  /** For the formats that cannot draw. */
  table: Table;
};

export type Item = { text: Text; number?: number; blocks?: Blocks };

export type Section = {
  type: "section";
  id?: string;
  title: Text;
  /** Makes the title a small coloured label, as for a piece of news. */
  tone?: Tone;
  /** Its share of a wide screen. */
  width?: "third" | "half" | "two-thirds";
  blocks: Blocks;
};

/** One of many long texts, such as an answer. `facets` are what it can be filtered by. */
export type Entry = {
  id?: string;
  facets?: Record<string, string[]>;
  header: Text[];
  body: Blocks;
  footer?: Blocks;
};

export type Filter = { name: string; label: string; choices: { value: string; label: string }[] };

/** The one list that the search box searches. `{shown}` and `{all}` in `countText` become numbers. */
export type Records = {
  type: "records";
  filters: Filter[];
  countText: string;
  groups: { id?: string; title: Text; entries: Entry[] }[];
};

export type Block =
  | { type: "paragraph"; text: Text; style?: "note" | "alarm" | "heading" }
  | { type: "list"; items: Item[]; ordered?: boolean; layout?: "columns" | "inline" }
  | { type: "quote"; text: Text; source?: Text }
  | { type: "command"; text: string }
  /** `source` is a data address. Only HTML shows it. */
  | { type: "image"; source: string; description: string }
  | { type: "fold"; title: string; blocks: Blocks }
  | ({ type: "entry" } & Entry)
  | Table
  | Chart
  | Section
  | Records;

export type Blocks = (Maybe<Block> | Blocks)[];

/** A page of the document. It has a `label` in the navigation, or stands `under` a view that has. */
export type View = {
  id: string;
  label?: string;
  under?: string;
  title: Text;
  subtitle?: Text;
  blocks: Blocks;
};

export type Document = {
  /** For a window or a file. `name` stands beside the navigation. */
  title: string;
  name?: string;
  language?: string;
  /** One view, set to be printed on one sheet of A4. */
  layout?: "sheet";
  views: View[];
  /** The search box's label, and the view that holds the records. */
  search?: { label: string; view: string };
  footer?: Text;
};
