// Whether phones could open the address that the lecturer's browser has. Only the browser can tell,
// since a proxy may stand before a server that listens on localhost.

const THIS_MACHINE = /^((.*\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f.*\])$/;

/**
 * What a vote would need, or "" if it can be held.
 * @param {string | undefined} votingAddress
 * @param {boolean} isPreview Whether the page is a lesson of `fvs preview`, which `fvs app` would not have.
 */
export function whatIsNeeded(votingAddress, isPreview) {
  const open = "and open it at the network address that it prints.";
  if (!votingAddress) {
    const commands = "Run “fvs preview” with your lesson's file, or “fvs app”, adding “--host 0.0.0.0”,";
    return `A vote needs a server to collect the answers, and this page has none. ${commands} ${open}`;
  }
  const { hostname } = new URL(votingAddress);
  if (!THIS_MACHINE.test(hostname)) return "";
  const start = isPreview
    ? "Start “fvs preview” again with “--host 0.0.0.0”,"
    : "Start the app with “fvs app --host 0.0.0.0”,";
  return `Phones cannot reach “${hostname}”, which means this computer alone. ${start} ${open} “My work” takes your work there.`;
}
