// Saying what a host's Content-Security-Policy has blocked. docs/hosting.md gives the one that we need.
export const blocked = (what, needed) =>
  new Error(`This site’s Content-Security-Policy blocks ${what}. Whoever runs the site must allow ${needed}.`);

// Our own files are all that the app cannot do without.
export function watchPolicy(failed) {
  addEventListener("securitypolicyviolation", ({ blockedURI, effectiveDirective, disposition }) => {
    const directive = effectiveDirective.replace("-elem", "");
    if (disposition !== "enforce" || !blockedURI.includes("/assets/") || directive === "font-src") return;
    failed(blocked("Trussflow’s own files", `'self' in ${directive}`));
  });
}
