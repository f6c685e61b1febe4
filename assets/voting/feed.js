// A socket that follows a room, and comes back by itself after a lost connection or a locked phone.

/**
 * What ui/room_routes.py sends.
 * @typedef {object} RoomState
 * @property {string | null} poll
 * @property {"open" | "closed" | "answered" | null} phase
 * @property {any} [picture] A view's payload, or null. It is sent only when it changes.
 * @property {string} [refusal] Why the socket is being closed.
 * @property {(number[] | string)[]} [mine] For a phone: its vote, as the server has it.
 * @property {boolean} [right]
 * @property {boolean} [heard] Whether this answers a vote.
 * @property {string} [void] Why that vote does not count.
 * @property {number} [joined] For the lecturer: the browsers in the room.
 * @property {number} [votes]
 * @property {boolean} [hasAnswer]
 * @property {string} [address]
 * @property {string} [qr]
 */

const RETRY_MS = 1500;

export class Feed {
  socket = /** @type {WebSocket | null} */ (null);
  retry = 0;

  /**
   * @param {string} address
   * @param {{opened: () => void, heard: (state: RoomState) => void, lost: () => void}} listener
   */
  constructor(address, listener) {
    this.address = address.replace(/^http/, "ws");
    this.listener = listener;
    this.connect();
  }

  /** Start afresh, even if the old socket has not yet noticed that it is dead. */
  connect() {
    clearTimeout(this.retry);
    if (this.socket) Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
    this.socket = new WebSocket(this.address);
    this.socket.onopen = () => this.listener.opened();
    this.socket.onmessage = ({ data }) => this.listener.heard(JSON.parse(data));
    this.socket.onclose = () => {
      this.listener.lost();
      // A whole room should not come back in the same instant.
      this.retry = window.setTimeout(() => this.connect(), RETRY_MS * (1 + Math.random()));
    };
  }

  /** @param {object} message */
  send(message) {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}
