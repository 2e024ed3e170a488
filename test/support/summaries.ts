/** One engine in a run that has a call of every kind. */
export const engineSummary = {
  provider: "openai",
  model: "m",
  web_search: true,
  planned: 20,
  answers: 9,
  failed: 1,
  no_overview: 0,
  remaining: 10,
  waiting: 3,
  cost_usd: 1,
  reserved_usd: 0.5,
  failures: [],
  stopped: null,
};
