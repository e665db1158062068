// The messages between an embed and the page that holds it. See docs/lecturers.md.
import { framed } from "./options.js";

export function tell(event, details = {}) {
  if (framed) parent.postMessage({ trussflow: event, ...details }, "*");
  if (framed && event === "height") parent.postMessage({ subject: "lti.frameResize", ...details }, "*"); // for Canvas
}

export function answerParent(api) {
  const calls = new Map([
    ["load", ({ model }) => api.load(model)],
    ["getModel", () => api.getModel()],
    ["solve", ({ method, case: which }) => api.solve({ method, case: which })],
  ]);
  addEventListener("message", async ({ source, origin, data }) => {
    if (!framed || source !== parent || typeof data?.trussflow !== "string") return;
    const reply = { trussflow: "reply", id: data.id };
    try {
      if (!calls.has(data.trussflow)) throw new Error(`There is no message “${data.trussflow}”.`);
      reply.result = await calls.get(data.trussflow)(data);
    } catch (error) {
      reply.error = error.message;
    }
    parent.postMessage(reply, origin === "null" ? "*" : origin);
  });
}
