// The course site that has launched a SCORM 1.2 package. This must begin before Python does, and end
// as the page is closed. What is saved is decided in py/trussflow_app/homework.
const MOST_LEVELS = 20;

function apiAbove(start) {
  for (let frame = start, level = 0; frame && level < MOST_LEVELS; frame = frame.parent, level++) {
    try {
      if (frame.API?.LMSInitialize) return frame.API;
    } catch {
      // That window is another site's, but one above it may be ours.
    }
  }
}

// Each call answers with a string, and "false" would pass for true.
function succeeds(call) {
  try {
    return String(call()) === "true";
  } catch {
    return false;
  }
}

function duration(milliseconds) {
  const seconds = Math.min(Math.round(milliseconds / 1000), 9999 * 3600);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

// The session, or undefined if no course site answers.
export function openCourseSite() {
  const api = apiAbove(window) ?? apiAbove(window.opener) ?? apiAbove(window.top.opener);
  if (!api || !succeeds(() => api.LMSInitialize(""))) return;
  const get = (name) => String(api.LMSGetValue(`cmi.${name}`) ?? "");
  const mode = get("core.lesson_mode");
  const isRecorded = !["review", "browse"].includes(mode) && get("core.credit") !== "no-credit";
  const wasComplete = ["completed", "passed", "failed"].includes(get("core.lesson_status"));
  const wasOnline = navigator.onLine; // a browser may be wrong about that all along
  const unsent = new Map();
  let best = Number(get("core.score.raw")) || 0;
  let isOver = false;

  // Whatever is refused stays unsent, for the next try.
  function send() {
    if (!isRecorded) return true;
    const values = [...unsent];
    const refused = values.filter(([name, value]) => !succeeds(() => api.LMSSetValue(`cmi.${name}`, value)));
    const isSaved = succeeds(() => api.LMSCommit("")) && !refused.length && (navigator.onLine || !wasOnline);
    if (isSaved) unsent.clear();
    return isSaved;
  }

  // Finishing an attempt that has no status would complete it, so it gets one at once.
  if (!wasComplete) unsent.set("core.lesson_status", "incomplete");
  unsent.set("core.exit", "suspend");
  const session = { // the `CourseSite` of keepers.py
    student: get("core.student_id"),
    name: get("core.student_name"),
    suspend_data: get("suspend_data"),
    is_review: mode === "review",
    is_recorded: isRecorded,
    best: () => best,
    hold: (suspendData) => void unsent.set("suspend_data", suspendData),
    commit(percent, isComplete) {
      best = Math.max(best, percent);
      unsent.set("core.score.min", "0").set("core.score.max", "100");
      unsent.set("core.score.raw", String(Number(best.toFixed(2))));
      if (isComplete && !wasComplete) unsent.set("core.lesson_status", "completed");
      return !isOver && send();
    },
  };
  send();
  addEventListener("pagehide", () => {
    if (isOver) return;
    isOver = true;
    unsent.set("core.session_time", duration(performance.now()));
    send();
    succeeds(() => api.LMSFinish(""));
  });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload()); // that session is over
  return session;
}
