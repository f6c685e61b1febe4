// Whether phones could open the address that the lecturer's browser has. Only the browser can tell,
// since a proxy may stand before a server that listens on localhost.

const THIS_MACHINE = /^((.*\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f.*\])$/;
const SERVE = "Start the app with “fvs app --host 0.0.0.0”, and open it at the network address that it prints.";

/**
 * What a vote would need, or "" if it can be held.
 * @param {string | undefined} votingAddress
 */
export function whatIsNeeded(votingAddress) {
  if (!votingAddress) return `A vote needs a server to collect the answers, and this page has none. ${SERVE}`;
  const { hostname } = new URL(votingAddress);
  if (!THIS_MACHINE.test(hostname)) return "";
  return `Phones cannot reach “${hostname}”, which means this computer alone. ${SERVE} “My work” takes your work there.`;
}
