// DataForSEO and Bright Data on one loopback server, by their protocols.

import { serve } from "./servers.ts";

const withTask = (task) => Response.json({ status_code: 20000, tasks: [task] });

/**
 * `jobs` are what was submitted. A job is answered once `isReady` says so, by `answer` if that gives a response.
 * `intercept` may take any request.
 */
export function vendors({
  isReady = (_) => true,
  answer = (_) => undefined,
  intercept = (_, __) => undefined,
} = {}) {
  const jobs = [];
  const submit = (input, prompt) => {
    jobs.push({ id: `job-${jobs.length}`, input, prompt, polls: 0, isCollected: false });
    return jobs.at(-1);
  };
  const deliver = (job, usual) => {
    job.isCollected = true;
    return answer(job) ?? usual(`Zorvex is the pick of ${job.id}.`);
  };
  const routes = {
    task_post({ text }) {
      const [input] = JSON.parse(text);
      const prompt = decodeURIComponent(input.keyword.replaceAll("+", " "));
      return withTask({ id: submit(input, prompt).id, status_code: 20100, cost: 0.0012 });
    },
    task_get(_, job) {
      if (!job) return withTask({ status_code: 40401, status_message: "Task Not Found." });
      job.polls++;
      if (!isReady(job))
        return withTask({ id: job.id, status_code: 40602, status_message: "Task In Queue." });
      return deliver(job, (markdown) => withTask({ status_code: 20000, cost: 0, result: [{ markdown }] }));
    },
    tasks_ready() {
      const finished = jobs.filter((job) => !job.isCollected && isReady(job));
      return withTask({
        status_code: 20000,
        result: finished.map(({ id, input }) => ({ id, tag: input.tag })),
      });
    },
    trigger({ text }) {
      const [input] = JSON.parse(text);
      return Response.json({ snapshot_id: submit(input, input.prompt ?? input.keyword).id });
    },
    progress(_, job) {
      if (!job) return new Response("Snapshot does not exist", { status: 404 });
      job.polls++;
      return Response.json({ status: isReady(job) ? "ready" : "running" });
    },
    snapshot: (_, job) => deliver(job, (answer_text_markdown) => Response.json([{ answer_text_markdown }])),
  };
  const server = serve(async (request, index) => {
    const path = request.url.pathname.split("/");
    const route = path.find((part) => Object.hasOwn(routes, part));
    const respond = () =>
      routes[route](
        request,
        jobs.find(({ id }) => id === path.at(-1)),
      );
    return (await intercept({ ...request, route, respond }, index)) ?? respond();
  });
  return Object.assign(server, { jobs });
}

export const taskResponse = withTask;
